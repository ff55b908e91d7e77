"""What both themes ask of a raster's CRS and coordinates, Elevation's datum and heights, and a grid's name."""

from gmljp2_generators.faults.inspire.domain import geo_key, tie_points_only
from gmljp2_generators.faults.inspire.editing import DOCUMENT, Change, rebuilt
from gmljp2_generators.faults.inspire.families import EL_TIFF, OI_TIFF
from gmljp2_generators.scenes.inspire import HARZ_TM32
from gmljp2_generators.scenes.placement import Site
from gmljp2_generators.scenes.zoned import HARZ_TILE

_DATUM, _CRS, _GRID = "INSPIRE-EL-A.2.1", "INSPIRE-EL-A.2.2", "INSPIRE-EL-A.2.4"
_EPSG = "http://www.opengis.net/def/crs/EPSG/0/"
_NAMED = "//*[@srsName]"
_EL = EL_TIFF.where(site=HARZ_TM32, rotation=0, geojp2=None, rows_first=False, surfaces=1)
_OI = OI_TIFF.where(site=HARZ_TM32, rotation=0, geojp2=None, rows_first=False)
_METRES_AS_DEGREES = HARZ_TM32.altered(epsg=4258)


def _named(name: str | None) -> Change:
    return DOCUMENT.attribute(_NAMED, "srsName", name)


def _with_heights(code: int) -> Change:
    return _named(f"http://www.opengis.net/def/crs-compound?1={_EPSG}3044&2={_EPSG}{code}")


def _frame(code: int) -> Change:
    return DOCUMENT.attribute("//swe:Quantity", "referenceFrame", f"{_EPSG}{code}")


_fails: tuple[str, ...]
_warns: tuple[str, ...]
for _what, _name, _site, _fails, _warns in (
    ("tm-easting-first", "ETRS89 / UTM zone 32N", HARZ_TM32.altered(epsg=25832), (), ()),
    ("lcc", "ETRS89-LCC", Site(3034, "4040005", "2779995", "10", "10"), (), ()),
    ("laea", "ETRS89-LAEA", Site(3035, "4363005", "3189995", "10", "10"), (_CRS, _GRID), ()),
    ("web-mercator", "Web Mercator", Site(3857, "1180005", "6763995", "10", "10"), (_DATUM, _CRS, _GRID), ()),
    ("ed50", "ED50 / UTM zone 32N", HARZ_TM32.altered(epsg=23032), (_DATUM, _CRS, _GRID), ()),
    (
        "national-datum",
        "RGF93 / Lambert-93",
        Site(2154, "652005", "6862005", "10", "10"),
        (),
        (_CRS, _GRID),
    ),
):
    _EL.fault(
        f"inspire-el/crs/{_what}",
        f"The CRS is {_name}.",
        rebuilt(site=_site),
        fails=_fails,
        warns=_warns,
        misleading=True,
    )
_EL.fault(
    "inspire-el/crs/wgs84-in-geotiff",
    "There is no coverage GML, and the GeoTIFF keys name WGS 84 / UTM zone 32N.",
    rebuilt(site=HARZ_TM32.altered(epsg=32632)),
    fails={_DATUM, _CRS, _GRID},
    coverage=None,
    geojp2="area",
)
for _what, _code, _fails in (
    ("unknown-code", 29990, (_CRS,)),
    ("vertical-alone", 5730, (_DATUM, _CRS, _GRID)),
):
    _EL.fault(
        f"inspire-el/crs/{_what}-in-geotiff",
        f"There is no coverage GML, and ProjectedCRSGeoKey is {_code}.",
        geo_key(3072, _code),
        fails=_fails,
        coverage=None,
        geojp2="area",
    )
for _what, _description, _change, _fails in (
    ("unnamed", "Nothing names a CRS.", _named(None), (_CRS,)),
    ("unknown-code", "EPSG has no such code.", _named(f"{_EPSG}99999"), (_CRS,)),
    ("vertical-alone", "The grid is in EVRF2000 heights.", _named(f"{_EPSG}5730"), (_DATUM, _CRS, _GRID)),
    ("urn", "The CRS is named by a URN.", _named("urn:ogc:def:crs:EPSG::3044"), ()),
    (
        "unknown-code-on-the-envelope",
        "EPSG does not have the envelope's code.",
        DOCUMENT.attribute("//gml:Envelope", "srsName", f"{_EPSG}99999"),
        (_CRS,),
    ),
):
    _EL.fault(f"inspire-el/crs/{_what}", _description, _change, fails=_fails)
for _what, _name in (("short-spelling", "EPSG:3044"), ("as-a-datum", "urn:ogc:def:datum:EPSG::3044")):
    _EL.fault(f"inspire-el/crs/{_what}", f"The srsName is {_name}.", _named(_name), warns={_CRS})
for _what, _description, _code in (
    ("evrs-in-one-code", "The CRS is ETRS89 with EVRF2000 heights.", 7409),
    ("ellipsoidal", "The CRS is ETRS89-GRS80h.", 4937),
):
    _EL.fault(
        f"inspire-el/heights/{_what}",
        _description,
        _named(f"{_EPSG}{_code}"),
        site=HARZ_TILE,
        misleading=True,
    )
for _what, _description, _changes, _fails, _warns in (
    ("evrs", "The srsName and the range type have EVRF2007.", [_with_heights(5621), _frame(5621)], (), ()),
    (
        "two-realisations",
        "The srsName has EVRF2007, and the range type EVRF2000.",
        [_with_heights(5621), _frame(5730)],
        (_CRS,),
        (),
    ),
    ("unknown-code", "EPSG does not have the srsName's vertical part.", [_with_heights(99999)], (_CRS,), ()),
    ("global-geoid", "Heights in Germany are above EGM96.", [_frame(5773)], (), (_CRS,)),
    ("frame-unknown", "EPSG does not have the range type's code.", [_frame(99999)], (_CRS,), ()),
    ("frame-horizontal", "The range type names ETRS89-TM32N.", [_frame(3044)], (), (_CRS,)),
    ("frame-compound", "The range type names ETRS89 with EVRF2007.", [_frame(7423)], (), ()),
    (
        "frame-compound-differs",
        "The srsName has EVRF2000, and the range type names ETRS89 with EVRF2007.",
        [_with_heights(5730), _frame(7423)],
        (_CRS,),
        (),
    ),
    (
        "frame-short-spelling",
        "The range type names EPSG:5621.",
        [DOCUMENT.attribute("//swe:Quantity", "referenceFrame", "EPSG:5621")],
        (),
        (_CRS,),
    ),
):
    _EL.fault(
        f"inspire-el/heights/{_what}", _description, *_changes, fails=_fails, warns=_warns, misleading=True
    )

for _stem, _family, _crs, _datum, _unused in (
    ("inspire-oi/coordinates", _OI, "INSPIRE-OI-A.2.2", "INSPIRE-OI-A.2.1", ("INSPIRE-OI-REC10",)),
    ("inspire-el/coordinates", _EL, _CRS, _DATUM, ()),
):
    _family.fault(
        f"{_stem}/point-in-another-crs",
        "The origin names another CRS than the grid.",
        DOCUMENT.attribute("//gml:origin/gml:Point", "srsName", f"{_EPSG}3045"),
        fails={_crs},
    )
    _family.fault(
        f"{_stem}/metres-as-degrees",
        "There is no coverage GML, and the GeoTIFF tags give metres under EPSG:4258.",
        rebuilt(site=_METRES_AS_DEGREES),
        fails={_crs},
        warns={_datum},
        silences=_unused,
        coverage=None,
        geojp2="area",
    )
    _family.fault(
        f"{_stem}/far-from-the-zone",
        "The easting is 2,600 km, which is still in Europe.",
        rebuilt(site=HARZ_TM32.altered(east="2600000.1"), coverage=None),
        warns={_crs},
        misleading=True,
        coverage=None,
        geojp2="area",
    )

for _what, _description, _north, _fails in (
    ("edge-row-on-the-pole", "The first row's cells reach the North Pole", "90.0004", ()),
    ("edge-row-beyond-the-pole", "The first row's cells lie beyond the North Pole", "90.0008", (_CRS,)),
):
    _EL.fault(
        f"inspire-el/coordinates/{_what}",
        f"{_description}, by the GeoTIFF tags alone. They name ITRF2014.",
        rebuilt(site=Site(9000, "10.0005", _north, "0.001", "0.001")),
        fails=_fails,
        misleading=True,
        coverage=None,
        geojp2="area",
    )

_EL.fault(
    "inspire-el/coordinates/tie-points-in-metres-as-degrees",
    "There is no coverage GML, and three tie points give metres under EPSG:4258.",
    rebuilt(site=_METRES_AS_DEGREES),
    tie_points_only(0),
    fails={_CRS},
    coverage=None,
    geojp2="area",
)

_DESIGNATOR = "Grid_ETRS89-GRS80z2_300MS"
_FIRST = "//gml:RectifiedGrid/gml:limits"
for _what, _markup, _fails, _warns in (
    ("described-as-source", f"<gml:description>Resampled from {_DESIGNATOR}.</gml:description>", (), ()),
    ("described-after-a-colon", f"<gml:description>Source: {_DESIGNATOR}</gml:description>", (), ()),
    ("in-name-of-other-tile", f"<gml:name>{_DESIGNATOR}_N51E010</gml:name>", (), ("INSPIRE-GRID-8",)),
    (
        "claimed-by-uri",
        f"<gml:name>https://example.org/grids/{_DESIGNATOR}</gml:name>",
        ("INSPIRE-GRID-3",),
        (),
    ),
):
    _EL.fault(
        f"inspire-el/zoned-grid/{_what}",
        f"A grid in ETRS89-TM32N has {_markup}.",
        DOCUMENT.before(_FIRST, _markup),
        fails=_fails,
        warns=_warns,
    )
for _what, _name, _warns in (
    ("in-name-of-tile", f"{_DESIGNATOR}_N51E010", ()),
    ("generic-in-name-of-tile", "DEM_Grid_ETRS89-GRS80zn_N51E010", ()),
    ("other-level-in-name-of-tile", "Grid_ETRS89-GRS80z2_150MS_N51E010", ("INSPIRE-GRID-8",)),
):
    _EL.fault(
        f"inspire-el/zoned-grid/{_what}",
        f"A tile of {_DESIGNATOR} is named {_name}.",
        DOCUMENT.text("//gml:RectifiedGrid/gml:name", _name),
        warns=_warns,
        site=HARZ_TILE,
    )
_EL.fault(
    "inspire-el/zoned-grid/in-an-id",
    "A grid in ETRS89-TM32N has a designator for its gml:id, which means nothing.",
    DOCUMENT.attribute("//gml:RectifiedGrid", "gml:id", _DESIGNATOR),
)
