"""Decodes the code-blocks for the rule of Annex D. Only --deep imports this."""

from gmljp2_reference import limits
from gmljp2_reference.codestream.block_data import CodedBlock, read_block
from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.codestream.parameters import BlockStyle
from gmljp2_reference.codestream.planning import Planner
from gmljp2_reference.codestream.threads import spread
from gmljp2_reference.codestream.tile_walk import TileWalk
from gmljp2_reference.engine.findings import Checks, held
from gmljp2_reference.rules.j2k.subject import Stream, undecodable

_SEGMENTATION = int(BlockStyle.SEGMENTATION)
_BLOCKS_AT_ONCE = 1024


def undecodable_blocks(stream: Stream) -> Checks:
    codestream = stream.codestream
    planner = Planner(codestream)
    budget = codestream.budget(limits.PASS_SAMPLES)
    decoded = False
    for tile in codestream.tiles:
        walked = TileWalk(codestream.source, planner, tile)
        parts, blocks = walked.plan.components, [] if walked.derailed else walked.blocks
        for start in range(0, len(blocks), _BLOCKS_AT_ONCE):
            batch = blocks[start : start + _BLOCKS_AT_ONCE]
            coded = [read_block(codestream.source, parts[block.component], block, budget) for block in batch]
            samples = sum(one.block.area.samples for one in coded if _has_symbols(one))
            faults = spread(_fault_in, coded, samples)
            yield from (undecodable(fault, f"tile {tile.index}, ") for fault in faults if fault)
            decoded |= None in faults
    if decoded:
        yield held()


def _has_symbols(coded: CodedBlock) -> bool:
    return bool(coded.part.style.block_style & _SEGMENTATION)


def _fault_in(coded: CodedBlock) -> DecodeError | None:
    """The coding passes accept any bytes that hold no marker. Only a segmentation symbol can come out wrong."""
    if coded.fault or not _has_symbols(coded):
        return coded.fault
    from gmljp2_reference.codestream.block_decoder import decode_sound_passes  # imports the compiler

    return decode_sound_passes(coded)[1]
