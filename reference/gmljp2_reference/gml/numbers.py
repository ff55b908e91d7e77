"""Lists of numbers in XML. What cannot be read for certain is named, never guessed."""

import re
from dataclasses import dataclass
from math import isfinite

from gmljp2_reference.xmltext import Element, local_name, text_of

_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?", re.ASCII)
_NUMBER_CHARACTERS = re.compile(r"[\d\s.eE+-]*", re.ASCII)
_DECIMAL_COMMA = re.compile(r"[+-]?\d+,\d+(?:[eE][+-]?\d+)?", re.ASCII)
_LARGEST = 1e100  # leaves room to multiply and add without overflow


@dataclass(frozen=True, slots=True)
class Numbers:
    """With a `defect` there are no `values`."""

    element: Element
    values: tuple[float, ...]
    defect: str | None = None

    @property
    def name(self) -> str:
        return f"gml:{local_name(self.element)}"

    @property
    def pair(self) -> tuple[float, float] | None:
        """The first two, if there are that many."""
        return (self.values[0], self.values[1]) if len(self.values) > 1 else None

    def shortfall(self) -> str | None:
        """Why there is no `pair`."""
        if self.defect is not None:
            return f"{self.name} {self.defect}"
        count = len(self.values)
        return (
            None
            if count > 1
            else f"{self.name} has {count} coordinate{'s' * (count != 1)}, expected at least 2"
        )

    def __str__(self) -> str:
        return show(self.values)


def show(values: tuple[float, ...]) -> str:
    return " ".join(f"{value + 0.0:.12g}" for value in values)


def read_numbers(element: Element | None) -> Numbers | None:
    """Read a list that white space separates, or a gml:coordinates."""
    if element is None:
        return None
    text = text_of(element)
    if local_name(element) == "coordinates":
        return _coordinates(element, text)
    return parse_numbers(element, text)


def parse_numbers(element: Element, text: str) -> Numbers:
    tokens = text.split()
    if _NUMBER_CHARACTERS.fullmatch(text):
        try:
            values = tuple(map(float, tokens))
        except ValueError:
            pass
        else:
            if not values or max(map(abs, values)) < _LARGEST:
                return Numbers(element, values)
    token = next((token for token in tokens if not _is_number(token)), text)[:40]
    if _DECIMAL_COMMA.fullmatch(token):
        return Numbers(element, (), f"has a decimal comma in {token!r}: write {token.replace(',', '.')!r}")
    if "," in token:
        return Numbers(element, (), f"has a comma in {token!r}: separate the numbers with spaces")
    return Numbers(element, (), f"holds {token!r}, which is not a usable number")


def _is_number(token: str) -> bool:
    return bool(_NUMBER.fullmatch(token)) and isfinite(float(token)) and abs(float(token)) < _LARGEST


def _coordinates(element: Element, text: str) -> Numbers:
    """The element declares its own separators: `cs` within a position, `ts` between positions."""
    decimal, within, between = element.get("decimal", "."), element.get("cs", ","), element.get("ts", " ")
    if within.strip():
        text = within.join(part.strip() for part in text.split(within))
    positions = text.split(between.strip() or None)
    in_point = next((local_name(parent) == "Point" for parent in element.iterancestors()), False)
    if (
        in_point
        and within == ","
        and (len(positions) > 1 or text.count(",") > 2)
        and "," in text
        and "." not in text
    ):
        return Numbers(
            element, (), f"has a decimal comma in {text[:60]!r}: a comma separates the coordinates"
        )
    spaced = " ".join(positions).replace(within or " ", " ")
    return parse_numbers(element, spaced.replace(decimal or ".", "."))
