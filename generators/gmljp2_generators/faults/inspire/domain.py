"""A raster whose own georeferencing is at odds with the GML, and grids that run or are named otherwise."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from typing import Any

from gmljp2_generators.builders.inspire_delivery import RasterDraft, render_raster
from gmljp2_generators.faults.inspire.declaring import (
    JP2,
    OI_TIFF,
    PROJECTED,
    TIFF,
    UNLOCATED,
    Cases,
    Change,
    gml_text,
    gml_without,
    rebuilt,
)
from gmljp2_generators.scenes.placement import Site, number
from gmljp2_reference.tiff.tags import FieldType

_ORIGIN, _VECTORS = "//gml:origin//gml:pos", "//gml:offsetVector"
_PIXEL_SCALE, _TIE_POINTS, _KEYS = 33550, 33922, 34735


def _raster_at(move: Callable[[Site], Site]) -> Change:
    """The GML stays where the scene is."""

    def change(draft: RasterDraft) -> None:
        draft.raster = render_raster(replace(draft.scene, place=move(draft.scene.site))).raster

    return change


def _shifted(columns: str, rows: str = "0") -> Change:
    def move(site: Site) -> Site:
        east = Decimal(site.east) + Decimal(columns) * Decimal(site.step_east)
        north = Decimal(site.north) - Decimal(rows) * Decimal(site.step_north)
        return replace(site, east=number(east), north=number(north))

    return _raster_at(move)


def _disagreements(cases: Cases, fails: str) -> None:
    cases.add("a-pixel-east", "The raster places itself one pixel east of the GML.", _shifted("1"), fails)
    cases.add("a-pixel-west", "The raster places itself one pixel west of the GML.", _shifted("-1"), fails)
    cases.add(
        "corner-for-centre",
        "The raster places itself half a pixel east and south of the GML.",
        _shifted("0.5", "0.5"),
        fails,
    )
    cases.add(
        "rounding", "The raster and the GML differ by 1/1000 pixel.", _shifted("0.001"), misleading=True
    )
    cases.add(
        "pixel-size",
        "The raster's pixels are 1% wider than the GML's.",
        _raster_at(lambda site: replace(site, step_east="0.202")),
        fails,
    )
    cases.add(
        "next-zone",
        "The raster names the next TM zone.",
        _raster_at(lambda site: replace(site, epsg=3045)),
        fails,
    )


_GEOJP2: dict[str, Any] = {"geotiff": "area", "gmljp2": False, **PROJECTED}
GEOJP2, GEOTIFF = JP2.on("geojp2", **_GEOJP2), TIFF.on("geotiff", geotiff="area", **PROJECTED)
_disagreements(GEOJP2, "TG6 TABLE13")
_disagreements(JP2.on("gmljp2-position", geotiff=None, gmljp2=True, **PROJECTED), "TG6")
_disagreements(GEOTIFF, "domain")
for _cases in (GEOJP2, GEOTIFF):
    _cases.add(
        "easting-first-code",
        "The tags name EPSG:25832, which is the GML's 3044 with its axes in the other order.",
        _raster_at(lambda site: replace(site, epsg=25832)),
        "TG2",
    )


for _cases, _fails in ((GEOJP2, "TG6 TABLE13"), (GEOTIFF, "domain")):
    _cases.add(
        "origin-in-next-zone",
        "The srsName of the GML's origin alone names the next TM zone.",
        lambda draft: draft.coverage.set_attribute(
            "//gml:Point", "srsName", draft.scene.srs_name.replace("3044", "3045")
        ),
        _fails,
    )


def _key(key: int, value: int) -> Change:
    def change(draft: RasterDraft) -> None:
        keys = [int(item) for item in draft.ifd.tags[_KEYS][1]]
        keys[4 * keys[::4].index(key) + 3] = value
        draft.ifd.set(_KEYS, *keys)

    return change


def _tie_points_only(error: float) -> Change:
    def change(draft: RasterDraft) -> None:
        half, placement = Decimal("0.5"), draft.scene.placement
        points: list[float] = []
        for column, row in ((0, 0), (placement.width, 0), (0, placement.height)):
            east, north = map(float, placement.position(column - half, row - half))
            points += [column, row, 0, east + error * bool(row), north, 0]
        del draft.ifd.tags[_PIXEL_SCALE]
        draft.ifd.tags[_TIE_POINTS] = (FieldType.DOUBLE, points)

    return change


GEOTIFF.add(
    "area-declared-as-point",
    "The tie point is the corner, but the key says PixelIsPoint.",
    _key(1025, 2),
    "domain",
)
GEOTIFF.add(
    "point-declared-as-area",
    "The tie point is the centre, but the key says PixelIsArea.",
    _key(1025, 1),
    "domain",
    geotiff="point",
)
GEOTIFF.add(
    "user-defined-crs",
    "The keys call the CRS user-defined.",
    _key(3072, 32767),
    unchecked="domain",
    misleading=True,
)
GEOTIFF.add(
    "tie-points-only", "Three tie points stand in for the pixel scale.", _tie_points_only(0), misleading=True
)
GEOTIFF.add(
    "tie-point-astray",
    "One of three tie points is a metre off the GML's grid.",
    _tie_points_only(1),
    "domain",
)


@GEOJP2("against-embedded-gml", "TG6 TABLE13", "GEOJP2-AGREES", gmljp2=True, coverage=None)
def against_embedded_gml(draft: RasterDraft) -> None:
    """In a standalone file, GeoJP2 lies one pixel east of the GML."""
    own = draft.raster
    _shifted("1")(draft)
    moved, draft.raster = draft.boxes.first("uuid").payload, own
    draft.boxes.first("uuid").payload = moved


def _cut_short(draft: RasterDraft) -> None:
    draft.coverage.edits.append(lambda data: data[: len(data) // 2])


def _no_coverage(draft: RasterDraft) -> None:
    draft.coverage.remove("//gml:featureMember")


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


def _documents(cases: Cases) -> None:
    cases.add("cut-short", "The coverage GML ends half way.", _cut_short, "domain", mends=UNLOCATED)
    cases.add(
        "cut-short-as-path",
        "The GML that is given as the path ends half way.",
        _cut_short,
        "domain",
        coverage="path",
        mends=UNLOCATED,
    )
    cases.add(
        "empty-collection",
        "The collection holds no coverage.",
        _no_coverage,
        "domain",
        collection=True,
        mends=UNLOCATED,
    )
    cases.add("plain-grid", "The domain is a gml:Grid, with no origin.", _plain_grid, "domain A.2.3")
    cases.add("no-limits", "The grid has no limits.", gml_without("//gml:limits"), "domain")
    cases.add("one-offset-vector", "The grid has one offset vector.", gml_without(f"{_VECTORS}[2]"), "domain")
    cases.add(
        "decimal-comma",
        "The origin has decimal commas.",
        gml_text(_ORIGIN, lambda text: text.replace(".", ",")),
        "domain",
    )
    cases.add(
        "among-others",
        "The raster's coverage is the second in a collection.",
        _neighbour(""),
        collection=True,
    )
    cases.add(
        "only-others",
        "No coverage of the collection names the raster.",
        _neighbour("other-"),
        "domain",
        mends=UNLOCATED,
        collection=True,
    )
    cases.add(
        "file-uri", "gml:fileReference is a relative file URI.", _named_as("file:./{}"), coverage="path"
    )


_documents(JP2.on("jp2-coverage", **PROJECTED))
_documents(TIFF.on("tiff-coverage", **PROJECTED))


def _with_commas(text: str) -> str:
    return " ".join(number.replace(".", ",") if "." in number else f"{number},0" for number in text.split())


def _in_a_code_page(draft: RasterDraft) -> None:
    draft.coverage.edits.append(lambda data: data.replace(b"?>", "?><!-- Köln -->".encode("cp1252"), 1))


TYPED = TIFF.on("tiff-coverage", **PROJECTED)
TYPED.add(
    "decimal-comma-in-envelope",
    "The envelope's upper corner has decimal commas.",
    gml_text("//gml:upperCorner", _with_commas),
    "domain",
)
TYPED.add(
    "decimal-comma-in-extent",
    "The bounds of the domainExtent have decimal commas.",
    gml_text("//gco:Decimal", _with_commas),
    warns="domain",
)
TYPED.add("undeclared-code-page", "The GML is in Windows-1252, and says UTF-8.", _in_a_code_page, "domain")


def _south_up(draft: RasterDraft) -> None:
    draft.rebuild(place=replace(draft.scene.site, step_north=f"-{draft.scene.site.step_north}"))


GRID = JP2.on("grid-axes", misleading=True, **PROJECTED)
GRID.add(
    "named-row-column",
    "The grid's axes are called column and row.",
    gml_text("//gml:axisLabels", "column row"),
    warns="REC7",
    misleading=False,
)
GRID.add(
    "y-before-x",
    "The axis that runs to the right is called y.",
    gml_text("//gml:axisLabels", "y x"),
    warns="REC7",
    misleading=False,
)
GRID.add(
    "capitals", "The grid's axes are called X and Y.", gml_text("//gml:axisLabels", "X Y"), misleading=False
)
GRID.add(
    "south-up", "The first row is the southernmost.", _south_up, warns="REC6 REC7", geotiff=None, gmljp2=False
)
GRID.add("upside-down", "The grid is turned by 180 degrees.", rebuilt(rotation=180), warns="REC6 REC7")
TIFF.on("tiff-axes", **PROJECTED).add(
    "south-up",
    "The GML makes the first row the southernmost.",
    _south_up,
    warns="origin REC6 REC7",
    geotiff=None,
    rows_first=False,
    misleading=True,
)
OI_TIFF.on("tiff-axes").add(
    "rows-first-called-x",
    "A rows-first grid calls its axes x and y.",
    gml_text("//gml:axisLabels", "x y"),
    warns="REC7",
    rows_first=True,
)
