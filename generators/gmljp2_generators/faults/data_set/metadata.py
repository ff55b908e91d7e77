"""A data set's metadata."""

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.data_set_metadata import accuracy_report, md_format
from gmljp2_generators.builders.metadata import code, nested, text
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.faults.data_set.editing import RECORD, Change, withheld
from gmljp2_generators.recipes.families import INSPIRE_DATA_SET

_SYSTEM = "gmd:referenceSystemInfo"
_FORMAT = "//gmd:distributionFormat"
_UPKEEP = nested(
    "resourceMaintenance/MD_MaintenanceInformation",
    code("maintenanceAndUpdateFrequency", "MD_MaintenanceFrequencyCode", "annually"),
)

_DESCRIBED = INSPIRE_DATA_SET.where(record="option")
_WITH_RECORD = _DESCRIBED.where(companions=("metadata",))
_DESCRIBED.fault(
    "inspire-oi-dataset/metadata/none",
    "The data set comes without metadata.",
    withheld("metadata"),
    unchecked={"INSPIRE-OI-TG3", "INSPIRE-OI-TG4", "INSPIRE-OI-TG5", "INSPIRE-OI-A.4.1", "INSPIRE-OI-A.4.2"},
)
_WITH_RECORD.fault(
    "inspire-oi-dataset/metadata/cut-short",
    "The metadata ends half way.",
    RECORD.cut_short(),
    fails={"INSPIRE-OI-TG3"},
)
_WITH_RECORD.fault(
    "inspire-oi-dataset/metadata/unknown-element",
    "The record has an element that ISO 19139 lacks.",
    RECORD.append(".", text("remark", "None")),
    fails={"INSPIRE-OI-TG3"},
)
for _what, _name, _path in (
    ("crs", "reference system", _SYSTEM),
    ("encoding", "distribution format", _FORMAT),
    ("representation", "spatial representation type", "//gmd:spatialRepresentationType"),
):
    _WITH_RECORD.fault(
        f"inspire-oi-dataset/metadata/no-{_what}",
        f"The record gives no {_name}.",
        RECORD.remove(_path),
        fails={"INSPIRE-OI-A.4.1", "INSPIRE-OI-TG4"},
    )
_WITH_RECORD.fault(
    "inspire-oi-dataset/metadata/empty-crs",
    "The reference system's code is empty.",
    RECORD.text(f"{_SYSTEM}//gmd:code/*", ""),
    fails={"INSPIRE-OI-A.4.1", "INSPIRE-OI-TG4"},
)
_WITH_RECORD.fault(
    "inspire-oi-dataset/metadata/other-crs",
    "The record names ETRS89-LAEA, which the data do not use.",
    RECORD.text(f"{_SYSTEM}//gmd:code/*", "http://www.opengis.net/def/crs/EPSG/0/3035"),
    fails={"INSPIRE-OI-A.4.1"},
)
_DESCRIBED.fault(
    "inspire-oi-dataset/metadata/crs-by-name",
    "The record names its CRS as ETRS89, like the guidelines' example.",
    RECORD.text(f"{_SYSTEM}//gmd:code/*", "ETRS89"),
)
_WITHOUT_SERVICES = {f"INSPIRE-OI-{rule}" for rule in ("A.2.4", "A.3.1", "A.3.2", "A.7.1", "TG9")}
_WITH_RECORD.fault(
    "inspire-oi-dataset/metadata/two-encodings",
    "The record gives two distribution formats: one too many for the theme, but not for Metadata 2.2.1.",
    RECORD.before(_FORMAT, nested("distributionFormat", md_format("TIFF", "6.0"))),
    warns={"INSPIRE-OI-TG4"},
    unchecked=_WITHOUT_SERVICES,
)
_WITH_RECORD.fault(
    "inspire-oi-dataset/metadata/two-resource-types",
    "The record gives two hierarchy levels, of which INSPIRE reads the first.",
    RECORD.before("gmd:hierarchyLevel", code("hierarchyLevel", "MD_ScopeCode", "series")),
    unchecked=_WITHOUT_SERVICES,
)
_WITH_RECORD.fault(
    "inspire-oi-dataset/metadata/empty-abstract",
    "The abstract is empty.",
    RECORD.text("//gmd:abstract/*", ""),
    fails={"INSPIRE-OI-TG4"},
)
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
    _WITH_RECORD.fault(
        f"inspire-oi-dataset/metadata/no-{_what}",
        f"The record has no {_what.replace('-', ' ')}.",
        RECORD.remove(_path),
        fails={"INSPIRE-OI-TG4"},
    )
_DESCRIBED.fault(
    "inspire-oi-dataset/metadata/maintenance",
    "The record says how often the data are updated.",
    RECORD.before("//gmd:descriptiveKeywords", _UPKEEP),
)
_DESCRIBED.fault(
    "inspire-oi-dataset/metadata/maintenance-twice",
    "The record gives maintenance information twice.",
    RECORD.before("//gmd:descriptiveKeywords", _UPKEEP * 2),
    warns={"INSPIRE-OI-TG4"},
)
_WITH_RECORD.fault(
    "inspire-oi-dataset/metadata/format-under-resource",
    "The encoding is a resourceFormat, which ISO 19139 allows but INSPIRE does not look for.",
    RECORD.remove(_FORMAT),
    RECORD.before("//gmd:descriptiveKeywords", nested("resourceFormat", md_format())),
    fails={"INSPIRE-OI-TG5"},
)
_DESCRIBED.fault(
    "inspire-oi-dataset/metadata/format-in-both-places",
    "The encoding is given as a resourceFormat too.",
    RECORD.before("//gmd:descriptiveKeywords", nested("resourceFormat", md_format())),
)


@_WITH_RECORD.fault(
    "inspire-oi-dataset/metadata/crs-under-identification", fails={"INSPIRE-OI-TG3", "INSPIRE-OI-TG5"}
)
def crs_under_identification(draft: DataSetDraft) -> None:
    """referenceSystemInfo stands inside the identification."""
    record = draft.companions["metadata"]
    record.first("gmd:identificationInfo/*").append(record.first(_SYSTEM))


@_WITH_RECORD.fault("inspire-oi-dataset/metadata/other-document", fails={"INSPIRE-OI-TG3"})
def other_document(draft: DataSetDraft) -> None:
    """The file named as metadata is a citation, not a record."""
    draft.companions["metadata"] = XmlDraft(nested("CI_Citation", text("title", "Harz")))


def _reports(*markup: str) -> Change:
    return RECORD.before("//gmd:lineage", "".join(markup))


_UNMEASURED_WITH_RECORD = _WITH_RECORD.where(accuracy=False)
_UNMEASURED = _DESCRIBED.where(accuracy=False)
_EITHER = "Root mean square error in X or Y"
for _name, _description, _change in (
    ("x-alone", "The record gives RMSE-x without RMSE-y.", _reports(accuracy_report("RMSE-x", "0.4"))),
    (
        "y-alone",
        "The record gives the root mean square error in Y alone.",
        _reports(accuracy_report("Root mean square error in Y", "0.3")),
    ),
    (
        "y-without-value",
        "The report of RMSE-y has an empty value.",
        _reports(accuracy_report("RMSE-x", "0.4"), accuracy_report("RMSE-y", "")),
    ),
):
    _UNMEASURED_WITH_RECORD.fault(
        f"inspire-oi-dataset/accuracy/{_name}", _description, _change, fails={"INSPIRE-OI-A.4.2"}
    )
_UNMEASURED.fault(
    "inspire-oi-dataset/accuracy/both-in-one-report",
    "One report has a value for each axis.",
    _reports(accuracy_report(_EITHER, "0.4", "0.3")),
)
_UNMEASURED.fault(
    "inspire-oi-dataset/accuracy/one-value-for-either",
    "One report has one value for X or Y.",
    _reports(accuracy_report(_EITHER, "0.4")),
    warns={"INSPIRE-OI-A.4.2"},
)
_UNMEASURED.fault(
    "inspire-oi-dataset/accuracy/planimetry",
    "The record gives the root mean square error of planimetry, which needs no partner.",
    _reports(accuracy_report("Root mean square error of planimetry", "0.5")),
)
_UNMEASURED_WITH_RECORD.fault(
    "inspire-oi-dataset/accuracy/x-by-description",
    "A report has the measure's general name, and its description says that it is RMSEx.",
    _reports(accuracy_report(_EITHER, "0.4")),
    RECORD.before("//gmd:result[gmd:DQ_QuantitativeResult]", text("measureDescription", "RMSEx")),
    fails={"INSPIRE-OI-A.4.2"},
)
