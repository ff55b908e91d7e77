"""A coverage against the feature catalogue: names, types, code lists, completeness, lifespan and encoding."""

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.inspire_gml import CODE_LISTS, identifier
from gmljp2_generators.faults.data_set.editing import GML, PREVIOUS, Change
from gmljp2_generators.faults.elevation_data_set.families import ALONE, ONE_MEMBER, TILE, WHOLE, tests

_PROPERTY, _SURFACE = f"{TILE}/el-cov:propertyType", f"{TILE}/el-cov:surfaceType"
_BEGIN, _END = f"{TILE}/el-cov:beginLifespanVersion", f"{TILE}/el-cov:endLifespanVersion"
_LATEST = ALONE.where(edition="5.0")


def _coded(path: str, value: str) -> Change:
    return GML.attribute(path, "xlink:href", f"{CODE_LISTS}/{value}")


for _what, _description, _change, _broken in (
    (
        "misspelt-property",
        "The surface type is called el-cov:SurfaceType.",
        GML.rename(_SURFACE, "el-cov:SurfaceType"),
        "1.1 1.4 8.1 8.6",
    ),
    (
        "footprint",
        "The coverage has a footprint, as only an orthoimage does.",
        GML.append(TILE, '<el-cov:footprint xsi:nil="true"/>'),
        "1.1 8.6",
    ),
    (
        "identifier-as-text",
        "inspireId holds text instead of a base:Identifier.",
        GML.replace(f"{TILE}/el-cov:inspireId", "<el-cov:inspireId>tile-1</el-cov:inspireId>"),
        "1.2 8.6",
    ),
    (
        "code-as-text",
        "surfaceType holds its code as text, where el-cov 5.0 has a reference.",
        GML.replace(_SURFACE, "<el-cov:surfaceType>DTM</el-cov:surfaceType>"),
        "1.2 8.6",
    ),
    ("no-property-type", "The coverage lacks propertyType.", GML.remove(_PROPERTY), "1.4 8.1 8.6"),
    ("empty-local-id", "The localId is empty.", GML.text(f"{TILE}//base:localId", ""), "1.4"),
    (
        "two-surface-types",
        "The coverage is both a DSM and a DTM.",
        GML.before(_SURFACE, f'<el-cov:surfaceType xlink:href="{CODE_LISTS}/SurfaceTypeValue/DSM"/>'),
        "8.1 8.6",
    ),
):
    _LATEST.fault(f"inspire-el-dataset/properties/{_what}", _description, _change, fails=tests(_broken))
_LATEST.fault(
    "inspire-el-dataset/properties/no-end-of-lifespan",
    "The coverage lacks endLifespanVersion, which is optional from el-cov 4.0.",
    GML.remove(_END),
)
ALONE.fault(
    "inspire-el-dataset/properties/no-end-in-first-schema",
    "The coverage lacks endLifespanVersion, which the XSD of el-cov 3.0 asks for.",
    GML.remove(_END),
    fails=tests("8.6"),
    edition="3.0",
)

_LATEST.fault(
    "inspire-el-dataset/code-lists/dem",
    "The surface type refers to DEM, which its list lacks and the XSD of el-cov 5.0 cannot know.",
    _coded(_SURFACE, "SurfaceTypeValue/DEM"),
    fails=tests("1.3"),
)
_LATEST.fault(
    "inspire-el-dataset/code-lists/altitude",
    "The property type refers to altitude.",
    _coded(_PROPERTY, "ElevationPropertyTypeValue/altitude"),
    GML.attribute("//swe:Quantity", "definition", None),
    fails=tests("1.3"),
)
ALONE.fault(
    "inspire-el-dataset/code-lists/dem-as-text",
    "The surface type of an el-cov 4.0 coverage is DEM.",
    GML.text(_SURFACE, "DEM"),
    fails=tests("1.3 8.6"),
    edition="4.0",
)
_LATEST.fault(
    "inspire-el-dataset/code-lists/list-as-printed",
    "The property type's list is ElevationPropertyType, as the guidelines print it.",
    _coded(_PROPERTY, "ElevationPropertyType/height"),
)
ONE_MEMBER.fault(
    "inspire-el-dataset/code-lists/sequence-rule",
    "The aggregate's sequence rule is Zigzag.",
    GML.text(f"{WHOLE}//gml:sequenceRule", "Zigzag"),
    fails=tests("1.3 8.6"),
)

for _what, _description, _change, _broken in (
    ("local-time", "A time of day has no time zone.", GML.text(_BEGIN, "2024-09-02T08:00:00"), "2.6"),
    ("offset", "A time of day gives its offset from UTC.", GML.text(_BEGIN, "2024-09-02T08:00:00-03:30"), ""),
    (
        "ends-first",
        "A version ends a second before it begins.",
        GML.text(_END, "2024-09-02T07:59:59Z"),
        "3.3",
    ),
):
    ALONE.fault(
        f"inspire-el-dataset/lifespan/{_what}", _description, _change, fails=tests(_broken), retired=True
    )

# The same grid from the same survey is the same object, whatever its identifier.
_WITH_PREVIOUS = ALONE.where(companions=("previous",), acquired_in="coverage")
_WITH_PREVIOUS.fault(
    "inspire-el-dataset/editions/new-local-id",
    "A tile had another localId.",
    PREVIOUS.text(f"{TILE}//base:localId", "sheet-1"),
    fails=tests("3.1"),
)
_WITH_PREVIOUS.fault(
    "inspire-el-dataset/editions/new-survey",
    "A tile was surveyed again, and has a new localId.",
    PREVIOUS.text(f"{TILE}//base:localId", "tile-1-2021"),
    PREVIOUS.text(f"{TILE}//gml:TimePeriod/*", "2021-05-20"),
    count=2,
)
_WITH_PREVIOUS.fault(
    "inspire-el-dataset/editions/new-version-id",
    "A tile has a versionId, which the earlier edition lacks.",
    GML.append(f"{TILE}/el-cov:inspireId/*", "<base:versionId>2</base:versionId>"),
)
_WITH_PREVIOUS.fault(
    "inspire-el-dataset/editions/new-type",
    "The tile's identifier belonged to a TIN.",
    PREVIOUS.replace(
        TILE,
        f"""<ElevationTIN xmlns="http://inspire.ec.europa.eu/schemas/el-tin/4.0" gml:id="tile-1">
            <inspireId>{identifier("tile-1")}</inspireId></ElevationTIN>""",
    ),
    fails=tests("3.2"),
    wrapper="gml",
    count=2,
    edition="4.0",
)

ALONE.fault(
    "inspire-el-dataset/encoding/cut-short",
    "The GML ends half way.",
    GML.cut_short(),
    fails={*tests("6.1 8.8"), "INSPIRE-EL-TABLE15"},
)
ALONE.fault(
    "inspire-el-dataset/encoding/properties-out-of-order",
    "inspireId is the coverage's last property.",
    GML.move(f"{TILE}/el-cov:inspireId", into=TILE),
    fails=tests("8.6"),
)


@ALONE.fault("inspire-el-dataset/encoding/ascii-grid", fails={*tests("6.1"), "INSPIRE-EL-TG2"})
def ascii_grid(draft: DataSetDraft) -> None:
    """The range file is an ESRI ASCII grid, which the guidelines exclude."""
    grid = b"ncols 2\nnrows 1\nxllcorner 10\nyllcorner 52\ncellsize 1\n500.5 501.5\n"
    draft.rasters[0].edits.append(lambda _: grid)


@ALONE.fault(
    "inspire-el-dataset/encoding/second-tile-elsewhere",
    fails={*tests("8.8"), "INSPIRE-EL-TABLE15"},
    count=2,
    geojp2="area",
)
def second_tile_elsewhere(draft: DataSetDraft) -> None:
    """The second tile's file is a copy of the first's, so its GeoTIFF tags disagree with its coverage."""
    draft.rasters[1].raster = draft.rasters[0].raster


@ALONE.fault(
    "inspire-el-dataset/encoding/message-without-relation",
    fails={*tests("8.7"), "OGC-09-146-20"},
    coverage="message",
    count=1,
)
def message_without_relation(draft: DataSetDraft) -> None:
    """The message is Multipart/Mixed, and not Multipart/Related."""
    if draft.message is not None:
        draft.message.content_type = "Multipart/Mixed"
