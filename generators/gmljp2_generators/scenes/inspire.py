"""An INSPIRE scene: one raster, in JPEG 2000 or TIFF, and the coverage GML that comes with it."""

from dataclasses import dataclass, replace
from typing import Literal, Self, TypeAlias

import numpy as np

from gmljp2_generators.scenes import terrain
from gmljp2_generators.scenes.choosing import Chooser
from gmljp2_generators.scenes.drawing import draw_shared
from gmljp2_generators.scenes.painting import void_mask
from gmljp2_generators.scenes.picture import Colour, Opacity, Picture, SceneBand, alpha_band
from gmljp2_generators.scenes.placement import Site
from gmljp2_generators.scenes.scene import Classification, MetadataPlace, Scene, Version
from gmljp2_generators.scenes.truth import Truth
from gmljp2_generators.scenes.zoned import HARZ_TILE, draw_zoned_tile
from gmljp2_reference.codestream.parameters import Coding, Component

Compression: TypeAlias = Literal["none", "packbits", "lzw"]

HARZ_TM32 = Site(3044, "611000.1", "5740999.9", "0.2", "0.2")
VIENNA_TM33 = Site(3045, "601012.5", "5340987.5", "25", "25")
VOID_HEIGHT = -9999
PRECINCTS = ((7, 7),)
_ON_REFERENCE_SYSTEMS = {"oi": ("TG2", "REC10", "A.2.1", "A.2.2", "A.2.3"), "el": ("A.2.1", "A.2.2", "A.2.4")}
_TIFF_COLOURS: dict[Colour, Colour] = {"sycc": "rgb", "icc-rgb": "rgb", "icc-grey": "grey"}


@dataclass(frozen=True, kw_only=True)
class RasterScene(Scene):
    """An INSPIRE orthoimage, or elevation, which is always a TIFF of floats with one or two `surfaces`.

    `coverage` says how the GML comes: named by `--gml`, as the path to judge with the raster beside it, as the
    first part of a message, or not at all. A TIFF has no GMLJP2, holds `geojp2` as its own tags, and holds an
    opacity codestream as a mask. `rows_first` orders the grid's axes as the TIFF tables do. A valid scene has
    one whole image on a rectified grid, no markings, no `version` but 1.0, no sign, and 8 or 16 `bits`.
    """

    site: Site = HARZ_TILE
    alpha_bits: int | None = 1
    coding: Coding = Coding(precincts=PRECINCTS)  # noqa: RUF009 - it is frozen
    version: Version | None = None
    geojp2: Literal["area", "point"] | None = "area"
    metadata: MetadataPlace | None = None
    classification: Classification | None = None
    theme: Literal["oi", "el"] = "oi"
    container: Literal["jp2", "tiff", "inline"] = "jp2"
    surfaces: Literal[1, 2] = 1
    integers: bool = False  # a fault's way to store heights
    coverage: Literal["option", "path", "message"] | None = "option"
    collection: bool = False
    edition: Literal["3.0", "4.0", "5.0"] = "4.0"
    # TIFF only
    rows_first: bool = False
    byte_order: Literal["<", ">"] = "<"
    compression: Compression = "none"
    rows_per_strip: int = 8

    @property
    def format(self) -> Literal["jp2", "tiff", "inline"]:
        return "tiff" if self.theme == "el" and self.container == "jp2" else self.container

    @property
    def raster_name(self) -> str:
        return f"{self.name}.{'tif' if self.format == 'tiff' else 'jp2'}"

    @property
    def media_type(self) -> str:
        return f"image/{self.format}"

    @property
    def has_coverage(self) -> bool:
        return self.coverage is not None or self.format == "inline"

    @property
    def has_gmljp2(self) -> bool:
        return super().has_gmljp2 and self.format == "jp2"

    @property
    def has_geojp2(self) -> bool:
        return super().has_geojp2 and self.format != "inline"

    @property
    def floats(self) -> bool:
        return self.theme == "el" and not self.integers

    @property
    def stored_opacity(self) -> Opacity:
        """JPEG 2000 has only the channel, and not with a palette. Elsewhere only RGB has the channel."""
        if self.format == "jp2":
            return "none" if self.opacity == "none" or self.colour == "palette" else "channel"
        if (self.opacity, _TIFF_COLOURS.get(self.colour, self.colour), self.theme) == (
            "channel",
            "rgb",
            "oi",
        ):
            return "channel"
        return "none" if self.opacity == "none" or self.format == "inline" else "codestream"

    @property
    def picture(self) -> Picture:
        return self.pictures[0]

    @property
    def bands(self) -> tuple[SceneBand, ...]:
        """Those of the codestream, or of the first IFD."""
        return self.streams[0].bands

    def paint(self, width: int, height: int, seed: int) -> Picture:
        if self.format == "jp2":
            return super().paint(width, height, seed)
        voids, opacity = void_mask(width, height), self.stored_opacity
        plain = replace(
            self, colour=_TIFF_COLOURS.get(self.colour, self.colour), alpha_bits=None, feathered=False
        )
        picture = self._heights(seed) if self.theme == "el" else Scene.paint(plain, width, height, seed)
        if opacity == "codestream":
            return replace(picture, opacity=opacity, alpha=alpha_band(voids, 1))
        if (opacity, self.format) != ("channel", "tiff"):
            return picture
        # TIFF's associated alpha is premultiplied.
        bands = (replace(band, samples=np.where(voids, 0, band.samples)) for band in picture.bands)
        return replace(picture, bands=tuple(bands))

    @property
    def _height_coding(self) -> terrain.HeightCoding:
        component = Component(32) if self.floats else Component(max(self.bits, 16), signed=True)
        nil = int(np.float32(VOID_HEIGHT).view(np.uint32)) if self.floats else VOID_HEIGHT
        return terrain.HeightCoding(component, "m", self.floats, None if self.opacity == "none" else nil)

    def _heights(self, seed: int) -> Picture:
        size, nil = (self.width, self.height), None if self.opacity == "none" else str(VOID_HEIGHT)
        heights = np.where(void_mask(*size) & bool(nil), VOID_HEIGHT, terrain.slope(*size, seed) / 8)
        samples = heights.astype("<f4").view("<u4") if self.floats else heights
        band = SceneBand("height", self._height_coding.component, samples.astype(np.int64), "m", nil)
        other = replace(band, name="earlier_height", samples=band.samples[::-1])
        return Picture(*size, "grey", (band, other)[: self.surfaces])

    def truth(self) -> Truth:
        """Of the raster alone, which is the file that `raster` names."""
        truth = super().truth()
        image, layer = truth["images"][0], truth["layers"][0]
        if self.floats:
            image["components"] = [{"bits": 32, "signed": True, "float": True} for _ in self.bands]
        if self.theme == "el":
            image["elevation"] = self._height_coding.truth(
                self.picture, self.placement, located=self.has_geojp2
            )
        if layer["opacity"] == "codestream":
            layer["opacity"], layer["codestreams"] = "mask", [0]
        in_document = self.format == "inline" or self.coverage == "message"
        return {"raster": None if in_document else self.raster_name, **truth, "images": [image]}

    def features(self) -> frozenset[str]:
        own = {
            f"format:{self.format}": True,
            f"coverage:{'path' if self.format == 'inline' else self.coverage}": self.has_coverage,
            "zoned-grid": self.site.designator is not None,
        }
        if self.format == "jp2":
            return super().features() | {trait for trait, present in own.items() if present}
        is_tiff = self.format == "tiff"
        own |= {
            f"colour:{self.picture.colour}": True,
            f"bits:{self.bands[0].component.bits}": True,
            "float": self.floats,
            "opacity:channel": self.picture.opacity == "channel",
            "opacity:mask": self.picture.opacity == "codestream",
            f"epsg:{self.site.epsg}": self.has_geojp2,
            f"geotiff:{self.geojp2}": self.has_geojp2,
            "rotated": self.placement.rotation != 0,
            f"compression:{self.compression}": is_tiff,
            "big-endian": is_tiff and self.byte_order == ">",
        }
        return frozenset(trait for trait, present in own.items() if present)

    @property
    def _is_located(self) -> bool:
        return self.has_coverage or self.has_geojp2 or self.has_gmljp2

    def unchecked(self) -> frozenset[str]:
        endings = () if self._is_located else _ON_REFERENCE_SYSTEMS[self.theme]
        return frozenset(f"INSPIRE-{self.theme.upper()}-{ending}" for ending in endings)

    def warnings(self, profile: str) -> frozenset[str]:
        if self.theme == "el":
            return frozenset()
        picture, jp2, tiff = self.picture, self.format == "jp2", self.format == "tiff"
        reasons = {
            "INSPIRE-OI-REC10": self._is_located and self.site.designator is None,
            "INSPIRE-OI-REC36": tiff and picture.colour == "multispectral",
            "INSPIRE-OI-REC38": jp2 and picture.alpha is not None and picture.alpha.component.bits > 1,
            "INSPIRE-OI-REC39": jp2 and self.coding.precincts is None,
            "INSPIRE-OI-TABLE10": tiff
            and self.compression == "packbits"
            and picture.colour not in ("grey", "palette"),
        }
        return frozenset(rule for rule, warns in reasons.items() if warns)

    def without_warnings(self) -> Self:
        return replace(
            self,
            site=self.site if self.site.designator or self.theme == "el" else HARZ_TILE,
            colour="rgb" if self.colour == "multispectral" else self.colour,
            alpha_bits=1,
            coding=replace(self.coding, precincts=self.coding.precincts or PRECINCTS),
            compression="lzw" if self.compression == "packbits" and self.theme == "oi" else self.compression,
        )


def _draw_site(choose: Chooser) -> Site:
    if choose.integer(0, 2) < 2:
        return draw_zoned_tile(choose)
    step = choose.pick(("0.2", "0.5", "25"))
    east, north = choose.integer(350_000, 650_000), choose.integer(4_500_000, 7_000_000)
    return Site(choose.integer(3040, 3049), str(east), str(north), step, step)


def draw_orthoimage(choose: Chooser) -> RasterScene:
    """In JPEG 2000."""
    shared = draw_shared(choose, "envelope feathered")
    shared["coding"] = replace(shared["coding"], rsiz=2, precincts=choose.pick((PRECINCTS, ((4, 5),), None)))
    return RasterScene(
        **shared,
        colour=choose.pick(("grey", "rgb", "palette", "bilevel", "multispectral", "sycc", "icc-rgb")),
        bits=choose.pick((8, 16)),
        opacity=choose.pick(("none", "none", "channel", "codestream")),
        site=_draw_site(choose),
        rotation=choose.pick((0, 0, 16)),
        coverage=choose.pick(("option", "option", "path", "message", None)),
        collection=choose.flag(),
        edition=choose.pick(("4.0", "3.0")),
        version=choose.pick((None, "1.0")),
    )


def draw_tiff_orthoimage(choose: Chooser) -> RasterScene:
    return replace(
        draw_orthoimage(choose),
        container="tiff",
        rows_first=choose.flag(),
        byte_order=choose.pick(("<", ">")),
        compression=choose.pick(("none", "lzw", "packbits")),
        rows_per_strip=choose.pick((8, 1, 5, 1000)),
    )


def draw_elevation(choose: Chooser) -> RasterScene:
    return replace(
        draw_tiff_orthoimage(choose),
        theme="el",
        surfaces=choose.pick((1, 2)),
        edition=choose.pick(("5.0", "4.0", "3.0")),
    )
