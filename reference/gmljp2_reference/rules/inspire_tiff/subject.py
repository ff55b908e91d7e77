"""What the TIFF rules judge."""

from gmljp2_reference import limits
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.frozen import frozen
from gmljp2_reference.model.parts import tiff_file
from gmljp2_reference.outcomes import NotApplicable, needed
from gmljp2_reference.tiff.file import Ifd, Sample, Tiff
from gmljp2_reference.tiff.tags import Code


@frozen
class TiffRaster:
    """A delivery whose raster is a TIFF."""

    delivery: Delivery
    tiff: Tiff

    @property
    def ifd(self) -> Ifd:
        """The first, which carries the range set."""
        return self.tiff.first

    @property
    def samples(self) -> tuple[Sample, ...]:
        limits.TIFF_BANDS.check(self.ifd.integer(Code.SamplesPerPixel) or 0)
        return needed(self.ifd.samples, "the tags that describe the samples cannot be read")

    def several_bands(self) -> tuple[Sample, ...]:
        if len(self.samples) == 1:
            raise NotApplicable("the image has one band")
        return self.samples


@model
def tiff_raster(delivery: Delivery) -> TiffRaster:
    return TiffRaster(delivery, tiff_file(delivery))
