"""The constraints on a coverage, its footprint and its extent, and the form of its geometries."""

from decimal import Decimal

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.data_set_gml import Outline, polygon, positions, rectangle
from gmljp2_generators.builders.metadata import nested, text
from gmljp2_generators.faults.data_set.editing import GML, TILE, WHOLE, Change
from gmljp2_generators.faults.data_set.families import ALONE, PLAIN, PLAIN_ALONE
from gmljp2_generators.scenes.inspire import HARZ_TM32
from gmljp2_generators.scenes.zoned import HARZ_TILE

_FOOTPRINT = f"{TILE}/oi:footprint"
_EXTENT = f"{TILE}/oi:domainExtent//gmd:geographicElement"

_AGGREGATE_ALONE = ALONE.where(aggregate=True)

PLAIN_ALONE.fault(
    "inspire-oi-dataset/constraints/no-acquisition-time",
    "The coverage has neither a phenomenonTime nor mosaic elements.",
    GML.remove(f"{TILE}/oi:phenomenonTime"),
    fails={"INSPIRE-OI-A.1.6"},
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/constraints/void-acquisition-time",
    "The phenomenonTime is void, and there are no mosaic elements.",
    GML.replace(f"{TILE}/oi:phenomenonTime", '<oi:phenomenonTime xsi:nil="true" nilReason="unknown"/>'),
    fails={"INSPIRE-OI-A.1.6"},
)
PLAIN.fault(
    "inspire-oi-dataset/constraints/time-by-mosaic-only",
    "Only the mosaic elements give the acquisition time, in both editions.",
    GML.remove(f"{TILE}/oi:phenomenonTime"),
    lambda draft: draft.companions["previous"].remove(f"{TILE}/oi:phenomenonTime"),
    mosaic="Single",
)
for _name, _description, _change in (
    (
        "three-grid-dimensions",
        "The aggregate's grid has the dimension 3.",
        GML.attribute(f"{WHOLE}//gml:RectifiedGrid", "dimension", "3"),
    ),
    ("three-limits", "The aggregate's gml:low has three numbers.", GML.text(f"{WHOLE}//gml:low", "0 0 0")),
    (
        "three-offset-vectors",
        "The aggregate's grid has a third offset vector.",
        GML.append(f"{WHOLE}//gml:RectifiedGrid", "<gml:offsetVector>1 1</gml:offsetVector>"),
    ),
    (
        "origin-of-three-dimensions",
        "The aggregate's origin has two coordinates, but srsDimension 3.",
        GML.attribute(f"{WHOLE}//gml:origin/*", "srsDimension", "3"),
    ),
):
    _AGGREGATE_ALONE.fault(
        f"inspire-oi-dataset/constraints/{_name}", _description, _change, fails={"INSPIRE-OI-A.1.6"}
    )
_AGGREGATE_ALONE.fault(
    "inspire-oi-dataset/constraints/origin-with-height",
    "The aggregate's origin has a third coordinate.",
    GML.text(f"{WHOLE}//gml:origin//gml:pos", lambda position: f"{position} 0"),
    fails={"INSPIRE-OI-A.1.6", "INSPIRE-OI-A.1.7"},
)
_AGGREGATE_ALONE.fault(
    "inspire-oi-dataset/constraints/category-band",
    "The aggregate describes its bands as categories.",
    GML.remove(f"{WHOLE}//swe:Count/*"),
    GML.rename(f"{WHOLE}//swe:Count", "swe:Category"),
    fails={"INSPIRE-OI-A.1.6"},
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/constraints/extent-without-area",
    "The domainExtent holds only a description.",
    GML.replace(_EXTENT, text("description", "The Harz")),
    fails={"INSPIRE-OI-A.1.6"},
)
PLAIN.fault(
    "inspire-oi-dataset/constraints/extent-by-name",
    "The domainExtent is a geographic description, with which the footprint cannot be compared.",
    GML.replace(
        f"{_EXTENT}/*",
        nested("EX_GeographicDescription/geographicIdentifier/MD_Identifier", text("code", "Harz")),
    ),
    unchecked={"INSPIRE-OI-A.1.6"},
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/constraints/fractional-value",
    "The first inline value is 1.5.",
    GML.text(f"{TILE}//gml:tupleList", lambda values: "1.5 " + values.partition(" ")[2]),
    fails={"INSPIRE-OI-A.1.6", "OGC-09-146-5"},
    container="inline",
    colour="grey",
    opacity="none",
)


@_AGGREGATE_ALONE.fault("inspire-oi-dataset/constraints/no-crs", fails={"INSPIRE-OI-A.1.6", "INSPIRE-OI-TG2"})
def no_crs(draft: DataSetDraft) -> None:
    """Neither the aggregate's grid nor its envelope has an srsName."""
    draft.gml.set_attribute(f"({WHOLE}/gml:domainSet | {WHOLE}/gml:boundedBy)//*[@srsName]", "srsName", None)


def _footprint(corners: Outline) -> Change:
    return lambda draft: draft.outline("tile-1-footprint", corners)


PLAIN.fault(
    "inspire-oi-dataset/footprint/inside-extent",
    "The footprint is a triangle inside the extent.",
    _footprint([(1, 1), (2, 12), (14, 3)]),
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/footprint/beyond-polygon",
    "The footprint reaches a tenth of a pixel west of the bounding polygon.",
    _footprint(rectangle(-0.1, 0, 10, 10)),
    fails={"INSPIRE-OI-A.1.6"},
    extent="polygon",
)
PLAIN.fault(
    "inspire-oi-dataset/footprint/rounded-corner",
    "The footprint reaches 1/200 pixel west of the bounding polygon.",
    _footprint(rectangle(-0.005, 0, 10, 10)),
    extent="polygon",
)
for _what, _family in (("box", PLAIN_ALONE), ("box-projected", PLAIN_ALONE.where(site=HARZ_TM32))):
    _family.fault(
        f"inspire-oi-dataset/footprint/beyond-{_what}",
        "The bounding box lies a degree east of the footprint.",
        GML.text(f"{_EXTENT}//*[contains(name(), 'Longitude')]/*", lambda value: str(Decimal(value) + 1)),
        fails={"INSPIRE-OI-A.1.6"},
        extent="box",
    )
PLAIN.fault(
    "inspire-oi-dataset/footprint/box-rounded-inwards",
    "The bounding box gives its east side as 10.007, a thousandth of a degree short.",
    GML.text(f"{_EXTENT}//gmd:eastBoundLongitude/*", "10.007"),
    warns={"INSPIRE-OI-A.1.6"},
    extent="box",
    site=HARZ_TILE,
    width=44,
)


@PLAIN_ALONE.fault("inspire-oi-dataset/footprint/in-excluded-area", fails={"INSPIRE-OI-A.1.6"})
def in_excluded_area(draft: DataSetDraft) -> None:
    """A second geographic element excludes a part of the footprint from the extent."""
    hole = polygon(draft.scene.tiles[0], "hole", rectangle(3, 3, 6, 6))
    excluded = nested("extentTypeCode", "<gco:Boolean>false</gco:Boolean>") + nested("polygon", hole)
    draft.gml.insert_before(_EXTENT, nested("geographicElement/EX_BoundingPolygon", excluded))


@PLAIN.fault("inspire-oi-dataset/footprint/across-two-extents", extent="polygon")
def across_two_extents(draft: DataSetDraft) -> None:
    """Two bounding polygons cover the footprint between them."""
    tile = draft.scene.tiles[0]
    draft.outline("tile-1-extent", rectangle(0, 0, 8, tile.height))
    rest = polygon(tile, "rest", rectangle(8, 0, tile.width, tile.height))
    draft.gml.insert_before(_EXTENT, nested("geographicElement/EX_BoundingPolygon/polygon", rest))


@PLAIN_ALONE.fault("inspire-oi-dataset/geometry/with-heights", fails={"INSPIRE-OI-A.1.7"})
def with_heights(draft: DataSetDraft) -> None:
    """The footprint's positions have a third coordinate."""
    draft.gml.set_attribute(f"{_FOOTPRINT}/*", "srsDimension", "3")
    numbers = (draft.gml.first(f"{_FOOTPRINT}//gml:posList").text or "").split()
    triples = (f"{first} {second} 500" for first, second in zip(numbers[::2], numbers[1::2], strict=True))
    draft.gml.set_text(f"{_FOOTPRINT}//gml:posList", " ".join(triples))


def _curve(segment: str) -> Change:
    def change(draft: DataSetDraft) -> None:
        line = f"<gml:posList>{positions(draft.scene.tiles[0], rectangle(3, 3, 9, 9))}</gml:posList>"
        draft.gml.replace(
            f"{_FOOTPRINT}//gml:LinearRing",
            f"""<gml:Ring><gml:curveMember><gml:Curve gml:id="edge"><gml:segments>
                <gml:{segment}>{line}</gml:{segment}></gml:segments></gml:Curve></gml:curveMember></gml:Ring>""",
        )

    return change


PLAIN.fault(
    "inspire-oi-dataset/geometry/ring-of-segments",
    "The footprint's ring is a curve of straight segments.",
    _curve("LineStringSegment"),
)


@PLAIN.fault("inspire-oi-dataset/geometry/patch-with-hole")
def patch_with_hole(draft: DataSetDraft) -> None:
    """The footprint is a gml:Surface, whose one patch has a hole."""
    markup = polygon(draft.scene.tiles[0], "patch", rectangle(0, 0, 12, 12), rectangle(3, 3, 6, 6))
    rings = markup.partition(">")[2].removesuffix("</gml:Polygon>")
    draft.gml.replace(
        f"{_FOOTPRINT}//gml:Polygon",
        f"""<gml:Surface gml:id="surface"><gml:patches>
            <gml:PolygonPatch>{rings}</gml:PolygonPatch></gml:patches></gml:Surface>""",
    )


for _name, _description, _change in (
    ("crossing-ring", "The footprint's ring crosses itself.", _footprint([(0, 0), (9, 9), (9, 0), (0, 9)])),
    (
        "open-ring",
        "The footprint's ring lacks its last position.",
        GML.text(f"{_FOOTPRINT}//gml:posList", lambda numbers: " ".join(numbers.split()[:-2])),
    ),
    (
        "odd-count",
        "The footprint's ring has one number too many.",
        GML.text(f"{_FOOTPRINT}//gml:posList", lambda numbers: f"{numbers} 0"),
    ),
    ("ring-of-arcs", "The footprint's ring is a curve of arcs.", _curve("ArcString")),
    ("no-surface", "The footprint's gml:MultiSurface is empty.", GML.remove(f"{_FOOTPRINT}/*/*")),
    ("two-corners", "The footprint's ring has two corners.", _footprint([(0, 0), (9, 9)])),
):
    PLAIN_ALONE.fault(
        f"inspire-oi-dataset/geometry/{_name}", _description, _change, fails={"INSPIRE-OI-A.1.7"}
    )
PLAIN_ALONE.fault(
    "inspire-oi-dataset/constraints/empty-acquisition-time",
    "Both positions of the phenomenonTime are empty, and there are no mosaic elements.",
    GML.text(f"{TILE}/oi:phenomenonTime/*/*", ""),
    fails={"INSPIRE-OI-A.1.6"},
    warns={"INSPIRE-OI-REC9"},
)
ALONE.fault(
    "inspire-oi-dataset/constraints/empty-time-of-mosaic",
    "Only the mosaic elements have a phenomenonTime, and that of the first is empty.",
    GML.remove(f"{TILE}/oi:phenomenonTime"),
    GML.text("//*[@gml:id='piece-1']/oi:phenomenonTime/*/*", ""),
    fails={"INSPIRE-OI-A.1.6"},
    warns={"INSPIRE-OI-REC9"},
    mosaic="Single",
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/constraints/hollow-acquisition-time",
    "The phenomenonTime is an empty element, and there are no mosaic elements.",
    GML.replace(f"{TILE}/oi:phenomenonTime", "<oi:phenomenonTime/>"),
    fails={"INSPIRE-OI-A.1.4", "INSPIRE-OI-A.1.6"},
)
