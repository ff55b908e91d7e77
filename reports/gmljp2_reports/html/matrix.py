"""Requirements down, and tools, roles or statuses across."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from gmljp2_reports.html.statuses import rank, status_name, tone
from gmljp2_reports.writer import Json


@dataclass(frozen=True, slots=True)
class Column:
    """The heading of one column of the matrix."""

    name: str
    detail: str = ""


@dataclass(frozen=True, slots=True)
class Cell:
    """One requirement's status in one column.

    `text` stands beside the status's sign, in place of its name.
    """

    status: str
    text: str = ""


@dataclass(frozen=True, slots=True)
class Note:
    """A case or a finding behind a row. `link` is the ID of an element of the page."""

    status: str
    subject: str
    text: str
    link: str = ""


@dataclass(frozen=True, slots=True)
class Notes:
    """The notes under one heading of a row."""

    heading: str
    summary: str
    notes: list[Note]


@dataclass(frozen=True, slots=True)
class Row:
    """One requirement, with its cells and its notes. `requirement` has at least `id` and `standard`."""

    requirement: Json
    cells: Mapping[Column, Cell]
    notes: list[Notes]

    @property
    def statuses(self) -> list[str]:
        return list(dict.fromkeys(status_name(cell.status) for cell in self.cells.values()))

    @property
    def needs_attention(self) -> bool:
        return any(tone(cell.status) in ("bad", "warn", "open") for cell in self.cells.values())


class Matrix:
    """The table of requirements that every page has, grouped by standard."""

    def __init__(self, columns: Iterable[Column], rows: Iterable[Row]) -> None:
        self.columns = list(columns)
        self.rows = list(rows)
        self.statuses = sorted({status for row in self.rows for status in row.statuses}, key=rank)
        self.standards: dict[str, list[Row]] = {}
        for row in self.rows:
            self.standards.setdefault(row.requirement["standard"], []).append(row)
