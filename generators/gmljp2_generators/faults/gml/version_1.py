"""GMLJP2 1.0."""

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.builders.xml_draft import GML_3_1
from gmljp2_generators.faults.boxes import editing as boxes
from gmljp2_generators.faults.declaring import Change, declarer, together
from gmljp2_generators.faults.gml.editing import (
    COVERAGE,
    EXAMPLE,
    GRID,
    NORTH_UP,
    dictionary,
    first_only,
    gml,
    packed,
    schema_location,
    srs_names,
    swapped,
    vectors_exchanged,
)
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
_V1 = {**NORTH_UP, "version": "1.0", "metadata": None}
_INNER = "/*/gml:featureMember/gml:FeatureCollection"

_case = declarer(GMLJP2_V1, **_V1)
_two = declarer(GMLJP2_V1, **_V1 | {"images": 2})

_case(
    "gmljp2/v1-nesting/one-level",
    "The coverage is a member of the root collection.",
    together(gml.moved(COVERAGE, into="/*/gml:featureMember"), gml.removed(_INNER)),
    fails={_NESTING},
)
_case(
    "gmljp2/v1-nesting/three-levels",
    "A third collection stands between the root and the coverage.",
    together(
        gml.appended(
            _INNER, '<gml:featureMember><gml:FeatureCollection gml:id="third"/></gml:featureMember>'
        ),
        gml.moved(f"{_INNER}/gml:featureMember[1]", into="//*[@gml:id='third']"),
    ),
    fails={_NESTING},
)
_two(
    "gmljp2/v1-nesting/two-coverages-in-a-collection",
    "One collection holds the coverages of both codestreams.",
    together(
        gml.moved("/*/gml:featureMember[2]/*/gml:featureMember", into=_INNER),
        gml.removed("/*/gml:featureMember[2]"),
    ),
    fails={_NESTING},
)

_case(
    "gmljp2/v1-coverage/limits-swapped",
    "gml:high gives rows before columns.",
    gml.text("//gml:high", swapped),
    fails={_COVERAGE},
)
_case(
    "gmljp2/v1-coverage/limits-from-one",
    "The limits count from 1 1, as Sentinel-2's do.",
    together(gml.text("//gml:low", "1 1"), high(lambda w, h: (w, h))),
    warns={_COVERAGE},
)
_case(
    "gmljp2/v1-coverage/no-origin",
    "The grid has no origin.",
    gml.removed("//gml:origin"),
    fails={_COVERAGE, _XSD},
)
_case(
    "gmljp2/v1-coverage/one-axis-name",
    "Only one axis has a name.",
    gml.removed("//gml:axisName[2]"),
    fails={_COVERAGE},
)
_case(
    "gmljp2/v1-coverage/one-coordinate",
    "The origin has a single coordinate.",
    gml.text("//gml:pos", first_only),
    fails={_COVERAGE},
)
_case(
    "gmljp2/v1-coverage/origin-at-pixel-corner",
    "The origin is the first pixel's corner.",
    origin_at("-0.5", "-0.5"),
    warns={_COVERAGE},
    misleading=True,
)
_case(
    "gmljp2/v1-coverage/vectors-exchanged",
    "The first offset vector runs down a column.",
    vectors_exchanged,
    warns={_COVERAGE},
    misleading=True,
)
_case(
    "gmljp2/v1-coverage/origin-longitude-first",
    "The origin is longitude first, the envelope latitude first.",
    gml.text("//gml:pos", swapped),
    fails={_COVERAGE},
)
declarer(GMLJP2_V1, **_V1 | {"site": PACIFIC})(
    "gmljp2/v1-coverage/latitude-beyond-90",
    "The grid is longitude first, and has no envelope.",
    together(gml.removed(f"{COVERAGE}/gml:boundedBy"), gml.text("//gml:pos | //gml:offsetVector", swapped)),
    fails={_COVERAGE},
)
_case(
    "gmljp2/v1-coverage/plain-grid",
    "The domain is a grid that is not rectified.",
    together(
        gml.removed("//gml:origin | //gml:offsetVector"),
        gml.renamed(GRID, "gml:Grid"),
        gml.renamed("//gml:rectifiedGridDomain", "gml:gridDomain"),
        gml.renamed(COVERAGE, "gml:GridCoverage"),
    ),
    fails={_COVERAGE},
)
_case(
    "gmljp2/v1-coverage/file-name-not-applicable",
    "The fileName is that of the standard's example.",
    gml.text("//gml:fileName", "Not Applicable"),
    warns={_COVERAGE},
)
_two(
    "gmljp2/v1-coverage/two-without-file-names",
    "Neither of two coverages names its codestream.",
    gml.text("//gml:fileName", "image.jp2"),
    fails={_COVERAGE},
)
_two(
    "gmljp2/v1-coverage/none-for-a-codestream",
    "The second codestream has no coverage.",
    gml.removed("/*/gml:featureMember[2]"),
    fails={_COVERAGE},
)
_case(
    "gmljp2/v1-coverage/no-range-set",
    "The coverage has no rangeSet.",
    gml.removed("//gml:rangeSet"),
    fails={_XSD},
    warns={_COVERAGE},
)
_case(
    "gmljp2/v1-coverage/no-range-parameters",
    "gml:File has no rangeParameters, as in older GDAL files.",
    gml.removed("//gml:rangeParameters"),
    fails={_XSD},
)
_case(
    "gmljp2/v1-coverage/gml-coordinates",
    "The origin is in gml:coordinates with a comma and a space, as in the standard's example.",
    together(
        gml.text("//gml:pos", lambda text: text.replace(" ", ", ")),
        gml.renamed("//gml:pos", "gml:coordinates"),
    ),
)

_described = declarer(GMLJP2_V1, **_V1 | {"metadata": "coverage"})
_described(
    "gmljp2/v1-metadata/empty-property",
    "gml:metaDataProperty is empty.",
    gml.removed("//gml:GenericMetaData"),
    fails={_METADATA},
)
_described(
    "gmljp2/v1-metadata/in-range-parameters",
    "The record stands in gml:rangeParameters.",
    together(
        gml.moved("//gmd:MD_Metadata", into="//gml:rangeParameters"), gml.removed("//gml:metaDataProperty")
    ),
    fails={_METADATA, _XSD},
)


def _located(locations: str | None) -> Change:
    return gml.attribute("/*", "xsi:schemaLocation", locations)


_SCHEMA = f'<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="{EXAMPLE}"/>'
_case("gmljp2/v1-schemas/no-location", "The GML has no schemaLocation.", _located(None), warns={_LOCATIONS})
_case(
    "gmljp2/v1-schemas/relative-without-box",
    "schemaLocation names a box that is not there.",
    _located(f"{GML_3_1} gmlJP2Profile.xsd"),
    warns={_LOCATIONS},
)
_case(
    "gmljp2/v1-schemas/file-url",
    "schemaLocation names a file on its author's disk.",
    _located(f"{GML_3_1} file:///D:/gml.xsd"),
    warns={_LOCATIONS},
)
_case(
    "gmljp2/v1-schemas/other-namespace",
    "schemaLocation is for opengeospatial.net, as in older GDAL files.",
    _located(f"http://www.opengeospatial.net/gml {EXAMPLE}/gml.xsd"),
    warns={_LOCATIONS},
)
_case(
    "gmljp2/v1-schemas/embedded",
    "A relative schemaLocation names a box.",
    together(packed("survey.xsd", _SCHEMA), schema_location(EXAMPLE, "survey.xsd")),
)

_case(
    "gmljp2/v1-srs-name/x-ogc",
    "The CRS is an experimental URN.",
    srs_names("urn:x-ogc:def:crs:EPSG:6.12:{}"),
    fails={_CRS},
)
_case(
    "gmljp2/v1-srs-name/http",
    "The CRS is an http URI, a form that came later.",
    srs_names("http://www.opengis.net/def/crs/EPSG/0/{}"),
    warns={_CRS},
)
_case(
    "gmljp2/v1-srs-name/unknown-code",
    "EPSG has no such code.",
    srs_names("urn:ogc:def:crs:EPSG::99999"),
    fails={_CRS},
)
_case(
    "gmljp2/v1-srs-name/nowhere",
    "Nothing names a CRS.",
    gml.attribute("//*[@srsName]", "srsName", None),
    fails={_CRS},
)
_case(
    "gmljp2/v1-srs-name/point-differs",
    "The origin names another CRS than the grid.",
    gml.attribute("//gml:Point", "srsName", "urn:ogc:def:crs:EPSG::4258"),
    fails={_CRS},
)
_case(
    "gmljp2/v1-srs-name/on-the-point-only",
    "Only the origin names the CRS, as GDAL writes it.",
    gml.attribute(f"{GRID} | //gml:Envelope", "srsName", None),
)


def _unit(uom: str) -> Change:
    return gml.appended(
        "//gml:rangeParameters", f'<gml:QuantityList uom="{uom}">inapplicable</gml:QuantityList>'
    )


_case("gmljp2/v1-unit/urn", "The unit is an OGC URN.", _unit("urn:ogc:def:uom:EPSG::9201"))
_case("gmljp2/v1-unit/authority-and-code", "The unit is EPSG:9201.", _unit("EPSG:9201"), fails={_UNITS})
_case(
    "gmljp2/v1-unit/private-urn",
    "The unit is a URN outside OGC's namespace, as in the standard's example.",
    _unit("urn:x-si::uom:meter"),
    warns={_UNITS},
)
_case(
    "gmljp2/v1-unit/crs-as-unit",
    "The unit is a CRS, as in the standard's example.",
    _unit("urn:ogc:def:crs:EPSG:6.6:32612"),
    warns={_UNITS},
)

_case(
    "gmljp2/v1-packaging/bare-xml-box",
    "The GML is an XML box at the top level, with no label.",
    unwrapped,
    fails={_LABELS, _BOXES},
)
_case(
    "gmljp2/v1-packaging/xml-directly-in-outer-box",
    "gml.data holds an XML box without a label.",
    added_to("gml.data", BoxDraft("xml ", b"<note/>")),
    fails={_LABELS},
)
_case(
    "gmljp2/v1-packaging/no-rreq",
    "The brand is jp2 and nothing signals the GML, as in most real files.",
    together(boxes.branded("jp2 ", "jp2 "), boxes.removed("rreq")),
    warns={_LABELS},
)
_case(
    "gmljp2/v1-packaging/jp2-unlisted",
    "The file does not claim to be compatible with JP2.",
    boxes.branded("jpx ", "jpx "),
    warns={_LABELS},
)
_case(
    "gmljp2/v1-packaging/outer-label-in-capitals",
    "The outer label is GML.data.",
    relabelled("gml.data", "GML.data"),
    fails={_BOXES},
)
_case(
    "gmljp2/v1-packaging/label-used-twice",
    "Two boxes have the same label.",
    together(packed("note", "<a/>"), packed("note", "<b/>")),
    fails={_BOXES},
)
_case(
    "gmljp2/v1-packaging/inner-box-unlabelled",
    "An association box in gml.data has no label.",
    added_to("gml.data", BoxDraft("asoc", children=[BoxDraft("free"), BoxDraft("free")])),
    fails={_BOXES},
)
_case(
    "gmljp2/v1-packaging/dictionary-in-root",
    "The root instance holds a dictionary.",
    gml.before(
        "/*/gml:boundedBy",
        '<gml:metaDataProperty><gml:Dictionary gml:id="d"><gml:name>Units</gml:name></gml:Dictionary>'
        "</gml:metaDataProperty>",
    ),
    fails={_BOXES},
)

_case(
    "gmljp2/v1-references/counts-from-one",
    "The only codestream is named as number 1.",
    gml.text("//gml:fileName", "gmljp2://codestream/1"),
    fails={_URIS},
)
_case(
    "gmljp2/v1-references/no-codestream-number",
    "The URI has no codestream number.",
    gml.text("//gml:fileName", "gmljp2://codestream"),
    fails={_URIS},
    warns={_COVERAGE},
)
_case(
    "gmljp2/v1-references/no-such-box",
    "A unit is defined in a box that is not there.",
    _unit("gmljp2://xml/uom.xml#metre"),
    fails={_URIS},
)
_defined = declarer(GMLJP2_V1, **_V1 | {"spelling": "dictionary"})
_defined(
    "gmljp2/v1-references/relative",
    "A relative srsName names the dictionary's box.",
    srs_names("CRSDictionary.gml#crs{}"),
)
_defined(
    "gmljp2/v1-references/relative-to-nothing",
    "A relative srsName names a box that is not there.",
    srs_names("crs.gml#crs{}"),
    fails={_URIS},
)
_defined(
    "gmljp2/v1-dictionary/without-name",
    "The dictionary lacks the gml:name that its schema requires.",
    dictionary.removed("/*/gml:name"),
    fails={_XSD},
)
