"""The rows from which a page lists the files and draws their map. They are short, since there may be very many."""

from dataclasses import dataclass
from typing import Any

from gmljp2_reports.classification import flags_of, of_file
from gmljp2_reports.document import Json
from gmljp2_reports.findings import NOTABLE, VERDICTS, Cited
from gmljp2_reports.html.statuses import tone
from gmljp2_reports.repeats import Repeat
from gmljp2_reports.text import printable

_FINDINGS_PER_FILE = 40
_PER_DEGREE = 10**7
_WARNED = "pass, warned"
_ORDER = (*VERDICTS[:-1], _WARNED, "pass")


@dataclass(frozen=True, slots=True)
class _Row:
    path: str
    verdict: str
    findings: list[int]
    left_out: int
    repeats: list[Repeat]
    outlines: list[list[int]]
    facts: dict[str, Any]


class Listing:
    """A row for each file, and for each raster of a data set. `placed` and `unplaced` count those with an image."""

    def __init__(self) -> None:
        self._findings: dict[tuple[str, str, tuple[str, ...]], int] = {}
        self._rows: list[_Row] = []
        self.placed = self.unplaced = self.tiles = 0

    def __len__(self) -> int:
        return len(self._rows)

    @property
    def verdicts(self) -> list[str]:
        return sorted({row.verdict for row in self._rows}, key=_ORDER.index)

    @property
    def flags(self) -> list[str]:
        return sorted({flag for row in self._rows for flag in row.facts.get("flags", ())})

    def add(
        self, file: Json, findings: list[Cited], repeats: list[Repeat], within: str | None = None
    ) -> None:
        """`within` is the data set of which it is a raster."""
        numbers = [self._number(finding) for finding in findings[:_FINDINGS_PER_FILE]]
        outlines = [_packed(footprint["outline"]) for footprint in file.get("footprints", ())]
        self.placed += bool(outlines)
        self.unplaced += not outlines and "tiles" not in file
        self.tiles += within is not None
        path = file["path"] if within is None else f"{within}: {file['path']}"
        left_out = len(findings) - len(numbers)
        is_warned = file["verdict"] == "pass" and any(finding.status == "warn" for finding in findings)
        verdict = _WARNED if is_warned else file["verdict"]
        self._rows.append(_Row(path, verdict, numbers, left_out, repeats, outlines, facts_of(file)))

    def _number(self, finding: Cited) -> int:
        return self._findings.setdefault((finding.status, finding.text, finding.ids), len(self._findings))

    def to_json(self, faults: list[Repeat]) -> dict[str, Any]:
        """What the page's scripts read."""
        numbers = {fault: number for number, fault in enumerate(faults)}
        return {
            "tones": {status: tone(status) for status in (*VERDICTS, *NOTABLE)} | {_WARNED: tone("warn")},
            "warnings": [number for fault, number in numbers.items() if fault.example.status == "warn"],
            "findings": [(status, printable(text), ", ".join(ids)) for status, text, ids in self._findings],
            "files": [
                (
                    printable(row.path),
                    row.verdict,
                    row.findings,
                    row.left_out,
                    [numbers[repeat] for repeat in row.repeats],
                    row.outlines,
                    row.facts,
                )
                for row in sorted(self._rows, key=lambda row: _ORDER.index(row.verdict))
            ],
        }


def facts_of(file: Json) -> dict[str, Any]:
    """What is told of a file beside its findings."""
    facts = {
        "size": file.get("size"),
        "sha256": file.get("sha256"),
        "marking": printable(of_file(file)),
        "flags": [printable(flag) for flag in flags_of(file)],
        "with": [(printable(one["path"]), one["size"], one["sha256"]) for one in file.get("companions", ())],
        "thumbnail": file.get("thumbnail"),
        "no_thumbnail": printable(file.get("no_thumbnail", "")),
    }
    return {name: value for name, value in facts.items() if value not in (None, "", [])}


def _packed(outline: list[list[float]]) -> list[int]:
    """Whole numbers, each but the first two as a step from the point before."""
    values = [round(degrees * _PER_DEGREE) for point in outline for degrees in point]
    return [value - before for value, before in zip(values, [0, 0, *values], strict=False)]
