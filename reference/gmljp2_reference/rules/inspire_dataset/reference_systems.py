"""A.2.6 and A.5, and what section 6 asks of the geometries that are not a raster's grid."""

from collections.abc import Iterable, Iterator, Mapping

from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.engine.findings import Checks, fail, held, not_checked, warn
from gmljp2_reference.engine.rule import RuleSet, whole
from gmljp2_reference.geo import etrs89
from gmljp2_reference.geo.crs import Crs, Pair, crs_named, parse_srs_name
from gmljp2_reference.io.links import HREF
from gmljp2_reference.io.xml import Element, local_name
from gmljp2_reference.model.dataset.blame import blame
from gmljp2_reference.model.dataset.catalogue import ELEVATION
from gmljp2_reference.model.dataset.contents import folder_contents
from gmljp2_reference.model.dataset.domains import Domain, domains
from gmljp2_reference.model.dataset.model import DataSet
from gmljp2_reference.model.dataset.units import is_si
from gmljp2_reference.outcomes import NotApplicable, NotChecked, each
from gmljp2_reference.rules.inspire_crs import register, systems
from gmljp2_reference.rules.inspire_dataset import inspections
from gmljp2_reference.rules.inspire_dataset.standard import DELIVERY, with_objects
from gmljp2_reference.rules.inspire_dataset.together import commonest
from gmljp2_reference.rules.inspire_el import reference_systems as elevation
from gmljp2_reference.rules.inspire_oi.standard import STANDARD
from gmljp2_reference.rules.shared.register import unregistered

_LISTED_HEIGHTS = (5730, 5621, 9389, 9390, 5861, 5715)  # EVRS in its realisations, LAT and MSL

# Further findings for rules of the raster profile. They are merged with those of the rasters.
BEYOND_THE_GRIDS = RuleSet(STANDARD, whole)
BEYOND_ELEVATION_GRIDS = RuleSet(elevation.STANDARD, whole)

DELIVERY.manual("INSPIRE-OI-A.5.3", clause="A.5.3", **inspections.OTHER_GRID)


def _grid_srs_names(delivery: Delivery) -> list[tuple[Element, str]]:
    return [found for domain in domains(delivery).values() for found in domain.coverage.srs_names_in_force()]


@model
def _other_srs_names(delivery: Delivery) -> list[tuple[Element, str]]:
    """Those of footprints, mosaic elements and extents."""
    of_grids = {element for element, _ in _grid_srs_names(delivery)}
    named = ((element, element.get("srsName")) for element in with_objects(delivery).elements("*"))
    return [(element, name) for element, name in named if name is not None and element not in of_grids]


def all_srs_names(delivery: Delivery) -> dict[str, Element]:
    """Each with the first place where it stands."""
    return {
        name: element for element, name in reversed([*_grid_srs_names(delivery), *_other_srs_names(delivery)])
    }


def _geometries(delivery: Delivery) -> list[tuple[Element, str]]:
    """An extent is metadata, which ISO 19115 lets have a CRS of its own."""
    found = _other_srs_names(delivery)
    return [(e, name) for e, name in found if next(e.iterancestors("{*}EX_Extent"), None) is None]


def with_another_crs(delivery: Delivery) -> Delivery:
    """Nothing is left to inspect if Annex II, 1.3.1 to 1.3.3, lists every CRS of the data set."""
    try:
        data = with_objects(delivery)
        names = [parse_srs_name(name) for _, name in (*_grid_srs_names(delivery), *_geometries(delivery))]
    except NotChecked:
        return delivery
    is_listed = bool(names) and all(_is_listed(crs_named(name)) for name in names)
    if is_listed and data.theme is ELEVATION:
        heights = [domain.image.georeference.vertical for domain in domains(delivery).values()]
        is_listed = all(named and all(one.epsg in _LISTED_HEIGHTS for one in named) for named in heights)
    contents = folder_contents(delivery)
    if is_listed and len(contents.images if contents else ()) <= len(data.coverages):
        raise NotApplicable("the regulation lists every CRS of the data set")
    return delivery


def _is_listed(crs: Crs | None) -> bool:
    geodesy = etrs89.geodesy_of(crs.epsg) if crs else None
    return bool(geodesy and geodesy.datum == "etrs89" and geodesy.system in ("geodetic", "lcc", "tm", "laea"))


OTHER_SYSTEMS = RuleSet(STANDARD, with_another_crs)
OTHER_SYSTEMS.manual("INSPIRE-OI-A.5.2", clause="A.5.2", **inspections.OTHER_CRS)


def _place(domain: Domain | None) -> Pair | None:
    if domain and domain.affine and domain.crs:
        return etrs89.degrees_of(domain.affine.origin, domain.crs)
    return None


@BEYOND_THE_GRIDS.rule("INSPIRE-OI-TG2", clause="6.1.1.4")
def other_identifiers(delivery: Delivery) -> Checks:
    for element, name in each(_other_srs_names(delivery), "no other geometry names a CRS"):
        yield from register.identifier_is_listed(delivery, name, element)


@BEYOND_ELEVATION_GRIDS.rule("INSPIRE-EL-A.2.1", clause="A.2.1")
@BEYOND_THE_GRIDS.rule("INSPIRE-OI-A.2.1", clause="A.2.1")
def other_datums(delivery: Delivery) -> Checks:
    known = domains(delivery).values()
    of_grids = {domain.crs for domain in known}
    for element, name in each(_geometries(delivery), "no other geometry names a CRS"):
        if (crs := crs_named(parse_srs_name(name))) and crs not in of_grids:
            yield from systems.permitted_datum(crs, _place(next(iter(known), None)), element)


@BEYOND_THE_GRIDS.rule("INSPIRE-OI-A.2.2", clause="6.2.1")
def one_crs(delivery: Delivery) -> Checks:
    named = (
        (e, crs_named(parse_srs_name(name)))
        for e, name in (*_grid_srs_names(delivery), *_geometries(delivery))
    )
    found = each(((e, crs) for e, crs in named if crs), "nothing names a known CRS")
    usual, first = commonest(found, lambda one: one[1].epsg)
    for element, crs in (one for one in found if one[0] is not usual):
        check = crs.epsg == first.epsg or fail(
            "crs-differs",
            f"gml:{local_name(element)} is in EPSG:{crs.epsg}, but the data set's commonest CRS is "
            f"EPSG:{first.epsg}: all its objects have to be in one (6.2.1)",
            element,
        )
        yield from blame(delivery).on(element, "INSPIRE-OI-A.2.2", [check])


@DELIVERY.rule("INSPIRE-OI-A.5.1", clause="A.5.1")
def crs_is_registered(delivery: Delivery) -> Checks:
    """Every CRS of the data set is in a common register.

    EPSG's is consulted, in PROJ's local copy. An identifier in any other is never fetched.
    """
    with_objects(delivery)
    yield from in_a_register(all_srs_names(delivery))


def in_a_register(names: Mapping[str, Element]) -> Checks:
    for text, element in each(names.items(), "the data set names no CRS"):
        name = parse_srs_name(text)
        if name.vertical:
            yield from in_a_register({name.vertical.text: element})
        if crs_named(name) is not None:
            yield held()
        elif name.authority == "EPSG":
            yield unregistered(name.epsg, repr(text), element)
        elif text.strip().lower().startswith(("http:", "https:", "urn:")):
            message = f"whether a register holds {text!r} cannot be told without the network"
            yield not_checked("register-not-at-hand", message, element)
        else:
            message = f"srsName is {text!r}, expected an identifier in a common register"
            yield fail("srs-name-not-registered", message, element)


def _units(data: DataSet) -> Iterator[tuple[Element, str]]:
    for element in data.elements("*"):
        stated = [element.get("uom"), *element.get("uomLabels", "").split()]
        if local_name(element) == "uom":
            stated.append(element.get("code") or element.get(HREF))
        yield from ((element, unit.strip()) for unit in stated if unit is not None)


@DELIVERY.rule("INSPIRE-OI-A.2.6", clause="A.2.6")
def units_of_measure(delivery: Delivery) -> Checks:
    """Every measurement is in SI units, or in units that are accepted for use with the SI.

    That covers the axes of each CRS, and every unit that the GML gives as a UCUM code or an OGC identifier.
    A unit that is defined elsewhere warns: its definition is never fetched.
    """
    units = list(_units(with_objects(delivery)))
    for name, element in all_srs_names(delivery).items():
        if crs := crs_named(parse_srs_name(name)):
            units.append((element, crs.unit))
    yield from in_si_units(each(units, "the data set gives no unit"))


def in_si_units(units: Iterable[tuple[Element | None, str]], whose: str = "") -> Checks:
    for element, unit in units:
        accepted = is_si(unit)
        if accepted is None:
            message = f"the unit {unit!r}{whose} is not known as one of the SI: check its definition"
            yield warn("unit-unknown", message, element)
        else:
            message = f"the unit {unit!r}{whose} is neither SI nor accepted for use with the SI"
            yield accepted or fail("unit-not-si", message, element)
