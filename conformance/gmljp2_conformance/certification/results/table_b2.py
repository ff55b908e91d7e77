"""DGIWG 104(2) Table B.2, the Implementation Conformance Report, filled in from the graded cases."""

from collections.abc import Mapping, Sequence
from typing import Any

from gmljp2_conformance.certification.protocol.messages import matching
from gmljp2_conformance.certification.protocol.outcomes import Check, Graded, Outcome, Role
from gmljp2_conformance.certification.results.table_b2_rows import (
    ANY_CAUSE,
    CODESTREAM,
    CONFORMANCE_CLASS,
    FOOTNOTES,
    RECTIFIED,
)
from gmljp2_conformance.certification.results.table_b2_rows import TABLE as TABLE
from gmljp2_conformance.certification.results.table_b2_rows import Row as Row
from gmljp2_conformance.certification.tasks.parts import PART_ABILITIES
from gmljp2_corpus.large import LARGE

_ROWS = [row for rows in TABLE.values() for row in rows]
_CODES = {code for row in _ROWS for code in row.codes.split()}
_NO_BOXES = {"bare-codestream", "codestream-named-as-boxes"}
_OF_NO_ROW = {"robustness", *PART_ABILITIES}
_NO_ANSWER = {"reading", "writing"}
# So many files have these that they seldom are why one is refused.
_ORDINARY = (
    "colour:grey",
    "colour:rgb",
    "colour:multispectral",
    "grid:rectified",
    "epsg:*",
    "rectified-*",
    "*:5773",
)


def fill_in(by_role: Mapping[Role, Sequence[Graded]], declared: Sequence[Role]) -> list[dict[str, Any]]:
    produce, use = (
        _Column(role, by_role.get(role, ()), role in declared) for role in (Role.WRITER, Role.READER)
    )
    return [
        {
            "section": section,
            "feature": row.feature,
            "class": CONFORMANCE_CLASS,
            "produce": produce.cell(row),
            "use": use.cell(row),
        }
        for section, rows in TABLE.items()
        for row in rows
    ]


class _Column:
    """Produce or Use. Its methods on a case answer None where the case says nothing about the row."""

    def __init__(self, role: Role, cases: Sequence[Graded], declared: bool) -> None:
        self._role, self._declared = role, declared
        self._cases = [
            case
            for case in cases
            if case.outcome != Outcome.ADAPTER_ERROR and not _aspects(case) & _OF_NO_ROW
        ]
        self._handled = {
            feature for case in self._cases if not _aspects(case) & _NO_ANSWER for feature in case.features
        }
        self._unclaimed = {check.aspect for case in cases for check in case.checks if not check.claimed}
        self._places = any(
            (check.aspect, check.outcome) == ("position", Outcome.CORRECT)
            for case in cases
            for check in case.checks
        )

    def cell(self, row: Row) -> dict[str, Any]:
        judged = {case.id: self._passes(row, case) for case in self._cases if _is_about(row, case)}
        passing, failing = (
            [name for name, passes in judged.items() if passes is side] for side in (True, False)
        )
        support, note = "P" if passing and failing else "S" if passing else "N", ""
        if not self._declared:
            note = f"The tool is no {self._role}."
        elif not passing and not failing:
            support, note = "", "No case of this run bears on it."
        elif lacking := sorted(self._unclaimed.intersection(row.aspects.split())):
            note = f"The tool does not claim {' or '.join(lacking)}."
        column = int(self._role == Role.READER)
        footnote = row.footnotes[column]
        return {
            "obligation": row.obligations[column].strip("-") or None,
            **({"footnote": {"number": footnote, "text": FOOTNOTES[footnote]}} if footnote else {}),
            "support": support or None,
            "note": note,
            "passing": passing,
            "failing": failing,
        }

    def _passes(self, row: Row, case: Graded) -> bool | None:
        if self._role == Role.WRITER and _breaks(row, case):
            return False
        if _aspects(case) & _NO_ANSWER:
            return False if self._is_refused_for(row, case) else None
        if self._role == Role.READER:
            if not row.aspects:  # a box that a reader must get past
                return True if "samples" in _aspects(case) else None
            return None if self._is_unplaced_otherwise(row, case) else _holds(row, row.aspects, case)
        holds = _holds(row, row.kept, case)
        return None if holds and row.rules and not _meets(row, case) else holds

    def _is_unplaced_otherwise(self, row: Row, case: Graded) -> bool:
        """Every file has a grid of this form. A reader that places others, and not this one, stumbled elsewhere."""
        is_unplaced = any((c.aspect, c.outcome) == ("position", Outcome.UNSUPPORTED) for c in case.checks)
        is_of_form = row.grid == RECTIFIED and row.aspects == "position"
        return is_of_form and is_unplaced and self._places and not matching([case.id], row.varied_by.split())

    def _is_refused_for(self, row: Row, case: Graded) -> bool:
        """A tool does not say why it gives no answer. The suspects are the features that it handles in no case."""
        # Its size is no other matter: a file with too many codestreams bears on the row for several.
        suspects = set(case.features).difference(self._handled, matching(case.features, [f"{LARGE}*"]))
        if row is CODESTREAM:  # which takes what no other row explains
            is_declined_scene = self._role == Role.WRITER and case.outcome == Outcome.UNSUPPORTED
            is_explained = any(_telling(_own(other, case)) & suspects for other in _ROWS)
            return not is_declined_scene and not is_explained
        own = _own(row, case)
        return bool(_telling(own) & suspects or (suspects <= own and (suspects or _telling(own))))


def _aspects(case: Graded) -> set[str]:
    return {check.aspect for check in case.checks}


def _is_about(row: Row, case: Graded) -> bool:
    if row.grid and (case.profile == "jp2" or not matching(case.features, row.grid.split())):
        return False
    return row.features == "*" or bool(matching(case.features, row.features.split()))


def _own(row: Row, case: Graded) -> set[str]:
    """The case's features that the row is there for."""
    return set(matching(case.features, {*row.features.split(), *row.grid.split()} - {"*"}))


def _telling(features: set[str]) -> set[str]:
    return features.difference(matching(features, _ORDINARY))


def _broken(row: Row, case: Graded) -> list[Check]:
    return [check for check in case.deviations if matching([check.aspect], row.rules.split())]


def _breaks(row: Row, case: Graded) -> bool:
    if row.box and any(_NO_BOXES.intersection(check.codes) for check in case.deviations):
        return True
    return any(not row.codes or matching(check.codes, row.codes.split()) for check in _broken(row, case))


def _meets(row: Row, case: Graded) -> bool:
    """A rule of the row compared something, and found no fault but those of other rows."""
    others_only = (check.codes and _CODES.issuperset(check.codes) for check in _broken(row, case))
    return bool(matching(case.passed, row.rules.split())) or any(others_only)


def _holds(row: Row, aspects: str, case: Graded) -> bool | None:
    checks = {check.aspect: check for check in case.checks}
    if any(name not in checks for name in aspects.split() if not name.endswith("?")):
        return None
    found = (checks.get(name.removesuffix("?")) for name in aspects.split())
    failed = [check for check in found if check and check.outcome != Outcome.CORRECT]
    if any(_counts_against(row, check, case.role) for check in failed):
        return False
    return None if failed else True


def _counts_against(row: Row, check: Check, role: Role) -> bool:
    if check.aspect != "position":
        return True
    if check.codes:
        return bool(matching(check.codes, row.causes.split()))
    # A writer's file shows which rule on the grid's form it breaks. A reader's answer does not.
    return role == Role.READER or row.causes == ANY_CAUSE
