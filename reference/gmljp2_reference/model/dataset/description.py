"""Finds a data set's metadata record."""

from contextlib import suppress
from pathlib import PurePath

from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.delivery.companions import metadata_document
from gmljp2_reference.gml.coverage import find_coverages
from gmljp2_reference.gml.namespaces import HREF
from gmljp2_reference.io.xml import XmlDocument, child, local_name, read_xml
from gmljp2_reference.metadata.record import Record, find_records
from gmljp2_reference.model.dataset.model import data_set, home_of
from gmljp2_reference.outcomes import NotChecked, needed


@model
def data_set_metadata(delivery: Delivery) -> XmlDocument:
    """`--metadata`, else what a base:SpatialDataSet holds or refers to, else NAME.xml or metadata.xml beside it."""
    if delivery.options.metadata is not None:
        return read_xml(delivery.open(delivery.options.metadata))
    home = home_of(delivery)
    names = [f"{PurePath(home.name).stem}.xml", "metadata.xml"]
    with suppress(NotChecked):
        first = data_set(delivery).parts[0]
        holder = child(first.root, "metadata") if local_name(first.root) == "SpatialDataSet" else None
        if holder is not None and len(holder):
            return XmlDocument(first.document.name, first.document.offset, holder[0])
        if holder is not None and (path := first.relative(holder.get(HREF, ""))):
            names.insert(0, path)
    for name in names:
        if name != PurePath(home.name).name and (source := home.beside(name)):
            with source:
                document = read_xml(source)
            if _may_be_a_record(document):
                return document
    with suppress(NotChecked):
        if (beside := metadata_document(delivery)) and beside.root is not None and _may_be_a_record(beside):
            return beside
    raise NotChecked(
        f"the data set's metadata is not at hand: name it with --metadata, or put it in {names[-2]!r}"
    )


def _may_be_a_record(document: XmlDocument) -> bool:
    """One that is not well formed is reported, not overlooked."""
    return document.root is None or (bool(find_records(document.root)) and not find_coverages(document.root))


@model
def data_set_record(delivery: Delivery) -> Record:
    root = needed(data_set_metadata(delivery).root, "the metadata is not well formed")
    return needed(next(iter(find_records(root)), None), "the metadata file holds no ISO metadata record")
