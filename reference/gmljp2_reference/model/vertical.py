"""Vertical reference systems: those of ESM Appendix A.3, and how GML and metadata name one."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache

from gmljp2_reference.geo.crs import epsg_crs, parse_srs_name
from gmljp2_reference.geo.units import Unit, unit_named
from gmljp2_reference.gml.namespaces import HREF
from gmljp2_reference.io.xml import Element, child, local_name, text_of
from gmljp2_reference.metadata.record import Record

USER_DEFINED = 32767
MEAN_SEA_LEVEL_DEPTH = 5715
ALLOWED = {
    4979: "WGS 84 ellipsoidal height",
    5773: "EGM96 height",
    3855: "EGM2008 height",
    5798: "EGM84 height",
    5714: "MSL height",
    MEAN_SEA_LEVEL_DEPTH: "MSL depth",
    USER_DEFINED: "user-defined",
}

_EPSG_CODE = re.compile(
    r"epsg(?:\.xml#|\.io/|\.org/crs_|[:/ ]+(?:[\d.]+[:/])?)(\d{4,9})(?:\+(\d{4,9}))?\b",
    re.IGNORECASE | re.ASCII,
)
_CRS_84 = re.compile(r"\bCRS:?84\b", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class VerticalCrs:
    """`epsg` is 32767 for a system that the producer defines, and None where the text names nothing known."""

    text: str
    epsg: int | None
    definition: Element | None = field(default=None, repr=False)

    @property
    def is_depth(self) -> bool | None:
        """None where the name alone does not tell."""
        if self.definition is not None and (directions := list(self.definition.iter("{*}axisDirection"))):
            return text_of(directions[-1]).lower() == "down"
        return None if self.epsg in (None, USER_DEFINED) else _points_down(self.epsg)

    @property
    def unit(self) -> Unit | None:
        """That of a definition's own axis."""
        axes = () if self.definition is None else self.definition.iter("{*}CoordinateSystemAxis")
        return next(
            (unit_named(text) for axis in axes for k, text in axis.items() if k.endswith("uom")), None
        )

    def __str__(self) -> str:
        return f"EPSG:{self.epsg}" if self.epsg and self.definition is None else repr(self.text)


def vertical_crs(text: str, target: Callable[[str], Element | None]) -> VerticalCrs:
    """`target` finds a definition inside the file."""
    name = parse_srs_name(text)
    if name.form != "definition":
        return VerticalCrs(text, name.epsg)
    definition = target(text.strip())
    if definition is None or local_name(definition) != "VerticalCRS":
        return VerticalCrs(text, None)
    code = parse_srs_name(text_of(child(definition, "identifier"))).epsg
    return VerticalCrs(text, code or USER_DEFINED, definition)


@dataclass(frozen=True, slots=True)
class StatedSystems:
    """The reference systems of a metadata record. `others` are identifiers without an EPSG code."""

    horizontal: dict[int, Element]
    vertical: dict[int, Element]
    others: tuple[Element, ...]


def stated_systems(record: Record) -> StatedSystems:
    """An identifier is a URI, perhaps with text after it (ESM Appendix A.3). A compound CRS counts as its parts."""
    horizontal: dict[int, Element] = {}
    vertical: dict[int, Element] = {}
    others = []
    identifiers = record.all("referenceSystemInfo/*/referenceSystemIdentifier/*")
    for element in (*identifiers, *record.all("identificationInfo/*/extent/*/verticalElement/*/verticalCRS")):
        text = _identifying_text(element)
        found = [part for number in _epsg_codes(text) for part in _parts(number)]
        for number, is_vertical in found:
            (vertical if is_vertical else horizontal).setdefault(number, element)
        if not found and text:
            others.append(element)
    return StatedSystems(horizontal, vertical, tuple(others))


def _identifying_text(identifier: Element) -> str:
    """Its links and its code. A bare number is EPSG's if the code space or the authority says so in any way."""
    code = child(identifier, "code")
    links = (part.get(HREF, "") for part in (identifier if code is None else code).iter())
    owner = " ".join(text_of(child(identifier, name)) for name in ("codeSpace", "authority"))
    return " ".join([*links, "EPSG:" * ("epsg" in owner.lower()) + text_of(code)]).strip()


def _epsg_codes(text: str) -> list[int]:
    """Metadata has no coordinates whose order could matter, so CRS84 counts as EPSG:4326."""
    codes = [int(number) for match in _EPSG_CODE.findall(text) for number in match if number]
    return [*codes, 4326] if _CRS_84.search(text) else codes


@lru_cache(maxsize=256)
def _parts(code: int) -> tuple[tuple[int, bool], ...]:
    """Each with whether it is vertical."""
    if code in ALLOWED:
        return ((code, True),)
    known = epsg_crs(code)
    if known is None or known.kind == "other":
        return ((code, known is not None),)
    from pyproj import CRS

    parts = CRS.from_epsg(code).sub_crs_list
    return tuple((part.to_epsg() or 0, part.is_vertical) for part in parts) or ((code, False),)


@lru_cache(maxsize=256)
def _points_down(code: int) -> bool | None:
    if code in ALLOWED or epsg_crs(code) is None:
        return code == MEAN_SEA_LEVEL_DEPTH if code in ALLOWED else None
    from pyproj import CRS

    return any(axis.direction == "down" for axis in CRS.from_epsg(code).axis_info)
