"""The answers that go into a manifest, taken from the scene alone. docs/corpus.md describes the form."""

from hashlib import sha256
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gmljp2_generators.scenes.picture import Band, Picture
from gmljp2_generators.scenes.placement import Placement


def digest(samples: NDArray[Any]) -> str:
    """SHA-256 of the samples, row by row, each as a little-endian signed 64-bit integer."""
    return sha256(np.ascontiguousarray(samples, dtype="<i8").tobytes()).hexdigest()


def probe_pixels(width: int, height: int) -> list[tuple[int, int]]:
    """The four corners, a pixel of the letter and one of the roof, as column and row."""
    right, bottom = width - 1, height - 1
    pixels = [(0, 0), (right, 0), (0, bottom), (right, bottom), (2, 1), (5 * width // 6, height // 5)]
    return list(dict.fromkeys((min(column, right), min(row, bottom)) for column, row in pixels))


def image_truth(bands: tuple[Band, ...], placement: Placement, *, located: bool) -> dict[str, Any]:
    probes = []
    for column, row in probe_pixels(placement.width, placement.height):
        probe: dict[str, Any] = {"column": column, "row": row}
        if located:
            probe["x"], probe["y"] = map(float, placement.position(column, row))
        if all(band.component.dx == band.component.dy == 1 for band in bands):
            probe["samples"] = [int(band.samples[row, column]) for band in bands]
        probes.append(probe)
    return {
        "width": placement.width,
        "height": placement.height,
        "components": [{"bits": band.component.bits, "signed": band.component.signed} for band in bands],
        "epsg": placement.site.epsg if located else None,
        "geotransform": placement.geotransform() if located else None,
        "digests": [digest(band.samples) for band in bands],
        "probes": probes,
    }


def layer_truth(picture: Picture, first_codestream: int) -> dict[str, Any]:
    transparent = picture.transparent()
    return {
        "codestreams": [first_codestream + index for index in range(len(picture.codestreams()))],
        "colour": picture.colour,
        "opacity": picture.opacity,
        "channel_digests": [digest(channel) for channel in picture.channels()],
        "transparent_digest": None if transparent is None else digest(transparent),
        "transparent_pixels": 0 if transparent is None else int(transparent.sum()),
    }
