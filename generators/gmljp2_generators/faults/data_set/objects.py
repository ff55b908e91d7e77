"""Objects against the feature catalogue: names, types, code lists, completeness and multiplicity."""

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.inspire_gml import CODE_LISTS, time_period
from gmljp2_generators.faults.data_set.editing import GML, PIECE, SECOND_TILE, TILE, Change
from gmljp2_generators.faults.data_set.families import ALONE, PLAIN, PLAIN_ALONE
from gmljp2_generators.recipes.families import INSPIRE_DATA_SET

_METHOD = f"{TILE}/oi:interpolationType"
_OM = 'xmlns:om="http://www.opengis.net/om/2.0"'

PLAIN_ALONE.fault(
    "inspire-oi-dataset/names/type-in-other-case",
    "The coverage is an oi:OrthoImageCoverage, with a capital I.",
    GML.rename(TILE, "oi:OrthoImageCoverage"),
    fails={"INSPIRE-OI-A.1.1", "INSPIRE-OI-A.8.6"},
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/names/unknown-property",
    "The coverage has a property oi:title.",
    GML.append(TILE, "<oi:title>Harz</oi:title>"),
    fails={"INSPIRE-OI-A.1.1", "INSPIRE-OI-A.8.6"},
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/names/misspelt-property",
    "The footprint is called oi:footPrint.",
    GML.rename(f"{TILE}/oi:footprint", "oi:footPrint"),
    fails={"INSPIRE-OI-A.1.1", "INSPIRE-OI-A.1.4", "INSPIRE-OI-TG1", "INSPIRE-OI-A.8.6"},
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/names/property-in-other-namespace",
    "The range type is gml:rangeType, not gmlcov:rangeType.",
    GML.rename(f"{TILE}/gmlcov:rangeType", "gml:rangeType"),
    fails={"INSPIRE-OI-A.1.1", "INSPIRE-OI-A.8.6"},
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/names/identifier-in-other-namespace",
    "The identifier is a gml:Identifier, not a base:Identifier.",
    GML.rename(f"{TILE}/oi:inspireId/*", "gml:Identifier"),
    fails={"INSPIRE-OI-A.1.1", "INSPIRE-OI-A.8.6"},
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/names/plain-coverage",
    "The second tile is a gmlcov:RectifiedGridCoverage, with nothing of INSPIRE's.",
    GML.remove(f"{SECOND_TILE}/oi:*"),
    GML.rename(SECOND_TILE, "gmlcov:RectifiedGridCoverage"),
    fails={"INSPIRE-OI-A.1.1"},
    count=2,
)
PLAIN.fault(
    "inspire-oi-dataset/names/both-names",
    "The coverage has two gml:name and one oi:name, which are different properties.",
    GML.before(f"{TILE}/gml:boundedBy", "<gml:name>Harz</gml:name><gml:name>West</gml:name>"),
    GML.before(f"{TILE}/oi:phenomenonTime", "<oi:name>Harz, 2024</oi:name>"),
)

PLAIN_ALONE.fault(
    "inspire-oi-dataset/value-types/instant-for-period",
    "The phenomenonTime is a gml:TimeInstant.",
    GML.replace(
        f"{TILE}/oi:phenomenonTime/*",
        '<gml:TimeInstant gml:id="flown"><gml:timePosition>2024-06-11</gml:timePosition></gml:TimeInstant>',
    ),
    fails={"INSPIRE-OI-A.1.2", "INSPIRE-OI-A.8.6"},
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/value-types/period-without-end",
    "The phenomenonTime has no end.",
    GML.remove(f"{TILE}/oi:phenomenonTime//gml:endPosition"),
    fails={"INSPIRE-OI-A.1.2", "INSPIRE-OI-A.8.6"},
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/value-types/identifier-as-text",
    "inspireId holds text instead of a base:Identifier.",
    GML.replace(f"{TILE}/oi:inspireId", "<oi:inspireId>tile-1</oi:inspireId>"),
    fails={"INSPIRE-OI-A.1.2", "INSPIRE-OI-A.8.6"},
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/value-types/shared-identifier",
    "Two tiles have the same localId and namespace, and no versionId.",
    GML.text(f"{SECOND_TILE}//base:localId", "tile-1"),
    fails={"INSPIRE-OI-A.1.2"},
    count=2,
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/value-types/code-as-text",
    "interpolationType holds its code as text, not as a reference.",
    GML.replace(_METHOD, "<oi:interpolationType>bilinear</oi:interpolationType>"),
    fails={"INSPIRE-OI-A.1.2", "INSPIRE-OI-A.8.6"},
)


def _described_by(root: str) -> Change:
    markup = f"<gmlcov:metadata><gmlcov:Extension><om:{root} {_OM}/></gmlcov:Extension></gmlcov:metadata>"
    return GML.before(f"{TILE}/oi:inspireId", markup)


PLAIN.fault(
    "inspire-oi-dataset/value-types/observation-as-metadata",
    "The coverage's metadata is an om:OM_Observation.",
    _described_by("OM_Observation"),
)

for _name, _description, _change in (
    (
        "period-backwards",
        "The phenomenonTime ends the day before it begins.",
        GML.text(f"{TILE}/oi:phenomenonTime//gml:endPosition", "2024-06-10"),
    ),
    (
        "other-code-list",
        "interpolationType refers to another code list.",
        GML.attribute(_METHOD, "xlink:href", f"{CODE_LISTS}/SurfaceTypeValue/bilinear"),
    ),
    (
        "dangling-reference",
        "A mosaicElement refers to an ID that the document lacks.",
        GML.append(TILE, '<oi:mosaicElement xlink:href="#piece-9"/>'),
    ),
    (
        "coverage-as-mosaic-element",
        "A mosaicElement refers to a time period.",
        GML.append(TILE, '<oi:mosaicElement xlink:href="#tile-1-flown"/>'),
    ),
    ("named-value-as-metadata", "The coverage's metadata is an om:NamedValue.", _described_by("NamedValue")),
):
    PLAIN_ALONE.fault(
        f"inspire-oi-dataset/value-types/{_name}", _description, _change, fails={"INSPIRE-OI-A.1.2"}
    )


@PLAIN_ALONE.fault(
    "inspire-oi-dataset/value-types/polygon-for-multi-surface", fails={"INSPIRE-OI-A.1.2", "INSPIRE-OI-A.8.6"}
)
def bare_polygon(draft: DataSetDraft) -> None:
    """The footprint is a gml:Polygon, with no gml:MultiSurface round it."""
    draft.gml.first(f"{TILE}/oi:footprint")[:] = [draft.gml.first(f"{TILE}/oi:footprint//gml:Polygon")]


def _method(value: str) -> Change:
    return GML.attribute(_METHOD, "xlink:href", f"{CODE_LISTS}/InterpolationMethodValue/{value}")


for _value in ("bilinear", "biquadratic", "bicubic"):
    INSPIRE_DATA_SET.fault(
        f"inspire-oi-dataset/code-lists/{_value}", f"The interpolation type is {_value}.", _method(_value)
    )
ALONE.fault(
    "inspire-oi-dataset/code-lists/lanczos",
    "The interpolation type is lanczos, which Annex C lacks.",
    _method("lanczos"),
    fails={"INSPIRE-OI-A.1.3"},
)
INSPIRE_DATA_SET.fault(
    "inspire-oi-dataset/code-lists/catalogue-spelling",
    "The interpolation type is nearestneighbor, as the feature catalogue spells it.",
    _method("nearestneighbor"),
    warns={"INSPIRE-OI-A.1.3"},
)
INSPIRE_DATA_SET.fault(
    "inspire-oi-dataset/code-lists/bare-code",
    "The reference is the code alone, without its list's URI.",
    GML.attribute(_METHOD, "xlink:href", "bilinear"),
    warns={"INSPIRE-OI-A.1.3"},
)
ALONE.fault(
    "inspire-oi-dataset/code-lists/sequence-rule",
    "The aggregate's sequence rule is Zigzag.",
    GML.text("//*[@gml:id='whole']//gml:sequenceRule", "Zigzag"),
    fails={"INSPIRE-OI-A.1.3", "INSPIRE-OI-A.8.6"},
    aggregate=True,
)


def _void(path: str, name: str) -> Change:
    return GML.replace(f"{path}/oi:{name}", f'<oi:{name} xsi:nil="true"/>')


for _what, _name in (
    ("identifier", "inspireId"),
    ("extent", "domainExtent"),
    ("footprint", "footprint"),
    ("interpolation", "interpolationType"),
    ("lifespan", "beginLifespanVersion"),
):
    PLAIN_ALONE.fault(
        f"inspire-oi-dataset/properties/no-{_what}",
        f"The coverage lacks {_name}.",
        GML.remove(f"{TILE}/oi:{_name}"),
        fails={"INSPIRE-OI-A.1.4", "INSPIRE-OI-TG1", "INSPIRE-OI-A.8.6"},
    )
PLAIN_ALONE.fault(
    "inspire-oi-dataset/properties/no-namespace",
    "The identifier lacks its namespace.",
    GML.remove(f"{TILE}/oi:inspireId//base:namespace"),
    fails={"INSPIRE-OI-A.1.4", "INSPIRE-OI-TG1", "INSPIRE-OI-A.8.6"},
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/properties/empty-local-id",
    "The localId is empty.",
    GML.text(f"{TILE}//base:localId", ""),
    fails={"INSPIRE-OI-A.1.4"},
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/properties/empty-footprint",
    "The footprint has no value, and is not marked as void.",
    GML.remove(f"{TILE}/oi:footprint/*"),
    fails={"INSPIRE-OI-A.1.4"},
)
PLAIN.fault(
    "inspire-oi-dataset/properties/void-where-voidable",
    "The footprint and beginLifespanVersion are void.",
    _void(TILE, "footprint"),
    _void(TILE, "beginLifespanVersion"),
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/properties/void-interpolation",
    "interpolationType is void, though it is not voidable.",
    _void(TILE, "interpolationType"),
    fails={"INSPIRE-OI-A.1.4", "INSPIRE-OI-A.8.6"},
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/properties/void-footprint-of-mosaic",
    "A coverage with mosaic elements has a void footprint.",
    _void(TILE, "footprint"),
    fails={"INSPIRE-OI-A.1.4"},
    mosaic="Single",
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/properties/piece-without-time",
    "A mosaic element lacks its phenomenonTime.",
    GML.remove(f"{PIECE}/oi:phenomenonTime"),
    fails={"INSPIRE-OI-A.1.4", "INSPIRE-OI-TG1", "INSPIRE-OI-A.8.6"},
    mosaic="Single",
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/properties/abstract-mosaic-element",
    "A mosaic element is of the abstract type oi:MosaicElement.",
    GML.rename(PIECE, "oi:MosaicElement"),
    fails={"INSPIRE-OI-A.1.5", "INSPIRE-OI-A.8.6"},
    mosaic="Aggregated",
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/properties/two-names",
    "The coverage has oi:name twice.",
    GML.before(f"{TILE}/oi:phenomenonTime", "<oi:name>Harz</oi:name><oi:name>West</oi:name>"),
    fails={"INSPIRE-OI-TG1", "INSPIRE-OI-A.8.6"},
)
PLAIN_ALONE.fault(
    "inspire-oi-dataset/properties/two-periods",
    "One phenomenonTime holds two periods.",
    GML.append(f"{TILE}/oi:phenomenonTime", time_period("flown-again")),
    fails={"INSPIRE-OI-TG1", "INSPIRE-OI-A.8.6"},
)

PLAIN_ALONE.fault(
    "inspire-oi-dataset/names/own-property",
    "The coverage has a property in the producer's namespace, without a type of its own to hold it.",
    GML.append(TILE, '<sheet xmlns="https://example.org/schema">4129</sheet>'),
    fails={"INSPIRE-OI-A.8.6"},
)

PLAIN_ALONE.fault(
    "inspire-oi-dataset/value-types/name-with-markup",
    "oi:name holds an element instead of text.",
    GML.before(
        f"{TILE}/oi:phenomenonTime", "<oi:name><gco:CharacterString>Harz</gco:CharacterString></oi:name>"
    ),
    fails={"INSPIRE-OI-A.1.2", "INSPIRE-OI-A.8.6"},
)
