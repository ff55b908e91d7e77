"""A coverage's grid: what GML requires of it, and how it fits its image."""

from collections import Counter
from math import isclose

from gmljp2_reference.engine.findings import (
    Check,
    Checks,
    as_warnings,
    fail,
    findings_in,
    held,
    made_once,
    not_checked,
    warn,
)
from gmljp2_reference.geo.affine import show
from gmljp2_reference.gml.coverage import Coverage, linked_members
from gmljp2_reference.gml.grid import RECTIFIED, REFERENCEABLE, Grid
from gmljp2_reference.gml.numbers import read_numbers
from gmljp2_reference.gml.references import codestream_named
from gmljp2_reference.io.links import content_of, link_to_elsewhere
from gmljp2_reference.io.xml import Element, child, local_name, text_of
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.gmljp2 import Gmljp2File
from gmljp2_reference.outcomes import needed
from gmljp2_reference.results import Status
from gmljp2_reference.rules.shared.agreement import agree
from gmljp2_reference.rules.shared.links import missing

OFF_BY_ONE = "the file follows the table, whose size is high - low, but GML's limits are inclusive"
_DOMAINS = {
    "GridCoverage": ("Grid", RECTIFIED),
    "RectifiedGridCoverage": (RECTIFIED,),
    "ReferenceableGridCoverage": REFERENCEABLE,
    **{f"Multi{shape}Coverage": (f"Multi{shape}",) for shape in ("Point", "Curve", "Surface", "Solid")},
}


@made_once
def one_coverage_per_codestream(file: Gmljp2File) -> Checks:
    count = needed(len(file.jp2.codestreams) or None, "the file has no codestream")
    described, found = Counter(image.codestream for image in file.images), len(file.images)
    if found > count:
        file.jp2.require_complete("a codestream")
        message = f"the GML has {found} coverages, but the file has {count} codestream(s)"
        yield fail("coverage-without-codestream", message, file.root)
    for index in range(count):
        lacks = f"no coverage describes codestream {index}"
        if described[index] == 1:
            yield held()
        elif described[index] and found <= count:
            message = f"{described[index]} coverages describe codestream {index}, expected one"
            yield fail("codestream-described-twice", message, file.root)
        elif not described[index] and index in file.jp2.opacity_codestreams:
            yield warn("opacity-without-coverage", f"{lacks}, which holds only opacity", file.root)
        elif not described[index] and None not in described:
            yield missing(member_elsewhere(file), "codestream-without-coverage", lacks, file.root)
    yield from _strays_repeat_the_root(file)


def _strays_repeat_the_root(file: Gmljp2File) -> Checks:
    """Readers look only at the root instance, so a second coverage does no harm until it says something else."""
    own = {image.codestream: image for image in file.images}
    for stray in file.stray_images():
        found = f"a coverage outside the root instance describes codestream {stray.codestream} too"
        first = own.get(stray.codestream)
        checks = findings_in(agree(first.georeference, stray.georeference)) if first else []
        if differing := [check.message for check in checks if check.status == Status.FAIL]:
            yield fail("codestream-described-twice", f"{found}: {differing[0]}", stray)
        else:
            yield warn("coverage-outside-root-instance", found, stray)


def member_elsewhere(file: Gmljp2File) -> Element | None:
    """A featureMember whose value is not at hand, and so may be any coverage that the file seems to lack."""
    return next((holder for holder in linked_members(file.root) if link_to_elsewhere(holder)), None)


def names_its_codestream(image: CoverageImage) -> Checks:
    """Whether that codestream exists is another check."""
    file, expected = image.coverage.file, f"gmljp2://codestream/{image.codestream or 0}"
    if file is None:
        message = "the coverage has no gml:rangeSet with a gml:File to name its codestream"
        yield missing(image.coverage.range_set, "range-file-missing", message, image)
    elif file.name_element is None:
        yield fail("file-name-missing", "gml:File has no gml:fileName", file)
    else:
        yield codestream_named(file.name) is not None or fail(
            "file-name-not-codestream",
            f"gml:fileName is {file.name!r}, expected {expected!r}",
            file.name_element,
        )


def limits_fault(grid: Grid, size: tuple[int, int]) -> tuple[str, str]:
    """The code for limits that are not those of an image of this size, and the likely cause."""
    counts = grid.counts
    if counts == (size[0] + 1, size[1] + 1):
        return "limits-one-too-high", " (gml:high is the last pixel's index, not the image's size)"
    if counts is None or counts == size:
        return "limits-differ", " (the limits count from 1)" if grid.low and grid.low.pair == (1, 1) else ""
    if counts == size[::-1]:
        return "limits-swapped", " (width and height are swapped)"
    return "limits-differ", " (gml:high is below gml:low)" if min(counts) < 1 else ""


def limits_fit_image(image: CoverageImage, counted_by: str = "") -> Checks:
    """Where rows may lead, and nothing tells whether they do, either order fits."""
    grid, size = image.coverage.grid, image.size_along_axes
    if grid is None or grid.counts is None or size is None or image.image_size is None:
        yield not_checked(
            "limits-unreadable", "the grid's limits or the image's size cannot be read", grid or image
        )
        return
    counts, (width, height) = grid.counts, image.image_size
    either_order = image.rows_may_lead and not (image.crs and image.affine)
    if either_order and (counts[0] > counts[1]) != (size[0] > size[1]):
        size = size[::-1]
    if counts == size:
        yield held()
        return
    code, cause = limits_fault(grid, size)
    if code == "limits-swapped" and image.rows_may_lead:
        order = "rows" if image.rows_first else "columns"
        cause = f" (they are swapped: by its offset vectors the grid's {order} come first)"
    of_codestream = f"codestream {image.codestream} has {width} by {height}"
    actual = f"{counted_by} are {width} and {height}" if counted_by else of_codestream
    found = f"the limits {grid.low} to {grid.high} span {counts[0]} by {counts[1]} pixels"
    yield fail(code, f"{found}, but {actual}{cause}", grid.high)


def limits_follow_inspire(image: CoverageImage, counted_by: str) -> Checks:
    """INSPIRE's tables ask for limits that are one too high, so those only warn."""
    for check in limits_fit_image(image, counted_by):
        if check is not True and check.code == "limits-one-too-high":
            check = warn(check.code, f"{check.message}: {OFF_BY_ONE}", image.grid.high)
        yield check


def domain_suits(coverage_kind: str, grid: Grid) -> Checks:
    wanted = _DOMAINS.get(coverage_kind.removeprefix("GMLJP2"), (grid.kind,))
    yield grid.kind in wanted or fail(
        "domain-unsuitable",
        f"a {coverage_kind} has a {grid.kind} as its domain, expected {' or '.join(wanted)}",
        grid,
    )


def sound_rectified_grid(coverage: Coverage) -> Checks:
    """All that GML itself requires of a rectified grid of two dimensions."""
    grid = coverage.grid
    if grid is None or grid.kind != RECTIFIED:
        found = f"the coverage's domain is {grid.kind if grid else 'missing'}"
        yield missing(coverage.domain, "grid-not-rectified", f"{found}, expected a {RECTIFIED}", coverage)
        return
    yield from grid_parts(grid)
    yield from coordinate_lists(grid)
    yield from spans_an_area(grid)


def has_origin(grid: Grid) -> Checks:
    message = "the grid has no origin with a gml:Point and its position"
    yield bool(grid.origin) or missing(child(grid.element, "origin"), "origin-missing", message, grid)


def has_srs_name(grid: Grid) -> Check:
    name = f"gml:{RECTIFIED}" if grid.kind == RECTIFIED else grid.kind
    return grid.srs_name is not None or fail("grid-without-srs-name", f"{name} has no srsName", grid)


def spans_an_area(grid: Grid) -> Checks:
    if len(grid.vectors) == 2 and (first := grid.vectors[0].pair) and (second := grid.vectors[1].pair):
        yield not isclose(first[0] * second[1], first[1] * second[0]) or fail(
            "vectors-span-no-area",
            f"the offset vectors {show(first)} and {show(second)} span no area",
            grid.vectors[0],
        )


def grid_parts(grid: Grid) -> Checks:
    """What GML itself requires of a grid of two dimensions, and of a rectified one."""
    count, dimension = len(grid.labels), grid.element.get("dimension", "2")
    yield bool(grid.low and grid.high) or fail(
        "limits-missing", "the grid has no gml:limits with a gml:low and a gml:high", grid
    )
    yield count == 2 or fail(
        "axis-label-count", f"the grid names {count} axes in gml:axisLabels or gml:axisName, expected 2", grid
    )
    yield dimension.strip().lstrip("+0") == "2" or fail(
        "grid-not-two-dimensional", f"the grid's dimension is {dimension!r}, expected 2", grid
    )
    for limit in filter(None, (grid.low, grid.high)):
        yield len(limit.values) <= 2 or fail(
            "limit-too-long", f"{limit.name} is {limit}, expected a column and a row alone", limit
        )
    if grid.kind == RECTIFIED:
        yield from has_origin(grid)
        count = len(grid.offset_vectors)
        yield count == 2 or fail(
            "offset-vector-count", f"the grid has {count} gml:offsetVector, expected 2", grid
        )


@made_once
def coordinate_lists(grid: Grid) -> Checks:
    for numbers in grid.coordinate_lists():
        shortfall = numbers.shortfall()
        yield shortfall is None or fail(
            "numbers-unreadable" if numbers.defect else "coordinates-too-few", shortfall, numbers
        )
    for limit in filter(None, (grid.low, grid.high)):
        yield all(value.is_integer() for value in limit.values) or fail(
            "limit-not-whole", f"{limit.name} is {limit}, expected whole numbers", limit
        )
    yield from _at_most_a_height(grid)


def _at_most_a_height(grid: Grid) -> Checks:
    """A third coordinate is for 3D data (DGIWG A.3.1.3). Writers add one under any CRS."""
    for numbers in filter(None, (grid.origin, *grid.vectors, *grid.positions)):
        if len(numbers.values) > 3 and local_name(numbers.element) != "posList":
            found = f"{numbers.name} has {len(numbers.values)} coordinates"
            yield fail("coordinates-too-many", f"{found}, expected 2, or 3 with a height", numbers)
    if {len(vector.values) for vector in grid.vectors} == {2, 3}:
        message = "one offset vector has 3 coordinates, but another has 2"
        yield fail("coordinates-too-many", message, grid.vectors[0])


def names_each_axis_once(rule: Element | None, fewest: int = 2) -> Checks:
    """The axisOrder of a sequence rule over a grid of two dimensions, or over the `fewest` axes of it."""
    if rule is not None and (order := rule.get("axisOrder")) is not None:
        axes = [axis[1:] if axis[0] in "+-" else axis for axis in order.split()]
        yield (fewest <= len(axes) == len(set(axes)) and set(axes) <= {"1", "2"}) or fail(
            "axis-order-impossible",
            f"axisOrder is {order[:60]!r}, expected it to name each axis once, of the grid's 1 and 2",
            rule,
        )


def grid_function(coverage: Coverage) -> Checks:
    """Where no profile prescribes one. GML allows any scan, but an image has its own, so another one warns."""
    if (rule := coverage.sequence_rule) is not None:
        yield from names_each_axis_once(rule)
        message = f"the sequence rule is {text_of(rule)[:60]!r}, but an image's pixels run 'Linear'"
        yield text_of(rule).lower() == "linear" or warn("sequence-not-linear", message, rule)
    yield from as_warnings(starts_at_the_first_pixel(coverage))


def starts_at_the_first_pixel(coverage: Coverage) -> Checks:
    """A raster stores its first pixel first, so its grid function can start nowhere else."""
    low = coverage.grid and coverage.grid.low
    start = read_numbers(child(content_of(coverage.function, "GridFunction"), "startPoint"))
    if start and low and low.pair:
        yield start.values == low.values or fail(
            "start-point-not-low",
            f"gml:startPoint is {text_of(start.element)[:60]!r}, expected gml:low, {low}",
            start,
        )
