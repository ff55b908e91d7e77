"""SOC, SOT, SOD and EOC (A.4)."""

from dataclasses import replace

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.codestream import editing as edit
from gmljp2_generators.faults.codestream.families import GREY, IN_PARTS, TILED
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.parameters import Coding


@GREY.fault("jp2/soc/missing", fails={"J2K-A.4.1"})
def soc_missing(draft: Draft) -> None:
    """The codestream starts with SIZ."""
    del draft.codestream.main[0]


@GREY.fault("jp2/soc/other-marker", fails={"J2K-A.4.1"})
def soc_other_marker(draft: Draft) -> None:
    """The codestream starts with JPEG's SOI instead of SOC."""
    draft.codestream.main[0].code = 0xFFD8


@GREY.fault("jp2/sot/length", fails={"J2K-A.4.2"})
def sot_length(draft: Draft) -> None:
    """Lsot is 11."""
    draft.codestream.parts[0].lsot = 11


@TILED.fault("jp2/sot/tile-beyond-the-grid", fails={"J2K-A.4.2"})
def sot_tile_beyond_the_grid(draft: Draft) -> None:
    """A further tile-part names a tile that SIZ does not give."""
    draft.codestream.parts.append(replace(draft.codestream.parts[0], tile=len(draft.codestream.parts)))


@TILED.fault("jp2/sot/tile-missing", fails={"J2K-A.4.2"})
def sot_tile_missing(draft: Draft) -> None:
    """The last tile has no tile-part."""
    draft.codestream.parts.pop()


@GREY.fault("jp2/sot/no-tile-parts", fails={"J2K-A.4.2"})
def sot_no_tile_parts(draft: Draft) -> None:
    """EOC follows the main header."""
    draft.codestream.parts.clear()


@TILED.fault("jp2/sot/tile-twice", fails={"J2K-A.4.2"})
def sot_tile_twice(draft: Draft) -> None:
    """The only tile-part of the first tile comes twice."""
    draft.codestream.parts.append(draft.codestream.parts[0])


@TILED.fault("jp2/sot/psot-short", fails={"J2K-A.4.2"})
def sot_psot_short(draft: Draft) -> None:
    """Psot is three bytes too small."""
    draft.codestream.parts[0].psot = draft.codestream.parts[0].length - 3


@TILED.fault("jp2/sot/psot-long", fails={"J2K-A.4.2"})
def sot_psot_long(draft: Draft) -> None:
    """Psot is three bytes too large."""
    draft.codestream.parts[0].psot = draft.codestream.parts[0].length + 3


@GREY.fault("jp2/sot/psot-past-the-end", fails={"J2K-A.4.2"})
def sot_psot_past_the_end(draft: Draft) -> None:
    """Psot reaches beyond EOC."""
    draft.codestream.parts[-1].psot = draft.codestream.parts[-1].length + 1000


@TILED.fault("jp2/sot/psot-below-minimum", fails={"J2K-A.4.2"})
def sot_psot_below_minimum(draft: Draft) -> None:
    """Psot is 5, less than SOT itself."""
    draft.codestream.parts[0].psot = 5


@TILED.fault("jp2/sot/psot-zero-before-the-last", fails={"J2K-A.4.2"}, options={})
def sot_psot_zero_before_the_last(draft: Draft) -> None:
    """The first of several tile-parts has Psot 0, and so swallows the others."""
    draft.codestream.parts[0].psot = 0


@IN_PARTS.fault("jp2/sot/parts-out-of-order", fails={"J2K-A.4.2"})
def sot_parts_out_of_order(draft: Draft) -> None:
    """A tile's second and third tile-parts are exchanged."""
    draft.codestream.parts[1:] = draft.codestream.parts[:0:-1]


@GREY.fault("jp2/sot/parts-counted-from-one", fails={"J2K-A.4.2"})
def sot_parts_counted_from_one(draft: Draft) -> None:
    """TPsot starts at 1."""
    draft.codestream.parts[0].index = 1


@IN_PARTS.fault("jp2/sot/tnsot-low", fails={"J2K-A.4.2"})
def sot_tnsot_low(draft: Draft) -> None:
    """TNsot is one less than the number of tile-parts."""
    for part in draft.codestream.parts:
        part.count -= 1


@GREY.fault("jp2/sot/tnsot-high", fails={"J2K-A.4.2"})
def sot_tnsot_high(draft: Draft) -> None:
    """TNsot promises a tile-part that never comes."""
    draft.codestream.parts[0].count = 2


@IN_PARTS.fault("jp2/sot/tnsot-in-last-part-only")
def sot_tnsot_in_last_part_only(draft: Draft) -> None:
    """TNsot is 0 in all but a tile's last tile-part."""
    for part in draft.codestream.parts[:-1]:
        part.count = 0


GREY.fault(
    "jp2/sod/missing", "The packets follow SOT without SOD.", edit.removed(Marker.SOD), fails={"J2K-A.4.3"}
)


@GREY.fault("jp2/sod/missing-in-empty-tile-part", fails={"J2K-A.4.3"}, coding=Coding(tile_parts=4))
def sod_missing_in_empty_tile_part(draft: Draft) -> None:
    """A tile-part without data is SOT alone."""
    draft.codestream.parts[-1].header.clear()


@GREY.fault("jp2/eoc/missing", fails={"J2K-A.4.4"})
def eoc_missing(draft: Draft) -> None:
    """The codestream ends with its last packet."""
    draft.codestream.end = b""


@GREY.fault("jp2/eoc/missing-after-psot-zero", fails={"J2K-A.4.4"}, coding=Coding(open_ended=True))
def eoc_missing_after_psot_zero(draft: Draft) -> None:
    """The last tile-part runs to an EOC that is not there."""
    draft.codestream.end = b""


@GREY.fault("jp2/eoc/other-bytes", fails={"J2K-A.4.4"})
def eoc_other_bytes(draft: Draft) -> None:
    """Two zero bytes stand in place of EOC."""
    draft.codestream.end = bytes(2)


@GREY.fault("jp2/eoc/padded", fails={"J2K-A.4.4"})
def eoc_padded(draft: Draft) -> None:
    """Zero bytes follow EOC."""
    draft.codestream.end += bytes(6)


@GREY.fault("jp2/eoc/twice", warns={"J2K-A.4.4"})
def eoc_twice(draft: Draft) -> None:
    """EOC is written twice, as some writers do."""
    draft.codestream.end *= 2


@GREY.fault("jp2/eoc/cut-inside-the-data", fails={"J2K-A.4.2", "J2K-A.4.4"})
def eoc_cut_inside_the_data(draft: Draft) -> None:
    """The codestream stops in the middle of its only tile-part."""
    part = draft.codestream.parts[0]
    part.psot = part.length
    del part.data[len(part.data) // 2 :]
    draft.codestream.end = b""
