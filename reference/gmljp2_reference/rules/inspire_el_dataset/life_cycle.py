"""A.3.1 and A.3.2: what Elevation adds to the comparison with an earlier edition."""

from collections.abc import Hashable, Iterator
from contextlib import suppress

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks, fail, warn
from gmljp2_reference.io.xml import Element, local_name, text_of
from gmljp2_reference.model.dataset import acquisition, catalogue, times
from gmljp2_reference.model.dataset.description import data_set_record
from gmljp2_reference.model.dataset.domains import Domain
from gmljp2_reference.model.dataset.model import DataSet, previous_edition
from gmljp2_reference.model.dataset.objects import Identifier, Instance, owner_of
from gmljp2_reference.outcomes import NotChecked
from gmljp2_reference.rules.inspire_dataset import life_cycle
from gmljp2_reference.rules.inspire_dataset.standard import with_objects
from gmljp2_reference.rules.inspire_el_dataset.standard import DELIVERY


@DELIVERY.rule("INSPIRE-EL-A.3.1", clause="A.3.1")
def identifiers_persist(delivery: Delivery) -> Checks:
    """A coverage keeps its namespace and localId from one edition to the next.

    New source data need a new identifier (5.5.1.7). So one that takes the place of another, over the same grid,
    fails only if the data are not new: both give the same dates of acquisition, or the acquisition had ended when
    the earlier coverage was published. If the dates do not tell, it warns. So does an identifier that stays while
    the dates change.
    """
    data, earlier = with_objects(delivery), previous_edition(delivery)
    now, before = ({one.identifier for one in edition.coverages} for edition in (data, earlier))
    gone = {_surface(one): one for one in earlier.coverages if one.identifier and one.identifier not in now}
    of_all: list[Element] = []
    with suppress(NotChecked):
        of_all = acquisition.dates_in_record(data_set_record(delivery))
    for instance in data.coverages:
        if instance.identifier and instance.identifier not in before and (key := _surface(instance)) in gone:
            dates = acquisition.acquisition_dates(instance)
            if key is not None and not (dates and acquisition.acquisition_dates(gone[key])):
                yield from _replacement(instance, gone[key], dates or of_all)
    yield from life_cycle.identifiers_persist(delivery)


def _surface(instance: Instance) -> Hashable | None:
    affine = Domain(instance).affine
    return None if affine is None else (affine, instance.codes)


def _replacement(new: Instance, old: Instance, acquired: list[Element]) -> Checks:
    published = times.moment_of(old.first("beginLifespanVersion"))
    moments = [times.moment_of(position) for position in acquired]
    found = f"{new} has {new.identifier}, but the earlier edition gives {old.identifier} for the same grid"
    if published and moments and all(moment and moment.is_before(published) for moment in moments):
        message = f"{found}, and nothing was acquired since that was published"
        yield fail("identifier-changed", message, new.first("inspireId"))
    elif published and published == times.moment_of(new.first("beginLifespanVersion")):
        yield fail("identifier-changed", f"{found} and the same beginLifespanVersion", new.first("inspireId"))
    else:
        message = f"{found}: that is right only if it is made from new source data"
        yield warn("identifier-replaced", message, new.first("inspireId"))


@DELIVERY.rule("INSPIRE-EL-A.3.2", clause="A.3.2")
def versions_keep_their_type(delivery: Delivery) -> Checks:
    """All versions of an object are of one type, within the data set and against the earlier edition.

    So a coverage does not have the identifier of a TIN, a contour line or any other object.
    """
    data = with_objects(delivery)
    yield from _of_another_type(data, data)
    yield from _of_another_type(data, previous_edition(delivery))
    yield from life_cycle.versions_keep_their_type(delivery)


def _of_another_type(data: DataSet, edition: DataSet) -> Checks:
    """Whichever of the two editions has the coverage."""
    for ours, theirs in dict.fromkeys([(data, edition), (edition, data)]):
        others = dict(_other_objects(theirs))
        for instance in ours.coverages:
            if instance.identifier and (other := others.get(instance.identifier)) is not None:
                found = f"{instance.identifier} is a coverage's in one version, and a {local_name(other)}'s in another"
                yield fail("object-type-changed", found, instance if ours is data else other)


def _other_objects(data: DataSet) -> Iterator[tuple[Identifier, Element]]:
    for one in data.of_kind(catalogue.IDENTIFIER):
        owner = next(one.element.iterancestors("{*}inspireId")).getparent()
        if owner is not None and owner_of(owner) not in data.instance_at:
            yield Identifier(text_of(one.first("namespace")), text_of(one.first("localId"))), owner
