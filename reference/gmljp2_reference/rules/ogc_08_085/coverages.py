"""Clauses 7, 8 and 11: what a coverage says, against the codestream and the metadata."""

from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.geo.crs import same_horizontal_crs
from gmljp2_reference.gml import namespaces
from gmljp2_reference.gml.coverage import Coverage
from gmljp2_reference.gml.grid import RECTIFIED, REFERENCEABLE, Grid
from gmljp2_reference.io.xml import child, local_name, namespace_of, text_of
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.gmljp2 import Gmljp2File, version_2_file
from gmljp2_reference.model.records import Described, file_metadata
from gmljp2_reference.outcomes import each
from gmljp2_reference.results import Status
from gmljp2_reference.rules.findings import as_warnings, fail, warn
from gmljp2_reference.rules.ogc_08_085.standard import STANDARD, conflict, new_since_2_0, under_dgiwg
from gmljp2_reference.rules.shared import grids
from gmljp2_reference.rules.shared.axis_order import axis_order
from gmljp2_reference.rules.shared.envelopes import grid_fits_envelope
from gmljp2_reference.rules.shared.extents import extent_agrees
from gmljp2_reference.rules.shared.referenceable import grid_crs_advice, referenceable_content
from gmljp2_reference.rules.shared.schema_validity import root_instance_validity
from gmljp2_reference.rules.shared.srs_names import same_crs

COVERAGES = RuleSet(STANDARD, version_2_file)

_REFERENCEABLE_COVERAGE = "GMLJP2ReferenceableGridCoverage"
_DOMAINS = {"GMLJP2GridCoverage": "Grid", "GMLJP2RectifiedGridCoverage": RECTIFIED}


@COVERAGES.rule("OGC-08-085-1", clause="requirement 1")
def coverages_are_gmlcov(file: Gmljp2File) -> Checks:
    """The collection and its coverages are GMLCOV descriptions.

    The text of OGC 12-108 is not at hand. We check what GMLCOV (OGC 09-146r2) asks: its namespaces, a domain
    that fits the coverage's type, and a grid that can be read. A swe:value in the range type breaks GMLCOV's
    requirement 3, but OGC's own examples have one, so it warns. The envelope is informative (Table 6): one
    that does not fit the grid warns, unless DGIWG's own rules for it are in force.
    """
    if next(file.root.iter(f"{{{namespaces.GMLCOV}}}*"), None) is None:
        yield fail(f"no element is in the namespace {namespaces.GMLCOV}", at=file.root)
    for image in file.images:
        yield from _range_is_gmlcov(image.coverage)
        if (grid := image.coverage.grid) is not None:
            yield from _domain_is_gmlcov(image.coverage.kind, grid)
            if not under_dgiwg(file.delivery):
                yield from (f for f in as_warnings(grid_fits_envelope(image)) if f.status == Status.WARN)


def _range_is_gmlcov(coverage: Coverage) -> Checks:
    for part, expected in (
        (coverage.range_set, namespaces.GML_3_2),
        (coverage.range_type, namespaces.GMLCOV),
    ):
        if part is not None and (found := namespace_of(part)) != expected:
            yield fail(f"{local_name(part)} is in the namespace {found!r}, not {expected!r}", at=part)
    for field in coverage.fields:
        if (value := child(field.component, "value")) is not None:
            yield warn(
                f"the field {field.name!r} has a swe:value, but a range type holds no values", at=value
            )


def _domain_is_gmlcov(coverage_kind: str, grid: Grid) -> Checks:
    wanted = _DOMAINS.get(coverage_kind, grid.kind)
    if grid.kind != wanted and (wanted, grid.kind) != ("Grid", RECTIFIED):  # a rectified grid is a grid
        yield fail(f"a {coverage_kind} has a {grid.kind} as its domain, expected gml:{wanted}", at=grid)
    yield from grids.coordinate_lists(grid)
    if grid.kind in ("Grid", RECTIFIED):
        yield from grids.grid_parts(grid)
    if grid.kind == RECTIFIED:
        yield from grids.rectified_parts(grid)


@COVERAGES.rule("OGC-08-085-2", clause="requirement 2")
def gml_agrees_with_the_headers(file: Gmljp2File) -> Checks:
    """The GML agrees with the binary headers on rows, columns and bands.

    Fields may count components or channels, with or without opacity. One field for several bands, as in the
    standard's own examples, warns. The number of codestreams is judged by requirement 13.
    """
    for image in file.with_grids():
        yield from grids.limits_fit_image(image)
        yield from _fields_fit_bands(file, image)


def _fields_fit_bands(file: Gmljp2File, image: CoverageImage) -> Checks:
    fields, components, index = image.coverage.fields, image.components, image.codestream
    if not fields or not components or index is None:
        return
    layers = (layer for layer in file.jp2.layers if layer.codestreams == (index,))
    opacity = next((len(layer.opacity_channels) for layer in layers), 0)
    counts = (len(components), file.jp2.channel_count(index) or len(components))
    if len(fields) not in {*counts, *(count - opacity for count in counts)}:
        report = warn if len(fields) == 1 else fail
        yield report(
            f"the range type has {len(fields)} field(s), but codestream {index} has {len(components)} component(s)",
            at=image.coverage.range_type,
        )
    elif counts[0] == counts[1]:  # a palette has a range of its own
        for field, component in zip(fields, components, strict=False):
            for interval in (i for i in field.intervals if i.pair and not field.holds_floats):
                if min(interval.values) < component.lowest or max(interval.values) > component.highest:
                    held = f"{component.lowest} to {component.highest}"
                    yield warn(f"{field.name!r} allows {interval}, but its samples hold {held}", at=interval)


@COVERAGES.rule("OGC-08-085-3", clause="requirement 3")
def metadata_agrees_with_the_coverage(file: Gmljp2File) -> Checks:
    """What gmlcov:metadata repeats agrees with the domain and the range type.

    Of an ISO record we compare the extent, the reference system, the grid's size and the number of bands.
    """
    records = (
        d for d in file_metadata(file.delivery).embedded if d.place == "gmlcov:metadata" and d.coverages
    )
    for described in each(records, "no gmlcov:metadata holds an ISO record"):
        yield from extent_agrees(described.record, described.coverages)
        yield from _reference_systems_agree(described)
        if len(described.coverages) == 1:
            yield from _sizes_agree(described)


def _reference_systems_agree(described: Described) -> Checks:
    stated = {crs.epsg: element for element, crs in described.record.reference_systems if crs.kind != "other"}
    for crs in (image.crs for image in described.coverages):
        if crs and stated and not any(same_horizontal_crs(crs.epsg, code) for code in stated):
            code, element = next(iter(stated.items()))
            yield fail(
                f"the metadata's reference system is EPSG:{code}, the coverage's EPSG:{crs.epsg}", at=element
            )


def _sizes_agree(described: Described) -> Checks:
    (image,), sizes = described.coverages, described.record.dimension_sizes()
    counts = image.coverage.grid and image.coverage.grid.counts
    for name, count in zip(("column", "row"), counts or (), strict=False):
        if name in sizes and sizes[name][1].lstrip("+0") != str(count):
            yield fail(
                f"the metadata gives {sizes[name][1]!r} {name}s, the grid has {count}", at=sizes[name][0]
            )
    bands, fields = described.record.all("contentInfo/*/dimension"), image.coverage.fields
    if 1 < len(fields) < len(bands) or len(fields) == len(image.components) < len(bands):
        yield fail(f"the metadata describes {len(bands)} bands, the range type {len(fields)}", at=bands[0])


@COVERAGES.rule("OGC-08-085-7", clause="requirement 7")
def rectified_grid_names_one_crs(file: Gmljp2File) -> Checks:
    """A rectified grid names its CRS, and its parts name no other.

    Coordinates that contradict that CRS's axis order are reported here, unless DGIWG's own rules for axis
    order are in force.
    """
    for image in file.with_grids(RECTIFIED):
        grid, names = image.grid, image.coverage.srs_names()
        if grid.srs_name is None:
            message = "gml:RectifiedGrid has no srsName"
            yield (
                new_since_2_0(file, "grid-without-srs-name", message, grid)
                if names or image.crs
                else fail(message, at=grid)
            )
        envelope = image.coverage.envelope
        outside = set() if envelope is None else set(envelope.element.iter())
        yield from same_crs(file, [(element, name) for element, name in names if element not in outside])
        if image.crs and not under_dgiwg(file.delivery):
            yield from axis_order(image)


@COVERAGES.rule("OGC-08-085-18", clause="requirement 18")
def range_set_names_its_codestream(file: Gmljp2File) -> Checks:
    """gml:fileName names the coverage's codestream, and gml:fileStructure is "inapplicable".

    DGIWG 104(2) Table D.4 asks for "Record Interleaved" instead, so under that profile it warns.
    """
    for image in file.coverages():
        yield from grids.names_its_codestream(image)
        range_file = image.coverage.file
        if range_file and (structure := text_of(range_file.structure)) != "inapplicable":
            message = f"gml:fileStructure is {structure!r}, expected 'inapplicable'"
            at = range_file if range_file.structure is None else range_file.structure
            is_dgiwg = structure == "Record Interleaved"
            yield (
                conflict(file.delivery, "file-structure-interleaved", message, "Table D.4", at)
                if is_dgiwg
                else fail(message, at=at)
            )


def _referenceable(file: Gmljp2File) -> list[CoverageImage]:
    coverages = (image for image in file.coverages() if image.coverage.kind == _REFERENCEABLE_COVERAGE)
    return each(coverages, f"the file has no {_REFERENCEABLE_COVERAGE}")


@COVERAGES.rule("OGC-08-085-31", clause="requirement 31")
def referenceable_domain_is_one_of_four(file: Gmljp2File) -> Checks:
    """A referenceable coverage has one of the four grids of OGC 16-083, with all of its content."""
    for grid in (image.grid for image in _referenceable(file)):
        if grid.kind not in REFERENCEABLE or namespace_of(grid.element) != namespaces.GMLCOVRGRID:
            yield fail(
                f"the domain is {grid.element.tag!r}, expected a grid of {namespaces.GMLCOVRGRID}", at=grid
            )
        else:
            yield from referenceable_content(grid)


@COVERAGES.rule("OGC-08-085-32", clause="requirement 32")
def referenceable_grid_names_its_crs(file: Gmljp2File) -> Checks:
    """A referenceable grid names its external CRS."""
    for grid in (image.grid for image in _referenceable(file)):
        if grid.srs_name is None:
            yield fail(f"{grid.kind} has no srsName", at=grid)
        yield from grid_crs_advice(grid)


@COVERAGES.rule("OGC-08-085-XSD", clause="XML schema", needs_schemas=True)
def gml_is_schema_valid(file: Gmljp2File) -> Checks:
    """The GML is valid against the GMLJP2 2.x schema.

    Embedded schemas take part. Content of an application schema that is not at hand is not checked.
    """
    yield from root_instance_validity(file)
