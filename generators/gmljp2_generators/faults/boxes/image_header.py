"""The image header and bits per component boxes."""

from dataclasses import replace

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.boxes import editing as edit
from gmljp2_generators.faults.boxes.families import PLAIN, RGB, RGBA
from gmljp2_generators.recipes.families import JP2

HEIGHT, WIDTH, NC, BPC, C, UNKC, IPR = 0, 4, 8, 10, 11, 12, 13

_MIXED = RGBA.where(bits=8, alpha_bits=1)

PLAIN.fault("jp2/ihdr/absent", "There is no image header box.", edit.removed("ihdr"), fails={"JP2-I.5.3.1"})
for _name, _description, _change in (
    ("repeated", "There are two image header boxes.", edit.repeated("ihdr")),
    ("not-first", "The image header follows `colr`.", edit.moved("ihdr", after="colr")),
    ("short", "The image header lacks its last byte.", edit.shortened("ihdr")),
    ("long", "The image header has a byte too many.", edit.lengthened("ihdr")),
    ("height", "HEIGHT is 0.", edit.patched("ihdr", HEIGHT, "I", 0)),
    ("width", "WIDTH is that of another image.", edit.patched("ihdr", WIDTH, "I", 10980)),
    ("compression", "The compression type is 0.", edit.patched("ihdr", C, "B", 0)),
    ("unkc", "UnkC is 2.", edit.patched("ihdr", UNKC, "B", 2)),
):
    JP2.fault(f"jp2/ihdr/{_name}", _description, _change, fails={"JP2-I.5.3.1"})
PLAIN.fault(
    "jp2/ihdr/palette-columns-as-components",
    "NC counts the palette's three columns, not the one component.",
    edit.patched("ihdr", NC, "H", 3),
    fails={"JP2-I.5.3.1"},
    colour="palette",
)
PLAIN.fault(
    "jp2/ihdr/ipr-flag", "The IPR flag is 2.", edit.patched("ihdr", IPR, "B", 2), fails={"JP2-I.5.3.1"}
)


@JP2.fault("jp2/ihdr/size-swapped", fails={"JP2-I.5.3.1"})
def size_swapped(draft: Draft) -> None:
    """The width stands before the height."""
    draft.boxes.first("ihdr").patch(HEIGHT, "II", draft.scene.width, draft.scene.height)


@JP2.fault(
    "jp2/ihdr/size-includes-offset",
    fails={"JP2-I.5.3.1"},
    coding=replace(JP2.base.coding, image_offset=(5, 3)),
)
def size_includes_offset(draft: Draft) -> None:
    """The size is Xsiz and Ysiz, though the image does not start at the grid's origin."""
    draft.boxes.first("ihdr").patch(HEIGHT, "II", draft.scene.height + 3, draft.scene.width + 5)


@JP2.fault("jp2/ihdr/depth-one-too-high", fails={"JP2-I.5.3.1"}, opacity="none")
def depth_one_too_high(draft: Draft) -> None:
    """BPC holds the depth itself, not the depth minus one."""
    header = draft.boxes.first("ihdr")
    header.patch(BPC, "B", header.data[BPC] + 1)


@JP2.fault("jp2/ihdr/sign", fails={"JP2-I.5.3.1"}, opacity="none")
def wrong_sign(draft: Draft) -> None:
    """BPC's sign bit contradicts SIZ."""
    header = draft.boxes.first("ihdr")
    header.patch(BPC, "B", header.data[BPC] ^ 0x80)


_MIXED.fault(
    "jp2/ihdr/one-depth-for-mixed",
    "BPC gives one depth, though the components differ and `bpcc` says so.",
    edit.patched("ihdr", BPC, "B", 7),
    fails={"JP2-I.5.3.1"},
)

_MIXED.fault(
    "jp2/bpcc/after-colour",
    "The depths of 8-bit colours and 1-bit opacity are listed after the colour specification.",
    edit.moved("bpcc", after="colr"),
)
for _name, _description, _change in (
    ("absent", "The components differ, but are not listed.", edit.removed("bpcc")),
    ("repeated", "The depths are listed twice.", edit.repeated("bpcc")),
    ("count", "The last component is not listed.", edit.shortened("bpcc")),
    ("value", "1-bit opacity is listed as 2-bit.", edit.patched("bpcc", 3, "B", 1)),
):
    _MIXED.fault(f"jp2/bpcc/{_name}", _description, _change, fails={"JP2-I.5.3.2"})
RGB.fault(
    "jp2/bpcc/needless",
    "The depths are listed, though all are 8 bits.",
    edit.inserted(BoxDraft("bpcc", b"\x07" * 3), after="ihdr"),
    fails={"JP2-I.5.3.2"},
    bits=8,
)
RGB.fault(
    "jp2/bpcc/announced-only",
    "BPC is 255, but the components are alike and not listed.",
    edit.patched("ihdr", BPC, "B", 255),
    fails={"JP2-I.5.3.2"},
)
