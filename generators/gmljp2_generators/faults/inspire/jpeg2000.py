"""A JPEG 2000 codestream outside INSPIRE's profile."""

from dataclasses import replace
from typing import Any

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.builders.container import encode_stream
from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.faults.boxes import editing as edit
from gmljp2_generators.faults.inspire.declaring import EL_TIFF, JP2, PROJECTED, Change, in_file, rebuilt
from gmljp2_generators.scenes.inspire import PRECINCTS
from gmljp2_reference.codestream.parameters import Coding, Component, Override

_PLAIN_CODING = Coding(precincts=PRECINCTS)


def _coded(**choices: Any) -> Change:
    return lambda draft: draft.rebuild(coding=replace(draft.scene.coding, **choices))


PROFILE = JP2.on("jp2-profile", gmljp2=False, coding=_PLAIN_CODING)
_LARGE: dict[str, Any] = {"width": 300, "height": 40, "colour": "grey", "transparent": None}
PROFILE.add("unrestricted", "Rsiz claims no profile.", _coded(rsiz=0), "TG21 TABLE12")
PROFILE.add(
    "unrestricted-with-gml",
    "Rsiz of a GMLJP2 file claims no profile.",
    _coded(rsiz=0),
    "TABLE12",
    "TG21",
    gmljp2=True,
)
PROFILE.add("profile-0", "Rsiz claims Profile-0.", _coded(rsiz=1), warns="TG21 TABLE12")
PROFILE.add("oblong-tiles", "The tiles are not square.", _coded(tile_size=(16, 8)), "TG21 J2K-A.10")
PROFILE.add(
    "wide-code-blocks", "The code-blocks are 128 by 32.", _coded(code_block=(128, 32)), "TG21 J2K-A.10"
)
PROFILE.add(
    "tiles-of-2048",
    "Two tiles are 2048 wide, as F.3.2.7 seems to ask.",
    _coded(tile_size=(2048, 2048), levels=5),
    "TG21 J2K-A.10",
    width=2050,
    height=4,
    colour="grey",
    transparent=None,
    **PROJECTED,
)
PROFILE.add(
    "few-levels-for-the-tile",
    "One level leaves the only tile 150 samples wide.",
    _coded(levels=1),
    "TG21 J2K-A.10",
    **_LARGE,
)
PROFILE.add(
    "few-levels-for-the-image",
    "One level is enough for each tile, but not for the image.",
    _coded(levels=1, tile_size=(128, 128)),
    warns="TG21",
    **_LARGE,
)
PROFILE.add("region-of-interest", "The main header has an RGN segment.", _coded(roi=True), "TG26", bits=8)
PROFILE.add(
    "region-in-a-tile",
    "One tile-part header has an RGN segment.",
    _coded(tile_size=(16, 16), overrides=(Override(tile=1, roi=True),)),
    "TG26",
    bits=8,
)
PROFILE.add("no-precincts", "COD sets no precincts.", _coded(precincts=None), warns="REC39")
PROFILE.add(
    "default-precincts-written-out",
    "COD gives every precinct the size 2^15.",
    _coded(precincts=((15, 15),)),
    warns="REC39",
)
PROFILE.add(
    "no-precincts-in-a-tile",
    "One tile goes back to no precincts.",
    _coded(tile_size=(16, 16), overrides=(Override(tile=1, precincts=()),)),
    warns="REC39",
)
PROFILE.add(
    "offset-not-in-limits",
    "The image has an offset on the reference grid, but gml:low is 0 0.",
    _coded(image_offset=(3, 2)),
    "TABLE12",
)


_STRIP: dict[str, Any] = {"height": 4, "colour": "grey", "transparent": None}
PROFILE.add(
    "thumbnail-of-128",
    "Without levels, two tiles make an image 128 wide.",
    _coded(levels=0, tile_size=(64, 64)),
    width=128,
    **_STRIP,
)
PROFILE.add(
    "thumbnail-of-129",
    "Without levels, two tiles make an image 129 wide.",
    _coded(levels=0, tile_size=(128, 128)),
    warns="TG21",
    width=129,
    **_STRIP,
)


@PROFILE("offset-in-limits", warns="REC6", **PROJECTED)
def offset_in_limits(draft: RasterDraft) -> None:
    """The image has an offset on the reference grid, and the limits follow it."""
    _coded(image_offset=(3, 2))(draft)
    draft.coverage.set_text("//gml:low", "3 2")
    draft.coverage.set_text("//gml:high", f"{draft.scene.width + 2} {draft.scene.height + 1}")


@PROFILE("no-end-marker", "TG21 J2K-A.4.4")
def no_end_marker(draft: RasterDraft) -> None:
    """The codestream lacks its EOC marker."""
    edit.shortened("jp2c", 2)(draft.jp2)


BANDS = JP2.on("jp2-bands", colour="grey", transparent=None)
_TYPES = "TG24 TG27"
BANDS.add("twelve-bits", "The samples have 12 bits.", rebuilt(bits=12), _TYPES)
BANDS.add("thirty-two-bits", "The samples have 32 bits.", rebuilt(bits=32), _TYPES)
BANDS.add("signed", "The samples are signed.", rebuilt(signed=True), _TYPES)
BANDS.add("rgb-of-one-bit", "Red, green and blue have 1 bit each.", rebuilt(bits=1), _TYPES, colour="rgb")
BANDS.add(
    "palette-index-of-four-bits",
    "A 4-bit component indexes the palette.",
    rebuilt(bits=4),
    _TYPES,
    colour="palette",
)
BANDS.add(
    "opacity-of-four-bits",
    "The opacity channel has 4 bits.",
    rebuilt(alpha_bits=4),
    _TYPES,
    "REC38",
    transparent="alpha",
)
BANDS.add(
    "opacity-of-eight-bits",
    "The opacity channel has 8 bits.",
    rebuilt(alpha_bits=8),
    warns="REC38",
    transparent="alpha",
    misleading=True,
)
BANDS.add(
    "undeclared-opacity",
    "No 'cdef' box says that the 1-bit fourth component is opacity.",
    in_file(edit.removed("cdef")),
    f"TG25 {_TYPES}",
    colour="rgb",
    transparent="alpha",
)


BANDS.add(
    "grey-and-undeclared-opacity",
    "No 'cdef' box says that the 1-bit second component is opacity.",
    in_file(edit.removed("cdef")),
    f"TG25 {_TYPES}",
    transparent="alpha",
)


@BANDS("mixed-depths", "TG25", colour="rgb", bits=8, coverage=None)
def mixed_depths(draft: RasterDraft) -> None:
    """Blue has 16 bits, and red and green have 8."""
    stream = draft.scene.image.streams[0]
    bands = (*stream.bands[:2], replace(stream.bands[2], component=Component(16)))
    draft.boxes.first("jp2c").payload = encode_stream(draft.scene.image, replace(stream, bands=bands))
    draft.boxes.first("ihdr").patch(10, "B", 255)
    draft.boxes.insert_after(draft.boxes.first("ihdr"), BoxDraft("bpcc", bytes([7, 7, 15])))


@EL_TIFF.on("format")("jpeg-2000", unchecked="table", coverage=None, misleading=True)
def elevation_in_jpeg_2000(draft: RasterDraft) -> None:
    """The raster is JPEG 2000, for which Elevation has no encoding rules."""
    draft.rebuild(theme="oi", container="jp2", colour="grey", bits=16, transparent=None)
    draft.raster_name = f"{draft.scene.name}.jp2"
