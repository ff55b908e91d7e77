"""A.2.3, A.2.7, A.5.2 and A.8.2: the one vertical CRS, the units, and the identifiers of all CRSs."""

import re
from collections.abc import Sequence
from contextlib import suppress

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Check, Checks, fail, held, not_checked, warn
from gmljp2_reference.engine.rule import reading
from gmljp2_reference.geo.crs import USER_DEFINED
from gmljp2_reference.io.xml import Element, text_of
from gmljp2_reference.metadata.place import place_in
from gmljp2_reference.metadata.record import Record, find_records
from gmljp2_reference.model.dataset import heights
from gmljp2_reference.model.dataset.acquisition import own_metadata
from gmljp2_reference.model.dataset.description import data_set_record
from gmljp2_reference.model.dataset.domains import Domain, domains
from gmljp2_reference.model.dataset.heights import Naming
from gmljp2_reference.outcomes import NotChecked, each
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
from gmljp2_reference.rules.inspire_el_dataset.standard import DELIVERY

_HEIGHT_WORDS = re.compile(r"(?i:evr[fs]|height|depth|vertical|sea level|tide|geoid)|\b(?:LAT|MSL|EGM)")
_PLACES = "a compound srsName, the range type's referenceFrame, GeoTIFF keys or the metadata"


@DELIVERY.rule("INSPIRE-EL-A.2.3", clause="A.2.3")
def one_vertical_crs(delivery: Delivery) -> Checks:
    """All the data set's elevations are in one vertical CRS.

    One CRS is to serve domain and range, yet the origin has two dimensions, and no element is named for the vertical
    CRS (6.2.1.4.1). So it is taken from a compound srsName, the range type's referenceFrame, GeoTIFF keys, and the
    metadata of the coverage or the data set. All that are present agree, and each coverage has one; an aggregate
    has that of its members. A record that names further ones warns, since the data may be offered in those too, and
    so does one that has only words for it. Names outside EPSG's register are compared as text.
    """
    record = None
    with suppress(NotChecked):
        record = data_set_record(delivery)
    listed = heights.named_in_record(record, "the metadata") if record else []
    rasters = judged_rasters(delivery)
    missing = {at for _, at in rasters.missing}
    everywhere: list[Naming] = []
    for name, crs in rasters.tagged.get(None, ()) if rasters.bare else ():
        everywhere += heights.heights_among([crs], f"a GeoTIFF key of {name!r}")
    sources = {one.source for one in everywhere}
    for name in rasters.bare:
        if not listed and f"a GeoTIFF key of {name!r}" not in sources:
            message = f"nothing identifies the vertical CRS of {name!r}, but its coverage GML is not at hand"
            yield not_checked("vertical-crs-not-at-hand", message)
    for domain in _coverages(delivery, may_be_none=bool(rasters.bare)):
        named = heights.named_in_gml(domain)
        for name, crs in rasters.tagged.get(domain.instance.element, ()):
            named += heights.heights_among([crs], f"a GeoTIFF key of {name!r}")
        own = [one for root in own_metadata(domain.instance) for one in find_records(root)]
        of_own = [heights.named_in_record(one, f"the metadata of {domain.instance}") for one in own]
        everywhere += (*named, *(found[0] for found in of_own if len(found) == 1))
        for found in (found for found in of_own if len(found) > 1):
            yield from _among(named[0] if named else None, found)
        if not (named or listed or any(of_own) or domain.is_aggregate):
            is_missing = domain.coverage.file is not None and domain.coverage.file.element in missing
            yield _unnamed(domain, record, own, is_missing=is_missing)
    registered = [one for one in everywhere if one.crs.crs]
    first = commonest(registered or everywhere, lambda one: one.key) if everywhere else None
    if first:
        yield from (_same(first, one) for one in everywhere)
    if listed:
        yield from _among(first, listed)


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
        return fail("vertical-crs-differs", found, _place(other))
    return not_checked("vertical-crs-incomparable", f"{found}, and the two cannot be compared", _place(other))


def _place(naming: Naming) -> Element | None:
    """An offset would count in a raster, which is not the file that is judged."""
    return naming.crs.at if isinstance(naming.crs.at, Element) else None


def _among(used: Naming | None, listed: Sequence[Naming]) -> Checks:
    """The vertical CRSs of a record, against the one that the data name."""
    several = f"{listed[0].source} names the vertical CRSs {', '.join(map(str, listed))}"
    if used is None:
        message = f"{several}, and nothing else says which the data are in"
        yield len(listed) == 1 or fail("vertical-crs-differs", message, _place(listed[-1]))
    elif used.key not in {one.key for one in listed}:
        yield _same(used, listed[0])
    else:
        message = f"{several}; the data are in {used} only"
        yield len(listed) == 1 or warn("vertical-crs-several", message, _place(listed[-1]))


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

    That covers the axes of each CRS, in GeoTIFF keys too, and every unit that the GML gives as a UCUM code or an OGC
    identifier. A unit that is defined elsewhere warns: its definition is never fetched.
    """
    for at, tagged in judged_rasters(delivery).tagged.items():
        yield from in_si_units((at, crs.height_unit.symbol) for _, crs in tagged if crs.height_unit)
        yield from in_si_units((at, crs.crs.unit) for _, crs in tagged if crs.crs)
    yield from units_of_measure(delivery)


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
    yield from in_a_register(_all_names(delivery))


@DELIVERY.rule("INSPIRE-EL-A.8.2", clause="A.8.2")
@reading(register.READING)
def identifiers_are_listed(delivery: Delivery) -> Checks:
    """Each CRS is named by its http URI in INSPIRE's list.

    That holds for every srsName and referenceFrame. A compound CRS without a code of its own goes by OGC's URI of
    its two parts. GeoTIFF keys can hold only a code, so in those the code alone counts.
    """
    for name, at in _all_names(delivery).items():
        yield from register.identifier_is_listed(delivery, name, at)
    tagged = (pair for pairs in judged_rasters(delivery).tagged.values() for pair in pairs)
    codes: dict[int, str] = {}
    for name, crs in tagged:
        if crs.epsg and crs.epsg != USER_DEFINED:
            codes.setdefault(crs.epsg, name)
    for code, name in codes.items():
        yield from register.code_is_listed(delivery, code, f"a GeoTIFF key of {name!r}", None)
