"""Elevation's range type, to which edition 3.3 is held."""

from gmljp2_generators.faults.inspire.editing import DOCUMENT, Change, rebuilt
from gmljp2_generators.faults.inspire.families import EL_TIFF

_RULE, _CRS = "INSPIRE-EL-5.5.1.2.4", "INSPIRE-EL-A.2.2"
_CURRENT = EL_TIFF.where(options={"edition": "3.3"}, surfaces=1, opacity="codestream")


def _defined_as(name: str | None) -> Change:
    return DOCUMENT.attribute("//swe:Quantity", "definition", name and f"https://example.org/def/{name}")


def _in(unit: str) -> Change:
    return DOCUMENT.attribute("//swe:uom", "code", unit)


_fails: tuple[str, ...]
_warns: tuple[str, ...]
for _what, _description, _change, _fails, _warns in (
    ("height", "The one field is defined as a height.", _defined_as("terrainHeight"), (), ()),
    ("undefined", "The field has no definition, which is optional.", _defined_as(None), (), ()),
    (
        "depth",
        "The field is defined as a depth, but propertyType is height.",
        _defined_as("depth"),
        (_RULE,),
        (),
    ),
    ("other-term", "The field's definition says neither height nor depth.", _defined_as("z"), (), (_RULE,)),
    ("two-fields", "There are two surfaces, each with a field.", rebuilt(surfaces=2), (_RULE,), ()),
    ("centimetres", "The unit is the centimetre.", _in("cm"), (), ()),
    ("feet", "The unit is the foot.", _in("[ft_i]"), (_RULE,), (_CRS,)),
    ("unknown-unit", "The unit is one that nobody knows.", _in("ell"), (), (_RULE,)),
    ("no-unit", "The field has no unit.", DOCUMENT.remove("//swe:uom"), (_RULE,), ()),
    (
        "nil-with-exponent",
        "The nil value has an exponent.",
        DOCUMENT.text("//swe:nilValue", "-9.999E3"),
        (),
        (),
    ),
    ("nil-in-words", "The nil value is a word.", DOCUMENT.text("//swe:nilValue", "void"), (_RULE,), ()),
    (
        "nil-without-reason",
        "The nil value's reason is empty.",
        DOCUMENT.attribute("//swe:nilValue", "reason", ""),
        (_RULE,),
        (),
    ),
):
    _CURRENT.fault(
        f"inspire-el/one-elevation/{_what}",
        f"Under edition 3.3. {_description}",
        _change,
        fails=_fails,
        warns=_warns,
        passes=() if _fails or _warns else (_RULE,),
        misleading=_what == "centimetres",
    )
