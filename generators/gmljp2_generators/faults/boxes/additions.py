"""Resolution, IPR, XML and UUID boxes."""

from struct import pack

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.builders.geojp2 import GEOJP2_UUID
from gmljp2_generators.faults.boxes import editing as edit
from gmljp2_generators.faults.boxes.families import PLAIN
from gmljp2_generators.faults.boxes.image_header import IPR
from gmljp2_generators.faults.editing import Change
from gmljp2_generators.recipes.families import JP2
from gmljp2_generators.recipes.recipe import together

_VENDOR = bytes.fromhex("6a1f0c5e3b7d4e929c41d2a8b05f7e13")
_TERMS = pack(">4H2b", 300, 254, 300, 254, 4, 4)
_RESOLUTION = edit.appended(
    BoxDraft("res ", children=[BoxDraft("resc", _TERMS), BoxDraft("resd", _TERMS)]), to="jp2h"
)
_UUID_INFO = edit.inserted(
    BoxDraft(
        "uinf",
        children=[
            BoxDraft("ulst", b"\0\x01" + _VENDOR),
            BoxDraft("url ", b"\0\0\0\0https://example.org/uuid\0"),
        ],
    )
)

JP2.fault("jp2/res/capture-and-display", "Both resolutions are given.", _RESOLUTION)
for _name, _description, _change in (
    ("repeated", "There are two resolution boxes.", edit.repeated("res ")),
    ("empty", "The resolution box is empty.", together(edit.removed("resc"), edit.removed("resd"))),
    ("capture-repeated", "There are two capture resolutions.", edit.repeated("resc")),
    ("short", "The display resolution lacks an exponent.", edit.shortened("resd")),
    ("zero-numerator", "The vertical capture resolution is 0.", edit.patched("resc", 0, "H", 0)),
    ("zero-denominator", "The horizontal display resolution divides by 0.", edit.patched("resd", 6, "H", 0)),
):
    JP2.fault(f"jp2/res/{_name}", _description, _RESOLUTION, _change, fails={"JP2-I.5.3.7"})

_COPYRIGHTED = JP2.where(copyright="Example Survey")
_COPYRIGHTED.fault(
    "jp2/ipr/flag-without-box",
    "The header flags an IPR box that is not there.",
    edit.removed("jp2i"),
    fails={"JP2-I.6"},
)
PLAIN.fault(
    "jp2/ipr/box-without-flag",
    "An IPR box is not flagged.",
    edit.patched("ihdr", IPR, "B", 0),
    fails={"JP2-I.6"},
    copyright="Example Survey",
)
_COPYRIGHTED.fault(
    "jp2/ipr/after-codestream", "The IPR box follows the codestream.", edit.moved("jp2i", after="jp2c")
)


def _xml(document: bytes) -> Change:
    return edit.inserted(BoxDraft("xml ", document))


JP2.fault(
    "jp2/xml/utf-16", "A loose XML box is in UTF-16.", _xml("\ufeff<note>Zürich</note>".encode("utf-16-be"))
)
JP2.fault("jp2/xml/ends-in-nul", "The XML ends in NUL.", _xml(b"<note/>\n\0"), warns={"JP2-I.7.1"})
for _name, _description, _change in (
    ("unclosed", "An element is never closed.", _xml(b"<note><to></note>")),
    ("empty", "An XML box is empty.", _xml(b"")),
    ("nul-inside", "A NUL stands between two elements.", _xml(b"<note>\0<to/></note>")),
    ("stray-box-header", "The box header is written twice.", _xml(BoxDraft("xml ", b"<note/>").to_bytes())),
    ("undeclared-latin-1", "The XML is Latin-1, and does not say so.", _xml(b"<note>Z\xfcrich</note>")),
):
    JP2.fault(f"jp2/xml/{_name}", _description, _change, fails={"JP2-I.7.1"})

_GEOJP2 = JP2.where(geojp2="area", grid="rectified", rotation=0)
JP2.fault(
    "jp2/uuid/vendor",
    "A vendor keeps data in a UUID box.",
    edit.inserted(BoxDraft("uuid", _VENDOR + b"data")),
)

_GEOJP2.fault("jp2/geojp2/twice", "There are two GeoJP2 boxes, which agree.", edit.repeated("uuid"))

JP2.fault(
    "jp2/uuid/short",
    "A UUID box holds half a UUID.",
    edit.inserted(BoxDraft("uuid", _VENDOR[:8])),
    fails={"JP2-I.7.2"},
)

for _name, _description, _change in (
    ("not-tiff", "The GeoJP2 box holds text.", edit.holding("uuid", GEOJP2_UUID + b"EPSG:4326")),
    (
        "no-directory",
        "The GeoJP2 box ends after the TIFF header.",
        edit.rewritten("uuid", lambda data: data[: len(GEOJP2_UUID) + 8]),
    ),
    ("tags-outside", "The GeoJP2 box ends before the values of its last tag.", edit.shortened("uuid", 8)),
    (
        "key-count",
        "The GeoKey directory announces more keys than it has.",
        edit.rewritten("uuid", lambda data: data.replace(pack("<4H", 1, 1, 0, 3), pack("<4H", 1, 1, 0, 9))),
    ),
    (
        "partial-tie-point",
        "The tie point has five values.",
        edit.rewritten(
            "uuid", lambda data: data.replace(pack("<HHI", 33922, 12, 6), pack("<HHI", 33922, 12, 5))
        ),
    ),
):
    _GEOJP2.fault(f"jp2/geojp2/{_name}", _description, _change, fails={"JP2-I.7.2"})

JP2.fault("jp2/uinf/list-and-url", "A UUID info box says where to learn about a UUID.", _UUID_INFO)
for _name, _description, _change in (
    ("no-list", "The UUID info box has no list.", edit.removed("ulst")),
    ("no-url", "The UUID info box has no URL.", edit.removed("url ")),
    ("two-urls", "The UUID info box has two URLs.", edit.repeated("url ")),
    ("count", "NU counts two UUIDs of one.", edit.patched("ulst", 0, "H", 2)),
    ("url-version", "The URL box has version 1.", edit.patched("url ", 0, "B", 1)),
    ("url-flags", "The URL box has a flag set.", edit.patched("url ", 3, "B", 1)),
    ("url-unterminated", "The URL does not end in NUL.", edit.shortened("url ")),
    ("url-latin-1", "The URL is not UTF-8.", edit.patched("url ", 12, "B", 0xE9)),
):
    JP2.fault(f"jp2/uinf/{_name}", _description, _UUID_INFO, _change, fails={"JP2-I.7.3"})
