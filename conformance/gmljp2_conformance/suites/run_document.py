"""The result document of a run of the suites."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from time import time
from typing import Any

from gmljp2_conformance.suites.outcomes import Shown, TopicOutcome
from gmljp2_reference.documents import rule_entry
from gmljp2_reference.profiles import all_rules
from gmljp2_reference.results import FORMAT_VERSION
from gmljp2_reports.checks import check_status, check_text, deviating_checks

Json = Mapping[str, Any]

_CASES_LISTED = 3


@dataclass
class SuiteRun:
    """What one run of the suites has gathered.

    `gaps` say, each in a sentence, what the run left out. `stopped` is for one that could not go on.
    """

    seed: str
    examples: int
    started: float = field(default_factory=time)
    tests: Counter[str] = field(default_factory=Counter)
    failures: list[dict[str, str]] = field(default_factory=list)
    skipped: set[str] = field(default_factory=set)
    outcomes: list[TopicOutcome] = field(default_factory=list)
    gaps: list[str] = field(default_factory=list)
    stopped: bool = False

    @property
    def verdict(self) -> str:
        if self.stopped:
            return "error"
        return "fail" if self.failures else "incomplete" if self.gaps else "pass"


def run_document(run: SuiteRun, folder: Path) -> dict[str, Any]:
    """`folder` holds the certifications. Those of an earlier run are left out.

    Where a test and a certification speak of the same tool and requirement, the certification has the cases.
    """
    certifications = []
    outcomes: list[TopicOutcome] = []
    for path in sorted(folder.glob("certification/*/*/result.json")):
        if path.stat().st_mtime >= run.started and (certification := _read(path)):
            tool = path.parent.parent.name
            certifications.append(
                _certification_entry(tool, certification, path.with_name("report.html"), folder)
            )
            outcomes.extend(_certified_outcomes(tool, certification))
    certified = {(outcome.tool, outcome.topic) for outcome in outcomes}
    outcomes.extend(outcome for outcome in run.outcomes if (outcome.tool, outcome.topic) not in certified)
    topics = {outcome.topic for outcome in outcomes}
    return {
        "format_version": FORMAT_VERSION,
        "kind": "conformance",
        "suite_version": version("gmljp2-conformance"),
        "started": datetime.fromtimestamp(run.started, UTC).isoformat(timespec="seconds"),
        "seconds": round(time() - run.started, 1),
        "seed": run.seed,
        "examples": run.examples,
        "verdict": run.verdict,
        "gaps": run.gaps,
        "tests": {word: run.tests[word] for word in ("failed", "passed", "skipped")},
        "failures": sorted(run.failures, key=lambda failure: failure["test"]),
        "skipped": sorted(run.skipped),
        "certifications": certifications,
        "requirements": [rule_entry(rule) for rule in all_rules().values() if rule.id in topics],
        "outcomes": [
            asdict(o) for o in sorted(outcomes, key=lambda o: (o.tool, o.role, o.standard, o.topic))
        ],
    }


def _read(path: Path) -> Json | None:
    try:
        document: Json = json.loads(path.read_bytes())
    except ValueError:  # the run was interrupted while it wrote this
        return None
    return document


def _certification_entry(tool: str, certification: Json, report: Path, folder: Path) -> dict[str, Any]:
    return {
        "tool": tool,
        "version": certification["tool"]["version"],
        "profile": certification["profile"],
        "verdict": certification["verdict"],
        "summary": certification["summary"],
        "report": report.relative_to(folder).as_posix() if report.is_file() else None,
    }


def _certified_outcomes(tool: str, certification: Json) -> Iterator[TopicOutcome]:
    """A requirement fails as a known deviation if the tool's baseline explains every check behind it."""
    deviations: defaultdict[tuple[str, str], list[tuple[Json, Json]]] = defaultdict(list)
    for case, check in deviating_checks(certification):
        for rule_id in check["requirements"]:
            deviations[rule_id, case["role"]].append((case, check))
    for entry in certification["requirements"]:
        if entry["status"] == "not-exercised":
            continue
        found = sorted(deviations[entry["id"], entry["role"]], key=lambda pair: "known" in pair[1])
        is_known = entry["status"] == "fail" and bool(found) and "known" in found[0][1]
        yield TopicOutcome(
            tool,
            entry["standard"],
            entry["id"],
            "known deviation" if is_known else entry["status"].replace("-", " "),
            sum(entry["outcomes"].values()),
            f"profile {certification['profile']}",
            entry["role"],
            tuple(_shown(case, check) for case, check in found[:_CASES_LISTED]),
        )


def _shown(case: Json, check: Json) -> Shown:
    known = f" (known: {check['known']})" if "known" in check else ""
    return Shown(case=case["id"], status=check_status(check), text=check_text(check) + known)


Run = SuiteRun  # its name in release 0.1.0
