"""Encodes samples as a Part 1 codestream. Choices that Part 1 cannot express raise `ValueError`."""

from collections.abc import Iterable, Sequence
from dataclasses import fields, replace
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from gmljp2_reference.codestream import geometry, legality
from gmljp2_reference.codestream import segment_writer as write
from gmljp2_reference.codestream.assembly import CodedTile, assemble
from gmljp2_reference.codestream.colour import decorrelate, level_shift
from gmljp2_reference.codestream.geometry import Area, TileComponent, TilePlan
from gmljp2_reference.codestream.packet_writer import write_packets
from gmljp2_reference.codestream.parameters import PROGRESSIONS, Coding, Component, Override
from gmljp2_reference.codestream.quantisation import choose_quantisation, step_size
from gmljp2_reference.codestream.segments import Cod, Quantisation, Size, Style
from gmljp2_reference.codestream.wavelet import Samples, analyse, coefficient_type

Plane: TypeAlias = NDArray[np.int64]

_OVERRIDABLE = [field.name for field in fields(Override) if field.name not in ("tile", "component")]
_MOST_GUARD_BITS = 7


def plane_shapes(
    width: int, height: int, components: Sequence[Component], coding: Coding
) -> list[tuple[int, int]]:
    """The rows and columns of each component, in an image of this size on the reference grid."""
    x, y = coding.image_offset
    return [Area(x, y, x + width, y + height).divided(c.dx, c.dy).shape for c in components]


def encode(
    planes: Sequence[Plane],
    components: Sequence[Component],
    coding: Coding,
    size: tuple[int, int] | None = None,
) -> bytes:
    """Planes are rows by columns. `size` is the image's width and height: the largest that fits, if None."""
    siz = _size(planes, components, coding, size)
    plans = [_plan(siz, coding, tile, _Headroom()) for tile in range(siz.tile_count)]
    bands = [_transform(planes, siz, plan) for plan in plans]
    headroom = _headroom(plans, bands)
    main = _settings(siz, coding, None, headroom)
    tiles = []
    for tile, coefficients in enumerate(bands):
        plan = _plan(siz, coding, tile, headroom)
        own = any(override.tile == tile for override in coding.overrides)
        header = _header(_settings(siz, coding, tile, headroom), main) if own else b""
        volumes = plan.volumes if plan.volumes != _chosen(coding, None, None).volumes else ()
        tiles.append(CodedTile(header, volumes, list(write_packets(plan, coefficients, coding.cut_passes))))
    segments = [write.siz(siz), _header(main, None)]
    segments.append(write.poc(_chosen(coding, None, None).volumes, len(components)))
    if coding.registration:
        segments.append(write.crg(coding.registration))
    segments += map(write.com, coding.comments)
    return assemble(b"".join(segments), tiles, coding, len(components))


def _refuse(problems: Iterable[legality.Problem]) -> None:
    if message := "; ".join(problem.message for problem in problems):
        raise ValueError(message)


def _size(
    planes: Sequence[Plane], components: Sequence[Component], coding: Coding, size: tuple[int, int] | None
) -> Size:
    pairs = list(zip(planes, components, strict=True))
    (x0, y0), (tile_x0, tile_y0) = coding.image_offset, coding.tile_offset
    if size:
        x1, y1 = x0 + size[0], y0 + size[1]
    else:
        x1 = min((-(-x0 // c.dx) + plane.shape[1]) * c.dx for plane, c in pairs)
        y1 = min((-(-y0 // c.dy) + plane.shape[0]) * c.dy for plane, c in pairs)
    tile_size = coding.tile_size or (x1 - tile_x0, y1 - tile_y0)
    siz = Size(0, coding.rsiz, x1, y1, x0, y0, *tile_size, tile_x0, tile_y0, tuple(components))
    _refuse(legality.size_problems(siz))
    for index, (plane, component) in enumerate(pairs):
        shape = geometry.image_area(siz).divided(component.dx, component.dy).shape
        if plane.shape != shape:
            raise ValueError(f"plane {index} has shape {plane.shape}, expected {shape}")
        if plane.size and not component.lowest <= plane.min() <= plane.max() <= component.highest:
            raise ValueError(f"plane {index} has samples beyond {component.lowest} to {component.highest}")
    return siz


def _chosen(coding: Coding, tile: int | None, component: int | None) -> Coding:
    """With the overrides that apply there, the most specific last."""
    for scope in dict.fromkeys(((None, None), (None, component), (tile, None), (tile, component))):
        for override in coding.overrides:
            if (override.tile, override.component) == scope:
                changes = {name: getattr(override, name) for name in _OVERRIDABLE}
                coding = replace(coding, **{name: new for name, new in changes.items() if new is not None})
    return coding


class _Headroom(NamedTuple):
    """What the largest coefficients call for: guard bits, and a shift that lifts a region above them."""

    guard_bits: int = 0
    shift: int = 0


class _Setting(NamedTuple):
    """How one component is coded."""

    style: Style
    quantisation: Quantisation
    shift: int


class _Settings(NamedTuple):
    """How the components are coded, by the main header or in one tile."""

    cod: Cod
    quantisation: Quantisation
    components: list[_Setting]


def _setting(coding: Coding, bits: int, headroom: _Headroom) -> _Setting:
    if any(side.bit_count() != 1 for side in coding.code_block):
        raise ValueError(f"the code-block size {coding.code_block} is not in powers of two")
    block = coding.code_block[0].bit_length() - 1, coding.code_block[1].bit_length() - 1
    given = coding.precincts or ()
    precincts = (*given, *given[-1:] * coding.levels)[: coding.levels + 1]
    flags = bool(precincts) | coding.sop << 1 | coding.eph << 2
    style = Style(0, None, flags, coding.levels, block, int(coding.block_style), coding.reversible, precincts)
    _refuse(legality.style_problems(style))
    quantisation = choose_quantisation(coding, bits)
    if headroom.guard_bits > quantisation.guard_bits:
        quantisation = replace(quantisation, guard_bits=headroom.guard_bits)
    return _Setting(style, quantisation, headroom.shift if coding.roi else 0)


def _settings(size: Size, coding: Coding, tile: int | None, headroom: _Headroom) -> _Settings:
    chosen = _chosen(coding, tile, None)
    style, quantisation, _ = _setting(chosen, size.components[0].bits, headroom)
    cod = Cod(0, PROGRESSIONS.index(chosen.progression), chosen.layers, chosen.colour_transform, style)
    components = [
        _setting(_chosen(coding, tile, index), component.bits, headroom)
        for index, component in enumerate(size.components)
    ]
    _refuse(legality.cod_problems(cod, size))
    if cod.colour_transform:
        _refuse(legality.wavelet_problems(setting.style for setting in components[:3]))
    return _Settings(cod, quantisation, components)


def _header(settings: _Settings, main: _Settings | None) -> bytes:
    """COD, COC, QCD, QCC and RGN, as far as they say something that the main header has not."""
    count = len(settings.components)
    has_cod = main is None or settings.cod != main.cod
    has_qcd = main is None or settings.quantisation != main.quantisation
    styles = [write.cod(settings.cod)] * has_cod
    steps = [write.qcd(settings.quantisation)] * has_qcd
    regions = []
    for index, (style, quantisation, shift) in enumerate(settings.components):
        inherited = main.components[index] if main else _Setting(style, quantisation, 0)
        if style != (settings.cod.style if has_cod else inherited.style):
            styles.append(write.coc(style, index, count))
        if quantisation != (settings.quantisation if has_qcd else inherited.quantisation):
            steps.append(write.qcc(quantisation, index, count))
        if shift != inherited.shift:
            regions.append(write.rgn(shift, index, count))
    return b"".join((*styles, *steps, *regions))


def _plan(size: Size, coding: Coding, tile: int, headroom: _Headroom) -> TilePlan:
    area = geometry.tile_area(size, tile)
    settings = _settings(size, coding, tile, headroom)
    parts = [
        TileComponent(c, *setting, geometry.resolutions_of(area.divided(c.dx, c.dy), setting.style))
        for c, setting in zip(size.components, settings.components, strict=True)
    ]
    return TilePlan(area, settings.cod, _chosen(coding, tile, None).volumes, parts)


def _transform(planes: Sequence[Plane], size: Size, plan: TilePlan) -> list[list[Plane]]:
    """A tile's quantised coefficients, by component and sub-band."""
    tiles: list[Samples] = []
    bits = max(component.bits for component in size.components)
    for plane, part in zip(planes, plan.components, strict=True):
        whole = geometry.image_area(size).divided(part.component.dx, part.component.dy)
        samples = plane[part.resolutions[-1].area.within(whole)]
        kind = coefficient_type(bits, part.style.reversible)
        tiles.append(samples.astype(kind) - level_shift(part.component))
    if plan.cod.colour_transform:
        tiles[:3] = decorrelate(tiles[:3], plan.components[0].style.reversible)
    return [_sub_bands(samples, part) for samples, part in zip(tiles, plan.components, strict=True)]


def _sub_bands(samples: Samples, part: TileComponent) -> list[Plane]:
    details: list[Samples] = []
    for resolution in part.resolutions[:0:-1]:
        samples, *details[:0] = analyse(samples, resolution.area, part.style.reversible)
    if part.style.reversible:
        return [samples, *details]
    bands = (band for resolution in part.resolutions for band in resolution.bands)
    return [
        (values / step_size(part.quantisation, part.component.bits, band)).astype(np.int64)
        for values, band in zip((samples, *details), bands, strict=True)
    ]


def _headroom(plans: Sequence[TilePlan], tiles: Sequence[list[list[Plane]]]) -> _Headroom:
    guard_bits = widest = 0
    for plan, tile in zip(plans, tiles, strict=True):
        for part, bands in zip(plan.components, tile, strict=True):
            for number, values in enumerate(bands):
                bits = int(max(values.max(initial=0), -values.min(initial=0))).bit_length()
                guard_bits = max(guard_bits, bits + 1 - part.quantisation.step(number)[0])
                widest = max(widest, bits)
    if guard_bits > _MOST_GUARD_BITS:
        raise ValueError(f"the coefficients need {guard_bits} guard bits, and Part 1 has {_MOST_GUARD_BITS}")
    return _Headroom(guard_bits, widest + 1)
