"""The geometry of what a page draws: bytes in rows, XML lines, and footprints on one scale."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from math import dist, isfinite

from gmljp2_reports.writer import Json

_ROW_BYTES = 16
_CANVAS = 200
_MARGIN = 14
_SMALLEST_SHARE = 0.1
_ENLARGED_SHARE = 0.4

Outlines = dict[str, list[tuple[float, float]]]


@dataclass(frozen=True, slots=True)
class Byte:
    """One byte of a hexadecimal listing."""

    hex: str
    character: str
    marked: bool


def hex_rows(excerpt: Json) -> Iterator[tuple[int, list[Byte]]]:
    start, data = excerpt["bytes"]["start"], bytes.fromhex(excerpt["bytes"]["hex"])
    marked = range(excerpt["offset"], excerpt["offset"] + excerpt["bytes"]["marked"])
    cells = [
        Byte(f"{value:02x}", chr(value) if 32 <= value < 127 else ".", offset in marked)
        for offset, value in enumerate(data, start)
    ]
    for index in range(0, len(cells), _ROW_BYTES):
        yield start + index, cells[index : index + _ROW_BYTES]


def unindented(lines: Sequence[Json]) -> list[tuple[int, str]]:
    texts = [line["text"].expandtabs(2) for line in lines]
    indent = min((len(text) - len(text.lstrip(" ")) for text in texts if text.strip()), default=0)
    return [(line["number"], text[indent:]) for line, text in zip(lines, texts, strict=True)]


@dataclass(frozen=True, slots=True)
class Drawing:
    """The expected and the actual footprint, ready to be drawn.

    `outlines` are in the units of a square canvas, north up. `apart` is in the units of the CRS.

    Footprints that lie so far apart that each would be a speck are `enlarged` about their first pixels.
    """

    outlines: Outlines
    apart: float | None
    enlarged: bool


def footprint_drawing(footprints: Json) -> Drawing | None:
    outlines = {
        name: [(float(x), float(y)) for x, y in footprints[name]["corners"]]
        for name in ("expected", "actual")
        if footprints[name]
    }
    if not outlines:
        return None
    apart = max(map(dist, *outlines.values())) if len(outlines) == 2 else None
    span, largest = _span(*outlines.values()), max(map(_span, outlines.values()))
    enlarged = 0 < largest < _SMALLEST_SHARE * span
    if enlarged:
        outlines = {name: _scaled(ring, _ENLARGED_SHARE * span / largest) for name, ring in outlines.items()}
    fitted = _fitted(outlines)
    is_drawable = all(isfinite(number) for ring in fitted.values() for corner in ring for number in corner)
    return Drawing(fitted, apart, enlarged) if is_drawable and isfinite(span) else None


def _span(*rings: list[tuple[float, float]]) -> float:
    return float(max(max(axis) - min(axis) for axis in zip(*chain(*rings), strict=True)))


def _scaled(ring: list[tuple[float, float]], factor: float) -> list[tuple[float, float]]:
    first_x, first_y = ring[0]
    return [(first_x + (x - first_x) * factor, first_y + (y - first_y) * factor) for x, y in ring]


def _fitted(outlines: Outlines) -> Outlines:
    scale = (_CANVAS - 2 * _MARGIN) / (_span(*outlines.values()) or 1)
    east, north = ((min(axis) + max(axis)) / 2 for axis in zip(*chain(*outlines.values()), strict=True))
    return {
        name: [
            (round(_CANVAS / 2 + (x - east) * scale, 1), round(_CANVAS / 2 - (y - north) * scale, 1))
            for x, y in ring
        ]
        for name, ring in outlines.items()
    }
