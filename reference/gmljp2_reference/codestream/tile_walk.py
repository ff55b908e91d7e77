"""Follows one tile's packets through its data, without decoding a sample (B.9 to B.12, A.8)."""

from collections import Counter
from itertools import accumulate, chain

from gmljp2_reference import limits
from gmljp2_reference.codestream.markers import SOP_BYTES, Marker
from gmljp2_reference.codestream.model import Defect, Tile
from gmljp2_reference.codestream.packet_header import BadPacket, Block, Contribution, Cursor, GridReader
from gmljp2_reference.codestream.planning import Planner
from gmljp2_reference.codestream.progression import PacketId, packet_order, packets_covered
from gmljp2_reference.codestream.segments import BAD_LENGTH
from gmljp2_reference.io.source import BytesSource, Source

_SOP, _EPH = Marker.SOP.code, Marker.EPH.code
_MOST_BLOCKS_PER_BYTE = 8 / 7  # including one takes seven bits of a packet header, or more


class TileWalk:
    """One tile's packets, followed through its data.

    Raises `DecodeError` if the tile's headers are unusable. What is wrong in its data is recorded.
    `derailed` is the defect at which the packets could no longer be followed; its marker is None unless a
    segment is to blame. `slips` are defects of SOP, EPH and POC, which the walk steps over. `lengths` holds
    those of each tile-part's packets, as PLT counts them.
    """

    def __init__(self, source: Source, planner: Planner, tile: Tile) -> None:
        self.tile = tile
        self.plan = planner.plan(tile)
        self.derailed: Defect | None = None
        self.slips: list[Defect] = []
        self.lengths: list[list[int]] = [[] for _ in tile.parts]
        self.packets = 0

        self._source = source
        self._budget = planner.budget
        self._precincts: dict[tuple[int, int, int], list[GridReader]] = {}
        self._contributions = 0
        self._slip_counts: Counter[Marker] = Counter()
        self._announced = [change.offset for change in tile.changes for _ in change.volumes]
        self._part = 0
        self._data = Cursor(source, tile.parts[0].data_offset, tile.parts[0].end)
        self._packed_in, self._runs = planner.packed_headers(tile)
        packed = b"".join(self._runs)
        self._packed = Cursor(BytesSource(packed), 0, len(packed)) if self._packed_in else None
        self._stops = {(0, 0)}
        self._consumed = 0
        size = len(packed) + sum(part.end - part.data_offset for part in tile.parts)
        if size * _MOST_BLOCKS_PER_BYTE > limits.TILE_BLOCKS.most:
            limits.TILE_BLOCKS.check(self.plan.block_count)
        self._walk()

    @property
    def blocks(self) -> list[Block]:
        """Those that have data. After a derailment, a block may lack some of the passes that it was promised."""
        grids = chain(*self._precincts.values())
        return [block for grid in grids for block in grid.blocks.values() if block.contributions]

    @property
    def missing_packets(self) -> int:
        return self.plan.packet_count - self.packets

    def _walk(self) -> None:
        for packet in packet_order(self.plan):
            if not (self._packed.remaining if self._packed else self._has_data()):
                break
            start = self._data.position
            try:
                self._read(packet)
            except BadPacket as problem:
                self._derail(None, "packet-unreadable", f"packet {self.packets} ({packet}): {problem}", start)
                return
            self.packets += 1
        self._account_for_the_rest()

    def _derail(self, marker: Marker | None, code: str, message: str, offset: int) -> None:
        self.derailed = Defect(marker, code, f"tile {self.tile.index}, {message}", offset)

    def _slip(self, marker: Marker, code: str, message: str) -> None:
        self._slip_counts[marker] += 1
        if self._slip_counts[marker] <= limits.FINDINGS.most:
            where = f"tile {self.tile.index}, packet {self.packets}"
            self.slips.append(Defect(marker, code, f"{where}: {message}", self._data.position))

    def _has_data(self) -> bool:
        """Moves on to the next tile-part that has some."""
        while not self._data.remaining and self._part + 1 < len(self.tile.parts):
            self._part += 1
            part = self.tile.parts[self._part]
            self._data = Cursor(self._source, part.data_offset, part.end)
        return self._data.remaining > 0

    def _read(self, packet: PacketId) -> None:
        self._has_data()
        data, start = self._data, self._data.position
        if self._announced and self._announced[packet.volume] > start and data.remaining:
            self._slip(Marker.POC, "packet-before-poc", "it comes before the POC that gives its order")
        if self._packed:
            body = self._header(self._packed, packet)
            self._sop(may_be_later=not any(length for *_, length in body))
        else:
            self._sop(may_be_later=False)
            body = self._header(data, packet)
        needed, left = sum(length for *_, length in body), data.remaining
        self._contributions += len(body)
        limits.CONTRIBUTIONS.check(self._contributions)
        for block, passes, length in body:
            if length > data.remaining:
                raise BadPacket(f"its header announces {needed} bytes, and the tile-part has {left} left")
            block.contributions.append(Contribution(passes, data.position, length))
            data.position += length
        self.lengths[self._part].append(data.position - start)
        if self._packed:
            self._consumed += data.position - start
            self._stops.add((self._packed.position, self._consumed))

    def _sop(self, may_be_later: bool) -> None:
        """SOP is optional even when signalled, so after a packet without bytes it may be another's."""
        found = self._data.peek(SOP_BYTES)
        if not found.startswith(_SOP) or len(found) < SOP_BYTES:
            return
        length, number = int.from_bytes(found[2:4]), int.from_bytes(found[4:])
        expected = self.packets & 0xFFFF
        if may_be_later and 0 < (number - expected) & 0xFFFF < self.missing_packets:
            return
        if not self.plan.cod.sop:
            self._slip(Marker.SOP, "sop-not-signalled", "found SOP, but Scod does not allow it")
        if length != 4:
            self._slip(Marker.SOP, BAD_LENGTH, f"Lsop is {length}, expected 4")
        if number != expected:
            self._slip(Marker.SOP, "nsop-wrong", f"Nsop is {number}, expected {expected}")
        self._data.position += SOP_BYTES

    def _header(self, cursor: Cursor, packet: PacketId) -> list[tuple[Block, int, int]]:
        body = []
        if cursor.bit():
            for grid in self._grids(packet):
                body += grid.read(cursor, packet.layer, self._budget)
        cursor.end_header()
        has_eph = cursor.peek(2) == _EPH
        if has_eph and not self.plan.cod.eph:
            self._slip(Marker.EPH, "eph-not-signalled", "found EPH, but Scod does not signal it")
        elif self.plan.cod.eph and not has_eph:
            self._slip(Marker.EPH, "eph-missing", "no EPH follows the packet header, though Scod signals it")
        cursor.position += 2 * has_eph
        return body

    def _grids(self, packet: PacketId) -> list[GridReader]:
        component, level, precinct = key = packet[:3]
        if key not in self._precincts:
            part = self.plan.components[component]
            self._budget.spend(1)
            grids = part.resolutions[level].grids(precinct)
            self._precincts[key] = [GridReader(grid, part, component, level) for grid in grids]
        return self._precincts[key]

    def _account_for_the_rest(self) -> None:
        spare_headers = self._packed.remaining if self._packed else 0
        packets = f"{self.packets} of {self.plan.packet_count} packets"
        if self._has_data() or spare_headers:
            later = sum(part.end - part.data_offset for part in self.tile.parts[self._part + 1 :])
            spare = self._data.remaining + later
            what = f"{spare} bytes of data" if spare else f"{spare_headers} bytes of packed packet headers"
            if self.missing_packets and self.packets == packets_covered(self.plan):
                message = f"POC orders {packets}, and {what} follow them"
                self._derail(Marker.POC, "packets-unordered", message, self.tile.changes[0].offset)
            else:
                # Packed headers are to blame if they outlast the packets, or run out before them.
                blamed = self._packed_in if spare_headers or self.missing_packets else None
                message = f"{what} are left after {packets}"
                self._derail(blamed, "bytes-after-packets", message, self._data.position)
        elif self._packed_in == Marker.PPM:
            headers = accumulate(map(len, self._runs))
            data = accumulate(part.end - part.data_offset for part in self.tile.parts)
            for part, stop in zip(self.tile.parts, zip(headers, data, strict=True), strict=True):
                if stop not in self._stops:
                    message = "Nppm does not count the headers of this tile-part's packets"
                    self._derail(Marker.PPM, "nppm-wrong", f"part {part.index}: {message}", part.offset)
                    return
