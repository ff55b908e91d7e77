"""Edits to bytes whose meaning is unknown."""

from copy import deepcopy
from random import Random
from typing import TypeVar

T = TypeVar("T")

_EDGES = (
    0,
    1,
    2,
    3,
    4,
    7,
    8,
    16,
    32,
    33,
    37,
    38,
    64,
    127,
    128,
    254,
    255,
    256,
    16384,
    32767,
    65535,
    1 << 31,
    -2,
    -1,
)


def edge_number(random: Random, size: int) -> int:
    """An unsigned number of `size` bytes at which something is likely to change."""
    return (random.choice(_EDGES) if random.random() < 0.8 else random.getrandbits(8 * size)) % (
        1 << 8 * size
    )


def mutate_bytes(data: bytes, random: Random) -> bytes:
    """Most edits keep the length, and favour the start, where the fixed fields are."""
    at = random.randrange(min(len(data), random.choice((12, 48, len(data)))) or 1)
    span = random.choice((1, 1, 2, 4, 8, 64))
    match random.randrange(12):
        case 0:
            return data[:at]
        case 1:
            return data[:at] + data[at + span :]
        case 2:
            return data[:at] + random.randbytes(span) + data[at:]
        case 3:
            return data[:at] + data[at : at + span] * random.choice((1, 2, 300)) + data[at:]
        case 4 | 5 if data:
            new = bytes([data[at] ^ 1 << random.randrange(8)])
        case 6 if data:
            new = bytes([(data[at] + random.choice((-1, 1))) % 256])
        case _:
            size = random.choice((1, 1, 2, 4))
            new = edge_number(random, size).to_bytes(size)
    return data[:at] + new + data[at + len(new) :]


def rearrange(items: list[T], foreign: list[T], random: Random) -> None:
    """Drop, repeat or move one item, or bring in one of the foreign ones."""
    at = random.randrange(len(items) or 1)
    match random.randrange(4):
        case 0 if items:
            del items[at]
        case 1 if items:
            items.insert(random.randint(0, len(items)), deepcopy(items[at]))
        case 2 if items:
            items.insert(random.randrange(len(items)), items.pop(at))
        case _ if foreign:
            items.insert(random.randint(0, len(items)), random.choice(foreign))
