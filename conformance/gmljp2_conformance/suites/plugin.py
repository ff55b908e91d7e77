"""The suites' fixtures, and the report and the summary that end a run."""

import json
import os
from collections import Counter
from pathlib import Path
from typing import Any

import allure_commons
import pytest

from gmljp2_conformance.failure import Failure
from gmljp2_conformance.output import replacing
from gmljp2_conformance.suites.labels import TitlePaths
from gmljp2_conformance.suites.outcomes import ELEVATION, PROPERTY, TopicOutcome
from gmljp2_conformance.suites.run_document import SuiteRun, run_document
from gmljp2_corpus.manifest import SHIPPED, Case, load_cases
from gmljp2_reference.schemas.mirror import find_mirror
from gmljp2_reports.html import render
from gmljp2_reports.html.statuses import worst
from gmljp2_reports.text import printable

_DETAIL_LENGTH = 6000
_NO_SCHEMAS = "Schema validity was not checked: run `gmljp2 schemas install`, or set GMLJP2_SCHEMAS."
_NARROWING = {"keyword": "-k", "markexpr": "-m", "deselect": "--deselect", "ignore": "--ignore", "lf": "--lf"}


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("gmljp2 conformance")
    group.addoption("--seed", default="0", help="seed of the fresh examples (default: 0)")
    group.addoption(
        "--examples", type=int, default=4, help="fresh examples for each requirement (default: 4)"
    )
    group.addoption(
        "--report-dir",
        default="reports/out",
        help="folder of conformance.html and .json (default: reports/out)",
    )


def pytest_configure(config: pytest.Config) -> None:
    name = allure_commons.plugin_manager.register(TitlePaths())
    config.add_cleanup(lambda: allure_commons.plugin_manager.unregister(name=name))
    if not hasattr(config, "workerinput") and not config.getoption("collectonly"):
        config.pluginmanager.register(_Reporter(config))


def _report_folder(config: pytest.Config) -> Path:
    return config.invocation_params.dir / str(config.getoption("--report-dir"))


@pytest.fixture(scope="session")
def corpus() -> list[Case]:
    """The shipped corpus, or the one in the folder that GMLJP2_CORPUS names."""
    return load_cases(Path(os.environ.get("GMLJP2_CORPUS") or SHIPPED))


@pytest.fixture(scope="session")
def report_folder(pytestconfig: pytest.Config) -> Path:
    """The report takes in each certification/TOOL/PROFILE/result.json that a test writes here."""
    return _report_folder(pytestconfig)


class _Reporter:
    """The pytest plugin that writes the report. It lives in the process that hears of every test."""

    def __init__(self, config: pytest.Config) -> None:
        self._config = config
        self._run = SuiteRun(config.getoption("--seed"), config.getoption("--examples"))
        self._closing: list[str] = []

    def pytest_collectreport(self, report: pytest.CollectReport) -> None:
        if report.failed:
            self._count(report)

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if report.when == "call" or not report.passed:
            self._count(report)
        if report.when == "call":
            properties: list[tuple[str, Any]] = report.user_properties
            self._run.outcomes.extend(TopicOutcome(**value) for name, value in properties if name == PROPERTY)

    def _count(self, report: pytest.TestReport | pytest.CollectReport) -> None:
        self._run.tests[report.outcome] += 1
        if report.skipped and isinstance(report.longrepr, tuple):
            self._run.skipped.add(report.longrepr[2].removeprefix("Skipped: "))
        if report.failed:
            crash = getattr(report.longrepr, "reprcrash", None)
            message = (crash.message if crash else report.longreprtext).strip().partition("\n")[0]
            test = report.nodeid.rpartition("::")[2]
            self._run.failures.append(
                {"test": test, "message": message, "detail": report.longreprtext[-_DETAIL_LENGTH:]}
            )

    def pytest_sessionfinish(self, session: pytest.Session, exitstatus: int) -> None:
        """A run in which no test was tried leaves the last report alone."""
        if not self._run.tests:
            return
        self._run.stopped = exitstatus == pytest.ExitCode.INTERNAL_ERROR
        self._run.gaps = self._gaps(
            is_cut_short=exitstatus == pytest.ExitCode.INTERRUPTED or bool(session.shouldfail)
        )
        folder = _report_folder(self._config)
        document = run_document(self._run, folder)
        try:
            folder.mkdir(parents=True, exist_ok=True)
            for suffix, text in (("json", json.dumps(document) + "\n"), ("html", render(document))):
                with replacing(folder / f"conformance.{suffix}") as file:
                    file.write(text)
            ending = f"Report: {folder / 'conformance.html'}"
        except (OSError, Failure) as error:
            ending = f"The report was not written: {error}"
            session.exitstatus = exitstatus or pytest.ExitCode.INTERRUPTED
        self._closing = [*_tally(self._run.outcomes), *self._run.gaps, ending]

    def _gaps(self, *, is_cut_short: bool) -> list[str]:
        given = {flag: self._config.getoption(name, None) for name, flag in _NARROWING.items()}
        narrowing = ", ".join(
            flag if value is True else f"{flag} {value!r}" for flag, value in given.items() if value
        )
        gaps = {
            "The run was cut short.": is_cut_short,
            f"The run was narrowed by {narrowing}.": bool(narrowing),
            _NO_SCHEMAS: find_mirror(None) is None,
        }
        return [gap for gap, applies in gaps.items() if applies]

    def pytest_terminal_summary(self, terminalreporter: pytest.TerminalReporter) -> None:
        if self._closing:
            terminalreporter.section("conformance, by tool and standard")
        for line in self._closing:
            terminalreporter.line(printable(line))


def _tally(outcomes: list[TopicOutcome]) -> list[str]:
    tally: dict[tuple[str, str], list[TopicOutcome]] = {}
    for outcome in sorted(outcomes, key=lambda o: (o.tool != "reference", o.tool, o.standard, o.topic)):
        tally.setdefault((outcome.tool, outcome.standard), []).append(outcome)
    widths = [max((len(key[column]) for key in tally), default=0) for column in (0, 1)]
    return [
        f"{tool:<{widths[0]}}  {standard:<{widths[1]}}  {_counted(found, by_name=standard == ELEVATION)}"
        for (tool, standard), found in tally.items()
    ]


def _counted(outcomes: list[TopicOutcome], *, by_name: bool) -> str:
    """A requirement that was tried under several profiles counts once, at its worst."""
    topics: dict[str, list[str]] = {}
    for outcome in outcomes:
        topics.setdefault(outcome.topic, []).append(outcome.status)
    statuses = {topic: worst(found) for topic, found in topics.items()}
    counts = Counter(statuses.values()).most_common()
    if by_name:
        return "; ".join(f"{s}: {' '.join(t for t in statuses if statuses[t] == s)}" for s, _ in counts)
    return ", ".join(f"{count} {status}" for status, count in counts)
