"""What is fuzzed, and what must hold. Anything that a target raises is a finding."""

import json
import warnings
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from gmljp2_fuzz.mutation import Format, format_of
from gmljp2_fuzz.sample import Sample
from gmljp2_reference import ElevationError, Options, describe, read_elevation, validate
from gmljp2_reference.boxes.file import codestreams, jp2_file
from gmljp2_reference.codestream.decoder import DecodeError, decode
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.runner import outcome
from gmljp2_reference.io.source import FileSource
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.profiles import rules_of
from gmljp2_reference.read.description import UnreadableFile
from gmljp2_reference.read.excerpts import excerpts
from gmljp2_reference.read.rendering import render


class NoVerdict(Exception):
    """`validate` ended in `error`."""


@dataclass(frozen=True)
class Target:
    """`takes` picks its seeds among the cases. A `deep` target also decodes."""

    takes: Callable[[Sample], bool]
    weights: Mapping[Format, int]
    deep: bool = False

    def run(self, sample: Sample) -> None:
        with TemporaryDirectory() as folder, warnings.catch_warnings():
            warnings.simplefilter("error", RuntimeWarning)
            path = sample.files.write(Path(folder))
            named: dict[str, Any] = {key: Path(folder, name) for key, name in sample.files.companions.items()}
            options = Options(deep=self.deep, **named)
            _judge(path, sample.profile, options)
            with suppress(UnreadableFile):
                _as_json(describe(path))
            if self.deep:
                _decode(path)
            if self.deep and sample.profile == "esm":
                with suppress(ElevationError):
                    read_elevation(path, gml=named.get("gml"), metadata=named.get("metadata"))


def _judge(path: Path, profile: str, options: Options) -> None:
    result = validate(path, profile, options)
    with FileSource(path) as source:
        if result.error is not None:
            with Delivery(source, profile, options) as delivery:
                for rule in rules_of(profile):  # outside `validate`, a crash keeps its traceback
                    outcome(rule, delivery)
            raise NoVerdict(result.error)
        findings = [finding.to_json() for rule in result.results for finding in rule.findings]
        _as_json([findings, excerpts(source, profile, options, findings)])


def _decode(path: Path) -> None:
    refusals = (DecodeError, NotApplicable, NotChecked)
    with FileSource(path) as source, Delivery(source) as delivery:
        with suppress(*refusals):
            for codestream in codestreams(delivery):
                decode(codestream.source, codestream, reduce=1)
        with suppress(*refusals):
            for layer in render(jp2_file(delivery)):
                layer.shown()


def _as_json(document: object) -> bytes:
    """Raises for NaN, infinity and lone surrogates, none of which other programs read."""
    return json.dumps(document, allow_nan=False, ensure_ascii=False).encode()


def _formats(sample: Sample) -> set[Format]:
    return set(map(format_of, sample.files.contents().values()))


def _is_jpeg_2000(sample: Sample) -> bool:
    return format_of(sample.files.data) in ("boxes", "codestream") and "inspire" not in sample.profile


TARGETS = {
    "containers": Target(_is_jpeg_2000, {"boxes": 6, "codestream": 3, "tiff": 1}),
    "xml": Target(lambda sample: sample.profile != "jp2", {"xml": 1}),
    "decoder": Target(
        lambda sample: sample.profile in ("jp2", "esm"), {"codestream": 7, "boxes": 2, "xml": 1}, deep=True
    ),
    "tiff-and-multipart": Target(
        lambda sample: bool(_formats(sample) & {"tiff", "message"}), {"tiff": 12, "xml": 1}, deep=True
    ),
}
