"""The metadata elements of section 8, with their multiplicities and ISO 19139 paths."""

from gmljp2_reference.metadata.elements import RecordElement as Row
from gmljp2_reference.model.dataset.catalogue import ELEVATION, ORTHOIMAGERY

_RESOURCE = "identificationInfo/*"
_CONSTRAINTS = f"{_RESOURCE}/resourceConstraints/*"
_LINEAGE = "dataQualityInfo/*/lineage/LI_Lineage"

# Table 5, without the elements whose condition only the producer knows.
DISCOVERY = (
    Row("resource title", f"{_RESOURCE}/citation/*/title", most=1),
    Row("resource abstract", f"{_RESOURCE}/abstract", most=1),
    Row("resource type", "hierarchyLevel", most=1),
    Row("unique resource identifier", f"{_RESOURCE}/citation/*/identifier"),
    Row("topic category", f"{_RESOURCE}/topicCategory"),
    Row("keyword", f"{_RESOURCE}/descriptiveKeywords/*/keyword"),
    Row("geographic bounding box", f"{_RESOURCE}/extent/*/geographicElement/EX_GeographicBoundingBox"),
    Row("temporal reference", f"{_RESOURCE}/citation/*/date/*/date | {_RESOURCE}/extent/*/temporalElement"),
    Row("lineage", f"{_LINEAGE}/statement", most=1),
    Row("conformity", "dataQualityInfo/*/report/*/result/DQ_ConformanceResult"),
    Row("conditions for access and use", f"{_CONSTRAINTS}/useLimitation | {_CONSTRAINTS}/useConstraints"),
    Row(
        "limitations on public access",
        f"{_CONSTRAINTS}/accessConstraints | {_CONSTRAINTS}/otherConstraints | {_CONSTRAINTS}/classification",
    ),
    Row("responsible organisation", f"{_RESOURCE}/pointOfContact"),
    Row("metadata point of contact", "contact"),
    Row("metadata date", "dateStamp", most=1),
    Row("metadata language", "language", most=1),
)
# 8.2
INTEROPERABILITY = (
    Row(
        "coordinate reference system",
        "referenceSystemInfo",
        holds="MD_ReferenceSystem",
        needs=("*", "referenceSystemIdentifier", "*", "code"),
    ),
    Row(
        "encoding",
        "distributionInfo/MD_Distribution/distributionFormat",
        most=1,
        holds="MD_Format",
        needs=("*", "name"),
    ),
    Row(
        "spatial representation type",
        f"{_RESOURCE}/spatialRepresentationType",
        holds="MD_SpatialRepresentationTypeCode",
    ),
)
# 8.3
_OF_BOTH_THEMES = (
    Row("maintenance information", f"{_RESOURCE}/resourceMaintenance", 0, 1, "resourceMaintenance"),
    Row("completeness report", "dataQualityInfo/*/report", 0, holds="DQ_CompletenessOmission"),
    Row(
        "positional accuracy report", "dataQualityInfo/*/report", 0, holds="DQ_GriddedDataPositionalAccuracy"
    ),
    Row("process step", f"{_LINEAGE}/processStep", 0, holds="LI_ProcessStep"),
    Row("data source", f"{_LINEAGE}/source", 0, holds="LI_Source"),
    Row("browse graphic", f"{_RESOURCE}/graphicOverview", 0, holds="MD_BrowseGraphic"),
    Row(
        "digital transfer options",
        "distributionInfo/MD_Distribution/transferOptions",
        0,
        holds="MD_DigitalTransferOptions",
    ),
)
THEME = (*_OF_BOTH_THEMES, Row("image description", "contentInfo", 0, holds="MD_ImageDescription"))
_ELEVATION_REPORTS = {
    "commission report": "DQ_CompletenessCommission",
    "conceptual consistency report": "DQ_ConceptualConsistency",
    "domain consistency report": "DQ_DomainConsistency",
    "format consistency report": "DQ_FormatConsistency",
    "topological consistency report": "DQ_TopologicalConsistency",
    "absolute accuracy report": "DQ_AbsoluteExternalPositionalAccuracy",
}
OF_THEME = {
    ORTHOIMAGERY: THEME,
    ELEVATION: (
        *_OF_BOTH_THEMES,
        *(Row(name, "dataQualityInfo/*/report", 0, holds=kind) for name, kind in _ELEVATION_REPORTS.items()),
        Row("spatial representation information", "spatialRepresentationInfo", 0, holds="MD_Georectified"),
        Row(
            "supplemental information",
            f"{_RESOURCE}/supplementalInformation",
            0,
            1,
            "supplementalInformation",
        ),
    ),
}
