"""Which tile a finding between tiles is about, so that a report can show it with that tile."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Literal, TypeAlias

from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.io.xml import Element
from gmljp2_reference.results import FileResult, Finding, RuleResult, worst

Culprit: TypeAlias = str | Element  # a raster's name, or an element of its coverage


class Blame:
    """The failures and warnings that rules of the data set lay on single tiles."""

    def __init__(self) -> None:
        self._found: list[tuple[Culprit, str, Finding]] = []

    def on(
        self, culprit: Culprit, rule_id: str, checks: Iterable[Finding | Literal[True]]
    ) -> Iterator[Finding | Literal[True]]:
        """Notes the checks as they pass through."""
        for check in checks:
            if check is not True and check.is_a_check:
                self._found.append((culprit, rule_id, check))
            yield check

    def added_to(self, tiles: list[FileResult], coverages: Mapping[Element, int]) -> list[FileResult]:
        """`coverages` gives the index of each coverage's tile."""
        index: dict[Culprit, int] = {tile.path: number for number, tile in enumerate(tiles)}
        index.update(coverages.items())
        found: dict[int, dict[str, list[Finding]]] = defaultdict(lambda: defaultdict(list))
        for culprit, rule_id, finding in self._found:
            around = [culprit] if isinstance(culprit, str) else [culprit, *culprit.iterancestors()]
            if (number := next((index[one] for one in around if one in index), None)) is not None:
                found[number][rule_id].append(finding)
        return [_with(tile, found[number]) if number in found else tile for number, tile in enumerate(tiles)]


def _with(tile: FileResult, found: Mapping[str, list[Finding]]) -> FileResult:
    results = {result.id: result for result in tile.results}
    for rule_id, findings in found.items():
        status = worst(finding.status for finding in findings)
        own = results.get(rule_id, RuleResult(rule_id, status))
        distinct = tuple(dict.fromkeys((*own.findings, *findings)))
        results[rule_id] = RuleResult(
            rule_id, worst((own.status, status)), distinct, own.checks + len(findings)
        )
    return replace(tile, results=tuple(results.values()))


@model
def blame(_: Delivery) -> Blame:
    return Blame()
