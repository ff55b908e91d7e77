"""Readers that overlook a field, a segment or a box. The reference reads a copy of the file that lacks it."""

from collections import Counter
from collections.abc import Callable, Iterator
from struct import pack
from typing import TypeAlias
from unittest.mock import patch

from gmljp2_conformance.certification.protocol.outcomes import Role
from gmljp2_conformance.certification.protocol.reading import Reading
from gmljp2_conformance.certification.reference.reader import read_file
from gmljp2_corpus.sparse import copy_file
from gmljp2_reference.codestream import decoder
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.model import Codestream
from gmljp2_reference.codestream.packet_header import Block, Cursor
from gmljp2_reference.codestream.parameters import PROGRESSIONS, BlockStyle
from gmljp2_reference.codestream.progression import PacketId
from gmljp2_reference.codestream.segments import Cod
from gmljp2_reference.codestream.tile_walk import TileWalk
from mutation.tools.jobs import Behaviour, Job, defects

Edits: TypeAlias = Iterator[tuple[int, bytes]]  # bytes to put at offsets of the file
_BODY = 4  # a segment's marker and length come first
_ORDER, _TRANSFORM, _BLOCK_STYLE = 1, 4, 8  # places in the body of COD


def _edited(edits_of: Callable[[Job], Edits]) -> Behaviour:
    def behave(job: Job) -> Reading | None:
        if not (edits := list(edits_of(job))):
            return None
        copy = job.folder / f"edited{job.path.suffix}"
        copy_file(job.path, copy)
        with copy.open("r+b") as file:
            for offset, data in edits:
                file.seek(offset)
                file.write(data)
        return read_file(copy, job.task.case.profile)

    return behave


def _in_codestreams(edits_of: Callable[[Codestream], Edits]) -> Behaviour:
    return _edited(lambda job: (edit for stream in job.codestreams for edit in edits_of(stream)))


def _skips_box(kind: str) -> Behaviour:
    return _edited(lambda job: ((box.offset + 4, b"free") for box in job.boxes if box.type == kind))


def _skips_segment(marker: Marker, *, in_tiles_only: bool = False) -> Behaviour:
    return _in_codestreams(
        lambda stream: (
            (segment.offset, Marker.COM.code)
            for header in stream.headers[in_tiles_only:]
            for segment in header.all(marker)
        )
    )


def _misreads_cod(at: int, misread: Callable[[int], int]) -> Behaviour:
    return _in_codestreams(
        lambda stream: (
            (cod.offset + _BODY + at, bytes([misread(cod.body[at])]))
            for cod in stream.all(Marker.COD)
            if misread(cod.body[at]) != cod.body[at]
        )
    )


def _as_lrcp(order: str) -> Behaviour:
    return _misreads_cod(_ORDER, lambda stated: 0 if PROGRESSIONS[stated] == order else stated)


def _skips_style(style: BlockStyle) -> Behaviour:
    return _misreads_cod(_BLOCK_STYLE, lambda stated: stated & ~int(style))


def _unsigned(stream: Codestream) -> Edits:
    for index, component in enumerate(stream.size.components if stream.size else ()):
        if component.signed:
            yield stream.offset + 42 + 3 * index, bytes([component.bits - 1])


def _at_the_origin(stream: Codestream) -> Edits:
    if (size := stream.size) and (size.xosiz or size.yosiz):
        sides = (size.xsiz - size.xosiz, size.ysiz - size.yosiz)
        yield stream.offset + 8, pack(">8I", *sides, 0, 0, size.xtsiz, size.ytsiz, 0, 0)


def _stops_early(applies: Callable[[Codestream], bool], is_read: Callable[[int, int], bool]) -> Behaviour:
    """`is_read` takes a packet's layer and the number of its tile-part."""
    read: Counter[Block] = Counter()

    class Walk(TileWalk):
        def _header(self, cursor: Cursor, packet: PacketId) -> list[tuple[Block, int, int]]:
            body = super()._header(cursor, packet)
            read.update(block for block, *_ in body if is_read(packet.layer, self._part))
            return body

        @property
        def blocks(self) -> list[Block]:
            for block in (blocks := super().blocks):
                del block.contributions[read.pop(block, 0) :]
            return [block for block in blocks if block.contributions]

    def behave(job: Job) -> Reading | None:
        if not any(map(applies, job.codestreams)):
            return None
        with patch.object(decoder, "TileWalk", Walk):
            return read_file(job.path, job.task.case.profile)

    return behave


# Misread packets give wrong samples or an error, and both count against J2K-D.
_CODEC = {
    "first-layer-only": _stops_early(
        lambda s: any(cod.layers > 1 for cod in s.of(Cod)), lambda layer, _: not layer
    ),
    "first-tile-part-only": _stops_early(
        lambda stream: len(stream.tile_parts) > len(stream.tiles), lambda _, part: not part
    ),
    **{f"reads-{order.lower()}-as-lrcp": _as_lrcp(order) for order in PROGRESSIONS[1:]},
    **{
        f"skips-{m.name.lower()}": _skips_segment(m) for m in (Marker.POC, Marker.RGN, Marker.COC, Marker.QCC)
    },
    "skips-a-tiles-cod": _skips_segment(Marker.COD, in_tiles_only=True),
    "skips-a-tiles-qcd": _skips_segment(Marker.QCD, in_tiles_only=True),
    "skips-the-colour-transform": _misreads_cod(_TRANSFORM, lambda _: 0),
    "skips-bypass": _skips_style(BlockStyle.BYPASS),
    "skips-context-reset": _skips_style(BlockStyle.RESET),
    "skips-causal-contexts": _skips_style(BlockStyle.CAUSAL),
    "skips-the-image-offset": _in_codestreams(_at_the_origin),
}

DEFECTS = [
    *defects(Role.READER, "dgiwg", "J2K-D", _CODEC),
    *defects(
        Role.READER, "dgiwg", "voids", {"skips-cdef": _skips_box("cdef"), "skips-opct": _skips_box("opct")}
    ),
    *defects(Role.READER, "dgiwg", "authority", {"skips-the-ipr-box": _skips_box("jp2i")}),
    *defects(Role.READER, "esm", "samples", {"reads-signed-as-unsigned": _in_codestreams(_unsigned)}),
]
