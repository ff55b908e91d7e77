"""A validated file's findings as people want them: worst first, each once, with all the rules that it breaks."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from gmljp2_reports.writer import Json

NOTABLE = ("fail", "warn", "not-checked", "manual")
VERDICTS = ("error", "fail", "incomplete", "pass")

_PARTICULARS = re.compile(r"""(?<!\w)'[^']*'|"[^"]*"|-?\d[\d.,]*(?:e[-+]?\d+)?""")


@dataclass(frozen=True, slots=True)
class Cited:
    """`status` is `error` for a file that could not be judged."""

    status: str
    message: str
    place: str
    offset: int | None
    ids: tuple[str, ...]

    @property
    def text(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message

    @property
    def kind(self) -> tuple[str, tuple[str, ...], str]:
        """Equal for one fault in two files, whose numbers and quoted names may differ."""
        return self.status, self.ids, _PARTICULARS.sub("#", self.message)


def is_derived(result: Json, requirements: Mapping[str, Json]) -> bool:
    """A group's result that only repeats its members'."""
    return requirements[result["id"]]["method"] == "group" and all(
        finding["message"].startswith("follows from ") for finding in result["findings"]
    )


def place(finding: Json) -> str:
    if "document" in finding:
        return str(finding["document"]) + (f" line {finding['line']}" if "line" in finding else "")
    return f"byte {finding['offset']}" if "offset" in finding else ""


def cited_findings(file: Json, requirements: Mapping[str, Json]) -> Iterator[Cited]:
    if "error" in file:
        yield Cited("error", file["error"], "", None, ())
    ids: dict[tuple[str, str, str, int | None], list[str]] = {}
    for result in file["results"]:
        if result["status"] in NOTABLE and not is_derived(result, requirements):
            for finding in result["findings"]:
                if finding["status"] in NOTABLE:
                    key = (finding["status"], finding["message"], place(finding), finding.get("offset"))
                    ids.setdefault(key, []).append(result["id"])
    for key in sorted(ids, key=lambda key: NOTABLE.index(key[0])):
        yield Cited(*key, tuple(dict.fromkeys(ids[key])))
