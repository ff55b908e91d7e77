"""XML from an untrusted file: no entities, no DTD, no network."""

import codecs
import re
from collections.abc import Iterable
from typing import Any, TypeAlias

from lxml import etree

from gmljp2_reference import limits
from gmljp2_reference.frozen import frozen
from gmljp2_reference.io.doctype import with_default_namespaces
from gmljp2_reference.io.source import Source

Element: TypeAlias = etree._Element

_WIDE_STARTS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (b"<\0", "utf-16-le"),
    (b"\0<", "utf-16-be"),
)
_DECLARED_ENCODING = re.compile(rb"""<\?xml[^>]*?encoding\s*=\s*["']([A-Za-z][\w.:-]*)["']""")
_PROLOG_ITEM = re.compile(r"\s+|<\?.*?\?>|<!--.*?-->", re.DOTALL)
_DOCTYPE = re.compile(r"<!DOCTYPE[^\[>]*(\[.*?\]\s*)?>", re.DOTALL)
_UP_TO_A_TAG = re.compile("[^<]+")
_FIRST_TAG = re.compile(r"<(?:[\w.-]+:)?([\w.-]+)")
_BOX_HEADER_SIZE = 8
_SNIFFED = 256
_UNDECLARED_ENTITY = (etree.ErrorTypes.ERR_UNDECLARED_ENTITY, etree.ErrorTypes.WAR_UNDECLARED_ENTITY)
_IDS = etree.XPath("//@*[local-name() = 'id']")
_NODES = etree.XPath("count(descendant::*) + count(descendant-or-self::*/@*)")


class _Parser(etree.XMLParser):
    """Remembers where its document came from, so that an element alone locates a finding."""

    name: str | None = None
    offset: int | None = None
    ids: dict[str, Element] | None = None
    children: dict[tuple[Element, tuple[str, ...]], list[Element]] | None = None
    links: Any = None  # the `Links` that it belongs to, and its `path` among them
    path = ""
    repeated = 0
    nodes: int | None = None


@frozen
class XmlDocument:
    """A parsed document. `root` is whatever could be read; `defects` are the reasons why it is not well formed.

    Without a `root`, `first_tag` is the local name with which the text starts, if any.
    """

    name: str
    offset: int | None
    root: Element | None
    defects: tuple[str, ...] = ()
    defect_line: int | None = None
    ends_in_nul: bool = False
    has_doctype: bool = False
    encoding: str = "utf-8"
    first_tag: str = ""
    dtd_defect: str | None = None  # the one of `defects` that an entity of the unread DTD may explain

    @property
    def is_utf_8(self) -> bool:
        return self.encoding.lower().replace("-", "") in ("utf8", "utf8sig", "usascii", "ascii")


class XmlTally:
    """Counts documents that are held together. A tree takes up to 60 times the memory of its text."""

    def __init__(self, size: limits.Limit = limits.XML_BYTES, nodes: limits.Limit = limits.XML_NODES) -> None:
        self._most_size, self._most_nodes = size, nodes
        self._size = self._nodes = 0

    def add_size(self, size: int) -> None:
        self._most_size.check(self._size + size)
        self._size += size

    def add_nodes(self, text: str) -> int:
        """Counted in the text, before any tree is built: a little too many, and never too few."""
        nodes = text.count("<") - text.count("</") + text.count("=")
        self._most_nodes.check(self._nodes + nodes)
        self._nodes += nodes
        return nodes


def origin_of(element: Element) -> tuple[str | None, int | None]:
    """The name of an element's document, and the offset of the box that holds it."""
    parser = parser_of(element)
    return parser.name, parser.offset


def parser_of(element: Element) -> _Parser:
    parser = element.getroottree().parser
    return parser if isinstance(parser, _Parser) else _Parser()


def has_more_nodes(element: Element, most: int) -> bool:
    """Whether there are over `most` elements and attributes in an element."""
    in_document = parser_of(element).nodes
    return (in_document is None or in_document > most) and _NODES(element) > most


def elements_by_id(element: Element) -> dict[str, Element]:
    """Those of an element's document, by gml:id or by the plain id of SWE and SVG. The first of an id counts."""
    parser = parser_of(element)
    if parser.ids is None:
        parser.ids = {value.strip(): value.getparent() for value in reversed(_IDS(element))}
    return parser.ids


def remembered_children(element: Element, *tags: str) -> list[Element]:
    """Those with these tags, sought once. Each member of a collection asks, and each search passes all the members."""
    parser = parser_of(element)
    if parser.children is None:
        parser.children = {}
    if (element, tags) not in parser.children:
        parser.children[element, tags] = list(element.iterchildren(*tags))
    return parser.children[element, tags]


def count_as_repeated(element: Element) -> None:
    """What links repeat counts towards the limit on XML, so that a small document cannot act as a huge one."""
    parser = parser_of(element)
    parser.repeated += len(etree.tostring(element))
    limits.XML_BYTES.check(parser.repeated)


def read_xml(source: Source, tally: XmlTally | None = None) -> XmlDocument:
    """Parse a file that is XML as a whole."""
    limits.XML_BYTES.check(source.size)
    return parse_xml(source.read(0, source.size), source.name, tally=tally)


def parse_xml(
    data: bytes, name: str, offset: int | None = None, tally: XmlTally | None = None
) -> XmlDocument:
    """Parse, reading on past the defects that real writers leave. Raises only `LimitExceeded` and `MemoryError`."""
    tally = tally or XmlTally()
    tally.add_size(len(data))
    defects: list[str] = []
    if data[4:_BOX_HEADER_SIZE] == b"xml " and data[:1] == b"\0":
        defects.append("a stray box header stands before the XML")
        data = data[_BOX_HEADER_SIZE:]
    padded, encoding = _decode(data, defects)
    text = padded.rstrip("\0")
    ends_in_nul = len(text) < len(padded)
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        defects.append(f"a NUL character stands inside the XML, on line {line}")
        # Writers leave a NUL either in place of a line break, or between the document and stale bytes.
        text = text.replace("\0", " ")
    text, has_doctype = _without_doctype(text)
    nodes = tally.add_nodes(text)
    # libxml2 searches an element's namespaces one by one.
    if nodes > limits.XML_NAMESPACES.most and text.count("xmlns") > limits.XML_NAMESPACES.most:
        limits.XML_NAMESPACES.check(max(tag[0].count("xmlns") for tag in _UP_TO_A_TAG.finditer(text)))

    parser = _Parser(
        encoding="utf-8",
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        huge_tree=True,  # a posList may pass libxml2's 10 MB; size and depth are bounded here instead
        remove_comments=True,
        remove_pis=True,
        collect_ids=False,
    )
    parser.name, parser.offset, parser.nodes = name, offset, nodes
    root, defect_line, first_tag, dtd_defect = None, None, "", None
    try:
        root = etree.fromstring(text.encode(errors="replace"), parser)
    except etree.XMLSyntaxError as error:
        if text.strip() and not len(parser.error_log):  # lxml had no room even to log it
            raise MemoryError from error
        check_memory(parser.error_log)
        if "Excessive depth" in error.msg:
            limits.XML_DEPTH.check(limits.XML_DEPTH.most + 1)
        hint = " (a DTD is never read, so its entities are unknown)" if has_doctype else ""
        defects.append(f"{error.msg}{hint}" if text.strip() else "the document is empty")
        dtd_defect = defects[-1] if has_doctype and error.code in _UNDECLARED_ENTITY else None
        defect_line = error.lineno or None
        first_tag = tag[1] if (tag := _FIRST_TAG.match(text, _end_of_prolog(text))) else ""
    if root is not None and text.count("<") > 2 * limits.XML_DEPTH.most and _TOO_DEEP(root):
        limits.XML_DEPTH.check(limits.XML_DEPTH.most + 1)
    return XmlDocument(
        name,
        offset,
        root,
        tuple(defects),
        defect_line,
        ends_in_nul,
        has_doctype,
        encoding,
        first_tag,
        dtd_defect,
    )


_TOO_DEEP = etree.XPath("boolean(" + "/*" * (limits.XML_DEPTH.most + 1) + ")", regexp=False)


def check_memory(log: Iterable[Any]) -> None:
    """libxml2 logs its own lack of memory as one more error in the document."""
    if any(entry.type == etree.ErrorTypes.ERR_NO_MEMORY for entry in log):
        raise MemoryError("libxml2 is out of memory")


def decoded_xml(data: bytes) -> str:
    """A document's text, with the lines that `parse_xml` counts."""
    return _decode(data, [])[0]


def starts_like_xml(start: bytes) -> bool:
    """Whether the first character other than white space is `<`, in any encoding that `parse_xml` detects."""
    if encoding := _wide_encoding(start):
        return start.decode(encoding, errors="replace").lstrip(" \t\r\n").startswith("<")
    return start.removeprefix(codecs.BOM_UTF8).lstrip(b" \t\r\n").startswith(b"<")


def is_xml(source: Source | None) -> bool:
    return source is not None and starts_like_xml(source.read(0, _SNIFFED))


def _wide_encoding(data: bytes) -> str | None:
    for start, name in _WIDE_STARTS:
        if data.startswith(start):
            return name
    return None


def _decode(data: bytes, defects: list[str]) -> tuple[str, str]:
    """The text and its encoding: by the byte-order mark, else the declaration, else UTF-8 (XML 1.0, Appendix F)."""
    encoding = _wide_encoding(data)
    if encoding is not None:
        data += b"\0" * (len(data) % 2 if data.endswith(b"\0") else 0)  # one NUL byte after wide text
    elif data.startswith(codecs.BOM_UTF8):
        encoding = "utf-8-sig"
    else:
        declared = _DECLARED_ENCODING.match(data[:200])
        encoding = declared[1].decode() if declared else "utf-8"
        if encoding.lower().replace("-", "").startswith(("utf16", "utf32")):
            defects.append(f"the declaration says {encoding}, but the text has one byte per character")
            encoding = "utf-8"
    try:
        return data.decode(encoding), encoding
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        found = f"byte 0x{data[min(error.start, len(data) - 1)]:02X} on line {line} is not {encoding}"
        remedy = "save the document as UTF-8, or name its real encoding in the XML declaration"
        defects.append(f"{found}: {remedy}")
    except (LookupError, UnicodeError):
        defects.append(f"the declared encoding {encoding!r} is unknown")
    fallback = encoding if encoding.startswith(("utf-16", "utf-32")) else "utf-8"
    return data.decode(fallback, errors="replace"), encoding


def _end_of_prolog(text: str) -> int:
    position = 0
    while item := _PROLOG_ITEM.match(text, position):
        position = item.end()
    return position


def _without_doctype(text: str) -> tuple[str, bool]:
    """Blank a document type declaration, keeping the line numbers, so that the parser never sees one."""
    position = _end_of_prolog(text)
    if not text.startswith("<!DOCTYPE", position):
        return text, False
    doctype = _DOCTYPE.match(text, position)
    rest = text[doctype.end() :].replace("<!DOCTYPE", "<!") if doctype else ""
    if doctype:
        rest = with_default_namespaces(rest, _end_of_prolog(rest), doctype[0])
    return text[:position] + "\n" * (doctype[0].count("\n") if doctype else 0) + rest, True


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def namespace_of(element: Element) -> str:
    return str(element.tag).rpartition("}")[0][1:]


def text_of(element: Element | None) -> str:
    """All the text inside an element, trimmed; empty for no element."""
    if element is None:
        return ""
    if not len(element):
        return (element.text or "").strip()
    return etree.tostring(element, method="text", encoding="unicode", with_tail=False).strip()


def children(element: Element | None, name: str = "*") -> list[Element]:
    """The children with this local name. Any namespace will do, so that a wrong one hides nothing else."""
    if element is None:
        return []
    return element[:] if name == "*" else list(element.iterchildren(f"{{*}}{name}"))


def child(element: Element | None, *path: str) -> Element | None:
    """Follow local names down from an element, taking the first child that fits at each step."""
    for name in path:
        if element is None:
            break
        element = next(iter(element) if name == "*" else element.iterchildren(f"{{*}}{name}"), None)
    return element
