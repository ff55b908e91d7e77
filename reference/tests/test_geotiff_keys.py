"""GeoTIFF's keys as other writers set them, against GDAL's reading and the register."""

import os
import re
from pathlib import Path

import pytest
from pyproj import CRS, Transformer

from gmljp2_generators.builders.geojp2 import geojp2_box_of
from gmljp2_generators.faults.boxes.families import JP2
from gmljp2_reference import limits
from gmljp2_reference.boxes.file import jp2_file
from gmljp2_reference.boxes.geojp2 import geojp2_boxes
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.geo.spelt_crs import SpeltCrs, means, registered
from gmljp2_reference.io.source import BytesSource, FileSource
from gmljp2_reference.limits import LimitExceeded
from gmljp2_reference.tiff.file import read_tiff
from gmljp2_reference.tiff.geokeys import GeoKeys, horizontal_crs, vertical_code
from gmljp2_reference.tiff.geotiff import KEY_DIRECTORY, TIE_POINTS, TRANSFORMATION, georeferencing_of

FOLDER = Path(os.environ.get("GMLJP2_SAMPLES", "/nowhere"), "geotiff")
FILES = sorted(FOLDER.glob("*.tif"))
needs_samples = pytest.mark.skipif(not FILES, reason="GMLJP2_SAMPLES has no geotiff folder")


def tags_of(path):
    with FileSource(path) as source:
        return read_tiff(source).first.georeferencing


@needs_samples
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_crs_and_place_are_those_that_gdal_reads(path):
    rasterio = pytest.importorskip("rasterio")
    with rasterio.open(path) as dataset:
        theirs, geotransform = SpeltCrs.of(CRS(dataset.crs.to_wkt())), dataset.transform.to_gdal()
    tags = tags_of(path)
    ours = registered(tags.epsg) if tags.epsg else horizontal_crs(tags.keys).spelt
    assert tags.geotransform == pytest.approx(geotransform, rel=1e-12)
    assert (ours.crs.is_geographic, ours.unit) == (
        theirs.crs.is_geographic,
        pytest.approx(theirs.unit, rel=1e-9),
    )
    assert ours.crs.ellipsoid.semi_minor_metre == pytest.approx(
        theirs.crs.ellipsoid.semi_minor_metre, abs=1e-3
    )
    assert ours.datum in (None, theirs.datum)
    points = [(10, 50)]
    if theirs.crs.is_projected:
        origin = {p.name: p.value * p.unit_conversion_factor for p in theirs.crs.coordinate_operation.params}
        x, y = (
            sum(v for name, v in origin.items() if word in name.lower()) for word in ("easting", "northing")
        )
        inverse = Transformer.from_crs(theirs.crs, 4326, always_xy=True)
        points = [inverse.transform((x + 90_000) / theirs.unit, (y + 70_000) / theirs.unit)]
    assert ours.in_metres(points)[0] == pytest.approx(theirs.in_metres(points)[0], abs=1e-3)


@needs_samples
def test_each_projection_that_is_spelt_out_means_the_code_of_its_twin():
    twins = [
        match for path in FILES if (match := re.fullmatch(r"ProjectedCSTypeGeoKey_(\d+)_(.+)", path.name))
    ]
    spelt = {
        match[2]: (horizontal_crs(tags_of(FOLDER / match[2]).keys).spelt, int(match[1])) for match in twins
    }
    assert len(spelt) == 19
    assert (
        {name: answer for name, pair in spelt.items() if not (answer := means(*pair))}
        == {
            "cassini_soldner.tif": None,  # its datum has no code
            "lambert_cylindrical_equal_area.tif": False,  # it names another datum than the register has for EPSG:3410
        }
    )
    assert not any(means(crs, 32632) is not False for crs, _ in spelt.values())


@pytest.mark.parametrize(
    ("keys", "code"),
    [
        ({4096: 5703}, 5703),
        ({4096: 5703, 4099: 9001}, 5703),
        ({4096: 5703, 4099: 9003}, 6360),
        ({4096: 5103}, 5703),
        ({4096: 32767, 4098: 5215, 4099: 9001}, 5621),
        ({4096: 5030}, 4979),
        ({4096: 4937, 4099: 9001}, 4937),
        ({4096: 4937, 4099: 9002}, None),
        ({4096: 32767, 4098: 6326}, None),
        ({4096: 4326}, None),
        ({4096: 5703, 4099: 9102}, None),
    ],
)
def test_vertical_keys(keys, code):
    assert vertical_code(GeoKeys(tuple(keys.items()))) == code


def test_a_matrix_without_area_beside_a_tie_point_is_read():
    found = georeferencing_of({TRANSFORMATION: [0.0] * 16, TIE_POINTS: [1, 1, 0, 5, 5, 0]})
    assert [code for code, _ in found.remarks] == ["geotiff-tie-point-astray"]


def test_boxes_with_ever_new_keys_meet_a_limit():
    draft = JP2.render(JP2.base)
    draft.boxes.children += [
        geojp2_box_of({KEY_DIRECTORY: ("H", [1, 1, 0, 1, 3072, 0, 1, 32601 + n])})
        for n in range(limits.GEOKEY_SETS.most + 1)
    ]
    with pytest.raises(LimitExceeded, match="GeoJP2 boxes"):
        geojp2_boxes(jp2_file(Delivery(BytesSource(draft.files().data))))
