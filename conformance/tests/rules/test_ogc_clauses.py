"""Single rules of GMLJP2 1.0, GMLJP2 2.x and GMLCOV, each on a small file with one edit."""

from dataclasses import replace
from types import SimpleNamespace

import pytest

from gmljp2_generators.builders.box_draft import BoxDraft, labelled_xml
from gmljp2_generators.builders.xml_draft import GML_3_1, NAMESPACES, XmlDraft
from gmljp2_generators.faults.esm.editing import DOCUMENT
from gmljp2_generators.faults.gml.editing import COVERAGE, GML, GRID, packed, srs_names
from gmljp2_generators.recipes.families import ESM, GMLJP2, GMLJP2_V1
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.engine.findings import findings_in
from gmljp2_reference.engine.runner import judge
from gmljp2_reference.gml.coverage import parse_coverage
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.io.xml import parse_xml
from gmljp2_reference.model.packaging import packaging
from gmljp2_reference.profiles import all_rules, rules_of
from gmljp2_reference.rules.shared.coverage_documents import gml_coverage_class
from gmljp2_reference.rules.shared.packaging import only_instance_data
from gmljp2_reference.rules.shared.schema_validity import validity

RULES = all_rules() | {rule.id: rule for rule in rules_of("gmljp2")}  # as no profile overrules them
PASS = {"pass"}
V1, V2, SENT = (GMLJP2_V1, {}), (GMLJP2, {}), (ESM, {"delivery": "multipart"})
TWO = (GMLJP2, {"images": 2})
SCHEMA = '<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:example"/>'


def files_of(scene, *edits):
    family, fields = scene
    draft = family.render(replace(family.base, width=8, height=6, **fields))
    for edit in edits:
        edit(draft)
    return draft.files()


def result_of(rule, data, profile="esm"):
    with Delivery(BytesSource(data, "image"), profile) as delivery:
        return judge(delivery, [RULES[rule]])[rule]


def told(result):
    return {f"{finding.status} {finding.code}" for finding in result.findings} or {result.status}


def members_by_link(draft):
    draft.gml.append("/*", "<gmljp2:extension/>")
    for number, member in enumerate(draft.gml.all("//gmljp2:featureMember")):
        draft.gml.first("//gmljp2:extension").append(member[0])
        member.set(draft.gml.qualified("xlink:href"), f"#coverage{number}")


def unlabelled_association(draft):
    draft.boxes.labelled("gml.data").children.append(BoxDraft("asoc", children=[BoxDraft("xml ", b"<a/>")]))


def box_before_bare_root(draft):
    root = draft.boxes.labelled("gml.root-instance").first("xml ")
    draft.boxes.labelled("gml.data").children[1:] = [labelled_xml("other", b"<a/>"), root]


def nil(text):
    values = f'<swe:NilValues><swe:nilValue reason="missing">{text}</swe:nilValue></swe:NilValues>'
    return GML.append("//swe:Quantity", f"<swe:nilValues>{values}</swe:nilValues>")


ROWS = {
    "v1 collection in another property": (
        V1, "OGC-05-047-7.1", [GML.rename("/*/gml:featureMember", "gml:location")], {"fail coverage-misplaced"}),
    "v1 function links to nothing": (
        V1, "OGC-05-047-7.2", [GML.append(COVERAGE, '<gml:coverageFunction xlink:href="#none"/>')],
        {"fail reference-dangling"}),
    "v1 low of one number": (
        V1, "OGC-05-047-7.2", [GML.text("//gml:low", "0")],
        {"fail coordinates-too-few", "not-checked limits-unreadable"}),
    "v1 association without a label": (
        V1, "OGC-05-047-8.1", [unlabelled_association], {"fail xml-box-unlabelled"}),
    "v1 box just before the root": (
        V1, "OGC-05-047-8.2", [box_before_bare_root],
        {"fail root-instance-missing", "warn box-before-root-instance"}),
    "nothing of GMLCOV": (V2, "OGC-08-085-1", [GML.remove("//gmlcov:rangeType")], {"fail gmlcov-unused"}),
    "second coverage without a grid": (TWO, "OGC-08-085-2", [GML.remove(f"({GRID})[2]")], PASS),
    "intervals of too many fields": (
        V2, "OGC-08-085-2",
        [GML.text("//swe:interval", "0 999"), GML.append(f"{COVERAGE}//swe:DataRecord", "<swe:field/>")],
        {"fail band-count-differs"}),
    "the ellipsoid of WGS 84": (
        V2, "OGC-08-085-6", [srs_names("http://www.opengis.net/def/ellipsoid/EPSG/0/7030")], PASS),
    "its code as a CRS": (
        V2, "OGC-08-085-6", [srs_names("http://www.opengis.net/def/crs/EPSG/0/7030")],
        {"fail crs-not-registered"}),
    "NaN among integers": (V2, "OGC-08-085-10", [nil("NaN")], {"fail nil-value-not-number"}),
    "placeholder in 2.1": (
        V2, "OGC-08-085-12", [GML.attribute("/*/gml:domainSet", "nilReason", "missing")],
        {"fail placeholder-differs"}),
    "linked members side by side": (TWO, "OGC-08-085-13", [members_by_link], PASS),
    "one codestream described twice": (
        TWO, "OGC-08-085-13", [GML.text("//gml:fileName", "gmljp2://codestream/0")],
        {"fail codestream-described-twice", "fail codestream-without-coverage"}),
    "three coverages for two codestreams": (
        (GMLJP2, {"images": 3}), "OGC-08-085-13",
        [GML.text("(//gml:fileName)[3]", "gmljp2://codestream/0"),
         lambda draft: draft.boxes.remove(draft.boxes.all("jp2c")[2])],
        {"fail coverage-without-codestream"}),
    "metadata of one attribute": (
        V2, "OGC-08-085-14", [GML.append(COVERAGE, '<gmlcov:metadata><a b="c"/></gmlcov:metadata>')], PASS),
    "feature with an id of GML 3.1": (
        V2, "OGC-08-085-15",
        [GML.append(COVERAGE, f'<gmljp2:feature><a xmlns="urn:a" xmlns:g="{GML_3_1}" g:id="a"/></gmljp2:feature>')],
        {"fail feature-in-gml-3-1"}),
    "link to a schema is no schema location": (
        V2, "OGC-08-085-26",
        [packed("a.xsd", SCHEMA), GML.attribute("//gml:rangeParameters", "xlink:href", "gmljp2://xml/a.xsd")],
        PASS),
    "schema includes an absent box": (
        V2, "OGC-08-085-26",
        [packed("a.xsd", SCHEMA.replace("/>", '><include schemaLocation="gmljp2://xml/b.xsd"/></schema>'))],
        {"fail schema-import-missing"}),
    "referenceable grid in GML's namespace": (
        (GMLJP2, {"grid": "array"}), "OGC-08-085-31", [GML.rename(GRID, "gml:ReferenceableGridByArray")],
        {"fail domain-unsuitable"}),
    "own root with both parts": (SENT, "OGC-09-146-23", [DOCUMENT.rename("/*", "sml:Coverage")], PASS),
    "own root without a range type": (
        SENT, "OGC-09-146-23", [DOCUMENT.rename("/*", "sml:Coverage"), DOCUMENT.remove("//gmlcov:rangeType")],
        {"fail root-not-gmlcov"}),
}  # fmt: skip


@pytest.mark.parametrize(("scene", "rule", "edits", "expected"), ROWS.values(), ids=ROWS)
def test_rule(scene, rule, edits, expected):
    assert told(result_of(rule, files_of(scene, *edits).data)) == expected


def test_root_instance_without_definitions_earns_a_pass():
    assert list(only_instance_data(packaging(Delivery(BytesSource(files_of(V2).data))))) == [True]


def test_wrong_file_structure_is_placed_on_its_line():
    data = files_of(V2, GML.text("//gml:fileStructure", "other")).data
    (finding,) = result_of("OGC-08-085-18", data).findings
    assert (
        data[finding.offset :].partition(b"<?xml")[2].split(b"\n")[finding.line - 1].startswith(b"<gml:fileS")
    )


def test_message_of_two_parts_need_not_be_closed_to_be_counted():
    data = files_of(SENT).data
    assert told(result_of("OGC-09-146-21", data[: data.rindex(b"\r\n--")])) == PASS


def test_parts_are_counted_from_one():
    gml_type = b"\r\nContent-Type: application/gml+xml"
    data = files_of(SENT).data.replace(gml_type, b"\r\nContent-Transfer-Encoding: other" + gml_type)
    (finding,) = result_of("OGC-09-146-19", data).findings
    assert "part 1 has" in finding.message


def test_inline_coverage_follows_the_axis_order():
    block = "<gml:DataBlock><gml:tupleList>1</gml:tupleList></gml:DataBlock>"
    edits = DOCUMENT.replace("//gml:File", block), DOCUMENT.text("//gml:pos", "100 10")
    data = files_of((ESM, {"delivery": "gml-path"}), *edits).data
    assert "fail axes-swapped" in told(result_of("OGC-09-146-13", data, "inspire-el"))


def xml(markup):
    return parse_xml(XmlDraft(markup).to_bytes(), "test.gml").root


def test_domain_of_a_gmlcov_coverage_links_to_something():
    range_type = "<rangeType><DataRecord><field><Count/></field></DataRecord></rangeType>"
    coverage = parse_coverage(xml(f'<C><domainSet xlink:href="#none"/>{range_type}</C>'))
    checks = gml_coverage_class(coverage, Options())
    assert next(check for check in checks if check is not True).code == "reference-dangling"


@pytest.mark.usefixtures("schemas")
def test_coverage_of_another_inspire_theme_lacks_its_schema():
    coverage = parse_coverage(xml('<C xmlns="http://inspire.ec.europa.eu/schemas/lcr/4.0"/>'))
    assert findings_in(gml_coverage_class(coverage, Options()))[-1].code == "schema-not-at-hand"


@pytest.mark.usefixtures("schemas")
@pytest.mark.parametrize(("name", "status"), [("Dictionary", "fail"), ("Point", "pass")])
def test_of_other_boxes_only_definitions_are_validated(name, status):
    data = files_of(V2, packed("other.gml", f'<{name} xmlns="{NAMESPACES["gml"]}"><wrong/></{name}>')).data
    assert result_of("OGC-08-085-XSD", data).status == status


@pytest.mark.parametrize(
    ("line", "message", "is_listed"),
    [
        (7, "The type definition is absent.", False),
        (8, "The type definition is absent.", True),
        (7, "Bad.", True),
    ],
)
def test_unknown_type_excuses_only_its_own_consequence(line, message, is_listed):
    unknown = "The QName value '{urn:example}T' of the xsi:type attribute does not resolve"
    log = [SimpleNamespace(line=7, message=unknown), SimpleNamespace(line=line, message=message)]
    schema = SimpleNamespace(accepts=lambda _: False, error_log=log)
    found = [(finding.code, finding.line) for finding in validity(schema, xml("<a/>"))]
    assert found == [("schema-not-at-hand", 7)] + [("schema-invalid", line)] * is_listed
