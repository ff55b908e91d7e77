"""A raster whose own georeferencing is at odds with the GML, and grids that run or are named otherwise."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal

from gmljp2_generators.builders.inspire_delivery import RasterDraft, render_raster
from gmljp2_generators.faults.inspire.editing import DOCUMENT, Change, rebuilt
from gmljp2_generators.faults.inspire.families import (
    EL,
    EL_TIFF,
    OI,
    OI_JP2,
    OI_TIFF,
    PROJECTED,
    THEMES,
    UNLOCATED,
)
from gmljp2_generators.scenes.placement import Site, number
from gmljp2_reference.tiff.tags import FieldType

_ORIGIN, _VECTORS = "//gml:origin//gml:pos", "//gml:offsetVector"
_PIXEL_SCALE, _TIE_POINTS, _KEYS = 33550, 33922, 34735


def _raster_at(move: Callable[[Site], Site]) -> Change:
    """The GML stays where the scene is."""

    def change(draft: RasterDraft) -> None:
        draft.raster = render_raster(replace(draft.scene, site=move(draft.scene.site.altered()))).raster

    return change


def _shifted(columns: str, rows: str = "0") -> Change:
    def move(site: Site) -> Site:
        east = Decimal(site.east) + Decimal(columns) * Decimal(site.step_east)
        north = Decimal(site.north) - Decimal(rows) * Decimal(site.step_north)
        return replace(site, east=number(east), north=number(north))

    return _raster_at(move)


_GEOJP2 = OI_JP2.where(geojp2="area", version=None, **PROJECTED)
_GMLJP2 = OI_JP2.where(geojp2=None, version="1.0", **PROJECTED)
_TAGGED = (
    ("inspire-oi/geojp2", _GEOJP2, OI, {*OI.domain, "INSPIRE-OI-TABLE13"}),
    ("inspire-oi/geotiff", OI_TIFF.where(geojp2="area", **PROJECTED), OI, OI.domain),
    ("inspire-el/geotiff", EL_TIFF.where(geojp2="area", **PROJECTED), EL, EL.domain),
)

for stem, family, _, fails in (*_TAGGED, ("inspire-oi/gmljp2-position", _GMLJP2, OI, OI.domain)):
    for name, description, change in (
        ("a-pixel-east", "The raster places itself one pixel east of the GML.", _shifted("1")),
        ("a-pixel-west", "The raster places itself one pixel west of the GML.", _shifted("-1")),
        (
            "corner-for-centre",
            "The raster places itself half a pixel east and south of the GML.",
            _shifted("0.5", "0.5"),
        ),
        (
            "pixel-size",
            "The raster's pixels are 1% wider than the GML's.",
            _raster_at(lambda site: replace(site, step_east="0.202")),
        ),
        (
            "next-zone",
            "The raster names the next TM zone.",
            _raster_at(lambda site: replace(site, epsg=3045)),
        ),
    ):
        family.fault(f"{stem}/{name}", description, change, fails=fails)
    family.fault(
        f"{stem}/rounding",
        "The raster and the GML differ by 1/1000 pixel.",
        _shifted("0.001"),
        misleading=True,
    )

for stem, family, theme, fails in _TAGGED:
    family.fault(
        f"{stem}/easting-first-code",
        "The tags name EPSG:25832, which is the GML's 3044 with its axes in the other order.",
        _raster_at(lambda site: replace(site, epsg=25832)),
        fails=theme.own("INSPIRE-OI-TG2"),
    )

    family.fault(
        f"{stem}/origin-in-next-zone",
        "The srsName of the GML's origin alone names the next TM zone.",
        lambda draft: draft.coverage.set_attribute(
            "//gml:Point", "srsName", draft.scene.crs_uri.replace("3044", "3045")
        ),
        fails={*fails, *theme.own("INSPIRE-OI-A.2.2", "INSPIRE-EL-A.2.2")},
    )


def geo_key(key: int, value: int) -> Change:
    def change(draft: RasterDraft) -> None:
        keys = [int(item) for item in draft.ifd.tags[_KEYS][1]]
        keys[4 * keys[::4].index(key) + 3] = value
        draft.ifd.set(_KEYS, *keys)

    return change


def tie_points_only(error: float) -> Change:
    def change(draft: RasterDraft) -> None:
        half, placement = Decimal("0.5"), draft.scene.placement
        points: list[float] = []
        for column, row in ((0, 0), (placement.width, 0), (0, placement.height)):
            east, north = map(float, placement.position(column - half, row - half))
            points += [column, row, 0, east + error * bool(row), north, 0]
        del draft.ifd.tags[_PIXEL_SCALE]
        draft.ifd.tags[_TIE_POINTS] = (FieldType.DOUBLE, points)

    return change


for theme in THEMES:
    family = theme.tiff.where(geojp2="area", **PROJECTED)
    family.fault(
        f"{theme.profile}/geotiff/area-declared-as-point",
        "The tie point is the corner, but the key says PixelIsPoint.",
        geo_key(1025, 2),
        fails=theme.domain,
    )
    family.fault(
        f"{theme.profile}/geotiff/point-declared-as-area",
        "The tie point is the centre, but the key says PixelIsArea.",
        geo_key(1025, 1),
        fails=theme.domain,
        geojp2="point",
    )
    family.fault(
        f"{theme.profile}/geotiff/user-defined-crs",
        "The keys call the CRS user-defined.",
        geo_key(3072, 32767),
        unchecked=theme.domain,
        misleading=True,
    )
    family.fault(
        f"{theme.profile}/geotiff/tie-points-only",
        "Three tie points stand in for the pixel scale.",
        tie_points_only(0),
        misleading=True,
    )
    family.fault(
        f"{theme.profile}/geotiff/tie-point-astray",
        "One of three tie points is a metre off the GML's grid.",
        tie_points_only(1),
        fails=theme.domain,
    )


@_GEOJP2.fault(
    "inspire-oi/geojp2/against-embedded-gml",
    fails={"INSPIRE-OI-TG6", "INSPIRE-OI-TABLE13"},
    warns={"GEOJP2-AGREES"},
    version="1.0",
    coverage=None,
)
def against_embedded_gml(draft: RasterDraft) -> None:
    """In a standalone file, GeoJP2 lies one pixel east of the GML."""
    own = draft.raster
    _shifted("1")(draft)
    moved, draft.raster = draft.boxes.first("uuid").payload, own
    draft.boxes.first("uuid").payload = moved


def _plain_grid(draft: RasterDraft) -> None:
    draft.coverage.remove(f"//gml:origin | {_VECTORS}")
    draft.coverage.rename("//gml:RectifiedGrid", "gml:Grid")


def _neighbour(name: str) -> Change:
    """A larger coverage comes first in the collection, so that taking the first would show."""

    def change(draft: RasterDraft) -> None:
        other = render_raster(replace(draft.scene, name="neighbour", width=draft.scene.width + 3))
        draft.coverage.set_text("//gml:fileReference", name + draft.raster_name)
        draft.coverage.root.insert(0, other.coverage.first("//gml:featureMember"))

    return change


def _named_as(reference: str) -> Change:
    return lambda draft: draft.coverage.set_text("//gml:fileReference", reference.format(draft.raster_name))


for stem, family, theme in (
    ("inspire-oi/jp2-coverage", OI_JP2.where(**PROJECTED), OI),
    ("inspire-oi/tiff-coverage", OI_TIFF.where(**PROJECTED), OI),
    ("inspire-el/tiff-coverage", EL_TIFF.where(**PROJECTED), EL),
):
    family.fault(
        f"{stem}/cut-short",
        "The coverage GML ends half way.",
        DOCUMENT.cut_short(),
        fails=theme.domain,
        silences=UNLOCATED,
    )
    family.fault(
        f"{stem}/cut-short-as-path",
        "The GML that is given as the path ends half way.",
        DOCUMENT.cut_short(),
        fails=theme.domain,
        silences=UNLOCATED,
        coverage="path",
    )
    family.fault(
        f"{stem}/empty-collection",
        "The collection holds no coverage.",
        DOCUMENT.remove("//gml:featureMember"),
        fails=theme.domain,
        silences=UNLOCATED,
        collection=True,
    )
    family.fault(
        f"{stem}/plain-grid",
        "The domain is a gml:Grid, with no origin.",
        _plain_grid,
        fails={*theme.domain, *theme.own("INSPIRE-OI-A.2.3", "INSPIRE-EL-A.2.4")},
    )
    for name, description, change in (
        ("no-limits", "The grid has no limits.", DOCUMENT.remove("//gml:limits")),
        ("one-offset-vector", "The grid has one offset vector.", DOCUMENT.remove(f"{_VECTORS}[2]")),
        (
            "decimal-comma",
            "The origin has decimal commas.",
            DOCUMENT.text(_ORIGIN, lambda text: text.replace(".", ",")),
        ),
    ):
        family.fault(f"{stem}/{name}", description, change, fails=theme.domain)
    family.fault(
        f"{stem}/among-others",
        "The raster's coverage is the second in a collection.",
        _neighbour(""),
        collection=True,
    )
    family.fault(
        f"{stem}/only-others",
        "No coverage of the collection names the raster.",
        _neighbour("other-"),
        fails=theme.domain,
        silences=UNLOCATED,
        collection=True,
    )
    family.fault(
        f"{stem}/file-uri",
        "gml:fileReference is a relative file URI.",
        _named_as("file:./{}"),
        coverage="path",
    )


def _with_commas(text: str) -> str:
    return " ".join(number.replace(".", ",") if "." in number else f"{number},0" for number in text.split())


def _in_a_code_page(draft: RasterDraft) -> None:
    draft.coverage.edits.append(lambda data: data.replace(b"?>", "?><!-- Köln -->".encode("cp1252"), 1))


for theme in THEMES:
    family = theme.tiff.where(**PROJECTED)
    family.fault(
        f"{theme.profile}/tiff-coverage/decimal-comma-in-envelope",
        "The envelope's upper corner has decimal commas.",
        DOCUMENT.text("//gml:upperCorner", _with_commas),
        fails=theme.domain,
    )
    family.fault(
        f"{theme.profile}/tiff-coverage/decimal-comma-in-extent",
        "The bounds of the domainExtent have decimal commas.",
        DOCUMENT.text("//gco:Decimal", _with_commas),
        warns=theme.domain,
    )
    family.fault(
        f"{theme.profile}/tiff-coverage/undeclared-code-page",
        "The GML is in Windows-1252, and says UTF-8.",
        _in_a_code_page,
        fails=theme.domain,
    )


def _south_up(draft: RasterDraft) -> None:
    draft.rebuild(site=draft.scene.site.altered(step_north=f"-{draft.scene.site.step_north}"))


_PROJECTED_JP2 = OI_JP2.where(**PROJECTED)
_PROJECTED_JP2.fault(
    "inspire-oi/grid-axes/named-row-column",
    "The grid's axes are called column and row.",
    DOCUMENT.text("//gml:axisLabels", "column row"),
    warns={"INSPIRE-OI-REC7"},
)
_PROJECTED_JP2.fault(
    "inspire-oi/grid-axes/y-before-x",
    "The axis that runs to the right is called y.",
    DOCUMENT.text("//gml:axisLabels", "y x"),
    warns={"INSPIRE-OI-REC7"},
)
_PROJECTED_JP2.fault(
    "inspire-oi/grid-axes/capitals",
    "The grid's axes are called X and Y.",
    DOCUMENT.text("//gml:axisLabels", "X Y"),
)
_GEOJP2.fault(
    "inspire-oi/grid-axes/south-up",
    "The first row is the southernmost.",
    _south_up,
    warns={"INSPIRE-OI-REC6", "INSPIRE-OI-REC7"},
    misleading=True,
    geojp2=None,
)
_PROJECTED_JP2.fault(
    "inspire-oi/grid-axes/upside-down",
    "The grid is turned by 180 degrees.",
    rebuilt(rotation=180),
    warns={"INSPIRE-OI-REC6", "INSPIRE-OI-REC7"},
    misleading=True,
)

for theme in THEMES:
    theme.tiff.fault(
        f"{theme.profile}/tiff-axes/south-up",
        "The GML makes the first row the southernmost.",
        _south_up,
        warns={theme.origin, *theme.own("INSPIRE-OI-REC6", "INSPIRE-OI-REC7")},
        misleading=True,
        geojp2=None,
        rows_first=False,
        **PROJECTED,
    )
OI_TIFF.fault(
    "inspire-oi/tiff-axes/rows-first-called-x",
    "A rows-first grid calls its axes x and y.",
    DOCUMENT.text("//gml:axisLabels", "x y"),
    warns={"INSPIRE-OI-REC7"},
    rows_first=True,
)
