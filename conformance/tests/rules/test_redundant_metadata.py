"""What metadata repeats of a coverage, and how embedded schemas name each other."""

from dataclasses import replace

import pytest

from gmljp2_generators.builders.container import render
from gmljp2_generators.builders.metadata import nested
from gmljp2_generators.faults.gml.editing import RECORD, packed
from gmljp2_generators.faults.record_edits import with_bands
from gmljp2_generators.recipes.families import DGIWG
from gmljp2_generators.scenes.placement import Site
from gmljp2_reference import validate
from gmljp2_reference.geo.affine import describe_shift
from gmljp2_reference.io.source import BytesSource

# The image spans 10 to 10.48 degrees of longitude, and 47 to 47.32 of latitude.
SCENE = replace(DGIWG.base, site=Site(4326, "10.005", "47.315", "0.01", "0.01"), width=48, height=32)
WGS_84 = "http://www.opengis.net/def/crs/EPSG/0/4326"
AROUND, FAR, HALF, INSIDE = (46, 9, 48, 11), (46, 12, 48, 13), (46, 10.2, 48, 11), (47.1, 10.1, 47.2, 10.2)
SWAPPED = (9, 46, 11, 48)


def found(draft, rule="OGC-08-085-3", beside=()):
    files = draft.files()
    result = validate(BytesSource(files.data, files.name, dict(beside)), "dgiwg")[rule]
    return {f"{finding.status} {finding.code}" for finding in result.findings} or {result.status}


def polygon(bounds, crs=WGS_84):
    s, w, n, e = bounds
    ring = (
        f"<gml:LinearRing><gml:posList>{s} {w} {s} {e} {n} {e} {n} {w} {s} {w}</gml:posList></gml:LinearRing>"
    )
    return f'<gml:Polygon gml:id="p{w}" srsName="{crs}"><gml:exterior>{ring}</gml:exterior></gml:Polygon>'


def eop(*shapes, code=None, space="EPSG"):
    parts = "".join(f"<Footprint><multiExtentOf>{shape}</multiExtentOf></Footprint>" for shape in shapes)
    crs = f'<referenceSystemIdentifier codeSpace="{space}">{code}</referenceSystemIdentifier>' if code else ""
    parts += f"<ProductInformation>{crs}</ProductInformation>"
    return f'<EarthObservation xmlns="http://www.opengis.net/eop/2.1">{parts}</EarthObservation>'


def ows(bounds, name="BoundingBox", crs=WGS_84, namespace="http://www.opengis.net/ows/2.0"):
    corners = "<LowerCorner>{} {}</LowerCorner><UpperCorner>{} {}</UpperCorner>".format(*bounds)
    return f'<{name} xmlns="{namespace}" crs="{crs}">{corners}</{name}>'


def dcmi(bounds, more="", name="coverage"):
    text = "southlimit={}; westlimit={}; northlimit={}; EastLimit = {}; ".format(*bounds) if bounds else ""
    return f'<{name} xmlns="http://purl.org/dc/terms/">{text}{more}</{name}>'


MISSES, UNPLACED = "fail extent-differs", "not-checked extent-unplaced"
OTHER_METADATA = [
    (eop(polygon(AROUND)), "pass"),
    (eop(polygon(INSIDE)), "pass"),
    (eop(polygon(FAR)), MISSES),
    (eop(polygon(FAR), polygon(AROUND)), "pass"),
    (eop(polygon(HALF)), "warn extent-overlaps"),
    (eop(polygon(SWAPPED)), "warn extent-swapped"),
    (eop(polygon(FAR, "local")), UNPLACED),
    (eop(polygon(FAR), polygon(AROUND, "local")), "warn extent-partial, pass extent-unplaced"),
    (eop(polygon((46, "west", 48, 11))), "fail extent-unreadable"),
    (eop(code=4326), "pass"),
    (eop("", code=32632), "warn crs-differs"),
    (eop(code="EPSG:32632", space=""), "warn crs-differs"),
    (eop(code=32632, space="ours"), "not-applicable"),
    (ows(AROUND), "pass"),
    (ows(FAR), MISSES),
    (ows(SWAPPED), "warn extent-swapped"),
    (ows(SWAPPED, "WGS84BoundingBox"), "pass"),
    (ows((-180, -90, 180, 90), "WGS84BoundingBox"), "pass"),
    (ows(FAR, crs=""), UNPLACED),
    (ows(FAR, namespace="urn:example"), "not-applicable"),
    (dcmi(AROUND), "pass"),
    (dcmi(FAR, name="spatial"), MISSES),
    (dcmi(SWAPPED), MISSES),
    (dcmi((47.33, 9, 48, 11)), "warn extent-overlaps"),
    (dcmi(FAR, "units=signed decimal degrees; projection=WGS 84"), MISSES),
    (dcmi(FAR, "units=m"), UNPLACED),
    (dcmi(FAR, "projection=WGS 84 / UTM zone 32N"), UNPLACED),
    (dcmi(None, "northlimit=48"), UNPLACED),
    (dcmi(None, "name=Tyrol"), "not-applicable"),
]


def with_other(markup):
    draft = render(replace(SCENE, metadata="coverage"))
    draft.gml.replace("//gmljp2:isoMetadata", markup)
    return draft


@pytest.mark.parametrize(("markup", "expected"), OTHER_METADATA, ids=range(len(OTHER_METADATA)))
def test_the_place_in_eop_and_dublin_core(markup, expected):
    said = found(with_other(markup))
    assert ({one.split()[0] for one in said} if expected == "not-applicable" else said) == set(
        expected.split(", ")
    )


def test_a_linked_footprint_fails_in_a_box_and_warns_beside_the_file():
    document = (
        eop(polygon(FAR)).replace(" xmlns=", ' xmlns:gml="http://www.opengis.net/gml/3.2" xmlns=').encode()
    )
    link = '<gmljp2:metadata xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="{}eop.xml"/>'
    assert found(with_other(link.format("")), beside={"eop.xml": document}) == {"warn extent-differs"}
    draft = with_other(link.format("gmljp2://xml/"))
    packed("eop.xml", document.decode())(draft)
    assert found(draft) == {MISSES}


def bounding(shape, included="true"):
    kind = nested("extentTypeCode", f"<gco:Boolean>{included}</gco:Boolean>")
    return nested("geographicElement/EX_BoundingPolygon", kind, nested("polygon", shape))


LOCAL = bounding(polygon(AROUND, "local"))
REMOTE = bounding("").replace(
    "<gmd:polygon>", '<gmd:polygon xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="outline.gml">'
)


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        (LOCAL, {UNPLACED}),
        (REMOTE, {UNPLACED}),
        (LOCAL + bounding(polygon(AROUND)), {"pass extent-unplaced"}),
        (LOCAL + bounding(polygon(FAR)), {"pass extent-unplaced", "warn extent-partial"}),
        (
            bounding(polygon(AROUND, "local"), "false") + bounding(polygon(FAR)),
            {"pass extent-unplaced", MISSES},
        ),
    ],
    ids=["alone", "linked", "beside-one-around", "beside-one-far", "excluded"],
)
def test_a_polygon_in_no_known_crs(markup, expected):
    draft = render(replace(SCENE, metadata="coverage"))
    draft.gml.replace("//gmd:geographicElement", markup)
    assert found(draft) == found(draft, "DGIWG-E.2.2") == expected


@pytest.mark.parametrize(("more", "is_proof"), [("", True), (LOCAL, False)], ids=["whole", "partial"])
def test_a_partial_extent_proves_no_axis_order(more, is_proof):
    draft = render(replace(SCENE, metadata="coverage"))
    draft.gml.replace("//gmd:geographicElement", bounding(polygon(SWAPPED)) + more)
    assert ("fail axes-swapped" in found(draft, "DGIWG-A.3.1.5")) == is_proof


UTM = Site(32633, "500005", "5999995", "10", "10")
MERCATOR = Site(3857, "1000005", "11068715", "10", "10")  # at 70 degrees north, where a step is 3.42 m
OBLONG = Site(4326, "10.005", "47.315", "0.06", "0.01")
NOMINAL, FAR_OFF = "warn resolution-differs", "fail resolution-far-off"


@pytest.mark.parametrize(
    ("site", "text", "unit", "expected"),
    [
        (UTM, "1000", "cm", "pass"),
        (UTM, "5", "m", NOMINAL),
        (UTM, "4.9", "m", FAR_OFF),
        (UTM, "20", "m", NOMINAL),
        (UTM, "20.1", "m", FAR_OFF),
        (UTM, "0.0", "km", NOMINAL),
        (UTM, "ten", "m", NOMINAL),
        (MERCATOR, "1.75", "m", NOMINAL),
        (MERCATOR, "1.65", "m", FAR_OFF),
        (OBLONG, "0.005", "deg", NOMINAL),
        (OBLONG, "0.004", "deg", FAR_OFF),
        (OBLONG, "0.12", "deg", NOMINAL),
        (OBLONG, "0.13", "deg", FAR_OFF),
        (OBLONG, "30", "m", "pass"),
    ],
)
def test_a_resolution_fails_beyond_what_rounding_and_projection_explain(site, text, unit, expected):
    assert found(with_resolution(site, text, unit)) == {expected}


def test_a_grid_off_the_globe_has_only_its_steps_on_the_map():
    draft = with_resolution(UTM, "1", "m")
    draft.gml.set_text("//gml:origin//gml:pos", "1e12 1e12")
    assert FAR_OFF in found(draft)


def with_resolution(site, text, unit):
    draft = render(replace(SCENE, metadata="coverage", site=site))
    name = nested("dimensionName", '<gmd:MD_DimensionNameTypeCode codeListValue="column"/>')
    measure = nested("resolution", f'<gco:Measure uom="{unit}">{text}</gco:Measure>')
    path = "spatialRepresentationInfo/MD_Georectified/axisDimensionProperties/MD_Dimension"
    draft.gml.insert_before("//gmd:identificationInfo", nested(path, name, measure))
    return draft


@pytest.mark.parametrize(
    ("scene", "bits", "status"),
    [
        ({"bits": 4}, 8, "warn"),
        ({"bits": 4}, 9, "fail"),
        ({"bits": 9}, 16, "warn"),
        ({"bits": 16}, 17, "fail"),
    ],
)
def test_bits_fail_beyond_the_word_that_holds_a_sample(scene, bits, status):
    draft = render(replace(SCENE, metadata="coverage", **scene))
    RECORD.each(with_bands(1, bits))(draft)
    assert found(draft) == {f"{status} bit-depth-differs"}


def test_bits_may_be_those_of_a_palette():
    draft = render(replace(SCENE, metadata="coverage", colour="palette"))
    draft.boxes.first("pclr").payload = bytes([0, 2, 1, 15, 0, 0, 255, 255])
    draft.boxes.first("cmap").payload = bytes([0, 0, 1, 0])
    RECORD.each(with_bands(1, 16))(draft)
    assert found(draft) == {"warn bit-depth-differs"}


@pytest.mark.parametrize(
    ("link", "beside", "located", "named"),
    [
        ('include schemaLocation="gmljp2://xml/types.xsd"', "", False, False),
        ('include schemaLocation="types.xsd"', "", False, True),
        ('redefine schemaLocation="./types.xsd"', "", False, True),
        ('import schemaLocation="other.xsd"', "", True, False),
        ('import schemaLocation="other.xsd"', "other.xsd", False, False),
        ('import namespace="urn:other"', "", False, False),
    ],
)
def test_a_relative_location_in_an_embedded_schema(link, beside, located, named):
    schema = '<schema xmlns="http://www.w3.org/2001/XMLSchema">{}</schema>'
    draft = render(SCENE)
    packed("app.xsd", schema.format(f"<{link}/>"))(draft)
    packed("types.xsd", schema.format(""))(draft)
    files = {beside: schema.format("").encode()}
    assert ("warn schema-import-missing" in found(draft, "OGC-08-085-26", files)) == located
    assert ("warn relative-reference-to-box" in found(draft, "OGC-08-085-29", files)) == named


@pytest.mark.parametrize(("position", "is_swapped"), [("10.1 47.1", True), ("40 10.1", False)])
def test_a_listed_point_outside_the_envelope_may_be_swapped(position, is_swapped):
    draft = render(
        replace(SCENE, grid="array", width=4, height=3, site=Site(4326, "10", "47.2", "0.1", "0.1"))
    )
    draft.gml.set_text("//gml:domainSet//gml:posList", lambda text: f"{text.rsplit(None, 2)[0]} {position}")
    (finding,) = validate(BytesSource(draft.files().data), "dgiwg")["DGIWG-D.2.3.1.5"].findings
    assert (finding.code, "swapped" in finding.message) == ("envelope-misses-grid", is_swapped)


def test_a_large_shift_is_written_out():
    assert describe_shift((5004.4, -99.44)) == "5004 columns and -99.4 rows"
