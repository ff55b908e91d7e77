"""The JSON documents about rules and results."""

from collections.abc import Iterable
from typing import Any

from gmljp2_reference.delivery.editions import edition_number
from gmljp2_reference.engine.rule import Rule
from gmljp2_reference.profiles import profiles_with, rules_of
from gmljp2_reference.results import FORMAT_VERSION, FileResult


def rule_entry(rule: Rule) -> dict[str, Any]:
    entry: dict[str, Any] = {
        "id": rule.id,
        "title": rule.title,
        "standard": rule.standard,
        "clause": rule.clause,
        "level": rule.level,
        "method": rule.method,
        "reading": rule.reading,
        "members": list(rule.members),
    }
    if rule.clauses:
        entry["clauses"] = {edition.number: f"{edition} {clause}" for edition, clause in rule.clauses}
    return entry


def requirements_document(rules: Iterable[Rule]) -> dict[str, Any]:
    entries = [rule_entry(rule) | {"profiles": profiles_with(rule.id)} for rule in rules]
    return {"format_version": FORMAT_VERSION, "requirements": entries}


def rules_cited(profile: str, edition: str | None = None) -> list[Rule]:
    """A profile's rules, with their clauses in this edition or in its default one."""
    number = edition_number(profile, edition)
    return [rule.cited_in(number) for rule in rules_of(profile)]


def rules_used(profiles: Iterable[str], edition: str | None = None) -> list[dict[str, Any]]:
    """What a report needs to know of the rules, so that it can be made from the document alone."""
    rules = {rule.id: rule for profile in dict.fromkeys(profiles) for rule in rules_cited(profile, edition)}
    return [rule_entry(rule) for rule in rules.values()]


def results_document(results: Iterable[FileResult]) -> dict[str, Any]:
    files = [result.to_json() for result in results]
    judged_under = dict.fromkeys((file["profile"], file.get("edition")) for file in files)
    entries = {
        entry["id"]: entry for profile, edition in judged_under for entry in rules_used([profile], edition)
    }
    return {"format_version": FORMAT_VERSION, "files": files, "requirements": list(entries.values())}
