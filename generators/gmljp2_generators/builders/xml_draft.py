"""An XML document that a fault can still change."""

from collections.abc import Callable
from copy import deepcopy
from typing import TypeAlias

from lxml import etree

Element: TypeAlias = etree._Element

NAMESPACES = {
    "gml": "http://www.opengis.net/gml/3.2",
    "gmljp2": "http://www.opengis.net/gmljp2/2.1",
    "gmlcov": "http://www.opengis.net/gmlcov/1.0",
    "gmlcovrgrid": "http://www.opengis.net/gmlcov/gmlcovrgrid/1.0",
    "swe": "http://www.opengis.net/swe/2.0",
    "sml": "http://www.opengis.net/sensorml/2.0",
    "gmd": "http://www.isotc211.org/2005/gmd",
    "gco": "http://www.isotc211.org/2005/gco",
    "jp": "http://www.jpeg.org/jpx/1.0/xml",
    "xlink": "http://www.w3.org/1999/xlink",
    "xsi": "http://www.w3.org/2001/XMLSchema-instance",
}
GML_3_1 = "http://www.opengis.net/gml"


class XmlDraft:
    """An XML document that is edited by XPath.

    A path that matches nothing is an error, so that no fault can silently do nothing.
    `edits` run on the serialised bytes.
    """

    def __init__(self, root: Element | str, **namespaces: str) -> None:
        self.namespaces = NAMESPACES | namespaces
        self.root = self.parse(root)[0] if isinstance(root, str) else root
        self.encoding = "UTF-8"
        self.edits: list[Callable[[bytes], bytes]] = []

    def parse(self, markup: str) -> list[Element]:
        """The elements in some markup that uses this draft's prefixes."""
        declarations = " ".join(f'xmlns:{prefix}="{uri}"' for prefix, uri in self.namespaces.items())
        parser = etree.XMLParser(remove_blank_text=True)
        return [deepcopy(child) for child in etree.fromstring(f"<w {declarations}>{markup}</w>", parser)]

    def find(self, path: str) -> list[Element]:
        """The matching elements, if any."""
        return list(self.root.xpath(path, namespaces=self.namespaces))

    def all(self, path: str) -> list[Element]:
        found = self.find(path)
        if not found:
            raise LookupError(f"nothing matches {path}")
        return found

    def first(self, path: str) -> Element:
        return self.all(path)[0]

    def qualified(self, name: str) -> str:
        prefix, _, local = name.rpartition(":")
        return f"{{{self.namespaces[prefix]}}}{local}" if prefix else local

    def set_text(self, path: str, text: str | Callable[[str], str]) -> None:
        for element in self.all(path):
            element.text = text if isinstance(text, str) else text(element.text or "")

    def set_attribute(self, path: str, name: str, value: str | None) -> None:
        """None removes the attribute."""
        for element in self.all(path):
            if value is None:
                del element.attrib[self.qualified(name)]
            else:
                element.set(self.qualified(name), value)

    def rename(self, path: str, name: str) -> None:
        for element in self.all(path):
            element.tag = self.qualified(name)

    def remove(self, path: str) -> None:
        for element in self.all(path):
            next(element.iterancestors()).remove(element)

    def append(self, path: str, markup: str) -> None:
        """Add last children to the first match."""
        self.first(path).extend(self.parse(markup))

    def insert_before(self, path: str, markup: str) -> None:
        """Add siblings before the first match."""
        anchor = self.first(path)
        for element in self.parse(markup):
            anchor.addprevious(element)

    def replace(self, path: str, markup: str) -> None:
        """Put the markup in the place of the first match."""
        old = self.first(path)
        self.insert_before(path, markup)
        next(old.iterancestors()).remove(old)

    def to_bytes(self) -> bytes:
        root = deepcopy(self.root)
        etree.cleanup_namespaces(root, top_nsmap=self.namespaces)
        etree.indent(root, space="")  # one tag to a line; indenting would add a seventh to the corpus
        body = etree.tostring(root, encoding="unicode")
        text = f'<?xml version="1.0" encoding="{self.encoding}"?>\n{body}\n'
        # Python writes UTF-16 in the processor's byte order; the corpus must not depend on that.
        data = (
            f"\ufeff{text}".encode("utf-16-le") if self.encoding == "UTF-16" else text.encode(self.encoding)
        )
        for edit in self.edits:
            data = edit(data)
        return data
