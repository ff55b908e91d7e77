"""Tries a mutant on the cases that reach it. Boxes and codestreams are parsed once; only what can change runs again."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from types import CodeType, FrameType, FunctionType
from zipfile import ZipFile

import gmljp2_reference
from gmljp2_conformance.expectations import differs, expected_status
from gmljp2_corpus.manifest import Case
from gmljp2_reference import Options
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine import findings, runner
from gmljp2_reference.engine.rule import Rule
from gmljp2_reference.io.folder import Folder
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.profiles import rules_of
from mutation import replay
from mutation.mutants import Mutant
from mutation.watching import Loops, bounded, lines_reached

REFERENCE = Path(gmljp2_reference.__file__).parent
MODEL = ("geo", "gml", "metadata", "model", "io/links.py", "tiff/geotiff.py", "tiff/geokeys.py")
# A data set judges its rasters once, as a part of its model.
_AFRESH = tuple(str(REFERENCE / path) for path in (*MODEL, "rules/inspire_dataset/rasters.py"))
_AFRESH_IN_DATA_SETS = tuple(
    str(REFERENCE / "rules" / path)
    for path in ("inspire_dataset/reference_systems.py", "inspire_crs/systems.py")
)
_RULES = (str(REFERENCE / "rules"),)
_OF_ISO_15444 = frozenset(rule.id for rule in rules_of("jp2"))


@dataclass(frozen=True, eq=False)
class Trial:
    """One rule on one case; or, for a mutant of the model, the `rules` that rest on it, with the model built anew."""

    case: Case
    delivery: Delivery
    rules: tuple[Rule, ...]
    afresh: bool = False
    calls: dict[CodeType, list[replay.Arguments]] = field(default_factory=dict)

    def misjudged(self) -> list[str]:
        """The rules about which the conformance suite would complain."""
        models, outcomes = self.delivery.models, runner._outcomes(self.delivery)
        for parse in [parse for parse in models if self._is_stale(parse.__code__.co_filename)]:
            del models[parse]
        for rule_id in outcomes.keys() - (_OF_ISO_15444 if self.afresh else set()):
            del outcomes[rule_id]
        results = ((rule, runner.outcome(rule, self.delivery)) for rule in self.rules)
        own = ((rule, result) for rule, result in results if result.findings or not rule.members)
        return [rule.id for rule, result in own if differs(self.case, rule, result)]

    def _is_stale(self, path: str) -> bool:
        return path.startswith(_RULES + _AFRESH) and (self.afresh or not path.startswith(_AFRESH))


class Bench:
    """Knows which trials reach each line of the files that are mutated."""

    def __init__(self, cases: Iterable[Case], paths: set[Path]) -> None:
        findings._made_on = lambda subject: {}  # a subject outlives the mutants, so it may keep no check
        self.reach: dict[tuple[str, int], list[Trial]] = defaultdict(list)
        self.disagreeing: list[str] = []
        self._kills: Counter[tuple[str, Trial]] = Counter()
        names = {str(path) for path in paths}
        of_model = {name for name in names if name.startswith(_AFRESH)}
        for case in cases:
            delivery, rules = _delivery(case), rules_of(case.profile)
            afresh = of_model | (
                names.intersection(_AFRESH_IN_DATA_SETS) if "dataset" in case.profile else set()
            )
            on_model = tuple(
                rule for rule in rules if rule.id not in _OF_ISO_15444 and not rule.needs_schemas
            )
            if afresh and on_model:
                self._trace(Trial(case, _delivery(case), on_model, afresh=True), afresh)
            if names - of_model:
                runner.judge(delivery, rules)
                for rule in rules:
                    self._trace(Trial(case, delivery, (rule,)), names - of_model)

    def _trace(self, trial: Trial, names: set[str]) -> None:
        def entered(frame: FrameType) -> None:
            if trial.afresh and "<" not in frame.f_code.co_qualname and replay.is_start(frame):
                trial.calls.setdefault(frame.f_code, []).append(replay.arguments_of(frame))

        with lines_reached(names, entered) as reached:
            misjudged = trial.misjudged()
        self.disagreeing += [f"{rule_id} on {trial.case.id}" for rule_id in misjudged]
        for line in () if misjudged else reached.lines:
            self.reach[line].append(trial)

    def kills(self, mutant: Mutant, most: int | None = None) -> bool:
        """The trials that killed its neighbours come first, then those that expect most of their rules."""
        path = str(mutant.path)
        trials = {trial: None for line in mutant.lines for trial in self.reach.get((path, line), ())}
        likeliest_first = sorted(
            trials, key=lambda trial: (-self._kills[path, trial], _expects_nothing(trial))
        )
        originals = [(replay.copy_of(one), one) for one in mutant.functions if "<" not in one.__qualname__]
        with mutant.applied():
            killer = next((trial for trial in likeliest_first[:most] if _notices(trial, originals)), None)
        if killer:
            self._kills[path, killer] += 1
        return killer is not None


def _notices(trial: Trial, originals: list[tuple[FunctionType, FunctionType]]) -> bool:
    """`originals` pairs the function as it was with the mutated one."""
    may_matter = (
        replay.answers_differ(old, new, trial.calls.get(old.__code__, [])) for old, new in originals
    )
    try:
        with bounded():
            return (not trial.afresh or not originals or any(may_matter)) and bool(trial.misjudged())
    except (Exception, Loops):
        return True


def _expects_nothing(trial: Trial) -> bool:
    return not trial.afresh and expected_status(trial.case, trial.rules[0]) is None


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
    if options.one_data_set:
        with ZipFile(case.path) as archive:
            inside = {name: archive.read(name) for name in archive.namelist()}
        members = {name: partial(BytesSource, data, name, inside) for name, data in inside.items()}
        return Delivery(Folder(case.path.name, members), case.profile, options)
    return Delivery(BytesSource(files[case.file], case.path.name, beside), case.profile, options)
