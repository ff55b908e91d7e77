"""Files with very many of one thing. Work that grew with the square of the count would pass the cap on time."""

from copy import deepcopy
from dataclasses import replace

import pytest
from lxml import etree

from gmljp2_generators.builders.box_draft import BoxDraft, labelled_xml
from gmljp2_generators.recipes.families import DGIWG, ESM

COVERAGE = "//gmljp2:GMLJP2RectifiedGridCoverage"


def insert(draft, before, markup):
    def edit(data):
        assert before in data
        return data.replace(before, markup + before, 1)

    draft.gml.edits.append(edit)


def repeated(markup, count):
    return b"".join(markup.replace(b"@", b"%d" % number) for number in range(count))


def repeat_coverage(draft, count):
    member = draft.gml.first("//gmljp2:featureMember")
    text = (
        etree.tostring(member).replace(b'gml:id="', b'gml:id="c@').replace(b"codestream/0", b"codestream/@")
    )
    insert(draft, b"</gmljp2:GMLJP2CoverageCollection>", repeated(text, count))
    draft.boxes.children += [draft.boxes.first("jp2c")] * count


def take_record(draft):
    record = deepcopy(draft.gml.first("//gmljp2:isoMetadata/*"))
    draft.gml.remove(f"{COVERAGE}/gmlcov:metadata")
    return etree.tostring(record)


def coverages(draft):
    take_record(draft)
    repeat_coverage(draft, 600)


def records_that_each_describe_every_coverage(draft):
    record = take_record(draft)
    repeat_coverage(draft, 900)
    draft.boxes.children += [labelled_xml(f"record{number}", record) for number in range(900 - 1)]


def references_to_distinct_ids(draft):
    link = b'<gmlcov:metadata xmlns:l="http://www.w3.org/1999/xlink" gml:id="i@" l:href="#i@"/>'
    insert(draft, b"<gmljp2:featureMember>", repeated(link, 9000))


def links_to_one_large_file(draft):
    draft.beside["large.xml"] = b"<a>" + b"<b/>" * 200_000 + b"</a>"
    link = b'<gmlcov:metadata xmlns:l="http://www.w3.org/1999/xlink" l:href="large.xml"/>'
    insert(draft, b"<gmljp2:featureMember>", link * 5000)


def links_to_the_whole_document(draft):
    link = b'<gmlcov:metadata xmlns:l="http://www.w3.org/1999/xlink" l:href="#collection"/>'
    insert(draft, b"<gmljp2:featureMember>", link * 9000)


def labels(draft):
    draft.boxes.labelled("gml.data").children += [labelled_xml(f"l{n}", b"<a/>") for n in range(10_000)]


def xml_boxes_under_one_label(draft):
    draft.boxes.labelled("gml.data").children += [BoxDraft("xml ", b"<a/>")] * 20_000


def foreign_elements(draft):
    insert(
        draft,
        b"</gmljp2:GMLJP2RectifiedGridCoverage>",
        b'<gmljp2:feature><f xmlns="urn:f"/></gmljp2:feature>' * 10_000,
    )


def schema_errors(draft):
    insert(draft, b"<gmljp2:featureMember>", b'<gmlcov:metadata x=""/>' * 200_000)


def attributes(draft):
    insert(draft, b' gml:id="collection"', repeated(b' a@=""', 100_000))


def namespaces(draft):
    insert(draft, b' gml:id="collection"', repeated(b' xmlns:a@="urn:a@"', 50_000))


def sixty_megabytes_of_positions(draft):
    line = b'<gml:LineString gml:id="l"><gml:posList>%s</gml:posList></gml:LineString>' % (
        b"47.74 10.26 " * 5_000_000
    )
    insert(draft, b"</gmljp2:GMLJP2RectifiedGridCoverage>", b"<gmljp2:feature>%s</gmljp2:feature>" % line)


def sixty_megabytes_in_one_position(draft):
    insert(draft, b"</gml:pos>", b" 10" * 20_000_000)


def digits_that_end_badly(draft):
    draft.gml.set_text("//gml:pos | //swe:nilValue | //swe:interval | //gco:Decimal", "1" * 200_000 + "!")


def reference_systems(draft):
    point = '<gml:Point gml:id="p{0}" srsName="http://www.opengis.net/def/crs/EPSG/0/{0}"/>'
    insert(draft, b"<gmljp2:featureMember>", "".join(map(point.format, range(2000, 22_000))).encode())


def unknown_reference_systems(draft):
    point = '<gml:offsetVector srsName="http://www.opengis.net/def/crs/EPSG/0/{0}">1 0</gml:offsetVector>'
    insert(draft, b"</gml:RectifiedGrid>", "".join(map(point.format, range(200_000, 210_000))).encode())


def slashes_in_a_reference_system(draft):
    draft.gml.set_attribute("//*[@srsName]", "srsName", "/epsg" + "/" * 200_000 + "/epsg:1." * 50_000)


def brackets_in_a_doctype(draft):
    insert(draft, b"<gmljp2:GMLJP2CoverageCollection", b"<!DOCTYPE a [" + b"] " * 200_000)


FLOODS = (
    coverages,
    records_that_each_describe_every_coverage,
    references_to_distinct_ids,
    links_to_one_large_file,
    links_to_the_whole_document,
    labels,
    xml_boxes_under_one_label,
    foreign_elements,
    schema_errors,
    attributes,
    namespaces,
    sixty_megabytes_of_positions,
    sixty_megabytes_in_one_position,
    digits_that_end_badly,
    reference_systems,
    unknown_reference_systems,
    slashes_in_a_reference_system,
    brackets_in_a_doctype,
)


@pytest.mark.parametrize("flood", FLOODS, ids=lambda flood: flood.__name__)
def test_a_flood_ends_in_a_verdict(judged, flood):
    draft = ESM.render(ESM.base)
    flood(draft)
    assert judged(draft.files(), "esm")[0] in ("pass", "fail", "incomplete")


def test_a_vector_that_spans_one_axis_without_end_fails(judged):
    draft = DGIWG.render(replace(DGIWG.base, grid="vectors"))
    draft.gml.set_text("//gmlcovrgrid:gridAxesSpanned", "x " * 100_000)
    verdict, said = judged(draft.files(), "dgiwg")
    assert verdict == "fail"
    assert f"coefficients, expected {10**18} or more" in said
