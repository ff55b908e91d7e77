"""COD, COC and RGN (A.6.1 to A.6.3), and DGIWG's test of the precinct sizes."""

from gmljp2_generators.builders.codestream_draft import SegmentDraft
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.codestream import editing as edit
from gmljp2_generators.faults.codestream import fields as at
from gmljp2_generators.faults.codestream.families import GREY, WITH_COC
from gmljp2_generators.faults.editing import DEEP
from gmljp2_generators.recipes.families import DGIWG
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.parameters import Coding, Override

_PRECINCTS = GREY.where(coding=Coding(precincts=((5, 5),)))
_REGION = GREY.where(coding=Coding(roi=True))
_DGIWG_GREY = DGIWG.where(**GREY.given, options=DEEP)

for _name, _description, _change in (
    ("missing", "The main header has no COD.", edit.removed(Marker.COD)),
    ("only-in-tile-part", "The only COD is in a tile-part header.", edit.moved_to_tile_part(Marker.COD)),
    ("short", "COD ends before the wavelet.", edit.cut_at(Marker.COD, -1)),
    ("long", "COD has a precinct size, though Scod signals none.", edit.lengthened(Marker.COD, 0xFF)),
    ("reserved-flags", "Scod sets a reserved bit.", edit.patched(Marker.COD, at.SCOD, "B", 0x08)),
    ("progression-reserved", "The progression order is 5.", edit.patched(Marker.COD, at.ORDER, "B", 5)),
    ("no-layers", "The number of layers is 0.", edit.patched(Marker.COD, at.LAYERS, "H", 0)),
    (
        "colour-transform-reserved",
        "The multiple component transformation is 2.",
        edit.patched(Marker.COD, at.COLOUR_TRANSFORM, "B", 2),
    ),
    (
        "colour-transform-on-grey",
        "The colour transformation is asked of one component.",
        edit.patched(Marker.COD, at.COLOUR_TRANSFORM, "B", 1),
    ),
    ("levels-over-32", "There are 33 decomposition levels.", edit.patched(Marker.COD, at.LEVELS, "B", 33)),
    (
        "code-block-area",
        "Code-blocks are 128 by 64, more than 4096 samples.",
        edit.patched(Marker.COD, at.XCB, "B", 5),
    ),
    ("code-block-side", "Code-blocks are 2048 by 4.", edit.patched(Marker.COD, at.XCB, "BB", 9, 0)),
    (
        "code-block-style-reserved",
        "The code-block style sets a reserved bit.",
        edit.patched(Marker.COD, at.BLOCK_STYLE, "B", 0x80),
    ),
    ("wavelet-reserved", "The wavelet is 2.", edit.patched(Marker.COD, at.WAVELET, "B", 2)),
):
    GREY.fault(f"jp2/cod/{_name}", _description, _change, fails={"J2K-A.6.1"})
_PRECINCTS.fault(
    "jp2/cod/precinct-size-missing",
    "COD has one precinct size too few.",
    edit.cut_at(Marker.COD, -1),
    fails={"J2K-A.6.1"},
)
_PRECINCTS.fault(
    "jp2/cod/precinct-exponent-zero",
    "The highest resolution has a precinct exponent of 0.",
    edit.patched(Marker.COD, -1, "B", 0x50),
    fails={"J2K-A.6.1"},
)


@GREY.fault(
    "jp2/cod/no-layers-in-tile-part",
    fails={"J2K-A.6.1"},
    coding=Coding(overrides=(Override(tile=0, precincts=((5, 5),)),)),
)
def cod_no_layers_in_tile_part(draft: Draft) -> None:
    """A tile's own COD has 0 layers."""
    draft.codestream.all(Marker.COD)[1].patch(at.LAYERS, "H", 0)


GREY.fault(
    "jp2/cod/colour-transform-over-two-wavelets",
    "The colour transformation mixes components with different wavelets.",
    edit.patched(Marker.COC, at.WAVELET + at.IN_COC, "B", 0),
    fails={"J2K-A.6.1"},
    warns={"J2K-A.6.4"},
    colour="rgb",
    coding=Coding(overrides=(Override(component=0, code_block=(32, 32)),), colour_transform=True),
)
GREY.fault(
    "jp2/cod/colour-transform-on-subsampled",
    "The colour transformation is asked of unequally subsampled components.",
    edit.patched(Marker.COD, at.COLOUR_TRANSFORM, "B", 1),
    fails={"J2K-A.6.1"},
    colour="sycc",
    subsampling=((1, 1), (2, 2), (2, 2)),
)

for _name, _description, _change in (
    ("short", "COC ends before the wavelet.", edit.cut_at(Marker.COC, -1)),
    ("reserved-flags", "Scoc sets the bit that means SOP in Scod.", edit.patched(Marker.COC, 1, "B", 0x02)),
    (
        "code-block-area",
        "A component's code-blocks are 128 by 128.",
        edit.patched(Marker.COC, at.XCB + at.IN_COC, "BB", 5, 5),
    ),
):
    WITH_COC.fault(f"jp2/coc/{_name}", _description, _change, fails={"J2K-A.6.2"})


@WITH_COC.fault("jp2/coc/component-absent", fails={"J2K-A.6.2"})
def coc_component_absent(draft: Draft) -> None:
    """A further COC names a component that does not exist."""
    draft.codestream.main.append(draft.codestream.first(Marker.COC).copy())
    draft.codestream.main[-1].data[0] = 1


GREY.fault(
    "jp2/coc/precinct-size-missing",
    "COC has one precinct size too few.",
    edit.cut_at(Marker.COC, -1),
    fails={"J2K-A.6.2"},
    coding=Coding(overrides=(Override(component=0, precincts=((5, 5),)),)),
)

for _name, _description, _change in (
    ("long", "RGN has a byte too many.", edit.lengthened(Marker.RGN, 0)),
    (
        "component-absent",
        "A further RGN names a component that does not exist.",
        edit.appended(SegmentDraft.of(Marker.RGN, 1, 0, 4)),
    ),
    ("style-reserved", "Srgn is 1, which only Part 2 defines.", edit.patched(Marker.RGN, 1, "B", 1)),
):
    _REGION.fault(f"jp2/rgn/{_name}", _description, _change, fails={"J2K-A.6.3"})

_DGIWG_GREY.fault(
    "dgiwg/precincts/size-missing",
    "COD has one precinct size too few.",
    edit.cut_at(Marker.COD, -1),
    fails={"J2K-A.6.1", "DGIWG-A.3.1.9"},
    coding=Coding(precincts=((5, 5),)),
)
_DGIWG_GREY.fault(
    "dgiwg/precincts/exponent-zero-in-coc",
    "A COC gives the highest resolution a precinct exponent of 0.",
    edit.patched(Marker.COC, -1, "B", 0x05),
    fails={"J2K-A.6.2", "DGIWG-A.3.1.9"},
    coding=Coding(overrides=(Override(component=0, precincts=((5, 5),)),)),
)


@_DGIWG_GREY.fault(
    "dgiwg/precincts/exponent-zero-in-tile-part",
    fails={"J2K-A.6.1", "DGIWG-A.3.1.9"},
    coding=Coding(overrides=(Override(tile=0, precincts=((5, 5),)),)),
)
def precincts_exponent_zero_in_tile_part(draft: Draft) -> None:
    """A tile's own COD gives the highest resolution a precinct exponent of 0."""
    draft.codestream.all(Marker.COD)[1].data[-1] = 0x00


_DGIWG_GREY.fault(
    "dgiwg/precincts/exponent-zero-overridden",
    "COD has a precinct exponent of 0, but a COC replaces it for the only component.",
    edit.patched(Marker.COD, -1, "B", 0x00),
    fails={"J2K-A.6.1"},
    coding=Coding(overrides=(Override(component=0, code_block=(32, 32)),), precincts=((5, 5),)),
)
