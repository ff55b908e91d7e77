"""The Core class of the DGIWG Metadata Foundation (DMF), in ISO 19139.

DMF itself is not at hand. The table follows its published sample record and Schematron rules.
"""

from dataclasses import dataclass

from gmljp2_reference.engine.findings import Checks, fail, held, warn
from gmljp2_reference.metadata.record import Record

_ID = "identificationInfo/*"
_NO_EXTENT = ("nonGeographicDataset", "service")
_SCOPES = ("dataset", "series", "tile", "document", "product", *_NO_EXTENT)


@dataclass(frozen=True, slots=True)
class CoreElement:
    """An element of DMF Core. `scopes` are the resource types that need it, if not all do."""

    id: str
    path: str
    repeats: bool = False
    allowed: tuple[str, ...] = ()
    scopes: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{self.id} ({self.path.replace('/*', '')})"


CORE = (
    CoreElement("MDDLOC", "language"),
    CoreElement("MDDLOC", "characterSet", allowed=("utf8",)),
    CoreElement("RSTYPE", "hierarchyLevel", allowed=_SCOPES),
    CoreElement("MDRPTY", "contact/*", repeats=True),
    CoreElement("MDDATE", "dateStamp"),
    CoreElement("MDSTD", "metadataStandardName"),
    CoreElement("MDSTD", "metadataStandardVersion"),
    CoreElement("RSTITLE", f"{_ID}/citation/*/title"),
    CoreElement("RSDATE", f"{_ID}/citation/*/date/*/date", repeats=True),
    CoreElement("RSABSTR", f"{_ID}/abstract"),
    CoreElement("RSDLOC", f"{_ID}/language", repeats=True),
    CoreElement("RSDLOC", f"{_ID}/characterSet", repeats=True),
    CoreElement("RSLING", "dataQualityInfo/*/lineage/*/statement", repeats=True),
    CoreElement("RSDFMT", "distributionInfo/*/distributionFormat/*/name", repeats=True),
    CoreElement("RSDFMT", "distributionInfo/*/distributionFormat/*/version", repeats=True),
    CoreElement("RSEXT", f"{_ID}/extent/*/geographicElement/*", True, scopes=_SCOPES[: -len(_NO_EXTENT)]),
    CoreElement("RSTOPIC", f"{_ID}/topicCategory", True, scopes=("dataset", "series")),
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
        values = record.values(core.path)
        if not values:
            yield fail("dmf-element-missing", f"the record lacks {core}", record)
        elif len(values) > 1 and not core.repeats:
            message = f"the record has {core} {len(values)} times, expected once"
            yield fail("dmf-element-repeated", message, record)
        elif core.allowed and values[0] not in core.allowed:
            message = f"{core} is {values[0]!r}, expected {' or '.join(core.allowed)}"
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
