"""An ESM delivery: the surfaces in the file, each with the coverage document and the records that describe it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePath, PurePosixPath
from urllib.parse import unquote

from gmljp2_reference.boxes.layers import Channel, Layer
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.delivery.companions import coverage_document, raster_source
from gmljp2_reference.geo.units import Unit, unit_named, unit_text
from gmljp2_reference.gml.coverage import Coverage, find_coverages
from gmljp2_reference.gml.range_type import Field
from gmljp2_reference.gml.references import codestream_named
from gmljp2_reference.metadata.record import Record
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.gmljp2 import Gmljp2File, gmljp2_file
from gmljp2_reference.model.records import Described, Metadata, file_metadata
from gmljp2_reference.outcomes import NotChecked, needed

_ABOUT_ELEVATIONS = re.compile("accura|uncertain|error|quality|deviation|precision", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Band:
    """One channel of elevations. `number` counts in the layer; `field` is None where no range type describes it."""

    number: int
    channel: Channel
    field: Field | None

    @property
    def unit(self) -> Unit | None:
        return unit_of(self.field)

    @property
    def holds_floats(self) -> bool:
        return self.field is not None and self.field.holds_floats

    def __str__(self) -> str:
        return f"the field {self.field.name!r}" if self.field else f"component {self.channel.component}"


@dataclass(frozen=True)
class Surface:
    """A coverage of the file that is more than opacity. `stated` is the same in the ESM coverage document."""

    file: Gmljp2File
    image: CoverageImage
    stated: CoverageImage | None

    @cached_property
    def layer(self) -> Layer:
        index = self.image.codestream
        return needed(
            None if index is None else self.file.jp2.first_layer_of.get(index),
            "the coverage's codestream is missing, or in no layer",
        )

    @cached_property
    def bands(self) -> list[Band]:
        """GMLJP2 1.0 has no range type, so there the coverage document's stands in."""
        describing = self.stated if self.file.version == "1.0" and self.stated else self.image
        return self.bands_by(describing.coverage.fields)

    def bands_by(self, fields: Sequence[Field]) -> list[Band]:
        """Fields may count the opacity or leave it out. Those that hold no elevations are left out."""
        channels = needed(self.layer.channels, "the codestream's components cannot be read")
        own = [
            number for number, channel in enumerate(channels) if channel.codestream == self.image.codestream
        ]
        data = [number for number in own if number not in self.layer.opacity_channels]
        described = dict(zip(own if len(fields) >= len(own) else data, fields, strict=False))
        bands = [Band(number, channels[number], described.get(number)) for number in data]
        if not fields:
            return bands
        return [band for band in bands if band.field and holds_elevations(band.field)] or bands[:1]

    def paired_fields(self) -> list[tuple[Field, Field]]:
        """Each elevation field of the coverage document with the file's: by name, else by position."""
        if self.stated is None or not self.image.coverage.fields:
            return []
        by_name = {str(band): band for band in self.bands}
        pairs = zip(self.bands_by(self.stated.coverage.fields), self.bands, strict=False)
        fields = ((band.field, by_name.get(str(band), at_position).field) for band, at_position in pairs)
        return [(stated, own) for stated, own in fields if stated and own]

    @property
    def has_mask(self) -> bool:
        return self.layer.has_chroma_key or bool(self.layer.opacity_channels)

    @property
    def records(self) -> list[tuple[Record, bool]]:
        """Those in force, each with whether it describes this surface alone."""
        found = file_metadata(self.file.delivery)
        return self._records_among(found, external=not found.embedded)

    @property
    def overruled_records(self) -> list[tuple[Record, bool]]:
        """Those beside a file that has its own."""
        found = file_metadata(self.file.delivery)
        return self._records_among(found, external=True) if found.embedded else []

    def _records_among(self, found: Metadata, *, external: bool) -> list[tuple[Record, bool]]:
        own = (one for one in found.about(self.image) if (one.place == "external") == external)
        return [(described.record, self._is_alone_in(described)) for described in own]

    def _is_alone_in(self, described: Described) -> bool:
        masks = self.file.jp2.opacity_codestreams
        return all(image is self.image or image.codestream in masks for image in described.coverages)


def unit_of(field: Field | None) -> Unit | None:
    return None if field is None else unit_named(unit_text(field.uom))


def holds_elevations(field: Field) -> bool:
    unit = unit_of(field)
    is_length = unit is not None and unit.kind == "length"
    return field.reference_frame is not None or (is_length and not _ABOUT_ELEVATIONS.search(field.name))


@model
def surfaces(delivery: Delivery) -> tuple[Surface, ...]:
    file = gmljp2_file(delivery)
    coverages = [image for image in file.coverages() if image.codestream not in file.jp2.opacity_codestreams]
    if not coverages:
        raise NotChecked("no coverage describes the elevations")
    stated = _stated_coverages(delivery, coverages)
    return tuple(
        Surface(file, image, _like(file, image, stated.get(image.codestream))) for image in coverages
    )


def _stated_coverages(delivery: Delivery, own: Sequence[CoverageImage]) -> dict[int | None, Coverage]:
    """By codestream. Of a collection of tiles, only the coverages that name this file count."""
    document = coverage_document(delivery)
    found = () if document is None or document.root is None else find_coverages(document.root)
    name = PurePath(raster_source(delivery).name).name
    mine = [coverage for coverage in found if coverage.file and file_name_in(coverage.file.name) == name]
    chosen = mine or (found if len(found) <= len(own) else [])
    named = (codestream_named(coverage.file.name) if coverage.file else None for coverage in chosen)
    known = {image.codestream for image in own}
    return {
        number if number in known else image.codestream: coverage
        for coverage, number, image in zip(chosen, named, own, strict=False)
    }


def file_name_in(reference: str) -> str:
    return PurePosixPath(unquote(reference).removeprefix("file:")).name


def _like(file: Gmljp2File, image: CoverageImage, coverage: Coverage | None) -> CoverageImage | None:
    if coverage is None:
        return None
    crs = next(
        (crs for _, name in coverage.srs_names() if (crs := file.crs_of(name)) and crs.kind != "other"), None
    )
    return CoverageImage(coverage, crs, image.codestream, image.image_size, image.components)
