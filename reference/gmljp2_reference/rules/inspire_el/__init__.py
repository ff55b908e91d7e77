"""INSPIRE Elevation: the encoding of one grid coverage in TIFF (Annex E), and its reference system."""

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks, fail, not_checked
from gmljp2_reference.engine.rule import RuleSet, in_clause_order, reading, whole
from gmljp2_reference.model.parts import raster_format
from gmljp2_reference.model.raster import first_raster
from gmljp2_reference.rules.inspire_el.reference_systems import STANDARD, SYSTEMS
from gmljp2_reference.rules.inspire_tiff import profile, table
from gmljp2_reference.rules.inspire_tiff.baseline import is_baseline_tiff
from gmljp2_reference.rules.inspire_tiff.mapping import gml_describes_the_tiff
from gmljp2_reference.rules.inspire_tiff.subject import TiffRaster, tiff_raster
from gmljp2_reference.rules.shared import coverage_documents
from gmljp2_reference.rules.shared.records import records_fit
from gmljp2_reference.tiff.file import Sample
from gmljp2_reference.tiff.tags import FLOATING_POINT, Code

TIFF = RuleSet(STANDARD, tiff_raster)
DELIVERY = RuleSet(STANDARD, whole)

TIFF.rule("INSPIRE-EL-TG2", clause="E.2.2.1, TG requirement 2")(is_baseline_tiff)
TIFF.rule("INSPIRE-EL-TG3", clause="E.2.2.1, TG requirement 3")(profile.media_type_is_tiff)
TIFF.rule("INSPIRE-EL-TG4", clause="E.2.2.2, TG requirement 4")(profile.at_most_two_ifds)
TIFF.rule("INSPIRE-EL-TG5", clause="E.2.2.2, TG requirement 5")(profile.second_ifd_is_a_mask)
TIFF.rule("INSPIRE-EL-TG6", clause="E.2.2.3, TG requirement 6")(profile.origin_is_upper_left)
TIFF.rule("INSPIRE-EL-TG8", clause="E.2.2.4, TG requirement 8")(profile.bands_have_one_depth)
TIFF.rule("INSPIRE-EL-TG9", clause="E.2.2.4, TG requirement 9")(profile.bands_are_interleaved)
TIFF.rule("INSPIRE-EL-TG10", clause="E.2.2.5, TG requirement 10")(profile.compression_is_allowed)


@TIFF.rule("INSPIRE-EL-TG7", clause="E.2.2.4, TG requirement 7")
def heights_are_floats(subject: TiffRaster) -> Checks:
    """Elevation is stored as 32-bit floating point.

    Table 15 also lists integers of 8, 16 and 32 bits. The requirement prevails: they pass the table, and fail here.
    """
    for sample in dict.fromkeys(subject.samples):
        message, at = (
            f"the samples are {sample}, expected 32-bit floats",
            subject.ifd.place(Code.SampleFormat),
        )
        yield sample == Sample(32, FLOATING_POINT) or fail("samples-not-float", message, at)


@DELIVERY.rule("INSPIRE-EL-TABLE15", clause="E.2.3, Table 15")
@reading(table.READING)
def tags_follow_the_table(delivery: Delivery) -> Checks:
    """The TIFF's tags have the obligations and values of Table 15, and agree with the GML.

    The table's interval cannot describe floats, so theirs is left free. The annex is there to keep the TIFF
    and the GML consistent (E.1), so GeoTIFF's CRS and position are compared with the GML here as well, and GML
    that cannot be read fails. The annex has no rules for JPEG 2000: such a raster is not checked. An ISO
    record, on the coverage or beside the raster, warns if it contradicts the raster or has a link to nothing.

    With `--deep`, each height lies in the interval that the range type states, or is a nil value (OGC 09-146r2,
    requirement 6). One that does not only warns if a mask may hide it, and so does a NaN that is no nil value.
    A GDAL_NODATA tag warns unless it is a nil value.
    """
    if unusable := coverage_documents.unusable_coverage(delivery):
        yield unusable
    if raster_format(delivery) == "jpeg2000":
        yield not_checked(
            "range-not-tiff",
            "the raster is not a TIFF, the only format for which Elevation has encoding rules",
        )
        return
    subject = tiff_raster(delivery)
    yield from table.rows_are_kept(subject.ifd, table.GRIDDED_DATA)
    raster = first_raster(delivery)
    yield from records_fit(raster)
    if raster.external:
        yield from coverage_documents.coverage_is_readable(raster)
        yield from coverage_documents.domain_agrees(raster)
    yield from gml_describes_the_tiff(subject)


RULES = in_clause_order(TIFF, DELIVERY, SYSTEMS)
