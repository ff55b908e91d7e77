"""manifest.json: the cases of a corpus, each with its files and its known answers."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING, Any, Self

from gmljp2_corpus.sparse import file_hash

if TYPE_CHECKING:  # the pytest plugin loads this module, and should not load numpy
    from gmljp2_generators.scenes.truth import Truth

FORMAT_VERSION = 1
MANIFEST = "manifest.json"
_APART = "cases_with_options"
SHIPPED = Path(__file__).parent / "files"


class ManifestError(ValueError):
    """A manifest is missing or cannot be understood."""


@dataclass(frozen=True)
class Case:
    """One entry of a manifest: a file, those beside it, and the answers that are known about them.

    `file`, the keys of `hashes` and the values of `companions` are relative to `root`.
    """

    id: str
    root: Path = field(repr=False)
    file: str = field(repr=False)
    hashes: Mapping[str, str] = field(repr=False)
    profile: str = field(repr=False)
    description: str = field(repr=False)
    features: frozenset[str] = field(repr=False)
    companions: Mapping[str, str] = field(repr=False)
    options: Mapping[str, Any] = field(repr=False)
    fails: frozenset[str] = field(repr=False)
    warns: frozenset[str] = field(repr=False)
    unchecked: frozenset[str] = field(repr=False)
    truth: "Truth" = field(repr=False)
    truth_holds: bool = field(repr=False)
    passes: frozenset[str] = field(default=frozenset(), repr=False)
    not_applicable: frozenset[str] = field(default=frozenset(), repr=False)

    @property
    def path(self) -> Path:
        return self.root / self.file

    @property
    def valid(self) -> bool:
        return not self.fails

    def validate_options(self) -> dict[str, Any]:
        """The keyword arguments with which `gmljp2_reference.validate` gives the expected result."""
        options = {name: tuple(v) if isinstance(v, list) else v for name, v in self.options.items()}
        return options | {option: self.root / file for option, file in self.companions.items()}

    def damaged_files(self) -> list[str]:
        """Those that are missing, or whose hash is not the recorded one."""
        return [
            file
            for file, expected in self.hashes.items()
            if not (self.root / file).is_file() or file_hash(self.root / file) != expected
        ]

    def to_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "path": self.file,
            "sha256": self.hashes[self.file],
            "profile": self.profile,
            "description": self.description,
            "features": sorted(self.features),
            "companions": dict(self.companions),
            "beside": {file: digest for file, digest in self.hashes.items() if file != self.file},
            "options": dict(self.options),
            "expect": {
                "fail": sorted(self.fails),
                "warn": sorted(self.warns),
                "not_checked": sorted(self.unchecked),
                "not_applicable": sorted(self.not_applicable),
            },
            "passes": sorted(self.passes),
            "truth_holds": self.truth_holds,
            "truth": self.truth,
        }

    @classmethod
    def from_json(cls, entry: Mapping[str, Any], root: Path) -> Self:
        hashes = {entry["path"]: entry["sha256"], **entry["beside"]}
        for file in (*hashes, *entry["companions"].values()):
            if PurePosixPath(file).is_absolute() or ".." in PurePosixPath(file).parts:
                raise ValueError(f"{file!r} lies outside the corpus")
        return cls(
            id=entry["id"],
            root=root,
            file=entry["path"],
            hashes=hashes,
            profile=entry["profile"],
            description=entry["description"],
            features=frozenset(entry["features"]),
            companions=entry["companions"],
            options=entry["options"],
            fails=frozenset(entry["expect"]["fail"]),
            warns=frozenset(entry["expect"]["warn"]),
            unchecked=frozenset(entry["expect"]["not_checked"]),
            not_applicable=frozenset(entry["expect"].get("not_applicable", ())),
            passes=frozenset(entry.get("passes", ())),
            truth=entry["truth"],
            truth_holds=entry["truth_holds"],
        )


def manifest_lines(cases: Iterable[Case]) -> Iterator[str]:
    """One case to a line, so that a change to the corpus reads well as a diff.

    A program that knows no option but `deep` can run all of `cases`. The others are listed apart.
    """
    apart: list[Case] = []

    def plain() -> Iterator[Case]:
        for case in cases:
            if case.options.keys() <= {"deep"}:
                yield case
            else:
                apart.append(case)

    yield f'{{"format_version":{FORMAT_VERSION},"cases":['
    yield from _lines(plain())
    if apart:
        yield f'\n],"{_APART}":['
        yield from _lines(apart)
    yield "\n]}\n"


def _lines(cases: Iterable[Case]) -> Iterator[str]:
    for index, case in enumerate(cases):
        yield ("\n" if index == 0 else ",\n") + json.dumps(
            case.to_json(), separators=(",", ":"), allow_nan=False
        )


def write_manifest(cases: Iterable[Case], root: Path) -> None:
    with (root / MANIFEST).open("w", encoding="ascii", newline="") as manifest:
        manifest.writelines(manifest_lines(cases))


def load_cases(root: Path = SHIPPED) -> list[Case]:
    """The cases of the corpus in a folder; by default, of the one that ships with the package."""
    path = root / MANIFEST
    try:
        document = json.loads(path.read_bytes())
        if document["format_version"] != FORMAT_VERSION:
            raise ValueError(f"its format_version is {document['format_version']!r}, not {FORMAT_VERSION}")
        return [Case.from_json(entry, root) for entry in (*document["cases"], *document.get(_APART, ()))]
    except OSError as error:
        raise ManifestError(f"cannot read {path}: {error.strerror}") from error
    except KeyError as error:
        raise ManifestError(f"{path} is not a corpus manifest: it lacks {error}") from error
    except (ValueError, TypeError, AttributeError) as error:
        raise ManifestError(f"{path} is not a corpus manifest: {error}") from error
