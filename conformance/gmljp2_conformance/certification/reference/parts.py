"""The reference's reading of a window, and of a reduced resolution."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from gmljp2_conformance.certification.protocol.reading import Image, Reading
from gmljp2_conformance.certification.reference.reader import (
    as_elevation,
    coverages_by_codestream,
    holds_heights,
    image_of,
    read_file,
)
from gmljp2_reference.boxes.file import jp2_file
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.io.source import FileSource
from gmljp2_reference.read.description import place_of
from gmljp2_reference.read.rendering import Renderer
from gmljp2_reference.read.windows import Part, area_of
from gmljp2_reference.tiff.file import is_tiff


def read_window(path: Path, profile: str, window: Sequence[int], **companions: str) -> Reading:
    with FileSource(path) as source:
        if not is_tiff(source):
            return _decoded(path, profile, 0, window)
    column, row, width, height = window
    image = read_file(path, profile, **companions).images[0]
    area = slice(row, row + height), slice(column, column + width)
    mask = None if image.mask is None else image.mask[area]
    cut = replace(image, samples=[band[area] for band in image.samples], mask=mask)
    return Reading([_moved(cut, Part(column, row, 1, 1))])


def read_reduced(path: Path, profile: str, reduce: int) -> Reading:
    return _decoded(path, profile, reduce, None)


def _decoded(path: Path, profile: str, reduce: int, window: Sequence[int] | None) -> Reading:
    """No more of the first layer than is asked for."""
    with FileSource(path) as source, Delivery(source, profile) as delivery:
        file, placed = jp2_file(delivery), coverages_by_codestream(delivery)
        renderer, index = Renderer(file.images, file.layers[0], reduce), file.layers[0].codestreams[0]
        area, part = renderer.locate(index, area_of(window))
        image = image_of(renderer.read(area), place_of(file, index, placed.get(index)), None)
        if holds_heights(profile, placed.values()):
            image = as_elevation(image, path, 0, window=window, reduce=reduce)
    return Reading([_moved(image, part)])


def _moved(image: Image, part: Part) -> Image:
    whole = image.geotransform
    return replace(image, geotransform=whole and list(part.geotransform(whole)), corners=None)
