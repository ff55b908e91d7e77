"""Large files that cost little to make."""

import os
from dataclasses import replace
from functools import cache
from pathlib import Path
from struct import pack

import numpy as np
from numpy.typing import NDArray

from gmljp2_generators.builders.codestream_draft import CodestreamDraft
from gmljp2_generators.builders.container import render_headers
from gmljp2_generators.scenes.picture import BAND_NAMES, Picture, SceneBand
from gmljp2_generators.scenes.placement import Site
from gmljp2_generators.scenes.scene import Scene
from gmljp2_reference.codestream.encoder import encode
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.parameters import BlockStyle, Coding, Component

TILE = 1024
_RGB = [Component(8)] * 3
_PART_HEADER = ">HHHIBBH"  # SOT and SOD
_PART_HEADER_BYTES = 14


class _Unpainted(Scene):
    def paint(self, width: int, height: int, seed: int) -> Picture:
        blank = np.broadcast_to(np.int64(0), (height, width))
        bands = (SceneBand(name, part, blank) for name, part in zip(BAND_NAMES["rgb"], _RGB, strict=True))
        return Picture(width, height, "rgb", tuple(bands))


@cache
def _coded_tile() -> bytes:
    """Every tile of a grid that is aligned like this one is coded alike, so one serves for all."""
    y, x = np.mgrid[:TILE, :TILE]
    grain = np.random.default_rng(0).integers(0, 2, (TILE, TILE))
    planes = [(128 + 100 * np.sin(x / (40 + n)) * np.cos(y / 70)).astype(np.int64) + grain for n in range(3)]
    return encode(planes, _RGB, Coding(levels=5, colour_transform=True, progression="RPCL"))


def write_image(path: Path, across: int, *, number: int = 0, size: int | None = None) -> Path:
    """A DGIWG file: RGB in UTM, with GMLJP2 2.1, a DMF record and GeoJP2.

    It is a square of `across` by `across` JPEG 2000 tiles; `number` gives its place on the ground and its title.
    With `size`, the tiles' coded data are holes in a sparse file of about that size, for header checks only.
    """
    side, step = across * TILE, 0.25
    row, column = divmod(number, 100)
    site = Site(
        32632, str(400_000.125 + column * side * step), str(5_400_000.125 - row * side * step), "0.25", "0.25"
    )
    scene = _Unpainted(name=path.stem, width=side, height=side, colour="rgb", site=site, geojp2="area")
    coded = CodestreamDraft.from_bytes(_coded_tile())
    coded.first(Marker.SIZ).patch(2, "II", side, side)
    main, data = replace(coded, parts=[], end=b"").to_bytes(), coded.parts[0].data
    part_size = _PART_HEADER_BYTES + len(data) if size is None else size // across**2
    length = len(main) + across**2 * part_size + 2
    with path.open("wb") as file:
        file.write(render_headers(scene).files().data)
        file.write(
            pack(">I4s", length + 8, b"jp2c") if length < 1 << 31 else pack(">I4sQ", 1, b"jp2c", length + 16)
        )
        file.write(main)
        for tile in range(across**2):
            file.write(pack(_PART_HEADER, Marker.SOT, 10, tile, part_size, 0, 1, Marker.SOD))
            if size is None:
                file.write(data)
            else:
                file.seek(part_size - _PART_HEADER_BYTES, os.SEEK_CUR)
        file.write(Marker.EOC.code)
    return path


def photograph(side: int = 5000) -> NDArray[np.uint8]:
    """Shading, edges and uneven grain, which code losslessly to about 4.6 bits a sample."""
    random = np.random.default_rng(0)
    y, x = np.ogrid[:side, :side]
    fields = 30 * np.sign(np.sin(x / 37 + np.sin(y / 50)) * np.sin(y / 41))
    light = 110 + 60 * np.sin(x / 90) * np.cos(y / 130) + fields
    grain = random.normal(0, 8, light.shape) * (1.1 + np.sin(x / 300 + y / 170))
    colours = (light * share + grain + random.normal(0, 8 / 3, light.shape) for share in (1, 0.9, 0.7))
    return np.stack([np.clip(colour, 0, 255).astype(np.uint8) for colour in colours], -1)


def write_photograph(path: Path, side: int = 5000, *, symbols: bool = False) -> Path:
    """A lossless codestream of one tile."""
    style = BlockStyle.SEGMENTATION if symbols else BlockStyle(0)
    coding = Coding(rsiz=0, levels=5, colour_transform=True, block_style=style)
    path.write_bytes(encode(list(photograph(side).transpose(2, 0, 1)), _RGB, coding))
    return path
