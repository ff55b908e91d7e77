"""A.2.3, A.2.7, A.5.2 and A.8.2: the one vertical CRS, the units, and the identifiers of all CRSs."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Check, Checks, Place, fail, findings_in, held, not_checked, warn
from gmljp2_reference.engine.rule import reading
from gmljp2_reference.geo.crs import USER_DEFINED, epsg_crs
from gmljp2_reference.io.xml import Element, text_of
from gmljp2_reference.metadata.place import place_in
from gmljp2_reference.metadata.record import Record, find_records
from gmljp2_reference.model.dataset import heights
from gmljp2_reference.model.dataset.acquisition import own_metadata
from gmljp2_reference.model.dataset.blame import Culprit, blame
from gmljp2_reference.model.dataset.description import data_set_record
from gmljp2_reference.model.dataset.domains import Domain, domains
from gmljp2_reference.model.dataset.heights import Naming
from gmljp2_reference.outcomes import NotChecked, each
from gmljp2_reference.results import Finding
from gmljp2_reference.rules.inspire_crs import register
from gmljp2_reference.rules.inspire_dataset.rasters import judged_rasters
from gmljp2_reference.rules.inspire_dataset.reference_systems import (
    all_srs_names,
    in_a_register,
    in_si_units,
    units_of_measure,
)
from gmljp2_reference.rules.inspire_dataset.standard import with_objects
from gmljp2_reference.rules.inspire_dataset.together import commonest
from gmljp2_reference.rules.inspire_el.range_type import property_type
from gmljp2_reference.rules.inspire_el_dataset.standard import DELIVERY
from gmljp2_reference.rules.shared.register import unregistered

_EXCLUSIVE = "INSPIRE-EL-A.2.3"
_HEIGHT_WORDS = re.compile(r"(?i:evr[fs]|height|depth|vertical|sea level|tide|geoid)|\b(?:LAT|MSL|EGM)")
_PLACES = "a compound srsName, the range type's referenceFrame, GeoTIFF keys or the metadata"


@DELIVERY.rule(_EXCLUSIVE, clause="A.2.3")
def one_vertical_crs(delivery: Delivery) -> Checks:
    """All the data set's elevations are in one vertical CRS.

    One CRS is to serve domain and range, yet the origin has two dimensions, and no element is named for the vertical
    CRS (6.2.1.4.1). So it is taken from a compound srsName, the range type's referenceFrame, GeoTIFF keys, and the
    metadata of the coverage or the data set. All that are present agree, and each coverage has one; an aggregate
    has that of its members. A record that names further ones warns, since the data may be offered in those too, and
    so does one that has only words for it. Names outside EPSG's register are compared as text. Heights beside
    depths warn: one CRS counts in one direction, and a model of land and sea has only one of the two (1.7.5(4)).
    """
    record = None
    with suppress(NotChecked):
        record = data_set_record(delivery)
    listed = heights.named_in_record(record, "the metadata") if record else []
    rasters = judged_rasters(delivery)
    missing = {at for _, at in rasters.missing}
    everywhere: list[tuple[Culprit, Naming]] = []
    for name, crs in rasters.tagged.get(None, ()) if rasters.bare else ():
        everywhere += ((name, one) for one in heights.heights_among([crs], f"a GeoTIFF key of {name!r}"))
    keyed = {name for name, _ in everywhere}
    for name in rasters.bare:
        if not listed and name not in keyed:
            message = f"nothing identifies the vertical CRS of {name!r}, but its coverage GML is not at hand"
            yield not_checked("vertical-crs-not-at-hand", message)
    coverages = _coverages(delivery, may_be_none=bool(rasters.bare))
    for domain in coverages:
        named = named_by(delivery, domain)
        own = [one for root in own_metadata(domain.instance) for one in find_records(root)]
        of_own = [heights.named_in_record(one, f"the metadata of {domain.instance}") for one in own]
        alone = (found[0] for found in of_own if len(found) == 1)
        everywhere += ((domain.instance.element, one) for one in (*named, *alone))
        for found in (found for found in of_own if len(found) > 1):
            yield from _among(named[0] if named else None, found)
        if not (named or listed or any(of_own) or domain.is_aggregate):
            is_missing = domain.coverage.file is not None and domain.coverage.file.element in missing
            yield _unnamed(domain, record, own, is_missing=is_missing)
    used = [one for _, one in everywhere]
    first = commonest([one for one in used if one.crs.crs] or used, lambda one: one.key) if used else None
    if first:
        for culprit, one in everywhere:
            yield from blame(delivery).on(culprit, _EXCLUSIVE, [_same(first, one)])
    if listed:
        yield from _among(first, listed)
    yield from findings_in(one_property(delivery, _EXCLUSIVE, coverages, warn))


def named_by(delivery: Delivery, domain: Domain) -> list[Naming]:
    """The vertical CRSs in a coverage's GML, and in the keys of its raster."""
    named = heights.named_in_gml(domain)
    for name, crs in judged_rasters(delivery).tagged.get(domain.instance.element, ()):
        named += heights.heights_among([crs], f"a GeoTIFF key of {name!r}")
    return named


def one_property(
    delivery: Delivery,
    rule_id: str,
    coverages: Sequence[Domain],
    report: Callable[[str, str, Place], Finding],
) -> Checks:
    stated = [(one.instance, kind) for one in coverages if (kind := property_type(one.instance.element))]
    if len(stated) < 2:
        return
    usual, expected = commonest(stated, lambda one: one[1])
    for instance, kind in stated:
        message = f"the propertyType of {instance} is {kind}, but that of {usual} is {expected}"
        check = kind == expected or report("property-types-mixed", message, instance)
        yield from blame(delivery).on(instance.element, rule_id, [check])


def _coverages(delivery: Delivery, *, may_be_none: bool) -> list[Domain]:
    """A folder may hold nothing but rasters."""
    try:
        with_objects(delivery)
    except NotChecked:
        if may_be_none:
            return []
        raise
    return each(domains(delivery).values(), "the data set has no coverage")


def _same(first: Naming, other: Naming) -> Check:
    found = f"{other.source} gives the vertical CRS {other}, but {first.source} {first}"
    if other.key == first.key:
        return held()
    if (first.crs.crs and other.crs.crs) or first.crs.has_another_unit_than(other.crs):
        return fail("vertical-crs-differs", found, other.element)
    return not_checked("vertical-crs-incomparable", f"{found}, and the two cannot be compared", other.element)


def _among(used: Naming | None, listed: Sequence[Naming]) -> Checks:
    """The vertical CRSs of a record, against the one that the data name."""
    several = f"{listed[0].source} names the vertical CRSs {', '.join(map(str, listed))}"
    if used is None:
        message = f"{several}, and nothing else says which the data are in"
        yield len(listed) == 1 or fail("vertical-crs-differs", message, listed[-1].element)
    elif used.key not in {one.key for one in listed}:
        yield _same(used, listed[0])
    else:
        message = f"{several}, but a data set has only one; {used.source} gives {used}"
        yield len(listed) == 1 or warn("vertical-crs-several", message, listed[-1].element)


def _unnamed(domain: Domain, record: Record | None, own: Sequence[Record], *, is_missing: bool) -> Check:
    found = f"nothing identifies the vertical CRS of {domain.instance}"
    in_words = (element for one in filter(None, (record, *own)) for element in place_in(one).in_words)
    if (words := next((one for one in in_words if _HEIGHT_WORDS.search(text_of(one))), None)) is not None:
        message = f"{found}; the metadata has only the words {' '.join(text_of(words).split())[:80]!r}"
        return warn("vertical-crs-in-words", message, words)
    if is_missing or record is None:
        absent = "its raster" if is_missing else "the metadata (--metadata)"
        return not_checked(
            "vertical-crs-not-at-hand", f"{found}, but {absent} is not at hand", domain.instance
        )
    return fail("vertical-crs-missing", f"{found}: name it in {_PLACES}", domain.instance)


@DELIVERY.rule("INSPIRE-EL-A.2.7", clause="A.2.7")
def units_are_si(delivery: Delivery) -> Checks:
    """Every measurement is in SI units, or in units that are accepted for use with the SI.

    That covers the axes of each CRS, the vertical one too wherever it is named, the unit of heights in GeoTIFF keys,
    and every unit that the GML gives as a UCUM code or an OGC identifier. A unit that is defined elsewhere warns: its
    definition is never fetched.
    """
    rasters = judged_rasters(delivery)
    for at, tagged in rasters.tagged.items():
        yield from in_si_units((at, crs.crs.unit) for _, crs in tagged if crs.crs and not crs.gives_heights)
    for one in rasters.heights.values():
        if one.crs.crs:
            yield from in_si_units([(one.element, one.crs.crs.unit)], f" of {one}, which {one.source} names,")
    for unit, name in rasters.height_units.items():
        yield from in_si_units([(None, unit)], f" in the VerticalUnitsGeoKey of {name!r}")
    yield from units_of_measure(delivery)


def _bare_codes(delivery: Delivery) -> dict[int, tuple[str, Element | None]]:
    """The codes in GeoTIFF keys, and of a vertical CRS that only a record names, each with its first source."""
    rasters = judged_rasters(delivery)
    codes: dict[int, tuple[str, Element | None]] = {}
    for name, crs in (pair for pairs in rasters.tagged.values() for pair in pairs):
        if crs.epsg and crs.epsg != USER_DEFINED:
            codes.setdefault(crs.epsg, (f"a GeoTIFF key of {name!r}", None))
    for one in rasters.heights.values():
        if one.crs.epsg and one.crs.epsg != USER_DEFINED and one.source == heights.IN_A_RECORD:
            codes.setdefault(one.crs.epsg, (one.source, one.element))
    return codes


def _all_names(delivery: Delivery) -> dict[str, Element]:
    """Each srsName and referenceFrame, with the first place where it stands."""
    with_objects(delivery)
    names = dict(all_srs_names(delivery))
    for domain in domains(delivery).values():
        for frame in heights.frames_of(domain):
            names.setdefault(
                frame.text, frame.at if isinstance(frame.at, Element) else domain.instance.element
            )
    return names


@DELIVERY.rule("INSPIRE-EL-A.5.2", clause="A.5.2")
def crs_is_registered(delivery: Delivery) -> Checks:
    """Every CRS of the data set, the vertical one too, is in a common register.

    EPSG's is consulted, in PROJ's local copy. An identifier in any other is never fetched.
    """
    for code, (source, at) in _bare_codes(delivery).items():
        yield epsg_crs(code) is not None or unregistered(code, f"EPSG:{code} in {source}", at)
    yield from in_a_register(_all_names(delivery))


@DELIVERY.rule("INSPIRE-EL-A.8.2", clause="A.8.2")
@reading(register.READING)
def identifiers_are_listed(delivery: Delivery) -> Checks:
    """Each CRS is named by its http URI in INSPIRE's list.

    That holds for every srsName and referenceFrame. A compound CRS without a code of its own goes by OGC's URI of
    its two parts. In GeoTIFF keys the code alone counts, and so it does in a record that alone names the vertical CRS.
    """
    for code, (source, at) in _bare_codes(delivery).items():
        yield from register.code_is_listed(delivery, code, source, at)
    for name, at in _all_names(delivery).items():
        yield from register.identifier_is_listed(delivery, name, at)
