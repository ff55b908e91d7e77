"""Counts each kind of finding across any number of files, in bounded memory."""

from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field

from gmljp2_reports.findings import NOTABLE, Cited

PATHS_KEPT = 50
_KINDS_PER_RULE = 8


@dataclass(slots=True)
class Repeat:
    """`example` is from `paths[0]`. `varies` when another file's message differs from it."""

    example: Cited
    files: int = 0
    paths: list[str] = field(default_factory=list)
    varies: bool = False


class Repeats:
    def __init__(self) -> None:
        self._by_kind: dict[Hashable, Repeat] = {}
        self._kinds: Counter[tuple[str, tuple[str, ...]]] = Counter()

    def add(self, path: str, findings: Iterable[Cited]) -> list[Repeat]:
        """Returns the repeats that this file adds to."""
        seen: dict[Hashable, Repeat] = {}
        for finding in findings:
            key = self._key(finding)
            if key not in seen:
                repeat = seen[key] = self._by_kind.setdefault(key, Repeat(finding))
                repeat.files += 1
                repeat.varies |= finding.message != repeat.example.message
                if len(repeat.paths) < PATHS_KEPT:
                    repeat.paths.append(path)
        return list(seen.values())

    def worst_first(self) -> list[Repeat]:
        order = ("error", *NOTABLE)
        return sorted(self._by_kind.values(), key=lambda r: (order.index(r.example.status), -r.files))

    def _key(self, finding: Cited) -> Hashable:
        """A rule that fails in ever new words has its later kinds counted together."""
        kind = finding.kind
        if kind in self._by_kind:
            return kind
        rule = (finding.status, finding.ids[:1])
        if self._kinds[rule] >= _KINDS_PER_RULE:
            return rule
        self._kinds[rule] += 1
        return kind
