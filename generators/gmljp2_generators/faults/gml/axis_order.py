"""Coordinates that are not in the order of their CRS's axes, and each kind of evidence for that."""

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.declaring import declarer, together
from gmljp2_generators.faults.gml.editing import COVERAGE, NORTH_UP, gml, swapped, vectors_exchanged
from gmljp2_generators.recipes.families import DGIWG, GMLJP2
from gmljp2_generators.scenes.placement import PACIFIC, RED_SEA_UTM, Site

_CORNERS = "//gml:lowerCorner | //gml:upperCorner"
_EVERY_POSITION = f"//gml:pos | //gml:offsetVector | {_CORNERS}"
_GRID_RULE = "DGIWG-D.2.2.1.2"
_AXIS_ORDER = {"DGIWG-A.3.1.5", "DGIWG-D.2.2.1.4"}
_EXTENT = {"DGIWG-E.2.2", "OGC-08-085-3"}
_north_up = declarer(DGIWG, **NORTH_UP)

_north_up(
    "dgiwg/axis-order/longitude-first",
    "Everything is longitude first, which only the metadata shows.",
    gml.text(_EVERY_POSITION, swapped),
    fails=_AXIS_ORDER | _EXTENT,
)
declarer(DGIWG, **NORTH_UP | {"site": PACIFIC})(
    "dgiwg/axis-order/latitude-beyond-90",
    "Everything is longitude first, so the latitude is beyond 90 degrees.",
    gml.text(_EVERY_POSITION, swapped),
    fails=_AXIS_ORDER | _EXTENT,
)
_north_up(
    "dgiwg/axis-order/origin-alone",
    "Only the origin is longitude first.",
    gml.text("//gml:pos", swapped),
    fails={*_AXIS_ORDER, *_EXTENT, _GRID_RULE},
)
_north_up(
    "dgiwg/axis-order/envelope-alone",
    "Only the envelope is longitude first.",
    gml.text(_CORNERS, swapped),
    fails={*_AXIS_ORDER, _GRID_RULE},
)
_north_up(
    "dgiwg/axis-order/vectors-alone",
    "Only the offset vectors are longitude first.",
    gml.text("//gml:offsetVector", swapped),
    fails={*_EXTENT, _GRID_RULE},
    warns=_AXIS_ORDER,
)
declarer(DGIWG, **NORTH_UP | {"width": 48, "height": 32})(
    "dgiwg/axis-order/vectors-exchanged",
    "The first offset vector runs down a column.",
    vectors_exchanged,
    fails={*_EXTENT, _GRID_RULE},
    warns=_AXIS_ORDER,
)
declarer(DGIWG, **NORTH_UP | {"site": RED_SEA_UTM})(
    "dgiwg/axis-order/northing-first-in-utm",
    "Everything is northing first.",
    gml.text(_EVERY_POSITION, swapped),
    fails={"DGIWG-D.2.2.1.4", *_EXTENT},
)
_laea = declarer(
    GMLJP2, **NORTH_UP | {"site": Site(3035, "4321005", "3210995", "10", "10"), "metadata": None}
)
_laea(
    "gmljp2/axis-order/easting-first-in-laea",
    "Everything is easting first under EPSG:3035, which only the offset vectors suggest.",
    gml.text(_EVERY_POSITION, swapped),
    warns={"OGC-08-085-7"},
    misleading=True,
)
_laea(
    "gmljp2/axis-order/easting-first-and-named-so",
    "Everything is easting first under EPSG:3035, and the first axis is named Easting.",
    together(gml.text(_EVERY_POSITION, swapped), gml.text("//gml:axisLabels", "Easting Northing")),
    fails={"OGC-08-085-7"},
)


_SMALL = {**NORTH_UP, "width": 24, "height": 16, "metadata": None}
_OGC, _ENVELOPE = "OGC-08-085-7", "OGC-08-085-1"
_alone = declarer(GMLJP2, **_SMALL)


def _envelope_on_collection(draft: Draft) -> None:
    draft.gml.root.insert(0, draft.gml.first(f"{COVERAGE}/gml:boundedBy"))


_alone(
    "gmljp2/axis-order/against-the-collection",
    "The origin is longitude first, which only the collection's envelope shows.",
    together(_envelope_on_collection, gml.text("//gml:pos", swapped)),
    fails={_OGC},
)
_alone(
    "gmljp2/axis-order/envelope-beyond-90",
    "The envelope alone is longitude first, far from the grid, with a latitude beyond 90 degrees.",
    together(gml.text("//gml:lowerCorner", "-120 19"), gml.text("//gml:upperCorner", "-119 20")),
    site=PACIFIC,
    fails={_OGC},
    warns={_ENVELOPE},
)
_alone(
    "gmljp2/axis-order/envelope-in-pixels",
    "An envelope in pixels has a latitude beyond 90 degrees, but no swap would mend it.",
    together(gml.text("//gml:lowerCorner", "0 0"), gml.text("//gml:upperCorner", "4999 4999")),
    warns={_ENVELOPE},
)
_alone(
    "gmljp2/axis-order/just-beyond-the-pole",
    "The first row lies one pixel beyond the North Pole.",
    together(gml.removed(f"{COVERAGE}/gml:boundedBy"), gml.text("//gml:pos", "90.0005 10.2505")),
    fails={_OGC},
)
_alone(
    "gmljp2/axis-order/origin-swapped-at-antimeridian",
    "The origin is longitude first, and the envelope's east side is written below its west side.",
    together(
        gml.text("//gml:lowerCorner", "-17 80"),
        gml.text("//gml:upperCorner", "-16 -170"),
        gml.text("//gml:pos", "85 -16.5"),
    ),
    fails={_OGC},
    warns={_ENVELOPE},
)
_alone(
    "gmljp2/axis-order/origin-near-the-diagonal",
    "The origin is outside the envelope, and would be outside it when swapped too.",
    together(
        gml.text("//gml:lowerCorner", "10 20"),
        gml.text("//gml:upperCorner", "11 21"),
        gml.text("//gml:pos", "20.5 11.5"),
    ),
    warns={_ENVELOPE},
    misleading=True,
)
_alone(
    "gmljp2/axis-order/origin-alone-in-utm",
    "Only the origin is northing first.",
    gml.text("//gml:pos", swapped),
    site=RED_SEA_UTM,
    fails={_OGC},
    warns={_ENVELOPE},
)
