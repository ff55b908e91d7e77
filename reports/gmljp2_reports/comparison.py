"""Several certifications side by side."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from gmljp2_reports.bug_report import headline
from gmljp2_reports.causes import causes_of
from gmljp2_reports.text import printable
from gmljp2_reports.writer import Json

_MOST_CAUSES = 3
_UNREMARKABLE = {"pass", "not-exercised", "S", None}


def comparison_of(results: Sequence[Json]) -> Json:
    """A list in a row has one entry for each result, in their order."""
    entries = [{(e["role"], e["id"]): e for e in result["requirements"]} for result in results]
    tables = [{row["feature"]: row for row in result["table_b2"] or ()} for result in results]
    every = {key: entry for found in entries for key, entry in found.items()}
    return {
        "format_version": 1,
        "kind": "comparison",
        "caveats": list(_caveats(results)),
        "tools": [_tool(result, label) for result, label in zip(results, _labels(results), strict=True)],
        "requirements": [
            {name: entry[name] for name in ("id", "role", "standard")}
            | {"wording": entry.get("wording", entry["title"])}
            | {"statuses": [found[key]["status"] if key in found else None for found in entries]}
            for key, entry in every.items()
        ],
        "table_b2": [
            {"feature": feature}
            | {
                column: [table[feature][column]["support"] if feature in table else None for table in tables]
                for column in ("produce", "use")
            }
            for feature in dict.fromkeys(feature for table in tables for feature in table)
        ],
    }


def _labels(results: Sequence[Json]) -> list[str]:
    names = [f"{result['tool']['name']} {result['tool']['version']}" for result in results]
    return [f"{name} ({number})" if names.count(name) > 1 else name for number, name in enumerate(names, 1)]


def _caveats(results: Sequence[Json]) -> Iterator[str]:
    if len({result["profile"] for result in results}) > 1:
        yield "The results are under different profiles."
    if len({result["corpus"]["sha256"] for result in results}) > 1:
        yield "The results come from different corpora."
    if len({result.get("seed") for result in results}) > 1:
        yield "The results do not have the same fresh cases."
    for result, label in zip(results, _labels(results), strict=True):
        if result["selection"] or "not_in_kit" in result["corpus"]:
            yield f"{label} was not given every case."


def _tool(result: Json, label: str) -> Json:
    return {
        "label": label,
        **{name: result[name] for name in ("profile", "verdict", "summary")},
        "roles": {
            role["role"]: {name: role[name] for name in ("verdict", "outcomes")} for role in result["roles"]
        },
        "causes": [
            {"role": cause.role, "headline": headline(cause), "cases": len(cause.failures)}
            for cause in causes_of(result)[:_MOST_CAUSES]
        ],
    }


def roles_in(comparison: Json) -> list[str]:
    return list(dict.fromkeys(role for tool in comparison["tools"] for role in tool["roles"]))


def comparison_lines(comparison: Json) -> Iterator[str]:
    """A table for a terminal. It leaves out the rows on which every tool passes."""
    rows = [[printable(cell or "-") for cell in row] for row in _rows(comparison)]
    widths = [max(map(len, column)) for column in zip_longest(*rows, fillvalue="")]
    for row in rows:
        yield "  ".join(map(str.ljust, row, widths)).rstrip()
    for tool in filter(lambda tool: tool["causes"], comparison["tools"]):
        yield f"\nThe commonest causes for {printable(tool['label'])}:"
        yield from (f"  {c['cases']:4} as a {c['role']}: {printable(c['headline'])}" for c in tool["causes"])
    if comparison["caveats"]:
        yield "\n" + "\n".join(map(printable, comparison["caveats"]))


def _rows(comparison: Json) -> Iterator[Sequence[str | None]]:
    tools = comparison["tools"]
    for heading, key in ((" ", "label"), ("profile", "profile"), ("verdict", "verdict")):
        yield [heading, *(tool[key] for tool in tools)]
    for role in roles_in(comparison):
        yield []
        yield [role, *(_tally(tool["roles"][role]) if role in tool["roles"] else None for tool in tools)]
        for entry in comparison["requirements"]:
            if entry["role"] == role and not _UNREMARKABLE.issuperset(entry["statuses"]):
                yield [f"  {entry['id']}", *entry["statuses"]]
    for role, column in (("reader", "use"), ("writer", "produce")):
        notable = [row for row in comparison["table_b2"] if not _UNREMARKABLE.issuperset(row[column])]
        if notable and role in roles_in(comparison):
            yield from ([], [f"Table B.2, {column}"])
            yield from ([f"  {row['feature']}", *row[column]] for row in notable)


def _tally(role: Json) -> str:
    return f"{role['verdict']}, {role['outcomes'].get('correct', 0):,} of {sum(role['outcomes'].values()):,} correct"
