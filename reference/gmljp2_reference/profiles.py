"""A profile is a list of rules."""

from functools import cache
from importlib import import_module

from gmljp2_reference.rules.declaration import Rule

_JP2 = ("jp2", "jpx", "j2k")
_GMLJP2 = (*_JP2, "ogc_08_085", "ogc_05_047", "geojp2")
_DGIWG = (*_GMLJP2, "dgiwg")

# Packages under `rules`, each with a `RULES` tuple. They are imported on demand to keep start-up short.
PROFILES: dict[str, tuple[str, ...]] = {
    "jp2": _JP2,
    "gmljp2": _GMLJP2,
    "dgiwg": _DGIWG,
}


class UnknownProfile(ValueError):
    """No profile has that name."""


@cache
def rules_of(profile: str) -> tuple[Rule, ...]:
    if profile not in PROFILES:
        raise UnknownProfile(f"unknown profile {profile!r}; choose from {', '.join(PROFILES)}")
    packages = (import_module(f"gmljp2_reference.rules.{name}") for name in PROFILES[profile])
    return tuple(rule for package in packages for rule in package.RULES)


@cache
def all_rules() -> dict[str, Rule]:
    return {rule.id: rule for profile in PROFILES for rule in rules_of(profile)}


def profiles_with(rule_id: str) -> list[str]:
    return [profile for profile in PROFILES if any(rule.id == rule_id for rule in rules_of(profile))]


def includes(profile: str, package: str) -> bool:
    """Whether a more specific standard is in force, and so wins a conflict."""
    return package in PROFILES[profile]
