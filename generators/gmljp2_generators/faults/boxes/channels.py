"""The palette, component mapping and channel definition boxes."""

from struct import pack

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.headers import channel_definition_box
from gmljp2_generators.faults.boxes import editing as edit
from gmljp2_generators.faults.boxes.families import PLAIN, RGB, RGBA
from gmljp2_generators.faults.editing import Change
from gmljp2_generators.recipes.recipe import together

COLOURS = ((0, 0, 1), (1, 0, 2), (2, 0, 3))

_TABLE = 6  # where the entries of a three-column palette start
_PALETTE = PLAIN.where(colour="palette")
_INFRARED = PLAIN.where(colour="multispectral")


def defined(*definitions: tuple[int, int, int]) -> Change:
    """Replace the channel definitions, or add them."""
    return together(edit.removed("cdef"), edit.appended(channel_definition_box(definitions), to="jp2h"))


def _black_palette(entries: int, *bits: int) -> Change:
    table = bytes(entries * sum((depth + 7) // 8 for depth in bits))
    return edit.holding("pclr", pack(">HB", entries, len(bits)) + bytes(depth - 1 for depth in bits) + table)


for _name, _description, _change in (
    ("no-entries", "The palette has no entries.", _black_palette(0, 8, 8, 8)),
    ("too-many-entries", "The palette has 1025 entries.", _black_palette(1025, 8, 8, 8)),
    ("no-columns", "The palette has no columns.", _black_palette(16)),
    ("too-deep", "A column has 39 bits.", _black_palette(16, 8, 8, 39)),
    ("short", "The last entry is incomplete.", edit.shortened("pclr")),
    ("long", "There is one entry more than NE says.", edit.lengthened("pclr", bytes(3))),
    ("repeated", "There are two palettes.", edit.repeated("pclr")),
):
    _PALETTE.fault(f"jp2/pclr/{_name}", _description, _change, fails={"JP2-I.5.3.4"})
_PALETTE.fault(
    "jp2/pclr/largest",
    "The palette is filled up to 1024 entries.",
    edit.rewritten("pclr", lambda data: (pack(">H", 1024) + data[2:]).ljust(_TABLE + 3 * 1024, b"\0")),
)

for _name, _description, _change in (
    ("absent", "A palette has no component mapping.", edit.removed("cmap")),
    ("without-palette", "A component mapping has no palette.", edit.removed("pclr")),
    ("repeated", "There are two component mappings.", edit.repeated("cmap")),
    ("empty", "The mapping defines no channel.", edit.holding("cmap", b"")),
    ("partial-entry", "The mapping ends in part of an entry.", edit.lengthened("cmap")),
    ("component", "A channel uses a component that is not there.", edit.patched("cmap", 0, "H", 1)),
    ("type", "MTYP is 2.", edit.patched("cmap", 2, "B", 2)),
    ("column", "A channel uses a fourth column of three.", edit.patched("cmap", 3, "B", 3)),
    ("direct-with-column", "A direct channel names a column.", edit.patched("cmap", 6, "B", 0)),
):
    _PALETTE.fault(f"jp2/cmap/{_name}", _description, _change, fails={"JP2-I.5.3.5"})

for _name, _description, _change in (
    ("repeated", "There are two channel definition boxes.", edit.repeated("cdef")),
    ("empty", "N is 0.", defined()),
    ("short", "N counts more descriptions than there are.", edit.shortened("cdef", 6)),
    ("long", "Two bytes follow the last description.", edit.lengthened("cdef", bytes(2))),
    ("channel", "Opacity is in a fifth channel of four.", defined(*COLOURS, (4, 1, 0))),
    ("reserved-type", "A channel has Typ 7.", defined(*COLOURS, (3, 7, 0))),
    ("same-role-twice", "Two channels are both blue.", defined(*COLOURS, (3, 0, 3))),
):
    RGBA.fault(f"jp2/cdef/{_name}", _description, _change, fails={"JP2-I.5.3.6"})
RGBA.fault(
    "jp2/cdef/channel-left-out",
    "The fourth channel is not described.",
    defined(*COLOURS),
    warns={"JP2-I.5.3.6"},
    misleading=True,
)
RGB.fault(
    "jp2/cdef/all-unspecified",
    "No channel of an sRGB image is a colour.",
    defined(*((channel, 65535, 65535) for channel in range(3))),
    warns={"JP2-I.5.3.6"},
    misleading=True,
)
_INFRARED.fault(
    "jp2/cdef/signed-opacity",
    "A signed channel is called opacity.",
    defined(*COLOURS, (3, 1, 0)),
    warns={"JP2-I.5.3.6"},
    misleading=True,
    signed=True,
)
_INFRARED.fault(
    "jp2/cdef/infrared-unspecified",
    "The fourth band is infrared, not opacity, and has no specified type.",
    defined(*COLOURS, (3, 65535, 65535)),
)
_PALETTE.fault(
    "jp2/cdef/after-palette",
    "The definitions number the palette's three channels, though there is one component.",
    defined(*COLOURS),
)
RGBA.fault(
    "jp2/cdef/listed-backwards",
    "The descriptions are not in the order of the channels.",
    defined((3, 1, 0), *reversed(COLOURS)),
)


@_PALETTE.fault("jp2/cdef/blue-first")
def blue_first(draft: Draft) -> None:
    """The palette's columns are blue, green and red, and the definitions say so."""
    palette = draft.boxes.first("pclr")
    entries = (palette.data[start : start + 3] for start in range(_TABLE, len(palette.data), 3))
    palette.payload = palette.data[:_TABLE] + b"".join(entry[::-1] for entry in entries)
    defined((0, 0, 3), (1, 0, 2), (2, 0, 1))(draft)
