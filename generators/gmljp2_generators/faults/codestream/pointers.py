"""TLM, PLM, PLT, PPM and PPT (A.7)."""

import re
from dataclasses import replace

from gmljp2_generators.builders.codestream_draft import CodestreamDraft, SegmentDraft
from gmljp2_generators.faults.codestream.declaring import (
    TILED,
    codestream_fault,
    field_fault,
)
from gmljp2_reference.codestream.markers import (
    Marker,
)
from gmljp2_reference.codestream.parameters import Coding
from gmljp2_reference.codestream.segment_writer import packet_length

_TLM = replace(TILED, tlm=True)
_TLM_WITH_TILES = replace(TILED, tlm=True, tile_parts=2)
_PLM = Coding(plm=True)
_PLT = Coding(plt=True)
_PPM = Coding(packed_headers="PPM")
_PPT = Coding(packed_headers="PPT")


def _trade_a_byte(lengths: bytearray, first: int) -> None:
    """Move one unit between the low bytes of two packet lengths, so that their sum stays the same."""
    lows = [index for index in range(first, len(lengths)) if lengths[index] < 0x80]
    giver, taker = next((a, b) for a in lows for b in lows if a != b and lengths[a] and lengths[b] < 0x7F)
    lengths[giver] -= 1
    lengths[taker] += 1


@codestream_fault("jp2/tlm/length-differs", _TLM, fails={"J2K-A.7.1"})
def tlm_length_differs(stream: CodestreamDraft) -> None:
    """The last Ptlm is off by one."""
    stream.first(Marker.TLM).data[-1] ^= 1


@codestream_fault("jp2/tlm/entry-missing", _TLM, fails={"J2K-A.7.1"})
def tlm_entry_missing(stream: CodestreamDraft) -> None:
    """TLM leaves out the last tile-part."""
    del stream.first(Marker.TLM).data[-2:]


@codestream_fault("jp2/tlm/entry-spare", _TLM, fails={"J2K-A.7.1"})
def tlm_entry_spare(stream: CodestreamDraft) -> None:
    """TLM lists a tile-part that is not there."""
    stream.first(Marker.TLM).data.extend((0, 14))


@codestream_fault("jp2/tlm/half-an-entry", _TLM, fails={"J2K-A.7.1"})
def tlm_half_an_entry(stream: CodestreamDraft) -> None:
    """TLM ends inside an entry."""
    stream.first(Marker.TLM).data.pop()


field_fault(
    "jp2/tlm/tile-differs",
    "The first Ttlm names the second tile.",
    (Marker.TLM, 2, "B"),
    1,
    coding=_TLM_WITH_TILES,
    fails={"J2K-A.7.1"},
)
field_fault(
    "jp2/tlm/sizes-reserved",
    "Stlm gives Ttlm a reserved size.",
    (Marker.TLM, 1, "B"),
    0x30,
    coding=_TLM,
    fails={"J2K-A.7.1"},
)


@codestream_fault("jp2/tlm/implied-order-not-kept", _TLM, fails={"J2K-A.7.1"})
def tlm_implied_order_not_kept(stream: CodestreamDraft) -> None:
    """TLM has no tile numbers, and the tiles are not in order."""
    stream.parts[:2] = stream.parts[1::-1]
    entries = stream.first(Marker.TLM).data
    entries[2:6] = entries[4:6] + entries[2:4]


@codestream_fault("jp2/tlm/index-repeated", replace(_TLM, segment_bytes=2), fails={"J2K-A.7.1"})
def tlm_index_repeated(stream: CodestreamDraft) -> None:
    """Two TLM segments have the same Ztlm."""
    stream.all(Marker.TLM)[1].data[0] = 0


@codestream_fault("jp2/tlm/segments-exchanged", replace(_TLM, segment_bytes=2))
def tlm_segments_exchanged(stream: CodestreamDraft) -> None:
    """The first TLM segment stands last; Ztlm gives the order."""
    stream.main.append(stream.remove(stream.first(Marker.TLM)))


@codestream_fault("jp2/plm/sum-differs", _PLM, fails={"J2K-A.7.2"}, deep=False)
def plm_sum_differs(stream: CodestreamDraft) -> None:
    """The last packet length in PLM is off by one."""
    stream.first(Marker.PLM).data[-1] ^= 1


@codestream_fault("jp2/plm/lengths-traded", _PLM, fails={"J2K-A.7.2"})
def plm_lengths_traded(stream: CodestreamDraft) -> None:
    """Two packet lengths in PLM are off by one, and their sum is right."""
    _trade_a_byte(stream.first(Marker.PLM).data, 2)


@codestream_fault("jp2/plm/count-past-the-end", _PLM, fails={"J2K-A.7.2"})
def plm_count_past_the_end(stream: CodestreamDraft) -> None:
    """Nplm counts a byte that PLM does not hold."""
    stream.first(Marker.PLM).data[1] += 1


@codestream_fault("jp2/plm/tile-part-spare", _PLM, fails={"J2K-A.7.2"})
def plm_tile_part_spare(stream: CodestreamDraft) -> None:
    """PLM describes a tile-part that is not there."""
    stream.first(Marker.PLM).data.extend((1, 1))


@codestream_fault("jp2/plt/sum-differs", _PLT, fails={"J2K-A.7.3"}, deep=False)
def plt_sum_differs(stream: CodestreamDraft) -> None:
    """The last packet length in PLT is off by one."""
    stream.first(Marker.PLT).data[-1] ^= 1


@codestream_fault("jp2/plt/lengths-traded", _PLT, fails={"J2K-A.7.3"})
def plt_lengths_traded(stream: CodestreamDraft) -> None:
    """Two packet lengths in PLT are off by one, and their sum is right."""
    _trade_a_byte(stream.first(Marker.PLT).data, 1)


@codestream_fault("jp2/plt/packet-spare", _PLT, fails={"J2K-A.7.3"})
def plt_packet_spare(stream: CodestreamDraft) -> None:
    """PLT lists a further packet of no bytes."""
    stream.first(Marker.PLT).data.append(0)


@codestream_fault("jp2/plt/sop-not-counted", replace(_PLT, sop=True), warns={"J2K-A.7.3"})
def plt_sop_not_counted(stream: CodestreamDraft) -> None:
    """The lengths in PLT leave out each packet's SOP."""
    packets = re.split(rb"\xff\x91\x00\x04..", stream.parts[0].data, flags=re.DOTALL)[1:]
    stream.first(Marker.PLT).data[1:] = b"".join(packet_length(len(packet)) for packet in packets)


@codestream_fault("jp2/plt/listed-in-first-tile-part", replace(_PLT, tile_parts=3))
def plt_listed_in_first_tile_part(stream: CodestreamDraft) -> None:
    """The first tile-part's PLT lists the packets of the later ones too."""
    first, *later = stream.all(Marker.PLT)
    for segment in later:
        first.data.extend(stream.remove(segment).data[1:])


@codestream_fault("jp2/plt/length-unfinished", _PLT, fails={"J2K-A.7.3"})
def plt_length_unfinished(stream: CodestreamDraft) -> None:
    """The last byte of PLT promises another."""
    stream.first(Marker.PLT).data[-1] |= 0x80


@codestream_fault("jp2/plt/index-repeated", replace(_PLT, segment_bytes=1), fails={"J2K-A.7.3"})
def plt_index_repeated(stream: CodestreamDraft) -> None:
    """Two PLT segments of one header have the same Zplt."""
    stream.all(Marker.PLT)[1].data[0] = 0


@codestream_fault("jp2/plt/in-some-tiles-only", replace(TILED, plt=True))
def plt_in_some_tiles_only(stream: CodestreamDraft) -> None:
    """The first tile has no PLT, and the others do."""
    stream.remove(stream.first(Marker.PLT))


@codestream_fault("jp2/ppm/with-ppt", _PPM, fails={"J2K-A.7.4"})
def ppm_with_ppt(stream: CodestreamDraft) -> None:
    """A tile-part has PPT although the main header has PPM."""
    stream.parts[0].header.insert(0, SegmentDraft.of(Marker.PPT, 0, 0))


@codestream_fault("jp2/ppm/count-past-the-end", _PPM, fails={"J2K-A.7.4"})
def ppm_count_past_the_end(stream: CodestreamDraft) -> None:
    """Nppm counts a byte that PPM does not hold."""
    stream.first(Marker.PPM).data.pop()


@codestream_fault("jp2/ppm/tile-part-missing", replace(_PPM, tile_parts=4), fails={"J2K-A.7.4"})
def ppm_tile_part_missing(stream: CodestreamDraft) -> None:
    """PPM has no entry for the last tile-part, which is empty."""
    del stream.first(Marker.PPM).data[-4:]


@codestream_fault("jp2/ppm/header-spare", _PPM, fails={"J2K-A.7.4"})
def ppm_header_spare(stream: CodestreamDraft) -> None:
    """PPM holds a packet header after the tile's last."""
    ppm = stream.first(Marker.PPM)
    ppm.data.append(0)
    ppm.patch(1, "I", len(ppm.data) - 5)


@codestream_fault("jp2/ppm/header-in-other-tile-part", replace(_PPM, tile_parts=3), fails={"J2K-A.7.4"})
def ppm_header_in_other_tile_part(stream: CodestreamDraft) -> None:
    """A packet lies in the tile-part before the one that Nppm puts its header in."""
    stream.parts[0].data += stream.parts[1].data
    stream.parts[1].data.clear()


@codestream_fault("jp2/ppm/index-repeated", replace(_PPM, segment_bytes=1), fails={"J2K-A.7.4"})
def ppm_index_repeated(stream: CodestreamDraft) -> None:
    """Two PPM segments have the same Zppm."""
    stream.all(Marker.PPM)[1].data[0] = 0


@codestream_fault("jp2/ppt/empty", _PPT, fails={"J2K-A.7.5"})
def ppt_empty(stream: CodestreamDraft) -> None:
    """A further PPT segment holds nothing but its index."""
    stream.parts[0].header.insert(1, SegmentDraft.of(Marker.PPT, 1))


@codestream_fault("jp2/ppt/header-spare", _PPT, fails={"J2K-A.7.5"})
def ppt_header_spare(stream: CodestreamDraft) -> None:
    """PPT holds a packet header after the tile's last."""
    stream.first(Marker.PPT).data.append(0)


@codestream_fault("jp2/ppt/header-missing", replace(_PPT, segment_bytes=1), fails={"J2K-A.7.5"})
def ppt_header_missing(stream: CodestreamDraft) -> None:
    """PPT lacks the header of the tile's last packet."""
    stream.remove(stream.all(Marker.PPT)[-1])


@codestream_fault("jp2/ppt/index-repeated", replace(_PPT, segment_bytes=1), fails={"J2K-A.7.5"})
def ppt_index_repeated(stream: CodestreamDraft) -> None:
    """Two PPT segments of one header have the same Zppt."""
    stream.all(Marker.PPT)[1].data[0] = 0


@codestream_fault("jp2/ppt/index-restarts", replace(_PPT, tile_parts=3))
def ppt_index_restarts(stream: CodestreamDraft) -> None:
    """Zppt starts again at 0 in each tile-part header."""
    for segment in stream.all(Marker.PPT):
        segment.data[0] = 0
