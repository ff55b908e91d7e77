"""Scenes as large as real products.

Their ground is a patchwork of plain fields, each with a tone of its own and a patch of grain. So no part of an
image can be told from another, and yet most code-blocks are empty, which makes them quick to code.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gmljp2_generators.scenes.elevation import EsmScene
from gmljp2_generators.scenes.inspire import RasterScene
from gmljp2_generators.scenes.painting import noise
from gmljp2_generators.scenes.picture import Picture
from gmljp2_generators.scenes.scene import Scene

_FIELD, _GRAIN = 512, 96
_SMALL = (24, 16)
_HEIGHTS = (-412, 4807)  # metres


def patchwork(width: int, height: int, low: int, high: int, seed: int) -> NDArray[Any]:
    """Samples from `low` to `high`, in the narrowest type that holds them."""
    samples = np.empty((height, width), np.min_scalar_type(-max(high + 1, -low) if low < 0 else high))
    draws = noise(-(-width // _FIELD), -(-height // _FIELD), seed)
    for (row, column), draw in np.ndenumerate(draws):
        field = samples[row * _FIELD :, column * _FIELD :][:_FIELD, :_FIELD]
        field[:] = low + draw % (high - low + 1)
        top, left = (draw // 7 % max(1, side - _GRAIN) for side in field.shape)
        patch = field[top : top + _GRAIN, left : left + _GRAIN]
        patch[:] = low + noise(patch.shape[1], patch.shape[0], int(draw)) % (high - low + 1)
    return samples


def _enlarged(small: Picture, width: int, height: int, seed: int, *, floats: bool = False) -> Picture:
    """The same bands, filled with patchworks."""
    bands = []
    for index, band in enumerate(small.bands):
        low, high = _HEIGHTS if band.unit == "m" else (band.component.lowest, band.component.highest)
        samples = patchwork(width, height, low, high, seed + 37 * index)
        bands.append(replace(band, samples=samples.astype("<f4").view("<u4") if floats else samples))
    return replace(small, width=width, height=height, bands=tuple(bands))


@dataclass(frozen=True, kw_only=True)
class LargeScene(Scene):
    """An opaque image, with `further_bands` beyond those of its colour."""

    further_bands: int = 0

    def paint(self, width: int, height: int, seed: int) -> Picture:
        small = super().paint(*_SMALL, seed)
        numbers = range(len(small.bands) + 1, len(small.bands) + 1 + self.further_bands)
        further = (replace(small.bands[0], name=f"band_{number}") for number in numbers)
        return _enlarged(replace(small, bands=(*small.bands, *further)), width, height, seed)


@dataclass(frozen=True, kw_only=True)
class LargeEsmScene(EsmScene):
    """Heights in metres, without voids."""

    def paint(self, width: int, height: int, seed: int) -> Picture:
        return _enlarged(super().paint(*_SMALL, seed), width, height, seed, floats=self.storage.floats)


@dataclass(frozen=True, kw_only=True)
class LargeRasterScene(RasterScene):
    """An INSPIRE raster without voids."""

    def paint(self, width: int, height: int, seed: int) -> Picture:
        small = RasterScene.paint(replace(self, width=_SMALL[0], height=_SMALL[1]), *_SMALL, seed)
        return _enlarged(small, width, height, seed, floats=self.floats)
