"""SOC, SOT, SOD and EOC (A.4)."""

from dataclasses import replace

from gmljp2_generators.builders.codestream_draft import CodestreamDraft
from gmljp2_generators.faults.codestream.declaring import (
    IN_PARTS,
    TILED,
    codestream_fault,
)
from gmljp2_reference.codestream.markers import (
    Marker,
)
from gmljp2_reference.codestream.parameters import Coding


@codestream_fault("jp2/soc/missing", fails={"J2K-A.4.1"})
def soc_missing(stream: CodestreamDraft) -> None:
    """The codestream starts with SIZ."""
    del stream.main[0]


@codestream_fault("jp2/soc/other-marker", fails={"J2K-A.4.1"})
def soc_other_marker(stream: CodestreamDraft) -> None:
    """The codestream starts with JPEG's SOI instead of SOC."""
    stream.main[0].code = 0xFFD8


@codestream_fault("jp2/sot/length", fails={"J2K-A.4.2"})
def sot_length(stream: CodestreamDraft) -> None:
    """Lsot is 11."""
    stream.parts[0].lsot = 11


@codestream_fault("jp2/sot/tile-beyond-the-grid", TILED, fails={"J2K-A.4.2"})
def sot_tile_beyond_the_grid(stream: CodestreamDraft) -> None:
    """A further tile-part names a tile that SIZ does not give."""
    stream.parts.append(replace(stream.parts[0], tile=len(stream.parts)))


@codestream_fault("jp2/sot/tile-missing", TILED, fails={"J2K-A.4.2"})
def sot_tile_missing(stream: CodestreamDraft) -> None:
    """The last tile has no tile-part."""
    stream.parts.pop()


@codestream_fault("jp2/sot/no-tile-parts", fails={"J2K-A.4.2"})
def sot_no_tile_parts(stream: CodestreamDraft) -> None:
    """EOC follows the main header."""
    stream.parts.clear()


@codestream_fault("jp2/sot/tile-twice", TILED, fails={"J2K-A.4.2"})
def sot_tile_twice(stream: CodestreamDraft) -> None:
    """The only tile-part of the first tile comes twice."""
    stream.parts.append(stream.parts[0])


@codestream_fault("jp2/sot/psot-short", TILED, fails={"J2K-A.4.2"})
def sot_psot_short(stream: CodestreamDraft) -> None:
    """Psot is three bytes too small."""
    stream.parts[0].psot = stream.parts[0].length - 3


@codestream_fault("jp2/sot/psot-long", TILED, fails={"J2K-A.4.2"})
def sot_psot_long(stream: CodestreamDraft) -> None:
    """Psot is three bytes too large."""
    stream.parts[0].psot = stream.parts[0].length + 3


@codestream_fault("jp2/sot/psot-past-the-end", fails={"J2K-A.4.2"})
def sot_psot_past_the_end(stream: CodestreamDraft) -> None:
    """Psot reaches beyond EOC."""
    stream.parts[-1].psot = stream.parts[-1].length + 1000


@codestream_fault("jp2/sot/psot-below-minimum", TILED, fails={"J2K-A.4.2"})
def sot_psot_below_minimum(stream: CodestreamDraft) -> None:
    """Psot is 5, less than SOT itself."""
    stream.parts[0].psot = 5


@codestream_fault("jp2/sot/psot-zero-before-the-last", TILED, fails={"J2K-A.4.2"}, deep=False)
def sot_psot_zero_before_the_last(stream: CodestreamDraft) -> None:
    """The first of several tile-parts has Psot 0, and so swallows the others."""
    stream.parts[0].psot = 0


@codestream_fault("jp2/sot/parts-out-of-order", IN_PARTS, fails={"J2K-A.4.2"})
def sot_parts_out_of_order(stream: CodestreamDraft) -> None:
    """A tile's second and third tile-parts are exchanged."""
    stream.parts[1:] = stream.parts[:0:-1]


@codestream_fault("jp2/sot/parts-counted-from-one", fails={"J2K-A.4.2"})
def sot_parts_counted_from_one(stream: CodestreamDraft) -> None:
    """TPsot starts at 1."""
    stream.parts[0].index = 1


@codestream_fault("jp2/sot/tnsot-low", IN_PARTS, fails={"J2K-A.4.2"})
def sot_tnsot_low(stream: CodestreamDraft) -> None:
    """TNsot is one less than the number of tile-parts."""
    for part in stream.parts:
        part.count -= 1


@codestream_fault("jp2/sot/tnsot-high", fails={"J2K-A.4.2"})
def sot_tnsot_high(stream: CodestreamDraft) -> None:
    """TNsot promises a tile-part that never comes."""
    stream.parts[0].count = 2


@codestream_fault("jp2/sot/tnsot-in-last-part-only", IN_PARTS)
def sot_tnsot_in_last_part_only(stream: CodestreamDraft) -> None:
    """TNsot is 0 in all but a tile's last tile-part."""
    for part in stream.parts[:-1]:
        part.count = 0


@codestream_fault("jp2/sod/missing", fails={"J2K-A.4.3"})
def sod_missing(stream: CodestreamDraft) -> None:
    """The packets follow SOT without SOD."""
    stream.remove(stream.first(Marker.SOD))


@codestream_fault("jp2/sod/missing-in-empty-tile-part", Coding(tile_parts=4), fails={"J2K-A.4.3"})
def sod_missing_in_empty_tile_part(stream: CodestreamDraft) -> None:
    """A tile-part without data is SOT alone."""
    stream.parts[-1].header.clear()


@codestream_fault("jp2/eoc/missing", fails={"J2K-A.4.4"})
def eoc_missing(stream: CodestreamDraft) -> None:
    """The codestream ends with its last packet."""
    stream.end = b""


@codestream_fault("jp2/eoc/missing-after-psot-zero", Coding(open_ended=True), fails={"J2K-A.4.4"})
def eoc_missing_after_psot_zero(stream: CodestreamDraft) -> None:
    """The last tile-part runs to an EOC that is not there."""
    stream.end = b""


@codestream_fault("jp2/eoc/other-bytes", fails={"J2K-A.4.4"})
def eoc_other_bytes(stream: CodestreamDraft) -> None:
    """Two zero bytes stand in place of EOC."""
    stream.end = bytes(2)


@codestream_fault("jp2/eoc/padded", fails={"J2K-A.4.4"})
def eoc_padded(stream: CodestreamDraft) -> None:
    """Zero bytes follow EOC."""
    stream.end += bytes(6)


@codestream_fault("jp2/eoc/twice", warns={"J2K-A.4.4"})
def eoc_twice(stream: CodestreamDraft) -> None:
    """EOC is written twice, as some writers do."""
    stream.end *= 2


@codestream_fault("jp2/eoc/cut-inside-the-data", fails={"J2K-A.4.2", "J2K-A.4.4"})
def eoc_cut_inside_the_data(stream: CodestreamDraft) -> None:
    """The codestream stops in the middle of its only tile-part."""
    part = stream.parts[0]
    part.psot = part.length
    del part.data[len(part.data) // 2 :]
    stream.end = b""
