"""A data set's ISO 19139 record, with the elements of the Orthoimagery guidelines' section 8."""

from gmljp2_generators.builders.metadata import code, geographic_extent, nested, reference_system, text
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.scenes.data_set import DataSetScene

_DATE = "<gco:Date>2024-09-02</gco:Date>"


def _citation(title: str, *more: str) -> str:
    date = nested("date/CI_Date", nested("date", _DATE), code("dateType", "CI_DateTypeCode", "publication"))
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
    return nested(
        "identificationInfo/MD_DataIdentification",
        nested("citation", _citation("Generated orthoimagery", identifier)),
        text("abstract", "Generated test data. It shows no real place."),
        _party("pointOfContact"),
        nested("descriptiveKeywords/MD_Keywords", text("keyword", "Orthoimagery")),
        nested("resourceConstraints/MD_Constraints", text("useLimitation", "No conditions apply.")),
        nested(
            "resourceConstraints/MD_LegalConstraints",
            code("accessConstraints", "MD_RestrictionCode", "otherRestrictions"),
            text("otherConstraints", "No limitations."),
        ),
        code("spatialRepresentationType", "MD_SpatialRepresentationTypeCode", "grid"),
        code("language", "LanguageCode", "eng"),
        nested("topicCategory/MD_TopicCategoryCode", "imageryBaseMapsEarthCover"),
        nested("extent", geographic_extent(scene.whole.placement)),
    )


def _quality(scene: DataSetScene) -> str:
    conformity = nested(
        "report/DQ_DomainConsistency/result/DQ_ConformanceResult",
        nested("specification", _citation("INSPIRE Data Specification on Orthoimagery")),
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
    return XmlDraft(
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
