"""What must not depend on the age of PROJ's copy of the EPSG register. `tox -m versions` runs it under two."""

import pytest
from pyproj import CRS
from pyproj.crs import GeographicCRS, ProjectedCRS

from gmljp2_reference.geo import register
from gmljp2_reference.geo.crs import epsg_crs, same_horizontal_crs
from gmljp2_reference.geo.etrs89 import geodesy_of
from gmljp2_reference.geo.spelt_crs import SpeltCrs, means


@pytest.mark.parametrize("code", [11022, 10690, 12193, 26001, 5800])
def test_a_code_that_epsg_has_issued_is_known_or_may_be_newer(code):
    assert (epsg_crs(code) is None) == register.may_be_newer(code)


@pytest.mark.parametrize("code", [0, 1111, 16032, 29990, 32767, 99999, 102100])
def test_some_codes_are_no_crs_in_any_register(code):
    assert epsg_crs(code) is None
    assert not register.may_be_newer(code)


@pytest.mark.parametrize("code", [3067, 5105, 5972, 2154, 3006, 2157, 7791, 3765])
def test_a_national_realisation_counts_as_etrs89(code):
    assert geodesy_of(code).datum == "etrs89"


@pytest.mark.parametrize("code", [5253, 4283, 3057])
def test_not_every_datum_on_grs80_does(code):
    assert geodesy_of(code).datum == "geocentric"


def test_a_crs_that_has_moved_to_a_realisation_is_still_the_same():
    assert same_horizontal_crs(25832, 5972)
    assert not same_horizontal_crs(25833, 5972)
    assert not same_horizontal_crs(32632, 5972)


def test_it_may_still_be_spelt_out_with_the_datum_that_it_had():
    finnish = ProjectedCRS(CRS(3067).coordinate_operation, geodetic_crs=CRS(4258))
    assert means(SpeltCrs.of(finnish), 3067)
    assert means(SpeltCrs.of(CRS(GeographicCRS(datum=CRS(4326).datum).to_wkt())), 4258) is False


@pytest.mark.parametrize(
    ("code", "latitude", "longitude", "least", "most"),
    [
        pytest.param(4267, 61, -150, 100, 170, id="NAD27 in Alaska"),
        pytest.param(4267, 40, -90, 0, 20, id="NAD27 in Illinois"),
        pytest.param(4745, 51, 13.5, 150, 220, id="RD/83, which reaches WGS 84 only by a grid"),
    ],
)
def test_a_datum_is_shifted_by_the_parameters_for_the_place(code, latitude, longitude, least, most):
    crs = CRS(code)
    ((east, north),) = epsg_crs(code).to_degrees([(latitude, longitude)])
    assert least < crs.get_geod().inv(longitude, latitude, east, north)[2] < most
