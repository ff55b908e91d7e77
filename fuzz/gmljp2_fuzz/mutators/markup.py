"""Edits to XML, nearly all of which leave it well formed."""

from collections import defaultdict
from copy import deepcopy
from random import Random

from lxml import etree

from gmljp2_fuzz.mutators.binary import mutate_bytes
from gmljp2_fuzz.mutators.text import mutate_text
from gmljp2_reference.io.xml import Element, parse_xml
from gmljp2_reference.limits import LimitExceeded

_ENCODINGS = (
    "utf-16",
    "utf-32",
    "utf-7",
    "cp1252",
    "cp037",
    "shift_jis",
    "idna",
    "punycode",
    "hex",
    "rot13",
    "x",
)
_ATTRIBUTES = (
    *(
        "srsName",
        "srsDimension",
        "dimension",
        "axisLabels",
        "uomLabels",
        "uom",
        "count",
        "cs",
        "ts",
        "decimal",
    ),
    *("axisOrder", "nilReason", "indeterminatePosition", "{http://www.w3.org/1999/xlink}href"),
    *(f"{{http://www.w3.org/2001/XMLSchema-instance}}{name}" for name in ("nil", "type", "schemaLocation")),
)


def mutate_xml(data: bytes, donor: bytes, random: Random) -> bytes:
    root = _root(data)
    if root is None or random.random() < 0.02:
        return mutate_bytes(data, random)
    elements, other = list(root.iter("*")), _root(donor)
    foreign = elements if other is None else list(other.iter("*"))
    match random.randrange(50):
        case 0:
            return f'<?xml version="1.0" encoding="{random.choice(_ENCODINGS)}"?>'.encode() + etree.tostring(
                root
            )
        case 1:
            return etree.tostring(random.choice(elements), encoding="unicode").encode("utf-16")
        case choice if choice < 22:
            _edit_tree(random.choice(elements[1:] or elements), elements, foreign, random)
        case _:
            _edit_value(elements, foreign, random)
    return etree.tostring(root, encoding="utf-8")


def _edit_tree(element: Element, elements: list[Element], foreign: list[Element], random: Random) -> None:
    parent = element.getparent()
    match random.randrange(10):
        case 0 | 1 | 2 if parent is not None:
            parent.remove(element)
        case 3 if parent is not None:
            for _ in range(random.choice((1, 1, 3))):
                element.addnext(deepcopy(element))
        case 4:
            element.clear()
        case 5:
            element.tag = random.choice(foreign).tag
        case 6:
            element.append(deepcopy(random.choice(elements)))
        case _:
            _graft(elements, foreign, random)


def _graft(elements: list[Element], foreign: list[Element], random: Random) -> None:
    """Give an element the content of a foreign one of the same name; if it can be, content that is new here."""
    by_tag = defaultdict(list)
    for element in elements:
        by_tag[element.tag].append(element)
    shared = [element for element in foreign if element.tag in by_tag]
    novel = [element for element in shared if any(child.tag not in by_tag for child in element)]
    if shared:
        source = deepcopy(random.choice(novel or shared))
        home = random.choice(by_tag[source.tag])
        home[:] = [*(home if random.random() < 0.3 else ()), *source]
        home.text = source.text


def _edit_value(elements: list[Element], foreign: list[Element], random: Random) -> None:
    places: list[tuple[Element, str | None]] = [(e, None) for e in elements if not len(e)]
    places += [(e, name) for e in elements for name in e.attrib]
    numeric = [place for place in places if any(map(str.isdigit, _value(*place)[-2:]))]
    element, name = random.choice(random.choice((places, numeric or places)))
    if random.random() < 0.1:
        name = random.choice(_ATTRIBUTES)
    others = [_value(e, name) for e in foreign if e.tag == element.tag] if random.random() < 0.5 else []
    new = mutate_text(_value(element, name), others or [_value(*place) for place in places], random)
    if name is None:
        element.text = new
    elif random.random() < 0.1:
        element.attrib.pop(name, "")
    else:
        element.set(name, new)


def _value(element: Element, name: str | None) -> str:
    return (element.text if name is None else element.get(name)) or ""


def _root(data: bytes) -> Element | None:
    try:
        return parse_xml(data, "").root
    except LimitExceeded:
        return None
