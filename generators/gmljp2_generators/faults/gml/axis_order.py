"""Coordinates that are not in the order of their CRS's axes, and each kind of evidence for that."""

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.editing import swapped
from gmljp2_generators.faults.gml.editing import COVERAGE, GML, vectors_exchanged
from gmljp2_generators.faults.gml.families import NORTH_UP, OGC_NORTH_UP
from gmljp2_generators.scenes.placement import PACIFIC, RED_SEA_UTM, Site

_CORNERS = "//gml:lowerCorner | //gml:upperCorner"
_EVERY_POSITION = f"//gml:pos | //gml:offsetVector | {_CORNERS}"
_GRID_RULE = "DGIWG-D.2.2.1.2"
_AXIS_ORDER = {"DGIWG-A.3.1.5", "DGIWG-D.2.2.1.4"}
_EXTENT = {"DGIWG-E.2.2", "OGC-08-085-3"}

NORTH_UP.fault(
    "dgiwg/axis-order/longitude-first",
    "Everything is longitude first, which only the metadata shows.",
    GML.text(_EVERY_POSITION, swapped),
    fails=_AXIS_ORDER | _EXTENT,
)
NORTH_UP.fault(
    "dgiwg/axis-order/latitude-beyond-90",
    "Everything is longitude first, so the latitude is beyond 90 degrees.",
    GML.text(_EVERY_POSITION, swapped),
    fails=_AXIS_ORDER | _EXTENT,
    site=PACIFIC,
)
NORTH_UP.fault(
    "dgiwg/axis-order/origin-alone",
    "Only the origin is longitude first.",
    GML.text("//gml:pos", swapped),
    fails={*_AXIS_ORDER, *_EXTENT, _GRID_RULE},
)
NORTH_UP.fault(
    "dgiwg/axis-order/envelope-alone",
    "Only the envelope is longitude first.",
    GML.text(_CORNERS, swapped),
    fails={*_AXIS_ORDER, _GRID_RULE},
)
NORTH_UP.fault(
    "dgiwg/axis-order/vectors-alone",
    "Only the offset vectors are longitude first.",
    GML.text("//gml:offsetVector", swapped),
    fails={*_EXTENT, _GRID_RULE},
    warns=_AXIS_ORDER,
)
NORTH_UP.fault(
    "dgiwg/axis-order/vectors-exchanged",
    "The first offset vector runs down a column.",
    vectors_exchanged,
    fails={*_EXTENT, _GRID_RULE},
    warns=_AXIS_ORDER,
    width=48,
    height=32,
)
NORTH_UP.fault(
    "dgiwg/axis-order/northing-first-in-utm",
    "Everything is northing first.",
    GML.text(_EVERY_POSITION, swapped),
    fails={"DGIWG-D.2.2.1.4", *_EXTENT},
    site=RED_SEA_UTM,
)

_IN_LAEA = OGC_NORTH_UP.where(metadata=None, site=Site(3035, "4321005", "3210995", "10", "10"))
_IN_LAEA.fault(
    "gmljp2/axis-order/easting-first-in-laea",
    "Everything is easting first under EPSG:3035, which only the offset vectors suggest.",
    GML.text(_EVERY_POSITION, swapped),
    warns={"OGC-08-085-7"},
    misleading=True,
)
_IN_LAEA.fault(
    "gmljp2/axis-order/easting-first-and-named-so",
    "Everything is easting first under EPSG:3035, and the first axis is named Easting.",
    GML.text(_EVERY_POSITION, swapped),
    GML.text("//gml:axisLabels", "Easting Northing"),
    fails={"OGC-08-085-7"},
)

_OGC, _ENVELOPE = "OGC-08-085-7", "OGC-08-085-1"
_WITHOUT_RECORD = OGC_NORTH_UP.where(width=24, height=16, metadata=None)


def _envelope_on_collection(draft: Draft) -> None:
    draft.gml.root.insert(0, draft.gml.first(f"{COVERAGE}/gml:boundedBy"))


_WITHOUT_RECORD.fault(
    "gmljp2/axis-order/against-the-collection",
    "The origin is longitude first, which only the collection's envelope shows.",
    _envelope_on_collection,
    GML.text("//gml:pos", swapped),
    fails={_OGC},
    warns={"OGC-08-085-1"},
)
_WITHOUT_RECORD.fault(
    "gmljp2/axis-order/envelope-beyond-90",
    "The envelope alone is longitude first, far from the grid, with a latitude beyond 90 degrees.",
    GML.text("//gml:lowerCorner", "-120 19"),
    GML.text("//gml:upperCorner", "-119 20"),
    fails={_OGC},
    warns={_ENVELOPE},
    site=PACIFIC,
)
_WITHOUT_RECORD.fault(
    "gmljp2/axis-order/envelope-in-pixels",
    "An envelope in pixels has a latitude beyond 90 degrees, but no swap would mend it.",
    GML.text("//gml:lowerCorner", "0 0"),
    GML.text("//gml:upperCorner", "4999 4999"),
    fails={_OGC},
    warns={_ENVELOPE},
)
_WITHOUT_RECORD.fault(
    "gmljp2/axis-order/just-beyond-the-pole",
    "The first row lies one pixel beyond the North Pole.",
    GML.remove(f"{COVERAGE}/gml:boundedBy"),
    GML.text("//gml:pos", "90.0005 10.2505"),
    fails={_OGC},
)
_WITHOUT_RECORD.fault(
    "gmljp2/axis-order/origin-swapped-at-antimeridian",
    "The origin is longitude first, and the envelope's east side is written below its west side.",
    GML.text("//gml:lowerCorner", "-17 80"),
    GML.text("//gml:upperCorner", "-16 -170"),
    GML.text("//gml:pos", "85 -16.5"),
    fails={_OGC},
    warns={_ENVELOPE},
)
_WITHOUT_RECORD.fault(
    "gmljp2/axis-order/origin-near-the-diagonal",
    "The origin is outside the envelope, and would be outside it when swapped too.",
    GML.text("//gml:lowerCorner", "10 20"),
    GML.text("//gml:upperCorner", "11 21"),
    GML.text("//gml:pos", "20.5 11.5"),
    warns={_ENVELOPE},
    misleading=True,
)
_WITHOUT_RECORD.fault(
    "gmljp2/axis-order/origin-alone-in-utm",
    "Only the origin is northing first.",
    GML.text("//gml:pos", swapped),
    fails={_OGC},
    warns={_ENVELOPE},
    site=RED_SEA_UTM,
)
