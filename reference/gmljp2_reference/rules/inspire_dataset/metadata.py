"""A.4 and TG Requirements 3 to 5: the data set's metadata."""

import re
from itertools import accumulate, chain

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.editions import by_edition
from gmljp2_reference.engine.findings import (
    Checks,
    as_warnings,
    fail,
    findings_in,
    held,
    not_checked,
    regraded,
    warn,
)
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.geo.crs import epsg_codes_in
from gmljp2_reference.io.links import link_to_elsewhere
from gmljp2_reference.io.xml import Element, local_name
from gmljp2_reference.metadata import inspire
from gmljp2_reference.metadata.accuracy import AxisError, axis_errors
from gmljp2_reference.metadata.record import Record, find_records, value_of
from gmljp2_reference.model.dataset import times
from gmljp2_reference.model.dataset.catalogue import multiplicity_of
from gmljp2_reference.model.dataset.description import data_set_metadata, data_set_record
from gmljp2_reference.model.dataset.domains import domains
from gmljp2_reference.model.dataset.model import data_set, theme_of
from gmljp2_reference.model.records import Described
from gmljp2_reference.outcomes import NotChecked, each
from gmljp2_reference.results import Finding, Status
from gmljp2_reference.rules.inspire_dataset import metadata_elements as tables
from gmljp2_reference.rules.inspire_dataset.metadata_forms import own_theme
from gmljp2_reference.rules.inspire_dataset.standard import DELIVERY
from gmljp2_reference.rules.inspire_oi.standard import STANDARD
from gmljp2_reference.rules.shared.agreement import record_agrees
from gmljp2_reference.rules.shared.schema_validity import ISO_19139, validity, well_formed
from gmljp2_reference.schemas.validation import schema_for

RECORD = RuleSet(STANDARD, data_set_record)


@DELIVERY.rule("INSPIRE-OI-TG3", clause="8.2, TG Requirement 3", needs_schemas=True)
def metadata_is_valid(delivery: Delivery) -> Checks:
    """The metadata is valid against the schemas of ISO 19139."""
    document = data_set_metadata(delivery)
    yield from well_formed(document, "the metadata")
    if document.root is None:
        return
    records = find_records(document.root)
    if not records:
        message = f"the metadata is a {local_name(document.root)!r}, expected gmd:MD_Metadata"
        yield fail("metadata-not-iso", message, document.root)
    elif records[0].is_19115_3:
        message = "the metadata is encoded as ISO 19115-3, expected ISO 19139"
        yield fail("metadata-in-19115-3", message, records[0])
    else:
        yield from validity(schema_for(delivery.options, *ISO_19139), records[0].element)


@DELIVERY.rule("INSPIRE-OI-A.4.1", clause="A.4.1")
def metadata_for_interoperability(delivery: Delivery) -> Checks:
    """The metadata gives the CRS, the encoding and the spatial representation type.

    It also gives the temporal reference system and the character encoding, if the data's are not the
    defaults. Where it names its CRSs by EPSG codes, that of the data is among them, in either axis order. A
    calendar or a vertical CRS does not stand in for it, and a name in words is no claim. A bounding box that misses
    the data warns, and so does a representation type other than grid.
    """
    record = data_set_record(delivery)
    for entry in tables.INTEROPERABILITY:
        found = entry.anywhere(record)
        if entry.least:
            message = f"the metadata does not give the {entry.name}, {entry.path}"
            yield bool(found) or _unread(entry, record) or fail("metadata-element-missing", message, record)
        yield from _values(entry, found)
    if kinds := [value_of(one) for one in _at_hand(tables.REPRESENTATION.anywhere(record))]:
        message = f"the metadata's representation type is {', '.join(kinds)!r}, but the data are a grid"
        yield any(kind.lower().endswith("grid") for kind in kinds) or warn(
            "representation-not-grid", message, record
        )
    yield from _conditional_elements(delivery, record)
    images = tuple(domain.image for domain in domains(delivery).values() if domain.crs)
    described = Described(record, "external", images)
    yield from _crs_agrees(described)
    # No clause ties the extent to the data, so it only warns.
    if all(image.georeference.extents for image in images):
        yield from regraded(as_warnings(record_agrees(described, ["extent"])), {"extent-narrower": None})


def _crs_agrees(described: Described) -> Checks:
    """Words that may name the data's CRS excuse the codes beside them. Other words alone are doubtful."""
    record, stated = described.record, described.stated.georeference
    systems = tables.CRS.at_path(record)
    names = [name for name in map(inspire.system_name, systems) if not epsg_codes_in(name)]
    own = {crs for image in described.coverages if (crs := image.georeference.crs)}
    marks = {
        "etrs",
        "etrf",
        "euref",
        *(mark for crs in own for mark in (str(crs.epsg), _bare(crs.name.split()[0]))),
    }
    may_be_named = any(mark in _bare(name) for name in names for mark in marks)
    checks = record_agrees(described, ["crs"])
    yield from as_warnings(checks) if may_be_named else checks
    if systems and not stated.horizontal and not may_be_named:
        if not names:
            message = "the metadata gives a vertical CRS, but not the horizontal one"
            yield fail("metadata-element-missing", message, systems[0])
        elif own:
            message = (
                f"the metadata names its CRS as {names[0]!r}, which is not recognised as that of the data"
            )
            yield warn("crs-unrecognised", message, systems[0])


def _bare(name: str) -> str:
    return re.sub(r"[\W_]", "", name).lower()


def _conditional_elements(delivery: Delivery, record: Record) -> Checks:
    data = data_set(delivery)
    frame = next(filter(None, map(times.other_frame, times.time_positions(data))), None)
    if frame:
        systems = record.all("referenceSystemInfo")
        is_named = any(
            inspire.is_temporal(one) or frame.lstrip("#") in inspire.system_name(one) for one in systems
        )
        message = f"the data give times in {frame!r}, but the metadata has no temporal reference system"
        yield is_named or fail("temporal-system-missing", message, record)
    stated = {value_of(one) for one in tables.CHARACTER_ENCODING.at_path(record)} - {"utf8"}
    for encoding in sorted(
        {part.document.encoding or "" for part in data.parts if not part.document.is_utf_8}
    ):
        message = f"the GML is in {encoding!r}, but the metadata's characterSet does not say so"
        yield bool(stated) or fail("character-set-missing", message, record)
        if stated and (part := re.fullmatch(r"iso[-_]?8859[-_](\d+)", encoding, re.IGNORECASE)):
            yield f"8859part{part[1]}" in stated or warn("character-set-missing", message, record)


@DELIVERY.rule("INSPIRE-OI-TG4", clause="8.2, TG Requirement 4")
def metadata_multiplicities(delivery: Delivery) -> Checks:
    """The metadata has each element of section 8 as often as INSPIRE allows, with a value from its domain.

    Test A.8.4 covers the whole section, so the elements of the Metadata Regulation count too. Each is found by its
    meaning and its scope, as Metadata 2.2.1 says. One that is empty, hollow or outside its domain does not count,
    and warns if another does. Several encodings warn, and so do the elements of 8.3, which are recommendations.
    Under the current edition, a form other than that of Metadata 2.2.1 warns, as do the keywords of other themes alone.
    """
    record, advised = data_set_record(delivery), tables.OF_THEME[theme_of(delivery)]
    for entry in (*tables.DISCOVERY, *tables.INTEROPERABILITY, *advised):
        found = entry.anywhere(record)
        report = warn if entry in advised else fail
        count, expected = len(found), multiplicity_of(entry.least, entry.most)
        message = f"the metadata gives the {entry.name} {count} times, expected {expected} ({entry.path})"
        fits = entry.least <= count <= (entry.most or count)
        unread = None if fits or found else _unread(entry, record)
        yield fits or unread or report("multiplicity-differs", message, found[-1] if found else record)
        yield from _values(entry, found)
    if len(formats := tables.ENCODING.at_path(record)) > 1:
        message = (
            f"the metadata gives {len(formats)} encodings: 8.2.3 allows one, and Metadata 2.2.1 (2.6) several"
        )
        yield warn("multiplicity-differs", message, formats[-1])
    for prose in inspire.constraints_of(record).doubtful[:1]:
        message = "only this text, which may be a limitation on public access, can be the conditions for use"
        yield warn("constraints-unclear", message, prose)
    yield from by_edition(
        delivery, lambda edition: _forms(record, theme_of(delivery).name) if edition.is_current else ()
    )
    yield from _conditional_elements(delivery, record)


def _at_hand(found: list[Element]) -> list[Element]:
    return [one for one in found if not inspire.is_by_reference(one)]


def _values(entry: tables.Row, found: list[Element]) -> Checks:
    """One sound occurrence meets the multiplicity, so that the faults of the others only warn."""
    of_each = [list(entry.value(one)) for one in _at_hand(found)] if entry.value else []
    broken = sum(any(one.status == Status.FAIL for one in findings_in(checks)) for checks in of_each)
    checks = chain.from_iterable(of_each)
    return as_warnings(checks) if broken < len(found) else checks


def _forms(record: Record, theme: str) -> Checks:
    """An element that is missing, or is in another document, has no form to judge."""
    for entry in (*tables.DISCOVERY, *tables.INTEROPERABILITY):
        found = _at_hand(entry.at_path(record))
        if entry.form and (found or not entry.least) and not _unread(entry, record):
            yield from entry.form(record, found)
    if not _unread(tables.KEYWORD, record):
        yield from own_theme(tables.KEYWORD.at_path(record), theme)


def _unread(entry: tables.Row, record: Record) -> Finding | None:
    """An element may lie behind a link on its path."""
    for path in entry.path.split(" | "):
        for above in accumulate(path.split("/"), "{}/{}".format):
            for holder in record.all(above):
                if local_name(holder) != "Anchor" and (link := link_to_elsewhere(holder)):
                    return not_checked(
                        "part-elsewhere", f"the {entry.name} may be at {link!r}, which is not at hand", holder
                    )
    return None


@DELIVERY.rule("INSPIRE-OI-TG5", clause="8.2, TG Requirement 5")
def metadata_paths(delivery: Delivery) -> Checks:
    """Each metadata element stands at its ISO 19139 path.

    ISO 19139 allows some in other places as well, such as a format under a distributor. That is no fault
    so long as one stands at the path. The elements of 8.3 are recommendations, and warn.
    """
    record, advised = data_set_record(delivery), tables.OF_THEME[theme_of(delivery)]
    entries = (*tables.INTEROPERABILITY, *advised)
    present = ((entry, found) for entry in entries if entry.holds and (found := entry.anywhere(record)))
    for entry, found in each(present, "the metadata has none of the elements of 8.2 and 8.3"):
        report = warn if entry in advised else fail
        message = f"the {entry.name} stands at {_path(found[0], record)!r}, expected {entry.path}"
        yield bool(entry.at_path(record)) or report("metadata-element-misplaced", message, found[0])
    if record.is_19115_3:
        raise NotChecked("the metadata is not encoded as ISO 19139")


def _path(element: Element, record: Record) -> str:
    lineage = [element, *element.iterancestors()]
    return "/".join(map(local_name, reversed(lineage[: lineage.index(record.element)])))


@RECORD.rule("INSPIRE-OI-A.4.2", clause="A.4.2")
def rmse_in_both_directions(record: Record) -> Checks:
    """The root mean square errors in X and in Y are given together.

    A measure is recognised by its name, its identifier or its description, in any of their languages. A lone axis
    fails where a report on gridded data says so by the measure's name or symbol; where that rests on prose or on a
    translation, it warns. One report that names both axes, as the guidelines' "X or Y" does, gives both if it has two
    numbers; with one it warns.
    """
    single: dict[str, AxisError] = {}
    undecided = []
    for error in each(axis_errors(record), "the metadata reports no root mean square error in X or Y"):
        if len(error.axes) == 2 and error.values >= 2:
            yield held()
        elif len(error.axes) == 2:
            undecided.append(error)
        elif error.values and (error.claim or min(error.axes) not in single):
            single[min(error.axes)] = error
    if len(single) == 1 and not undecided:
        ((axis, error),) = single.items()
        message = f"the metadata gives RMSE-{axis}, but no value for RMSE-{'y' if axis == 'x' else 'x'}"
        yield (fail if error.claim else warn)("rmse-axis-missing", message, error)
    elif len(undecided) == 1 and len(single) < 2:
        message = "one value stands for the RMSE in X or Y: give one for each axis"
        yield warn("rmse-axis-unclear", message, undecided[0])
    elif single or undecided:
        yield held()
