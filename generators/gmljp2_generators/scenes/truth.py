"""The answers that go into a manifest, taken from the scene alone. docs/corpus.md describes the form."""

from hashlib import sha256
from typing import Any, Literal, NotRequired, TypedDict

import numpy as np
from numpy.typing import NDArray

from gmljp2_generators.scenes.picture import Colour, Opacity, Picture, SceneBand
from gmljp2_generators.scenes.placement import Placement

_HASHED_AT_ONCE = 1 << 20  # samples


class Probe(TypedDict):
    """One pixel whose answers are spelt out."""

    column: int
    row: int
    x: NotRequired[float]  # of its centre, east first; absent if the file is not georeferenced
    y: NotRequired[float]
    samples: NotRequired[list[int]]  # one for each component; absent if any is subsampled


class HeightProbe(Probe):
    """One post of an elevation component."""

    height: float | None  # in metres, upwards; None at a void
    void: bool


class ElevationTruth(TypedDict):
    """What the samples of one elevation component stand for."""

    component: int  # its index in the image
    unit: str  # of a sample: m, cm or mm
    is_depth: bool  # the samples count downwards
    encoding: str  # such as int16 or float32
    vertical_crs: int | None  # an EPSG code; 32767 if the file defines its own, None if it names none
    nil: int | None  # the sample of a void
    probes: list[HeightProbe]


class ComponentTruth(TypedDict):
    """The type of a component's samples. Wherever the truth gives a float sample, it gives its 32 bits."""

    bits: int
    signed: bool
    float: NotRequired[bool]  # only in a TIFF of floats


class ImageTruth(TypedDict):
    """One codestream, or the first IFD of a TIFF."""

    width: int
    height: int
    components: list[ComponentTruth]
    epsg: int | None  # None if the file is not georeferenced
    geotransform: list[float] | None  # GDAL's six numbers; None unless the grid is rectified
    digests: list[str]  # the `digest` of each component
    probes: list[Probe]
    elevation: NotRequired[list[ElevationTruth]]


class LayerTruth(TypedDict):
    """One picture, as a reader shows it."""

    codestreams: list[int]  # indices into `images`
    colour: Colour
    opacity: Opacity | Literal["mask"]  # how voids are stored; `mask` is a TIFF's second IFD
    channel_digests: list[str]  # the `digest` of each colour channel, after the palette
    transparent_digest: str | None  # the `digest` of a plane that is 1 where a pixel is transparent
    transparent_pixels: int
    opacity_digest: NotRequired[str]  # the `digest` of the opacity, where some pixels are partly opaque


class MarkingsTruth(TypedDict, total=False):
    """What the IPR box and the metadata say. A legal oddity may state other values than its scene."""

    classification: str | None
    authority: str | None  # IPR_MGMT_TYPE
    releasable_to: list[str]  # IPR_PROTECTION
    title: str | None


class Truth(MarkingsTruth):
    """All that a reader must find in a file. A manifest gives only the `images` of a broken case."""

    images: list[ImageTruth]
    layers: NotRequired[list[LayerTruth]]
    tolerance: NotRequired[int]  # the error that lossy coding may leave in a sample
    raster: NotRequired[str | None]  # INSPIRE: the file described; None if it is inside a document


def digest(samples: NDArray[Any]) -> str:
    """SHA-256 of the samples, row by row, each as a little-endian signed 64-bit integer."""
    found = sha256()
    for rows in np.array_split(np.atleast_1d(samples), 1 + samples.size // _HASHED_AT_ONCE):
        found.update(np.ascontiguousarray(rows, dtype="<i8").tobytes())
    return found.hexdigest()


def probe_pixels(placement: Placement) -> list[tuple[int, int]]:
    """The four corners, a pixel of the letter and one of the roof, as column and row."""
    width, height = placement.width, placement.height
    right, bottom = width - 1, height - 1
    pixels = [(0, 0), (right, 0), (0, bottom), (right, bottom), (2, 1), (5 * width // 6, height // 5)]
    return list(dict.fromkeys((min(column, right), min(row, bottom)) for column, row in pixels))


def probe_at(placement: Placement, column: int, row: int, *, located: bool) -> Probe:
    x, y = map(float, placement.position(column, row))
    return {"column": column, "row": row, "x": x, "y": y} if located else {"column": column, "row": row}


def image_truth(bands: tuple[SceneBand, ...], placement: Placement, *, located: bool) -> ImageTruth:
    probes = [probe_at(placement, *pixel, located=located) for pixel in probe_pixels(placement)]
    if all(band.component.dx == band.component.dy == 1 for band in bands):
        for probe in probes:
            probe["samples"] = [int(band.samples[probe["row"], probe["column"]]) for band in bands]
    return {
        "width": placement.width,
        "height": placement.height,
        "components": [{"bits": band.component.bits, "signed": band.component.signed} for band in bands],
        "epsg": placement.site.epsg if located else None,
        "geotransform": placement.geotransform() if located else None,
        "digests": [digest(band.samples) for band in bands],
        "probes": probes,
    }


def layer_truth(picture: Picture, first_codestream: int) -> LayerTruth:
    transparent = picture.transparent()
    truth: LayerTruth = {
        "codestreams": [first_codestream + index for index in range(len(picture.codestreams()))],
        "colour": picture.colour,
        "opacity": picture.opacity,
        "channel_digests": [digest(channel) for channel in picture.channels()],
        "transparent_digest": None if transparent is None else digest(transparent),
        "transparent_pixels": 0 if transparent is None else int(transparent.sum()),
    }
    if picture.alpha is not None and picture.is_translucent:
        truth["opacity_digest"] = digest(picture.alpha.samples)
    return truth
