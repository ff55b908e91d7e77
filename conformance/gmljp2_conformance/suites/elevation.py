"""What a reader makes of each way to encode heights."""

from collections.abc import Iterator, Sequence

from gmljp2_conformance.certification.protocol.messages import matching
from gmljp2_conformance.certification.protocol.outcomes import Graded, Outcome, Role
from gmljp2_conformance.suites.outcomes import ELEVATION, TopicOutcome

_READING_HEIGHTS = ("reading", "samples", "heights")


def by_encoding(tool: str, cases: Sequence[Graded]) -> Iterator[TopicOutcome]:
    """What comes of the heights, as opposed to their voids, datum and place."""
    read = (case for case in cases if (case.role, case.profile) == (Role.READER, "esm"))
    plain = [case for case in read if "depths" not in case.features]
    for feature in matching({feature for case in plain for feature in case.features}, ["elevation:*"]):
        encoded = [case for case in plain if feature in case.features]
        checks = [check for case in encoded for check in case.checks if check.aspect in _READING_HEIGHTS]
        if not any(check.claimed for check in checks):
            continue
        failure = next((check for check in checks if check.deviates), None)
        if failure is None:
            status = "correct" if any(c.aspect == "heights" and c.claimed for c in checks) else "samples only"
        else:
            status = "no unit" if failure.outcome == Outcome.UNSUPPORTED else failure.outcome.value
        answered = sum(any(check.aspect in _READING_HEIGHTS for check in case.checks) for case in encoded)
        detail = failure.message if failure else ""
        yield TopicOutcome(
            tool, ELEVATION, feature.partition(":")[2], status, answered, detail, Role.READER.value
        )
