"""Our verdicts on every inspire-oi case in JPEG 2000, against those of GDAL's validate_jp2.py -inspire_tg."""

import json
import subprocess
from pathlib import Path

import pytest

from gmljp2_conformance.expectations import judge_case
from gmljp2_corpus.building import all_recipes, write_case
from gmljp2_reference import Status

SYSTEM_PYTHON = "/usr/bin/python3"
DRIVER = Path(__file__).with_name("run_validate_jp2.py")

# GDAL looks at neither reference systems, the zoned grid, media types nor messages.
BEYOND_GDAL = (
    *("INSPIRE-GRID-", "INSPIRE-OI-A.", "OGC-09-146-"),
    *(f"INSPIRE-OI-TG{number}." for number in (2, 7, 10, 22)),
)

ONLY_WE_FAIL = {
    "GDAL notices a difference in position of one sign only: a parenthesis is misplaced": (
        "geojp2/a-pixel-east",
        "geojp2/rational-scale-too-wide",
        "gmljp2-position/a-pixel-east",
    ),
    "GDAL does not compare a grid that it cannot read": (
        "jp2-coverage/decimal-comma",
        "jp2-coverage/plain-grid",
    ),
    "GDAL takes gml.data without a root instance for a file without GML": ("gmljp2/no-root-instance",),
    "GDAL's script crashes on GML that is not well formed": ("gmljp2/not-well-formed",),
    "GDAL allows 1 bit in any number of bands; the guidelines allow it in bi-level images": (
        "jp2-bands/rgb-of-one-bit",
    ),
    "GDAL only warns of values that Table 13 excludes": (
        "jp2-boxes/approximation",
        "jp2-boxes/bi-level-colour-space",
        "jp2-boxes/precedence",
    ),
    "GDAL does not compare the coverage's envelope with the raster": (
        "envelope/of-the-next-tile",
        "envelope/in-degrees-elsewhere",
        "envelope/in-another-zone-elsewhere",
    ),
    "GDAL does not read the signature box's content": ("jp2-boxes/signature-changed",),
    "GDAL looks for the root instance, and not at the other boxes in gml.data (OGC 05-047r3 8.1, 8.2)": (
        "gmljp2/label-used-twice",
        "gmljp2/xml-directly-in-outer-box",
    ),
    "GDAL reads the root instance's grid, and tests none of the prose of OGC 05-047r3 7.1 to 7.8 and 8.6": (
        "gmljp2/codestreams-counted-from-one",
        "gmljp2/empty-metadata-property",
        "gmljp2/one-level",
        "gmljp2/unit-as-authority-and-code",
    ),
    "GDAL takes one srsName, and does not compare the origin's with the grid's": (
        "gmljp2/origin-in-another-crs",
    ),
    "GDAL does not look for a value in the range type (OGC 09-146r2 requirement 3)": (
        "jp2-parts/field-with-a-value",
    ),
    "GDAL does not read the coverage function": ("jp2-parts/function-links-to-nothing",),
}
ONLY_OUR_SCHEMAS_FAIL = {"GDAL is given no schemas here": ("gmljp2/no-range-parameters",)}
ONLY_GDAL_FAILS = {
    "GDAL wants georeferencing in the raster, but TG requirement 6 applies only if there is any": (
        "jp2-delivery/georeferenced-by-gml-only",
        "grid-axes/south-up",
    ),
    "GDAL takes an ICC profile for stray bytes, though Table 13 allows METH 2": ("jp2-image/icc-profile",),
    "GDAL follows no xlink:href, though the guidelines' own example shares a constraint so": (
        "jp2-interval/shared",
        "jp2-interval/elsewhere",
    ),
    "GDAL takes the first coverage of a collection, whichever file it names": ("jp2-coverage/among-others",),
    "GMLJP2 1.0 says 'should' of the reader requirements box, so we warn": ("gmljp2/no-reader-requirements",),
    "the file does what the table prints, so we warn": ("jp2-limits/size-as-high",),
    "ISO counts the levels for each tile, so we warn of too few for the image": (
        "jp2-profile/few-levels-for-the-image",
        "jp2-profile/thumbnail-of-129",
    ),
    "Profile-0 is a subset of Profile-1, so we warn": ("jp2-profile/profile-0",),
    "GDAL compares PROJ strings, and only that of the GML's code has +towgs84, though the CRS is the same": (
        "geojp2/datum-and-projection-by-code",
        "geojp2/esri-string",
        "geojp2/esri-string-alone",
        "geojp2/projection-by-code",
        "geojp2/projection-spelt-out",
    ),
    "GDAL reads a projection's angles as degrees, whatever GeogAngularUnitsGeoKey says": (
        "geojp2/projection-in-grads",
    ),
    "GDAL asks for the raster's CRS, and not for that of its control points": ("geojp2/control-points",),
    "GDAL drops the CRS's code if the model type is 0, which means left out": ("geojp2/model-type-omitted",),
    "GDAL makes up a vertical CRS for a key of 0, which means left out": ("geojp2/vertical-key-omitted",),
    "GDAL takes a CRS or an origin that GeoJP2 does not state for one that differs (TG requirement 6)": (
        "geojp2/no-keys",
        "geojp2/scale-without-tie-point",
    ),
    "the keys define no CRS that we can compare, so we say 'not checked'; GDAL compares what it makes of them": (
        "geojp2/base-is-not-geographic",
        "geojp2/base-is-unknown",
        "geojp2/datum-without-a-code",
        "geojp2/esri-datum-unknown",
        "geojp2/geocentric-model",
        "geojp2/method-user-defined",
        "geojp2/parameter-beyond-its-tag",
    ),
}


def listed(reasons):
    return {case for cases in reasons.values() for case in cases}


@pytest.fixture(scope="module")
def compared(tmp_path_factory):
    """For each case, our statuses by rule and GDAL's report."""
    probe = [SYSTEM_PYTHON, "-I", "-c", "import osgeo_utils.samples.validate_jp2"]
    if not Path(SYSTEM_PYTHON).exists() or subprocess.run(probe, capture_output=True).returncode:
        pytest.skip("needs GDAL's Python bindings in the system's Python (Debian: python3-gdal)")
    root, jobs, ours = tmp_path_factory.mktemp("gdal"), {}, {}
    for recipe in all_recipes():
        scene = recipe.suit(recipe.family.base) if recipe.family.profile == "inspire-oi" else None
        if scene is None or scene.format != "jp2":
            continue
        name, folder = recipe.id.removeprefix("inspire-oi/"), root / recipe.id
        result = judge_case(write_case(recipe.id, "", recipe.cook(scene), root, recipe.id))
        ours[name] = {outcome.id: outcome.status for outcome in result.results}
        # GDAL takes the raster and the GML as two files, also where they came in one message.
        draft = recipe.family.render(scene)
        if recipe.change:
            recipe.change(draft)
        (folder / "for-gdal.jp2").write_bytes(draft.raster_bytes())
        if draft.document:
            (folder / "for-gdal.gml").write_bytes(draft.document.to_bytes())
        jobs[name] = (str(folder / "for-gdal.jp2"), draft.document and str(folder / "for-gdal.gml"))
    run = subprocess.run(
        [SYSTEM_PYTHON, "-I", "-B", DRIVER],
        input=json.dumps(jobs),
        capture_output=True,
        text=True,
        check=True,
        timeout=900,
    )
    return {name: (ours[name], report) for name, report in json.loads(run.stdout).items()}


def fails_what_gdal_judges(statuses):
    return any(
        status == Status.FAIL and not f"{rule}.".startswith(BEYOND_GDAL) for rule, status in statuses.items()
    )


def test_verdicts_differ_only_for_the_listed_reasons(compared):
    gdal_fails = {name for name, (_, report) in compared.items() if report["failed"]}
    we_fail = {name for name, (statuses, _) in compared.items() if Status.FAIL in statuses.values()}
    only_we = {name for name in we_fail - gdal_fails if fails_what_gdal_judges(compared[name][0])}
    has_schemas = any(statuses.get("OGC-05-047-XSD") == Status.PASS for statuses, _ in compared.values())
    by_schemas = listed(ONLY_OUR_SCHEMAS_FAIL) if has_schemas else set()
    assert only_we == listed(ONLY_WE_FAIL) | by_schemas
    assert gdal_fails - we_fail == listed(ONLY_GDAL_FAILS)
    assert we_fail & gdal_fails
    assert compared.keys() - we_fail - gdal_fails


@pytest.mark.parametrize(
    ("cited", "rule", "others"),
    [
        ("Requirement 21", "TG21", set()),
        ("PROFILE_1", "TG21", set()),
        ("Requirement 23", "TG23", set()),
        # GDAL reads the depths from the header boxes, which are the wrong ones here; we read them from SIZ.
        ("Requirement 24", "TG24", {"jp2-boxes/depths-box-astray", "jp2-boxes/header-depth"}),
        ("Recommendation 38", "REC38", {"jp2-boxes/depths-box-astray", "jp2-boxes/no-depths-box"}),
        # GDAL exempts opacity only if it has 1 bit and no palette comes before it.
        (
            "Requirement 25",
            "TG25",
            {
                "jp2-boxes/depths-box-astray",
                "jp2-bands/opacity-of-four-bits",
                "jp2-boxes/palette-with-opacity",
            },
        ),
        ("Requirement 26", "TG26", set()),
        ("Requirement 27", "TG27", set()),
        ("Recommendation 39", "REC39", set()),
    ],
)
def test_where_gdal_cites_a_clause_so_do_we(compared, cited, rule, others):
    citing = {
        name for name, (_, said) in compared.items() if cited in " ".join(said["errors"] + said["warnings"])
    }
    agreed = {
        name for name in citing if compared[name][0][f"INSPIRE-OI-{rule}"] in (Status.FAIL, Status.WARN)
    }
    assert agreed
    assert citing - agreed == others
