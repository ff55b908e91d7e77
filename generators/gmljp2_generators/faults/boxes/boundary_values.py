"""Boxes at the very edge of what is allowed, and boxes that damage keeps from being judged."""

from struct import pack

from gmljp2_generators.builders.box_draft import BoxDraft, labelled_box
from gmljp2_generators.builders.headers import channel_definition_box
from gmljp2_generators.faults.boxes import editing as edit
from gmljp2_generators.faults.boxes.families import JPX, PLAIN
from gmljp2_generators.faults.editing import Change
from gmljp2_generators.recipes.recipe import together

_SMALL_JP2 = PLAIN.where(width=24, height=16)
_SMALL_JPX = JPX.where(width=24, height=16)

_SMALL_JP2.fault(
    "jp2/uuid/no-data",
    "A UUID box holds its UUID and nothing more.",
    edit.inserted(BoxDraft("uuid", bytes(range(16)))),
)

_SMALL_JP2.fault(
    "jp2/res/display-only",
    "The resolution box has a display resolution alone.",
    edit.appended(
        BoxDraft("res ", children=[BoxDraft("resd", pack(">4H2b", 72, 254, 72, 254, 4, 4))]), to="jp2h"
    ),
)

_SMALL_JP2.fault(
    "jp2/xml/entity-of-a-dtd",
    "The XML uses an entity that its DTD declares. No DTD is read, so it cannot be judged.",
    edit.inserted(BoxDraft("xml ", b'<!DOCTYPE note [<!ENTITY who "me">]><note>&who;</note>')),
    unchecked={"JP2-I.7.1"},
)
_SMALL_JP2.fault(
    "jp2/xml/entity-without-dtd",
    "The XML uses an entity that nothing declares.",
    edit.inserted(BoxDraft("xml ", b"<note>&nbsp;</note>")),
    fails={"JP2-I.7.1"},
)


def _cut_short(box: BoxDraft) -> Change:
    return edit.in_bytes(lambda data: data + box.to_bytes()[:-3])


_URL = BoxDraft("url ", bytes(4) + b"https://example.org/\0")
_OPTIONS = BoxDraft("copt", pack(">IIB", 16, 24, 0))
for _stem, _family, _box, _rule in (
    ("jp2/xml", _SMALL_JP2, BoxDraft("xml ", b"<note/>"), "JP2-I.7.1"),
    ("jp2/uuid", _SMALL_JP2, BoxDraft("uuid", bytes(range(16))), "JP2-I.7.2"),
    (
        "jp2/uinf",
        _SMALL_JP2,
        BoxDraft("uinf", children=[BoxDraft("ulst", pack(">H16x", 1)), _URL]),
        "JP2-I.7.3",
    ),
    ("jpx/asoc", _SMALL_JPX, labelled_box("notes", BoxDraft("free", bytes(8))), "JPX-M.11.11"),
    ("jpx/label", _SMALL_JPX, BoxDraft("lbl ", b"a label"), "JPX-M.11.13"),
    ("jpx/comp", _SMALL_JPX, BoxDraft("comp", children=[_OPTIONS]), "JPX-M.11.10"),
):
    _family.fault(
        f"{_stem}/cut-short",
        f"The file ends inside a last box of type {_box.type!r}, whose content cannot be judged.",
        _cut_short(_box),
        fails={"JP2-I.4"},
        unchecked={_rule},
    )


def _palette(entries: int, *depths: int) -> Change:
    """Only the first column is mapped."""
    row = b"".join(bytes((depth + 7) // 8) for depth in depths)
    table = pack(">HB", entries, len(depths)) + bytes(depth - 1 for depth in depths) + row * entries
    boxes = (BoxDraft("pclr", table), BoxDraft("cmap", pack(">HBB", 0, 1, 0)))
    return together(*(edit.appended(box, to="jp2h") for box in boxes))


_SMALL_JP2.fault(
    "jp2/pclr/one-entry-of-one-bit",
    "The smallest palette: one entry, in one column of one bit.",
    _palette(1, 1),
    misleading=True,
    colour="bilevel",
)
_SMALL_JP2.fault(
    "jp2/pclr/38-bits",
    "A column of the palette has 38 bits.",
    _palette(2, 38),
    misleading=True,
    colour="bilevel",
)

for _name, _description, _roles in (
    ("first", "No channel is the first colour.", [(0, 65535, 65535), (1, 0, 2), (2, 0, 3)]),
    ("last", "No channel is the third colour.", [(0, 0, 1), (1, 0, 2), (2, 65535, 65535)]),
):
    _SMALL_JP2.fault(
        f"jp2/cdef/{_name}-colour-undefined",
        _description,
        edit.appended(channel_definition_box(_roles), to="jp2h"),
        warns={"JP2-I.5.3.6"},
        misleading=True,
        colour="rgb",
    )

_SMALL_JP2.fault(
    "jpx/creg/x-offset-of-a-pixel",
    "XO equals XS.",
    edit.patched("creg", 8, "B", 1),
    warns={"JPX-M.11.7.7"},
    misleading=True,
    colour="grey",
    opacity="codestream",
)
_SMALL_JP2.fault(
    "jpx/creg/y-offset-of-a-pixel",
    "YO equals YS.",
    edit.patched("creg", 9, "B", 1),
    warns={"JPX-M.11.7.7"},
    misleading=True,
    colour="grey",
    opacity="codestream",
)

_SMALL_JP2.fault(
    "jpx/opct/last-key-value-out-of-range",
    "The third value of the chroma key needs 13 bits, in a channel of 12.",
    edit.patched("opct", 6, "H", 4096),
    warns={"JPX-M.11.7.6"},
    misleading=True,
    colour="rgb",
    bits=12,
    opacity="chroma-key",
)

_SMALL_JPX.fault(
    "jpx/jpch/none-for-two-sizes",
    "Two codestreams of different sizes have no header boxes of their own.",
    edit.removed("jpch"),
    warns={"JPX-M.11.6"},
    misleading=True,
)

_SMALL_JPX.fault(
    "jpx/comp/nested",
    "The composition box lies in an association box.",
    edit.inserted(
        labelled_box("layout", BoxDraft("comp", children=[_OPTIONS, BoxDraft("inst", pack(">HHI", 0, 0, 0))]))
    ),
    warns={"JPX-M.11.10"},
)

_SMALL_JP2.fault(
    "jp2/cmap/without-codestream",
    "There is no codestream to compare the component mapping and the channel definitions with.",
    edit.removed("jp2c"),
    fails={"JP2-I.5.4"},
    unchecked={"JP2-I.5.3.5", "JP2-I.5.3.6"},
    colour="palette",
    opacity="channel",
)

_SMALL_JPX.fault(
    "jpx/comp/further-instruction-fields",
    "The instructions announce a field that is not known, so they cannot be judged.",
    edit.inserted(BoxDraft("comp", children=[_OPTIONS, BoxDraft("inst", pack(">HHII", 0x4000, 0, 0, 0))])),
    unchecked={"JPX-M.11.10"},
    misleading=True,
)
