"""Clauses 7.2 and 7.3: reference systems and units."""

from dataclasses import replace

from gmljp2_reference.engine.findings import Check, Checks, fail, not_checked, warn
from gmljp2_reference.geo.crs import USER_DEFINED, WGS_84_ELLIPSOID, parse_srs_name
from gmljp2_reference.geo.units import CENTIMETRE, METRE, MILLIMETRE, unit_named
from gmljp2_reference.gml.coverage import Coverage
from gmljp2_reference.gml.dictionary import defined_unit, stated_crs
from gmljp2_reference.gml.grid import RECTIFIED
from gmljp2_reference.io.xml import Element, local_name
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.elevation import VERTICAL_SYSTEMS, Band, Surface
from gmljp2_reference.outcomes import each
from gmljp2_reference.rules.esm.standard import SURFACES, Surfaces, version_2_bands
from gmljp2_reference.rules.shared.agreement import agree, heights_agree
from gmljp2_reference.rules.shared.register import unregistered


@SURFACES.rule("ESM-GMLJP2_4", clause="requirement GMLJP2_4")
def grid_names_the_horizontal_crs(found: Surfaces) -> Checks:
    """The srsName of gml:RectifiedGrid gives the horizontal CRS.

    The path for version 1 has one collection fewer than GMLJP2 1.0 demands; either nesting passes. Appendix A.2
    puts the srsName on the origin's point instead, so a version 1 file that has it only there warns.
    """
    rectified = (s for s in found if s.image.coverage.grid and s.image.grid.kind == RECTIFIED)
    for surface in each(rectified, "no coverage has a gml:RectifiedGrid"):
        file, grid = surface.file, surface.image.grid
        text = grid.srs_name
        on_point = grid.point.get("srsName") if file.version == "1.0" and grid.point is not None else None
        if text is None and on_point:
            text = on_point
            message = "the srsName is on the origin's point only, expected on gml:RectifiedGrid"
            yield warn("srs-name-on-point", message, grid)
        if text is None:
            yield fail("grid-without-srs-name", "gml:RectifiedGrid has no srsName", grid)
            continue
        stated = stated_crs(text, grid.element)
        crs = stated.crs
        if crs is not None and crs.kind == "other":
            message = f"the srsName {text!r} is {crs.name}, expected a horizontal CRS"
            yield fail("crs-not-horizontal", message, grid)
        elif crs is None and stated.definition is None and stated.epsg is not None:
            yield unregistered(stated.epsg, f"the srsName {text!r}", grid, "crs-unknown")
        else:
            report = not_checked if text.strip().startswith(("http", "urn:")) else fail
            message = f"the srsName {text!r} is neither a CRS of EPSG nor defined in the file"
            yield crs is not None or stated.definition is not None or report("crs-unknown", message, grid)


@SURFACES.rule("ESM-GMLJP2_5", clause="requirement GMLJP2_5, Appendix A.3")
def quantity_names_the_vertical_crs(found: Surfaces) -> Checks:
    """The referenceFrame of each elevation's swe:Quantity gives an allowed vertical CRS.

    Allowed are EPSG 4979, 5773, 3855, 5798, 5714 and 5715, the code 32767, and a gml:VerticalCRS that the file
    defines; a definition elsewhere warns. ESM's list prevails over DGIWG 104(2), which has the ellipsoid 7030.
    Beside an elevation, a field holds none if it has no referenceFrame and either is no length or is named as an
    accuracy. A compound srsName names the same one. Version 1 has no means for this;
    Appendix A.2 then looks in the metadata.
    """
    for surface, band in version_2_bands(found):
        yield from vertical_crs_is_allowed(surface, band)
        yield from heights_agree(surface.image)


def vertical_crs_is_allowed(surface: Surface, band: Band) -> Checks:
    field = band.field
    if field is None or field.kind != "Quantity" or not (crs := field.vertical_crs):
        message = f"{band} has no swe:Quantity with a referenceFrame to give the vertical CRS"
        yield fail("vertical-crs-missing", message, field or surface.image)
        return
    text, name = crs.text, parse_srs_name(crs.text)
    found = f"the referenceFrame of {band} is {text!r}"
    if crs.epsg in VERTICAL_SYSTEMS:
        is_well_spelt = name.form in ("http", "urn") or crs.definition is not None
        yield is_well_spelt or warn(
            "srs-name-misspelt", f"{found}, expected the spelling {name.accepted('http')!r}", field.component
        )
    elif name.form == "definition" and text.strip().startswith(("http://", "https://")):
        message = f"{found}: a user-defined CRS belongs inside the file, and this is never fetched"
        yield warn("crs-defined-elsewhere", message, field.component)
    else:
        hint = " (the ellipsoid itself: write 4979)" if crs.epsg == WGS_84_ELLIPSOID else ""
        listed = ", ".join(map(str, VERTICAL_SYSTEMS))
        message = f"{found}{hint}, expected one of EPSG {listed}, or a gml:VerticalCRS that the file defines"
        yield crs.definition is not None or fail("vertical-crs-not-allowed", message, field.component)


def envelope_names_its_crs(coverage: Coverage) -> Check:
    has_crs = coverage.envelope is not None and coverage.envelope.srs_name is not None
    message = "the coverage has no gml:boundedBy/gml:Envelope with an srsName"
    return has_crs or fail("envelope-without-srs-name", message, coverage)


def same_reference_systems(surface: Surface, stated: CoverageImage) -> Checks:
    """The coverage document's against the file's. ESM's tables hold its envelope to the grid's CRS too."""
    of_document = replace(stated.georeference, horizontal=stated.systems)
    yield from agree(surface.image.georeference, of_document, ["crs", "vertical"])


@SURFACES.rule("ESM-GMLJP2_6", clause="requirement GMLJP2_6")
def horizontal_units_fit_the_crs(found: Surfaces) -> Checks:
    """Horizontal units, where uomLabels gives them, are those of the CRS.

    The labels are judged on the grid, its origin and vectors, and the envelope. One that we do not know warns.
    """
    labelled = (surface.image for surface in found if _with_unit_labels(surface.image))
    for image in each(labelled, "no uomLabels gives the horizontal units"):
        yield from unit_labels_fit(image)


def _with_unit_labels(image: CoverageImage) -> list[Element]:
    parts = (image.coverage.envelope, image.coverage.grid)
    return [e for part in parts if part for e in part.element.iter("{*}*") if e.get("uomLabels") is not None]


def unit_labels_fit(image: CoverageImage) -> Checks:
    expected = unit_named(image.crs.unit) if image.crs else None
    for element in _with_unit_labels(image):
        labels = element.get("uomLabels", "").split()
        found = f"the uomLabels of {local_name(element)} are {' '.join(labels)!r}"
        if image.crs is None or expected is None:
            yield not_checked("crs-unit-unknown", f"{found}, but the unit of the CRS is unknown", element)
            continue
        units = [unit_named(label) for label in labels[:2]]
        wanted = f"expected '{expected.symbol} {expected.symbol}' for EPSG:{image.crs.epsg}"
        if len(units) < 2 or any(unit not in (expected, None) for unit in units):
            yield fail("unit-labels-differ", f"{found}, {wanted}", element)
        else:
            message = f"{found}, which names no unit that we know; {wanted}"
            yield None not in units or warn("unit-unknown", message, element)


@SURFACES.rule("ESM-GMLJP2_7", clause="requirement GMLJP2_7")
def quantity_names_the_vertical_unit(found: Surfaces) -> Checks:
    """The swe:uom of each elevation gives a unit that fits the vertical CRS.

    Every listed CRS is in metres, for which cm and mm may stand, by code or by URI. A CRS that the file defines may
    have another unit; under the bare code 32767 another unit of length warns. So does a unit's name in the place of
    its UCUM symbol. Version 1 has no means for this.
    """
    for surface, band in version_2_bands(found):
        yield from vertical_unit_fits(surface, band)


def vertical_unit_fits(surface: Surface, band: Band) -> Checks:
    field = band.field
    if field is None or field.uom is None or not (text := field.unit_text):
        message = f"{band} has no swe:uom with a code or an xlink:href"
        yield fail("unit-missing", message, field or surface.image)
        return
    unit, crs = field.unit, field.vertical_crs
    defined = defined_unit(crs) if crs else None
    own = defined or METRE
    allowed = (METRE, CENTIMETRE, MILLIMETRE) if own == METRE else (own,)
    found = f"the unit of {field.name!r} is {text!r}"
    if unit not in allowed:
        may_fit = unit and unit.kind == "length" and crs and crs.epsg == USER_DEFINED and not defined
        expected = " or ".join(repr(one.symbol) for one in allowed)
        message = f"{found}, expected {expected} as in the vertical CRS"
        yield (warn if may_fit else fail)("vertical-unit-differs", message, field.uom)
    elif unit:
        message = f"{found}, expected the UCUM symbol {unit.symbol!r}"
        yield not field.uom.get("code") or text == unit.symbol or warn("unit-not-ucum", message, field.uom)
