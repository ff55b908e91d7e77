"""Any valid scene, and any fault that `validate` calls mendable, comes out passing, true to its scene, and settled."""

from dataclasses import replace
from pathlib import PurePath

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from gmljp2_conformance.repair.facts import Facts
from gmljp2_conformance.repair.offer import offer_for
from gmljp2_conformance.repair.plan import plan_repair
from gmljp2_conformance.repair.request import BeyondRepair, MissingFacts, Refusal, Request
from gmljp2_generators.catalogue import all_faults
from gmljp2_generators.recipes import families
from gmljp2_generators.strategies import Example, changed_files, scenes
from gmljp2_reference import Options, describe, validate
from gmljp2_reference.boxes.file import codestreams
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.metadata.ipr import RANKS

pytestmark = pytest.mark.filterwarnings("ignore:Generating overly large repr")

FAMILIES = (families.GMLJP2_V1, families.GMLJP2, families.DGIWG, families.ESM, families.INSPIRE_OI)
FAULTS = [fault for fault in all_faults() if fault.family in FAMILIES and fault.expect.fails]


def options_of(example):
    return Options(
        **{k: v for k, v in example.specimen.options.items() if k.startswith(("allow", "edition"))}
    )


def opened(example, **more):
    files = example.specimen.files
    return BytesSource(files.data, files.name, {**files.beside, **more})


def is_jpeg_2000(example):
    return PurePath(example.specimen.files.name).suffix.lower() in (".jp2", ".jpf", ".jpx", ".j2k")


def is_mendable(example):
    if not is_jpeg_2000(example):
        return False
    result = validate(opened(example), example.specimen.profile, options_of(example))
    offer = offer_for(result.to_json(), Options())
    return bool(offer and offer["all"])


def answer(scene, key):
    """What the scene's producer would fill in."""
    answers = {
        "date": lambda: scene.about.created,
        "language": lambda: "eng",
        "classification": lambda: scene.classification or "unclassified",
        "copyright": lambda: scene.copyright or "© Example",
        "epsg": lambda: scene.site.epsg,
        "height_unit": lambda: scene.storage.unit,
        "vertical_epsg": lambda: scene.vertical_epsg,
        "void_value": lambda: scene.nil_text,
    }
    return answers[key]() if key in answers else getattr(scene.about, key)


def repaired(example, profile):
    """Gives only what is asked for. A question about the place is answered with a true world file."""
    request, beside = Request(profile, Facts(), None, options_of(example)), {}
    for _ in range(3):
        try:
            return plan_repair(opened(example, **beside), request), request
        except MissingFacts as missing:
            more = {key: answer(example.scene, key) for key in missing.keys}
            request = replace(request, facts=replace(request.facts, **more))
        except BeyondRepair:
            raise
        except Refusal:
            if example.fault is None or beside:
                raise
            place = example.scene.placement
            numbers = (*place.column_step, *place.row_step, *place.origin)
            beside = {
                f"{PurePath(example.specimen.files.name).stem}.wld": "\n".join(map(str, numbers)).encode()
            }
            request = replace(request, trust="sidecar")
    return plan_repair(opened(example, **beside), request), request


def coded_bytes(source):
    with Delivery(source) as delivery:
        return [source.read(one.offset, one.length) for one in codestreams(delivery)]


def check(example, profile):
    plan, request = repaired(example, profile)
    data, truth = plan.output.read(0, plan.output.size), example.specimen.truth
    output = BytesSource(data, plan.output.name)
    result = validate(output, profile, request.options)
    assert result.error is None
    assert result.ids("fail") == set()
    assert coded_bytes(output) == coded_bytes(opened(example))
    for found, stream in zip(describe(output)["images"], example.scene.streams, strict=True):
        assert found["epsg"] == stream.placement.site.epsg
        if true := stream.placement.geotransform():
            assert found["geotransform"] == pytest.approx(true, rel=1e-12, abs=1e-12)
    marked = validate(opened(example), profile).classification
    for level in filter(None, (marked and marked.level, None if example.fault else truth["classification"])):
        assert RANKS[result.classification.level] >= RANKS[level]
    if example.fault is None:
        assert all(country.encode() in data for country in truth["releasable_to"])
    again = plan_repair(output, request)
    assert again.changes == []
    assert again.output.read(0, again.output.size) == data
    return plan


def valid(family, **given):
    drawn = scenes(family).map(lambda scene: replace(scene, **given))
    return drawn.map(lambda scene: Example(scene, None, family.valid(scene))).filter(is_jpeg_2000)


@settings(max_examples=12)
@given(valid(families.DGIWG) | valid(families.GMLJP2) | valid(families.ESM, delivery="file"))
def test_a_valid_file_stays_valid_and_true(example):
    check(example, example.specimen.profile)


@settings(max_examples=8)
@given(valid(families.DGIWG, metadata="coverage"))
def test_a_file_that_passes_by_itself_is_copied(example):
    plan = plan_repair(opened(example), Request("dgiwg"))
    assert plan.output.read(0, plan.output.size) == example.specimen.files.data


@settings(max_examples=12)
@given(
    st.one_of(
        valid(families.GMLJP2_V1),
        valid(families.DGIWG, version=None, metadata=None, geojp2="point", images=1, grid="rectified"),
        valid(families.INSPIRE_OI, container="jp2", coverage=None, geojp2="area"),
    )
)
def test_a_file_of_another_profile_becomes_dgiwg(example):
    assume(example.scene.stored_opacity != "codestream" or example.scene.has_gmljp2)
    assume(len({stream.placement.site.epsg for stream in example.scene.streams}) == 1)  # DGIWG D.2.4
    check(example, "dgiwg")


@settings(max_examples=20)
@given(changed_files(FAULTS))
def test_a_mendable_fault_is_mended(example):
    assume(is_mendable(example))
    check(example, example.specimen.profile)
