"""SIZ, CRG and COM (A.5, A.9)."""

from gmljp2_generators.builders.codestream_draft import CodestreamDraft, SegmentDraft
from gmljp2_generators.faults.codestream import declaring as at
from gmljp2_generators.faults.codestream.declaring import PLAIN, claim_fault, codestream_fault, field_fault
from gmljp2_reference.codestream.markers import HIGH_THROUGHPUT_FLAG, PART_2_FLAG, Marker
from gmljp2_reference.codestream.parameters import Coding


@codestream_fault("jp2/siz/missing", fails={"J2K-A.5.1"})
def siz_missing(stream: CodestreamDraft) -> None:
    """The main header has no SIZ."""
    stream.remove(stream.first(Marker.SIZ))


@codestream_fault("jp2/siz/length", fails={"J2K-A.5.1"})
def siz_length(stream: CodestreamDraft) -> None:
    """SIZ is one component longer than Csiz says."""
    stream.first(Marker.SIZ).data.extend((7, 1, 1))


@codestream_fault("jp2/siz/no-components", fails={"J2K-A.5.1"})
def siz_no_components(stream: CodestreamDraft) -> None:
    """Csiz is 0."""
    stream.first(Marker.SIZ).data[at.CSIZ :] = bytes(2)


field_fault(
    "jp2/siz/rsiz-reserved",
    "Rsiz has a value that no edition defines.",
    (Marker.SIZ, at.RSIZ, "H"),
    0x0050,
    fails={"J2K-A.5.1"},
)
field_fault("jp2/siz/no-width", "Xsiz is 0.", (Marker.SIZ, at.XSIZ, "I"), 0, fails={"J2K-A.5.1"})
field_fault("jp2/siz/no-tile-height", "YTsiz is 0.", (Marker.SIZ, at.YTSIZ, "I"), 0, fails={"J2K-A.5.1"})
field_fault(
    "jp2/siz/tiles-start-inside-the-image",
    "XTOsiz is greater than XOsiz.",
    (Marker.SIZ, at.XTOSIZ, "I"),
    1,
    fails={"J2K-A.5.1"},
)
field_fault(
    "jp2/siz/first-tile-outside-the-image",
    "The first tile ends where the image begins.",
    (Marker.SIZ, at.XTSIZ, "I"),
    8,
    coding=Coding(image_offset=(8, 8)),
    fails={"J2K-A.5.1"},
)
field_fault(
    "jp2/siz/too-many-tiles",
    "Tiles of one sample make more than the 65535 that Isot can count.",
    (Marker.SIZ, at.XTSIZ, "II"),
    1,
    1,
    fails={"J2K-A.5.1"},
    width=300,
    height=220,
    images=1,
)
field_fault(
    "jp2/siz/depth-over-38",
    "A component has 39 bits.",
    (Marker.SIZ, at.SSIZ, "B"),
    38,
    fails={"J2K-A.5.1"},
)
field_fault("jp2/siz/subsampling-zero", "XRsiz is 0.", (Marker.SIZ, at.SSIZ + 1, "B"), 0, fails={"J2K-A.5.1"})

_BEYOND_PART_1 = {f"J2K-{clause}" for clause in ("A.5.1", "A.6.1", "A.6.4", "A.10")}
claim_fault(
    "jp2/siz/part-2",
    "Rsiz announces a Part 2 codestream, which is named but not judged.",
    PLAIN,
    PART_2_FLAG,
    unchecked=_BEYOND_PART_1,
    misleading=True,
    deep=False,
)


@codestream_fault("jp2/siz/high-throughput", unchecked=_BEYOND_PART_1, misleading=True, deep=False)
def siz_high_throughput(stream: CodestreamDraft) -> None:
    """Rsiz, CAP and the code-block style announce HTJ2K, which is named but not judged."""
    stream.first(Marker.SIZ).patch(at.RSIZ, "H", HIGH_THROUGHPUT_FLAG)
    stream.main.insert(2, SegmentDraft.of(Marker.CAP, 0, 2, 0, 0, 0, 3))
    stream.first(Marker.COD).patch(at.BLOCK_STYLE, "B", 0x40)


@codestream_fault("jp2/crg/length", Coding(registration=((0, 0),)), fails={"J2K-A.9.1"})
def crg_length(stream: CodestreamDraft) -> None:
    """CRG has offsets for one component too many."""
    stream.first(Marker.CRG).data.extend(bytes(4))


@codestream_fault("jp2/com/empty", Coding(comments=("comment",)), fails={"J2K-A.9.2"})
def com_empty(stream: CodestreamDraft) -> None:
    """A comment has no bytes, as GDAL writes when it is told to leave the comment out."""
    del stream.first(Marker.COM).data[2:]


field_fault(
    "jp2/com/registration-reserved",
    "Rcom is 2.",
    (Marker.COM, 0, "H"),
    2,
    coding=Coding(comments=("comment",)),
    fails={"J2K-A.9.2"},
)
