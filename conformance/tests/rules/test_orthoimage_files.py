"""INSPIRE's rules on an orthoimage in JPEG 2000, and on where a raster lies."""

from decimal import Decimal

import pytest

from gmljp2_generators.faults.boxes.editing import in_bytes, repeated
from gmljp2_generators.faults.codestream.editing import claiming
from gmljp2_generators.faults.inspire.editing import DOCUMENT, in_file, tag
from gmljp2_generators.recipes.families import INSPIRE_EL, INSPIRE_OI
from gmljp2_generators.scenes.inspire import HARZ_TM32
from gmljp2_generators.scenes.zoned import HARZ, HARZ_TILE
from gmljp2_reference.codestream.parameters import Coding
from gmljp2_reference.geo.crs import epsg_crs
from gmljp2_reference.rules.inspire_crs.systems import permitted_datum, permitted_system
from gmljp2_reference.tiff.geotiff import KEY_DIRECTORY

SMALL = INSPIRE_OI.where(width=16, height=16)
STANDALONE = {"version": "1.0", "coverage": None, "geojp2": None}
BY_DICTIONARY = STANDALONE | {"spelling": "dictionary"}
DAMAGED_END = in_file(in_bytes(lambda data: data + b"\0\0\0\3free"))
NO_ORIGIN = DOCUMENT.remove("//gml:origin")


def moved(east, north):
    """Off the zoned grid by these parts of a cell."""
    return HARZ.altered(
        east=str(Decimal(HARZ.east) + Decimal(east) * Decimal(HARZ.step_east)),
        north=str(Decimal(HARZ.north) + Decimal(north) * Decimal(HARZ.step_north)),
    )


def in_words(checks):
    return [f"{check.status} {check.code}" for check in checks if check is not True]


@pytest.mark.parametrize(
    ("rule", "scene", "edits", "expected"),
    [
        ("TG2", BY_DICTIONARY | {"site": HARZ_TM32}, [], "pass"),
        (
            "TG2",
            BY_DICTIONARY | {"site": HARZ_TM32.altered(epsg=25832)},
            [],
            ", ".join(["fail crs-not-listed"] * 3),
        ),
        ("TG6", {}, [], "pass"),
        ("TG6", {"geojp2": None}, [], "pass raster-not-georeferenced"),
        ("TG6", STANDALONE, [], "not-applicable"),
        ("TG21", {}, [], "pass"),
        (
            "TG21",
            {"coding": Coding(tile_size=(8, 16))},
            [in_file(claiming(0))],
            "fail rsiz-not-profile-1, fail tile-size-not-allowed",
        ),
        # With one tile, ISO's limit on the levels says all that there is to say.
        ("TG21", {"width": 130, "coding": Coding(levels=0)}, [], "fail cited-standard-broken"),
        ("TG23", {}, [DAMAGED_END], "not-checked"),
        ("TG23", {}, [in_file(repeated("jp2c")), DAMAGED_END], "fail codestream-count"),
        ("TABLE12", {}, [DOCUMENT.remove("//gml:high")], "not-checked limits-unreadable"),
        ("TABLE13", {}, [DOCUMENT.text("//gml:sequenceRule", "Spiral")], "warn sequence-not-linear"),
        # Without a place, only a projection of ETRS89 shows that the recommendation applies.
        ("REC10", {"site": HARZ_TM32}, [NO_ORIGIN], "warn not-on-zoned-grid"),
        ("REC10", {"site": HARZ_TM32.altered(epsg=32632)}, [NO_ORIGIN], "not-checked"),
        ("REC10", {"site": HARZ}, [NO_ORIGIN], "not-checked"),
    ],
)
def test_files(said_by, rule, scene, edits, expected):
    assert said_by(f"INSPIRE-OI-{rule}", SMALL, *edits, **scene) == expected


@pytest.mark.parametrize(
    ("scene", "cause"),
    [
        ({"site": HARZ.altered(epsg=4326)}, "EPSG:4326"),
        ({"site": HARZ, "rotation": 37}, "rotated"),
        ({"site": moved("0.25", "0")}, "centres"),
        ({"site": HARZ.altered(step_east="0.001")}, "spacings"),
    ],
)
def test_the_cause_of_being_off_the_zoned_grid_is_given(result_of, scene, cause):
    (found,) = result_of("INSPIRE-OI-REC10", SMALL, **scene).findings
    assert (found.code, cause in found.message) == ("not-on-zoned-grid", True)


@pytest.mark.parametrize(("site", "expected"), [(HARZ, "pass"), (moved("0.25", "0"), "not-applicable")])
def test_a_raster_that_claims_no_grid_is_held_to_it_only_if_it_keeps_it(said_by, site, expected):
    assert said_by("INSPIRE-GRID-4", SMALL, site=site) == expected


def named(name):
    return DOCUMENT.before("//gml:domainSet", f"<gml:name>{name}</gml:name>")


@pytest.mark.parametrize(
    ("east", "north", "on_corner"), [("0.5", "0.5", True), ("0.5", "0.25", False), ("0", "0.5", False)]
)
def test_a_corner_taken_for_the_grid_point_is_recognised(result_of, east, north, on_corner):
    (found,) = result_of(
        "INSPIRE-GRID-4", SMALL, named(HARZ_TILE.designator), site=moved(east, north)
    ).findings
    assert (found.code, "corner" in found.message) == ("grid-not-aligned", on_corner)


@pytest.mark.parametrize(
    ("site", "expected"), [(HARZ, "pass"), (moved("0.25", "0"), "warn designator-in-name")]
)
def test_a_designator_in_a_name_must_be_true(said_by, site, expected):
    assert said_by("INSPIRE-GRID-8", SMALL, named(f"tile {HARZ_TILE.designator} 7"), site=site) == expected


def test_wgs_84_cannot_be_judged_without_a_place():
    assert in_words(permitted_datum(epsg_crs(4326), None, 0)) == ["not-checked place-unknown"]


@pytest.mark.parametrize(("epsg", "expected"), [(4258, []), (4283, ["warn datum-national"])])
def test_a_national_datum_on_grs80_warns(epsg, expected):
    assert in_words(permitted_system(epsg_crs(epsg), (10, 52), 0)) == expected


def test_the_code_in_the_keys_of_an_elevation_must_be_registered(said_by):
    keys = tag(KEY_DIRECTORY, 1, 1, 0, 2, 1024, 0, 1, 1, 3072, 0, 1, 1234)
    assert said_by("INSPIRE-EL-A.2.2", INSPIRE_EL, keys) == "fail crs-not-registered"


@pytest.mark.parametrize("scene", [STANDALONE, {"coverage": None}])
def test_one_georeference_alone_is_compared_with_nothing(result_of, scene):
    (found,) = result_of("INSPIRE-OI-TG6", SMALL, **scene).findings
    assert (str(found.status), "no coverage GML" in found.message) == ("not-applicable", True)
