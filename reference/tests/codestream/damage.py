"""Decodes and judges randomly damaged codestreams: `python damage.py COUNT`. Anything but a refusal raises."""

import random
import sys
from collections import Counter
from contextlib import suppress

import numpy as np

from gmljp2_reference.codestream.decoder import DecodeError, Decoder, decode
from gmljp2_reference.codestream.encoder import encode
from gmljp2_reference.codestream.parameters import Coding, Component, Override, Volume
from gmljp2_reference.codestream.parser import parse_codestream
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.engine.runner import judge
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.limits import LimitExceeded
from gmljp2_reference.rules.dgiwg.codestream import CODESTREAM
from gmljp2_reference.rules.j2k import RULES

CODINGS = (
    Coding(rsiz=1, precincts=((7, 7),), colour_transform=True),
    Coding(reversible=False, quantisation="derived", roi=True, layers=2, block_style=1),
    Coding(tile_size=(8, 8), tile_parts=2, tlm=True, plt=True, plm=True, sop=True, eph=True, block_style=63),
    Coding(packed_headers="PPM", code_block=(4, 4), precincts=((2, 2),), progression="PCRL", open_ended=True),
    Coding(
        packed_headers="PPT",
        volumes=(Volume(0, 0, 1, 2, 3, 2), Volume(0, 0, 1, 9, 3, 4)),
        overrides=(Override(component=1, levels=1), Override(tile=0, component=2, reversible=False)),
        registration=((0, 0),) * 3,
        comments=("text",),
    ),
)


def damaged(data, choose):
    data = bytearray(data)
    for _ in range(choose.randint(1, 3)):
        at = choose.randrange(4, min(len(data), choose.choice((130, 1 << 20))) + 1)
        kind = choose.randrange(12)
        if kind == 0:
            del data[at : at + choose.choice((1, 2, 1 << 20))]
        else:
            data[at : at + (kind > 1)] = [
                choose.choice((0, 1, 0xFF, choose.randrange(256), choose.randrange(40)))
            ]
    return bytes(data)


def outcome(data):
    source = BytesSource(data)
    result = judge(Delivery(source, options=Options(deep=True)), [*RULES, *CODESTREAM.rules])
    assert result.error is None, (result.error, data.hex())
    with suppress(DecodeError, LimitExceeded):
        lenient = Decoder(source, parse_codestream(source, 0, len(data)), lenient=True)
        lenient.read(lenient.area)
    try:
        decode(source, parse_codestream(source, 0, len(data)))
    except DecodeError as error:
        refusal = error
    except LimitExceeded:
        return "limited"
    else:
        return "decoded"
    assert 0 <= refusal.offset <= len(data)
    assert result.verdict != "pass", (str(refusal), data.hex())
    return "refused"


if __name__ == "__main__":
    planes = list(np.random.default_rng(0).integers(0, 4096, (3, 9, 13)))
    streams = [encode(planes, [Component(12)] * 3, coding) for coding in CODINGS]
    seeded = random.Random(0)
    counts = Counter(outcome(damaged(seeded.choice(streams), seeded)) for _ in range(int(sys.argv[1])))
    print(counts["decoded"], counts["refused"], counts["limited"])
