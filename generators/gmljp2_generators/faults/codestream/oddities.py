"""Ends that are easily mistaken for others, tiles without samples, and what a Latin comment may hold."""

from gmljp2_generators.builders.codestream_draft import SegmentDraft
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.codestream import editing as edit
from gmljp2_generators.faults.codestream.families import GREY
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.parameters import Coding


@GREY.fault("jp2/sot/cut-before-eoc", fails={"J2K-A.4.2"}, passes={"J2K-A.4.4"})
def sot_cut_before_eoc(draft: Draft) -> None:
    """A further SOT breaks off after its length, and EOC follows."""
    draft.codestream.end = Marker.SOT.code + b"\0\x0a" + Marker.EOC.code


@GREY.fault("jp2/eoc/padded-after-psot-zero", fails={"J2K-A.4.4"}, coding=Coding(open_ended=True))
def eoc_padded_after_psot_zero(draft: Draft) -> None:
    """The last tile-part runs to EOC, which zero bytes follow."""
    draft.codestream.end += bytes(6)


for _name, _description, _body, _warns in (
    ("nul-inside", "A Latin comment has a NUL between two words.", b"\0\1two\0words", {"J2K-A.9.2"}),
    ("escape", "A Latin comment starts with ESC.", b"\0\1\x1b[1mbold", {"J2K-A.9.2"}),
    ("lines", "A Latin comment has a tab and line breaks.", b"\0\1Z\xfcrich\t1\r\n2", set()),
    ("binary-controls", "A binary comment has control bytes.", b"\0\0\1\0\x1b", set()),
):
    _change = edit.appended(SegmentDraft.of(Marker.COM, *_body))
    GREY.fault(f"jp2/com/{_name}", _description, _change, warns=_warns)

_SUBSAMPLED = GREY.where(
    images=1, height=16, subsampling=((2, 1),), coding=Coding(tile_size=(15, 16), rsiz=0)
)


@_SUBSAMPLED.fault("jp2/sot/tile-without-samples-left-out", warns={"J2K-A.4.2"}, width=16)
def sot_tile_without_samples_left_out(draft: Draft) -> None:
    """The last tile is one column wide, in which subsampling leaves no sample, and it has no tile-part."""
    draft.codestream.parts.pop()


@_SUBSAMPLED.fault("jp2/sot/subsampled-tile-missing", fails={"J2K-A.4.2"}, width=18)
def sot_subsampled_tile_missing(draft: Draft) -> None:
    """The last tile has one column of samples, but no tile-part."""
    draft.codestream.parts.pop()
