"""The constraints on a coverage, its footprint and its extent, and the form of its geometries."""

from decimal import Decimal

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.data_set_gml import Outline, polygon, positions, rectangle
from gmljp2_generators.builders.metadata import nested, text
from gmljp2_generators.faults.data_set.declaring import GML, PLAIN, TILE, WHOLE, Change, Topic
from gmljp2_generators.scenes.inspire import HARZ_TM32
from gmljp2_generators.scenes.zoned import HARZ_TILE

_FOOTPRINT = f"{TILE}/oi:footprint"
_EXTENT = f"{TILE}/oi:domainExtent//gmd:geographicElement"

CONSTRAINTS = Topic("constraints", **PLAIN)
OF_THE_AGGREGATE = Topic("constraints", aggregate=True)

CONSTRAINTS.add(
    "no-acquisition-time",
    "The coverage has neither a phenomenonTime nor mosaic elements.",
    GML.remove(f"{TILE}/oi:phenomenonTime"),
    fails="A.1.6",
)
CONSTRAINTS.add(
    "void-acquisition-time",
    "The phenomenonTime is void, and there are no mosaic elements.",
    GML.replace(f"{TILE}/oi:phenomenonTime", '<oi:phenomenonTime xsi:nil="true" nilReason="unknown"/>'),
    fails="A.1.6",
)
CONSTRAINTS.add(
    "time-by-mosaic-only",
    "Only the mosaic elements give the acquisition time, in both editions.",
    GML.remove(f"{TILE}/oi:phenomenonTime"),
    lambda draft: draft.companions["previous"].remove(f"{TILE}/oi:phenomenonTime"),
    mosaic="Single",
)
OF_THE_AGGREGATE.add(
    "three-grid-dimensions",
    "The aggregate's grid has the dimension 3.",
    GML.attribute(f"{WHOLE}//gml:RectifiedGrid", "dimension", "3"),
    fails="A.1.6",
)
OF_THE_AGGREGATE.add(
    "origin-with-height",
    "The aggregate's origin has a third coordinate.",
    GML.text(f"{WHOLE}//gml:origin//gml:pos", lambda position: f"{position} 0"),
    fails="A.1.6 A.1.7",
)
OF_THE_AGGREGATE.add(
    "category-band",
    "The aggregate describes its bands as categories.",
    GML.remove(f"{WHOLE}//swe:Count/*"),
    GML.rename(f"{WHOLE}//swe:Count", "swe:Category"),
    fails="A.1.6",
)
CONSTRAINTS.add(
    "extent-without-area",
    "The domainExtent holds only a description.",
    GML.replace(_EXTENT, text("description", "The Harz")),
    fails="A.1.6",
)
CONSTRAINTS.add(
    "extent-by-name",
    "The domainExtent is a geographic description, with which the footprint cannot be compared.",
    GML.replace(
        f"{_EXTENT}/*",
        nested("EX_GeographicDescription/geographicIdentifier/MD_Identifier", text("code", "Harz")),
    ),
    unchecked="A.1.6",
)
CONSTRAINTS.add(
    "fractional-value",
    "The first inline value is 1.5.",
    GML.text(f"{TILE}//gml:tupleList", lambda values: "1.5 " + values.partition(" ")[2]),
    fails="A.1.6",
    container="inline",
    colour="grey",
    transparent=None,
)


@OF_THE_AGGREGATE("no-crs", "A.1.6 TG2")
def no_crs(draft: DataSetDraft) -> None:
    """Neither the aggregate's grid nor its envelope has an srsName."""
    draft.gml.set_attribute(f"({WHOLE}/gml:domainSet | {WHOLE}/gml:boundedBy)//*[@srsName]", "srsName", None)


def _footprint(corners: Outline) -> Change:
    return lambda draft: draft.outline("tile-1-footprint", corners)


FOOTPRINTS = Topic("footprint", **PLAIN)
FOOTPRINTS.add(
    "inside-extent", "The footprint is a triangle inside the extent.", _footprint([(1, 1), (2, 12), (14, 3)])
)
FOOTPRINTS.add(
    "beyond-polygon",
    "The footprint reaches a tenth of a pixel west of the bounding polygon.",
    _footprint(rectangle(-0.1, 0, 10, 10)),
    fails="A.1.6",
    extent="polygon",
)
FOOTPRINTS.add(
    "rounded-corner",
    "The footprint reaches 1/200 pixel west of the bounding polygon.",
    _footprint(rectangle(-0.005, 0, 10, 10)),
    extent="polygon",
)
for _what, _given in (("box", {}), ("box-projected", {"place": HARZ_TM32})):
    FOOTPRINTS.add(
        f"beyond-{_what}",
        "The bounding box lies a degree east of the footprint.",
        GML.text(f"{_EXTENT}//*[contains(name(), 'Longitude')]/*", lambda value: str(Decimal(value) + 1)),
        fails="A.1.6",
        extent="box",
        **_given,
    )
FOOTPRINTS.add(
    "box-rounded-inwards",
    "The bounding box gives its east side as 10.007, a thousandth of a degree short.",
    GML.text(f"{_EXTENT}//gmd:eastBoundLongitude/*", "10.007"),
    warns="A.1.6",
    extent="box",
    place=HARZ_TILE,
    width=44,
)


@FOOTPRINTS("in-excluded-area", "A.1.6")
def in_excluded_area(draft: DataSetDraft) -> None:
    """A second geographic element excludes a part of the footprint from the extent."""
    hole = polygon(draft.scene.tiles[0], "hole", rectangle(3, 3, 6, 6))
    excluded = nested("extentTypeCode", "<gco:Boolean>false</gco:Boolean>") + nested("polygon", hole)
    draft.gml.insert_before(_EXTENT, nested("geographicElement/EX_BoundingPolygon", excluded))


@FOOTPRINTS("across-two-extents", extent="polygon")
def across_two_extents(draft: DataSetDraft) -> None:
    """Two bounding polygons cover the footprint between them."""
    tile = draft.scene.tiles[0]
    draft.outline("tile-1-extent", rectangle(0, 0, 8, tile.height))
    rest = polygon(tile, "rest", rectangle(8, 0, tile.width, tile.height))
    draft.gml.insert_before(_EXTENT, nested("geographicElement/EX_BoundingPolygon/polygon", rest))


FORMS = Topic("geometry", **PLAIN)
FORMS.add(
    "crossing-ring",
    "The footprint's ring crosses itself.",
    _footprint([(0, 0), (9, 9), (9, 0), (0, 9)]),
    fails="A.1.7",
)
FORMS.add(
    "open-ring",
    "The footprint's ring lacks its last position.",
    GML.text(f"{_FOOTPRINT}//gml:posList", lambda numbers: " ".join(numbers.split()[:-2])),
    fails="A.1.7",
)
FORMS.add(
    "odd-count",
    "The footprint's ring has one number too many.",
    GML.text(f"{_FOOTPRINT}//gml:posList", lambda numbers: f"{numbers} 0"),
    fails="A.1.7",
)


@FORMS("with-heights", "A.1.7")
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


FORMS.add(
    "ring-of-segments", "The footprint's ring is a curve of straight segments.", _curve("LineStringSegment")
)
FORMS.add("ring-of-arcs", "The footprint's ring is a curve of arcs.", _curve("ArcString"), fails="A.1.7")


@FORMS("patch-with-hole")
def patch_with_hole(draft: DataSetDraft) -> None:
    """The footprint is a gml:Surface, whose one patch has a hole."""
    markup = polygon(draft.scene.tiles[0], "patch", rectangle(0, 0, 12, 12), rectangle(3, 3, 6, 6))
    rings = markup.partition(">")[2].removesuffix("</gml:Polygon>")
    draft.gml.replace(
        f"{_FOOTPRINT}//gml:Polygon",
        f"""<gml:Surface gml:id="surface"><gml:patches>
            <gml:PolygonPatch>{rings}</gml:PolygonPatch></gml:patches></gml:Surface>""",
    )


OF_THE_AGGREGATE.add(
    "three-limits",
    "The aggregate's gml:low has three numbers.",
    GML.text(f"{WHOLE}//gml:low", "0 0 0"),
    fails="A.1.6",
)
OF_THE_AGGREGATE.add(
    "three-offset-vectors",
    "The aggregate's grid has a third offset vector.",
    GML.append(f"{WHOLE}//gml:RectifiedGrid", "<gml:offsetVector>1 1</gml:offsetVector>"),
    fails="A.1.6",
)
OF_THE_AGGREGATE.add(
    "origin-of-three-dimensions",
    "The aggregate's origin has two coordinates, but srsDimension 3.",
    GML.attribute(f"{WHOLE}//gml:origin/*", "srsDimension", "3"),
    fails="A.1.6",
)
FORMS.add(
    "no-surface", "The footprint's gml:MultiSurface is empty.", GML.remove(f"{_FOOTPRINT}/*/*"), fails="A.1.7"
)
FORMS.add("two-corners", "The footprint's ring has two corners.", _footprint([(0, 0), (9, 9)]), fails="A.1.7")
