"""A window as a person gives it, and damage as a person is told of it: in the pixels of the full image."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from gmljp2_reference.codestream.decoder import Decoder, moved
from gmljp2_reference.codestream.geometry import Area, tile_area

_LISTED = 3


class WindowError(ValueError):
    """The window is not within the image, or nothing is left of it."""


class Part(NamedTuple):
    """The outer corner of a part and the size of its pixels, in the columns and rows of the full image."""

    left: float
    top: float
    wide: float
    high: float

    def geotransform(self, whole: Sequence[float]) -> tuple[float, ...]:
        return tuple(
            term
            for origin, across, down in (whole[:3], whole[3:])
            for term in (origin + self.left * across + self.top * down, across * self.wide, down * self.high)
        )


def area_of(window: Sequence[int] | None) -> Area | None:
    """From the first column and row, the width and the height."""
    return None if window is None else moved(Area(0, 0, *window[2:]), *window[:2])


def reduced_window(decoder: Decoder, pixels: Area | None) -> Area:
    """On the decoder's grid; by default the whole image."""
    if pixels is None:
        return decoder.area
    width, height = decoder.size.width, decoder.size.height
    if not Area(0, 0, width, height).holds(pixels):
        raise WindowError(
            f"the window, {_words(pixels)}, is not within the image of {width} by {height} pixels"
        )
    if not (window := decoder.window(pixels)).samples:
        raise WindowError(f"the window, {_words(pixels)}, holds no pixel of the reduced image")
    return window


def losses(decoder: Decoder, window: Area) -> Iterator[str]:
    """A few lines on the damage that a lenient decoder has met, less that to tiles outside the window."""
    met = [d for d in decoder.damage if d.tile is None or (decoder.tile_area(d.tile) & window).samples]
    yield from (f"damage at offset {found.offset}: {found.message}" for found in met[:_LISTED])
    if len(met) > _LISTED:
        yield f"damage in {len(met) - _LISTED:,} more places"
    lost = {found.tile for found in met if found.loses_tile and found.tile is not None}
    harmed = {found.tile for found in met if found.tile is not None} - lost
    if met and not (lost or harmed):
        yield "no tile that was decoded lacks any of its data"
    for what, tiles in (("lost", lost), ("incomplete or wrong", harmed)):
        if tiles:
            areas = (
                moved(tile_area(decoder.size, n), -decoder.size.xosiz, -decoder.size.yosiz)
                for n in sorted(tiles)
            )
            joined = _joined(_joined(areas))
            more = [f"and {len(joined) - _LISTED:,} more"] * (len(joined) > _LISTED)
            where = "; ".join([*map(_words, joined[:_LISTED]), *more])
            yield f"{what}: {len(tiles):,} of {decoder.size.tile_count:,} tiles, at {where}"


def _joined(areas: Iterable[Area]) -> list[Area]:
    """Each is joined to the one before, if the two make a rectangle."""
    joined: list[Area] = []
    for area in areas:
        last = joined[-1] if joined else None
        if (
            last
            and area[:2] in ((last.x1, last.y0), (last.x0, last.y1))
            and (area.x1 == last.x1 or area.y1 == last.y1)
        ):
            joined[-1] = Area(last.x0, last.y0, area.x1, area.y1)
        else:
            joined.append(area)
    return joined


def _words(area: Area) -> str:
    return f"columns {area.x0} to {area.x1 - 1} of rows {area.y0} to {area.y1 - 1}"
