"""The feature catalogue of the Orthoimagery application schema (5.3.2), as its GML encoding names it."""

import re
from dataclasses import dataclass
from typing import Literal, TypeAlias

from gmljp2_reference.gml.namespaces import GML_3_2, GMLCOV

OI = {f"http://inspire.ec.europa.eu/schemas/oi/{version}": version for version in ("3.0", "4.0")}
BASE = re.compile(r"http://inspire\.ec\.europa\.eu/schemas/base/\d+\.\d+")

COVERAGE = "OrthoimageCoverage"
AGGREGATION = "OrthoimageAggregation"
IDENTIFIER = "Identifier"
ABSTRACT_MOSAIC = "MosaicElement"
MOSAICS = ("SingleMosaicElement", "AggregatedMosaicElement")

ValueKind: TypeAlias = Literal["object", "text", "time", "code", "any"]


def multiplicity_of(least: int, most: int | None) -> str:
    """As UML writes it."""
    return str(least) if least == most else f"{least}..{most or '*'}"


@dataclass(frozen=True, slots=True)
class Property:
    """An attribute or association role in the feature catalogue.

    `most` None is no limit. `namespace` None is that of the type which has the property.
    """

    kind: ValueKind
    types: tuple[str, ...] = ()
    least: int = 1
    most: int | None = 1
    voidable: bool = False
    namespace: str | None = None

    @property
    def multiplicity(self) -> str:
        return multiplicity_of(self.least, self.most)


_MOSAIC = {
    "inspireId": Property("object", (IDENTIFIER,), least=0),
    "geometry": Property("object", ("MultiSurface",)),
    "phenomenonTime": Property("object", ("TimePeriod",)),
}
TYPES: dict[str, dict[str, Property]] = {
    COVERAGE: {
        "domainSet": Property("object", ("RectifiedGrid",), namespace=GML_3_2),
        "rangeSet": Property("any", namespace=GML_3_2),
        "coverageFunction": Property("any", least=0, namespace=GML_3_2),
        "rangeType": Property("object", ("DataRecord",), namespace=GMLCOV),
        "metadata": Property("any", least=0, most=None, namespace=GMLCOV),
        "inspireId": Property("object", (IDENTIFIER,)),
        "domainExtent": Property("object", ("EX_Extent",), most=None),
        "footprint": Property("object", ("MultiSurface",), voidable=True),
        "interpolationType": Property("code"),
        "name": Property("text", least=0, voidable=True),
        "phenomenonTime": Property("object", ("TimePeriod",), least=0, voidable=True),
        "beginLifespanVersion": Property("time", voidable=True),
        "endLifespanVersion": Property("time", least=0, voidable=True),
        "contributingOrthoimageCoverage": Property("object", (AGGREGATION,), least=0, most=None),
        "mosaicElement": Property("object", (*MOSAICS, ABSTRACT_MOSAIC), least=0, most=None, voidable=True),
    },
    ABSTRACT_MOSAIC: _MOSAIC,
    "AggregatedMosaicElement": _MOSAIC,
    "SingleMosaicElement": {**_MOSAIC, "imageSourceReference": Property("text", least=0, voidable=True)},
    AGGREGATION: {
        "contributingFootprint": Property("object", ("MultiSurface",)),
        "contributingOrthoimageCoverage": Property("object", (COVERAGE,)),
    },
    IDENTIFIER: {
        "localId": Property("text"),
        "namespace": Property("text"),
        "versionId": Property("text", least=0, voidable=True),
    },
}
# What GML gives every feature, and the names that it lets stand for a property above.
OF_ANY_FEATURE = frozenset(
    {"metaDataProperty", "description", "descriptionReference", "identifier", "name", "boundedBy", "location"}
)
SYNONYMS = {"rectifiedGridDomain": "domainSet"}

INTERPOLATION_LIST = "InterpolationMethodValue"
INTERPOLATION_METHODS = ("nearestNeighbour", "bilinear", "biquadratic", "bicubic")  # Annex C
SEQUENCE_TYPES = ("Linear", "Boustrophedonic", "Cantor-diagonal", "Spiral", "Morton", "Hilbert")  # ISO 19123
# Geometry of the Simple Feature model that is no surface, and so of the wrong type for any property here.
NOT_SURFACES = ("Point", "MultiPoint", "LineString", "MultiCurve", "Envelope")
