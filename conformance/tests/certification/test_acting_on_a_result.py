"""The bug reports of a certificate, its marks, and results side by side."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from lxml import html

from gmljp2_conformance.certification.results.baseline import Baseline
from gmljp2_conformance.certification.results.examples import uncorroborated
from gmljp2_conformance.certification.tasks.aspects import traits
from gmljp2_conformance.certification.tasks.selection import has_truth
from gmljp2_corpus.manifest import load_cases

RELEASED = Path(__file__).parents[1] / "compatibility/release-0.1.0/result.json"
GREY, FLOATS = "dgiwg/colour/grey", "esm/encoding/float32"
DECODERS = {"openjpeg": "2.5.3", "grok": "10.0.5", "ffmpeg": "5.1.9"}


@pytest.fixture
def refuser(tmp_path):
    command = ["sh", "-c", 'wc -c < "$0" >&2; exit 1', "{input}"]
    table = f'[reader]\ncommand = {json.dumps(command)}\nabilities = ["samples"]'
    (tmp_path / "tool.toml").write_text(f'name = "refuser"\nversion = "1"\n{table}')
    return "tool.toml"


@pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")
def test_a_pasted_bug_report_repeats_the_failure_in_an_empty_folder(
    certified, refuser, small_corpus, tmp_path
):
    _, result = certified(refuser, "--case", "dgiwg/colour/*")
    paths = {case.id: case.path for case in load_cases(small_corpus) if "dgiwg/colour/" in case.id}
    sizes = {name: path.stat().st_size for name, path in paths.items()}
    smallest = min(sizes, key=sizes.get)
    assert [case["id"] for case in result["cases"] if "archive" in case["evidence"]] == [smallest]
    (report,) = html.parse(tmp_path / "out/report.html").xpath("//*[contains(@class, 'bug')]/pre/text()")
    assert "gmljp2" not in report
    assert "ISO 15444-1 Annex D" in report
    (elsewhere := tmp_path / "elsewhere").mkdir()
    script = re.search(r"```sh\n(.*?)```", report, re.DOTALL)[1]
    ran = subprocess.run(["bash", "-c", script], cwd=elsewhere, capture_output=True, text=True, check=False)
    assert (ran.returncode, int(ran.stderr)) == (1, sizes[smallest])
    assert (elsewhere / "input/image.jp2").read_bytes() == paths[smallest].read_bytes()


def test_a_failure_on_a_file_that_no_other_decoder_reads_is_marked(certified, refuser, tmp_path):
    _, result = certified(refuser, "--case", GREY, "--case", FLOATS, profile="esm")
    marks = {case["id"]: case["evidence"].get("uncorroborated") for case in result["cases"]}
    assert marks == {GREY: None, FLOATS: "32-bit samples"}
    assert "No other decoder reads 1 of these" in (tmp_path / "out/report.html").read_text(encoding="utf-8")


def test_the_marked_cases_are_those_that_the_baselines_of_all_three_decoders_fail():
    entries = (map(str.split, Baseline.shipped(*decoder).reasons) for decoder in DECODERS.items())
    unread = [
        {e[1] for e in found if e[0] == "reader" and e[2] in ("reading", "samples")} for found in entries
    ]
    # FFmpeg declares that it lacks 32 bits, so its baseline has no entry for them.
    cases = [
        case for case in load_cases() if has_truth(case) and case.valid and "bits:32" not in case.features
    ]
    marked = {case.id for case in cases if uncorroborated(case.id, traits(case))}
    assert marked == set.intersection(*unread) & {case.id for case in cases}


def test_results_stand_side_by_side(gmljp2, certified, fake, strictly, tmp_path):
    for flaw in ("swaps-axes", "ignores-voids"):
        certified(
            fake(flaw), "--role", "reader", "--case", GREY, "--case", "dgiwg/opacity/chroma-key", out=flaw
        )
    words = ("compare", "swaps-axes", "ignores-voids/result.json", RELEASED)
    lines = [" ".join(line.split()) for line in gmljp2(*words).output.splitlines()]
    assert lines[0].startswith("fake 1 (1) fake 1 (2) ")
    assert {"DGIWG-A.3.1.5 fail pass -", "Chroma-key opacity S N N"} <= set(lines)
    assert {"The results come from different corpora.", "fake 1 (1) was not given every case."} <= set(lines)
    assert "J2K-D pass pass -" not in lines
    comparison = strictly(json.loads(gmljp2(*words, "--format", "json").output), "comparison")
    assert comparison["tools"][1]["causes"][0]["headline"].startswith("Wrong voids")
    gmljp2(*words, "--format", "html", "-o", "page.html")
    (row,) = html.parse(tmp_path / "page.html").xpath("//*[@id='rule-DGIWG-A.3.1.5']/tr[1]")
    assert [cell.text_content() for cell in row.findall("td")][:2] == ["fail", "pass"]


def test_compare_names_what_is_no_result(gmljp2, tmp_path):
    (tmp_path / "empty").mkdir()
    ended = gmljp2("compare", RELEASED, "empty")
    assert (ended.exit_code, "cannot read empty" in ended.output) == (2, True)
