"""The data set profile: real files, the forms of a delivery, conformance classes, and damaged documents."""

import random
from copy import deepcopy
from dataclasses import replace

import pytest
from lxml import etree

from gmljp2_generators.builders.data_set import render_data_set
from gmljp2_generators.recipes.families import INSPIRE_DATA_SET, INSPIRE_OI
from gmljp2_generators.scenes.choosing import SeededChooser
from gmljp2_generators.scenes.data_set import DataSetScene
from gmljp2_reference import Status, validate
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.profiles import all_rules, rules_of
from gmljp2_reference.schemas.validation import schema_for

PROFILE = "inspire-oi-dataset"
FULL = DataSetScene(count=2, aggregate=True, mosaic="Single", accuracy=True, retired=True)
URI = "http://inspire.ec.europa.eu/conformance-class"
SECOND_FILE = "//*[@gml:id='tile-2']//gml:fileReference"


def judged(draft, folder, **options):
    files = draft.files()
    companions = {option: folder / name for option, name in files.companions.items()}
    return validate(files.write(folder), PROFILE, **companions, **options)


def own(result, status):
    return {i.removeprefix("INSPIRE-OI-") for i in result.ids(status) if all_rules()[i].method != "group"}


def said(result, rule):
    return [finding.message for finding in result[f"INSPIRE-OI-{rule}"].findings]


def test_a_full_data_set_passes_every_test_of_its_own(tmp_path, schemas):
    result = judged(render_data_set(FULL), tmp_path)
    of_rasters = {rule.id for rule in rules_of("inspire-oi")}
    not_passed = {r.id: r.status for r in result.results if r.id not in of_rasters and r.status != "pass"}
    expected = {"3.4": "manual", "5.2": "not-applicable", "5.3": "manual"}  # the regulation lists its CRS
    assert not_passed == {f"INSPIRE-OI-A.{test}": status for test, status in expected.items()}
    assert result.verdict == "pass"


def test_without_xsds_only_schema_validity_is_not_checked(tmp_path):
    result = judged(render_data_set(FULL), tmp_path, schemas=tmp_path)
    assert own(result, Status.NOT_CHECKED) == {"A.8.6", "TG3"}


def test_a_test_that_needs_more_names_its_option(tmp_path):
    result = judged(render_data_set(replace(FULL, companions=())), tmp_path)
    options = {"--previous": "A.3.1 A.3.2", "--capabilities": "A.2.4 A.7.1 TG9", "--sld": "TG9"}
    for option, rules in (options | {"--metadata": "A.4.1 A.4.2 TG3 TG4 TG5"}).items():
        for rule in rules.split():
            assert result[f"INSPIRE-OI-{rule}"].status == Status.NOT_CHECKED
            assert option in said(result, rule)[0]


@pytest.mark.parametrize(
    ("option", "xsd"),
    [("capabilities", "wms/1.3.0/capabilities_1_3_0.xsd"), ("sld", "sld/1.1.0/StyledLayerDescriptor.xsd")],
)
def test_the_view_service_documents_are_valid(option, xsd, schemas):
    schema = schema_for(Options(schemas=schemas), f"http://schemas.opengis.net/{xsd}")
    for seed in range(6):
        draft = render_data_set(INSPIRE_DATA_SET.draw(SeededChooser(seed)))
        schema.assertValid(etree.fromstring(draft.companions[option].to_bytes()))


def test_results_are_given_per_conformance_class(tmp_path, schemas):
    draft = render_data_set(FULL)
    draft.gml.set_text("//oi:endLifespanVersion", "2001-01-01")
    del draft.companions["capabilities"]
    classes = judged(draft, tmp_path).to_json()["conformance_classes"]
    assert {one["uri"].removeprefix(URI): one["status"] for one in classes} == {
        "/ir/oi/as": "pass",
        "/ir/oi/rs": "not-checked",
        "/ir/oi/dc": "fail",
        "/ir/oi/md": "pass",
        "/ir/oi/ia": "manual",
        "/ir/oi/de": "pass",
        "/ir/oi/po": "not-checked",
        "/tg/oi/3.0": "pass",
        "/ir/oi/": "fail",
    }
    tests = sorted(rule.id for rule in rules_of(PROFILE) if rule.id.startswith("INSPIRE-OI-A."))
    assert sorted(test for one in classes[:-1] for test in one["rules"]) == tests


@pytest.mark.parametrize("coverage", ["path", "option"])
def test_findings_name_the_raster(coverage, tmp_path):
    draft = render_data_set(replace(FULL, count=3, coverage=coverage, geojp2=None))
    for index in (0, 2):
        draft.rasters[index].edits.append(lambda data: data[:-2] + bytes(2))
    findings = judged(draft, tmp_path)["J2K-A.4.4"].findings
    assert [finding.message.partition(":")[0] for finding in findings] == ["'tile-1.jp2'", "'tile-3.jp2'"]
    assert [finding.document for finding in findings] == [str(tmp_path / f"tile-{n}.jp2") for n in (1, 3)]


@pytest.mark.parametrize(
    "reference", ["absent.jp2", "../tile-2.jp2", "{outside}", "https://example.org/2.jp2"]
)
def test_a_raster_outside_the_folder_is_not_read(reference, tmp_path):
    draft = render_data_set(FULL)
    (tmp_path / "tile-2.jp2").write_bytes(b"not a raster")
    draft.gml.set_text(SECOND_FILE, reference.format(outside=tmp_path / "tile-2.jp2"))
    result = judged(draft, tmp_path / "delivery")
    assert result.verdict == "incomplete"
    assert "is not in or below" in said(result, "A.6.1")[0]


def test_a_raster_in_a_folder_below_is_found(tmp_path, schemas):
    draft = render_data_set(FULL)
    draft.rasters[1].raster_name = "more tiles/2.jp2"
    draft.gml.set_text(SECOND_FILE, "./more%20tiles/2.jp2")
    assert judged(draft, tmp_path).verdict == "pass"


def test_a_raster_finds_its_coverage_inside_an_aggregate(tmp_path, schemas):
    draft = render_data_set(replace(FULL, coverage="option"))
    for link in draft.gml.all("//oi:OrthoimageAggregation/oi:contributingOrthoimageCoverage"):
        name = link.attrib.pop(draft.gml.qualified("xlink:href"))[1:]
        link.append(draft.gml.first(f"//*[@gml:id='{name}']"))
    draft.gml.root = deepcopy(draft.gml.first("//*[@gml:id='whole']"))
    result = judged(draft, tmp_path)
    assert (result.verdict, own(result, Status.WARN)) == ("pass", set())


def test_a_message_is_a_data_set_of_one_coverage(tmp_path):
    path = INSPIRE_OI.valid(replace(INSPIRE_OI.base, coverage="message")).files.write(tmp_path)
    result = validate(path, PROFILE)
    assert own(result, Status.FAIL) == set()
    assert {"A.1.1", "A.1.6", "A.6.1", "TG6", "TABLE12"} <= own(result, Status.PASS)


@pytest.mark.parametrize("name", ["delivery", "delivery.zip"])
def test_a_folder_is_judged_once_by_its_gml(name, lay_out, validate_here):
    files = render_data_set(replace(FULL, record="beside", companions=("metadata",))).files()
    lay_out(name, files.contents())
    report = validate_here("--profile", PROFILE, name)
    assert (report.code, report.paths) == (3, [f"{name}/dataset.gml"])
    statuses = {result["id"]: result["status"] for result in report.files[0]["results"]}
    assert (statuses["INSPIRE-OI-TG6"], statuses["INSPIRE-OI-A.4.1"]) == ("pass", "pass")


def test_the_command_takes_the_companions(tmp_path, validate_here, schemas):
    files = render_data_set(FULL).files()
    files.write(tmp_path)
    options = [word for option, name in files.companions.items() for word in (f"--{option}", name)]
    assert validate_here("--profile", PROFILE, "--grid", "zoned", *options, files.name).code == 0


_GDAL = {"A.1.3", "A.1.4", "A.1.6"}  # its template has no real code, extent or acquisition time
_NAD27 = {"TG2", "A.2.1", "A.2.2", "A.2.3"}


@pytest.mark.parametrize(
    ("path", "gml", "fails"),
    [
        ("gdal-inspire/byte.jp2", "gdal-inspire/byte_oi.xml", _GDAL | _NAD27),
        ("gdal-inspire/byte.jp2", None, _NAD27),
        ("gdal-inspire/byte_oi.xml", None, _GDAL | _NAD27),
        ("gdal/utm_inspire_tg_oi.xml", None, _GDAL | _NAD27),
        ("gdal-inspire/stefan_full_rgba.jp2", "gdal-inspire/stefan_full_rgba_oi.xml", _GDAL | {"TG6"}),
        ("ogc-examples/minimalInstanceElevation.xml", None, {"A.1.1", "A.6.1", "A.8.6", "TG2"}),
    ],
)
def test_real_files(path, gml, fails, samples, schemas):
    result = validate(samples / "wild" / path, PROFILE, gml=gml and samples / "wild" / gml)
    assert own(result, Status.FAIL) == fails
    if fails > _GDAL:
        constraints = [message.partition(":")[0] for message in said(result, "A.1.6")]
        assert constraints == ["acquisitionTimeRequired", "domainExtentContainsGeographicElement"]


_TEXTS = (
    "",
    "0 0",
    "1e99 1e99",
    "-1",
    "nan",
    "0000-00-00",
    "9999-12-31T24:00:00-14:00",
    "#whole",
    "0 0 0 0 0 0 0 0",
)


def damage(document, chance):
    elements = list(document.root.iter())[1:]
    element, other = chance.choice(elements), chance.choice(elements)
    match chance.randrange(6):
        case 0:
            element.getparent().remove(element)
        case 1:
            element.addnext(deepcopy(element))
        case 2:
            element.tag = other.tag
        case 3:
            element[:] = [deepcopy(other)]
        case 4:
            element[:] = []
            element.set(
                document.qualified("xlink:href"), f"#{chance.choice(document.find('//@gml:id') or ['x'])}"
            )
        case _:
            chance.choice([e for e in elements if e.text]).text = chance.choice(_TEXTS)


@pytest.mark.parametrize("seed", range(4))
def test_damaged_documents_never_crash_a_rule(seed, tmp_path):
    chance, whole = random.Random(seed), render_data_set(INSPIRE_DATA_SET.draw(SeededChooser(seed)))
    for _ in range(8):
        draft = replace(whole, gml=deepcopy(whole.gml), companions=deepcopy(whole.companions))
        for document in (draft.gml, draft.gml, draft.gml, *draft.companions.values()):
            damage(document, chance)
        assert judged(draft, tmp_path).error is None
