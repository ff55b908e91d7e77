"""A raster's CRS, and its place on the zoned grid."""

from dataclasses import replace
from decimal import Decimal

from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.faults.inspire.editing import DOCUMENT, Change, rebuilt
from gmljp2_generators.faults.inspire.families import EL_TIFF, OI_JP2
from gmljp2_generators.scenes.inspire import HARZ_TM32
from gmljp2_generators.scenes.placement import Site, number
from gmljp2_generators.scenes.zoned import HARZ_TILE, ZonedTile

_GRID = "//gml:RectifiedGrid"
_COORDINATES = (
    f"{_GRID}//gml:pos | //gml:offsetVector | //gml:lowerCorner | //gml:upperCorner | //gml:posList"
)
_ALL_FOUR = {"INSPIRE-OI-TG2", "INSPIRE-OI-A.2.1", "INSPIRE-OI-A.2.2", "INSPIRE-OI-A.2.3"}


def _named(srs_name: str) -> Change:
    return DOCUMENT.attribute("//*[@srsName]", "srsName", srs_name)


def swap_axes(draft: RasterDraft) -> None:
    def swapped(text: str) -> str:
        numbers = text.split()
        return " ".join(
            f"{second} {first}" for first, second in zip(numbers[::2], numbers[1::2], strict=True)
        )

    draft.coverage.set_text(_COORDINATES, swapped)


for _what, _name, _site, _fails, _warns in (
    (
        "tm-easting-first",
        "EPSG:25832, which Table 2 lacks",
        replace(HARZ_TM32, epsg=25832),
        {"INSPIRE-OI-TG2"},
        {"INSPIRE-OI-REC10"},
    ),
    (
        "laea",
        "ETRS89-LAEA, which this theme bars",
        Site(3035, "4363005", "3189995", "10", "10"),
        {"INSPIRE-OI-A.2.2", "INSPIRE-OI-A.2.3"},
        {"INSPIRE-OI-REC10"},
    ),
    (
        "wgs84",
        "WGS 84, in Europe",
        Site(4326, "10.6005", "51.7995", "0.001", "0.001"),
        _ALL_FOUR,
        {"INSPIRE-OI-REC10"},
    ),
    ("wgs84-utm", "WGS 84 / UTM zone 32N", replace(HARZ_TM32, epsg=32632), _ALL_FOUR, {"INSPIRE-OI-REC10"}),
    ("ed50", "ED50 / UTM zone 32N", replace(HARZ_TM32, epsg=23032), _ALL_FOUR, {"INSPIRE-OI-REC10"}),
    (
        "national-datum",
        "RGF93 / Lambert-93",
        Site(2154, "652000.5", "6862000.5", "1", "1"),
        {"INSPIRE-OI-TG2"},
        {"INSPIRE-OI-A.2.2", "INSPIRE-OI-A.2.3", "INSPIRE-OI-REC10"},
    ),
    (
        "national-datum-of-an-itrf",
        "TUREF / TM27, whose datum is no realisation of ETRS89",
        Site(5253, "500000.5", "4560000.5", "1", "1"),
        {"INSPIRE-OI-TG2"},
        {"INSPIRE-OI-A.2.1", "INSPIRE-OI-A.2.2", "INSPIRE-OI-A.2.3", "INSPIRE-OI-REC10"},
    ),
    (
        "national-tm",
        "ETRS89 / Portugal TM06",
        Site(3763, "-87000.5", "-105000.5", "1", "1"),
        {"INSPIRE-OI-TG2"},
        {"INSPIRE-OI-A.2.2", "INSPIRE-OI-A.2.3", "INSPIRE-OI-REC10"},
    ),
    (
        "overseas",
        "RGR92 / UTM zone 40S, on Réunion",
        Site(2975, "340000.5", "7690000.5", "1", "1"),
        {"INSPIRE-OI-TG2"},
        {"INSPIRE-OI-A.2.2", "INSPIRE-OI-A.2.3"},
    ),
    (
        "etrs89-overseas",
        "ETRS89, in the Pacific",
        Site(4258, "-150.0005", "-17.0005", "0.001", "0.001"),
        set[str](),
        {"INSPIRE-OI-A.2.1"},
    ),
):
    OI_JP2.fault(
        f"inspire-oi/crs/{_what}",
        f"The CRS is {_name}.",
        rebuilt(site=_site),
        fails=_fails,
        warns=_warns,
        misleading=True,
        rotation=0,
        version=None,
    )
OI_JP2.fault(
    "inspire-oi/crs/wgs84-in-geojp2",
    "There is no coverage GML, and the GeoJP2 box names WGS 84.",
    rebuilt(site=Site(4326, "10.6005", "51.7995", "0.001", "0.001")),
    fails=_ALL_FOUR,
    warns={"INSPIRE-OI-REC10"},
    rotation=0,
    version=None,
    coverage=None,
    geojp2="area",
)

_IN_GML_ONLY = OI_JP2.where(site=HARZ_TILE, geojp2=None, version=None, rows_first=False)
for _name, _description, _change in (
    ("urn", "The coverage GML names its CRS by a URN.", _named("urn:ogc:def:crs:EPSG::4258")),
    ("https", "The CRS's URI starts with https.", _named("https://www.opengis.net/def/crs/EPSG/0/4258")),
    (
        "unnamed",
        "Nothing in the coverage GML names a CRS.",
        DOCUMENT.attribute("//*[@srsName]", "srsName", None),
    ),
):
    _IN_GML_ONLY.fault(f"inspire-oi/crs/{_name}", _description, _change, fails={"INSPIRE-OI-TG2"})
_IN_GML_ONLY.fault(
    "inspire-oi/crs/with-height",
    "The CRS is ETRS89-GRS80h, which is in Table 2 but has three axes.",
    _named("http://www.opengis.net/def/crs/EPSG/0/4937"),
    fails={"INSPIRE-OI-A.2.2", "INSPIRE-OI-A.2.3"},
    warns={"INSPIRE-OI-REC10"},
)
_IN_GML_ONLY.fault(
    "inspire-oi/crs/longitude-first",
    "Every position gives its longitude first.",
    swap_axes,
    fails={"INSPIRE-OI-A.2.2", "INSPIRE-GRID-3"},
    warns={"INSPIRE-OI-REC6", "INSPIRE-OI-REC7"},
)
_IN_GML_ONLY.fault(
    "inspire-oi/crs/easting-first",
    "Every position in EPSG:3044 gives its easting first.",
    swap_axes,
    fails={"INSPIRE-OI-A.2.2"},
    warns={"INSPIRE-OI-REC6", "INSPIRE-OI-REC7"},
    site=HARZ_TM32,
)
_IN_GML_ONLY.fault(
    "inspire-oi/crs/compound",
    "The CRS is a compound of ETRS89 and EVRF2000 heights.",
    _named(
        "http://www.opengis.net/def/crs-compound"
        "?1=http://www.opengis.net/def/crs/EPSG/0/4258&2=http://www.opengis.net/def/crs/EPSG/0/5730"
    ),
    fails={"INSPIRE-OI-TG2", "INSPIRE-OI-A.2.2"},
)
_IN_GML_ONLY.fault(
    "inspire-oi/crs/parallel-offset-vectors",
    "Both offset vectors run east, so they span no grid.",
    DOCUMENT.text("//gml:offsetVector", "0 10"),
    fails={"INSPIRE-OI-A.2.3", "INSPIRE-OI-TG6"},
    warns={"INSPIRE-OI-REC6", "INSPIRE-OI-REC7"},
    site=HARZ_TM32,
)
_IN_GML_ONLY.fault(
    "inspire-oi/crs/lcc-as-urn",
    "The coverage GML names ETRS89-LCC by a URN.",
    _named("urn:ogc:def:crs:EPSG::3034"),
    fails={"INSPIRE-OI-TG2"},
    site=Site(3034, "4040005", "2779995", "10", "10"),
)


def _off_grid(rotation: int = 0, epsg: int = 4258, **changes: Decimal | int) -> Change:
    """Keep the designator, but move the first pixel by so many cells, or multiply a step."""

    def change(draft: RasterDraft) -> None:
        site, designator = draft.scene.site, draft.scene.site.designator
        across, down = Decimal(site.step_east), Decimal(site.step_north)
        steps = across * changes.get("step_east", 1), down * changes.get("step_north", 1)
        east = Decimal(site.east) + changes.get("east", 0) * across + (steps[0] - across) / 2
        north = Decimal(site.north) + changes.get("north", 0) * down - (steps[1] - down) / 2
        draft.rebuild(site=Site(epsg, *map(number, (east, north, *steps))), rotation=rotation)
        draft.coverage.insert_before(f"{_GRID}/gml:limits", f"<gml:name>{designator}</gml:name>")

    return change


def _on(tile: ZonedTile) -> Change:
    return rebuilt(site=tile)


def _rounded(numbers: str) -> str:
    return " ".join(number(round(Decimal(value), 12)) for value in numbers.split())


_ON_THE_GRID = OI_JP2.where(site=HARZ_TILE, version=None, rows_first=False)
_EL_ON_THE_GRID = EL_TIFF.where(site=HARZ_TILE, version=None, rows_first=False)

# `cells` is the theme's rule on identifying cells, and `unused` the one that recommends the grid.
for stem, family, cells, unused in (
    ("inspire-oi/zoned-grid", _ON_THE_GRID, {"INSPIRE-OI-TG10"}, {"INSPIRE-OI-REC10"}),
    ("inspire-el/zoned-grid", _EL_ON_THE_GRID, {"INSPIRE-EL-TG1"}, set()),
):
    half, third = Decimal("0.5"), Decimal("0.3")
    for what, description, change, fails in (
        (
            "between-levels",
            "Both spacings are 7/6 of the level's.",
            _off_grid(step_east=Decimal(7) / 6, step_north=Decimal(7) / 6),
            {"INSPIRE-GRID-2"},
        ),
        (
            "few-digits",
            "Both spacings are 0.1% too large, as if rounded.",
            _off_grid(step_east=Decimal("1.001"), step_north=Decimal("1.001")),
            {"INSPIRE-GRID-2"},
        ),
        (
            "corner-as-origin",
            "The grid points lie on the cells' corners.",
            _off_grid(east=-half, north=half),
            {"INSPIRE-GRID-4", *cells},
        ),
        (
            "shifted-east",
            "The grid points lie 0.3 cells east of the centres.",
            _off_grid(east=third),
            {"INSPIRE-GRID-4", *cells},
        ),
        (
            "shifted-north",
            "The grid points lie 0.3 cells north of the centres.",
            _off_grid(north=third),
            {"INSPIRE-GRID-4", *cells},
        ),
        ("rotated", "The raster is turned by 16 degrees.", _off_grid(rotation=16), {"INSPIRE-GRID-5"}),
        (
            "square-cells",
            "The cells are square in degrees, in zone 2.",
            _off_grid(step_east=half),
            {"INSPIRE-GRID-7"},
        ),
        (
            "across-zones",
            "The raster reaches 5 rows south of latitude 50.",
            _on(ZonedTile(16, 2, 60_000, 240_000 - 11)),
            {"INSPIRE-GRID-7"},
        ),
    ):
        family.fault(f"{stem}/{what}", description, change, fails=fails, warns=unused, height=16)
    for what, designator, fails in (
        ("other-zone-named", "Grid_ETRS89-GRS80z1_300MS", {"INSPIRE-GRID-8"}),
        ("other-level-named", "Grid_ETRS89-GRS80z2_150MS", {"INSPIRE-GRID-8"}),
        ("sixth-zone-named", "Grid_ETRS89-GRS80z6_300MS", {"INSPIRE-GRID-8"}),
        ("size-in-lower-case", "Grid_ETRS89-GRS80z2_300ms", {"INSPIRE-GRID-8"}),
        ("generic-designator", "Grid_ETRS89-GRS80zn", set[str]()),
    ):
        family.fault(
            f"{stem}/{what}",
            f"The grid is designated {designator}.",
            DOCUMENT.text(f"{_GRID}/gml:name", designator),
            fails=fails,
        )
    family.fault(
        f"{stem}/unclaimed-shift",
        "The raster lies 0.3 cells off the zoned grid, which nothing claims.",
        rebuilt(site=HARZ_TILE.altered(north="51.999983333333333333")),
        warns=unused,
        misleading=True,
    )
    family.fault(
        f"{stem}/rounded-spacing",
        "The offset vectors are rounded to 12 decimals.",
        DOCUMENT.text("//gml:offsetVector", _rounded),
    )

_ON_THE_GRID.fault(
    "inspire-oi/zoned-grid/wgs84",
    "The grid's CRS is WGS 84.",
    _off_grid(epsg=4326),
    fails={"INSPIRE-GRID-3", *_ALL_FOUR},
    warns={"INSPIRE-OI-REC10"},
)
_EL_ON_THE_GRID.fault(
    "inspire-el/zoned-grid/wgs84",
    "The grid's CRS is WGS 84.",
    _off_grid(epsg=4326),
    fails={"INSPIRE-GRID-3", "INSPIRE-EL-A.2.1", "INSPIRE-EL-A.2.2", "INSPIRE-EL-A.2.4"},
)


@_IN_GML_ONLY.fault(
    "inspire-oi/zoned-grid/south-up", fails={"INSPIRE-OI-TG10"}, warns={"INSPIRE-OI-REC6", "INSPIRE-OI-REC7"}
)
def south_up(draft: RasterDraft) -> None:
    """The rows run north from the bottom left corner, on the cells of the grid."""
    placement = draft.scene.placement
    draft.coverage.set_text(
        f"{_GRID}//gml:pos", placement.site.in_axis_order(placement.position(0, placement.height - 1))
    )
    draft.coverage.set_text(f"{_GRID}/gml:offsetVector[2]", lambda vector: vector.replace("-", ""))
