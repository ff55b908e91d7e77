"""The parts of an INSPIRE coverage around its grid: the envelope, the start point, the range set and the name."""

import re
from dataclasses import replace

import pytest
from pyproj import Transformer

from gmljp2_generators.builders.inspire_delivery import render_raster
from gmljp2_generators.faults.inspire.families import EL_TIFF, PROJECTED
from gmljp2_generators.faults.inspire.geotiff_editing import tagged, with_keys
from gmljp2_generators.scenes.inspire import HARZ_TM32, RasterScene
from gmljp2_generators.scenes.zoned import HARZ_TILE
from gmljp2_reference import validate
from gmljp2_reference.io.source import BytesSource

RULES = {"inspire-oi": "INSPIRE-OI-TG6", "inspire-el": "INSPIRE-EL-TABLE15"}


def judged(edit, rule, profile="inspire-oi", container="tiff", **scene):
    scene = {"site": HARZ_TM32, **scene}
    files = render_raster(RasterScene(container=container, coverage="option", **scene)).files()
    beside = {name: edit(data.decode()).encode() for name, data in dict(files.beside).items()}
    result = validate(BytesSource(files.data, files.name, beside), profile)
    assert result.error is None
    (found,) = (outcome for outcome in result.results if outcome.id == rule)
    return found.status, " | ".join(finding.message for finding in found.findings)


def envelope_in(code, move=lambda point: point):
    """The envelope, transformed to another CRS and then moved."""

    def edit(text):
        found = re.search(r"<gml:Envelope.*?</gml:Envelope>", text, re.DOTALL)[0]
        transform = Transformer.from_crs(3044, code).transform
        points = [
            move(transform(*map(float, c.split()))) for c in re.findall(r"<gml:\w+Corner>([^<]+)", found)
        ]
        lower, upper = (" ".join(str(end(axis)) for axis in zip(*points, strict=True)) for end in (min, max))
        return text.replace(
            found,
            f'<gml:Envelope srsName="http://www.opengis.net/def/crs/EPSG/0/{code}">'
            f"<gml:lowerCorner>{lower}</gml:lowerCorner><gml:upperCorner>{upper}</gml:upperCorner></gml:Envelope>",
        )

    return edit


@pytest.mark.parametrize("profile", RULES)
@pytest.mark.parametrize("code", [3044, 25832, 4258, 3035])
def test_envelope_may_be_in_any_crs(profile, code):
    assert judged(envelope_in(code), RULES[profile], profile)[0] == "pass"


@pytest.mark.parametrize("profile", RULES)
@pytest.mark.parametrize(("code", "shift"), [(3044, 5000), (4258, 0.1), (3035, 5000)])
def test_envelope_of_another_tile_fails(profile, code, shift):
    status, said = judged(envelope_in(code, lambda p: (p[0], p[1] + shift)), RULES[profile], profile)
    assert status == "fail"
    assert "does not hold the raster" in said


@pytest.mark.parametrize("container", ["tiff", "jp2"])
def test_envelope_with_exchanged_axes_names_the_cause(container):
    status, said = judged(envelope_in(3044, lambda p: p[::-1]), "INSPIRE-OI-TG6", container=container)
    assert status == "fail"
    assert "not in the order of the CRS's axes" in said


@pytest.mark.parametrize(("start", "status"), [("0 0", "pass"), ("0 5", "fail"), ("first", "fail")])
def test_scan_starts_at_the_first_pixel(start, status):
    def edit(text):
        return text.replace(
            "</gml:GridFunction>", f"<gml:startPoint>{start}</gml:startPoint></gml:GridFunction>"
        )

    assert judged(edit, "INSPIRE-OI-TABLE10")[0] == status


def test_range_set_without_a_file_warns():
    def edit(text):
        return re.sub(r"<gml:File>.*</gml:File>", "", text, flags=re.DOTALL)

    assert judged(edit, "INSPIRE-OI-TABLE10") == (
        "warn",
        "the range set has no gml:File, so nothing names the TIFF or says 'Record Interleaved'",
    )


def south_up(text):
    return re.sub(r"(<gml:offsetVector[^>]*>)-", r"\1", text)


def longitude_first(text):
    return re.sub(r"(<gml:(?:pos|offsetVector)\b[^>]*>)(\S+) ([^<]+)", r"\1\3 \2", text)


@pytest.mark.parametrize(
    ("profile", "rule", "edit"),
    [
        ("inspire-oi", "INSPIRE-OI-TG10", south_up),
        ("inspire-el", "INSPIRE-EL-TG1", south_up),
        ("inspire-el", "INSPIRE-GRID-3", longitude_first),
    ],
)
def test_only_a_raster_that_claims_the_zoned_grid_is_held_to_it(profile, rule, edit):
    def unclaimed(text):
        return re.sub(r"Grid_ETRS89-GRS80z\w+", "tile", edit(text))

    assert judged(edit, rule, profile, site=HARZ_TILE)[0] == "fail"
    assert judged(unclaimed, rule, profile, site=HARZ_TILE)[0] == "not-applicable"


EPSG = "http://www.opengis.net/def/crs/EPSG/0/"
PROPERTY_TYPES = "http://inspire.ec.europa.eu/codelist/ElevationPropertyTypeValue/"


@pytest.mark.parametrize(
    ("stated", "frame", "part", "words"),
    [
        (">height<", 5730, None, None),
        (">depth<", 5861, None, None),
        (">height<", 5861, None, "is height, but the axis of EPSG:5861 points down"),
        (">depth<", 5730, None, "is depth, but the axis of EPSG:5730 points up"),
        (
            f' xmlns:x="http://www.w3.org/1999/xlink" x:href="{PROPERTY_TYPES}depth"><',
            5730,
            None,
            "points up",
        ),
        (">height<", None, 5861, "points down"),
        (">depth<", None, 5861, None),
        (">depth<", None, None, None),
        (">depth<", 32767, None, None),
        ("><", 5861, None, None),
    ],
)
def test_property_type_follows_the_vertical_axis(stated, frame, part, words):
    def edit(text):
        text = text.replace("</gmlcov:rangeType>", f"</gmlcov:rangeType><propertyType{stated}/propertyType>")
        if frame:
            text = re.sub("<swe:(Quantity|Count)", rf'\g<0> referenceFrame="{EPSG}{frame}"', text)
        compound = f"http://www.opengis.net/def/crs-compound?1={EPSG}3044&amp;2={EPSG}{part}"
        return text.replace(f"{EPSG}3044", compound) if part else text

    status, said = judged(edit, "INSPIRE-EL-A.2.2", "inspire-el")
    assert (status == "warn" and words in said) if words else "propertyType" not in said


@pytest.mark.parametrize(("code", "codes"), [(5730, []), (5861, ["property-type-differs"])])
def test_heights_follow_the_vertical_key(code, codes):
    draft = EL_TIFF.render(replace(EL_TIFF.base, **{**EL_TIFF.given, **PROJECTED, "geojp2": None}))
    tagged(with_keys({3072: 3044, 4096: code}))(draft)
    files = draft.files()
    result = validate(BytesSource(files.data, files.name, dict(files.beside)), "inspire-el")
    assert [finding.code for finding in result["INSPIRE-EL-A.2.2"].findings] == codes
