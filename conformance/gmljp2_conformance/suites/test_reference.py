"""Holds the reference validator to the exact expected results, on the corpus and on fresh examples."""

from collections.abc import Callable, Container
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from hypothesis import HealthCheck, given, seed, settings
from hypothesis.strategies import SearchStrategy

from gmljp2_conformance.certification.protocol.outcomes import Role
from gmljp2_conformance.certification.tasks.aspects import rule_ids
from gmljp2_conformance.certification.tasks.wording import wording
from gmljp2_conformance.expectations import expected_status, judge_case, mismatches
from gmljp2_conformance.suites.labels import attach_case, label
from gmljp2_conformance.suites.outcomes import Shown, TopicOutcome, record
from gmljp2_conformance.suites.plugin import RUN
from gmljp2_conformance.suites.subjects import REFERENCE
from gmljp2_conformance.suites.trials import CASES_OF
from gmljp2_corpus.building import write_case
from gmljp2_corpus.manifest import Case
from gmljp2_generators.catalogue import all_faults
from gmljp2_generators.strategies import Example, changed_files, valid_files
from gmljp2_reference import Status
from gmljp2_reference.engine.rule import Rule
from gmljp2_reference.profiles import PROFILES, all_rules
from gmljp2_reference.schemas.mirror import has_mirror

_VALID_EXAMPLES_FACTOR = 10
_FOUND = (Status.FAIL, Status.WARN)
_CASES_LISTED = 6
_CASES_ATTACHED = 2


@dataclass(frozen=True)
class Judged:
    case: Case
    statuses: dict[str, Status]
    findings: dict[str, str]
    mismatches: dict[str, str]


Explore = Callable[[SearchStrategy[Example], int], None]
Judge = Callable[[Container[str]], list[Judged]]


@pytest.fixture(scope="session")
def judge(corpus: list[Case], pytestconfig: pytest.Config) -> Judge:
    """Judges the cases of some profiles, each once in a run."""

    def run(profiles: Container[str]) -> list[Judged]:
        cases = {case.id: case for case in corpus if case.profile in profiles}
        found = pytestconfig.stash[RUN].shared.once(f"{CASES_OF}our validator", cases, _judged)
        return [Judged(case, *one) for case, one in zip(cases.values(), found, strict=True)]

    return run


def _judged(case: Case) -> tuple[dict[str, Status], dict[str, str], dict[str, str]]:
    result = judge_case(case)
    findings = {r.id: r.findings[0].message for r in result.results if r.status in _FOUND}
    return {r.id: r.status for r in result.results}, findings, mismatches(case, result)


@pytest.fixture
def explore(request: pytest.FixtureRequest) -> Explore:
    """Judges fresh examples. A failure is shrunk, and printed as the scene and the fault that make it."""

    def run(examples: SearchStrategy[Example], factor: int) -> None:
        count = factor * request.config.getoption("--examples")

        @seed(f"{request.config.getoption('--seed')} {request.node.name}")
        @settings(max_examples=count, deadline=None, database=None, suppress_health_check=list(HealthCheck))
        @given(examples)
        def holds(example: Example) -> None:
            with TemporaryDirectory() as folder:
                case = write_case("fresh", "", example.specimen, Path(folder))
                assert mismatches(case, judge_case(case)) == {}

        holds()

    return run


@pytest.mark.parametrize("rule", all_rules().values(), ids=lambda rule: rule.id)
def test_requirement(rule: Rule, judge: Judge, explore: Explore, request: pytest.FixtureRequest) -> None:
    judged = judge([profile for profile in PROFILES if rule.id in rule_ids(profile)])
    cases = [entry for entry in judged if rule.id in entry.statuses]
    listed = _most_telling(rule, cases)
    label(rule.standard, rule.id, REFERENCE, rule)
    for entry in listed[:_CASES_ATTACHED]:
        attach_case(entry.case, _shown(rule, entry)["text"])
    status = "fail"
    try:
        if rule.needs_schemas and not has_mirror():
            status = "not checked"
            pytest.skip("needs the XSDs")
        _holds_on_corpus(rule, cases)
        if faults := [fault for fault in all_faults() if rule.id in fault.expect.fails | fault.expect.warns]:
            explore(changed_files(faults), 1)
        status = "manual" if rule.method == "manual" else "pass"
    finally:
        examples = tuple(_shown(rule, entry) for entry in listed)
        asked = wording(Role.VALIDATOR, rule.id)
        record(
            request,
            TopicOutcome(REFERENCE, rule.standard, rule.id, status, len(cases), "", "", examples, asked),
        )


def _most_telling(rule: Rule, cases: list[Judged]) -> list[Judged]:
    """The cases that were misjudged, then those that break this rule and least else."""
    found = (entry for entry in cases if rule.id in entry.mismatches or rule.id in entry.findings)
    return sorted(found, key=lambda entry: (rule.id not in entry.mismatches, len(entry.findings)))[
        :_CASES_LISTED
    ]


def _shown(rule: Rule, entry: Judged) -> Shown:
    if rule.id in entry.mismatches:
        return Shown(case=entry.case.id, status="wrong", text=entry.mismatches[rule.id])
    text = f"{entry.statuses[rule.id]}s, as it should: {entry.findings[rule.id]}"
    return Shown(case=entry.case.id, status="correct", text=text)


def _holds_on_corpus(rule: Rule, cases: list[Judged]) -> None:
    wrong = {entry.case.id: entry.mismatches[rule.id] for entry in cases if rule.id in entry.mismatches}
    assert wrong == {}
    seen = {entry.statuses[rule.id] for entry in cases}
    if rule.method == "manual":
        assert Status.MANUAL in seen, "no case lists it for inspection"
        return
    if rule.method == "auto":
        assert any(rule.id in entry.case.passes for entry in cases), "no case was made to pass it"
    elif has_mirror():  # a group's member may need the XSDs
        assert Status.PASS in seen, "no case passes it"
    broken = [entry for entry in cases if expected_status(entry.case, rule) in (Status.FAIL, Status.WARN)]
    assert broken, "no case breaks it"


@pytest.mark.parametrize("profile", PROFILES)
def test_valid_scenes(profile: str, explore: Explore) -> None:
    label("Whole files", f"Valid scenes of profile {profile}", "reference")
    explore(valid_files(profile), _VALID_EXAMPLES_FACTOR)


def test_no_case_ends_in_an_error(judge: Judge) -> None:
    label("Whole files", "No case ends in an error", "reference")
    assert {
        entry.case.id: entry.mismatches["error"] for entry in judge(PROFILES) if "error" in entry.mismatches
    } == {}
