"""The six constraints on a coverage, its range type (5.5.1.2.4), and its geometries."""

from copy import deepcopy

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.data_set_heights import PROPERTY_TYPES
from gmljp2_generators.builders.metadata import nested, text
from gmljp2_generators.faults.data_set.editing import GML, Change
from gmljp2_generators.faults.elevation_data_set.families import ALONE, ONE_MEMBER, TILE, WHOLE, tests

_EXTENT = f"{TILE}//gmd:geographicElement"
_RANGE_TYPE = "INSPIRE-EL-5.5.1.2.4"
_INLINE = ALONE.where(container="inline", opacity="none", count=1)


def _first_value(value: str) -> Change:
    return GML.text("//gml:tupleList", lambda values: f"{value} {values.partition(' ')[2]}")


for _what, _description, _change, _broken in (
    (
        "three-grid-dimensions",
        "The aggregate's grid has the dimension 3 (domainDimensionIs2).",
        GML.attribute(f"{WHOLE}//gml:RectifiedGrid", "dimension", "3"),
        "1.6",
    ),
    (
        "origin-of-three-dimensions",
        "The aggregate's origin has the srsDimension 3 (originDimensionIs2).",
        GML.attribute(f"{WHOLE}//gml:origin/*", "srsDimension", "3"),
        "1.6",
    ),
    (
        "origin-of-two-dimensions",
        "The aggregate's origin has the srsDimension 2.",
        GML.attribute(f"{WHOLE}//gml:origin/*", "srsDimension", "2"),
        "",
    ),
    (
        "no-crs",
        "Neither the aggregate's grid nor its envelope has an srsName (domainRequiresCRS).",
        GML.attribute(f"({WHOLE}/gml:domainSet | {WHOLE}/gml:boundedBy)//*[@srsName]", "srsName", None),
        "1.6 2.2",
    ),
    (
        "coarser-aggregate",
        "The aggregate's offset vectors are twice its member's "
        "(identicalOffsetVectorsWithinElevationCoverageAggregation).",
        GML.text(f"{WHOLE}//gml:offsetVector", lambda step: step.replace("0.2", "0.4")),
        "1.6",
    ),
    (
        "steps-spelt-otherwise",
        "The aggregate writes its member's spacing as 2e-1.",
        GML.text(f"{WHOLE}//gml:offsetVector", lambda step: step.replace("0.2", "2e-1")),
        "",
    ),
):
    ONE_MEMBER.fault(f"inspire-el-dataset/constraints/{_what}", _description, _change, fails=tests(_broken))
ALONE.fault(
    "inspire-el-dataset/constraints/crs-on-origin-only",
    "The origin and the envelope have an srsName, but not the grid.",
    GML.attribute(f"{TILE}//gml:RectifiedGrid", "srsName", None),
)
ALONE.fault(
    "inspire-el-dataset/constraints/extent-without-area",
    "The domainExtent holds only a description (domainExtentContainsGeographicElement).",
    GML.replace(_EXTENT, text("description", "The Harz")),
    fails=tests("1.6"),
)
ALONE.fault(
    "inspire-el-dataset/constraints/extent-by-name",
    "The domainExtent is a geographic description.",
    GML.replace(
        f"{_EXTENT}/*",
        nested("EX_GeographicDescription/geographicIdentifier/MD_Identifier", text("code", "Harz")),
    ),
)
ALONE.fault(
    "inspire-el-dataset/constraints/integer-samples",
    "The TIFF holds integers (rangeSetValuesAreOfTypeFloat).",
    lambda draft: draft.rasters[0].rebuild(integers=True, bits=16),
    GML.text(f"{TILE}//swe:interval", "-32768 32767"),
    fails={*tests("1.6"), "INSPIRE-EL-TG7"},
    opacity="none",
)
_INLINE.fault(
    "inspire-el-dataset/constraints/word-for-value",
    "The first inline value is the word high (rangeSetValuesAreOfTypeFloat).",
    _first_value("high"),
    fails={*tests("1.6"), "OGC-09-146-5"},
)
_INLINE.fault(
    "inspire-el-dataset/constraints/value-without-point",
    "The first inline value is 12, which is a float too.",
    _first_value("12"),
    misleading=True,
)
_INLINE.fault(
    "inspire-el-dataset/constraints/count-field",
    "The field is a swe:Count, so its values are integers (rangeSetValuesAreOfTypeFloat).",
    GML.text("//gml:tupleList", lambda values: " ".join("7" for _ in values.split())),
    GML.remove("//swe:uom"),
    GML.rename("//swe:Quantity", "swe:Count"),
    fails={*tests("1.2 1.6"), _RANGE_TYPE},
)


@_INLINE.fault("inspire-el-dataset/range-type/two-fields", fails={*tests("8.1"), _RANGE_TYPE})
def two_fields(draft: DataSetDraft) -> None:
    """Each post has two heights, where the range type shall have one field."""
    other = deepcopy(draft.gml.first("//swe:field"))
    other.set("name", "earlier_height")
    draft.gml.first("//swe:DataRecord").append(other)
    draft.gml.set_text("//gml:tupleList", lambda values: " ".join(f"{one},{one}" for one in values.split()))


ALONE.fault(
    "inspire-el-dataset/range-type/defined-as-depth",
    "The field's definition is depth, and the propertyType height.",
    GML.attribute(f"{TILE}//swe:Quantity", "definition", f"{PROPERTY_TYPES}/depth"),
    fails={*tests("1.2"), _RANGE_TYPE},
)
ALONE.fault(
    "inspire-el-dataset/range-type/no-definition",
    "The field has no definition, which is optional.",
    GML.attribute(f"{TILE}//swe:Quantity", "definition", None),
)
ALONE.fault(
    "inspire-el-dataset/range-type/in-feet",
    "The heights are in feet.",
    GML.attribute("//swe:uom", "code", "[ft_i]"),
    fails={*tests("2.7"), _RANGE_TYPE},
    warns=tests("2.2"),
)
ALONE.fault(
    "inspire-el-dataset/range-type/metre-by-identifier",
    "The unit is a reference to EPSG's metre.",
    GML.attribute("//swe:uom", "code", None),
    GML.attribute("//swe:uom", "xlink:href", "http://www.opengis.net/def/uom/EPSG/0/9001"),
)


_OUTLINED = ALONE.where(extent="polygon")


@_OUTLINED.fault("inspire-el-dataset/geometry/with-heights", fails=tests("1.7"))
def with_heights(draft: DataSetDraft) -> None:
    """The positions of the bounding polygon have a third coordinate."""
    draft.gml.set_attribute(f"{_EXTENT}//gml:Polygon", "srsDimension", "3")
    numbers = (draft.gml.first(f"{_EXTENT}//gml:posList").text or "").split()
    triples = (f"{north} {east} 500" for north, east in zip(numbers[::2], numbers[1::2], strict=True))
    draft.gml.set_text(f"{_EXTENT}//gml:posList", " ".join(triples))


_OUTLINED.fault(
    "inspire-el-dataset/geometry/crossing-ring",
    "The ring of the bounding polygon crosses itself.",
    lambda draft: draft.outline("tile-1-extent", [(0, 0), (9, 9), (9, 0), (0, 9)]),
    fails=tests("1.7"),
)
