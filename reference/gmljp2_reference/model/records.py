"""Finds a delivery's metadata in each of the places where it may be, and what each record describes."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Literal, NamedTuple, TypeAlias

from gmljp2_reference import limits
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.delivery.companions import (
    coverage_document,
    metadata_document,
    only_coverage,
    takes_coverage_documents,
)
from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo.compare import compare
from gmljp2_reference.geo.georeference import Georeference
from gmljp2_reference.gml.references import Reference
from gmljp2_reference.io.links import HREF, Elsewhere, resolve
from gmljp2_reference.io.xml import (
    Element,
    XmlDocument,
    count_as_repeated,
    local_name,
    origin_of,
    remembered_children,
    text_of,
)
from gmljp2_reference.metadata.place import RecordPlace, place_in
from gmljp2_reference.metadata.record import Record, find_records
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.gmljp2 import Gmljp2File, gmljp2_file

Holder: TypeAlias = Literal["gmlcov:metadata", "gml:metaDataProperty", "box", "external"]

_HOLDERS = ("{*}metadata", "{*}metaDataProperty", "{*}metadataProperty")  # DGIWG 104(2) misspells the second


@frozen
class Described:
    """A record, where it stands, and the coverages that it describes.

    One beside the file gives up each coverage that has an embedded one (DGIWG 104(2) E.1). If that leaves it none, it
    keeps them all, and is `overruled`.
    """

    record: Record
    place: Holder
    coverages: tuple[CoverageImage, ...]
    overruled: bool = False

    @cached_property
    def stated(self) -> RecordPlace:
        return place_in(self.record)

    @property
    def georeference(self) -> Georeference:
        return self.stated.georeference


class Content(NamedTuple):
    """Metadata that is no ISO record, where it stands, and the coverages that it describes."""

    element: Element
    place: Holder
    coverages: tuple[CoverageImage, ...]


@dataclass
class Metadata:
    """All the metadata of a GMLJP2 file.

    `other` holds the properties with no ISO record, and `contents` what they hold or link to. `remote` are
    the links to documents that are not at hand, and `dangling` those to nothing.
    `misplaced` are records where no standard looks for one, and `broken` the labelled boxes that cannot be
    read. `misordered` says that the records in boxes fit the coverages only in another order. `lacking` are the
    coverages, opacity aside, for which no record is in force.
    """

    embedded: list[Described] = field(default_factory=list)
    external: list[Described] = field(default_factory=list)
    other: list[Element] = field(default_factory=list)
    contents: list[Content] = field(default_factory=list)
    remote: list[Reference] = field(default_factory=list)
    dangling: list[Reference] = field(default_factory=list)
    unreadable: list[XmlDocument] = field(default_factory=list)
    broken: list[XmlDocument] = field(default_factory=list)
    misplaced: list[Record] = field(default_factory=list)
    misordered: bool = False
    lacking: set[Element] = field(default_factory=set)
    _pairs: int = 0

    @cached_property
    def in_force(self) -> list[Described]:
        return [*self.embedded, *(described for described in self.external if not described.overruled)]

    def is_relied_on(self, inner: Element) -> bool:
        """Whether an element of a metadata property speaks for a coverage that has no record."""
        return not self.in_force or next(inner.iterancestors(*_HOLDERS), inner).getparent() in self._in_want

    @cached_property
    def _in_want(self) -> set[Element]:
        return self.lacking.union(*(coverage.iterancestors() for coverage in self.lacking))

    @cached_property
    def unread(self) -> list[Reference | XmlDocument]:
        """The links and documents that may hold the record of a coverage that has none."""
        documents = [*self.unreadable, *self.broken] if self.lacking or not self.in_force else []
        return [*(link for link in self.remote if self.is_relied_on(link.element)), *documents]

    def add(self, records: Iterable[Record], place: Holder, coverages: tuple[CoverageImage, ...]) -> None:
        for record in records:
            self._pairs += max(len(coverages), 1)
            limits.DESCRIPTIONS.check(self._pairs)
            (self.external if place == "external" else self.embedded).append(
                Described(record, place, coverages)
            )

    def add_other(self, holder: Element, content: Content) -> None:
        self._pairs += max(len(content.coverages), 1)
        limits.DESCRIPTIONS.check(self._pairs)
        self.other.append(holder)
        self.contents.append(content)

    def about(self, image: CoverageImage) -> list[Described]:
        """The records, embedded and external, that describe a coverage."""
        return self._about.get(image.element, [])

    @cached_property
    def _about(self) -> dict[Element, list[Described]]:
        about: dict[Element, list[Described]] = {}
        for described in (*self.embedded, *self.external):
            for image in described.coverages:
                about.setdefault(image.element, []).append(described)
        return about


@model
def external_records(delivery: Delivery) -> list[Record]:
    """Those of the metadata file, and those that a coverage document holds or links to."""
    document = metadata_document(delivery)
    records = [] if document is None or document.root is None else find_records(document.root)
    has_document = takes_coverage_documents(delivery.profile) and not delivery.member
    if has_document and (coverage := only_coverage(coverage_document(delivery))):
        records += (described.record for described in metadata_on(coverage.element).in_force)
    return list(dict.fromkeys(records))


def metadata_on(coverage: Element) -> Metadata:
    """What the metadata properties of a coverage outside any file hold, with those of the collections around it."""
    found, records_in = Metadata(), cache(find_records)
    holders = [
        one
        for owner in (coverage, *coverage.iterancestors())
        for one in remembered_children(owner, *_HOLDERS)
    ]
    limits.METADATA_PROPERTIES.check(len(holders))
    for holder in holders:
        _read_holder(holder, (), found, records_in)
    return found


@model
def file_metadata(delivery: Delivery) -> Metadata:
    file, found = gmljp2_file(delivery), Metadata()
    records_in = cache(find_records)  # many links may have one target
    for holder, coverages in _holders(file):
        _read_holder(holder, coverages, found, records_in)
    _read_boxes(file, found)
    found.add(records := external_records(delivery), "external", file.images)
    document = metadata_document(delivery)
    if document and (document.defects or (not records and delivery.options.metadata is not None)):
        found.unreadable.append(document)
    if found.embedded and found.external:
        found.external = list(_by_precedence(file, found))
    if not found.in_force:
        _look_further(file, found)
    found.lacking = {image.element for image in _unserved(file, file.images, _served(found.in_force))}
    return found


def _served(records: Iterable[Described]) -> set[Element]:
    return {image.element for described in records for image in described.coverages}


def _unserved(
    file: Gmljp2File, coverages: Iterable[CoverageImage], served: set[Element]
) -> tuple[CoverageImage, ...]:
    """Opacity needs no record."""
    masks = file.jp2.opacity_codestreams
    return tuple(i for i in coverages if i.element not in served and i.codestream not in masks)


def _by_precedence(file: Gmljp2File, found: Metadata) -> Iterator[Described]:
    served = _served(found.embedded)
    for described in found.external:
        left = _unserved(file, described.coverages, served)
        yield replace(described, coverages=left or described.coverages, overruled=not left)


def _look_further(file: Gmljp2File, found: Metadata) -> None:
    found.broken = []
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
    holder: Element,
    coverages: tuple[CoverageImage, ...],
    found: Metadata,
    records_in: Callable[[Element], list[Record]],
) -> None:
    place: Holder = "gmlcov:metadata" if local_name(holder) == "metadata" else "gml:metaDataProperty"
    if records := find_records(holder):
        found.add(records, place, coverages)
    elif text_of(holder):
        found.add_other(holder, Content(holder, place, coverages))
    elif link := next(
        (Reference(e, "xlink:href", e.get(HREF, "")) for e in holder.iter() if e.get(HREF)), None
    ):
        target = resolve(link.uri, holder)
        if not isinstance(target, Element):
            (found.remote if isinstance(target, Elsewhere) else found.dangling).append(link)
            if isinstance(target, Elsewhere) and target.broken and target.broken.offset is None:
                found.unreadable.append(target.broken)
        elif records := records_in(target):
            found.add(records, _place_of(target, place), coverages)
        else:
            count_as_repeated(target)
            found.add_other(holder, Content(target, _place_of(target, place), coverages))


def _place_of(target: Element, linked_from: Holder) -> Holder:
    return "external" if origin_of(target)[1] is None else linked_from


def _read_boxes(file: Gmljp2File, found: Metadata) -> None:
    """As many records as coverages describe one each, in order (DGIWG 104(2) 6.6); else each describes all."""
    known = {described.record.element for described in found.embedded}
    boxes = (box for box in file.packaging.xml_boxes if box.offset in file.jp2.labels)
    slots: list[Record | None] = []  # a record that cannot be read keeps its place in the order
    for document in (file.links.add(file.jp2.xml(b)) for b in boxes if b is not file.packaging.root_box):
        if document.root is not None:
            slots += [record for record in find_records(document.root) if record.element not in known]
        elif document.first_tag in ("MD_Metadata", "MI_Metadata"):
            found.broken.append(document)
            slots.append(None)
    records, coverages = list(filter(None, slots)), sorted(file.images, key=lambda i: i.codestream or 0)
    if len(slots) != len(coverages):
        coverages = [image for image in coverages if image.codestream not in file.jp2.opacity_codestreams]
    if len(slots) != len(coverages) or len(slots) == 1:
        found.add(records, "box", file.images)
        return
    coverages = [image for slot, image in zip(slots, coverages, strict=True) if slot]
    places = [place_in(record).georeference for record in records]
    if not all(map(_fits, places, coverages)) and (reordered := _matched(places, coverages)):
        found.misordered, coverages = True, reordered
    for record, image in zip(records, coverages, strict=True):
        found.add([record], "box", (image,))


def _fits(stated: Georeference, image: CoverageImage) -> bool:
    codes = {comparison.code for comparison in compare(image.georeference, stated, ["extent"])}
    return codes.isdisjoint(("extent-differs", "extent-overlaps"))


def _matched(places: Sequence[Georeference], coverages: list[CoverageImage]) -> list[CoverageImage] | None:
    """A coverage for each record, if every record fits one of its own."""
    limits.DESCRIPTIONS.check(len(places) * len(coverages))
    free, matched = list(coverages), []
    for stated in places:
        index = next((index for index, image in enumerate(free) if _fits(stated, image)), None)
        if index is None:
            return None
        matched.append(free.pop(index))
    return matched
