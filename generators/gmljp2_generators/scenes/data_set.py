"""The truth about an INSPIRE orthoimagery data set."""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, Literal

from gmljp2_generators.scenes.choosing import Chooser
from gmljp2_generators.scenes.inspire import RasterScene, draw_orthoimage
from gmljp2_generators.scenes.truth import Truth


@dataclass(frozen=True, kw_only=True)
class DataSetScene(RasterScene):
    """A data set: a row of `count` tiles, each a raster with the inherited traits. The truth is the first's.

    With `coverage` "option" the first raster is the file to judge. `mosaic` cuts the first tile in two along a
    seamline. `wrapper` None leaves a coverage that is alone without a collection. `record` "inside" needs the
    wrapper "base", and is "option" without it. `retired` ends the first tile's lifespan.
    Faults alone leave out `companions`, which are named by their options.
    """

    name: str = "dataset"
    coverage: Literal["option", "path"] = "path"
    width: int = 24
    height: int = 16
    count: int = 1
    mosaic: Literal["Single", "Aggregated"] | None = None
    mosaic_by_reference: bool = False
    aggregate: bool = False
    wrapper: Literal["gml", "wfs", "base"] | None = "gml"
    extent: Literal["box", "polygon"] = "box"
    retired: bool = False
    record: Literal["option", "beside", "inside"] = "option"
    accuracy: bool = False
    companions: tuple[str, ...] = ("metadata", "previous", "capabilities", "sld")

    def _raster(self, name: str, **changes: Any) -> RasterScene:
        traits = {field.name: getattr(self, field.name) for field in fields(RasterScene)}
        return replace(RasterScene(**traits), name=name, rotation=0, **changes)

    @cached_property
    def tiles(self) -> tuple[RasterScene, ...]:
        return tuple(
            self._raster(f"tile-{n + 1}", site=self.site.eastwards(n * self.width), seed=self.seed + n)
            for n in range(self.count)
        )

    @cached_property
    def whole(self) -> RasterScene:
        """The aggregate, as if it were one raster."""
        return self._raster("whole", width=self.width * self.count)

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
