"""Every security marking in a delivery, for the head of a report.

Unlike the rules, this takes a marking wherever it stands: a report may quote an overruled or misplaced record too.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress

from lxml import etree

from gmljp2_reference.boxes.file import jp2_file
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.companions import (
    coverage_document,
    metadata_document,
    path_as_xml,
    path_is_gml,
    raster_source,
    require_none_withheld,
    takes_coverage_documents,
)
from gmljp2_reference.io.folder import Folder
from gmljp2_reference.io.links import link_of, resolve
from gmljp2_reference.io.xml import Element, XmlDocument, local_name, namespace_of, read_xml, text_of
from gmljp2_reference.limits import LimitExceeded
from gmljp2_reference.metadata.ipr import LEVELS, RANKS, ipr_boxes, keyword_for
from gmljp2_reference.metadata.record import value_of
from gmljp2_reference.model.gmljp2 import gmljp2_file
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.results import Classification
from gmljp2_reference.tiff.directories import TIFF_STARTS

_ISO = ("http://www.isotc211.org/", "http://standards.iso.org/", "https://schemas.isotc211.org/")
_MAY_LINK = ("metadata", "metaDataProperty", "metadataProperty", "isoMetadata", "identificationInfo")
_CONSTRAINTS = ("resourceConstraints", "metadataConstraints", "classification")
_SOUGHT = [f"{{*}}{name}" for name in (*_MAY_LINK, *_CONSTRAINTS, "IPR_USE_RESTRICTION")]
_ISM = {"ism": "urn:us:gov:ic:ism", "ism2": "urn:us:gov:ic:ism:v2"}
_ISM_MARKINGS = etree.XPath(".//@ism:classification | .//@ism2:classification", namespaces=_ISM, regexp=False)
_ISM_LEVELS = dict(zip(("U", "R", "C", "S", "TS"), LEVELS, strict=True))
_GEO_METADATA = 50909  # DGIWG's TIFF tag for an embedded record
_WORD_LENGTH = 80
_WORDS_KEPT = 20


class Markings:
    """Those found so far. `unread` says why one more may stand unseen."""

    def __init__(self) -> None:
        self._words: set[str] = set()
        self._unread: str | None = None

    def read(self, delivery: Delivery) -> None:
        """Of a data set's raster only what is inside it: its documents are the data set's."""
        places: list[Callable[[Delivery], Iterable[XmlDocument | None]]] = [_inside]
        if delivery.member is None:
            places += [_of_data_set, _in_folder] if delivery.profile.endswith("-dataset") else [_beside]
        seen: set[Element] = set()
        for place in places:
            try:
                for document in filter(None, place(delivery)):
                    if document.root is None:
                        self._miss(f"{document.name!r} is not well-formed XML")
                    else:
                        self._scan(document.root, seen)
            except NotApplicable:
                continue
            except Exception as trouble:  # the verdict is settled, and must not depend on this
                self._miss(getattr(trouble, "strerror", None) or str(trouble) or type(trouble).__name__)

    def summary(self) -> Classification | None:
        if not self._words and self._unread is None:
            return None
        level = max(self._words & RANKS.keys(), key=RANKS.__getitem__, default=None)
        unranked = tuple(sorted(self._words - RANKS.keys())[:_WORDS_KEPT])
        return Classification(level, RANKS[level] if level else None, unranked, self._unread)

    def _miss(self, why: str) -> None:
        self._unread = self._unread or why

    def _scan(self, start: Element, seen: set[Element]) -> None:
        waiting = [start]
        while waiting:
            root = waiting.pop()
            for value in _ISM_MARKINGS(root):
                self._add(_ISM_LEVELS.get(value.strip(), value))
            for element in root.iter(*_SOUGHT):
                self._add(_word_in(element))
                if (link := link_of(element)) and not text_of(element):
                    if isinstance(target := resolve(link, element), Element):
                        self._add(value_of(target) if local_name(element) == "classification" else "")
                        waiting += [] if target in seen else [target]
                        seen.add(target)
                    else:
                        self._miss("some of its metadata is behind a link, and not at hand")

    def _add(self, text: str) -> None:
        if word := " ".join(text.split()):
            self._words.add(keyword_for(word)[:_WORD_LENGTH])


def _word_in(element: Element) -> str:
    name = local_name(element)
    if name == "classification" and namespace_of(element).startswith(_ISO):
        return value_of(element)
    return text_of(element) if name == "IPR_USE_RESTRICTION" else ""


def _inside(delivery: Delivery) -> Iterator[XmlDocument]:
    try:
        source = raster_source(delivery)
    except NotChecked:
        if path_is_gml(delivery):
            return  # the report can quote nothing from a raster that is not at hand
        raise
    if source is delivery.source and (path_is_gml(delivery) or isinstance(source, Folder)):
        return
    if source.read(0, 4) in TIFF_STARTS:
        from gmljp2_reference.model.parts import tiff_file

        if _GEO_METADATA in tiff_file(delivery).first.tags:
            raise NotChecked("the TIFF's GEO_METADATA tag is not read")
        return
    file = jp2_file(delivery)
    yield from (box.document for box in ipr_boxes(delivery))
    with suppress(NotChecked):
        gmljp2_file(delivery)  # lets the GML's links be followed
    yield from (file.xml(box) for box in file.boxes if box.type == "xml ")
    file.require_complete("a marking")


def _beside(delivery: Delivery) -> Iterator[XmlDocument | None]:
    """The profile jp2 looks at no other file unasked."""
    if takes_coverage_documents(delivery.profile):
        yield path_as_xml(delivery)
        yield coverage_document(delivery)
    if delivery.profile != "jp2" or delivery.options.metadata is not None:
        with _unless_absent():
            yield metadata_document(delivery)
        require_none_withheld(delivery)


@contextmanager
def _unless_absent() -> Iterator[None]:
    try:
        yield
    except LimitExceeded:
        raise
    except NotChecked:
        return


def _of_data_set(delivery: Delivery) -> Iterator[XmlDocument | None]:
    from gmljp2_reference.model.dataset.description import data_set_metadata
    from gmljp2_reference.model.dataset.model import data_set

    with _unless_absent():
        yield data_set_metadata(delivery)
    with _unless_absent():
        yield from (part.document for part in data_set(delivery).parts)
        return
    if not isinstance(delivery.source, Folder):
        yield from _beside(delivery)


def _in_folder(delivery: Delivery) -> Iterator[XmlDocument]:
    """Each tile may have a record of its own."""
    from gmljp2_reference.model.dataset.contents import folder_contents

    if contents := folder_contents(delivery):
        yield from (document for document in contents.documents.values() if document.root is None)
        for source in filter(None, map(delivery.source.beside, contents.records)):
            with source:
                yield read_xml(source)
        if contents.unread:
            raise NotChecked(f"{next(iter(contents.unread))!r} cannot be read")
