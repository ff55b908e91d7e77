"""The systems that are known without PROJ agree with it."""

import math
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyproj import Transformer

from gmljp2_generators.recipes.families import DGIWG
from gmljp2_generators.scenes.placement import ALPS, RED_SEA_UTM
from gmljp2_generators.scenes.scene import Scene
from gmljp2_reference.geo.crs import epsg_crs, registered_crs


def test_each_built_in_system_is_as_the_register_has_it():
    for code in (4326, 4258, *range(32600, 32663), *range(32700, 32763)):
        assert epsg_crs(code) == registered_crs(code)


@given(
    code=st.sampled_from([32601, 32632, 32660, 32701, 32733, 32760]),
    points=st.lists(st.tuples(st.floats(-1.1e6, 2.1e6), st.floats(-1e7, 2e7)), min_size=1, max_size=5),
)
def test_utm_positions_are_those_of_proj_to_a_hundredth_of_a_millimetre(code, points):
    proj = Transformer.from_crs(code, 4326, always_xy=True)
    for point, (longitude, latitude) in zip(points, epsg_crs(code).to_degrees(points), strict=True):
        expected = proj.transform(*point)
        assert latitude == pytest.approx(expected[1], abs=1e-10)
        assert abs(math.remainder(longitude - expected[0], 360)) * math.cos(math.radians(latitude)) < 1e-10
        assert abs(longitude) <= 180.000001


@pytest.mark.parametrize("site", [ALPS, RED_SEA_UTM])
def test_a_usual_file_is_judged_without_the_large_libraries(site, tmp_path):
    path = DGIWG.valid(Scene(site=site, geojp2="area")).files.write(tmp_path)
    script = (
        "import sys, gmljp2_reference as r; print(r.validate(sys.argv[1], 'dgiwg').verdict, *sys.modules)"
    )
    verdict, *modules = subprocess.check_output([sys.executable, "-c", script, path], text=True).split()
    assert verdict in ("pass", "incomplete")
    assert not {"numpy", "numba", "pyproj", "tifffile", "shapely"} & set(modules)
