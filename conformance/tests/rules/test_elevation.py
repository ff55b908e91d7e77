"""`read_elevation` against the scenes' truth, and the ways in which a delivery is found."""

import json
from dataclasses import dataclass, field, replace
from fractions import Fraction
from struct import pack, unpack
from typing import get_args

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from gmljp2_corpus.building import all_recipes
from gmljp2_generators.builders.container import render
from gmljp2_generators.recipes.families import DGIWG, ESM
from gmljp2_generators.scenes.choosing import SeededChooser
from gmljp2_generators.scenes.elevation import NEGATIVE_ZERO, STORAGE, Delivery, Encoding, EsmScene
from gmljp2_generators.scenes.truth import digest
from gmljp2_reference import ElevationError, read_elevation, validate
from gmljp2_reference.io.source import BytesSource

RECIPES = {recipe.id: recipe for recipe in all_recipes() if recipe.family is ESM}
TRUTHFUL = [recipe for recipe in RECIPES.values() if not recipe.expect.fails and not recipe.misleading]


def source_of(specimen):
    return BytesSource(specimen.files.data, specimen.files.name, dict(specimen.files.beside))


def assert_reads_the_truth(specimen):
    for number, layer in enumerate(specimen.truth["layers"]):
        image = specimen.truth["images"][layer["codestreams"][0]]
        assert image["elevation"]
        for component, truth in enumerate(image["elevation"]):
            read = read_elevation(source_of(specimen), number, component)
            told = ("unit", "is_depth", "encoding", "vertical_crs")
            assert {name: getattr(read, name) for name in told} == {name: truth[name] for name in told}
            assert read.epsg == image["epsg"]
            assert (digest(read.voids) if read.voids.any() else None) == layer["transparent_digest"]
            for probe in truth["probes"]:
                at = probe["row"], probe["column"]
                assert (None if read.voids[at] else read.heights[at]) == probe["height"]
                assert np.isnan(read.heights[at]) == probe["void"]
                assert read.position(*at[::-1]) == pytest.approx(
                    (probe["x"], probe["y"]), rel=1e-12, abs=1e-9
                )


@pytest.mark.parametrize("recipe", TRUTHFUL, ids=lambda recipe: recipe.id)
def test_case_reads_as_its_truth(recipe):
    assert_reads_the_truth(recipe.build())


@pytest.mark.parametrize("seed", range(30))
def test_any_scene_reads_as_its_truth(seed):
    assert_reads_the_truth(ESM.valid(ESM.draw(SeededChooser(seed))))


@dataclass(frozen=True, kw_only=True)
class GivenTerrain(EsmScene):
    terrain: np.ndarray = field(repr=False)
    holes: np.ndarray = field(repr=False)

    def samples(self, width, height, seed):
        return self.terrain

    def voids(self, width, height):
        return self.holes


@st.composite
def terrains(draw, encoding):
    """Any sample that is not the void value: every finite float, and unsigned 32 bits as far as terrain goes."""
    storage, shape = STORAGE[encoding], (draw(st.integers(2, 12)), draw(st.integers(2, 12)))
    if storage.floats:
        floats = st.floats(width=32, allow_nan=False, allow_infinity=False)
        values = st.just(NEGATIVE_ZERO) | floats.map(lambda value: unpack(">I", pack(">f", value))[0])
    else:
        highest = 2_000_000 if encoding.startswith("uint32") else storage.component.highest
        values = st.integers(storage.component.lowest, highest).filter(lambda value: value != storage.nil)
    opacity = draw(st.sampled_from(("none", "chroma-key", "channel", "codestream")))
    return GivenTerrain(
        terrain=draw(arrays(np.int64, shape, elements=values, fill=st.nothing())),
        holes=draw(arrays(np.bool_, shape)) & (opacity != "none"),
        width=shape[1],
        height=shape[0],
        encoding=encoding,
        opacity=opacity,
        vertical_crs=draw(st.sampled_from((5773, 5715))),
        delivery=draw(st.sampled_from(get_args(Delivery))),
    )


@pytest.mark.parametrize("encoding", get_args(Encoding))
@settings(max_examples=20)
@given(data=st.data())
def test_random_terrain_comes_back_exactly(encoding, data):
    scene = data.draw(terrains(encoding))
    source = source_of(ESM.valid(scene))
    read, sign = read_elevation(source), -1 if scene.vertical_crs == 5715 else 1
    stored = scene.terrain[~scene.holes].tolist()
    if encoding == "float32":
        expected = [sign * unpack(">f", pack(">I", sample))[0] for sample in stored]
    else:
        per_metre = {"m": 1, "cm": 100, "mm": 1000}[encoding.partition("-")[2]]
        expected = [float(Fraction(sign * sample, per_metre)) for sample in stored]
    assert np.array_equal(read.voids, scene.holes)
    assert read.heights[~read.voids].tobytes() == np.array(expected, np.float64).tobytes()
    assert validate(source, "esm", deep=True).ids("fail") == set()


@pytest.mark.parametrize("encoding", get_args(Encoding))
def test_probes_catch_a_reader_that_ignores_the_encoding(encoding):
    scene = replace(ESM.base, encoding=encoding, opacity="chroma-key")
    (truth,), samples = scene.truth()["images"][0]["elevation"], scene.streams[0].bands[0].samples
    pairs = [(samples[probe["row"], probe["column"]], probe["height"]) for probe in truth["probes"]]
    heights = [height for _, height in pairs if height is not None]
    assert len(heights) < len(pairs)
    assert (min(heights) < 0) == (not encoding.startswith("uint"))
    assert all(sample == height for sample, height in pairs if height is not None) == encoding.endswith("-m")


@pytest.mark.parametrize(
    ("case", "reason"),
    [
        ("esm/floats/undeclared", "undeclared floats"),
        ("esm/floats/declared-as-centimetres", "undeclared floats"),
        ("esm/floats/declared-on-sixteen-bits", "not uint32"),
        ("esm/vertical-unit/unity", "no known unit of length"),
        ("esm/message/one-part", "no part with a raster"),
        ("esm/message/part-is-text", "not JPEG 2000"),
    ],
)
def test_reader_refuses_rather_than_guess(case, reason):
    with pytest.raises(ElevationError, match=reason):
        read_elevation(source_of(RECIPES[case].build()))


@pytest.mark.parametrize("where", [{"image": 1}, {"image": -1}, {"component": 1}])
def test_reader_names_what_the_file_lacks(where):
    with pytest.raises(ElevationError, match="there is no"):
        read_elevation(source_of(ESM.valid(ESM.base)), **where)


def test_file_prevails_over_its_document():
    read = read_elevation(source_of(RECIPES["esm/second-version-mapping/other-unit"].build()))
    assert read.unit == "m"


def test_document_beside_the_file_is_found_without_an_option(tmp_path):
    path = RECIPES["esm/second-version-mapping/origin-a-post-off"].build().files.write(tmp_path)
    assert validate(path, "esm")["ESM-APPENDIX-A.3"].status == "fail"
    path.with_suffix(".gml").rename(path.with_suffix(".xml"))
    assert validate(path, "esm")["ESM-APPENDIX-A.3"].status == "fail"


@pytest.mark.parametrize(
    "reference", ["../elevation.jp2", "{folder}/elevation.jp2", "file://{folder}/elevation.jp2", "link.jp2"]
)
def test_document_never_leads_out_of_its_folder(reference, tmp_path):
    files = ESM.valid(replace(ESM.base, delivery="gml-path")).files
    files.write(tmp_path)
    inner = tmp_path / "inner"
    inner.mkdir()
    (inner / "link.jp2").symlink_to(tmp_path / "elevation.jp2")
    (inner / files.name).write_bytes(
        files.data.replace(b"elevation.jp2", reference.format(folder=tmp_path).encode())
    )
    result = validate(inner / files.name, "esm")
    assert result.verdict == "incomplete"
    assert "not in or below" in result["JP2-I.5.1"].findings[0].message


def test_version_1_leaves_the_dgiwg_rules_out():
    result = validate(source_of(RECIPES["esm/version/first"].build()), "esm")
    assert {r.status for r in result.results if r.id.startswith("DGIWG-")} == {"not-applicable"}
    assert result["ESM-GMLJP2_3"].status == "manual"
    assert {result[f"ESM-GMLJP2_{n}"].status for n in (5, 7, 11, 12, 13)} == {"not-applicable"}


def test_lone_file_leaves_the_companion_rules_out():
    result = validate(source_of(ESM.valid(ESM.base)), "esm")
    about_companions = [
        r for r in result.results if r.id.startswith(("OGC-09-146", "ESM-APPENDIX-A.1", "ESM-2"))
    ]
    assert [r.status for r in about_companions] == ["not-applicable"] * 18


def test_message_does_not_pass_as_a_jpeg_2000_file():
    result = validate(source_of(RECIPES["esm/delivery/multipart"].build()), "dgiwg")
    assert "MIME message" in result["JP2-I.5.1"].findings[0].message


@pytest.mark.parametrize("delivery", ["multipart", "multipart-base64", "gml-path"])
def test_damaged_delivery_never_ends_in_an_error(delivery):
    files = ESM.valid(replace(ESM.base, delivery=delivery, opacity="chroma-key", width=16, height=12)).files
    choose = SeededChooser(delivery)
    for _ in range(120):
        at = choose.integer(0, choose.pick((400, len(files.data) - 1)))
        patch = choose.pick((b"", b"\n", b"9", b"-", b" ", b"\xff", b"e999"))
        data = choose.pick((files.data[:at], *[files.data[:at] + patch + files.data[at + 1 :]] * 4))
        assert validate(BytesSource(data, files.name, dict(files.beside)), "esm", deep=True).error is None


@pytest.mark.parametrize(
    ("case", "code"),
    [
        ("esm/second-version-mapping/geoid-for-chart-datum", "vertical-crs-differs"),
        ("esm/header/fewer-fields", "one-field-for-all-bands"),
        ("esm/message/one-field-for-two-surfaces", "one-field-for-all-bands"),
        ("esm/document/empty-range-type", "range-type-missing"),
        ("esm/envelope/absent-from-document", "envelope-without-srs-name"),
        ("esm/vertical-unit/absent", "unit-missing"),
    ],
)
def test_a_fault_that_breaks_several_rules_is_told_once(case, code, run, tmp_path):
    files = RECIPES[case].build().files
    files.write(tmp_path)
    arguments = ("validate", "--profile", "esm", "--jobs", "1", tmp_path / files.name)
    results = json.loads(run(*arguments, "--format", "json").stdout)["files"][0]["results"]
    messages = [one["message"] for result in results for one in result["findings"] if one["code"] == code]
    assert len(messages) > 1
    assert sum(map(run(*arguments).stdout.count, set(messages))) == 1


@pytest.mark.parametrize(
    ("link", "status", "code"),
    [("#nothing", "fail", "reference-dangling"), ("nils.xml", "not-checked", "part-elsewhere")],
)
def test_nil_values_behind_a_link(link, status, code):
    draft = render(replace(DGIWG.base, opacity="channel"))
    draft.gml.insert_before(
        "//swe:uom", f'<swe:nilValues xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="{link}"/>'
    )
    result = validate(BytesSource(draft.files().data), "esm")["ESM-GMLJP2_11"]
    assert [(finding.status, finding.code) for finding in result.findings] == [(status, code)]
