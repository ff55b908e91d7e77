"""JPX's reader requirements, codestream header, association and label boxes."""

from copy import deepcopy

from gmljp2_generators.builders.box_draft import BoxDraft, labelled_box, labelled_xml
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.headers import colour_box, reader_requirements_box, standard_features
from gmljp2_generators.faults.boxes import editing as edit
from gmljp2_generators.faults.boxes.families import JPX, PLAIN
from gmljp2_generators.faults.boxes.image_header import WIDTH, C
from gmljp2_generators.faults.editing import Change
from gmljp2_generators.recipes.families import JP2
from gmljp2_generators.recipes.recipe import together

_RGB = JPX.where(colour="rgb")


def masks_of(size: int) -> Change:
    def change(draft: Draft) -> None:
        draft.boxes.first("rreq").payload = reader_requirements_box(standard_features(draft.scene), size).data

    return change


def vendor_feature(size: int) -> Change:
    return edit.rewritten("rreq", lambda data: data[:-2] + b"\0\x01" + bytes(range(1, size + 1)) + b"\x80")


JPX.fault("jpx/rreq/vendor-feature", "The reader requirements list a vendor's feature.", vendor_feature(16))
for _name, _description, _change in (
    ("absent", "A JPX file has no reader requirements.", edit.removed("rreq")),
    ("repeated", "There are two reader requirements boxes.", edit.repeated("rreq")),
    ("after-header", "The box follows the JP2 header.", edit.moved("rreq", after="jp2h")),
    ("short", "The box ends before NVF.", edit.shortened("rreq", 2)),
    ("long", "A byte follows the last field.", edit.lengthened("rreq")),
):
    JPX.fault(f"jpx/rreq/{_name}", _description, _change, fails={"JPX-M.11.1"})
JPX.fault("jpx/rreq/three-byte-masks", "The masks have 3 bytes.", masks_of(3), warns={"JPX-M.11.1"})
PLAIN.fault(
    "jpx/rreq/short-under-brand-jp2",
    "A file of brand `jp2 ` has a broken reader requirements box, which its readers skip.",
    edit.inserted(BoxDraft("rreq", b"\x01"), after="ftyp"),
    warns={"JPX-M.11.1"},
)


def _second_header(draft: Draft) -> BoxDraft:
    return draft.boxes.all("jpch")[1]


@JPX.fault("jpx/jpch/size", fails={"JPX-M.11.6"})
def wrong_size(draft: Draft) -> None:
    """The second codestream's header gives the first one's width."""
    _second_header(draft).first("ihdr").patch(WIDTH, "I", draft.scene.width)


@JPX.fault("jpx/jpch/compression", fails={"JPX-M.11.6"})
def wrong_compression(draft: Draft) -> None:
    """The second codestream's header says that it is not compressed."""
    _second_header(draft).first("ihdr").patch(C, "B", 0)


@JPX.fault("jpx/jpch/two-image-headers", fails={"JPX-M.11.6"})
def two_image_headers(draft: Draft) -> None:
    """A codestream header box holds two image headers."""
    header = _second_header(draft)
    header.children.append(deepcopy(header.first("ihdr")))


@JPX.fault("jpx/jpch/default-does-not-fit", warns={"JPX-M.11.6"}, misleading=True)
def default_does_not_fit(draft: Draft) -> None:
    """The second codestream's header box is empty, though its size is not the JP2 header's."""
    _second_header(draft).children.clear()


@JPX.fault("jpx/jpch/one-too-many", warns={"JPX-M.11.6"}, misleading=True)
def one_too_many(draft: Draft) -> None:
    """There are three codestream header boxes for two codestreams."""
    draft.boxes.insert_after(_second_header(draft), BoxDraft("jpch"))


def _without_jp2_header(draft: Draft) -> None:
    header = draft.boxes.remove(draft.boxes.first("jp2h"))
    draft.boxes.first("jpch").children.append(header.first("ihdr"))
    for layer in draft.boxes.all("jplh"):
        layer.children.append(BoxDraft("cgrp", children=[header.first("colr")]))


ONLY_JPX_HEADERS = together(_without_jp2_header, edit.branded("jpx ", "jpx "), edit.suffixed(".jpf"))

_RGB.fault(
    "jpx/jpch/instead-of-jp2-header",
    "A file that does not list `jp2 ` has no JP2 header: each codestream and layer describes itself.",
    ONLY_JPX_HEADERS,
)
_RGB.fault(
    "jpx/jpch/no-image-header",
    "Neither the first codestream's header box nor a JP2 header gives its size.",
    ONLY_JPX_HEADERS,
    lambda draft: draft.boxes.first("jpch").children.clear(),
    fails={"JPX-M.11.6"},
)
JPX.fault(
    "jpx/jpch/nested",
    "A codestream header box stands inside the JP2 header.",
    edit.appended(BoxDraft("jpch"), to="jp2h"),
    fails={"JPX-M.11.6"},
)
_RGB.fault(
    "jpx/jpch/holds-colour",
    "A codestream header box holds a colour specification, which belongs to a layer.",
    edit.appended(colour_box("rgb"), to="jpch"),
    warns={"JPX-M.11.6"},
)

_NOTE = edit.inserted(labelled_box("notes", labelled_xml("Übersicht 1", b"<note/>")))
JPX.fault("jpx/asoc/nested", "Nested association boxes label a note, in UTF-8.", _NOTE)
JPX.fault(
    "jpx/asoc/empty", "An association box is empty.", edit.inserted(BoxDraft("asoc")), fails={"JPX-M.11.11"}
)
JP2.fault(
    "jpx/asoc/label-alone",
    "An association box holds a label and nothing else.",
    edit.inserted(labelled_box("notes")),
    warns={"JPX-M.11.11"},
)


def _label(text: bytes) -> Change:
    return together(_NOTE, edit.holding("lbl ", text))


JPX.fault("jpx/label/latin-1", "A label is not UTF-8.", _label(b"\xdcbersicht"), fails={"JPX-M.11.13"})
JP2.fault("jpx/label/ends-in-nul", "A label ends in NUL.", _label(b"notes\0"), warns={"JPX-M.11.13"})
JP2.fault("jpx/label/line-break", "A label holds a line break.", _label(b"two\nlines"), warns={"JPX-M.11.13"})
