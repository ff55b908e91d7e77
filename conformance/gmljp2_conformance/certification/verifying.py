"""Checks that a result and its page follow from the record that the result holds."""

import json
from collections.abc import Iterator, Mapping
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

from gmljp2_conformance.certification.protocol.documents import DocumentError, checked, parse_json
from gmljp2_conformance.certification.protocol.outcomes import Graded
from gmljp2_conformance.certification.results.conclusions import conclusions, recorded_claims
from gmljp2_conformance.certification.results.saving import REPORT, RESULT, page_of
from gmljp2_conformance.certification.results.sealing import SIGNATURE, is_signed, seal_of
from gmljp2_conformance.certification.tasks.scope import fresh_cases, share_of
from gmljp2_conformance.certification.tools.kit import corpus_hash
from gmljp2_corpus.manifest import SHIPPED
from gmljp2_reference import Verdict

_NO_RECORD = "It has no record to verify, as no result of release 0.1.0 has."
_MOST_DIFFERENCES = 10


class Verification(NamedTuple):
    """`changes` are what does not follow from the record, and `gaps` what could not be checked."""

    document: Mapping[str, Any]
    changes: list[str]
    gaps: list[str]

    @property
    def verdict(self) -> Verdict:
        return Verdict.FAIL if self.changes else Verdict.INCOMPLETE if self.gaps else Verdict.PASS


def verify(folder: Path, public_key: Any = None) -> Verification:
    data = (folder / RESULT).read_bytes()
    changes = [] if public_key is None else list(_signature_changes(folder, data, public_key))
    try:
        document = parse_json(data)
    except DocumentError as error:
        raise DocumentError(f"{folder / RESULT}: {error}") from error
    is_ours = isinstance(document, dict) and bool(document.keys() & {"record", "seal", "environment"})
    try:
        checked(document, "certification")
    except DocumentError as error:
        if not is_ours:
            raise DocumentError(f"{folder / RESULT}: {error}") from error
        return Verification(document, [*changes, f"{RESULT} breaks its schema: {error}"], [])
    if not is_ours:
        return Verification(document, changes, [_NO_RECORD])
    page = (folder / REPORT).read_text("utf-8", "replace") if (folder / REPORT).is_file() else ""
    for name, (key, found) in zip((RESULT, REPORT), seal_of(document, page).items(), strict=True):
        if document.get("seal", {}).get(key) != found:
            changes.append(f"{name} is not the one that was sealed")
    if (made_by := document["suite_version"]) != version("gmljp2-conformance"):
        return Verification(document, changes, [f"Only version {made_by} of the suite can grade it again."])
    gaps: list[str] = []
    try:
        cases = [Graded.from_json(case) for case in document["cases"]]
        changes += _regraded(document, cases, page)
        if document["corpus"]["sha256"] == corpus_hash(SHIPPED):
            changes += _miscounts(document, cases)
        else:
            gaps += (
                f"By this suite's corpus, which is another, {one}." for one in _miscounts(document, cases)
            )
    except (LookupError, TypeError, ValueError) as error:
        changes.append(f"its record cannot be graded: {error!r}")
    return Verification(document, changes, gaps)


def _signature_changes(folder: Path, data: bytes, public_key: Any) -> Iterator[str]:
    if not (folder / SIGNATURE).is_file():
        yield f"there is no {SIGNATURE}"
    elif not is_signed(data, (folder / SIGNATURE).read_bytes(), public_key):
        yield f"{SIGNATURE} is not this key's signature of {RESULT}"


def _regraded(document: Mapping[str, Any], cases: list[Graded], page: str) -> list[str]:
    again = json.loads(json.dumps(conclusions(document, cases)))
    changes = [found for key in again for found in _differences(key, document.get(key), again[key])]
    if page.splitlines() != page_of(document).splitlines():
        changes.insert(0, f"{REPORT} is not the page of {RESULT}")
    return changes[:_MOST_DIFFERENCES]


def _miscounts(document: Mapping[str, Any], cases: list[Graded]) -> Iterator[str]:
    """Where no selection is declared, the record's count of its own cases is not taken on trust."""
    if document["selection"]:
        return
    if document["seed"] is None and document["verdict"] == Verdict.PASS:
        yield "it passes without fresh cases"
    profile, fresh = document["profile"], fresh_cases(document["profile"], document["seed"])
    for role, claims in recorded_claims(document).items():
        share = share_of(role, claims, profile, fresh, {case.id for case in cases if case.role == role})
        if share._asdict() != (stated := document["record"][role]["cases"]):
            yield f"as a {role} it has {share.run} of {share.of} cases, and says {stated['run']} of {stated['of']}"


def _differences(where: str, stated: Any, found: Any) -> Iterator[str]:
    if isinstance(stated, dict) and isinstance(found, dict):
        for key in dict.fromkeys((*found, *stated)):
            yield from _differences(f"{where}.{key}", stated.get(key), found.get(key))
    elif isinstance(stated, list) and isinstance(found, list) and len(stated) == len(found):
        for index, (one, other) in enumerate(zip(stated, found, strict=True)):
            name = other.get("id", index) if isinstance(other, dict) else index
            yield from _differences(f"{where}[{name}]", one, other)
    elif stated != found:
        yield f"{where} is {stated!r:.60}, and the record gives {found!r:.60}"
