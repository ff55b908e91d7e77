"""A profile, and the ways in which one takes over the rules of a standard that it builds on."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks, Grades, regraded
from gmljp2_reference.engine.rule import ConformanceClass, Rule
from gmljp2_reference.frozen import frozen


@frozen
class Profile:
    """The rules that a delivery is held to, in the order in which they run, and the classes that they add up to."""

    rules: tuple[Rule, ...]
    classes: tuple[ConformanceClass, ...] = ()


def only_if(gate: Callable[[Delivery], None], rules: Iterable[Rule]) -> tuple[Rule, ...]:
    """These rules, for the deliveries that `gate` does not exempt by raising `NotApplicable`."""

    def gated(rule: Rule) -> Rule:
        def subject(delivery: Delivery) -> object:
            gate(delivery)
            return rule.subject(delivery)

        return replace(rule, subject=subject)

    return tuple(map(gated, rules))


def overruled(grades: Mapping[str, Grades], rules: Iterable[Rule]) -> tuple[Rule, ...]:
    """These rules, where a more specific standard has its own word on some findings: by rule ID and by code."""

    def graded(rule: Rule) -> Rule:
        def check(subject: Any) -> Checks:
            return regraded(rule.check(subject), grades[rule.id])

        return replace(rule, check=check)

    return tuple(graded(rule) if rule.id in grades else rule for rule in rules)
