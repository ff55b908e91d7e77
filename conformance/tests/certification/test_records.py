"""Waivers, baselines and diffs."""

import json
from pathlib import Path

import pytest
from jsonschema import ValidationError

from gmljp2_conformance.certification.protocol.documents import DocumentError, checked
from gmljp2_conformance.certification.protocol.outcomes import Graded, Role
from gmljp2_conformance.certification.results.baseline import SHIPPED, SHIPPED_REASONS, Baseline
from gmljp2_conformance.certification.results.journal import Journal
from gmljp2_conformance.certification.results.reasons import load_reasons

REASONS = '[[deviation]]\nreason = "It never looks."\nmessage = "miss"\n'


@pytest.fixture
def results(certified, fake, tmp_path):
    (tmp_path / "reasons.toml").write_text(REASONS)
    for flaw in ("none", "passes-all"):
        certified(fake(flaw), "--role", "validator", out=flaw)
    return "none/result.json", "passes-all/result.json"


def test_a_waiver_is_recorded_and_earns_no_certificate(certified, fake, tmp_path):
    (tmp_path / "waivers.toml").write_text(REASONS)
    code, result = certified(fake("passes-all"), "--role", "validator", "--waivers", "waivers.toml")
    (failed,) = (case["id"] for case in result["cases"] if case["outcome"] == "wrong")
    assert (code, result["waivers"]) == (3, [{"reason": "It never looks.", "cases": [failed]}])
    assert certified(fake("fails-all"), "--role", "validator", "--waivers", "waivers.toml")[0] == 1


def test_a_baseline_needs_reasons_and_catches_new_and_stale_entries(gmljp2, results, strictly):
    good, bad = results

    def run(*words):
        ended = gmljp2("baseline", *words)
        return ended.exit_code, ended.output.partition(":")[0]

    assert run("write", bad, "-o", "known.json") == (1, "no reason")
    assert run("check", bad, "--baseline", "known.json") == (1, "new")
    assert run("write", bad, "-o", "known.json", "--reasons", "reasons.toml")[0] == 0
    assert run("write", bad, "-o", "known.json")[0] == 0  # the reason is kept
    assert strictly(json.loads(Path("known.json").read_bytes()), "baseline")["groups"]
    assert run("check", bad, "--baseline", "known.json")[0] == 0
    assert run("check", good, "--baseline", "known.json") == (1, "stale")
    assert run("check", bad)[0] == 3


def test_diff_tells_a_regression_from_a_repair(gmljp2, results, strictly):
    good, bad = results
    worse, better = (gmljp2("diff", *pair, "--format", "json") for pair in ((good, bad), (bad, good)))
    regression, repair = (strictly(json.loads(ended.output), "diff") for ended in (worse, better))
    assert (worse.exit_code, better.exit_code, gmljp2("diff", bad, bad).exit_code) == (1, 0, 0)
    assert [(c["aspect"], c["old"], c["new"]) for c in regression["regressed"]] == [
        ("DGIWG-C.1.1", "correct", "wrong")
    ]
    assert (len(repair["mended"]), repair["regressed"]) == (1, [])
    assert gmljp2("diff", good, "reasons.toml").exit_code == 2


def with_further_keys(document):
    """In every object but those that count outcomes."""
    if isinstance(document, dict):
        return {k: v if k == "outcomes" else with_further_keys(v) for k, v in document.items()} | {"later": 1}
    return list(map(with_further_keys, document)) if isinstance(document, list) else document


def test_our_documents_may_gain_keys_but_not_unnoticed(gmljp2, results, strictly):
    good, bad = results
    gmljp2("baseline", "write", bad, "-o", "known.json", "--reasons", "reasons.toml")
    for name, schema in ((bad, "certification"), ("known.json", "baseline")):
        later = with_further_keys(json.loads(Path(name).read_bytes()))
        Path(name).write_text(json.dumps(later))
        with pytest.raises(ValidationError, match="'later' was unexpected"):
            strictly(later, schema)
    assert gmljp2("diff", good, bad).exit_code == 1
    assert gmljp2("baseline", "check", bad, "--baseline", "known.json").exit_code == 0


@pytest.mark.parametrize(
    ("document", "schema", "part"),
    [
        ({"name": "t", "version": "1", "later": 1}, "tool", None),
        ({"deviation": [{"reason": "It never looks.", "later": 1}]}, "reasons", None),
        ({"verdict": "pass", "later": 1}, "adapter-protocol", "answer"),
        ({"images": [{"later": 1}]}, "adapter-protocol", "answer"),
    ],
)
def test_what_users_and_tools_write_may_not(document, schema, part):
    with pytest.raises(DocumentError, match="unknown key 'later'"):
        checked(document, schema, part)


def test_results_of_different_corpora_are_compared_where_they_overlap(gmljp2, certified, fake, results):
    gmljp2("corpus", "export", "earlier", "--case", "dgiwg/colour/grey")
    gmljp2("baseline", "write", results[0], "-o", "known.json")
    certified(fake("none"), "--role", "validator", "--corpus", "earlier", out="old")
    ended = gmljp2("diff", "old/result.json", results[0])
    assert ended.exit_code == 0
    assert "different corpora.\n0 regressed" in ended.output
    assert "cases are in the new result only" in ended.output
    assert gmljp2("baseline", "check", "old/result.json", "--baseline", "known.json").exit_code == 0


def test_the_journal_of_another_corpus_is_begun_again(tmp_path):
    graded = Graded("dgiwg/colour/grey", Role.READER, "dgiwg", "", True, (), 0, ())
    Journal(tmp_path, {"corpus": "earlier"}, fresh=False).add(graded)
    assert Journal(tmp_path, {"corpus": "earlier"}, fresh=False).earlier == [graded]
    assert Journal(tmp_path, {"corpus": "grown"}, fresh=False).earlier == []


@pytest.mark.parametrize(
    "path", sorted(SHIPPED.glob("*/*.json")), ids=lambda path: f"{path.parent.name}/{path.stem}"
)
def test_shipped_baselines_are_found_by_version_and_have_current_reasons(path):
    baseline = Baseline.load(path)
    assert Baseline.shipped(baseline.tool, baseline.version) == baseline
    assert set(baseline.reasons.values()) <= {each.reason for each in load_reasons(SHIPPED_REASONS)}
