"""Features, annotations, styles and embedded schemas, and the references to them."""

from gmljp2_generators.faults.editing import Change
from gmljp2_generators.faults.gml.editing import COVERAGE, EXAMPLE, GML, packed, schema_location
from gmljp2_generators.faults.gml.families import OGC_ONE, ONE
from gmljp2_generators.recipes.recipe import together

_XSD = "OGC-08-085-XSD"
_SURVEY = f'xmlns:survey="{EXAMPLE}"'
_BRIDGE = f'<survey:Bridge {_SURVEY} gml:id="bridge"/>'
_PLACEMARK = '<Placemark xmlns="http://www.opengis.net/kml/2.2"><name>Bridge</name></Placemark>'
_STYLE = '<StyledLayerDescriptor xmlns="http://www.opengis.net/sld" version="1.1.0"/>'
_SYMBOL = '<FeatureTypeStyle xmlns="http://www.opengis.net/se"><svg xmlns="http://www.w3.org/2000/svg"/></FeatureTypeStyle>'


def _schema(content: str = "", namespace: str = EXAMPLE) -> str:
    return f"""<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:gml="http://www.opengis.net/gml/3.2"
    targetNamespace="{namespace}" elementFormDefault="qualified">
 <import namespace="http://www.opengis.net/gml/3.2" schemaLocation="http://schemas.opengis.net/gml/3.2.1/gml.xsd"/>
 {content}<element name="Bridge" substitutionGroup="gml:AbstractFeature">
  <complexType><complexContent><extension base="gml:AbstractFeatureType"/></complexContent></complexType>
 </element>
</schema>"""


_listed = schema_location(EXAMPLE, "gmljp2://xml/survey.xsd")
_with_schema = together(packed("survey.xsd", _schema()), _listed)


def _shared(content: str, after: str = "") -> Change:
    features = f'<gmljp2:GMLJP2Features gml:id="features"><gmljp2:feature>{content}</gmljp2:feature>{after}'
    member = f"<gmljp2:featureMember>{features}</gmljp2:GMLJP2Features></gmljp2:featureMember>"
    return together(_with_schema, GML.append("/*", member))


def _in(owner: str, holder: str, content: str) -> Change:
    return GML.append(owner, f"<gmljp2:{holder}>{content}</gmljp2:{holder}>")


OGC_ONE.fault(
    "gmljp2/features/shared", "A feature for all codestreams, with its schema in a box.", _shared(_BRIDGE)
)
OGC_ONE.fault(
    "gmljp2/features/of-a-coverage",
    "A feature of one coverage.",
    _with_schema,
    _in(COVERAGE, "feature", _BRIDGE),
)
OGC_ONE.fault(
    "gmljp2/features/schema-not-at-hand",
    "A feature whose schema is on a server.",
    _in(COVERAGE, "feature", _BRIDGE),
    unchecked={_XSD},
)
OGC_ONE.fault(
    "gmljp2/features/not-in-the-schema",
    "The embedded schema has no such feature.",
    _shared(_BRIDGE.replace("Bridge", "Tunnel")),
    fails={_XSD},
)
OGC_ONE.fault(
    "gmljp2/features/shared-without-id",
    "A shared feature has no gml:id.",
    _shared(f"<survey:Bridge {_SURVEY}/>"),
    fails={"OGC-08-085-5"},
)
OGC_ONE.fault(
    "gmljp2/features/shared-in-no-namespace",
    "A shared feature is in no namespace.",
    _shared('<Bridge gml:id="bridge"/>'),
    fails={"OGC-08-085-5", _XSD},
)

_OLD_BRIDGE = f'<survey:Bridge {_SURVEY} xmlns:old="http://www.opengis.net/gml" old:id="bridge"/>'
OGC_ONE.fault(
    "gmljp2/features/shared-in-gml-3-1",
    "A shared feature is GML 3.1.",
    _shared(_OLD_BRIDGE),
    fails={"OGC-08-085-5", _XSD},
)
OGC_ONE.fault(
    "gmljp2/features/of-a-coverage-in-gml-3-1",
    "A coverage's feature is GML 3.1.",
    _with_schema,
    _in(COVERAGE, "feature", _OLD_BRIDGE),
    fails={"OGC-08-085-15", _XSD},
)
OGC_ONE.fault(
    "gmljp2/features/directly-in-member",
    "A feature is a member of the collection.",
    _with_schema,
    _in("/*", "featureMember", _BRIDGE),
    fails={"OGC-08-085-15", _XSD},
)
OGC_ONE.fault(
    "gmljp2/features/on-the-collection",
    "The collection has a gmljp2:feature.",
    _with_schema,
    _in("/*", "feature", _BRIDGE),
    fails={"OGC-08-085-15", _XSD},
)
OGC_ONE.fault(
    "gmljp2/features/coverage-as-feature",
    "gmljp2:feature holds a coverage.",
    _in(COVERAGE, "feature", '<gmljp2:GMLJP2GridCoverage gml:id="inner"/>'),
    fails={"OGC-08-085-15", _XSD},
)

ONE.fault(
    "dgiwg/contents/features",
    "The root instance holds features, which OGC allows and DGIWG does not.",
    _shared(_BRIDGE),
    fails={"DGIWG-D.1.2"},
)
ONE.fault(
    "dgiwg/contents/extension",
    "The root instance holds an extension.",
    _in("/*", "extension", f"<survey:Note {_SURVEY}/>"),
    warns={"DGIWG-D.1.2"},
)
ONE.fault(
    "dgiwg/contents/annotation-and-style",
    "A coverage has an annotation and a style.",
    _in(COVERAGE, "annotation", _PLACEMARK),
    _in(COVERAGE, "style", _STYLE),
)

OGC_ONE.fault(
    "gmljp2/annotation/on-the-collection",
    "The collection has an annotation.",
    _in("/*", "annotation", _PLACEMARK),
    fails={"OGC-08-085-16", _XSD},
)
OGC_ONE.fault(
    "gmljp2/annotation/as-feature",
    "A KML placemark stands in gmljp2:feature.",
    _in(COVERAGE, "feature", _PLACEMARK),
    fails={"OGC-08-085-16"},
)
OGC_ONE.fault(
    "gmljp2/annotation/in-extension",
    "A KML placemark stands in gmljp2:extension.",
    _in(COVERAGE, "extension", _PLACEMARK),
    warns={"OGC-08-085-16"},
)

OGC_ONE.fault(
    "gmljp2/style/with-svg-symbol",
    "A feature's own style has a symbol in SVG, which is no annotation.",
    _in(
        COVERAGE,
        "feature",
        f'<survey:Bridge {_SURVEY} gml:id="bridge"><survey:look>{_SYMBOL}</survey:look></survey:Bridge>',
    ),
    unchecked={_XSD},
)
OGC_ONE.fault("gmljp2/style/on-the-collection", "The collection has a style.", _in("/*", "style", _STYLE))
OGC_ONE.fault(
    "gmljp2/style/of-shared-features",
    "GMLJP2Features has a style, as the schema allows.",
    _shared(_BRIDGE, f"<gmljp2:style>{_STYLE}</gmljp2:style>"),
)
OGC_ONE.fault(
    "gmljp2/style/in-extension",
    "A style stands in gmljp2:extension.",
    _in("/*", "extension", _STYLE),
    fails={"OGC-08-085-17"},
)
OGC_ONE.fault(
    "gmljp2/style/as-annotation",
    "A style stands in gmljp2:annotation.",
    _in(COVERAGE, "annotation", _STYLE),
    fails={"OGC-08-085-17"},
)
OGC_ONE.fault(
    "gmljp2/style/in-a-member",
    "A featureMember has a style.",
    _in("//gmljp2:featureMember", "style", _STYLE),
    fails={"OGC-08-085-17", "OGC-08-085-15", _XSD},
)

OGC_ONE.fault(
    "gmljp2/schemas/no-location",
    "A schema is embedded, but the GML has no schemaLocation.",
    packed("survey.xsd", _schema()),
    GML.attribute("/*", "xsi:schemaLocation", None),
    fails={"OGC-08-085-25"},
)
OGC_ONE.fault(
    "gmljp2/schemas/none-and-no-location",
    "Without embedded schemas, schemaLocation may be left out.",
    GML.attribute("/*", "xsi:schemaLocation", None),
)
OGC_ONE.fault(
    "gmljp2/schemas/other-namespace",
    "The embedded schema defines another namespace than it is listed for.",
    packed("survey.xsd", _schema(namespace=f"{EXAMPLE}/2")),
    _listed,
    fails={"OGC-08-085-26"},
)
OGC_ONE.fault(
    "gmljp2/schemas/not-a-schema",
    "The box survey.xsd holds no schema.",
    packed("survey.xsd", "<note/>"),
    _listed,
    fails={"OGC-08-085-26"},
)
OGC_ONE.fault(
    "gmljp2/schemas/include-missing",
    "The embedded schema includes a box that is not there.",
    packed("survey.xsd", _schema('<include schemaLocation="gmljp2://xml/types.xsd"/>')),
    _listed,
    fails={"OGC-08-085-26"},
)
OGC_ONE.fault(
    "gmljp2/schemas/box-missing",
    "schemaLocation names a box that is not there.",
    _listed,
    fails={"OGC-08-085-29"},
)
OGC_ONE.fault(
    "gmljp2/schemas/relative-to-box",
    "schemaLocation names a box as version 1.0 would.",
    packed("survey.xsd", _schema()),
    schema_location(EXAMPLE, "survey.xsd"),
    fails={"OGC-08-085-29"},
)
OGC_ONE.fault(
    "gmljp2/schemas/beside-the-file",
    "schemaLocation names a file beside the image.",
    schema_location(EXAMPLE, "schemas/survey.xsd"),
)
OGC_ONE.fault(
    "gmljp2/schemas/file-url",
    "schemaLocation names a file on its author's disk.",
    schema_location(EXAMPLE, "file:///D:/survey.xsd"),
    fails={"OGC-08-085-27"},
)
OGC_ONE.fault(
    "gmljp2/schemas/location-unpaired",
    "schemaLocation ends in a namespace without a location.",
    schema_location(EXAMPLE, ""),
    fails={"OGC-08-085-24"},
)


def _style_at(href: str) -> Change:
    return GML.append("/*", f'<gmljp2:style xlink:href="{href}">{_STYLE}</gmljp2:style>')


for _name, _description, _href, _rule in (
    ("with-space", "A link has a space in it.", f"{EXAMPLE}/night style.sld", "OGC-08-085-24"),
    ("ftp", "A link is to an FTP server.", "ftp://example.org/night.sld", "OGC-08-085-27"),
    ("absolute-path", "A link is an absolute path.", "/styles/night.sld", "OGC-08-085-27"),
    ("unknown-resource-type", "A gmljp2 URI has the type style.", "gmljp2://style/night", "OGC-08-085-28"),
):
    OGC_ONE.fault(f"gmljp2/references/{_name}", _description, _style_at(_href), fails={_rule})
OGC_ONE.fault(
    "gmljp2/references/encoded-label",
    "A link names a box whose label has a space.",
    packed("night style", _STYLE),
    _style_at("gmljp2://xml/night%20style"),
)

OGC_ONE.fault(
    "gmljp2/schemas/simple-features-level",
    "The embedded schema imports the simple features profile for an annotation, as GDAL's schemas do.",
    packed(
        "survey.xsd",
        _schema(
            '<import namespace="http://www.opengis.net/gmlsf/2.0"'
            ' schemaLocation="http://schemas.opengis.net/gmlsfProfile/2.0/gmlsfLevels.xsd"/>'
        ),
    ),
    _listed,
    _in(COVERAGE, "feature", _BRIDGE),
)
OGC_ONE.fault(
    "gmljp2/schemas/cut-short",
    "The embedded schema stops halfway, so nothing can be held to it.",
    packed("survey.xsd", _schema()[:200]),
    _listed,
    fails={"JP2-I.7.1"},
    unchecked={"OGC-08-085-26", _XSD},
)
