"""What a suite's test tells the report. Outcomes travel as test properties, so they cross workers."""

from dataclasses import asdict, dataclass
from typing import NotRequired, TypedDict

import pytest

PROPERTY = "gmljp2-outcome"
ELEVATION = "Elevation encodings"  # stands as the standard of outcomes whose topics the summary names
PASS, FAIL, KNOWN, NOT_CLAIMED, NOT_CHECKED = "pass", "fail", "known deviation", "not claimed", "not checked"


class Shown(TypedDict):
    """A case that the report lists under a requirement, with what was found in it."""

    case: str
    status: str
    text: str
    known: NotRequired[str]


@dataclass(frozen=True, slots=True)
class TopicOutcome:
    """How one tool did on one requirement, or on one `topic` such as an elevation encoding.

    `status` is a short word such as `pass`, `fail` or `known deviation`. `wording` is the requirement as it
    reads for the role.
    """

    tool: str
    standard: str
    topic: str
    status: str
    cases: int
    detail: str = ""
    role: str = ""
    examples: tuple[Shown, ...] = ()
    wording: str = ""


def record(request: pytest.FixtureRequest, outcome: TopicOutcome) -> None:
    request.node.user_properties.append((PROPERTY, asdict(outcome)))


Outcome = TopicOutcome  # its name in release 0.1.0
