"""Edits to the entries of a TIFF's first IFD, and to the values that they point at."""

from math import inf, nan
from random import Random
from struct import calcsize, error, pack_into, unpack_from

from gmljp2_fuzz.mutators.binary import edge_number, mutate_bytes

_VALUE_LAYOUTS = {3: "H", 4: "I", 5: "I", 12: "d", 16: "Q"}
_TAGS = (
    *(
        254,
        256,
        257,
        258,
        259,
        262,
        266,
        273,
        274,
        277,
        278,
        279,
        284,
        317,
        320,
        322,
        323,
        324,
        325,
        330,
        338,
        339,
    ),
    *(347, 530, 33550, 33922, 34264, 34735, 34736, 34737, 42113),
)
_SHORTS = (
    5,
    6,
    1024,
    1025,
    2048,
    2054,
    3072,
    3076,
    4096,
    4099,
    4258,
    4326,
    4978,
    5703,
    32767,
    32773,
    34736,
    34737,
)
_DOUBLES = (
    0.0,
    -0.0,
    -1.0,
    5e-324,
    1e-200,
    1e-9,
    90.0,
    400.0,
    1e18,
    1e200,
    1.7e308,
    -1.7e308,
    inf,
    -inf,
    nan,
)


def mutate_tiff(data: bytes, random: Random) -> bytes:
    edited = bytearray(data)
    try:
        _edit_entry(edited, random)
    except (error, OverflowError):
        return mutate_bytes(data, random)
    return bytes(edited)


def _edit_entry(data: bytearray, random: Random) -> None:
    order = "<" if data.startswith(b"II") else ">"
    count_layout, word = ("Q", "Q") if b"+" in data[2:4] else ("H", "I")
    size = calcsize(word)
    (directory,) = unpack_from(order + word, data, size)
    (entries,) = unpack_from(order + count_layout, data, directory)
    first, entry_size = directory + calcsize(count_layout), 4 + 2 * size
    at = first + random.randrange(entries or 1) * entry_size
    _, kind, count, pointer = unpack_from(f"{order}HH{word}{word}", data, at)
    match random.randrange(12):
        case 0:
            pack_into(order + "H", data, at, random.choice(_TAGS))
        case 1:
            pack_into(order + "H", data, at + 2, random.randrange(19))
        case 2:
            pack_into(
                order + word, data, at + 4, random.choice((count + 1, count // 2, edge_number(random, size)))
            )
        case 3:
            link = random.choice((directory, first, edge_number(random, size)))
            pack_into(order + word, data, random.choice((first + entries * entry_size, at + 4 + size)), link)
        case _:
            layout = _VALUE_LAYOUTS.get(kind, "B")
            width = calcsize(layout)
            start = pointer if count * width > size or kind == 5 else at + 4 + size
            pack_into(
                order + layout, data, start + width * random.randrange(count or 1), _value(layout, random)
            )


def _value(layout: str, random: Random) -> float:
    if layout == "d":
        return random.choice(_DOUBLES)
    return (
        random.choice(_SHORTS)
        if layout == "H" and random.random() < 0.3
        else edge_number(random, calcsize(layout))
    )
