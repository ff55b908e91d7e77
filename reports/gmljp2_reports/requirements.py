"""A requirements document as a list, in detail, and as the catalogue page of the docs."""

import re
from collections.abc import Iterator, Mapping
from textwrap import fill
from typing import Any

Json = Mapping[str, Any]


def requirement_list(document: Json) -> Iterator[str]:
    width = max(len(entry["id"]) for entry in document["requirements"])
    for entry in document["requirements"]:
        yield f"{entry['id']:<{width}}  {entry['level']:<6}  {entry['method']:<6}  {entry['title']}"


def requirement_details(document: Json) -> Iterator[str]:
    for entry in document["requirements"]:
        yield f"{entry['id']}: {entry['title']}"
        yield from (f"  clause    {clause}" for clause in _clauses(entry))
        yield f"  level     {entry['level']}"
        yield f"  method    {entry['method']}"
        yield f"  profiles  {', '.join(entry['profiles'])}"
        if entry["members"]:
            yield fill(
                ", ".join(entry["members"]), 100, initial_indent="  members   ", subsequent_indent=" " * 12
            )
        for paragraph in filter(None, entry["reading"].split("\n\n")):
            yield "\n" + fill(paragraph, 100, initial_indent="  ", subsequent_indent="  ")


def catalogue_page(document: Json) -> Iterator[str]:
    yield "# Requirements and readings\n"
    yield "`gmljp2 requirements --format markdown` writes this page from the rules. A reading says what we do where a"
    yield "standard is wrong, silent or at odds with another. The profile named is the first that has the rule."
    yield "An INSPIRE rule has the same clause in each edition of its guidelines, unless another is given."
    for standard in dict.fromkeys(entry["standard"] for entry in document["requirements"]):
        yield f"\n## {standard}\n"
        yield "| ID | Clause | Level | Profile | Requirement, and our reading |"
        yield "|---|---|---|---|---|"
        for entry in (entry for entry in document["requirements"] if entry["standard"] == standard):
            level = entry["level"] if entry["method"] == "auto" else f"{entry['level']}, {entry['method']}"
            clause = _section(entry["clause"], standard)
            for edition, other in entry.get("clauses", {}).items():
                section = _section(other, f"{standard.rpartition(' ')[0]} {edition}")
                clause += f"; in {edition}, {section}" * (section != _section(entry["clause"], standard))
            text = f"**{_cell(entry['title'])}.** {_cell(entry['reading'])}".strip()
            yield f"| `{entry['id']}` | {_cell(clause)} | {level} | `{entry['profiles'][0]}` | {text} |"


def _clauses(entry: Json) -> list[str]:
    """One for each edition, if the standard has several."""
    return list(entry.get("clauses", {}).values()) or [entry["clause"]]


def _section(clause: str, standard: str) -> str:
    return clause.removeprefix(standard).strip()


def _cell(text: str) -> str:
    return re.sub(r"([|<*])", r"\\\1", " ".join(text.split()))
