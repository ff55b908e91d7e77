"""Shapes a small terrain in integer arithmetic, so that its samples are the same everywhere.

A summit stands left of the middle, a valley runs down to the right and a hollow at the lower left lies below
the datum: any flip, transposition or lost sign shows.
"""

import numpy as np

from gmljp2_generators.scenes.painting import Mask, Plane, noise, void_mask

SCALE = 1 << 20  # `relief` runs from 0 to this


def relief(width: int, height: int, seed: int) -> Plane:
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


def between(shape: Plane, low: int, high: int) -> Plane:
    return low + shape * (high - low) // SCALE


def voids(width: int, height: int) -> Mask:
    """A wedge at the lower right, and one post alone."""
    mask = void_mask(width, height)
    mask[height // 2, width // 2] = True
    return mask
