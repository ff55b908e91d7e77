"""The multipart rules with the rasters of INSPIRE, which may be TIFF."""

from dataclasses import replace

import pytest

from gmljp2_generators.recipes.families import INSPIRE_EL, INSPIRE_OI, INSPIRE_OI_TIFF
from gmljp2_generators.scenes.inspire import HARZ_TM32
from gmljp2_reference import validate
from gmljp2_reference.io.source import BytesSource

pytestmark = pytest.mark.parametrize(
    "family", [INSPIRE_OI, INSPIRE_OI_TIFF, INSPIRE_EL], ids=["jp2", "tiff", "floats"]
)


def statuses(family, change, **scene):
    draft = family.render(replace(family.base, coverage="message", **scene))
    change(draft)
    result = validate(BytesSource(draft.files().data, "image.mime"), family.profile)
    return {
        int(r.id[-2:]): r.status
        for r in result.results
        if r.id.startswith("OGC-09-146") and int(r.id.rpartition("-")[2]) >= 18 and r.status != "pass"
    }


def added(amount):
    return lambda text: " ".join(str(type(amount)(value) + amount) for value in text.split())


def test_sound_message_passes_every_rule(family, schemas):
    assert statuses(family, lambda draft: None) == {}


@pytest.mark.parametrize(("excess", "status"), [(1, "warn"), (2, "fail")])
def test_limits_beyond_the_raster(family, excess, status):
    assert statuses(family, lambda draft: draft.coverage.set_text("//gml:high", added(excess)))[33] == status


def test_origin_elsewhere_than_the_raster_says(family):
    assert (
        statuses(family, lambda draft: draft.coverage.set_text("//gml:origin//gml:pos", added(0.5)))[33]
        == "fail"
    )


def test_raster_cut_short(family):
    assert statuses(family, lambda draft: draft.edits.append(lambda data: data[:14]))[32] == "fail"


def test_codes_that_differ_only_in_axis_order_agree(family):
    def renamed(draft):
        draft.coverage.set_attribute(
            "//*[@srsName]", "srsName", "http://www.opengis.net/def/crs/EPSG/0/25832"
        )
        positions = "//gml:origin//gml:pos | //gml:offsetVector | //gml:lowerCorner | //gml:upperCorner"
        draft.coverage.set_text(positions, lambda text: " ".join(text.split()[::-1]))

    assert 33 not in statuses(family, renamed, site=HARZ_TM32)
