"""Box lengths, the signature, the file type, and the boxes that must be there."""

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.boxes import editing as edit
from gmljp2_generators.faults.boxes.families import JPX, PLAIN
from gmljp2_generators.faults.editing import Change
from gmljp2_generators.recipes.families import JP2


@JP2.fault("jp2/length/last-box-to-the-end")
def last_box_to_the_end(draft: Draft) -> None:
    """The last codestream box has length 0, which means the rest of the file."""
    draft.boxes.children[-1].length = "to-the-end"


@JP2.fault("jp2/length/extended-everywhere")
def extended_everywhere(draft: Draft) -> None:
    """Every box after the file type box states its length in XLBox, however small it is."""
    for box in list(draft.boxes.walk())[2:]:
        box.length = "extended"


@JP2.fault("jp2/length/extended-codestream")
def extended_codestream(draft: Draft) -> None:
    """The codestream box states its length in XLBox."""
    draft.boxes.first("jp2c").length = "extended"


JP2.fault(
    "jp2/boxes/unknown",
    "Boxes of unknown types stand in the JP2 header, before the codestream and after it; one is empty.",
    edit.appended(BoxDraft("abcd", b"vendor data"), to="jp2h"),
    edit.inserted(BoxDraft("free")),
    edit.inserted(BoxDraft("wxyz", b"\xff\x4f\xff\x51"), after="jp2c"),
)


def _with_length(box_type: str, length: int) -> Change:
    def change(draft: Draft) -> None:
        draft.boxes.first(box_type).length = length

    return change


for _name, _description, _change in (
    ("below-header", "A box has length 4, less than its header.", _with_length("jp2h", 4)),
    ("past-parent", "A box is longer than its superbox.", _with_length("colr", 1 << 20)),
    (
        "extended-below-header",
        "The last box has XLBox 8, less than its 16-byte header.",
        edit.in_bytes(lambda data: data + b"\0\0\0\x01free" + (8).to_bytes(8)),
    ),
    ("stray-bytes", "Three bytes follow the last box.", edit.in_bytes(lambda d: d + b"end")),
    (
        "text-after-last-box",
        "A line of text follows the last box.",
        edit.in_bytes(lambda d: d + b"Transfer complete\n"),
    ),
):
    JP2.fault(f"jp2/length/{_name}", _description, _change, fails={"JP2-I.4"})
PLAIN.fault(
    "jp2/length/past-file",
    "The codestream box is complete, but states more bytes than the file has.",
    _with_length("jp2c", 1 << 30),
    fails={"JP2-I.4"},
)

for _name, _description, _change in (
    ("in-signature", "The file ends after 10 bytes.", edit.in_bytes(lambda d: d[:10])),
    (
        "in-header",
        "The file ends inside the image header box.",
        edit.in_bytes(lambda data: data[: data.index(b"ihdr") + 9]),
    ),
    (
        "in-codestream",
        "The file lacks its last 20 bytes, as after an interrupted copy.",
        edit.in_bytes(lambda data: data[:-20]),
    ),
):
    JP2.fault(f"jp2/truncated/{_name}", _description, _change, fails={"JP2-I.4"})

JP2.fault(
    "jp2/nesting/header-in-header",
    "A JP2 header box stands inside the JP2 header box.",
    edit.appended(BoxDraft("jp2h"), to="jp2h"),
    fails={"JP2-I.4"},
)


@JP2.fault("jp2/length/zero-inside-superbox", fails={"JP2-I.4"})
def zero_inside_superbox(draft: Draft) -> None:
    """The last box of the JP2 header has length 0, though the header states its own."""
    draft.boxes.first("jp2h").children[-1].length = "to-the-end"


@JP2.fault("jp2/length/zero-before-another-box", fails={"JP2-I.4"})
def zero_before_another_box(draft: Draft) -> None:
    """An XML box was appended to a file whose codestream box has length 0."""
    last_box_to_the_end(draft)
    draft.boxes.children.append(BoxDraft("xml ", b"<note/>"))


JP2.fault(
    "jp2/length/zero-padding",
    "The file is padded with zeros, which read as a box without a type.",
    edit.in_bytes(lambda data: data + bytes(32)),
    warns={"JP2-I.4"},
    misleading=True,
)

JP2.fault(
    "jp2/nesting/resolution-at-top-level",
    "A resolution box stands outside the JP2 header.",
    edit.inserted(BoxDraft("res ")),
    warns={"JP2-I.4"},
)


def _instead(content: bytes) -> Change:
    return edit.in_bytes(lambda _: content)


for _name, _what, _content in (
    ("empty", "empty", b""),
    ("tiff", "the start of a TIFF", b"II*\0\x08\0\0\0" + bytes(24)),
    ("png", "the start of a PNG", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(17)),
    ("jpeg", "the start of a JPEG", b"\xff\xd8\xff\xe0\0\x10JFIF\0" + bytes(9)),
    ("xml", "a server's error report", b'<?xml version="1.0"?>\n<ExceptionReport/>\n'),
    ("zip", "an empty zip archive", b"PK\x05\x06" + bytes(18)),
    ("text", "plain text", b"This is not an image at all.\n"),
):
    PLAIN.fault(f"jp2/other-format/{_name}", f"The file is {_what}.", _instead(_content), fails={"JP2-I.5.1"})

for _name, _description, _change in (
    (
        "transferred-to-unix",
        "A transfer in text mode turned every CR LF into LF.",
        edit.in_bytes(lambda data: data.replace(b"\r\n", b"\n")),
    ),
    (
        "transferred-to-windows",
        "A transfer in text mode turned every LF into CR LF.",
        edit.in_bytes(lambda data: data.replace(b"\n", b"\r\n")),
    ),
    ("content", "The signature box holds zeros.", edit.holding("jP  ", bytes(4))),
    ("absent", "The file starts with its file type box.", edit.removed("jP  ")),
    (
        "repeated",
        "A second signature box follows the JP2 header.",
        edit.inserted(BoxDraft("jP  ", b"\r\n\x87\n")),
    ),
):
    JP2.fault(f"jp2/signature/{_name}", _description, _change, fails={"JP2-I.5.1"})


def bare_codestream(draft: Draft) -> None:
    codestream = draft.boxes.first("jp2c").data
    draft.edits.append(lambda _: codestream)


PLAIN.fault(
    "jp2/signature/bare-codestream", "A bare codestream is named .jp2.", bare_codestream, fails={"JP2-I.5.1"}
)

PLAIN.fault("jp2/ftyp/absent", "There is no file type box.", edit.removed("ftyp"), fails={"JP2-I.5.2"})
PLAIN.fault("jp2/ftyp/repeated", "There are two file type boxes.", edit.repeated("ftyp"), fails={"JP2-I.5.2"})
for _name, _description, _change in (
    (
        "not-second",
        "A free box stands between the signature and the file type box.",
        edit.inserted(BoxDraft("free"), after="jP  "),
    ),
    ("minor-version", "MinV is 1.", edit.patched("ftyp", 4, "I", 1)),
    ("partial-entry", "The list ends in half an entry.", edit.lengthened("ftyp", b"J2")),
):
    JP2.fault(f"jp2/ftyp/{_name}", _description, _change, fails={"JP2-I.5.2"})
PLAIN.fault(
    "jp2/ftyp/brand-only", "The box ends after the brand.", edit.holding("ftyp", b"jp2 "), fails={"JP2-I.5.2"}
)
PLAIN.fault(
    "jp2/ftyp/empty-list", "The compatibility list is empty.", edit.branded("jp2 "), fails={"JP2-I.5.2"}
)
JPX.fault(
    "jp2/ftyp/jpx-unlisted",
    "A JPX file lists only `jp2 `.",
    edit.branded("jpx ", "jp2 "),
    fails={"JP2-I.5.2"},
)
PLAIN.fault("jp2/ftyp/jpm", "Brand and list say JPM.", edit.branded("jpm ", "jpm "), fails={"JP2-I.5.2"})
PLAIN.fault(
    "jp2/ftyp/foreign-brand",
    "The brand is unknown, but the list has `jp2 `.",
    edit.branded("abcd", "abcd", "jp2 "),
    warns={"JP2-I.5.2"},
)
JP2.fault(
    "jp2/ftyp/unknown-entry",
    "The compatibility list also has an unknown entry.",
    edit.lengthened("ftyp", b"\0\0\0\x01"),
)

for _name, _description, _change in (
    ("absent", "There is no JP2 header box.", edit.removed("jp2h")),
    ("repeated", "There are two JP2 header boxes.", edit.repeated("jp2h")),
    ("after-codestream", "The header comes last.", edit.moved("jp2h", after="jp2c")),
):
    PLAIN.fault(f"jp2/header/{_name}", _description, _change, fails={"JP2-I.5.3"})

JP2.fault("jp2/codestream/absent", "There is no codestream box.", edit.removed("jp2c"), fails={"JP2-I.5.4"})
