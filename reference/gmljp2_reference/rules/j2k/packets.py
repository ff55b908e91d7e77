"""What lies in the tile data: SOP and EPH, the packets, and the code-blocks (A.8, B.10, Annex D)."""

from itertools import islice

from gmljp2_reference import limits
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.segments import Cod
from gmljp2_reference.engine.findings import Checks, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.rules.j2k.subject import STANDARD, Stream, per_codestream, streams

RULES = RuleSet(STANDARD, streams)


def _in_packets(stream: Stream, marker: Marker, signalled: bool) -> Checks:
    if stream.deep:
        return stream.walked_defects(marker)
    if signalled:
        raise NotApplicable(f"only the headers were read; --deep checks {marker.name} in the packets")
    raise NotApplicable(f"no COD signals {marker.name}; --deep checks that the packets hold none")


@RULES.rule("J2K-A.8.1", clause="A.8.1")
@per_codestream
def sop_is_signalled_and_counted(stream: Stream) -> Checks:
    """SOP appears only where COD allows it, and gives its packet's number in the tile.

    Where it is allowed, any packet may still go without.
    """
    return _in_packets(stream, Marker.SOP, any(cod.sop for cod in stream.codestream.of(Cod)))


@RULES.rule("J2K-A.8.2", clause="A.8.2")
@per_codestream
def eph_is_there_when_signalled(stream: Stream) -> Checks:
    """EPH follows every packet header if COD signals it, and none otherwise."""
    return _in_packets(stream, Marker.EPH, any(cod.eph for cod in stream.codestream.of(Cod)))


@RULES.rule("J2K-B.10", clause="B.10", needs_deep=True)
@per_codestream
def packets_account_for_the_data(stream: Stream) -> Checks:
    """Every packet header decodes, and the packets fill their tile-parts exactly.

    A tile whose data ends between two packets, before the last, still decodes at a lower quality. Part 1
    allows that of a progression in POC and is not explicit otherwise, so it warns.
    """
    yield from stream.walked_defects(None)
    for tile, packets, expected in stream.walk.shortfalls:
        message = f"tile {tile.index} ends after {packets} of its {expected} packets"
        yield warn("packets-missing", message, tile)


@RULES.rule("J2K-D", clause="Annex D", needs_deep=True)
@per_codestream
def code_blocks_decode(stream: Stream) -> Checks:
    """Every code-block decodes: it has bit-planes for its passes, no marker, and its segmentation symbols.

    Without segmentation symbols any other bytes decode, so the coding passes are run only where there are
    such symbols. Elsewhere a pass does not show that the data is intact.
    """
    if stream.walk.refusal:
        raise NotChecked(f"not all packets could be followed: {stream.walk.refusal}")
    from gmljp2_reference.rules.j2k.blocks import undecodable_blocks

    yield from islice(undecodable_blocks(stream), limits.FINDINGS.most)
    if not stream.walk.blocks and not stream.walk.obstacle:
        raise NotApplicable("no packet includes a code-block")
    if stream.walk.obstacle:
        raise NotChecked(f"not all packets could be followed: {stream.walk.obstacle}")
