"""One image's samples, and what a reader must make of them."""

from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

import numpy as np

from gmljp2_generators.scenes import painting
from gmljp2_generators.scenes.painting import Mask, Plane
from gmljp2_reference.codestream.parameters import Component

Colour: TypeAlias = Literal[
    "grey", "rgb", "sycc", "icc-grey", "icc-rgb", "multispectral", "palette", "bilevel"
]
Opacity: TypeAlias = Literal["none", "channel", "codestream", "chroma-key"]

_RGB = ("red", "green", "blue")
BAND_NAMES: dict[Colour, tuple[str, ...]] = {
    "grey": ("panchromatic",),
    "icc-grey": ("panchromatic",),
    "bilevel": ("ink",),
    "palette": ("colour_index",),
    "rgb": _RGB,
    "icc-rgb": _RGB,
    "sycc": ("luma", "blue_chroma", "red_chroma"),
    "multispectral": (*_RGB, "near_infrared"),
}


@dataclass(frozen=True)
class SceneBand:
    """One component of a codestream, and how the rangeType describes it."""

    name: str
    component: Component
    samples: Plane = field(repr=False)
    unit: str = "unity"
    nil: str | None = None
    reference_frame: str | None = None
    constraint_href: str | None = None


@dataclass(frozen=True)
class Picture:
    """One image's samples. `alpha` is the opacity, wherever it is stored; `key` has a value for each channel."""

    width: int
    height: int
    colour: Colour
    bands: tuple[SceneBand, ...]
    opacity: Opacity = "none"
    alpha: SceneBand | None = None
    key: tuple[int, ...] | None = None
    palette: Plane | None = field(default=None, repr=False)

    def codestreams(self) -> list[tuple[SceneBand, ...]]:
        if self.alpha is None:
            return [self.bands]
        return [(*self.bands, self.alpha)] if self.opacity == "channel" else [self.bands, (self.alpha,)]

    def channels(self) -> list[Plane]:
        """The channels other than opacity, after the palette."""
        if self.palette is None:
            return [band.samples for band in self.bands]
        return [column[self.bands[0].samples] for column in self.palette.T]

    def channel_components(self) -> list[Component]:
        return [band.component for band in self.bands] if self.palette is None else [Component(8)] * 3

    @property
    def is_translucent(self) -> bool:
        """Some pixel is neither transparent nor opaque."""
        alpha = self.alpha
        return alpha is not None and not np.isin(alpha.samples, (0, alpha.component.highest)).all()

    def transparent(self) -> Mask | None:
        if self.key is None:
            return None if self.alpha is None else np.equal(self.alpha.samples, 0)
        keyed: Mask = np.logical_and.reduce(
            [c == key for c, key in zip(self.channels(), self.key, strict=True)]
        )
        return keyed


def alpha_band(voids: Mask, bits: int) -> SceneBand:
    return SceneBand("opacity", Component(bits), np.where(voids, 0, (1 << bits) - 1).astype(np.int64))


def feathered(alpha: SceneBand, seed: int) -> SceneBand:
    """Opaque at the top left, and ever fainter from there. No further pixel becomes void."""
    height, width = alpha.samples.shape
    rows, columns = np.indices((height, width))
    faded = np.maximum(rows + columns - 4 - seed % 5, 0) * alpha.component.highest // (width + height)
    return replace(alpha, samples=np.where(alpha.samples, alpha.samples - faded, 0))


def aerial_view(
    width: int,
    height: int,
    colour: Colour,
    components: list[Component],
    opacity: Opacity,
    alpha_bits: int,
    seed: int,
) -> Picture:
    """Paint one band for each of `components`."""
    kinds = painting.ground_map(width, height, seed)
    voids = painting.void_mask(width, height)
    keyed = opacity == "chroma-key"
    palette = painting.GROUND[:, :3] if colour == "palette" else None
    tones, bands = _tones(kinds, colour), []
    for index, (name, component) in enumerate(zip(BAND_NAMES[colour], components, strict=False)):
        samples = painting.to_depth(tones[index], component, seed + index) if palette is None else kinds
        lowest = component.lowest
        nil = str(lowest) if keyed else None
        bands.append(
            SceneBand(name, component, np.where(voids, lowest, samples) if keyed else samples, nil=nil)
        )
    key = (0, 0, 0) if palette is not None else tuple(band.component.lowest for band in bands)
    alpha = alpha_band(voids, alpha_bits) if opacity in ("channel", "codestream") else None
    return Picture(width, height, colour, tuple(bands), opacity, alpha, key if keyed else None, palette)


def _tones(kinds: Plane, colour: Colour) -> list[Plane]:
    red, green, blue, infrared = (column[kinds] for column in painting.GROUND.T)
    if colour == "sycc":
        return painting.to_ycc(red, green, blue)
    if len(BAND_NAMES[colour]) == 1:
        return [painting.luminance(red, green, blue)]
    return [red, green, blue, infrared]
