"""The values that a range set holds itself, in each form of GML 3.2.1, 19.3."""

import re
from collections.abc import Iterator

from gmljp2_reference import limits
from gmljp2_reference.frozen import frozen
from gmljp2_reference.io.links import value_in
from gmljp2_reference.io.xml import Element, children, local_name, text_of
from gmljp2_reference.outcomes import needed

_AGGREGATES = ("ValueArray", "CompositeValue")
_NIL_REASON = re.compile(r"inapplicable|missing|template|unknown|withheld|[A-Za-z][\w+.-]*:\S+")
_WORD = re.compile(r"\S+")


@frozen
class ValueList:
    """A tuple list, a list of scalars, or a gml:ValueArray."""

    element: Element

    def tuples(self) -> Iterator[list[str]]:
        """Each with its values as they are written, but for a decimal point. A nil reason is an empty text."""
        if local_name(self.element) == "tupleList":
            return _tuples(self.element)
        if local_name(self.element) in _AGGREGATES:
            return _components(self.element)
        return ([value] for value in _scalars(self.element))

    @property
    def has_tuples(self) -> bool:
        """Whether it says itself which values belong to one grid point."""
        if local_name(self.element) in _AGGREGATES:
            return any(local_name(member) == "CompositeValue" for member in _members(self.element))
        return local_name(self.element) == "tupleList"

    def values(self) -> Iterator[str]:
        return (value for values in self.tuples() for value in values)


def value_lists(range_set: Element | None) -> list[ValueList]:
    """One list holds all the fields, and several hold one field each."""
    first = value_in(range_set)
    if first is None:
        return []
    parts = children(first) if local_name(first) == "DataBlock" else children(range_set) or [first]
    return [ValueList(part) for part in parts if local_name(part).endswith(("List", *_AGGREGATES))]


def _tuples(element: Element) -> Iterator[list[str]]:
    decimal, within, between = element.get("decimal", "."), element.get("cs", ","), element.get("ts", " ")
    text = text_of(element)
    if within.strip():  # white space round a separator parts nothing
        text = re.sub(rf"(?<!\s)\s*{re.escape(within.strip())}\s*", lambda _: within.strip(), text)
    if between.strip():
        pieces = re.finditer("[^\0]+", text.replace(between.strip(), "\0"))
    else:  # if both separators are white space, and differ, each line is a tuple
        pieces = _WORD.finditer(text) if within.strip() or within == between else re.finditer(".+", text)
    for found in pieces:
        if values := found[0].replace(within.strip() or " ", " ").replace(decimal or ".", ".").split():
            yield values


def _scalars(element: Element) -> Iterator[str]:
    if not local_name(element).endswith("List"):
        return iter([text_of(element)])
    return ("" if _NIL_REASON.fullmatch(word[0]) else word[0] for word in _WORD.finditer(text_of(element)))


def _members(aggregate: Element) -> Iterator[Element]:
    yield from (member for holder in children(aggregate, "valueComponents") for member in holder)
    for holder in children(aggregate, "valueComponent"):
        is_nil = "nilReason" in holder.attrib and not len(holder)
        yield holder if is_nil else needed(value_in(holder), "a gml:valueComponent leads to nothing at hand")


def _components(array: Element) -> Iterator[list[str]]:
    """Links may repeat a component, or run in a circle."""
    count = 0

    def leaves(element: Element, depth: int) -> Iterator[str]:
        nonlocal count
        limits.XML_DEPTH.check(depth)
        limits.NUMBERS.check(count := count + 1 + len(element.text or "") // 2)
        if local_name(element) in _AGGREGATES:
            for member in _members(element):
                yield from leaves(member, depth + 1)
        else:
            yield from _scalars(element)

    return (list(leaves(member, 0)) for member in _members(array))
