"""Finds a delivery's metadata in each of the places where it may be, and what each record describes."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Literal, TypeAlias

from gmljp2_reference import limits
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.delivery.companions import metadata_document
from gmljp2_reference.geo.compare import compare
from gmljp2_reference.geo.georeference import Georeference
from gmljp2_reference.gml.references import Reference
from gmljp2_reference.io.links import HREF, Elsewhere, resolve
from gmljp2_reference.io.xml import Element, XmlDocument, local_name, origin_of, text_of
from gmljp2_reference.metadata.place import RecordPlace, place_in
from gmljp2_reference.metadata.record import Record, find_records
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.gmljp2 import Gmljp2File, gmljp2_file

Holder: TypeAlias = Literal["gmlcov:metadata", "gml:metaDataProperty", "box", "external"]

_HOLDERS = ("{*}metadata", "{*}metaDataProperty", "{*}metadataProperty")  # DGIWG 104(2) misspells the second


@dataclass(frozen=True)
class Described:
    """A record, where it stands, and the coverages that it describes.

    It is `overruled` if it lies beside the file, and each of those has an embedded one (DGIWG 104(2) E.1).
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


@dataclass
class Metadata:
    """All the metadata of a GMLJP2 file.

    `other` holds what is no ISO record, `remote` the links to documents that are not at hand, and `dangling` those to
    nothing. `misplaced` are records where no standard looks for one, and `broken` the labelled boxes that cannot be
    read. `misordered` says that the records in boxes fit the coverages only in another order.
    """

    embedded: list[Described] = field(default_factory=list)
    external: list[Described] = field(default_factory=list)
    other: list[Element] = field(default_factory=list)
    remote: list[Reference] = field(default_factory=list)
    dangling: list[Reference] = field(default_factory=list)
    unreadable: list[XmlDocument] = field(default_factory=list)
    broken: list[XmlDocument] = field(default_factory=list)
    misplaced: list[Record] = field(default_factory=list)
    misordered: bool = False
    _pairs: int = 0

    @property
    def in_force(self) -> list[Described]:
        return [*self.embedded, *(described for described in self.external if not described.overruled)]

    @property
    def may_be_elsewhere(self) -> bool:
        """Whether no record is in force, but a document that could not be read may hold one."""
        return not self.in_force and bool(self.remote or self.unreadable or self.broken)

    def add(self, records: Iterable[Record], place: Holder, coverages: tuple[CoverageImage, ...]) -> None:
        for record in records:
            self._pairs += max(len(coverages), 1)
            limits.DESCRIPTIONS.check(self._pairs)
            (self.external if place == "external" else self.embedded).append(
                Described(record, place, coverages)
            )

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
    document = metadata_document(delivery)
    return [] if document is None or document.root is None else find_records(document.root)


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
    return found


def _by_precedence(file: Gmljp2File, found: Metadata) -> Iterator[Described]:
    """An external record is in force where a coverage has no embedded one. Opacity needs none."""
    served = {image.element for described in found.embedded for image in described.coverages}
    masks = file.jp2.opacity_codestreams
    for described in found.external:
        is_needed = any(i.element not in served and i.codestream not in masks for i in described.coverages)
        yield replace(described, overruled=not is_needed)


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
    holder: Element,
    coverages: tuple[CoverageImage, ...],
    found: Metadata,
    records_in: Callable[[Element], list[Record]],
) -> None:
    place: Holder = "gmlcov:metadata" if local_name(holder) == "metadata" else "gml:metaDataProperty"
    if records := find_records(holder):
        found.add(records, place, coverages)
    elif text_of(holder):
        found.other.append(holder)
    elif link := next(
        (Reference(e, "xlink:href", e.get(HREF, "")) for e in holder.iter() if e.get(HREF)), None
    ):
        target = resolve(link.uri, holder)
        if not isinstance(target, Element):
            (found.remote if isinstance(target, Elsewhere) else found.dangling).append(link)
            if isinstance(target, Elsewhere) and target.broken and target.broken.offset is None:
                found.unreadable.append(target.broken)
        elif records := records_in(target):
            found.add(records, "external" if origin_of(target)[1] is None else place, coverages)
        else:
            found.other.append(holder)


def _read_boxes(file: Gmljp2File, found: Metadata) -> None:
    """As many records as coverages describe one each, in order (DGIWG 104(2) 6.6); else each describes all."""
    known = {described.record.element for described in found.embedded}
    boxes = (box for box in file.jp2.root.walk() if box.type == "xml " and box.offset in file.jp2.labels)
    roots = (file.links.add(file.jp2.xml(box)).root for box in boxes if box is not file.packaging.root_box)
    records = [r for root in roots if root is not None for r in find_records(root) if r.element not in known]
    coverages = sorted(file.images, key=lambda image: image.codestream or 0)
    if len(records) != len(coverages):
        coverages = [image for image in coverages if image.codestream not in file.jp2.opacity_codestreams]
    if len(records) != len(coverages) or len(records) == 1:
        found.add(records, "box", file.images)
        return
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
