"""The segments that list lengths or hold packet headers (A.7)."""

from collections.abc import Sequence
from itertools import chain

from gmljp2_reference.codestream import pointers
from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.codestream.markers import SOP_BYTES, Marker
from gmljp2_reference.codestream.model import Segment, Tile, TilePart
from gmljp2_reference.codestream.segments import BAD_LENGTH
from gmljp2_reference.engine.findings import Checks, fail, held, not_checked, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.outcomes import NotChecked, needed
from gmljp2_reference.rules.j2k.subject import STANDARD, Stream, per_codestream, streams, undecodable
from gmljp2_reference.rules.jp2.inspection import none_of

RULES = RuleSet(STANDARD, streams)

_EACH_LENGTH = "the length of each packet"


def _in_main_header(stream: Stream, marker: Marker) -> list[Segment]:
    stream.segments(marker)
    if not stream.codestream.complete or not stream.codestream.main.complete:
        raise NotChecked(f"damage hides some of what {marker.name} describes")
    return needed(stream.codestream.main.all(marker) or None, f"{marker.name} is not in the main header")


def _name(part: TilePart) -> str:
    return f"tile {part.tile}, part {part.index}"


@RULES.rule("J2K-A.7.1", clause="A.7.1")
@per_codestream
def tlm_matches_the_tile_parts(stream: Stream) -> Checks:
    """TLM lists the tile and length of every tile-part, in the order of the codestream."""
    segments = _in_main_header(stream, Marker.TLM)
    parts = stream.codestream.tile_parts
    try:
        entries = pointers.tile_part_entries(segments, len(parts))
    except DecodeError as error:
        yield undecodable(error)
        return
    for number, (entry, part) in enumerate(zip(entries, parts, strict=True)):
        if entry.tile is None and part.tile != number:
            message = f"without Ttlm, tile-part {number} must be all of tile {number}: it is {_name(part)}"
            yield fail("ttlm-needed", message, entry)
        elif entry.tile not in (None, part.tile):
            message = f"Ttlm of tile-part {number} is {entry.tile}, expected {part.tile}"
            yield fail("ttlm-differs", message, entry)
        length, verdict = part.end - part.offset, fail if part.whole else not_checked
        message = f"Ptlm of {_name(part)} is {entry.length}, expected {length}"
        yield entry.length == length or verdict("ptlm-differs", message, entry)


@RULES.rule("J2K-A.7.2", clause="A.7.2")
@per_codestream
def plm_matches_the_packets(stream: Stream) -> Checks:
    """PLM lists the length of every packet, tile-part by tile-part.

    A length leaves out a header that is packed in PPM or PPT. It includes SOP; since the clause does not say
    so, lengths that all leave it out only warn.
    """
    segments = _in_main_header(stream, Marker.PLM)
    parts, at = stream.codestream.tile_parts, segments[0].offset
    try:
        offsets = (part.offset for part in parts)
        runs = dict(zip(offsets, pointers.per_tile_part(segments, 1, len(parts)), strict=True))
        for tile in stream.codestream.tiles:
            listed = ((at, pointers.packet_lengths(runs[part.offset], at)) for part in tile.parts)
            yield from _lengths(stream, "PLM", tile, dict(enumerate(listed)))
    except DecodeError as error:
        yield undecodable(error)
    yield from stream.packet_defects(Marker.PLM, _EACH_LENGTH)


@RULES.rule("J2K-A.7.3", clause="A.7.3")
@per_codestream
def plt_matches_the_packets(stream: Stream) -> Checks:
    """PLT lists the length of every packet of its tile-part.

    Lengths count as in PLM. A tile-part may go without PLT, or have its packets listed in an earlier one.
    """
    stream.segments(Marker.PLT)
    for tile in stream.codestream.tiles:
        try:
            listed = {
                n: (plt[0].offset, pointers.packet_lengths(pointers.joined(plt), plt[0].offset))
                for n, part in enumerate(tile.parts)
                if (plt := part.header.all(Marker.PLT))
            }
            yield from _lengths(stream, "PLT", tile, listed)
        except DecodeError as error:
            yield undecodable(error)
    yield from stream.packet_defects(Marker.PLT, _EACH_LENGTH)


def _lengths(stream: Stream, name: str, tile: Tile, listed: dict[int, tuple[int, list[int]]]) -> Checks:
    """`listed` holds, by tile-part, the offset of a list and the lengths in it."""
    if not listed:
        return
    if not all(part.whole for part in tile.parts):
        yield not_checked("tile-damaged", f"tile {tile.index} is damaged", tile)
        return
    sizes = [part.end - part.data_offset for part in tile.parts]
    shortfall = sum(sizes[number] - sum(lengths) for number, (_, lengths) in listed.items())
    packets = sum(len(lengths) for _, lengths in listed.values())
    if tile.cod and tile.cod.sop and 0 < shortfall == SOP_BYTES * packets:
        message = f"{name} of tile {tile.index} leaves SOP out of each packet's length"
        yield warn("lengths-omit-sop", message, tile)
        listed = {n: (at, [length + SOP_BYTES for length in found]) for n, (at, found) in listed.items()}
    pooled = [length for _, lengths in listed.values() for length in lengths]
    walked = stream.walk.lengths.get(tile.index) if stream.deep else None
    if walked and pooled == list(chain(*walked)):
        yield held()
        return
    for number, (offset, lengths) in listed.items():
        where = _name(tile.parts[number])
        if sum(lengths) != sizes[number] and (walked or sum(pooled) != sum(sizes) or name == "PLM"):
            message = f"{name} adds up to {sum(lengths)} bytes, and {where} has {sizes[number]} of data"
            yield fail("packet-lengths-sum-differs", message, offset)
        else:
            difference = walked and _first_difference(lengths, walked[number])
            yield not difference or fail("packet-length-differs", f"{name} of {where} {difference}", offset)


def _first_difference(listed: Sequence[int], real: Sequence[int]) -> str | None:
    for number, (found, expected) in enumerate(zip(listed, real, strict=False)):
        if found != expected:
            return f"gives packet {number} {found} bytes, expected {expected}"
    return None if len(listed) == len(real) else f"lists {len(listed)} packets, expected {len(real)}"


@RULES.rule("J2K-A.7.4", clause="A.7.4")
@per_codestream
def ppm_is_legal(stream: Stream) -> Checks:
    """PPM holds the packet headers of every tile-part, and no tile-part has PPT beside it."""
    segments = _in_main_header(stream, Marker.PPM)
    message = "found PPT, but the main header's PPM already holds all packet headers"
    yield from none_of(fail("ppt-beside-ppm", message, ppt) for ppt in stream.codestream.all(Marker.PPT))
    try:
        pointers.per_tile_part(segments, 4, len(stream.codestream.tile_parts))
    except DecodeError as error:
        yield undecodable(error)
    yield from stream.packet_defects(Marker.PPM, "the packet headers in PPM")


@RULES.rule("J2K-A.7.5", clause="A.7.5")
@per_codestream
def ppt_is_legal(stream: Stream) -> Checks:
    """A tile's PPT segments hold all its packet headers, and nothing more.

    Zppt only orders the segments of one header, so it may start again in each tile-part or run on.
    """
    for segment in stream.segments(Marker.PPT):
        message = "Lppt is 3, expected at least 4: the segment holds no packet header"
        yield len(segment.body) != 1 or fail(BAD_LENGTH, message, segment)
    for part in stream.codestream.tile_parts:
        try:
            pointers.in_order(part.header.all(Marker.PPT))
        except DecodeError as error:
            yield undecodable(error)
    yield from stream.packet_defects(Marker.PPT, "the packet headers in PPT")
