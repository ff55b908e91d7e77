"""What findings say, and the options that the corpus cannot exercise."""

import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from gmljp2_corpus.building import all_recipes
from gmljp2_generators.recipes.families import DGIWG
from gmljp2_reference import Status, Verdict, describe, validate
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.runner import judge
from gmljp2_reference.geo.crs import epsg_crs, parse_srs_name
from gmljp2_reference.gml.coverage import find_coverages
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.io.xml import parse_xml
from gmljp2_reference.limits import XML_BYTES, LimitExceeded
from gmljp2_reference.profiles import all_rules, rules_of

RECIPES = {recipe.id: recipe for recipe in all_recipes()}


def source_of(case_id):
    files = RECIPES[case_id].build().files
    return BytesSource(files.data, files.name, dict(files.beside))


@pytest.mark.parametrize(
    ("case_id", "rule", "words"),
    [
        (
            "dgiwg/limits/swapped",
            "DGIWG-A.3.1.6",
            "gml:high is 31 47, expected 47 31 (width and height are swapped)",
        ),
        ("dgiwg/limits/from-one", "DGIWG-A.3.1.6", "the limits count from 1"),
        ("dgiwg/origin/at-pixel-corner", "DGIWG-D.2.2.1.2", "half a pixel"),
        ("dgiwg/origin/at-pixel-corner", "DGIWG-D.2.2.1.2", "expected its centre, 47.7495 10.2505"),
        ("dgiwg/envelope/in-pixels", "DGIWG-D.2.2.1.2", "the envelope is in pixels"),
        ("dgiwg/axis-order/vectors-exchanged", "DGIWG-D.2.2.1.2", "the two offset vectors are exchanged"),
        ("dgiwg/axis-order/latitude-beyond-90", "DGIWG-A.3.1.5", "latitude beyond 90"),
        ("dgiwg/axis-order/longitude-first", "DGIWG-A.3.1.5", "metadata's extent"),
        ("dgiwg/coordinates/decimal-comma", "DGIWG-A.3.1.3", "decimal comma in '47,7495'"),
        ("dgiwg/coordinates/decimal-comma-in-gml-coordinates", "DGIWG-A.3.1.3", "decimal comma"),
        ("dgiwg/envelope/decimal-comma-in-gml-coordinates", "DGIWG-D.2.2.1.2", "decimal comma"),
        ("dgiwg/coordinates/no-break-space", "DGIWG-A.3.1.3", "a no-break space"),
        ("dgiwg/envelope/rounded", "DGIWG-D.2.2.1.2", "too few digits"),
        ("dgiwg/envelope/from-upper-left", "DGIWG-D.2.2.1.2", "least of each coordinate in lowerCorner"),
        ("dgiwg/metadata/in-unlabelled-box", "DGIWG-E.1", "in an association box with a label"),
        ("dgiwg/extent/decimal-comma", "DGIWG-E.2.2", "decimal comma"),
        ("dgiwg/geojp2/corner-marked-as-point", "GEOJP2-AGREES", "half a pixel"),
        ("dgiwg/srs-name/x-ogc", "DGIWG-D.2.4", "expected 'http://www.opengis.net/def/crs/EPSG/0/4326'"),
        ("dgiwg/crs/deprecated", "DGIWG-D.2.4", "deprecated in favour of EPSG:31467"),
        ("dgiwg/classification/in-capitals", "DGIWG-C.1.5.1", "expected 'topSecret'"),
        ("dgiwg/range-set/record-interleaved", "OGC-08-085-18", "Table D.4 allows it, and prevails"),
    ],
)
def test_finding_names_the_cause(case_id, rule, words):
    findings = validate(source_of(case_id), "dgiwg")[rule].findings
    assert any(words in finding.message for finding in findings), findings


def test_finding_gives_the_line_and_the_box():
    source = source_of("dgiwg/limits/swapped")
    (finding,) = validate(source, "dgiwg")["DGIWG-A.3.1.6"].findings
    box = source.read(finding.offset, source.size)
    assert (box[4:8], finding.document) == (b"xml ", "gml.root-instance")
    assert b"<gml:high>31 47</gml:high>" in box[8:].split(b"\n")[finding.line - 1]


def test_decimal_comma_is_never_read_as_a_position():
    assert describe(source_of("dgiwg/coordinates/decimal-comma"))["images"][0]["geotransform"] is None


def test_user_can_extend_the_crs_list():
    result = validate(source_of("dgiwg/crs/outside-the-tables"), "dgiwg", allow_crs=(25832,))
    assert result["DGIWG-D.2.4"].status == Status.PASS


def test_user_can_supply_a_code_list():
    result = validate(
        source_of("dgiwg/classification/national-keyword"), "dgiwg", allow_classification=("hemlig",)
    )
    assert result.ids(Status.FAIL) == set()


def test_without_schemas_only_schema_rules_are_unchecked(tmp_path):
    result = validate(source_of("dgiwg/colour/grey"), "dgiwg", schemas=tmp_path)
    assert result.ids(Status.NOT_CHECKED) == {"OGC-08-085-XSD", "DGIWG-E.2.1-XSD", "DGIWG-A.2"}
    assert result.verdict == Verdict.INCOMPLETE


def test_threads_get_the_same_results(schemas, tmp_path):
    mirror = shutil.copytree(schemas, tmp_path / "mirror", copy_function=shutil.copyfile)  # not yet compiled
    sources = [source_of(case_id) for case_id in ("dgiwg/colour/grey", "dgiwg/collection/space-in-id")] * 8
    with ThreadPoolExecutor(4) as pool:
        results = pool.map(lambda source: validate(source, "dgiwg", schemas=mirror), sources)
    assert [result["OGC-08-085-XSD"].status for result in results] == [Status.PASS, Status.FAIL] * 8


def test_missing_companion_is_an_error_that_names_it(tmp_path):
    result = validate(source_of("dgiwg/colour/grey"), "dgiwg", metadata=tmp_path / "absent.xml")
    assert result.verdict == Verdict.ERROR
    assert "absent.xml" in result.error


def test_crash_of_one_rule_is_an_error_and_spares_the_others():
    rules = [*rules_of("jp2"), replace(all_rules()["DGIWG-A.3.1.6"], check=lambda _: [1 / 0])]
    result = judge(Delivery(source_of("dgiwg/colour/grey")), rules)
    assert (result.verdict, result["JP2-I.5.1"].status) == (Verdict.ERROR, Status.PASS)
    assert "DGIWG-A.3.1.6 crashed: ZeroDivisionError" in result.error


@pytest.mark.parametrize(
    ("text", "form", "epsg"),
    [
        ("urn:ogc:def:crs:EPSG:6.6:32612", "urn", 32612),
        ("urn:ogc:def:crs,crs:EPSG::4326,crs:EPSG::5773", "urn", 4326),
        (" http://www.opengis.net/def/crs/EPSG/0/4326\n", "http", 4326),
        ("EPSG:4326", "misspelt", 4326),
        ("http://www.opengis.net/def/crs/EPSG/4326", "misspelt", 4326),
        ("urn:ogc:def:epsg:6.6:crs:4326", "misspelt", 4326),
        ("urn:EPSG:geographicCRS:4326", "misspelt", 4326),
        ("4326", "misspelt", None),
        ("gmljp2://xml/crs.gml#crs4326", "definition", None),
    ],
)
def test_srs_name_forms(text, form, epsg):
    assert (parse_srs_name(text).form, parse_srs_name(text).epsg) == (form, epsg)


@pytest.mark.parametrize(
    ("code", "north_first"),
    [(4326, True), (32637, False), (3395, False), (3035, True), (5041, False), (32661, True), (2193, True)],
)
def test_axis_order_of_the_register(code, north_first):
    assert epsg_crs(code).north_first is north_first


def test_southing_and_westing_are_put_on_the_globe():
    ((longitude, latitude),) = epsg_crs(2065).to_degrees([(1_043_000, 743_000)])
    assert (longitude, latitude) == pytest.approx((14.42, 50.09), abs=0.02)  # Prague


def test_links_cannot_multiply_a_document():
    member = '<coverage><domainSet xmlns:x="http://www.w3.org/1999/xlink" x:href="#g"/></coverage>'
    shared = f'<Grid id="g">{" " * (XML_BYTES.most // 50)}</Grid>'
    assert len(find_coverages(parse_xml(f"<a>{shared}{member * 40}</a>".encode(), "a.xml").root)) == 40
    with pytest.raises(LimitExceeded):
        find_coverages(parse_xml(f"<a>{shared}{member * 60}</a>".encode(), "a.xml").root)


def test_info_reads_the_truth_of_every_valid_scene():
    for recipe in (recipe for recipe in DGIWG.recipes if recipe.change is None):
        specimen = recipe.build()
        images = describe(BytesSource(specimen.files.data))["images"]
        for found, truth in zip(images, specimen.truth["images"], strict=True):
            assert found["geotransform"] == pytest.approx(truth["geotransform"], abs=1e-8), recipe.id
            keys = ("width", "height", "components", "epsg")
            assert [found[key] for key in keys] == [truth[key] for key in keys], recipe.id


@pytest.mark.usefixtures("schemas")
def test_a_schema_error_names_a_decimal_comma():
    findings = validate(source_of("dgiwg/extent/decimal-comma"), "dgiwg")["DGIWG-E.2.1-XSD"].findings
    assert "a decimal comma: write '10.24998'" in findings[0].message


@pytest.mark.parametrize(
    ("where", "has_ids", "pattern"),
    [
        (
            "(//gml:RectifiedGrid)[2]",
            True,
            r"RectifiedGrid in the coverage ('\w+') .* in the coverage (?!\1)'",
        ),
        ("(//gml:RectifiedGrid)[2]", False, r"coverage at line (\d+) .* in the coverage at line (?!\1 )"),
        ("(//gml:RectifiedGrid)[1]", True, r"of Point is .* that of RectifiedGrid is"),
    ],
)
def test_srs_names_of_two_coverages_name_them(where, has_ids, pattern):
    draft = DGIWG.render(replace(DGIWG.base, images=2))
    draft.gml.set_attribute(where, "srsName", "urn:ogc:def:crs:OGC:1.3:CRS84")
    if not has_ids:
        draft.gml.set_attribute("//gmljp2:GMLJP2RectifiedGridCoverage", "gml:id", None)
    result = validate(BytesSource(draft.files().data, "two.jp2"), "dgiwg")
    assert any(re.search(pattern, finding.message) for finding in result["DGIWG-D.2.4"].findings)
    (urn,) = result["OGC-08-085-6"].findings
    assert "DGIWG" not in urn.message  # whose Table D.9 lacks CRS84
