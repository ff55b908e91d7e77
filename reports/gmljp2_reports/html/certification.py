"""The page of a certification."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from gmljp2_reports.checks import check_status, check_text, deviating_checks
from gmljp2_reports.findings import gist
from gmljp2_reports.html.matrix import Cell, Column, Matrix, Note, Notes, Row
from gmljp2_reports.html.page import page
from gmljp2_reports.html.statuses import rank, status_name
from gmljp2_reports.writer import Json

_CASES_SHOWN = 6
_NOTES_PER_ROLE = 8


@dataclass(slots=True)
class _Deviation:
    """The cases in which one role goes wrong in one way. The first few are shown with their evidence."""

    role: str
    status: str
    outcome: str
    reason: str
    aspects: dict[str, None] = field(default_factory=dict)
    requirements: dict[str, None] = field(default_factory=dict)
    cases: dict[str, tuple[Json, list[Json]]] = field(default_factory=dict)


def certification_page(document: Json) -> str:
    deviations = _deviations(document)
    return page(
        "certification",
        document=document,
        deviations=deviations,
        cases_shown=_CASES_SHOWN,
        matrix=Matrix((Column(role["role"]) for role in document["roles"]), _rows(document, deviations)),
    )


def _deviations(document: Json) -> list[_Deviation]:
    found: dict[tuple[str, ...], _Deviation] = {}
    for case, check in deviating_checks(document):
        reason = check.get("waiver") or check.get("known") or ""
        kind = (case["role"], check_status(check), check["outcome"], reason)
        cause = reason or gist(check.get("message") or check["aspect"])
        deviation = found.setdefault((*kind, cause), _Deviation(*kind))
        deviation.aspects[check["aspect"]] = None
        deviation.requirements |= dict.fromkeys(check["requirements"])
        deviation.cases.setdefault(case["id"], (case, []))[1].append(check)
    return sorted(found.values(), key=lambda deviation: (rank(deviation.status), -len(deviation.cases)))


def _rows(document: Json, deviations: list[_Deviation]) -> Iterator[Row]:
    notes: defaultdict[tuple[str, str], list[Note]] = defaultdict(list)
    for number, deviation in enumerate(deviations):
        for case, checks in deviation.cases.values():
            for check in checks:
                note = Note(deviation.status, case["id"], check_text(check), f"deviation-{number}")
                for rule_id in check["requirements"]:
                    notes[rule_id, deviation.role].append(note)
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
