"""A coverage's envelope, and how its grid sits in it."""

from dataclasses import replace
from decimal import Decimal

from gmljp2_generators.builders import grids
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.editing import Change
from gmljp2_generators.faults.gml.editing import COVERAGE, GML, first_only
from gmljp2_generators.faults.gml.families import NORTH_UP, OGC_NORTH_UP, RECTIFIED
from gmljp2_generators.scenes.placement import RED_SEA_UTM, Site

_GRID_RULE = "DGIWG-D.2.2.1.2"
_CORNERS = "//gml:lowerCorner | //gml:upperCorner"


@RECTIFIED.fault("dgiwg/envelope/in-pixels", fails={_GRID_RULE}, site=RED_SEA_UTM)
def envelope_in_pixels(draft: Draft) -> None:
    """The envelope repeats the grid's limits, as in the profile's examples."""
    draft.gml.set_text("//gml:lowerCorner", "0 0")
    draft.gml.set_text("//gml:upperCorner", f"{draft.scene.width - 1} {draft.scene.height - 1}")


@NORTH_UP.fault("dgiwg/envelope/wider-than-grid", warns={_GRID_RULE})
def envelope_wider(draft: Draft) -> None:
    """The envelope has ten columns to spare."""
    wider = replace(draft.placement, width=draft.scene.width + 10)
    draft.gml.replace("//gml:boundedBy", grids.envelope(wider, draft.scene.srs_name, edges=True))


@NORTH_UP.fault(
    "dgiwg/envelope/wrapped-at-antimeridian", site=Site(4326, "179.9905", "-16.7995", "0.001", "0.001")
)
def envelope_wrapped(draft: Draft) -> None:
    """The envelope's east side is written as a negative longitude, below its west side."""
    draft.gml.set_text(
        "//gml:upperCorner", lambda text: f"{text.split()[0]} {Decimal(text.split()[1]) - 360}"
    )


RECTIFIED.fault(
    "dgiwg/envelope/one-coordinate",
    "The envelope's upper corner has a single coordinate.",
    GML.text("//gml:upperCorner", first_only),
    fails={_GRID_RULE},
)
RECTIFIED.fault(
    "dgiwg/envelope/absent",
    "The coverage has no gml:boundedBy.",
    GML.remove(f"{COVERAGE}/gml:boundedBy"),
    fails={"DGIWG-D.2.4"},
)


def _rounded(path: str, decimals: int) -> Change:
    return GML.text(path, lambda text: " ".join(f"{Decimal(number):.{decimals}f}" for number in text.split()))


def _from_upper_left(draft: Draft) -> None:
    corners = draft.gml.all(_CORNERS)
    (west, south), (east, north) = ((corner.text or "").split() for corner in corners)
    corners[0].text, corners[1].text = f"{west} {north}", f"{east} {south}"


_FINE = Site(4326, "10.2500006", "47.7499994", "0.00001234", "0.00001234")
_ENDLESS_DECIMALS = Site(4326, "10", "48", "0.000104166666666667", "0.000104166666666667")
_THROUGH_CENTRES = NORTH_UP.where(envelope="centres", width=48, height=32)
_THROUGH_CENTRES.fault(
    "dgiwg/envelope/rounded",
    "The envelope has six decimals, which leaves the outer pixels' centres just outside it.",
    _rounded(_CORNERS, 6),
    warns={_GRID_RULE},
    site=_FINE,
)
_THROUGH_CENTRES.fault(
    "dgiwg/envelope/offset-vectors-rounded",
    "A step of 3/8 arc second is written as 0.0001042, so each row ends just outside the envelope.",
    _rounded("//gml:offsetVector", 7),
    warns={_GRID_RULE},
    misleading=True,
    site=_ENDLESS_DECIMALS,
)
_THROUGH_CENTRES.fault(
    "dgiwg/envelope/short-by-more-than-rounding",
    "The envelope has six decimals, and ends a quarter of a pixel early.",
    GML.text("//gml:upperCorner", "47.749999 10.250577"),
    _rounded(_CORNERS, 6),
    fails={_GRID_RULE},
    site=_FINE,
)

_IN_UTM = NORTH_UP.where(site=RED_SEA_UTM)
_UPSIDE_DOWN = "The envelope runs from the upper left corner to the lower right."
_IN_UTM.fault("dgiwg/envelope/from-upper-left", _UPSIDE_DOWN, _from_upper_left, fails={_GRID_RULE})

_IN_UTM.fault(
    "dgiwg/by-sensor-model/envelope-from-upper-left",
    _UPSIDE_DOWN,
    _from_upper_left,
    fails={"DGIWG-D.2.3.1.2"},
    grid="sensor-model",
)
_IN_UTM.fault(
    "dgiwg/by-sensor-model/envelope-with-one-coordinate",
    "The envelope's upper corner has a single coordinate.",
    GML.text("//gml:upperCorner", first_only),
    fails={"DGIWG-D.2.3.1.2"},
    grid="sensor-model",
)

OGC_NORTH_UP.fault(
    "gmljp2/envelope/from-upper-left",
    _UPSIDE_DOWN,
    _from_upper_left,
    warns={"OGC-08-085-1"},
    site=RED_SEA_UTM,
)

_in_degrees = GML.replace(
    "//gml:Envelope",
    """<gml:Envelope srsName="http://www.opengis.net/def/crs/EPSG/0/4326">
       <gml:lowerCorner>19 37</gml:lowerCorner><gml:upperCorner>20 38</gml:upperCorner></gml:Envelope>""",
)
_IN_DEGREES = "The envelope of a grid in UTM is in latitude and longitude."
_IN_UTM.fault("dgiwg/envelope/in-another-crs", _IN_DEGREES, _in_degrees, fails={"DGIWG-D.2.4"})
OGC_NORTH_UP.fault("gmljp2/envelope/in-another-crs", _IN_DEGREES, _in_degrees, site=RED_SEA_UTM)
NORTH_UP.fault(
    "dgiwg/envelope/labelled-longitude-first",
    "The envelope's axisLabels are Long Lat, under EPSG:4326.",
    GML.attribute("//gml:Envelope", "axisLabels", "Long Lat"),
    warns={"DGIWG-A.3.1.5", "DGIWG-D.2.2.1.4"},
)


def _in_gml_coordinates(decimal_mark: str) -> Change:
    def change(draft: Draft) -> None:
        corners = (",".join((corner.text or "").split()) for corner in draft.gml.all(_CORNERS))
        text = " ".join(corners).replace(".", decimal_mark)
        draft.gml.remove(_CORNERS)
        draft.gml.append("//gml:Envelope", f"<gml:coordinates>{text}</gml:coordinates>")

    return change


NORTH_UP.fault(
    "dgiwg/envelope/gml-coordinates", "Both corners are in one gml:coordinates.", _in_gml_coordinates(".")
)
NORTH_UP.fault(
    "dgiwg/envelope/decimal-comma-in-gml-coordinates",
    "The envelope's gml:coordinates has decimal commas, which read as eight numbers.",
    _in_gml_coordinates(","),
    fails={_GRID_RULE},
)
