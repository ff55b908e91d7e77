"""A rule is declared once, here; profiles, docs, suites and reports all derive from the declaration."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from inspect import cleandoc
from typing import Any, Generic, Literal, TypeAlias, TypeVar

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.editions import Edition
from gmljp2_reference.engine import findings
from gmljp2_reference.frozen import frozen

Subject = TypeVar("Subject")
Check: TypeAlias = Callable[[Subject], Iterable[findings.Check]]
Declaration: TypeAlias = Callable[[Check[Subject]], Check[Subject]]
Level: TypeAlias = Literal["shall", "should"]
Method: TypeAlias = Literal["auto", "group", "manual"]
Clause: TypeAlias = str | Mapping[str, str]  # by the edition's number, where the editions differ


@frozen
class Rule:
    """One requirement and its check. `reading` is what we do where the standard is wrong, silent or at odds.

    If the standard has editions, `clauses` has the clause in each, and `standard` and `clause` cite one of them.
    """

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
    clauses: tuple[tuple[Edition, str], ...] = ()

    def cited_in(self, number: str | None) -> "Rule":
        """The rule as the edition of this number has it."""
        for edition, clause in self.clauses:
            if edition.number == number:
                return replace(self, standard=str(edition), clause=f"{edition} {clause}")
        return self


@frozen
class ConformanceClass:
    """Rules that a standard lets one claim together, under a URI."""

    uri: str
    title: str
    rules: tuple[str, ...]


def whole(delivery: Delivery) -> Delivery:
    """The subject of rules that need no one model."""
    return delivery


class RuleSet(Generic[Subject]):
    """Rules of one standard, or of its editions, over one model.

    `subject` parses that model, and raises `NotApplicable` or `NotChecked` for all the rules at once.
    """

    def __init__(self, standard: str | tuple[Edition, ...], subject: Callable[[Delivery], Subject]) -> None:
        self.standard = standard
        self.subject = subject
        self.rules: list[Rule] = []

    def rule(
        self,
        rule_id: str,
        *,
        clause: Clause,
        level: Level = "shall",
        needs_deep: bool = False,
        needs_schemas: bool = False,
    ) -> Declaration[Subject]:
        """Declare a check. Its docstring's first paragraph is the title; the rest is the reading."""
        return self._declare(
            rule_id, clause, level, "auto", needs_deep=needs_deep, needs_schemas=needs_schemas
        )

    def group(
        self, rule_id: str, *, clause: Clause, members: Iterable[str], title: str = ""
    ) -> Declaration[Subject]:
        """Declare a rule that takes its members' worst status.

        Give it a title, or decorate a check, whose findings then prevail.
        """
        declare = self._declare(rule_id, clause, "shall", "group", members=tuple(members))
        if title:
            declare(_yielding(title))
        return declare

    def manual(self, rule_id: str, *, clause: Clause, title: str, inspect: str) -> None:
        """Declare a requirement that no software can judge."""
        check = _yielding(f"{title}\n\n{inspect}", findings.manual("inspect", inspect))
        self._declare(rule_id, clause, "shall", "manual")(check)

    def _declare(
        self, rule_id: str, clause: Clause, level: Level, method: Method, **more: Any
    ) -> Declaration[Subject]:
        if isinstance(self.standard, str):
            standard, cited = self.standard, f"{self.standard} {clause}"
        else:
            clauses = [
                (one, clause if isinstance(clause, str) else clause[one.number]) for one in self.standard
            ]
            standard, cited = str(clauses[0][0]), "{} {}".format(*clauses[0])
            more["clauses"] = tuple(clauses)

        def declare(check: Check[Subject]) -> Check[Subject]:
            first, *rest = (" ".join(part.split()) for part in cleandoc(check.__doc__ or "").split("\n\n"))
            title, reading = first.removesuffix("."), "\n\n".join(rest)
            self.rules.append(
                Rule(rule_id, title, standard, cited, level, method, self.subject, check, reading, **more)
            )
            return check

        return declare


def _yielding(docstring: str, *checks: findings.Check) -> Check[Any]:
    def check(_: object) -> Iterable[findings.Check]:
        return checks

    check.__doc__ = docstring
    return check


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
