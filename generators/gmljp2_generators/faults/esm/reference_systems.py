"""Horizontal and vertical reference systems, and their units."""

from gmljp2_generators.builders.esm_delivery import EsmDraft
from gmljp2_generators.faults.esm.editing import DOCUMENT, EPSG, FILE, GRID, QUANTITY, RECORD, Change
from gmljp2_generators.faults.esm.families import LONE, VERSION_1, WITH_DOCUMENT
from gmljp2_generators.faults.esm.rules import (
    COVERAGE,
    HORIZONTAL_CRS,
    HORIZONTAL_UNIT,
    VERSION_2_ROWS,
    VERTICAL_CRS,
    VERTICAL_UNIT,
)
from gmljp2_generators.recipes.recipe import together
from gmljp2_generators.scenes.placement import ALPS, RED_SEA_UTM

_EGM96 = LONE.where(vertical_crs=5773, encoding="int16-m")
_UOM = f"{QUANTITY}/swe:uom"
_NAMES_DIFFER = {"DGIWG-D.2.4", "OGC-08-085-7"}
_UNNAMED = FILE.attribute(GRID, "srsName", None)

_EGM96.fault(
    "esm/horizontal-crs/absent-from-grid",
    "gml:RectifiedGrid has no srsName.",
    _UNNAMED,
    fails={HORIZONTAL_CRS, "DGIWG-A.3.1.1", "OGC-08-085-7"},
)
VERSION_1.fault(
    "esm/horizontal-crs/on-point-only",
    "A version 1 file has its srsName on the origin, as Appendix A.2 puts it.",
    _UNNAMED,
    warns={HORIZONTAL_CRS},
)
VERSION_1.fault(
    "esm/horizontal-crs/on-envelope-only",
    "A version 1 file has its srsName neither on the grid nor on the origin.",
    _UNNAMED,
    FILE.attribute(f"{GRID}//gml:Point", "srsName", None),
    fails={HORIZONTAL_CRS},
)
_EGM96.fault(
    "esm/horizontal-crs/vertical-on-grid",
    "The grid's srsName is the vertical CRS.",
    FILE.attribute(GRID, "srsName", f"{EPSG}5773"),
    fails={HORIZONTAL_CRS, COVERAGE, "DGIWG-D.2.4", "OGC-08-085-7"},
    geojp2=None,
)
VERSION_1.fault(
    "esm/horizontal-crs/code-unknown",
    "A version 1 file's CRS is a code that EPSG does not have, so its units cannot be judged.",
    FILE.attribute("//*[@srsName]", "srsName", "urn:ogc:def:crs:EPSG::999999"),
    FILE.attribute(GRID, "uomLabels", "m m"),
    fails={HORIZONTAL_CRS, "OGC-05-047-7.7"},
    unchecked={HORIZONTAL_UNIT},
    geojp2=None,
)
_EGM96.fault(
    "esm/horizontal-crs/defined-elsewhere",
    "The grid's srsName is the URL of a definition outside the file.",
    FILE.attribute(GRID, "srsName", "http://example.org/crs/survey"),
    fails=_NAMES_DIFFER,
    unchecked={HORIZONTAL_CRS},
)


@LONE.fault("esm/horizontal-crs/names-the-origin", fails={HORIZONTAL_CRS, *_NAMES_DIFFER})
def srs_name_is_no_crs(draft: EsmDraft) -> None:
    """The grid's srsName points to an element of the file that is no CRS."""
    identifier = draft.gml.first(f"{GRID}//gml:Point").get(draft.gml.qualified("gml:id"))
    draft.gml.set_attribute(GRID, "srsName", f"#{identifier}")


@VERSION_1.fault("esm/horizontal-crs/one-collection-fewer", warns={"OGC-05-047-7.1"})
def one_collection_fewer(draft: EsmDraft) -> None:
    """A version 1 coverage stands right under the root, as ESM's path has it and GMLJP2 1.0 does not."""
    draft.gml.first("gml:featureMember")[:] = draft.gml.all("//gml:RectifiedGridCoverage")


def _frame(text: str | None) -> Change:
    return FILE.attribute(QUANTITY, "referenceFrame", text)


def _everywhere(code: int) -> Change:
    return together(
        _frame(f"{EPSG}{code}"),
        RECORD.text("gmd:referenceSystemInfo[2]//gco:CharacterString", f"{EPSG}{code}"),
    )


for _name, _description, _change in (
    ("absent", "swe:Quantity has no referenceFrame.", _frame(None)),
    ("national", "The vertical CRS is NAVD88, which Appendix A.3 does not list.", _everywhere(5703)),
    ("bare-name", "The referenceFrame is the word EGM96.", _frame("EGM96")),
    (
        "undefined-reference",
        "The referenceFrame points to a definition that the file lacks.",
        _frame("#datum"),
    ),
):
    _EGM96.fault(f"esm/vertical-crs/{_name}", _description, _change, fails={VERTICAL_CRS})
_EGM96.fault(
    "esm/vertical-crs/absent-from-second-surface",
    "The second of two elevation fields has no referenceFrame.",
    FILE.attribute(f"({QUANTITY})[2]", "referenceFrame", None),
    fails={VERTICAL_CRS},
    surfaces=2,
)
_EGM96.fault(
    "esm/vertical-crs/ellipsoid-code",
    "The referenceFrame is the ellipsoid 7030 of DGIWG's profile, not ESM's 4979.",
    _frame("urn:ogc:def:ellipsoid:EPSG::7030"),
    fails={VERTICAL_CRS, VERSION_2_ROWS},
)
_EGM96.fault(
    "esm/vertical-crs/horizontal-code",
    "The referenceFrame is a horizontal CRS.",
    _frame(f"{EPSG}4326"),
    fails={VERTICAL_CRS, VERSION_2_ROWS},
)
_EGM96.fault(
    "esm/vertical-crs/defined-elsewhere",
    "The referenceFrame is the URL of a definition outside the file.",
    _frame("http://example.org/datums/harbour"),
    warns={VERTICAL_CRS},
    misleading=True,
    vertical_crs=32767,
)
_EGM96.fault(
    "esm/vertical-crs/short-spelling",
    "The referenceFrame is spelt EPSG:5773.",
    _frame("EPSG:5773"),
    warns={VERTICAL_CRS},
)
_EGM96.fault("esm/vertical-crs/as-urn", "The referenceFrame is a URN.", _frame("urn:ogc:def:crs:EPSG::5773"))


def _labels(path: str, labels: str) -> Change:
    return FILE.attribute(path, "uomLabels", labels)


_EGM96.fault(
    "esm/horizontal-unit/on-grid",
    "gml:RectifiedGrid has the uomLabels deg deg, as is common practice.",
    _labels(GRID, "deg deg"),
    site=ALPS,
)
_EGM96.fault(
    "esm/horizontal-unit/absent",
    "No uomLabels gives the horizontal units.",
    FILE.attribute("//gml:Envelope", "uomLabels", None),
)
_EGM96.fault(
    "esm/horizontal-unit/metres-for-degrees",
    "The grid has the uomLabels m m under EPSG:4326.",
    _labels(GRID, "m m"),
    fails={HORIZONTAL_UNIT},
    site=ALPS,
)
for _name, _description, _change in (
    (
        "feet-on-envelope",
        "The envelope has the uomLabels ft ft under UTM.",
        _labels("//gml:Envelope", "ft ft"),
    ),
    ("second-label-in-degrees", "The grid has the uomLabels m deg under UTM.", _labels(GRID, "m deg")),
    ("one-label", "uomLabels has one label for two axes.", _labels(GRID, "m")),
):
    _EGM96.fault(
        f"esm/horizontal-unit/{_name}", _description, _change, fails={HORIZONTAL_UNIT}, site=RED_SEA_UTM
    )
_EGM96.fault(
    "esm/horizontal-unit/unknown-label",
    "uomLabels names no known unit.",
    _labels(GRID, "u u"),
    warns={HORIZONTAL_UNIT},
)
VERSION_1.fault(
    "esm/horizontal-unit/degrees-on-point",
    "A version 1 origin has the uomLabels deg deg under UTM.",
    _labels(f"{GRID}//gml:Point", "deg deg"),
    fails={HORIZONTAL_UNIT},
    site=RED_SEA_UTM,
)

_EGM96.fault(
    "esm/vertical-unit/absent",
    "swe:uom has neither a code nor a reference.",
    FILE.attribute(_UOM, "code", None),
    fails={VERTICAL_UNIT, COVERAGE, "OGC-08-085-8"},
)
_EGM96.fault(
    "esm/vertical-unit/feet",
    "The unit is the foot, but EGM96 heights are in metres.",
    FILE.attribute(_UOM, "code", "[ft_i]"),
    fails={VERTICAL_UNIT},
)
_EGM96.fault(
    "esm/vertical-unit/unity",
    "The unit is unity, which is no length.",
    FILE.attribute(_UOM, "code", "unity"),
    fails={VERTICAL_UNIT},
)
_EGM96.fault(
    "esm/vertical-unit/feet-under-user-defined-code",
    "The unit is the foot, under a vertical CRS whose unit nothing gives.",
    FILE.attribute(_UOM, "code", "[ft_i]"),
    warns={VERTICAL_UNIT},
    misleading=True,
    vertical_crs=32767,
)
_EGM96.fault(
    "esm/vertical-unit/spelt-out",
    "The unit's code is the word metre.",
    FILE.attribute(_UOM, "code", "metre"),
    warns={VERTICAL_UNIT},
)
_EGM96.fault(
    "esm/vertical-unit/by-reference",
    "Centimetres are given by an OGC URI.",
    FILE.replace(_UOM, '<swe:uom xlink:href="http://www.opengis.net/def/uom/UCUM/0/cm"/>'),
    encoding="int32-cm",
)

_EGM96.fault(
    "esm/range-type/empty",
    "The range type is empty, as GDAL writes it by default.",
    FILE.remove("//gmljp2:featureMember//swe:DataRecord"),
    fails={VERTICAL_CRS, VERTICAL_UNIT, COVERAGE, "OGC-08-085-13"},
)

for _code in (4979, 3855, 5798, 5714, 5715, 32767):
    _EGM96.fault(
        f"esm/vertical-unit/degrees-under-{_code}",
        f"The unit is the degree, under the vertical CRS {_code}.",
        FILE.attribute(_UOM, "code", "deg"),
        fails={VERTICAL_UNIT},
        vertical_crs=_code,
        width=24,
        height=16,
    )

_WITH_HEIGHTS = f"http://www.opengis.net/def/crs-compound?1={EPSG}4326&2={EPSG}"
for _name, _spelling, _fails, _warns in (
    ("urn", "urn:ogc:def:crs:EPSG::4326", (), ()),
    ("compound", f"{_WITH_HEIGHTS}5773", (), ()),
    ("short-spelling", "EPSG:4326", (), (COVERAGE,)),
    ("as-an-ellipsoid", "urn:ogc:def:ellipsoid:EPSG::4326", (), (COVERAGE,)),
    ("two-horizontal-parts", f"{_WITH_HEIGHTS}32632", (), (COVERAGE,)),
    ("unknown-heights", f"{_WITH_HEIGHTS}99999", (COVERAGE,), ()),
):
    WITH_DOCUMENT.fault(
        f"esm/document-crs/{_name}",
        f"The coverage document's CRS is {_spelling}.",
        DOCUMENT.attribute("//*[@srsName]", "srsName", _spelling),
        fails=_fails,
        warns=_warns,
        site=ALPS,
        vertical_crs=5773,
        encoding="int16-m",
    )
