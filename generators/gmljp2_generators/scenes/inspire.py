"""The truth about one INSPIRE raster and the coverage GML that comes with it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, Self, TypeAlias

import numpy as np

from gmljp2_generators.scenes import painting
from gmljp2_generators.scenes.choosing import Chooser
from gmljp2_generators.scenes.drawing import draw_coding
from gmljp2_generators.scenes.picture import Band, Colour, Picture, alpha_band
from gmljp2_generators.scenes.placement import Placement, Rotation, Site
from gmljp2_generators.scenes.scene import Scene
from gmljp2_generators.scenes.truth import image_truth, layer_truth
from gmljp2_generators.scenes.zoned import HARZ_TILE, ZonedTile, draw_zoned_tile
from gmljp2_reference.codestream.parameters import Coding, Component

Compression: TypeAlias = Literal["none", "packbits", "lzw"]

HARZ_TM32 = Site(3044, "611000.1", "5740999.9", "0.2", "0.2")
VIENNA_TM33 = Site(3045, "601012.5", "5340987.5", "25", "25")
VOID_HEIGHT = -9999
PRECINCTS = ((7, 7),)
_TIFF_COLOURS: dict[Colour, Colour] = {"sycc": "rgb", "icc-rgb": "rgb", "icc-grey": "grey"}


@dataclass(frozen=True, kw_only=True)
class RasterScene:
    """Elevation is always a TIFF of floats. Faults alone set `signed`, `integers`, or `bits` other than 8 and 16.

    `coverage` says how the GML comes: named by `--gml`, as the path to judge with the raster beside it, as the
    first part of a message, or not at all. `geotiff` adds GeoTIFF tags, or a GeoJP2 box; `gmljp2` embeds
    GMLJP2 1.0. `transparent` is an opacity channel in JPEG 2000; in TIFF it is `alpha` or `mask` as it says,
    but only RGB has alpha. `rows_first` orders the grid's axes as the TIFF tables do. `second_band` adds
    another surface to elevation.
    """

    name: str = "image"
    theme: Literal["oi", "el"] = "oi"
    container: Literal["jp2", "tiff", "inline"] = "jp2"
    width: int = 48
    height: int = 32
    seed: int = 0
    colour: Colour = "grey"
    bits: int = 8
    signed: bool = False
    integers: bool = False
    second_band: bool = False
    transparent: Literal["alpha", "mask"] | None = None
    place: ZonedTile | Site = HARZ_TILE
    rotation: Rotation = 0
    geotiff: Literal["area", "point"] | None = "area"
    coverage: Literal["option", "path", "message"] | None = "option"
    collection: bool = False
    edition: Literal["3.0", "4.0", "5.0"] = "4.0"
    envelope: Literal["edges", "centres"] = "edges"
    # JPEG 2000 only
    gmljp2: bool = False
    alpha_bits: int | None = 1
    coding: Coding = Coding(precincts=PRECINCTS)  # noqa: RUF009 - it is frozen
    tolerance: int = 0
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
        return self.gmljp2 and self.format == "jp2"

    @property
    def has_geotiff(self) -> bool:
        return self.geotiff is not None and self.format != "inline"

    @property
    def floats(self) -> bool:
        return self.theme == "el" and not self.integers

    @property
    def site(self) -> Site:
        return self.place.site if isinstance(self.place, ZonedTile) else self.place

    @property
    def designator(self) -> str | None:
        return self.place.designator if isinstance(self.place, ZonedTile) else None

    @property
    def srs_name(self) -> str:
        return f"http://www.opengis.net/def/crs/EPSG/0/{self.site.epsg}"

    @property
    def placement(self) -> Placement:
        """The zoned grid runs north and east, so `rotation` turns other places only."""
        return Placement(self.site, self.width, self.height, rotation=0 if self.designator else self.rotation)

    @property
    def lists_rows_first(self) -> bool:
        return self.rows_first and self.format == "tiff"

    @cached_property
    def image(self) -> Scene:
        """The raster as a JPEG 2000 scene."""
        colour = self.colour if self.format == "jp2" else _TIFF_COLOURS.get(self.colour, self.colour)
        takes_alpha = colour != "palette" if self.format == "jp2" else colour == "rgb"
        wants_alpha = self.transparent == "alpha" or (self.transparent == "mask" and self.format == "jp2")
        return Scene(
            name=self.name,
            width=self.width,
            height=self.height,
            seed=self.seed,
            colour=colour,
            bits=self.bits,
            signed=self.signed,
            opacity="channel" if wants_alpha and takes_alpha else "none",
            alpha_bits=self.alpha_bits if self.format == "jp2" else None,
            coding=self.coding,
            site=self.site,
            rotation=self.placement.rotation,
            envelope=self.envelope,
            version="1.0" if self.has_gmljp2 else None,
            geojp2=self.geotiff,
            metadata=None,
            classification=None,
        )

    @cached_property
    def picture(self) -> Picture:
        """A TIFF's mask is the `alpha` of a picture whose opacity is `codestream`."""
        picture = self._terrain() if self.theme == "el" else self.image.pictures[0]
        if self.format != "tiff" or self.transparent is None:
            return picture
        voids = painting.void_mask(self.width, self.height)
        if picture.alpha is None:
            return replace(picture, opacity="codestream", alpha=alpha_band(voids, 1))
        # TIFF's associated alpha is premultiplied.
        bands = (replace(band, samples=np.where(voids, 0, band.samples)) for band in picture.bands)
        return replace(picture, bands=tuple(bands))

    @property
    def bands(self) -> tuple[Band, ...]:
        """Those of the codestream, or of the first IFD. A float stands as its bits, read as an unsigned integer."""
        return self.picture.codestreams()[0]

    def _terrain(self) -> Picture:
        """A slope that falls below sea level, in eighths of a metre, so that every height is exact."""
        rows, columns = np.indices((self.height, self.width))
        eighths = 61 * columns - 37 * rows + 8 * painting.ground_map(self.width, self.height, self.seed)
        voided = self.transparent is not None
        heights = np.where(painting.void_mask(self.width, self.height) & voided, VOID_HEIGHT, eighths / 8)
        samples = heights.astype("<f4").view("<u4") if self.floats else heights
        component = Component(32) if self.floats else Component(max(self.bits, 16), signed=True)
        band = Band("height", component, samples.astype(np.int64), "m", str(VOID_HEIGHT) if voided else None)
        other = replace(band, name="earlier_height", samples=band.samples[::-1])
        return Picture(self.width, self.height, "grey", (band, other) if self.second_band else (band,))

    def truth(self) -> dict[str, Any]:
        """Of the raster alone, which is the file that `raster` names."""
        image = image_truth(self.bands, self.placement, located=self.has_geotiff or self.has_gmljp2)
        if self.floats:
            image["components"] = [{"bits": 32, "signed": True, "float": True} for _ in self.bands]
        layer = layer_truth(self.picture, 0) | {"codestreams": [0]}
        if self.picture.opacity == "codestream":
            layer["opacity"] = "mask"
        return {
            "raster": None if self.format == "inline" or self.coverage == "message" else self.raster_name,
            "images": [image],
            "layers": [layer],
            "tolerance": self.tolerance if self.format == "jp2" else 0,
            "classification": None,
        }

    def features(self) -> frozenset[str]:
        own = {
            f"format:{self.format}": True,
            f"coverage:{'path' if self.format == 'inline' else self.coverage}": self.has_coverage,
            "zoned-grid": self.designator is not None,
        }
        if self.format == "jp2":
            shared = replace(self.image, tolerance=self.tolerance).features()
            return shared | {trait for trait, present in own.items() if present}
        is_tiff = self.format == "tiff"
        own |= {
            f"colour:{self.picture.colour}": True,
            f"bits:{self.bands[0].component.bits}": True,
            "float": self.floats,
            "opacity:channel": self.picture.opacity == "channel",
            "opacity:mask": self.picture.opacity == "codestream",
            f"epsg:{self.site.epsg}": self.has_geotiff,
            f"geotiff:{self.geotiff}": self.has_geotiff,
            "rotated": self.placement.rotation != 0,
            f"compression:{self.compression}": is_tiff,
            "big-endian": is_tiff and self.byte_order == ">",
        }
        return frozenset(trait for trait, present in own.items() if present)

    def warnings(self, profile: str) -> frozenset[str]:
        if self.theme == "el":
            return frozenset()
        picture, jp2, tiff = self.picture, self.format == "jp2", self.format == "tiff"
        located = self.has_coverage or self.has_geotiff or self.has_gmljp2
        reasons = {
            "INSPIRE-OI-REC10": located and self.designator is None,
            "INSPIRE-OI-REC36": tiff and picture.colour == "multispectral",
            "INSPIRE-OI-REC38": jp2 and picture.alpha is not None and picture.alpha.component.bits > 1,
            "INSPIRE-OI-REC39": jp2 and self.coding.precincts is None,
            "INSPIRE-OI-TABLE10": tiff
            and self.compression == "packbits"
            and picture.colour not in ("grey", "palette"),
        }
        return frozenset(rule for rule, warns in reasons.items() if warns)

    def quiet(self) -> Self:
        return replace(
            self,
            place=self.place if self.designator or self.theme == "el" else HARZ_TILE,
            colour="rgb" if self.colour == "multispectral" else self.colour,
            alpha_bits=1,
            coding=replace(self.coding, precincts=self.coding.precincts or PRECINCTS),
            compression="lzw" if self.compression == "packbits" and self.theme == "oi" else self.compression,
        )


def _draw_place(choose: Chooser) -> ZonedTile | Site:
    if choose.integer(0, 2) < 2:
        return draw_zoned_tile(choose)
    step = choose.pick(("0.2", "0.5", "25"))
    east, north = choose.integer(350_000, 650_000), choose.integer(4_500_000, 7_000_000)
    return Site(choose.integer(3041, 3047), str(east), str(north), step, step)


def draw_orthoimage(choose: Chooser) -> RasterScene:
    """In JPEG 2000."""
    short = choose.integer(16, 36)
    long = short + choose.integer(6, 24)
    width, height = choose.pick(((long, short), (short, long)))
    coding = replace(draw_coding(choose), rsiz=2, precincts=choose.pick((PRECINCTS, ((4, 5),), None)))
    return RasterScene(
        width=width,
        height=height,
        seed=choose.integer(0, 999),
        colour=choose.pick(("grey", "rgb", "palette", "bilevel", "multispectral", "sycc", "icc-rgb")),
        bits=choose.pick((8, 16)),
        transparent=choose.pick((None, None, "alpha", "mask")),
        place=_draw_place(choose),
        rotation=choose.pick((0, 0, 16)),
        geotiff=choose.pick(("area", "point", None)),
        coverage=choose.pick(("option", "option", "path", "message", None)),
        collection=choose.flag(),
        edition=choose.pick(("4.0", "3.0")),
        envelope=choose.pick(("edges", "centres")),
        gmljp2=choose.flag(),
        alpha_bits=choose.pick((1, None)),
        coding=coding,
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
        second_band=choose.flag(),
        edition=choose.pick(("5.0", "4.0", "3.0")),
    )
