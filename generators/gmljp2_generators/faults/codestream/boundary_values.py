"""Codestreams at the very edge of a restriction, on one side of it or the other."""

from gmljp2_generators.builders.codestream_draft import CodestreamDraft, SegmentDraft, TilePartDraft
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.codestream import editing as edit
from gmljp2_generators.faults.codestream.families import GREY
from gmljp2_generators.faults.codestream.fields import COLOUR_TRANSFORM
from gmljp2_reference.codestream.markers import PROFILE_0, PROFILE_1, Marker
from gmljp2_reference.codestream.parameters import Coding, Override

_PROFILE = {"J2K-A.10"}

_ONE_IMAGE = GREY.where(images=1)
_FOUR_ROWS = _ONE_IMAGE.where(height=4)
_FOUR_ROWS.fault(
    "jp2/profile-1/lowest-resolution-of-128",
    "Profile-1 is claimed, and the lowest resolution is exactly 128 wide.",
    edit.claiming(PROFILE_1),
    coding=Coding(rsiz=0, levels=1),
    width=256,
)
_ONE_IMAGE.fault(
    "jp2/profile-1/too-few-levels-for-the-height",
    "Profile-1 is claimed, and the lowest resolution is 150 high.",
    edit.claiming(PROFILE_1),
    fails=_PROFILE,
    coding=Coding(rsiz=0, levels=1),
    width=4,
    height=300,
)
_FOUR_ROWS.fault(
    "jp2/profile-1/too-few-levels-in-one-tile",
    "Profile-1 is claimed, and the second of two tiles of 256 has no decomposition.",
    edit.claiming(PROFILE_1),
    fails=_PROFILE,
    coding=Coding(rsiz=0, levels=1, tile_size=(256, 256), overrides=(Override(tile=1, levels=0),)),
    width=512,
)
_FOUR_ROWS.fault(
    "jp2/profile-1/no-levels-in-a-narrow-tile",
    "Profile-1 is claimed, and the only tile without decomposition is 128 wide.",
    edit.claiming(PROFILE_1),
    coding=Coding(rsiz=0, levels=1, tile_size=(256, 256), overrides=(Override(tile=1, levels=0),)),
    width=384,
)
_FOUR_ROWS.fault(
    "jp2/profile-1/levels-at-the-margin-with-offset",
    "Profile-1 is claimed, and the lowest resolution of a shifted image is 128 or 129 wide as one rounds.",
    edit.claiming(PROFILE_1),
    warns=_PROFILE,
    coding=Coding(rsiz=0, levels=1, image_offset=(200, 200)),
    width=257,
)
_FOUR_ROWS.fault(
    "jp2/profile-1/tiles-over-1024-with-one-axis-subsampled",
    "Profile-1 is claimed, and tiles are 1025 wide, which only subsampling along both axes would allow.",
    edit.claiming(PROFILE_1),
    fails=_PROFILE,
    coding=Coding(rsiz=0, tile_size=(1025, 1025), levels=4),
    width=1040,
    subsampling=((2, 1),),
)
_ONE_IMAGE.fault(
    "jp2/profile-1/tiles-over-1024-with-chroma-subsampled",
    "Profile-1 is claimed, and tiles are 1025 wide, though the first component is not subsampled.",
    edit.claiming(PROFILE_1),
    fails=_PROFILE,
    colour="sycc",
    coding=Coding(rsiz=0, tile_size=(1025, 1025), levels=4),
    width=1040,
    height=2,
    subsampling=((1, 1), (2, 2), (2, 2)),
)

_SMALL = _ONE_IMAGE.where(width=24, height=16)
_SMALL.fault(
    "jp2/profile-1/grid-of-exactly-31-bits",
    "Profile-1 is claimed, and Xsiz is 2^31.",
    edit.claiming(PROFILE_1),
    fails=_PROFILE,
    coding=Coding(rsiz=0, image_offset=(2**31 - 24, 0)),
)

_SMALL.fault(
    "jp2/profile-0/small-code-blocks",
    "Profile-0 is claimed, and code-blocks are 32 by 32.",
    edit.claiming(PROFILE_0),
    coding=Coding(rsiz=0, code_block=(32, 32)),
)
_SMALL.fault(
    "jp2/profile-0/subsampled-by-four",
    "Profile-0 is claimed, and the component is subsampled by 4 and by 2.",
    edit.claiming(PROFILE_0),
    coding=Coding(rsiz=0),
    subsampling=((4, 2),),
)
_SMALL.fault(
    "jp2/profile-0/one-small-precinct",
    "Profile-0 is claimed, and each resolution fits one precinct of 32.",
    edit.claiming(PROFILE_0),
    coding=Coding(rsiz=0, precincts=((5, 5),)),
)
_FOUR_ROWS.fault(
    "jp2/profile-0/two-precincts-in-128",
    "Profile-0 is claimed, and a resolution 128 wide has two precincts.",
    edit.claiming(PROFILE_0),
    fails=_PROFILE,
    coding=Coding(rsiz=0, levels=0, precincts=((6, 15),)),
    width=128,
)
_FOUR_ROWS.fault(
    "jp2/profile-0/precincts-above-128",
    "Profile-0 is claimed, and only the resolution that is wider than 128 has several precincts.",
    edit.claiming(PROFILE_0),
    coding=Coding(rsiz=0, levels=1, precincts=((15, 15), (6, 6))),
    width=200,
)
_FOUR_ROWS.fault(
    "jp2/profile-0/two-precincts-below-large-ones",
    "Profile-0 is claimed, and the lowest resolution has two precincts, while the highest has one.",
    edit.claiming(PROFILE_0),
    fails=_PROFILE,
    coding=Coding(rsiz=0, levels=1, precincts=((6, 6), (15, 15))),
    width=200,
)

_ONE_IMAGE.fault(
    "jp2/cod/colour-transform-over-mixed-depths",
    "The colour transformation is applied to an 8-bit and two other components, of which one has 7 bits.",
    edit.patched(Marker.SIZ, 36 + 3 * 2, "B", 6),
    fails={"JP2-I.5.3.1", "JP2-I.5.3.2"},
    warns={"J2K-A.6.1"},
    colour="rgb",
    coding=Coding(colour_transform=True),
    options={},
)
GREY.fault(
    "jp2/cod/colour-transform-beside-shallow-opacity",
    "The colour transformation concerns the first three components, not the 1-bit fourth.",
    edit.patched(Marker.COD, COLOUR_TRANSFORM, "B", 1),
    misleading=True,
    colour="rgb",
    opacity="channel",
    alpha_bits=1,
)

GREY.fault(
    "jp2/com/one-byte",
    "A comment has a single character.",
    edit.appended(SegmentDraft.of(Marker.COM, 0, 1, ord("x"))),
)


def _add_empty_parts(stream: CodestreamDraft, last_index: int) -> None:
    stream.parts[0].count = 0
    stream.parts += [
        TilePartDraft(0, index, 0, [SegmentDraft(Marker.SOD)], bytearray())
        for index in range(1, last_index + 1)
    ]


@GREY.fault("jp2/sot/255-tile-parts")
def most_tile_parts(draft: Draft) -> None:
    """A tile has as many tile-parts as it can, all but the first of them empty."""
    _add_empty_parts(draft.codestream, 254)


@GREY.fault("jp2/sot/256-tile-parts", fails={"J2K-A.4.2"})
def one_tile_part_too_many(draft: Draft) -> None:
    """TPsot reaches 255."""
    _add_empty_parts(draft.codestream, 255)


@_SMALL.fault("jp2/sot/tile-just-beyond-the-grid", fails={"J2K-A.4.2"}, coding=Coding(tile_size=(16, 16)))
def spare_tile(draft: Draft) -> None:
    """Every tile is there, and one more whose index is the number of tiles."""
    stream = draft.codestream
    stream.parts.append(TilePartDraft(len(stream.parts), 0, 1, [SegmentDraft(Marker.SOD)], bytearray()))


@_SMALL.fault("jp2/plt/lengths-traded-in-later-packets", fails={"J2K-A.7.3"}, coding=Coding(plt=True))
def later_lengths_traded(draft: Draft) -> None:
    """PLT has the right number of packets and the right sum, but its last two lengths are exchanged."""
    plt = draft.codestream.first(Marker.PLT)
    ends = [index + 1 for index, byte in enumerate(plt.data) if index and byte < 0x80]
    start, middle, end = ends[-3:]
    plt.data[start:end] = plt.data[middle:end] + plt.data[start:middle]
