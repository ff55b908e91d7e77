"""JPX's compositing layer header, opacity, registration and composition boxes."""

from struct import pack

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.headers import channel_definition_box, colour_box
from gmljp2_generators.faults.boxes import editing as edit
from gmljp2_generators.faults.boxes.channels import COLOURS
from gmljp2_generators.faults.boxes.families import JPX, RGB
from gmljp2_generators.faults.boxes.jpx_description import ONLY_JPX_HEADERS

_COLOUR_GROUP = edit.appended(BoxDraft("cgrp", children=[colour_box("rgb")]), to="jplh")
_TWO_RGB = JPX.where(colour="rgb")

_TWO_RGB.fault("jpx/jplh/colour-group", "A layer has its own colour group.", _COLOUR_GROUP)
_TWO_RGB.fault(
    "jpx/jplh/two-colour-groups",
    "A layer has two colour groups.",
    _COLOUR_GROUP,
    _COLOUR_GROUP,
    fails={"JPX-M.11.7"},
)
_TWO_RGB.fault(
    "jpx/jplh/nested",
    "A layer header stands inside another.",
    edit.appended(BoxDraft("jplh"), to="jplh"),
    fails={"JPX-M.11.7"},
)
_TWO_RGB.fault(
    "jpx/jplh/no-colour",
    "Neither a colour group nor a JP2 header gives the layers' colour space.",
    ONLY_JPX_HEADERS,
    edit.removed("cgrp"),
    fails={"JPX-M.11.7"},
)
for _name, _description, _change in (
    ("one-too-many", "There are three layers for two codestreams.", edit.repeated("jplh")),
    ("empty-colour-group", "A colour group is empty.", edit.appended(BoxDraft("cgrp"), to="jplh")),
    (
        "colour-outside-group",
        "A layer's colour specification stands in no colour group.",
        edit.appended(colour_box("rgb"), to="jplh"),
    ),
):
    _TWO_RGB.fault(f"jpx/jplh/{_name}", _description, _change, warns={"JPX-M.11.7"}, misleading=True)
_TWO_RGB.fault(
    "jpx/jplh/colour-group-outside",
    "A colour group stands at the top level.",
    _COLOUR_GROUP,
    edit.moved("cgrp", after="jp2h"),
    warns={"JPX-M.11.7"},
    misleading=True,
)

_MASKED = RGB.where(opacity="codestream")
_KEYED = RGB.where(opacity="chroma-key")

_MASKED.fault(
    "jpx/opct/last-channel",
    "An opacity box, not channel definitions, says that the second codestream is opacity.",
    edit.removed("cdef"),
    edit.appended(BoxDraft("opct", b"\0"), to="jplh"),
)
for _name, _description, _change in (
    ("outside-layer", "The opacity box is in the JP2 header.", edit.moved("opct", after="colr")),
    (
        "with-cdef",
        "A layer has both an opacity box and channel definitions.",
        edit.appended(channel_definition_box(COLOURS), to="jplh"),
    ),
    ("reserved-type", "OTyp is 3.", edit.holding("opct", b"\x03")),
    ("empty", "The opacity box is empty.", edit.holding("opct", b"")),
    ("no-spare-channel", "The last of three colours is called opacity.", edit.holding("opct", b"\0")),
):
    _KEYED.fault(f"jpx/opct/{_name}", _description, _change, fails={"JPX-M.11.7.6"})
_KEYED.fault(
    "jpx/opct/key-count",
    "The key has one value for three channels.",
    edit.holding("opct", b"\x02\x01\0"),
    fails={"JPX-M.11.7.6"},
    bits=8,
)
_KEYED.fault(
    "jpx/opct/key-narrow",
    "16-bit channels have 8-bit key values.",
    edit.shortened("opct", 3),
    fails={"JPX-M.11.7.6"},
    bits=16,
)
_KEYED.fault(
    "jpx/opct/key-wide",
    "8-bit channels have 16-bit key values.",
    edit.lengthened("opct", bytes(3)),
    warns={"JPX-M.11.7.6"},
    misleading=True,
    bits=8,
)
_KEYED.fault(
    "jpx/opct/key-out-of-range",
    "A 12-bit channel's key is 65535.",
    edit.patched("opct", 2, "H", 65535),
    warns={"JPX-M.11.7.6"},
    misleading=True,
    bits=12,
)

_XS, _FIRST_ENTRY, _SECOND_ENTRY = 0, 4, 10

_MASKED.fault(
    "jpx/creg/fine-grid",
    "The registration grid has two points to a pixel, and both codestreams take steps of two.",
    edit.holding("creg", pack(">HH H4B H4B", 2, 2, 0, 2, 2, 0, 0, 1, 2, 2, 0, 0)),
)
for _name, _description, _change in (
    ("zero-grid", "XS is 0.", edit.patched("creg", _XS, "H", 0)),
    ("zero-step", "A codestream's XR is 0.", edit.patched("creg", _FIRST_ENTRY + 2, "B", 0)),
    ("no-codestream", "The box lists no codestream.", edit.shortened("creg", 12)),
    ("partial-entry", "The box ends in part of an entry.", edit.lengthened("creg")),
    (
        "unknown-codestream",
        "A third codestream of two is listed.",
        edit.patched("creg", _SECOND_ENTRY, "H", 2),
    ),
    (
        "outside-layer",
        "A registration box stands at the top level.",
        edit.inserted(BoxDraft("creg", pack(">HH H4B", 1, 1, 0, 1, 1, 0, 0))),
    ),
):
    _MASKED.fault(f"jpx/creg/{_name}", _description, _change, fails={"JPX-M.11.7.7"})
_MASKED.fault(
    "jpx/creg/offset-beyond-pixel",
    "The opacity codestream is offset by three pixels.",
    edit.patched("creg", _SECOND_ENTRY + 4, "B", 3),
    warns={"JPX-M.11.7.7"},
    misleading=True,
)
JPX.fault(
    "jpx/creg/in-one-layer-only",
    "One layer has a registration box, and the other none.",
    edit.appended(BoxDraft("creg", pack(">HH H4B", 1, 1, 0, 1, 1, 0, 0)), to="jplh"),
    warns={"JPX-M.11.7.7"},
)


@JPX.fault("jpx/comp/side-by-side")
def side_by_side(draft: Draft) -> None:
    """A composition puts the two layers side by side."""
    width, height = draft.scene.width, draft.scene.height
    options = BoxDraft("copt", pack(">IIB", height, 2 * width, 0))
    instructions = BoxDraft("inst", pack(">HHI II II", 1, 0, 0, 0, 0, width, 0))
    draft.boxes.insert_after(draft.boxes.all("jplh")[-1], BoxDraft("comp", children=[options, instructions]))


for _name, _description, _change in (
    ("zero-size", "The composition has no height.", edit.patched("copt", 0, "I", 0)),
    ("options-short", "The composition options lack LOOP.", edit.shortened("copt")),
    ("partial-instruction", "The last instruction is incomplete.", edit.shortened("inst", 4)),
):
    JPX.fault(f"jpx/comp/{_name}", _description, side_by_side, _change, fails={"JPX-M.11.10"})
for _name, _description, _change in (
    ("options-last", "The options follow the instructions.", edit.moved("copt", after="inst")),
    ("no-instructions", "The composition has no instructions.", edit.removed("inst")),
    ("repeated", "There are two composition boxes.", edit.repeated("comp")),
):
    JPX.fault(
        f"jpx/comp/{_name}", _description, side_by_side, _change, warns={"JPX-M.11.10"}, misleading=True
    )
