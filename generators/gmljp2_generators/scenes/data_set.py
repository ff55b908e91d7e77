"""The truth about an INSPIRE orthoimagery data set."""

from dataclasses import dataclass, fields, replace
from decimal import Decimal
from functools import cached_property
from typing import Any, Literal

from gmljp2_generators.scenes.choosing import Chooser
from gmljp2_generators.scenes.inspire import RasterScene, draw_orthoimage
from gmljp2_generators.scenes.placement import number
from gmljp2_generators.scenes.zoned import ZonedTile


@dataclass(frozen=True, kw_only=True)
class DataSetScene(RasterScene):
    """A row of `count` tiles, each a raster with the inherited traits. The truth is that of the first.

    With `coverage` "option" the first raster is the file to judge. `mosaic` cuts the first tile in two along a
    seamline. `wrapper` None leaves a coverage that is alone without a collection. `metadata` "inside" needs the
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
    metadata: Literal["option", "beside", "inside"] = "option"
    accuracy: bool = False
    companions: tuple[str, ...] = ("metadata", "previous", "capabilities", "sld")

    def _raster(self, name: str, **changes: Any) -> RasterScene:
        traits = {field.name: getattr(self, field.name) for field in fields(RasterScene)}
        return replace(RasterScene(**traits), name=name, rotation=0, **changes)

    @cached_property
    def tiles(self) -> tuple[RasterScene, ...]:
        return tuple(self._tile(index) for index in range(self.count))

    def _tile(self, index: int) -> RasterScene:
        place, columns = self.place, index * self.width
        if isinstance(place, ZonedTile):
            place = replace(place, column=place.column + columns)
        else:
            place = replace(place, east=number(Decimal(place.east) + columns * Decimal(place.step_east)))
        return self._raster(f"tile-{index + 1}", place=place, seed=self.seed + index)

    @cached_property
    def whole(self) -> RasterScene:
        """The aggregate, as if it were one raster."""
        return self._raster("whole", width=self.width * self.count)

    def truth(self) -> dict[str, Any]:
        return self.tiles[0].truth()

    def features(self) -> frozenset[str]:
        own = {"data-set": True, "mosaic": self.mosaic is not None, "aggregate": self.aggregate}
        return self.tiles[0].features() | {trait for trait, present in own.items() if present}


def draw_data_set(choose: Chooser) -> DataSetScene:
    raster = draw_orthoimage(choose)
    return replace(
        DataSetScene(**{field.name: getattr(raster, field.name) for field in fields(RasterScene)}),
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
        metadata=choose.pick(("option", "beside", "inside")),
        accuracy=choose.flag(),
    )
