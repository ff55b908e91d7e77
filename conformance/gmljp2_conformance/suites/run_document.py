"""The result document of a run of the suites."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from time import time
from typing import Any

from gmljp2_conformance.certification.results.saving import REPORT
from gmljp2_conformance.suites.outcomes import TopicOutcome
from gmljp2_reference.documents import rule_entry
from gmljp2_reference.profiles import all_rules
from gmljp2_reference.results import FORMAT_VERSION

Json = Mapping[str, Any]


@dataclass
class SuiteRun:
    """What one run of the suites has gathered.

    `gaps` say, each in a sentence, what the run left out. `stopped` is for one that could not go on. Each of
    `certifications` has a tool's name, a folder, and the result that lies there.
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
    tools: list[dict[str, str]] = field(default_factory=list)
    certifications: list[tuple[str, Path, Json]] = field(default_factory=list)

    @property
    def verdict(self) -> str:
        if self.stopped:
            return "error"
        return "fail" if self.failures else "incomplete" if self.gaps else "pass"


def run_document(run: SuiteRun, folder: Path) -> dict[str, Any]:
    """`folder` is where the document is to lie."""
    topics = {outcome.topic for outcome in run.outcomes}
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
        "tests": {word: run.tests[word] for word in ("failed", "passed", "skipped", "xfailed")},
        "failures": sorted(run.failures, key=lambda failure: failure["test"]),
        "skipped": sorted(run.skipped),
        "tools": run.tools,
        "certifications": [_certification_entry(*entry, folder) for entry in run.certifications],
        "requirements": [rule_entry(rule) for rule in all_rules().values() if rule.id in topics],
        "outcomes": [
            asdict(o) for o in sorted(run.outcomes, key=lambda o: (o.tool, o.role, o.standard, o.topic))
        ],
    }


def _certification_entry(tool: str, out: Path, certification: Json, folder: Path) -> dict[str, Any]:
    return {
        "tool": tool,
        "version": certification["tool"]["version"],
        "profile": certification["profile"],
        "verdict": certification["verdict"],
        "summary": certification["summary"],
        "outcomes": dict(Counter(case["outcome"] for case in certification["cases"])),
        "report": (out / REPORT).relative_to(folder).as_posix(),
    }


Run = SuiteRun  # its name in release 0.1.0
