"""A TIFF file: its directories and the values of the tags that we know."""

from collections.abc import Mapping
from dataclasses import field
from functools import cached_property
from typing import Any, NamedTuple

from gmljp2_reference import limits
from gmljp2_reference.frozen import frozen
from gmljp2_reference.io.source import Source, SourceStream
from gmljp2_reference.outcomes import NotChecked, needed
from gmljp2_reference.tiff import tags
from gmljp2_reference.tiff.directories import TIFF_STARTS, Chain, Damage, IfdEntry, plain_values, read_chain
from gmljp2_reference.tiff.geotiff import GEO_TAGS, READ_TAGS, Georeferencing, georeferencing_in, open_tiff
from gmljp2_reference.tiff.tags import Code

_KNOWN = frozenset({*Code, *READ_TAGS, tags.GDAL_NODATA})


class Sample(NamedTuple):
    """The type of one band's samples. `format` is as in the SampleFormat tag."""

    bits: int
    format: int

    def __str__(self) -> str:
        kinds = {1: "unsigned integers", 2: "signed integers", 3: "floats"}
        return f"{self.bits}-bit {kinds.get(self.format, f'values of SampleFormat {self.format}')}"


@frozen
class Ifd:
    """An image file directory.

    `number` counts from 1. `values` has the numbers, or for ASCII the bytes, of each tag that could be read.
    """

    number: int
    offset: int
    entries: tuple[IfdEntry, ...]
    values: Mapping[int, Any] = field(repr=False)

    @cached_property
    def tags(self) -> dict[int, IfdEntry]:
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

    def text(self, code: int) -> str | None:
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
        return georeferencing_in(self.tags, self.values) if self.tags.keys() & GEO_TAGS else None


@frozen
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
    limits.TIFF_VALUE_BYTES.check(sum(e.size for ifd in directories.values() for e in ifd if e.readable))
    refused = bool(directories) and open_tiff(SourceStream(source)) is None
    ifds = tuple(
        Ifd(number, offset, entries, {} if refused else _values(source, chain, entries))
        for number, (offset, entries) in enumerate(directories.items(), 1)
    )
    return Tiff(source, chain.big, chain.order == ">", ifds, chain.damage, refused)


def _values(source: Source, chain: Chain, entries: tuple[IfdEntry, ...]) -> dict[int, Any]:
    known = (entry for entry in reversed(entries) if entry.code in _KNOWN and entry.readable)
    return {entry.code: plain_values(source, chain, entry) for entry in known}
