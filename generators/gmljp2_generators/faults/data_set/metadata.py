"""A data set's metadata."""

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.data_set_metadata import accuracy_report, md_format
from gmljp2_generators.builders.metadata import code, nested, text
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.faults.data_set.declaring import RECORD, Change, Topic

_SYSTEM = "gmd:referenceSystemInfo"
_FORMAT = "//gmd:distributionFormat"
_UPKEEP = nested(
    "resourceMaintenance/MD_MaintenanceInformation",
    code("maintenanceAndUpdateFrequency", "MD_MaintenanceFrequencyCode", "annually"),
)

METADATA = Topic("metadata", metadata="option", needs="metadata")
METADATA.add(
    "none", "The data set comes without metadata.", RECORD.withhold, unchecked="TG3 TG4 TG5 A.4.1 A.4.2"
)
METADATA.add("cut-short", "The metadata ends half way.", RECORD.cut_short, fails="TG3")
METADATA.add(
    "unknown-element",
    "The record has an element that ISO 19139 lacks.",
    RECORD.append(".", text("remark", "None")),
    fails="TG3",
)
for _what, _name, _path in (
    ("crs", "reference system", _SYSTEM),
    ("encoding", "distribution format", _FORMAT),
    ("representation", "spatial representation type", "//gmd:spatialRepresentationType"),
):
    METADATA.add(f"no-{_what}", f"The record gives no {_name}.", RECORD.remove(_path), fails="A.4.1 TG4")
METADATA.add(
    "empty-crs",
    "The reference system's code is empty.",
    RECORD.text(f"{_SYSTEM}//gmd:code/*", ""),
    fails="A.4.1 TG4",
)
METADATA.add(
    "other-crs",
    "The record names ETRS89-LAEA, which the data do not use.",
    RECORD.text(f"{_SYSTEM}//gmd:code/*", "http://www.opengis.net/def/crs/EPSG/0/3035"),
    fails="A.4.1",
)
METADATA.add(
    "crs-by-name",
    "The record names its CRS as ETRS89, like the guidelines' example.",
    RECORD.text(f"{_SYSTEM}//gmd:code/*", "ETRS89"),
)
METADATA.add(
    "two-encodings",
    "The record gives two distribution formats.",
    RECORD.before(_FORMAT, nested("distributionFormat", md_format("TIFF", "6.0"))),
    fails="TG4",
)
METADATA.add(
    "two-resource-types",
    "The record gives two hierarchy levels.",
    RECORD.before("gmd:hierarchyLevel", code("hierarchyLevel", "MD_ScopeCode", "series")),
    fails="TG4",
)
METADATA.add("empty-abstract", "The abstract is empty.", RECORD.text("//gmd:abstract/*", ""), fails="TG4")
for _what, _path in (
    ("identifier", "//gmd:citation/*/gmd:identifier"),
    ("topic-category", "//gmd:topicCategory"),
    ("keyword", "//gmd:descriptiveKeywords"),
    ("bounding-box", "//gmd:extent"),
    ("lineage", "//gmd:lineage"),
    ("conformity", "//gmd:report[gmd:DQ_DomainConsistency]"),
    ("conditions-of-use", "//gmd:resourceConstraints[gmd:MD_Constraints]"),
    ("access-limitations", "//gmd:resourceConstraints[gmd:MD_LegalConstraints]"),
    ("responsible-party", "//gmd:pointOfContact"),
    ("language", "gmd:language"),
):
    METADATA.add(
        f"no-{_what}", f"The record has no {_what.replace('-', ' ')}.", RECORD.remove(_path), fails="TG4"
    )
METADATA.add(
    "maintenance",
    "The record says how often the data are updated.",
    RECORD.before("//gmd:descriptiveKeywords", _UPKEEP),
)
METADATA.add(
    "maintenance-twice",
    "The record gives maintenance information twice.",
    RECORD.before("//gmd:descriptiveKeywords", _UPKEEP * 2),
    warns="TG4",
)
METADATA.add(
    "format-under-resource",
    "The encoding is a resourceFormat, which ISO 19139 allows but INSPIRE does not look for.",
    RECORD.remove(_FORMAT),
    RECORD.before("//gmd:descriptiveKeywords", nested("resourceFormat", md_format())),
    fails="TG5",
)
METADATA.add(
    "format-in-both-places",
    "The encoding is given as a resourceFormat too.",
    RECORD.before("//gmd:descriptiveKeywords", nested("resourceFormat", md_format())),
)


@METADATA("crs-under-identification", "TG3 TG5")
def crs_under_identification(draft: DataSetDraft) -> None:
    """referenceSystemInfo stands inside the identification."""
    record = RECORD.of(draft)
    record.first("gmd:identificationInfo/*").append(record.first(_SYSTEM))


@METADATA("other-document", "TG3")
def other_document(draft: DataSetDraft) -> None:
    """The file named as metadata is a citation, not a record."""
    draft.companions["metadata"] = XmlDraft(nested("CI_Citation", text("title", "Harz")))


def _reports(*markup: str) -> Change:
    return RECORD.before("//gmd:lineage", "".join(markup))


ACCURACY = Topic("accuracy", metadata="option", needs="metadata", accuracy=False)
_EITHER = "Root mean square error in X or Y"
ACCURACY.add(
    "x-alone",
    "The record gives RMSE-x without RMSE-y.",
    _reports(accuracy_report("RMSE-x", "0.4")),
    fails="A.4.2",
)
ACCURACY.add(
    "y-alone",
    "The record gives the root mean square error in Y alone.",
    _reports(accuracy_report("Root mean square error in Y", "0.3")),
    fails="A.4.2",
)
ACCURACY.add(
    "y-without-value",
    "The report of RMSE-y has an empty value.",
    _reports(accuracy_report("RMSE-x", "0.4"), accuracy_report("RMSE-y", "")),
    fails="A.4.2",
)
ACCURACY.add(
    "both-in-one-report",
    "One report has a value for each axis.",
    _reports(accuracy_report(_EITHER, "0.4", "0.3")),
)
ACCURACY.add(
    "one-value-for-either",
    "One report has one value for X or Y.",
    _reports(accuracy_report(_EITHER, "0.4")),
    warns="A.4.2",
)
ACCURACY.add(
    "planimetry",
    "The record gives the root mean square error of planimetry, which needs no partner.",
    _reports(accuracy_report("Root mean square error of planimetry", "0.5")),
)


ACCURACY.add(
    "x-by-description",
    "A report has the measure's general name, and its description says that it is RMSEx.",
    _reports(accuracy_report(_EITHER, "0.4")),
    RECORD.before("//gmd:result[gmd:DQ_QuantitativeResult]", text("measureDescription", "RMSEx")),
    fails="A.4.2",
)
