"""A dictionary's entry that spells out its axes, against the EPSG code that it claims."""

from gmljp2_generators.faults.editing import Change, swapped
from gmljp2_generators.faults.esm.editing import DOCUMENT as ESM_DOCUMENT
from gmljp2_generators.faults.esm.families import WITH_DOCUMENT
from gmljp2_generators.faults.gml.editing import DICTIONARY, GML
from gmljp2_generators.faults.gml.families import OGC_NORTH_UP
from gmljp2_generators.faults.inspire.editing import DOCUMENT
from gmljp2_generators.faults.inspire.families import EL_TIFF
from gmljp2_generators.recipes.families import GMLJP2_V1
from gmljp2_generators.recipes.recipe import together
from gmljp2_generators.scenes.inspire import HARZ_TM32
from gmljp2_generators.scenes.placement import RED_SEA_UTM

_URI = "OGC-08-085-6"
_DEGREE, _GRAD, _METRE, _FOOT = 9102, 9105, 9001, 9002
_DEFINED = OGC_NORTH_UP.where(spelling="dictionary", metadata=None, width=24, height=16)
_LONGITUDE_FIRST = together(
    GML.text("//gml:pos | //gml:offsetVector | //gml:lowerCorner | //gml:upperCorner", swapped),
    GML.attribute("//gml:Envelope", "axisLabels", "Long Lat"),
)


def _system(kind: str, unit: int, *directions: str) -> str:
    axes = "".join(
        f'<gml:axis><gml:CoordinateSystemAxis gml:id="{direction}" uom="http://www.opengis.net/def/uom/EPSG/0/{unit}">'
        f'<gml:identifier codeSpace="local">{direction}</gml:identifier>'
        f"<gml:axisAbbrev>{direction[0]}</gml:axisAbbrev>"
        f'<gml:axisDirection codeSpace="EPSG">{direction}</gml:axisDirection>'
        "</gml:CoordinateSystemAxis></gml:axis>"
        for direction in directions
    )
    return f'<gml:{kind} gml:id="axes"><gml:identifier codeSpace="local">axes</gml:identifier>{axes}</gml:{kind}>'


def _in_place(kind: str, unit: int, *directions: str) -> Change:
    holder = f"gml:{kind[0].lower()}{kind[1:]}"
    return DICTIONARY.replace(f"//{holder}", f"<{holder}>{_system(kind, unit, *directions)}</{holder}>")


def _linked(*directions: str) -> Change:
    entry = f"<gml:dictionaryEntry>{_system('EllipsoidalCS', _DEGREE, *directions)}</gml:dictionaryEntry>"
    return together(
        DICTIONARY.append("/*", entry), DICTIONARY.attribute("//gml:ellipsoidalCS", "xlink:href", "#axes")
    )


_DEFINED.fault(
    "gmljp2/definition/axes-as-registered",
    "The entry for EPSG:4326 spells out its axes, latitude first.",
    _in_place("EllipsoidalCS", _DEGREE, "north", "east"),
)
_DEFINED.fault(
    "gmljp2/definition/linked-axes-as-registered",
    "The entry for EPSG:4326 links to another with its axes, latitude first.",
    _linked("north", "east"),
)
_DEFINED.fault(
    "gmljp2/definition/axes-reversed",
    "The entry claims EPSG:4326 but has the longitude first, and so have the coordinates.",
    _in_place("EllipsoidalCS", _DEGREE, "east", "north"),
    _LONGITUDE_FIRST,
    warns={_URI},
    misleading=True,
)
_DEFINED.fault(
    "gmljp2/definition/linked-axes-reversed",
    "The entry claims EPSG:4326 but links to axes with the longitude first, as the coordinates have it.",
    _linked("east", "north"),
    _LONGITUDE_FIRST,
    warns={_URI},
    misleading=True,
)
_DEFINED.fault(
    "gmljp2/definition/in-grads",
    "The entry claims EPSG:4326, but counts in grads.",
    _in_place("EllipsoidalCS", _GRAD, "north", "east"),
    warns={_URI},
    misleading=True,
)

_PROJECTED = _DEFINED.where(site=RED_SEA_UTM)
_PROJECTED.fault(
    "gmljp2/definition/in-metres",
    "The entry for a UTM zone spells out its axes, in metres.",
    _in_place("CartesianCS", _METRE, "east", "north"),
)
_PROJECTED.fault(
    "gmljp2/definition/in-feet",
    "The entry claims a UTM zone, but counts in feet.",
    _in_place("CartesianCS", _FOOT, "east", "north"),
    warns={_URI},
    misleading=True,
)
_PROJECTED.fault(
    "gmljp2/definition/projected-under-geographic-code",
    "A gml:ProjectedCRS claims the code of its base, EPSG:4326.",
    DICTIONARY.text("//gml:ProjectedCRS/gml:identifier", "urn:ogc:def:crs:EPSG::4326"),
    warns={_URI},
    misleading=True,
)
GMLJP2_V1.where(**_PROJECTED.given).fault(
    "gmljp2/v1-crs/projected-under-geographic-code",
    "A gml:ProjectedCRS claims the code of its base, EPSG:4326.",
    DICTIONARY.text("//gml:srsID/gml:name", "4326"),
    warns={"OGC-05-047-7.7"},
    misleading=True,
    version="1.0",
)


def _extension(code: int, *directions: str) -> str:
    return (
        '<gmlcov:metadata><gmlcov:Extension><gml:ProjectedCRS gml:id="own">'
        f'<gml:identifier codeSpace="EPSG">{code}</gml:identifier><gml:scope>Mapping</gml:scope><gml:conversion/>'
        f"<gml:baseGeodeticCRS/><gml:cartesianCS>{_system('CartesianCS', _METRE, *directions)}</gml:cartesianCS>"
        "</gml:ProjectedCRS></gmlcov:Extension></gmlcov:metadata>"
    )


for _name, _across in (("axes-as-registered", "east"), ("easting-as-westing", "west")):
    _description = (
        f"The coverage document defines a CRS under an EPSG code, with an axis that points {_across}."
    )
    EL_TIFF.fault(
        f"inspire-el/definition/{_name}",
        _description,
        DOCUMENT.append("/*", _extension(3044, "north", _across)),
        DOCUMENT.attribute("//gml:Envelope", "srsName", "#own"),
        warns={"INSPIRE-EL-A.2.2"} if _across == "west" else (),
        site=HARZ_TM32,
    )
    WITH_DOCUMENT.fault(
        f"esm/definition/{_name}",
        _description,
        ESM_DOCUMENT.append("/*", _extension(RED_SEA_UTM.epsg, _across, "north")),
        ESM_DOCUMENT.attribute("//gml:Envelope", "srsName", "#own"),
        warns={"ESM-GMLJP2_1"} if _across == "west" else (),
        site=RED_SEA_UTM,
    )
