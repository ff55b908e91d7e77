"""Real files, and what other programs make of their repairs."""

import csv

import numpy as np
import pytest
import rasterio
from jpylyzer import jpylyzer

from gmljp2_conformance.repair.facts import Facts
from gmljp2_conformance.repair.plan import plan_repair
from gmljp2_conformance.repair.request import Refusal, Request
from gmljp2_reference.io.source import FileSource

pytestmark = pytest.mark.filterwarnings("ignore::rasterio.errors.NotGeoreferencedWarning")

FACTS = Facts(
    title="{name}",
    abstract="A sample",
    organisation="Example",
    date="2024-06-30",
    lineage="Unknown",
    language="eng",
    classification="unclassified",
)
# By the notes in the samples' index: the exit code, and a word of the cause.
REFUSED = {
    "gdal/3_13bit_and_1bit.jp2": (2, "epsg"),
    "gdal/byte_2gcps.jp2": (2, "control points"),
    "gdal/byte_image_origin_not_zero.jp2": (2, "nothing places"),
    "gdal/byte_lossless_openjp2_golden.jp2": (1, "J2K-A.9.2"),
    "gdal/gmljp2_dtedsm_epsg_4326_axes_alt_offsetVector.jp2": (2, "--trust gml-rows-first"),
    "gdal/gmljp2_epsg3035_easting_northing.jp2": (2, "--trust gml"),
    "gdal/inconsitant_geojp2_gmljp2.jp2": (2, "--trust geojp2"),
    "gdal/ll.jp2": (2, "noClassification"),
    "gdal/rgb16_ecwsdk.jp2": (1, "J2K-A.4.4"),
    "gdal/stefan_full_rgba_alpha_1bit.jp2": (2, "nothing places"),
    "gdal-inspire/stefan_full_rgba.jp2": (2, "nothing places"),
}
# The source by which GDAL places the input.
AS_GDAL = {
    "gdal/gmljp2_dtedsm_epsg_4326_axes_alt_offsetVector.jp2": "gml",
    "gdal/gmljp2_epsg3035_easting_northing.jp2": "gml",
    "gdal/inconsitant_geojp2_gmljp2.jp2": "geojp2",
}
# Their components differ in depth, which GDAL's driver for OpenJPEG does not read.
MIXED_DEPTHS = {"gdal/float32_ieee754_split_reversible.jp2"}


def written(path, request, target):
    with FileSource(path) as source:
        plan = plan_repair(source, request)
        target.write_bytes(plan.output.read(0, plan.output.size))
    return plan


def test_each_passes_dgiwg_where_gdal_put_it_or_is_refused_for_its_cause(samples, schemas, tmp_path):
    with (samples / "wild/index.tsv").open(encoding="utf-8") as index:
        rows = [row for row in csv.DictReader(index, delimiter="\t") if row["path"].endswith(".jp2")]
    assert len(rows) > len(REFUSED)
    for row in rows:
        name, out = row["path"], tmp_path / "out.jp2"
        path = samples / "wild" / name
        if name in REFUSED:
            with pytest.raises(Refusal) as refusal:
                written(path, Request("dgiwg", FACTS), out)
            code, cause = REFUSED[name]
            assert (refusal.value.exit_code, cause in str(refusal.value.lines)) == (code, True), name
            if name not in AS_GDAL:
                continue
        result = written(path, Request("dgiwg", FACTS, AS_GDAL.get(name)), out).result
        assert (result.verdict, result["OGC-08-085-XSD"].status) == ("pass", "pass"), name
        if name in MIXED_DEPTHS:
            continue
        place = list(map(float, row["GDAL geotransform"].split(",")))
        with rasterio.open(path) as before, rasterio.open(out) as after:
            assert np.array_equal(before.read(), after.read()), name
            assert after.transform.to_gdal() == pytest.approx(place, rel=1e-12, abs=1e-12), name
            assert after.crs.to_epsg() == int(row["EPSG"]), name
        out.write_bytes(out.read_bytes().replace(bytes.fromhex("b14bf8bd083d4b43"), bytes(8)))  # hides GeoJP2
        with rasterio.open(out) as by_gml:
            assert by_gml.transform.to_gdal() == pytest.approx(place, rel=1e-12, abs=1e-12), name
            assert by_gml.crs.to_epsg() == int(row["EPSG"]), name


def test_jpylyzer_accepts_an_output_that_stays_plain_jp2(samples, tmp_path):
    plan = written(samples / "wild/gdal/513x513.jp2", Request("gmljp2"), out := tmp_path / "out.jp2")
    assert plan.changes
    assert jpylyzer.checkOneFile(str(out)).findtext("isValid") == "True"
