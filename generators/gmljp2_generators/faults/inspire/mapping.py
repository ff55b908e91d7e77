"""Coverage GML that does not describe its raster."""

from copy import deepcopy

from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.faults.inspire.declaring import (
    JP2,
    OI_TIFF,
    PROJECTED,
    TIFF,
    Cases,
    Change,
    gml_text,
    gml_without,
)

_RULE = "//gml:sequenceRule"
_TABLES = "TABLE12 TABLE13"


def _pair(path: str, add: int = 0, order: int = 1) -> Change:
    return gml_text(path, lambda text: " ".join(str(int(n) + add) for n in text.split()[::order]))


def _limits_from_one(draft: RasterDraft) -> None:
    _pair("//gml:low | //gml:high", 1)(draft)


def _another_field(draft: RasterDraft) -> None:
    field = draft.coverage.first("//swe:field")
    field.addnext(deepcopy(field))
    field.set("name", "spare")


def _shared_constraint(target: str) -> Change:
    def change(draft: RasterDraft) -> None:
        gml, later = draft.coverage, "//swe:field[position() > 1]//swe:constraint"
        gml.set_attribute("(//swe:AllowedValues)[1]", "id", "VALUE_SPACE")
        gml.remove(f"{later}/*")
        gml.set_attribute(later, "xlink:href", target)

    return change


def _shared_narrow_constraint(draft: RasterDraft) -> None:
    _shared_constraint("#VALUE_SPACE")(draft)
    draft.coverage.set_text("//swe:interval", "0 100")


def _limits(cases: Cases, tables: str, from_one: str) -> None:
    high, both = "//gml:high", f"domain {tables}"
    cases.add(
        "size-as-high", "gml:high is the image's size, as the table prints it.", _pair(high, 1), warns=tables
    )
    cases.add("one-short", "gml:high is one less than the last pixel's index.", _pair(high, -1), both)
    cases.add("swapped", "gml:high gives its two numbers in the other order.", _pair(high, order=-1), both)
    cases.add(
        "low-alone", "gml:low is 1 0, and gml:high is right.", gml_text("//gml:low", "1 0"), both, "REC6"
    )
    cases.add("from-one", "The limits count from 1.", _limits_from_one, from_one, "REC6")


def _fields(cases: Cases, tables: str) -> None:
    cases.add(
        "one-too-many", "The rangeType has a field more than the image has bands.", _another_field, tables
    )
    cases.add("none", "The rangeType is empty.", gml_without("//swe:DataRecord"), tables)


def _intervals(cases: Cases, tables: str) -> None:
    cases.add(
        "narrower",
        "The last band's interval ends at 100.",
        gml_text("(//swe:interval)[last()]", "0 100"),
        tables,
    )
    cases.add(
        "from-one",
        "The intervals start at 1.",
        gml_text("//swe:interval", lambda text: "1" + text[1:]),
        tables,
    )
    cases.add("absent", "The fields have no constraint.", gml_without("//swe:constraint"), tables)
    cases.add("shared", "Green and blue refer to the constraint of red.", _shared_constraint("#VALUE_SPACE"))
    cases.add("shared-narrower", "The one shared interval ends at 100.", _shared_narrow_constraint, tables)
    cases.add(
        "dangling", "Two constraints refer to an ID that nothing has.", _shared_constraint("#NOWHERE"), tables
    )
    elsewhere = _shared_constraint("https://example.org/constraints.xml#byte")
    cases.add("elsewhere", "Two constraints lie in a remote document.", elsewhere, unchecked=tables)


_limits(JP2.on("jp2-limits", **PROJECTED), _TABLES, "TABLE12")
_limits(TIFF.on("tiff-limits", **PROJECTED), "table", "table")
_fields(JP2.on("jp2-fields", colour="rgb"), _TABLES)
_fields(TIFF.on("tiff-fields"), "table")
_intervals(JP2.on("jp2-interval", colour="rgb", transparent=None), _TABLES)
_intervals(OI_TIFF.on("tiff-interval", colour="rgb", transparent=None), "table")
JP2.on("jp2-fields").add(
    "palette-index",
    "One field describes a palette image.",
    gml_without("//swe:field[position() > 1]"),
    "TABLE13",
    colour="palette",
)
JP2.on("jp2-fields").add(
    "opacity-left-out",
    "No field describes the opacity channel.",
    gml_without("//swe:field[last()]"),
    _TABLES,
    colour="rgb",
    transparent="alpha",
)


def _scan(order: str | None) -> Change:
    return lambda draft: draft.coverage.set_attribute(_RULE, "axisOrder", order)


ORDER = TIFF.on("tiff-order")
ORDER.add("first-axis-fastest", "The sequence rule's axisOrder is +1 +2.", _scan("+1 +2"), "table")
ORDER.add("no-axis-order", "The sequence rule has no axisOrder.", _scan(None), "table")
ORDER.add("unsigned-axis-order", "axisOrder is 2 1, as Orthoimagery prints it.", _scan("2 1"), warns="table")
ORDER.add("boustrophedonic", "The sequence rule is not Linear.", gml_text(_RULE, "Boustrophedonic"), "table")
ORDER.add(
    "no-function-columns-first",
    "A columns-first grid has no coverage function.",
    gml_without("//gml:coverageFunction"),
    warns="table",
    rows_first=False,
)
ORDER.add(
    "no-function-rows-first",
    "A rows-first grid has no coverage function.",
    gml_without("//gml:coverageFunction"),
    "table",
    rows_first=True,
)
ORDER.add(
    "band-interleaved",
    "gml:fileStructure is not Record Interleaved.",
    gml_text("//gml:fileStructure", "inapplicable"),
    "table",
)

_MIME = "//gml:mimeType"
TIFF_TYPE, JP2_TYPE = TIFF.on("tiff-media-type"), JP2.on("jp2-media-type")
TIFF_TYPE.add("geotiff", "gml:mimeType is image/geotiff.", gml_text(_MIME, "image/geotiff"), "media-type")
TIFF_TYPE.add("jp2", "gml:mimeType calls a TIFF image/jp2.", gml_text(_MIME, "image/jp2"), "media-type")
TIFF_TYPE.add(
    "with-parameter",
    "gml:mimeType has capitals and a parameter.",
    gml_text(_MIME, "Image/TIFF; application=geotiff"),
)
TIFF_TYPE.add("undeclared", "The GML has no gml:mimeType.", gml_without(_MIME))
JP2_TYPE.add(
    "jpx", "gml:mimeType of a GMLJP2 file is image/jpx.", gml_text(_MIME, "image/jpx"), "TG22", gmljp2=True
)


def _part_is_octets(draft: RasterDraft) -> None:
    """The message's raster part is declared as application/octet-stream."""
    draft.message.parts[1].headers["Content-Type"] = "application/octet-stream"


TIFF_TYPE("octets-in-message", "media-type OGC-09-146-31", coverage="message")(_part_is_octets)
JP2_TYPE("octets-in-message", "TG22 OGC-09-146-31", coverage="message")(_part_is_octets)
