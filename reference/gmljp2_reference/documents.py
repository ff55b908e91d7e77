"""The JSON documents about rules and results."""

from collections.abc import Iterable
from typing import Any

from gmljp2_reference.engine.rule import Rule
from gmljp2_reference.profiles import profiles_with, rules_of
from gmljp2_reference.results import FORMAT_VERSION, FileResult


def rule_entry(rule: Rule) -> dict[str, Any]:
    return {
        "id": rule.id,
        "title": rule.title,
        "standard": rule.standard,
        "clause": rule.clause,
        "level": rule.level,
        "method": rule.method,
        "reading": rule.reading,
        "members": list(rule.members),
    }


def requirements_document(rules: Iterable[Rule]) -> dict[str, Any]:
    entries = [rule_entry(rule) | {"profiles": profiles_with(rule.id)} for rule in rules]
    return {"format_version": FORMAT_VERSION, "requirements": entries}


def rules_used(profiles: Iterable[str]) -> list[dict[str, Any]]:
    """What a report needs to know of the rules, so that it can be made from the document alone."""
    rules = {rule.id: rule for profile in dict.fromkeys(profiles) for rule in rules_of(profile)}
    return [rule_entry(rule) for rule in rules.values()]


def results_document(results: Iterable[FileResult]) -> dict[str, Any]:
    files = [result.to_json() for result in results]
    requirements = rules_used(file["profile"] for file in files)
    return {"format_version": FORMAT_VERSION, "files": files, "requirements": requirements}
