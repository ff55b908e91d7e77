"""What Allure shows of a test: its place under a standard and a requirement, and its files."""

import allure
import allure_commons
from allure_commons.model2 import TestResult

from gmljp2_corpus.manifest import Case
from gmljp2_reference.engine.rule import Rule
from gmljp2_reports.text import printable

_LARGEST_ATTACHMENT = 256 << 10


def label(standard: str, topic: str, tool: str, rule: Rule | None = None) -> None:
    """File the running test under standard, then requirement or topic, in each of Allure's trees."""
    heading = f"{topic}: {rule.title}" if rule else topic
    for name, value in {
        "parentSuite": standard,
        "suite": heading,
        "epic": standard,
        "feature": heading,
    }.items():
        allure.dynamic.label(name, value)
    allure.dynamic.title(f"{topic} on {tool}")
    allure.dynamic.tag(tool)
    if rule:
        allure.dynamic.parameter("rule", rule.id)
        allure.dynamic.severity("normal" if rule.level == "shall" else "minor")
        allure.dynamic.description(f"{rule.title}.\n\n{rule.clause} ({rule.level})\n\n{rule.reading}")


def attach_case(case: Case, found: str) -> None:
    """A step that says what was found in a case, with the case's files as downloads."""
    with allure.step(printable(f"{case.id} {found}")):
        allure.attach(case.description, "description", allure.attachment_type.TEXT)
        for path in (case.root / file for file in case.hashes):
            if path.stat().st_size <= _LARGEST_ATTACHMENT:
                allure.attach.file(path, path.name, "application/octet-stream", path.suffix[1:] or "bin")


class TitlePaths:
    """An Allure plugin that files each test under its labels.

    Allure 3 groups by title path, which allure-pytest takes from the test's module. This gives it the labels.
    """

    @allure_commons.hookimpl(tryfirst=True)
    def report_result(self, result: TestResult) -> None:
        labels = {entry.name: entry.value for entry in result.labels}
        if "epic" in labels:
            result.titlePath = [labels["epic"], labels["feature"]]
