"""A.4 and TG Requirements 3 to 5: the data set's metadata."""

import re

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks, as_warnings, fail, held, regraded, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.io.xml import Element, child, children, local_name, text_of
from gmljp2_reference.metadata.record import Record, find_records, value_of
from gmljp2_reference.model.dataset import times
from gmljp2_reference.model.dataset.catalogue import multiplicity_of
from gmljp2_reference.model.dataset.description import data_set_metadata, data_set_record
from gmljp2_reference.model.dataset.domains import domains
from gmljp2_reference.model.dataset.model import data_set, theme_of
from gmljp2_reference.model.records import Described
from gmljp2_reference.outcomes import NotChecked, each
from gmljp2_reference.rules.inspire_dataset import metadata_elements as tables
from gmljp2_reference.rules.inspire_dataset.standard import DELIVERY
from gmljp2_reference.rules.inspire_oi.standard import STANDARD
from gmljp2_reference.rules.shared.agreement import record_agrees
from gmljp2_reference.rules.shared.schema_validity import ISO_19139, validity, well_formed
from gmljp2_reference.schemas.validation import schema_for

RECORD = RuleSet(STANDARD, data_set_record)

_RMSE = re.compile(r"root[ -]mean[ -]square|rms[ed]", re.IGNORECASE)
_AXIS = re.compile(r"(?:(?<![a-z])|(?<=rmse))([xy])(?![a-z])", re.IGNORECASE)
_TEMPORAL = re.compile(r"calendar|time|temporal|gregorian|julian|8601|\butc\b|/trs/", re.IGNORECASE)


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
    bounding box that misses the data warns.
    """
    record = data_set_record(delivery)
    for entry in tables.INTEROPERABILITY:
        message = f"the metadata does not give the {entry.name}, {entry.path}"
        yield bool(entry.anywhere(record)) or fail("metadata-element-missing", message, record)
    yield from _conditional_elements(delivery, record)
    images = tuple(domain.image for domain in domains(delivery).values() if domain.crs)
    described = Described(record, "external", images)
    yield from record_agrees(described, ["crs"])
    # No clause ties the extent to the data, so it only warns.
    if all(image.georeference.extents for image in images):
        yield from regraded(as_warnings(record_agrees(described, ["extent"])), {"extent-narrower": None})


def _conditional_elements(delivery: Delivery, record: Record) -> Checks:
    data = data_set(delivery)
    codes = record.values("referenceSystemInfo/*/referenceSystemIdentifier/*/code")
    frame = next(filter(None, map(times.other_frame, times.time_positions(data))), None)
    if frame:
        message = f"the data give times in {frame!r}, but the metadata has no temporal reference system"
        yield any(frame.lstrip("#") in code or _TEMPORAL.search(code) for code in codes) or fail(
            "temporal-system-missing", message, record
        )
    encoding = next((part.document.encoding for part in data.parts if not part.document.is_utf_8), None)
    if encoding:
        message = f"the GML is in {encoding!r}, but the metadata's characterSet does not say so"
        yield bool(set(record.values("identificationInfo/*/characterSet")) - {"utf8"}) or fail(
            "character-set-missing", message, record
        )


@DELIVERY.rule("INSPIRE-OI-TG4", clause="8.2, TG Requirement 4")
def metadata_multiplicities(delivery: Delivery) -> Checks:
    """The metadata has each element of section 8 as often as INSPIRE allows.

    Test A.8.4 covers the whole section, so the elements of the Metadata Regulation count too. An element that is
    empty does not count. The encoding has the multiplicity 1 in this theme. The elements of 8.3 are
    recommendations, and warn.
    """
    record, advised = data_set_record(delivery), tables.OF_THEME[theme_of(delivery)]
    for entry in (*tables.DISCOVERY, *tables.INTEROPERABILITY, *advised):
        found = entry.at_path(record) or ([] if entry in tables.DISCOVERY else entry.anywhere(record))
        report = warn if entry in advised else fail
        count, expected = len(found), multiplicity_of(entry.least, entry.most)
        message = f"the metadata gives the {entry.name} {count} times, expected {expected} ({entry.path})"
        fits = entry.least <= count <= (entry.most or count)
        yield fits or report("multiplicity-differs", message, found[-1] if found else record)
    yield from _conditional_elements(delivery, record)


@DELIVERY.rule("INSPIRE-OI-TG5", clause="8.2, TG Requirement 5")
def metadata_paths(delivery: Delivery) -> Checks:
    """Each metadata element stands at its ISO 19139 path.

    ISO 19139 allows some in other places as well, such as a format under a distributor. That is no fault
    so long as one stands at the path. The elements of 8.3 are recommendations, and warn.
    """
    record, advised = data_set_record(delivery), tables.OF_THEME[theme_of(delivery)]
    entries = (*tables.INTEROPERABILITY, *advised)
    present = ((entry, found) for entry in entries if (found := entry.anywhere(record)))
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

    A measure is recognised by its name, its identifier or its description. One report that names both axes,
    as the guidelines' "X or Y" does, gives both if it has two values; with one it warns.
    """
    reports = (
        (report, axes) for report in record.all("dataQualityInfo/*/report/*") if (axes := _axes(report))
    )
    single: dict[str, Element] = {}
    undecided = []
    for report, axes in each(reports, "the metadata reports no root mean square error in X or Y"):
        values = [value for value in report.iter("{*}value") if text_of(value)]
        if len(axes) == 1 and values:
            single[min(axes)] = report
        elif len(axes) == 2 and sum(len(text_of(value).split()) for value in values) < 2:
            undecided.append(report)
        elif len(axes) == 2:
            yield held()
    if len(single) == 1 and not undecided:
        ((axis, report),) = single.items()
        message = f"the metadata gives RMSE-{axis}, but no value for RMSE-{'y' if axis == 'x' else 'x'}"
        yield fail("rmse-axis-missing", message, report)
    elif len(undecided) == 1 and len(single) < 2:
        message = "one value stands for the RMSE in X or Y: give one for each axis"
        yield warn("rmse-axis-unclear", message, undecided[0])
    elif single or undecided:
        yield held()


def _axes(report: Element) -> set[str]:
    """A report may have a general name and a particular description, so the narrowest statement counts."""
    holders = (*children(report, "nameOfMeasure"), child(report, "measureIdentification", "*", "code"))
    texts = [value_of(holder) for holder in (*holders, child(report, "measureDescription"))]
    if not any(map(_RMSE.search, texts)) or any(
        re.search("planimetr|rmsep", text, re.I) for text in texts[:-1]
    ):
        return set()
    named = ({axis.lower() for axis in _AXIS.findall(text)} for text in texts)
    return min(filter(None, named), key=len, default=set())
