"""The Core class of the DGIWG Metadata Foundation (DMF), in ISO 19139.

DMF itself is not at hand. The table follows its published sample record and Schematron rules.
"""

from gmljp2_reference.engine.findings import Checks, fail, held, warn
from gmljp2_reference.metadata.elements import RecordElement
from gmljp2_reference.metadata.record import Record, value_of

_ID = "identificationInfo/*"
_NO_EXTENT = ("nonGeographicDataset", "service")
_SCOPES = ("dataset", "series", "tile", "document", "product", *_NO_EXTENT)


CORE = (
    RecordElement("MDDLOC", "language", most=1),
    RecordElement("MDDLOC", "characterSet", most=1, allowed=("utf8",)),
    RecordElement("RSTYPE", "hierarchyLevel", most=1, allowed=_SCOPES),
    RecordElement("MDRPTY", "contact"),
    RecordElement("MDDATE", "dateStamp", most=1),
    RecordElement("MDSTD", "metadataStandardName", most=1),
    RecordElement("MDSTD", "metadataStandardVersion", most=1),
    RecordElement("RSTITLE", f"{_ID}/citation/*/title", most=1),
    RecordElement("RSDATE", f"{_ID}/citation/*/date/*/date"),
    RecordElement("RSABSTR", f"{_ID}/abstract", most=1),
    RecordElement("RSDLOC", f"{_ID}/language"),
    RecordElement("RSDLOC", f"{_ID}/characterSet"),
    RecordElement("RSLING", "dataQualityInfo/*/lineage/*/statement"),
    RecordElement("RSDFMT", "distributionInfo/*/distributionFormat/*/name"),
    RecordElement("RSDFMT", "distributionInfo/*/distributionFormat/*/version"),
    RecordElement("RSEXT", f"{_ID}/extent/*/geographicElement", scopes=_SCOPES[: -len(_NO_EXTENT)]),
    RecordElement("RSTOPIC", f"{_ID}/topicCategory", scopes=("dataset", "series")),
)


def claims_dmf(record: Record) -> bool:
    """A record that names no standard is held to DMF."""
    names = [name.lower() for name in record.values("metadataStandardName")]
    return not names or any("dmf" in name or "dgiwg" in name for name in names)


def core_defects(record: Record) -> Checks:
    scope = next(iter(record.values("hierarchyLevel")), "dataset")
    for core in CORE:
        if core.scopes and scope not in core.scopes:
            continue
        found = core.at_path(record)
        if not found:
            yield fail("dmf-element-missing", f"the record lacks {core}", record)
        elif len(found) > (core.most or len(found)):
            yield fail(
                "dmf-element-repeated", f"the record has {core} {len(found)} times, expected once", record
            )
        elif core.allowed and (value := value_of(found[0])) not in core.allowed:
            message = f"{core} is {value!r}, expected {' or '.join(core.allowed)}"
            yield fail("dmf-value-not-allowed", message, record)
        else:
            yield held()


def core_advice(record: Record) -> Checks:
    scope = next(iter(record.values("hierarchyLevel")), "dataset")
    dates = record.values(f"{_ID}/citation/*/date/*/dateType")
    if scope in ("dataset", "series") and dates:
        message = f"a {scope} should have a creation date (RSDATE)"
        yield "creation" in dates or warn("creation-date-missing", message, record)
    if scope in _SCOPES[1:]:
        message = f"a {scope} should have a hierarchyLevelName (RSTYPN)"
        yield bool(record.values("hierarchyLevelName")) or warn("level-name-missing", message, record)
    for version in record.values("metadataStandardVersion"):
        message = f"the version of DMF is {version!r}, expected 2.0, or 1.0.1 for older data (MDSTD)"
        yield version.startswith(("2", "1.0")) or warn("dmf-version-unknown", message, record)
