"""The lists that TLM, PLM, PLT, PPM and PPT hold (A.7). Each may run over several numbered segments."""

from collections.abc import Iterable
from typing import NamedTuple

from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.codestream.segments import BAD_LENGTH, Segment

_LONGEST_PACKET = 1 << 63


class TilePartEntry(NamedTuple):
    """An entry of TLM. `tile` is None where the order of the entries implies it."""

    offset: int
    tile: int | None
    length: int


def in_order(segments: Iterable[Segment]) -> list[Segment]:
    """One header's segments of one kind, by the index in their first byte."""
    numbered: dict[int, Segment] = {}
    for segment in segments:
        field = segment.name.lower()
        if not segment.body:
            raise DecodeError(f"L{field} is 2, which leaves no room for Z{field}", segment.offset, BAD_LENGTH)
        if numbered.setdefault(segment.body[0], segment) is not segment:
            message = f"Z{field} {segment.body[0]} is used twice in one header"
            raise DecodeError(message, segment.offset, "segment-index-repeated")
    return [numbered[index] for index in sorted(numbered)]


def joined(segments: Iterable[Segment]) -> bytes:
    return b"".join(segment.body[1:] for segment in in_order(segments))


def tile_part_entries(segments: list[Segment], tile_parts: int) -> list[TilePartEntry]:
    entries: list[TilePartEntry] = []
    for segment in in_order(segments):
        body = segment.body
        stlm = int.from_bytes(body[1:2])
        index_bytes, length_bytes = stlm >> 4 & 3, 4 if stlm & 0x40 else 2
        if stlm & 0x8F or index_bytes == 3:
            raise DecodeError(f"Stlm is 0x{stlm:02X}, a reserved value", segment.offset, "stlm-reserved")
        step = index_bytes + length_bytes
        if len(body) < 2 or (len(body) - 2) % step:
            message = f"Ltlm is {len(body) + 2}, expected 4 plus {step} a tile-part"
            raise DecodeError(message, segment.offset, BAD_LENGTH)
        if len(entries) > tile_parts:
            break
        for at in range(2, len(body), step):
            tile = int.from_bytes(body[at : at + index_bytes]) if index_bytes else None
            length = int.from_bytes(body[at + index_bytes : at + step])
            entries.append(TilePartEntry(segment.offset + 4 + at, tile, length))
    _require_count(len(entries), tile_parts, segments[0])
    return entries


def _require_count(found: int, tile_parts: int, segment: Segment) -> None:
    if found != tile_parts:
        count = f"more than {tile_parts}" if found > tile_parts else found
        message = f"{segment.name} describes {count} tile-parts, and the codestream has {tile_parts}"
        raise DecodeError(message, segment.offset, "tile-part-count-differs")


def packet_lengths(data: bytes, offset: int) -> list[int]:
    """Table A.36."""
    if data and data[-1] & 0x80:
        message = "the last packet length is unfinished: its final byte has the high bit set"
        raise DecodeError(message, offset, "packet-length-unfinished")
    lengths = []
    length = 0
    for byte in data:
        if byte < 0x80:
            lengths.append(length | byte)
            length = 0
        elif (length := (length | byte & 0x7F) << 7) > _LONGEST_PACKET:
            raise DecodeError("a packet length runs on beyond 64 bits", offset, "packet-length-unfinished")
    return lengths


def per_tile_part(segments: list[Segment], count_bytes: int, tile_parts: int) -> list[bytes]:
    """The runs of PLM or PPM, each led by its own length. One too many is enough to show a surplus."""
    data = joined(segments)
    runs: list[bytes] = []
    at = 0
    while at < len(data) and len(runs) <= tile_parts:
        start = at + count_bytes
        length = int.from_bytes(data[at:start])
        at = start + length
        if at > len(data):
            name, left = segments[0].name, max(len(data) - start, 0)
            found = f"N{name.lower()} of tile-part {len(runs)} is {length}"
            message = f"{found}, but only {left} bytes of {name} are left"
            raise DecodeError(message, segments[0].offset, "run-overruns-segments")
        runs.append(data[start:at])
    _require_count(len(runs), tile_parts, segments[0])
    return runs
