"""What an encoder is told: the components, and how to code them. Pairs are (x, y) throughout."""

from dataclasses import dataclass
from enum import IntFlag
from typing import Literal

# Table A.16, in the order of the stored value.
PROGRESSIONS = ("LRCP", "RLCP", "RPCL", "PCRL", "CPRL")
# Table A.28, in the order of the stored value.
QUANTISATIONS = ("none", "derived", "expounded")


class BlockStyle(IntFlag):
    """The options of code-block coding (Table A.19)."""

    BYPASS = 0x01
    RESET = 0x02
    TERMINATE = 0x04
    CAUSAL = 0x08
    PREDICTABLE = 0x10
    SEGMENTATION = 0x20


@dataclass(frozen=True, slots=True)
class Component:
    """The form of a component's samples. `dx` and `dy` are the subsampling, XRsiz and YRsiz."""

    bits: int
    signed: bool = False
    dx: int = 1
    dy: int = 1

    @property
    def lowest(self) -> int:
        return -(1 << (self.bits - 1)) if self.signed else 0

    @property
    def highest(self) -> int:
        return self.lowest + (1 << self.bits) - 1


@dataclass(frozen=True, slots=True)
class Volume:
    """One progression of a POC segment. Each `end_` is exclusive; `order` indexes `PROGRESSIONS`."""

    first_resolution: int
    first_component: int
    end_layer: int
    end_resolution: int
    end_component: int
    order: int


@dataclass(frozen=True, slots=True, kw_only=True)
class Override:
    """Other choices for one tile, one component, or one component of one tile. None keeps a choice.

    The fields mean what they do in `Coding`. `layers`, `progression` and `volumes` belong to a whole tile.
    `precincts=()` goes back to one precinct per resolution.
    """

    tile: int | None = None
    component: int | None = None
    levels: int | None = None
    reversible: bool | None = None
    code_block: tuple[int, int] | None = None
    block_style: int | None = None
    precincts: tuple[tuple[int, int], ...] | None = None
    step: float | None = None
    guard_bits: int | None = None
    roi: bool | None = None
    layers: int | None = None
    progression: str | None = None
    volumes: tuple[Volume, ...] | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Coding:
    """The encoder's choices.

    The default is lossless, in one tile. The encoder writes `rsiz` as given, kept or not.
    """

    rsiz: int = 2
    tile_size: tuple[int, int] | None = None
    image_offset: tuple[int, int] = (0, 0)
    tile_offset: tuple[int, int] = (0, 0)

    levels: int = 2
    reversible: bool = True
    colour_transform: bool = False
    code_block: tuple[int, int] = (64, 64)
    block_style: int = 0
    # Exponents, from the lowest resolution up; the last pair serves any further resolutions.
    precincts: tuple[tuple[int, int], ...] | None = None

    # How the 9/7 wavelet's steps are signalled, and their size in sample values. The 5/3 has none.
    quantisation: Literal["derived", "expounded"] = "expounded"
    step: float = 0.25
    # The fewest to signal; more are used where the samples need them.
    guard_bits: int = 2
    # Code the left half of each tile first, as a region of interest (RGN).
    roi: bool = False
    # Drop that many last passes of every code-block, which loses information.
    cut_passes: int = 0

    layers: int = 1
    progression: str = "LRCP"
    volumes: tuple[Volume, ...] = ()
    overrides: tuple[Override, ...] = ()

    sop: bool = False
    eph: bool = False
    tile_parts: int = 1
    # All the first tile-parts come first, then all the second ones.
    interleave: bool = False
    # False writes TNsot 0.
    count_tile_parts: bool = True
    # True writes Psot 0 in the last tile-part.
    open_ended: bool = False
    packed_headers: Literal["PPM", "PPT"] | None = None
    tlm: bool = False
    plm: bool = False
    plt: bool = False
    # The most bytes of a list in one TLM, PLM, PLT, PPM or PPT segment.
    segment_bytes: int = 65_000
    # One (Xcrg, Ycrg) per component.
    registration: tuple[tuple[int, int], ...] | None = None
    # Text is written as Latin, bytes as binary.
    comments: tuple[str | bytes, ...] = ()
    tile_comments: tuple[str | bytes, ...] = ()

    @property
    def lossless(self) -> bool:
        reversible = self.reversible and all(other.reversible is not False for other in self.overrides)
        return reversible and not self.cut_passes
