"""The two kinds of restricted ICC profile that JP2 allows: monochrome, and three-component matrix."""

from struct import pack

_D50 = (0xF6D6, 0x10000, 0xD32D)
# The sRGB primaries under D50, as s15Fixed16 numbers.
_PRIMARIES = {
    b"rXYZ": (0x6FA2, 0x38F5, 0x0390),
    b"gXYZ": (0x6299, 0xB785, 0x18DA),
    b"bXYZ": (0x24A0, 0x0F84, 0xB6CF),
}
_GAMMA_2_2 = pack(">4s4xIH2x", b"curv", 1, 0x0233)
_HEADER_SIZE = 128


def _xyz(values: tuple[int, int, int]) -> bytes:
    return pack(">4s4x3i", b"XYZ ", *values)


def input_profile(*, grey: bool) -> bytes:
    name = b"Test camera\0"
    tags = {
        b"desc": pack(">4s4xI", b"desc", len(name)) + name + bytes(80),
        b"cprt": b"text\0\0\0\0CC0\0",
        b"wtpt": _xyz(_D50),
    }
    if grey:
        tags[b"kTRC"] = _GAMMA_2_2
    else:
        tags |= {tag: _xyz(values) for tag, values in _PRIMARIES.items()}
        tags |= dict.fromkeys((b"rTRC", b"gTRC", b"bTRC"), _GAMMA_2_2)
    table, offset = pack(">I", len(tags)), _HEADER_SIZE + 4 + 12 * len(tags)
    for tag, data in tags.items():
        table += pack(">4sII", tag, offset, len(data))
        offset += len(data)
    space = b"GRAY" if grey else b"RGB "
    header = pack(
        ">I4xI4s4s4s6H4s", offset, 0x02200000, b"scnr", space, b"XYZ ", 2020, 1, 1, 0, 0, 0, b"acsp"
    )
    header = header.ljust(68, b"\0") + pack(">3i", *_D50)
    return header.ljust(_HEADER_SIZE, b"\0") + table + b"".join(tags.values())
