"""TLM, PLM, PLT, PPM and PPT (A.7)."""

import re

from gmljp2_generators.builders.codestream_draft import SegmentDraft
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.codestream import editing as edit
from gmljp2_generators.faults.codestream.families import GREY
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.parameters import Coding
from gmljp2_reference.codestream.segment_writer import packet_length

_TLM = GREY.where(coding=Coding(tile_size=(16, 16), tlm=True))
_PLM = GREY.where(coding=Coding(plm=True))
_PLT = GREY.where(coding=Coding(plt=True))
_PPM = GREY.where(coding=Coding(packed_headers="PPM"))
_PPT = GREY.where(coding=Coding(packed_headers="PPT"))


def _trade_a_byte(lengths: bytearray, first: int) -> None:
    """Move one unit between the low bytes of two packet lengths, so that their sum stays the same."""
    lows = [index for index in range(first, len(lengths)) if lengths[index] < 0x80]
    giver, taker = next((a, b) for a in lows for b in lows if a != b and lengths[a] and lengths[b] < 0x7F)
    lengths[giver] -= 1
    lengths[taker] += 1


for _name, _description, _change in (
    ("length-differs", "The last Ptlm is off by one.", edit.in_byte(Marker.TLM, -1, lambda byte: byte ^ 1)),
    ("entry-missing", "TLM leaves out the last tile-part.", edit.cut_at(Marker.TLM, -2)),
    ("entry-spare", "TLM lists a tile-part that is not there.", edit.lengthened(Marker.TLM, 0, 14)),
    ("half-an-entry", "TLM ends inside an entry.", edit.cut_at(Marker.TLM, -1)),
    ("sizes-reserved", "Stlm gives Ttlm a reserved size.", edit.patched(Marker.TLM, 1, "B", 0x30)),
):
    _TLM.fault(f"jp2/tlm/{_name}", _description, _change, fails={"J2K-A.7.1"})
GREY.fault(
    "jp2/tlm/tile-differs",
    "The first Ttlm names the second tile.",
    edit.patched(Marker.TLM, 2, "B", 1),
    fails={"J2K-A.7.1"},
    coding=Coding(tile_size=(16, 16), tlm=True, tile_parts=2),
)


@_TLM.fault("jp2/tlm/implied-order-not-kept", fails={"J2K-A.7.1"})
def tlm_implied_order_not_kept(draft: Draft) -> None:
    """TLM has no tile numbers, and the tiles are not in order."""
    draft.codestream.parts[:2] = draft.codestream.parts[1::-1]
    entries = draft.codestream.first(Marker.TLM).data
    entries[2:6] = entries[4:6] + entries[2:4]


GREY.fault(
    "jp2/tlm/index-repeated",
    "Two TLM segments have the same Ztlm.",
    edit.index_repeated(Marker.TLM),
    fails={"J2K-A.7.1"},
    coding=Coding(tile_size=(16, 16), tlm=True, segment_bytes=2),
)
GREY.fault(
    "jp2/tlm/segments-exchanged",
    "The first TLM segment stands last; Ztlm gives the order.",
    edit.moved_to_main(Marker.TLM),
    coding=Coding(tile_size=(16, 16), tlm=True, segment_bytes=2),
)

_PLM.fault(
    "jp2/plm/sum-differs",
    "The last packet length in PLM is off by one.",
    edit.in_byte(Marker.PLM, -1, lambda byte: byte ^ 1),
    fails={"J2K-A.7.2"},
    options={},
)


@_PLM.fault("jp2/plm/lengths-traded", fails={"J2K-A.7.2"})
def plm_lengths_traded(draft: Draft) -> None:
    """Two packet lengths in PLM are off by one, and their sum is right."""
    _trade_a_byte(draft.codestream.first(Marker.PLM).data, 2)


_PLM.fault(
    "jp2/plm/count-past-the-end",
    "Nplm counts a byte that PLM does not hold.",
    edit.in_byte(Marker.PLM, 1, lambda byte: byte + 1),
    fails={"J2K-A.7.2"},
)
_PLM.fault(
    "jp2/plm/tile-part-spare",
    "PLM describes a tile-part that is not there.",
    edit.lengthened(Marker.PLM, 1, 1),
    fails={"J2K-A.7.2"},
)

_PLT.fault(
    "jp2/plt/sum-differs",
    "The last packet length in PLT is off by one.",
    edit.in_byte(Marker.PLT, -1, lambda byte: byte ^ 1),
    fails={"J2K-A.7.3"},
    options={},
)


@_PLT.fault("jp2/plt/lengths-traded", fails={"J2K-A.7.3"})
def plt_lengths_traded(draft: Draft) -> None:
    """Two packet lengths in PLT are off by one, and their sum is right."""
    _trade_a_byte(draft.codestream.first(Marker.PLT).data, 1)


_PLT.fault(
    "jp2/plt/packet-spare",
    "PLT lists a further packet of no bytes.",
    edit.lengthened(Marker.PLT, 0),
    fails={"J2K-A.7.3"},
)


@GREY.fault("jp2/plt/sop-not-counted", warns={"J2K-A.7.3"}, coding=Coding(plt=True, sop=True))
def plt_sop_not_counted(draft: Draft) -> None:
    """The lengths in PLT leave out each packet's SOP."""
    packets = re.split(rb"\xff\x91\x00\x04..", draft.codestream.parts[0].data, flags=re.DOTALL)[1:]
    draft.codestream.first(Marker.PLT).data[1:] = b"".join(packet_length(len(packet)) for packet in packets)


@GREY.fault("jp2/plt/listed-in-first-tile-part", coding=Coding(plt=True, tile_parts=3))
def plt_listed_in_first_tile_part(draft: Draft) -> None:
    """The first tile-part's PLT lists the packets of the later ones too."""
    first, *later = draft.codestream.all(Marker.PLT)
    for segment in later:
        first.data.extend(draft.codestream.remove(segment).data[1:])


_PLT.fault(
    "jp2/plt/length-unfinished",
    "The last byte of PLT promises another.",
    edit.in_byte(Marker.PLT, -1, lambda byte: byte | 0x80),
    fails={"J2K-A.7.3"},
)
GREY.fault(
    "jp2/plt/index-repeated",
    "Two PLT segments of one header have the same Zplt.",
    edit.index_repeated(Marker.PLT),
    fails={"J2K-A.7.3"},
    coding=Coding(plt=True, segment_bytes=1),
)
GREY.fault(
    "jp2/plt/in-some-tiles-only",
    "The first tile has no PLT, and the others do.",
    edit.removed(Marker.PLT),
    coding=Coding(tile_size=(16, 16), plt=True),
)


@_PPM.fault("jp2/ppm/with-ppt", fails={"J2K-A.7.4"})
def ppm_with_ppt(draft: Draft) -> None:
    """A tile-part has PPT although the main header has PPM."""
    draft.codestream.parts[0].header.insert(0, SegmentDraft.of(Marker.PPT, 0, 0))


_PPM.fault(
    "jp2/ppm/count-past-the-end",
    "Nppm counts a byte that PPM does not hold.",
    edit.cut_at(Marker.PPM, -1),
    fails={"J2K-A.7.4"},
)
GREY.fault(
    "jp2/ppm/tile-part-missing",
    "PPM has no entry for the last tile-part, which is empty.",
    edit.cut_at(Marker.PPM, -4),
    fails={"J2K-A.7.4"},
    coding=Coding(packed_headers="PPM", tile_parts=4),
)


@_PPM.fault("jp2/ppm/header-spare", fails={"J2K-A.7.4"})
def ppm_header_spare(draft: Draft) -> None:
    """PPM holds a packet header after the tile's last."""
    ppm = draft.codestream.first(Marker.PPM)
    ppm.data.append(0)
    ppm.patch(1, "I", len(ppm.data) - 5)


@GREY.fault(
    "jp2/ppm/header-in-other-tile-part",
    fails={"J2K-A.7.4"},
    coding=Coding(packed_headers="PPM", tile_parts=3),
)
def ppm_header_in_other_tile_part(draft: Draft) -> None:
    """A packet lies in the tile-part before the one that Nppm puts its header in."""
    draft.codestream.parts[0].data += draft.codestream.parts[1].data
    draft.codestream.parts[1].data.clear()


GREY.fault(
    "jp2/ppm/index-repeated",
    "Two PPM segments have the same Zppm.",
    edit.index_repeated(Marker.PPM),
    fails={"J2K-A.7.4"},
    coding=Coding(packed_headers="PPM", segment_bytes=1),
)


@_PPT.fault("jp2/ppt/empty", fails={"J2K-A.7.5"})
def ppt_empty(draft: Draft) -> None:
    """A further PPT segment holds nothing but its index."""
    draft.codestream.parts[0].header.insert(1, SegmentDraft.of(Marker.PPT, 1))


_PPT.fault(
    "jp2/ppt/header-spare",
    "PPT holds a packet header after the tile's last.",
    edit.lengthened(Marker.PPT, 0),
    fails={"J2K-A.7.5"},
)


@GREY.fault(
    "jp2/ppt/header-missing", fails={"J2K-A.7.5"}, coding=Coding(packed_headers="PPT", segment_bytes=1)
)
def ppt_header_missing(draft: Draft) -> None:
    """PPT lacks the header of the tile's last packet."""
    draft.codestream.remove(draft.codestream.all(Marker.PPT)[-1])


GREY.fault(
    "jp2/ppt/index-repeated",
    "Two PPT segments of one header have the same Zppt.",
    edit.index_repeated(Marker.PPT),
    fails={"J2K-A.7.5"},
    coding=Coding(packed_headers="PPT", segment_bytes=1),
)


@GREY.fault("jp2/ppt/index-restarts", coding=Coding(packed_headers="PPT", tile_parts=3))
def ppt_index_restarts(draft: Draft) -> None:
    """Zppt starts again at 0 in each tile-part header."""
    for segment in draft.codestream.all(Marker.PPT):
        segment.data[0] = 0
