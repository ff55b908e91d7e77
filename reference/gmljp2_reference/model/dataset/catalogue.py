"""The feature catalogues of Orthoimagery (5.3.2) and of Elevation's grids (5.5.2), as their GML names them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from gmljp2_reference.frozen import frozen
from gmljp2_reference.gml.namespaces import GML_3_2, GMLCOV

OI = {f"http://inspire.ec.europa.eu/schemas/oi/{version}": version for version in ("3.0", "4.0")}
EL = {f"http://inspire.ec.europa.eu/schemas/el-cov/{version}": version for version in ("3.0", "4.0", "5.0")}
BASE = re.compile(r"http://inspire\.ec\.europa\.eu/schemas/base/\d+\.\d+")

COVERAGE = "OrthoimageCoverage"
AGGREGATION = "OrthoimageAggregation"
ELEVATION_COVERAGE = "ElevationGridCoverage"
ELEVATION_AGGREGATION = "ElevationGridCoverageAggregation"
IDENTIFIER = "Identifier"
ABSTRACT_MOSAIC = "MosaicElement"
MOSAICS = ("SingleMosaicElement", "AggregatedMosaicElement")

ValueKind: TypeAlias = Literal["object", "text", "time", "code", "any"]


def multiplicity_of(least: int, most: int | None) -> str:
    """As UML writes it."""
    return str(least) if least == most else f"{least}..{most or '*'}"


@frozen
class CodeList:
    """A list that may not be extended. `names` are the last steps of its URIs, the usual one first.

    In the namespaces `as_text`, the schema has it as an enumeration. Elsewhere a value is an xlink:href.
    """

    names: tuple[str, ...]
    values: tuple[str, ...]
    as_text: tuple[str, ...] = ()


@frozen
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
    codes: CodeList | None = None

    @property
    def multiplicity(self) -> str:
        return multiplicity_of(self.least, self.most)


INTERPOLATION_LIST = "InterpolationMethodValue"
INTERPOLATION_METHODS = ("nearestNeighbour", "bilinear", "biquadratic", "bicubic")  # Annex C
FURTHER_INTERPOLATION_METHODS = ("linear", "quadratic", "cubic", "lostarea", "barycentric")  # ISO 19123
_ENUMERATED = tuple(namespace for namespace, version in EL.items() if version != "5.0")
# The guidelines print the first list's URI without "Value".
_PROPERTY_TYPES = CodeList(
    ("ElevationPropertyTypeValue", "ElevationPropertyType"), ("height", "depth"), _ENUMERATED
)
_SURFACE_TYPES = CodeList(("SurfaceTypeValue",), ("DTM", "DSM"), _ENUMERATED)

_COVERAGE = {
    "domainSet": Property("object", ("RectifiedGrid",), namespace=GML_3_2),
    "rangeSet": Property("any", namespace=GML_3_2),
    "coverageFunction": Property("any", least=0, namespace=GML_3_2),
    "rangeType": Property("object", ("DataRecord",), namespace=GMLCOV),
    "metadata": Property("any", least=0, most=None, namespace=GMLCOV),
    "inspireId": Property("object", (IDENTIFIER,)),
    "domainExtent": Property("object", ("EX_Extent",), most=None),
    "beginLifespanVersion": Property("time", voidable=True),
    "endLifespanVersion": Property("time", least=0, voidable=True),
}
_IDENTIFIER = {
    "localId": Property("text"),
    "namespace": Property("text"),
    "versionId": Property("text", least=0, voidable=True),
}
_MOSAIC = {
    "inspireId": Property("object", (IDENTIFIER,), least=0),
    "geometry": Property("object", ("MultiSurface",)),
    "phenomenonTime": Property("object", ("TimePeriod",)),
}
_ORTHOIMAGERY_TYPES = {
    COVERAGE: {
        **_COVERAGE,
        "footprint": Property("object", ("MultiSurface",), voidable=True),
        "interpolationType": Property("code", codes=CodeList((INTERPOLATION_LIST,), INTERPOLATION_METHODS)),
        "name": Property("text", least=0, voidable=True),
        "phenomenonTime": Property("object", ("TimePeriod",), least=0, voidable=True),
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
    IDENTIFIER: _IDENTIFIER,
}
_ELEVATION_TYPES = {
    ELEVATION_COVERAGE: {
        **_COVERAGE,
        "propertyType": Property("code", codes=_PROPERTY_TYPES),
        "surfaceType": Property("code", codes=_SURFACE_TYPES),
        # The XSD lets the role refer straight to a coverage, where the UML has the association class between.
        "contributingElevationGridCoverage": Property(
            "object", (ELEVATION_COVERAGE, ELEVATION_AGGREGATION), least=0, most=None
        ),
    },
    ELEVATION_AGGREGATION: {
        "contributingFootprint": Property("object", ("MultiSurface",)),
        "contributingElevationGridCoverage": Property("object", (ELEVATION_COVERAGE,)),
    },
    IDENTIFIER: _IDENTIFIER,
}
TYPES: dict[str, dict[str, Property]] = {**_ORTHOIMAGERY_TYPES, **_ELEVATION_TYPES}


@dataclass(frozen=True, eq=False)
class Theme:
    """What the data set rules need to know of a theme, beyond its `types`.

    `contributing` is the role by which an aggregate refers to its members. `hallmarks` are properties by which a
    coverage is known under another name. `namespaces` gives the version of each, and `bases` the version of
    the base types that it imports.
    """

    name: str
    raster_profile: str
    prefix: str
    xsd: str
    namespaces: Mapping[str, str]
    bases: Mapping[str, str]
    types: Mapping[str, Mapping[str, Property]]
    coverage: str
    aggregation: str
    contributing: str
    hallmarks: tuple[str, ...]
    layer: str
    range_formats: tuple[str, ...]


ORTHOIMAGERY = Theme(
    name="Orthoimagery",
    raster_profile="inspire-oi",
    prefix="oi",
    xsd="Orthoimagery.xsd",
    namespaces=OI,
    bases={"3.0": "3.3", "4.0": "3.3"},
    types=_ORTHOIMAGERY_TYPES,
    coverage=COVERAGE,
    aggregation=AGGREGATION,
    contributing="contributingOrthoimageCoverage",
    hallmarks=("domainExtent", "interpolationType"),
    layer="OI.OrthoimageCoverage",
    range_formats=("TIFF", "JPEG 2000"),
)
ELEVATION = Theme(
    name="Elevation",
    raster_profile="inspire-el",
    prefix="el-cov",
    xsd="ElevationGridCoverage.xsd",
    namespaces=EL,
    bases={"3.0": "3.3", "4.0": "3.3", "5.0": "4.0"},
    types=_ELEVATION_TYPES,
    coverage=ELEVATION_COVERAGE,
    aggregation=ELEVATION_AGGREGATION,
    contributing="contributingElevationGridCoverage",
    hallmarks=("domainExtent", "propertyType", "surfaceType"),
    layer="EL.GridCoverage",
    range_formats=("TIFF",),
)
THEMES = (ORTHOIMAGERY, ELEVATION)

# What GML gives every feature, and the names that it lets stand for a property above.
OF_ANY_FEATURE = frozenset(
    {"metaDataProperty", "description", "descriptionReference", "identifier", "name", "boundedBy", "location"}
)
SYNONYMS = {"rectifiedGridDomain": "domainSet"}

SEQUENCE_TYPES = ("Linear", "Boustrophedonic", "Cantor-diagonal", "Spiral", "Morton", "Hilbert")  # ISO 19123
# Geometry of the Simple Feature model that is no surface, and so of the wrong type for any property here.
NOT_SURFACES = ("Point", "MultiPoint", "LineString", "MultiCurve", "Envelope")
