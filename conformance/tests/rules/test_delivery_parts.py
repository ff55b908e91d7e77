"""How the parts of a delivery are found and paired: GML, codestreams, coverage documents and records."""

from dataclasses import replace

import pytest

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.builders.xml_draft import GML_3_1, XmlDraft
from gmljp2_generators.recipes.families import DGIWG, ESM, GMLJP2, INSPIRE_OI_TIFF, JP2
from gmljp2_reference import limits
from gmljp2_reference.codestream.parameters import Component
from gmljp2_reference.delivery import Delivery, Membership
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.engine.findings import findings_in
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.io.xml import parse_xml
from gmljp2_reference.limits import Limit, LimitExceeded
from gmljp2_reference.metadata.record import Record
from gmljp2_reference.model import parts
from gmljp2_reference.model.elevation import surfaces
from gmljp2_reference.model.gmljp2 import gmljp2_file
from gmljp2_reference.model.location import location
from gmljp2_reference.model.packaging import holds_gml, is_root_instance, packaging
from gmljp2_reference.model.raster import Raster, embedded_rasters, first_raster
from gmljp2_reference.model.records import Content, Metadata, external_records, file_metadata
from gmljp2_reference.outcomes import NotChecked
from gmljp2_reference.rules.shared.coverage_documents import domain_agrees
from gmljp2_reference.rules.shared.records import bands_fit

COVERAGE = "//gmljp2:GMLJP2RectifiedGridCoverage"


def drafted(family, **fields):
    return family.render(replace(family.base, **{"width": 8, "height": 6, **fields}))


def delivered(draft, profile="esm", name=None, beside=(), gml=None):
    files = draft.files()
    source = BytesSource(files.data, name or files.name, {**files.beside, **dict(beside)})
    return Delivery(source, profile, Options(gml=gml and BytesSource(gml.encode(), "all.gml")))


def collection(*names):
    """Coverages that name these files, each a degree further north."""
    grid = (
        '<RectifiedGrid srsName="EPSG:4326"><origin><Point><pos>{} 0</pos></Point></origin>'
        "<offsetVector>0 0.1</offsetVector><offsetVector>-0.1 0</offsetVector></RectifiedGrid>"
    )
    members = (
        f'<RectifiedGridCoverage id="{n}"><domainSet>{grid.format(n)}</domainSet>'
        f"<rangeSet><File><fileName>{name}</fileName></File></rangeSet></RectifiedGridCoverage>"
        for n, name in enumerate(names)
    )
    return f"<Collection>{''.join(members)}</Collection>"


@pytest.mark.parametrize(("size", "known"), [((1, 1), True), ((0, 6), False), ((8, 0), False)])
def test_image_has_a_size_from_one_pixel_on(size, known):
    draft = drafted(GMLJP2)
    draft.boxes.first("jp2c").patch(8, "II", *size)  # Xsiz and Ysiz
    delivery = delivered(draft)
    assert gmljp2_file(delivery).images[0].image_size == (size if known else None)
    assert first_raster(delivery).size == (size if known else None)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("<GMLJP2CoverageCollection/>", True),
        ("<GMLJP2CoverageCollection", False),
        (f'<FeatureCollection xmlns="{GML_3_1}"><RectifiedGrid/></FeatureCollection>', True),
        (f'<FeatureCollection xmlns="{GML_3_1}"/>', False),
        ("<MD_Metadata><RectifiedGrid/></MD_Metadata>", False),
    ],
)
def test_unlabelled_root_instance_is_known_by_its_content(text, expected):
    assert is_root_instance(parse_xml(text.encode(), "box")) is expected


def test_root_instance_outside_gml_data_is_known_by_its_label():
    draft = drafted(GMLJP2)
    draft.boxes.labelled("gml.root-instance").first("xml ").payload = b"<broken"
    draft.boxes.labelled("gml.data").children[0].payload = b"other"
    delivery = delivered(draft)
    assert packaging(delivery).root_box.payload() == b"<broken"
    assert holds_gml(delivery)
    with pytest.raises(NotChecked, match="GML in the file"):
        location(delivery)


def test_file_without_boxes_holds_no_gml():
    assert not holds_gml(Delivery(BytesSource(b"words", "image.jp2")))


def test_file_beside_that_shows_no_tag_may_be_the_coverage():
    assert parts.external_coverages(delivered(drafted(JP2), beside={"image.xml": b"<MD_Metadata><"})) == ()
    with pytest.raises(NotChecked):
        parts.external_coverages(delivered(drafted(JP2), beside={"image.xml": b"words"}))


def test_coverage_with_the_nearest_folders_describes_the_raster():
    delivery = delivered(drafted(JP2), name="tiles/b/image.jp2", gml=collection("a/image.jp2", "b/image.jp2"))
    raster = first_raster(delivery)
    assert (raster.external.coverage.file.name, raster.external.codestream) == ("b/image.jp2", 0)
    assert findings_in(domain_agrees(raster)) == []


def test_coverages_that_name_no_codestream_pass_over_opacity():
    delivery = delivered(drafted(ESM, images=2, opacity="codestream"), gml=collection("x", "y"))
    names = [raster.external and raster.external.coverage.file.name for raster in embedded_rasters(delivery)]
    assert names == ["x", None, "y", None]


def test_as_many_coverages_as_the_file_has_need_not_name_it():
    assert len(parts.external_coverages(delivered(drafted(ESM, images=2), gml=collection("x", "y")))) == 2
    with pytest.raises(parts.UnusableCoverage):
        parts.external_coverages(delivered(drafted(ESM), gml=collection("x", "y")))


@pytest.mark.parametrize("is_chosen", [True, False])
def test_data_set_judges_the_document_from_which_it_chose_a_coverage(is_chosen):
    document = parse_xml(collection("x").encode(), "all.gml")
    member = Membership(document, document.root[0] if is_chosen else None, None)
    delivery = Delivery(BytesSource(b"", "x"), "inspire-oi", member=member)
    assert parts.own_coverage_document(delivery) is (None if is_chosen else document)


def bare(draft, name="image.j2c"):
    return Delivery(BytesSource(draft.boxes.first("jp2c").data, name), "inspire-oi")


def test_content_decides_the_format_before_the_name():
    assert parts.raster_format(delivered(drafted(JP2), name="image.tif")) == "jpeg2000"
    assert parts.raster_format(bare(drafted(JP2), "image.tif")) == "jpeg2000"
    assert parts.raster_format(Delivery(BytesSource(b"words", "image.tif"), "inspire-oi")) == "tiff"


def test_fields_may_count_components_or_channels_with_or_without_opacity():
    assert Raster(bare(drafted(JP2)), None).band_counts == {0}
    assert first_raster(bare(drafted(JP2))).band_counts == {1}
    assert first_raster(delivered(drafted(JP2, opacity="channel"))).band_counts == {1, 2}
    assert first_raster(delivered(drafted(INSPIRE_OI_TIFF, colour="palette"))).band_counts == {1, 3}


def test_each_band_of_a_record_is_held_to_its_own_component():
    raster = replace(first_raster(bare(drafted(JP2))), components=(Component(8), Component(16)))
    bands = "<dimension><Band><bitsPerValue>16</bitsPerValue></Band></dimension>" * 2
    record = Record(parse_xml(f"<R><contentInfo><C>{bands}</C></contentInfo></R>".encode(), "r.xml").root)
    (finding,) = findings_in(bands_fit(record, raster))
    assert (finding.status, finding.code) == ("fail", "bit-depth-differs")
    assert "band 1 " in finding.message


def test_fields_may_count_an_opacity_channel_that_comes_first():
    draft = drafted(ESM, opacity="channel")
    draft.boxes.first("cdef").patch(2, "6H", 0, 1, 0, 1, 0, 1)
    (surface,) = surfaces(delivered(draft))
    height = surface.image.coverage.fields[0]
    for fields in ([height], [replace(height, name="opacity"), height]):
        assert [(band.number, band.field) for band in surface.bands_by(fields)] == [(1, height)]


def test_first_band_stands_in_where_no_field_holds_elevations():
    draft = drafted(ESM, surfaces=2)
    draft.gml.set_attribute("//swe:Quantity", "referenceFrame", None)
    draft.gml.remove("//swe:uom")
    assert [band.number for band in surfaces(delivered(draft))[0].bands] == [0]


def test_fields_are_paired_only_with_those_of_a_document():
    draft = drafted(ESM, delivery="gml-beside")
    assert len(surfaces(delivered(draft))[0].paired_fields()) == 1
    draft.coverage.remove("//swe:field")
    assert surfaces(delivered(draft))[0].paired_fields() == []
    assert surfaces(delivered(drafted(ESM)))[0].paired_fields() == []


@pytest.mark.parametrize(("fields", "is_alone"), [({"images": 2}, False), ({"opacity": "codestream"}, True)])
def test_surface_is_alone_in_a_record_that_it_shares_only_with_opacity(fields, is_alone):
    surface = surfaces(delivered(drafted(ESM, metadata="external", **fields)))[0]
    (described,) = surface.records
    assert len(described.coverages) == 2
    assert surface.is_alone_in(described) is is_alone


@pytest.mark.parametrize(("records", "coverages"), [(4, 0), (4, 1), (2, 2)])
def test_limit_counts_each_pair_of_record_and_coverage(records, coverages, monkeypatch):
    monkeypatch.setattr(limits, "DESCRIPTIONS", Limit("pairs", 4))
    found, record = Metadata(), Record(XmlDraft("<MD_Metadata/>").root)
    found.add([record] * records, "box", gmljp2_file(delivered(drafted(GMLJP2))).images * coverages)
    with pytest.raises(LimitExceeded):
        found.add([record], "box", ())


def test_other_metadata_of_no_coverage_counts_as_one_pair(monkeypatch):
    monkeypatch.setattr(limits, "DESCRIPTIONS", Limit("pairs", 1))
    found, holder = Metadata(), XmlDraft("<metadata/>").root
    found.add_other(holder, Content(holder, "box", ()))
    with pytest.raises(LimitExceeded):
        found.add_other(holder, Content(holder, "box", ()))


@pytest.mark.parametrize(("profile", "count"), [("esm", 1), ("dgiwg", 0)])
def test_record_in_a_coverage_document_counts_where_the_profile_knows_such_documents(profile, count):
    document = b"<RectifiedGridCoverage><metadata><MD_Metadata/></metadata></RectifiedGridCoverage>"
    assert len(external_records(delivered(drafted(JP2), profile, beside={"image.gml": document}))) == count


@pytest.mark.parametrize(("metadata", "count"), [(None, 1), ("coverage", 0)])
def test_record_in_an_unlabelled_box_is_sought_only_for_want_of_another(metadata, count):
    draft = drafted(DGIWG, metadata=metadata)
    draft.boxes.children.append(BoxDraft("xml ", b"<MD_Metadata/>"))
    assert len(file_metadata(delivered(draft)).misplaced) == count


def test_linked_file_that_is_broken_is_unreadable_metadata():
    draft = drafted(GMLJP2)
    draft.gml.append(COVERAGE, '<gmlcov:metadata xlink:href="about.xml"/>')
    found = file_metadata(delivered(draft, beside={"about.xml": b"<MD_Metadata><"}))
    assert [document.name for document in found.unreadable] == ["about.xml"]


def described_codestreams(found):
    return [[image.codestream for image in described.coverages] for described in found.embedded]


def test_records_in_boxes_follow_the_codestreams_and_not_the_members():
    draft = drafted(DGIWG, images=2, metadata="box")
    first, second = draft.gml.all("//gmljp2:featureMember")
    first.addprevious(second)
    found = file_metadata(delivered(draft))
    assert (described_codestreams(found), found.misordered) == ([[0], [1]], False)


@pytest.mark.parametrize("kept", [[0, 1, 2, 3], [0, 2]])
def test_opacity_may_have_a_record_in_a_box_or_none(kept):
    draft = drafted(DGIWG, images=2, metadata="box", opacity="codestream")
    boxes = [box for box in draft.boxes.all("xml ") if box.payload in draft.records]
    for index, box in enumerate(boxes):
        if index not in kept:
            draft.boxes.remove(draft.boxes.parent_of(box))
    assert described_codestreams(file_metadata(delivered(draft))) == [[index] for index in kept]


def test_matching_misordered_records_counts_every_pair(monkeypatch):
    draft = drafted(DGIWG, images=3, width=24, metadata="box")
    first, second, _ = draft.records
    first.root, second.root = second.root, first.root
    monkeypatch.setattr(limits, "DESCRIPTIONS", Limit("pairs", 9))
    assert described_codestreams(file_metadata(delivered(draft))) == [[1], [0], [2]]
    monkeypatch.setattr(limits, "DESCRIPTIONS", Limit("pairs", 8))
    with pytest.raises(LimitExceeded):
        file_metadata(delivered(draft))
