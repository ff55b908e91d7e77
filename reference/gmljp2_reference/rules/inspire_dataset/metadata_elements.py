"""The metadata elements of section 8, with their multiplicities and ISO 19139 paths."""

from dataclasses import dataclass

from gmljp2_reference.gml.namespaces import HREF
from gmljp2_reference.io.xml import Element, child, text_of
from gmljp2_reference.metadata.record import Record
from gmljp2_reference.model.dataset.catalogue import multiplicity_of


@dataclass(frozen=True, slots=True)
class Entry:
    """A metadata element that INSPIRE names, and how often a record may have it.

    `path` has alternatives between bars. `holds` is the element by which a misplaced one is recognised.
    `needs` leads from an occurrence to the part that has to have a value.
    """

    name: str
    path: str
    least: int = 1
    most: int | None = None
    holds: str = ""
    needs: tuple[str, ...] = ()

    @property
    def multiplicity(self) -> str:
        return multiplicity_of(self.least, self.most)

    def at_path(self, record: Record) -> list[Element]:
        return [e for path in self.path.split(" | ") for e in record.all(path) if self._is_filled(e)]

    def anywhere(self, record: Record) -> list[Element]:
        holders = (value.getparent() for value in record.element.iterdescendants(f"{{*}}{self.holds}"))
        found = (holder for holder in holders if holder is not None and not _of_a_source(holder, self))
        return self.at_path(record) or [holder for holder in found if self._is_filled(holder)]

    def _is_filled(self, element: Element) -> bool:
        part = child(element, *self.needs)
        stated = part is not None and any(e.get("codeListValue") or e.get(HREF) for e in part.iter("*"))
        return bool(stated or text_of(part) or element.get(HREF))


def _of_a_source(holder: Element, entry: Entry) -> bool:
    """The lineage describes other data than these."""
    return "lineage" not in entry.path and next(holder.iterancestors("{*}lineage"), None) is not None


_RESOURCE = "identificationInfo/*"
_CONSTRAINTS = f"{_RESOURCE}/resourceConstraints/*"
_LINEAGE = "dataQualityInfo/*/lineage/LI_Lineage"

# Table 5, without the elements whose condition only the producer knows.
DISCOVERY = (
    Entry("resource title", f"{_RESOURCE}/citation/*/title", most=1),
    Entry("resource abstract", f"{_RESOURCE}/abstract", most=1),
    Entry("resource type", "hierarchyLevel", most=1),
    Entry("unique resource identifier", f"{_RESOURCE}/citation/*/identifier"),
    Entry("topic category", f"{_RESOURCE}/topicCategory"),
    Entry("keyword", f"{_RESOURCE}/descriptiveKeywords/*/keyword"),
    Entry("geographic bounding box", f"{_RESOURCE}/extent/*/geographicElement/EX_GeographicBoundingBox"),
    Entry("temporal reference", f"{_RESOURCE}/citation/*/date/*/date | {_RESOURCE}/extent/*/temporalElement"),
    Entry("lineage", f"{_LINEAGE}/statement", most=1),
    Entry("conformity", "dataQualityInfo/*/report/*/result/DQ_ConformanceResult"),
    Entry("conditions for access and use", f"{_CONSTRAINTS}/useLimitation | {_CONSTRAINTS}/useConstraints"),
    Entry(
        "limitations on public access",
        f"{_CONSTRAINTS}/accessConstraints | {_CONSTRAINTS}/otherConstraints | {_CONSTRAINTS}/classification",
    ),
    Entry("responsible organisation", f"{_RESOURCE}/pointOfContact"),
    Entry("metadata point of contact", "contact"),
    Entry("metadata date", "dateStamp", most=1),
    Entry("metadata language", "language", most=1),
)
# 8.2
INTEROPERABILITY = (
    Entry(
        "coordinate reference system",
        "referenceSystemInfo",
        holds="MD_ReferenceSystem",
        needs=("*", "referenceSystemIdentifier", "*", "code"),
    ),
    Entry(
        "encoding",
        "distributionInfo/MD_Distribution/distributionFormat",
        most=1,
        holds="MD_Format",
        needs=("*", "name"),
    ),
    Entry(
        "spatial representation type",
        f"{_RESOURCE}/spatialRepresentationType",
        holds="MD_SpatialRepresentationTypeCode",
    ),
)
# 8.3
THEME = (
    Entry("maintenance information", f"{_RESOURCE}/resourceMaintenance", 0, 1, "resourceMaintenance"),
    Entry("completeness report", "dataQualityInfo/*/report", 0, holds="DQ_CompletenessOmission"),
    Entry(
        "positional accuracy report", "dataQualityInfo/*/report", 0, holds="DQ_GriddedDataPositionalAccuracy"
    ),
    Entry("process step", f"{_LINEAGE}/processStep", 0, holds="LI_ProcessStep"),
    Entry("data source", f"{_LINEAGE}/source", 0, holds="LI_Source"),
    Entry("image description", "contentInfo", 0, holds="MD_ImageDescription"),
    Entry("browse graphic", f"{_RESOURCE}/graphicOverview", 0, holds="MD_BrowseGraphic"),
    Entry(
        "digital transfer options",
        "distributionInfo/MD_Distribution/transferOptions",
        0,
        holds="MD_DigitalTransferOptions",
    ),
)
