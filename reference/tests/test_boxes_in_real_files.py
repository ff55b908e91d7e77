"""The box parsers and rules on files that others wrote."""

import csv

import pytest

from gmljp2_reference.boxes.file import jp2_file
from gmljp2_reference.boxes.geojp2 import geojp2_boxes
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.runner import judge
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.rules import jp2, jpx

# Beyond the labels and the XML that end in NUL, which the index records for each file.
FINDINGS = {
    "eoxserver/WCS20GetCoverageJPEG2000TestCase.jp2": {"JP2-I.5.3.3": "warn"},
    "gdal/byte_gmljp2_with_nul_car.jp2": {"JP2-I.7.1": "fail"},
    "gdal/rgb16_ecwsdk.jp2": {"JP2-I.5.3.6": "warn"},
}


def delivered(path):
    return Delivery(BytesSource(path.read_bytes(), path.name))


def notable(path):
    result = judge(delivered(path), jp2.RULES + jpx.RULES)
    return {rule.id: rule.status for rule in result.results if rule.status not in ("pass", "not-applicable")}


@pytest.fixture(scope="module")
def wild(samples):
    with (samples / "wild/index.tsv").open(encoding="utf-8") as index:
        rows = {
            row["path"]: row for row in csv.DictReader(index, delimiter="\t") if row["path"].endswith(".jp2")
        }
    assert FINDINGS.keys() <= rows.keys()
    return rows


def test_findings_are_those_that_the_index_describes(samples, wild):
    for path, row in wild.items():
        traits = {"labels end in NUL": "JPX-M.11.13", "XML ends in NUL": "JP2-I.7.1"}
        expected = {rule: "warn" for trait, rule in traits.items() if trait in row["notable"]}
        assert notable(samples / "wild" / path) == expected | FINDINGS.get(path, {}), path


def test_iso_files_draw_nothing_but_their_approx_of_one(samples):
    found = {path.stem: notable(path) for path in (samples / "iso-15444-4").glob("file*.jp2")}
    assert found.pop("file5") == {}  # JPX, where APPROX has a meaning
    assert list(found.values()) == [{"JP2-I.5.3.3": "warn"}] * len(found) != []


def test_geojp2_is_read_as_gdal_reads_it(samples, wild):
    for path, row in wild.items():
        boxes = geojp2_boxes(jp2_file(delivered(samples / "wild" / path)))
        assert bool(boxes) == ("has GeoJP2" in row["notable"]), path
        for box in boxes:
            assert box.epsg == (int(row["EPSG"]) if row["EPSG"].isdigit() else None), path
            numbers = row["GDAL geotransform"]
            expected = (
                None if numbers == "-" else pytest.approx([float(n) for n in numbers.split(",")], rel=1e-12)
            )
            assert box.geotransform == expected, path


def test_image_headers_are_as_the_index_says(samples, wild):
    for path, row in wild.items():
        file = jp2_file(delivered(samples / "wild" / path))
        header = file.image_header
        expected = tuple(int(row[name]) for name in ("width", "height", "components"))
        assert (header.width, header.height, header.components) == expected, path
        assert file.channel_count(0) == header.components
