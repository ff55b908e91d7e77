"""The GML coverage: requirements 18, and 23 to 29."""

from gmljp2_generators.faults.esm.editing import DOCUMENT, QUANTITY, Change
from gmljp2_generators.faults.esm.families import SENT
from gmljp2_generators.faults.esm.messages.editing import AS_TIFF, PARAMETERS, rules, with_header
from gmljp2_generators.faults.esm.rules import COVERAGE, VERSION_2_ROWS
from gmljp2_generators.recipes.recipe import together

_REFERENCE = "//gml:fileReference"


def _reference(text: str) -> Change:
    return together(DOCUMENT.text(_REFERENCE, text), DOCUMENT.attribute(PARAMETERS, "xlink:href", text))


def _first_part(body: bytes) -> Change:
    return DOCUMENT.in_bytes(lambda _: body)


SENT.fault(
    "esm/message/percent-encoded-reference",
    "The cid URL is percent-encoded.",
    _reference("cid:raster%40example.org"),
)
SENT.fault(
    "esm/message/unknown-element",
    "The coverage has an element that its schema does not know.",
    DOCUMENT.append("/*", "<gml:remarks/>"),
    fails=rules(18),
)
SENT.fault(
    "esm/message/value-in-range-type",
    "The range type holds a swe:value.",
    DOCUMENT.append(QUANTITY, "<swe:value>0</swe:value>"),
    fails=rules(18),
)
SENT.fault(
    "esm/message/domain-unlike-type",
    "A MultiPointCoverage has a rectified grid as its domain.",
    DOCUMENT.rename("/*", "gmlcov:MultiPointCoverage"),
    fails={*rules(18), COVERAGE},
)
SENT.fault(
    "esm/message/gml-cut-short",
    "The first part is not well formed.",
    DOCUMENT.in_bytes(lambda data: data[:-40]),
    fails=rules(23),
)
SENT.fault(
    "esm/message/exception-report",
    "The first part is XML, but no coverage.",
    _first_part(b"<ExceptionReport/>"),
    fails=rules(23),
)
SENT.fault(
    "esm/message/gml-coverage-root",
    "The root is GML's own RectifiedGridCoverage, which has no range type.",
    DOCUMENT.rename("/*", "gml:RectifiedGridCoverage"),
    fails=rules(18, 23),
)
SENT.fault(
    "esm/message/data-block",
    "The range set is a gml:DataBlock.",
    DOCUMENT.replace(
        "//gml:File", "<gml:DataBlock><gml:rangeParameters/><gml:tupleList>0</gml:tupleList></gml:DataBlock>"
    ),
    fails={*rules(24), VERSION_2_ROWS},
)
SENT.fault(
    "esm/message/role-absent",
    "gml:rangeParameters has no xlink:role.",
    DOCUMENT.attribute(PARAMETERS, "xlink:role", None),
    fails=rules(25),
)
SENT.fault(
    "esm/message/role-no-class",
    "xlink:role is no conformance class.",
    DOCUMENT.attribute(PARAMETERS, "xlink:role", "http://example.org/jpeg2000"),
    fails={*rules(25), COVERAGE},
)
SENT.fault(
    "esm/message/role-other-class",
    "xlink:role is a class of an encoding that we do not know.",
    DOCUMENT.attribute(PARAMETERS, "xlink:role", "http://www.opengis.net/spec/netcdf/1.0/conf/core"),
    fails={COVERAGE},
    warns=rules(25),
    unchecked=rules(29, 32),
)
SENT.fault(
    "esm/message/arcrole-absent",
    "gml:rangeParameters has no xlink:arcrole.",
    DOCUMENT.attribute(PARAMETERS, "xlink:arcrole", None),
    fails=rules(26),
)
SENT.fault(
    "esm/message/arcrole-other",
    "xlink:arcrole is fileName.",
    DOCUMENT.attribute(PARAMETERS, "xlink:arcrole", "fileName"),
    fails=rules(26),
)
SENT.fault(
    "esm/message/href-absent",
    "gml:rangeParameters has no xlink:href.",
    DOCUMENT.attribute(PARAMETERS, "xlink:href", None),
    fails=rules(27),
)
SENT.fault(
    "esm/message/href-differs",
    "xlink:href is not the file reference.",
    DOCUMENT.attribute(PARAMETERS, "xlink:href", "cid:other"),
    fails=rules(27),
)
for _name, _description, _change in (
    (
        "reference-without-scheme",
        "The reference lacks cid:, as in the standard's first example.",
        _reference("raster@example.org"),
    ),
    (
        "reference-to-first-part",
        "The reference names the first part.",
        _reference("cid:coverage@example.org"),
    ),
    (
        "file-name-for-reference",
        "gml:fileName stands in for gml:fileReference.",
        DOCUMENT.rename(_REFERENCE, "gml:fileName"),
    ),
    ("identifier-absent", "The second part has no Content-ID.", with_header(2, "Content-ID", None)),
):
    SENT.fault(f"esm/message/{_name}", _description, _change, fails=rules(28))
SENT.fault(
    "esm/message/mime-type-absent",
    "gml:File has no gml:mimeType.",
    DOCUMENT.remove("//gml:mimeType"),
    fails=rules(29),
)
SENT.fault(
    "esm/message/mime-type-unlike-role",
    "The MIME type is image/tiff, but the role names JPEG 2000.",
    AS_TIFF,
    fails={*rules(29), COVERAGE},
)
SENT.fault(
    "esm/message/offset-vector-of-one-number",
    "The first offset vector has one coordinate, which the schema allows.",
    DOCUMENT.text("//gml:offsetVector[1]", "1"),
    fails={*rules(18), COVERAGE},
    unchecked={VERSION_2_ROWS, *rules(33)},
)
