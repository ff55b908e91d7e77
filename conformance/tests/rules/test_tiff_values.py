"""The heights of another writer's TIFF against the range type."""

import io
import tracemalloc

import numpy as np
import pytest
import tifffile

from gmljp2_generators.builders.inspire_delivery import render_raster
from gmljp2_generators.recipes.families import INSPIRE_EL
from gmljp2_reference import validate
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.tiff.file import read_tiff
from gmljp2_reference.tiff.samples import pieces_of

OURS = (
    "samples-outside-interval",
    "samples-not-compared",
    "nan-not-nil",
    "no-data-not-nil",
    "vertical-unit-differs",
)
STRAY, UNCOMPARED = "fail samples-outside-interval", "pass samples-not-compared"
NIL = '<swe:NilValues><swe:nilValue reason="urn:missing">{}</swe:nilValue></swe:NilValues>'
XLINK = 'xmlns:xlink="http://www.w3.org/1999/xlink"'


def written(*images, no_data=None, **options):
    stream, tags = io.BytesIO(), [(42113, "s", 0, no_data)] if no_data else []
    with tifffile.TiffWriter(stream, byteorder=options.pop("byteorder", "<")) as writer:
        writer.write(images[0], photometric="minisblack", extratags=tags, **options)
        for mask in images[1:]:
            writer.write(mask, photometric="mask", subfiletype=4)
    return stream.getvalue()


def heights(last, kind="f4"):
    samples = np.full((20, 21), 50, kind)
    samples[-1, -1] = last
    return samples


def found(data, nil="-9999", allowed=("1 100.1",), unit="m", crs=5730, deep=True, more=""):
    draft = render_raster(INSPIRE_EL.base)
    nils = f"<swe:nilValues>{NIL.format(nil)}</swe:nilValues>" if nil else ""
    nils = f'<swe:nilValues {XLINK} xlink:href="nils.xml"/>' if nil == "linked" else nils
    spans = "".join(
        f"<swe:{n}>{one}</swe:{n}>" for one in allowed for n in ["interval" if " " in one else "value"]
    )
    quantity = f"""<swe:Quantity referenceFrame="http://www.opengis.net/def/crs/EPSG/0/{crs}">{nils}
        <swe:uom code="{unit}"/>
        <swe:constraint><swe:AllowedValues>{spans}</swe:AllowedValues></swe:constraint></swe:Quantity>"""
    draft.coverage.replace("//swe:field", f'{more}<swe:field name="height">{quantity}</swe:field>')
    draft.edits.append(lambda _: data)
    files = draft.files()
    result = validate(BytesSource(files.data, files.name, dict(files.beside)), "inspire-el", deep=deep)
    assert result.error is None
    return [f"{f.status} {f.code}" for rule in result.results for f in rule.findings if f.code in OURS]


@pytest.mark.parametrize(
    ("last", "gml", "expected"),
    [
        (1, {}, []),
        (100.1, {}, []),
        (0.99, {}, [STRAY]),
        (100.11, {}, [STRAY]),
        (np.inf, {}, [STRAY]),
        (-9999, {}, []),
        (-9999, {"nil": ""}, [STRAY]),
        (-9999, {"nil": "linked"}, []),
        (np.finfo("f4").min, {"nil": "-3.4028235E38"}, []),
        (np.nan, {}, ["warn nan-not-nil"]),
        (np.nan, {"nil": "NaN"}, []),
        (200, {"allowed": ["1 100", "150 1e39"]}, []),
        (200, {"allowed": ["200", "1 100"]}, []),
        (200, {"allowed": ["1 100", "one two"]}, []),
        (200, {"allowed": []}, []),
        (200, {"deep": False}, [UNCOMPARED]),
        (200, {"deep": False, "allowed": []}, []),
    ],
)
def test_a_height_is_allowed_or_nil(last, gml, expected):
    assert found(written(heights(last)), **gml) == expected


@pytest.mark.parametrize(
    "layout",
    [
        {"byteorder": ">", "rowsperstrip": 7},
        {"tile": (16, 16)},
        {"compression": "lzw", "rowsperstrip": 7, "predictor": 3},
        {"compression": "packbits", "tile": (16, 16), "byteorder": ">"},
    ],
)
def test_every_layout_is_read_to_its_last_sample_and_no_further(layout):
    assert found(written(heights(2), **layout)) == []
    assert found(written(heights(0), **layout)) == [STRAY]


@pytest.mark.parametrize("compression", [None, "lzw"])
@pytest.mark.parametrize(("planes", "axis"), [("contig", 2), ("separate", 0)])
def test_each_band_has_its_own_field(planes, axis, compression):
    free = '<swe:field name="free"><swe:Quantity/></swe:field>'
    for lasts, expected in (((0, 2), []), ((2, 0), [STRAY])):
        data = written(
            np.stack([heights(n) for n in lasts], axis), planarconfig=planes, compression=compression
        )
        assert found(data, more=free) == expected
    assert found(data) == []  # one field for two bands is another fault


def test_a_mask_may_hide_a_stray():
    assert found(written(heights(0), heights(0, bool))) == ["warn samples-outside-interval"]


def test_integers_are_left_to_the_table():
    assert found(written(heights(0, "i2"))) == []


@pytest.mark.parametrize("compression", [None, "lzw"])
def test_samples_that_are_cut_short_are_not_compared(compression):
    assert found(written(heights(0), compression=compression)[:-20]) == [UNCOMPARED]


def test_one_large_strip_is_read_in_pieces():
    tiff = read_tiff(BytesSource(written(np.ones((2500, 4000), "f4"))))
    tracemalloc.start()
    total = sum(piece.size for _, piece in pieces_of(tiff))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert total == 10_000_000
    assert peak < 20_000_000


@pytest.mark.parametrize(
    ("no_data", "nil", "warns"),
    [
        ("-9999", "-9999.0", False),
        ("-9998.9", "-9999", True),
        ("-3.40282e+38", "-3.4028235E38", False),
        ("nan", "NaN", False),
        ("nan", "-9999", True),
        ("-9999", "NaN", True),
        ("-9999", "", True),
        ("-9999", "linked", False),
        ("none", "-9999", False),
    ],
)
def test_gdal_no_data_is_a_nil_value(no_data, nil, warns):
    data = written(heights(2), no_data=no_data)
    assert found(data, nil, allowed=[], deep=False) == ["warn no-data-not-nil"] * warns


@pytest.mark.parametrize(
    ("unit", "crs", "warns"),
    [
        ("cm", 5730, False),
        ("", 5730, False),
        ("[ft_i]", 5730, True),
        ("ell", 5730, True),
        ("m", 5754, True),
        ("m", 4937, False),
    ],
)
def test_heights_are_in_the_si_unit_of_their_crs(unit, crs, warns):
    assert found(written(heights(2)), unit=unit, crs=crs) == ["warn vertical-unit-differs"] * warns
