"""What a report draws of a wrong reading: the two images, and the two footprints."""

from base64 import b64encode
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from imagecodecs import png_encode

from gmljp2_conformance.certification.grading import ground
from gmljp2_conformance.certification.grading.reader import paired
from gmljp2_conformance.certification.protocol.outcomes import Check, Outcome
from gmljp2_conformance.certification.protocol.rasters import Band
from gmljp2_conformance.certification.protocol.reading import Image, Reading
from gmljp2_conformance.certification.tasks.expected import ExpectedLayer, as_stored
from gmljp2_corpus.manifest import Case

_LONGEST_SIDE = 64


def pictures(case: Case, reading: Reading, checks: Iterable[Check]) -> dict[str, Any]:
    """Of the first image that a failing check names."""
    evidence: dict[str, Any] = {}
    pairs = paired(case, reading)
    for check in reversed([check for check in checks if check.outcome == Outcome.WRONG and pairs]):
        image, layer = next((p for p in pairs if check.message.startswith(f"image {p[1].index}:")), pairs[0])
        if check.aspect in ("samples", "colour", "voids", "opacity"):
            evidence["thumbnails"] = _thumbnails(image, layer)
        elif check.aspect in ("position", "crs"):
            evidence["footprints"] = {
                "expected": _footprint(layer.image["epsg"], ground.true_corners(layer.image)),
                "actual": _footprint(ground.epsg_of(image), ground.read_corners(image, layer.image)),
            }
    return evidence


def _footprint(epsg: int | None, corners: ground.Corners | None) -> dict[str, Any] | None:
    return (
        {"epsg": epsg, "corners": corners.tolist()}
        if corners is not None and np.isfinite(corners).all()
        else None
    )


def _thumbnails(image: Image, layer: ExpectedLayer) -> dict[str, str | None]:
    stored = layer.stored
    indexed = stored.palette is not None and len(image.colours) < len(stored.channels)
    true = (
        stored.colour_components if indexed else stored.channels if image.colour == "sycc" else stored.shown
    )
    read = [whole if (whole := as_stored(b, floats=layer.floats)) is not None else b for b in image.colours]
    scale = (min(float(band.min()) for band in true[:3]), max(float(band.max()) for band in true[:3]))
    return {
        "expected": _png(true, None if stored.opacity is None else np.equal(stored.opacity, 0), scale),
        "actual": _png(read, image.voids(), scale) if read else None,
    }


def _png(bands: Sequence[Band], voids: Band | None, scale: tuple[float, float]) -> str:
    shape = bands[0].shape
    shown = (
        list(bands[:3]) if len(bands) >= 3 and all(b.shape == shape for b in bands[:3]) else [bands[0]] * 3
    )
    step = -(-max(shape) // _LONGEST_SIDE)
    tones = (np.stack([band[::step, ::step] for band in shown], -1) - scale[0]) / (scale[1] - scale[0] or 1)
    opaque = ~voids if voids is not None and voids.shape == shape else np.ones(shape, bool)
    pixels = np.dstack([np.nan_to_num(tones).clip(0, 1), opaque[::step, ::step]])
    return b64encode(png_encode(np.ascontiguousarray(pixels * 255, np.uint8))).decode()
