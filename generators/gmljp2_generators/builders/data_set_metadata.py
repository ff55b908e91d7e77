"""A data set's ISO 19139 record, with the elements of section 8 of its theme's guidelines."""

from gmljp2_generators.builders.data_set_heights import EPSG, survey_dates
from gmljp2_generators.builders.data_set_themes import THEMES
from gmljp2_generators.builders.metadata import code, geographic_extent, nested, reference_system, text
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.scenes.data_set import DataSetScene
from gmljp2_generators.scenes.elevation_data_set import ElevationDataSetScene

_DATE = "<gco:Date>2024-09-02</gco:Date>"
_GMX = "http://www.isotc211.org/2005/gmx"
_METADATA_CODES = "http://inspire.ec.europa.eu/metadata-codelist"
_REGULATION = (
    "COMMISSION REGULATION (EU) No 1089/2010 of 23 November 2010 implementing Directive 2007/2/EC of the European "
    "Parliament and of the Council as regards interoperability of spatial data sets and services"
)


def _citation(title: str, *more: str, day: str = _DATE) -> str:
    date = nested("date/CI_Date", nested("date", day), code("dateType", "CI_DateTypeCode", "publication"))
    return nested("CI_Citation", text("title", title), date, *more)


def _party(role: str) -> str:
    name = text("organisationName", "gmljp2-conformance")
    return nested(f"{role}/CI_ResponsibleParty", name, code("role", "CI_RoleCode", "pointOfContact"))


def md_format(name: str = "Orthoimagery GML application schema", version: str = "3.0") -> str:
    return nested("MD_Format", text("name", name), text("version", version))


def accuracy_report(measure: str, *values: str) -> str:
    result = nested(
        "result/DQ_QuantitativeResult",
        '<gmd:valueUnit xlink:href="http://www.opengis.net/def/uom/EPSG/0/9001"/>',
        *(nested("value", f"<gco:Record>{value}</gco:Record>") for value in values),
    )
    return nested("report/DQ_GriddedDataPositionalAccuracy", text("nameOfMeasure", measure), result)


def _identification(scene: DataSetScene) -> str:
    identifier = nested("identifier/MD_Identifier", text("code", f"https://example.org/inspire/{scene.name}"))
    theme = THEMES[scene.theme]
    return nested(
        "identificationInfo/MD_DataIdentification",
        nested("citation", _citation(f"Generated {theme.name.lower()}", identifier)),
        text("abstract", "Generated test data. It shows no real place."),
        _party("pointOfContact"),
        nested("descriptiveKeywords/MD_Keywords", text("keyword", theme.name)),
        nested("resourceConstraints/MD_Constraints", text("useLimitation", "No conditions apply.")),
        nested(
            "resourceConstraints/MD_LegalConstraints",
            code("accessConstraints", "MD_RestrictionCode", "otherRestrictions"),
            text("otherConstraints", "No limitations."),
        ),
        code("spatialRepresentationType", "MD_SpatialRepresentationTypeCode", "grid"),
        code("language", "LanguageCode", "eng"),
        nested("topicCategory/MD_TopicCategoryCode", theme.topic),
        nested("extent", geographic_extent(scene.whole.placement)),
    )


def _quality(scene: DataSetScene) -> str:
    conformity = nested(
        "report/DQ_DomainConsistency/result/DQ_ConformanceResult",
        nested("specification", _citation(f"INSPIRE Data Specification on {THEMES[scene.theme].name}")),
        text("explanation", "See the specification."),
        nested("pass", "<gco:Boolean>true</gco:Boolean>"),
    )
    errors = accuracy_report("RMSE-x", "0.4") + accuracy_report("RMSE-y", "0.3")
    return nested(
        "dataQualityInfo/DQ_DataQuality",
        nested("scope/DQ_Scope", code("level", "MD_ScopeCode", "dataset")),
        conformity,
        errors * scene.accuracy,
        nested("lineage/LI_Lineage", text("statement", "Painted by a generator.")),
    )


def inspire_record(scene: DataSetScene) -> XmlDraft:
    record = XmlDraft(
        nested(
            "MD_Metadata",
            text("fileIdentifier", f"{scene.name}-{scene.seed}"),
            code("language", "LanguageCode", "eng"),
            code("hierarchyLevel", "MD_ScopeCode", "dataset"),
            _party("contact"),
            nested("dateStamp", _DATE),
            reference_system(scene.crs_uri),
            _identification(scene),
            nested("distributionInfo/MD_Distribution/distributionFormat", md_format()),
            _quality(scene),
        )
    )
    if isinstance(scene, ElevationDataSetScene):
        as_in_force(record, THEMES[scene.theme].name)
        _of_heights(record, scene)
    return record


def as_in_force(record: XmlDraft, theme: str) -> None:
    """Add what Metadata 2.2.1 asks for beyond the guidelines of 2013 (C.6, C.10, C.17, C.18, 1.4 and 1.10)."""
    mail = text("electronicMailAddress", "data@example.org")
    for party in ("gmd:contact", "//gmd:pointOfContact"):
        record.insert_before(f"{party}/*/gmd:role", nested("contactInfo/CI_Contact/address/CI_Address", mail))
    gemet = _citation("GEMET - INSPIRE themes, version 1.0", day="<gco:Date>2008-06-01</gco:Date>")
    record.replace(
        "//gmd:MD_Keywords", nested("MD_Keywords", text("keyword", theme), nested("thesaurusName", gemet))
    )
    for kind, path, value in (
        ("access", "//gmd:MD_LegalConstraints", "LimitationsOnPublicAccess/noLimitations"),
        ("use", "//gmd:MD_Constraints", "ConditionsApplyingToAccessAndUse/noConditionsApply"),
    ):
        anchor = f'<gmx:Anchor xmlns:gmx="{_GMX}" xlink:href="{_METADATA_CODES}/{value}">None</gmx:Anchor>'
        restricted = code(f"{kind}Constraints", "MD_RestrictionCode", "otherRestrictions")
        record.replace(path, nested("MD_LegalConstraints", restricted, nested("otherConstraints", anchor)))
    record.replace("//gmd:specification/*", _citation(_REGULATION, day="<gco:Date>2010-12-08</gco:Date>"))


def _of_heights(record: XmlDraft, scene: ElevationDataSetScene) -> None:
    record.replace(
        "//gmd:MD_Format", md_format("ElevationGridCoverage GML Application Schema", scene.edition)
    )
    record.set_text("//gmd:statement/*", "Shaped by a generator. The vertical accuracy (RMSE) is 0.1 m.")
    if "record" in scene.vertical_sources:
        record.insert_before("gmd:identificationInfo", reference_system(f"{EPSG}{scene.vertical_crs}"))
    if scene.acquired_in == "record":
        record.append("//gmd:EX_Extent", survey_dates("surveyed"))
