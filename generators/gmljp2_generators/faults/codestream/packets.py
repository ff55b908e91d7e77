"""SOP, EPH, packets and code-blocks (A.8, B.10, Annex D), which only the packet walk can see."""

from dataclasses import replace

from gmljp2_generators.builders.codestream_draft import CodestreamDraft
from gmljp2_generators.faults.codestream import declaring as at
from gmljp2_generators.faults.codestream.declaring import (
    IN_PARTS,
    codestream_fault,
    field_fault,
)
from gmljp2_reference.codestream.markers import (
    Marker,
)
from gmljp2_reference.codestream.parameters import BlockStyle, Coding

_SOP = Coding(sop=True)
_EPH = Coding(eph=True)
_ONE_BLOCK = Coding(levels=0)
_SEGMENTED = Coding(levels=0, block_style=BlockStyle.SEGMENTATION)
field_fault(
    "jp2/sop/not-signalled",
    "The packets have SOP, and Scod does not allow it.",
    (Marker.COD, at.SCOD, "B"),
    0,
    coding=_SOP,
    fails={"J2K-A.8.1"},
)


@codestream_fault("jp2/sop/misnumbered", _SOP, fails={"J2K-A.8.1"})
def sop_misnumbered(stream: CodestreamDraft) -> None:
    """The first packet's Nsop is 7."""
    stream.parts[0].data[5] = 7


@codestream_fault("jp2/sop/restarts-in-tile-part", replace(_SOP, tile_parts=3), fails={"J2K-A.8.1"})
def sop_restarts_in_tile_part(stream: CodestreamDraft) -> None:
    """Nsop starts again at 0 in a tile's second tile-part."""
    stream.parts[1].data[5] = 0


@codestream_fault("jp2/sop/length", _SOP, fails={"J2K-A.8.1"})
def sop_length(stream: CodestreamDraft) -> None:
    """Lsop is 5."""
    stream.parts[0].data[3] = 5


@codestream_fault("jp2/sop/on-some-packets-only", _SOP)
def sop_on_some_packets_only(stream: CodestreamDraft) -> None:
    """SOP is allowed, and the first packet goes without."""
    del stream.parts[0].data[:6]


field_fault(
    "jp2/eph/not-signalled",
    "The packets have EPH, and Scod does not signal it.",
    (Marker.COD, at.SCOD, "B"),
    0,
    coding=_EPH,
    fails={"J2K-A.8.2"},
)


@codestream_fault("jp2/eph/missing-once", _EPH, fails={"J2K-A.8.2"})
def eph_missing_once(stream: CodestreamDraft) -> None:
    """EPH is signalled, and the first packet has none."""
    stream.parts[0].data = stream.parts[0].data.replace(Marker.EPH.code, b"", 1)


field_fault(
    "jp2/eph/missing-in-packed-headers",
    "EPH is signalled, and the headers in PPT have none.",
    (Marker.COD, at.SCOD, "B"),
    4,
    coding=Coding(packed_headers="PPT"),
    fails={"J2K-A.8.2"},
)


@codestream_fault("jp2/packets/data-left-over", fails={"J2K-B.10"})
def packets_data_left_over(stream: CodestreamDraft) -> None:
    """Five bytes follow a tile's last packet."""
    stream.parts[0].data.extend(bytes(5))


@codestream_fault("jp2/packets/body-cut", fails={"J2K-B.10"})
def packets_body_cut(stream: CodestreamDraft) -> None:
    """The last packet lacks its last byte."""
    stream.parts[0].data.pop()


@codestream_fault("jp2/packets/header-cut", fails={"J2K-B.10"})
def packets_header_cut(stream: CodestreamDraft) -> None:
    """The tile's data ends inside the first packet header."""
    del stream.parts[0].data[1:]


@codestream_fault("jp2/packets/across-tile-parts", IN_PARTS, fails={"J2K-B.10"})
def packets_across_tile_parts(stream: CodestreamDraft) -> None:
    """A packet's last byte lies in the next tile-part."""
    stream.parts[1].data.insert(0, stream.parts[0].data.pop())


@codestream_fault("jp2/packets/bit-not-stuffed", fails={"J2K-B.10"})
def packets_bit_not_stuffed(stream: CodestreamDraft) -> None:
    """In a packet header, a byte with its high bit set follows 0xFF."""
    stream.parts[0].data[:2] = b"\xff\x80"


@codestream_fault("jp2/packets/too-many-zero-planes", fails={"J2K-B.10"})
def packets_too_many_zero_planes(stream: CodestreamDraft) -> None:
    """A code-block has more zero bit-planes than its sub-band has planes."""
    stream.parts[0].data[:4] = b"\xc0\0\0\0"


@codestream_fault("jp2/packets/length-field-endless", fails={"J2K-B.10"})
def packets_length_field_endless(stream: CodestreamDraft) -> None:
    """The field for a code-block's length grows beyond any size."""
    stream.parts[0].data[:20] = b"\xff\x7f" * 10


field_fault(
    "jp2/packets/layer-not-signalled",
    "The data has two layers, and COD says one.",
    (Marker.COD, at.LAYERS, "H"),
    1,
    coding=Coding(layers=2),
    fails={"J2K-B.10"},
)
field_fault(
    "jp2/packets/last-layer-absent",
    "COD says two layers, and the data ends after the first.",
    (Marker.COD, at.LAYERS, "H"),
    2,
    warns={"J2K-B.10"},
)


@codestream_fault("jp2/code-blocks/data-corrupt", _SEGMENTED, fails={"J2K-D"})
def code_blocks_data_corrupt(stream: CodestreamDraft) -> None:
    """Bytes of a code-block are changed, which its segmentation symbols reveal."""
    data = stream.parts[0].data
    data[8:24] = (byte & 0x7F ^ 0x55 for byte in data[8:24])


field_fault(
    "jp2/code-blocks/segmentation-symbols-absent",
    "COD signals segmentation symbols, and the code-blocks have none.",
    (Marker.COD, at.BLOCK_STYLE, "B"),
    BlockStyle.SEGMENTATION,
    fails={"J2K-D"},
)


@codestream_fault("jp2/code-blocks/marker-in-data", _ONE_BLOCK, fails={"J2K-D"})
def code_blocks_marker_in_data(stream: CodestreamDraft) -> None:
    """A code-block's bytes hold 0xFFA0, which no coder can produce."""
    stream.parts[0].data[-4:-2] = b"\xff\xa0"


@codestream_fault("jp2/code-blocks/more-passes-than-planes", fails={"J2K-D"})
def code_blocks_more_passes_than_planes(stream: CodestreamDraft) -> None:
    """QCD has one guard bit too few for the passes in the packets."""
    stream.first(Marker.QCD).data[0] -= 1 << 5
