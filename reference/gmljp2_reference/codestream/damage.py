"""What keeps a codestream from being decoded whole, and what is left to decode in spite of it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.model import Codestream, Tile, TilePart

# No sample depends on these.
_DISPENSABLE = (Marker.TLM, Marker.PLM, Marker.PLT, Marker.CRG, Marker.COM)


class Damaged(DecodeError):
    """Damage past which a lenient decoder would read on."""


class Damage(NamedTuple):
    """`tile` is the one whose samples suffer, if that is known. With `loses_tile`, it has none."""

    message: str
    offset: int
    code: str = "undecodable"
    tile: int | None = None
    loses_tile: bool = False


def damage_to_headers(codestream: Codestream, tile_count: int) -> Iterator[Damage]:
    for defect in codestream.defects:
        if defect.marker != Marker.EOC or codestream.eoc is None:  # bytes after EOC do no harm
            yield Damage(defect.message, defect.offset)
    end = codestream.offset + codestream.length
    for index in codestream.missing_tiles:
        yield Damage(f"tile {index} of {tile_count} is missing", end, tile=index, loses_tile=True)
    for tile in codestream.tiles:
        index, parts, usable = tile.index, len(tile.parts), len(_usable_parts(tile))
        if index >= tile_count:
            yield Damage(f"tile {index} lies beyond the {tile_count} of SIZ", tile.offset)
        elif usable < parts:
            message = f"part {usable} of tile {index} is damaged or misplaced"
            yield Damage(message, tile.parts[usable].offset, tile=index, loses_tile=not usable)
        elif (promised := max(part.count for part in tile.parts)) > parts:
            yield Damage(f"tile {index} has {parts} of its {promised} parts", tile.offset, tile=index)


def _usable_parts(tile: Tile) -> tuple[TilePart, ...]:
    """Packets run on from one tile-part to the next, so all after a gap are lost."""
    gaps = (n for n, part in enumerate(tile.parts) if part.index != n or not part.header.complete)
    return tile.parts[: next(gaps, None)]


def readable_part(codestream: Codestream) -> Codestream:
    """The codestream as if it ended, tile by tile, where its headers can no longer be trusted.

    Damage to the main header's coding parameters stays, since nothing can be decoded without them.
    """
    usable = {part.offset for tile in codestream.tiles for part in _usable_parts(tile)}
    parts = tuple(replace(part, whole=True) for part in codestream.tile_parts if part.offset in usable)
    main_end = codestream.tile_parts[0].offset if codestream.tile_parts else codestream.source.size
    defects = tuple(d for d in codestream.defects if d.offset < main_end and d.marker not in _DISPENSABLE)
    return replace(codestream, tile_parts=parts, defects=defects)
