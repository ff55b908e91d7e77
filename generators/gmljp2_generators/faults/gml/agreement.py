"""What the metadata repeats of the coverage: its extent, size, bands and reference system."""

from decimal import Decimal

from gmljp2_generators.builders import grids
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.metadata import code, nested
from gmljp2_generators.faults.editing import Change
from gmljp2_generators.faults.gml.editing import RECORD
from gmljp2_generators.faults.gml.families import NORTH_UP, OGC_ONE
from gmljp2_generators.scenes.placement import RED_SEA_UTM

_XSD = {"DGIWG-E.2.1-XSD", "OGC-08-085-XSD"}
_EXTENT = {"DGIWG-E.2.2", "OGC-08-085-3"}


def _bounds(**shifts: str) -> Change:
    """Move sides of the bounding box, in degrees."""

    def change(draft: Draft) -> None:
        for side, shift in shifts.items():
            (bound,) = draft.records[0].all(
                f".//gmd:EX_GeographicBoundingBox/*[starts-with(local-name(), '{side}')]/*"
            )
            bound.text = str(Decimal(bound.text or "") + Decimal(shift))

    return change


def _shape(markup: str) -> Change:
    return RECORD.replace(
        ".//gmd:geographicElement", nested("geographicElement/EX_BoundingPolygon/polygon", markup)
    )


def _polygon(west: int) -> Change:
    ring = f"{west} 2116000 {west + 2000} 2116000 {west + 2000} 2114000 {west} 2114000 {west} 2116000"
    return _shape(
        f"""<gml:Polygon gml:id="outline" srsName="http://www.opengis.net/def/crs/EPSG/0/{RED_SEA_UTM.epsg}">
        <gml:exterior><gml:LinearRing><gml:posList>{ring}</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon>"""
    )


def _grid_copy(draft: Draft) -> None:
    _shape(grids.grid(draft.placement, draft.scene.srs_name, "copy"))(draft)


for _name, _description, _change in (
    ("elsewhere", "The bounding box lies a degree to the north.", _bounds(south="1", north="1")),
    ("shifted-east", "The bounding box is ten pixels too far east.", _bounds(west="0.01", east="0.01")),
    (
        "shifted-south",
        "The bounding box is ten pixels too far south.",
        _bounds(south="-0.005", north="-0.005"),
    ),
    ("south-above-north", "The south bound is north of the north bound.", _bounds(south="1")),
    (
        "in-metres",
        "The bounds are metres on either side of zero, not degrees.",
        _bounds(west="-500000", east="500000", south="-500000", north="500000"),
    ),
):
    NORTH_UP.fault(f"dgiwg/extent/{_name}", _description, _change, fails=_EXTENT)
NORTH_UP.fault(
    "dgiwg/extent/wider",
    "The bounding box is that of a whole map sheet.",
    _bounds(west="-1", east="1", south="-1", north="1"),
)
for _side, _shift in (("west", "0.01"), ("east", "-0.01"), ("south", "0.005"), ("north", "-0.005")):
    NORTH_UP.fault(
        f"dgiwg/extent/short-in-the-{_side}",
        f"The bounding box leaves out ten pixels in the {_side}.",
        _bounds(**{_side: _shift}),
        warns=_EXTENT,
    )
NORTH_UP.fault(
    "dgiwg/extent/rounded",
    "The bounds are rounded to two decimals.",
    RECORD.text(".//gco:Decimal", lambda number: f"{Decimal(number):.2f}"),
)
NORTH_UP.fault(
    "dgiwg/extent/across-a-sensor-envelope",
    "The bounding box overlaps an envelope that may be wider than the footprint.",
    _bounds(west="0.01", east="0.01"),
    warns=_EXTENT,
    grid="sensor-model",
)
NORTH_UP.fault(
    "dgiwg/extent/decimal-comma",
    "The bounds have decimal commas.",
    RECORD.text(".//gco:Decimal", lambda number: number.replace(".", ",")),
    fails=_EXTENT | _XSD,
)
NORTH_UP.fault(
    "dgiwg/extent/copy-of-the-grid",
    "The extent is the coverage's own grid, as Table D.2 suggests.",
    _grid_copy,
)
NORTH_UP.fault(
    "dgiwg/extent/grid-of-other-size",
    "The grid in the extent has the coverage's origin and vectors, but 1000 by 1000 pixels.",
    _grid_copy,
    RECORD.text(".//gml:high", "999 999"),
    fails=_EXTENT,
)
NORTH_UP.fault(
    "dgiwg/extent/grid-of-the-first-of-two",
    "The one record of two coverages has the grid of the first as its extent.",
    _grid_copy,
    images=2,
    metadata="collection",
)
NORTH_UP.fault(
    "dgiwg/extent/other-grid",
    "The grid in the extent has another origin.",
    _grid_copy,
    RECORD.text(".//gml:pos", "47.75 10.25"),
    fails=_EXTENT,
)

_IN_UTM = NORTH_UP.where(site=RED_SEA_UTM)
_IN_UTM.fault("dgiwg/extent/polygon", "The extent is a polygon around the image.", _polygon(302000))
_IN_UTM.fault(
    "dgiwg/extent/polygon-with-id-of-the-grid",
    "The polygon has the same gml:id as the grid, though the record alone is valid.",
    _polygon(302000),
    RECORD.attribute(".//gml:Polygon", "gml:id", "grid0"),
    fails={"OGC-08-085-XSD"},
)
_IN_UTM.fault(
    "dgiwg/extent/polygon-elsewhere",
    "The extent is a polygon 10 km to the east.",
    _polygon(312000),
    fails=_EXTENT,
)
NORTH_UP.fault(
    "dgiwg/extent/elsewhere-beside-the-file",
    "The record beside the file has a bounding box a degree to the north.",
    _bounds(south="1", north="1"),
    fails={"DGIWG-E.2.2"},
    metadata="external",
)


def _grid_size(more_columns: int, more_rows: int, names: tuple[str, str] = ("column", "row")) -> Change:
    def change(draft: Draft) -> None:
        sizes = {names[0]: draft.scene.width + more_columns, names[1]: draft.scene.height + more_rows}
        axes = (
            nested(
                "axisDimensionProperties/MD_Dimension",
                code("dimensionName", "MD_DimensionNameTypeCode", name),
                nested("dimensionSize", f"<gco:Integer>{size}</gco:Integer>"),
            )
            for name, size in sizes.items()
        )
        representation = nested(
            "spatialRepresentationInfo/MD_GridSpatialRepresentation",
            nested("numberOfDimensions", "<gco:Integer>2</gco:Integer>"),
            *axes,
            code("cellGeometry", "MD_CellGeometryCode", "area"),
            nested("transformationParameterAvailability", "<gco:Boolean>true</gco:Boolean>"),
        )
        draft.records[0].insert_before("gmd:referenceSystemInfo", representation)

    return change


def _bands(count: int) -> Change:
    description = nested(
        "contentInfo/MD_CoverageDescription",
        nested("attributeDescription", "<gco:RecordType>Radiance</gco:RecordType>"),
        code("contentType", "MD_CoverageContentTypeCode", "image"),
        nested("dimension/MD_Band") * count,
    )
    return RECORD.before("gmd:distributionInfo", description)


_RGB = OGC_ONE.where(colour="rgb", opacity="none")
_RGB.fault(
    "gmljp2/metadata/size-and-bands",
    "The record repeats the grid's size and its three bands.",
    _grid_size(0, 0),
    _bands(3),
)
for _name, _description, _change in (
    ("other-width", "The record has one column more than the grid.", _grid_size(1, 0)),
    ("other-height", "The record has one row fewer than the grid.", _grid_size(0, -1)),
    (
        "other-number-of-lines",
        "The record counts samples and lines, and has one line too many.",
        _grid_size(0, 1, ("sample", "line")),
    ),
    ("four-bands", "The record has four bands, the range type three.", _bands(4)),
    (
        "other-crs",
        "The record names another reference system.",
        RECORD.text(".//gmd:RS_Identifier/gmd:code/*", "EPSG:3857"),
    ),
):
    _RGB.fault(f"gmljp2/metadata/{_name}", _description, _change, fails={"OGC-08-085-3"})
