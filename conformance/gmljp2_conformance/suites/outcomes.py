"""What a suite's test tells the closing summary. Outcomes travel as test properties, so they cross workers."""

from dataclasses import asdict, dataclass

import pytest

PROPERTY = "gmljp2-outcome"


@dataclass(frozen=True, slots=True)
class Outcome:
    """How one tool did on one requirement, or on one `topic` such as an elevation encoding.

    `status` is a short word such as `pass`, `fail` or `known deviation`.
    """

    tool: str
    standard: str
    topic: str
    status: str
    cases: int
    detail: str = ""


def record(request: pytest.FixtureRequest, outcome: Outcome) -> None:
    request.node.user_properties.append((PROPERTY, asdict(outcome)))
