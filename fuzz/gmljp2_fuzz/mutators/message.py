"""Edits to a multipart message: to a header field, to the order of its parts, or to one part's body."""

import re
from collections.abc import Callable
from random import Random

from gmljp2_fuzz.mutators.binary import mutate_bytes, rearrange
from gmljp2_fuzz.mutators.text import mutate_text

_BEFORE_BOUNDARY = re.compile(rb"(?=\r\n--)")
_BLANK_LINE = b"\r\n\r\n"
_WORD = re.compile(r'([^\s:;="]+)')
_WORDS = [
    *(
        "base64",
        "quoted-printable",
        "binary",
        "multipart/related",
        "image/tiff",
        "image/jp2",
        "application/gml+xml",
    ),
    *(
        "Content-Type",
        "Content-ID",
        "Content-Transfer-Encoding",
        "boundary",
        "boundary*",
        "start*0*",
        "x''%ff",
    ),
    *("=?x?b?/?=", "=?utf-7?q?+2AA-?=", "(", "<", "\r\n", "\r\n "),
]


def mutate_message(data: bytes, donor: bytes, edit: Callable[[bytes, bytes], bytes], random: Random) -> bytes:
    """`edit` changes a body, given the donor's body of the same place."""
    parts, foreign = _BEFORE_BOUNDARY.split(data), _BEFORE_BOUNDARY.split(donor)
    index = random.randrange(len(parts))
    head, blank, body = parts[index].partition(_BLANK_LINE)
    match random.randrange(8):
        case 0:
            rearrange(parts, foreign, random)
        case 1:
            parts[index] = mutate_bytes(parts[index], random)
        case choice if choice > 3 and body:
            parts[index] = head + blank + edit(body, foreign[index % len(foreign)].partition(_BLANK_LINE)[2])
        case _:
            parts[index] = _edit_header(head, random) + blank + body
    return b"".join(parts)


def _edit_header(head: bytes, random: Random) -> bytes:
    pieces = _WORD.split(head.decode("latin-1"))
    at = random.randrange(len(pieces))
    pieces[at] = random.choice(_WORDS) if random.random() < 0.5 else mutate_text(pieces[at], pieces, random)
    return "".join(pieces).encode()
