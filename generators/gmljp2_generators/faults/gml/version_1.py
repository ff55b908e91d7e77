"""GMLJP2 1.0."""

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.builders.xml_draft import GML_3_1
from gmljp2_generators.faults.boxes import editing as boxes
from gmljp2_generators.faults.editing import Change, swapped
from gmljp2_generators.faults.gml.editing import (
    COVERAGE,
    DICTIONARY,
    EXAMPLE,
    GML,
    GRID,
    first_only,
    packed,
    schema_location,
    srs_names,
    vectors_exchanged,
)
from gmljp2_generators.faults.gml.families import NORTH_UP
from gmljp2_generators.faults.gml.grids import high, origin_at
from gmljp2_generators.faults.gml.packaging import added_to, relabelled, unwrapped
from gmljp2_generators.recipes.families import GMLJP2_V1
from gmljp2_generators.scenes.placement import PACIFIC

_NESTING, _COVERAGE, _METADATA, _LOCATIONS = (
    "OGC-05-047-7.1",
    "OGC-05-047-7.2",
    "OGC-05-047-7.3",
    "OGC-05-047-7.4",
)
_CRS, _UNITS, _XSD = "OGC-05-047-7.7", "OGC-05-047-7.8", "OGC-05-047-XSD"
_LABELS, _BOXES, _URIS = "OGC-05-047-8.1", "OGC-05-047-8.2", "OGC-05-047-8.6"
_INNER = "/*/gml:featureMember/gml:FeatureCollection"

_V1 = GMLJP2_V1.where(**NORTH_UP.given).where(version="1.0", metadata=None)
_TWO = _V1.where(images=2)

_V1.fault(
    "gmljp2/v1-nesting/one-level",
    "The coverage is a member of the root collection.",
    GML.move(COVERAGE, into="/*/gml:featureMember"),
    GML.remove(_INNER),
    fails={_NESTING},
)
_V1.fault(
    "gmljp2/v1-nesting/three-levels",
    "A third collection stands between the root and the coverage.",
    GML.append(_INNER, '<gml:featureMember><gml:FeatureCollection gml:id="third"/></gml:featureMember>'),
    GML.move(f"{_INNER}/gml:featureMember[1]", into="//*[@gml:id='third']"),
    fails={_NESTING},
)
_TWO.fault(
    "gmljp2/v1-nesting/two-coverages-in-a-collection",
    "One collection holds the coverages of both codestreams.",
    GML.move("/*/gml:featureMember[2]/*/gml:featureMember", into=_INNER),
    GML.remove("/*/gml:featureMember[2]"),
    fails={_NESTING},
)

for _name, _description, _change, _fails in (
    ("limits-swapped", "gml:high gives rows before columns.", GML.text("//gml:high", swapped), {_COVERAGE}),
    ("no-origin", "The grid has no origin.", GML.remove("//gml:origin"), {_COVERAGE, _XSD}),
    ("one-axis-name", "Only one axis has a name.", GML.remove("//gml:axisName[2]"), {_COVERAGE}),
    ("one-coordinate", "The origin has a single coordinate.", GML.text("//gml:pos", first_only), {_COVERAGE}),
):
    _V1.fault(f"gmljp2/v1-coverage/{_name}", _description, _change, fails=_fails)
_V1.fault(
    "gmljp2/v1-coverage/limits-from-one",
    "The limits count from 1 1, as Sentinel-2's do.",
    GML.text("//gml:low", "1 1"),
    high(lambda w, h: (w, h)),
    warns={_COVERAGE},
)
_V1.fault(
    "gmljp2/v1-coverage/origin-at-pixel-corner",
    "The origin is the first pixel's corner.",
    origin_at("-0.5", "-0.5"),
    warns={_COVERAGE},
    misleading=True,
)
_V1.fault(
    "gmljp2/v1-coverage/vectors-exchanged",
    "The first offset vector runs down a column.",
    vectors_exchanged,
    warns={_COVERAGE},
    misleading=True,
)
_V1.fault(
    "gmljp2/v1-coverage/origin-longitude-first",
    "The origin is longitude first, the envelope latitude first.",
    GML.text("//gml:pos", swapped),
    fails={_COVERAGE},
)
_V1.fault(
    "gmljp2/v1-coverage/latitude-beyond-90",
    "The grid is longitude first, and has no envelope.",
    GML.remove(f"{COVERAGE}/gml:boundedBy"),
    GML.text("//gml:pos | //gml:offsetVector", swapped),
    fails={_COVERAGE},
    site=PACIFIC,
)
_V1.fault(
    "gmljp2/v1-coverage/plain-grid",
    "The domain is a grid that is not rectified.",
    GML.remove("//gml:origin | //gml:offsetVector"),
    GML.rename(GRID, "gml:Grid"),
    GML.rename("//gml:rectifiedGridDomain", "gml:gridDomain"),
    GML.rename(COVERAGE, "gml:GridCoverage"),
    fails={_COVERAGE},
)
_V1.fault(
    "gmljp2/v1-coverage/file-name-not-applicable",
    "The fileName is that of the standard's example.",
    GML.text("//gml:fileName", "Not Applicable"),
    warns={_COVERAGE},
)
_TWO.fault(
    "gmljp2/v1-coverage/two-without-file-names",
    "Neither of two coverages names its codestream.",
    GML.text("//gml:fileName", "image.jp2"),
    fails={_COVERAGE},
)
_TWO.fault(
    "gmljp2/v1-coverage/none-for-a-codestream",
    "The second codestream has no coverage.",
    GML.remove("/*/gml:featureMember[2]"),
    fails={_COVERAGE},
)
_V1.fault(
    "gmljp2/v1-coverage/no-range-set",
    "The coverage has no rangeSet.",
    GML.remove("//gml:rangeSet"),
    fails={_XSD},
    warns={_COVERAGE},
)
_V1.fault(
    "gmljp2/v1-coverage/no-range-parameters",
    "gml:File has no rangeParameters, as in older GDAL files.",
    GML.remove("//gml:rangeParameters"),
    fails={_XSD},
)
_V1.fault(
    "gmljp2/v1-coverage/gml-coordinates",
    "The origin is in gml:coordinates with a comma and a space, as in the standard's example.",
    GML.text("//gml:pos", lambda text: text.replace(" ", ", ")),
    GML.rename("//gml:pos", "gml:coordinates"),
)

_DESCRIBED = _V1.where(metadata="coverage")
_DESCRIBED.fault(
    "gmljp2/v1-metadata/empty-property",
    "gml:metaDataProperty is empty.",
    GML.remove("//gml:GenericMetaData"),
    fails={_METADATA},
)
_DESCRIBED.fault(
    "gmljp2/v1-metadata/in-range-parameters",
    "The record stands in gml:rangeParameters.",
    GML.move("//gmd:MD_Metadata", into="//gml:rangeParameters"),
    GML.remove("//gml:metaDataProperty"),
    fails={_METADATA, _XSD},
)


def _located(locations: str | None) -> Change:
    return GML.attribute("/*", "xsi:schemaLocation", locations)


_SCHEMA = f'<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="{EXAMPLE}"/>'
_V1.fault(
    "gmljp2/v1-schemas/no-location", "The GML has no schemaLocation.", _located(None), warns={_LOCATIONS}
)
for _name, _description, _locations in (
    ("relative-without-box", "schemaLocation names a box that is not there.", f"{GML_3_1} gmlJP2Profile.xsd"),
    ("file-url", "schemaLocation names a file on its author's disk.", f"{GML_3_1} file:///D:/gml.xsd"),
    (
        "other-namespace",
        "schemaLocation is for opengeospatial.net, as in older GDAL files.",
        f"http://www.opengeospatial.net/gml {EXAMPLE}/gml.xsd",
    ),
):
    _V1.fault(f"gmljp2/v1-schemas/{_name}", _description, _located(_locations), warns={_LOCATIONS})
_V1.fault(
    "gmljp2/v1-schemas/embedded",
    "A relative schemaLocation names a box.",
    packed("survey.xsd", _SCHEMA),
    schema_location(EXAMPLE, "survey.xsd"),
)

for _name, _description, _change in (
    ("x-ogc", "The CRS is an experimental URN.", srs_names("urn:x-ogc:def:crs:EPSG:6.12:{}")),
    ("unknown-code", "EPSG has no such code.", srs_names("urn:ogc:def:crs:EPSG::99999")),
    ("nowhere", "Nothing names a CRS.", GML.attribute("//*[@srsName]", "srsName", None)),
    (
        "point-differs",
        "The origin names another CRS than the grid.",
        GML.attribute("//gml:Point", "srsName", "urn:ogc:def:crs:EPSG::4258"),
    ),
):
    _V1.fault(f"gmljp2/v1-srs-name/{_name}", _description, _change, fails={_CRS})
_V1.fault(
    "gmljp2/v1-srs-name/http",
    "The CRS is an http URI, a form that came later.",
    srs_names("http://www.opengis.net/def/crs/EPSG/0/{}"),
    warns={_CRS},
)
_V1.fault(
    "gmljp2/v1-srs-name/on-the-point-only",
    "Only the origin names the CRS, as GDAL writes it.",
    GML.attribute(f"{GRID} | //gml:Envelope", "srsName", None),
)


def _unit(uom: str) -> Change:
    return GML.append(
        "//gml:rangeParameters", f'<gml:QuantityList uom="{uom}">inapplicable</gml:QuantityList>'
    )


_V1.fault("gmljp2/v1-unit/urn", "The unit is an OGC URN.", _unit("urn:ogc:def:uom:EPSG::9201"))
_V1.fault("gmljp2/v1-unit/authority-and-code", "The unit is EPSG:9201.", _unit("EPSG:9201"), fails={_UNITS})
_V1.fault(
    "gmljp2/v1-unit/private-urn",
    "The unit is a URN outside OGC's namespace, as in the standard's example.",
    _unit("urn:x-si::uom:meter"),
    warns={_UNITS},
)
_V1.fault(
    "gmljp2/v1-unit/crs-as-unit",
    "The unit is a CRS, as in the standard's example.",
    _unit("urn:ogc:def:crs:EPSG:6.6:32612"),
    warns={_UNITS},
)

_V1.fault(
    "gmljp2/v1-packaging/bare-xml-box",
    "The GML is an XML box at the top level, with no label.",
    unwrapped,
    fails={_LABELS, _BOXES},
)
_V1.fault(
    "gmljp2/v1-packaging/xml-directly-in-outer-box",
    "gml.data holds an XML box without a label.",
    added_to("gml.data", BoxDraft("xml ", b"<note/>")),
    fails={_LABELS},
)
_V1.fault(
    "gmljp2/v1-packaging/no-rreq",
    "The brand is jp2 and nothing signals the GML, as in most real files.",
    boxes.branded("jp2 ", "jp2 "),
    boxes.removed("rreq"),
    warns={_LABELS},
)
_V1.fault(
    "gmljp2/v1-packaging/jp2-unlisted",
    "The file does not claim to be compatible with JP2.",
    boxes.branded("jpx ", "jpx "),
    warns={_LABELS},
)
_V1.fault(
    "gmljp2/v1-packaging/outer-label-in-capitals",
    "The outer label is GML.data.",
    relabelled("gml.data", "GML.data"),
    fails={_BOXES},
)
_V1.fault(
    "gmljp2/v1-packaging/label-used-twice",
    "Two boxes have the same label.",
    packed("note", "<a/>"),
    packed("note", "<b/>"),
    fails={_BOXES},
)
_V1.fault(
    "gmljp2/v1-packaging/inner-box-unlabelled",
    "An association box in gml.data has no label.",
    added_to("gml.data", BoxDraft("asoc", children=[BoxDraft("free"), BoxDraft("free")])),
    fails={_BOXES},
)
_V1.fault(
    "gmljp2/v1-packaging/dictionary-in-root",
    "The root instance holds a dictionary.",
    GML.before(
        "/*/gml:boundedBy",
        '<gml:metaDataProperty><gml:Dictionary gml:id="d"><gml:name>Units</gml:name></gml:Dictionary>'
        "</gml:metaDataProperty>",
    ),
    fails={_BOXES},
)

_V1.fault(
    "gmljp2/v1-references/counts-from-one",
    "The only codestream is named as number 1.",
    GML.text("//gml:fileName", "gmljp2://codestream/1"),
    fails={_URIS},
)
_V1.fault(
    "gmljp2/v1-references/no-codestream-number",
    "The URI has no codestream number.",
    GML.text("//gml:fileName", "gmljp2://codestream"),
    fails={_URIS},
    warns={_COVERAGE},
)
_V1.fault(
    "gmljp2/v1-references/no-such-box",
    "A unit is defined in a box that is not there.",
    _unit("gmljp2://xml/uom.xml#metre"),
    fails={_URIS},
)

_DEFINED = _V1.where(spelling="dictionary")
_DEFINED.fault(
    "gmljp2/v1-references/relative",
    "A relative srsName names the dictionary's box.",
    srs_names("CRSDictionary.gml#crs{}"),
)
_DEFINED.fault(
    "gmljp2/v1-references/relative-to-nothing",
    "A relative srsName names a box that is not there.",
    srs_names("crs.gml#crs{}"),
    fails={_URIS},
)

_DEFINED.fault(
    "gmljp2/v1-dictionary/without-name",
    "The dictionary lacks the gml:name that its schema requires.",
    DICTIONARY.remove("/*/gml:name"),
    fails={_XSD},
)
