"""A CRS's identifier under edition 3.1 of Orthoimagery, which refers to INSPIRE's CRS register."""

from gmljp2_generators.faults.inspire.editing import DOCUMENT, Change, rebuilt
from gmljp2_generators.faults.inspire.families import OI_TIFF
from gmljp2_generators.faults.inspire.reference_systems import swap_axes
from gmljp2_generators.scenes.inspire import HARZ_TM32
from gmljp2_generators.scenes.placement import Site

_IDENTIFIER, _OFF_THE_GRID = "INSPIRE-OI-TG2", "INSPIRE-OI-REC10"
_DATUM, _CRS, _GRID = "INSPIRE-OI-A.2.1", "INSPIRE-OI-A.2.2", "INSPIRE-OI-A.2.3"
_UTM_32, _UTM_34 = HARZ_TM32.altered(epsg=25832), HARZ_TM32.altered(epsg=25834)
_CURRENT = OI_TIFF.where(options={"edition": "3.1"}, rotation=0, rows_first=False)


def _named(srs_name: str) -> Change:
    return DOCUMENT.attribute("//*[@srsName]", "srsName", srs_name)


_fails: tuple[str, ...]
_warns: tuple[str, ...]
for _what, _name, _site, _fails, _warns in (
    ("added-code", "EPSG:25832, which the register has", _UTM_32, (), ()),
    ("unverified-code", "EPSG:25834, which our copy of the register lacks", _UTM_34, (), (_IDENTIFIER,)),
    ("equal-area", "listed, but barred", Site(3035, "4363005", "3189995", "10", "10"), (_CRS, _GRID), ()),
    (
        "old-datum",
        "ED50 / UTM zone 32N",
        HARZ_TM32.altered(epsg=23032),
        (_IDENTIFIER, _DATUM, _CRS, _GRID),
        (),
    ),
):
    _CURRENT.fault(
        f"inspire-oi/register/{_what}",
        f"Under edition 3.1, the CRS is {_name}.",
        rebuilt(site=_site),
        fails=_fails,
        warns=(*_warns, _OFF_THE_GRID),
        misleading=True,
    )
_CURRENT.fault(
    "inspire-oi/register/allowed-code",
    "Under edition 3.1, the CRS is EPSG:25834, which the user has found in the register.",
    rebuilt(site=_UTM_34),
    warns={_OFF_THE_GRID},
    misleading=True,
    options={"edition": "3.1", "allow_crs": [25834]},
)

_IN_GML_ONLY = _CURRENT.where(geojp2=None, site=HARZ_TM32)
for _what, _name, _fails in (
    ("https-as-printed", "https://www.opengis.net/def/crs/EPSG/0/25832", ()),
    ("small-letters", "http://www.opengis.net/def/crs/epsg/0/25832", (_IDENTIFIER,)),
):
    _IN_GML_ONLY.fault(
        f"inspire-oi/register/{_what}",
        f"Under edition 3.1, the srsName is {_name}.",
        rebuilt(site=_UTM_32),
        _named(_name),
        fails=_fails,
        misleading=True,
    )
_IN_GML_ONLY.fault(
    "inspire-oi/register/northing-first",
    "Under edition 3.1, every position in EPSG:25832 gives its northing first.",
    rebuilt(site=_UTM_32),
    swap_axes,
    fails={_CRS},
    warns={"INSPIRE-OI-REC6", "INSPIRE-OI-REC7", "INSPIRE-OI-TG15"},
)
