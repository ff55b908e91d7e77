"""What Orthoimagery and Elevation both ask of the reference system of one raster."""

from gmljp2_reference.engine.findings import Checks, fail, regraded
from gmljp2_reference.geo import etrs89
from gmljp2_reference.geo.affine import show
from gmljp2_reference.geo.crs import Crs, epsg_crs
from gmljp2_reference.geo.spelt_crs import geographic_code
from gmljp2_reference.gml.grid import RECTIFIED
from gmljp2_reference.model.location import Location
from gmljp2_reference.outcomes import needed
from gmljp2_reference.rules.inspire_crs import register, systems
from gmljp2_reference.rules.shared.agreement import names_agree
from gmljp2_reference.rules.shared.coordinate_range import coverage_in_range, tags_in_range
from gmljp2_reference.rules.shared.crs_names import definitions_fit_their_codes


def _any_crs(found: Location) -> Crs:
    """A vertical or geocentric one too. For a CRS of the raster's own, a geographic one on its datum."""
    name = found.own_crs.datum if found.own_crs else None
    if name and (code := geographic_code(name)) and (crs := epsg_crs(code)):
        return crs
    return (
        found.stated.crs or next((one.crs for one in found.stated.horizontal if one.crs), None) or found.crs
    )


def _permitted_system(found: Location, with_heights: bool) -> Checks:
    crs, place, at = _any_crs(found), found.place, found.stated.at
    if found.own_crs and found.own_crs.method:
        return systems.permitted_projection(found.own_crs.method, crs, place, at)
    return systems.permitted_system(crs, place, at, with_heights=with_heights)


def datum(found: Location) -> Checks:
    """The datum is ETRS89 within its scope, and complies with the ITRS beyond it.

    The scope is EPSG's area of use. WGS 84 and the ITRFs fail inside it. The national realisations that
    EPSG lists count as ETRS89. Any other datum on GRS80 warns inside it, and passes outside. A raster without
    georeferencing, or with only a world file, is not checked. A CRS that GeoTIFF keys spell out is judged by
    what it means, unless its datum has no name.
    """
    yield from systems.permitted_datum(_any_crs(found), found.place, found.stated.at)


def identifiers(found: Location) -> Checks:
    """Each name that the raster or its coverage gives to a horizontal or compound CRS is a listed one."""
    raster, delivery = found.raster, found.raster.delivery
    for image in filter(None, (raster.external, raster.embedded)):
        is_embedded = image is raster.embedded
        for name in image.systems:
            if is_embedded and name.definition is not None and name.epsg is not None:
                what = f"the dictionary entry {name.text!r}"
                yield from register.code_is_listed(delivery, name.epsg, what, name.at)
            else:
                yield from register.identifier_is_listed(
                    delivery, name.text, name.at, urn_will_do=is_embedded
                )
    for tags in raster.tags:
        if tags.epsg is not None:
            yield from register.code_is_listed(delivery, tags.epsg, tags.source, tags.at)
    if described := raster.described:
        needed(described.coverage.grid, "the coverage has no grid")
    has_identifier = bool(described and described.systems) or any(one.epsg for one in found.stated.horizontal)
    message = f"{found.stated.source} gives no identifier for its CRS"
    yield has_identifier or fail("crs-identifier-missing", message, found.stated.at)


def system_and_coordinates(found: Location, *, with_heights: bool = False) -> Checks:
    crs, stated, place = _any_crs(found), found.stated, found.place
    yield from _permitted_system(found, with_heights)
    if external := found.raster.external:  # GMLJP2's own rules judge the names in an embedded coverage
        yield from names_agree(external.grid_systems)
        yield from definitions_fit_their_codes([external])
    if found.axes_swapped and stated.affine:
        yield fail(
            "axes-swapped",
            f"the origin {show(stated.affine.origin)} lies in Europe only with its coordinates exchanged; "
            f"EPSG:{crs.epsg} has the order {crs.axis_order}",
            stated.at,
        )
        return
    described = found.raster.described
    checks = coverage_in_range(described) if described else tags_in_range(stated)
    datum_warns = place and etrs89.geodesy_of(crs.epsg).datum == "etrs89" and not etrs89.near_scope(place)
    yield from regraded(checks, {"axes-outside-area": None} if datum_warns else {})


def rectified_grid(found: Location, *, with_heights: bool = False) -> Checks:
    yield from _permitted_system(found, with_heights)
    stated = found.raster.described and found.raster.described.coverage.grid
    if stated and stated.kind != RECTIFIED:
        yield fail("grid-not-rectified", f"the domain is a {stated.kind!r}, expected a {RECTIFIED}", stated)
    else:
        affine = needed(found.affine, "the grid's origin or offset vectors cannot be read")
        message = "the offset vectors are zero or parallel, so they span no grid"
        yield affine.determinant != 0 or fail("vectors-span-no-area", message, found.stated.at)
