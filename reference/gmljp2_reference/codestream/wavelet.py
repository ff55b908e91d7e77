"""The 5/3 and 9/7 wavelet transformations (Annex F), one level at a time.

Every floating-point step is a separate IEEE 754 addition or multiplication of whole arrays. Nothing can be
fused or reordered, so results are the same on every processor.
"""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from gmljp2_reference.codestream.geometry import Area
from gmljp2_reference.codestream.threads import spread

# Integers on the reversible path, float64 on the other.
Samples: TypeAlias = NDArray[Any]

# Table F.4: (alpha, beta), (gamma, delta), and K.
_LIFTS = ((-1.586134342059924, -0.052980118572961), (0.882911075530934, 0.443506852043971))
_K = 1.230174104914001
# No sum in the colour transformation and 32 levels of the 5/3 wavelet outgrows its terms by more bits.
_GROWTH_BITS = 10
_COLUMNS_AT_ONCE = 256


def coefficient_type(bits: int, reversible: bool) -> type[np.number[Any]]:
    """The narrowest that is exact for samples and coefficients of so many bits."""
    if not reversible:
        return np.float64
    return np.int32 if bits + _GROWTH_BITS < 32 else np.int64


def margin(reversible: bool) -> int:
    """Each lifting step reaches one sample further. So this far from a cut, the samples are those of the whole."""
    return 2 if reversible else 2 * len(_LIFTS)


def analyse(samples: Samples, area: Area, reversible: bool) -> list[Samples]:
    """2D_SD: the LL, HL, LH and HH sub-bands of the samples that cover `area`."""
    halves = _split_all(samples, area.y0 & 1, reversible)
    return [band.T for half in halves for band in _split_all(half.T, area.x0 & 1, reversible)]


def synthesise(bands: Sequence[Samples], area: Area, reversible: bool) -> Samples:
    """2D_SR, the inverse of `analyse`. It overwrites the sub-bands."""
    ll, hl, lh, hh = bands
    low = _join(ll.T, hl.T, area.x0 & 1, reversible).T
    high = _join(lh.T, hh.T, area.x0 & 1, reversible).T
    return _join(low, high, area.y0 & 1, reversible)


def _around(others: Samples, count: int, leads: int) -> Samples:
    """For `count` rows of one parity, the sum of the two rows around each, mirrored at the edges (F.3.7)."""
    mirrored = np.concatenate((others[:1], others, others[-1:]))
    first = 0 if leads else 1
    total: Samples = mirrored[first : first + count] + mirrored[first + 1 : first + count + 1]
    return total


def _split_all(rows: Samples, odd: int, reversible: bool) -> tuple[Samples, Samples]:
    """Columns do not depend on one another, so they are shared out."""
    if rows.shape[1] <= _COLUMNS_AT_ONCE:
        return _split(rows, odd, reversible)
    low, high = np.empty_like(rows[odd::2]), np.empty_like(rows[1 - odd :: 2])

    def split(first: int) -> None:
        columns = slice(first, first + _COLUMNS_AT_ONCE)
        low[:, columns], high[:, columns] = _split(rows[:, columns], odd, reversible)

    spread(split, range(0, rows.shape[1], _COLUMNS_AT_ONCE), rows.size // 16)
    return low, high


def _split(rows: Samples, odd: int, reversible: bool) -> tuple[Samples, Samples]:
    """1D_SD down the columns. `odd` is the parity of the first row's coordinate."""
    low, high = rows[odd::2].copy("K"), rows[1 - odd :: 2].copy("K")
    if len(rows) < 2:
        high *= 2
    elif reversible:
        high -= _around(low, len(high), odd) >> 1
        low += (_around(high, len(low), 1 - odd) + 2) >> 2
    else:
        for predict, update in _LIFTS:
            high += predict * _around(low, len(high), odd)
            low += update * _around(high, len(low), 1 - odd)
        high *= _K
        low /= _K
    return low, high


def _join(low: Samples, high: Samples, odd: int, reversible: bool) -> Samples:
    """1D_SR down the columns."""
    if len(low) + len(high) < 2:
        high = high >> 1 if reversible else high / 2
    elif reversible:
        low -= (_around(high, len(low), 1 - odd) + 2) >> 2
        high += _around(low, len(high), odd) >> 1
    else:
        low *= _K
        high /= _K
        for predict, update in reversed(_LIFTS):
            low -= update * _around(high, len(low), 1 - odd)
            high -= predict * _around(low, len(high), odd)
    rows = np.empty_like(low, shape=(len(low) + len(high), low.shape[1]))
    rows[odd::2], rows[1 - odd :: 2] = low, high
    return rows
