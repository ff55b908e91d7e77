"""Step sizes (Annex E): what a signalled step means, and which ones the encoder signals."""

from math import frexp, ldexp

from gmljp2_reference.codestream.geometry import Band
from gmljp2_reference.codestream.parameters import QUANTISATIONS, Coding
from gmljp2_reference.codestream.segments import Quantisation

_LARGEST_EXPONENT = 31
# Rough inverse norms of the 9/7 synthesis filters by orientation, beyond their powers of two.
_WEIGHTS = (1.0, 0.98, 0.98, 0.95)


def step_size(quantisation: Quantisation, bits: int, band: Band) -> float:
    """Equation E-3."""
    exponent, mantissa = quantisation.step(band.number)
    return ldexp(1 + mantissa / 2048, bits + band.orientation.bit_count() - exponent)


def choose_quantisation(coding: Coding, bits: int, component: int | None = None) -> Quantisation:
    bands = [(0, coding.levels)]
    bands += [(side, level) for level in range(coding.levels, 0, -1) for side in (1, 2, 3)]
    if coding.reversible:
        kind = "none"
        depth = bits + coding.colour_transform
        steps = [(min(depth + side.bit_count(), _LARGEST_EXPONENT), 0) for side, _ in bands]
    elif coding.quantisation == "derived":
        kind = "derived"
        steps = [_signalled(coding.step, bits + coding.levels, max(coding.levels - 1, 0))]
    else:
        kind = "expounded"
        steps = [_signalled(coding.step * _WEIGHTS[side], bits + level, 0) for side, level in bands]
    return Quantisation(0, component, QUANTISATIONS.index(kind), coding.guard_bits, tuple(steps))


def _signalled(step: float, scale: int, least: int) -> tuple[int, int]:
    """The exponent and mantissa nearest below `step` / 2^`scale`, as far as five bits of exponent reach."""
    fraction, power = frexp(step)
    return max(least, min(scale - power + 1, _LARGEST_EXPONENT)), int((2 * fraction - 1) * 2048)
