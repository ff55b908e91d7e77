"""Generated files, with the answers that their scene and fault dictate."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from gmljp2_generators.scenes.truth import Truth


@dataclass(frozen=True)
class Files:
    """The file to judge, those beside it, and which of them a `validate` option names."""

    name: str
    data: bytes = field(repr=False)
    beside: Mapping[str, bytes] = field(default_factory=dict, repr=False)
    companions: Mapping[str, str] = field(default_factory=dict)

    def contents(self) -> dict[str, bytes]:
        return {self.name: self.data, **self.beside}

    def write(self, folder: Path) -> Path:
        """Write them all, and return the path of the file to judge."""
        for name, data in self.contents().items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(data)
        return folder / self.name


@dataclass(frozen=True)
class Expectation:
    """The exact sets of rules, groups aside, that fail and warn.

    `unchecked` lists the rules that leave a file without failures incomplete even with the XSDs at hand.
    `passes` lists the rules that the case was made to pass, and `not_applicable` those that by its scene
    have nothing to judge. Those two are not exhaustive.
    """

    fails: frozenset[str] = frozenset()
    warns: frozenset[str] = frozenset()
    unchecked: frozenset[str] = frozenset()
    passes: frozenset[str] = frozenset()
    not_applicable: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Specimen:
    """The files of one case, with the answers that are known about them.

    `truth` is the scene's. A reader is held to it only if `truth_holds`: a fault may hide or contradict it.
    `options` are the `validate` options, companions aside, under which the expectation holds.
    """

    files: Files
    profile: str
    expect: Expectation
    truth: Truth = field(repr=False)
    truth_holds: bool
    features: frozenset[str]
    options: Mapping[str, Any] = field(default_factory=dict)
