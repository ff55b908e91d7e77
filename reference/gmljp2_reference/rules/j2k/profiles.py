"""The restrictions of Profile-0 and Profile-1 (A.10, Table A.45)."""

from collections.abc import Iterator
from dataclasses import replace

from gmljp2_reference import limits
from gmljp2_reference.codestream.geometry import Area, resolutions_of, tile_area
from gmljp2_reference.codestream.legality import MOST_LEVELS, style_problems
from gmljp2_reference.codestream.markers import PROFILE_0, PROFILE_1, UNRESTRICTED, Marker, profile_name
from gmljp2_reference.codestream.model import Codestream, Size
from gmljp2_reference.codestream.parameters import BlockStyle, Component
from gmljp2_reference.codestream.segments import Region, Style
from gmljp2_reference.engine.findings import Checks, fail, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.rules.j2k.subject import STANDARD, Stream, per_codestream, streams

RULES = RuleSet(STANDARD, streams)

_SMALL = 128
_LARGEST_TILE = 1024
_LARGEST_SHIFT = 37
_BARRED_STYLES = BlockStyle.BYPASS | BlockStyle.RESET | BlockStyle.CAUSAL
_NOT_IN_PARTS = {Marker.QCD: fail, Marker.QCC: fail, Marker.PPT: fail, Marker.COD: warn, Marker.COC: warn}


@RULES.rule("J2K-A.10", clause="A.10")
@per_codestream
def claimed_profile_is_kept(stream: Stream) -> Checks:
    """A codestream keeps the restrictions of the profile that Rsiz claims: 1 is Profile-0, 2 is Profile-1.

    Profile-1 tiles are square and at most 1024 samples wide. Profile-0 tiles are 128 wide; smaller ones warn,
    because DGIWG allows them. A single tile may have any size. The lowest resolution of a tile is at most 128
    by 128: that fails if it holds however the size is rounded, and warns at the margin.

    Restrictions that no source at hand confirms only warn: the shift of RGN and, in Profile-0, the code-block
    style, PPM, COD or COC in a tile-part, and the order of tile-parts. The cinema, broadcast and IMF profiles
    are not checked.
    """
    rsiz = stream.size.rsiz
    if rsiz == UNRESTRICTED:
        raise NotApplicable("Rsiz claims no profile")
    stream.require_part_1()
    if rsiz not in (PROFILE_0, PROFILE_1):
        raise NotChecked(f"Rsiz is {rsiz}: {profile_name(rsiz) or 'a reserved value'}, which is not checked")
    yield from profile_findings(stream, rsiz)


def rsiz_of(size: Size) -> str:
    return f"Rsiz is {size.rsiz} ({profile_name(size.rsiz) or 'reserved'})"


def profile_findings(stream: Stream, profile: int) -> Checks:
    """Hold a codestream to `PROFILE_0` or `PROFILE_1`, whatever its Rsiz says."""
    stream.require_part_1()
    size, codestream = stream.legal_size(), stream.codestream
    own = _profile_0 if profile == PROFILE_0 else _profile_1
    for check in (own, _both_profiles):
        for found in check(codestream, size):
            yield found is True or replace(found, message=f"{profile_name(profile)}: {found.message}")
    stream.require_headers()


def _both_profiles(codestream: Codestream, size: Size) -> Checks:
    message = f"Xsiz and Ysiz are {size.xsiz} and {size.ysiz}, expected less than 2^31"
    yield max(size.xsiz, size.ysiz) < 1 << 31 or fail("image-too-large", message, size)
    for region in codestream.of(Region):
        message = f"SPrgn is {region.shift}, expected at most {_LARGEST_SHIFT}"
        yield region.shift <= _LARGEST_SHIFT or warn("roi-shift-too-large", message, region)
    yield from _lowest_resolutions(codestream, size)


def _lowest_resolutions(codestream: Codestream, size: Size) -> Checks:
    widest = max(min(size.xtsiz, size.width), min(size.ytsiz, size.height))
    if all(widest <= _SMALL << style.levels for style in codestream.styles):
        return
    for area, component, style in _tile_components(codestream, size, 4):
        side = max(area.width, area.height)
        if side > _SMALL << style.levels:
            x0, y0, x1, y1 = (edge >> style.levels for edge in area.divided(component.dx, component.dy))
            verdict = fail if max(x1 - x0, y1 - y0) > _SMALL else warn
            enough = ((side - 1) // _SMALL).bit_length()
            found = f"{style.levels} decomposition levels leave a tile of {area.width} by {area.height}"
            yield verdict("too-few-levels", f"{found} larger than 128 by 128; it needs {enough}", style)


def _tile_components(
    codestream: Codestream, size: Size, most: int
) -> Iterator[tuple[Area, Component, Style]]:
    """Each tile's area, with the legal styles of its first `most` components."""
    budget = codestream.budget(limits.WALK_STEPS)
    legal = {style.offset for style in codestream.styles if not any(style_problems(style))}
    for tile in codestream.tiles:
        if tile.index < size.tile_count:
            area = tile_area(size, tile.index)
            for index, component in enumerate(size.components[:most]):
                style = tile.style(index)
                budget.spend(1 + min(style.levels, MOST_LEVELS) if style else 1)
                if style and style.offset in legal:
                    yield area, component, style


def _legal_blocks(codestream: Codestream) -> list[Style]:
    return [style for style in codestream.styles if sum(style.block_exponents) <= 12]


def _profile_1(codestream: Codestream, size: Size) -> Checks:
    if size.tile_count > 1:
        most = _LARGEST_TILE * min(min(component.dx, component.dy) for component in size.components)
        message = f"tiles are {size.xtsiz} by {size.ytsiz}, expected squares of at most {most}, or one tile"
        yield size.xtsiz == size.ytsiz <= most or fail("tile-size-not-allowed", message, size)
    for style in _legal_blocks(codestream):
        width, height = style.code_block
        message = f"code-blocks are {width} by {height}, expected at most 64 by 64"
        yield max(width, height) <= 64 or fail("block-size-not-allowed", message, style)


def _profile_0(codestream: Codestream, size: Size) -> Checks:
    yield from _profile_0_grid(size)
    for style in _legal_blocks(codestream):
        width, height = style.code_block
        message = f"code-blocks are {width} by {height}, expected 32 by 32 or 64 by 64"
        yield style.code_block in ((32, 32), (64, 64)) or fail("block-size-not-allowed", message, style)
        if barred := _BARRED_STYLES & style.block_style:
            message = f"the code-block style has {barred.name}, expected no bypass, reset or causality"
            yield warn("block-style-not-allowed", message, style)
    yield from _profile_0_precincts(codestream, size)
    yield from _profile_0_layout(codestream)


def _profile_0_grid(size: Size) -> Checks:
    if size.tile_count > 1:
        verdict = warn if size.xtsiz == size.ytsiz < _SMALL else fail
        message = f"tiles are {size.xtsiz} by {size.ytsiz}, expected 128 by 128, or one tile"
        yield size.xtsiz == size.ytsiz == _SMALL or verdict("tile-size-not-allowed", message, size)
    origins = size.xosiz, size.yosiz, size.xtosiz, size.ytosiz
    message = f"XOsiz, YOsiz, XTOsiz and YTOsiz are {origins}, expected all 0"
    yield not any(origins) or fail("offsets-not-0", message, size)
    for index, (dx, dy) in enumerate((component.dx, component.dy) for component in size.components):
        message = f"component {index} is subsampled {dx} by {dy}, expected factors of 1, 2 or 4"
        yield {dx, dy} <= {1, 2, 4} or fail("subsampling-not-allowed", message, size)


def _profile_0_precincts(codestream: Codestream, size: Size) -> Checks:
    if all(1 << min(pair) >= _SMALL for style in codestream.styles for pair in style.precincts):
        return
    for area, component, style in _tile_components(codestream, size, len(size.components)):
        for resolution in resolutions_of(area.divided(component.dx, component.dy), style):
            if resolution.precincts > 1 and max(resolution.area.shape) <= _SMALL:
                found = f"resolution {resolution.level} has {resolution.precincts} precincts"
                message = f"{found}, expected one in a resolution of up to 128 by 128"
                yield fail("too-many-precincts", message, style)


def _profile_0_layout(codestream: Codestream) -> Checks:
    for segment in codestream.main.all(Marker.PPM):
        message = "packet headers are packed in PPM, expected them in the packets"
        yield warn("ppm-not-allowed", message, segment)
    for marker, verdict in _NOT_IN_PARTS.items():
        for part in codestream.tile_parts if codestream.all(marker) else ():
            for segment in part.header.all(marker):
                message = f"a tile-part header has {marker.name}, expected none"
                yield verdict("segment-in-tile-part", message, segment)
    for tile in codestream.distinct_tiles:
        for change in tile.changes[:1]:
            volume = change.volumes[0]
            if volume.first_resolution or volume.first_component:
                start = f"resolution {volume.first_resolution}, component {volume.first_component}"
                message = f"the first progression starts at {start}, expected 0 and 0"
                yield fail("first-progression-offset", message, change)
    for tile, part in zip(codestream.tiles, codestream.tile_parts, strict=False):
        if part is not tile.parts[0]:
            message = f"expected the first part of tile {tile.index} here: first parts lead, in order"
            yield warn("tile-parts-out-of-order", message, part)
            return
