"""Valid codestreams that each show one thing, so that a decoder's failure points at its cause."""

from typing import Any

from gmljp2_generators.recipes.families import CODESTREAM, DGIWG
from gmljp2_reference.codestream.parameters import PROGRESSIONS, BlockStyle, Coding, Override, Volume

_TILES = (16, 16)
_DEEP = {"deep": True}
_LOW_THEN_HIGH = (Volume(0, 0, 2, 2, 3, 1), Volume(2, 0, 2, 3, 3, 4))


def _case(name: str, description: str, coding: Coding, **given: Any) -> None:
    CODESTREAM.scene(
        f"jp2/coding/{name}", description, options=_DEEP, coding=coding, **{"colour": "rgb", **given}
    )


_case("plain", "One tile, one layer, the 5/3 wavelet and no optional marker.", Coding())
_case("rct", "The reversible colour transformation.", Coding(colour_transform=True))
_case(
    "ict",
    "The irreversible colour transformation.",
    Coding(reversible=False, colour_transform=True),
    tolerance=2,
)
_case(
    "steps-expounded",
    "The 9/7 wavelet, with a step size for each sub-band.",
    Coding(reversible=False),
    tolerance=1,
)
_case(
    "steps-derived",
    "The 9/7 wavelet, with steps derived from one.",
    Coding(reversible=False, quantisation="derived"),
    tolerance=1,
)
_case(
    "passes-cut",
    "The 5/3 wavelet without its last bit-plane, which is lossy.",
    Coding(cut_passes=3),
    tolerance=6,
)
_case("no-levels", "No wavelet decomposition.", Coding(levels=0))
_case("most-levels", "32 decomposition levels, most of them on a single sample.", Coding(levels=32))
_case("most-guard-bits", "Seven guard bits.", Coding(guard_bits=7))
_case("layers", "Five quality layers.", Coding(layers=5))
_case("empty-packets", "More layers than coding passes, so that many packets are empty.", Coding(layers=50))
_case("smallest-code-blocks", "Code-blocks of 4 by 4.", Coding(code_block=(4, 4)))
_case("widest-code-blocks", "Code-blocks of 1024 by 4.", Coding(rsiz=0, code_block=(1024, 4)))
_case(
    "smallest-precincts",
    "Precincts of one sample in each sub-band.",
    Coding(precincts=((0, 0), (1, 1))),
    colour="grey",
)
_case(
    "single-sample",
    "An image of one sample, at an odd place on the grid.",
    Coding(image_offset=(1, 1)),
    width=1,
    height=1,
)

_LOOPS = {"L": "layer", "R": "resolution", "C": "component", "P": "position"}
for _order in PROGRESSIONS:
    _coding = Coding(progression=_order, layers=2, precincts=((3, 3),))
    _case(_order.lower(), f"Packets by {', '.join(_LOOPS[loop] for loop in _order)}.", _coding)

_case("bypass", "The lower bit-planes bypass the arithmetic coder.", Coding(block_style=BlockStyle.BYPASS))
_case("context-reset", "Contexts are reset on each pass.", Coding(block_style=BlockStyle.RESET))
_case("each-pass-terminated", "Each pass is terminated.", Coding(block_style=BlockStyle.TERMINATE))
_case("vertically-causal", "Contexts are vertically causal.", Coding(block_style=BlockStyle.CAUSAL))
_case("predictable-termination", "Termination is predictable.", Coding(block_style=BlockStyle.PREDICTABLE))
_case(
    "segmentation-symbols",
    "A segmentation symbol ends each bit-plane.",
    Coding(block_style=BlockStyle.SEGMENTATION),
)

_case("tiles", "Six tiles.", Coding(tile_size=_TILES))
_case(
    "many-tiles",
    "384 tiles of 2 by 2, listed in TLM with two-byte numbers.",
    Coding(tile_size=(2, 2), levels=1, tile_parts=2, tlm=True),
    colour="grey",
)
_case("tile-larger-than-image", "The only tile is larger than the image.", Coding(tile_size=(2048, 2048)))
_case(
    "image-offset-unlike-tile-offset",
    "The image and the tiles start at different places on the grid.",
    Coding(tile_size=_TILES, image_offset=(11, 7), tile_offset=(4, 1)),
)
_case("tile-parts", "A tile in three tile-parts.", Coding(tile_parts=3))
_case(
    "tile-parts-interleaved",
    "The tile-parts of several tiles come in turn.",
    Coding(tile_size=_TILES, tile_parts=3, interleave=True),
)
_case("tile-parts-empty", "The last tile-parts hold no packet.", Coding(tile_parts=11))
_case(
    "psot-zero", "The last tile-part has Psot 0, and runs to EOC.", Coding(tile_size=_TILES, open_ended=True)
)
_case(
    "tnsot-zero", "TNsot is 0: the tile-parts are not counted.", Coding(tile_parts=3, count_tile_parts=False)
)

_case(
    "coc",
    "One component has its own code-block size.",
    Coding(overrides=(Override(component=1, code_block=(8, 16)),)),
)
_case(
    "qcc", "One component has its own guard bits.", Coding(overrides=(Override(component=1, guard_bits=4),))
)
_case(
    "two-wavelets",
    "One component has the 9/7 wavelet, and the others the 5/3.",
    Coding(overrides=(Override(component=2, reversible=False),)),
    tolerance=1,
)
_case(
    "cod-and-qcd-in-tile-part",
    "One tile has its own COD and QCD.",
    Coding(tile_size=_TILES, overrides=(Override(tile=1, levels=1, layers=2),)),
)
_case(
    "coc-and-qcc-in-tile-part",
    "One component of one tile has its own COC and QCC.",
    Coding(tile_size=_TILES, overrides=(Override(tile=1, component=2, levels=3),)),
)
_case(
    "tile-cod-over-main-coc",
    "A tile's COD and QCD replace a COC and a QCC of the main header.",
    Coding(tile_size=_TILES, overrides=(Override(component=1, levels=1), Override(tile=1, levels=3))),
)
_case("rgn", "The left half is a region of interest.", Coding(roi=True))
_case(
    "rgn-in-tile-part",
    "One component of one tile has a region of interest.",
    Coding(tile_size=_TILES, overrides=(Override(tile=1, component=0, roi=True),)),
)
_case("poc", "The progression changes after the lower resolutions.", Coding(layers=2, volumes=_LOW_THEN_HIGH))
_case(
    "poc-in-tile-parts",
    "A tile announces each progression in the tile-part where it begins.",
    Coding(layers=2, tile_parts=3, overrides=(Override(tile=0, volumes=_LOW_THEN_HIGH),)),
)
_case("tlm", "TLM lists the tile-parts, without tile numbers.", Coding(tile_size=_TILES, tlm=True))
_case(
    "tlm-in-several-segments",
    "Several TLM segments list the tile-parts, with tile numbers.",
    Coding(tile_size=_TILES, tile_parts=2, tlm=True, segment_bytes=12),
)
_case(
    "tlm-long-lengths",
    "TLM has four-byte lengths, for a tile-part of over 64 KiB.",
    Coding(tlm=True, levels=0, block_style=BlockStyle.BYPASS),
    width=128,
    height=96,
    bits=16,
)
_case("plm", "PLM lists the packets.", Coding(tile_size=_TILES, plm=True))
_case(
    "plm-in-several-segments",
    "Several PLM segments list the packets.",
    Coding(tile_size=_TILES, plm=True, segment_bytes=32),
)
_case("plt", "PLT lists the packets.", Coding(tile_size=_TILES, plt=True))
_case(
    "plt-in-several-segments",
    "Several PLT segments list a tile-part's packets.",
    Coding(plt=True, segment_bytes=4),
)
_case("ppm", "PPM holds the packet headers.", Coding(tile_size=_TILES, packed_headers="PPM"))
_case(
    "ppm-in-several-segments",
    "A tile-part's packet headers run on from one PPM segment to the next.",
    Coding(packed_headers="PPM", segment_bytes=24),
)
_case("ppt", "PPT holds the packet headers.", Coding(tile_size=_TILES, packed_headers="PPT"))
_case(
    "ppt-in-several-segments",
    "Several PPT segments hold a tile-part's packet headers.",
    Coding(packed_headers="PPT", segment_bytes=24),
)
_case("sop", "SOP starts each packet.", Coding(sop=True))
_case("eph", "EPH ends each packet header.", Coding(eph=True))
_case(
    "crg",
    "CRG centres the subsampled components.",
    Coding(registration=((0, 0), (0x4000, 0x4000), (0x4000, 0x4000))),
    colour="sycc",
    subsampling=((1, 1), (2, 2), (2, 2)),
)
_case(
    "com",
    "Latin and binary comments, the latter with bytes that look like markers.",
    Coding(comments=("Café", b"\xff\x90\x00\x0a\xff\xd9"), tile_comments=("A tile", b"\xff\x93")),
)

_case("unrestricted", "Rsiz 0, with tiles that no profile allows.", Coding(rsiz=0, tile_size=(20, 12)))
_case(
    "profile-0",
    "Profile-0, with tiles of 128 whose first parts come first.",
    Coding(rsiz=1, tile_size=(128, 128), tile_parts=2, interleave=True),
    colour="grey",
    width=150,
    height=20,
)
_case(
    "profile-1-at-its-limits",
    "Profile-1, with tiles of 1024 and a lowest resolution of exactly 128.",
    Coding(tile_size=(1024, 1024), levels=3),
    colour="grey",
    width=1040,
    height=8,
)

DGIWG.scene(
    "dgiwg/precincts/one-size-per-resolution",
    "Each resolution has its own precinct size, and the lowest has exponents of 0.",
    options=_DEEP,
    coding=Coding(precincts=((0, 0), (3, 2), (4, 5))),
)
