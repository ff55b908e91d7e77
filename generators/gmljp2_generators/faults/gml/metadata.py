"""The ISO metadata: where it is, and what it holds."""

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.metadata import code, text
from gmljp2_generators.faults.boxes.editing import inserted
from gmljp2_generators.faults.declaring import Change, declarer, together
from gmljp2_generators.faults.gml.editing import COVERAGE, EXAMPLE, NORTH_UP, ONE, gml, packed, record, varied
from gmljp2_generators.recipes.families import DGIWG, GMLJP2

_DMF, _LOCATION, _ON_COVERAGE = "DGIWG-E.2.1", "DGIWG-E.1", "DGIWG-D.3"
_XSD = {"DGIWG-E.2.1-XSD", "OGC-08-085-XSD"}
_NEED_A_RECORD = {"DGIWG-A.3.1.7", _DMF, "DGIWG-E.2.1-XSD", "DGIWG-E.2.2"}
_NEED_THE_MARKING = {"DGIWG-A.3.1.8", "DGIWG-E.3"}
_UNMARKED = {**ONE, "classification": "unclassified"}
_ID = "gmd:identificationInfo/*"
_LINK = f'<gmlcov:metadata xlink:href="{EXAMPLE}/record.xml"/>'
_dublin_core = gml.replaced(
    "//gmljp2:isoMetadata",
    '<gmljp2:dcMetadata><title xmlns="http://purl.org/dc/elements/1.1/">Scene</title></gmljp2:dcMetadata>',
)
_case = declarer(DGIWG, **_UNMARKED)


def _instead(markup: str) -> Change:
    return gml.replaced("//gmlcov:metadata", markup)


_case(
    "dgiwg/metadata/none",
    "The file has no metadata, inside or beside it.",
    gml.removed("//gmlcov:metadata"),
    fails={_LOCATION},
    warns={_ON_COVERAGE},
)
_case(
    "dgiwg/metadata/empty-property",
    "gmlcov:metadata is empty.",
    _instead("<gmlcov:metadata/>"),
    fails={_LOCATION, "OGC-08-085-14"},
    warns={_ON_COVERAGE},
)
_case(
    "dgiwg/metadata/on-a-server",
    "The metadata is behind a link, which is never fetched.",
    _instead(_LINK),
    unchecked={_LOCATION, *_NEED_A_RECORD, *_NEED_THE_MARKING},
    truth={"classification": None, "title": None},
)
_case(
    "dgiwg/metadata/dublin-core",
    "The only metadata is Dublin Core.",
    _dublin_core,
    fails={_DMF},
)
_case(
    "dgiwg/metadata/in-extension",
    "The record stands in gmljp2:extension.",
    together(
        gml.appended(COVERAGE, "<gmljp2:extension/>"),
        gml.moved("//gmd:MD_Metadata", into="//gmljp2:extension"),
        gml.removed("//gmlcov:metadata"),
    ),
    fails={_LOCATION, "OGC-08-085-14"},
    warns={_ON_COVERAGE, "DGIWG-D.1.2"},
)
_case(
    "dgiwg/metadata/in-gml-namespace",
    "The property is gml:metadata.",
    gml.renamed("//gmlcov:metadata", "gml:metadata"),
    fails={"OGC-08-085-14", "OGC-08-085-XSD"},
)
declarer(DGIWG, **_UNMARKED | {"metadata": "property"})(
    "dgiwg/metadata/property-as-misspelt",
    "The property is gml:metadataProperty, as the profile misspells it.",
    gml.renamed("//gml:metaDataProperty", "gml:metadataProperty"),
    fails={"OGC-08-085-XSD"},
    warns={"OGC-08-085-14"},
    mends={"OGC-08-085-4"},
)
for _name, _owner in (("coverage", f"{COVERAGE}/gml:boundedBy"), ("collection", "/*/gml:domainSet")):
    declarer(GMLJP2, **ONE)(
        f"gmljp2/metadata/property-on-{_name}",
        f"The {_name} has a gml:metaDataProperty.",
        gml.before(
            _owner,
            "<gml:metaDataProperty><gml:GenericMetaData>Flown at noon.</gml:GenericMetaData></gml:metaDataProperty>",
        ),
        fails={"OGC-08-085-4"},
    )


@DGIWG.fault("dgiwg/metadata/linked-box", **_UNMARKED)
def linked_box(draft: Draft) -> None:
    """gmlcov:metadata links to a box that holds the record."""
    packed("record.xml", draft.records[0].to_bytes().decode())(draft)
    _instead('<gmlcov:metadata xlink:href="gmljp2://xml/record.xml"/>')(draft)


@DGIWG.fault("dgiwg/metadata/in-unlabelled-box", fails={_LOCATION}, warns={_ON_COVERAGE}, **_UNMARKED)
def in_unlabelled_box(draft: Draft) -> None:
    """The record is in an XML box at the top level, with no label."""
    inserted(BoxDraft("xml ", draft.records[0].to_bytes()))(draft)
    draft.gml.remove("//gmlcov:metadata")


declarer(DGIWG, **ONE | {"metadata": "box", "classification": "secret"})(
    "dgiwg/metadata/box-cut-short",
    "The record in a box stops halfway, so what it says cannot be judged.",
    record.in_bytes(lambda data: data[: len(data) // 2]),
    fails={"JP2-I.7.1"},
)
_case(
    "dgiwg/metadata/dublin-core-and-link",
    "Beside Dublin Core, a link leads to a record that is never fetched.",
    together(_dublin_core, gml.before("//gmlcov:metadata", _LINK)),
    unchecked={*_NEED_A_RECORD, *_NEED_THE_MARKING},
    truth={"classification": None, "title": None},
)
declarer(DGIWG, **ONE | {"classification": "secret"})(
    "dgiwg/metadata/classified-and-on-a-server",
    "The IPR box says secret, and the metadata is behind a link.",
    _instead(_LINK),
    unchecked={_LOCATION, "DGIWG-E.3", *_NEED_A_RECORD},
    truth={"title": None},
)


@DGIWG.fault("dgiwg/metadata/linked-file", warns={_ON_COVERAGE}, **_UNMARKED)
def linked_file(draft: Draft) -> None:
    """gmlcov:metadata links to a file beside the image."""
    name = f"{draft.scene.name}-record.xml"
    draft.beside[name] = draft.records[0].to_bytes()
    _instead(f'<gmlcov:metadata xlink:href="{name}"/>')(draft)


@DGIWG.fault("dgiwg/metadata/found-by-name", **varied(_UNMARKED, metadata="external"))
def found_by_name(draft: Draft) -> None:
    """No option names the record: it is NAME.xml beside the image, in UTF-16."""
    draft.companions.clear()
    draft.records[0].encoding = "UTF-16"


@DGIWG.fault("dgiwg/metadata/embedded-prevails", **_UNMARKED)
def embedded_prevails(draft: Draft) -> None:
    """A record beside the file says secret, but the embedded one prevails."""
    draft.beside[f"{draft.scene.name}.xml"] = (
        draft.records[0].to_bytes().replace(b'"unclassified"', b'"secret"')
    )


@DGIWG.fault(
    "dgiwg/metadata/boxes-out-of-order", fails={"DGIWG-6.6"}, **varied(NORTH_UP, metadata="box", images=2)
)
def boxes_out_of_order(draft: Draft) -> None:
    """The record of the second image comes first."""
    boxes = draft.boxes.labelled("iso19115.metadata").children
    boxes[1], boxes[2] = boxes[2], boxes[1]


_beside = declarer(DGIWG, fails={_LOCATION}, **_UNMARKED | {"metadata": "external"})
_beside(
    "dgiwg/metadata/file-cut-short",
    "The record beside the file stops halfway.",
    record.in_bytes(lambda data: data[: len(data) // 2]),
)
_beside(
    "dgiwg/metadata/file-without-record",
    "The file named as metadata holds no record.",
    record.in_bytes(lambda _: b"<note/>"),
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
    _case(
        f"dgiwg/dmf/no-{_name}",
        f"The record lacks its {_name.replace('-', ' ')}.",
        record.removed(_path),
        fails={_DMF, *(_XSD if _in_iso else ())},
    )


def _coded(path: str, value: str) -> Change:
    return record.attribute(f"{path}/*", "codeListValue", value)


_national = record.text("gmd:metadataStandardName/*", "A national profile of ISO 19115")
_case(
    "dgiwg/dmf/empty-abstract", "The abstract is empty.", record.text(".//gmd:abstract/*", " "), fails={_DMF}
)
_case(
    "dgiwg/dmf/latin-1-character-set",
    "The record says that it is not UTF-8.",
    _coded("gmd:characterSet", "8859part1"),
    fails={_DMF},
)
_case(
    "dgiwg/dmf/unknown-resource-type",
    "The resource is of a type that DMF lacks.",
    _coded("gmd:hierarchyLevel", "feature"),
    fails={_DMF},
)
_case(
    "dgiwg/dmf/two-resource-types",
    "The record has two resource types.",
    record.before("gmd:contact", code("hierarchyLevel", "MD_ScopeCode", "series")),
    fails={_DMF},
)
_case(
    "dgiwg/dmf/tile-without-type-name",
    "A tile's record has no hierarchyLevelName.",
    _coded("gmd:hierarchyLevel", "tile"),
    warns={_DMF},
)
_case(
    "dgiwg/dmf/tile-without-topic",
    "A tile needs no topic category.",
    together(
        _coded("gmd:hierarchyLevel", "tile"),
        record.before("gmd:contact", text("hierarchyLevelName", "Tile")),
        record.removed(".//gmd:topicCategory"),
    ),
)
_case(
    "dgiwg/dmf/no-creation-date",
    "The only date is that of publication.",
    _coded(".//gmd:dateType", "publication"),
    warns={_DMF},
)
_case(
    "dgiwg/dmf/version-1",
    "The record follows DMF 1.0.1.",
    together(
        record.text("gmd:metadataStandardName/*", "urn:dgiwg:metadata:dmf:1.0:profile:core"),
        record.text("gmd:metadataStandardVersion/*", "1.0.1"),
    ),
)
_case(
    "dgiwg/dmf/unknown-version",
    "DMF has no such version.",
    record.text("gmd:metadataStandardVersion/*", "7"),
    warns={_DMF},
)
_case("dgiwg/dmf/national-profile", "The record follows a national profile.", _national, warns={_DMF})
_case(
    "dgiwg/dmf/national-profile-without-lineage",
    "A national record lacks an element of DMF Core.",
    together(_national, record.removed(".//gmd:lineage")),
    warns={_DMF},
)
_case(
    "dgiwg/dmf/date-in-words",
    "The date stamp is no date.",
    record.text("gmd:dateStamp/*", "17 May 2024"),
    fails=_XSD,
)
_case(
    "dgiwg/dmf/extension-element",
    "The record has an element of DMF's extensions, whose schema is not at hand.",
    record.before(
        ".//gmd:resourceConstraints",
        '<gmd:resourceConstraints><Releasability xmlns="urn:dgiwg:xmlns:dmf:2.0:iso-g1:egco"/>'
        "</gmd:resourceConstraints>",
    ),
    unchecked=_XSD,
)
_in_box = declarer(DGIWG, **_UNMARKED | {"metadata": "box"})
_in_box(
    "dgiwg/dmf/imagery-record",
    "The record is a gmi:MI_Metadata of ISO 19115-2.",
    record.in_bytes(
        lambda data: data.replace(
            b"<gmd:MD_Metadata", b'<gmi:MI_Metadata xmlns:gmi="http://www.isotc211.org/2005/gmi"'
        ).replace(b"</gmd:MD_Metadata", b"</gmi:MI_Metadata")
    ),
)
_in_box(
    "dgiwg/dmf/iso-19115-3",
    "The record is in the namespace of ISO 19115-3, whose schema is not at hand.",
    record.in_bytes(
        lambda data: data.replace(
            b"http://www.isotc211.org/2005/gmd", b"http://standards.iso.org/iso/19115/-3/mdb/2.0"
        )
    ),
    warns={_DMF},
    unchecked={"DGIWG-E.2.1-XSD"},
)
_case(
    "dgiwg/dmf/named-by-abbreviation",
    "The record names its standard DMF, and lacks its lineage.",
    together(record.text("gmd:metadataStandardName/*", "DMF"), record.removed(".//gmd:lineage")),
    fails={_DMF},
)
_case(
    "dgiwg/dmf/extension-type",
    "A property has a type of DMF's extensions, whose schema is not at hand.",
    gml.in_bytes(
        lambda data: data.replace(
            b"<gmd:abstract>",
            b'<gmd:abstract xmlns:e="urn:dgiwg:xmlns:dmf:2.0:iso-g1:egco" xsi:type="e:Text">',
        )
    ),
    unchecked=_XSD,
)


@DGIWG.fault("dgiwg/metadata/unusable-beside-embedded", warns={_LOCATION}, **_UNMARKED)
def unusable_beside_embedded(draft: Draft) -> None:
    """The record beside the file stops halfway, but the embedded one prevails."""
    draft.beside[f"{draft.scene.name}.xml"] = draft.records[0].to_bytes()[:500]
