"""Finds the parts of a delivery: the raster, and the documents that come with it."""

from pathlib import PurePath

from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.source import Source
from gmljp2_reference.xmltext import XmlDocument, read_xml


@model
def raster_source(delivery: Delivery) -> Source:
    return delivery.source


@model
def metadata_document(delivery: Delivery) -> XmlDocument | None:
    """The file named by `--metadata`, else NAME.xml beside the image."""
    if delivery.options.metadata is not None:
        return read_xml(delivery.open(delivery.options.metadata))
    stem = PurePath(delivery.source.name).stem
    source = delivery.beside(f"{stem}.xml") or delivery.beside(f"{stem}.XML")
    return None if source is None else read_xml(source)
