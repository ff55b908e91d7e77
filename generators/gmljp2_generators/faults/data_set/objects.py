"""Objects against the feature catalogue: names, types, code lists, completeness and multiplicity."""

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.inspire_gml import CODE_LISTS, time_period
from gmljp2_generators.faults.data_set.declaring import GML, PIECE, PLAIN, SECOND_TILE, TILE, Change, Topic

_METHOD = f"{TILE}/oi:interpolationType"
_OM = 'xmlns:om="http://www.opengis.net/om/2.0"'

NAMES = Topic("names", **PLAIN)
NAMES.add(
    "type-in-other-case",
    "The coverage is an oi:OrthoImageCoverage, with a capital I.",
    GML.rename(TILE, "oi:OrthoImageCoverage"),
    fails="A.1.1 A.8.6",
)
NAMES.add(
    "unknown-property",
    "The coverage has a property oi:title.",
    GML.append(TILE, "<oi:title>Harz</oi:title>"),
    fails="A.1.1 A.8.6",
)
NAMES.add(
    "misspelt-property",
    "The footprint is called oi:footPrint.",
    GML.rename(f"{TILE}/oi:footprint", "oi:footPrint"),
    fails="A.1.1 A.1.4 TG1 A.8.6",
)
NAMES.add(
    "property-in-other-namespace",
    "The range type is gml:rangeType, not gmlcov:rangeType.",
    GML.rename(f"{TILE}/gmlcov:rangeType", "gml:rangeType"),
    fails="A.1.1 A.8.6",
)
NAMES.add(
    "identifier-in-other-namespace",
    "The identifier is a gml:Identifier, not a base:Identifier.",
    GML.rename(f"{TILE}/oi:inspireId/*", "gml:Identifier"),
    fails="A.1.1 A.8.6",
)
NAMES.add(
    "plain-coverage",
    "The second tile is a gmlcov:RectifiedGridCoverage, with nothing of INSPIRE's.",
    GML.remove(f"{SECOND_TILE}/oi:*"),
    GML.rename(SECOND_TILE, "gmlcov:RectifiedGridCoverage"),
    fails="A.1.1",
    count=2,
)
NAMES.add(
    "both-names",
    "The coverage has two gml:name and one oi:name, which are different properties.",
    GML.before(f"{TILE}/gml:boundedBy", "<gml:name>Harz</gml:name><gml:name>West</gml:name>"),
    GML.before(f"{TILE}/oi:phenomenonTime", "<oi:name>Harz, 2024</oi:name>"),
)

TYPES = Topic("value-types", **PLAIN)
TYPES.add(
    "instant-for-period",
    "The phenomenonTime is a gml:TimeInstant.",
    GML.replace(
        f"{TILE}/oi:phenomenonTime/*",
        '<gml:TimeInstant gml:id="flown"><gml:timePosition>2024-06-11</gml:timePosition></gml:TimeInstant>',
    ),
    fails="A.1.2 A.8.6",
)
TYPES.add(
    "period-without-end",
    "The phenomenonTime has no end.",
    GML.remove(f"{TILE}/oi:phenomenonTime//gml:endPosition"),
    fails="A.1.2 A.8.6",
)
TYPES.add(
    "period-backwards",
    "The phenomenonTime ends the day before it begins.",
    GML.text(f"{TILE}/oi:phenomenonTime//gml:endPosition", "2024-06-10"),
    fails="A.1.2",
)
TYPES.add(
    "identifier-as-text",
    "inspireId holds text instead of a base:Identifier.",
    GML.replace(f"{TILE}/oi:inspireId", "<oi:inspireId>tile-1</oi:inspireId>"),
    fails="A.1.2 A.8.6",
)
TYPES.add(
    "shared-identifier",
    "Two tiles have the same localId and namespace, and no versionId.",
    GML.text(f"{SECOND_TILE}//base:localId", "tile-1"),
    fails="A.1.2",
    count=2,
)
TYPES.add(
    "code-as-text",
    "interpolationType holds its code as text, not as a reference.",
    GML.replace(_METHOD, "<oi:interpolationType>bilinear</oi:interpolationType>"),
    fails="A.1.2 A.8.6",
)
TYPES.add(
    "other-code-list",
    "interpolationType refers to another code list.",
    GML.attribute(_METHOD, "xlink:href", f"{CODE_LISTS}/SurfaceTypeValue/bilinear"),
    fails="A.1.2",
)
TYPES.add(
    "dangling-reference",
    "A mosaicElement refers to an ID that the document lacks.",
    GML.append(TILE, '<oi:mosaicElement xlink:href="#piece-9"/>'),
    fails="A.1.2",
)
TYPES.add(
    "coverage-as-mosaic-element",
    "A mosaicElement refers to a time period.",
    GML.append(TILE, '<oi:mosaicElement xlink:href="#tile-1-flown"/>'),
    fails="A.1.2",
)
for _what, _root, _fails in (("observation", "OM_Observation", ""), ("named-value", "NamedValue", "A.1.2")):
    TYPES.add(
        f"{_what}-as-metadata",
        f"The coverage's metadata is an om:{_root}.",
        GML.before(
            f"{TILE}/oi:inspireId",
            f"<gmlcov:metadata><gmlcov:Extension><om:{_root} {_OM}/></gmlcov:Extension></gmlcov:metadata>",
        ),
        fails=_fails,
    )


@TYPES("polygon-for-multi-surface", "A.1.2 A.8.6")
def bare_polygon(draft: DataSetDraft) -> None:
    """The footprint is a gml:Polygon, with no gml:MultiSurface round it."""
    draft.gml.first(f"{TILE}/oi:footprint")[:] = [draft.gml.first(f"{TILE}/oi:footprint//gml:Polygon")]


def _method(value: str) -> Change:
    return GML.attribute(_METHOD, "xlink:href", f"{CODE_LISTS}/InterpolationMethodValue/{value}")


CODES = Topic("code-lists")
for _value in ("bilinear", "biquadratic", "bicubic"):
    CODES.add(_value, f"The interpolation type is {_value}.", _method(_value))
CODES.add(
    "lanczos", "The interpolation type is lanczos, which Annex C lacks.", _method("lanczos"), fails="A.1.3"
)
CODES.add(
    "catalogue-spelling",
    "The interpolation type is nearestneighbor, as the feature catalogue spells it.",
    _method("nearestneighbor"),
    warns="A.1.3",
)
CODES.add(
    "bare-code",
    "The reference is the code alone, without its list's URI.",
    GML.attribute(_METHOD, "xlink:href", "bilinear"),
    warns="A.1.3",
)
CODES.add(
    "sequence-rule",
    "The aggregate's sequence rule is Zigzag.",
    GML.text("//*[@gml:id='whole']//gml:sequenceRule", "Zigzag"),
    fails="A.1.3 A.8.6",
    aggregate=True,
)


def _void(path: str, name: str) -> Change:
    return GML.replace(f"{path}/oi:{name}", f'<oi:{name} xsi:nil="true"/>')


PROPERTIES = Topic("properties", **PLAIN)
for _what, _name in (
    ("identifier", "inspireId"),
    ("extent", "domainExtent"),
    ("footprint", "footprint"),
    ("interpolation", "interpolationType"),
    ("lifespan", "beginLifespanVersion"),
):
    PROPERTIES.add(
        f"no-{_what}",
        f"The coverage lacks {_name}.",
        GML.remove(f"{TILE}/oi:{_name}"),
        fails="A.1.4 TG1 A.8.6",
    )
PROPERTIES.add(
    "no-namespace",
    "The identifier lacks its namespace.",
    GML.remove(f"{TILE}/oi:inspireId//base:namespace"),
    fails="A.1.4 TG1 A.8.6",
)
PROPERTIES.add(
    "empty-local-id", "The localId is empty.", GML.text(f"{TILE}//base:localId", ""), fails="A.1.4"
)
PROPERTIES.add(
    "empty-footprint",
    "The footprint has no value, and is not marked as void.",
    GML.remove(f"{TILE}/oi:footprint/*"),
    fails="A.1.4",
)
PROPERTIES.add(
    "void-where-voidable",
    "The footprint and beginLifespanVersion are void.",
    _void(TILE, "footprint"),
    _void(TILE, "beginLifespanVersion"),
)
PROPERTIES.add(
    "void-interpolation",
    "interpolationType is void, though it is not voidable.",
    _void(TILE, "interpolationType"),
    fails="A.1.4 A.8.6",
)
PROPERTIES.add(
    "void-footprint-of-mosaic",
    "A coverage with mosaic elements has a void footprint.",
    _void(TILE, "footprint"),
    fails="A.1.4",
    mosaic="Single",
)
PROPERTIES.add(
    "piece-without-time",
    "A mosaic element lacks its phenomenonTime.",
    GML.remove(f"{PIECE}/oi:phenomenonTime"),
    fails="A.1.4 TG1 A.8.6",
    mosaic="Single",
)
PROPERTIES.add(
    "abstract-mosaic-element",
    "A mosaic element is of the abstract type oi:MosaicElement.",
    GML.rename(PIECE, "oi:MosaicElement"),
    fails="A.1.5 A.8.6",
    mosaic="Aggregated",
)
PROPERTIES.add(
    "two-names",
    "The coverage has oi:name twice.",
    GML.before(f"{TILE}/oi:phenomenonTime", "<oi:name>Harz</oi:name><oi:name>West</oi:name>"),
    fails="TG1 A.8.6",
)
PROPERTIES.add(
    "two-periods",
    "One phenomenonTime holds two periods.",
    GML.append(f"{TILE}/oi:phenomenonTime", time_period("flown-again")),
    fails="TG1 A.8.6",
)


NAMES.add(
    "own-property",
    "The coverage has a property in the producer's namespace, without a type of its own to hold it.",
    GML.append(TILE, '<sheet xmlns="https://example.org/schema">4129</sheet>'),
    fails="A.8.6",
)
TYPES.add(
    "name-with-markup",
    "oi:name holds an element instead of text.",
    GML.before(
        f"{TILE}/oi:phenomenonTime", "<oi:name><gco:CharacterString>Harz</gco:CharacterString></oi:name>"
    ),
    fails="A.1.2 A.8.6",
)
