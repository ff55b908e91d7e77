"""Shapes terrains in integer arithmetic, so that their samples are the same everywhere, and gives their truth."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from gmljp2_generators.scenes.painting import Mask, Plane, ground_map, noise, void_mask
from gmljp2_generators.scenes.picture import Picture
from gmljp2_generators.scenes.placement import Placement
from gmljp2_generators.scenes.truth import ElevationTruth, HeightProbe, probe_at, probe_pixels
from gmljp2_reference.codestream.parameters import Component

PER_METRE = {"m": 1, "cm": 100, "mm": 1000}
SCALE = 1 << 20  # `relief` runs from 0 to this


def relief(width: int, height: int, seed: int) -> Plane:
    """A summit, a valley and a hollow below the datum: any flip, transposition or lost sign shows."""
    y, x = np.indices((height, width), dtype=np.int64)
    east, south = 1024 * x // width, 1024 * y // height

    def mound(at_east: int, at_south: int, radius: int) -> Plane:
        inside: Plane = np.maximum(0, radius**2 - (east - at_east) ** 2 - (south - at_south) ** 2)
        return inside**2 // radius**2

    valley = np.minimum(np.abs(3 * south - east - 1200 - seed % 200), 400)
    ground = 3 * mound(380 + seed % 90, 260, 330) + 2 * mound(850, 300, 200) - 4 * mound(150, 880, 260)
    ground += 150 * valley + noise(width, height, seed) % 9000
    ground -= ground.min()
    shaped: Plane = ground * SCALE // max(int(ground.max()), 1)
    return shaped


def slope(width: int, height: int, seed: int) -> Plane:
    """A slope that falls below sea level, in eighths of a metre, so that every height is an exact float."""
    rows, columns = np.indices((height, width), dtype=np.int64)
    eighths: Plane = 61 * columns - 37 * rows + 8 * ground_map(width, height, seed)
    return eighths


def between(shape: Plane, low: int, high: int) -> Plane:
    return low + shape * (high - low) // SCALE


def voids(width: int, height: int) -> Mask:
    """A wedge at the lower right, and one post alone."""
    mask = void_mask(width, height)
    mask[height // 2, width // 2] = True
    return mask


class HeightCoding(NamedTuple):
    """The way in which samples stand for heights. A float stands as its bits, read as an unsigned integer."""

    component: Component
    unit: str
    floats: bool
    nil: int | None
    vertical_crs: int | None = None
    is_depth: bool = False

    def metres(self, sample: int) -> float:
        """The height that a sample stands for, upwards."""
        sign = -1 if self.is_depth else 1
        if self.floats:
            return sign * float(np.array(sample, np.uint32).view(np.float32)) / PER_METRE[self.unit]
        return float(Fraction(sign * sample, PER_METRE[self.unit]))

    def truth(self, picture: Picture, placement: Placement, *, located: bool) -> list[ElevationTruth]:
        """For each band. The probes are the image's, the least and the greatest sample, and the middle post."""
        integer = f"{'' if self.component.signed else 'u'}int{self.component.bits}"
        hidden, middle = picture.transparent(), (picture.width // 2, picture.height // 2)
        entries: list[ElevationTruth] = []
        for index, band in enumerate(picture.bands):
            void = (band.samples == self.nil) | (False if hidden is None else hidden)
            posts = np.ma.masked_array(band.samples, void)
            extremes = (divmod(int(at), picture.width)[::-1] for at in (posts.argmin(), posts.argmax()))
            probes: list[HeightProbe] = []
            for column, row in dict.fromkeys([*probe_pixels(placement), *extremes, middle]):
                height = None if void[row, column] else self.metres(int(posts[row, column]))
                probe = probe_at(placement, column, row, located=located)
                probes.append({**probe, "height": height, "void": height is None})
            entries.append(
                {
                    "component": index,
                    "unit": self.unit,
                    "is_depth": self.is_depth,
                    "encoding": "float32" if self.floats else integer,
                    "vertical_crs": self.vertical_crs,
                    "nil": self.nil,
                    "probes": probes,
                }
            )
        return entries
