"""The chain of IFDs, entry by entry as stored.

tifffile drops, sorts and mends entries without a word, and those are the defects that the rules have to report.
"""

from dataclasses import dataclass, field
from struct import Struct, calcsize, unpack, unpack_from
from typing import NamedTuple

from gmljp2_reference import limits
from gmljp2_reference.frozen import frozen
from gmljp2_reference.io.source import Source
from gmljp2_reference.tiff.tags import VALUE_SIZES, FieldType, tag_name

TIFF_STARTS = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
# By field type. A rational is two such numbers.
_STRUCT_LETTERS = dict(zip(VALUE_SIZES, "BsHIIbBhiifdIQqQ", strict=True))


@frozen
class IfdEntry:
    """One tag of an IFD, as stored.

    `readable` is whether its type is known and its values lie inside the file.
    """

    offset: int
    code: int
    type: int
    count: int
    value_offset: int
    readable: bool

    @property
    def name(self) -> str:
        return tag_name(self.code)

    @property
    def size(self) -> int:
        return self.count * VALUE_SIZES.get(self.type, 0)


Entry = IfdEntry  # its name in release 0.1.0


class Damage(NamedTuple):
    """Why the chain of IFDs ends early, and where."""

    message: str
    offset: int
    code: str


@dataclass
class Chain:
    """The IFDs that could be followed from the header, by offset."""

    order: str
    big: bool
    directories: dict[int, tuple[IfdEntry, ...]] = field(default_factory=dict)
    damage: Damage | None = None


def read_chain(source: Source, *, first_only: bool = False) -> Chain:
    """The source starts with one of `TIFF_STARTS`."""
    header = source.read(0, 16)
    chain = Chain("<" if header.startswith(b"II") else ">", b"+" in header[2:4])
    pointer = Struct(f"{chain.order}{'Q' if chain.big else 'I'}")
    link: int | None = pointer.size
    while link is not None and not (first_only and chain.directories):
        stored = source.read(link, pointer.size)
        if len(stored) < pointer.size:
            message = "the file ends inside the offset of an IFD (it is truncated)"
            chain.damage = Damage(message, link, "cut-short")
            break
        link = _follow(source, chain, link, pointer.unpack(stored)[0])
    return chain


def plain_values(source: Source, chain: Chain, entry: IfdEntry) -> tuple[float, ...] | bytes:
    """A readable entry's numbers, or for ASCII its bytes."""
    limits.TIFF_VALUES.check(entry.count)
    stored, letter = source.read(entry.value_offset, entry.size), _STRUCT_LETTERS[entry.type]
    count = entry.size // calcsize(chain.order + letter)
    return stored if entry.type == FieldType.ASCII else unpack(f"{chain.order}{count}{letter}", stored)


def _follow(source: Source, chain: Chain, link: int, offset: int) -> int | None:
    """Add the IFD at `offset`, and return where the offset of the next one is stored."""
    number = len(chain.directories) + 1
    if offset == 0 and chain.directories:
        return None
    counter, layout = (Struct(chain.order + text) for text in (("Q", "HHQQ") if chain.big else ("H", "HHII")))
    stored = source.read(offset, counter.size)
    count = unpack_from(counter.format, stored)[0] if len(stored) == counter.size else 0
    start = offset + counter.size
    end = start + count * layout.size
    if offset in chain.directories:
        message = f"IFD {number - 1} points back at the IFD at offset {offset}: the chain loops"
        chain.damage = Damage(message, link, "ifd-chain-loops")
    elif offset < 8:
        message = f"the offset of IFD {number} is {offset}, which is inside the header"
        chain.damage = Damage(message, link, "ifd-inside-header")
    elif end > source.size:
        where = f"IFD {number} at offset {offset} runs past the file's {source.size} bytes"
        chain.damage = Damage(f"{where} (the file may be truncated)", link, "ifd-outside-file")
    elif count == 0:
        chain.damage = Damage(f"IFD {number} has no entries", offset, "ifd-empty")
    else:
        limits.TIFF_DIRECTORIES.check(number)
        limits.TIFF_ENTRIES.check(count)
        places, table = range(start, end, layout.size), source.read(start, end - start)
        rows = zip(places, layout.iter_unpack(table), strict=False)
        chain.directories[offset] = tuple(_entry(source, at, row, 8 if chain.big else 4) for at, row in rows)
        return end
    return None


def _entry(source: Source, offset: int, row: tuple[int, ...], room: int) -> IfdEntry:
    code, kind, count, value = row
    size = count * VALUE_SIZES.get(kind, 0)
    value_offset = value if size > room else offset + 4 + room
    readable = kind in VALUE_SIZES and 8 <= value_offset <= source.size - size
    return IfdEntry(offset, code, kind, count, value_offset, readable)
