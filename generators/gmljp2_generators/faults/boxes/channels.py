"""The palette, component mapping and channel definition boxes."""

from struct import pack

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.headers import channel_definition_box
from gmljp2_generators.faults.boxes import editing as edit
from gmljp2_generators.faults.boxes.editing import PLAIN, RGB, RGBA
from gmljp2_generators.faults.declaring import Change, Given, declare, declarer, together
from gmljp2_generators.recipes.families import JP2

COLOURS = ((0, 0, 1), (1, 0, 2), (2, 0, 3))
INFRARED: Given = {**PLAIN, "colour": "multispectral"}

_TABLE = 6  # where the entries of a three-column palette start
_PALETTE: Given = {**PLAIN, "colour": "palette"}
_bad_palette = declarer(JP2, fails={"JP2-I.5.3.4"}, **_PALETTE)
_bad_mapping = declarer(JP2, fails={"JP2-I.5.3.5"}, **_PALETTE)
_bad_definition = declarer(JP2, fails={"JP2-I.5.3.6"}, **RGBA)
_doubtful_definition = declarer(JP2, warns={"JP2-I.5.3.6"}, misleading=True)


def defined(*definitions: tuple[int, int, int]) -> Change:
    """Replace the channel definitions, or add them."""
    return together(edit.removed("cdef"), edit.appended(channel_definition_box(definitions), to="jp2h"))


def _black_palette(entries: int, *bits: int) -> Change:
    table = bytes(entries * sum((depth + 7) // 8 for depth in bits))
    return edit.holding("pclr", pack(">HB", entries, len(bits)) + bytes(depth - 1 for depth in bits) + table)


_bad_palette("jp2/pclr/no-entries", "The palette has no entries.", _black_palette(0, 8, 8, 8))
_bad_palette("jp2/pclr/too-many-entries", "The palette has 1025 entries.", _black_palette(1025, 8, 8, 8))
_bad_palette("jp2/pclr/no-columns", "The palette has no columns.", _black_palette(16))
_bad_palette("jp2/pclr/too-deep", "A column has 39 bits.", _black_palette(16, 8, 8, 39))
_bad_palette("jp2/pclr/short", "The last entry is incomplete.", edit.shortened("pclr"))
_bad_palette("jp2/pclr/long", "There is one entry more than NE says.", edit.lengthened("pclr", bytes(3)))
_bad_palette("jp2/pclr/repeated", "There are two palettes.", edit.repeated("pclr"))
declare(
    JP2,
    "jp2/pclr/largest",
    "The palette is filled up to 1024 entries.",
    edit.rewritten("pclr", lambda data: (pack(">H", 1024) + data[2:]).ljust(_TABLE + 3 * 1024, b"\0")),
    **_PALETTE,
)

_bad_mapping("jp2/cmap/absent", "A palette has no component mapping.", edit.removed("cmap"))
_bad_mapping("jp2/cmap/without-palette", "A component mapping has no palette.", edit.removed("pclr"))
_bad_mapping("jp2/cmap/repeated", "There are two component mappings.", edit.repeated("cmap"))
_bad_mapping("jp2/cmap/empty", "The mapping defines no channel.", edit.holding("cmap", b""))
_bad_mapping("jp2/cmap/partial-entry", "The mapping ends in part of an entry.", edit.lengthened("cmap"))
_bad_mapping(
    "jp2/cmap/component", "A channel uses a component that is not there.", edit.patched("cmap", 0, "H", 1)
)
_bad_mapping("jp2/cmap/type", "MTYP is 2.", edit.patched("cmap", 2, "B", 2))
_bad_mapping("jp2/cmap/column", "A channel uses a fourth column of three.", edit.patched("cmap", 3, "B", 3))
_bad_mapping(
    "jp2/cmap/direct-with-column", "A direct channel names a column.", edit.patched("cmap", 6, "B", 0)
)

_bad_definition("jp2/cdef/repeated", "There are two channel definition boxes.", edit.repeated("cdef"))
_bad_definition("jp2/cdef/empty", "N is 0.", defined())
_bad_definition("jp2/cdef/short", "N counts more descriptions than there are.", edit.shortened("cdef", 6))
_bad_definition("jp2/cdef/long", "Two bytes follow the last description.", edit.lengthened("cdef", bytes(2)))
_bad_definition("jp2/cdef/channel", "Opacity is in a fifth channel of four.", defined(*COLOURS, (4, 1, 0)))
_bad_definition("jp2/cdef/reserved-type", "A channel has Typ 7.", defined(*COLOURS, (3, 7, 0)))
_bad_definition("jp2/cdef/same-role-twice", "Two channels are both blue.", defined(*COLOURS, (3, 0, 3)))
_doubtful_definition(
    "jp2/cdef/channel-left-out", "The fourth channel is not described.", defined(*COLOURS), **RGBA
)
_doubtful_definition(
    "jp2/cdef/all-unspecified",
    "No channel of an sRGB image is a colour.",
    defined(*((channel, 65535, 65535) for channel in range(3))),
    **RGB,
)
_doubtful_definition(
    "jp2/cdef/signed-opacity",
    "A signed channel is called opacity.",
    defined(*COLOURS, (3, 1, 0)),
    signed=True,
    **INFRARED,
)
declare(
    JP2,
    "jp2/cdef/infrared-unspecified",
    "The fourth band is infrared, not opacity, and has no specified type.",
    defined(*COLOURS, (3, 65535, 65535)),
    **INFRARED,
)
declare(
    JP2,
    "jp2/cdef/after-palette",
    "The definitions number the palette's three channels, though there is one component.",
    defined(*COLOURS),
    **_PALETTE,
)
declare(
    JP2,
    "jp2/cdef/listed-backwards",
    "The descriptions are not in the order of the channels.",
    defined((3, 1, 0), *reversed(COLOURS)),
    **RGBA,
)


@JP2.fault("jp2/cdef/blue-first", **_PALETTE)
def blue_first(draft: Draft) -> None:
    """The palette's columns are blue, green and red, and the definitions say so."""
    palette = draft.boxes.first("pclr")
    entries = (palette.data[start : start + 3] for start in range(_TABLE, len(palette.data), 3))
    palette.payload = palette.data[:_TABLE] + b"".join(entry[::-1] for entry in entries)
    defined((0, 0, 3), (1, 0, 2), (2, 0, 1))(draft)
