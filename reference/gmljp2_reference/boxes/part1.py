"""What the boxes of ISO 15444-1 Annex I hold."""

from typing import NamedTuple, Self

from gmljp2_reference import limits
from gmljp2_reference.boxes.fields import Fields
from gmljp2_reference.frozen import frozen

SIGNATURE = b"\0\0\0\x0cjP  \r\n\x87\n"
UUID_SIZE = 16

DEPTHS_VARY = 255
ENUMERATED, RESTRICTED_ICC, ANY_ICC = 1, 2, 3
SRGB, GREYSCALE, SYCC = 16, 17, 18
JP2_COLOUR_SPACES = {SRGB: "sRGB", GREYSCALE: "greyscale", SYCC: "sYCC"}
COLOUR, OPACITY, PREMULTIPLIED_OPACITY, UNSPECIFIED = 0, 1, 2, 65535
WHOLE_IMAGE = 0

# Colours of the enumerated spaces, with those that ISO 15444-2 adds.
_ENUMERATED_COLOURS = {
    **dict.fromkeys((0, 15, GREYSCALE), 1),
    **dict.fromkeys((1, 3, 4, 9, 11, 14, SRGB, SYCC, 19, 20, 21, 22, 23, 24), 3),
    **dict.fromkeys((12, 13), 4),
}
_ICC_COLOURS = {b"GRAY": 1, b"RGB ": 3, b"YCbr": 3, b"Lab ": 3, b"XYZ ": 3, b"CMY ": 3, b"CMYK": 4}


class Depth(NamedTuple):
    """The number of bits in a sample, and whether it has a sign."""

    bits: int
    signed: bool

    @classmethod
    def of(cls, byte: int) -> "Depth":
        return cls((byte & 0x7F) + 1, bool(byte & 0x80))

    @property
    def size(self) -> int:
        """The bytes that one value takes inside a box."""
        return (self.bits + 7) // 8

    def value(self, stored: bytes) -> int:
        """A value kept in the low bits of whole bytes."""
        low = int.from_bytes(stored) & ((1 << self.bits) - 1)
        return low - (1 << self.bits) if self.signed and low >> (self.bits - 1) else low

    def __str__(self) -> str:
        return f"{self.bits}-bit {'signed' if self.signed else 'unsigned'}"


@frozen
class FileType:
    """The file type box, `ftyp`."""

    offset: int
    brand: str
    minor_version: int
    compatibility: tuple[str, ...]

    @classmethod
    def parse(cls, fields: Fields) -> Self:
        brand, minor_version = fields.code("BR"), fields.unsigned(4, "MinV")
        limits.BOX_ENTRIES.check(fields.remaining // 4)
        listed = tuple(fields.code("CL") for _ in range(fields.remaining // 4))
        return cls(fields.offset, brand, minor_version, listed)


@frozen
class ImageHeader:
    """The image header box, `ihdr`."""

    offset: int
    height: int
    width: int
    components: int
    bpc: int
    compression: int
    unknown_colour_space: int
    ipr: int

    @classmethod
    def parse(cls, fields: Fields) -> Self:
        return cls(fields.offset, *fields.numbers(HEIGHT=4, WIDTH=4, NC=2, BPC=1, C=1, UnkC=1, IPR=1))

    @property
    def depth(self) -> Depth | None:
        """None where the components differ."""
        return None if self.bpc == DEPTHS_VARY else Depth.of(self.bpc)


@frozen
class ComponentDepths:
    """The bits per component box, `bpcc`."""

    offset: int
    depths: tuple[Depth, ...]

    @classmethod
    def parse(cls, fields: Fields) -> Self:
        limits.BOX_ENTRIES.check(fields.remaining)
        return cls(fields.offset, tuple(map(Depth.of, fields.rest())))


@frozen
class Colour:
    """A colour specification box, `colr`. `data` is the ICC profile, or whatever follows EnumCS."""

    offset: int
    method: int
    precedence: int
    approximation: int
    enumerated: int | None
    data: bytes

    @classmethod
    def parse(cls, fields: Fields) -> Self:
        method = fields.unsigned(1, "METH")
        precedence = int.from_bytes(fields.take(1, "PREC"), signed=True)
        approximation = fields.unsigned(1, "APPROX")
        enumerated = fields.unsigned(4, "EnumCS") if method == ENUMERATED else None
        return cls(fields.offset, method, precedence, approximation, enumerated, fields.rest())

    @property
    def colours(self) -> int | None:
        """How many colours the space has, if we know it."""
        if self.enumerated is not None:
            return _ENUMERATED_COLOURS.get(self.enumerated)
        return _ICC_COLOURS.get(self.data[16:20]) if self.method in (RESTRICTED_ICC, ANY_ICC) else None

    @property
    def name(self) -> str:
        if self.enumerated is not None:
            return JP2_COLOUR_SPACES.get(self.enumerated, f"EnumCS {self.enumerated}")
        return "ICC" if self.method in (RESTRICTED_ICC, ANY_ICC) else f"METH {self.method}"


@frozen
class Palette:
    """The palette box, `pclr`. `depths` has one item per column."""

    offset: int
    entries: int
    depths: tuple[Depth, ...]
    table: bytes

    @classmethod
    def parse(cls, fields: Fields) -> Self:
        entries = fields.unsigned(2, "NE")
        depths = tuple(map(Depth.of, fields.take(fields.unsigned(1, "NPC"), "B")))
        table = fields.take(entries * sum(depth.size for depth in depths), f"its {entries} entries")
        return cls(fields.offset, entries, depths, table)

    def column(self, index: int) -> list[int]:
        sizes = [depth.size for depth in self.depths]
        starts = range(sum(sizes[:index]), len(self.table), sum(sizes))
        return [self.depths[index].value(self.table[start : start + sizes[index]]) for start in starts]


class ChannelSource(NamedTuple):
    """Where one channel comes from.

    `mapping_type` is 0 for a component as it is, and 1 for one through a palette column.
    """

    component: int
    mapping_type: int
    column: int


@frozen
class ComponentMapping:
    """The component mapping box, `cmap`."""

    offset: int
    channels: tuple[ChannelSource, ...]

    @classmethod
    def parse(cls, fields: Fields) -> Self:
        limits.BOX_ENTRIES.check(fields.remaining // 4)
        channels = (fields.numbers(CMP=2, MTYP=1, PCOL=1) for _ in range(fields.remaining // 4))
        return cls(fields.offset, tuple(map(ChannelSource._make, channels)))


class ChannelDefinition(NamedTuple):
    """What one channel means, and the colour to which it belongs."""

    channel: int
    type: int
    association: int

    @property
    def is_opacity(self) -> bool:
        return self.type in (OPACITY, PREMULTIPLIED_OPACITY)


@frozen
class ChannelDefinitions:
    """The channel definition box, `cdef`."""

    offset: int
    entries: tuple[ChannelDefinition, ...]

    @classmethod
    def parse(cls, fields: Fields) -> Self:
        entries = (fields.numbers(Cn=2, Typ=2, Asoc=2) for _ in range(fields.unsigned(2, "N")))
        return cls(fields.offset, tuple(map(ChannelDefinition._make, entries)))


def resolution_ratios(fields: Fields) -> dict[str, tuple[int, int]]:
    """The numerator and denominator along each axis of a capture or display resolution, `resc` or `resd`."""
    vrn, vrd, hrn, hrd, _, _ = fields.numbers(VRN=2, VRD=2, HRN=2, HRD=2, VRE=1, HRE=1)
    return {"vertical": (vrn, vrd), "horizontal": (hrn, hrd)}


def uuid_list(fields: Fields) -> list[bytes]:
    """The UUID list box, `ulst`."""
    return [fields.take(UUID_SIZE, "ID") for _ in range(fields.unsigned(2, "NU"))]


def data_entry_url(fields: Fields) -> tuple[int, int, bytes]:
    """The version, flags and location in a data entry URL box, `url `."""
    return fields.unsigned(1, "VERS"), fields.unsigned(3, "FLAG"), fields.rest()
