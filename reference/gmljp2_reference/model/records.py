"""Finds a GMLJP2 file's metadata in each of the places where it may be, and what each record describes."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Literal, TypeAlias

from gmljp2_reference import limits
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.delivery.companions import metadata_document
from gmljp2_reference.gml.namespaces import HREF
from gmljp2_reference.gml.references import Reference
from gmljp2_reference.io.xml import Element, XmlDocument, local_name, read_xml, text_of
from gmljp2_reference.metadata.record import Record, find_records
from gmljp2_reference.model.agreement import extent_relation
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.gmljp2 import Gmljp2File, gmljp2_file

Place: TypeAlias = Literal["gmlcov:metadata", "gml:metaDataProperty", "box", "external"]

_HOLDERS = ("{*}metadata", "{*}metaDataProperty", "{*}metadataProperty")  # DGIWG 104(2) misspells the second


@dataclass(frozen=True, slots=True)
class Described:
    record: Record
    place: Place
    coverages: tuple[CoverageImage, ...]


@dataclass
class Metadata:
    """`other` holds metadata that is no ISO record, and `remote` links to documents that are not at hand.

    `misplaced` are records where no standard looks for one, and `broken` the labelled boxes that cannot be read.
    `misordered` says that the records in boxes fit the coverages only in another order.
    """

    embedded: list[Described] = field(default_factory=list)
    external: list[Described] = field(default_factory=list)
    other: list[Element] = field(default_factory=list)
    remote: list[Reference] = field(default_factory=list)
    unreadable: list[XmlDocument] = field(default_factory=list)
    broken: list[XmlDocument] = field(default_factory=list)
    misplaced: list[Record] = field(default_factory=list)
    misordered: bool = False
    _about: dict[Element, list[Described]] = field(default_factory=dict)
    _pairs: int = 0

    @property
    def in_force(self) -> list[Described]:
        """Embedded metadata prevails over an external file (DGIWG 104(2) E.1)."""
        return self.embedded or self.external

    @property
    def may_be_elsewhere(self) -> bool:
        """Whether no record is in force, but a document that could not be read may hold one."""
        return not self.in_force and bool(self.remote or self.unreadable or self.broken)

    def add(self, records: Iterable[Record], place: Place, coverages: tuple[CoverageImage, ...]) -> None:
        for record in records:
            self._pairs += max(len(coverages), 1)
            limits.DESCRIPTIONS.check(self._pairs)
            described = Described(record, place, coverages)
            (self.external if place == "external" else self.embedded).append(described)
            for image in coverages:
                self._about.setdefault(image.element, []).append(described)

    def about(self, image: CoverageImage) -> list[Described]:
        """The records, embedded and external, that describe a coverage."""
        return self._about.get(image.element, [])


@model
def file_metadata(delivery: Delivery) -> Metadata:
    file, found = gmljp2_file(delivery), Metadata()
    records_in = cache(find_records)  # many links may have one target
    for holder, coverages in _holders(file):
        _read_holder(file, holder, coverages, found, records_in)
    _read_boxes(file, found)
    document = metadata_document(delivery)
    if document is not None:
        records = [] if document.root is None else find_records(document.root)
        found.add(records, "external", file.images)
        if document.defects or (not records and delivery.options.metadata is not None):
            found.unreadable.append(document)
    if not found.in_force:
        _look_further(file, found)
    return found


def _look_further(file: Gmljp2File, found: Metadata) -> None:
    for box in file.jp2.everywhere("xml "):
        document = file.jp2.xml(box)
        if document.root is not None:
            found.misplaced += find_records(document.root)
        elif box.offset in file.jp2.labels:
            found.broken.append(document)


def _holders(file: Gmljp2File) -> Iterator[tuple[Element, tuple[CoverageImage, ...]]]:
    """The metadata properties of each coverage and of the collections around it."""
    owners: dict[Element, list[CoverageImage]] = {file.root: []}
    for image in file.images:
        for owner in (image.element, *image.element.iterancestors()):
            owners.setdefault(owner, []).append(image)
    holders = [(holder, owner) for owner in owners for holder in owner.iterchildren(*_HOLDERS)]
    limits.METADATA_PROPERTIES.check(len(holders))
    coverages = {owner: tuple(found) for owner, found in owners.items()}
    return ((holder, coverages[owner]) for holder, owner in holders)


def _read_holder(
    file: Gmljp2File,
    holder: Element,
    coverages: tuple[CoverageImage, ...],
    found: Metadata,
    records_in: Callable[[Element], list[Record]],
) -> None:
    place: Place = "gmlcov:metadata" if local_name(holder) == "metadata" else "gml:metaDataProperty"
    if records := find_records(holder):
        found.add(records, place, coverages)
    elif text_of(holder):
        found.other.append(holder)
    elif link := next(
        (Reference(e, "xlink:href", e.get(HREF, "")) for e in holder.iter() if e.get(HREF)), None
    ):
        target = file.target(link.uri)
        if target is None and link.relative_path and (source := file.delivery.beside(link.relative_path)):
            document = read_xml(source, file.jp2.xml_tally)
            found.unreadable += [document] if document.defects else []
            target, place = document.root, "external"
        if target is None:
            found.remote.append(link)
        elif records := records_in(target):
            found.add(records, place, coverages)
        else:
            found.other.append(holder)


def _read_boxes(file: Gmljp2File, found: Metadata) -> None:
    """As many records as coverages describe one each, in order (DGIWG 104(2) 6.6); else each describes all."""
    known = {described.record.element for described in found.embedded}
    boxes = (box for box in file.jp2.root.walk() if box.type == "xml " and box.offset in file.jp2.labels)
    roots = (file.jp2.xml(box).root for box in boxes if box is not file.packaging.root_box)
    records = [r for root in roots if root is not None for r in find_records(root) if r.element not in known]
    coverages = sorted(file.images, key=lambda image: image.codestream or 0)
    if len(records) != len(coverages):
        coverages = [image for image in coverages if image.codestream not in file.jp2.opacity_codestreams]
    if len(records) != len(coverages) or len(records) == 1:
        found.add(records, "box", file.images)
        return
    if not all(map(_fits, records, coverages)) and (reordered := _matched(records, coverages)):
        found.misordered, coverages = True, reordered
    for record, image in zip(records, coverages, strict=True):
        found.add([record], "box", (image,))


def _fits(record: Record, image: CoverageImage) -> bool:
    return extent_relation(record, (image,)) in ("covers", "within", None)


def _matched(records: list[Record], coverages: list[CoverageImage]) -> list[CoverageImage] | None:
    """A coverage for each record, if every record fits one of its own."""
    limits.DESCRIPTIONS.check(len(records) * len(coverages))
    free, matched = list(coverages), []
    for record in records:
        index = next((index for index, image in enumerate(free) if _fits(record, image)), None)
        if index is None:
            return None
        matched.append(free.pop(index))
    return matched
