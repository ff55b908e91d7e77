"""Declares a fault once for each INSPIRE family that it concerns."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.recipes import families
from gmljp2_generators.recipes.recipe import Family
from gmljp2_generators.scenes.inspire import HARZ_TM32, RasterScene

Change: TypeAlias = Callable[[RasterDraft], None]

# A projected place keeps the zoned grid's rules out of a fault that moves the grid.
PROJECTED: dict[str, Any] = {"place": HARZ_TM32, "rotation": 0}

# What cannot be said of a raster whose georeferencing cannot be read.
UNLOCATED = ("INSPIRE-OI-REC10",)

# What each rule on TIFF is about, and its number in Orthoimagery and in Elevation.
_TIFF_RULES = {
    "baseline": ("TG11", "TG2"),
    "media-type": ("TG12", "TG3"),
    "ifd-count": ("TG13", "TG4"),
    "mask": ("TG14", "TG5"),
    "origin": ("TG15", "TG6"),
    "one-depth": ("TG17", "TG8"),
    "chunky": ("TG18", "TG9"),
    "compression": ("TG19", "TG10"),
    "table": ("TABLE10", "TABLE15"),
    "domain": ("TG6", "TABLE15"),
}


@dataclass(frozen=True)
class Cases:
    """Faults of one topic. Rules are listed with spaces between: by number, by full ID, or by `_TIFF_RULES`.

    A rule that is given by number is Orthoimagery's, unless the family is Elevation's alone.
    """

    targets: tuple[Family[RasterScene, RasterDraft], ...]
    topic: str = ""
    given: dict[str, Any] = field(default_factory=lambda: {"coverage": "option"})

    def on(self, topic: str, **given: Any) -> "Cases":
        return replace(self, topic=topic, given=self.given | given)

    def __call__(
        self, what: str, fails: str = "", warns: str = "", unchecked: str = "", **more: Any
    ) -> Callable[[Change], Change]:
        def declare(change: Change) -> Change:
            for family in self.targets:
                family.fault(
                    f"{family.profile}/{self.topic}/{what}",
                    fails=self._ids(fails, family.profile),
                    warns=self._ids(warns, family.profile),
                    unchecked=self._ids(unchecked, family.profile),
                    **(self.given | more),
                )(change)
            return change

        return declare

    def add(
        self, what: str, description: str, change: Change, fails: str = "", warns: str = "", **more: Any
    ) -> None:
        def described(draft: RasterDraft) -> None:
            change(draft)

        described.__doc__ = description
        self(what, fails, warns, **more)(described)

    def _ids(self, names: str, profile: str) -> set[str]:
        theme, found = profile.upper(), set()
        for name in names.split():
            if name in _TIFF_RULES:
                found.add(f"{theme}-{_TIFF_RULES[name][profile == 'inspire-el']}")
            elif "-" in name:
                found.add(name)
            elif profile == "inspire-oi" or len(self.targets) == 1:
                found.add(f"{theme}-{name}")
        return found


JP2 = Cases((families.INSPIRE_OI,))
OI_TIFF = Cases((families.INSPIRE_OI_TIFF,))
EL_TIFF = Cases((families.INSPIRE_EL,))
TIFF = Cases((families.INSPIRE_OI_TIFF, families.INSPIRE_EL))


def rebuilt(**changes: Any) -> Change:
    return lambda draft: draft.rebuild(**changes)


def in_file(change: Callable[[Draft], None]) -> Change:
    return lambda draft: change(draft.jp2)


def gml_text(path: str, text: str | Callable[[str], str]) -> Change:
    return lambda draft: draft.coverage.set_text(path, text)


def gml_without(path: str) -> Change:
    return lambda draft: draft.coverage.remove(path)


def tag(code: int, *values: int, ifd: int = 0, **kind: Any) -> Change:
    return lambda draft: draft.tiff.ifds[ifd].set(code, *values, **kind)


def without_tags(*codes: int, ifd: int = 0) -> Change:
    return lambda draft: draft.tiff.ifds[ifd].drop(*codes)
