"""The limits, origin, offset vectors and envelope of a rectified grid."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.geojp2 import geojp2_box
from gmljp2_generators.faults.editing import Change, swapped
from gmljp2_generators.faults.gml.editing import GML, GRID, first_only, srs_names
from gmljp2_generators.faults.gml.families import NORTH_UP, OGC_NORTH_UP, RECTIFIED
from gmljp2_generators.scenes.placement import ALPS, MERCATOR, RED_SEA_UTM, Site, utm_site

_XSD = "OGC-08-085-XSD"
_GRID_RULE = "DGIWG-D.2.2.1.2"
_LIMITS = {"DGIWG-A.3.1.6", _GRID_RULE, "OGC-08-085-2"}
_CONTENT = {"DGIWG-A.3.1.1", "OGC-08-085-1"}
_LISTS = {"DGIWG-A.3.1.3", "OGC-08-085-1"}
_EXTENT = {"DGIWG-E.2.2", "OGC-08-085-3"}


def high(limits: Callable[[int, int], tuple[int, int]]) -> Change:
    """Set gml:high from the image's width and height."""
    return lambda draft: draft.gml.set_text(
        "//gml:high", "{} {}".format(*limits(draft.scene.width, draft.scene.height))
    )


def origin_at(column: str, row: str) -> Change:
    def change(draft: Draft) -> None:
        position = draft.placement.position(Decimal(column), Decimal(row))
        draft.gml.set_text("//gml:pos", draft.scene.site.in_axis_order(position))

    return change


for _name, _description, _change in (
    (
        "swapped",
        "gml:high gives rows before columns on an image that is not square.",
        GML.text("//gml:high", swapped),
    ),
    ("size-as-high", "gml:high is the image's size, one too many.", high(lambda w, h: (w, h))),
    ("of-another-image", "The limits are those of a larger image.", high(lambda w, h: (10979, 10979))),
    ("one-row-short", "The limits leave out the last row.", high(lambda w, h: (w - 1, h - 2))),
):
    RECTIFIED.fault(f"dgiwg/limits/{_name}", _description, _change, fails=_LIMITS)
RECTIFIED.fault(
    "dgiwg/limits/from-one",
    "The limits count from 1 1, as Sentinel-2's do.",
    GML.text("//gml:low", "1 1"),
    high(lambda w, h: (w, h)),
    fails={"DGIWG-A.3.1.6", _GRID_RULE},
)
RECTIFIED.fault(
    "dgiwg/limits/high-below-low",
    "gml:high is below gml:low.",
    GML.text("//gml:low", "1 1"),
    GML.text("//gml:high", "0 1098"),
    fails=_LIMITS,
)
RECTIFIED.fault(
    "dgiwg/limits/low-not-zero",
    "gml:low is 0 1, while gml:high is the last pixel.",
    GML.text("//gml:low", "0 1"),
    fails={_GRID_RULE, "OGC-08-085-2"},
)
RECTIFIED.fault(
    "dgiwg/limits/absent", "The grid has no limits.", GML.remove("//gml:limits"), fails={*_CONTENT, _XSD}
)
RECTIFIED.fault(
    "dgiwg/limits/no-high",
    "The limits have a gml:low alone.",
    GML.remove("//gml:high"),
    fails={*_CONTENT, _XSD},
)
RECTIFIED.fault(
    "dgiwg/limits/fraction",
    "gml:low has a fraction.",
    GML.text("//gml:low", "0 0.000001"),
    fails={*_LISTS, _XSD, _GRID_RULE, "OGC-08-085-2"},
)

RECTIFIED.fault(
    "dgiwg/grid/no-origin", "The grid has no origin.", GML.remove("//gml:origin"), fails={*_CONTENT, _XSD}
)
for _name, _description, _change in (
    ("one-offset-vector", "The second offset vector is missing.", GML.remove("//gml:offsetVector[2]")),
    (
        "three-offset-vectors",
        "A grid of two dimensions has three offset vectors.",
        GML.append(GRID, "<gml:offsetVector>1 1</gml:offsetVector>"),
    ),
    ("one-axis-label", "Only one axis has a name.", GML.text("//gml:axisLabels", "x")),
    (
        "three-dimensions",
        "The grid says that it has three dimensions.",
        GML.attribute(GRID, "dimension", "3"),
    ),
):
    RECTIFIED.fault(f"dgiwg/grid/{_name}", _description, _change, fails=_CONTENT)
RECTIFIED.fault(
    "dgiwg/grid/no-axis-labels",
    "The axes have no names.",
    GML.remove("//gml:axisLabels"),
    fails={*_CONTENT, _XSD},
)

RECTIFIED.fault(
    "dgiwg/limits/with-a-third-axis",
    "The limits count bands as well.",
    GML.text("//gml:low | //gml:high", lambda text: f"{text} 0"),
    fails=_CONTENT,
)

RECTIFIED.fault(
    "dgiwg/grid/axis-names",
    "Two gml:axisName stand in for gml:axisLabels.",
    GML.replace("//gml:axisLabels", "<gml:axisName>x</gml:axisName><gml:axisName>y</gml:axisName>"),
)
NORTH_UP.fault(
    "dgiwg/grid/axes-labelled-lat-long",
    "The grid's axes are labelled Lat Long, as in the profile's example.",
    GML.text("//gml:axisLabels", "Lat Long"),
)
RECTIFIED.fault(
    "dgiwg/grid/no-srs-name",
    "The srsName is on the envelope and the point, but not on the grid.",
    GML.attribute(GRID, "srsName", None),
    fails={"DGIWG-A.3.1.1", "OGC-08-085-7"},
)
RECTIFIED.fault(
    "dgiwg/grid/point-without-srs-name",
    "The origin takes its CRS from the grid.",
    GML.attribute("//gml:Point", "srsName", None),
)
RECTIFIED.fault(
    "dgiwg/grid/three-coordinates",
    "The origin and the offset vectors have a height as well.",
    GML.text("//gml:pos | //gml:offsetVector", lambda text: f"{text} 0"),
)
RECTIFIED.fault(
    "dgiwg/grid/zero-offset-vectors",
    "Both offset vectors are zero, so the image covers no ground.",
    GML.text("//gml:offsetVector", "0 0"),
    fails={_GRID_RULE},
    metadata="box",
)

for _name, _path in (
    ("low", "//gml:low"),
    ("high", "//gml:high"),
    ("origin", "//gml:pos"),
    ("offset-vector", "//gml:offsetVector[2]"),
):
    RECTIFIED.fault(
        f"dgiwg/coordinates/one-in-{_name}",
        f"The {_name.replace('-', ' ')} has a single coordinate.",
        GML.text(_path, first_only),
        fails=_LISTS,
    )
NORTH_UP.fault(
    "dgiwg/coordinates/decimal-comma",
    "The origin has decimal commas.",
    GML.text("//gml:pos", lambda text: text.replace(".", ",")),
    fails={*_LISTS, _XSD},
)
RECTIFIED.fault(
    "dgiwg/coordinates/comma-between",
    "A comma separates the coordinates in gml:pos.",
    GML.text("//gml:pos", lambda text: text.replace(" ", ",")),
    fails={*_LISTS, _XSD},
)
RECTIFIED.fault(
    "dgiwg/coordinates/no-break-space",
    "A no-break space separates the coordinates, as in text copied from a page.",
    GML.text("//gml:pos", lambda text: text.replace(" ", "\u00a0")),
    fails={*_LISTS, _XSD},
)
RECTIFIED.fault(
    "dgiwg/coordinates/not-a-number",
    "An offset vector is NaN, which the schema allows.",
    GML.text("//gml:offsetVector[1]", "NaN NaN"),
    fails=_LISTS,
    unchecked={_GRID_RULE},
)
NORTH_UP.fault(
    "dgiwg/coordinates/decimal-comma-in-gml-coordinates",
    "gml:coordinates has decimal commas, which read as four numbers.",
    GML.text("//gml:pos", lambda text: text.replace(".", ",")),
    GML.rename("//gml:pos", "gml:coordinates"),
    fails=_LISTS,
)

NORTH_UP.fault(
    "dgiwg/origin/at-pixel-corner",
    "The origin is the first pixel's corner, not its centre.",
    origin_at("-0.5", "-0.5"),
    fails={_GRID_RULE},
)
NORTH_UP.fault(
    "dgiwg/origin/a-200th-of-a-pixel-off",
    "The origin is rounded, within 1/100 pixel.",
    origin_at("0.005", "-0.005"),
)
NORTH_UP.fault(
    "dgiwg/origin/a-50th-of-a-pixel-off",
    "The origin is off by more than 1/100 pixel.",
    origin_at("0.02", "0"),
    warns={_GRID_RULE},
    misleading=True,
)
NORTH_UP.fault(
    "dgiwg/origin/ten-pixels-off",
    "The origin lies ten pixels east of the envelope's corner.",
    origin_at("10", "0"),
    fails={_GRID_RULE, *_EXTENT},
)


def _geojp2(site: Site, *, as_point: bool = False) -> Change:
    def change(draft: Draft) -> None:
        box = geojp2_box(replace(draft.placement, site=site), pixel_is_point=as_point)
        draft.boxes.insert_after(draft.boxes.first("jp2h"), box)

    return change


_IN_UTM = NORTH_UP.where(site=RED_SEA_UTM)
for _name, _description, _change in (
    ("other-crs", "GeoJP2 names the next UTM zone.", _geojp2(replace(RED_SEA_UTM, epsg=32638))),
    (
        "other-origin",
        "GeoJP2 puts the image 750 m further east.",
        _geojp2(replace(RED_SEA_UTM, east="303215")),
    ),
    ("other-pixel-size", "GeoJP2 has pixels of 10.1 m.", _geojp2(replace(RED_SEA_UTM, step_east="10.1"))),
    (
        "corner-marked-as-point",
        "GeoJP2 says PixelIsPoint, but ties the outer corner: half a pixel off.",
        _geojp2(replace(RED_SEA_UTM, east="302460", north="2115550"), as_point=True),
    ),
):
    _IN_UTM.fault(f"dgiwg/geojp2/{_name}", _description, _change, warns={"GEOJP2-AGREES"}, misleading=True)

for _name, _site in (("world-mercator", MERCATOR), ("southern-utm", utm_site(34, south=True))):
    NORTH_UP.fault(
        f"dgiwg/origin/at-pixel-corner-in-{_name}",
        "In a projected CRS, the origin is the first pixel's corner.",
        origin_at("-0.5", "-0.5"),
        fails={_GRID_RULE},
        site=_site,
    )

OGC_NORTH_UP.fault(
    "gmljp2/geojp2/without-the-height",
    "The GML names WGS 84 with heights; GeoJP2 and the metadata name it without, as GDAL writes it.",
    _geojp2(ALPS),
    srs_names("http://www.opengis.net/def/crs/EPSG/0/4979"),
    misleading=True,
)
