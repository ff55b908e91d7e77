"""Files that go through the rules in step."""

from random import Random

import pytest

from gmljp2_conformance.expectations import judge_case
from gmljp2_corpus.manifest import load_cases
from gmljp2_reference import Options, turns
from gmljp2_reference.turns import in_turns
from gmljp2_reference.validation import validating


class Diary(list):
    """The steps that were taken, and a clock that only they move."""

    now = 0.0

    def task(self, name, *durations):
        try:
            for seconds in durations:
                self.append(name)
                self.now += seconds
                yield
            return name.upper()
        finally:
            self.append(f"/{name}")


@pytest.fixture
def diary(monkeypatch):
    diary = Diary()
    monkeypatch.setattr(turns, "perf_counter", lambda: diary.now)
    return diary


def test_small_tasks_take_turns_and_end_together(diary):
    tasks = {"a": diary.task("a", 0, 0), "b": diary.task("b", 0), "c": diary.task("c", 0, 0)}
    assert list(in_turns(tasks)) == [{"b": "B"}, {"a": "A", "c": "C"}]
    assert " ".join(diary) == "a b c a /b c /a /c"


@pytest.mark.parametrize("durations", [(0, 1, 0), (0.015, 0.015, 0)])
def test_only_one_large_task_is_ever_under_way(diary, durations):
    tasks = {name: diary.task(name, *durations) for name in "ab"} | {"c": diary.task("c", 0, 0, 0)}
    assert list(in_turns(tasks)) == [{"a": "A"}, {"b": "B"}, {"c": "C"}]
    assert " ".join(diary) == "a b c a a /a b b /b c c /c"


def test_a_result_does_not_wait_for_a_large_task(diary):
    assert next(in_turns({"a": diary.task("a"), "b": diary.task("b", 1, 1)})) == {"a": "A"}
    assert diary.count("b") == 1


def test_tasks_that_are_dropped_release_what_they_hold(diary):
    tasks = {"a": diary.task("a", 0), "b": diary.task("b", 0, 0, 0)}
    results = in_turns(tasks)
    assert next(results) == {"a": "A"}
    results.close()
    assert diary[-1] == "/b"


@pytest.mark.usefixtures("diary")
def test_no_file_changes_the_result_of_another():
    """The clock stands still, so every file stays in step with files of other profiles and faults."""
    cases = Random(0).sample(load_cases(), 320)
    for group in (cases[start : start + 16] for start in range(0, len(cases), 16)):
        tasks = {
            case.id: validating(case.path, case.profile, Options(**case.validate_options())) for case in group
        }
        together = {key: result for done in in_turns(tasks) for key, result in done.items()}
        assert together == {case.id: judge_case(case) for case in group}
