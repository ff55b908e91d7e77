"""What a delivery consists of: the format of its raster, and the coverage that describes it."""

from pathlib import PurePosixPath
from typing import Literal, TypeAlias
from urllib.parse import unquote

from gmljp2_reference.boxes.file import CODESTREAM_START
from gmljp2_reference.boxes.sniffing import SNIFFED_BYTES, why_not_boxes
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.delivery.companions import (
    coverage_and_raster_parts,
    coverage_document,
    document_given_as_path,
    message,
    metadata_document,
    only_coverage,
    path_as_xml,
    path_is_gml,
    raster_source,
)
from gmljp2_reference.gml.coverage import Coverage, find_coverages, parse_coverage
from gmljp2_reference.io.links import value_in
from gmljp2_reference.io.xml import Element, XmlDocument, is_xml, text_of
from gmljp2_reference.model.gmljp2 import embedded_images
from gmljp2_reference.model.packaging import holds_gml
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.tiff.file import Tiff, is_tiff, read_tiff

Format: TypeAlias = Literal["jpeg2000", "tiff", "inline"]


class UnusableCoverage(NotChecked):
    """There is a coverage document, but it cannot describe the raster. One rule fails it."""

    def __init__(self, reason: str, document: XmlDocument) -> None:
        super().__init__(reason)
        self.document = document


@model
def _document(delivery: Delivery) -> XmlDocument | None:
    """A path that is XML is meant as the coverage, whatever it turns out to hold."""
    if is_xml(delivery.source) and message(delivery) is None:
        return document_given_as_path(delivery) or path_as_xml(delivery)
    return coverage_document(delivery)


@model
def external_coverages(delivery: Delivery) -> tuple[Coverage, ...]:
    """Those outside the raster that describe it: the ones that name it, else as many as it has coverages inside."""
    if delivery.member and delivery.member.coverage is not None:
        return (parse_coverage(delivery.member.coverage),)
    document = _document(delivery)
    if document is None:
        other = None if delivery.options.metadata else metadata_document(delivery)
        if other and other.root is None and not other.first_tag:
            raise NotChecked(f"{other.name!r} may be the coverage GML, but {other.defects[-1]}")
        return ()
    if document.root is None:
        raise UnusableCoverage(f"the coverage GML is not well formed: {document.defects[-1]}", document)
    if lone := only_coverage(document):
        return (lone,)
    found = find_coverages(document.root)
    if not found:
        raise UnusableCoverage("the coverage GML holds no coverage", document)
    if is_xml(delivery.source):
        raise NotChecked(
            f"the GML holds {len(found)} coverages: judge it as a data set, or each raster with --gml"
        )
    own = _path(delivery.source.name)
    if naming := [coverage for coverage in found if names_file(coverage, own.name)]:
        return tuple(sorted(naming, key=lambda coverage: -_shared_folders(coverage, own)))
    if len(found) > len(embedded_images(delivery)):
        raise UnusableCoverage(
            f"none of the GML's {len(found)} coverages names the file {own.name!r}", document
        )
    return found


def raster_coverage(delivery: Delivery) -> Coverage | None:
    return next(iter(external_coverages(delivery)), None)


def own_coverage_document(delivery: Delivery) -> XmlDocument | None:
    """None also in a message or a data set, whose own rules judge the document."""
    is_chosen = delivery.member is not None and delivery.member.coverage is not None
    return None if is_chosen or message(delivery) else _document(delivery)


def _path(reference: str) -> PurePosixPath:
    return PurePosixPath(reference.replace("\\", "/"))


def names_file(coverage: Coverage, name: str) -> bool:
    reference = coverage.file.name if coverage.file else ""
    return _path(name).name in (_path(reference).name, _path(unquote(reference)).name)


def _shared_folders(coverage: Coverage, own: PurePosixPath) -> int:
    """Tiles in different folders may have the same name."""
    parts = _path(unquote(coverage.file.name if coverage.file else "")).parts
    return sum(a == b for a, b in zip(reversed(parts), reversed(own.parts), strict=False))


@model
def raster_format(delivery: Delivery) -> Format:
    """The content decides. A file in neither format is held to the one that it claims."""
    if path_is_gml(delivery) and (coverage := raster_coverage(delivery)):
        if coverage.file is None and value_in(coverage.range_set) is not None:
            return "inline"
        if document_given_as_path(delivery) is None:
            raise NotChecked("the GML is that of a GMLJP2 file: give the file itself")
    source = raster_source(delivery)
    if is_tiff(source):
        return "tiff"
    start = source.read(0, SNIFFED_BYTES)
    if start.startswith(CODESTREAM_START) or why_not_boxes(start) is None:
        return "jpeg2000"
    claims = [source.name, *(text.partition(";")[0] for _, text, _ in declared_media_types(delivery))]
    return "tiff" if any(claim.lower().endswith((".tif", "tiff")) for claim in claims) else "jpeg2000"


def declared_media_types(delivery: Delivery) -> list[tuple[str, str, Element | int]]:
    """Each place that gives the raster a media type: its name, the type, and where it is."""
    found: list[tuple[str, str, Element | int]] = []
    if (packed := message(delivery)) and (part := coverage_and_raster_parts(packed)[1]) and part.content_type:
        found.append(("the raster part's Content-Type", part.content_type.value, part.content_type.offset))
    try:
        coverage = raster_coverage(delivery)
    except NotChecked:
        return found
    if coverage and coverage.file and (element := coverage.file.mime_type) is not None:
        found.append(("gml:mimeType", text_of(element), element))
    return found


def _require(delivery: Delivery, wanted: Format) -> None:
    found = raster_format(delivery)
    if found != wanted:
        names = {"jpeg2000": "JPEG 2000", "tiff": "a TIFF", "inline": "inline in the GML"}
        raise NotApplicable(f"the range is {names[found]}")


def require_jpeg_2000(delivery: Delivery) -> None:
    _require(delivery, "jpeg2000")


def require_gmljp2(delivery: Delivery) -> None:
    require_jpeg_2000(delivery)
    if not holds_gml(delivery):
        raise NotApplicable("the JPEG 2000 file holds no GML")


@model
def tiff_file(delivery: Delivery) -> Tiff:
    _require(delivery, "tiff")
    return read_tiff(raster_source(delivery))
