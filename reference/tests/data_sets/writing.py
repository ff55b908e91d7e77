"""Writes the least GML that a test of a data set needs, and judges it by one rule."""

from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.engine.runner import outcome
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.io.xml import parse_xml
from gmljp2_reference.profiles import rules_of

PROFILE = "inspire-oi-dataset"
_NAMESPACES = {
    "gml": "http://www.opengis.net/gml/3.2",
    "gmlcov": "http://www.opengis.net/gmlcov/1.0",
    "swe": "http://www.opengis.net/swe/2.0",
    "oi": "http://inspire.ec.europa.eu/schemas/oi/4.0",
    "base": "http://inspire.ec.europa.eu/schemas/base/3.3",
    "gmd": "http://www.isotc211.org/2005/gmd",
    "xlink": "http://www.w3.org/1999/xlink",
    "xsi": "http://www.w3.org/2001/XMLSchema-instance",
    "own": "urn:example:own",
}
_RULES = {rule.id.removeprefix("INSPIRE-OI-"): rule for rule in rules_of(PROFILE)}


def nest(path, *content):
    """Elements inside each other. Steps are parted by ` / `, and may have attributes."""
    text = "".join(content)
    for step in reversed(path.split(" / ")):
        text = f"<{step}>{text}</{step.split()[0]}>"
    return text


def link(name, target):
    return f'<{name} xlink:href="{target}"/>'


def document(*content, root="gml:FeatureCollection"):
    declared = " ".join(f'xmlns:{prefix}="{uri}"' for prefix, uri in _NAMESPACES.items())
    return f"<{root} {declared}>{''.join(content)}</{root}>".encode()


def element(text):
    return parse_xml(document(text), "test.gml").root[0]


def file(*content, beside=None):
    return BytesSource(document(*content), "set.gml", beside)


def delivery(*content, beside=None, **options):
    return Delivery(file(*content, beside=beside), PROFILE, Options(**options))


def result(rule, judged):
    return outcome(_RULES[rule], judged)


def verdict(rule, judged):
    """The status, then the codes of the findings."""
    found = result(rule, judged)
    codes = sorted({one.code for one in found.findings})
    return " ".join((found.status.value, *codes))


def coverage(*content, name="tile"):
    return nest(f'oi:OrthoimageCoverage gml:id="{name}"', *content)


def grid(origin="0 0", column="1 0", row="0 -1", size=(8, 8), crs="EPSG:25832"):
    return nest(
        'gml:domainSet / gml:RectifiedGrid dimension="2"' + (f' srsName="{crs}"' if crs else ""),
        nest(
            "gml:limits / gml:GridEnvelope",
            nest("gml:low", "0 0"),
            nest("gml:high", f"{size[0] - 1} {size[1] - 1}"),
        ),
        nest("gml:origin / gml:Point / gml:pos", origin),
        nest("gml:offsetVector", column),
        nest("gml:offsetVector", row),
    )


def ring(positions):
    return nest("gml:LinearRing / gml:posList", positions)


def rectangle(left, bottom, right, top):
    positions = f"{left} {bottom} {right} {bottom} {right} {top} {left} {top} {left} {bottom}"
    return nest("gml:Polygon / gml:exterior", ring(positions))


def extent(*elements):
    return nest("oi:domainExtent / gmd:EX_Extent", *(nest("gmd:geographicElement", one) for one in elements))


def bounding_polygon(*sides, included=True):
    code = nest("gmd:extentTypeCode", str(included).lower())
    return nest("gmd:EX_BoundingPolygon", code, nest("gmd:polygon", rectangle(*sides)))


def bounding_box(west, south, east, north):
    sides = {"westBoundLongitude": west, "eastBoundLongitude": east}
    sides |= {"southBoundLatitude": south, "northBoundLatitude": north}
    return nest(
        "gmd:EX_GeographicBoundingBox", *(nest(f"gmd:{side}", f"{at:.2f}") for side, at in sides.items())
    )


def inspire_id(local_id, namespace="urn:example"):
    parts = nest("base:localId", local_id), nest("base:namespace", namespace)
    return nest("oi:inspireId / base:Identifier", *parts)


def flown(day, attributes=""):
    ends = (nest(f"gml:{end}Position {attributes}", day) for end in ("begin", "end"))
    return nest("oi:phenomenonTime / gml:TimePeriod", *ends)


def contribution(name, footprint=""):
    return nest(
        "oi:contributingOrthoimageCoverage / oi:OrthoimageAggregation",
        footprint and nest("oi:contributingFootprint", footprint),
        link("oi:contributingOrthoimageCoverage", f"#{name}"),
    )
