"""Lists of numbers in XML. What cannot be read for certain is named, never guessed."""

import re
from decimal import Decimal
from itertools import islice, pairwise
from math import isfinite

from gmljp2_reference import limits
from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo.affine import show
from gmljp2_reference.geo.crs import parse_srs_name
from gmljp2_reference.gml.namespaces import GMLCOVRGRID
from gmljp2_reference.io.xml import Element, local_name, namespace_of, text_of

_NUMBER = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?", re.ASCII)
_WRITTEN = re.compile(r"\d+(?:\.\d*)?(?:[eE][+-]?\d{1,2})?|\.\d+", re.ASCII)
_NUMBER_CHARACTERS = re.compile(r"[\d\s.eE+-]*", re.ASCII)
_DECIMAL_COMMA = re.compile(r"[+-]?\d+,\d+(?:[eE][+-]?\d+)?", re.ASCII)
_ZERO = re.compile(r"[+-]?0+(?:\.0*)?")
_LEADING_PROPERTIES = 32  # gml:boundedBy comes after a feature's names and metadata alone
_POSITIONS_IN = {"Point": 1, "Envelope": 2}
_LOOK_ALIKES = {"\u00a0": "a no-break space", "\u202f": "a no-break space", "\u2212": "a typographic minus"}
_LONGEST = 40


@frozen
class Numbers:
    """The numbers in one element. With a `defect` there are no `values`."""

    element: Element
    values: tuple[float, ...]
    defect: str | None = None

    @property
    def name(self) -> str:
        prefix = "gmlcovrgrid" if namespace_of(self.element) == GMLCOVRGRID else "gml"
        return f"{prefix}:{local_name(self.element)}"

    @property
    def pair(self) -> tuple[float, float] | None:
        """The first two, if there are that many."""
        return (self.values[0], self.values[1]) if len(self.values) > 1 else None

    def shortfall(self) -> str | None:
        """Why there is no `pair`."""
        if self.defect is not None:
            return f"{self.name} {self.defect}"
        count = len(self.values)
        if count > 1:
            return None
        return f"{self.name} has {count} coordinate{'s' * (count != 1)}, expected at least 2"

    def written(self) -> list[Decimal]:
        """The magnitudes, with the digits that the document gives them."""
        return [Decimal(token) for token in _WRITTEN.findall(text_of(self.element))]

    def __str__(self) -> str:
        return show(self.values)


def read_numbers(element: Element | None) -> Numbers | None:
    """Read a list that white space separates, or a gml:coordinates."""
    if element is None:
        return None
    text = text_of(element)
    if local_name(element) == "coordinates":
        return _coordinates(element, text)
    return parse_numbers(element, text)


def parse_numbers(element: Element, text: str) -> Numbers:
    tokens = text.split(maxsplit=limits.NUMBERS.most)
    limits.NUMBERS.check(len(tokens))
    if _NUMBER_CHARACTERS.fullmatch(text):
        try:
            values = tuple(map(float, tokens))
        except ValueError:
            pass
        else:
            if not values or max(map(abs, values)) < limits.LARGEST_NUMBER:
                return Numbers(element, values)
    token = next((token for token in tokens if not _is_number(token)), text)[:_LONGEST]
    if look_alike := next((name for character, name in _LOOK_ALIKES.items() if character in token), None):
        return Numbers(element, (), f"has {look_alike} in {token!r}: type the plain character")
    if _DECIMAL_COMMA.fullmatch(token):
        return Numbers(element, (), f"has a decimal comma in {token!r}: write {token.replace(',', '.')!r}")
    if "," in token:
        return Numbers(element, (), f"has a comma in {token!r}: separate the numbers with spaces")
    return Numbers(element, (), f"holds {token!r}, which is not a usable number")


def _is_number(token: str) -> bool:
    return (
        bool(_NUMBER.fullmatch(token))
        and isfinite(float(token))
        and abs(float(token)) < limits.LARGEST_NUMBER
    )


def _coordinates(element: Element, text: str) -> Numbers:
    """The element declares its own separators: `cs` within a position, `ts` between positions."""
    decimal, within, between = element.get("decimal", "."), element.get("cs", ","), element.get("ts", " ")
    limits.NUMBERS.check(max(text.count(within.strip() or ","), text.count(between.strip() or ",")))
    if within.strip():
        text = within.join(part.strip() for part in text.split(within))
    positions = text.split(between.strip() or None, limits.NUMBERS.most)
    if within == "," and "," in text and not _fits_its_geometry(element, positions):
        return Numbers(
            element, (), f"has a decimal comma in {text[:60]!r}: a comma separates the coordinates"
        )
    if within == "," and any(map(_may_hold_a_decimal_comma, positions)) and not _may_have_heights(element):
        found = f"has three coordinates in {text[:60]!r}, but no CRS or srsDimension says so"
        return Numbers(element, (), f"{found}: if one comma is a decimal comma, write a point")
    spaced = " ".join(positions).replace(within or " ", " ")
    return parse_numbers(element, spaced.replace(decimal or ".", "."))


def _fits_its_geometry(element: Element, positions: list[str]) -> bool:
    """Decimal commas make too many positions for a point or an envelope, or too many coordinates in one."""
    most = _POSITIONS_IN.get(next(map(local_name, element.iterancestors()), ""), len(positions))
    return len(positions) <= most and all(position.count(",") < 3 for position in positions)


def _may_hold_a_decimal_comma(position: str) -> bool:
    """Some writers add a height of 0 to every position."""
    parts = position.split(",")
    return (
        len(parts) == 3
        and not _ZERO.fullmatch(parts[2])
        and any(map(_DECIMAL_COMMA.fullmatch, map(",".join, pairwise(parts))))
    )


def _may_have_heights(element: Element) -> bool:
    """By the nearest CRS, which may be that of an envelope around it (GML 3.2.1, 9.10)."""
    for holder in (element, *element.iterancestors()):
        bounds = (one for one in islice(holder, _LEADING_PROPERTIES) if local_name(one) == "boundedBy")
        for stating in (holder, *next(bounds, ())[:1]):
            if stating.get("srsDimension", "").strip() == "3":
                return True
            if text := stating.get("srsName"):
                return (name := parse_srs_name(text)).form == "definition" or name.has_height
    return False


def decimal_comma_hint(text: str) -> str:
    """For a message about a value that is no number or no list of numbers."""
    token = next(filter(_DECIMAL_COMMA.fullmatch, text.split(maxsplit=_LONGEST)), None)
    return "" if token is None else f" (a decimal comma: write {token.replace(',', '.')[:_LONGEST]!r})"
