"""The page of a run of the conformance suites."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from gmljp2_reports.html.matrix import Cell, Column, Matrix, Note, Notes, Row
from gmljp2_reports.html.page import page
from gmljp2_reports.html.statuses import rank, status_name, worst
from gmljp2_reports.text import counted
from gmljp2_reports.writer import Json

_CASES_LISTED = 6


def suite_page(document: Json) -> str:
    rows = list(_rows(document))
    columns = sorted({column for row in rows for column in row.cells}, key=_reference_first)
    tallies = {
        column: Counter(sorted((row.cells[column].status for row in rows if column in row.cells), key=rank))
        for column in columns
    }
    return page("suite", document=document, tallies=tallies, matrix=Matrix(columns, rows))


def _reference_first(column: Column) -> tuple[bool, str, str]:
    return column.name != "reference", column.name, column.detail


def _by_topic(outcomes: list[Json]) -> dict[str, dict[Column, list[Json]]]:
    """A tool that was tried in one role has one column."""
    roles: defaultdict[str, set[str]] = defaultdict(set)
    for outcome in outcomes:
        roles[outcome["tool"]].update(filter(None, [outcome["role"]]))
    found: dict[str, dict[Column, list[Json]]] = {}
    for outcome in sorted(outcomes, key=lambda outcome: rank(outcome["status"])):
        played = roles[outcome["tool"]]
        column = Column(outcome["tool"], min(played) if len(played) == 1 else outcome["role"])
        found.setdefault(outcome["topic"], {}).setdefault(column, []).append(outcome)
    return found


def _rows(document: Json) -> Iterator[Row]:
    """The requirements in their own order, then the topics that are none."""
    topics = {entry["id"]: entry for entry in document["requirements"]}
    for outcome in document["outcomes"]:
        topics.setdefault(outcome["topic"], {"id": outcome["topic"], "standard": outcome["standard"]})
    outcomes = _by_topic(document["outcomes"])
    for topic in (topic for topic in topics if topic in outcomes):
        found = sorted(outcomes[topic].items(), key=lambda item: _reference_first(item[0]))
        yield Row(
            topics[topic],
            {column: Cell(worst(outcome["status"] for outcome in some)) for column, some in found},
            [_cases(column, some) for column, some in found],
        )


def _cases(column: Column, outcomes: Iterable[Json]) -> Notes:
    told, notes = [], []
    for outcome in outcomes:
        details = filter(None, (f"{counted(outcome['cases'], 'case')} tried", outcome["detail"]))
        told.append(f"{status_name(outcome['status'])} ({', '.join(details)})")
        notes += [Note(shown["status"], shown["case"], shown["text"]) for shown in outcome["examples"]]
    return Notes(
        " as a ".join(filter(None, (column.name, column.detail))), "; ".join(told), notes[:_CASES_LISTED]
    )
