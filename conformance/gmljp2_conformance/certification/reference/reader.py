"""The reference's reading of a raster file, in the terms of the protocol."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from gmljp2_conformance.certification.protocol.documents import DocumentError
from gmljp2_conformance.certification.protocol.rasters import compact, load_raster
from gmljp2_conformance.certification.protocol.reading import Image, Reading
from gmljp2_conformance.certification.reference.corners import corners_of
from gmljp2_conformance.certification.reference.data_sets import as_in_its_data_set
from gmljp2_reference.boxes.file import codestreams, jp2_file
from gmljp2_reference.boxes.part1 import Colour
from gmljp2_reference.codestream.decoder import decode
from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.io.source import FileSource
from gmljp2_reference.io.xml import text_of
from gmljp2_reference.limits import LimitExceeded
from gmljp2_reference.metadata.ipr import highest, ipr_boxes
from gmljp2_reference.metadata.record import Record
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.gmljp2 import gmljp2_file
from gmljp2_reference.model.markings import stated_markings
from gmljp2_reference.model.records import file_metadata
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.read.description import UnreadableFile, describe
from gmljp2_reference.read.heights import ElevationError, read_elevation
from gmljp2_reference.read.rendering import RenderedLayer, render
from gmljp2_reference.tiff.file import is_tiff

# How the reference refuses a file.
REFUSALS = (DecodeError, DocumentError, LimitExceeded, NotApplicable, NotChecked, UnreadableFile, OSError)
_ENUMERATED = {16: "rgb", 17: "grey", 18: "sycc"}


def read_file(path: Path, profile: str, **companions: Any) -> Reading:
    """`companions` are the paths of other files, by the `validate` options that name them."""
    with FileSource(path) as source, Delivery(source, profile, Options(**companions)) as delivery:
        if is_tiff(source):
            raster = load_raster(path)
            image = Image(raster.bands, **raster.said)
            return Reading(
                [as_in_its_data_set(image, delivery) if profile == "inspire-el-dataset" else image]
            )
        try:
            file = jp2_file(delivery)
        except NotApplicable:
            return Reading([Image(decode(source, codestreams(delivery)[0]))])
        described, placed = describe(source)["images"], coverages_by_codestream(delivery)
        images = [
            image_of(layer, described[layer.codestreams[0]], placed.get(layer.codestreams[0]))
            for layer in render(file)
        ]
        if holds_heights(profile, placed.values()):
            images = [as_elevation(image, path, number) for number, image in enumerate(images)]
        return replace(_markings(delivery), images=images)


def holds_heights(profile: str, coverages: Iterable[CoverageImage]) -> bool:
    return profile == "esm" or any(f.reference_frame for placed in coverages for f in placed.coverage.fields)


def coverages_by_codestream(delivery: Delivery) -> dict[int | None, CoverageImage]:
    with suppress(NotApplicable, NotChecked):
        return {placed.codestream: placed for placed in reversed(gmljp2_file(delivery).images)}
    return {}


def records_of(delivery: Delivery, placed: CoverageImage | None = None) -> list[Record]:
    """The metadata in force for one coverage, or for any."""
    with suppress(NotApplicable, NotChecked):
        found = file_metadata(delivery).in_force
        return [each.record for each in found if placed is None or any(p is placed for p in each.coverages)]
    return []


def _label(colour: Colour | None) -> str | None:
    if colour is None:
        return None
    return "icc" if colour.enumerated is None else _ENUMERATED.get(colour.enumerated)


def image_of(layer: RenderedLayer, described: dict[str, Any], placed: CoverageImage | None) -> Image:
    return Image(
        [compact(plane.samples) for plane in layer.channels],
        colour=_label(layer.colour),
        mask=layer.opacity.samples if layer.opacity else None,
        epsg=described["epsg"],
        geotransform=described["geotransform"],
        corners=corners_of(placed) if placed else None,
    )


def as_elevation(image: Image, path: Path, number: int, **part: Any) -> Image:
    try:
        found = read_elevation(path, number, **part)
    except ElevationError:
        return replace(image, unit="unknown")
    floats = found.encoding == "float32"
    return replace(
        image,
        samples=[band.astype(np.uint32).view(np.float32) if floats else band for band in image.samples],
        mask=~found.voids,
        unit=found.unit,
        scale=-1.0 if found.is_depth else 1.0,
        vertical_epsg=found.vertical_crs,
    )


def _markings(delivery: Delivery) -> Reading:
    boxes, records = ipr_boxes(delivery), records_of(delivery)
    markings = [marking for box in boxes for marking in box.classifications]
    marking = highest([*markings, stated_markings(delivery).of_file if records else None])
    return Reading(
        classification=marking[1] if marking else None,
        authority=next((text_of(element) for box in boxes for element in box.authorities), None),
        releasable_to=[code for box in boxes for code in box.releasable_to],
        title=next((record.title for record in records), None),
    )
