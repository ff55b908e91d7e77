"""Channels that share a role, and colour that is labelled grey."""

from gmljp2_generators.faults.boxes import editing as edit
from gmljp2_generators.faults.boxes.channels import COLOURS, defined
from gmljp2_generators.faults.boxes.families import PLAIN
from gmljp2_reference.codestream.parameters import Coding

_NONE = 65535
_FOUR_BANDS = PLAIN.where(colour="multispectral", subsampling=())
_GREY = edit.patched("colr", 3, "I", 17), edit.patched("ihdr", 12, "B", 0), edit.removed("cdef")

for _name, _description, _transformed, _more, _warns in (
    (
        "four-transformed-bands-labelled-grey",
        "RGB and infrared, with the colour transformation, are labelled greyscale.",
        True,
        (),
        True,
    ),
    (
        "three-colours-defined-in-grey",
        "Transformed bands are labelled greyscale, yet defined as three colours.",
        True,
        (defined(*COLOURS, (3, _NONE, _NONE)),),
        True,
    ),
    (
        "transformed-bands-defined-as-grey",
        "Transformed bands are labelled greyscale, and only the first is defined as a colour.",
        True,
        (defined((0, 0, 1), *((channel, _NONE, _NONE) for channel in (1, 2, 3))),),
        False,
    ),
    (
        "four-bands-labelled-grey",
        "Four bands without the colour transformation are labelled greyscale.",
        False,
        (),
        False,
    ),
):
    _FOUR_BANDS.fault(
        f"jp2/colr/{_name}",
        _description,
        *_GREY,
        *_more,
        warns={"JP2-I.5.3.3"} if _warns else (),
        misleading=True,
        coding=Coding(colour_transform=_transformed),
    )

for _name, _description, _role, _rules in (
    (
        "colour-without-association-twice",
        "Two channels are colours without an association.",
        (0, _NONE),
        {"JP2-I.5.3.6"},
    ),
    ("unspecified-twice", "Two channels have neither a type nor an association.", (_NONE, _NONE), set()),
):
    _change = defined((0, 0, 1), (1, *_role), (2, *_role), (3, _NONE, _NONE))
    _FOUR_BANDS.fault(f"jp2/cdef/{_name}", _description, *_GREY, _change, warns=_rules, misleading=True)
