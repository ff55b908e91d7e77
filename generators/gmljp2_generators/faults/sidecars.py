"""World files, .prj and .aux.xml beside a raster. They may warn, and do no more."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from typing import Any

from gmljp2_generators.faults.gml.families import NORTH_UP
from gmljp2_generators.faults.inspire.families import EL_TIFF, OI_JP2
from gmljp2_generators.scenes.inspire import HARZ_TM32
from gmljp2_generators.scenes.placement import RED_SEA_UTM, Placement, Site, number

_RULE = {"SIDECAR-AGREES"}
_HALF = Decimal("0.5")
_IN_DEGREES = Site(4326, "39.0005", "19.99975", "0.001", "0.0005")
_IN_UTM = NORTH_UP.where(site=RED_SEA_UTM)
_ESRI_WGS_84 = (
    'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],'
    'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]'
)
_WGS_84 = (
    'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],'
    'UNIT["degree",0.0174532925199433],AXIS["Latitude",NORTH],AXIS["Longitude",EAST],AUTHORITY["EPSG","4326"]]'
)

Content = Callable[[Placement], str]


def _beside(suffix: str, content: Content) -> Callable[[Any], None]:
    def change(draft: Any) -> None:
        name = getattr(draft, "raster_name", None) or draft.name
        stem = name if suffix == ".aux.xml" else name.rpartition(".")[0]
        draft.beside[stem + suffix] = content(draft.scene.placement).encode()

    return change


def _world(offset: Decimal | int = 0) -> Content:
    """Its position is that of the pixel in this column and row."""
    return lambda grid: "".join(
        f"{number(value)}\r\n"
        for value in (*grid.column_step, *grid.row_step, *grid.position(offset, offset))
    )


def _esri_utm(zones_east: int) -> Content:
    def content(grid: Placement) -> str:
        zone = grid.site.epsg % 100 + zones_east
        return (
            f'PROJCS["WGS_1984_UTM_Zone_{zone}N",{_ESRI_WGS_84},PROJECTION["Transverse_Mercator"],'
            'PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],'
            f'PARAMETER["Central_Meridian",{zone * 6 - 183}.0],PARAMETER["Scale_Factor",0.9996],'
            'PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]'
        )

    return content


def _pam(mapping: str, columns_east: int = 0) -> Content:
    def content(grid: Placement) -> str:
        numbers = replace(grid, site=grid.site.eastwards(columns_east)).geotransform() or ()
        return (
            f'<PAMDataset><SRS dataAxisToSRSAxisMapping="{mapping}">{_WGS_84}</SRS>'
            f"<GeoTransform>{', '.join(map(repr, numbers))}</GeoTransform></PAMDataset>"
        )

    return content


def _control_points(offset: Decimal | int) -> Content:
    def content(grid: Placement) -> str:
        points = "".join(
            f'<GCP Pixel="{column}" Line="{row}" X="{number(east)}" Y="{number(north)}"/>'
            for column, row in ((0, 0), (grid.width, 0), (0, grid.height))
            for east, north in [grid.position(column + offset, row + offset)]
        )
        return f"<PAMDataset><GCPList>{points}</GCPList></PAMDataset>"

    return content


for _name, _description, _suffix, _content, _agrees in (
    ("world-file", "A world file repeats the grid.", ".j2w", _world(), True),
    (
        "world-file-of-the-corner",
        "A world file gives the first pixel's corner.",
        ".j2w",
        _world(-_HALF),
        False,
    ),
    ("world-file-in-capitals", "NAME.WLD is ten pixels off.", ".WLD", _world(10), False),
    ("world-file-cut-short", "A world file has two lines.", ".jp2w", lambda _: "10\n0\n", False),
    ("esri-prj", "A .prj has the CRS in ESRI's words.", ".prj", _esri_utm(0), True),
    ("prj-of-the-next-zone", "A .prj has the next UTM zone.", ".prj", _esri_utm(1), False),
    ("control-points", "An .aux.xml has points on the grid.", ".aux.xml", _control_points(-_HALF), True),
    (
        "control-points-of-centres",
        "An .aux.xml takes corners for centres.",
        ".aux.xml",
        _control_points(0),
        False,
    ),
):
    _result: dict[str, Any] = {"passes": _RULE} if _agrees else {"warns": _RULE, "misleading": True}
    if _suffix == ".aux.xml":  # GDAL then gives the points in place of the grid
        _result["misleading"] = True
    _IN_UTM.fault(f"dgiwg/sidecar/{_name}", _description, _beside(_suffix, _content), **_result)
for _name, _description, _content, _agrees in (
    ("aux-xml", "An .aux.xml repeats the CRS and the grid, longitude first.", _pam("2,1"), True),
    ("aux-xml-axes-exchanged", "An .aux.xml says that its longitudes are latitudes.", _pam("1,2"), False),
    ("aux-xml-shifted", "An .aux.xml puts the image ten pixels to the east.", _pam("2,1", 10), False),
):
    _result = {"passes": _RULE} if _agrees else {"warns": _RULE, "misleading": True}
    NORTH_UP.fault(
        f"dgiwg/sidecar/{_name}", _description, _beside(".aux.xml", _content), site=_IN_DEGREES, **_result
    )
for _family, _stem, _suffix in (
    (OI_JP2, "inspire-oi/sidecar", ".j2w"),
    (EL_TIFF, "inspire-el/sidecar", ".tfw"),
):
    _placed = _family.where(site=HARZ_TM32, rotation=0, rows_first=False)
    _placed.fault(
        f"{_stem}/world-file",
        "A world file repeats the grid, whose CRS has the northing first.",
        _beside(_suffix, _world()),
        passes=_RULE,
    )
    _placed.fault(
        f"{_stem}/world-file-shifted",
        "A world file is ten pixels off.",
        _beside(_suffix, _world(10)),
        warns=_RULE,
        misleading=True,
    )
