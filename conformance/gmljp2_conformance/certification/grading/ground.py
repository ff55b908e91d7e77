"""Holds an image's reference systems and its place on the ground to the truth."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from pyproj import CRS
from pyproj.exceptions import CRSError

from gmljp2_conformance.certification.protocol.outcomes import Check, unsupported, wrong
from gmljp2_conformance.certification.protocol.reading import Image
from gmljp2_conformance.certification.tasks.aspects import AXES_SWAPPED, HALF_A_PIXEL, VECTORS_DIFFER
from gmljp2_generators.scenes.truth import ImageTruth
from gmljp2_reference.geo.affine import TOLERANCE
from gmljp2_reference.geo.crs import same_horizontal_crs

Corners = NDArray[np.float64]
_NAMES = ("top left", "top right", "bottom right", "bottom left")
_USER_DEFINED = 32767


@lru_cache(maxsize=512)
def _parts(name: int | str) -> tuple[int | None, int | None, bool]:
    """The EPSG codes of a CRS's horizontal and vertical parts, and whether it is geographic."""
    try:
        crs = CRS.from_user_input(name)
    except (CRSError, ValueError):
        return None, None, False
    horizontal, *others = crs.sub_crs_list or [crs]
    horizontal = horizontal.source_crs if horizontal.is_bound and horizontal.source_crs else horizontal
    code = horizontal.to_2d().to_epsg()
    if code is None and horizontal.is_geographic and horizontal.equals(4326, ignore_axis_order=True):
        code = 4326
    return code, others[0].to_epsg() if others else None, horizontal.is_geographic


def epsg_of(image: Image) -> int | None:
    return int(image.epsg) if image.epsg else _parts(image.crs)[0] if image.crs else None


def grade_crs(image: Image, truth: ImageTruth) -> Check:
    expected, found = truth["epsg"], epsg_of(image)
    if found is None and not image.crs:
        return unsupported("crs", "no CRS came", f"EPSG:{expected}")
    if (
        found and expected and same_horizontal_crs(found, expected)
    ):  # positions are east first, whatever the code
        return Check("crs")
    actual = f"EPSG:{found}" if found else repr((image.crs or "")[:80])
    return wrong("crs", "the CRS differs", f"EPSG:{expected}", actual)


def grade_no_crs(image: Image) -> Check:
    """A local system in pixels has no EPSG code, and places nothing on the earth."""
    if found := epsg_of(image):
        return wrong("no-crs", "the file has no CRS, but one is given", "nothing", f"EPSG:{found}")
    return Check("no-crs")


def true_vertical_crs(truth: ImageTruth) -> int | None:
    code = next((entry.get("vertical_crs") for entry in truth.get("elevation") or ()), None)
    return None if code == _USER_DEFINED else code


def grade_vertical_crs(image: Image, truth: ImageTruth) -> Check:
    expected = true_vertical_crs(truth)
    found = image.vertical_epsg or (_parts(image.crs)[1] if image.crs else None)
    if found is None:
        return unsupported("vertical-crs", "no vertical CRS came", f"EPSG:{expected}")
    if found == expected or {found, expected} == {4979, 7030}:  # two names for heights above the ellipsoid
        return Check("vertical-crs")
    return wrong("vertical-crs", "the vertical CRS differs", f"EPSG:{expected}", f"EPSG:{found}")


def corner_pixels(width: int, height: int) -> list[tuple[int, int]]:
    return [(0, 0), (width - 1, 0), (width - 1, height - 1), (0, height - 1)]


def true_corners(truth: ImageTruth) -> Corners:
    probes = {(probe["column"], probe["row"]): (probe["x"], probe["y"]) for probe in truth["probes"]}
    return np.array([probes[pixel] for pixel in corner_pixels(truth["width"], truth["height"])])


def read_corners(image: Image, truth: ImageTruth) -> Corners | None:
    if image.corners is not None:
        return np.array(image.corners, float)
    if image.geotransform is None:
        return None
    terms = np.array(image.geotransform, float).reshape(2, 3)
    centres = np.array(corner_pixels(truth["width"], truth["height"])) + 0.5
    with np.errstate(all="ignore"):
        corners: Corners = terms[:, 0] + centres @ terms[:, 1:].T
    return corners


def _in_pixels(found: Corners, truth: ImageTruth) -> Corners:
    """How far each corner lies from its true place, in columns and rows."""
    true = true_corners(truth)
    if truth["geotransform"]:
        steps = np.array(truth["geotransform"]).reshape(2, 3)[:, 1:]
    else:
        steps = np.array(
            [(true[1] - true[0]) / (truth["width"] - 1), (true[3] - true[0]) / (truth["height"] - 1)]
        ).T
    with np.errstate(all="ignore"):
        gaps = found - true
        if np.abs(gaps[:, 0]).max() > 180 and truth["epsg"] and _parts(truth["epsg"])[2]:
            gaps[:, 0] = (gaps[:, 0] + 180) % 360 - 180
        return np.nan_to_num(gaps @ np.linalg.inv(steps).T, nan=np.inf)


def grade_position(image: Image, truth: ImageTruth, tolerance: float = TOLERANCE) -> Check:
    true, found = true_corners(truth), read_corners(image, truth)
    if found is None:
        return unsupported("position", "no position came", f"{_NAMES[0]} pixel at {_point(true[0])}")
    shifts = _in_pixels(found, truth)
    corner = int(np.abs(shifts).max(axis=1).argmax())
    if np.abs(shifts).max() <= tolerance:
        return Check("position")
    code: str | None
    if np.abs(_in_pixels(found[:, ::-1], truth)).max() <= tolerance:
        code, cause = AXES_SWAPPED, "the axes are swapped"
    elif np.abs(np.abs(shifts) - 0.5).max() <= TOLERANCE:
        code = HALF_A_PIXEL
        cause = "the image lies half a pixel off: a pixel's corner is taken for its centre, or the reverse"
    else:
        # The first pixel is about right, and the others drift from it.
        drifts = np.abs(shifts[0]).max() <= 1 and np.abs(shifts - shifts[0]).max() > TOLERANCE
        code = VECTORS_DIFFER if drifts else None
        cause = (
            f"a corner lies {shifts[corner, 0] + 0.0:.3g} columns and {shifts[corner, 1] + 0.0:.3g} rows off"
        )
    expected = f"{_NAMES[corner]} pixel at {_point(true[corner])}"
    check = wrong("position", cause, expected, _point(found[corner]))
    return replace(check, codes=(code,)) if code else check


def _point(point: Sequence[float]) -> str:
    return f"east {point[0]:.12g}, north {point[1]:.12g}"
