"""The values without which nothing can be coded or decoded (A.5, A.6). Each function yields objections."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from gmljp2_reference.codestream.parameters import PROGRESSIONS, QUANTISATIONS
from gmljp2_reference.codestream.segments import Cod, OrderChange, Quantisation, Region, Size, Style

MOST_TILES = 65535
MOST_COMPONENTS = 16384
MOST_LEVELS = 32
MOST_BITS = 38


class Problem(NamedTuple):
    """An objection to a value: the code of the fault, and its wording."""

    code: str
    message: str


def _outside(code: str, name: str, value: int, low: int, high: int) -> Iterator[Problem]:
    if not low <= value <= high:
        yield Problem(code, f"{name} is {value}, expected {low}" + (f" to {high}" if high > low else ""))


def grid_problems(size: Size) -> Iterator[Problem]:
    """Equations B-3 to B-5."""
    axes = (
        ("X", size.xsiz, size.xosiz, size.xtsiz, size.xtosiz),
        ("Y", size.ysiz, size.yosiz, size.ytsiz, size.ytosiz),
    )
    for axis, end, start, tile, tile_start in axes:
        if end <= start:
            message = f"{axis}siz is {end}, expected more than {axis}Osiz, {start}: the image is empty"
            yield Problem("image-empty", message)
        if tile_start > start:
            message = f"{axis}TOsiz is {tile_start}, expected at most {axis}Osiz, {start}"
            yield Problem("tile-offset-illegal", message)
        if tile == 0:
            yield Problem("tile-size-zero", f"{axis}Tsiz is 0, expected at least 1")
        elif tile + tile_start <= start:
            found = f"{axis}Tsiz + {axis}TOsiz is {tile + tile_start}, expected more than {axis}Osiz, {start}"
            yield Problem("first-tile-misses-image", f"{found}: the first tile misses the image")
    if size.tile_count > MOST_TILES:
        message = f"the sizes give {size.tile_count} tiles, expected at most {MOST_TILES}"
        yield Problem("too-many-tiles", message)


def size_problems(size: Size) -> Iterator[Problem]:
    yield from grid_problems(size)
    yield from _outside("csiz-illegal", "Csiz", len(size.components), 1, MOST_COMPONENTS)
    for index, component in enumerate(size.components):
        yield from _outside("depth-illegal", f"the depth of component {index}", component.bits, 1, MOST_BITS)
        yield from _outside("subsampling-illegal", f"XRsiz of component {index}", component.dx, 1, 255)
        yield from _outside("subsampling-illegal", f"YRsiz of component {index}", component.dy, 1, 255)


def cod_problems(cod: Cod, size: Size) -> Iterator[Problem]:
    """Beyond those of its style."""
    yield from _outside("progression-illegal", "the progression order", cod.order, 0, len(PROGRESSIONS) - 1)
    yield from _outside("layers-illegal", "the number of layers", cod.layers, 1, 65535)
    yield from _outside("mct-illegal", "the multiple component transformation", cod.colour_transform, 0, 1)
    if cod.colour_transform == 1 and len(size.components) < 3:
        message = f"the colour transformation needs 3 components, and there are {len(size.components)}"
        yield Problem("mct-too-few-components", message)
    elif cod.colour_transform == 1 and len({(c.dx, c.dy) for c in size.components[:3]}) > 1:
        message = (
            "the colour transformation needs the first 3 components equally subsampled, and they are not"
        )
        yield Problem("mct-mixes-subsampling", message)


def wavelet_problems(first_three: Iterable[Style]) -> Iterator[Problem]:
    """The wavelet chooses between RCT and ICT, so the components that they mix must agree on it."""
    if len({style.wavelet for style in first_three}) > 1:
        message = "the colour transformation needs one wavelet for the first 3 components, and they differ"
        yield Problem("mct-mixes-wavelets", message)


def style_problems(style: Style) -> Iterator[Problem]:
    if style.flags & ~(7 if style.component is None else 1):
        message = f"S{style.name.lower()} is 0x{style.flags:02X}, which sets reserved bits"
        yield Problem("reserved-bits-set", message)
    yield from _outside("levels-illegal", "the number of decomposition levels", style.levels, 0, MOST_LEVELS)
    xcb, ycb = style.block_exponents
    if min(xcb, ycb) < 2 or xcb + ycb > 12:
        message = f"code-blocks are 2^{xcb} by 2^{ycb}, expected sides of 4 to 1024 and at most 4096 samples"
        yield Problem("block-size-illegal", message)
    if style.block_style & 0xC0:
        message = f"the code-block style is 0x{style.block_style:02X}, which sets bits that Part 1 reserves"
        yield Problem("block-style-reserved", message)
    yield from _outside("wavelet-illegal", "the wavelet transformation", style.wavelet, 0, 1)
    yield from precinct_problems(style)


def precinct_problems(style: Style) -> Iterator[Problem]:
    found = len(style.precincts)
    if not style.has_precincts:
        if found:
            message = f"{found} bytes follow the wavelet, expected none: no precinct sizes are signalled"
            yield Problem("precincts-not-signalled", message)
        return
    if found != style.levels + 1:
        message = f"there are {found} precinct sizes, expected {style.levels + 1}, one for each resolution"
        yield Problem("precinct-count-differs", message)
    for level, exponents in enumerate(style.precincts):
        if min(exponents) < (level > 0) or max(exponents) > 15:
            given = f"the precinct exponents of resolution {level} are {exponents}"
            yield Problem("precinct-size-illegal", f"{given}, expected 1 to 15: only resolution 0 may have 0")


def quantisation_problems(quantisation: Quantisation) -> Iterator[Problem]:
    kind, count = quantisation.kind, len(quantisation.steps)
    yield from _outside("quantisation-illegal", "the quantisation style", kind, 0, len(QUANTISATIONS) - 1)
    if count == 0:
        yield Problem("step-count-illegal", "there is no step size, expected at least one")
    elif kind == 1 and count > 1:
        message = f"there are {count} step sizes, expected 1, from which the others are derived"
        yield Problem("step-count-illegal", message)


def fit_problems(quantisation: Quantisation, style: Style) -> Iterator[Problem]:
    """Of a quantisation that is legal in itself, with a decomposition that it serves."""
    steps, bands = quantisation.steps, 3 * style.levels + 1
    if quantisation.kind != 1 and len(steps) < bands:
        expected = f"{bands} for the {style.levels} decomposition levels of {style.name}"
        yield Problem("too-few-steps", f"there are {len(steps)} step sizes, expected {expected}")
    elif quantisation.step(bands - 1)[0] < 0:
        message = f"the exponent {steps[0][0]} turns negative when derived for {style.levels} levels"
        yield Problem("exponent-negative", message)


def region_problems(region: Region) -> Iterator[Problem]:
    yield from _outside("srgn-illegal", "Srgn", region.kind, 0, 0)


def order_problems(change: OrderChange, size: Size) -> Iterator[Problem]:
    """Table A.32."""
    most = 256 if len(size.components) < 257 else MOST_COMPONENTS
    for number, volume in enumerate(change.volumes):
        limits = (
            ("RSpoc", volume.first_resolution, 0, MOST_LEVELS),
            ("CSpoc", volume.first_component, 0, most - 1),
            ("LYEpoc", volume.end_layer, 1, 65535),
            ("REpoc", volume.end_resolution, min(volume.first_resolution, MOST_LEVELS) + 1, MOST_LEVELS + 1),
            ("CEpoc", volume.end_component, min(volume.first_component + 1, most), most),
            ("Ppoc", volume.order, 0, len(PROGRESSIONS) - 1),
        )
        for name, *values in limits:
            yield from _outside(f"{name.lower()}-illegal", f"{name} of progression {number}", *values)
