"""Coverages, envelopes and definitions that stand outside a member of the root instance."""

from copy import deepcopy

from gmljp2_generators.builders.box_draft import BoxDraft, labelled_xml
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.faults.editing import Change, XmlEditor
from gmljp2_generators.faults.gml.editing import COVERAGE, DICTIONARY, EXAMPLE, GML, RECORD
from gmljp2_generators.faults.gml.families import OGC_NORTH_UP, RECTIFIED
from gmljp2_generators.recipes.families import GMLJP2_V1
from gmljp2_generators.recipes.recipe import together
from gmljp2_generators.scenes.placement import RED_SEA_UTM

_V2 = OGC_NORTH_UP.where(metadata=None, opacity="none", width=24, height=16)
_V1 = GMLJP2_V1.where(**_V2.given).where(version="1.0")
_MEMBERS, _V1_GRID = "OGC-08-085-13", "OGC-05-047-7.2"
_LABEL = "coverage.gml"
_BOXED = XmlEditor[Draft](lambda draft: [draft.xml(_LABEL)])


def _copy(draft: Draft) -> XmlDraft:
    return XmlDraft(deepcopy(draft.gml.first(COVERAGE)), **draft.gml.namespaces)


def _copied_to_a_box(draft: Draft) -> None:
    draft.boxes.labelled("gml.data").children.append(labelled_xml(_LABEL, _copy(draft)))


def _member_at(href: str) -> Change:
    return together(GML.attribute(f"{COVERAGE}/..", "xlink:href", href), GML.remove(COVERAGE))


def _collection_envelope(lower: str, upper: str) -> Change:
    def change(draft: Draft) -> None:
        envelope = deepcopy(draft.gml.first(f"{COVERAGE}/gml:boundedBy"))
        envelope[0][0].text, envelope[0][1].text = lower, upper
        for old in draft.gml.find("/*/gml:boundedBy"):
            draft.gml.root.remove(old)
        draft.gml.root.insert(0, envelope)

    return change


for _stem, _family, _rule, _envelope_rule in (
    ("gmljp2/collection", _V2, _MEMBERS, "OGC-08-085-1"),
    ("gmljp2/v1-collection", _V1, _V1_GRID, _V1_GRID),
):
    _family.fault(
        f"{_stem}/coverage-repeated-in-a-box",
        "Another box holds a copy of the coverage, to which nothing links.",
        _copied_to_a_box,
        warns={_rule},
    )
    _family.fault(
        f"{_stem}/other-coverage-in-a-box",
        "Another box holds a second coverage of the codestream, with another origin.",
        _copied_to_a_box,
        _BOXED.text("//gml:pos", "46.5 9.5"),
        fails={_rule},
    )
    _family.fault(
        f"{_stem}/coverage-of-another-file",
        "Another box holds the coverage of a source image.",
        _copied_to_a_box,
        _BOXED.text("//gml:pos", "46.5 9.5"),
        _BOXED.text("//gml:fileName", f"{EXAMPLE}/source.jp2"),
    )
    _family.fault(
        f"{_stem}/wide-envelope",
        "The collection's envelope is much wider than its coverage.",
        _collection_envelope("45 8", "49 13"),
    )
    for _what, _description, _corners in (
        ("elsewhere", "lies far south of its coverage", ("41 8", "43 13")),
        ("upside-down", "has its northern edge in lowerCorner", ("49 8", "45 13")),
        ("of-one-coordinate", "has a single coordinate in each corner", ("45", "49")),
    ):
        _family.fault(
            f"{_stem}/envelope-{_what}",
            f"The collection's envelope {_description}.",
            _collection_envelope(*_corners),
            warns={_envelope_rule},
        )


_BY_ARRAY = _V2.where(grid="array")
_BY_ARRAY.fault(
    "gmljp2/collection/wide-envelope-around-an-array",
    "The collection's envelope is much wider than its coverage, whose grid lists its points.",
    _collection_envelope("45 8", "49 13"),
)
_BY_ARRAY.fault(
    "gmljp2/collection/envelope-beside-an-array",
    "The collection's envelope ends just south of its coverage, whose grid lists its points.",
    _collection_envelope("45 8", "47 13"),
    warns={"OGC-08-085-1"},
)


@_V2.fault("gmljp2/collection/other-coverage-outside-gml-data", fails={_MEMBERS})
def other_coverage_outside_gml_data(draft: Draft) -> None:
    """An XML box at the top level holds a second coverage of the codestream, in another CRS."""
    other = _copy(draft)
    other.set_attribute("//*[@srsName]", "srsName", "http://www.opengis.net/def/crs/EPSG/0/4230")
    draft.boxes.insert_after(draft.boxes.labelled("gml.data"), BoxDraft("xml ", other))


_V1.fault(
    "gmljp2/v1-collection/member-in-a-box",
    "The member links to its coverage in another box.",
    _copied_to_a_box,
    _member_at(f"gmljp2://xml/{_LABEL}#coverage0"),
    warns={_V1_GRID},
    misleading=True,  # OGC 05-047 8.3 lets a reader expect the coverage in the root instance
)
_V1.fault(
    "gmljp2/v1-collection/member-in-a-box-of-another-size",
    "The member links to a coverage in another box, whose grid is larger than the image.",
    _copied_to_a_box,
    _member_at(f"gmljp2://xml/{_LABEL}"),
    _BOXED.text("//gml:high", "99 99"),
    fails={_V1_GRID},
)
_V1.fault(
    "gmljp2/v1-collection/second-member-links-to-nothing",
    "A second member links to an id that the document lacks.",
    GML.append("/*", '<gml:featureMember xlink:href="#overview"/>'),
    fails={_V1_GRID},
)
_V1.fault(
    "gmljp2/v1-collection/member-on-a-server",
    "The only coverage is behind a link, which is never fetched.",
    _member_at(f"{EXAMPLE}/coverage.gml"),
    unchecked={_V1_GRID, "OGC-05-047-7.1", "OGC-05-047-7.7"},
    misleading=True,
)
_V2.fault(
    "gmljp2/collection/member-links-to-nothing",
    "A second member links to nothing, and this version's schema wants each member in place.",
    GML.append("/*", '<gmljp2:featureMember xlink:href="#overview"/>'),
    fails={_MEMBERS, "OGC-08-085-XSD"},
)

_V2.fault(
    "gmljp2/dictionary/crs-without-scope",
    "The CRS in the dictionary lacks the gml:scope that its schema requires.",
    DICTIONARY.remove("//gml:scope"),
    fails={"OGC-08-085-XSD"},
    spelling="dictionary",
    site=RED_SEA_UTM,
)

_UNIT = """<gml:BaseUnit gml:id="reflectance">
    <gml:identifier codeSpace="local">reflectance</gml:identifier>
    <gml:unitsSystem xlink:href="https://www.bipm.org/en/measurement-units"/></gml:BaseUnit>"""
RECTIFIED.fault(
    "dgiwg/metadata/unit-defined-in-place",
    "The record defines the unit of a band where it uses it, which makes no dictionary.",
    RECORD.before(
        "gmd:distributionInfo",
        f"""<gmd:contentInfo><gmd:MD_CoverageDescription>
          <gmd:attributeDescription><gco:RecordType>Reflectance</gco:RecordType></gmd:attributeDescription>
          <gmd:contentType><gmd:MD_CoverageContentTypeCode codeListValue="image"
            codeList="http://standards.iso.org/iso/19139/resources/gmxCodelists.xml#MD_CoverageContentTypeCode"/>
          </gmd:contentType>
          <gmd:dimension><gmd:MD_Band><gmd:units>{_UNIT}</gmd:units></gmd:MD_Band></gmd:dimension>
        </gmd:MD_CoverageDescription></gmd:contentInfo>""",
    ),
)
_V2.fault(
    "gmljp2/packaging/unit-in-an-extension",
    "The root instance defines a unit outside any record.",
    GML.append("/*", f"<gmljp2:extension>{_UNIT}</gmljp2:extension>"),
    fails={"OGC-08-085-22"},
)
