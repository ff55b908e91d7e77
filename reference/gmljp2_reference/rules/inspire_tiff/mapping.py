"""The last column of Tables 10 and 15: what the coverage GML has to say of the TIFF."""

from gmljp2_reference.engine.findings import Checks, as_warnings, fail, note, warn
from gmljp2_reference.gml.coverage import Coverage
from gmljp2_reference.io.xml import text_of
from gmljp2_reference.model.raster import first_raster
from gmljp2_reference.rules.inspire_tiff.subject import TiffRaster
from gmljp2_reference.rules.inspire_tiff.values import floats_are_allowed, no_data_is_nil
from gmljp2_reference.rules.shared import grids, range_type
from gmljp2_reference.rules.shared.links import missing
from gmljp2_reference.tiff.tags import SIGNED_INTEGER, UNSIGNED_INTEGER

_STRUCTURE = "Record Interleaved"
_SCAN = ["+2", "+1"]
_ROWS_FIRST_HINT = (
    ". The guidelines are at odds with themselves here: '+1 +2' is true of the axes x y that they recommend, but the "
    "table prescribes '+2 +1' for a grid with its rows first. Exchange the limits and the offset vectors too"
)


def gml_describes_the_tiff(subject: TiffRaster) -> Checks:
    raster = first_raster(subject.delivery)
    if raster.external is None:
        yield note("no-coverage-gml", "there is no coverage GML, so only the tags were checked")
        return
    coverage = raster.external.coverage
    yield from grids.limits_follow_inspire(raster.external, "ImageWidth and ImageLength")
    low = coverage.grid and coverage.grid.low
    if low and low.pair:
        yield low.pair == (0, 0) or fail("low-not-zero", f"gml:low is {low}, expected 0 0", low)
    if coverage.file:
        structure = coverage.file.structure
        found = "missing" if structure is None else repr(text_of(structure))
        message = f"gml:fileStructure is {found}, expected {_STRUCTURE!r}"
        yield text_of(structure) == _STRUCTURE or fail("file-structure-differs", message, coverage.file)
    else:
        message = f"the range set has no gml:File, so nothing names the TIFF or says {_STRUCTURE!r}"
        yield warn("range-file-missing", message, coverage)
    yield from _sequence_rule(coverage, raster.external.rows_first)
    yield from grids.starts_at_the_first_pixel(coverage)
    yield from range_type.is_sound(coverage)
    integers = (sample.format in (UNSIGNED_INTEGER, SIGNED_INTEGER) for sample in subject.samples)
    bands = [band if whole else None for band, whole in zip(raster.components, integers, strict=True)]
    yield from range_type.fields_describe(coverage, bands, "SamplesPerPixel")
    yield from no_data_is_nil(subject, coverage.fields)
    yield from floats_are_allowed(subject, coverage.fields)


def _sequence_rule(coverage: Coverage, rows_first: bool) -> Checks:
    rule, expected = coverage.sequence_rule, 'Linear with axisOrder="+2 +1"'
    if rule is None:
        message = f"the coverage has no gml:GridFunction with a gml:sequenceRule; expected {expected}"
        lack = missing(coverage.function, "grid-function-missing", message, coverage)
        yield from [lack] if rows_first else as_warnings([lack])
        return
    message = f"the sequence rule is {text_of(rule)!r}, expected 'Linear'"
    yield text_of(rule).lower() == "linear" or fail("sequence-not-linear", message, rule)
    order = rule.get("axisOrder")
    axes = (order or "").split()
    if axes == ["2", "1"]:
        message = "axisOrder is '2 1', as one edition prints it; GML needs the signs: '+2 +1'"
        yield warn("axis-order-unsigned", message, rule)
    else:
        found = f"axisOrder is {'missing' if order is None else repr(order)}, expected '+2 +1'"
        is_true = not rows_first and axes == _SCAN[::-1]
        yield axes == _SCAN or fail("axis-order-differs", found + _ROWS_FIRST_HINT * is_true, rule)
