"""Edits to XML that others wrote, which leave the rest of it as it is."""

import re
from collections.abc import Iterable, Sequence

from lxml import etree

from gmljp2_generators.builders.xml_draft import NAMESPACES, XmlDraft
from gmljp2_reference.gml.namespaces import XSI
from gmljp2_reference.io.xml import Element, local_name


def parsed(markup: str, **namespaces: str) -> Element:
    """One element of a builder's, with one tag to a line."""
    element = XmlDraft(markup, **namespaces).root
    etree.indent(element, space="")
    element.tail = "\n"
    return element


def put(parent: Element, new: Element, order: Sequence[str]) -> None:
    """After the children that its schema puts no later. `order` needs to go no further than the new one's name."""
    earlier = order[: order.index(local_name(new)) + 1]
    parent.insert(max((n + 1 for n, old in enumerate(parent) if local_name(old) in earlier), default=0), new)


def take_out(element: Element) -> Element:
    if (parent := element.getparent()) is not None:
        parent.remove(element)
    return element


def move_namespace(element: Element, old: str, new: str) -> None:
    def moved(name: object) -> str:
        return str(name).replace(f"{{{old}}}", f"{{{new}}}")

    for one in element.iter("*"):
        one.tag = moved(one.tag)
        for name in [name for name in one.attrib if moved(name) != name]:
            one.set(moved(name), one.attrib.pop(name))


def content_key(element: Element) -> object:
    """Equal for two elements that differ only in their prefixes and layout."""
    words = " ".join((element.text or "").split()), " ".join((element.tail or "").split())
    return element.tag, sorted(element.items()), words, [content_key(inner) for inner in element]


def serialised(root: Element, comments: Iterable[str] = ()) -> bytes:
    """A prefix that only an xsi:type or a text uses stays declared."""
    types = (one.get(f"{{{XSI}}}type", "") for one in root.iter("*"))
    used = {name.partition(":")[0].strip() for name in types if ":" in name}
    used |= {prefix for text in root.itertext() for prefix in re.findall(r"\b([A-Za-z_][\w.-]*):\w", text)}
    in_use = {uri for one in root.iter("*") for uri in one.nsmap.values()}
    on_top = {p: uri for p, uri in NAMESPACES.items() if (uri in in_use or p in used) and p not in root.nsmap}
    etree.cleanup_namespaces(root, top_nsmap=on_top, keep_ns_prefixes=sorted(used))
    body = etree.tostring(root, encoding="unicode", with_tail=False)
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', *comments, body, ""]).encode()
