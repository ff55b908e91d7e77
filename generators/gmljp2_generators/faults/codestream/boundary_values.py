"""Codestreams at the very edge of a restriction, on one side of it or the other."""

from typing import Any

from gmljp2_generators.builders.codestream_draft import CodestreamDraft, PartDraft, SegmentDraft
from gmljp2_generators.faults.codestream.declaring import (
    COLOUR_TRANSFORM,
    TILED,
    claim_fault,
    codestream_fault,
    field_fault,
)
from gmljp2_reference.codestream.markers import PROFILE_0, PROFILE_1, Marker
from gmljp2_reference.codestream.parameters import Coding, Override

_PROFILE = {"J2K-A.10"}


def _claim(
    profile: int, name: str, description: str, size: tuple[int, int], coding: Coding, **more: Any
) -> None:
    claim_fault(
        f"jp2/profile-{profile - 1}/{name}",
        f"Profile-{profile - 1} is claimed, and {description}.",
        coding,
        profile,
        width=size[0],
        height=size[1],
        images=1,
        **more,
    )


def _free(**choices: Any) -> Coding:
    return Coding(rsiz=0, **choices)


_claim(
    PROFILE_1,
    "lowest-resolution-of-128",
    "the lowest resolution is exactly 128 wide",
    (256, 4),
    _free(levels=1),
)
_claim(
    PROFILE_1,
    "too-few-levels-for-the-height",
    "the lowest resolution is 150 high",
    (4, 300),
    _free(levels=1),
    fails=_PROFILE,
)
_claim(
    PROFILE_1,
    "too-few-levels-in-one-tile",
    "the second of two tiles of 256 has no decomposition",
    (512, 4),
    _free(levels=1, tile_size=(256, 256), overrides=(Override(tile=1, levels=0),)),
    fails=_PROFILE,
)
_claim(
    PROFILE_1,
    "no-levels-in-a-narrow-tile",
    "the only tile without decomposition is 128 wide",
    (384, 4),
    _free(levels=1, tile_size=(256, 256), overrides=(Override(tile=1, levels=0),)),
)
_claim(
    PROFILE_1,
    "levels-at-the-margin-with-offset",
    "the lowest resolution of a shifted image is 128 or 129 wide as one rounds",
    (257, 4),
    _free(levels=1, image_offset=(200, 200)),
    warns=_PROFILE,
)
_claim(
    PROFILE_1,
    "tiles-over-1024-with-one-axis-subsampled",
    "tiles are 1025 wide, which only subsampling along both axes would allow",
    (1040, 4),
    _free(tile_size=(1025, 1025), levels=4),
    fails=_PROFILE,
    subsampling=((2, 1),),
)
_claim(
    PROFILE_1,
    "tiles-over-1024-with-chroma-subsampled",
    "tiles are 1025 wide, though the first component is not subsampled",
    (1040, 2),
    _free(tile_size=(1025, 1025), levels=4),
    fails=_PROFILE,
    colour="sycc",
    subsampling=((1, 1), (2, 2), (2, 2)),
)
_claim(
    PROFILE_1,
    "grid-of-exactly-31-bits",
    "Xsiz is 2^31",
    (24, 16),
    _free(image_offset=(2**31 - 24, 0)),
    fails=_PROFILE,
)

_claim(PROFILE_0, "small-code-blocks", "code-blocks are 32 by 32", (24, 16), _free(code_block=(32, 32)))
_claim(
    PROFILE_0,
    "subsampled-by-four",
    "the component is subsampled by 4 and by 2",
    (24, 16),
    _free(),
    subsampling=((4, 2),),
)
_claim(
    PROFILE_0,
    "one-small-precinct",
    "each resolution fits one precinct of 32",
    (24, 16),
    _free(precincts=((5, 5),)),
)
_claim(
    PROFILE_0,
    "two-precincts-in-128",
    "a resolution 128 wide has two precincts",
    (128, 4),
    _free(levels=0, precincts=((6, 15),)),
    fails=_PROFILE,
)
_claim(
    PROFILE_0,
    "precincts-above-128",
    "only the resolution that is wider than 128 has several precincts",
    (200, 4),
    _free(levels=1, precincts=((15, 15), (6, 6))),
)
_claim(
    PROFILE_0,
    "two-precincts-below-large-ones",
    "the lowest resolution has two precincts, while the highest has one",
    (200, 4),
    _free(levels=1, precincts=((6, 6), (15, 15))),
    fails=_PROFILE,
)

field_fault(
    "jp2/cod/colour-transform-over-mixed-depths",
    "The colour transformation is applied to an 8-bit and two other components, of which one has 7 bits.",
    (Marker.SIZ, 36 + 3 * 2, "B"),
    6,
    coding=Coding(colour_transform=True),
    colour="rgb",
    images=1,
    fails={"JP2-I.5.3.1", "JP2-I.5.3.2"},
    warns={"J2K-A.6.1"},
    deep=False,
)


@codestream_fault(
    "jp2/cod/colour-transform-beside-shallow-opacity",
    colour="rgb",
    opacity="channel",
    alpha_bits=1,
    misleading=True,
)
def transform_beside_opacity(stream: CodestreamDraft) -> None:
    """The colour transformation concerns the first three components, not the 1-bit fourth."""
    stream.first(Marker.COD).patch(COLOUR_TRANSFORM, "B", 1)


@codestream_fault("jp2/com/one-byte")
def shortest_comment(stream: CodestreamDraft) -> None:
    """A comment has a single character."""
    stream.main.append(SegmentDraft.of(Marker.COM, 0, 1, ord("x")))


def _add_empty_parts(stream: CodestreamDraft, last_index: int) -> None:
    stream.parts[0].count = 0
    stream.parts += [
        PartDraft(0, index, 0, [SegmentDraft(Marker.SOD)], bytearray()) for index in range(1, last_index + 1)
    ]


@codestream_fault("jp2/sot/255-tile-parts")
def most_tile_parts(stream: CodestreamDraft) -> None:
    """A tile has as many tile-parts as it can, all but the first of them empty."""
    _add_empty_parts(stream, 254)


@codestream_fault("jp2/sot/256-tile-parts", fails={"J2K-A.4.2"})
def one_tile_part_too_many(stream: CodestreamDraft) -> None:
    """TPsot reaches 255."""
    _add_empty_parts(stream, 255)


@codestream_fault(
    "jp2/sot/tile-just-beyond-the-grid", TILED, fails={"J2K-A.4.2"}, width=24, height=16, images=1
)
def spare_tile(stream: CodestreamDraft) -> None:
    """Every tile is there, and one more whose index is the number of tiles."""
    stream.parts.append(PartDraft(len(stream.parts), 0, 1, [SegmentDraft(Marker.SOD)], bytearray()))


@codestream_fault(
    "jp2/plt/lengths-traded-in-later-packets",
    Coding(plt=True),
    fails={"J2K-A.7.3"},
    width=24,
    height=16,
    images=1,
)
def later_lengths_traded(stream: CodestreamDraft) -> None:
    """PLT has the right number of packets and the right sum, but its last two lengths are exchanged."""
    plt = stream.first(Marker.PLT)
    ends = [index + 1 for index, byte in enumerate(plt.data) if index and byte < 0x80]
    start, middle, end = ends[-3:]
    plt.data[start:end] = plt.data[middle:end] + plt.data[start:middle]
