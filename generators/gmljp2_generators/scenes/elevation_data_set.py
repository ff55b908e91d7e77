"""The truth about an INSPIRE elevation data set."""

from dataclasses import dataclass, fields, replace
from typing import ClassVar, Literal, TypeAlias

from gmljp2_generators.scenes import terrain
from gmljp2_generators.scenes.choosing import Chooser
from gmljp2_generators.scenes.data_set import DataSetScene, draw_data_set
from gmljp2_generators.scenes.inspire import RasterScene, draw_elevation
from gmljp2_generators.scenes.picture import Opacity, Picture

VerticalSource: TypeAlias = Literal["frame", "compound", "keys", "record"]

EVRF2000, EVRF2007, EVRF2019, LAT, MSL = 5730, 5621, 9389, 5861, 5715
_COMPOUNDS = {(4258, EVRF2000): 7409, (4258, EVRF2007): 7423}  # those of the INSPIRE register
_RESTING_ON = {
    "metadata": ("A.4.1", "A.4.2", "A.8.3", "A.8.4", "A.8.5"),
    "previous": ("A.3.1", "A.3.2"),
    "capabilities": ("A.2.5", "A.7.1"),
}


@dataclass(frozen=True, kw_only=True)
class HeightTile(RasterScene):
    """One grid coverage with one field of floats, which are depths if the `vertical_crs` counts downwards.

    `stated_in` says what names that CRS: the field's referenceFrame, a compound srsName, the GeoTIFF keys or the
    data set's record. With the `opacity` "chroma-key", a nil value alone marks the voids, without a mask.
    """

    theme: Literal["oi", "el"] = "el"
    container: Literal["jp2", "tiff", "inline"] = "tiff"
    edition: Literal["3.0", "4.0", "5.0"] = "5.0"
    vertical_crs: int = EVRF2007
    stated_in: tuple[VerticalSource, ...] = ("frame",)
    unit: Literal["m", "cm"] = "m"
    surface_type: Literal["DTM", "DSM"] = "DTM"

    @property
    def property_type(self) -> str:
        return "depth" if self.vertical_crs in (LAT, MSL) else "height"

    @property
    def compound_crs(self) -> int | None:
        return _COMPOUNDS.get((self.site.epsg, self.vertical_crs))

    @property
    def vertical_sources(self) -> tuple[VerticalSource, ...]:
        """The referenceFrame stands in where the others cannot serve. The keys would imply metres."""
        possible = {"compound": self.compound_crs is not None, "keys": self.has_geojp2 and self.unit == "m"}
        return tuple(source for source in self.stated_in if possible.get(source, True)) or ("frame",)

    @property
    def stored_opacity(self) -> Opacity:
        return "none" if self.opacity == "chroma-key" else super().stored_opacity

    @property
    def _height_coding(self) -> terrain.HeightCoding:
        return super()._height_coding._replace(
            unit=self.unit, vertical_crs=self.vertical_crs, is_depth=self.property_type == "depth"
        )

    def _heights(self, seed: int) -> Picture:
        picture, nil = super()._heights(seed), self._height_coding.nil
        picture = replace(
            picture, bands=(replace(picture.bands[0], name=self.property_type, unit=self.unit),)
        )
        if nil is None or self.stored_opacity != "none":
            return picture
        return replace(picture, opacity="chroma-key", key=(nil,))

    def features(self) -> frozenset[str]:
        own = {
            f"vertical-crs:{self.vertical_crs}": True,
            f"unit:{self.unit}": True,
            "depths": self.property_type == "depth",
            "nil-value": self.opacity != "none",
        }
        sources = {f"vertical-crs-in:{source}" for source in self.vertical_sources}
        return super().features() | sources | {trait for trait, present in own.items() if present}


@dataclass(frozen=True, kw_only=True)
class ElevationDataSetScene(DataSetScene, HeightTile):
    """A data set of height tiles, which has no mosaic. `acquired_in` says what gives the dates of the survey."""

    theme: Literal["oi", "el"] = "el"
    container: Literal["jp2", "tiff", "inline"] = "tiff"
    edition: Literal["3.0", "4.0", "5.0"] = "5.0"
    width: int = 16
    height: int = 12
    acquired_in: Literal["record", "coverage"] = "record"

    _TILE: ClassVar[type[RasterScene]] = HeightTile

    def unchecked(self) -> frozenset[str]:
        lacking = (rules for option, rules in _RESTING_ON.items() if option not in self.companions)
        styles = () if {"capabilities", "sld"} & set(self.companions) else ("A.8.14",)
        return frozenset(f"INSPIRE-EL-{rule}" for rules in (*lacking, styles) for rule in rules)


def draw_elevation_data_set(choose: Chooser) -> ElevationDataSetScene:
    layout, raster = draw_data_set(choose), draw_elevation(choose)
    traits = {field.name: getattr(layout, field.name) for field in fields(layout)} | vars(raster)
    sources: tuple[VerticalSource, ...] = ("frame", "compound", "keys", "record")
    is_lone = choose.integer(0, 5) == 5
    return replace(
        ElevationDataSetScene(**traits),
        name="dataset",
        rotation=0,
        surfaces=1,
        mosaic=None,
        count=1 if is_lone else layout.count,
        rows=1 if is_lone else choose.pick((1, 1, 2)),
        aggregate=layout.aggregate and not is_lone,
        coverage="message" if is_lone else choose.pick(("option", "path")),
        container=choose.pick(("tiff", "tiff", "tiff", "inline")),
        opacity=choose.pick(("none", "chroma-key", "codestream")),
        vertical_crs=choose.pick((EVRF2007, EVRF2000, EVRF2019, LAT, MSL)),
        stated_in=tuple(source for source in sources if choose.flag()),
        unit=choose.pick(("m", "m", "cm")),
        surface_type=choose.pick(("DTM", "DSM")),
        acquired_in=choose.pick(("record", "coverage")),
    )
