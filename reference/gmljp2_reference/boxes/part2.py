"""What the boxes of ISO 15444-2 Annex M hold."""

from dataclasses import dataclass
from typing import NamedTuple, Self

from gmljp2_reference import limits
from gmljp2_reference.boxes.fields import Fields
from gmljp2_reference.boxes.part1 import UUID_SIZE

GML_FEATURE = 67
LAST_CHANNEL, LAST_CHANNEL_PREMULTIPLIED, CHROMA_KEY = 0, 1, 2

_HAS_POSITION, _HAS_SIZE, _HAS_LIFE, _HAS_CROP = 0x01, 0x02, 0x04, 0x20


@dataclass(frozen=True, slots=True)
class ReaderRequirements:
    """The reader requirements box, `rreq`."""

    offset: int
    mask_length: int
    fully_understand_mask: int
    display_mask: int
    standard_features: tuple[int, ...]
    standard_masks: tuple[int, ...]
    vendor_features: tuple[bytes, ...]
    vendor_masks: tuple[int, ...]

    @classmethod
    def parse(cls, fields: Fields) -> Self:
        size = fields.unsigned(1, "ML")
        understand, display = fields.unsigned(size, "FUAM"), fields.unsigned(size, "DCM")
        standard = [
            (fields.unsigned(2, "SF"), fields.unsigned(size, "SM")) for _ in range(fields.unsigned(2, "NSF"))
        ]
        vendor = [
            (fields.take(UUID_SIZE, "VF, a 16-byte UUID"), fields.unsigned(size, "VM"))
            for _ in range(fields.unsigned(2, "NVF"))
        ]
        return cls(
            fields.offset,
            size,
            understand,
            display,
            tuple(feature for feature, _ in standard),
            tuple(mask for _, mask in standard),
            tuple(feature for feature, _ in vendor),
            tuple(mask for _, mask in vendor),
        )


@dataclass(frozen=True, slots=True)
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


@dataclass(frozen=True, slots=True)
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
        x_grid, y_grid = fields.unsigned(2, "XS"), fields.unsigned(2, "YS")
        limits.BOX_ENTRIES.check(fields.remaining // 6)
        entries = tuple(
            RegisteredCodestream(fields.unsigned(2, "CDN"), *fields.take(4, "XR, YR, XO and YO"))
            for _ in range(fields.remaining // 6)
        )
        return cls(fields.offset, x_grid, y_grid, entries)


@dataclass(frozen=True, slots=True)
class CompositionOptions:
    """The composition options box, `copt`."""

    offset: int
    height: int
    width: int
    loop: int

    @classmethod
    def parse(cls, fields: Fields) -> Self:
        height, width = fields.unsigned(4, "HEIGHT"), fields.unsigned(4, "WIDTH")
        return cls(fields.offset, height, width, fields.unsigned(1, "LOOP"))


class Instruction(NamedTuple):
    """The placing of one layer. Pairs are x then y; `crop` is x, y, width, height; None is a field left out."""

    position: tuple[int, ...] | None
    size: tuple[int, ...] | None
    life_and_next_use: tuple[int, ...] | None
    crop: tuple[int, ...] | None


@dataclass(frozen=True, slots=True)
class InstructionSet:
    """An instruction set box, `inst`.

    `understood` is false if Ityp has bits of a later edition, whose fields we cannot size.
    """

    offset: int
    type: int
    repeat: int
    tick: int
    instructions: tuple[Instruction, ...]
    understood: bool

    @classmethod
    def parse(cls, fields: Fields) -> Self:
        kind, repeat, tick = (
            fields.unsigned(2, "Ityp"),
            fields.unsigned(2, "REPT"),
            fields.unsigned(4, "TICK"),
        )
        if kind & ~(_HAS_POSITION | _HAS_SIZE | _HAS_LIFE | _HAS_CROP):
            fields.rest()
            return cls(fields.offset, kind, repeat, tick, (), understood=False)

        def group(bit: int, *names: str) -> tuple[int, ...] | None:
            return tuple(fields.unsigned(4, name) for name in names) if kind & bit else None

        instructions: list[Instruction] = []
        while kind and fields.remaining:
            limits.BOX_ENTRIES.check(len(instructions) + 1)
            instructions.append(
                Instruction(
                    group(_HAS_POSITION, "XO", "YO"),
                    group(_HAS_SIZE, "WIDTH", "HEIGHT"),
                    group(_HAS_LIFE, "LIFE", "NEXT-USE"),
                    group(_HAS_CROP, "XC", "YC", "WC", "HC"),
                )
            )
        return cls(fields.offset, kind, repeat, tick, tuple(instructions), understood=True)
