"""Annex F.2: TIFF."""

from gmljp2_reference.engine.findings import Checks, fail, held, warn
from gmljp2_reference.engine.rule import RuleSet, reading
from gmljp2_reference.rules.inspire_oi.standard import STANDARD
from gmljp2_reference.rules.inspire_tiff import profile, table
from gmljp2_reference.rules.inspire_tiff.baseline import is_baseline_tiff
from gmljp2_reference.rules.inspire_tiff.mapping import gml_describes_the_tiff
from gmljp2_reference.rules.inspire_tiff.subject import TiffRaster, tiff_raster
from gmljp2_reference.tiff import tags
from gmljp2_reference.tiff.tags import Code

TIFF = RuleSet(STANDARD, tiff_raster)

TIFF.rule("INSPIRE-OI-TG11", clause="F.2.2.1, TG requirement 11")(is_baseline_tiff)
TIFF.rule("INSPIRE-OI-TG12", clause="F.2.2.1, TG requirement 12")(profile.media_type_is_tiff)
TIFF.rule("INSPIRE-OI-TG13", clause="F.2.2.2, TG requirement 13")(profile.at_most_two_ifds)
TIFF.rule("INSPIRE-OI-TG14", clause="F.2.2.2, TG requirement 14")(profile.second_ifd_is_a_mask)
TIFF.rule("INSPIRE-OI-TG15", clause="F.2.2.3, TG requirement 15")(profile.origin_is_upper_left)
TIFF.rule("INSPIRE-OI-TG17", clause="F.2.2.4, TG requirement 17")(profile.bands_have_one_depth)
TIFF.rule("INSPIRE-OI-TG18", clause="F.2.2.4, TG requirement 18")(profile.bands_are_interleaved)
TIFF.rule("INSPIRE-OI-TG19", clause="F.2.2.5, TG requirement 19")(profile.compression_is_allowed)


@TIFF.rule("INSPIRE-OI-TG16", clause="F.2.2.4, TG requirement 16")
def sample_type_suits_the_data(subject: TiffRaster) -> Checks:
    """A TIFF's sample type is one that is allowed for its kind of data.

    Signed integers and floats are allowed for other gridded data only. An orthoimage is imagery, so this
    comes to the same as TG requirement 20, as test A.8.9 confirms.
    """
    yield from orthoimage_is_unsigned(subject)


@TIFF.rule("INSPIRE-OI-TG20", clause="F.2.4, TG requirement 20")
def orthoimage_is_unsigned(subject: TiffRaster) -> Checks:
    """An orthoimage in TIFF has unsigned integers of 8 or 16 bits, or is bi-level: one band of 1 bit."""
    depths = (1, 8, 16) if len(subject.samples) == 1 else (8, 16)
    for sample in dict.fromkeys(subject.samples):
        at = subject.ifd.place(Code.SampleFormat if sample.bits in depths else Code.BitsPerSample)
        is_allowed = sample.bits in depths and sample.format == tags.UNSIGNED_INTEGER
        message = f"the samples are {sample}, expected unsigned integers of 8 or 16 bits, or one band of 1"
        yield is_allowed or fail("sample-type-not-allowed", message, at)


@TIFF.rule("INSPIRE-OI-REC36", clause="F.2.2.4, recommendation 36", level="should")
def has_usual_bands(subject: TiffRaster) -> Checks:
    """A TIFF has one band, or three of RGB, or four of RGB with associated alpha."""
    ifd, count = subject.ifd, len(subject.samples)
    at = ifd.place(Code.SamplesPerPixel)
    if count not in (1, 3, 4):
        message = f"the image has {count} bands, expected 1, 3 or 4; JPEG 2000 suits multispectral images"
        yield warn("band-count-unusual", message, at)
    elif count > 1 and ifd.need(Code.PhotometricInterpretation) != tags.RGB:
        message = f"the image has {count} bands, but PhotometricInterpretation is not 2 (RGB)"
        yield warn("bands-not-rgb", message, at)
    elif count == 4 and ifd.integers(Code.ExtraSamples) != (1,):
        message = "the fourth band is not associated alpha (ExtraSamples 1), so readers may drop it"
        yield warn("fourth-band-not-alpha", message, at)
    else:
        yield held()


@TIFF.rule("INSPIRE-OI-TABLE10", clause="F.2.3, Table 10")
@reading(table.READING)
def tags_follow_the_table(subject: TiffRaster) -> Checks:
    """The TIFF's tags have the obligations and values of Table 10, and agree with the GML.

    A GDAL_NODATA tag warns unless it is a nil value of the range type.
    """
    yield from table.rows_are_kept(subject.ifd, table.IMAGERY)
    yield from gml_describes_the_tiff(subject)
