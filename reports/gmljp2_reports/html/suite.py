"""The page of a run of the conformance suites."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from gmljp2_reports.html.matrix import Cell, Column, Matrix, Note, Notes, Row
from gmljp2_reports.html.page import page
from gmljp2_reports.html.statuses import rank, status_name, tone, worst
from gmljp2_reports.text import counted
from gmljp2_reports.writer import Json

_CASES_LISTED = 6
_ELEVATION = "Elevation encodings"
_ROLES = {
    "reader": "A reader is given conforming files, and says what samples, place and markings it finds in them.",
    "writer": "A writer is given samples, a place and markings. The files that it makes of them are judged.",
    "validator": "A validator is given conforming and broken files, and tells them apart. `reference` is our own.",
}
_MEANINGS = {
    "pass": "It got every case right.",
    "fail": "It got a case wrong, and that is news: its list of known deviations does not have it.",
    "known deviation": "It gets a case wrong, as it is known to. The test does not fail, nor does the tool conform.",
    "not claimed": "The tool declares that it cannot do this, at least for some files.",
    "not checked": "This run cannot tell, or only a person can.",
}
_WORD_OF_TONE = {"good": "pass", "bad": "fail", "warn": "known deviation"}


def suite_page(document: Json) -> str:
    outcomes = [outcome for outcome in document["outcomes"] if outcome["standard"] != _ELEVATION]
    tables = {
        role: Matrix(sorted({c for row in rows for c in row.cells}, key=_reference_first), rows)
        for role in _ROLES
        if (rows := list(_rows(document, [one for one in outcomes if (one["role"] or "validator") == role])))
    }
    encodings: defaultdict[str, dict[str, Json]] = defaultdict(dict)
    for outcome in (outcome for outcome in document["outcomes"] if outcome["standard"] == _ELEVATION):
        encodings[outcome["topic"]][outcome["tool"]] = outcome
    return page(
        "suite",
        document=document,
        roles=_ROLES,
        meanings=_MEANINGS,
        tables=tables,
        whole=Matrix([], (row for table in tables.values() for row in table.rows)),
        tallies={
            role: {column: _tally(table, column) for column in table.columns}
            for role, table in tables.items()
        },
        encodings=encodings,
        readers=sorted({tool for found in encodings.values() for tool in found}),
    )


def _word(status: str) -> str:
    """One of the page's five words. A document may have others, such as `manual`."""
    name = "not claimed" if status == "unsupported" else status_name(status)
    return name if name in _MEANINGS else _WORD_OF_TONE.get(tone(status), "not checked")


def _tally(table: Matrix, column: Column) -> Mapping[str, int]:
    return Counter(sorted((row.cells[column].status for row in table.rows if column in row.cells), key=rank))


def _reference_first(column: Column) -> tuple[bool, str]:
    return column.name != "reference", column.name


def _rows(document: Json, outcomes: Sequence[Json]) -> Iterator[Row]:
    """The requirements in their own order, then the topics that are none, each in the words of one role."""
    versions = {tool["name"]: tool["version"] for tool in document.get("tools", ())}
    topics = {entry["id"]: entry for entry in document["requirements"]}
    found: defaultdict[str, defaultdict[Column, list[Json]]] = defaultdict(lambda: defaultdict(list))
    for outcome in sorted(outcomes, key=lambda outcome: rank(outcome["status"])):
        topic = topics.get(outcome["topic"], {"id": outcome["topic"], "standard": outcome["standard"]})
        if asked := outcome.get("wording"):
            topic = {"rule": topic.get("title", ""), **topic, "title": asked}
        topics[outcome["topic"]] = topic
        found[outcome["topic"]][Column(outcome["tool"], versions.get(outcome["tool"], ""))].append(outcome)
    for name in (name for name in topics if name in found):
        columns = sorted(found[name].items(), key=lambda item: _reference_first(item[0]))
        yield Row(
            topics[name],
            {column: Cell(_word(worst(outcome["status"] for outcome in some))) for column, some in columns},
            [_cases(column, some) for column, some in columns],
        )


def _cases(column: Column, outcomes: Sequence[Json]) -> Notes:
    told, notes = [], []
    for outcome in outcomes:
        detail = "Only a person can check it." if outcome["status"] == "manual" else outcome["detail"]
        tried = f". {counted(outcome['cases'], 'case')} tried" if outcome["cases"] else ""
        told.append(f"{_word(outcome['status'])}{tried}. {detail}")
        notes += [
            Note(
                "known deviation"
                if "known" in shown
                else "pass"
                if tone(shown["status"]) == "good"
                else "fail",
                shown["case"],
                shown["text"],
            )
            for shown in outcome["examples"]
        ]
    return Notes(column.name, " ".join(told), notes[:_CASES_LISTED])
