"""Reads a codestream's headers, seeking past the tile data. Raises only `LimitExceeded`."""

import re
import struct
from collections.abc import Iterator

from gmljp2_reference import limits
from gmljp2_reference.codestream.markers import BARE_MARKERS, Marker, marker_name
from gmljp2_reference.codestream.model import Codestream, Defect, Header, TilePart
from gmljp2_reference.codestream.segments import (
    BAD_LENGTH,
    Malformed,
    Parameters,
    Segment,
    Size,
    has_length,
    read_parameters,
    read_size,
)
from gmljp2_reference.io.source import Source

_SOT_CODE, _SOD_CODE = Marker.SOT.code, Marker.SOD.code
_AFTER_TILE_PART = (_SOT_CODE, Marker.EOC.code)
_SOT_START = _SOT_CODE + b"\x00\x0a"
_SOT = struct.Struct(">HHHIBB")
_SHORTEST_TILE_PART = _SOT.size + 2
_LONGEST_SEGMENT = 0x10001
_MAIN_HEADER_ENDS = frozenset((Marker.SOT, Marker.EOC))
_TILE_HEADER_ENDS = _MAIN_HEADER_ENDS | {Marker.SOD}
_NOT_A_MARKER = 0
_MANY_TILE_PARTS = 1 << 16
# In packets, only the packet number of an SOP segment can look like EOC.
_EOC_AFTER_PACKETS = re.compile(rb"(?<!\xff\x91\x00\x04)(?<!\xff\x91\x00\x04.)\xff\xd9", re.DOTALL)
_SEARCHED_TAIL = 1 << 20


def parse_codestream(source: Source, offset: int, length: int, one_of: int = 1) -> Codestream:
    return _Parser(source, offset, length).parse(one_of)


def _marker_code(data: bytes) -> int:
    code = int.from_bytes(data[:2])
    return code if BARE_MARKERS.start <= code < 0xFFFF else _NOT_A_MARKER


class _Parser:
    """One pass over a codestream's headers, which notes the defects that it meets."""

    def __init__(self, source: Source, offset: int, length: int) -> None:
        self.source = source
        self.start = offset
        self.end = max(offset, min(offset + length, source.size))
        self.size: Size | None = None
        self.defects: list[Defect] = []
        self.complete = True
        self.segment_count = 0
        self.header_bytes = 0
        # Some writers repeat EOC.
        self.data_end, earliest = self.end, max(offset + 2, self.end - 8)
        while self.data_end > earliest and self._code_at(self.data_end - 2) == Marker.EOC:
            self.data_end -= 2
        self.has_final_eoc = self.data_end < self.end

    def parse(self, one_of: int) -> Codestream:
        main, position = self._main_header()
        parts: list[TilePart] = []
        for part in self._tile_parts(position):
            parts.append(part)
            limits.TILE_PARTS.check(len(parts))
            position = part.end
            if len(parts) == _MANY_TILE_PARTS:
                self._count_ahead(position, len(parts))
        eoc = self._eoc(position) if main.segments else None
        return Codestream(
            self.source,
            self.start,
            self.end - self.start,
            self.size,
            main,
            tuple(parts),
            eoc,
            tuple(self.defects),
            self.complete,
            one_of,
        )

    def _count_ahead(self, position: int, count: int) -> None:
        """Following Psot alone finds a flood several times sooner than parsing it."""
        while len(sot := self._read(position, _SOT.size)) == _SOT.size and sot.startswith(_SOT_START):
            count += 1
            limits.TILE_PARTS.check(count)
            position += max(int.from_bytes(sot[6:10]), _SOT.size)

    def _read(self, position: int, length: int) -> bytes:
        return self.source.read(position, min(length, self.end - position))

    def _code_at(self, position: int) -> int:
        return _marker_code(self._read(position, 2))

    def _found_at(self, position: int) -> str:
        if position >= self.end:
            return "the end of the codestream"
        code = self._code_at(position)
        return marker_name(code) if code else f"0x{self._read(position, 2).hex().upper()}"

    def _find(self, pattern: bytes, start: int, end: int) -> int | None:
        step = 256
        while start < end:
            found = self._read(start, min(step + len(pattern), end - start)).find(pattern)
            if found >= 0:
                return start + found
            start, step = start + step, min(2 * step, 1 << 20)
        return None

    def _next_tile_part(self, start: int) -> int:
        """Coded data never holds a marker this high, so a search is safe where a length has failed."""
        found = self._find(_SOT_START, start, self.end)
        return max(self.data_end, start) if found is None else found

    def _defect(self, marker: Marker | None, code: str, message: str, offset: int) -> None:
        self.defects.append(Defect(marker, code, message, offset))

    def _main_header(self) -> tuple[Header, int]:
        position = self.start
        if self._code_at(position) != Marker.SOC:
            message = f"found {self._found_at(position)}, expected SOC (0xFF4F)"
            self._defect(Marker.SOC, "soc-missing", message, position)
            siz = self._find(Marker.SIZ.code, position, min(position + 16, self.end))
            if siz is None:
                self.complete = False
                return Header(complete=False), self.end
            position = siz
        segments, position = self._chain(position, self.end, _MAIN_HEADER_ENDS)
        complete = self._code_at(position) in _MAIN_HEADER_ENDS
        if not complete:
            self._broken_chain(segments, position, self.end)
            position = self._next_tile_part(segments[-1].offset if segments else position)
            self.complete = position < self.data_end
        if first := next((segment for segment in segments if segment.code == Marker.SIZ), None):
            try:
                self.size = read_size(first)
            except Malformed as problem:
                self._defect(Marker.SIZ, BAD_LENGTH, str(problem), first.offset)
        return self._header(segments, complete), position

    def _chain(self, position: int, end: int, stops: frozenset[Marker]) -> tuple[list[Segment], int]:
        """The segments up to one of `stops`, or up to the first bytes that are not a segment."""
        segments: list[Segment] = []
        while position + 2 <= end:
            start = self._read(position, 4)
            if not (code := _marker_code(start)) or code in stops:
                break
            body, length = b"", 0
            if has_length(code):
                length = int.from_bytes(start[2:])
                if length < 2 or position + 2 + length > end:
                    break
                body = self.source.read(position + 4, length - 2)
            self.segment_count += 1
            self.header_bytes += len(body)
            limits.MARKER_SEGMENTS.check(self.segment_count)
            limits.MARKER_BYTES.check(self.header_bytes)
            segments.append(Segment(code, position, body))
            position += 2 + length
        return segments, position

    def _is_cut_at(self, position: int) -> bool:
        return position + 4 > self.end and not self.has_final_eoc

    def _broken_chain(self, segments: list[Segment], position: int, end: int) -> None:
        found = self._found_at(position)
        if self._is_cut_at(position):
            self._defect(None, "cut-short", "the codestream ends inside a header: it is cut short", position)
        elif self._code_at(position):
            length, left = int.from_bytes(self._read(position + 2, 2)), end - position - 2
            message = f"{found} has length {length}, expected 2 to the {left} bytes that are left"
            self._defect(None, BAD_LENGTH, message, position)
        else:
            cause = f": the length of {segments[-1].name} before it is probably wrong" if segments else ""
            message = f"found {found} where a marker should stand{cause}"
            self._defect(None, "marker-missing", message, position)

    def _header(self, segments: list[Segment], complete: bool) -> Header:
        parameters: list[Parameters] = []
        components = len(self.size.components) if self.size else 1
        for segment in segments:
            try:
                if found := read_parameters(segment, components):
                    parameters.append(found)
            except Malformed as problem:
                if self.size:  # without SIZ, the width of a component index is a guess
                    self._defect(Marker(segment.code), BAD_LENGTH, str(problem), segment.offset)
        return Header(tuple(segments), tuple(parameters), complete)

    def _tile_parts(self, offset: int) -> Iterator[TilePart]:
        """The usual tile-part, a sound one with nothing between SOT and SOD, costs a single read."""
        start, sot_marker, sod_marker = self._read(offset, _SHORTEST_TILE_PART), Marker.SOT, Marker.SOD
        while len(start) >= _SOT.size and start.startswith(_SOT_CODE):
            _, lsot, tile, psot, index, count = _SOT.unpack_from(start)
            end = offset + psot
            is_bare = lsot == 10 and start[_SOT.size :] == _SOD_CODE and psot >= _SHORTEST_TILE_PART
            if is_bare and (following := self._read(end, _SHORTEST_TILE_PART)).startswith(_AFTER_TILE_PART):
                sot, sod = Segment(sot_marker, offset, start[4:12]), Segment(sod_marker, offset + _SOT.size)
                header = Header((sot, sod))
                yield TilePart(offset, tile, psot, index, count, header, sod.offset + 2, end, True)
                offset, start = end, following
            else:
                yield (part := self._tile_part(offset))
                offset, start = part.end, self._read(part.end, _SHORTEST_TILE_PART)

    def _tile_part(self, offset: int) -> TilePart:
        raw = self._read(offset, _SOT.size)
        _, lsot, tile, psot, index, count = _SOT.unpack(raw)
        if lsot != 10:
            self._defect(Marker.SOT, BAD_LENGTH, f"Lsot is {lsot}, expected 10", offset)
        end, whole = self._tile_part_end(offset, psot)
        segments, position = self._chain(offset + _SOT.size, end, _TILE_HEADER_ENDS)
        has_sod = position + 2 <= end and self._code_at(position) == Marker.SOD
        if has_sod:
            segments.append(Segment(Marker.SOD, position))
        elif self._is_cut_at(position) or self._find(
            Marker.SOD.code, offset + _SOT.size, min(position + _LONGEST_SEGMENT, end)
        ):
            self._broken_chain(segments, position, end)
        else:
            # What was read as a segment may be packet data.
            segments = segments[: next((n for n, s in enumerate(segments) if s.code >= Marker.SOT), None)]
            message = f"the header of tile {tile}, part {index}, runs into {self._found_at(position)}"
            self._defect(Marker.SOD, "sod-missing", f"{message}, expected SOD (0xFF93)", position)
        header = self._header([Segment(Marker.SOT, offset, raw[4:]), *segments], has_sod)
        data_offset = position + 2 if has_sod else end
        return TilePart(offset, tile, psot, index, count, header, data_offset, end, whole and has_sod)

    def _tile_part_end(self, offset: int, psot: int) -> tuple[int, bool]:
        """Where the tile-part ends, and whether Psot says so."""
        if psot == 0:
            tail = max(offset + _SOT.size, self.end - _SEARCHED_TAIL)
            if not self.has_final_eoc and (
                eoc := _EOC_AFTER_PACKETS.search(self._read(tail, _SEARCHED_TAIL))
            ):
                return tail + eoc.start(), True
            return max(self.data_end, offset + _SOT.size), self.has_final_eoc
        end = offset + psot
        if psot >= _SOT.size and end <= self.end:
            # With under two bytes left, or two that are no marker, it is EOC that is at fault.
            at_last_marker = end >= self.end - 2 and not self.has_final_eoc
            if at_last_marker or self._code_at(end) in _MAIN_HEADER_ENDS:
                return end, True
        real_end = self._next_tile_part(offset + _SOT.size)
        code = "psot-wrong"
        if real_end == self.end and end > self.end:
            self.complete, code = False, "cut-short"
            problem = f"but only {self.end - offset} bytes are left: the codestream is cut short"
        elif psot < _SHORTEST_TILE_PART:
            problem = f"expected 0 or at least {_SHORTEST_TILE_PART}"
        else:
            problem = f"which does not lead to SOT or EOC; the tile-part has {real_end - offset} bytes"
        self._defect(Marker.SOT, code, f"Psot is {psot}, {problem}", offset)
        return real_end, False

    def _eoc(self, position: int) -> Segment | None:
        if self._code_at(position) == Marker.EOC:
            if extra := self.end - position - 2:
                message = f"{extra} bytes follow EOC, expected none"
                self._defect(Marker.EOC, "bytes-after-eoc", message, position + 2)
            return Segment(Marker.EOC, position)
        if self._code_at(position) == Marker.SOT:
            self.complete = False
            self._defect(Marker.SOT, "cut-short", "the codestream ends inside SOT: it is cut short", position)
        if self.has_final_eoc:  # the damage before it has been noted
            return Segment(Marker.EOC, self.end - 2)
        cause = ": it may be cut short" if position >= self.end else ""
        last = max(self.end - 2, self.start)
        message = f"the codestream ends with {self._found_at(last)}, expected EOC{cause}"
        self._defect(Marker.EOC, "eoc-missing", message, last)
        return None
