"""The colour specification box and its ICC profile."""

from struct import pack

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.builders.headers import colour_box
from gmljp2_generators.faults.boxes import editing as edit
from gmljp2_generators.faults.boxes.families import JPX, PLAIN, RGB
from gmljp2_generators.faults.editing import Change
from gmljp2_generators.recipes.families import JP2

METH, PREC, APPROX, ENUMCS = 0, 1, 2, 3
ROMM_RGB = BoxDraft("colr", pack(">BbBI", 1, 1, 1, 21))

_PROFILE = 3
_ICC = PLAIN.where(colour="icc-rgb")

JP2.fault("jp2/colr/absent", "There is no colour specification.", edit.removed("colr"), fails={"JP2-I.5.3.3"})
for _name, _description, _change in (
    ("short", "The box ends inside EnumCS.", edit.shortened("colr")),
    ("long", "Four bytes follow EnumCS.", edit.lengthened("colr", bytes(4))),
    ("jpx-space", "A JP2 file is in CIELab.", edit.patched("colr", ENUMCS, "I", 14)),
):
    RGB.fault(f"jp2/colr/{_name}", _description, _change, fails={"JP2-I.5.3.3"})
_ICC.fault(
    "jp2/colr/any-icc",
    "A JP2 file uses METH 3, which is JPX's.",
    edit.patched("colr", METH, "B", 3),
    fails={"JP2-I.5.3.3"},
)
PLAIN.fault(
    "jp2/colr/too-few-channels",
    "An image of one channel is labelled sRGB.",
    edit.patched("colr", ENUMCS, "I", 16),
    fails={"JP2-I.5.3.3"},
    colour="grey",
)
JP2.fault(
    "jp2/colr/apart",
    "Another box stands between two colour specifications.",
    edit.repeated("colr"),
    edit.inserted(BoxDraft("free"), after="colr"),
    fails={"JP2-I.5.3.3"},
)
PLAIN.fault(
    "jp2/colr/precedence",
    "PREC is 1 in a JP2 file.",
    edit.patched("colr", PREC, "b", 1),
    warns={"JP2-I.5.3.3"},
)
PLAIN.fault(
    "jp2/colr/approximation",
    "APPROX is 1 in a JP2 file.",
    edit.patched("colr", APPROX, "B", 1),
    warns={"JP2-I.5.3.3"},
)
RGB.fault(
    "jp2/colr/rgb-labelled-grey",
    "Red, green and blue are labelled greyscale.",
    edit.patched("colr", ENUMCS, "I", 17),
    warns={"JP2-I.5.3.3"},
    misleading=True,
)
JPX.fault(
    "jp2/colr/reserved-method",
    "A JPX file has a second specification with a reserved METH.",
    edit.inserted(BoxDraft("colr", b"\x63\0\x01"), after="colr"),
    warns={"JP2-I.5.3.3"},
)
JPX.fault(
    "jp2/colr/jpx-space-first",
    "A JPX file that lists `jp2 ` puts ROMM-RGB before sRGB.",
    edit.inserted(ROMM_RGB, after="ihdr"),
    warns={"JP2-I.5.3.3"},
    misleading=True,
    colour="rgb",
)
RGB.fault(
    "jp2/colr/two-specifications",
    "An ICC profile follows the enumerated colour space.",
    edit.inserted(colour_box("icc-rgb"), after="colr"),
)


def _in_profile(offset: int, layout: str, value: int | bytes) -> Change:
    return edit.patched("colr", _PROFILE + offset, layout, value)


def _tag_renamed(old: bytes, new: bytes) -> Change:
    return edit.rewritten("colr", lambda data: data.replace(old, new, 1))


for _name, _description, _change in (
    ("absent", "METH is 2, but no profile follows.", edit.holding("colr", b"\x02\0\0")),
    ("cut-short", "The profile is shorter than it states.", edit.shortened("colr", 4)),
    ("printer", "The profile is for an output device.", _in_profile(12, "4s", b"prtr")),
    ("lab", "The profile is for Lab samples.", _in_profile(16, "4s", b"Lab ")),
    ("tag-count", "The tag table runs past the profile.", _in_profile(128, "I", 1000)),
    ("tag-outside", "A tag's data lies past the profile.", _in_profile(136, "I", 1 << 20)),
    ("lookup-only", "A lookup table replaces a tone curve.", _tag_renamed(b"gTRC", b"A2B0")),
):
    _ICC.fault(f"jp2/icc/{_name}", _description, _change, fails={"JP2-I.5.3.3"})
_ICC.fault(
    "jp2/icc/lookup-too",
    "The profile has a lookup table's tag beside its matrix.",
    _tag_renamed(b"cprt", b"A2B0"),
    warns={"JP2-I.5.3.3"},
    misleading=True,
)
_ICC.fault(
    "jp2/icc/lab-connection",
    "The profile's connection space is Lab.",
    _in_profile(20, "4s", b"Lab "),
    warns={"JP2-I.5.3.3"},
    misleading=True,
)
_ICC.fault("jp2/icc/display", "The profile is for a display.", _in_profile(12, "4s", b"mntr"))
