"""Follows a link: within its document, to a labelled box, or to a file beside it. Nothing is ever fetched."""

import re
from collections.abc import Callable
from posixpath import dirname, join, normpath
from urllib.parse import unquote

from lxml import etree

from gmljp2_reference import limits
from gmljp2_reference.frozen import frozen
from gmljp2_reference.io.source import Source
from gmljp2_reference.io.xml import (
    Element,
    XmlDocument,
    XmlTally,
    child,
    count_as_repeated,
    elements_by_id,
    is_xml,
    local_name,
    parser_of,
    read_xml,
)

_XLINK = "http://www.w3.org/1999/xlink"
HREF = f"{{{_XLINK}}}href"
_LINKS = etree.XPath("descendant-or-self::*/@xlink:href", namespaces={"xlink": _XLINK}, regexp=False)
_BOX = "gmljp2://xml/"
_POINTER_TO_AN_ID = re.compile(r"""element\(([\w.-]+)\)|xpointer\(id\(['"]([\w.-]+)['"]\)\)""")
_SCHEME = re.compile("[^/]*:")


@frozen
class Dangling:
    """A link that certainly names nothing."""

    why: str


@frozen
class Elsewhere:
    """A link to a document that is not at hand, or to one that is `broken`."""

    broken: XmlDocument | None = None


class Links:
    """The documents that lie in or below the folder of `home`, or in its boxes, and may refer to each other.

    `box` finds a document by its label. With `bare_labels`, a relative reference is a label too (OGC 05-047 8.6.4).
    `named` holds the elements that have an identifier of their own.
    """

    def __init__(
        self,
        home: Source,
        box: Callable[[str], XmlDocument | None] | None = None,
        tally: XmlTally | None = None,
        *,
        bare_labels: bool = False,
    ) -> None:
        self._home, self._box, self._tally, self._bare_labels = home, box, tally or XmlTally(), bare_labels
        self._files: dict[str, XmlDocument | None] = {}
        self._roots: set[Element] = set()
        self.named: dict[str, Element] = {}

    def add(self, document: XmlDocument, path: str | None = None) -> XmlDocument:
        """Let a document's links be followed. `path` is that of its file, from the folder of `home`."""
        if path is not None:
            self._files[path] = document
        if document.root is not None:
            self._roots.add(document.root)
            parser = parser_of(document.root)
            parser.links, parser.path = self, path or ""
        return document

    def document(self, name: str, start: str) -> XmlDocument | Dangling | None:
        """The one that a link names, from the document whose path is `start`."""
        if name.startswith(_BOX) or (self._bare_labels and ":" not in name):
            label = name.removeprefix(_BOX)
            if self._box and (boxed := self._box(label) or self._box(unquote(label))):
                return self.add(boxed)
            if name.startswith(_BOX):
                return Dangling(f"no box in gml.data is labelled {label!r}") if self._box else None
        path = relative_path(name, start)
        if path is not None and path not in self._files:
            limits.DATA_SET_DOCUMENTS.check(len(self._files))
            self._files[path] = None
            if source := self._home.beside(path):
                with source:
                    return self.add(read_xml(source, self._tally), path) if is_xml(source) else None
        return None if path is None else self._files[path]

    def close(self) -> None:
        """The documents refer to this object, and would else stay in memory until the next sweep for cycles."""
        while self._roots:
            parser = parser_of(self._roots.pop())
            parser.ids = parser.children = None
        self._files, self.named, self._box = {}, {}, None


def relative_path(reference: str, start: str = "") -> str | None:
    """The path of the file that a reference in the file `start` names; None for a URL."""
    return None if _SCHEME.match(reference) else normpath(join(dirname(start), unquote(reference)))


def resolve(uri: str, origin: Element) -> Element | Dangling | Elsewhere:
    """What a URI names that stands in the document of `origin`."""
    parser, uri = parser_of(origin), uri.strip()
    links: Links | None = parser.links
    if links and uri in links.named:
        return links.named[uri]
    name, _, fragment = uri.partition("#")
    if name:
        document = links.document(name, parser.path) if links else None
        if isinstance(document, Dangling):
            return document
        if document is None or document.root is None:
            return Elsewhere(document)
        if not fragment:
            return document.root
        origin = document.root
    fragment = unquote(fragment)
    if pointer := _POINTER_TO_AN_ID.fullmatch(fragment):
        fragment = pointer[pointer.lastindex or 0]
    elif fragment.startswith(("xpointer(", "element(", "xmlns(")):
        return Elsewhere()  # we evaluate no XPath from a file
    found = elements_by_id(origin).get(fragment)
    return (
        Dangling(f"{repr(name) if name else 'the document'} has no id {fragment!r}")
        if found is None
        else found
    )


def target_of(uri: str, origin: Element) -> Element | None:
    """The element that a URI names, if it is at hand."""
    found = resolve(uri, origin)
    return found if isinstance(found, Element) else None


def link_of(holder: Element | None) -> str:
    """The link of a property that has no content of its own; else empty."""
    return "" if holder is None or len(holder) else holder.get(HREF, "").strip()


def links_in(root: Element) -> list[tuple[Element, str]]:
    """The properties in an element that have a link for content, each with that link."""
    holders = [attribute.getparent() for attribute in _LINKS(root)]
    return [(holder, link) for holder in holders if (link := link_of(holder))]


def value_in(holder: Element | None) -> Element | None:
    """A property's value: the element in it, or the one to which it refers."""
    return target_of(link, holder) if holder is not None and (link := link_of(holder)) else child(holder, "*")


def content_of(holder: Element | None, name: str = "*") -> Element | None:
    """A value of this name that will be parsed anew for each link to it, as in OGC 08-085 10.6.3."""
    if not link_of(holder):
        return child(holder, name)
    target = value_in(holder)
    if target is None or name not in ("*", local_name(target)):
        return None
    count_as_repeated(target)
    return target


def link_to_elsewhere(holder: Element | None) -> str | None:
    """The link of a property whose value is in a document that is not at hand."""
    link = link_of(holder)
    return link if holder is not None and link and isinstance(resolve(link, holder), Elsewhere) else None
