"""What a run says: its progress, and the report and the summary that end it."""

import json
import os
from collections import Counter
from collections.abc import Callable
from datetime import UTC, datetime
from pathlib import Path
from threading import Event, Thread
from time import time
from typing import Any

import pytest

from gmljp2_conformance.certification.protocol.outcomes import Graded
from gmljp2_conformance.failure import Failure
from gmljp2_conformance.output import replacing
from gmljp2_conformance.suites.elevation import by_encoding
from gmljp2_conformance.suites.outcomes import ELEVATION, PROPERTY, TopicOutcome
from gmljp2_conformance.suites.run_document import SuiteRun, run_document
from gmljp2_conformance.suites.sharing import SharedWork
from gmljp2_conformance.suites.subjects import REFERENCE
from gmljp2_conformance.suites.trials import CASES_OF, Trials
from gmljp2_reference.profiles import all_rules
from gmljp2_reference.schemas.mirror import has_mirror
from gmljp2_reports.html import render
from gmljp2_reports.text import printable

_DETAIL_LENGTH = 6000
_SILENT_SECONDS = 10
_NARROWING = {"keyword": "-k", "markexpr": "-m", "deselect": "--deselect", "ignore": "--ignore", "lf": "--lf"}


class Reporter:
    """The pytest plugin that writes the report. It lives in the process that hears of every test."""

    def __init__(
        self,
        config: pytest.Config,
        folder: Path,
        shared: SharedWork,
        tools: Callable[[], tuple[list[Trials], list[str]]],
    ) -> None:
        self._config, self._folder, self._shared, self._tools = config, folder, shared, tools
        self._run = SuiteRun(config.getoption("--seed"), config.getoption("--examples"))
        self._closing: list[str] = []
        self._ended = Event()
        # Its own copy of standard error, since pytest captures the original while a test runs.
        self._progress = Thread(target=self._tell_progress, args=(os.dup(2),), daemon=True)
        self._progress.start()
        config.add_cleanup(self._stop_progress)

    def _tell_progress(self, descriptor: int) -> None:
        """The first test that needs a tool's answers waits for them all, so pytest's dots can stand still."""
        before = 0
        with os.fdopen(descriptor, "w", buffering=1) as stream:
            while not self._ended.wait(_SILENT_SECONDS):
                if before == (before := self._run.tests.total()):
                    counts = (
                        f"{n:,} {topic}"
                        for topic, n in self._shared.counts().items()
                        if topic.startswith(CASES_OF)
                    )
                    seconds = time() - self._run.started
                    print(f"\n[{seconds:.0f} s] {', '.join([f'{before} tests', *counts])} done", file=stream)

    def _stop_progress(self) -> None:
        self._ended.set()
        self._progress.join()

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
        self._run.tests["xfailed" if hasattr(report, "wasxfail") else report.outcome] += 1
        is_told = any(name == PROPERTY for name, _ in getattr(report, "user_properties", ()))
        if report.skipped and isinstance(report.longrepr, tuple) and not is_told:
            self._run.skipped.add(report.longrepr[2].removeprefix("Skipped: "))
        if report.failed:
            crash = getattr(report.longrepr, "reprcrash", None)
            message = (crash.message if crash else report.longreprtext).strip().partition("\n")[0]
            self._run.failures.append(
                {
                    "test": report.nodeid.rpartition("::")[2],
                    "message": message.removeprefix("Failed: "),
                    "detail": report.longreprtext[-_DETAIL_LENGTH:],
                }
            )

    def pytest_sessionfinish(self, session: pytest.Session, exitstatus: int) -> None:
        """A run in which no test was tried leaves the last report alone."""
        self._stop_progress()
        if not self._run.tests:
            return
        run, (tools, absent) = self._run, self._tools()
        run.stopped = exitstatus == pytest.ExitCode.INTERNAL_ERROR
        is_cut_short = exitstatus == pytest.ExitCode.INTERRUPTED or bool(session.shouldfail)
        run.gaps = absent + self._gaps(is_cut_short=is_cut_short)
        try:
            for trials in tools:
                self._gather(trials)
            document = run_document(run, self._folder)
            self._folder.mkdir(parents=True, exist_ok=True)
            for suffix, text in (("json", json.dumps(document) + "\n"), ("html", render(document))):
                with replacing(self._folder / f"conformance.{suffix}") as file:
                    file.write(text)
            ending = f"Report: {self._folder / 'conformance.html'}"
        except (OSError, Failure) as error:
            ending = f"The report was not written: {error}"
            session.exitstatus = exitstatus or pytest.ExitCode.INTERRUPTED
        caveats = [tool["caveat"] for tool in run.tools if tool["caveat"]]
        self._closing = [*_tally(run.outcomes), *caveats, *run.gaps, ending]

    def _gather(self, trials: Trials) -> None:
        subject = trials.subject
        cases: list[Graded] = sorted(self._shared.done(CASES_OF + subject.name), key=lambda case: case.id)
        if cases:
            self._run.tools.append(
                {"name": subject.name, "version": subject.declared.version, "caveat": subject.caveat}
            )
            if len(cases) == len({key for tasks in trials.tasks.values() for key in tasks}):
                self._run.outcomes.extend(by_encoding(subject.name, cases))  # a part of them would mislead
            saved = trials.save(cases, datetime.fromtimestamp(self._run.started, UTC))
            self._run.certifications += ((subject.name, folder, document) for folder, document in saved)

    def _gaps(self, *, is_cut_short: bool) -> list[str]:
        given = {flag: self._config.getoption(name, None) for name, flag in _NARROWING.items()}
        narrowing = ", ".join(
            flag if value is True else f"{flag} {value!r}" for flag, value in given.items() if value
        )
        needing = ", ".join(rule.id for rule in all_rules().values() if rule.needs_schemas)
        no_schemas = (
            f"Schema validity was not checked ({needing}), for want of the XSDs: run `gmljp2 schemas install`, "
            "with `--from FOLDER_OR_ZIP` on a closed network, or set GMLJP2_SCHEMAS to a mirror."
        )
        gaps = {
            "The run was cut short.": is_cut_short,
            f"The run was narrowed by {narrowing}.": bool(narrowing),
            no_schemas: not has_mirror(),
        }
        return [gap for gap, applies in gaps.items() if applies]

    def pytest_terminal_summary(self, terminalreporter: pytest.TerminalReporter) -> None:
        if self._closing:
            terminalreporter.section("conformance, by tool and standard")
        for line in self._closing:
            terminalreporter.line(printable(line))


def _tally(outcomes: list[TopicOutcome]) -> list[str]:
    tally: dict[tuple[str, str], list[TopicOutcome]] = {}
    for one in sorted(outcomes, key=lambda o: (o.tool != REFERENCE, o.tool, o.role, o.standard, o.topic)):
        tally.setdefault((f"{one.tool} {one.role}".strip(), one.standard), []).append(one)
    widths = [max((len(key[column]) for key in tally), default=0) for column in (0, 1)]
    return [
        f"{tool:<{widths[0]}}  {standard:<{widths[1]}}  {_counted(found, by_name=standard == ELEVATION)}"
        for (tool, standard), found in tally.items()
    ]


def _counted(outcomes: list[TopicOutcome], *, by_name: bool) -> str:
    counts = Counter(outcome.status for outcome in outcomes).most_common()
    if by_name:
        return "; ".join(f"{s}: {' '.join(o.topic for o in outcomes if o.status == s)}" for s, _ in counts)
    return ", ".join(f"{count} {status}" for status, count in counts)
