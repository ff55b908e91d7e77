"""What the INSPIRE builders write is read by software that nobody here wrote."""

import imagecodecs
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from gmljp2_generators.builders.inspire_delivery import render_raster
from gmljp2_generators.builders.tiff_compression import lzw, pack_bits
from gmljp2_generators.recipes.families import INSPIRE_EL, INSPIRE_OI, INSPIRE_OI_TIFF
from gmljp2_generators.scenes.choosing import SeededChooser
from gmljp2_generators.scenes.inspire import VOID_HEIGHT, RasterScene
from gmljp2_generators.scenes.painting import noise
from gmljp2_generators.scenes.truth import digest
from gmljp2_reference import Options
from gmljp2_reference.schemas.validation import schema_for


def scenes(*families, count=25):
    return [family.draw(SeededChooser(seed)) for family in families for seed in range(count)]


@pytest.mark.filterwarnings("ignore::rasterio.errors.NotGeoreferencedWarning")
@pytest.mark.parametrize("scene", scenes(INSPIRE_OI_TIFF, INSPIRE_EL))
def test_gdal_reads_the_truth_from_a_tiff(scene):
    rasterio = pytest.importorskip("rasterio")
    truth = scene.truth()
    image, layer = truth["images"][0], truth["layers"][0]
    with rasterio.MemoryFile(render_raster(scene).raster_bytes()) as file, file.open() as dataset:
        bands = dataset.read().view("u4") if scene.floats else dataset.read()
        assert [digest(band) for band in bands] == image["digests"]
        assert (dataset.crs and dataset.crs.to_epsg()) == image["epsg"]
        if image["geotransform"]:
            assert dataset.transform.to_gdal() == pytest.approx(image["geotransform"], rel=1e-12, abs=1e-15)
        if layer["transparent_digest"]:
            assert digest(dataset.dataset_mask() == 0) == layer["transparent_digest"]
        assert len(image.get("elevation", ())) == (dataset.count if scene.theme == "el" else 0)
        for entry, heights in zip(image.get("elevation", ()), dataset.read(masked=True), strict=False):
            read = np.ma.masked_equal(heights, VOID_HEIGHT).tolist()
            assert [read[p["row"]][p["column"]] for p in entry["probes"]] == [
                p["height"] for p in entry["probes"]
            ]
        if scene.picture.palette is not None:
            colours = [list(dataset.colormap(1)[index][:3]) for index in range(len(scene.picture.palette))]
            assert colours == scene.picture.palette.tolist()


def test_coverages_are_valid_against_the_official_schemas(schemas):
    inline = [RasterScene(container="inline", colour="rgb"), RasterScene(container="inline", theme="el")]
    seen = set()
    for scene in (*scenes(INSPIRE_OI, INSPIRE_OI_TIFF, INSPIRE_EL), *inline):
        if scene.has_coverage:
            root = etree.fromstring(render_raster(scene).coverage.to_bytes())
            _, location = root.get("{http://www.w3.org/2001/XMLSchema-instance}schemaLocation").split()
            schema_for(Options(schemas=schemas), location).assertValid(root)
            seen.add((scene.theme, scene.edition))
    assert seen == {("oi", "3.0"), ("oi", "4.0"), ("el", "3.0"), ("el", "4.0"), ("el", "5.0")}


@given(st.lists(st.tuples(st.integers(0, 255), st.sampled_from((1, 2, 3, 128, 129, 257))), min_size=1))
def test_runs_survive_compression(runs):
    data = b"".join(bytes([byte]) * count for byte, count in runs)
    assert imagecodecs.packbits_decode(pack_bits(data)) == data
    assert imagecodecs.lzw_decode(lzw(data)) == data


def test_lzw_changes_width_and_clears_its_table_in_step_with_a_decoder():
    data = (noise(12_000, 1, 0) >> 8).astype(np.uint8).tobytes()
    for length in (*range(250, 262), *range(765, 785), *range(1810, 1835), len(data)):
        assert imagecodecs.lzw_decode(lzw(data[:length])) == data[:length]
