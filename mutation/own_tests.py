"""Tries the mutants that the corpus spares on the project's own tests of the rules and the model."""

import os
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path

import pytest
from _pytest.runner import runtestprotocol

from mutation.mutants import Mutant, forget
from mutation.watching import Line, Loops, bounded, lines_reached

ROOT = Path(__file__).parents[1]
TESTS = (ROOT / "reference/tests", ROOT / "conformance/tests/rules")
_TESTS_TRIED = 30  # for each mutant; fewer can only spare one

TryAll = Callable[[Callable[[Mutant], bool], Sequence[Mutant]], list[bool]]


class _Session:
    """A pytest plugin that takes the place of its loop over the tests."""

    def __init__(self, mutants: Sequence[Mutant], try_all: TryAll) -> None:
        self._mutants, self._try_all = mutants, try_all
        self._reach: defaultdict[Line, list[pytest.Item]] = defaultdict(list)
        self._breadth: dict[pytest.Item, int] = {}
        self.killed: list[bool] = []

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        names = {str(mutant.path) for mutant in self._mutants}
        for test in session.items:
            forget(names)
            with lines_reached(names) as lines:
                passed = _passes(test)
            self._breadth[test] = len(lines)
            for line in lines if passed else ():
                self._reach[line].append(test)
        self.killed = self._try_all(self._kills, self._mutants)
        return True

    def _kills(self, mutant: Mutant) -> bool:
        """The narrowest tests come first. One that fails must pass again without the mutant."""
        tests = {test: None for line in mutant.lines for test in self._reach[str(mutant.path), line]}
        with mutant.applied():
            narrowest = sorted(tests, key=self._breadth.__getitem__)[:_TESTS_TRIED]
            killer = next((test for test in narrowest if not _passes(test)), None)
        return killer is not None and _passes(killer)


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
            ["-q", "--tb=no", "--capture=sys", "-p", "no:cacheprovider", *map(str, tests)], plugins=[session]
        )
    if len(session.killed) != len(mutants):
        raise RuntimeError(f"the tests could not be run:\n{said.getvalue()}")
    return session.killed
