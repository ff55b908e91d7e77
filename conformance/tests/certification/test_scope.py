"""What a verdict covers: the whole corpus, every requirement, fresh cases and large ones."""

import json
import shlex
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from gmljp2_conformance.certification.certifying import Plan, certify
from gmljp2_conformance.certification.protocol.messages import Claims
from gmljp2_conformance.certification.protocol.outcomes import Role
from gmljp2_conformance.certification.tasks.selection import tasks_for
from gmljp2_conformance.certification.tools.finding import find_tool
from gmljp2_corpus.large import LARGE_RECIPES
from gmljp2_corpus.manifest import SHIPPED, load_cases, write_manifest
from gmljp2_generators.catalogue import all_faults
from gmljp2_reference import Status, validate

GREY, WIDE = "dgiwg/colour/grey", "dgiwg/large/wide"
ADAPTER = """
import json, sys
from hashlib import sha256
from pathlib import Path
from gmljp2_conformance.certification.adapters import reference
from gmljp2_conformance.certification.adapters.serving import Declined, serve
from gmljp2_conformance.certification.grading.reader import ALL_ABILITIES
from gmljp2_corpus.manifest import load_cases

def answer(task):
{body}

claims = {{"abilities": ALL_ABILITIES}} if {role!r} == "reader" else {claims}
serve({{"name": "t", "version": "1", "roles": {{{role!r}: claims}}}}, {{{role!r}: answer}})
"""
BY_HEART = """
known = {{case.hashes[case.file]: case.fails for case in load_cases(Path({corpus!r}))}}
return {{"failed": sorted(known.get(sha256(Path(task["input"]).read_bytes()).hexdigest(), ()))}}
"""


@pytest.fixture
def tool(tmp_path):
    def define(role, body, **claims):
        indented = "\n".join(f"    {line}" for line in body.strip().splitlines())
        (tmp_path / "t.py").write_text(ADAPTER.format(role=role, body=indented, claims=claims))
        (tmp_path / "t.toml").write_text(f"adapter = {json.dumps([sys.executable, str(tmp_path / 't.py')])}")
        return tmp_path / "t.toml"

    return define


@pytest.fixture
def by_heart(tool, small_corpus):
    return tool("validator", BY_HEART.format(corpus=str(small_corpus)), requirements=["*"])


@pytest.fixture
def with_wide(whole, small_corpus, tmp_path_factory, monkeypatch):
    monkeypatch.setattr("gmljp2_corpus.large.cache_folder", lambda: tmp_path_factory.getbasetemp() / "large")
    whole(small_corpus, large=[recipe for recipe in LARGE_RECIPES if recipe.id == WIDE])


def headline():
    return Path("out/report.html").read_text(encoding="utf-8").partition("<h1>")[2].partition("</h1>")[0]


def fresh(result):
    return {case["id"]: case["outcome"] for case in result["cases"] if "/fresh/" in case["id"]}


def test_one_case_of_the_corpus_is_incomplete_and_says_of_how_many(gmljp2, certified, fake, whole):
    whole(SHIPPED)
    gmljp2("corpus", "export", "one", "--case", GREY)
    code, result = certified(fake("none"), "--role", "reader", "--corpus", "one")
    share = result["record"]["reader"]["cases"]
    assert (code, share["run"], result["seed"]) == (3, 1, None)
    assert share["of"] > 500
    assert f"1 of {share['of']} cases" in result["summary"]
    assert f"1 of {share['of']} cases" in headline()


def test_a_copy_of_the_corpus_counts_but_not_with_other_answers(gmljp2, certified, by_heart, small_corpus):
    gmljp2("corpus", "export", "copy", "--corpus", small_corpus)
    code, result = certified(by_heart, "--corpus", "copy")
    assert (code, result["scope"], headline()) == (0, "", "Conforms")
    cases = load_cases(Path("copy"))
    write_manifest([replace(c, warns=frozenset({"X"})) if c.id == GREY else c for c in cases], Path("copy"))
    code, result = certified(by_heart, "--corpus", "copy")
    assert (code, result["scope"]) == (3, f"{len(result['cases']) - 1} of {len(result['cases'])} cases")


def test_a_validator_of_one_requirement_is_incomplete(certified, fake):
    code, result = certified(fake("none"), "--role", "validator")
    assert (code, list(result["roles"][0]["outcomes"])) == (3, ["correct"])
    assert headline().startswith("Conformance not established (1 of 1")


def test_a_validator_that_names_nothing_is_certified_for_verdicts_only(certified, tool):
    body = 'return {"verdict": reference.judge(task)["verdict"]}'
    code, result = certified(tool("validator", body, requirements=["*"]))
    assert (code, headline()) == (0, "Conforms (for verdicts only)")
    assert "conforms to dgiwg (for verdicts only)" in result["summary"]


def test_a_validator_may_name_what_a_defect_hides_but_not_what_the_file_meets(certified, tool, deviations):
    body = """
from gmljp2_reference import Status, validate
result = validate(task["input"], task["profile"])
failed = result.ids(Status.FAIL)
return {{"failed": sorted(failed and failed | result.ids(Status.{}))}}
"""
    assert certified(tool("validator", body.format("NOT_CHECKED"), requirements=["*"]))[0] == 0
    code, result = certified(tool("validator", body.format("PASS"), requirements=["*"]))
    assert (code, {aspect for _, aspect in deviations(result)}) == (1, {"naming"})


@pytest.mark.parametrize(("profiles", "told"), [((), "jp2"), (("dgiwg",), "dgiwg")])
def test_a_validator_meets_the_rules_that_a_profile_takes_over(profiles, told):
    tasks = tasks_for(
        Role.VALIDATOR, Claims(requirements=("J2K-A.5.1",), profiles=profiles), "dgiwg", load_cases()
    )
    beneath = [task.case for task in tasks if task.case.id.startswith("jp2/") and "@" not in task.case.id]
    assert {(case.profile, case.valid) for case in beneath} == {(told, False)}


@pytest.mark.parametrize("profiles", [(), ("dgiwg",), ("jp2", "dgiwg")])
def test_a_validator_meets_a_rule_that_is_taken_over_under_the_profile_itself(profiles):
    claims = Claims(requirements=("J2K-B.10",), profiles=profiles)
    cases = [task.case for task in tasks_for(Role.VALIDATOR, claims, "dgiwg", load_cases())]
    assert any(case.profile == "dgiwg" and "J2K-B.10" in case.fails for case in cases)
    assert len({case.id for case in cases}) == len(cases)


def test_fresh_cases_catch_a_validator_that_has_learnt_the_corpus(
    certified, gmljp2, by_heart, whole, small_corpus
):
    whole(small_corpus, fresh=4)
    (code, first), (_, second) = certified(by_heart), certified(by_heart)
    assert (code, first["seed_is_drawn"], list(fresh(first).values())) == (1, True, ["correct", "wrong"] * 2)
    assert first["seed"] != second["seed"]
    again = certified(by_heart, "--seed", first["seed"])[1]
    assert (fresh(again), again["seed_is_drawn"]) == (fresh(first), False)
    failure = next(case for case in first["cases"] if case["outcome"] == "wrong")
    assert gmljp2(*shlex.split(failure["evidence"]["reproduce"])[1:]).exit_code == 1


def test_an_interrupted_run_keeps_its_seed(certified, by_heart, small_corpus, tmp_path):
    plan = Plan(tool=find_tool(str(by_heart)), profile="dgiwg", out=tmp_path / "out", corpus=small_corpus)
    seed = certify(plan)["seed"]  # which leaves its journal
    assert certified(by_heart)[1]["seed"] == seed
    assert certified(by_heart)[1]["seed"] != seed


def test_a_baseline_holds_the_fresh_cases_of_its_own_seed(certified, gmljp2, by_heart, whole, small_corpus):
    whole(small_corpus, fresh=2)
    for seed in (7, 8):
        certified(by_heart, "--seed", seed, out=str(seed))
    faults = json.dumps([fault.id for fault in all_faults()])
    Path("reasons.toml").write_text(f'[[deviation]]\nreason = "It parses nothing."\ncases = {faults}\n')
    write = ("baseline", "write", "-o", "known.json", "--reasons", "reasons.toml")
    assert gmljp2(*write, "7/result.json", "8/result.json").exit_code == 2
    assert gmljp2(*write, "7/result.json").exit_code == 0
    other = gmljp2("baseline", "check", "8/result.json", "--baseline", "known.json")
    assert (other.exit_code, "certify with --seed 7" in other.output) == (0, True)
    known = json.loads(Path("known.json").read_bytes())
    Path("known.json").write_text(json.dumps(known | {"groups": []}))
    assert gmljp2("baseline", "check", "7/result.json", "--baseline", "known.json").exit_code == 1


def test_a_kit_holds_fresh_and_large_cases(certified, gmljp2, with_wide, monkeypatch):
    monkeypatch.setattr("gmljp2_conformance.certification.tasks.scope.FRESH_CASES", 2)
    gmljp2("kit", "kit", "--profile", "dgiwg", "--role", "validator", "--seed", 7)
    result = certified("kit")[1]
    assert {WIDE, "dgiwg/fresh/7/000", "dgiwg/fresh/7/001"} < {case["id"] for case in result["cases"]}
    assert (result["seed"], result["scope"]) == (7, "")
    assert gmljp2("certify", "kit", "--profile", "dgiwg", "--out", "out", "--seed", 8).exit_code == 2
    heading = json.loads(Path("kit/kit.json").read_bytes())
    heading["additions"]["tasks"][f"validator {WIDE}"] = "of another release"
    Path("kit/kit.json").write_text(json.dumps(heading))
    assert certified("kit")[1]["corpus"]["not_in_kit"] == 1


def test_a_reader_with_a_limit_fails_a_large_case_whose_file_is_not_kept(
    certified, tool, with_wide, deviations
):
    body = """
if Path(task["input"]).stat().st_size > 1 << 16:
    raise Declined("refused", "too large")
return reference.read(task)
"""
    code, result = certified(tool("reader", body))
    assert (code, list(deviations(result))) == (1, [(WIDE, "reading")])
    (kept,) = (path for path in Path("out/failures").rglob("*") if path.is_file())
    assert f"corpus export --large --case {WIDE}" in kept.read_text()


def test_size_is_no_option_that_a_writer_may_lack(certified, tool, with_wide, schemas):
    cases = ("--case", GREY, "--case", WIDE)
    assert certified("reference", "--role", "writer", *cases)[1]["roles"][0]["outcomes"] == {"correct": 2}
    code, result = certified(tool("writer", "return reference.write(task)", unsupported=["large"]))
    assert code == 3
    assert f"declines {WIDE}" in result["summary"]


@pytest.mark.parametrize("rasters", ["inspire-oi", "inspire-el"])
def test_a_validator_that_lists_only_a_data_set_profile_gets_the_broken_rasters(rasters):
    profile, corpus = f"{rasters}-dataset", load_cases()
    tasks = tasks_for(Role.VALIDATOR, Claims(requirements=("*",), profiles=(profile,)), profile, corpus)
    assert {task.case.profile for task in tasks} == {profile}
    lent = [task.case for task in tasks if task.case.id.startswith(f"{rasters}/")]
    plain = (case for case in corpus if case.profile == rasters and "edition" not in case.options)
    broken = {rule for case in plain for rule in case.fails}
    assert {rule for case in lent for rule in case.fails} == broken
    for case in (case for case in lent if "/tiff-coverage/" in case.id):
        assert case.fails <= validate(case.path, profile, **case.validate_options()).ids(Status.FAIL), case.id


def test_a_reader_gets_no_jpeg_2000_under_elevation():
    tasks = tasks_for(Role.READER, Claims(), "inspire-el", load_cases())
    assert {task.case.path.suffix for task in tasks} == {".tif"}
