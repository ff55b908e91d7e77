"""Which rules each profile holds. A profile imports its rules when it is first used, to keep start-up short."""

from collections.abc import Callable
from functools import cache

from gmljp2_reference.engine.profile import Profile, only_if, overruled
from gmljp2_reference.engine.rule import ConformanceClass, Rule


class UnknownProfile(ValueError):
    """No profile has that name."""


def _iso_15444() -> tuple[Rule, ...]:
    from gmljp2_reference.rules import j2k, jp2, jpx

    return (*jp2.RULES, *jpx.RULES, *j2k.RULES)


def _jp2() -> Profile:
    return Profile(overruled({"JP2-I.5.1": {"bare-codestream": None}}, _iso_15444()))


def _gmljp2() -> Profile:
    from gmljp2_reference.rules import geojp2, ogc_05_047, ogc_08_085, sidecars

    return Profile((*_iso_15444(), *ogc_08_085.RULES, *ogc_05_047.RULES, *geojp2.RULES, *sidecars.RULES))


def _dgiwg() -> Profile:
    from gmljp2_reference.rules import dgiwg

    return Profile((*overruled(dgiwg.OVERRULES, rules_of("gmljp2")), *dgiwg.RULES))


def _esm() -> Profile:
    from gmljp2_reference.rules import dgiwg, esm, ogc_09_146
    from gmljp2_reference.rules.esm.standard import unless_version_1

    own = only_if(unless_version_1, dgiwg.RULES)
    cited = (*overruled(dgiwg.OVERRULES, rules_of("gmljp2")), *own, *ogc_09_146.RULES)
    return Profile((*overruled(esm.OVERRULES, cited), *esm.RULES))


def _inspire_oi() -> Profile:
    from gmljp2_reference.rules import inspire

    return Profile(inspire.ORTHOIMAGE)


def _inspire_oi_data_set() -> Profile:
    from gmljp2_reference.rules import inspire, inspire_dataset

    of_rasters = map(inspire_dataset.over_all_rasters, inspire.ORTHOIMAGE)
    return Profile((*of_rasters, *inspire_dataset.RULES), inspire_dataset.CLASSES)


def _inspire_el() -> Profile:
    from gmljp2_reference.rules import inspire, inspire_el, inspire_grid
    from gmljp2_reference.rules.inspire_grid import elevation

    return Profile((*inspire.CITED, *inspire_el.RULES, *inspire_grid.RULES, *elevation.RULES))


def _inspire_el_data_set() -> Profile:
    from gmljp2_reference.rules import inspire_dataset, inspire_el_dataset

    of_rasters = map(inspire_dataset.over_all_rasters, rules_of("inspire-el"))
    return Profile((*of_rasters, *inspire_el_dataset.RULES), inspire_el_dataset.CLASSES)


PROFILES: dict[str, Callable[[], Profile]] = {
    "jp2": _jp2,
    "gmljp2": _gmljp2,
    "dgiwg": _dgiwg,
    "esm": _esm,
    "inspire-oi": _inspire_oi,
    "inspire-oi-dataset": _inspire_oi_data_set,
    "inspire-el": _inspire_el,
    "inspire-el-dataset": _inspire_el_data_set,
}


@cache
def profile_named(name: str) -> Profile:
    if name not in PROFILES:
        raise UnknownProfile(f"unknown profile {name!r}; choose from {', '.join(PROFILES)}")
    return PROFILES[name]()


def rules_of(profile: str) -> tuple[Rule, ...]:
    return profile_named(profile).rules


def classes_of(profile: str) -> tuple[ConformanceClass, ...]:
    return profile_named(profile).classes


@cache
def all_rules() -> dict[str, Rule]:
    return {rule.id: rule for profile in PROFILES for rule in rules_of(profile)}


def profiles_with(rule_id: str) -> list[str]:
    return [profile for profile in PROFILES if any(rule.id == rule_id for rule in rules_of(profile))]
