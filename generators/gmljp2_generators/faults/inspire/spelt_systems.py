"""An elevation GeoTIFF without GML, whose keys spell out its CRS."""

from gmljp2_generators.faults.inspire.families import EL_TIFF, PROJECTED
from gmljp2_generators.faults.inspire.geotiff_editing import OWN, esri, mercator, tagged, with_keys

_DATUM, _CRS, _GRID = _ALL = ("INSPIRE-EL-A.2.1", "INSPIRE-EL-A.2.2", "INSPIRE-EL-A.2.4")
_ALONE = EL_TIFF.where(coverage=None, geojp2="area", **PROJECTED)
_CASSINI = 18

_fails: tuple[str, ...]
_warns: tuple[str, ...]
for _what, _name, _keys, _fails, _warns in (
    ("zone-32", "ETRS89-TM32N", mercator(9.0), (), ()),
    ("zone-32-by-esri", "ETRS89-TM32N, in Esri's words", esri(9), (), ()),
    ("own-meridian", "ETRS89 in a Transverse Mercator of its own", mercator(9.25), (), (_CRS, _GRID)),
    ("cassini", "ETRS89 in a Cassini projection", mercator(9.25, {3075: _CASSINI}), (_CRS, _GRID), ()),
    ("wgs84", "WGS 84 / UTM zone 32N", mercator(9.0, {2048: 4326}), _ALL, ()),
    (
        "wgs84-own-meridian",
        "WGS 84 in a Transverse Mercator of its own",
        mercator(9.25, {2048: 4326}),
        _ALL,
        (),
    ),
    ("ed50", "ED50 / UTM zone 32N", mercator(9.0, {2048: 4230}), _ALL, ()),
):
    _ALONE.fault(
        f"inspire-el/spelt-crs/{_what}",
        f"There is no coverage GML, and the keys spell out {_name}.",
        tagged(with_keys(_keys)),
        fails=_fails,
        warns=_warns,
        misleading=True,
    )
_ALONE.fault(
    "inspire-el/spelt-crs/unnamed-datum",
    "There is no coverage GML, and the keys spell out a zone on a datum that has only an ellipsoid.",
    tagged(with_keys(mercator(9.0, {2048: OWN, 2050: OWN, 2056: 7019}))),
    unchecked=_ALL,
    misleading=True,
)
