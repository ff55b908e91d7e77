"""Reasons for deviations, matched by pattern: a lab's waivers, or the source of a baseline's reasons."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from gmljp2_conformance.certification.protocol.documents import DocumentError, load
from gmljp2_conformance.certification.protocol.messages import matching
from gmljp2_conformance.certification.protocol.outcomes import Check, Graded
from gmljp2_corpus.generating import FAULT


@dataclass(frozen=True)
class Reason:
    """A reason for a deviation, with the deviations that it is given for.

    All but `message` hold patterns, one of which must fit. An entry of `features` may join several by spaces.
    """

    reason: str
    tools: Sequence[str] = ("*",)
    cases: Sequence[str] = ("*",)
    features: Sequence[str] = ("*",)
    aspects: Sequence[str] = ("*",)
    role: str | None = None
    outcome: str | None = None
    message: str = ""

    def covers(self, tool: str, case: Graded, check: Check) -> bool:
        faults = (name.removeprefix(FAULT) for name in case.features if name.startswith(FAULT))
        return bool(
            self.role in (None, case.role)
            and self.outcome in (None, check.outcome)
            and matching([case.id, *faults], self.cases)
            and matching([check.aspect], self.aspects)
            and matching([tool], self.tools)
            and any(all(matching(case.features, [part]) for part in each.split()) for each in self.features)
            and re.search(self.message, check.message)
        )


def load_reasons(path: Path) -> list[Reason]:
    entries = load(path, "reasons")["deviation"]
    reasons = [Reason(**{**entry, "reason": " ".join(entry["reason"].split())}) for entry in entries]
    for reason in reasons:
        if not reason.reason:
            raise DocumentError(f"{path}: a reason is blank")
        try:
            re.compile(reason.message)
        except re.error as error:
            raise DocumentError(f"{path}: {reason.message!r} is no regular expression: {error}") from error
    return reasons


def reason_for(reasons: Iterable[Reason], tool: str, case: Graded, check: Check) -> str:
    """The first that covers it; empty if none does."""
    return next((reason.reason for reason in reasons if reason.covers(tool, case, check)), "")
