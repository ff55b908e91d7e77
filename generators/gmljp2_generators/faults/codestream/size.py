"""SIZ, CRG and COM (A.5, A.9)."""

from gmljp2_generators.builders.codestream_draft import SegmentDraft
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.codestream import editing as edit
from gmljp2_generators.faults.codestream import fields as at
from gmljp2_generators.faults.codestream.families import GREY
from gmljp2_reference.codestream.markers import HIGH_THROUGHPUT_FLAG, PART_2_FLAG, Marker
from gmljp2_reference.codestream.parameters import Coding

for _name, _description, _change in (
    ("missing", "The main header has no SIZ.", edit.removed(Marker.SIZ)),
    ("length", "SIZ is one component longer than Csiz says.", edit.lengthened(Marker.SIZ, 7, 1, 1)),
    (
        "rsiz-reserved",
        "Rsiz has a value that no edition defines.",
        edit.patched(Marker.SIZ, at.RSIZ, "H", 0x0050),
    ),
    ("no-width", "Xsiz is 0.", edit.patched(Marker.SIZ, at.XSIZ, "I", 0)),
    ("no-tile-height", "YTsiz is 0.", edit.patched(Marker.SIZ, at.YTSIZ, "I", 0)),
    (
        "tiles-start-inside-the-image",
        "XTOsiz is greater than XOsiz.",
        edit.patched(Marker.SIZ, at.XTOSIZ, "I", 1),
    ),
    ("depth-over-38", "A component has 39 bits.", edit.patched(Marker.SIZ, at.SSIZ, "B", 38)),
    ("subsampling-zero", "XRsiz is 0.", edit.patched(Marker.SIZ, at.SSIZ + 1, "B", 0)),
):
    GREY.fault(f"jp2/siz/{_name}", _description, _change, fails={"J2K-A.5.1"})


@GREY.fault("jp2/siz/no-components", fails={"J2K-A.5.1"})
def siz_no_components(draft: Draft) -> None:
    """Csiz is 0."""
    draft.codestream.first(Marker.SIZ).data[at.CSIZ :] = bytes(2)


GREY.fault(
    "jp2/siz/first-tile-outside-the-image",
    "The first tile ends where the image begins.",
    edit.patched(Marker.SIZ, at.XTSIZ, "I", 8),
    fails={"J2K-A.5.1"},
    coding=Coding(image_offset=(8, 8)),
)
GREY.fault(
    "jp2/siz/too-many-tiles",
    "Tiles of one sample make more than the 65535 that Isot can count.",
    edit.patched(Marker.SIZ, at.XTSIZ, "II", 1, 1),
    fails={"J2K-A.5.1"},
    width=300,
    height=220,
    images=1,
)

_BEYOND_PART_1 = {f"J2K-{clause}" for clause in ("A.5.1", "A.6.1", "A.6.4", "A.10")}
GREY.fault(
    "jp2/siz/part-2",
    "Rsiz announces a Part 2 codestream, which is named but not judged.",
    edit.claiming(PART_2_FLAG),
    unchecked=_BEYOND_PART_1,
    misleading=True,
    options={},
)


@GREY.fault("jp2/siz/high-throughput", unchecked=_BEYOND_PART_1, misleading=True, options={})
def siz_high_throughput(draft: Draft) -> None:
    """Rsiz, CAP and the code-block style announce HTJ2K, which is named but not judged."""
    draft.codestream.first(Marker.SIZ).patch(at.RSIZ, "H", HIGH_THROUGHPUT_FLAG)
    draft.codestream.main.insert(2, SegmentDraft.of(Marker.CAP, 0, 2, 0, 0, 0, 3))
    draft.codestream.first(Marker.COD).patch(at.BLOCK_STYLE, "B", 0x40)


@GREY.fault("jp2/crg/length", fails={"J2K-A.9.1"}, coding=Coding(registration=((0, 0),)))
def crg_length(draft: Draft) -> None:
    """CRG has offsets for one component too many."""
    draft.codestream.first(Marker.CRG).data.extend(bytes(4))


GREY.fault(
    "jp2/com/empty",
    "A comment has no bytes, as GDAL writes when it is told to leave the comment out.",
    edit.cut_at(Marker.COM, 2),
    fails={"J2K-A.9.2"},
    coding=Coding(comments=("comment",)),
)
GREY.fault(
    "jp2/com/registration-reserved",
    "Rcom is 2.",
    edit.patched(Marker.COM, 0, "H", 2),
    fails={"J2K-A.9.2"},
    coding=Coding(comments=("comment",)),
)
