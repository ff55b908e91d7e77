"""The offline kit, also once the corpus has grown."""

import json
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from gmljp2_conformance.certification.adapters import reference
from gmljp2_corpus.manifest import load_cases, write_manifest

HANDLERS = {"reader": reference.read, "writer": reference.write, "validator": reference.judge}


@pytest.fixture
def answer_kit(strictly, tmp_path, monkeypatch):
    def answer_all():
        strictly(json.loads((tmp_path / "kit/kit.json").read_bytes()), "kit")
        for path in (tmp_path / "kit").glob("*/*/task.json"):
            task = strictly(json.loads(path.read_text()), "adapter-protocol", "task")
            with monkeypatch.context() as inside:
                inside.chdir(path.parent)
                if "scene" in task:
                    strictly(json.loads(Path(task["scene"]).read_bytes()), "scene")
                try:
                    answer = HANDLERS[task["role"]](task)
                except reference.Declined as declined:
                    answer = declined.answer
            (path.parent / "answer/answer.json").write_text(json.dumps(answer), encoding="utf-16")

    return answer_all


@pytest.fixture
def edition(small_corpus, whole, tmp_path):
    """Writes a corpus of these cases, takes it for the whole, and gives the option that names it."""

    def write(name, cases):
        write_manifest(cases, shutil.copytree(small_corpus, tmp_path / name))
        whole(tmp_path / name)
        return "--corpus", name

    return write


@pytest.fixture
def cases(small_corpus):
    return {case.id: case for case in load_cases(small_corpus)}


def test_a_kit_is_graded_like_a_running_tool(gmljp2, certified, answer_kit):
    assert gmljp2("kit", "kit", "--profile", "dgiwg").exit_code == 0
    assert gmljp2("kit", "kit", "--profile", "dgiwg").exit_code == 2
    code, result = certified("kit")
    assert (code, {case["outcome"] for case in result["cases"]}) == (2, {"adapter-error"})
    answer_kit()
    result = certified("kit")[1]
    assert {case["outcome"] for case in result["cases"]} == {"correct"}
    assert "not_in_kit" not in result["corpus"]
    assert "made for profile dgiwg" in gmljp2("certify", "kit", "--profile", "esm", "--out", "out").output


def test_a_kit_outlives_its_manifest_but_passes_only_on_the_whole_corpus(
    gmljp2, certified, answer_kit, edition, cases
):
    grey, palette = cases["dgiwg/colour/grey"], cases["dgiwg/colour/palette"]
    gmljp2("kit", "kit", "--profile", "dgiwg", "--role", "reader", *edition("first", [grey]))
    answer_kit()
    assert certified("kit", *edition("reworded", [replace(grey, description="Grey.")]))[0] == 0
    grown = edition("grown", [grey, palette])
    code, result = certified("kit", *grown)
    assert (code, result["corpus"]["not_in_kit"], result["roles"][0]["outcomes"]) == (3, 1, {"correct": 1})
    assert "the kit has no task for 1 further case" in result["summary"]
    assert "the kit has no task for 1 case" in Path("out/report.html").read_text(encoding="utf-8")
    shutil.rmtree("kit/reader")
    assert certified("kit", *grown)[1]["roles"][0]["outcomes"] == {"adapter-error": 1}


def test_a_later_case_of_the_same_scene_displaces_no_answer(gmljp2, certified, answer_kit, edition, cases):
    grey = cases["dgiwg/colour/grey"]
    gmljp2("kit", "kit", "--profile", "dgiwg", "--role", "writer", *edition("first", [grey]))
    answer_kit()
    result = certified("kit", *edition("grown", [grey, replace(grey, id="dgiwg/colour/ash")]))[1]
    assert [(case["id"], case["outcome"]) for case in result["cases"]] == [(grey.id, "correct")]


def test_a_role_that_the_kit_has_no_task_for_is_not_passed_over(
    gmljp2, certified, answer_kit, edition, cases
):
    corpus = edition("first", [cases["dgiwg/colour/grey"]])
    gmljp2("kit", "kit", "--profile", "dgiwg", "--role", "reader", *corpus)
    answer_kit()
    with Path("kit/tool.toml").open("a") as definition:
        definition.write('[validator]\nrequirements = ["*"]\n')
    code, result = certified("kit", *corpus)
    assert (code, [role["verdict"] for role in result["roles"]]) == (3, ["pass", "incomplete"])


def test_a_corpus_with_other_files_or_without_a_case_is_refused(gmljp2, edition, cases):
    grey, palette = cases["dgiwg/colour/grey"], cases["dgiwg/colour/palette"]
    gmljp2("kit", "kit", "--profile", "dgiwg", "--role", "reader", *edition("first", [grey]))
    for corpus in (edition("other-files", [replace(palette, id=grey.id)]), edition("other-case", [palette])):
        ended = gmljp2("certify", "kit", "--profile", "dgiwg", "--out", "out", *corpus)
        assert (ended.exit_code, "made from another corpus" in ended.output) == (2, True)
