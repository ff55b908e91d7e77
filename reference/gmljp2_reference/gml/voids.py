"""The void values of a range type, as the samples that they stand for."""

import re
import struct
from math import isnan

from gmljp2_reference.frozen import frozen
from gmljp2_reference.gml.range_type import Field

NUMBER = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|[+-]?INF|NaN", re.ASCII)
_BIT_PATTERNS = range(1 << 24, 1 << 32)  # no height is this large, so such a number can only mean the bits


@frozen
class VoidValues:
    """A field's voids: `samples` as the codestream stores them, and with `any_nan` every float that is no number."""

    samples: frozenset[int]
    any_nan: bool

    def __bool__(self) -> bool:
        return bool(self.samples) or self.any_nan

    def __contains__(self, sample: int) -> bool:
        return sample in self.samples or (self.any_nan and isnan(float_of(sample)))


def float_of(sample: int) -> float:
    value: float = struct.unpack(">f", struct.pack(">I", sample & 0xFFFFFFFF))[0]
    return value


def nil_numbers(field: Field | None) -> list[float]:
    """The nil values that are numbers, as they are written."""
    return [float(nil.text) for nil in (field.nil_values if field else ()) if NUMBER.fullmatch(nil.text)]


def void_values(field: Field | None) -> VoidValues:
    """A float's nil value may be written as the number, or as the unsigned integer that holds its bits."""
    values = nil_numbers(field)
    if field is None or not field.holds_floats:
        return VoidValues(
            frozenset(int(v) for v in values if v.is_integer() and abs(v) < 2**62), any_nan=False
        )
    samples = frozenset(sample for value in values if not isnan(value) for sample in _stored_as(value))
    return VoidValues(samples, any_nan=any(map(isnan, values)))


def _stored_as(value: float) -> list[int]:
    try:
        samples = [int.from_bytes(struct.pack(">f", value))]
    except OverflowError:
        return []
    return [*samples, int(value)] if value.is_integer() and int(value) in _BIT_PATTERNS else samples
