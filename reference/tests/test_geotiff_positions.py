"""What GeoTIFF's tags and keys say, worked out by hand."""

from io import BytesIO
from math import nan, pi

import numpy as np
import pytest
import tifffile
from pyproj import CRS

from gmljp2_reference.tiff.geokeys import GeoKeys, Key, horizontal_crs
from gmljp2_reference.tiff.geotiff import (
    KEY_DIRECTORY,
    PIXEL_SCALE,
    TIE_POINTS,
    TRANSFORMATION,
    georeferencing_of,
    open_tiff,
)

TIED = (0, 0, 0, 100, 200, 0)
USER_DEFINED = 32767


def keys(*pairs):
    return {KEY_DIRECTORY: (1, 1, 0, len(pairs), *(n for key, value in pairs for n in (key, 0, 1, value)))}


@pytest.mark.parametrize(
    ("tags", "blank", "defines_crs"),
    [
        (keys(), True, False),
        (keys((Key.GeodeticCRS, 4326)), False, False),
        (keys((Key.GeodeticCRS, USER_DEFINED)), False, True),
        (keys((Key.Vertical, 5730)), False, False),
    ],
)
def test_any_crs_is_a_statement(tags, blank, defines_crs):
    found = georeferencing_of(tags)
    assert (found.is_blank, found.defines_crs) == (blank, defines_crs)


@pytest.mark.parametrize(
    ("scale", "north_up", "geotransform", "literal"),
    [
        ((2, 3, 0), True, (100, 2, 0, 200, 0, -3), None),
        ((2, -3, 0), False, (100, 2, 0, 200, 0, 3), None),
        ((2, -3, 0), True, (100, 2, 0, 200, 0, -3), (100, 2, 0, 200, 0, 3)),
        ((0, 3, 0), False, None, None),
        ((2, 0, 0), False, None, None),
    ],
)
def test_scale_and_tie_point(scale, north_up, geotransform, literal):
    found = georeferencing_of({PIXEL_SCALE: scale, TIE_POINTS: TIED}, always_north_up=north_up)
    assert (found.geotransform, found.literal) == (geotransform, literal)


def test_a_matrix_of_points_starts_half_a_pixel_back_along_both_axes():
    matrix = (8, 6, 0, 100, 4, -10, 0, 200, *[0] * 7, 1)
    found = georeferencing_of({TRANSFORMATION: matrix} | keys((Key.GTRasterType, 2)))
    assert found.geotransform == (100 - 4 - 3, 8, 6, 200 - 2 + 5, 4, -10)


@pytest.mark.parametrize(("north", "astray"), [(170, False), (230, False), (200, True)])
def test_a_tie_point_may_follow_either_reading_of_a_negative_scale(north, astray):
    tags = {PIXEL_SCALE: (2, -3, 0), TIE_POINTS: (*TIED, 10, 10, 0, 120, north, 0)}
    remarks = georeferencing_of(tags, always_north_up=True).remarks
    assert [(code, "point 2 " in text) for code, text in remarks] == [
        ("geotiff-tie-point-astray", True)
    ] * astray


def test_esri_text_alone_gives_a_crs():
    citation = f"ESRI PE String = {CRS.from_epsg(4258).to_wkt('WKT1_ESRI')}"
    assert horizontal_crs(GeoKeys((), citation)).spelt.crs.ellipsoid.semi_major_metre == 6378137
    assert horizontal_crs(GeoKeys((), "a citation")) is None


@pytest.mark.parametrize(("value", "readable"), [(0.0, True), (nan, False)])
def test_one_lost_value_spoils_a_definition(value, readable):
    false_easting = 3082
    numbers = ((Key.GTModelType, 1), (Key.GeodeticCRS, 4326), (Key.Projection, 16032), (false_easting, value))
    assert (horizontal_crs(GeoKeys(numbers)).spelt is not None) == readable


@pytest.mark.parametrize(("code", "radians"), [(9102, pi / 180), (9106, pi / 200), (9108, pi / 180)])
def test_angular_units_include_the_deprecated_gon_and_degrees_in_words(code, radians):
    assert GeoKeys(((Key.GeogAngularUnits, code),)).unit(Key.GeogAngularUnits, 1) == pytest.approx(radians)


def test_a_tiff_is_opened_in_no_microscopy_dialect():
    stream = BytesIO()
    tifffile.imwrite(stream, np.zeros((2, 2), "u1"))
    stream.seek(0)
    opened = open_tiff(stream)
    assert (opened.is_lsm, opened.is_ndpi, opened.is_scanimage) == (False, False, False)
