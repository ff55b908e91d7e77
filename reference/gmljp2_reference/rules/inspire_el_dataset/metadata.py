"""A.4: what Elevation adds to the metadata."""

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Check, Checks, fail, held, not_checked, note, warn
from gmljp2_reference.io.links import link_to_elsewhere
from gmljp2_reference.io.xml import Element
from gmljp2_reference.metadata.inspire import lineage_statements, wordings
from gmljp2_reference.metadata.record import Record
from gmljp2_reference.model.dataset import acquisition, heights, times
from gmljp2_reference.model.dataset.description import data_set_record
from gmljp2_reference.model.dataset.domains import Domain, domains
from gmljp2_reference.outcomes import NotChecked
from gmljp2_reference.rules.inspire_dataset import metadata
from gmljp2_reference.rules.inspire_dataset.standard import with_objects
from gmljp2_reference.rules.inspire_el_dataset.reference_systems import named_by
from gmljp2_reference.rules.inspire_el_dataset.standard import DELIVERY


@DELIVERY.rule("INSPIRE-EL-A.4.1", clause="A.4.1")
def metadata_for_interoperability(delivery: Delivery) -> Checks:
    """The metadata gives the CRS, the encoding and the spatial representation type.

    It is read as for INSPIRE-OI-A.4.1. If it names vertical CRSs, that of the coverages is among them.
    """
    yield from metadata.metadata_for_interoperability(delivery)
    listed = heights.named_in_record(data_set_record(delivery), "the metadata")
    codes = {one.key for one in listed if one.crs.crs}
    used = {one.key: one for domain in domains(delivery).values() for one in named_by(delivery, domain)}
    for one in (one for one in used.values() if codes and one.crs.crs):
        message = f"the metadata names the vertical CRS {listed[0]}, but {one.source} {one}"
        yield one.key in codes or fail("vertical-crs-differs", message, listed[0].crs.at)


@DELIVERY.rule("INSPIRE-EL-A.4.2", clause="A.4.2")
def acquisition_and_lineage(delivery: Delivery) -> Checks:
    """The dates of acquisition are given, and the metadata has a lineage for the data's quality.

    The dates are a temporal extent: of the data set's record, or in the `metadata` of every coverage (Annex III,
    1.7.2(8)). There a phenomenonTime will do too, and any other date warns, since it may be that of publication. An
    aggregate has the dates of its members. The lineage is prose, so what it says of quality is not judged.
    """
    with_objects(delivery)
    record = data_set_record(delivery)
    if _has_a_date(acquisition.dates_in_record(record)):
        yield held()
    else:
        yield from (_is_dated(domain) for domain in domains(delivery).values() if not domain.is_aggregate)
    yield from _lineage(record)


def _has_a_date(positions: list[Element]) -> bool:
    return any(times.moment_of(position) or times.other_frame(position) for position in positions)


def _is_dated(domain: Domain) -> Check:
    instance = domain.instance
    if _has_a_date(acquisition.acquisition_dates(instance)):
        return held()
    found = f"neither the data set's metadata nor that of {instance} has a temporal extent with a date"
    inner = [one for root in acquisition.own_metadata(instance) for one in root.iter("*")]
    for one in inner:
        if not len(one) and acquisition.may_be_a_date(one):
            return warn(
                "acquisition-date-unclear", f"{found}; check that this date is of the acquisition", one
            )
    if link := next(filter(None, map(link_to_elsewhere, instance.given("metadata"))), None):
        return not_checked("metadata-not-at-hand", f"{found}, but {link[:200]!r} is not at hand", instance)
    return fail("acquisition-time-missing", f"{found}, expected the dates of acquisition in one", instance)


def _lineage(record: Record) -> Checks:
    if record.is_19115_3:
        raise NotChecked("the metadata is not encoded as ISO 19139")
    if any(map(wordings, lineage_statements(record))):
        yield held()
        yield note("lineage-not-read", "the metadata has a lineage; what it says of quality is not judged")
    else:
        yield fail(
            "lineage-missing", "the metadata has no lineage statement to give the data's quality", record
        )
