"""Profiles that are claimed and not kept (A.10), and DGIWG's rules on profiles."""

from dataclasses import replace
from typing import Any

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.codestream.declaring import (
    PLAIN,
    TILED,
    claim_fault,
    field_fault,
)
from gmljp2_generators.recipes.families import DGIWG
from gmljp2_reference.codestream.markers import (
    PART_2_FLAG,
    PROFILE_0,
    PROFILE_1,
    Marker,
)
from gmljp2_reference.codestream.parameters import BlockStyle, Coding, Override, Volume

_WIDE = {"width": 300, "height": 20, "images": 1}
_WHOLE = Volume(0, 0, 1, 33, 1, 0)
claim_fault(
    "jp2/profile-1/tiles-not-square",
    "Profile-1 is claimed, with tiles of 16 by 8.",
    Coding(rsiz=0, tile_size=(16, 8)),
    PROFILE_1,
    fails={"J2K-A.10"},
)
claim_fault(
    "jp2/profile-1/tiles-over-1024",
    "Profile-1 is claimed, with two tiles 1025 wide.",
    Coding(rsiz=0, tile_size=(1025, 1025), levels=4),
    PROFILE_1,
    fails={"J2K-A.10"},
    width=1040,
    height=8,
    images=1,
)
claim_fault(
    "jp2/profile-1/code-blocks-over-64",
    "Profile-1 is claimed, with code-blocks of 128 by 32.",
    Coding(rsiz=0, code_block=(128, 32)),
    PROFILE_1,
    fails={"J2K-A.10"},
)
claim_fault(
    "jp2/profile-1/code-blocks-over-64-in-tile",
    "Profile-1 is claimed, and one tile's COC has code-blocks of 128 by 32.",
    Coding(rsiz=0, overrides=(Override(tile=0, component=0, code_block=(128, 32)),)),
    PROFILE_1,
    fails={"J2K-A.10"},
)
claim_fault(
    "jp2/profile-1/too-few-levels",
    "Profile-1 is claimed, and the lowest resolution is 150 wide.",
    Coding(rsiz=0, levels=1),
    PROFILE_1,
    fails={"J2K-A.10"},
    **_WIDE,
)
claim_fault(
    "jp2/profile-1/levels-at-the-margin",
    "Profile-1 is claimed, and the lowest resolution is 128 or 129 wide as one rounds.",
    Coding(rsiz=0, levels=1),
    PROFILE_1,
    warns={"J2K-A.10"},
    width=257,
    height=20,
    images=1,
)
claim_fault(
    "jp2/profile-1/grid-over-31-bits",
    "Profile-1 is claimed, and the image lies beyond 2^31 on the reference grid.",
    Coding(rsiz=0, image_offset=(1 << 31, 0)),
    PROFILE_1,
    fails={"J2K-A.10"},
)
field_fault(
    "jp2/profile-1/region-shift-over-37",
    "Profile-1 is claimed, with a region shifted by 38 bits.",
    (Marker.RGN, 2, "B"),
    38,
    coding=Coding(roi=True),
    warns={"J2K-A.10"},
    misleading=True,
)
claim_fault(
    "jp2/profile-0/tiles-over-128",
    "Profile-0 is claimed, with tiles of 256.",
    Coding(rsiz=0, tile_size=(256, 256)),
    PROFILE_0,
    fails={"J2K-A.10"},
    **_WIDE,
)
claim_fault(
    "jp2/profile-0/tiles-under-128",
    "Profile-0 is claimed, with tiles of 16, which only DGIWG's summary allows.",
    TILED,
    PROFILE_0,
    warns={"J2K-A.10"},
)
claim_fault(
    "jp2/profile-0/image-offset",
    "Profile-0 is claimed, and the image does not start at the origin.",
    Coding(image_offset=(3, 1)),
    PROFILE_0,
    fails={"J2K-A.10"},
)
claim_fault(
    "jp2/profile-0/subsampled-by-three",
    "Profile-0 is claimed, with components subsampled by 3.",
    PLAIN,
    PROFILE_0,
    fails={"J2K-A.10"},
    colour="sycc",
    subsampling=((1, 1), (3, 1), (3, 1)),
)
claim_fault(
    "jp2/profile-0/code-blocks-not-square",
    "Profile-0 is claimed, with code-blocks of 64 by 32.",
    Coding(code_block=(64, 32)),
    PROFILE_0,
    fails={"J2K-A.10"},
)
claim_fault(
    "jp2/profile-0/small-precincts",
    "Profile-0 is claimed, and a small resolution has several precincts.",
    Coding(precincts=((4, 4),)),
    PROFILE_0,
    fails={"J2K-A.10"},
)
claim_fault(
    "jp2/profile-0/ppt",
    "Profile-0 is claimed, with packet headers in PPT.",
    Coding(packed_headers="PPT"),
    PROFILE_0,
    fails={"J2K-A.10"},
)
claim_fault(
    "jp2/profile-0/qcd-in-tile-part",
    "Profile-0 is claimed, and a tile has its own QCD.",
    Coding(overrides=(Override(tile=0, guard_bits=4),)),
    PROFILE_0,
    fails={"J2K-A.10"},
)
claim_fault(
    "jp2/profile-0/progression-starts-high",
    "Profile-0 is claimed, and POC starts at resolution 1.",
    Coding(volumes=(replace(_WHOLE, first_resolution=1), _WHOLE)),
    PROFILE_0,
    fails={"J2K-A.10"},
)
claim_fault(
    "jp2/profile-0/bypass",
    "Profile-0 is claimed, with the arithmetic coder bypassed.",
    Coding(block_style=BlockStyle.BYPASS),
    PROFILE_0,
    warns={"J2K-A.10"},
)
claim_fault(
    "jp2/profile-0/ppm",
    "Profile-0 is claimed, with packet headers in PPM.",
    Coding(packed_headers="PPM"),
    PROFILE_0,
    warns={"J2K-A.10"},
)
claim_fault(
    "jp2/profile-0/cod-in-tile-part",
    "Profile-0 is claimed, and a tile has its own COD.",
    Coding(overrides=(Override(tile=0, layers=2),)),
    PROFILE_0,
    warns={"J2K-A.10"},
)
claim_fault(
    "jp2/profile-0/first-parts-not-first",
    "Profile-0 is claimed, and each tile's parts stand together.",
    Coding(tile_size=(128, 128), tile_parts=2),
    PROFILE_0,
    warns={"J2K-A.10"},
    **_WIDE,
)
claim_fault(
    "dgiwg/rsiz/cinema",
    "Rsiz claims the 2K digital cinema profile.",
    PLAIN,
    3,
    fails={"DGIWG-B.2"},
    warns={"DGIWG-5.3.7.5"},
    family=DGIWG,
)
claim_fault(
    "dgiwg/rsiz/part-2",
    "Rsiz announces a Part 2 codestream.",
    PLAIN,
    PART_2_FLAG,
    fails={"DGIWG-B.2"},
    warns={"DGIWG-5.3.7.5"},
    family=DGIWG,
)
claim_fault(
    "dgiwg/rsiz/unrestricted",
    "Rsiz claims no profile, though the codestream keeps Profile-1.",
    PLAIN,
    0,
    warns={"DGIWG-5.3.7.5"},
    family=DGIWG,
)
claim_fault(
    "dgiwg/rsiz/profile-1-not-kept",
    "Profile-1 is claimed, with tiles of 16 by 8.",
    Coding(rsiz=0, tile_size=(16, 8)),
    PROFILE_1,
    fails={"J2K-A.10"},
    warns={"DGIWG-5.3.7.5"},
    family=DGIWG,
)


def _listed(case_id: str, description: str, code: bytes, coding: Coding, **expected: Any) -> None:
    def add_to_the_list(draft: Draft) -> None:
        file_type = draft.boxes.first("ftyp")
        file_type.payload = file_type.data + code

    add_to_the_list.__doc__ = description
    DGIWG.fault(case_id, coding=coding, **expected)(add_to_the_list)


_listed(
    "dgiwg/profile-code/j2p0", "J2P0 is listed, and the codestream is Profile-0.", b"J2P0", Coding(rsiz=1)
)
_listed("dgiwg/profile-code/j2p1", "J2P1 is listed, and the codestream is Profile-1.", b"J2P1", TILED)
_listed(
    "dgiwg/profile-code/j2p1-on-profile-0",
    "J2P1 is listed, and the codestream is Profile-0, a subset.",
    b"J2P1",
    Coding(rsiz=1),
)
_listed(
    "dgiwg/profile-code/j2p0-with-small-code-blocks",
    "J2P0 is listed, and code-blocks are 16 by 16.",
    b"J2P0",
    Coding(code_block=(16, 16)),
    fails={"DGIWG-7.2.2"},
)
_listed(
    "dgiwg/profile-code/j2p1-with-oblong-tiles",
    "J2P1 is listed, and tiles are 16 by 8.",
    b"J2P1",
    Coding(rsiz=0, tile_size=(16, 8)),
    fails={"DGIWG-7.2.2"},
)
_listed(
    "dgiwg/profile-code/j2p1-not-in-rsiz",
    "J2P1 is listed and kept, and Rsiz claims no profile.",
    b"J2P1",
    Coding(rsiz=0),
    warns={"DGIWG-7.2.2"},
)
