"""An ESM delivery: the surfaces in the file, each with the coverage document and the records that describe it."""

import re
from collections.abc import Sequence
from functools import cached_property

from gmljp2_reference.boxes.layers import Channel, Layer
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo.crs import USER_DEFINED
from gmljp2_reference.geo.units import Unit
from gmljp2_reference.gml.range_type import Field
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.gmljp2 import Gmljp2File, gmljp2_file
from gmljp2_reference.model.raster import Raster, embedded_rasters
from gmljp2_reference.model.records import Described
from gmljp2_reference.outcomes import needed

# Appendix A.3
VERTICAL_SYSTEMS = {
    4979: "WGS 84 ellipsoidal height",
    5773: "EGM96 height",
    3855: "EGM2008 height",
    5798: "EGM84 height",
    5714: "MSL height",
    5715: "MSL depth",
    USER_DEFINED: "user-defined",
}

_ABOUT_ELEVATIONS = re.compile("accura|uncertain|error|quality|deviation|precision", re.IGNORECASE)


@frozen
class Band:
    """One channel of elevations. `number` counts in the layer; `field` is None where no range type describes it."""

    number: int
    channel: Channel
    field: Field | None

    @property
    def unit(self) -> Unit | None:
        return self.field.unit if self.field else None

    @property
    def holds_floats(self) -> bool:
        return self.field is not None and self.field.holds_floats

    def __str__(self) -> str:
        return f"the field {self.field.name!r}" if self.field else f"component {self.channel.component}"


@frozen
class Surface:
    """A raster of the file that is more than opacity, read as elevations. `image` is its coverage in the file."""

    file: Gmljp2File
    raster: Raster
    image: CoverageImage

    @property
    def stated(self) -> CoverageImage | None:
        """The same in the ESM coverage document."""
        return self.raster.external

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

    def every_band_by(self, fields: Sequence[Field]) -> list[Band]:
        """Fields may count the opacity or leave it out."""
        channels = needed(self.layer.channels, "the codestream's components cannot be read")
        own = [
            number for number, channel in enumerate(channels) if channel.codestream == self.image.codestream
        ]
        data = [number for number in own if number not in self.layer.opacity_channels]
        described = dict(zip(own if len(fields) >= len(own) else data, fields, strict=False))
        return [Band(number, channels[number], described.get(number)) for number in data]

    def bands_by(self, fields: Sequence[Field]) -> list[Band]:
        """Those that hold no elevations are left out."""
        bands = self.every_band_by(fields)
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
    def records(self) -> list[Described]:
        """Those in force."""
        return [described for described in self.raster.records if not described.overruled]

    def is_alone_in(self, described: Described) -> bool:
        masks = self.file.jp2.opacity_codestreams
        return all(image is self.image or image.codestream in masks for image in described.coverages)


def holds_elevations(field: Field) -> bool:
    unit = field.unit
    is_length = unit is not None and unit.kind == "length"
    return field.reference_frame is not None or (is_length and not _ABOUT_ELEVATIONS.search(field.name))


@model
def surfaces(delivery: Delivery) -> tuple[Surface, ...]:
    file = gmljp2_file(delivery)
    found = (
        Surface(file, raster, raster.embedded) for raster in embedded_rasters(delivery) if raster.embedded
    )
    shown = tuple(
        surface for surface in found if surface.image.codestream not in file.jp2.opacity_codestreams
    )
    return needed(shown or None, "no coverage describes the elevations")
