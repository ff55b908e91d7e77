"""Markers out of place, repeated, unknown or of the wrong length (A.3)."""

from gmljp2_generators.builders.codestream_draft import SegmentDraft
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.codestream import editing as edit
from gmljp2_generators.faults.codestream.families import GREY, IN_PARTS, WITH_COC, WITH_QCC
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.parameters import Coding, Volume


@GREY.fault("jp2/markers/siz-not-second", fails={"J2K-A.3"})
def markers_siz_not_second(draft: Draft) -> None:
    """COD stands between SOC and SIZ."""
    draft.codestream.main.insert(1, draft.codestream.take(Marker.COD))


for _name, _description, _change in (
    ("siz-twice", "The main header has SIZ twice.", edit.repeated(Marker.SIZ)),
    ("cod-twice", "The main header has COD twice.", edit.repeated(Marker.COD)),
    ("qcd-twice", "The main header has QCD twice.", edit.repeated(Marker.QCD)),
    ("eph-in-main-header", "EPH stands in the main header.", edit.appended(SegmentDraft(Marker.EPH))),
    (
        "part-2-segment-in-part-1",
        "A Part 2 CBD segment stands in a codestream whose Rsiz says Part 1.",
        edit.appended(SegmentDraft.of(0xFF78, 0, 1, 7)),
    ),
):
    GREY.fault(f"jp2/markers/{_name}", _description, _change, fails={"J2K-A.3"})
WITH_COC.fault(
    "jp2/markers/coc-twice",
    "One header has two COC segments for the same component.",
    edit.repeated(Marker.COC),
    fails={"J2K-A.3"},
)
WITH_QCC.fault(
    "jp2/markers/qcc-twice",
    "One header has two QCC segments for the same component.",
    edit.repeated(Marker.QCC),
    fails={"J2K-A.3"},
)
GREY.fault(
    "jp2/markers/rgn-twice",
    "One header has two RGN segments for the same component.",
    edit.repeated(Marker.RGN),
    fails={"J2K-A.3"},
    coding=Coding(roi=True),
)
GREY.fault(
    "jp2/markers/poc-twice",
    "The main header has POC twice.",
    edit.repeated(Marker.POC),
    fails={"J2K-A.3"},
    coding=Coding(volumes=(Volume(0, 0, 1, 3, 1, 1),)),
)


@IN_PARTS.fault("jp2/markers/cod-in-later-tile-part", fails={"J2K-A.3"})
def markers_cod_in_later_tile_part(draft: Draft) -> None:
    """COD stands in a tile's second tile-part."""
    draft.codestream.parts[1].header.insert(0, draft.codestream.first(Marker.COD).copy())


GREY.fault(
    "jp2/markers/crg-in-tile-part",
    "CRG stands in a tile-part header.",
    edit.moved_to_tile_part(Marker.CRG),
    fails={"J2K-A.3"},
    coding=Coding(registration=((0, 0),)),
)
GREY.fault(
    "jp2/markers/tlm-in-tile-part",
    "TLM stands in a tile-part header.",
    edit.moved_to_tile_part(Marker.TLM),
    fails={"J2K-A.3"},
    coding=Coding(tlm=True),
)
GREY.fault(
    "jp2/markers/plt-in-main-header",
    "PLT stands in the main header.",
    edit.moved_to_main(Marker.PLT),
    fails={"J2K-A.3"},
    coding=Coding(plt=True),
)


@GREY.fault(
    "jp2/markers/length-short-in-main-header", fails={"J2K-A.3"}, coding=Coding(comments=("comment",))
)
def markers_length_short_in_main_header(draft: Draft) -> None:
    """The length of a comment in the main header is one too small."""
    draft.codestream.first(Marker.COM).misstated = -1


@GREY.fault(
    "jp2/markers/length-short-in-tile-part", fails={"J2K-A.3"}, coding=Coding(tile_comments=("comment",))
)
def markers_length_short_in_tile_part(draft: Draft) -> None:
    """The length of a comment in a tile-part header is one too small."""
    draft.codestream.first(Marker.COM).misstated = -1


@GREY.fault("jp2/markers/length-past-the-end", fails={"J2K-A.3"}, coding=Coding(comments=("comment",)))
def markers_length_past_the_end(draft: Draft) -> None:
    """The length of a comment reaches beyond the codestream."""
    draft.codestream.first(Marker.COM).misstated = 60_000


GREY.fault(
    "jp2/markers/unknown-segment",
    "The main header has a segment that no part of the standard defines.",
    edit.appended(SegmentDraft.of(0xFF6F, 0, 0)),
    warns={"J2K-A.3"},
)
GREY.fault(
    "jp2/markers/reserved-without-length",
    "The main header ends with 0xFF30, which has no length and which decoders must skip.",
    edit.appended(SegmentDraft(0xFF30)),
)
GREY.fault(
    "jp2/markers/qcd-before-cod",
    "QCD comes before COD; after SIZ the order is free.",
    edit.moved_to_main(Marker.COD),
)
