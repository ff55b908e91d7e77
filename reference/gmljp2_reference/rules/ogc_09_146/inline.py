"""A coverage that holds its own values, so that no raster can be compared with it (6.5, 6.6)."""

import re
from math import prod

from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.engine.findings import Checks, fail
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.io.links import value_in
from gmljp2_reference.io.xml import Element, children, local_name, text_of
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.raster import first_raster
from gmljp2_reference.outcomes import NotApplicable, NotChecked, needed
from gmljp2_reference.rules.shared import coverage_documents, envelopes, grids, range_type
from gmljp2_reference.rules.shared.axis_order import axis_order


@model
def inline_coverage(delivery: Delivery) -> CoverageImage:
    try:
        raster = first_raster(delivery)
    except NotChecked:  # the rules on the coverage document say why
        raster = None
    if raster is None or raster.format != "inline" or raster.external is None:
        raise NotApplicable("the range is not inline in the GML")
    return raster.external


INLINE = RuleSet("OGC 09-146r2", inline_coverage)


@INLINE.rule("OGC-09-146-5", clause="requirements 5 and 6")
def one_value_for_each_position(image: CoverageImage) -> Checks:
    """An inline range has one value for each grid point and each field.

    Tuple lists and lists of scalars are counted; a gml:ValueArray is not. An aggregate takes its values from the
    coverages that contribute to it, so its own are not counted.
    """
    coverage = image.coverage
    yield from range_type.is_sound(coverage)
    if any(local_name(part).startswith("contributing") for part in children(coverage.element)):
        return
    block = value_in(coverage.range_set)
    holder = block if block is not None and local_name(block) == "DataBlock" else coverage.range_set
    lists = [part for part in children(holder) if local_name(part).endswith("List")]
    found = sum(map(_count, needed(lists or None, "the range's values are in no list")))
    points = prod(needed(image.grid.counts, "the grid's limits cannot be read"))
    fields = needed(coverage.count_of_fields, "the range type's fields cannot be counted")
    yield found == points * fields or fail(
        "value-count-differs",
        f"the range has {found} values, expected {points * fields}: {fields} for each of {points} grid points",
        lists[0],
    )


def _count(values: Element) -> int:
    text = text_of(values)
    for separator in (values.get("cs", ","), values.get("ts", " ")):
        text = text.replace(separator or " ", " ")
    return sum(1 for _ in re.finditer(r"\S+", text))


@INLINE.rule("OGC-09-146-13", clause="requirement 13")
def domain_is_a_rectified_grid(image: CoverageImage) -> Checks:
    """An inline coverage's domain is a rectified grid.

    It is held to what a raster's coverage GML is: it can be read, follows the axis order of its CRS, and has its
    centre in the envelope.
    """
    yield from coverage_documents.domain_is_sound(image)
    if image.affine:
        yield from axis_order(image)
    yield from envelopes.holds_the_centre(image, image.coverage.envelope)
    yield from grids.names_each_axis_once(image.coverage.sequence_rule)
