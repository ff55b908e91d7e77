"""A coverage document outside the raster: its own soundness, and its agreement with what the raster says."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from gmljp2_reference.delivery.options import Options
from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.geo.affine import AffineGrid, describe_shift
from gmljp2_reference.geo.crs import Crs, parse_srs_name, same_horizontal_crs
from gmljp2_reference.geo.units import unit_text
from gmljp2_reference.gml.coverage import Coverage
from gmljp2_reference.gml.grid import RECTIFIED, REFERENCEABLE
from gmljp2_reference.gml.namespaces import GMLJP2
from gmljp2_reference.gml.numbers import show
from gmljp2_reference.gml.range_type import Field
from gmljp2_reference.gml.references import content_of
from gmljp2_reference.gml.voids import void_values
from gmljp2_reference.io.xml import Element, child, local_name, namespace_of
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.elevation import unit_of
from gmljp2_reference.rules.findings import fail, not_checked
from gmljp2_reference.rules.shared import grids
from gmljp2_reference.rules.shared.schema_validity import gmljp2_entry_points, validity
from gmljp2_reference.schemas.validation import schema_for

_DOMAINS = {
    "GridCoverage": ("Grid", RECTIFIED),
    "RectifiedGridCoverage": (RECTIFIED,),
    "ReferenceableGridCoverage": REFERENCEABLE,
    **{f"Multi{shape}Coverage": (f"Multi{shape}",) for shape in ("Point", "Curve", "Surface", "Solid")},
}
_INSPIRE = "http://inspire.ec.europa.eu/schemas/"
_INSPIRE_SCHEMAS = {"oi": "Orthoimagery.xsd", "el-cov": "ElevationGridCoverage.xsd"}


def gml_coverage_class(coverage: Coverage, options: Options) -> Checks:
    """Requirements 1 to 4 and 8 to 14 of OGC 09-146r2. The schema comes last, since it may not be at hand."""
    if content_of(coverage.range_type, "DataRecord") is None:
        yield fail("the coverage has no gmlcov:rangeType with a swe:DataRecord", at=coverage)
    for part in () if coverage.range_type is None else coverage.range_type.iter("{*}*"):
        if local_name(part) in ("DataChoice", "Vector", "Matrix"):
            yield fail(
                f"the range type has a swe:{local_name(part)}, expected only records and arrays", at=part
            )
    for field in coverage.fields:
        if (value := child(field.component, "value")) is not None:
            yield fail(
                f"the field {field.name!r} has a swe:value, but a range type holds no values", at=value
            )
    if grid := coverage.grid:
        if grid.kind not in (wanted := _DOMAINS.get(coverage.kind, (grid.kind,))):
            yield fail(
                f"a {coverage.kind} has a {grid.kind} as its domain, expected {' or '.join(wanted)}", at=grid
            )
        yield from grids.coordinate_lists(grid)
    yield from _schema_validity(coverage.element, options)


def _schema_validity(root: Element, options: Options) -> Checks:
    namespace = namespace_of(root)
    name = _INSPIRE_SCHEMAS.get(namespace.removeprefix(_INSPIRE).partition("/")[0])
    if name is None or not namespace.startswith(_INSPIRE):
        yield from validity(schema_for(options, *gmljp2_entry_points(GMLJP2.get(namespace, "2.1"))), root)
    else:
        yield from validity(schema_for(options, f"{namespace}/{name}"), root, {namespace})


def same_reference_system(stated: CoverageImage, actual: Crs | None) -> Checks:
    if actual is None:
        return
    for element, text in stated.coverage.srs_names():
        if stated.crs is None:
            report = not_checked if parse_srs_name(text).form == "definition" else fail
            yield report(
                f"the srsName {text!r} is no known CRS, and the raster has EPSG:{actual.epsg}", at=element
            )
            return
        if not same_horizontal_crs(parse_srs_name(text).epsg or stated.crs.epsg, actual.epsg):
            yield fail(f"the srsName is {text!r}, but the raster has EPSG:{actual.epsg}", at=element)
            return


def same_position(
    stated: CoverageImage, affine: AffineGrid, actual: AffineGrid, actual_crs: Crs | None
) -> Checks:
    """`frame` is that of `stated`. Coordinates under different reference systems are not compared."""
    grid = stated.grid
    if stated.crs and actual_crs:
        if not same_horizontal_crs(stated.crs.epsg, actual_crs.epsg):
            return
        actual = actual if stated.crs.north_first == actual_crs.north_first else actual.swapped()
    if shift := describe_shift(actual.pixels_from(replace(actual, origin=affine.origin))):
        found = f"the origin is {show(affine.origin)}, but the raster's is {show(actual.origin)}"
        yield fail(f"{found}: they differ by {shift}", at=grid.origin)
    at_least_two = replace(actual, width=max(actual.width, 2), height=max(actual.height, 2))
    if describe_shift(at_least_two.pixels_from(replace(at_least_two, column=affine.column, row=affine.row))):
        found, expected = (f"{show(f.column)} and {show(f.row)}" for f in (affine, actual))
        yield fail(
            f"the offset vectors are {found}, but the raster's are {expected}", at=grid.offset_vectors[0]
        )


def same_order(stated: Sequence[Field], actual: Sequence[Field]) -> Checks:
    names, own = [field.name for field in stated], [field.name for field in actual]
    if [name for name in names if name in own] != [name for name in own if name in names]:
        yield fail(
            f"the fields come in the order {names}, but the raster's components as {own}", at=stated[0]
        )


def same_fields(stated: Sequence[Field], actual: Sequence[Field]) -> Checks:
    """What both range types say of each field. Fields of one name belong together, else those at one position."""
    by_name = {field.name: field for field in actual}
    is_named = len(by_name) == len(actual) and all(field.name in by_name for field in stated)
    partners = [by_name[field.name] for field in stated] if is_named else actual
    for field, own in zip(stated, partners, strict=False):
        for what, meaning, text in _TRAITS:
            if text(field) and text(own) and meaning(field) != meaning(own):
                yield fail(
                    f"the {what} of {field.name!r} is {text(field)!r}, but the raster's is {text(own)!r}",
                    at=field,
                )
        if field.holds_floats != own.holds_floats:
            side = "the coverage document" if field.holds_floats else "the raster"
            yield fail(f"only {side} declares that {field.name!r} holds floats", at=field)


def _frame_text(field: Field) -> str:
    """A definition has a different address from each document, so only codes are compared."""
    text = (field.reference_frame or "").strip()
    return text if parse_srs_name(text).epsg else ""


_TRAITS: tuple[tuple[str, Callable[[Field], object], Callable[[Field], str]], ...] = (
    ("unit", lambda field: unit_of(field) or unit_text(field.uom), lambda field: unit_text(field.uom)),
    ("referenceFrame", lambda field: parse_srs_name(_frame_text(field)).epsg, _frame_text),
    ("nil value", void_values, lambda field: " ".join(nil.text for nil in field.nil_values)),
)
