"""A validated file's findings as people want them: worst first, each once, with all the rules that it breaks."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple, Self

from gmljp2_reports.writer import Json

NOTABLE = ("fail", "warn", "not-checked", "manual")
VERDICTS = ("error", "fail", "incomplete", "pass")

_PARTICULARS = re.compile(r"""(?<!\w)'[^']*'|"[^"]*"|-?\d[\d.,]*(?:e[-+]?\d+)?""")


class Place(NamedTuple):
    offset: int | None = None
    line: int | None = None
    document: str | None = None

    @classmethod
    def of(cls, finding: Json) -> Self:
        return cls(finding.get("offset"), finding.get("line"), finding.get("document"))

    def to_json(self) -> Json:
        return {name: value for name, value in self._asdict().items() if value is not None}

    def __str__(self) -> str:
        byte = "" if self.offset is None else f"byte {self.offset}"
        return " ".join(filter(None, (self.document, byte if self.line is None else f"line {self.line}")))


@dataclass(frozen=True, slots=True)
class Cited:
    """`status` is `error` for a file that could not be judged."""

    status: str
    message: str
    place: Place
    ids: tuple[str, ...]

    @property
    def text(self) -> str:
        return ": ".join(filter(None, (str(self.place), self.message)))

    @property
    def kind(self) -> tuple[str, tuple[str, ...], str]:
        return self.status, self.ids, gist(self.message)


def gist(message: str) -> str:
    """Equal for one fault in two files, whose numbers and quoted names may differ."""
    return _PARTICULARS.sub("#", message)


def is_derived(result: Json, requirements: Mapping[str, Json]) -> bool:
    """A group's result that only repeats its members'."""
    return requirements[result["id"]]["method"] == "group" and all(
        finding["message"].startswith("follows from ") for finding in result["findings"]
    )


def cited_findings(file: Json, requirements: Mapping[str, Json]) -> Iterator[Cited]:
    if "error" in file:
        yield Cited("error", file["error"], Place(), ())
    ids: dict[tuple[str, str, Place], list[str]] = {}
    for result in file["results"]:
        if result["status"] in NOTABLE and not is_derived(result, requirements):
            for finding in result["findings"]:
                if finding["status"] in NOTABLE:
                    key = (finding["status"], finding["message"], Place.of(finding))
                    ids.setdefault(key, []).append(result["id"])
    for key in sorted(ids, key=lambda key: NOTABLE.index(key[0])):
        yield Cited(*key, tuple(dict.fromkeys(ids[key])))
