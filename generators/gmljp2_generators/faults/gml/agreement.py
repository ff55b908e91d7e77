"""What the metadata repeats of the coverage: its extent, size, bands and reference system."""

from decimal import Decimal

from gmljp2_generators.builders import grids
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.metadata import code, nested
from gmljp2_generators.faults.declaring import Change, declarer, together
from gmljp2_generators.faults.gml.editing import NORTH_UP, ONE, record
from gmljp2_generators.recipes.families import DGIWG, GMLJP2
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
    return record.replaced(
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


_north_up = declarer(DGIWG, **NORTH_UP)
_north_up(
    "dgiwg/extent/elsewhere",
    "The bounding box lies a degree to the north.",
    _bounds(south="1", north="1"),
    fails=_EXTENT,
)
_north_up(
    "dgiwg/extent/shifted-east",
    "The bounding box is ten pixels too far east.",
    _bounds(west="0.01", east="0.01"),
    fails=_EXTENT,
)
_north_up(
    "dgiwg/extent/shifted-south",
    "The bounding box is ten pixels too far south.",
    _bounds(south="-0.005", north="-0.005"),
    fails=_EXTENT,
)
_north_up(
    "dgiwg/extent/wider",
    "The bounding box is that of a whole map sheet.",
    _bounds(west="-1", east="1", south="-1", north="1"),
)
for _side, _shift in (("west", "0.01"), ("east", "-0.01"), ("south", "0.005"), ("north", "-0.005")):
    _north_up(
        f"dgiwg/extent/short-in-the-{_side}",
        f"The bounding box leaves out ten pixels in the {_side}.",
        _bounds(**{_side: _shift}),
        warns=_EXTENT,
    )
_north_up(
    "dgiwg/extent/rounded",
    "The bounds are rounded to two decimals.",
    record.text(".//gco:Decimal", lambda number: f"{Decimal(number):.2f}"),
)
_north_up(
    "dgiwg/extent/south-above-north",
    "The south bound is north of the north bound.",
    _bounds(south="1"),
    fails=_EXTENT,
)
_north_up(
    "dgiwg/extent/in-metres",
    "The bounds are metres on either side of zero, not degrees.",
    _bounds(west="-500000", east="500000", south="-500000", north="500000"),
    fails=_EXTENT,
)
_north_up(
    "dgiwg/extent/across-a-sensor-envelope",
    "The bounding box overlaps an envelope that may be wider than the footprint.",
    _bounds(west="0.01", east="0.01"),
    grid="sensor-model",
    warns=_EXTENT,
)
_north_up(
    "dgiwg/extent/decimal-comma",
    "The bounds have decimal commas.",
    record.text(".//gco:Decimal", lambda number: number.replace(".", ",")),
    fails=_EXTENT | _XSD,
)
_north_up(
    "dgiwg/extent/copy-of-the-grid",
    "The extent is the coverage's own grid, as Table D.2 suggests.",
    _grid_copy,
)
_north_up(
    "dgiwg/extent/other-grid",
    "The grid in the extent has another origin.",
    together(_grid_copy, record.text(".//gml:pos", "47.75 10.25")),
    fails=_EXTENT,
)
_in_utm = declarer(DGIWG, **NORTH_UP | {"site": RED_SEA_UTM})
_in_utm("dgiwg/extent/polygon", "The extent is a polygon around the image.", _polygon(302000))
_in_utm(
    "dgiwg/extent/polygon-with-id-of-the-grid",
    "The polygon has the same gml:id as the grid, though the record alone is valid.",
    together(_polygon(302000), record.attribute(".//gml:Polygon", "gml:id", "grid0")),
    fails={"OGC-08-085-XSD"},
)
_in_utm(
    "dgiwg/extent/polygon-elsewhere",
    "The extent is a polygon 10 km to the east.",
    _polygon(312000),
    fails=_EXTENT,
)
declarer(DGIWG, **NORTH_UP | {"metadata": "external"})(
    "dgiwg/extent/elsewhere-beside-the-file",
    "The record beside the file has a bounding box a degree to the north.",
    _bounds(south="1", north="1"),
    fails={"DGIWG-E.2.2"},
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
    return record.before("gmd:distributionInfo", description)


_repeats = declarer(GMLJP2, colour="rgb", opacity="none", **ONE)
_repeats(
    "gmljp2/metadata/size-and-bands",
    "The record repeats the grid's size and its three bands.",
    together(_grid_size(0, 0), _bands(3)),
)
_repeats(
    "gmljp2/metadata/other-width",
    "The record has one column more than the grid.",
    _grid_size(1, 0),
    fails={"OGC-08-085-3"},
)
_repeats(
    "gmljp2/metadata/other-height",
    "The record has one row fewer than the grid.",
    _grid_size(0, -1),
    fails={"OGC-08-085-3"},
)
_repeats(
    "gmljp2/metadata/other-number-of-lines",
    "The record counts samples and lines, and has one line too many.",
    _grid_size(0, 1, ("sample", "line")),
    fails={"OGC-08-085-3"},
)
_repeats(
    "gmljp2/metadata/four-bands",
    "The record has four bands, the range type three.",
    _bands(4),
    fails={"OGC-08-085-3"},
)
_repeats(
    "gmljp2/metadata/other-crs",
    "The record names another reference system.",
    record.text(".//gmd:RS_Identifier/gmd:code/*", "EPSG:3857"),
    fails={"OGC-08-085-3"},
)
