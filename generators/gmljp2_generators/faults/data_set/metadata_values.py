"""What the elements of a data set's record mean and hold."""

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.data_set_metadata import accuracy_report, as_in_force
from gmljp2_generators.builders.metadata import code, nested, reference_system, text
from gmljp2_generators.faults.data_set.editing import RECORD
from gmljp2_generators.recipes.families import INSPIRE_DATA_SET

_DESCRIBED = INSPIRE_DATA_SET.where(record="option")
_WITH_RECORD = _DESCRIBED.where(companions=("metadata",))
_TG_4, _A_4_1, _A_4_2 = "INSPIRE-OI-TG4", "INSPIRE-OI-A.4.1", "INSPIRE-OI-A.4.2"
_CRS = "gmd:referenceSystemInfo//gmd:code/*"
_HEIGHTS = "http://www.opengis.net/def/crs/EPSG/0/5730"
_REPRESENTATION = "//gmd:MD_SpatialRepresentationTypeCode"
_CONDITIONS, _LIMITATIONS = "//gmd:MD_Constraints", "//gmd:MD_LegalConstraints"
_NO_CONDITIONS = nested(
    "otherConstraints",
    '<gmx:Anchor xmlns:gmx="http://www.isotc211.org/2005/gmx" xlink:href="http://inspire.ec.europa.eu/'
    'metadata-codelist/ConditionsApplyingToAccessAndUse/noConditionsApply">None</gmx:Anchor>',
)
_CONDITIONS_OF_ACCESS = nested(
    "MD_LegalConstraints",
    code("accessConstraints", "MD_RestrictionCode", "otherRestrictions"),
    _NO_CONDITIONS,
)
_OF_TILES = nested(
    "dataQualityInfo/DQ_DataQuality",
    nested("scope/DQ_Scope", code("level", "MD_ScopeCode", "tile")),
    nested("lineage/LI_Lineage", text("statement", "Cut from the mosaic.")),
)

for _name, _description, *_changes in (
    (
        "unknown-language",
        "The record's language is xxx, which ISO 639-2 lacks.",
        RECORD.attribute("gmd:language/*", "codeListValue", "xxx"),
    ),
    (
        "party-without-name",
        "The responsible party has a role, but no organisation.",
        RECORD.remove("//gmd:pointOfContact//gmd:organisationName"),
    ),
    (
        "conformity-to-nothing",
        "The statement of conformity cites no specification.",
        RECORD.remove("//gmd:specification/*"),
    ),
    (
        "of-a-service",
        "The resource type is service.",
        RECORD.attribute("gmd:hierarchyLevel/*", "codeListValue", "service"),
    ),
    (
        "conditions-alone",
        "The only legal constraint points to the list of conditions, so nothing gives the limitations on access.",
        RECORD.replace(_LIMITATIONS, _CONDITIONS_OF_ACCESS),
    ),
    (
        "lineage-of-tiles-alone",
        "The only lineage is that of the tiles.",
        RECORD.remove("//gmd:lineage"),
        RECORD.append(".", _OF_TILES),
    ),
):
    _WITH_RECORD.fault(f"inspire-oi-dataset/metadata/{_name}", _description, *_changes, fails={_TG_4})
_DESCRIBED.fault(
    "inspire-oi-dataset/metadata/national-manner",
    "The record is in German and of a series, has its conditions under accessConstraints and a further lineage for "
    "its tiles, and names its CRS in words beside a calendar and the code of a height.",
    RECORD.attribute("gmd:language/*", "codeListValue", "ger"),
    RECORD.attribute("gmd:hierarchyLevel/*", "codeListValue", "series"),
    RECORD.replace(_CONDITIONS, _CONDITIONS_OF_ACCESS),
    RECORD.append(".", _OF_TILES),
    RECORD.text(_CRS, "ETRS89"),
    RECORD.before(
        "gmd:identificationInfo", reference_system("GregorianCalendar") + reference_system(_HEIGHTS)
    ),
)
_DESCRIBED.fault(
    "inspire-oi-dataset/metadata/terminology-code",
    "The record's language is deu, where the bibliographic code is ger.",
    RECORD.attribute("gmd:language/*", "codeListValue", "deu"),
    warns={_TG_4},
)
_DESCRIBED.fault(
    "inspire-oi-dataset/metadata/conditions-among-limitations",
    "The conditions of use are a second text in the constraint that gives the limitations on access.",
    RECORD.remove("//gmd:resourceConstraints[gmd:MD_Constraints]"),
    RECORD.append(_LIMITATIONS, text("otherConstraints", "Name the source.")),
    warns={_TG_4},
)
_WITH_RECORD.fault(
    "inspire-oi-dataset/metadata/calendar-alone",
    "The only reference system is a calendar.",
    RECORD.text(_CRS, "GregorianCalendar"),
    fails={_A_4_1, _TG_4},
)
_WITH_RECORD.fault(
    "inspire-oi-dataset/metadata/height-alone",
    "The only reference system is a vertical one.",
    RECORD.text(_CRS, _HEIGHTS),
    fails={_A_4_1},
)
_DESCRIBED.fault(
    "inspire-oi-dataset/metadata/other-crs-by-name",
    "The record names the British National Grid in words.",
    RECORD.text(_CRS, "British National Grid"),
    warns={_A_4_1},
)
_WITH_RECORD.fault(
    "inspire-oi-dataset/metadata/unknown-representation",
    "The spatial representation type is raster, which its code list lacks, and not grid.",
    RECORD.attribute(_REPRESENTATION, "codeListValue", "raster"),
    fails={_A_4_1, _TG_4},
)


def _in_force(draft: DataSetDraft) -> None:
    as_in_force(draft.companions["metadata"], "Orthoimagery")


_DESCRIBED.fault(
    "inspire-oi-dataset/metadata/as-in-force",
    "Under the current edition, the record has the form of Metadata 2.2.1.",
    _in_force,
    options={"edition": "3.1"},
)
_DESCRIBED.fault(
    "inspire-oi-dataset/metadata/no-e-mail",
    "Under the current edition, the responsible party has no e-mail address.",
    _in_force,
    RECORD.remove("//gmd:pointOfContact//gmd:contactInfo"),
    warns={_TG_4},
    options={"edition": "3.1"},
)
for _name, _theme, _warns in (("keyword-of-elevation", "el", {_TG_4}), ("keyword-anchored", "oi", set())):
    _DESCRIBED.fault(
        f"inspire-oi-dataset/metadata/{_name}",
        f"Under the current edition, the only keyword is an anchor to the theme {_theme}.",
        _in_force,
        RECORD.replace(
            "//gmd:keyword/*",
            '<gmx:Anchor xmlns:gmx="http://www.isotc211.org/2005/gmx" '
            f'xlink:href="http://inspire.ec.europa.eu/theme/{_theme}">{_theme}</gmx:Anchor>',
        ),
        warns=_warns,
        options={"edition": "3.1"},
    )
_UNMEASURED = _DESCRIBED.where(accuracy=False)
_UNMEASURED.fault(
    "inspire-oi-dataset/accuracy/x-alone-in-spanish",
    "The record gives the error in X alone, by a name in Spanish.",
    RECORD.before("//gmd:lineage", accuracy_report("Error cuadrático medio en X", "0,4 m")),
    warns={_A_4_2},
)
_UNMEASURED.fault(
    "inspire-oi-dataset/accuracy/y-as-a-word",
    "The name of a general RMSE has the Spanish word y.",
    RECORD.before("//gmd:lineage", accuracy_report("RMSE en puntos de control y de chequeo", "0,4 m")),
)
