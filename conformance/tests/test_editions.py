"""`--edition`: choosing one, what the reports say of it, and INSPIRE's CRS register."""

import json
import re
from dataclasses import replace

import pytest

from gmljp2_conformance.certification.protocol.messages import Claims
from gmljp2_conformance.certification.protocol.outcomes import Role
from gmljp2_conformance.certification.tasks.selection import tasks_for
from gmljp2_corpus.building import write_named
from gmljp2_generators.catalogue import all_faults
from gmljp2_generators.recipes.families import INSPIRE_EL, INSPIRE_OI_TIFF
from gmljp2_generators.scenes.inspire import HARZ_TM32
from gmljp2_generators.scenes.placement import Site
from gmljp2_reference import Status, validate
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.engine.editions import by_edition
from gmljp2_reference.engine.findings import fail, findings_in, warn
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.rules.inspire_crs.register import identifier_is_listed

EPSG = "http://www.opengis.net/def/crs/EPSG/0/"


@pytest.fixture
def raster(tmp_path):
    def write(family=INSPIRE_OI_TIFF, **fields):
        return family.valid(replace(family.base, coverage="path", **fields)).files.write(tmp_path)

    return write


@pytest.fixture
def in_25832(raster):
    return raster(site=HARZ_TM32.altered(epsg=25832))


@pytest.mark.parametrize(
    ("profile", "asked", "in_force"),
    [
        ("inspire-oi", None, "3.0"),
        ("inspire-oi", "current", "3.1"),
        ("inspire-oi-dataset", None, "3.0"),
        ("inspire-el", None, "3.0"),
        ("inspire-el", "current", "3.3"),
        ("inspire-el-dataset", None, "3.3"),
        ("inspire-el-dataset", "3.0", "3.0"),
        ("dgiwg", None, None),
    ],
)
def test_the_result_names_the_edition_in_force(in_25832, profile, asked, in_force):
    for path in (in_25832, "absent.tif"):
        assert validate(path, profile, edition=asked).to_json().get("edition") == in_force


@pytest.mark.parametrize(
    ("profile", "edition"),
    [("inspire-oi", "3.3"), ("inspire-el", "3.1"), ("dgiwg", "current"), (None, "3.0")],
)
def test_an_edition_that_the_profile_lacks_is_refused(run, in_25832, profile, edition):
    with pytest.raises(ValueError, match=edition):
        validate("absent.tif", profile, edition=edition)
    chosen = ["--edition", edition, *(["--profile", profile] if profile else [])]
    for result in (run("validate", *chosen, in_25832), run("requirements", *chosen)):
        assert (result.exit_code, result.stdout) == (2, "")
        assert edition in result.stderr


@pytest.mark.parametrize(
    ("output_format", "named"),
    [
        ("text", "edition 3.1"),
        ("json", '"edition": "3.1"'),
        ("jsonl", '"edition": "3.1"'),
        ("junit", '<property name="edition" value="3.1"/>'),
        ("html", "<dt>Edition</dt><dd>3.1</dd>"),
    ],
)
def test_each_report_names_the_edition_and_cites_it(run, in_25832, output_format, named):
    result = run("validate", "--profile=inspire-oi", "--edition=current", "--format", output_format, in_25832)
    assert result.exit_code == 0
    assert named in result.stdout
    cited = re.sub(r'"clauses": \{.*?\}', "", result.stdout)
    assert set(re.findall(r"Orthoimagery (3\.\d)", cited)) == (set() if output_format == "jsonl" else {"3.1"})


def test_a_finding_names_the_edition_that_would_not_make_it(run, strictly, in_25832):
    document = strictly(
        json.loads(run("validate", "--profile=inspire-oi", "--format=json", in_25832).stdout), "validate"
    )
    findings = [finding for result in document["files"][0]["results"] for finding in result["findings"]]
    assert {one["code"] for one in findings if one.get("not_in_edition") == "3.1"} == {"crs-not-listed"}
    assert all(("edition 3.1" in one["message"]) == ("not_in_edition" in one) for one in findings)


def test_a_finding_of_the_current_edition_alone_says_so_too(raster):
    path, rule = raster(INSPIRE_EL, surfaces=2), "INSPIRE-EL-5.5.1.2.4"
    assert validate(path, "inspire-el")[rule].status == Status.NOT_APPLICABLE
    (finding,) = validate(path, "inspire-el", edition="3.3")[rule].findings
    assert (finding.code, finding.not_in_edition) == ("several-fields", "3.0")


@pytest.mark.parametrize(
    ("today", "expected"),
    [
        ([fail("absent", "a"), fail("absent", "b")], "b"),
        ([fail("absent", "a"), fail("absent", "b, reworded")], "b"),
        ([fail("absent", "a")], "b (edition 3.1 would not make this finding)"),
        ([fail("absent", "a"), warn("absent", "b")], "b (edition 3.1 would only warn)"),
        ([fail("absent", "a"), fail("misspelt", "b")], "b (edition 3.1 would fail this for another reason)"),
    ],
)
def test_two_findings_at_one_place_are_told_apart(today, expected):
    in_2013 = [fail("absent", "a"), fail("absent", "b")]
    with Delivery(BytesSource(b""), "inspire-oi") as delivery:
        findings = by_edition(delivery, lambda edition: today if edition.is_current else in_2013)
        assert [one.message for one in findings] == ["a", expected]


def test_requirements_gives_the_clause_in_each_edition(run, strictly):
    chosen = ("INSPIRE-EL-TG2", "--profile=inspire-el", "--edition=current")
    (entry,) = strictly(json.loads(run("requirements", *chosen, "--format=json").stdout), "requirements")[
        "requirements"
    ]
    assert entry["clauses"] == {
        "3.0": "INSPIRE Elevation 3.0 E.2.2.1, TG requirement 10",
        "3.3": "INSPIRE Elevation 3.3 F.2.2.1, TG requirement 10",
    }
    assert entry["clause"] == entry["clauses"]["3.3"]
    assert all(clause in run("requirements", *chosen).stdout for clause in entry["clauses"].values())


def compound(horizontal, vertical):
    return f"http://www.opengis.net/def/crs-compound?1={EPSG}{horizontal}&2={EPSG}{vertical}"


def said_of(name, profile, edition, allowed=()):
    with Delivery(BytesSource(b""), profile, Options(edition=edition, allow_crs=allowed)) as delivery:
        return findings_in(identifier_is_listed(delivery, name, 0))


@pytest.mark.parametrize(
    ("name", "in_2013", "today"),
    [
        (f"{EPSG}3044", "", ""),
        (f"{EPSG}25833", "fail crs-not-listed", ""),
        (f"{EPSG}5621", "fail crs-not-listed", ""),
        (f"{EPSG}7423", "fail crs-not-listed", ""),
        (f"{EPSG}3067", "fail crs-not-listed", "warn crs-unverified"),
        (f"{EPSG}2154", "fail crs-not-listed", "warn crs-unverified"),
        (f"{EPSG}7837", "fail crs-not-listed", "warn crs-unverified"),  # Germany's heights
        (f"{EPSG}5555", "fail crs-not-listed", "warn crs-unverified"),  # 25832 with them
        (f"{EPSG}5703", "fail crs-not-listed", "fail crs-not-listed"),  # North America's
        (f"{EPSG}4326", "fail crs-not-listed", "fail crs-not-listed"),
        (f"{EPSG}99999", "fail crs-not-listed", "fail crs-not-listed"),
        (f"{EPSG}25832".replace("http", "https"), "fail crs-not-listed", ""),
        (f"{EPSG}4258".replace("http", "https"), "fail srs-name-misspelt", "fail srs-name-misspelt"),
        (f"{EPSG}25833".lower(), "fail crs-not-listed", "fail srs-name-misspelt"),
        ("EPSG:25834", "fail crs-not-listed", "warn crs-unverified, fail srs-name-misspelt"),
        ("a name", "fail srs-name-not-listed", "fail srs-name-not-listed"),
        (compound(3044, 5730), "", ""),
        (compound(25832, 9389), "fail crs-not-listed, fail crs-not-listed", ""),
        (compound(3044, 5773), "fail crs-not-listed", "fail crs-not-listed"),
        ("urn:ogc:def:crs,crs:EPSG::4258,crs:EPSG::5730", "fail srs-name-misspelt", "fail srs-name-misspelt"),
    ],
)
def test_an_identifier_under_each_edition(name, in_2013, today):
    for edition, expected, other, elsewhere in (
        ("3.0", in_2013, "3.3", today),
        ("3.3", today, "3.0", in_2013),
    ):
        findings = said_of(name, "inspire-el", edition)
        assert ", ".join(f"{one.status} {one.code}" for one in findings) == expected
        assert {one.not_in_edition for one in findings} <= {None if expected == elsewhere else other}


def test_allow_crs_extends_the_register_and_not_table_2():
    assert said_of(f"{EPSG}4326", "inspire-oi", "3.1", (4326,)) == []
    assert [one.not_in_edition for one in said_of(f"{EPSG}4326", "inspire-oi", "3.0", (4326,))] == ["3.1"]


@pytest.mark.parametrize(
    ("epsg", "east", "north"),
    [
        (25833, "400005", "5800005"),
        (3006, "674005", "6580005"),
        (3765, "460005", "5075005"),
        (3812, "649005", "671005"),
        (4083, "458005", "3110005"),
        (5015, "617005", "4178005"),
    ],
)
def test_a_raster_in_an_added_projection_does_not_fail(raster, epsg, east, north):
    result = validate(raster(site=Site(epsg, east, north, "10", "10")), "inspire-oi", edition="3.1")
    assert (result.verdict, result["INSPIRE-OI-TG2"].status) == ("pass", Status.PASS)
    assert not [
        one for rule in result.results for one in rule.findings if one.code.startswith(("axes-", "grid-"))
    ]


def test_a_validator_gets_the_cases_of_the_editions_that_it_declares(tmp_path):
    plain, current = "inspire-oi/crs/tm-easting-first", "inspire-oi/register/added-code"
    corpus = [write_named(fault, tmp_path) for fault in all_faults() if fault.id in (plain, current)]

    def given(profile, *editions):
        claims = Claims(requirements=("*",), profiles=("inspire-oi", profile), editions=editions)
        return {task.case.id for task in tasks_for(Role.VALIDATOR, claims, profile, corpus)}

    assert given("inspire-oi") == {plain}
    assert given("inspire-oi", "3.1") == {plain, current}
    assert current not in given("inspire-oi-dataset", "3.1")
