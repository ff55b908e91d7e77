"""A coverage against its codestream, and a grid against its envelope."""

from collections import Counter

from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.gml.grid import Grid
from gmljp2_reference.gml.references import codestream_named, link_to_elsewhere
from gmljp2_reference.io.xml import child
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.gmljp2 import Gmljp2File
from gmljp2_reference.outcomes import needed
from gmljp2_reference.rules.findings import fail, not_checked, warn


def one_coverage_per_codestream(file: Gmljp2File) -> Checks:
    count = needed(len(file.jp2.codestreams) or None, "the file has no codestream")
    described = Counter(image.codestream for image in file.images)
    if len(file.images) > count:
        file.jp2.require_complete("a codestream")
        yield fail(
            f"the GML has {len(file.images)} coverages, but the file has {count} codestream(s)", at=file.root
        )
    for index in range(count):
        if described[index] > 1 and len(file.images) <= count:
            yield fail(
                f"{described[index]} coverages describe codestream {index}, expected one", at=file.root
            )
        elif not described[index] and index in file.jp2.opacity_codestreams:
            yield warn(f"no coverage describes codestream {index}, which holds only opacity", at=file.root)
        elif not described[index] and None not in described:
            yield fail(f"no coverage describes codestream {index}", at=file.root)


def names_its_codestream(image: CoverageImage) -> Checks:
    """Whether that codestream exists is another check."""
    file = image.coverage.file
    if file is None:
        yield fail("the coverage has no gml:rangeSet with a gml:File to name its codestream", at=image)
    elif file.name_element is None:
        yield fail("gml:File has no gml:fileName", at=file)
    elif codestream_named(file.name) is None:
        expected = f"gmljp2://codestream/{image.codestream or 0}"
        yield fail(f"gml:fileName is {file.name!r}, expected {expected!r}", at=file.name_element)


def limits_hint(grid: Grid, size: tuple[int, int]) -> str:
    """The likely cause of limits that are not those of an image of this size."""
    counts = grid.counts
    if counts is None or counts == size:
        return " (the limits count from 1)" if grid.low and grid.low.pair == (1, 1) else ""
    if counts == size[::-1]:
        return " (width and height are swapped)"
    if counts == (size[0] + 1, size[1] + 1):
        return " (gml:high is the last pixel's index, not the image's size)"
    return " (gml:high is below gml:low)" if min(counts) < 1 else ""


def limits_fit_image(image: CoverageImage) -> Checks:
    grid, size = image.grid, image.image_size
    if size is None or grid.counts is None:
        yield not_checked("the grid's limits or the image's size cannot be read", at=grid)
    elif grid.counts != size:
        yield fail(
            f"the limits {grid.low} to {grid.high} span {grid.counts[0]} by {grid.counts[1]} pixels, "
            f"but codestream {image.codestream} has {size[0]} by {size[1]}{limits_hint(grid, size)}",
            at=grid.high,
        )


def has_origin(grid: Grid) -> Checks:
    if link := link_to_elsewhere(child(grid.element, "origin")):
        yield not_checked(f"the grid's origin is at {link!r}, which is not followed", at=grid)
    elif grid.origin is None:
        yield fail("the grid has no origin with a gml:Point and its position", at=grid)


def rectified_parts(grid: Grid) -> Checks:
    """What GML itself requires of a rectified grid."""
    yield from has_origin(grid)
    if len(grid.offset_vectors) != 2:
        yield fail(f"the grid has {len(grid.offset_vectors)} gml:offsetVector, expected 2", at=grid)


def grid_parts(grid: Grid) -> Checks:
    """What GML itself requires of any grid of two dimensions."""
    if grid.low is None or grid.high is None:
        yield fail("the grid has no gml:limits with a gml:low and a gml:high", at=grid)
    if len(grid.labels) != 2:
        yield fail(
            f"the grid names {len(grid.labels)} axes in gml:axisLabels or gml:axisName, expected 2", at=grid
        )
    if (dimension := grid.element.get("dimension", "2")).strip().lstrip("+0") != "2":
        yield fail(f"the grid's dimension is {dimension!r}, expected 2", at=grid)
    for limit in (grid.low, grid.high):
        if limit and len(limit.values) > 2:
            yield fail(f"{limit.name} is {limit}, expected a column and a row alone", at=limit)


def coordinate_lists(grid: Grid) -> Checks:
    for numbers in grid.coordinate_lists():
        if shortfall := numbers.shortfall():
            yield fail(shortfall, at=numbers)
    for limit in (grid.low, grid.high):
        if limit and not all(value.is_integer() for value in limit.values):
            yield fail(f"{limit.name} is {limit}, expected whole numbers", at=limit)
