"""What the packets of a whole codestream show: where they go wrong, and whether anything was left out."""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.model import Codestream, Defect, Tile
from gmljp2_reference.codestream.planning import Planner, usable_size
from gmljp2_reference.codestream.termination import pass_count
from gmljp2_reference.codestream.tile_walk import TileWalk
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.limits import LimitExceeded
from gmljp2_reference.outcomes import NotChecked


class Shortfall(NamedTuple):
    """A tile whose data ends between two packets, before the last."""

    tile: Tile
    packets: int
    expected: int


class Loss(NamedTuple):
    """Why the samples that were encoded cannot all be had back."""

    message: str
    offset: int
    code: str


@dataclass
class Walk:
    """What following a codestream's packets showed.

    `refusal` says why some tile was not entered, and `derailed` where one was not followed to its end.
    All else is of the tiles that were. `lengths` holds each one's packets by tile-part, if PLT or PLM asks.
    """

    refusal: str | None = None
    derailed: list[Defect] = field(default_factory=list)
    slips: list[Defect] = field(default_factory=list)
    shortfalls: list[Shortfall] = field(default_factory=list)
    lengths: dict[int, list[Sequence[int]]] = field(default_factory=dict)
    blocks: int = 0
    blocks_cut_short: int = 0
    first_cut: int | None = None
    most_passes_cut: int = 0

    @property
    def obstacle(self) -> str | None:
        """Why the walk does not speak for the whole codestream."""
        return self.refusal or next((defect.message for defect in self.derailed), None)

    def add(self, walked: TileWalk, keep_lengths: bool) -> None:
        if walked.derailed:
            self.derailed.append(walked.derailed)
            return
        self.slips += walked.slips
        if walked.missing_packets:
            self.shortfalls.append(Shortfall(walked.tile, walked.packets, walked.plan.packet_count))
        if keep_lengths:
            self.lengths[walked.tile.index] = [array("Q", lengths) for lengths in walked.lengths]
        for block in walked.blocks:
            self.blocks += 1
            if block.cut_short:
                self.blocks_cut_short += 1
                self.first_cut = self.first_cut or block.offset
                self.most_passes_cut = max(self.most_passes_cut, pass_count(block.bit_planes) - block.passes)


def walk_packets(codestream: Codestream) -> Walk:
    """Reads every packet header, and holds one tile's at a time. Never raises on bad bytes."""
    walk = Walk()
    keep_lengths = bool(codestream.all(Marker.PLT) or codestream.all(Marker.PLM))
    try:
        planner = Planner(codestream)
        for tile in codestream.tiles:
            try:
                walk.add(TileWalk(codestream.source, planner, tile), keep_lengths)
            except DecodeError as error:
                walk.refusal = walk.refusal or str(error)
        if codestream.missing_tiles:
            walk.refusal = walk.refusal or "some tiles are missing"
    except (DecodeError, LimitExceeded) as error:
        walk.refusal = str(error)
    return walk


@model
def _walks(_: Delivery) -> dict[Codestream, Walk]:
    return {}


def walk_of(delivery: Delivery, codestream: Codestream) -> Walk:
    """Walked once for a delivery, however many rules ask."""
    walks = _walks(delivery)
    if codestream not in walks:
        walks[codestream] = walk_packets(codestream)
    return walks[codestream]


def loss_in(delivery: Delivery, codestream: Codestream) -> Loss | None:
    """None for a lossless codestream; `NotChecked` where damage or an extension hides the answer.

    A code-block that no packet includes is how a block of zeros is written, so it does not count as loss.
    Neither does a missing last pass that had nothing to code.
    """
    try:
        usable_size(codestream)
    except DecodeError as error:
        raise NotChecked(f"cannot tell whether the codestream is lossless: {error}") from error
    for style, quantisation in codestream.pairings:
        if not style.reversible:
            message = f"{style.name} selects the irreversible 9/7 wavelet"
            return Loss(message, style.offset, "wavelet-irreversible")
        if quantisation and quantisation.kind:
            return Loss(f"{quantisation.name} quantises the coefficients", quantisation.offset, "quantised")
    walk = walk_of(delivery, codestream)
    if (cut := _first_real_cut(codestream, walk)) is not None:
        counts = f"{walk.blocks_cut_short} of {walk.blocks} code-blocks"
        return Loss(f"{counts} are cut short of their last coding pass", cut, "passes-cut")
    if walk.obstacle:
        raise NotChecked(f"cannot tell whether the codestream is lossless: {walk.obstacle}")
    for tile, packets, expected in walk.shortfalls:
        message = f"tile {tile.index} has only {packets} of its {expected} packets"
        return Loss(message, tile.offset, "packets-missing")
    return None


def _first_real_cut(codestream: Codestream, walk: Walk) -> int | None:
    """Samples are decoded only where the packet headers cannot decide."""
    if walk.most_passes_cut != 1:
        return walk.first_cut
    if walk.obstacle:
        return None
    from gmljp2_reference.codestream.empty_passes import first_incomplete_block

    try:
        block = first_incomplete_block(codestream)
    except DecodeError as error:
        raise NotChecked(f"cannot tell whether the codestream is lossless: {error}") from error
    return None if block is None else block.offset
