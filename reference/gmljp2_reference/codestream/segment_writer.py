"""Marker segments as bytes (Annex A). `count` is the number of components."""

import struct
from collections.abc import Iterable, Sequence
from dataclasses import astuple

from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.parameters import Volume
from gmljp2_reference.codestream.segments import Cod, Quantisation, Size, Style, index_format


def segment(code: int, body: bytes) -> bytes:
    if len(body) > 0xFFFF - 2:
        raise ValueError(f"{len(body)} bytes do not fit in a marker segment")
    return struct.pack(">HH", code, len(body) + 2) + body


def siz(size: Size) -> bytes:
    grid = size.xsiz, size.ysiz, size.xosiz, size.yosiz, size.xtsiz, size.ytsiz, size.xtosiz, size.ytosiz
    components = (bytes((c.bits - 1 | c.signed << 7, c.dx, c.dy)) for c in size.components)
    fixed = struct.pack(">H8IH", size.rsiz, *grid, len(size.components))
    return segment(Marker.SIZ, fixed + b"".join(components))


def _index(component: int, count: int) -> bytes:
    return struct.pack(f">{index_format(count)}", component)


def _style(style: Style) -> bytes:
    xcb, ycb = style.block_exponents
    precincts = (x | y << 4 for x, y in style.precincts)
    return bytes((style.levels, xcb - 2, ycb - 2, style.block_style, style.wavelet, *precincts))


def cod(default: Cod) -> bytes:
    fixed = struct.pack(">BBHB", default.style.flags, default.order, default.layers, default.colour_transform)
    return segment(Marker.COD, fixed + _style(default.style))


def coc(style: Style, component: int, count: int) -> bytes:
    return segment(Marker.COC, _index(component, count) + bytes((style.has_precincts,)) + _style(style))


def _steps(quantisation: Quantisation) -> bytes:
    steps = (
        (exponent << 11 | mantissa).to_bytes(2) if quantisation.kind else bytes((exponent << 3,))
        for exponent, mantissa in quantisation.steps
    )
    return bytes((quantisation.guard_bits << 5 | quantisation.kind,)) + b"".join(steps)


def qcd(quantisation: Quantisation) -> bytes:
    return segment(Marker.QCD, _steps(quantisation))


def qcc(quantisation: Quantisation, component: int, count: int) -> bytes:
    return segment(Marker.QCC, _index(component, count) + _steps(quantisation))


def rgn(shift: int, component: int, count: int) -> bytes:
    return segment(Marker.RGN, _index(component, count) + bytes((0, shift)))


def poc(volumes: Sequence[Volume], count: int) -> bytes:
    index = index_format(count)
    entries = []
    for *start, end_component, order in map(astuple, volumes):
        stored_end = end_component % 256 if index == "B" else end_component
        entries.append(struct.pack(f">B{index}HB{index}B", *start, stored_end, order))
    return segment(Marker.POC, b"".join(entries)) if entries else b""


def crg(offsets: Iterable[tuple[int, int]]) -> bytes:
    return segment(Marker.CRG, b"".join(struct.pack(">HH", *offset) for offset in offsets))


def com(comment: str | bytes) -> bytes:
    if isinstance(comment, str):
        return segment(Marker.COM, b"\0\1" + comment.encode("iso8859-15"))
    return segment(Marker.COM, b"\0\0" + comment)


def packet_length(length: int) -> bytes:
    """Table A.36: seven bits a byte, the high bit set on all but the last."""
    leading = range(7 * ((length.bit_length() - 1) // 7), 0, -7)
    return bytes((*(0x80 | length >> shift & 0x7F for shift in leading), length & 0x7F))


def series(
    code: int, items: Iterable[bytes], room: int, *, first: int = 0, prefix: bytes = b""
) -> list[bytes]:
    """A list spread over numbered segments, no item being split."""
    bodies: list[bytearray] = []
    for item in items:
        if not bodies or len(bodies[-1]) + len(item) > room:
            bodies.append(bytearray())
        bodies[-1] += item
    if first + len(bodies) > 256:
        raise ValueError(f"the list needs more than 256 {Marker(code).name} segments")
    return [segment(code, bytes((index,)) + prefix + body) for index, body in enumerate(bodies, first)]
