"""The page of a run of the conformance suites."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from gmljp2_reports.html.matrix import Cell, Column, Matrix, Note, Row
from gmljp2_reports.html.page import page
from gmljp2_reports.html.statuses import rank, status_name, tone, worst
from gmljp2_reports.text import counted
from gmljp2_reports.writer import Json


def suite_page(document: Json) -> str:
    tallies: defaultdict[Column, Counter[str]] = defaultdict(Counter)
    for outcome in sorted(document["outcomes"], key=lambda outcome: rank(outcome["status"])):
        tallies[_column(outcome)][status_name(outcome["status"])] += 1
    columns = sorted(tallies, key=lambda column: (column.name != "reference", column.name, column.detail))
    return page(
        "suite",
        document=document,
        tallies={column: tallies[column] for column in columns},
        matrix=Matrix(columns, _rows(document)),
    )


def _column(outcome: Json) -> Column:
    return Column(outcome["tool"], outcome["role"])


def _rows(document: Json) -> Iterator[Row]:
    """The requirements in their own order, then the topics that are none."""
    topics = {entry["id"]: entry for entry in document["requirements"]}
    outcomes: defaultdict[str, defaultdict[Column, list[Json]]] = defaultdict(lambda: defaultdict(list))
    for outcome in document["outcomes"]:
        topics.setdefault(outcome["topic"], {"id": outcome["topic"], "standard": outcome["standard"]})
        outcomes[outcome["topic"]][_column(outcome)].append(outcome)
    for topic in filter(outcomes.__contains__, topics):
        cells = {column: Cell(worst(o["status"] for o in found)) for column, found in outcomes[topic].items()}
        notes = {
            _heading(outcome): [Note(e["status"], e["case"], e["text"]) for e in outcome["examples"]]
            for found in outcomes[topic].values()
            for outcome in found
            if tone(outcome["status"]) != "none"
        }
        yield Row(topics[topic], cells, notes)


def _heading(outcome: Json) -> str:
    who = " as a ".join(filter(None, (outcome["tool"], outcome["role"])))
    heading = f"{who}: {status_name(outcome['status'])}, {counted(outcome['cases'], 'case')}"
    return f"{heading}. {outcome['detail']}" if outcome["detail"] else heading
