"""Has GDAL and OpenJPEG read the conforming files of every profile, and holds them to their baselines."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import pytest

from gmljp2_conformance.certification.certifying import RESULT, NotApplying, Plan, certify, finish
from gmljp2_conformance.certification.protocol.messages import ToolAbsent, matching
from gmljp2_conformance.certification.protocol.outcomes import Graded, Outcome, Role
from gmljp2_conformance.certification.results.baseline import Baseline, deviations_of
from gmljp2_conformance.certification.results.saving import save_json, save_report
from gmljp2_conformance.certification.tools.finding import find_tool
from gmljp2_conformance.suites.labels import label
from gmljp2_conformance.suites.outcomes import ELEVATION, TopicOutcome, record
from gmljp2_corpus.manifest import Case
from gmljp2_reference.profiles import PROFILES

_READING_HEIGHTS = ("reading", "samples", "heights")


@pytest.mark.parametrize("profile", PROFILES)
@pytest.mark.parametrize("tool", ["gdal", "openjpeg"])
def test_reader(
    tool: str, profile: str, corpus: list[Case], report_folder: Path, request: pytest.FixtureRequest
) -> None:
    label(profile, "reading", tool)
    document = _certified(tool, profile, corpus[0].root, report_folder / "certification" / tool / profile)
    version, cases = document["tool"]["version"], [Graded.from_json(case) for case in document["cases"]]
    baseline = Baseline.shipped(tool, version)
    new = baseline.new(cases) if baseline else []
    for outcome in (*_by_requirement(document, cases, baseline), *_by_encoding(tool, cases)):
        record(request, outcome)
    broken = [
        f"{case.id}: {check.message}"
        for case in cases
        for check in case.checks
        if check.outcome == Outcome.ADAPTER_ERROR
    ]
    assert not broken, "the adapter is broken"
    if baseline is None:
        pytest.skip(
            f"{tool} {version} has no baseline; its {len(deviations_of(cases))} deviations are in the report"
        )
    stale = baseline.stale(cases) + baseline.orphans(case.id for case in corpus)
    lines = [f"new: {entry}: {deviations_of(cases)[entry][1].message}" for entry in new]
    lines += [f"stale: {entry}" for entry in stale]
    if lines:
        pytest.fail(
            "\n".join([*lines, f"If these are the tool's: gmljp2 baseline refresh {tool}"]), pytrace=False
        )


def _certified(tool: str, profile: str, corpus: Path, out: Path) -> dict[str, Any]:
    try:
        plan = Plan(
            tool=find_tool(tool),
            profile=profile,
            out=out,
            corpus=corpus,
            roles=[Role.READER],
            own=True,
            readable=True,
            fresh=True,
        )
        document = certify(plan)
    except (ToolAbsent, NotApplying) as reason:
        pytest.skip(str(reason))
    save_json(document, out / RESULT)
    finish(plan)
    save_report(document, out)
    return document


def _by_requirement(
    document: Mapping[str, Any], cases: Sequence[Graded], baseline: Baseline | None
) -> Iterator[TopicOutcome]:
    deviations = deviations_of(cases)
    for rule in document["requirements"]:
        entries = {entry for entry, (_, check) in deviations.items() if rule["id"] in check.requirements}
        status = "not claimed" if rule["status"] == "unsupported" else rule["status"]
        if entries:
            status = (
                "no baseline"
                if baseline is None
                else "fail"
                if entries - baseline.reasons.keys()
                else "known deviation"
            )
        reasons = sorted({baseline.reasons.get(entry, "") for entry in entries}) if baseline else []
        yield TopicOutcome(
            document["tool"]["name"],
            rule["standard"],
            rule["id"],
            status,
            sum(rule["outcomes"].values()),
            " ".join(reasons),
            Role.READER.value,
        )


def _by_encoding(tool: str, cases: Sequence[Graded]) -> Iterator[TopicOutcome]:
    """What comes of the heights, as opposed to their voids, datum and place."""
    plain = [case for case in cases if "depths" not in case.features]
    for feature in matching({feature for case in plain for feature in case.features}, ["elevation:*"]):
        encoded = [case for case in plain if feature in case.features]
        checks = [check for case in encoded for check in case.checks if check.aspect in _READING_HEIGHTS]
        failure = next((check for check in checks if check.deviates), None)
        if failure is None:
            status = "correct" if any(c.aspect == "heights" and c.claimed for c in checks) else "samples only"
        else:
            status = "no unit" if failure.outcome == Outcome.UNSUPPORTED else failure.outcome.value
        yield TopicOutcome(
            tool,
            ELEVATION,
            feature.partition(":")[2],
            status,
            len(encoded),
            failure.message if failure else "",
            Role.READER.value,
        )
