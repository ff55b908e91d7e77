"""JPX's reader requirements, codestream header, association and label boxes."""

from copy import deepcopy

from gmljp2_generators.builders.box_draft import BoxDraft, labelled_box, labelled_xml
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.headers import colour_box, reader_requirements_box, standard_features
from gmljp2_generators.faults.boxes import editing as edit
from gmljp2_generators.faults.boxes.editing import JPX, PLAIN
from gmljp2_generators.faults.boxes.image_header import WIDTH, C
from gmljp2_generators.faults.declaring import Change, declare, declarer, together
from gmljp2_generators.recipes.families import JP2

_legal = declarer(JP2, **JPX)
_bad_requirements = declarer(JP2, fails={"JPX-M.11.1"}, **JPX)


def masks_of(size: int) -> Change:
    def change(draft: Draft) -> None:
        draft.boxes.first("rreq").payload = reader_requirements_box(standard_features(draft.scene), size).data

    return change


def vendor_feature(size: int) -> Change:
    return edit.rewritten("rreq", lambda data: data[:-2] + b"\0\x01" + bytes(range(1, size + 1)) + b"\x80")


_legal("jpx/rreq/vendor-feature", "The reader requirements list a vendor's feature.", vendor_feature(16))
_bad_requirements("jpx/rreq/absent", "A JPX file has no reader requirements.", edit.removed("rreq"))
_bad_requirements("jpx/rreq/repeated", "There are two reader requirements boxes.", edit.repeated("rreq"))
_bad_requirements(
    "jpx/rreq/after-header", "The box follows the JP2 header.", edit.moved("rreq", after="jp2h")
)
_bad_requirements("jpx/rreq/short", "The box ends before NVF.", edit.shortened("rreq", 2))
_bad_requirements("jpx/rreq/long", "A byte follows the last field.", edit.lengthened("rreq"))
declare(JP2, "jpx/rreq/three-byte-masks", "The masks have 3 bytes.", masks_of(3), warns={"JPX-M.11.1"}, **JPX)
declare(
    JP2,
    "jpx/rreq/short-under-brand-jp2",
    "A file of brand `jp2 ` has a broken reader requirements box, which its readers skip.",
    edit.inserted(BoxDraft("rreq", b"\x01"), after="ftyp"),
    warns={"JPX-M.11.1"},
    **PLAIN,
)


def _second_header(draft: Draft) -> BoxDraft:
    return draft.boxes.all("jpch")[1]


@JP2.fault("jpx/jpch/size", fails={"JPX-M.11.6"}, **JPX)
def wrong_size(draft: Draft) -> None:
    """The second codestream's header gives the first one's width."""
    _second_header(draft).first("ihdr").patch(WIDTH, "I", draft.scene.width)


@JP2.fault("jpx/jpch/compression", fails={"JPX-M.11.6"}, **JPX)
def wrong_compression(draft: Draft) -> None:
    """The second codestream's header says that it is not compressed."""
    _second_header(draft).first("ihdr").patch(C, "B", 0)


@JP2.fault("jpx/jpch/two-image-headers", fails={"JPX-M.11.6"}, **JPX)
def two_image_headers(draft: Draft) -> None:
    """A codestream header box holds two image headers."""
    header = _second_header(draft)
    header.children.append(deepcopy(header.first("ihdr")))


@JP2.fault("jpx/jpch/default-does-not-fit", warns={"JPX-M.11.6"}, misleading=True, **JPX)
def default_does_not_fit(draft: Draft) -> None:
    """The second codestream's header box is empty, though its size is not the JP2 header's."""
    _second_header(draft).children.clear()


@JP2.fault("jpx/jpch/one-too-many", warns={"JPX-M.11.6"}, misleading=True, **JPX)
def one_too_many(draft: Draft) -> None:
    """There are three codestream header boxes for two codestreams."""
    draft.boxes.insert_after(_second_header(draft), BoxDraft("jpch"))


def _without_jp2_header(draft: Draft) -> None:
    header = draft.boxes.remove(draft.boxes.first("jp2h"))
    draft.boxes.first("jpch").children.append(header.first("ihdr"))
    for layer in draft.boxes.all("jplh"):
        layer.children.append(BoxDraft("cgrp", children=[header.first("colr")]))


ONLY_JPX_HEADERS = together(_without_jp2_header, edit.branded("jpx ", "jpx "), edit.suffixed(".jpf"))

_legal(
    "jpx/jpch/instead-of-jp2-header",
    "A file that does not list `jp2 ` has no JP2 header: each codestream and layer describes itself.",
    ONLY_JPX_HEADERS,
    colour="rgb",
)
declare(
    JP2,
    "jpx/jpch/no-image-header",
    "Neither the first codestream's header box nor a JP2 header gives its size.",
    together(ONLY_JPX_HEADERS, lambda draft: draft.boxes.first("jpch").children.clear()),
    fails={"JPX-M.11.6"},
    colour="rgb",
    **JPX,
)
declare(
    JP2,
    "jpx/jpch/nested",
    "A codestream header box stands inside the JP2 header.",
    edit.appended(BoxDraft("jpch"), to="jp2h"),
    fails={"JPX-M.11.6"},
    **JPX,
)
declare(
    JP2,
    "jpx/jpch/holds-colour",
    "A codestream header box holds a colour specification, which belongs to a layer.",
    edit.appended(colour_box("rgb"), to="jpch"),
    warns={"JPX-M.11.6"},
    colour="rgb",
    **JPX,
)

_NOTE = edit.inserted(labelled_box("notes", labelled_xml("Übersicht 1", b"<note/>")))
_legal("jpx/asoc/nested", "Nested association boxes label a note, in UTF-8.", _NOTE)
declare(
    JP2,
    "jpx/asoc/empty",
    "An association box is empty.",
    edit.inserted(BoxDraft("asoc")),
    fails={"JPX-M.11.11"},
    **JPX,
)
declare(
    JP2,
    "jpx/asoc/label-alone",
    "An association box holds a label and nothing else.",
    edit.inserted(labelled_box("notes")),
    warns={"JPX-M.11.11"},
)


def _label(text: bytes) -> Change:
    return together(_NOTE, edit.holding("lbl ", text))


declare(
    JP2, "jpx/label/latin-1", "A label is not UTF-8.", _label(b"\xdcbersicht"), fails={"JPX-M.11.13"}, **JPX
)
declare(JP2, "jpx/label/ends-in-nul", "A label ends in NUL.", _label(b"notes\0"), warns={"JPX-M.11.13"})
declare(
    JP2, "jpx/label/line-break", "A label holds a line break.", _label(b"two\nlines"), warns={"JPX-M.11.13"}
)
