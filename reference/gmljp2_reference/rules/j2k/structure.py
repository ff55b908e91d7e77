"""The order of the markers, the delimiters, SIZ, and the informational segments (A.3 to A.5, A.9)."""

import re

from gmljp2_reference.codestream.legality import grid_problems, size_problems
from gmljp2_reference.codestream.markers import BARE_MARKERS, PART_2_MARKERS, Marker, profile_name
from gmljp2_reference.codestream.model import Header, Segment, Tile
from gmljp2_reference.codestream.segments import BAD_LENGTH, Quantisation, Region, Style
from gmljp2_reference.engine.findings import Check, Checks, fail, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.outcomes import NotChecked, needed
from gmljp2_reference.rules.j2k.subject import STANDARD, Stream, legal, per_codestream, streams

RULES = RuleSet(STANDARD, streams)

# Table A.2.
_MAIN, _FIRST, _LATER = "the main header", "a tile's first tile-part header", "a later tile-part header"
_PLACES: dict[int, tuple[str, ...]] = {
    **dict.fromkeys((Marker.SOC, Marker.SIZ, Marker.CAP, Marker.PRF, Marker.CPF), (_MAIN,)),
    **dict.fromkeys((Marker.TLM, Marker.PLM, Marker.PPM, Marker.CRG), (_MAIN,)),
    **dict.fromkeys((Marker.COD, Marker.COC, Marker.QCD, Marker.QCC, Marker.RGN), (_MAIN, _FIRST)),
    **dict.fromkeys((Marker.POC, Marker.COM, *BARE_MARKERS), (_MAIN, _FIRST, _LATER)),
    **dict.fromkeys((Marker.SOT, Marker.SOD, Marker.PLT, Marker.PPT), (_FIRST, _LATER)),
    **dict.fromkeys((Marker.SOP, Marker.EPH), ()),
}
_ONCE = frozenset((Marker.SOC, Marker.SIZ, Marker.COD, Marker.QCD, Marker.POC, Marker.CRG))
_CONTROL = re.compile(rb"[^\t\n\r -~\xa0-\xff]")


@RULES.rule("J2K-A.3", clause="A.3")
@per_codestream
def markers_stand_in_their_places(stream: Stream) -> Checks:
    """Markers stand only where, and as often as, Part 1 allows, and each segment's length leads to the next.

    The reserved markers 0xFF30 to 0xFF3F pass. A segment that Part 1 does not define warns, since a decoder
    steps over it; one of Part 2 fails unless Rsiz announces Part 2.
    """
    codestream = stream.codestream
    yield from stream.defects(None)
    after_soc = [segment for segment in codestream.main.segments if segment.code != Marker.SOC]
    if codestream.main.all(Marker.SIZ):
        message = f"{after_soc[0].name} follows SOC, expected SIZ"
        yield after_soc[0].code == Marker.SIZ or fail("siz-not-second", message, after_soc[0])
    extended = codestream.extension is not None or codestream.size is None
    yield from _misplaced(codestream.main, _MAIN, extended)
    for tile in codestream.tiles:
        for part in tile.parts:
            if part.header.complete and len(part.header.segments) == 2:
                continue  # SOT and SOD alone
            first = part is tile.parts[0] or part.index == 0
            yield from _misplaced(part.header, _FIRST if first else _LATER, extended)
    stream.require_headers()


def _misplaced(header: Header, place: str, extended: bool) -> Checks:
    seen = set()
    for segment in header.segments:
        if segment.code not in _PLACES:
            if not extended:
                yield _foreign(segment)
        elif place not in _PLACES[segment.code]:
            allowed = " or ".join(_PLACES[segment.code]) or "the packets"
            message = f"{segment.name} stands in {place}, and is allowed only in {allowed}"
            yield fail("marker-misplaced", message, segment)
        elif segment.code in _ONCE and segment.code in seen:
            message = f"{segment.name} is repeated in {place}, expected one at most"
            yield fail("marker-repeated", message, segment)
        seen.add(segment.code)
    served = set()
    for found in () if extended else header.parameters:
        if isinstance(found, Style | Quantisation | Region) and found.component is not None:
            if (found.name, found.component) in served:
                message = f"component {found.component} has a second {found.name} in {place}"
                yield fail("component-served-twice", message, found)
            served.add((found.name, found.component))


def _foreign(segment: Segment) -> Check:
    if segment.code in PART_2_MARKERS:
        message = f"{segment.name} is a Part 2 segment, but Rsiz announces a Part 1 codestream"
        return fail("part-2-segment", message, segment)
    return warn("marker-unknown", f"Part 1 defines no marker {segment.name}", segment)


@RULES.rule("J2K-A.4.1", clause="A.4.1")
@per_codestream
def soc_comes_first(stream: Stream) -> Checks:
    """A codestream starts with SOC."""
    return stream.defects(Marker.SOC)


@RULES.rule("J2K-A.4.2", clause="A.4.2")
@per_codestream
def sot_agrees_with_the_tiles(stream: Stream) -> Checks:
    """Each SOT gives its tile-part's true tile, length, index and count, and every tile has one.

    Psot 0 in the last tile-part and TNsot 0 are legal, and so are tile-parts of several tiles in turn. A tile
    that subsampling leaves without a sample has no packet, so it only warns if it is left out.
    """
    codestream = stream.codestream
    yield from stream.defects(Marker.SOT)
    for tile in codestream.tiles:
        yield from _numbering(tile, codestream.complete)
    if any(grid_problems(stream.size)):
        raise NotChecked("SIZ gives no legal tiling")
    count = stream.size.tile_count
    for tile in codestream.tiles:
        if tile.index >= count:
            message = f"Isot is {tile.index}, expected 0 to {count - 1}, the tiles that SIZ gives"
            yield fail("no-such-tile", message, tile)
    if not codestream.complete:
        raise NotChecked("damage hides some of the tile-parts")
    if missing := codestream.missing_tiles:
        open_ended = any(part.psot == 0 for part in codestream.tile_parts)
        hint = " (Psot 0 is for the last tile-part only)" if open_ended else ""
        message = (
            f"{len(missing)} of {count} tiles have no tile-part, the first being tile {missing[0]}{hint}"
        )
        yield fail("tiles-missing", message, codestream.eoc or codestream)
    else:
        absent = count - sum(tile.index < count for tile in codestream.tiles)
        message = f"{absent} of {count} tiles have no tile-part; subsampling leaves them no sample"
        yield not absent or warn("empty-tiles-left-out", message, codestream.eoc or codestream)


def _numbering(tile: Tile, all_seen: bool) -> Checks:
    found = len(tile.parts)
    for expected, part in enumerate(tile.parts):
        if part.index != expected:
            message = f"TPsot of tile {tile.index} is {part.index}, expected {expected}"
            yield fail("tpsot-differs", message, part)
        elif part.index == 255:
            yield fail("tpsot-illegal", f"TPsot of tile {tile.index} is 255, expected at most 254", part)
        if part.count and (part.count < found or (all_seen and part.count > found)):
            message = f"TNsot of tile {tile.index} is {part.count}, expected {found} or 0"
            yield fail("tnsot-differs", message, part)


@RULES.rule("J2K-A.4.3", clause="A.4.3")
@per_codestream
def sod_ends_each_tile_part_header(stream: Stream) -> Checks:
    """SOD ends each tile-part header."""
    parts = needed(stream.codestream.tile_parts or None, "there is no tile-part")
    yield from stream.defects(Marker.SOD)
    if not stream.codestream.complete or not all(part.header.complete for part in parts):
        raise NotChecked("damage hides the end of some tile-part headers")


@RULES.rule("J2K-A.4.4", clause="A.4.4")
@per_codestream
def eoc_comes_last(stream: Stream) -> Checks:
    """A codestream ends with EOC.

    Some writers put a second EOC straight after the first. EOC is then still last, so this only warns.
    """
    codestream, eoc = stream.codestream, stream.codestream.eoc
    if not codestream.main.segments:
        raise NotChecked("the bytes are not a codestream")
    ends_after_one_more = eoc and eoc.offset + 4 == codestream.offset + codestream.length
    if eoc and ends_after_one_more and codestream.source.read(eoc.offset + 2, 2) == Marker.EOC.code:
        yield warn("eoc-repeated", "EOC is written twice", eoc.offset + 2)
    else:
        yield from stream.defects(Marker.EOC)


@RULES.rule("J2K-A.5.1", clause="A.5.1")
@per_codestream
def siz_is_legal(stream: Stream) -> Checks:
    """SIZ is present, and its sizes, offsets, components and Rsiz are legal.

    A codestream whose Rsiz announces Part 2 or HTJ2K is named; what those parts redefine is not checked.
    """
    yield from stream.in_main_header(Marker.SIZ)
    yield from stream.defects(Marker.SIZ)
    size = stream.size
    yield from legal(size_problems(size), size)
    message = f"Rsiz is 0x{size.rsiz:04X}, a reserved value; 0 means no restrictions"
    yield profile_name(size.rsiz) is not None or fail("rsiz-reserved", message, size)
    stream.require_part_1()


@RULES.rule("J2K-A.9.1", clause="A.9.1")
@per_codestream
def crg_is_legal(stream: Stream) -> Checks:
    """CRG holds one pair of offsets for each component."""
    for segment in stream.segments(Marker.CRG):
        count = needed(len(stream.size.components) or None, "SIZ has no component")
        message = f"Lcrg is {len(segment.body) + 2}, expected {4 * count + 2} for Csiz {count}"
        yield len(segment.body) == 4 * count or fail(BAD_LENGTH, message, segment)


@RULES.rule("J2K-A.9.2", clause="A.9.2")
@per_codestream
def com_is_legal(stream: Stream) -> Checks:
    """COM holds at least one byte, and says whether that is binary or Latin text.

    A control character in Latin text harms no decoder, so it warns. Tabs, line breaks and a closing NUL pass.
    """
    for segment in stream.segments(Marker.COM):
        if len(segment.body) < 3:
            message = f"Lcom is {len(segment.body) + 2}, expected at least 5: the comment is empty"
            yield fail(BAD_LENGTH, message, segment)
        else:
            kind = int.from_bytes(segment.body[:2])
            message = f"Rcom is {kind}, expected 0 (binary) or 1 (Latin text)"
            yield kind <= 1 or fail("rcom-illegal", message, segment)
            if kind == 1 and (control := _CONTROL.search(segment.body[2:].rstrip(b"\0"))):
                message = f"byte {control.start()} of the Latin comment is the control character 0x{control[0][0]:02X}"
                yield warn("comment-not-text", message, segment)
