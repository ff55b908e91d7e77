"""The collection, its coverages, their range sets and their range types."""

from copy import deepcopy

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.gml import NIL_MISSING, nil_values
from gmljp2_generators.faults.editing import Change
from gmljp2_generators.faults.gml.editing import COVERAGE, GML, GRID
from gmljp2_generators.faults.gml.families import OGC_ONE, OGC_RECTIFIED, ONE, RECTIFIED
from gmljp2_generators.recipes.recipe import together

_XSD = "OGC-08-085-XSD"
_COUNT = {"OGC-08-085-13", "DGIWG-D.2"}
_RANGE = {"OGC-08-085-18", "DGIWG-D.2.2.2"}
_TWO = ONE.where(images=2, metadata="collection")

for _name, _description, _change, _more in (
    (
        "domain-not-marked",
        "domainSet lacks its nilReason",
        GML.attribute("/*/gml:domainSet", "nilReason", None),
        (),
    ),
    (
        "range-parameters-unknown",
        "rangeParameters is unknown",
        GML.attribute("/*/gml:rangeSet//gml:rangeParameters", "nilReason", "unknown"),
        (),
    ),
    ("tuple-list-zero", "tuple list is 0", GML.text("//gml:doubleOrNilReasonTupleList", "0"), ()),
    (
        "field-renamed",
        "field is not named Collection",
        GML.attribute("/*/gmlcov:rangeType//swe:field", "name", "All"),
        (),
    ),
    ("no-range-type", "rangeType is missing", GML.remove("/*/gmlcov:rangeType"), (_XSD,)),
):
    ONE.fault(
        f"dgiwg/collection/{_name}",
        f"The collection's {_description}.",
        _change,
        fails={"OGC-08-085-12", *_more},
    )
OGC_ONE.fault(
    "gmljp2/collection/bare-placeholder-in-2-0",
    "The first edition of 2.0 did not fix the placeholders.",
    GML.attribute("/*/gml:domainSet", "nilReason", None),
    warns={"OGC-08-085-12"},
    version="2.0",
)
ONE.fault(
    "dgiwg/collection/space-in-id",
    "The gml:id has a space, as in the profile's examples.",
    GML.attribute("/*", "gml:id", "JPEG 2000_0"),
    fails={_XSD},
)
ONE.fault(
    "dgiwg/collection/unknown-version",
    "The namespace is that of no version of GMLJP2.",
    GML.in_bytes(lambda data: data.replace(b"opengis.net/gmljp2/2.1", b"opengis.net/gmljp2/2.2")),
    fails={"OGC-08-085-12", "DGIWG-D.2.1", _XSD},
)
ONE.fault(
    "dgiwg/collection/version-1-0",
    "The file is GMLJP2 1.0, which GDAL writes by default.",
    GML.attribute("/*", "gml:id", "collection"),
    fails={"DGIWG-D.2.1"},
    version="1.0",
)


@ONE.fault("dgiwg/collection/coverage-as-root", fails={"OGC-08-085-12", "DGIWG-D.2.1"})
def coverage_as_root(draft: Draft) -> None:
    """The root element is the coverage itself."""
    draft.gml.root = deepcopy(draft.gml.first(COVERAGE))


@RECTIFIED.fault("dgiwg/coverage/two-for-a-codestream", fails=_COUNT, metadata="collection")
def two_for_a_codestream(draft: Draft) -> None:
    """A second coverage describes the only codestream."""
    member = deepcopy(draft.gml.first("//gmljp2:featureMember"))
    for element in member.iter():
        if identifier := element.get(draft.gml.qualified("gml:id")):
            element.set(draft.gml.qualified("gml:id"), f"{identifier}again")
    draft.gml.root.append(member)


@_TWO.fault("dgiwg/coverage/out-of-order", fails={"DGIWG-6.6"})
def out_of_order(draft: Draft) -> None:
    """The coverage of the second codestream comes first."""
    draft.gml.root.append(draft.gml.first("//gmljp2:featureMember"))


_TWO.fault(
    "dgiwg/coverage/none-for-a-codestream",
    "The second codestream has no coverage.",
    GML.remove("//gmljp2:featureMember[2]"),
    fails=_COUNT,
)
_TWO.fault(
    "dgiwg/coverage/both-name-the-first-codestream",
    "Both coverages name codestream 0.",
    GML.text("//gml:fileName", "gmljp2://codestream/0"),
    fails={*_COUNT, "OGC-08-085-2", "DGIWG-A.3.1.6", "DGIWG-D.2.3.1.2"},
    grid="sensor-model",
)
_TWO.fault(
    "dgiwg/coverage/two-in-one-member",
    "One featureMember holds both coverages.",
    GML.move("//gmljp2:featureMember[2]/*", into="//gmljp2:featureMember[1]"),
    GML.remove("//gmljp2:featureMember[2]"),
    fails={"OGC-08-085-13"},
)
ONE.fault(
    "dgiwg/coverage/none-for-opacity",
    "The codestream that holds only opacity has no coverage.",
    GML.remove("//gmljp2:featureMember[2]"),
    warns=_COUNT,
    misleading=True,
    opacity="codestream",
)
ONE.fault(
    "dgiwg/coverage/none-at-all",
    "The collection has no members.",
    GML.remove("//gmljp2:featureMember"),
    fails={*_COUNT, "DGIWG-D.1.2", _XSD},
    metadata="collection",
)

_plain_grid = together(
    GML.remove("//gml:origin | //gml:offsetVector"),
    GML.rename(GRID, "gml:Grid"),
    GML.rename(COVERAGE, "gmljp2:GMLJP2GridCoverage"),
)
RECTIFIED.fault(
    "dgiwg/coverage/plain-grid",
    "A GMLJP2GridCoverage, which is not georeferenced.",
    _plain_grid,
    fails={"DGIWG-D.2.1"},
)
OGC_RECTIFIED.fault(
    "gmljp2/coverage/plain-grid",
    "A GMLJP2GridCoverage, which is not georeferenced.",
    _plain_grid,
    misleading=True,
)
RECTIFIED.fault(
    "dgiwg/coverage/gmlcov-type",
    "The member is a gmlcov:RectifiedGridCoverage, not GMLJP2's own type.",
    GML.rename(COVERAGE, "gmlcov:RectifiedGridCoverage"),
    fails={"OGC-08-085-13", "DGIWG-D.2.1", _XSD},
)
ONE.fault(
    "dgiwg/coverage/empty-domain",
    "The coverage's domainSet is empty.",
    GML.remove(GRID),
    fails={"OGC-08-085-13"},
)
ONE.fault(
    "dgiwg/coverage/unknown-element",
    "The coverage has a misspelt element.",
    GML.before(f"{COVERAGE}/gml:boundedBy", "<gml:descripton/>"),
    fails={_XSD},
)

for _name, _description, _path, _fails in (
    ("absent", "The coverage has no rangeSet.", f"{COVERAGE}/gml:rangeSet", {*_RANGE, "OGC-08-085-13", _XSD}),
    ("no-file-name", "gml:File has no fileName.", "//gml:fileName", {*_RANGE, _XSD}),
    ("no-file-structure", "gml:File has no fileStructure.", "//gml:fileStructure", {*_RANGE, _XSD}),
):
    ONE.fault(f"dgiwg/range-set/{_name}", _description, GML.remove(_path), fails=_fails)
for _name, _description, _change in (
    (
        "data-block",
        "The range is a gml:DataBlock.",
        GML.replace("//gml:File", "<gml:DataBlock><gml:rangeParameters/><gml:tupleList/></gml:DataBlock>"),
    ),
    (
        "band-interleaved",
        "The fileStructure is neither of the two allowed.",
        GML.text("//gml:fileStructure", "Band Interleaved"),
    ),
    ("own-file-name", "The fileName is that of the file.", GML.text("//gml:fileName", "image.jp2")),
):
    ONE.fault(f"dgiwg/range-set/{_name}", _description, _change, fails=_RANGE)
ONE.fault(
    "dgiwg/range-set/no-parameters",
    "gml:File has no rangeParameters.",
    GML.remove("//gml:File/gml:rangeParameters"),
    fails={"DGIWG-D.2.2.2", _XSD},
)

_interleaved = GML.text("//gml:fileStructure", "Record Interleaved")
ONE.fault(
    "dgiwg/range-set/record-interleaved",
    "The fileStructure is as Table D.4 asks, against OGC.",
    _interleaved,
    warns={"OGC-08-085-18"},
)
OGC_ONE.fault(
    "gmljp2/range-set/record-interleaved",
    "The fileStructure is that of version 1.0.",
    _interleaved,
    fails={"OGC-08-085-18"},
)
ONE.fault(
    "dgiwg/range-set/file-reference",
    "gml:fileReference stands in for the deprecated fileName.",
    GML.rename("//gml:fileName", "gml:fileReference"),
    warns={"DGIWG-D.2.2.2"},
)
ONE.fault(
    "dgiwg/range-set/no-codestream-number",
    "The URI has no codestream number, as in the profile's examples.",
    GML.text("//gml:fileName", "gmljp2://codestream"),
    fails={*_RANGE, "OGC-08-085-28", "OGC-08-085-30", "DGIWG-D.1.3"},
)
ONE.fault(
    "dgiwg/range-set/counts-from-one",
    "The only codestream is named as number 1.",
    GML.text("//gml:fileName", "gmljp2://codestream/1"),
    fails={"OGC-08-085-30", "DGIWG-D.1.3"},
)

_RANGE_TYPE, _QUANTITY = f"{COVERAGE}/gmlcov:rangeType", f"({COVERAGE}/gmlcov:rangeType//swe:Quantity)[1]"
_UOM = f"{_QUANTITY}/swe:uom"
_RGB = ONE.where(colour="rgb", opacity="none")
_GREY = ONE.where(colour="grey", bits=8, signed=False, opacity="none")
ONE.fault(
    "dgiwg/range-type/empty",
    "The rangeType is empty, as GDAL writes it by default.",
    GML.remove(f"{_RANGE_TYPE}/*"),
    fails={"OGC-08-085-13"},
)
ONE.fault(
    "dgiwg/range-type/in-gml-namespace",
    "The rangeType is not in GMLCOV's namespace.",
    GML.rename(_RANGE_TYPE, "gml:rangeType"),
    fails={"OGC-08-085-1", _XSD},
)
_RGB.fault(
    "dgiwg/range-type/field-missing",
    "Two fields describe three components.",
    GML.remove(f"{_RANGE_TYPE}//swe:field[3]"),
    fails={"OGC-08-085-2"},
)
_GREY.fault(
    "dgiwg/range-type/field-to-spare",
    "Two fields describe one component.",
    GML.append(f"{_RANGE_TYPE}/*", '<swe:field name="spare"><swe:Count/></swe:field>'),
    fails={"OGC-08-085-2"},
)
_RGB.fault(
    "dgiwg/range-type/one-field-for-all",
    "One field describes three components, as in the profile's example.",
    GML.remove(f"{_RANGE_TYPE}//swe:field[position() > 1]"),
    warns={"OGC-08-085-2"},
)
_RGB.fault(
    "dgiwg/range-type/opacity-left-out",
    "No field describes the opacity channel.",
    GML.remove(f"{_RANGE_TYPE}//swe:field[4]"),
    opacity="channel",
)
_GREY.fault(
    "dgiwg/range-type/interval-above-depth",
    "The interval is that of 16 bits.",
    GML.text("//swe:interval", "0 65535"),
    warns={"OGC-08-085-2"},
)
_GREY.fault(
    "dgiwg/range-type/interval-below-zero",
    "The interval is that of signed samples.",
    GML.text("//swe:interval", "-128 127"),
    warns={"OGC-08-085-2"},
)
ONE.fault(
    "dgiwg/range-type/with-value",
    "A field has a value, as in the profile's example.",
    GML.append(_QUANTITY, "<swe:value>0</swe:value>"),
    warns={"OGC-08-085-1"},
)


def _unit(href: str) -> Change:
    return GML.replace(_UOM, f'<swe:uom xlink:href="{href}"/>')


ONE.fault("dgiwg/unit/absent", "A quantity has no swe:uom.", GML.remove(_UOM), fails={"OGC-08-085-8", _XSD})
ONE.fault(
    "dgiwg/unit/empty",
    "swe:uom has no code and no link.",
    GML.attribute(_UOM, "code", None),
    fails={"OGC-08-085-8"},
)
ONE.fault(
    "dgiwg/unit/unknown",
    "The unit is unknown, where unity is advised.",
    GML.attribute(_UOM, "code", "unknown"),
    warns={"OGC-08-085-8"},
)
ONE.fault(
    "dgiwg/unit/ogc-uri", "The unit is an OGC URI.", _unit("http://www.opengis.net/def/uom/OGC/1.0/unity")
)
ONE.fault("dgiwg/unit/urn", "The unit is a URN.", _unit("urn:ogc:def:uom:EPSG::9201"), warns={"OGC-08-085-9"})
ONE.fault(
    "dgiwg/unit/urn-in-2-0",
    "The unit is a URN, as the first edition of 2.0 asked.",
    _unit("urn:ogc:def:uom:EPSG::9201"),
    version="2.0",
)
ONE.fault(
    "dgiwg/unit/with-title",
    "The unit has a title that looks like an authority and a code.",
    GML.attribute(_UOM, "xlink:title", "UCUM: unity"),
)
ONE.fault(
    "dgiwg/unit/uri-cut-short",
    "The unit's URI lacks its version.",
    _unit("http://www.opengis.net/def/uom/EPSG/9201"),
    fails={"OGC-08-085-9"},
)
ONE.fault(
    "dgiwg/unit/authority-and-code",
    "The unit's code is EPSG:9201.",
    GML.attribute(_UOM, "code", "EPSG:9201"),
    fails={"OGC-08-085-9", _XSD},
)


def _nil(value: str, reason: str = NIL_MISSING) -> Change:
    return GML.before(_UOM, nil_values(value, reason))


_GREY.fault("dgiwg/nil/highest-sample", "255 marks missing samples.", _nil("255"))
for _name, _description, _change in (
    ("above-range", "The nil value is 256, in 8 bits.", _nil("256")),
    ("below-range", "The nil value is -1, in unsigned samples.", _nil("-1")),
    ("fraction", "The nil value is no whole number.", _nil("0.5")),
    ("empty", "The nil value is empty.", _nil("")),
    ("none-listed", "swe:nilValues is empty.", GML.before(_UOM, "<swe:nilValues/>")),
):
    _GREY.fault(f"dgiwg/nil/{_name}", _description, _change, fails={"OGC-08-085-10"})
_GREY.fault(
    "dgiwg/nil/no-reason",
    "The nil value has no reason.",
    _nil("0"),
    GML.attribute("//swe:nilValue", "reason", None),
    fails={"OGC-08-085-10", _XSD},
)
_GREY.fault(
    "dgiwg/nil/level-left-out",
    "swe:nilValue stands directly in swe:nilValues.",
    GML.before(_UOM, f'<swe:nilValues><swe:nilValue reason="{NIL_MISSING}">0</swe:nilValue></swe:nilValues>'),
    fails={"OGC-08-085-10", _XSD},
)
_GREY.fault("dgiwg/nil/reason-as-word", "The reason is one of GML's own words.", _nil("0", "missing"))
_GREY.fault(
    "dgiwg/nil/reason-as-urn",
    "The reason is a URN.",
    _nil("0", "urn:ogc:def:nil:OGC::missing"),
    warns={"OGC-08-085-11"},
)
_GREY.fault(
    "dgiwg/nil/reason-not-registered",
    "OGC has no such reason.",
    _nil("0", "http://www.opengis.net/def/nil/OGC/0/cloud"),
    warns={"OGC-08-085-11"},
)
_GREY.fault(
    "dgiwg/nil/reason-as-authority-and-code",
    "The reason is OGC:missing.",
    _nil("0", "OGC:missing"),
    fails={"OGC-08-085-11"},
)
