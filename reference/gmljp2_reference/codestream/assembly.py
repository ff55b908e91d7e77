"""Lays coded tiles out in tile-parts, with the segments that point into them (A.4, A.7, A.8)."""

import struct
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gmljp2_reference.codestream import segment_writer as write
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.packet_writer import Packet
from gmljp2_reference.codestream.parameters import Coding, Volume
from gmljp2_reference.codestream.segments import ceil_div

_SOT_AND_SOD_BYTES = 14


class CodedTile(NamedTuple):
    """A tile's packets, ready to be written.

    `header` is for its first tile-part, and `volumes` are its own, if it has any.
    """

    header: bytes
    volumes: tuple[Volume, ...]
    packets: list[Packet]


class _Part(NamedTuple):
    """One tile-part to be written."""

    tile: int
    number: int
    header: bytes
    packed_headers: list[bytes]
    packets: list[bytes]

    @property
    def length(self) -> int:
        return _SOT_AND_SOD_BYTES + len(self.header) + sum(map(len, self.packets))


def assemble(main: bytes, tiles: Sequence[CodedTile], coding: Coding, components: int) -> bytes:
    parts = [part for index, tile in enumerate(tiles) for part in _parts(index, tile, coding, components)]
    if coding.interleave:
        parts.sort(key=lambda part: part.number)
    pieces = [Marker.SOC.code, main]
    if coding.tlm:
        pieces += _tlm(parts, len(tiles), coding.segment_bytes)
    if coding.plm:
        pieces += write.series(Marker.PLM, map(_plm_entry, parts), coding.segment_bytes)
    if coding.packed_headers == "PPM":
        items = (item for part in parts for item in _ppm_items(part))
        pieces += write.series(Marker.PPM, items, coding.segment_bytes)
    count = coding.tile_parts if coding.count_tile_parts else 0
    for part in parts:
        psot = 0 if coding.open_ended and part is parts[-1] else part.length
        pieces.append(write.segment(Marker.SOT, struct.pack(">HIBB", part.tile, psot, part.number, count)))
        pieces += (part.header, Marker.SOD.code, *part.packets)
    return b"".join((*pieces, Marker.EOC.code))


def _parts(index: int, tile: CodedTile, coding: Coding, components: int) -> Iterator[_Part]:
    share = ceil_div(len(tile.packets), coding.tile_parts)
    volumes_told = ppt_count = 0
    for number in range(coding.tile_parts):
        packets = tile.packets[number * share : (number + 1) * share]
        headers = [packet.header + Marker.EPH.code * coding.eph for packet in packets]
        in_stream = [
            write.segment(Marker.SOP, (sequence % 0x10000).to_bytes(2)) * coding.sop
            + (b"" if coding.packed_headers else header)
            + packet.body
            for sequence, (header, packet) in enumerate(zip(headers, packets, strict=True), number * share)
        ]
        segments = [] if number else [tile.header, *map(write.com, coding.tile_comments)]
        # Each progression is announced in the tile-part where it begins (B.12.3).
        begun = packets[-1].volume + 1 if packets else max(volumes_told, 1)
        segments.append(write.poc(tile.volumes[volumes_told:begun], components))
        volumes_told = begun
        if coding.plt:
            lengths = (write.packet_length(len(packet)) for packet in in_stream)
            segments += write.series(Marker.PLT, lengths, coding.segment_bytes)
        if coding.packed_headers == "PPT":
            # Zppt only has to order one header's segments, but some decoders pool those of a whole tile.
            ppt = write.series(Marker.PPT, headers, coding.segment_bytes, first=ppt_count)
            segments += ppt
            ppt_count += len(ppt)
        yield _Part(index, number, b"".join(segments), headers, in_stream)


def _tlm(parts: Sequence[_Part], tiles: int, room: int) -> list[bytes]:
    """With the narrowest fields that will do."""
    in_order = [part.tile for part in parts] == list(range(tiles))
    index_bytes = 0 if in_order else 1 if tiles <= 255 else 2
    wide = any(part.length > 0xFFFF for part in parts)
    entries = (
        (part.tile.to_bytes(index_bytes) if index_bytes else b"") + part.length.to_bytes(4 if wide else 2)
        for part in parts
    )
    return write.series(Marker.TLM, entries, room, prefix=bytes((wide << 6 | index_bytes << 4,)))


def _plm_entry(part: _Part) -> bytes:
    lengths = b"".join(write.packet_length(len(packet)) for packet in part.packets)
    if len(lengths) > 255:
        raise ValueError("PLM holds at most 255 bytes for a tile-part: use more tile-parts, or PLT")
    return bytes((len(lengths),)) + lengths


def _ppm_items(part: _Part) -> list[bytes]:
    total = sum(map(len, part.packed_headers)).to_bytes(4)
    return [total + b"".join(part.packed_headers[:1]), *part.packed_headers[1:]]
