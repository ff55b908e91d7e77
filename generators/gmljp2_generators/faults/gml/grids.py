"""The limits, origin, offset vectors and envelope of a rectified grid."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.geojp2 import geojp2_box
from gmljp2_generators.faults.declaring import Change, declarer, together
from gmljp2_generators.faults.gml.editing import (
    GRID,
    NORTH_UP,
    RECTIFIED,
    first_only,
    gml,
    srs_names,
    swapped,
)
from gmljp2_generators.recipes.families import DGIWG, GMLJP2
from gmljp2_generators.scenes.placement import ALPS, MERCATOR, RED_SEA_UTM, Site, utm_site

_XSD = "OGC-08-085-XSD"
_GRID_RULE = "DGIWG-D.2.2.1.2"
_LIMITS = {"DGIWG-A.3.1.6", _GRID_RULE, "OGC-08-085-2"}
_CONTENT = {"DGIWG-A.3.1.1", "OGC-08-085-1"}
_LISTS = {"DGIWG-A.3.1.3", "OGC-08-085-1"}
_EXTENT = {"DGIWG-E.2.2", "OGC-08-085-3"}

_case = declarer(DGIWG, **RECTIFIED)
_north_up = declarer(DGIWG, **NORTH_UP)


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


_case(
    "dgiwg/limits/swapped",
    "gml:high gives rows before columns on an image that is not square.",
    gml.text("//gml:high", swapped),
    fails=_LIMITS,
)
_case(
    "dgiwg/limits/size-as-high",
    "gml:high is the image's size, one too many.",
    high(lambda w, h: (w, h)),
    fails=_LIMITS,
)
_case(
    "dgiwg/limits/of-another-image",
    "The limits are those of a larger image.",
    high(lambda w, h: (10979, 10979)),
    fails=_LIMITS,
)
_case(
    "dgiwg/limits/one-row-short",
    "The limits leave out the last row.",
    high(lambda w, h: (w - 1, h - 2)),
    fails=_LIMITS,
)
_case(
    "dgiwg/limits/from-one",
    "The limits count from 1 1, as Sentinel-2's do.",
    together(gml.text("//gml:low", "1 1"), high(lambda w, h: (w, h))),
    fails={"DGIWG-A.3.1.6", _GRID_RULE},
)
_case(
    "dgiwg/limits/high-below-low",
    "gml:high is below gml:low.",
    together(gml.text("//gml:low", "1 1"), gml.text("//gml:high", "0 1098")),
    fails=_LIMITS,
)
_case(
    "dgiwg/limits/low-not-zero",
    "gml:low is 0 1, while gml:high is the last pixel.",
    gml.text("//gml:low", "0 1"),
    fails={_GRID_RULE, "OGC-08-085-2"},
)
_case("dgiwg/limits/absent", "The grid has no limits.", gml.removed("//gml:limits"), fails={*_CONTENT, _XSD})
_case(
    "dgiwg/limits/no-high",
    "The limits have a gml:low alone.",
    gml.removed("//gml:high"),
    fails={*_CONTENT, _XSD},
)
_case(
    "dgiwg/limits/fraction",
    "gml:low has a fraction.",
    gml.text("//gml:low", "0 0.000001"),
    fails={*_LISTS, _XSD, _GRID_RULE, "OGC-08-085-2"},
)

_case("dgiwg/grid/no-origin", "The grid has no origin.", gml.removed("//gml:origin"), fails={*_CONTENT, _XSD})
_case(
    "dgiwg/grid/one-offset-vector",
    "The second offset vector is missing.",
    gml.removed("//gml:offsetVector[2]"),
    fails=_CONTENT,
)
_case(
    "dgiwg/grid/three-offset-vectors",
    "A grid of two dimensions has three offset vectors.",
    gml.appended(GRID, "<gml:offsetVector>1 1</gml:offsetVector>"),
    fails=_CONTENT,
)
_case(
    "dgiwg/grid/no-axis-labels",
    "The axes have no names.",
    gml.removed("//gml:axisLabels"),
    fails={*_CONTENT, _XSD},
)
_case(
    "dgiwg/grid/one-axis-label",
    "Only one axis has a name.",
    gml.text("//gml:axisLabels", "x"),
    fails=_CONTENT,
)
_case(
    "dgiwg/grid/three-dimensions",
    "The grid says that it has three dimensions.",
    gml.attribute(GRID, "dimension", "3"),
    fails=_CONTENT,
)
_case(
    "dgiwg/limits/with-a-third-axis",
    "The limits count bands as well.",
    gml.text("//gml:low | //gml:high", lambda text: f"{text} 0"),
    fails=_CONTENT,
)
_case(
    "dgiwg/grid/axis-names",
    "Two gml:axisName stand in for gml:axisLabels.",
    gml.replaced("//gml:axisLabels", "<gml:axisName>x</gml:axisName><gml:axisName>y</gml:axisName>"),
)
_north_up(
    "dgiwg/grid/axes-labelled-lat-long",
    "The grid's axes are labelled Lat Long, as in the profile's example.",
    gml.text("//gml:axisLabels", "Lat Long"),
)
_case(
    "dgiwg/grid/no-srs-name",
    "The srsName is on the envelope and the point, but not on the grid.",
    gml.attribute(GRID, "srsName", None),
    fails={"DGIWG-A.3.1.1", "OGC-08-085-7"},
)
_case(
    "dgiwg/grid/point-without-srs-name",
    "The origin takes its CRS from the grid.",
    gml.attribute("//gml:Point", "srsName", None),
)
_case(
    "dgiwg/grid/three-coordinates",
    "The origin and the offset vectors have a height as well.",
    gml.text("//gml:pos | //gml:offsetVector", lambda text: f"{text} 0"),
)
declarer(DGIWG, **RECTIFIED | {"metadata": "box"})(
    "dgiwg/grid/zero-offset-vectors",
    "Both offset vectors are zero, so the image covers no ground.",
    gml.text("//gml:offsetVector", "0 0"),
    fails={_GRID_RULE},
)

for _name, _path in (
    ("low", "//gml:low"),
    ("high", "//gml:high"),
    ("origin", "//gml:pos"),
    ("offset-vector", "//gml:offsetVector[2]"),
):
    _case(
        f"dgiwg/coordinates/one-in-{_name}",
        f"The {_name.replace('-', ' ')} has a single coordinate.",
        gml.text(_path, first_only),
        fails=_LISTS,
    )
_north_up(
    "dgiwg/coordinates/decimal-comma",
    "The origin has decimal commas.",
    gml.text("//gml:pos", lambda text: text.replace(".", ",")),
    fails={*_LISTS, _XSD},
)
_case(
    "dgiwg/coordinates/comma-between",
    "A comma separates the coordinates in gml:pos.",
    gml.text("//gml:pos", lambda text: text.replace(" ", ",")),
    fails={*_LISTS, _XSD},
)
_case(
    "dgiwg/coordinates/no-break-space",
    "A no-break space separates the coordinates, as in text copied from a page.",
    gml.text("//gml:pos", lambda text: text.replace(" ", "\u00a0")),
    fails={*_LISTS, _XSD},
)
_case(
    "dgiwg/coordinates/not-a-number",
    "An offset vector is NaN, which the schema allows.",
    gml.text("//gml:offsetVector[1]", "NaN NaN"),
    fails=_LISTS,
    unchecked={_GRID_RULE},
)
_north_up(
    "dgiwg/coordinates/decimal-comma-in-gml-coordinates",
    "gml:coordinates has decimal commas, which read as four numbers.",
    together(
        gml.text("//gml:pos", lambda text: text.replace(".", ",")),
        gml.renamed("//gml:pos", "gml:coordinates"),
    ),
    fails=_LISTS,
)

_north_up(
    "dgiwg/origin/at-pixel-corner",
    "The origin is the first pixel's corner, not its centre.",
    origin_at("-0.5", "-0.5"),
    fails={_GRID_RULE},
)
_north_up(
    "dgiwg/origin/a-200th-of-a-pixel-off",
    "The origin is rounded, within 1/100 pixel.",
    origin_at("0.005", "-0.005"),
)
_north_up(
    "dgiwg/origin/a-50th-of-a-pixel-off",
    "The origin is off by more than 1/100 pixel.",
    origin_at("0.02", "0"),
    warns={_GRID_RULE},
    misleading=True,
)
_north_up(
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


_disagreeing = declarer(DGIWG, warns={"GEOJP2-AGREES"}, misleading=True, **NORTH_UP | {"site": RED_SEA_UTM})
_disagreeing(
    "dgiwg/geojp2/other-crs", "GeoJP2 names the next UTM zone.", _geojp2(replace(RED_SEA_UTM, epsg=32638))
)
_disagreeing(
    "dgiwg/geojp2/other-origin",
    "GeoJP2 puts the image 750 m further east.",
    _geojp2(replace(RED_SEA_UTM, east="303215")),
)
_disagreeing(
    "dgiwg/geojp2/other-pixel-size",
    "GeoJP2 has pixels of 10.1 m.",
    _geojp2(replace(RED_SEA_UTM, step_east="10.1")),
)
_disagreeing(
    "dgiwg/geojp2/corner-marked-as-point",
    "GeoJP2 says PixelIsPoint, but ties the outer corner: half a pixel off.",
    _geojp2(replace(RED_SEA_UTM, east="302460", north="2115550"), as_point=True),
)


for _name, _site in (("world-mercator", MERCATOR), ("southern-utm", utm_site(34, south=True))):
    declarer(DGIWG, **NORTH_UP | {"site": _site})(
        f"dgiwg/origin/at-pixel-corner-in-{_name}",
        "In a projected CRS, the origin is the first pixel's corner.",
        origin_at("-0.5", "-0.5"),
        fails={_GRID_RULE},
    )
declarer(GMLJP2, **NORTH_UP)(
    "gmljp2/geojp2/without-the-height",
    "The GML names WGS 84 with heights; GeoJP2 and the metadata name it without, as GDAL writes it.",
    together(_geojp2(ALPS), srs_names("http://www.opengis.net/def/crs/EPSG/0/4979")),
    misleading=True,
)
