"""What a suite's test tells the report. Outcomes travel as test properties, so they cross workers."""

from dataclasses import asdict, dataclass
from typing import TypedDict

import pytest

PROPERTY = "gmljp2-outcome"
ELEVATION = "Elevation encodings"  # stands as the standard of outcomes whose topics the summary names


class Shown(TypedDict):
    """A case that the report lists under a requirement, with what was found in it."""

    case: str
    status: str
    text: str


@dataclass(frozen=True, slots=True)
class TopicOutcome:
    """How one tool did on one requirement, or on one `topic` such as an elevation encoding.

    `status` is a short word such as `pass`, `fail` or `known deviation`.
    """

    tool: str
    standard: str
    topic: str
    status: str
    cases: int
    detail: str = ""
    role: str = ""
    examples: tuple[Shown, ...] = ()


def record(request: pytest.FixtureRequest, outcome: TopicOutcome) -> None:
    request.node.user_properties.append((PROPERTY, asdict(outcome)))


Outcome = TopicOutcome  # its name in release 0.1.0
