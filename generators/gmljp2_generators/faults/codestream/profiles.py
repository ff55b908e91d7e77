"""Profiles that are claimed and not kept (A.10), and DGIWG's rules on profiles."""

from dataclasses import replace

from gmljp2_generators.faults.boxes import editing as boxes
from gmljp2_generators.faults.codestream import editing as edit
from gmljp2_generators.faults.codestream.families import GREY, TILED
from gmljp2_generators.faults.editing import DEEP
from gmljp2_generators.recipes.families import DGIWG
from gmljp2_reference.codestream.markers import PART_2_FLAG, PROFILE_0, PROFILE_1, Marker
from gmljp2_reference.codestream.parameters import BlockStyle, Coding, Override, Volume

_WIDE = GREY.where(width=300, height=20, images=1)
_DGIWG_GREY = DGIWG.where(**GREY.given, options=DEEP)
_WHOLE = Volume(0, 0, 1, 33, 1, 0)
for _name, _rest, _coding in (
    ("tiles-not-square", "with tiles of 16 by 8.", Coding(rsiz=0, tile_size=(16, 8))),
    ("code-blocks-over-64", "with code-blocks of 128 by 32.", Coding(rsiz=0, code_block=(128, 32))),
    (
        "code-blocks-over-64-in-tile",
        "and one tile's COC has code-blocks of 128 by 32.",
        Coding(rsiz=0, overrides=(Override(tile=0, component=0, code_block=(128, 32)),)),
    ),
    (
        "grid-over-31-bits",
        "and the image lies beyond 2^31 on the reference grid.",
        Coding(rsiz=0, image_offset=(1 << 31, 0)),
    ),
):
    GREY.fault(
        f"jp2/profile-1/{_name}",
        f"Profile-1 is claimed, {_rest}",
        edit.claiming(PROFILE_1),
        fails={"J2K-A.10"},
        coding=_coding,
    )
_WIDE.fault(
    "jp2/profile-1/tiles-over-1024",
    "Profile-1 is claimed, with two tiles 1025 wide.",
    edit.claiming(PROFILE_1),
    fails={"J2K-A.10"},
    coding=Coding(rsiz=0, tile_size=(1025, 1025), levels=4),
    width=1040,
    height=8,
)
_WIDE.fault(
    "jp2/profile-1/too-few-levels",
    "Profile-1 is claimed, and the lowest resolution is 150 wide.",
    edit.claiming(PROFILE_1),
    fails={"J2K-A.10"},
    coding=Coding(rsiz=0, levels=1),
)
_WIDE.fault(
    "jp2/profile-1/levels-at-the-margin",
    "Profile-1 is claimed, and the lowest resolution is 128 or 129 wide as one rounds.",
    edit.claiming(PROFILE_1),
    warns={"J2K-A.10"},
    coding=Coding(rsiz=0, levels=1),
    width=257,
)
GREY.fault(
    "jp2/profile-1/region-shift-over-37",
    "Profile-1 is claimed, with a region shifted by 38 bits.",
    edit.patched(Marker.RGN, 2, "B", 38),
    warns={"J2K-A.10"},
    misleading=True,
    coding=Coding(roi=True),
)

_WIDE.fault(
    "jp2/profile-0/tiles-over-128",
    "Profile-0 is claimed, with tiles of 256.",
    edit.claiming(PROFILE_0),
    fails={"J2K-A.10"},
    coding=Coding(rsiz=0, tile_size=(256, 256)),
)
TILED.fault(
    "jp2/profile-0/tiles-under-128",
    "Profile-0 is claimed, with tiles of 16, which only DGIWG's summary allows.",
    edit.claiming(PROFILE_0),
    warns={"J2K-A.10"},
)
for _name, _rest, _coding in (
    ("image-offset", "and the image does not start at the origin.", Coding(image_offset=(3, 1))),
    ("code-blocks-not-square", "with code-blocks of 64 by 32.", Coding(code_block=(64, 32))),
    ("small-precincts", "and a small resolution has several precincts.", Coding(precincts=((4, 4),))),
    ("ppt", "with packet headers in PPT.", Coding(packed_headers="PPT")),
    ("qcd-in-tile-part", "and a tile has its own QCD.", Coding(overrides=(Override(tile=0, guard_bits=4),))),
    (
        "progression-starts-high",
        "and POC starts at resolution 1.",
        Coding(volumes=(replace(_WHOLE, first_resolution=1), _WHOLE)),
    ),
):
    GREY.fault(
        f"jp2/profile-0/{_name}",
        f"Profile-0 is claimed, {_rest}",
        edit.claiming(PROFILE_0),
        fails={"J2K-A.10"},
        coding=_coding,
    )
GREY.fault(
    "jp2/profile-0/subsampled-by-three",
    "Profile-0 is claimed, with components subsampled by 3.",
    edit.claiming(PROFILE_0),
    fails={"J2K-A.10"},
    colour="sycc",
    subsampling=((1, 1), (3, 1), (3, 1)),
)
for _name, _rest, _coding in (
    ("bypass", "with the arithmetic coder bypassed.", Coding(block_style=BlockStyle.BYPASS)),
    ("ppm", "with packet headers in PPM.", Coding(packed_headers="PPM")),
    ("cod-in-tile-part", "and a tile has its own COD.", Coding(overrides=(Override(tile=0, layers=2),))),
):
    GREY.fault(
        f"jp2/profile-0/{_name}",
        f"Profile-0 is claimed, {_rest}",
        edit.claiming(PROFILE_0),
        warns={"J2K-A.10"},
        coding=_coding,
    )
_WIDE.fault(
    "jp2/profile-0/first-parts-not-first",
    "Profile-0 is claimed, and each tile's parts stand together.",
    edit.claiming(PROFILE_0),
    warns={"J2K-A.10"},
    coding=Coding(tile_size=(128, 128), tile_parts=2),
)

_DGIWG_GREY.fault(
    "dgiwg/rsiz/cinema",
    "Rsiz claims the 2K digital cinema profile.",
    edit.claiming(3),
    fails={"DGIWG-B.2"},
    warns={"DGIWG-5.3.7.5"},
)
_DGIWG_GREY.fault(
    "dgiwg/rsiz/part-2",
    "Rsiz announces a Part 2 codestream.",
    edit.claiming(PART_2_FLAG),
    fails={"DGIWG-B.2"},
    warns={"DGIWG-5.3.7.5"},
)
_DGIWG_GREY.fault(
    "dgiwg/rsiz/unrestricted",
    "Rsiz claims no profile, though the codestream keeps Profile-1.",
    edit.claiming(0),
    warns={"DGIWG-5.3.7.5"},
)
_DGIWG_GREY.fault(
    "dgiwg/rsiz/profile-1-not-kept",
    "Profile-1 is claimed, with tiles of 16 by 8.",
    edit.claiming(PROFILE_1),
    fails={"J2K-A.10"},
    warns={"DGIWG-5.3.7.5"},
    coding=Coding(rsiz=0, tile_size=(16, 8)),
)

DGIWG.fault(
    "dgiwg/profile-code/j2p0",
    "J2P0 is listed, and the codestream is Profile-0.",
    boxes.lengthened("ftyp", b"J2P0"),
    coding=Coding(rsiz=1),
)
DGIWG.fault(
    "dgiwg/profile-code/j2p1",
    "J2P1 is listed, and the codestream is Profile-1.",
    boxes.lengthened("ftyp", b"J2P1"),
    coding=Coding(tile_size=(16, 16)),
)
DGIWG.fault(
    "dgiwg/profile-code/j2p1-on-profile-0",
    "J2P1 is listed, and the codestream is Profile-0, a subset.",
    boxes.lengthened("ftyp", b"J2P1"),
    coding=Coding(rsiz=1),
)
DGIWG.fault(
    "dgiwg/profile-code/j2p0-with-small-code-blocks",
    "J2P0 is listed, and code-blocks are 16 by 16.",
    boxes.lengthened("ftyp", b"J2P0"),
    fails={"DGIWG-7.2.2"},
    coding=Coding(code_block=(16, 16)),
)
DGIWG.fault(
    "dgiwg/profile-code/j2p1-with-oblong-tiles",
    "J2P1 is listed, and tiles are 16 by 8.",
    boxes.lengthened("ftyp", b"J2P1"),
    fails={"DGIWG-7.2.2"},
    coding=Coding(rsiz=0, tile_size=(16, 8)),
)
DGIWG.fault(
    "dgiwg/profile-code/j2p1-not-in-rsiz",
    "J2P1 is listed and kept, and Rsiz claims no profile.",
    boxes.lengthened("ftyp", b"J2P1"),
    warns={"DGIWG-7.2.2"},
    coding=Coding(rsiz=0),
)
