"""World files, .prj and .aux.xml, against what GDAL writes and reads."""

from dataclasses import replace

import pytest
from pyproj import CRS

from gmljp2_generators.recipes.families import DGIWG, INSPIRE_OI_TIFF
from gmljp2_generators.scenes.placement import RED_SEA_UTM, Site
from gmljp2_reference import validate
from gmljp2_reference.geo.compare import compare
from gmljp2_reference.geo.crs import epsg_crs
from gmljp2_reference.geo.georeference import Georeference, StatedCrs, Unreadable
from gmljp2_reference.model.sidecars import sidecar_georeference
from gmljp2_reference.source import BytesSource, FileSource

WORLD = b"2\n0.25\n0.5\n-3\n1000.5\n5000.25\n"
PAM = "<PAMDataset>{}<GeoTransform>10, 0.5, 0, 50, 0, -0.25</GeoTransform></PAMDataset>"


def stated(files):
    return sidecar_georeference(BytesSource(b"", "a.jp2", files), (4, 3))


def tile_at(site, **more):
    return DGIWG.valid(replace(DGIWG.base, site=site, **more)).files.data


@pytest.mark.filterwarnings("ignore:Dataset has no geotransform")
@pytest.mark.parametrize(
    ("name", "files"),
    [
        *(("a.jp2", {f"a.{suffix}": WORLD}) for suffix in ("j2w", "jp2w", "wld", "J2W")),
        *(("a.tif", {f"a.{suffix}": WORLD}) for suffix in ("tfw", "tifw", "WLD")),
        ("a.tiff", {"a.tiffw": WORLD}),
        ("a.tif", {"a.tfw": WORLD.replace(b".", b",").replace(b"\n", b" m\r\n\r\n")}),
        ("a.tif", {"a.tfw": WORLD, "a.wld": WORLD.replace(b"1000", b"7")}),
        ("a.jp2", {"a.j2w": WORLD, "a.jp2.aux.xml": PAM.format("").encode()}),
    ],
)
def test_the_grid_is_the_one_that_gdal_reads(lay_out, name, files):
    rasterio = pytest.importorskip("rasterio")
    path, driver = lay_out("d", files) / name, "JP2OpenJPEG" if name == "a.jp2" else "GTiff"
    with rasterio.open(path, "w", driver, 4, 3, 1, dtype="uint8"):
        pass
    lay_out("d", files)
    with rasterio.open(path) as read, FileSource(path) as source:
        assert sidecar_georeference(source, (4, 3)).grid.geotransform(None) == read.transform.to_gdal()


@pytest.mark.parametrize(
    ("code", "mapping", "east"),
    [
        (4326, "2,1", 10),
        (4326, "", 10),
        (4326, "1,2", 50),
        (25832, "1,2", 10),
        (25832, "2,1", 50),
        (3035, "2,1", 10),
    ],
)
def test_the_axis_mapping_says_which_number_is_east(code, mapping, east):
    srs = f'<SRS dataAxisToSRSAxisMapping="{mapping}">{CRS.from_epsg(code).to_wkt()}</SRS>'
    found = stated({"a.jp2.aux.xml": PAM.format(srs).encode()})
    assert (found.epsg, found.on_map().geotransform(None)[0]) == (code, east)


def answers(code, text):
    own = Georeference("the GML", None, epsg_crs(code), (StatedCrs.coded(code, None),))
    return [one.answer for one in compare(own, stated({"a.prj": text.encode()}))]


@pytest.mark.parametrize("version", ["WKT1_ESRI", "WKT1_GDAL", "WKT2_2019"])
@pytest.mark.parametrize("code", [4326, 4258, 3044, 3035, 3857, 2154, 2263, 27700, 28992, 31467, 32661])
def test_a_crs_agrees_with_itself_in_any_words(code, version):
    text = CRS.from_epsg(code).to_wkt(version)
    assert answers(code, text) == ["agree"]
    assert answers(32719, text) == ["differ"]


def test_a_definition_counts_and_not_its_label():
    text = CRS.from_epsg(25832).to_wkt("WKT1_GDAL")
    assert answers(25832, text.replace("500000", "32500000")) == ["differ"]
    assert answers(25832, text.replace('AUTHORITY["EPSG","6258"]', "TOWGS84[0,0,0,0,0,0,0]")) == ["agree"]
    esri = CRS.from_epsg(25832).to_wkt("WKT1_ESRI")
    assert answers(25832, esri.replace("ETRS_1989", "Ours")) == ["incomparable"]


def test_a_world_file_and_a_prj_make_one_georeference():
    found = stated({"a.j2w": WORLD, "a.prj": CRS.from_epsg(25832).to_wkt("WKT1_ESRI").encode("utf-16")})
    assert (found.epsg, found.grid.origin, found.grid.width) == (25832, (1000.5, 5000.25), 4)
    assert stated({"a.jp2.aux.xml": b"<PAMDataset><PAMRasterBand band='1'/></PAMDataset>"}) is None


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("a.j2w", b""),
        ("a.j2w", WORLD.replace(b"1000.5", b"1.000,5")),
        ("a.j2w", WORLD.replace(b"1000.5", b"1e999")),
        ("a.j2w", b"0\n" * 6),
        ("a.prj", b"Projection UTM\nZone 32"),
        ("a.prj", b'PROJCS["\0\xff'),
        ("a.jp2.aux.xml", b"<PAMDataset>"),
        ("a.jp2.aux.xml", PAM.format("").replace("10,", "").encode()),
    ],
)
def test_what_cannot_be_used_is_said_to_be_so(name, data):
    assert isinstance(stated({name: data}).grid, Unreadable)


def test_ten_decimals_of_a_degree_are_close_enough():
    data = tile_at(Site(4326, "39", "19", "0.00000008333333", "0.00000008333333"), width=300)
    for step, status in (("0.0000000833", "pass"), ("0.0000000835", "warn")):
        world = f"{step}\n0\n0\n-{step}\n39\n19\n".encode()
        assert (
            validate(BytesSource(data, "a.jp2", {"a.j2w": world}), "gmljp2")["SIDECAR-AGREES"].status
            == status
        )


def test_sidecars_stand_in_for_nothing():
    data = INSPIRE_OI_TIFF.valid(replace(INSPIRE_OI_TIFF.base, coverage="option")).files.data
    files = {"a.tfw": WORLD, "a.prj": CRS.from_epsg(25832).to_wkt().encode()}
    alone, beside = (validate(BytesSource(data, "a.tif", some), "inspire-oi") for some in ({}, files))
    assert [one.id for one in beside.results if one != alone[one.id]] == ["SIDECAR-AGREES"]
    assert beside.verdict == alone.verdict


@pytest.mark.parametrize("top", ["d", "d.zip"])
@pytest.mark.parametrize(
    ("profile", "skipped"), [([], 1), (["--profile", "dgiwg"], 1), (["--profile", "jp2"], 3)]
)
def test_only_a_sidecar_that_is_not_read_counts_as_skipped(validate_here, lay_out, top, profile, skipped):
    files = {"a.jp2": tile_at(RED_SEA_UTM), "A.J2W": WORLD, "a.jp2.aux.xml": b"<PAMDataset/>", "b.j2w": WORLD}
    lay_out(top, files)
    report = validate_here("-v", *profile, top)
    assert report.stderr.count("skipped") == skipped
    warned = [one["id"] for one in report.files[0]["results"] if one["status"] == "warn"]
    assert ("SIDECAR-AGREES" in warned) == (skipped == 1)
