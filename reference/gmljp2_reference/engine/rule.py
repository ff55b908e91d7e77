"""A rule is declared once, here; profiles, docs, suites and reports all derive from the declaration."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from inspect import cleandoc
from typing import Any, Generic, Literal, TypeAlias, TypeVar

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine import findings

Subject = TypeVar("Subject")
Check: TypeAlias = Callable[[Subject], Iterable[findings.Check]]
Level: TypeAlias = Literal["shall", "should"]
Method: TypeAlias = Literal["auto", "group", "manual"]


@dataclass(frozen=True, slots=True)
class Rule:
    """One requirement and its check. `reading` is what we do where the standard is wrong, silent or at odds."""

    id: str
    title: str
    standard: str
    clause: str
    level: Level
    method: Method
    subject: Callable[[Delivery], Any]
    check: Check[Any]
    reading: str = ""
    members: tuple[str, ...] = ()
    needs_deep: bool = False
    needs_schemas: bool = False


@dataclass(frozen=True, slots=True)
class ConformanceClass:
    """Rules that a standard lets one claim together, under a URI."""

    uri: str
    title: str
    rules: tuple[str, ...]


class RuleSet(Generic[Subject]):
    """Rules of one standard over one model.

    `subject` parses that model, and raises `NotApplicable` or `NotChecked` for all the rules at once.
    """

    def __init__(self, standard: str, subject: Callable[[Delivery], Subject]) -> None:
        self.standard = standard
        self.subject = subject
        self.rules: list[Rule] = []

    def rule(
        self,
        rule_id: str,
        *,
        clause: str,
        level: Level = "shall",
        needs_deep: bool = False,
        needs_schemas: bool = False,
    ) -> Callable[[Check[Subject]], Check[Subject]]:
        """Declare a check. Its docstring's first paragraph is the title; the rest is the reading."""

        def declare(check: Check[Subject]) -> Check[Subject]:
            self._add(
                rule_id, clause, level, "auto", check, needs_deep=needs_deep, needs_schemas=needs_schemas
            )
            return check

        return declare

    def group(
        self, rule_id: str, *, clause: str, members: Iterable[str]
    ) -> Callable[[Check[Subject]], Check[Subject]]:
        """Declare a rule that takes its members' worst status, unless the check itself yields findings."""

        def declare(check: Check[Subject]) -> Check[Subject]:
            self._add(rule_id, clause, "shall", "group", check, members=tuple(members))
            return check

        return declare

    def manual(self, rule_id: str, *, clause: str, title: str, inspect: str) -> None:
        """Declare a requirement that no software can judge."""

        def check(_: Subject) -> Iterable[findings.Check]:
            return (findings.manual("inspect", inspect),)

        check.__doc__ = f"{title}\n\n{inspect}"
        self._add(rule_id, clause, "shall", "manual", check)

    def _add(
        self, rule_id: str, clause: str, level: Level, method: Method, check: Check[Subject], **more: Any
    ) -> None:
        title, *reading = (" ".join(part.split()) for part in cleandoc(check.__doc__ or "").split("\n\n"))
        self.rules.append(
            Rule(
                id=rule_id,
                title=title.removesuffix("."),
                standard=self.standard,
                clause=f"{self.standard} {clause}",
                level=level,
                method=method,
                subject=self.subject,
                check=check,
                reading="\n\n".join(reading),
                **more,
            )
        )


def reading(text: str) -> Callable[[Check[Subject]], Check[Subject]]:
    """Add a reading that several rules share to a check's docstring."""

    def add(check: Check[Subject]) -> Check[Subject]:
        check.__doc__ = f"{cleandoc(check.__doc__ or '')}\n\n{cleandoc(text)}"
        return check

    return add


def in_clause_order(*rule_sets: RuleSet[Any]) -> tuple[Rule, ...]:
    """The rules of these sets, sorted by ID with numbers compared as numbers."""

    def key(rule: Rule) -> list[str]:
        return [part.zfill(8) if part.isdigit() else part for part in re.split(r"(\d+)", rule.id)]

    return tuple(sorted((rule for rule_set in rule_sets for rule in rule_set.rules), key=key))
