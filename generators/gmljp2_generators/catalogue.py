"""Every family and every fault."""

from functools import cache
from importlib import import_module
from pkgutil import walk_packages
from types import ModuleType
from typing import Any

from gmljp2_generators import faults
from gmljp2_generators.recipes import families
from gmljp2_generators.recipes.recipe import Family, Recipe


def import_declarations(package: ModuleType) -> None:
    """Recipes join their family when their module is imported."""
    for module in walk_packages(package.__path__, f"{package.__name__}."):
        import_module(module.name)


def all_families(profile: str | None = None) -> list[Family[Any, Any]]:
    found = [value for value in vars(families).values() if isinstance(value, Family)]
    return [family for family in found if profile in (None, family.profile)]


@cache
def all_faults() -> tuple[Recipe[Any, Any], ...]:
    """The changes that apply to any scene of their family, legal oddities included, by ID."""
    import_declarations(faults)
    recipes = (recipe for family in all_families() for recipe in family.recipes if recipe.change)
    return tuple(sorted(recipes, key=lambda recipe: recipe.id))
