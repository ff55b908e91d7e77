"""What the boxes of ISO 15444-2 Annex M hold."""

from typing import NamedTuple, Self

from gmljp2_reference import limits
from gmljp2_reference.boxes.fields import Fields
from gmljp2_reference.boxes.part1 import UUID_SIZE
from gmljp2_reference.frozen import frozen

GML_FEATURE = 67
LAST_CHANNEL, LAST_CHANNEL_PREMULTIPLIED, CHROMA_KEY = 0, 1, 2

# By the bit of Ityp that announces them.
_INSTRUCTION_FIELDS = {0x01: "XO YO", 0x02: "WIDTH HEIGHT", 0x04: "LIFE NEXT-USE", 0x20: "XC YC WC HC"}


@frozen
class ReaderRequirements:
    """The reader requirements box, `rreq`. No rule judges its masks or its vendor features."""

    offset: int
    mask_length: int
    standard_features: tuple[int, ...]

    @classmethod
    def parse(cls, fields: Fields) -> Self:
        size = fields.unsigned(1, "ML")
        fields.numbers(FUAM=size, DCM=size)
        features = []
        for _ in range(fields.unsigned(2, "NSF")):
            features.append(fields.unsigned(2, "SF"))
            fields.numbers(SM=size)
        for _ in range(fields.unsigned(2, "NVF")):
            fields.take(UUID_SIZE, "VF, a 16-byte UUID")
            fields.numbers(VM=size)
        return cls(fields.offset, size, tuple(features))


@frozen
class Opacity:
    """The opacity box, `opct`. `key` is undivided, because the width of each value is that of its channel."""

    offset: int
    type: int
    key_channels: int = 0
    key: bytes = b""

    @classmethod
    def parse(cls, fields: Fields) -> Self:
        opacity_type = fields.unsigned(1, "OTyp")
        if opacity_type != CHROMA_KEY:
            return cls(fields.offset, opacity_type)
        return cls(fields.offset, opacity_type, fields.unsigned(1, "NCH"), fields.rest())


class RegisteredCodestream(NamedTuple):
    """One codestream's place in a layer. Steps and offsets are in points of the layer's registration grid."""

    codestream: int
    x_step: int
    y_step: int
    x_offset: int
    y_offset: int


@frozen
class Registration:
    """The codestream registration box, `creg`.

    `x_grid` and `y_grid` are the points of the registration grid to one pixel of the layer.
    """

    offset: int
    x_grid: int
    y_grid: int
    entries: tuple[RegisteredCodestream, ...]

    @classmethod
    def parse(cls, fields: Fields) -> Self:
        x_grid, y_grid = fields.numbers(XS=2, YS=2)
        limits.BOX_ENTRIES.check(fields.remaining // 6)
        entries = tuple(
            RegisteredCodestream(fields.unsigned(2, "CDN"), *fields.take(4, "XR, YR, XO and YO"))
            for _ in range(fields.remaining // 6)
        )
        return cls(fields.offset, x_grid, y_grid, entries)


def composition_size(fields: Fields) -> tuple[int, int]:
    """The width and height in the composition options box, `copt`."""
    height, width, _ = fields.numbers(HEIGHT=4, WIDTH=4, LOOP=1)
    return width, height


@frozen
class InstructionSet:
    """An instruction set box, `inst`. Its instructions are measured, but not kept.

    `understood` is false if Ityp has bits of a later edition, whose fields we cannot size.
    """

    type: int
    understood: bool

    @classmethod
    def parse(cls, fields: Fields) -> Self:
        kind, _, _ = fields.numbers(Ityp=2, REPT=2, TICK=4)
        if kind & ~sum(_INSTRUCTION_FIELDS):
            fields.rest()
            return cls(kind, understood=False)
        names = " ".join(group for bit, group in _INSTRUCTION_FIELDS.items() if kind & bit).split()
        count = 0
        while kind and fields.remaining:
            limits.BOX_ENTRIES.check(count := count + 1)
            fields.numbers(**dict.fromkeys(names, 4))
        return cls(kind, understood=True)
