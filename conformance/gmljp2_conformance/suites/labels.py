"""What Allure shows of a test: its place under a standard, a clause and a tool, and its files."""

from collections.abc import Iterable
from pathlib import Path

import allure
import allure_commons
from allure_commons.model2 import TestResult

from gmljp2_corpus.manifest import Case
from gmljp2_reference.engine.rule import Rule
from gmljp2_reports.text import printable

_LARGEST_ATTACHMENT = 1 << 20
_TREE = ("epic", "feature", "story")


def label(standard: str, topic: str, tool: str, rule: Rule | None = None, wording: str = "") -> None:
    """File the running test under standard, then clause, then tool, in each of Allure's trees."""
    clause = f"{topic}: {rule.clause}" if rule else topic
    for tree in (("parentSuite", "suite", "subSuite"), _TREE):
        for name, value in zip(tree, (standard, clause, tool), strict=True):
            allure.dynamic.label(name, value)
    allure.dynamic.title(f"{tool}: {wording}" if wording else f"{topic} on {tool}")
    allure.dynamic.tag(*tool.split(" as "))
    if rule:
        allure.dynamic.parameter("rule", rule.id)
        allure.dynamic.severity("normal" if rule.level == "shall" else "minor")
        allure.dynamic.description(
            f"{wording or rule.title}.\n\n{rule.clause} ({rule.level})\n\n{rule.reading}"
        )


def attach_case(case: Case, found: str) -> None:
    attach_files(f"{case.id} {found}", case.description, (case.root / file for file in case.hashes))


def attach_files(found: str, description: str, paths: Iterable[Path]) -> None:
    """A step that says what was found in a case, with its files as downloads."""
    with allure.step(printable(found)):
        allure.attach(description, "description", allure.attachment_type.TEXT)
        for path in paths:
            if path.stat().st_size <= _LARGEST_ATTACHMENT:
                allure.attach.file(
                    path, printable(path.name), "application/octet-stream", path.suffix[1:] or "bin"
                )


class TitlePaths:
    """An Allure plugin that files each test under its labels.

    Allure 3 groups by title path, which allure-pytest takes from the test's module. This gives it the labels.
    """

    @allure_commons.hookimpl(tryfirst=True)
    def report_result(self, result: TestResult) -> None:
        labels = {entry.name: entry.value for entry in result.labels}
        if "epic" in labels:
            result.titlePath = [labels[name] for name in _TREE]
