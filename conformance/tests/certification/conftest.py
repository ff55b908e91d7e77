import json
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from gmljp2_conformance.certification.tasks import scope
from gmljp2_conformance.cli import main
from gmljp2_corpus.building import all_recipes, write_case
from gmljp2_corpus.manifest import write_manifest

CASES = """
    dgiwg/colour/grey dgiwg/colour/palette dgiwg/colour/sycc dgiwg/colour/icc-rgb dgiwg/codestreams/two-images
    dgiwg/opacity/chroma-key dgiwg/opacity/own-codestream dgiwg/classification/secret dgiwg/utm/zone-10-north
    dgiwg/grid/by-array dgiwg/grid/by-vectors dgiwg/grid/by-transformation dgiwg/grid/rotated
    esm/encoding/int16-m esm/encoding/int16-cm esm/encoding/float32 esm/vertical-crs/egm2008 esm/vertical-crs/ellipsoid
    inspire-oi/tiff-storage/big-endian-lzw-mask inspire-oi/jp2-image/sycc inspire-el/tiff-delivery/rotated
    jp2/colour/rgb gmljp2/v1/geographic
""".split()  # noqa: SIM905


@pytest.fixture(scope="session")
def small_corpus(tmp_path_factory):
    """Valid files of every profile, and one with a broken signature."""
    root, recipes = tmp_path_factory.mktemp("corpus"), {recipe.id: recipe for recipe in all_recipes()}
    chosen = [recipes[name] for name in CASES]
    chosen.append(
        next(
            r
            for r in all_recipes()
            if "DGIWG-C.1.1" in r.expect.fails and r.build().files.data[4:8] != b"jP  "
        )
    )
    write_manifest([write_case(r.id, r.description, r.build(), root, r.id) for r in chosen], root)
    return root


@pytest.fixture
def whole(small_corpus, monkeypatch):
    """Makes a folder stand, in this process only, for all that a certificate takes. At first, the small corpus."""

    def take(corpus, fresh=0, large=()):
        monkeypatch.setattr(scope, "SHIPPED", Path(corpus).absolute())
        monkeypatch.setattr(scope, "FRESH_CASES", fresh)
        monkeypatch.setattr(scope, "LARGE_RECIPES", large)

    take(small_corpus)
    return take


@pytest.fixture
def gmljp2(small_corpus, whole, tmp_path, monkeypatch):
    monkeypatch.setenv("GMLJP2_CORPUS", str(small_corpus))
    monkeypatch.chdir(tmp_path)
    return lambda *words: CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)


@pytest.fixture
def certified(gmljp2, strictly, tmp_path):
    """Returns the exit code, and the result, which has passed its schema."""

    def run(tool, *options, profile="dgiwg", out="out"):
        ended = gmljp2("certify", tool, "--profile", profile, "--out", out, "--jobs", 1, *options)
        assert (tmp_path / out / "report.html").is_file(), ended.output
        return ended.exit_code, strictly(
            json.loads((tmp_path / out / "result.json").read_bytes()), "certification"
        )

    return run


@pytest.fixture
def fake(tmp_path):
    def define(flaw):
        command = [sys.executable, str(Path(__file__).with_name("fake_tool.py")), flaw, str(tmp_path)]
        path = tmp_path / f"{flaw}.toml"
        path.write_text(f"adapter = {json.dumps(command)}")
        return path

    return define


@pytest.fixture
def deviations():
    return lambda result: {
        (case["id"], check["aspect"]): check
        for case in result["cases"]
        for check in case["checks"]
        if check["outcome"] != "correct"
    }
