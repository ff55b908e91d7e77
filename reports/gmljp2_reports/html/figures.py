"""The geometry of what a page draws: bytes in rows, XML lines, and footprints on one scale."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import dist, isfinite

from gmljp2_reports.writer import Json

_ROW_BYTES = 16
_CANVAS = 200
_MARGIN = 14


@dataclass(frozen=True, slots=True)
class Byte:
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
    """`outlines` are in the units of a square canvas, north up. `apart` is in the units of the CRS."""

    outlines: dict[str, list[tuple[float, float]]]
    apart: float | None


def footprint_drawing(footprints: Json) -> Drawing | None:
    corners = {
        name: footprint["corners"]
        for name in ("expected", "actual")
        if (footprint := footprints[name])
        and all(isfinite(n) for corner in footprint["corners"] for n in corner)
    }
    if not corners:
        return None
    xs, ys = zip(*(corner for outline in corners.values() for corner in outline), strict=True)
    span = max(max(xs) - min(xs), max(ys) - min(ys)) or 1
    if not isfinite(span):
        return None

    def on_canvas(value: float, values: Sequence[float], direction: int) -> float:
        centre = min(values) / 2 + max(values) / 2
        return float(round(_CANVAS / 2 + direction * (value - centre) / span * (_CANVAS - 2 * _MARGIN), 1))

    return Drawing(
        {
            name: [(on_canvas(x, xs, 1), on_canvas(y, ys, -1)) for x, y in ring]
            for name, ring in corners.items()
        },
        max(map(dist, *corners.values())) if len(corners) == 2 else None,
    )
