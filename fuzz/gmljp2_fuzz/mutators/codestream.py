"""Edits to a codestream that keep its lengths right."""

import struct
from random import Random

from gmljp2_fuzz.mutators.binary import edge_number, mutate_bytes, rearrange
from gmljp2_generators.builders.codestream_draft import CodestreamDraft, SegmentDraft
from gmljp2_reference.codestream.markers import Marker

_SIZ_NUMBERS = range(2, 34, 4)


def mutate_codestream(data: bytes, donor: bytes, random: Random) -> bytes:
    stream = _cut(data)
    if stream is None or not stream.parts:
        return mutate_bytes(data, random)
    part = random.choice(stream.parts)
    match random.randrange(12):
        case 0 | 1:
            other = _cut(donor) or stream
            foreign = [segment for header in other.headers for segment in header[1:]]
            rearrange(random.choice((stream.main, part.header)), [*foreign, *stream.main[1:]], random)
        case 2:
            rearrange(stream.parts, [], random)
        case 3:
            field, size = random.choice((("tile", 2), ("index", 1), ("count", 1), ("psot", 4), ("lsot", 2)))
            setattr(part, field, edge_number(random, size))
        case 4 | 5 | 6:
            part.data[:] = mutate_bytes(bytes(part.data), random)
        case _:
            if segments := [s for s in (*stream.main, *part.header) if s.body is not None]:
                _edit(random.choice(segments), random)
    return stream.to_bytes()


def _edit(segment: SegmentDraft, random: Random) -> None:
    if random.random() < 0.05:
        segment.code = random.choice(list(Marker))
    elif segment.code == Marker.SIZ and len(segment.data) > _SIZ_NUMBERS.stop and random.random() < 0.5:
        for at in random.sample(_SIZ_NUMBERS, random.choice((1, 1, 2, 4))):
            segment.patch(at, "I", edge_number(random, 4))
    else:
        segment.data[:] = mutate_bytes(bytes(segment.data), random)[:65533]


def _cut(data: bytes) -> CodestreamDraft | None:
    try:
        return CodestreamDraft.from_bytes(data)
    except struct.error:
        return None
