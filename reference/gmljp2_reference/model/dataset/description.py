"""Finds a data set's metadata record."""

from contextlib import suppress
from pathlib import PurePath

from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.delivery.companions import metadata_document
from gmljp2_reference.gml.coverage import find_coverages
from gmljp2_reference.io.links import Elsewhere, link_of, resolve
from gmljp2_reference.io.xml import Element, XmlDocument, child, local_name, origin_of, read_xml
from gmljp2_reference.metadata.record import Record, find_records
from gmljp2_reference.model.dataset.contents import folder_contents
from gmljp2_reference.model.dataset.model import data_set, home_of
from gmljp2_reference.outcomes import NotChecked, needed


@model
def data_set_metadata(delivery: Delivery) -> XmlDocument:
    """`--metadata`, else what a base:SpatialDataSet holds or refers to, else NAME.xml or metadata.xml beside it."""
    if delivery.options.metadata is not None:
        return delivery.read_xml(delivery.open(delivery.options.metadata))
    home = home_of(delivery)
    with suppress(NotChecked):
        root = data_set(delivery).parts[0].root
        holder = child(root, "metadata") if local_name(root) == "SpatialDataSet" else None
        held = resolve(link, root) if (link := link_of(holder)) else child(holder, "*")
        if isinstance(held, Element):
            return XmlDocument(origin_of(held)[0] or home.name, origin_of(held)[1], held)
        if isinstance(held, Elsewhere) and held.broken:
            return held.broken
    names = [f"{PurePath(home.name).stem}.xml", "metadata.xml"]
    for name in names:
        if name != PurePath(home.name).name and (source := home.beside(name)):
            with source:
                document = read_xml(source)
            if _may_be_a_record(document):
                return document
    if (contents := folder_contents(delivery)) and (source := delivery.beside(contents.record())):
        return read_xml(source)
    with suppress(NotChecked):
        if (beside := metadata_document(delivery)) and beside.root is not None and _may_be_a_record(beside):
            return beside
    raise NotChecked(
        f"the data set's metadata is not at hand: name it with --metadata, or put it in {names[0]!r}"
    )


def _may_be_a_record(document: XmlDocument) -> bool:
    """One that is not well formed is reported, not overlooked."""
    return document.root is None or (bool(find_records(document.root)) and not find_coverages(document.root))


@model
def data_set_record(delivery: Delivery) -> Record:
    root = needed(data_set_metadata(delivery).root, "the metadata is not well formed")
    return needed(next(iter(find_records(root)), None), "the metadata file holds no ISO metadata record")
