"""A metadata record: whether it is at hand, where its links lead, and whether it contradicts its raster."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from math import log2

from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.engine.findings import (
    Check,
    Checks,
    as_warnings,
    fail,
    findings_in,
    not_checked,
    recoded,
    regraded,
    warn,
)
from gmljp2_reference.gml.range_type import Field
from gmljp2_reference.io.links import Dangling, content_of, link_to_elsewhere, links_in, resolve
from gmljp2_reference.io.xml import Element, child, children, local_name, text_of
from gmljp2_reference.metadata.record import CONSTRAINTS, Record
from gmljp2_reference.model.other_places import other_place_in
from gmljp2_reference.model.raster import Raster, embedded_rasters
from gmljp2_reference.model.records import (
    Content,
    Described,
    Metadata,
    external_records,
    file_metadata,
    metadata_on,
)
from gmljp2_reference.outcomes import NotChecked
from gmljp2_reference.results import Finding, Status
from gmljp2_reference.rules.shared.agreement import BY_ISO_19115, place_agrees, record_agrees


def unread_records(delivery: Delivery) -> list[Finding]:
    """One coverage's record does not stand in for another's."""
    message = "the metadata of a coverage is not at hand, or cannot be read"
    return [not_checked("input-unusable", message, at) for at in file_metadata(delivery).unread]


def unread_constraints(record: Record) -> list[Finding]:
    return [
        not_checked("part-elsewhere", f"a constraint is at {link!r}, which is not at hand", holder)
        for holder in record.all(CONSTRAINTS)
        if (link := link_to_elsewhere(holder))
    ]


def links_lead_somewhere(record: Record) -> Checks:
    """ISO 19139 is not at hand, so a link to nothing warns. An anchor has its text, and an XPointer is not followed."""
    for holder, link in links_in(record.element):
        is_followed = not text_of(holder) and "(" not in link
        if is_followed and isinstance(target := resolve(link, holder), Dangling):
            message = f"the metadata's {local_name(holder)} links to {link!r}, but {target.why}"
            yield warn("reference-dangling", message, holder)


def properties_lead_somewhere(found: Metadata) -> Checks:
    """A link to a box is left to the rules on gmljp2 URIs."""
    for link in found.dangling:
        if not link.is_internal:
            yield fail("reference-dangling", f"the metadata is at {link.uri!r}, which names nothing", link)


def file_records(delivery: Delivery) -> list[Described]:
    """All that describe one GMLJP2 file. A data set's own record is about more than this file."""
    found = file_metadata(delivery)
    return [*found.embedded, *(() if delivery.member else found.external)]


def contradictions(delivery: Delivery, described: Described) -> Checks:
    """Of a GMLJP2 file, by a record that no clause ties to it."""
    return _as_advice(chain(record_agrees(described), bands_agree(delivery, described)))


def other_metadata_agrees(content: Content) -> Checks:
    """EOP and Dublin Core. A footprint is that of the acquisition, so only one that misses the image fails."""
    covered = [replace(image.georeference, exact=False) for image in content.coverages]
    stated = other_place_in(content.element)
    checks = list(place_agrees(stated, covered, ["extent"]))
    swapped = place_agrees(other_place_in(content.element, swapped=True), covered, ["extent"])
    if _misses(checks) and not _misses(swapped):
        message = "the metadata's extent meets the coverage only with its coordinates swapped"
        checks = [warn("extent-swapped", message, stated.georeference.extents[0].element)]
    checks += as_warnings(place_agrees(stated, covered, ["crs"]))
    yield from checks if content.place == "gmlcov:metadata" else _as_advice(checks, prefix="")


def _misses(checks: Iterable[Check]) -> bool:
    return any(finding.status == Status.FAIL for finding in findings_in(checks))


def records_fit(raster: Raster) -> Checks:
    """For a standard that does not tie metadata to the raster. GMLJP2's rules judge the records of its files."""
    found = metadata_on(raster.external.element) if raster.external else Metadata()
    yield from as_warnings(properties_lead_somewhere(found))
    records = [described.record for described in found.in_force]
    if not raster.delivery.member:
        with suppress(NotChecked):  # there is no raster file for a record to lie beside
            records = [] if raster.embedded else external_records(raster.delivery)
    for record in records:
        yield from links_lead_somewhere(record)
        place = record_agrees(Described(record, "external", ()), only=raster.georeference)
        yield from _as_advice(chain(place, bands_fit(record, raster)))


def _as_advice(checks: Iterable[Check], prefix: str = "record-") -> Checks:
    """What no clause asks earns no pass, and leaves nothing unchecked."""
    findings = findings_in(regraded(checks, BY_ISO_19115))
    return recoded(prefix, as_warnings(finding for finding in findings if finding.is_a_check))


@model
def _rasters(delivery: Delivery) -> dict[Element, Raster]:
    return {raster.embedded.element: raster for raster in embedded_rasters(delivery) if raster.embedded}


def bands_agree(delivery: Delivery, described: Described) -> Checks:
    """A record of several coverages has no one set of bands to compare."""
    if len(described.coverages) == 1:
        yield from bands_fit(described.record, _rasters(delivery)[described.coverages[0].element])


def bands_fit(record: Record, raster: Raster) -> Checks:
    """Each content description on its own. It may leave bands out, add the opacity, or count a palette's columns."""
    image, components = raster.embedded or raster.external, raster.components
    fields = image.coverage.fields if image else ()
    # ISO 19115-3 has its bands in groups.
    for group in (*record.all("contentInfo/*"), *record.all("contentInfo/*/attributeGroup/*")):
        bands = children(group, "dimension") or children(group, "attribute")
        if not bands or not (count := max(len(fields), *raster.band_counts)):
            continue
        message = f"the metadata describes {len(bands)} bands, but the image has {count}"
        yield len(bands) <= count or fail("band-count-differs", message, bands[0])
        for number, band in enumerate(bands if count == len(components) else ()):
            own = slice(number, number + 1) if len(bands) == count else slice(None)
            depths = [component.bits for component in components[own]]
            stated, is_direct = (
                child(content_of(band), "bitsPerValue"),
                len(bands) == count and not raster.has_palette,
            )
            checks = _bits_agree(stated, number + 1, fields[own], depths)
            yield from checks if is_direct else as_warnings(checks)


def _bits_agree(stated: Element | None, band: int, fields: Sequence[Field], depths: Sequence[int]) -> Checks:
    """ISO 19115 counts significant bits, which may be fewer than the samples have, and producers count whole words.

    So only more bits than the word that holds a sample fail.
    """
    if not (text := text_of(stated)).isdecimal():
        return
    bits, found = float(text), f"bitsPerValue of band {band} is {text} in the metadata"
    spans = (abs(one.pair[1] - one.pair[0]) for field in fields for one in field.intervals if one.pair)
    # Without an interval, samples would be stored in fewer bytes if they needed no more than half of their bits.
    needed = min((log2(span + 1) for span in spans), default=min(depths) // 2 + 1)
    deepest = max(depths)
    unconfined = ", and the range type does not confine them to so few" if bits < deepest else ""
    message = f"{found}, but the samples have {deepest} bits{unconfined}"
    grade = fail if bits > max(8, 1 << (deepest - 1).bit_length()) else warn
    yield bits in depths or needed <= bits < deepest or grade("bit-depth-differs", message, stated)
