"""The suites' fixtures, and the summary that ends a run."""

import os
from collections import Counter
from pathlib import Path
from typing import Any

import pytest

from gmljp2_conformance.suites.outcomes import PROPERTY, Outcome
from gmljp2_corpus.manifest import SHIPPED, Case, load_cases
from gmljp2_reference.schemas.mirror import find_mirror

_outcomes: list[Outcome] = []


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("gmljp2 conformance")
    group.addoption("--seed", default="0", help="seed of the fresh examples (default: 0)")
    group.addoption(
        "--examples", type=int, default=4, help="fresh examples for each requirement (default: 4)"
    )


@pytest.fixture(scope="session")
def corpus() -> list[Case]:
    """The shipped corpus, or the one in the folder that GMLJP2_CORPUS names."""
    return load_cases(Path(os.environ.get("GMLJP2_CORPUS") or SHIPPED))


def pytest_sessionstart() -> None:
    _outcomes.clear()


def pytest_runtest_logreport(report: pytest.TestReport) -> None:
    if report.when == "call":
        properties: list[tuple[str, Any]] = report.user_properties
        _outcomes.extend(Outcome(**value) for name, value in properties if name == PROPERTY)


def pytest_terminal_summary(terminalreporter: pytest.TerminalReporter) -> None:
    if not _outcomes:
        return
    tally: dict[tuple[str, str], Counter[str]] = {}
    for outcome in sorted(_outcomes, key=lambda o: (o.tool != "reference", o.tool, o.standard)):
        tally.setdefault((outcome.tool, outcome.standard), Counter())[outcome.status] += 1
    widths = [max(len(key[column]) for key in tally) for column in (0, 1)]
    terminalreporter.section("conformance, by tool and standard")
    for (tool, standard), counts in tally.items():
        statuses = ", ".join(f"{count} {status}" for status, count in counts.most_common())
        terminalreporter.line(f"{tool:<{widths[0]}}  {standard:<{widths[1]}}  {statuses}")
    if find_mirror(None) is None:
        terminalreporter.line(
            "Schema validity was not checked: run `gmljp2 schemas install`, or set GMLJP2_SCHEMAS."
        )
