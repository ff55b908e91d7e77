"""Markers out of place, repeated, unknown or of the wrong length (A.3)."""

from gmljp2_generators.builders.codestream_draft import CodestreamDraft, SegmentDraft
from gmljp2_generators.faults.codestream.declaring import (
    IN_PARTS,
    WITH_COC,
    WITH_QCC,
    codestream_fault,
)
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.parameters import Coding, Volume


@codestream_fault("jp2/markers/siz-not-second", fails={"J2K-A.3"})
def markers_siz_not_second(stream: CodestreamDraft) -> None:
    """COD stands between SOC and SIZ."""
    stream.main.insert(1, stream.remove(stream.first(Marker.COD)))


@codestream_fault("jp2/markers/siz-twice", fails={"J2K-A.3"})
def markers_siz_twice(stream: CodestreamDraft) -> None:
    """The main header has SIZ twice."""
    stream.main.append(stream.first(Marker.SIZ).copy())


@codestream_fault("jp2/markers/cod-twice", fails={"J2K-A.3"})
def markers_cod_twice(stream: CodestreamDraft) -> None:
    """The main header has COD twice."""
    stream.main.append(stream.first(Marker.COD).copy())


@codestream_fault("jp2/markers/qcd-twice", fails={"J2K-A.3"})
def markers_qcd_twice(stream: CodestreamDraft) -> None:
    """The main header has QCD twice."""
    stream.main.append(stream.first(Marker.QCD).copy())


@codestream_fault("jp2/markers/coc-twice", WITH_COC, fails={"J2K-A.3"})
def markers_coc_twice(stream: CodestreamDraft) -> None:
    """One header has two COC segments for the same component."""
    stream.main.append(stream.first(Marker.COC).copy())


@codestream_fault("jp2/markers/qcc-twice", WITH_QCC, fails={"J2K-A.3"})
def markers_qcc_twice(stream: CodestreamDraft) -> None:
    """One header has two QCC segments for the same component."""
    stream.main.append(stream.first(Marker.QCC).copy())


@codestream_fault("jp2/markers/rgn-twice", Coding(roi=True), fails={"J2K-A.3"})
def markers_rgn_twice(stream: CodestreamDraft) -> None:
    """One header has two RGN segments for the same component."""
    stream.main.append(stream.first(Marker.RGN).copy())


@codestream_fault("jp2/markers/poc-twice", Coding(volumes=(Volume(0, 0, 1, 3, 1, 1),)), fails={"J2K-A.3"})
def markers_poc_twice(stream: CodestreamDraft) -> None:
    """The main header has POC twice."""
    stream.main.append(stream.first(Marker.POC).copy())


@codestream_fault("jp2/markers/cod-in-later-tile-part", IN_PARTS, fails={"J2K-A.3"})
def markers_cod_in_later_tile_part(stream: CodestreamDraft) -> None:
    """COD stands in a tile's second tile-part."""
    stream.parts[1].header.insert(0, stream.first(Marker.COD).copy())


@codestream_fault("jp2/markers/crg-in-tile-part", Coding(registration=((0, 0),)), fails={"J2K-A.3"})
def markers_crg_in_tile_part(stream: CodestreamDraft) -> None:
    """CRG stands in a tile-part header."""
    stream.parts[0].header.insert(0, stream.remove(stream.first(Marker.CRG)))


@codestream_fault("jp2/markers/tlm-in-tile-part", Coding(tlm=True), fails={"J2K-A.3"})
def markers_tlm_in_tile_part(stream: CodestreamDraft) -> None:
    """TLM stands in a tile-part header."""
    stream.parts[0].header.insert(0, stream.remove(stream.first(Marker.TLM)))


@codestream_fault("jp2/markers/plt-in-main-header", Coding(plt=True), fails={"J2K-A.3"})
def markers_plt_in_main_header(stream: CodestreamDraft) -> None:
    """PLT stands in the main header."""
    stream.main.append(stream.remove(stream.first(Marker.PLT)))


@codestream_fault("jp2/markers/eph-in-main-header", fails={"J2K-A.3"})
def markers_eph_in_main_header(stream: CodestreamDraft) -> None:
    """EPH stands in the main header."""
    stream.main.append(SegmentDraft(Marker.EPH))


@codestream_fault("jp2/markers/length-short-in-main-header", Coding(comments=("comment",)), fails={"J2K-A.3"})
def markers_length_short_in_main_header(stream: CodestreamDraft) -> None:
    """The length of a comment in the main header is one too small."""
    stream.first(Marker.COM).misstated = -1


@codestream_fault(
    "jp2/markers/length-short-in-tile-part", Coding(tile_comments=("comment",)), fails={"J2K-A.3"}
)
def markers_length_short_in_tile_part(stream: CodestreamDraft) -> None:
    """The length of a comment in a tile-part header is one too small."""
    stream.first(Marker.COM).misstated = -1


@codestream_fault("jp2/markers/length-past-the-end", Coding(comments=("comment",)), fails={"J2K-A.3"})
def markers_length_past_the_end(stream: CodestreamDraft) -> None:
    """The length of a comment reaches beyond the codestream."""
    stream.first(Marker.COM).misstated = 60_000


@codestream_fault("jp2/markers/part-2-segment-in-part-1", fails={"J2K-A.3"})
def markers_part_2_segment_in_part_1(stream: CodestreamDraft) -> None:
    """A Part 2 CBD segment stands in a codestream whose Rsiz says Part 1."""
    stream.main.append(SegmentDraft.of(0xFF78, 0, 1, 7))


@codestream_fault("jp2/markers/unknown-segment", warns={"J2K-A.3"})
def markers_unknown_segment(stream: CodestreamDraft) -> None:
    """The main header has a segment that no part of the standard defines."""
    stream.main.append(SegmentDraft.of(0xFF6F, 0, 0))


@codestream_fault("jp2/markers/reserved-without-length")
def markers_reserved_without_length(stream: CodestreamDraft) -> None:
    """The main header ends with 0xFF30, which has no length and which decoders must skip."""
    stream.main.append(SegmentDraft(0xFF30))


@codestream_fault("jp2/markers/qcd-before-cod")
def markers_qcd_before_cod(stream: CodestreamDraft) -> None:
    """QCD comes before COD; after SIZ the order is free."""
    stream.main.append(stream.remove(stream.first(Marker.COD)))
