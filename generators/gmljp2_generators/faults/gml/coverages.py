"""The collection, its coverages, their range sets and their range types."""

from copy import deepcopy

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.gml import NIL_MISSING, nil_values
from gmljp2_generators.faults.declaring import Change, declarer, together
from gmljp2_generators.faults.gml.editing import COVERAGE, GRID, ONE, RECTIFIED, gml, varied
from gmljp2_generators.recipes.families import DGIWG, GMLJP2

_XSD = "OGC-08-085-XSD"
_COUNT = {"OGC-08-085-13", "DGIWG-D.2"}
_RANGE = {"OGC-08-085-18", "DGIWG-D.2.2.2"}
_TWO = {**ONE, "images": 2, "metadata": "collection"}
_case = declarer(DGIWG, **ONE)

for _name, _description, _change, _more in (
    (
        "domain-not-marked",
        "domainSet lacks its nilReason",
        gml.attribute("/*/gml:domainSet", "nilReason", None),
        (),
    ),
    (
        "range-parameters-unknown",
        "rangeParameters is unknown",
        gml.attribute("/*/gml:rangeSet//gml:rangeParameters", "nilReason", "unknown"),
        (),
    ),
    ("tuple-list-zero", "tuple list is 0", gml.text("//gml:doubleOrNilReasonTupleList", "0"), ()),
    (
        "field-renamed",
        "field is not named Collection",
        gml.attribute("/*/gmlcov:rangeType//swe:field", "name", "All"),
        (),
    ),
    ("no-range-type", "rangeType is missing", gml.removed("/*/gmlcov:rangeType"), (_XSD,)),
):
    _case(
        f"dgiwg/collection/{_name}",
        f"The collection's {_description}.",
        _change,
        fails={"OGC-08-085-12", *_more},
    )
declarer(GMLJP2, **ONE | {"version": "2.0"})(
    "gmljp2/collection/bare-placeholder-in-2-0",
    "The first edition of 2.0 did not fix the placeholders.",
    gml.attribute("/*/gml:domainSet", "nilReason", None),
    warns={"OGC-08-085-12"},
)
_case(
    "dgiwg/collection/space-in-id",
    "The gml:id has a space, as in the profile's examples.",
    gml.attribute("/*", "gml:id", "JPEG 2000_0"),
    fails={_XSD},
)
_case(
    "dgiwg/collection/unknown-version",
    "The namespace is that of no version of GMLJP2.",
    gml.in_bytes(lambda data: data.replace(b"opengis.net/gmljp2/2.1", b"opengis.net/gmljp2/2.2")),
    fails={"OGC-08-085-12", "DGIWG-D.2.1", _XSD},
)
declarer(DGIWG, **ONE | {"version": "1.0"})(
    "dgiwg/collection/version-1-0",
    "The file is GMLJP2 1.0, which GDAL writes by default.",
    gml.attribute("/*", "gml:id", "collection"),
    fails={"DGIWG-D.2.1"},
)


@DGIWG.fault("dgiwg/collection/coverage-as-root", fails={"OGC-08-085-12", "DGIWG-D.2.1"}, **ONE)
def coverage_as_root(draft: Draft) -> None:
    """The root element is the coverage itself."""
    draft.gml.root = deepcopy(draft.gml.first(COVERAGE))


@DGIWG.fault("dgiwg/coverage/two-for-a-codestream", fails=_COUNT, **varied(RECTIFIED, metadata="collection"))
def two_for_a_codestream(draft: Draft) -> None:
    """A second coverage describes the only codestream."""
    member = deepcopy(draft.gml.first("//gmljp2:featureMember"))
    for element in member.iter():
        if identifier := element.get(draft.gml.qualified("gml:id")):
            element.set(draft.gml.qualified("gml:id"), f"{identifier}again")
    draft.gml.root.append(member)


@DGIWG.fault("dgiwg/coverage/out-of-order", fails={"DGIWG-6.6"}, **_TWO)
def out_of_order(draft: Draft) -> None:
    """The coverage of the second codestream comes first."""
    draft.gml.root.append(draft.gml.first("//gmljp2:featureMember"))


_two = declarer(DGIWG, **_TWO)
_two(
    "dgiwg/coverage/none-for-a-codestream",
    "The second codestream has no coverage.",
    gml.removed("//gmljp2:featureMember[2]"),
    fails=_COUNT,
)
declarer(DGIWG, **_TWO | {"grid": "sensor-model"})(
    "dgiwg/coverage/both-name-the-first-codestream",
    "Both coverages name codestream 0.",
    gml.text("//gml:fileName", "gmljp2://codestream/0"),
    fails={*_COUNT, "OGC-08-085-2", "DGIWG-A.3.1.6", "DGIWG-D.2.3.1.2"},
)
_two(
    "dgiwg/coverage/two-in-one-member",
    "One featureMember holds both coverages.",
    together(
        gml.moved("//gmljp2:featureMember[2]/*", into="//gmljp2:featureMember[1]"),
        gml.removed("//gmljp2:featureMember[2]"),
    ),
    fails={"OGC-08-085-13"},
)
declarer(DGIWG, **ONE | {"opacity": "codestream"})(
    "dgiwg/coverage/none-for-opacity",
    "The codestream that holds only opacity has no coverage.",
    gml.removed("//gmljp2:featureMember[2]"),
    warns=_COUNT,
    misleading=True,
)
declarer(DGIWG, **ONE | {"metadata": "collection"})(
    "dgiwg/coverage/none-at-all",
    "The collection has no members.",
    gml.removed("//gmljp2:featureMember"),
    fails={*_COUNT, "DGIWG-D.1.2", _XSD},
)
_plain_grid = together(
    gml.removed("//gml:origin | //gml:offsetVector"),
    gml.renamed(GRID, "gml:Grid"),
    gml.renamed(COVERAGE, "gmljp2:GMLJP2GridCoverage"),
)
declarer(DGIWG, **RECTIFIED)(
    "dgiwg/coverage/plain-grid",
    "A GMLJP2GridCoverage, which is not georeferenced.",
    _plain_grid,
    fails={"DGIWG-D.2.1"},
)
declarer(GMLJP2, **RECTIFIED)(
    "gmljp2/coverage/plain-grid",
    "A GMLJP2GridCoverage, which is not georeferenced.",
    _plain_grid,
    misleading=True,
)
declarer(DGIWG, **RECTIFIED)(
    "dgiwg/coverage/gmlcov-type",
    "The member is a gmlcov:RectifiedGridCoverage, not GMLJP2's own type.",
    gml.renamed(COVERAGE, "gmlcov:RectifiedGridCoverage"),
    fails={"OGC-08-085-13", "DGIWG-D.2.1", _XSD},
)
_case(
    "dgiwg/coverage/empty-domain",
    "The coverage's domainSet is empty.",
    gml.removed(GRID),
    fails={"OGC-08-085-13"},
)
_case(
    "dgiwg/coverage/unknown-element",
    "The coverage has a misspelt element.",
    gml.before(f"{COVERAGE}/gml:boundedBy", "<gml:descripton/>"),
    fails={_XSD},
)

_case(
    "dgiwg/range-set/absent",
    "The coverage has no rangeSet.",
    gml.removed(f"{COVERAGE}/gml:rangeSet"),
    fails={*_RANGE, "OGC-08-085-13", _XSD},
)
_case(
    "dgiwg/range-set/data-block",
    "The range is a gml:DataBlock.",
    gml.replaced("//gml:File", "<gml:DataBlock><gml:rangeParameters/><gml:tupleList/></gml:DataBlock>"),
    fails=_RANGE,
)
_case(
    "dgiwg/range-set/no-parameters",
    "gml:File has no rangeParameters.",
    gml.removed("//gml:File/gml:rangeParameters"),
    fails={"DGIWG-D.2.2.2", _XSD},
)
_case(
    "dgiwg/range-set/no-file-name",
    "gml:File has no fileName.",
    gml.removed("//gml:fileName"),
    fails={*_RANGE, _XSD},
)
_case(
    "dgiwg/range-set/no-file-structure",
    "gml:File has no fileStructure.",
    gml.removed("//gml:fileStructure"),
    fails={*_RANGE, _XSD},
)
_case(
    "dgiwg/range-set/band-interleaved",
    "The fileStructure is neither of the two allowed.",
    gml.text("//gml:fileStructure", "Band Interleaved"),
    fails=_RANGE,
)
_interleaved = gml.text("//gml:fileStructure", "Record Interleaved")
_case(
    "dgiwg/range-set/record-interleaved",
    "The fileStructure is as Table D.4 asks, against OGC.",
    _interleaved,
    warns={"OGC-08-085-18"},
)
declarer(GMLJP2, **ONE)(
    "gmljp2/range-set/record-interleaved",
    "The fileStructure is that of version 1.0.",
    _interleaved,
    fails={"OGC-08-085-18"},
)
_case(
    "dgiwg/range-set/file-reference",
    "gml:fileReference stands in for the deprecated fileName.",
    gml.renamed("//gml:fileName", "gml:fileReference"),
    warns={"DGIWG-D.2.2.2"},
)
_case(
    "dgiwg/range-set/own-file-name",
    "The fileName is that of the file.",
    gml.text("//gml:fileName", "image.jp2"),
    fails=_RANGE,
)
_case(
    "dgiwg/range-set/no-codestream-number",
    "The URI has no codestream number, as in the profile's examples.",
    gml.text("//gml:fileName", "gmljp2://codestream"),
    fails={*_RANGE, "OGC-08-085-28", "OGC-08-085-30", "DGIWG-D.1.3"},
)
_case(
    "dgiwg/range-set/counts-from-one",
    "The only codestream is named as number 1.",
    gml.text("//gml:fileName", "gmljp2://codestream/1"),
    fails={"OGC-08-085-30", "DGIWG-D.1.3"},
)

_RANGE_TYPE, _QUANTITY = f"{COVERAGE}/gmlcov:rangeType", f"({COVERAGE}/gmlcov:rangeType//swe:Quantity)[1]"
_UOM = f"{_QUANTITY}/swe:uom"
_grey = declarer(DGIWG, colour="grey", bits=8, signed=False, opacity="none", **ONE)
_rgb = declarer(DGIWG, colour="rgb", opacity="none", **ONE)
_case(
    "dgiwg/range-type/empty",
    "The rangeType is empty, as GDAL writes it by default.",
    gml.removed(f"{_RANGE_TYPE}/*"),
    fails={"OGC-08-085-13"},
)
_case(
    "dgiwg/range-type/in-gml-namespace",
    "The rangeType is not in GMLCOV's namespace.",
    gml.renamed(_RANGE_TYPE, "gml:rangeType"),
    fails={"OGC-08-085-1", _XSD},
)
_rgb(
    "dgiwg/range-type/field-missing",
    "Two fields describe three components.",
    gml.removed(f"{_RANGE_TYPE}//swe:field[3]"),
    fails={"OGC-08-085-2"},
)
_grey(
    "dgiwg/range-type/field-to-spare",
    "Two fields describe one component.",
    gml.appended(f"{_RANGE_TYPE}/*", '<swe:field name="spare"><swe:Count/></swe:field>'),
    fails={"OGC-08-085-2"},
)
_rgb(
    "dgiwg/range-type/one-field-for-all",
    "One field describes three components, as in the profile's example.",
    gml.removed(f"{_RANGE_TYPE}//swe:field[position() > 1]"),
    warns={"OGC-08-085-2"},
)
declarer(DGIWG, colour="rgb", opacity="channel", **ONE)(
    "dgiwg/range-type/opacity-left-out",
    "No field describes the opacity channel.",
    gml.removed(f"{_RANGE_TYPE}//swe:field[4]"),
)
_grey(
    "dgiwg/range-type/interval-above-depth",
    "The interval is that of 16 bits.",
    gml.text("//swe:interval", "0 65535"),
    warns={"OGC-08-085-2"},
)
_grey(
    "dgiwg/range-type/interval-below-zero",
    "The interval is that of signed samples.",
    gml.text("//swe:interval", "-128 127"),
    warns={"OGC-08-085-2"},
)
_case(
    "dgiwg/range-type/with-value",
    "A field has a value, as in the profile's example.",
    gml.appended(_QUANTITY, "<swe:value>0</swe:value>"),
    warns={"OGC-08-085-1"},
)


def _unit(href: str) -> Change:
    return gml.replaced(_UOM, f'<swe:uom xlink:href="{href}"/>')


_case("dgiwg/unit/absent", "A quantity has no swe:uom.", gml.removed(_UOM), fails={"OGC-08-085-8", _XSD})
_case(
    "dgiwg/unit/empty",
    "swe:uom has no code and no link.",
    gml.attribute(_UOM, "code", None),
    fails={"OGC-08-085-8"},
)
_case(
    "dgiwg/unit/unknown",
    "The unit is unknown, where unity is advised.",
    gml.attribute(_UOM, "code", "unknown"),
    warns={"OGC-08-085-8"},
)
_case("dgiwg/unit/ogc-uri", "The unit is an OGC URI.", _unit("http://www.opengis.net/def/uom/OGC/1.0/unity"))
_case("dgiwg/unit/urn", "The unit is a URN.", _unit("urn:ogc:def:uom:EPSG::9201"), warns={"OGC-08-085-9"})
_case(
    "dgiwg/unit/urn-in-2-0",
    "The unit is a URN, as the first edition of 2.0 asked.",
    _unit("urn:ogc:def:uom:EPSG::9201"),
    version="2.0",
)
_case(
    "dgiwg/unit/with-title",
    "The unit has a title that looks like an authority and a code.",
    gml.attribute(_UOM, "xlink:title", "UCUM: unity"),
)
_case(
    "dgiwg/unit/uri-cut-short",
    "The unit's URI lacks its version.",
    _unit("http://www.opengis.net/def/uom/EPSG/9201"),
    fails={"OGC-08-085-9"},
)
_case(
    "dgiwg/unit/authority-and-code",
    "The unit's code is EPSG:9201.",
    gml.attribute(_UOM, "code", "EPSG:9201"),
    fails={"OGC-08-085-9", _XSD},
)


def _nil(value: str, reason: str = NIL_MISSING) -> Change:
    return gml.before(_UOM, nil_values(value, reason))


_grey("dgiwg/nil/highest-sample", "255 marks missing samples.", _nil("255"))
_grey("dgiwg/nil/above-range", "The nil value is 256, in 8 bits.", _nil("256"), fails={"OGC-08-085-10"})
_grey(
    "dgiwg/nil/below-range", "The nil value is -1, in unsigned samples.", _nil("-1"), fails={"OGC-08-085-10"}
)
_grey("dgiwg/nil/fraction", "The nil value is no whole number.", _nil("0.5"), fails={"OGC-08-085-10"})
_grey("dgiwg/nil/empty", "The nil value is empty.", _nil(""), fails={"OGC-08-085-10"})
_grey(
    "dgiwg/nil/no-reason",
    "The nil value has no reason.",
    together(_nil("0"), gml.attribute("//swe:nilValue", "reason", None)),
    fails={"OGC-08-085-10", _XSD},
)
_grey(
    "dgiwg/nil/none-listed",
    "swe:nilValues is empty.",
    gml.before(_UOM, "<swe:nilValues/>"),
    fails={"OGC-08-085-10"},
)
_grey(
    "dgiwg/nil/level-left-out",
    "swe:nilValue stands directly in swe:nilValues.",
    gml.before(_UOM, f'<swe:nilValues><swe:nilValue reason="{NIL_MISSING}">0</swe:nilValue></swe:nilValues>'),
    fails={"OGC-08-085-10", _XSD},
)
_grey("dgiwg/nil/reason-as-word", "The reason is one of GML's own words.", _nil("0", "missing"))
_grey(
    "dgiwg/nil/reason-as-urn",
    "The reason is a URN.",
    _nil("0", "urn:ogc:def:nil:OGC::missing"),
    warns={"OGC-08-085-11"},
)
_grey(
    "dgiwg/nil/reason-not-registered",
    "OGC has no such reason.",
    _nil("0", "http://www.opengis.net/def/nil/OGC/0/cloud"),
    warns={"OGC-08-085-11"},
)
_grey(
    "dgiwg/nil/reason-as-authority-and-code",
    "The reason is OGC:missing.",
    _nil("0", "OGC:missing"),
    fails={"OGC-08-085-11"},
)
