"""The URIs in a file's GML, and the `gmljp2:` scheme (OGC 08-085 clause 10, OGC 05-047 8.6)."""

import re
from collections.abc import Iterator
from typing import Literal, Self
from urllib.parse import unquote

from lxml import etree

from gmljp2_reference.frozen import frozen
from gmljp2_reference.gml import namespaces
from gmljp2_reference.io.links import HREF
from gmljp2_reference.io.links import content_of as content_of  # where release 0.1.0 had these two
from gmljp2_reference.io.links import link_to_elsewhere as link_to_elsewhere
from gmljp2_reference.io.xml import Element, local_name, text_of

_INTERNAL = re.compile(r"gmljp2://(xml|codestream)/([^#]+)(?:#(.+))?", re.DOTALL)
_NUMBER = re.compile(r"\d{1,9}", re.ASCII)
_SCHEME = re.compile(r"([A-Za-z][A-Za-z0-9+.-]*):")
_ATTRIBUTES = {
    HREF: "xlink:href",
    "srsName": "srsName",
    "uom": "uom",
    "referenceFrame": "referenceFrame",
}
_FILE_NAMES = [f"{{{gml}}}{name}" for gml in namespaces.GML for name in ("fileName", "fileReference")]
_EVERY_ATTRIBUTE = etree.XPath("/descendant::*/@*", regexp=False)  # `items` takes the square of their number


@frozen
class InternalUri:
    """A `gmljp2:` URI, taken apart."""

    resource: Literal["xml", "codestream"]
    name: str
    fragment: str | None

    @classmethod
    def parse(cls, text: str) -> Self | None:
        match = _INTERNAL.fullmatch(text)
        if match is None or (match[1] == "codestream" and not _NUMBER.fullmatch(match[2])):
            return None
        return cls("xml" if match[1] == "xml" else "codestream", match[2], match[3])


def codestream_named(text: str) -> int | None:
    uri = InternalUri.parse(text)
    return int(uri.name) if uri and uri.resource == "codestream" else None


@frozen
class Reference:
    """A URI, and the attribute or element that is its `holder`. `namespace` is what a schemaLocation pairs it with."""

    element: Element
    holder: str
    uri: str
    namespace: str | None = None

    @property
    def scheme(self) -> str | None:
        match = _SCHEME.match(self.uri)
        return match[1].lower() if match else None

    @property
    def is_internal(self) -> bool:
        return self.scheme == "gmljp2"

    @property
    def relative_path(self) -> str | None:
        """The document that a relative reference names; None for any other reference."""
        return unquote(self.uri.partition("#")[0]) or None if self.scheme is None else None

    def __str__(self) -> str:
        return f"{self.holder} {self.uri!r}"


def references_in(root: Element) -> Iterator[Reference]:
    for value in _EVERY_ATTRIBUTE(root):
        if value.attrname in _ATTRIBUTES:
            yield Reference(value.getparent(), _ATTRIBUTES[value.attrname], value.strip())
        elif value.attrname == namespaces.SCHEMA_LOCATION:
            words = value.split()
            for namespace, uri in zip(words[::2], words[1::2], strict=False):
                yield Reference(value.getparent(), "schemaLocation", uri, namespace)
    for element in root.iter(*_FILE_NAMES):
        yield Reference(element, f"gml:{local_name(element)}", text_of(element))
