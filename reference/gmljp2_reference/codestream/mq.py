"""The MQ arithmetic coder (Annex C), and the raw coder that bypasses it (D.6).

A coder is an array of registers and context states, with the bytes that it reads or writes. `decide` serves
both directions: it is given the decision when encoding, and returns it either way.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from gmljp2_reference.codestream.compiler import inlined, inner

Coder: TypeAlias = NDArray[np.int64]
Bytes: TypeAlias = NDArray[np.uint8]

# Table C.2: Qe, the next state after the more and after the less probable symbol, and whether those swap.
# fmt: off
_STATES = (
    (0x5601, 1, 1, 1), (0x3401, 2, 6, 0), (0x1801, 3, 9, 0), (0x0AC1, 4, 12, 0), (0x0521, 5, 29, 0),
    (0x0221, 38, 33, 0), (0x5601, 7, 6, 1), (0x5401, 8, 14, 0), (0x4801, 9, 14, 0), (0x3801, 10, 14, 0),
    (0x3001, 11, 17, 0), (0x2401, 12, 18, 0), (0x1C01, 13, 20, 0), (0x1601, 29, 21, 0), (0x5601, 15, 14, 1),
    (0x5401, 16, 14, 0), (0x5101, 17, 15, 0), (0x4801, 18, 16, 0), (0x3801, 19, 17, 0), (0x3401, 20, 18, 0),
    (0x3001, 21, 19, 0), (0x2801, 22, 19, 0), (0x2401, 23, 20, 0), (0x2201, 24, 21, 0), (0x1C01, 25, 22, 0),
    (0x1801, 26, 23, 0), (0x1601, 27, 24, 0), (0x1401, 28, 25, 0), (0x1201, 29, 26, 0), (0x1101, 30, 27, 0),
    (0x0AC1, 31, 28, 0), (0x09C1, 32, 29, 0), (0x08A1, 33, 30, 0), (0x0521, 34, 31, 0), (0x0441, 35, 32, 0),
    (0x02A1, 36, 33, 0), (0x0221, 37, 34, 0), (0x0141, 38, 35, 0), (0x0111, 39, 36, 0), (0x0085, 40, 37, 0),
    (0x0049, 41, 38, 0), (0x0025, 42, 39, 0), (0x0015, 43, 40, 0), (0x0009, 44, 41, 0), (0x0005, 45, 42, 0),
    (0x0001, 45, 43, 0), (0x5601, 46, 46, 0),
)
# fmt: on
# A context's state is twice its row in that table, plus its more probable symbol.
_QE = np.array([row[0] for row in _STATES for _ in (0, 1)], np.int64)
_AFTER_MORE = np.array([2 * row[1] + more for row in _STATES for more in (0, 1)], np.int64)
_AFTER_LESS = np.array([2 * row[2] + (more ^ row[3]) for row in _STATES for more in (0, 1)], np.int64)

# A coder's first 19 cells are the contexts, and these follow. B is the byte that a carry may still reach.
RUN_CONTEXT, UNIFORM_CONTEXT = 17, 18
A, C, CT, B, POSITION, END, ENCODING, RAW, CODER_SIZE = range(19, 28)
_NO_BYTE = -1


@inner
def reset_contexts(coder: Coder) -> None:
    """Table D.7."""
    for context in range(UNIFORM_CONTEXT):
        coder[context] = 0
    coder[0], coder[RUN_CONTEXT], coder[UNIFORM_CONTEXT] = 2 * 4, 2 * 3, 2 * 46


@inner
def begin_segment(coder: Coder, data: Bytes, raw: bool) -> None:
    """INITENC or INITDEC, at the coder's position."""
    coder[RAW], coder[A], coder[C], coder[B] = raw, 0x8000, 0, _NO_BYTE
    if coder[ENCODING]:
        coder[CT] = 8 if raw else 12
    elif raw:
        coder[CT] = 0
    else:
        coder[B] = _next_byte(coder, data)
        coder[C] = coder[B] << 16
        _byte_in(coder, data)
        coder[C] <<= 7
        coder[CT] -= 7


@inlined
def decide(coder: Coder, data: Bytes, context: int, decision: int) -> int:
    if coder[RAW]:
        return _raw(coder, data, decision)
    if coder[ENCODING]:
        _encode(coder, data, context, decision)
        return decision
    return _decode(coder, data, context)


@inner
def _next_byte(coder: Coder, data: Bytes) -> int:
    """Past a segment's end a decoder is fed 0xFF (D.4.1)."""
    if coder[POSITION] >= min(coder[END], len(data)):
        return 0xFF
    coder[POSITION] += 1
    return int(data[coder[POSITION] - 1])


@inner
def _byte_in(coder: Coder, data: Bytes) -> None:
    byte = _next_byte(coder, data)
    if coder[B] != 0xFF:
        coder[C] += byte << 8
        coder[B], coder[CT] = byte, 8
    elif byte <= 0x8F:
        coder[C] += byte << 9
        coder[B], coder[CT] = byte, 7
    else:  # a marker, which is never passed
        coder[C] += 0xFF00
        coder[END], coder[CT] = 0, 8


@inlined
def _decode(coder: Coder, data: Bytes, context: int) -> int:
    state = coder[np.uint64(context)]
    qe = _QE[np.uint64(state)]
    interval = coder[A] - qe
    if coder[C] >> 16 < qe:
        less = interval >= qe
        interval = qe
    else:
        coder[C] -= qe << 16
        if interval & 0x8000:
            coder[A] = interval
            return int(state & 1)
        less = interval < qe
    coder[np.uint64(context)] = _AFTER_LESS[np.uint64(state)] if less else _AFTER_MORE[np.uint64(state)]
    while interval < 0x8000:
        if coder[CT] == 0:
            _byte_in(coder, data)
        interval <<= 1
        coder[C] <<= 1
        coder[CT] -= 1
    coder[A] = interval
    return int(state & 1 ^ less)


@inner
def _put(coder: Coder, data: Bytes, byte: int) -> None:
    """The position runs on past a full buffer, which tells the caller."""
    if coder[POSITION] < len(data):
        data[coder[POSITION]] = byte
    coder[POSITION] += 1


@inner
def _byte_out(coder: Coder, data: Bytes) -> None:
    if coder[B] != 0xFF and coder[C] >= 1 << 27:
        coder[B] += 1
        coder[C] -= 1 << 27
    if coder[B] != _NO_BYTE:
        _put(coder, data, coder[B])
    kept = 20 if coder[B] == 0xFF else 19
    coder[B], coder[CT] = coder[C] >> kept, 27 - kept
    coder[C] &= (1 << kept) - 1


@inner
def _encode(coder: Coder, data: Bytes, context: int, decision: int) -> None:
    state = coder[context]
    qe = _QE[state]
    more = decision == state & 1
    coder[A] -= qe
    if more == (coder[A] >= qe):
        coder[C] += qe
    else:
        coder[A] = qe
    if coder[A] < 0x8000:
        coder[context] = _AFTER_MORE[state] if more else _AFTER_LESS[state]
    while coder[A] < 0x8000:
        coder[A] <<= 1
        coder[C] <<= 1
        coder[CT] -= 1
        if coder[CT] == 0:
            _byte_out(coder, data)


@inner
def _raw(coder: Coder, data: Bytes, bit: int) -> int:
    """After 0xFF a byte holds only seven bits."""
    if not coder[ENCODING]:
        if coder[CT] == 0:
            coder[CT] = 7 if coder[B] == 0xFF else 8
            coder[B] = _next_byte(coder, data)
        coder[CT] -= 1
        return int(coder[B] >> coder[CT] & 1)
    coder[CT] -= 1
    coder[C] |= bit << coder[CT]
    if coder[CT] == 0:
        _put(coder, data, coder[C])
        coder[B], coder[CT], coder[C] = coder[C], 7 if coder[C] == 0xFF else 8, 0
    return bit


@inner
def end_segment(coder: Coder, data: Bytes, predictable: bool) -> None:
    """Write out what the encoder still holds. A segment never ends in 0xFF."""
    if coder[RAW]:
        if coder[CT] < 8:
            _put(coder, data, coder[C] | 0x55 >> (8 - coder[CT]))
        return
    if predictable:  # D.4.2
        bits = 12 - coder[CT]
        while bits > 0:
            coder[C] <<= coder[CT]
            _byte_out(coder, data)
            bits -= coder[CT]
    else:  # FLUSH, C.2.9
        top = coder[C] + coder[A]
        coder[C] |= 0xFFFF
        if coder[C] >= top:
            coder[C] -= 0x8000
        for _ in range(2):
            coder[C] <<= coder[CT]
            _byte_out(coder, data)
    if coder[B] != 0xFF and coder[B] != _NO_BYTE:
        _put(coder, data, coder[B])
