"""Counts each kind of finding across any number of files, in bounded memory."""

from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field

from gmljp2_reports.findings import NOTABLE, Cited

PATHS_KEPT = 50
_KINDS_PER_RULE = 12


@dataclass(slots=True, eq=False)
class Repeat:
    """One kind of finding, and the files that have it.

    `examples` are all from `paths[0]`. `varies` when another file's message differs from the first.
    """

    examples: list[Cited]
    files: int = 0
    paths: list[str] = field(default_factory=list)
    varies: bool = False

    @property
    def example(self) -> Cited:
        return self.examples[0]


class Repeats:
    """The kinds of finding in all the files so far."""

    def __init__(self) -> None:
        self._by_kind: dict[Hashable, Repeat] = {}
        self._kinds: Counter[tuple[str, tuple[str, ...]]] = Counter()

    def add(self, path: str, findings: Iterable[Cited]) -> list[Repeat]:
        """Returns the repeats that this file adds to."""
        alike: dict[Repeat, list[Cited]] = {}
        for finding in findings:
            alike.setdefault(self._repeat_of(finding), []).append(finding)
        for repeat, found in alike.items():
            repeat.examples = repeat.examples or found
            repeat.files += 1
            repeat.varies |= found[0].message != repeat.example.message
            if len(repeat.paths) < PATHS_KEPT:
                repeat.paths.append(path)
        return list(alike)

    def worst_first(self) -> list[Repeat]:
        order = ("error", *NOTABLE)
        return sorted(self._by_kind.values(), key=lambda r: (order.index(r.example.status), -r.files))

    def _repeat_of(self, finding: Cited) -> Repeat:
        """A rule that fails in ever new ways has its later kinds counted together."""
        kind: Hashable = finding.kind
        if kind not in self._by_kind:
            rule = (finding.status, finding.ids[:1])
            self._kinds[rule] += 1
            kind = kind if self._kinds[rule] <= _KINDS_PER_RULE else rule
            self._by_kind.setdefault(kind, Repeat([]))
        return self._by_kind[kind]
