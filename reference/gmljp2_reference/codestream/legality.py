"""The values without which nothing can be coded or decoded (A.5, A.6). Each function yields objections."""

from collections.abc import Iterable, Iterator

from gmljp2_reference.codestream.parameters import PROGRESSIONS, QUANTISATIONS
from gmljp2_reference.codestream.segments import Cod, OrderChange, Quantisation, Region, Size, Style

MOST_TILES = 65535
MOST_COMPONENTS = 16384
MOST_LEVELS = 32
MOST_BITS = 38


def _outside(name: str, value: int, low: int, high: int) -> Iterator[str]:
    if not low <= value <= high:
        yield f"{name} is {value}, expected {low}" + (f" to {high}" if high > low else "")


def grid_problems(size: Size) -> Iterator[str]:
    """Equations B-3 to B-5."""
    axes = (
        ("X", size.xsiz, size.xosiz, size.xtsiz, size.xtosiz),
        ("Y", size.ysiz, size.yosiz, size.ytsiz, size.ytosiz),
    )
    for axis, end, start, tile, tile_start in axes:
        if end <= start:
            yield f"{axis}siz is {end}, expected more than {axis}Osiz, {start}: the image is empty"
        if tile_start > start:
            yield f"{axis}TOsiz is {tile_start}, expected at most {axis}Osiz, {start}"
        if tile == 0:
            yield f"{axis}Tsiz is 0, expected at least 1"
        elif tile + tile_start <= start:
            yield (
                f"{axis}Tsiz + {axis}TOsiz is {tile + tile_start}, expected more than {axis}Osiz, {start}: "
                "the first tile misses the image"
            )
    if size.tile_count > MOST_TILES:
        yield f"the sizes give {size.tile_count} tiles, expected at most {MOST_TILES}"


def size_problems(size: Size) -> Iterator[str]:
    yield from grid_problems(size)
    yield from _outside("Csiz", len(size.components), 1, MOST_COMPONENTS)
    for index, component in enumerate(size.components):
        yield from _outside(f"the depth of component {index}", component.bits, 1, MOST_BITS)
        yield from _outside(f"XRsiz of component {index}", component.dx, 1, 255)
        yield from _outside(f"YRsiz of component {index}", component.dy, 1, 255)


def cod_problems(cod: Cod, size: Size) -> Iterator[str]:
    """Beyond those of its style."""
    yield from _outside("the progression order", cod.order, 0, len(PROGRESSIONS) - 1)
    yield from _outside("the number of layers", cod.layers, 1, 65535)
    yield from _outside("the multiple component transformation", cod.colour_transform, 0, 1)
    if cod.colour_transform == 1 and len(size.components) < 3:
        yield f"the colour transformation needs 3 components, and there are {len(size.components)}"
    elif cod.colour_transform == 1 and len({(c.dx, c.dy) for c in size.components[:3]}) > 1:
        yield "the colour transformation needs the first 3 components equally subsampled, and they are not"


def wavelet_problems(first_three: Iterable[Style]) -> Iterator[str]:
    """The wavelet chooses between RCT and ICT, so the components that they mix must agree on it."""
    if len({style.wavelet for style in first_three}) > 1:
        yield "the colour transformation needs one wavelet for the first 3 components, and they differ"


def style_problems(style: Style) -> Iterator[str]:
    if style.flags & ~(7 if style.component is None else 1):
        yield f"S{style.name.lower()} is 0x{style.flags:02X}, which sets reserved bits"
    yield from _outside("the number of decomposition levels", style.levels, 0, MOST_LEVELS)
    xcb, ycb = style.block_exponents
    if min(xcb, ycb) < 2 or xcb + ycb > 12:
        yield f"code-blocks are 2^{xcb} by 2^{ycb}, expected sides of 4 to 1024 and at most 4096 samples"
    if style.block_style & 0xC0:
        yield f"the code-block style is 0x{style.block_style:02X}, which sets bits that Part 1 reserves"
    yield from _outside("the wavelet transformation", style.wavelet, 0, 1)
    yield from precinct_problems(style)


def precinct_problems(style: Style) -> Iterator[str]:
    found = len(style.precincts)
    if not style.has_precincts:
        if found:
            yield f"{found} bytes follow the wavelet, expected none: no precinct sizes are signalled"
        return
    if found != style.levels + 1:
        yield f"there are {found} precinct sizes, expected {style.levels + 1}, one for each resolution"
    for level, exponents in enumerate(style.precincts):
        if min(exponents) < (level > 0) or max(exponents) > 15:
            yield (
                f"the precinct exponents of resolution {level} are {exponents}, "
                "expected 1 to 15: only resolution 0 may have 0"
            )


def quantisation_problems(quantisation: Quantisation) -> Iterator[str]:
    yield from _outside("the quantisation style", quantisation.kind, 0, len(QUANTISATIONS) - 1)
    if not quantisation.steps:
        yield "there is no step size, expected at least one"
    elif quantisation.kind == 1 and len(quantisation.steps) > 1:
        yield f"there are {len(quantisation.steps)} step sizes, expected 1, from which the others are derived"


def fit_problems(quantisation: Quantisation, style: Style) -> Iterator[str]:
    """Of a quantisation that is legal in itself, with a decomposition that it serves."""
    bands = 3 * style.levels + 1
    if quantisation.kind != 1 and len(quantisation.steps) < bands:
        yield (
            f"there are {len(quantisation.steps)} step sizes, expected {bands} "
            f"for the {style.levels} decomposition levels of {style.name}"
        )
    elif quantisation.step(bands - 1)[0] < 0:
        yield f"the exponent {quantisation.steps[0][0]} turns negative when derived for {style.levels} levels"


def region_problems(region: Region) -> Iterator[str]:
    yield from _outside("Srgn", region.kind, 0, 0)


def order_problems(change: OrderChange, size: Size) -> Iterator[str]:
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
            yield from _outside(f"{name} of progression {number}", *values)
