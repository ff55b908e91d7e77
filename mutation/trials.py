"""Tries a mutant on the cases that reach it. Files are parsed once; only the rules run again."""

import signal
import sys
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from types import FrameType
from typing import Any

from gmljp2_conformance.expectations import differs, expected_status, mismatches
from gmljp2_corpus.manifest import Case
from gmljp2_reference import Options, RuleResult
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine import runner as judging
from gmljp2_reference.engine.rule import Rule
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.profiles import rules_of
from gmljp2_reference.rules.inspire_crs import systems
from gmljp2_reference.rules.inspire_dataset import rasters, reference_systems
from mutation.mutants import Mutant

_DATA_SETS = "inspire-oi-dataset"
_RUN_ONCE_PER_DATA_SET = (rasters.__file__, reference_systems.__file__, systems.__file__)
_SECONDS = 20  # of processor time, past which a mutant is taken to loop for ever


class _Loops(BaseException):
    """Not an `Exception`, so that no rule can catch it."""


@dataclass(frozen=True, eq=False)
class Trial:
    case: Case
    delivery: Delivery
    rule: Rule

    def run(self) -> RuleResult:
        models = self.delivery.models
        for parse in [parse for parse in models if _is_judging(parse)]:
            del models[parse]
        return judging.outcome(self.rule, self.delivery)

    def notices(self) -> bool:
        """Whether the conformance suite would."""
        try:
            return differs(self.case, self.rule, self.run())
        except Exception:
            return True


def _is_judging(parse: object) -> bool:
    """A data set's rasters are judged only once: their rules have cases of their own."""
    module = getattr(parse, "__module__", "")
    return module.startswith(("gmljp2_reference.rules.", judging.__name__)) and module != rasters.__name__


class Bench:
    """Knows which trials reach each line of the rules."""

    def __init__(self, cases: Iterable[Case], folder: Path) -> None:
        self.reach: dict[tuple[str, int], list[Trial]] = defaultdict(list)
        self.disagreeing: list[Trial] = []
        self.data_sets: list[Case] = []
        self._folder = str(folder)
        for case in cases:
            delivery = _delivery(case)
            if case.profile == _DATA_SETS:
                self.data_sets.append(case)
                judging.judge(delivery, rules_of(case.profile))
            for rule in rules_of(case.profile):
                self._trace(Trial(case, delivery, rule))

    def _trace(self, trial: Trial) -> None:
        lines = set()

        def on_line(frame: FrameType, _event: str, _argument: object) -> Any:
            lines.add((frame.f_code.co_filename, frame.f_lineno))
            return on_line

        def on_call(frame: FrameType, _event: str, _argument: object) -> Any:
            return on_line if frame.f_code.co_filename.startswith(self._folder) else None

        sys.settrace(on_call)
        try:
            result = trial.run()
        finally:
            sys.settrace(None)
        if trial.rule.members and not result.findings:
            return  # its status is its members'
        if differs(trial.case, trial.rule, result):
            self.disagreeing.append(trial)
            return
        for line in lines:
            self.reach[line].append(trial)

    def kills(self, mutant: Mutant) -> bool:
        trials = {
            trial: None for line in mutant.lines for trial in self.reach.get((str(mutant.path), line), ())
        }
        likeliest_first = sorted(trials, key=lambda trial: expected_status(trial.case, trial.rule) is None)
        signal.signal(signal.SIGVTALRM, _stop)
        signal.setitimer(signal.ITIMER_VIRTUAL, _SECONDS)
        try:
            with mutant.applied():
                afresh = self.data_sets if str(mutant.path) in _RUN_ONCE_PER_DATA_SET else ()
                return any(trial.notices() for trial in likeliest_first) or any(map(_noticed_afresh, afresh))
        except _Loops:
            return True
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def _noticed_afresh(case: Case) -> bool:
    return bool(mismatches(case, judging.judge(_delivery(case), rules_of(case.profile))))


def _stop(_signal: int, _frame: FrameType | None) -> None:
    raise _Loops


def _delivery(case: Case) -> Delivery:
    """In memory: thousands of open files would pass the system's limit, and forks would share their positions."""
    files = {file: (case.root / file).read_bytes() for file in case.hashes}
    beside = {
        (case.root / file).relative_to(case.path.parent).as_posix(): data for file, data in files.items()
    }
    companions = {
        name: BytesSource(files[file], Path(file).name, beside) for name, file in case.companions.items()
    }
    options = Options(**case.validate_options() | companions)
    return Delivery(BytesSource(files[case.file], case.path.name, beside), case.profile, options)
