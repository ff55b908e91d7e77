"""A surface's decoded samples, and which of them are voids."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gmljp2_reference.gml.voids import void_values
from gmljp2_reference.model.elevation import Band
from gmljp2_reference.read.rendering import RenderedLayer, Samples

_MAGNITUDE, _INFINITY = 0x7FFFFFFF, 0x7F800000


def samples_of(rendered: RenderedLayer, band: Band) -> Samples:
    return rendered.channels[rendered.numbers.index(band.number)].samples


def as_floats(samples: Samples) -> NDArray[np.float32]:
    return samples.astype(np.uint32).view(np.float32)


def numbers_of(rendered: RenderedLayer, band: Band) -> Samples | NDArray[np.float32]:
    """What the samples stand for, in the band's unit."""
    samples = samples_of(rendered, band)
    return as_floats(samples) if band.holds_floats else samples


def lies_within(numbers: NDArray[Any], spans: Iterable[tuple[float, float]]) -> NDArray[np.bool_]:
    """The ends of a span are rounded as floats are stored."""
    within = np.zeros(numbers.shape, np.bool_)
    with np.errstate(over="ignore"):
        for low, high in spans:
            within |= (low <= numbers) & (numbers <= high)
    return within


def holds_void_value(samples: Samples, band: Band) -> NDArray[np.bool_]:
    """A NaN is no height, whether or not the range type lists it."""
    voids = np.zeros(samples.shape, np.bool_)
    for value in void_values(band.field).samples:
        voids |= samples == value
    if band.holds_floats:
        voids |= (samples & _MAGNITUDE) > _INFINITY
    return voids
