"""From one CRS to another, with the same result on every machine.

Left to itself, PROJ shifts a datum by whatever grids are installed, or fetches one if PROJ_NETWORK is set. Here a
shift rests on the register's parameters alone, and is good to some metres.
"""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from math import inf
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from pyproj import CRS, Transformer

_WGS_84, _ETRS89 = 4326, 4258
_READS_A_FILE = re.compile(r"(?:grids|file|model)=")


class _Route(NamedTuple):
    """One way between two systems: its accuracy in metres, and west, south, east and north of where it holds."""

    transformer: "Transformer"
    accuracy: float
    area: tuple[float, float, float, float]

    def holds_at(self, longitude: float, latitude: float) -> bool:
        west, south, east, north = self.area
        return south <= latitude <= north and (longitude - west) % 360 <= ((east - west) % 360 or 360)


def can_transform(source: int, target: int) -> bool:
    """The register holds a few projections that PROJ cannot compute."""
    return bool(_routes(source, target))


def transformer_for(
    source: int, target: int, near: tuple[float, float] | None = None
) -> "Transformer | None":
    """The most accurate that holds at a point of the source, or else the most widely used. All is east first."""
    routes = _routes(source, target)
    if near and len(routes) > 1 and (to_degrees := _routes(source, _WGS_84)):
        place = to_degrees[0].transformer.transform(*near)
        if holding := [route for route in routes if route.holds_at(*place)]:
            return min(holding, key=lambda route: route.accuracy).transformer
    return routes[0].transformer if routes else None


def roughly_to_degrees(source: "CRS") -> "Transformer | None":
    """For a CRS that has no code."""
    return next((route.transformer for route in _direct_routes(source, _WGS_84)), None)


@lru_cache(maxsize=256)
def _routes(source: int, target: int) -> tuple[_Route, ...]:
    """Some European datums reach WGS 84 only by a grid, but ETRS89, which is within a metre of it, without one."""
    routes = _direct_routes(source, target)
    if target == _WGS_84 and routes and all(route.accuracy == inf for route in routes):
        return (*routes, *(route for route in _direct_routes(source, _ETRS89) if route.accuracy < inf))
    return routes


def _direct_routes(source: "int | CRS", target: int) -> tuple[_Route, ...]:
    """A group has the same members in the same order, whichever grids there are."""
    from pyproj import CRS, Transformer
    from pyproj.exceptions import ProjError
    from pyproj.transformer import TransformerGroup

    try:
        ends = [CRS.from_user_input(one) for one in (source, target)]
        start, end = (crs.to_2d() if crs.is_geographic or crs.is_projected else crs for crs in ends)
        with _offline(), warnings.catch_warnings(action="ignore"):  # that a grid would do better
            group = TransformerGroup(start, end, always_xy=True)
        return tuple(
            _Route(
                Transformer.from_pipeline(one.definition),  # unlike the group's own, fit for any thread
                one.accuracy if one.accuracy >= 0 else inf,
                one.area_of_use.bounds if one.area_of_use else (-180, -90, 180, 90),
            )
            for one in group.transformers
            if not _READS_A_FILE.search(one.definition)
        )
    except (ProjError, IndexError):  # pyproj raises the second where PROJ cannot compute the only operation
        return ()


@contextmanager
def _offline() -> Iterator[None]:
    """PROJ asks for a grid even to list it. A program that embeds us gets its own setting back."""
    from pyproj.network import is_network_enabled, set_network_enabled  # type: ignore[attr-defined]

    before = is_network_enabled()
    set_network_enabled(False)
    try:
        yield
    finally:
        set_network_enabled(before)
