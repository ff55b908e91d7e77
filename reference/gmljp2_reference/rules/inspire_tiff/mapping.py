"""The last column of Tables 10 and 15: what the coverage GML has to say of the TIFF."""

from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.gml.coverage import Coverage
from gmljp2_reference.gml.numbers import read_numbers
from gmljp2_reference.io.xml import child, text_of
from gmljp2_reference.model.raster import inspire_raster
from gmljp2_reference.rules.findings import fail, note, warn
from gmljp2_reference.rules.inspire_tiff.subject import TiffRaster
from gmljp2_reference.rules.shared import inspire_mapping
from gmljp2_reference.tiff.tags import SIGNED_INTEGER, UNSIGNED_INTEGER

_STRUCTURE = "Record Interleaved"
_SCAN = ["+2", "+1"]
_ROWS_FIRST_HINT = " (the table's grid has its rows first: exchange the limits and the offset vectors too)"


def gml_describes_the_tiff(subject: TiffRaster) -> Checks:
    raster = inspire_raster(subject.delivery)
    if raster.coverage is None or raster.described is None:
        yield note("there is no coverage GML, so only the tags were checked")
        return
    coverage = raster.coverage.coverage
    yield from inspire_mapping.limits_span(raster, "ImageWidth and ImageLength")
    low = coverage.grid and coverage.grid.low
    if low and low.pair not in (None, (0, 0)):
        yield fail(f"gml:low is {low}, expected 0 0", at=low)
    if coverage.file and text_of(coverage.file.structure) != _STRUCTURE:
        found = "missing" if coverage.file.structure is None else repr(text_of(coverage.file.structure))
        yield fail(f"gml:fileStructure is {found}, expected {_STRUCTURE!r}", at=coverage.file)
    elif coverage.file is None:
        yield warn(
            f"the range set has no gml:File, so nothing names the TIFF or says {_STRUCTURE!r}", at=coverage
        )
    yield from _sequence_rule(coverage, raster.described.rows_first)
    yield from _start_point(coverage)
    integers = (sample.format in (UNSIGNED_INTEGER, SIGNED_INTEGER) for sample in subject.samples)
    bands = [
        band if is_integer else None for band, is_integer in zip(raster.components, integers, strict=True)
    ]
    yield from inspire_mapping.fields_describe(coverage, bands, "SamplesPerPixel")


def _sequence_rule(coverage: Coverage, rows_first: bool) -> Checks:
    rule, expected = coverage.sequence_rule, 'a gml:sequenceRule of Linear with axisOrder="+2 +1"'
    if rule is None:
        yield (fail if rows_first else warn)(
            f"the coverage has no grid function; expected {expected}", coverage
        )
        return
    if text_of(rule).lower() != "linear":
        yield fail(f"the sequence rule is {text_of(rule)!r}, expected 'Linear'", at=rule)
    order = rule.get("axisOrder")
    if order is not None and order.split() == ["2", "1"]:
        yield warn("axisOrder is '2 1', as one edition prints it; GML needs the signs: '+2 +1'", at=rule)
    elif order is None or order.split() != _SCAN:
        found = f"axisOrder is {'missing' if order is None else repr(order)}, expected '+2 +1'"
        is_true = not rows_first and (order or "").split() == _SCAN[::-1]
        yield fail(found + _ROWS_FIRST_HINT * is_true, at=rule)


def _start_point(coverage: Coverage) -> Checks:
    """A TIFF stores its upper left pixel first."""
    rule = coverage.sequence_rule
    start = None if rule is None else read_numbers(child(rule.getparent(), "startPoint"))
    low = coverage.grid and coverage.grid.low
    if start and low and low.pair and start.values != low.values:
        yield fail(f"gml:startPoint is {text_of(start.element)[:60]!r}, expected gml:low, {low}", at=start)
