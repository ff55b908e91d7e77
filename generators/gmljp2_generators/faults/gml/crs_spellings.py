"""The spellings of a compound CRS, of a vertical one, and of a CRS in a record."""

from gmljp2_generators.faults.editing import Change
from gmljp2_generators.faults.gml.editing import GML, RECORD, srs_names
from gmljp2_generators.faults.gml.families import NORTH_UP, OGC_NORTH_UP
from gmljp2_generators.recipes.families import GMLJP2_V1

_ALLOWED, _URI, _ONE_CRS = "DGIWG-D.2.4", "OGC-08-085-6", "OGC-08-085-7"
_DEF = "http://www.opengis.net/def"
_EPSG = f"{_DEF}/crs/EPSG/0/"
_ELLIPSOID = f"{_DEF}/ellipsoid/EPSG/0/"
_COMPOUND = f"{_DEF}/crs-compound?1={_EPSG}4326&2="
_URN = "urn:ogc:def:crs,crs:EPSG::4326,crs:EPSG::"
_RECORD_CODES = (("agrees", 4326, ()), ("differs", 32633, ("OGC-08-085-3",)))
_DGIWG, _OGC = (family.where(width=24, height=16) for family in (NORTH_UP, OGC_NORTH_UP))


def _frame(name: str) -> Change:
    return GML.attribute("(//swe:Quantity)[1]", "referenceFrame", name)


for _name, _spelling, _fails, _warns in (
    ("urn", f"{_URN}5773", (), (_URI,)),
    ("urn-with-versions", "urn:ogc:def:crs,crs:EPSG:9.9:4326,crs:EPSG:9.9:5773", (), (_URI,)),
    ("percent-encoded", f"{_COMPOUND}{_EPSG.replace(':', '%3A').replace('/', '%2F')}5773", (), ()),
    ("with-ellipsoid", f"{_COMPOUND}{_ELLIPSOID}7030", (), ()),
    ("one-code", f"{_EPSG}9707", (), (_ALLOWED,)),
    ("joined-by-plus", "EPSG:4326+5773", (_ALLOWED, _URI), ()),
    ("https", f"{_COMPOUND}{_EPSG}5773".replace("http:", "https:", 1), (_ALLOWED, _URI), ()),
    ("x-ogc", f"{_URN}5773".replace("ogc", "x-ogc"), (_ALLOWED, _URI), ()),
    ("short-second-part", f"{_COMPOUND}EPSG:5773", (_ALLOWED, _URI), ()),
    ("heights-as-ellipsoid", f"{_COMPOUND}{_ELLIPSOID}5773", (_ALLOWED, _URI), ()),
    ("urn-with-unknown-heights", f"{_URN}99999", (_ALLOWED,), (_URI,)),
):
    _DGIWG.fault(
        f"dgiwg/compound-crs/{_name}",
        f"The CRS is {_spelling}.",
        srs_names(_spelling),
        fails=_fails,
        warns=_warns,
        misleading=_name == "one-code",
    )
for _name, _description, _change, _fails, _warns in (
    ("field-agrees", "so are a field's values", _frame(f"{_EPSG}5773"), (), ()),
    ("field-differs", "a field's values are above EGM2008", _frame(f"{_EPSG}3855"), (), (_ONE_CRS,)),
    (
        "point-without-heights",
        "the origin names only the horizontal part",
        GML.attribute("//gml:Point", "srsName", f"{_EPSG}4326"),
        (),
        (),
    ),
    (
        "point-differs",
        "the origin has EGM2008's",
        GML.attribute("//gml:Point", "srsName", f"{_COMPOUND}{_EPSG}3855"),
        (_ALLOWED, _ONE_CRS),
        (),
    ),
):
    _DGIWG.fault(
        f"dgiwg/compound-crs/{_name}",
        f"The grid's CRS has EGM96 heights, and {_description}.",
        srs_names(f"{_COMPOUND}{_EPSG}5773"),
        _change,
        fails=_fails,
        warns=_warns,
    )
_VERSION_1 = GMLJP2_V1.where(**_OGC.given).where(version="1.0", metadata=None)
_VERSION_1.fault("gmljp2/v1-crs/compound", "The CRS is a compound URN.", srs_names(f"{_URN}5773"))
_VERSION_1.fault(
    "gmljp2/v1-crs/compound-with-unknown-heights",
    "EPSG does not have the second part of a compound URN.",
    srs_names(f"{_URN}99999"),
    fails={"OGC-05-047-7.7"},
)

for _name, _spelling in {
    "ellipsoid-uri": f"{_ELLIPSOID}4326",
    "ellipsoid-urn": "urn:ogc:def:ellipsoid:EPSG::4326",
}.items():
    _DGIWG.fault(
        f"dgiwg/srs-name/{_name}",
        "The CRS's code stands under the object type ellipsoid.",
        srs_names(_spelling),
        fails={_ALLOWED, _URI},
    )
for _name, _spelling, _warns in (
    ("short-spelling", "EPSG:5773", (_URI,)),
    ("geoid-as-ellipsoid", f"{_ELLIPSOID}5773", (_URI,)),
    ("as-urn", "urn:ogc:def:crs:EPSG::5773", ()),
    ("ellipsoid", f"{_ELLIPSOID}7030", ()),
):
    _DGIWG.fault(
        f"dgiwg/heights/{_name}", f"A field's referenceFrame is {_spelling}.", _frame(_spelling), warns=_warns
    )
_OGC.fault(
    "gmljp2/heights/unknown-code",
    "A field's values are above a datum that EPSG lacks.",
    _frame(f"{_EPSG}99999"),
    fails={_URI},
)

for _name, _spelling in {
    "authority-and-code": "EPSG:{}",
    "after-a-space": "EPSG {}",
    "urn": "urn:ogc:def:crs:EPSG:9.9:{}",
    "web-page": "https://epsg.io/{}",
    "gml-2-url": "http://www.opengis.net/gml/srs/epsg.xml#{}",
    "after-a-name": "Horizontal system (EPSG:{})",
    "joined-by-plus": "EPSG:{}+5773",
    "compound-uri": f"{_DEF}/crs-compound?1={_EPSG}{{}}&2={_EPSG}5773",
}.items():
    for _end, _code, _fails in _RECORD_CODES:
        _DGIWG.fault(
            f"dgiwg/record-crs/{_name}-{_end}",
            f"The grid is in EPSG:4326, and the record says {_spelling.format(_code)}.",
            RECORD.text(".//gmd:RS_Identifier/gmd:code/*", _spelling.format(_code)),
            fails=_fails,
        )

_GMX = 'xmlns:gmx="http://www.isotc211.org/2005/gmx"'
_TEXT = "<gco:CharacterString>{}</gco:CharacterString>"
for _name, _markup in {
    "anchor": f'<gmd:code><gmx:Anchor {_GMX} xlink:href="{_EPSG}{{}}">The CRS</gmx:Anchor></gmd:code>',
    "number-in-a-code-space": f"<gmd:code>{_TEXT}</gmd:code><gmd:codeSpace>{_TEXT.format('EPSG')}</gmd:codeSpace>",
}.items():
    for _end, _code, _fails in _RECORD_CODES:
        _DGIWG.fault(
            f"dgiwg/record-crs/{_name}-{_end}",
            f"The grid is in EPSG:4326, and the record gives {_code} in this form: {_name.replace('-', ' ')}.",
            RECORD.replace(
                ".//gmd:RS_Identifier", f"<gmd:RS_Identifier>{_markup.format(_code)}</gmd:RS_Identifier>"
            ),
            fails=_fails,
        )
