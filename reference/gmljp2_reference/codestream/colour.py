"""The level shift and the multiple component transformations (Annex G)."""

from collections.abc import Sequence

from gmljp2_reference.codestream.parameters import Component
from gmljp2_reference.codestream.wavelet import Samples

# G.3 prints these matrices to five digits, which is too few for deep samples; they derive from the weights.
_RED, _GREEN, _BLUE = 0.299, 0.587, 0.114
_CB_RANGE, _CR_RANGE = 1.772, 1.402
_TO_YCBCR = (
    (_RED, _GREEN, _BLUE),
    (-_RED / _CB_RANGE, -_GREEN / _CB_RANGE, 0.5),
    (0.5, -_GREEN / _CR_RANGE, -_BLUE / _CR_RANGE),
)
_TO_RGB = (
    (1.0, 0.0, _CR_RANGE),
    (1.0, -_BLUE * _CB_RANGE / _GREEN, -_RED * _CR_RANGE / _GREEN),
    (1.0, _CB_RANGE, 0.0),
)


def level_shift(component: Component) -> int:
    return 0 if component.signed else 1 << (component.bits - 1)


def decorrelate(planes: Sequence[Samples], reversible: bool) -> list[Samples]:
    """The forward RCT or ICT of three planes."""
    red, green, blue = planes
    if reversible:
        return [(red + 2 * green + blue) >> 2, blue - green, red - green]
    # Not a matrix product, whose rounding depends on the BLAS library.
    return [r * red + g * green + b * blue for r, g, b in _TO_YCBCR]


def correlate(planes: Sequence[Samples], reversible: bool) -> list[Samples]:
    """The inverse RCT or ICT."""
    luma, blue, red = planes
    if reversible:
        green = luma - ((blue + red) >> 2)
        return [red + green, green, blue + green]
    return [y * luma + cb * blue + cr * red for y, cb, cr in _TO_RGB]
