"""The metadata elements of section 8: where each stands, how often, and what its value and its form must be."""

from collections.abc import Callable

from gmljp2_reference.frozen import frozen
from gmljp2_reference.io.xml import Element
from gmljp2_reference.metadata import inspire
from gmljp2_reference.metadata.elements import RecordElement
from gmljp2_reference.metadata.inspire import RESOURCE as _RESOURCE
from gmljp2_reference.metadata.place import is_excluded
from gmljp2_reference.metadata.record import Record
from gmljp2_reference.model.dataset.catalogue import ELEVATION, ORTHOIMAGERY
from gmljp2_reference.rules.inspire_dataset import metadata_forms as forms
from gmljp2_reference.rules.inspire_dataset import metadata_values as values


@frozen
class Row(RecordElement):
    """An element of INSPIRE's. `select` finds it where its path has other things too, and `skip` leaves some out."""

    value: values.ValueCheck | None = None
    form: forms.FormCheck | None = None
    select: Callable[[Record], list[Element]] | None = None
    skip: Callable[[Element], bool] | None = None

    def at_path(self, record: Record) -> list[Element]:
        return self._kept(
            list(filter(self._is_filled, self.select(record))) if self.select else super().at_path(record)
        )

    def anywhere(self, record: Record) -> list[Element]:
        return self._kept(super().anywhere(record)) if self.holds else self.at_path(record)

    def _kept(self, found: list[Element]) -> list[Element]:
        return [one for one in found if not (self.skip and self.skip(one))]


_CONSTRAINTS = f"{_RESOURCE}/resourceConstraints/*"
_LINEAGE = "dataQualityInfo/*/lineage/LI_Lineage"

KEYWORD = Row("keyword", f"{_RESOURCE}/descriptiveKeywords/*/keyword", form=forms.keywords)
# 8.1. An element whose condition only the producer knows may be absent.
DISCOVERY = (
    Row("resource title", f"{_RESOURCE}/citation/*/title", most=1),
    Row("resource abstract", f"{_RESOURCE}/abstract", most=1),
    Row("resource type", "hierarchyLevel[1]", most=1, value=values.one_of(values.RESOURCE_TYPES)),
    Row("resource locator", "distributionInfo/*/transferOptions/*/onLine/*/linkage", 0, value=values.locator),
    Row(
        "unique resource identifier",
        f"{_RESOURCE}/citation/*/identifier",
        value=values.identifier,
        form=forms.identifier,
    ),
    Row("resource language", f"{_RESOURCE}/language", 0, value=values.language, form=forms.resource_language),
    Row("topic category", f"{_RESOURCE}/topicCategory", value=values.one_of(values.TOPICS)),
    KEYWORD,
    Row(
        "geographic bounding box",
        f"{_RESOURCE}/extent/*/geographicElement/EX_GeographicBoundingBox",
        skip=is_excluded,
        value=values.box,
        form=forms.box,
    ),
    Row(
        "temporal reference",
        f"{_RESOURCE}/citation/*/date | {_RESOURCE}/extent/*/temporalElement",
        value=values.temporal_reference,
        form=forms.dates,
    ),
    Row(
        "lineage of the whole data set",
        f"{_LINEAGE}/statement",
        most=1,
        select=inspire.lineage_statements,
        form=forms.lineage,
    ),
    Row(
        "spatial resolution",
        f"{_RESOURCE}/spatialResolution",
        0,
        value=values.resolution,
        form=forms.resolution,
    ),
    Row(
        "conformity",
        "dataQualityInfo/*/report/*/result/DQ_ConformanceResult",
        value=values.conformity,
        form=forms.conformity,
    ),
    Row(
        "conditions for access and use",
        _CONSTRAINTS,
        select=lambda record: inspire.constraints_of(record).conditions,
        form=forms.conditions,
    ),
    Row(
        "limitations on public access",
        _CONSTRAINTS,
        select=lambda record: inspire.constraints_of(record).limitations,
        form=forms.limitations,
    ),
    Row("responsible organisation", f"{_RESOURCE}/pointOfContact", value=values.party, form=forms.party),
    Row("metadata point of contact", "contact", value=values.party, form=forms.metadata_contact),
    Row("metadata date", "dateStamp", most=1, value=values.date),
    Row("metadata language", "language", most=1, value=values.metadata_language, form=forms.language),
)
# 8.2
CRS = Row(
    "coordinate reference system",
    "referenceSystemInfo",
    holds="MD_ReferenceSystem",
    needs=("*", "referenceSystemIdentifier", "*", "code"),
    skip=inspire.is_temporal,
    form=forms.reference_systems,
)
ENCODING = Row(
    "encoding",
    "distributionInfo/MD_Distribution/distributionFormat",
    holds="MD_Format",
    needs=("*", "name"),
    form=forms.formats,
)
REPRESENTATION = Row(
    "spatial representation type",
    f"{_RESOURCE}/spatialRepresentationType",
    holds="MD_SpatialRepresentationTypeCode",
    value=values.one_of(values.REPRESENTATIONS),
    form=forms.representation,
)
CHARACTER_ENCODING = Row("character encoding", f"{_RESOURCE}/characterSet", 0, value=values.character_set)
INTEROPERABILITY = (CRS, ENCODING, REPRESENTATION, CHARACTER_ENCODING)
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
