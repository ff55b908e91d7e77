"""COD, COC and RGN (A.6.1 to A.6.3), and DGIWG's test of the precinct sizes."""

from dataclasses import replace

from gmljp2_generators.builders.codestream_draft import CodestreamDraft, SegmentDraft
from gmljp2_generators.faults.codestream import declaring as at
from gmljp2_generators.faults.codestream.declaring import (
    WITH_COC,
    codestream_fault,
    field_fault,
)
from gmljp2_generators.recipes.families import DGIWG
from gmljp2_reference.codestream.markers import (
    Marker,
)
from gmljp2_reference.codestream.parameters import Coding, Override

_PRECINCTS = Coding(precincts=((5, 5),))
_OWN_PRECINCTS = Coding(overrides=(Override(component=0, precincts=((5, 5),)),))
_TILE_PRECINCTS = Coding(overrides=(Override(tile=0, precincts=((5, 5),)),))
_REGION = Coding(roi=True)


@codestream_fault("jp2/cod/missing", fails={"J2K-A.6.1"})
def cod_missing(stream: CodestreamDraft) -> None:
    """The main header has no COD."""
    stream.remove(stream.first(Marker.COD))


@codestream_fault("jp2/cod/only-in-tile-part", fails={"J2K-A.6.1"})
def cod_only_in_tile_part(stream: CodestreamDraft) -> None:
    """The only COD is in a tile-part header."""
    stream.parts[0].header.insert(0, stream.remove(stream.first(Marker.COD)))


@codestream_fault("jp2/cod/short", fails={"J2K-A.6.1"})
def cod_short(stream: CodestreamDraft) -> None:
    """COD ends before the wavelet."""
    stream.first(Marker.COD).data.pop()


@codestream_fault("jp2/cod/long", fails={"J2K-A.6.1"})
def cod_long(stream: CodestreamDraft) -> None:
    """COD has a precinct size, though Scod signals none."""
    stream.first(Marker.COD).data.append(0xFF)


@codestream_fault("jp2/cod/precinct-size-missing", _PRECINCTS, fails={"J2K-A.6.1"})
def cod_precinct_size_missing(stream: CodestreamDraft) -> None:
    """COD has one precinct size too few."""
    stream.first(Marker.COD).data.pop()


@codestream_fault("jp2/cod/precinct-exponent-zero", _PRECINCTS, fails={"J2K-A.6.1"})
def cod_precinct_exponent_zero(stream: CodestreamDraft) -> None:
    """The highest resolution has a precinct exponent of 0."""
    stream.first(Marker.COD).data[-1] = 0x50


@codestream_fault("jp2/cod/no-layers-in-tile-part", _TILE_PRECINCTS, fails={"J2K-A.6.1"})
def cod_no_layers_in_tile_part(stream: CodestreamDraft) -> None:
    """A tile's own COD has 0 layers."""
    stream.all(Marker.COD)[1].patch(at.LAYERS, "H", 0)


@codestream_fault(
    "jp2/cod/colour-transform-over-two-wavelets",
    replace(WITH_COC, colour_transform=True),
    fails={"J2K-A.6.1"},
    warns={"J2K-A.6.4"},
    colour="rgb",
)
def cod_colour_transform_over_two_wavelets(stream: CodestreamDraft) -> None:
    """The colour transformation mixes components with different wavelets."""
    stream.first(Marker.COC).patch(at.WAVELET + at.IN_COC, "B", 0)


field_fault(
    "jp2/cod/reserved-flags",
    "Scod sets a reserved bit.",
    (Marker.COD, at.SCOD, "B"),
    0x08,
    fails={"J2K-A.6.1"},
)
field_fault(
    "jp2/cod/progression-reserved",
    "The progression order is 5.",
    (Marker.COD, at.ORDER, "B"),
    5,
    fails={"J2K-A.6.1"},
)
field_fault(
    "jp2/cod/no-layers", "The number of layers is 0.", (Marker.COD, at.LAYERS, "H"), 0, fails={"J2K-A.6.1"}
)
field_fault(
    "jp2/cod/colour-transform-reserved",
    "The multiple component transformation is 2.",
    (Marker.COD, at.COLOUR_TRANSFORM, "B"),
    2,
    fails={"J2K-A.6.1"},
)
field_fault(
    "jp2/cod/colour-transform-on-grey",
    "The colour transformation is asked of one component.",
    (Marker.COD, at.COLOUR_TRANSFORM, "B"),
    1,
    fails={"J2K-A.6.1"},
)
field_fault(
    "jp2/cod/colour-transform-on-subsampled",
    "The colour transformation is asked of unequally subsampled components.",
    (Marker.COD, at.COLOUR_TRANSFORM, "B"),
    1,
    fails={"J2K-A.6.1"},
    colour="sycc",
    subsampling=((1, 1), (2, 2), (2, 2)),
)
field_fault(
    "jp2/cod/levels-over-32",
    "There are 33 decomposition levels.",
    (Marker.COD, at.LEVELS, "B"),
    33,
    fails={"J2K-A.6.1"},
)
field_fault(
    "jp2/cod/code-block-area",
    "Code-blocks are 128 by 64, more than 4096 samples.",
    (Marker.COD, at.XCB, "B"),
    5,
    fails={"J2K-A.6.1"},
)
field_fault(
    "jp2/cod/code-block-side",
    "Code-blocks are 2048 by 4.",
    (Marker.COD, at.XCB, "BB"),
    9,
    0,
    fails={"J2K-A.6.1"},
)
field_fault(
    "jp2/cod/code-block-style-reserved",
    "The code-block style sets a reserved bit.",
    (Marker.COD, at.BLOCK_STYLE, "B"),
    0x80,
    fails={"J2K-A.6.1"},
)
field_fault(
    "jp2/cod/wavelet-reserved", "The wavelet is 2.", (Marker.COD, at.WAVELET, "B"), 2, fails={"J2K-A.6.1"}
)


@codestream_fault("jp2/coc/short", WITH_COC, fails={"J2K-A.6.2"})
def coc_short(stream: CodestreamDraft) -> None:
    """COC ends before the wavelet."""
    stream.first(Marker.COC).data.pop()


@codestream_fault("jp2/coc/component-absent", WITH_COC, fails={"J2K-A.6.2"})
def coc_component_absent(stream: CodestreamDraft) -> None:
    """A further COC names a component that does not exist."""
    stream.main.append(stream.first(Marker.COC).copy())
    stream.main[-1].data[0] = 1


@codestream_fault("jp2/coc/precinct-size-missing", _OWN_PRECINCTS, fails={"J2K-A.6.2"})
def coc_precinct_size_missing(stream: CodestreamDraft) -> None:
    """COC has one precinct size too few."""
    stream.first(Marker.COC).data.pop()


field_fault(
    "jp2/coc/reserved-flags",
    "Scoc sets the bit that means SOP in Scod.",
    (Marker.COC, 1, "B"),
    0x02,
    coding=WITH_COC,
    fails={"J2K-A.6.2"},
)
field_fault(
    "jp2/coc/code-block-area",
    "A component's code-blocks are 128 by 128.",
    (Marker.COC, at.XCB + at.IN_COC, "BB"),
    5,
    5,
    coding=WITH_COC,
    fails={"J2K-A.6.2"},
)


@codestream_fault("jp2/rgn/long", _REGION, fails={"J2K-A.6.3"})
def rgn_long(stream: CodestreamDraft) -> None:
    """RGN has a byte too many."""
    stream.first(Marker.RGN).data.append(0)


@codestream_fault("jp2/rgn/component-absent", _REGION, fails={"J2K-A.6.3"})
def rgn_component_absent(stream: CodestreamDraft) -> None:
    """A further RGN names a component that does not exist."""
    stream.main.append(SegmentDraft.of(Marker.RGN, 1, 0, 4))


field_fault(
    "jp2/rgn/style-reserved",
    "Srgn is 1, which only Part 2 defines.",
    (Marker.RGN, 1, "B"),
    1,
    coding=_REGION,
    fails={"J2K-A.6.3"},
)


@codestream_fault(
    "dgiwg/precincts/size-missing", _PRECINCTS, fails={"J2K-A.6.1", "DGIWG-A.3.1.9"}, family=DGIWG
)
def precincts_size_missing(stream: CodestreamDraft) -> None:
    """COD has one precinct size too few."""
    stream.first(Marker.COD).data.pop()


@codestream_fault(
    "dgiwg/precincts/exponent-zero-in-coc", _OWN_PRECINCTS, fails={"J2K-A.6.2", "DGIWG-A.3.1.9"}, family=DGIWG
)
def precincts_exponent_zero_in_coc(stream: CodestreamDraft) -> None:
    """A COC gives the highest resolution a precinct exponent of 0."""
    stream.first(Marker.COC).data[-1] = 0x05


@codestream_fault(
    "dgiwg/precincts/exponent-zero-in-tile-part",
    _TILE_PRECINCTS,
    fails={"J2K-A.6.1", "DGIWG-A.3.1.9"},
    family=DGIWG,
)
def precincts_exponent_zero_in_tile_part(stream: CodestreamDraft) -> None:
    """A tile's own COD gives the highest resolution a precinct exponent of 0."""
    stream.all(Marker.COD)[1].data[-1] = 0x00


@codestream_fault(
    "dgiwg/precincts/exponent-zero-overridden",
    replace(WITH_COC, precincts=((5, 5),)),
    fails={"J2K-A.6.1"},
    family=DGIWG,
)
def precincts_exponent_zero_overridden(stream: CodestreamDraft) -> None:
    """COD has a precinct exponent of 0, but a COC replaces it for the only component."""
    stream.first(Marker.COD).data[-1] = 0x00
