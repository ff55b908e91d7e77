"""The page of a certification."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import partial

from gmljp2_reports.bug_report import bug_report, headline
from gmljp2_reports.causes import Cause, causes_of, unclaimed
from gmljp2_reports.checks import check_status, check_text
from gmljp2_reports.html.matrix import Cell, Column, Matrix, Note, Notes, Row
from gmljp2_reports.html.page import page
from gmljp2_reports.html.statuses import status_name
from gmljp2_reports.writer import Json

_CASES_SHOWN = 6
_NOTES_PER_ROLE = 8


def certification_page(document: Json) -> str:
    causes = causes_of(document)
    cells = (row[column] for row in document["table_b2"] or () for column in ("produce", "use"))
    return page(
        "certification",
        document=document,
        causes=causes,
        unclaimed=unclaimed(document).most_common(),
        headline_of=headline,
        bug_report=partial(bug_report, certification=document),
        cases_shown=_CASES_SHOWN,
        footnotes={
            cell["footnote"]["number"]: cell["footnote"]["text"] for cell in cells if "footnote" in cell
        },
        matrix=Matrix((Column(role["role"]) for role in document["roles"]), _rows(document, causes)),
    )


def _rows(document: Json, causes: list[Cause]) -> Iterator[Row]:
    notes: defaultdict[tuple[str, str], list[Note]] = defaultdict(list)
    for number, cause in enumerate(causes):
        for case, checks in cause.failures:
            for check in checks:
                note = Note(check_status(check), case["id"], check_text(check), f"cause-{number}")
                for rule_id in check["requirements"]:
                    notes[rule_id, cause.role].append(note)
    by_id: defaultdict[str, list[Json]] = defaultdict(list)
    # The role with the most requirements sets the order of the rows.
    sizes = Counter(entry["role"] for entry in document["requirements"])
    for entry in sorted(document["requirements"], key=lambda entry: -sizes[entry["role"]]):
        by_id[entry["id"]].append(entry)
    for rule_id, entries in by_id.items():
        yield Row(
            dict(entries[0])
            | {"title": " / ".join(dict.fromkeys(e.get("wording", e["title"]) for e in entries))},
            {Column(entry["role"]): Cell(entry["status"], _cell_text(entry)) for entry in entries},
            [_cases(entry, notes[rule_id, entry["role"]]) for entry in entries],
        )


def _cell_text(entry: Json) -> str:
    total = sum(entry["outcomes"].values())
    if entry["status"] not in ("pass", "fail") or not total:
        return status_name(entry["status"])
    wrong = total - entry["outcomes"].get("correct", 0)
    return f"{wrong:,} of {total:,} fail" if wrong else f"{total:,} pass"


def _cases(entry: Json, notes: list[Note]) -> Notes:
    counts = ", ".join(f"{count:,} {status_name(outcome)}" for outcome, count in entry["outcomes"].items())
    return Notes(f"As a {entry['role']}", counts or status_name(entry["status"]), notes[:_NOTES_PER_ROLE])
