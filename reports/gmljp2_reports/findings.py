"""A validated file's findings as people want them: worst first, each once, with all the rules that it breaks."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple, Self

from gmljp2_reports.writer import Json

NOTABLE = ("fail", "warn", "not-checked", "manual")
VERDICTS = ("error", "fail", "incomplete", "pass")

_OF_MEMBERS = "follows-from-members"
_PARTICULARS = re.compile(r"""(?<!\w)'[^']*'|"[^"]*"|-?\d[\d.,]*(?:e[-+]?\d+)?""")


class Place(NamedTuple):
    """Where a finding lies: at a byte of the file, or on a line of an XML document."""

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
    """A finding with the IDs of all the rules that made it.

    One without `ids` is about the file as a whole: it could not be judged (`error`), or no rule passed.
    `code` is empty where the result gives none. If it `is_mendable`, `gmljp2 repair` mends it.
    """

    status: str
    message: str
    place: Place
    ids: tuple[str, ...]
    code: str = ""
    is_mendable: bool = False

    @property
    def text(self) -> str:
        return ": ".join(filter(None, (str(self.place), self.message)))

    @property
    def kind(self) -> tuple[str, tuple[str, ...], str]:
        """Equal for one fault, wherever it is found."""
        return self.status, self.ids, self.code or gist(self.message)


def gist(message: str) -> str:
    """What stands in for a code: the message without its numbers and quoted names."""
    return _PARTICULARS.sub("#", message)


def is_derived(result: Json, requirements: Mapping[str, Json]) -> bool:
    """A group's result that only repeats its members'."""
    return requirements[result["id"]]["method"] == "group" and all(map(_is_of_members, result["findings"]))


def _is_of_members(finding: Json) -> bool:
    if "code" in finding:
        return bool(finding["code"] == _OF_MEMBERS)
    return bool(finding["message"].startswith("follows from "))  # a result of release 0.1.0


def has_warnings(file: Json) -> bool:
    """Also where a rule's failure outranks its warning."""
    return any(f["status"] == "warn" for result in file["results"] for f in result["findings"])


def nothing_passed(file: Json) -> Cited | None:
    """Why a file is `incomplete`, if that is because no rule passed."""
    if file["verdict"] != "incomplete" or any(result["status"] == "pass" for result in file["results"]):
        return None
    reasons = Counter(
        finding["message"]
        for result in file["results"]
        for finding in result["findings"]
        if result["status"] == "not-applicable" and not _is_of_members(finding)
    )
    message = "no rule passed, so nothing shows that the file conforms" + "".join(
        f"; the commonest reason why a rule does not apply: {reason}" for reason, _ in reasons.most_common(1)
    )
    return Cited("not-checked", message, Place(), (), "no-rule-passed")


def cited_findings(file: Json, requirements: Mapping[str, Json]) -> Iterator[Cited]:
    if "error" in file:
        yield Cited("error", file["error"], Place(), ())
    if why := nothing_passed(file):
        yield why
    ids: dict[tuple[str, str, Place], list[str]] = {}
    codes: dict[tuple[str, str, Place], str] = {}
    for result in file["results"]:
        if result["status"] in NOTABLE and not is_derived(result, requirements):
            for finding in result["findings"]:
                if finding["status"] in NOTABLE:
                    key = (finding["status"], finding["message"], Place.of(finding))
                    ids.setdefault(key, []).append(result["id"])
                    codes.setdefault(key, finding.get("code", ""))
    mendable = file.get("repair", {}).get("mends", ())
    for key in sorted(ids, key=lambda key: NOTABLE.index(key[0])):
        yield Cited(
            *key, tuple(dict.fromkeys(ids[key])), codes[key], key[0] == "fail" and codes[key] in mendable
        )
