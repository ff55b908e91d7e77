"""Failures are grouped by what the failing cases share."""

import re

from gmljp2_reports.bug_report import bug_report, headline
from gmljp2_reports.causes import causes_of, unclaimed

REFUSED = {"aspect": "reading", "outcome": "refused", "message": "not a supported file format"}
WRONG = {"aspect": "samples", "outcome": "wrong", "message": "3 samples differ"}


def case(name, features, *checks, **evidence):
    checks = [
        {"requirements": []} | check for check in checks or [{"aspect": "samples", "outcome": "correct"}]
    ]
    described = {"id": name, "role": "reader", "description": "A file.", "valid": True}
    return described | {"features": ["grey", *features.split()], "checks": checks, "evidence": evidence}


def result(*cases):
    return {
        "tool": {"name": "acme", "version": "1"},
        "requirements": [],
        "cases": [case("plain", "bits:8"), *cases],
    }


def summary(*cases):
    return [
        (headline(cause), [case["id"] for case, _ in cause.failures]) for cause in causes_of(result(*cases))
    ]


def test_one_message_is_split_by_features_and_the_smallest_file_leads():
    assert summary(
        case("big", "bits:8 subsampled tiled", REFUSED, bytes=900),
        case("small", "bits:8 subsampled tiled lossy", REFUSED, bytes=100),
        case("tiles", "bits:8 tiled"),
        case("wide", "bits:32", REFUSED),
    ) == [
        ("Refuses files with subsampled components", ["small", "big"]),
        ("Refuses files with 32-bit samples", ["wide"]),
    ]


def test_two_features_that_fail_only_together_are_named_together():
    failing = [case(name, "bits:8 signed", WRONG | {"message": name}) for name in "ab"]
    assert summary(*failing, case("c", "bits:16 signed")) == [
        ("Wrong samples for files with 8-bit samples and signed samples", ["a", "b"])
    ]


def test_zones_that_each_have_one_case_are_one_cause():
    south = [case(str(code), f"epsg:{code}", WRONG) for code in (32701, 32702, 32703)]
    assert [text for text, _ in summary(*south, case("north", "epsg:32601"))] == [
        "Wrong samples for files with a southern UTM zone"
    ]


def test_a_feature_that_mostly_passes_is_not_blamed():
    assert summary(case("a", "tiled", WRONG), case("b", "tiled"), case("c", "tiled")) == [
        ("Wrong samples for the file a", ["a"])
    ]


def test_checks_that_fail_on_the_same_cases_are_one_cause():
    checks = [{"aspect": aspect, "outcome": "unsupported"} for aspect in ("crs", "position")]
    assert summary(case("a", "", *checks), case("b", "", *checks)) == [
        ("No CRS and position for every file that was tried for it", ["a", "b"])
    ]


def test_what_is_not_claimed_is_counted_and_is_no_cause():
    found = result(case("a", "", {"aspect": "voids", "outcome": "unsupported", "claimed": False}))
    assert (causes_of(found), unclaimed(found)) == ([], {("reader", "the tool does not claim voids"): 1})


def test_a_tool_cannot_close_a_block_of_the_bug_report():
    said = "x\n```\n@everyone\n````\n\x1b[2J"
    found = result(
        case("a", "", REFUSED | {"message": said}, file="a/input/image.jp2", log=said, tool_command=said)
    )
    text = bug_report(causes_of(found)[0], found)
    assert "@everyone" in text
    assert "\x1b" not in text
    assert "@everyone" not in re.sub(r"(?ms)^(`{3,})\w*\n.*?^\1`*$", "", text)


def test_a_feature_that_a_fresh_case_has_by_chance_is_not_blamed():
    fresh = [case(f"dgiwg/fresh/7/{number}", "epsg:3395", WRONG) for number in range(4)]
    assert [text for text, _ in summary(fresh[0])] == ["Wrong samples for the file dgiwg/fresh/7/0"]
    assert [text for text, _ in summary(*fresh)] == ["Wrong samples for files with EPSG:3395"]


def test_a_baseline_that_knows_only_some_of_the_cases_does_not_split_their_cause():
    (cause,) = causes_of(result(case("a", "signed", WRONG), case("b", "signed", WRONG | {"known": "Clips."})))
    assert (len(cause.failures), cause.reason) == (2, "Clips.")
