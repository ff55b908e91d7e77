"""A TIFF file: its directories and the values of the tags that we know."""

import io
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from gmljp2_reference import limits
from gmljp2_reference.io.source import Source
from gmljp2_reference.outcomes import NotChecked, needed
from gmljp2_reference.tiff import tags
from gmljp2_reference.tiff.directories import TIFF_STARTS, Damage, Entry, read_chain
from gmljp2_reference.tiff.geotiff import GEO_TAGS, Georeferencing, georeferencing_of, open_tiff
from gmljp2_reference.tiff.tags import Code, FieldType

if TYPE_CHECKING:
    from tifffile import TiffFile

_KNOWN = frozenset({*Code, *GEO_TAGS})


class Sample(NamedTuple):
    """The type of one band's samples. `format` is as in the SampleFormat tag."""

    bits: int
    format: int

    def __str__(self) -> str:
        kinds = {1: "unsigned integers", 2: "signed integers", 3: "floats"}
        return f"{self.bits}-bit {kinds.get(self.format, f'values of SampleFormat {self.format}')}"


@dataclass(frozen=True)
class Ifd:
    """An image file directory.

    `number` counts from 1. `values` has the numbers, or for ASCII the bytes, of each tag that could be read.
    """

    number: int
    offset: int
    entries: tuple[Entry, ...]
    values: Mapping[int, Any] = field(repr=False)

    @cached_property
    def tags(self) -> dict[int, Entry]:
        """Of a repeated tag, the first counts."""
        return {entry.code: entry for entry in reversed(self.entries)}

    def place(self, code: int) -> int:
        return self.tags[code].offset if code in self.tags else self.offset

    def integers(self, code: Code) -> tuple[int, ...] | None:
        """TIFF's default stands in for an absent tag. None without one, or if the tag holds no such numbers."""
        if code not in self.tags:
            return (tags.DEFAULTS[code],) if code in tags.DEFAULTS else None
        return self.values.get(code) or None if self.tags[code].type in tags.UNSIGNED else None

    def integer(self, code: Code) -> int | None:
        return (self.integers(code) or (None,))[0]

    def need(self, code: Code) -> int:
        return needed(self.integer(code), f"{code.name} is missing or cannot be read")

    def text(self, code: Code) -> str | None:
        """Several strings keep the NUL between them."""
        stored = self.values.get(code)
        return stored.rstrip(b"\0").decode("latin-1") if isinstance(stored, bytes) else None

    @property
    def size(self) -> tuple[int, int] | None:
        width, height = self.integer(Code.ImageWidth), self.integer(Code.ImageLength)
        return (width, height) if width and height else None

    @cached_property
    def samples(self) -> tuple[Sample, ...] | None:
        """One for each band. Like readers, we let a lone depth or format stand for all the bands."""
        count = self.integer(Code.SamplesPerPixel)
        bits, formats = self.integers(Code.BitsPerSample), self.integers(Code.SampleFormat)
        if not count or not bits or not formats or count > limits.TIFF_BANDS.most:
            return None
        return tuple(
            Sample(bits[min(n, len(bits) - 1)], formats[min(n, len(formats) - 1)]) for n in range(count)
        )

    @property
    def tiled(self) -> bool:
        return Code.TileWidth in self.tags or Code.TileOffsets in self.tags

    @property
    def is_mask(self) -> bool:
        flagged = (self.integer(Code.NewSubfileType) or 0) & tags.MASK_BIT
        return bool(flagged) or self.integer(Code.PhotometricInterpretation) == tags.MASK

    @property
    def is_overview(self) -> bool:
        return bool((self.integer(Code.NewSubfileType) or 0) & tags.REDUCED_BIT)

    @cached_property
    def georeferencing(self) -> Georeferencing | None:
        """None without any GeoTIFF tag."""
        present = [code for code in GEO_TAGS if code in self.tags]
        if lost := [GEO_TAGS[code] for code in present if code not in self.values]:
            return Georeferencing(defect=f"the values of {' and '.join(lost)} cannot be read")
        return georeferencing_of({code: self.values[code] for code in present}) if present else None


@dataclass(frozen=True)
class Tiff:
    """A parsed TIFF file.

    `damage` is why the chain of IFDs ends early, and where. `refused` is set if tifffile cannot open it.
    """

    source: Source
    big: bool = False
    big_endian: bool = False
    ifds: tuple[Ifd, ...] = ()
    damage: Damage | None = None
    refused: bool = False

    @property
    def first(self) -> Ifd:
        if not self.ifds or self.refused:
            raise NotChecked("the TIFF's first IFD cannot be read")
        return self.ifds[0]


def is_tiff(source: Source) -> bool:
    return source.read(0, 4) in TIFF_STARTS


def read_tiff(source: Source) -> Tiff:
    """Raises only `LimitExceeded`."""
    if not is_tiff(source):
        message = f"the file starts with {source.read(0, 4)!r}, expected a TIFF header"
        return Tiff(source, damage=Damage(message, 0, "not-tiff"))
    chain = read_chain(source)
    directories = chain.directories
    limits.TIFF_VALUE_BYTES.check(
        sum(e.size for entries in directories.values() for e in entries if e.readable)
    )
    opened = open_tiff(_Stream(source)) if directories else None
    ifds = tuple(
        Ifd(number, offset, entries, _values(opened, source, entries) if opened else {})
        for number, (offset, entries) in enumerate(directories.items(), 1)
    )
    return Tiff(source, chain.big, chain.order == ">", ifds, chain.damage, bool(ifds) and opened is None)


def _values(opened: "TiffFile", source: Source, entries: tuple[Entry, ...]) -> dict[int, Any]:
    from tifffile import TiffTag

    values: dict[int, Any] = {}
    for entry in reversed(entries):
        if entry.code not in _KNOWN or not entry.readable:
            continue
        limits.TIFF_VALUES.check(entry.count)
        if entry.type == FieldType.ASCII:  # tifffile trims text, and with it the NUL that TIFF requires
            values[entry.code] = source.read(entry.value_offset, entry.size)
            continue
        try:
            values[entry.code] = _flat(TiffTag.fromfile(opened, offset=entry.offset).value)
        except Exception:  # tifffile raises many kinds of error on bad bytes
            values.pop(entry.code, None)
    return values


def _flat(value: Any) -> tuple[float, ...]:
    """Plain numbers, from any of the forms that tifffile chooses by tag and by count."""
    if hasattr(value, "ravel"):
        return tuple(value.ravel().tolist())
    numbers = value if isinstance(value, tuple | bytes) else (value,)
    return tuple(number if isinstance(number, float) else int(number) for number in numbers)


class _Stream(io.RawIOBase):
    """A source as a file object."""

    def __init__(self, source: Source) -> None:
        self._source, self._position = source, 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        self._position = offset + (0, self._position, self._source.size)[whence]
        return self._position

    def read(self, size: int = -1) -> bytes:
        data = self._source.read(self._position, self._source.size if size < 0 else size)
        self._position += len(data)
        return data

    def readinto(self, buffer: Any) -> int:
        view = memoryview(buffer).cast("B")
        data = self.read(len(view))
        view[: len(data)] = data
        return len(data)
