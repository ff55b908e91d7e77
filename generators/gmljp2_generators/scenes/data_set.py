"""The truth about an INSPIRE data set, by default of orthoimagery."""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, ClassVar, Literal

from gmljp2_generators.scenes.choosing import Chooser
from gmljp2_generators.scenes.inspire import RasterScene, draw_orthoimage
from gmljp2_generators.scenes.truth import Truth


@dataclass(frozen=True, kw_only=True)
class DataSetScene(RasterScene):
    """A data set: `rows` of `count` tiles, each a raster with the inherited traits. The truth is the first's.

    With `coverage` "option" the first raster is the file to judge, and "message" needs a coverage that is alone.
    `mosaic` cuts the first tile in two along a seamline.
    `wrapper` None leaves a coverage that is alone without a collection. `record` "inside" needs the
    wrapper "base", and is "option" without it. `retired` ends the first tile's lifespan.
    Faults alone leave out `companions`, which are named by their options.
    """

    name: str = "dataset"
    coverage: Literal["option", "path", "message"] = "path"
    width: int = 24
    height: int = 16
    count: int = 1
    rows: int = 1
    mosaic: Literal["Single", "Aggregated"] | None = None
    mosaic_by_reference: bool = False
    aggregate: bool = False
    wrapper: Literal["gml", "wfs", "base"] | None = "gml"
    extent: Literal["box", "polygon"] = "box"
    retired: bool = False
    record: Literal["option", "beside", "inside"] = "option"
    accuracy: bool = False
    companions: tuple[str, ...] = ("metadata", "previous", "capabilities", "sld")

    _TILE: ClassVar[type[RasterScene]] = RasterScene

    @property
    def is_message(self) -> bool:
        is_alone = self.count * self.rows == 1 and not self.aggregate
        return self.coverage == "message" and self.format != "inline" and is_alone

    def _raster(self, name: str, **changes: Any) -> RasterScene:
        traits = {field.name: getattr(self, field.name) for field in fields(self._TILE)}
        coverage = "path" if self.coverage == "message" and not self.is_message else self.coverage
        return replace(self._TILE(**traits), name=name, rotation=0, coverage=coverage, **changes)

    @cached_property
    def tiles(self) -> tuple[RasterScene, ...]:
        rows = [self.site, *(self.site.southwards(row * self.height) for row in range(1, self.rows))]
        sites = (first.eastwards(column * self.width) for first in rows for column in range(self.count))
        return tuple(
            self._raster(f"tile-{n + 1}", site=site, seed=self.seed + n) for n, site in enumerate(sites)
        )

    @cached_property
    def whole(self) -> RasterScene:
        """The aggregate, as if it were one raster."""
        return self._raster("whole", width=self.width * self.count, height=self.height * self.rows)

    def truth(self) -> Truth:
        return self.tiles[0].truth()

    def features(self) -> frozenset[str]:
        own = {"data-set": True, "mosaic": self.mosaic is not None, "aggregate": self.aggregate}
        return self.tiles[0].features() | {trait for trait, present in own.items() if present}


def draw_data_set(choose: Chooser) -> DataSetScene:
    return replace(
        DataSetScene(**vars(draw_orthoimage(choose))),
        name="dataset",
        rotation=0,
        coverage=choose.pick(("path", "path", "option")),
        container=choose.pick(("jp2", "tiff", "jp2", "inline")),
        count=choose.integer(1, 3),
        mosaic=choose.pick((None, "Single", "Aggregated")),
        mosaic_by_reference=choose.flag(),
        aggregate=choose.flag(),
        wrapper=choose.pick((None, "gml", "wfs", "base")),
        extent=choose.pick(("box", "polygon")),
        retired=choose.flag(),
        record=choose.pick(("option", "beside", "inside")),
        accuracy=choose.flag(),
    )
