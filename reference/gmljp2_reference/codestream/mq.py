"""The MQ arithmetic coder (Annex C), and the raw coder that bypasses it (D.6).

A coder is an array of registers and context states, with the bytes that it reads or writes. `decide` serves
both directions: it is given the decision when encoding, and returns it either way.
"""

from typing import TypeAlias

import numpy as np
from numba.cpython.unsafe.numbers import leading_zeros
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


def _state(row: int, more: int) -> int:
    """A context's state in one number: Qe, then its row in that table, then its more probable symbol."""
    return _STATES[row][0] << 16 | row << 3 | more << 2


def _next_states(row: int, more: int) -> list[int]:
    """Without renormalisation, and with it; after the more probable symbol, then after the less probable one."""
    _, after_more, after_less, swap = _STATES[row]
    return [_state(row, more), _state(after_more, more), *[_state(after_less, more ^ swap)] * 2]


_NEXT = np.array(
    [_next_states(row, more) for row in range(len(_STATES)) for more in (0, 1)], np.int64
).ravel()
_FIRST_STATES = np.array([_state(row, 0) for row in (4, *[0] * 16, 3, 46)], np.int64)  # Table D.7

# A coder's first 19 cells are the contexts, and these follow. B is the byte that a carry may still reach.
RUN_CONTEXT, UNIFORM_CONTEXT = 17, 18
A, C, CT, B, POSITION, END, ENCODING, RAW, CODER_SIZE = range(19, 28)
_NO_BYTE = -1


@inner
def reset_contexts(coder: Coder) -> None:
    for context in range(UNIFORM_CONTEXT + 1):
        coder[context] = _FIRST_STATES[context]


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
def _adapt(coder: Coder, context: int, state: int, less: int, interval: int) -> int:
    """Moves the context's state on, and renormalises A. Returns the shifts that this took."""
    coder[np.uint64(context)] = _NEXT[np.uint64(state & 0xFFFF | 2 * less | (interval < 0x8000))]
    shifts = int(leading_zeros(interval)) - 48
    coder[A] = interval << shifts
    return shifts


@inlined
def _decode(coder: Coder, data: Bytes, context: int) -> int:
    """DECODE (C.3.2), with both exchanges and RENORMD."""
    state = coder[np.uint64(context)]
    qe = state >> 16
    rest = coder[A] - qe
    in_lower = coder[C] < qe << 16
    less = int(in_lower == (rest >= qe))
    coder[C] -= 0 if in_lower else qe << 16
    shifts = _adapt(coder, context, state, less, qe if in_lower else rest)
    while shifts > coder[CT]:
        shifts -= coder[CT]
        coder[C] <<= coder[CT]
        _byte_in(coder, data)
    coder[C] <<= shifts
    coder[CT] -= shifts
    return int(state >> 2 & 1 ^ less)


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


@inlined
def _encode(coder: Coder, data: Bytes, context: int, decision: int) -> None:
    """CODEMPS and CODELPS (C.2.4), with RENORME."""
    state = coder[np.uint64(context)]
    qe = state >> 16
    rest = coder[A] - qe
    less = state >> 2 & 1 ^ decision
    in_lower = less == (rest >= qe)
    coder[C] += 0 if in_lower else qe
    shifts = _adapt(coder, context, state, less, qe if in_lower else rest)
    while shifts >= coder[CT]:
        shifts -= coder[CT]
        coder[C] <<= coder[CT]
        _byte_out(coder, data)
    coder[C] <<= shifts
    coder[CT] -= shifts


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
