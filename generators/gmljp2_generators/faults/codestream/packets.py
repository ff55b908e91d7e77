"""SOP, EPH, packets and code-blocks (A.8, B.10, Annex D), which only the packet walk can see."""

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.codestream import editing as edit
from gmljp2_generators.faults.codestream import fields as at
from gmljp2_generators.faults.codestream.families import GREY, IN_PARTS
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.parameters import BlockStyle, Coding

_SOP = GREY.where(coding=Coding(sop=True))
_EPH = GREY.where(coding=Coding(eph=True))
_SOP.fault(
    "jp2/sop/not-signalled",
    "The packets have SOP, and Scod does not allow it.",
    edit.patched(Marker.COD, at.SCOD, "B", 0),
    fails={"J2K-A.8.1"},
)


@_SOP.fault("jp2/sop/misnumbered", fails={"J2K-A.8.1"})
def sop_misnumbered(draft: Draft) -> None:
    """The first packet's Nsop is 7."""
    draft.codestream.parts[0].data[5] = 7


@GREY.fault("jp2/sop/restarts-in-tile-part", fails={"J2K-A.8.1"}, coding=Coding(sop=True, tile_parts=3))
def sop_restarts_in_tile_part(draft: Draft) -> None:
    """Nsop starts again at 0 in a tile's second tile-part."""
    draft.codestream.parts[1].data[5] = 0


@_SOP.fault("jp2/sop/length", fails={"J2K-A.8.1"})
def sop_length(draft: Draft) -> None:
    """Lsop is 5."""
    draft.codestream.parts[0].data[3] = 5


@_SOP.fault("jp2/sop/on-some-packets-only")
def sop_on_some_packets_only(draft: Draft) -> None:
    """SOP is allowed, and the first packet goes without."""
    del draft.codestream.parts[0].data[:6]


_EPH.fault(
    "jp2/eph/not-signalled",
    "The packets have EPH, and Scod does not signal it.",
    edit.patched(Marker.COD, at.SCOD, "B", 0),
    fails={"J2K-A.8.2"},
)


@_EPH.fault("jp2/eph/missing-once", fails={"J2K-A.8.2"})
def eph_missing_once(draft: Draft) -> None:
    """EPH is signalled, and the first packet has none."""
    draft.codestream.parts[0].data = draft.codestream.parts[0].data.replace(Marker.EPH.code, b"", 1)


GREY.fault(
    "jp2/eph/missing-in-packed-headers",
    "EPH is signalled, and the headers in PPT have none.",
    edit.patched(Marker.COD, at.SCOD, "B", 4),
    fails={"J2K-A.8.2"},
    coding=Coding(packed_headers="PPT"),
)


@GREY.fault("jp2/packets/data-left-over", fails={"J2K-B.10"})
def packets_data_left_over(draft: Draft) -> None:
    """Five bytes follow a tile's last packet."""
    draft.codestream.parts[0].data.extend(bytes(5))


@GREY.fault("jp2/packets/body-cut", fails={"J2K-B.10"})
def packets_body_cut(draft: Draft) -> None:
    """The last packet lacks its last byte."""
    draft.codestream.parts[0].data.pop()


@GREY.fault("jp2/packets/header-cut", fails={"J2K-B.10"})
def packets_header_cut(draft: Draft) -> None:
    """The tile's data ends inside the first packet header."""
    del draft.codestream.parts[0].data[1:]


@IN_PARTS.fault("jp2/packets/across-tile-parts", fails={"J2K-B.10"})
def packets_across_tile_parts(draft: Draft) -> None:
    """A packet's last byte lies in the next tile-part."""
    draft.codestream.parts[1].data.insert(0, draft.codestream.parts[0].data.pop())


@GREY.fault("jp2/packets/bit-not-stuffed", fails={"J2K-B.10"})
def packets_bit_not_stuffed(draft: Draft) -> None:
    """In a packet header, a byte with its high bit set follows 0xFF."""
    draft.codestream.parts[0].data[:2] = b"\xff\x80"


@GREY.fault("jp2/packets/too-many-zero-planes", fails={"J2K-B.10"})
def packets_too_many_zero_planes(draft: Draft) -> None:
    """A code-block has more zero bit-planes than its sub-band has planes."""
    draft.codestream.parts[0].data[:4] = b"\xc0\0\0\0"


@GREY.fault("jp2/packets/length-field-endless", fails={"J2K-B.10"})
def packets_length_field_endless(draft: Draft) -> None:
    """The field for a code-block's length grows beyond any size."""
    draft.codestream.parts[0].data[:20] = b"\xff\x7f" * 10


GREY.fault(
    "jp2/packets/layer-not-signalled",
    "The data has two layers, and COD says one.",
    edit.patched(Marker.COD, at.LAYERS, "H", 1),
    fails={"J2K-B.10"},
    coding=Coding(layers=2),
)
GREY.fault(
    "jp2/packets/last-layer-absent",
    "COD says two layers, and the data ends after the first.",
    edit.patched(Marker.COD, at.LAYERS, "H", 2),
    warns={"J2K-B.10"},
)


@GREY.fault(
    "jp2/code-blocks/data-corrupt",
    fails={"J2K-D"},
    coding=Coding(levels=0, block_style=BlockStyle.SEGMENTATION),
)
def code_blocks_data_corrupt(draft: Draft) -> None:
    """Bytes of a code-block are changed, which its segmentation symbols reveal."""
    data = draft.codestream.parts[0].data
    data[8:24] = (byte & 0x7F ^ 0x55 for byte in data[8:24])


GREY.fault(
    "jp2/code-blocks/segmentation-symbols-absent",
    "COD signals segmentation symbols, and the code-blocks have none.",
    edit.patched(Marker.COD, at.BLOCK_STYLE, "B", BlockStyle.SEGMENTATION),
    fails={"J2K-D"},
)


@GREY.fault("jp2/code-blocks/marker-in-data", fails={"J2K-D"}, coding=Coding(levels=0))
def code_blocks_marker_in_data(draft: Draft) -> None:
    """A code-block's bytes hold 0xFFA0, which no coder can produce."""
    draft.codestream.parts[0].data[-4:-2] = b"\xff\xa0"


GREY.fault(
    "jp2/code-blocks/more-passes-than-planes",
    "QCD has one guard bit too few for the passes in the packets.",
    edit.in_byte(Marker.QCD, 0, lambda byte: byte - (1 << 5)),
    fails={"J2K-D"},
)
