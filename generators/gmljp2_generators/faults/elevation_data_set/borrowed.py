"""The faults of an orthoimagery data set whose edits and clauses hold for elevation too."""

from collections.abc import Iterable
from typing import Any

from gmljp2_generators.faults.data_set import encoding, life_cycle, metadata, portrayal  # noqa: F401
from gmljp2_generators.faults.elevation_data_set.families import ALONE
from gmljp2_generators.recipes.families import INSPIRE_DATA_SET

# Elevation's number for each of Orthoimagery's rules that has another.
_NUMBERS = {"A.2.4": "A.2.5", "TG3": "A.8.3", "TG4": "A.8.4", "TG5": "A.8.5", "TG9": "A.8.14"}
_ORIGINALS = {recipe.id.partition("/")[2]: recipe for recipe in INSPIRE_DATA_SET.recipes}


def _renumbered(rules: Iterable[str]) -> set[str]:
    numbers = (rule.removeprefix("INSPIRE-OI-") for rule in rules)
    return {f"INSPIRE-EL-{_NUMBERS.get(number, number)}" for number in numbers}


def _borrow(case_id: str, companion: str, **given: Any) -> None:
    original = _ORIGINALS[case_id.partition("/")[2]]
    ALONE.fault(
        case_id,
        original.description,
        *filter(None, [original.change]),
        fails=_renumbered(original.expect.fails),
        warns=_renumbered(original.expect.warns),
        companions=(companion,),
        **given,
    )


for _what in (
    *("cut-short", "unknown-element", "no-crs", "no-encoding", "no-representation", "other-crs"),
    *("no-identifier", "format-under-resource", "format-in-both-places"),
):
    _borrow(f"inspire-el-dataset/metadata/{_what}", "metadata")
for _what in ("projected-only", "wgs84-only"):
    _borrow(f"inspire-el-dataset/view-service/{_what}", "capabilities")
for _what in ("own-name", "no-raster", "translucent", "not-default"):
    _borrow(f"inspire-el-dataset/styles/{_what}", "sld")
_borrow("inspire-el-dataset/editions/new-namespace", "previous", acquired_in="coverage")
