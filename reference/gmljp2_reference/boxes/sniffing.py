"""Tells from its first bytes what a file is, when it is not JPEG 2000."""

import re

from gmljp2_reference.boxes.part1 import SIGNATURE

SNIFFED_BYTES = 64

_OTHER_FORMATS = (
    (rb"II[*+]\0|MM\0[*+]", "a TIFF image"),
    (rb"\x89PNG", "a PNG image"),
    (rb"\xff\xd8\xff", "a JPEG image (ISO 10918), not JPEG 2000"),
    (rb"\xff\x0a|\0\0\0\x0cJXL ", "a JPEG XL image"),
    (rb"GIF8", "a GIF image"),
    (rb"NITF|NSIF", "an NITF container"),
    (rb"%PDF", "a PDF document"),
    (rb"PK\x03\x04|PK\x05\x06", "a zip archive"),
    (rb"\x1f\x8b", "compressed with gzip"),
    (rb"version https://git-lfs", "a Git LFS pointer, not the image that it stands for"),
    (rb"(\xef\xbb\xbf)?\s*<|\xff\xfe<\0|\xfe\xff\0<", "an XML or HTML document"),
    (
        rb"(?i)content-type:|mime-version:|HTTP/\d|(\r?\n)*--[ -~]+\r?\ncontent-",
        "a MIME message, which only the esm and inspire profiles unpack",
    ),
    (rb"....ftyp(?!jp[2xhm])", "an MP4, HEIF or similar media file"),
)

# The signature's CR, LF and high byte are there to show what a text-mode transfer does to the whole file.
_TEXT_MODE = re.compile(rb"\0\0\0\x0cjP  [\r\n]+(\x87|\x07|\?|\xc2\x87|\xef\xbf\xbd|\xe2\x80\xa1)[\r\n]+")


def why_not_boxes(start: bytes) -> str | None:
    """Why no boxes can be read from a file that starts so; None if they can, sound signature or not."""
    if start.startswith(SIGNATURE):
        return None
    if not start:
        return "the file is empty"
    if _TEXT_MODE.match(start):
        return "the file was damaged by a transfer in text mode, which rewrote line ends or high bytes"
    for magic, name in _OTHER_FORMATS:
        if re.match(magic, start, re.DOTALL):
            return f"the file is {name}"
    if start[4:8] in (b"jP  ", b"ftyp") or start[16:20] == b"ftyp":
        return None
    if SIGNATURE.startswith(start):
        return f"the file ends after {len(start)} bytes (it is truncated)"
    return "the file is not JPEG 2000"
