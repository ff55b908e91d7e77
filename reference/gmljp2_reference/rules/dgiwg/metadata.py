"""Clause 6.6, D.3 and Annex E: where metadata is, and what it says."""

from itertools import chain, pairwise

from gmljp2_reference.delivery.companions import require_none_withheld
from gmljp2_reference.engine.findings import (
    Checks,
    as_warnings,
    fail,
    held,
    not_checked,
    note,
    recoded,
    regraded,
    warn,
)
from gmljp2_reference.io.xml import XmlDocument
from gmljp2_reference.model.gmljp2 import Gmljp2File
from gmljp2_reference.model.records import file_metadata
from gmljp2_reference.outcomes import NotApplicable
from gmljp2_reference.rules.dgiwg import dmf
from gmljp2_reference.rules.dgiwg.standard import GML_RULES, iso_records
from gmljp2_reference.rules.shared.agreement import BY_ISO_19115, record_agrees
from gmljp2_reference.rules.shared.records import bands_agree, unread_records
from gmljp2_reference.rules.shared.schema_validity import record_validity

_BROKEN_BOX = "a labelled box, which may hold the metadata, is not well formed"


@GML_RULES.rule("DGIWG-6.6", clause="6.6")
def coverages_and_metadata_follow_the_codestreams(file: Gmljp2File) -> Checks:
    """Codestreams, coverages and metadata come in the same order.

    Records in boxes of their own name no codestream, so their order shows only in their extents.
    """
    if len(file.coverages()) < 2:
        raise NotApplicable("the file has one coverage")
    numbered = [(image, image.codestream) for image in file.images if image.codestream is not None]
    for (_, earlier), (image, later) in pairwise(numbered):
        message = f"the coverage of codestream {later} comes after that of codestream {earlier}"
        yield later >= earlier or fail("coverages-misordered", message, image)
    found = file_metadata(file.delivery)
    if found.misordered:
        first = next(described.record for described in found.embedded if described.place == "box")
        message = "by their extents, the metadata records are not in the order of the codestreams"
        yield fail("records-misordered", message, first)


@GML_RULES.rule("DGIWG-D.3", clause="D.3", level="should")
def coverage_carries_metadata(file: Gmljp2File) -> Checks:
    """Each coverage carries metadata.

    The clause misspells gml:metaDataProperty, which OGC's requirement 4 forbids on a coverage anyway. So
    gmlcov:metadata and a labelled box do as well; metadata that is only beside the file warns.
    """
    found = file_metadata(file.delivery)
    described = {image.element for entry in found.embedded for image in entry.coverages}
    holders = (*found.other, *(link.element for link in (*found.remote, *found.dangling)))
    owners = {next(holder.iterancestors("{*}featureMember"), file.root) for holder in holders}
    for image in file.coverages():
        if image.element in described or not owners.isdisjoint(image.element.iterancestors()):
            yield held()
        elif image.codestream in file.jp2.opacity_codestreams:
            continue
        elif found.broken:
            yield not_checked("box-unreadable", _BROKEN_BOX, found.broken[0])
        else:
            yield warn("metadata-not-embedded", "the coverage carries no metadata inside the file", image)


@GML_RULES.rule("DGIWG-E.1", clause="E.1, 6.6")
def metadata_is_embedded_or_beside(file: Gmljp2File) -> Checks:
    """Metadata is embedded, or supplied beside the file.

    We look in gmlcov:metadata, gml:metaDataProperty and labelled boxes, then in the file that `--metadata`
    names, else in NAME.xml beside the image. Embedded metadata prevails, coverage by coverage. A link is never
    fetched, so one that a coverage relies on is not checked.
    """
    found = file_metadata(file.delivery)
    for document in found.unreadable:
        reason = document.defects[0] if document.defects else "it holds no MD_Metadata or MI_Metadata"
        message = f"the metadata file cannot be used: {reason}"
        yield (warn if found.embedded and not found.lacking else fail)(
            "metadata-file-unusable", message, document
        )
    for link in found.dangling:
        yield fail("reference-dangling", f"the metadata is at {link.uri!r}, which names nothing", link)
    if found.in_force or found.other:
        yield held()
    if found.unreadable or found.dangling:
        return
    others = {holder.getparent() for holder in found.other}
    for at in found.unread:
        if isinstance(at, XmlDocument):
            yield not_checked("box-unreadable", _BROKEN_BOX, at)
        elif others.isdisjoint(at.element.iterancestors()):
            message = f"the metadata is at {at.uri!r}, which is not at hand: give it with --metadata"
            yield not_checked("metadata-elsewhere", message, at)
    if found.in_force or found.other or found.unread:
        return
    file.jp2.require_complete("a metadata box")
    if found.misplaced:
        expected = "expected it in gmlcov:metadata, or in an association box with a label"
        message = f"the metadata record stands where no reader looks for it, {expected}"
        yield fail("record-misplaced", message, found.misplaced[0])
    else:
        require_none_withheld(file.delivery)
        message = "no metadata is embedded, none lies beside the file as NAME.xml, and --metadata names none"
        yield fail("metadata-missing", message)


@GML_RULES.rule("DGIWG-E.2.1", clause="E.2.1, 6.6")
def metadata_has_dmf_core(file: Gmljp2File) -> Checks:
    """The metadata has the elements of DMF Core.

    DMF itself is not at hand, and its other classes are not checked. Clause 6.6 admits a national profile of
    ISO 19139 or ISO 19115-3 that maps to DMF; we cannot judge the mapping, so such a record warns.
    """
    found = file_metadata(file.delivery)
    yield from unread_records(file.delivery)
    if not found.unread and (others := list(filter(found.is_relied_on, found.other))):
        message = "the metadata is no ISO 19139 or ISO 19115-3 record, so it is not DMF"
        yield fail("metadata-not-iso", message, others[0])
        if not found.in_force:
            return
    for record in (described.record for described in iso_records(file.delivery)):
        if record.is_19115_3:
            message = "the record is in ISO 19115-3, whose mapping to DMF is not checked"
            yield warn("mapping-to-dmf-unknown", message, record)
        elif dmf.claims_dmf(record):
            yield from dmf.core_defects(record)
            yield from dmf.core_advice(record)
        else:
            standard = record.values("metadataStandardName")[0]
            message = f"the record follows {standard!r}, whose mapping to DMF is not checked"
            yield warn("mapping-to-dmf-unknown", message, record)
            yield from as_warnings(dmf.core_defects(record))
    yield note("dmf-core-only", "of DMF, only the Core class was checked")


@GML_RULES.rule("DGIWG-E.2.1-XSD", clause="E.2.1", needs_schemas=True)
def metadata_is_schema_valid(file: Gmljp2File) -> Checks:
    """The metadata is valid against ISO 19139.

    The schemas of DMF's extensions and of ISO 19115-3 are not at hand, so such content is not checked.
    """
    yield from unread_records(file.delivery)
    for record in (described.record for described in iso_records(file.delivery)):
        if record.is_19115_3:
            yield not_checked("schema-not-at-hand", "no schema for ISO 19115-3 is at hand", record)
        else:
            yield from record_validity(file, record.element)


@GML_RULES.rule("DGIWG-E.2.2", clause="E.2.2, D.2.2.1.3")
def metadata_extent_agrees(file: Gmljp2File) -> Checks:
    """The extent in the metadata does not contradict the coverage's.

    An extent that covers the coverage passes, allowing for its rounding and one pixel. One that lies within it
    may leave out voids, and warns. Any other fails. A copy of the grid must agree within 1/100 pixel. An extent
    is its real geometry: its parts together, less holes and exclusions. A polygon that misses the coverage warns
    though a box in the same record covers it, and so does the reverse. A record in a box or beside the file that
    contradicts the CRS, the grid or the bands warns.
    """
    yield from unread_records(file.delivery)
    for described in iso_records(file.delivery):
        yield from record_agrees(described, ["extent"])
        if described.place != "gmlcov:metadata":  # there, OGC's requirement 3 says the same
            checks = record_agrees(described, ["crs", "vertical", "dimensions", "corner"])
            checks = chain(regraded(checks, BY_ISO_19115), bands_agree(file.delivery, described))
            yield from recoded("record-", as_warnings(checks))
