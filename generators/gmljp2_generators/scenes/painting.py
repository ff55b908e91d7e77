"""Paints a small aerial view in integer arithmetic, so that its samples are the same everywhere.

A letter F stands near the top left corner, a river runs down to the right and a pond lies at the
lower left: any flip, transposition, band swap or shift of one pixel shows.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from gmljp2_reference.codestream.parameters import Component

Plane: TypeAlias = NDArray[np.int64]
Mask: TypeAlias = NDArray[np.bool_]

# Red, green, blue and near infrared. No kind of ground is black: that is left for chroma keys.
GROUND = np.array(
    [
        (0, 0, 0, 0),  # void
        (86, 140, 62, 200),  # meadow
        (196, 178, 96, 150),  # stubble
        (40, 88, 48, 230),  # wood
        (140, 104, 72, 110),  # ploughed
        (48, 96, 190, 20),  # water
        (150, 150, 156, 90),  # road
        (250, 250, 240, 180),  # the letter
        (220, 40, 36, 130),  # roof
    ],
    dtype=np.int64,
)
VOID, WATER, ROAD, LETTER, ROOF = 0, 5, 6, 7, 8
_FIELD_KINDS = 4


def noise(width: int, height: int, seed: int) -> Plane:
    """31 scrambled bits for each pixel."""
    rows, columns = np.indices((height, width), dtype=np.uint64)
    mixed = (columns * 0x9E3779B1 + rows * 0x85EBCA77 + (seed * 0x27D4EB2F + 1) % 2**32) & 0xFFFFFFFF
    for multiplier in (0x2C1B3C6D, 0x297A2D39):
        mixed = ((mixed ^ (mixed >> 15)) * multiplier) & 0xFFFFFFFF
    return (mixed >> 1).astype(np.int64)


def ground_map(width: int, height: int, seed: int) -> Plane:
    """The kind of ground at each pixel, as an index into `GROUND`."""
    y, x = np.indices((height, width), dtype=np.int64)
    kinds: Plane = 1 + ((x + y // 3 + seed) // 11 * 3 + (y + seed // 7) // 7) % _FIELD_KINDS
    kinds[np.abs(3 * (y - height // 2) * width - (x - width // 2) * height) < 5 * width] = WATER
    kinds[(x - width // 5) ** 2 + (y - 5 * height // 6) ** 2 < (min(width, height) // 7) ** 2] = WATER
    kinds[x == 2 * width // 3] = ROAD
    kinds[(np.abs(x - 5 * width // 6) < 2) & (np.abs(y - height // 5) < 2)] = ROOF
    stroke = max(1, min(width, height) // 14)
    across, down = (x - 2) // stroke, (y - 1) // stroke
    bars = (across == 0) | (down == 0) | ((down == 2) & (across < 3))
    kinds[bars & (across >= 0) & (across < 4) & (down >= 0) & (down < 5)] = LETTER
    return kinds


def void_mask(width: int, height: int) -> Mask:
    """True in a wedge at the lower right corner, as reprojection leaves one."""
    y, x = np.indices((height, width))
    wedge: Mask = 2 * (width - 1 - x) * height + 3 * (height - 1 - y) * width < width * height * 2 // 3
    return wedge


def luminance(red: Plane, green: Plane, blue: Plane) -> Plane:
    return (299 * red + 587 * green + 114 * blue) // 1000


def to_ycc(red: Plane, green: Plane, blue: Plane) -> list[Plane]:
    """sYCC from sRGB, in 8 bits."""
    luma = luminance(red, green, blue)
    return [luma, 128 + (blue - luma) * 1000 // 1772, 128 + (red - luma) * 1000 // 1402]


def to_depth(tones: Plane, component: Component, seed: int) -> Plane:
    """Stretch 8-bit tones over a component's range, with grain so that the lowest bits matter."""
    height, width = tones.shape
    top = (1 << component.bits) - 1
    grain = noise(width, height, seed) % max(1, min(top // 64, 8))
    samples: Plane = np.minimum((tones * top + 127) // 255 + grain, top)
    return samples + component.lowest
