"""A profile is a list of rules."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from importlib import import_module

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.rule import ConformanceClass, Rule

_JP2 = ("jp2", "jpx", "j2k")
_GMLJP2 = (*_JP2, "ogc_08_085", "ogc_05_047", "geojp2")
_DGIWG = (*_GMLJP2, "dgiwg")
_INSPIRE = (*_JP2, "ogc_05_047", "geojp2", "ogc_09_146")
_INSPIRE_OI = (*_INSPIRE, "inspire_oi", "inspire_crs", "inspire_grid")

# Packages under `rules`, each with a `RULES` tuple. They are imported on demand to keep start-up short.
# A package may also have `GATES`: for another package, a function that raises `NotApplicable` to exempt a file.
# The last package may have `WIDEN`, which applies the rules of the others to many files, and `CLASSES`.
PROFILES: dict[str, tuple[str, ...]] = {
    "jp2": _JP2,
    "gmljp2": _GMLJP2,
    "dgiwg": _DGIWG,
    "esm": (*_DGIWG, "ogc_09_146", "esm"),
    "inspire-oi": _INSPIRE_OI,
    "inspire-oi-dataset": (*_INSPIRE_OI, "inspire_dataset"),
    "inspire-el": (*_INSPIRE, "inspire_el", "inspire_grid", "inspire_grid.elevation"),
}


class UnknownProfile(ValueError):
    """No profile has that name."""


@cache
def rules_of(profile: str) -> tuple[Rule, ...]:
    if profile not in PROFILES:
        raise UnknownProfile(f"unknown profile {profile!r}; choose from {', '.join(PROFILES)}")
    packages = {name: import_module(f"gmljp2_reference.rules.{name}") for name in PROFILES[profile]}
    gates = {
        name: gate for package in packages.values() for name, gate in getattr(package, "GATES", {}).items()
    }
    *_, last = packages.values()
    rules = [
        _gated(rule, gates[name]) if name in gates else rule
        for name, package in packages.items()
        if package is not last
        for rule in package.RULES
    ]
    return (*(map(last.WIDEN, rules) if hasattr(last, "WIDEN") else rules), *last.RULES)


@cache
def classes_of(profile: str) -> tuple[ConformanceClass, ...]:
    return tuple(getattr(import_module(f"gmljp2_reference.rules.{PROFILES[profile][-1]}"), "CLASSES", ()))


def _gated(rule: Rule, gate: Callable[[Delivery], None]) -> Rule:
    def subject(delivery: Delivery) -> object:
        gate(delivery)
        return rule.subject(delivery)

    return replace(rule, subject=subject)


@cache
def all_rules() -> dict[str, Rule]:
    return {rule.id: rule for profile in PROFILES for rule in rules_of(profile)}


def profiles_with(rule_id: str) -> list[str]:
    return [profile for profile in PROFILES if any(rule.id == rule_id for rule in rules_of(profile))]


def includes(profile: str, package: str) -> bool:
    """Whether a more specific standard is in force, and so wins a conflict."""
    return package in PROFILES[profile]
