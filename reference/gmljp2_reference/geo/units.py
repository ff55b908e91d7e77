"""Units of length and of angle, under the names that GML, SWE and ISO metadata give them."""

import re
from fractions import Fraction
from typing import Literal

from gmljp2_reference.frozen import frozen


@frozen
class Unit:
    """A unit. `symbol` is UCUM's, and `size` is in metres or in degrees."""

    symbol: str
    kind: Literal["length", "angle"]
    size: Fraction


BEYOND_ANY_TERRAIN = 20_000  # metres, up or down

METRE = Unit("m", "length", Fraction(1))
CENTIMETRE = Unit("cm", "length", Fraction(1, 100))
MILLIMETRE = Unit("mm", "length", Fraction(1, 1000))

# The numbers are EPSG's codes.
_NAMES = {
    METRE: ("metre", "meter", "9001"),
    CENTIMETRE: ("centimetre", "centimeter", "1033"),
    MILLIMETRE: ("millimetre", "millimeter", "1025"),
    Unit("dm", "length", Fraction(1, 10)): ("decimetre", "decimeter"),
    Unit("km", "length", Fraction(1000)): ("kilometre", "kilometer", "9036"),
    Unit("[ft_i]", "length", Fraction(3048, 10000)): ("ft", "foot", "feet", "9002"),
    Unit("[ft_us]", "length", Fraction(1200, 3937)): ("ftus", "us-ft", "us survey foot", "9003"),
    Unit("[fth_i]", "length", Fraction(18288, 10000)): ("fathom", "9014"),
    Unit("deg", "angle", Fraction(1)): ("degree", "°", "9102", "9122"),
    Unit("gon", "angle", Fraction(9, 10)): ("grad", "9105"),
    Unit("''", "angle", Fraction(1, 3600)): ("arcsec", "arc-second", "arcsecond", "9104"),
    Unit("rad", "angle", Fraction("57.29577951308232")): ("radian", "9101"),
}
SI_LENGTHS = frozenset(unit for unit in _NAMES if unit.symbol.endswith("m"))
_BY_NAME = {name: unit for unit, names in _NAMES.items() for name in (unit.symbol, *names)}


def unit_named(text: str) -> Unit | None:
    """By symbol or name, or by a URI that ends in one of them or in an EPSG code."""
    name = re.split("[/:#]", text.strip())[-1] if ":" in text or "#" in text else text.strip()
    word = name.lower() if len(name) > 2 else name  # 'Mm' is not 'mm'
    return _BY_NAME.get(word) or (_BY_NAME.get(word.removesuffix("s")) if len(word) > 3 else None)
