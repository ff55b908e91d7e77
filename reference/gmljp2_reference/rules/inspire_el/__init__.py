"""INSPIRE Elevation: the encoding of one grid coverage in TIFF, its range type and its reference system."""

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks, fail, not_checked
from gmljp2_reference.engine.rule import Clause, RuleSet, in_clause_order, reading, whole
from gmljp2_reference.model.parts import raster_coverage, raster_format
from gmljp2_reference.model.raster import first_raster
from gmljp2_reference.outcomes import NotApplicable
from gmljp2_reference.rules.inspire_el import range_type
from gmljp2_reference.rules.inspire_el.reference_systems import STANDARD, SYSTEMS
from gmljp2_reference.rules.inspire_tiff import profile, table
from gmljp2_reference.rules.inspire_tiff.baseline import is_baseline_tiff
from gmljp2_reference.rules.inspire_tiff.mapping import gml_describes_the_tiff
from gmljp2_reference.rules.inspire_tiff.subject import TiffRaster, tiff_raster
from gmljp2_reference.rules.shared import coverage_documents
from gmljp2_reference.rules.shared.height_units import keys_keep_the_unit
from gmljp2_reference.rules.shared.records import records_fit
from gmljp2_reference.tiff.file import Sample
from gmljp2_reference.tiff.tags import FLOATING_POINT, Code

TIFF = RuleSet(STANDARD, tiff_raster)
DELIVERY = RuleSet(STANDARD, whole)

# Each test's title, and the rules for the TG requirements that it restates.
_TESTS = {
    "A.8.9": ("TIFF conformity test", (2, 3)),
    "A.8.10": ("TIFF data structure test", (4, 5)),
    "A.8.11": ("TIFF range coding test", (7,)),
    "A.8.12": ("TIFF range compression test", (10,)),
    "A.8.13": ("TIFF grid coordinate system test", (6,)),
}


def _in_the_annex(section: str, number: int) -> Clause:
    """The IDs count from the annexes' first requirement, which is the whole text's ninth. 3.0 has two annexes E."""
    clause = f"{section}, TG requirement {number + 8}"
    return {"3.0": f"E.{clause}", "3.3": f"F.{clause}"}


for _test, (_title, _numbers) in _TESTS.items():
    _members = (f"INSPIRE-EL-TG{number}" for number in _numbers)
    DELIVERY.group(f"INSPIRE-EL-{_test}", clause=_test, title=_title, members=_members)

TIFF.rule("INSPIRE-EL-TG2", clause=_in_the_annex("2.2.1", 2))(is_baseline_tiff)
TIFF.rule("INSPIRE-EL-TG3", clause=_in_the_annex("2.2.1", 3))(profile.media_type_is_tiff)
TIFF.rule("INSPIRE-EL-TG4", clause=_in_the_annex("2.2.2", 4))(profile.at_most_two_ifds)
TIFF.rule("INSPIRE-EL-TG5", clause=_in_the_annex("2.2.2", 5))(profile.second_ifd_is_a_mask)
TIFF.rule("INSPIRE-EL-TG6", clause=_in_the_annex("2.2.3", 6))(profile.origin_is_upper_left)
TIFF.rule("INSPIRE-EL-TG8", clause=_in_the_annex("2.2.4", 8))(profile.bands_have_one_depth)
TIFF.rule("INSPIRE-EL-TG9", clause=_in_the_annex("2.2.4", 9))(profile.bands_are_interleaved)
TIFF.rule("INSPIRE-EL-TG10", clause=_in_the_annex("2.2.5", 10))(profile.compression_is_allowed)


@TIFF.rule("INSPIRE-EL-TG7", clause=_in_the_annex("2.2.4", 7))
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


@DELIVERY.rule("INSPIRE-EL-TABLE15", clause={"3.0": "E.2.3, Table 15", "3.3": "F.2.3, Table 15"})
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
        yield from keys_keep_the_unit(raster)
    yield from gml_describes_the_tiff(subject)


@DELIVERY.rule("INSPIRE-EL-A.8.8", clause="A.8.8")
def raster_agrees_with_the_gml(delivery: Delivery) -> Checks:
    """What the raster says of the domain agrees with the GML: its size, CRS and position.

    The test speaks of multipart messages, but its requirement (9.4.1.2, TG requirement 7) of any raster that
    states a domain, so it holds for every delivery. The comparison is that of INSPIRE-OI-TG6, and includes the
    vertical CRS and the unit of heights. Coverage GML fails if it is not well formed, or if its domain or envelope
    cannot be read.
    """
    if unusable := coverage_documents.unusable_coverage(delivery):
        yield unusable
    else:
        yield from coverage_documents.raster_keeps_the_domain(first_raster(delivery))
        yield from keys_keep_the_unit(first_raster(delivery))


@DELIVERY.rule("INSPIRE-EL-5.5.1.2.4", clause="5.5.1.2.4")
def range_type_is_one_elevation(delivery: Delivery) -> Checks:
    """The range type is one quantity in an SI unit, whose nil values are floats with a reason each.

    This is checked under edition 3.3 only, since the clause of 3.0 is not at hand. It prevails over the annex on
    TIFF, which also speaks of several bands. A `definition` fails if its last part says height where propertyType
    says depth, or the reverse, and warns if it has neither term. A unit that is defined elsewhere warns.
    """
    if coverage_documents.unusable_coverage(delivery) or (coverage := raster_coverage(delivery)) is None:
        raise NotApplicable("no coverage GML that can be used comes with the raster")
    yield from range_type.describes_one_elevation(delivery, coverage)
    raise NotApplicable("only edition 3.3 is held to this clause, and only in the fields of a range type")


RULES = in_clause_order(TIFF, DELIVERY, SYSTEMS)
