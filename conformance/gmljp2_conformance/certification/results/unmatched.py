"""What a user has written that turns out to match nothing, and so would be passed over without a word."""

from collections.abc import Iterable, Iterator, Mapping
from difflib import get_close_matches
from typing import Any

from gmljp2_conformance.certification.protocol.messages import matching
from gmljp2_conformance.certification.results.reasons import Reason
from gmljp2_reference.profiles import all_rules


def idle_requirements(patterns: Iterable[str]) -> Iterator[str]:
    """No error, since a tool may claim a requirement of a later suite."""
    for pattern in patterns:
        if not matching(all_rules(), [pattern]):
            capitals = pattern.strip().upper()
            meant = (
                [capitals]
                if matching(all_rules(), [capitals])
                else get_close_matches(capitals, all_rules(), 1)
            )
            hint = f"; is it {meant[0]!r}?" if meant else ""
            yield f"the entry {pattern!r} of 'requirements' matches no requirement ID{hint}"


def idle_entries(document: Mapping[str, Any], waivers: Iterable[Reason]) -> Iterator[str]:
    """Those of the tool's claims and of the waivers, in the run that has this result."""
    for role in document["record"].values():
        yield from idle_requirements(role["claims"]["requirements"])
    used = {waiver["reason"] for waiver in document["waivers"]}
    for number, waiver in enumerate(waivers, 1):
        if waiver.reason not in used:
            yield f"waiver {number} ({waiver.reason!r}) applies to no deviation of this run"
