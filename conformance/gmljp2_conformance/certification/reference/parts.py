"""The reference's reading of a window, and of a reduced resolution."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from gmljp2_conformance.certification.protocol.reading import Image, Reading
from gmljp2_conformance.certification.reference.layers import stored_layers
from gmljp2_conformance.certification.reference.reader import read_file


def read_window(path: Path, profile: str, window: Sequence[int], **companions: str) -> Reading:
    column, row, width, height = window
    image, area = (
        read_file(path, profile, **companions).images[0],
        (slice(row, row + height), slice(column, column + width)),
    )
    mask = None if image.mask is None else image.mask[area]
    cut = replace(image, samples=[band[area] for band in image.samples], mask=mask)
    return Reading([_moved(cut, column, row, 1, 1)])


def read_reduced(path: Path, profile: str, reduce: int) -> Reading:
    """It covers the same ground as the whole."""
    image, layer = read_file(path, profile).images[0], stored_layers(path, reduce)[0]
    (height, width), (rows, columns) = image.samples[0].shape, layer.channels[0].shape
    reduced = replace(image, samples=layer.channels, mask=layer.opacity)
    return Reading([_moved(reduced, 0, 0, width / columns, height / rows)])


def _moved(image: Image, column: int, row: int, across: float, down: float) -> Image:
    """With its outer corner at that pixel's, and its pixels so many times as wide and as high."""
    if image.geotransform is None:
        return replace(image, corners=None)
    axes = (image.geotransform[:3], image.geotransform[3:])
    terms = [term for at, c, r in axes for term in (at + column * c + row * r, c * across, r * down)]
    return replace(image, geotransform=terms, corners=None)
