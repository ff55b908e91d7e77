"""Scenes whose samples and places are given rather than painted, with which the reference acts as a writer."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from typing import Any

from gmljp2_generators.scenes.inspire import RasterScene
from gmljp2_generators.scenes.picture import Picture
from gmljp2_generators.scenes.placement import Placement, Point, Site, number
from gmljp2_generators.scenes.scene import Scene, SceneStream

_NOWHERE = (0, 0.001, 0, 0, 0, -0.001)


@dataclass(frozen=True, kw_only=True)
class GivenPlacement(Placement):
    """A placement whose column and row `steps` are given, at any angle."""

    steps: tuple[Point, Point]

    @property
    def column_step(self) -> Point:
        return self.steps[0]

    @property
    def row_step(self) -> Point:
        return self.steps[1]


def placement_of(image: Mapping[str, Any]) -> Placement:
    """From `width`, `height`, `epsg` and `geotransform`. Without the last two, the place is a stand-in."""
    east, ce, re, north, cn, rn = (Decimal(repr(term)) for term in image["geotransform"] or _NOWHERE)
    centre = (east + (ce + re) / 2, north + (cn + rn) / 2)
    site = Site(image["epsg"] or 4326, *map(number, (*centre, abs(ce), abs(rn))))
    return GivenPlacement(site, image["width"], image["height"], steps=((ce, cn), (re, rn)))


@dataclass(frozen=True, kw_only=True)
class GivenScene(Scene):
    """A scene whose pictures and places are given."""

    given: tuple[tuple[Picture, Placement], ...] = ()

    @cached_property
    def pictures(self) -> tuple[Picture, ...]:
        return tuple(picture for picture, _ in self.given)

    @cached_property
    def streams(self) -> tuple[SceneStream, ...]:
        return tuple(
            SceneStream(bands, replace(placement, kind=self.grid))
            for picture, placement in self.given
            for bands in picture.codestreams()
        )


@dataclass(frozen=True, kw_only=True)
class GivenRaster(GivenScene, RasterScene):
    """An INSPIRE scene whose picture and place are given."""
