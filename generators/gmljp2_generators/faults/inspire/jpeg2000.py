"""A JPEG 2000 codestream outside INSPIRE's profile."""

from dataclasses import replace
from typing import Any

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.builders.container import encode_stream
from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.faults.boxes import editing as edit
from gmljp2_generators.faults.inspire.editing import Change, in_file, rebuilt
from gmljp2_generators.faults.inspire.families import EL_TIFF, OI_JP2, PROJECTED
from gmljp2_generators.scenes.inspire import PRECINCTS
from gmljp2_reference.codestream.parameters import Coding, Component, Override

_PLAIN_CODING = Coding(precincts=PRECINCTS)


def _coded(**choices: Any) -> Change:
    return lambda draft: draft.rebuild(coding=replace(draft.scene.coding, **choices))


_PLAIN = OI_JP2.where(version=None, coding=_PLAIN_CODING)
_PLAIN_GREY = _PLAIN.where(colour="grey", opacity="none")
_PLAIN.fault(
    "inspire-oi/jp2-profile/unrestricted",
    "Rsiz claims no profile.",
    _coded(rsiz=0),
    fails={"INSPIRE-OI-TG21", "INSPIRE-OI-TABLE12"},
)
_PLAIN.fault(
    "inspire-oi/jp2-profile/unrestricted-with-gml",
    "Rsiz of a GMLJP2 file claims no profile.",
    _coded(rsiz=0),
    fails={"INSPIRE-OI-TABLE12"},
    warns={"INSPIRE-OI-TG21"},
    version="1.0",
)
_PLAIN.fault(
    "inspire-oi/jp2-profile/profile-0",
    "Rsiz claims Profile-0.",
    _coded(rsiz=1),
    warns={"INSPIRE-OI-TG21", "INSPIRE-OI-TABLE12"},
)
_PLAIN.fault(
    "inspire-oi/jp2-profile/oblong-tiles",
    "The tiles are not square.",
    _coded(tile_size=(16, 8)),
    fails={"INSPIRE-OI-TG21", "J2K-A.10"},
)
_PLAIN.fault(
    "inspire-oi/jp2-profile/wide-code-blocks",
    "The code-blocks are 128 by 32.",
    _coded(code_block=(128, 32)),
    fails={"INSPIRE-OI-TG21", "J2K-A.10"},
)
_PLAIN_GREY.fault(
    "inspire-oi/jp2-profile/tiles-of-2048",
    "Two tiles are 2048 wide, as F.3.2.7 seems to ask.",
    _coded(tile_size=(2048, 2048), levels=5),
    fails={"INSPIRE-OI-TG21", "J2K-A.10"},
    width=2050,
    height=4,
    **PROJECTED,
)
_PLAIN_GREY.fault(
    "inspire-oi/jp2-profile/few-levels-for-the-tile",
    "One level leaves the only tile 150 samples wide.",
    _coded(levels=1),
    fails={"INSPIRE-OI-TG21", "J2K-A.10"},
    width=300,
    height=40,
)
_PLAIN_GREY.fault(
    "inspire-oi/jp2-profile/few-levels-for-the-image",
    "One level is enough for each tile, but not for the image.",
    _coded(levels=1, tile_size=(128, 128)),
    warns={"INSPIRE-OI-TG21"},
    width=300,
    height=40,
)
_PLAIN.fault(
    "inspire-oi/jp2-profile/region-of-interest",
    "The main header has an RGN segment.",
    _coded(roi=True),
    fails={"INSPIRE-OI-TG26"},
    bits=8,
)
_PLAIN.fault(
    "inspire-oi/jp2-profile/region-in-a-tile",
    "One tile-part header has an RGN segment.",
    _coded(tile_size=(16, 16), overrides=(Override(tile=1, roi=True),)),
    fails={"INSPIRE-OI-TG26"},
    bits=8,
)
for _name, _description, _change in (
    ("no-precincts", "COD sets no precincts.", _coded(precincts=None)),
    (
        "default-precincts-written-out",
        "COD gives every precinct the size 2^15.",
        _coded(precincts=((15, 15),)),
    ),
    (
        "no-precincts-in-a-tile",
        "One tile goes back to no precincts.",
        _coded(tile_size=(16, 16), overrides=(Override(tile=1, precincts=()),)),
    ),
):
    _PLAIN.fault(f"inspire-oi/jp2-profile/{_name}", _description, _change, warns={"INSPIRE-OI-REC39"})
_PLAIN.fault(
    "inspire-oi/jp2-profile/offset-not-in-limits",
    "The image has an offset on the reference grid, but gml:low is 0 0.",
    _coded(image_offset=(3, 2)),
    fails={"INSPIRE-OI-TABLE12"},
)
_PLAIN_GREY.fault(
    "inspire-oi/jp2-profile/thumbnail-of-128",
    "Without levels, two tiles make an image 128 wide.",
    _coded(levels=0, tile_size=(64, 64)),
    width=128,
    height=4,
)
_PLAIN_GREY.fault(
    "inspire-oi/jp2-profile/thumbnail-of-129",
    "Without levels, two tiles make an image 129 wide.",
    _coded(levels=0, tile_size=(128, 128)),
    warns={"INSPIRE-OI-TG21"},
    width=129,
    height=4,
)


@_PLAIN.fault("inspire-oi/jp2-profile/offset-in-limits", warns={"INSPIRE-OI-REC6"}, **PROJECTED)
def offset_in_limits(draft: RasterDraft) -> None:
    """The image has an offset on the reference grid, and the limits follow it."""
    _coded(image_offset=(3, 2))(draft)
    draft.coverage.set_text("//gml:low", "3 2")
    draft.coverage.set_text("//gml:high", f"{draft.scene.width + 2} {draft.scene.height + 1}")


@_PLAIN.fault("inspire-oi/jp2-profile/no-end-marker", fails={"INSPIRE-OI-TG21", "J2K-A.4.4"})
def no_end_marker(draft: RasterDraft) -> None:
    """The codestream lacks its EOC marker."""
    edit.shortened("jp2c", 2)(draft.jp2)


_GREY = OI_JP2.where(colour="grey", opacity="none")
_WITH_OPACITY = _GREY.where(opacity="channel")
_TYPES = {"INSPIRE-OI-TG24", "INSPIRE-OI-TG27"}
_GREY.fault("inspire-oi/jp2-bands/twelve-bits", "The samples have 12 bits.", rebuilt(bits=12), fails=_TYPES)
_GREY.fault(
    "inspire-oi/jp2-bands/thirty-two-bits", "The samples have 32 bits.", rebuilt(bits=32), fails=_TYPES
)
_GREY.fault("inspire-oi/jp2-bands/signed", "The samples are signed.", rebuilt(signed=True), fails=_TYPES)
_GREY.fault(
    "inspire-oi/jp2-bands/rgb-of-one-bit",
    "Red, green and blue have 1 bit each.",
    rebuilt(bits=1),
    fails=_TYPES,
    colour="rgb",
)
_GREY.fault(
    "inspire-oi/jp2-bands/palette-index-of-four-bits",
    "A 4-bit component indexes the palette.",
    rebuilt(bits=4),
    fails=_TYPES,
    colour="palette",
)
_WITH_OPACITY.fault(
    "inspire-oi/jp2-bands/opacity-of-four-bits",
    "The opacity channel has 4 bits.",
    rebuilt(alpha_bits=4),
    fails=_TYPES,
    warns={"INSPIRE-OI-REC38"},
)
_WITH_OPACITY.fault(
    "inspire-oi/jp2-bands/opacity-of-eight-bits",
    "The opacity channel has 8 bits.",
    rebuilt(alpha_bits=8),
    warns={"INSPIRE-OI-REC38"},
    misleading=True,
)
_WITH_OPACITY.fault(
    "inspire-oi/jp2-bands/undeclared-opacity",
    "No 'cdef' box says that the 1-bit fourth component is opacity.",
    in_file(edit.removed("cdef")),
    fails={"INSPIRE-OI-TG25", *_TYPES},
    colour="rgb",
)
_WITH_OPACITY.fault(
    "inspire-oi/jp2-bands/grey-and-undeclared-opacity",
    "No 'cdef' box says that the 1-bit second component is opacity.",
    in_file(edit.removed("cdef")),
    fails={"INSPIRE-OI-TG25", *_TYPES},
)


@_GREY.fault(
    "inspire-oi/jp2-bands/mixed-depths", fails={"INSPIRE-OI-TG25"}, colour="rgb", bits=8, coverage=None
)
def mixed_depths(draft: RasterDraft) -> None:
    """Blue has 16 bits, and red and green have 8."""
    stream = draft.scene.streams[0]
    bands = (*stream.bands[:2], replace(stream.bands[2], component=Component(16)))
    draft.boxes.first("jp2c").payload = encode_stream(draft.scene, replace(stream, bands=bands))
    draft.boxes.first("ihdr").patch(10, "B", 255)
    draft.boxes.insert_after(draft.boxes.first("ihdr"), BoxDraft("bpcc", bytes([7, 7, 15])))


@EL_TIFF.fault(
    "inspire-el/format/jpeg-2000", unchecked={"INSPIRE-EL-TABLE15"}, misleading=True, coverage=None
)
def elevation_in_jpeg_2000(draft: RasterDraft) -> None:
    """The raster is JPEG 2000, for which Elevation has no encoding rules."""
    draft.rebuild(theme="oi", container="jp2", colour="grey", bits=16, opacity="none")
    draft.raster_name = f"{draft.scene.name}.jp2"
