"""A validate result for a terminal: failures first, each finding once, with the clauses that it breaks."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from gmljp2_reports.text import printable

Json = Mapping[str, Any]

_SHOWN = ("fail", "warn", "not-checked", "manual")


def file_report(file: Json, requirements: Mapping[str, Json]) -> Iterator[str]:
    """`requirements` are the document's, by ID."""
    results = [result for result in file["results"] if requirements[result["id"]]["method"] != "group"]
    counts = Counter(result["status"] for result in results)
    tally = ", ".join(f"{counts[status]} {status}" for status in (*_SHOWN, "pass") if counts[status])
    depth = "" if file.get("deep") else ", headers only"
    yield printable(f"{file['path']}: {file['verdict'].upper()} under profile {file['profile']}") + (
        f" ({tally}{depth})" if tally else ""
    )
    if "error" in file:
        yield f"  {printable(file['error'])}"
    for status in _SHOWN:
        cited: dict[str, list[str]] = {}
        for result in results:
            for finding in (finding for finding in result["findings"] if finding["status"] == status):
                cited.setdefault(_place(finding) + finding["message"], []).append(result["id"])
        for message, ids in cited.items():
            yield f"  {status:<5} {printable(message)}"
            clauses = (f"{rule_id} ({requirements[rule_id]['clause']})" for rule_id in ids)
            yield "        " + (
                ", ".join(clauses) if len(ids) < 3 else ", ".join(ids[:6]) + _more(len(ids) - 6)
            )


def _more(count: int) -> str:
    return f" and {count} more" if count > 0 else ""


def _place(finding: Json) -> str:
    if "document" in finding:
        return finding["document"] + (f" line {finding['line']}: " if "line" in finding else ": ")
    return f"byte {finding['offset']}: " if "offset" in finding else ""
