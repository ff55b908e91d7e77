"""The ISO metadata: where it is, and what it holds."""

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.metadata import code, text
from gmljp2_generators.faults.boxes.editing import inserted
from gmljp2_generators.faults.editing import Change
from gmljp2_generators.faults.gml.editing import COVERAGE, EXAMPLE, GML, RECORD, packed
from gmljp2_generators.faults.gml.families import NORTH_UP, OGC_ONE, ONE

_DMF, _LOCATION, _ON_COVERAGE = "DGIWG-E.2.1", "DGIWG-E.1", "DGIWG-D.3"
_XSD = {"DGIWG-E.2.1-XSD", "OGC-08-085-XSD"}
_NEED_A_RECORD = {"DGIWG-A.3.1.7", _DMF, "DGIWG-E.2.1-XSD", "DGIWG-E.2.2"}
_NEED_THE_MARKING = {"DGIWG-A.3.1.8", "DGIWG-E.3"}
_ID = "gmd:identificationInfo/*"
_LINK = f'<gmlcov:metadata xlink:href="{EXAMPLE}/record.xml"/>'
_dublin_core = GML.replace(
    "//gmljp2:isoMetadata",
    '<gmljp2:dcMetadata><title xmlns="http://purl.org/dc/elements/1.1/">Scene</title></gmljp2:dcMetadata>',
)
_UNMARKED = ONE.where(classification="unclassified")
_IN_BOX = _UNMARKED.where(metadata="box")
_BESIDE = _UNMARKED.where(metadata="external")


def _instead(markup: str) -> Change:
    return GML.replace("//gmlcov:metadata", markup)


_UNMARKED.fault(
    "dgiwg/metadata/none",
    "The file has no metadata, inside or beside it.",
    GML.remove("//gmlcov:metadata"),
    fails={_LOCATION},
    warns={_ON_COVERAGE},
)
_UNMARKED.fault(
    "dgiwg/metadata/empty-property",
    "gmlcov:metadata is empty.",
    _instead("<gmlcov:metadata/>"),
    fails={_LOCATION, "OGC-08-085-14"},
    warns={_ON_COVERAGE},
)
_UNMARKED.fault(
    "dgiwg/metadata/on-a-server",
    "The metadata is behind a link, which is never fetched.",
    _instead(_LINK),
    unchecked={_LOCATION, *_NEED_A_RECORD, *_NEED_THE_MARKING},
    truth={"classification": None, "title": None},
)
_UNMARKED.fault("dgiwg/metadata/dublin-core", "The only metadata is Dublin Core.", _dublin_core, fails={_DMF})
_UNMARKED.fault(
    "dgiwg/metadata/in-extension",
    "The record stands in gmljp2:extension.",
    GML.append(COVERAGE, "<gmljp2:extension/>"),
    GML.move("//gmd:MD_Metadata", into="//gmljp2:extension"),
    GML.remove("//gmlcov:metadata"),
    fails={_LOCATION, "OGC-08-085-14"},
    warns={_ON_COVERAGE, "DGIWG-D.1.2"},
)
_UNMARKED.fault(
    "dgiwg/metadata/in-gml-namespace",
    "The property is gml:metadata.",
    GML.rename("//gmlcov:metadata", "gml:metadata"),
    fails={"OGC-08-085-14", "OGC-08-085-XSD"},
)
_UNMARKED.fault(
    "dgiwg/metadata/property-as-misspelt",
    "The property is gml:metadataProperty, as the profile misspells it.",
    GML.rename("//gml:metaDataProperty", "gml:metadataProperty"),
    fails={"OGC-08-085-XSD"},
    warns={"OGC-08-085-14"},
    silences={"OGC-08-085-4"},
    metadata="property",
)
for _name, _owner in (("coverage", f"{COVERAGE}/gml:boundedBy"), ("collection", "/*/gml:domainSet")):
    OGC_ONE.fault(
        f"gmljp2/metadata/property-on-{_name}",
        f"The {_name} has a gml:metaDataProperty.",
        GML.before(
            _owner,
            "<gml:metaDataProperty><gml:GenericMetaData>Flown at noon.</gml:GenericMetaData></gml:metaDataProperty>",
        ),
        fails={"OGC-08-085-4"},
    )


@_UNMARKED.fault("dgiwg/metadata/linked-box")
def linked_box(draft: Draft) -> None:
    """gmlcov:metadata links to a box that holds the record."""
    packed("record.xml", draft.records[0].to_bytes().decode())(draft)
    _instead('<gmlcov:metadata xlink:href="gmljp2://xml/record.xml"/>')(draft)


@_UNMARKED.fault("dgiwg/metadata/in-unlabelled-box", fails={_LOCATION}, warns={_ON_COVERAGE})
def in_unlabelled_box(draft: Draft) -> None:
    """The record is in an XML box at the top level, with no label."""
    inserted(BoxDraft("xml ", draft.records[0].to_bytes()))(draft)
    draft.gml.remove("//gmlcov:metadata")


_IN_BOX.fault(
    "dgiwg/metadata/box-cut-short",
    "The record in a box stops halfway, so what it says cannot be judged.",
    RECORD.in_bytes(lambda data: data[: len(data) // 2]),
    fails={"JP2-I.7.1"},
    classification="secret",
)
_UNMARKED.fault(
    "dgiwg/metadata/dublin-core-and-link",
    "Beside Dublin Core, a link leads to a record that is never fetched.",
    _dublin_core,
    GML.before("//gmlcov:metadata", _LINK),
    unchecked={*_NEED_A_RECORD, *_NEED_THE_MARKING},
    truth={"classification": None, "title": None},
)
ONE.fault(
    "dgiwg/metadata/classified-and-on-a-server",
    "The IPR box says secret, and the metadata is behind a link.",
    _instead(_LINK),
    unchecked={_LOCATION, "DGIWG-E.3", *_NEED_A_RECORD},
    truth={"title": None},
    classification="secret",
)


@_UNMARKED.fault("dgiwg/metadata/linked-file", warns={_ON_COVERAGE})
def linked_file(draft: Draft) -> None:
    """gmlcov:metadata links to a file beside the image."""
    name = f"{draft.scene.name}-record.xml"
    draft.beside[name] = draft.records[0].to_bytes()
    _instead(f'<gmlcov:metadata xlink:href="{name}"/>')(draft)


@_BESIDE.fault("dgiwg/metadata/found-by-name")
def found_by_name(draft: Draft) -> None:
    """No option names the record: it is NAME.xml beside the image, in UTF-16."""
    draft.companions.clear()
    draft.records[0].encoding = "UTF-16"


@_UNMARKED.fault("dgiwg/metadata/embedded-prevails")
def embedded_prevails(draft: Draft) -> None:
    """A record beside the file says secret, but the embedded one prevails."""
    draft.beside[f"{draft.scene.name}.xml"] = (
        draft.records[0].to_bytes().replace(b'"unclassified"', b'"secret"')
    )


@NORTH_UP.fault("dgiwg/metadata/boxes-out-of-order", fails={"DGIWG-6.6"}, images=2, metadata="box")
def boxes_out_of_order(draft: Draft) -> None:
    """The record of the second image comes first."""
    boxes = draft.boxes.labelled("iso19115.metadata").children
    boxes[1], boxes[2] = boxes[2], boxes[1]


_BESIDE.fault(
    "dgiwg/metadata/file-cut-short",
    "The record beside the file stops halfway.",
    RECORD.in_bytes(lambda data: data[: len(data) // 2]),
    fails={_LOCATION},
)
_BESIDE.fault(
    "dgiwg/metadata/file-without-record",
    "The file named as metadata holds no record.",
    RECORD.in_bytes(lambda _: b"<note/>"),
    fails={_LOCATION},
)

# The Core elements, and whether ISO 19139 itself requires them.
for _name, _path, _in_iso in (
    ("language", "gmd:language", False),
    ("character-set", "gmd:characterSet", False),
    ("resource-type", "gmd:hierarchyLevel", False),
    ("contact", "gmd:contact", True),
    ("date-stamp", "gmd:dateStamp", True),
    ("standard-name", "gmd:metadataStandardName", False),
    ("standard-version", "gmd:metadataStandardVersion", False),
    ("title", ".//gmd:title", True),
    ("reference-date", ".//gmd:CI_Citation/gmd:date", True),
    ("abstract", ".//gmd:abstract", True),
    ("resource-language", f"{_ID}/gmd:language", True),
    ("resource-character-set", f"{_ID}/gmd:characterSet", False),
    ("lineage", ".//gmd:lineage", False),
    ("format-name", ".//gmd:MD_Format/gmd:name", True),
    ("format-version", ".//gmd:MD_Format/gmd:version", True),
    ("extent", ".//gmd:extent", False),
    ("topic", ".//gmd:topicCategory", False),
):
    _UNMARKED.fault(
        f"dgiwg/dmf/no-{_name}",
        f"The record lacks its {_name.replace('-', ' ')}.",
        RECORD.remove(_path),
        fails={_DMF, *(_XSD if _in_iso else ())},
    )


def _coded(path: str, value: str) -> Change:
    return RECORD.attribute(f"{path}/*", "codeListValue", value)


_national = RECORD.text("gmd:metadataStandardName/*", "A national profile of ISO 19115")
for _name, _description, _change in (
    ("empty-abstract", "The abstract is empty.", RECORD.text(".//gmd:abstract/*", " ")),
    (
        "latin-1-character-set",
        "The record says that it is not UTF-8.",
        _coded("gmd:characterSet", "8859part1"),
    ),
    (
        "unknown-resource-type",
        "The resource is of a type that DMF lacks.",
        _coded("gmd:hierarchyLevel", "feature"),
    ),
    (
        "two-resource-types",
        "The record has two resource types.",
        RECORD.before("gmd:contact", code("hierarchyLevel", "MD_ScopeCode", "series")),
    ),
):
    _UNMARKED.fault(f"dgiwg/dmf/{_name}", _description, _change, fails={_DMF})
for _name, _description, _change in (
    (
        "tile-without-type-name",
        "A tile's record has no hierarchyLevelName.",
        _coded("gmd:hierarchyLevel", "tile"),
    ),
    ("no-creation-date", "The only date is that of publication.", _coded(".//gmd:dateType", "publication")),
    ("unknown-version", "DMF has no such version.", RECORD.text("gmd:metadataStandardVersion/*", "7")),
    ("national-profile", "The record follows a national profile.", _national),
):
    _UNMARKED.fault(f"dgiwg/dmf/{_name}", _description, _change, warns={_DMF})
_UNMARKED.fault(
    "dgiwg/dmf/tile-without-topic",
    "A tile needs no topic category.",
    _coded("gmd:hierarchyLevel", "tile"),
    RECORD.before("gmd:contact", text("hierarchyLevelName", "Tile")),
    RECORD.remove(".//gmd:topicCategory"),
)
_UNMARKED.fault(
    "dgiwg/dmf/version-1",
    "The record follows DMF 1.0.1.",
    RECORD.text("gmd:metadataStandardName/*", "urn:dgiwg:metadata:dmf:1.0:profile:core"),
    RECORD.text("gmd:metadataStandardVersion/*", "1.0.1"),
)
_UNMARKED.fault(
    "dgiwg/dmf/national-profile-without-lineage",
    "A national record lacks an element of DMF Core.",
    _national,
    RECORD.remove(".//gmd:lineage"),
    warns={_DMF},
)
_UNMARKED.fault(
    "dgiwg/dmf/date-in-words",
    "The date stamp is no date.",
    RECORD.text("gmd:dateStamp/*", "17 May 2024"),
    fails=_XSD,
)
_UNMARKED.fault(
    "dgiwg/dmf/extension-element",
    "The record has an element of DMF's extensions, whose schema is not at hand.",
    RECORD.before(
        ".//gmd:resourceConstraints",
        '<gmd:resourceConstraints><Releasability xmlns="urn:dgiwg:xmlns:dmf:2.0:iso-g1:egco"/>'
        "</gmd:resourceConstraints>",
    ),
    unchecked=_XSD,
)
_IN_BOX.fault(
    "dgiwg/dmf/imagery-record",
    "The record is a gmi:MI_Metadata of ISO 19115-2.",
    RECORD.in_bytes(
        lambda data: data.replace(
            b"<gmd:MD_Metadata", b'<gmi:MI_Metadata xmlns:gmi="http://www.isotc211.org/2005/gmi"'
        ).replace(b"</gmd:MD_Metadata", b"</gmi:MI_Metadata")
    ),
)
_IN_BOX.fault(
    "dgiwg/dmf/iso-19115-3",
    "The record is in the namespace of ISO 19115-3, whose schema is not at hand.",
    RECORD.in_bytes(
        lambda data: data.replace(
            b"http://www.isotc211.org/2005/gmd", b"http://standards.iso.org/iso/19115/-3/mdb/2.0"
        )
    ),
    warns={_DMF},
    unchecked={"DGIWG-E.2.1-XSD"},
)
_UNMARKED.fault(
    "dgiwg/dmf/named-by-abbreviation",
    "The record names its standard DMF, and lacks its lineage.",
    RECORD.text("gmd:metadataStandardName/*", "DMF"),
    RECORD.remove(".//gmd:lineage"),
    fails={_DMF},
)
_UNMARKED.fault(
    "dgiwg/dmf/extension-type",
    "A property has a type of DMF's extensions, whose schema is not at hand.",
    GML.in_bytes(
        lambda data: data.replace(
            b"<gmd:abstract>",
            b'<gmd:abstract xmlns:e="urn:dgiwg:xmlns:dmf:2.0:iso-g1:egco" xsi:type="e:Text">',
        )
    ),
    unchecked=_XSD,
)


@_UNMARKED.fault("dgiwg/metadata/unusable-beside-embedded", warns={_LOCATION})
def unusable_beside_embedded(draft: Draft) -> None:
    """The record beside the file stops halfway, but the embedded one prevails."""
    draft.beside[f"{draft.scene.name}.xml"] = draft.records[0].to_bytes()[:500]
