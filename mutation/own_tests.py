"""Tries the mutants that the corpus spares on the project's own tests of the rules and the model."""

import os
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from contextlib import redirect_stdout
from io import StringIO
from itertools import accumulate
from pathlib import Path

import pytest
from _pytest.runner import runtestprotocol
from hypothesis import is_hypothesis_test

from mutation.mutants import Mutant, forget
from mutation.watching import Line, Loops, bounded, lines_reached

ROOT = Path(__file__).parents[1]
TESTS = (ROOT / "reference/tests", ROOT / "conformance/tests/rules")
_MOST_CALLS = 2_000_000  # in the tests that are tried on one mutant; a limit can only spare it

TryAll = Callable[[Callable[[Mutant], bool], Sequence[Mutant]], list[bool]]


class _Session:
    """A pytest plugin that takes the place of its loop over the tests."""

    def __init__(self, mutants: Sequence[Mutant], try_all: TryAll) -> None:
        self._mutants, self._try_all = mutants, try_all
        self._reach: defaultdict[Line, list[pytest.Item]] = defaultdict(list)
        self._calls: Counter[pytest.Item] = Counter()
        self._kills_so_far: Counter[tuple[str, pytest.Item]] = Counter()
        self.killed: list[bool] = []

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        names = {str(mutant.path) for mutant in self._mutants}
        for test in (test for test in session.items if not is_hypothesis_test(test.function)):
            forget(names)
            with lines_reached(names) as reached:
                passed = _passes(test)
            self._calls[test] = reached.calls
            for line in reached.lines if passed else ():
                self._reach[line].append(test)
        self.killed = self._try_all(self._kills, self._mutants)
        return True

    def _kills(self, mutant: Mutant) -> bool:
        """The tests that killed its neighbours come first, then the cheapest. A killer must pass without it."""
        tests = {test: None for line in mutant.lines for test in self._reach[str(mutant.path), line]}
        function = f"{mutant.path} {mutant.definition.name}"
        ordered = sorted(tests, key=lambda test: (-self._kills_so_far[function, test], self._calls[test]))
        spent = accumulate(self._calls[test] for test in ordered)
        with mutant.applied():
            affordable = (test for test, calls in zip(ordered, spent, strict=True) if calls <= _MOST_CALLS)
            killer = next((test for test in affordable if not _passes(test)), None)
        if killer is None or not _passes(killer):
            return False
        self._kills_so_far[function, killer] += 1
        return True


def _passes(test: pytest.Item) -> bool:
    """Fixtures of a wider scope than the test stay until another module's test comes."""
    try:
        with bounded():
            test.session._setupstate.teardown_exact(test)
            return all(report.passed for report in runtestprotocol(test, log=False, nextitem=test.parent))
    except Loops:
        return False


def killed_by_tests(mutants: Sequence[Mutant], try_all: TryAll, tests: Sequence[Path] = TESTS) -> list[bool]:
    os.environ.pop("GMLJP2_SAMPLES", None)  # the score must not rest on files that the project lacks
    session, said = _Session(mutants, try_all), StringIO()
    with redirect_stdout(said):
        pytest.main(
            ["-q", "--tb=no", "--assert=plain", "--capture=sys", "-p", "no:cacheprovider", *map(str, tests)],
            plugins=[session],
        )
    if len(session.killed) != len(mutants):
        raise RuntimeError(f"the tests could not be run:\n{said.getvalue()}")
    return session.killed
