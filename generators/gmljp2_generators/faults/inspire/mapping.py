"""Coverage GML that does not describe its raster."""

from copy import deepcopy

from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.faults.inspire.editing import DOCUMENT, Change
from gmljp2_generators.faults.inspire.families import EL, EL_TIFF, OI, OI_JP2, OI_TIFF, PROJECTED, THEMES

_RULE = "//gml:sequenceRule"
_TABLES = {"INSPIRE-OI-TABLE12", "INSPIRE-OI-TABLE13"}


def _pair(path: str, add: int = 0, order: int = 1) -> Change:
    return DOCUMENT.text(path, lambda text: " ".join(str(int(n) + add) for n in text.split()[::order]))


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


for stem, family, theme, tables, from_one in (
    ("inspire-oi/jp2-limits", OI_JP2.where(**PROJECTED), OI, _TABLES, {"INSPIRE-OI-TABLE12"}),
    ("inspire-oi/tiff-limits", OI_TIFF.where(**PROJECTED), OI, {OI.table}, {OI.table}),
    ("inspire-el/tiff-limits", EL_TIFF.where(**PROJECTED), EL, {EL.table}, {EL.table}),
):
    high, both = "//gml:high", {*theme.domain, *tables}
    family.fault(
        f"{stem}/size-as-high",
        "gml:high is the image's size, as the table prints it.",
        _pair(high, 1),
        warns=tables,
    )
    family.fault(
        f"{stem}/one-short", "gml:high is one less than the last pixel's index.", _pair(high, -1), fails=both
    )
    family.fault(
        f"{stem}/swapped",
        "gml:high gives its two numbers in the other order.",
        _pair(high, order=-1),
        fails=both,
    )
    family.fault(
        f"{stem}/low-alone",
        "gml:low is 1 0, and gml:high is right.",
        DOCUMENT.text("//gml:low", "1 0"),
        fails=both,
        warns=theme.own("INSPIRE-OI-REC6"),
    )
    family.fault(
        f"{stem}/from-one",
        "The limits count from 1.",
        _pair("//gml:low | //gml:high", 1),
        fails=from_one,
        warns=theme.own("INSPIRE-OI-REC6"),
    )

for stem, family, tables in (
    ("inspire-oi/jp2-fields", OI_JP2.where(colour="rgb"), _TABLES),
    ("inspire-oi/tiff-fields", OI_TIFF, {OI.table}),
    ("inspire-el/tiff-fields", EL_TIFF, {EL.table}),
):
    family.fault(
        f"{stem}/one-too-many",
        "The rangeType has a field more than the image has bands.",
        _another_field,
        fails=tables,
    )
    family.fault(f"{stem}/none", "The rangeType is empty.", DOCUMENT.remove("//swe:DataRecord"), fails=tables)

for stem, family, tables in (
    ("inspire-oi/jp2-interval", OI_JP2.where(colour="rgb", opacity="none"), _TABLES),
    ("inspire-oi/tiff-interval", OI_TIFF.where(colour="rgb", opacity="none"), {OI.table}),
):
    for name, description, change in (
        (
            "narrower",
            "The last band's interval ends at 100.",
            DOCUMENT.text("(//swe:interval)[last()]", "0 100"),
        ),
        (
            "from-one",
            "The intervals start at 1.",
            DOCUMENT.text("//swe:interval", lambda text: "1" + text[1:]),
        ),
        ("absent", "The fields have no constraint.", DOCUMENT.remove("//swe:constraint")),
        ("shared-narrower", "The one shared interval ends at 100.", _shared_narrow_constraint),
        ("dangling", "Two constraints refer to an ID that nothing has.", _shared_constraint("#NOWHERE")),
    ):
        family.fault(f"{stem}/{name}", description, change, fails=tables)
    family.fault(
        f"{stem}/shared", "Green and blue refer to the constraint of red.", _shared_constraint("#VALUE_SPACE")
    )
    elsewhere = _shared_constraint("https://example.org/constraints.xml#byte")
    family.fault(
        f"{stem}/elsewhere", "Two constraints lie in a remote document.", elsewhere, unchecked=tables
    )

OI_JP2.fault(
    "inspire-oi/jp2-fields/palette-index",
    "One field describes a palette image.",
    DOCUMENT.remove("//swe:field[position() > 1]"),
    fails={"INSPIRE-OI-TABLE13"},
    colour="palette",
)
OI_JP2.fault(
    "inspire-oi/jp2-fields/opacity-left-out",
    "No field describes the opacity channel.",
    DOCUMENT.remove("//swe:field[last()]"),
    fails=_TABLES,
    colour="rgb",
    opacity="channel",
)


def _scan(order: str | None) -> Change:
    return DOCUMENT.attribute(_RULE, "axisOrder", order)


for theme in THEMES:
    for name, description, change in (
        ("first-axis-fastest", "The sequence rule's axisOrder is +1 +2.", _scan("+1 +2")),
        ("no-axis-order", "The sequence rule has no axisOrder.", _scan(None)),
        ("boustrophedonic", "The sequence rule is not Linear.", DOCUMENT.text(_RULE, "Boustrophedonic")),
        (
            "band-interleaved",
            "gml:fileStructure is not Record Interleaved.",
            DOCUMENT.text("//gml:fileStructure", "inapplicable"),
        ),
    ):
        theme.tiff.fault(f"{theme.profile}/tiff-order/{name}", description, change, fails={theme.table})
    theme.tiff.fault(
        f"{theme.profile}/tiff-order/unsigned-axis-order",
        "axisOrder is 2 1, as Orthoimagery prints it.",
        _scan("2 1"),
        warns={theme.table},
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-order/no-function-columns-first",
        "A columns-first grid has no coverage function.",
        DOCUMENT.remove("//gml:coverageFunction"),
        warns={theme.table},
        rows_first=False,
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-order/no-function-rows-first",
        "A rows-first grid has no coverage function.",
        DOCUMENT.remove("//gml:coverageFunction"),
        fails={theme.table},
        rows_first=True,
    )

_MIME = "//gml:mimeType"
for theme in THEMES:
    theme.tiff.fault(
        f"{theme.profile}/tiff-media-type/geotiff",
        "gml:mimeType is image/geotiff.",
        DOCUMENT.text(_MIME, "image/geotiff"),
        fails={theme.media_type},
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-media-type/jp2",
        "gml:mimeType calls a TIFF image/jp2.",
        DOCUMENT.text(_MIME, "image/jp2"),
        fails={theme.media_type},
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-media-type/with-parameter",
        "gml:mimeType has capitals and a parameter.",
        DOCUMENT.text(_MIME, "Image/TIFF; application=geotiff"),
    )
    theme.tiff.fault(
        f"{theme.profile}/tiff-media-type/undeclared", "The GML has no gml:mimeType.", DOCUMENT.remove(_MIME)
    )

OI_JP2.fault(
    "inspire-oi/jp2-media-type/jpx",
    "gml:mimeType of a GMLJP2 file is image/jpx.",
    DOCUMENT.text(_MIME, "image/jpx"),
    fails={"INSPIRE-OI-TG22"},
    version="1.0",
)


def _part_is_octets(draft: RasterDraft) -> None:
    draft.message.parts[1].headers["Content-Type"] = "application/octet-stream"


for theme in THEMES:
    theme.tiff.fault(
        f"{theme.profile}/tiff-media-type/octets-in-message",
        "The message's raster part is declared as application/octet-stream.",
        _part_is_octets,
        fails={theme.media_type, "OGC-09-146-31"},
        coverage="message",
    )

OI_JP2.fault(
    "inspire-oi/jp2-media-type/octets-in-message",
    "The message's raster part is declared as application/octet-stream.",
    _part_is_octets,
    fails={"INSPIRE-OI-TG22", "OGC-09-146-31"},
    coverage="message",
)
