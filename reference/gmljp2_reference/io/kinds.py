"""What a file in a delivery is, by its name or else by its first bytes."""

import re
from enum import StrEnum

SNIFFED_BYTES = 16


class Kind(StrEnum):
    """What a file is, of the sorts that a delivery holds."""

    JPEG_2000 = "JPEG 2000"
    TIFF = "TIFF"
    MESSAGE = "message"
    XML = "XML"
    ARCHIVE = "zip archive"


_SUFFIXES = {
    **dict.fromkeys((".jp2", ".jpf", ".jpx", ".j2k", ".j2c", ".jpc"), Kind.JPEG_2000),
    **dict.fromkeys((".tif", ".tiff"), Kind.TIFF),
    **dict.fromkeys((".xml", ".gml"), Kind.XML),
    ".mime": Kind.MESSAGE,
    ".zip": Kind.ARCHIVE,
}
_JPEG_2000_START = re.compile(rb"\0\0\0\x0cjP  |\xff\x4f\xff\x51")
# macOS keeps the attributes of NAME.jp2 in ._NAME.jp2 wherever the medium has no place for them.
_APPLE_DOUBLE = b"\0\x05\x16\x07"


def split_suffix(name: str) -> tuple[str, str]:
    """The stem, and the suffix in lower case."""
    stem, dot, suffix = name.rpartition(".")
    return (stem, dot + suffix.lower()) if dot else (name, "")


def kind_named(name: str) -> Kind | None:
    return _SUFFIXES.get(split_suffix(name)[1])


def name_is_enough(name: str) -> bool:
    return kind_named(name) is not None and not name.startswith("._")


def kind_sniffed(name: str, start: bytes) -> Kind | None:
    """JPEG 2000 under any name is judged: the name may be the very fault."""
    if start.startswith(_APPLE_DOUBLE):
        return None
    return kind_named(name) or (Kind.JPEG_2000 if _JPEG_2000_START.match(start) else None)
