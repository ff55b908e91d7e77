"""Whether a unit is SI, or accepted for use with the SI (ISO 80000-1, Tables 1 to 6), in UCUM's symbols."""

import re
from urllib.parse import unquote

_PREFIX = "(?:da|[YZEPTGMkhdcmuµμnpfazy])"
_PREFIXED = "m g s A K mol cd rad sr Hz N Pa J W C V F Ohm S Wb T H Cel lm lx Bq Gy Sv kat L l eV Np B u"
_PLAIN = (
    r"min h d deg ° ' '' ha [kM]?t AU % 10\*? 10\^ unity metres? meters? degrees? radians? seconds? "
    r"[Ss]r kilomet(?:re|er)s? centimet(?:re|er)s? millimet(?:re|er)s?"
)
_ACCEPTED = re.compile(f"{_PREFIX}?(?:{'|'.join(_PREFIXED.split())})|{'|'.join(_PLAIN.split())}")
_OUTSIDE_SI = re.compile(
    r"\[.*\]|ft|in|mi|yd|nmi|lb|oz|psi|deg[FR]|gon|grads?|.*f(?:oo|ee)t.*|inch(?:es)?|miles?|yards?|fathoms?"
    r"|k?cal|erg|dyn|atm|Ao|sb|Lmb|ph",
    re.IGNORECASE,
)
_EPSG_UNIT = re.compile(r"uom[:/]EPSG[:/][\d.]*[:/](\d+)$")
_UCUM_UNIT = re.compile(r"uom[:/](?:UCUM|OGC|SI)[:/](?:[\d.]*[:/])?(.+)$|[Uu]om\.xml#(\w+)$")


def is_si(unit: str) -> bool | None:
    """None for a unit that is defined elsewhere, or unknown."""
    if epsg := _EPSG_UNIT.search(unit):
        unit = _epsg_unit(epsg[1])
    elif ucum := _UCUM_UNIT.search(unit):
        unit = unquote(ucum[1] or ucum[2])
    if ":" in unit or not unit:
        return None
    factors = re.split(r"[./()·]", re.sub(r"\{[^{}]*\}", "", unit))
    symbols = [symbol for factor in factors if (symbol := factor.strip().rstrip("0123456789²³^+-"))]
    strange = [symbol for symbol in symbols if not _ACCEPTED.fullmatch(symbol)]
    if any(_OUTSIDE_SI.fullmatch(symbol) for symbol in strange):
        return False
    return None if strange else True


def _epsg_unit(code: str) -> str:
    from pyproj.database import get_units_map

    return next((unit.name for unit in get_units_map("EPSG").values() if unit.code == code), "")
