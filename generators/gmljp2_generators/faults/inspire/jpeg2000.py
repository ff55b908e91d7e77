"""A JPEG 2000 raster outside INSPIRE's profile."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from gmljp2_generators.builders import headers
from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.builders.container import encode_stream
from gmljp2_generators.builders.gml import root_instance
from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.draft import Draft
from gmljp2_generators.faults.boxes import editing as edit
from gmljp2_generators.faults.inspire.declaring import EL_TIFF, JP2, PROJECTED, Change, rebuilt
from gmljp2_generators.inspire_scene import PRECINCTS
from gmljp2_reference.codestream.parameters import Coding, Component, Override

_PLAIN_CODING = Coding(precincts=PRECINCTS)


def _in_file(change: Callable[[Draft], None]) -> Change:
    return lambda draft: change(draft.jp2)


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
    _in_file(edit.removed("cdef")),
    f"TG25 {_TYPES}",
    colour="rgb",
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


BOXES = JP2.on("jp2-boxes", gmljp2=False, colour="grey", transparent=None)
_GMLJP2: dict[str, Any] = {"gmljp2": True}
_RGBA: dict[str, Any] = {"colour": "rgb", "transparent": "alpha"}


def _box(
    what: str, description: str, change: Callable[[Draft], None], iso: str = "", warns: str = "", **given: Any
) -> None:
    """A fault that Table 13 fails. If it breaks a rule of ISO's too, it breaks TG requirement 21."""
    BOXES.add(what, description, _in_file(change), f"TABLE13 {iso and f'TG21 {iso}'}", warns, **given)


_box(
    "brand-jpx",
    "A GMLJP2 file has the brand that DGIWG asks for.",
    edit.branded("jpx ", "jpx ", "jp2 "),
    **_GMLJP2,
)
_box(
    "gml-without-jpx",
    "A GMLJP2 file lists only 'jp2 ' as compatible.",
    edit.branded("jp2 ", "jp2 "),
    **_GMLJP2,
)
_box("list-without-jp2", "The compatibility list lacks 'jp2 '.", edit.branded("jp2 ", "J2P1"), "JP2-I.5.2")
_box(
    "signature-changed", "The signature's last byte is not LF.", edit.patched("jP  ", 3, "B", 0), "JP2-I.5.1"
)
_box("two-file-types", "The file has two 'ftyp' boxes.", edit.repeated("ftyp"), "JP2-I.5.2")
_box("two-header-boxes", "The file has two 'jp2h' boxes.", edit.repeated("jp2h"), "JP2-I.5.3")
_box("no-header-box", "The file has no 'jp2h' box.", edit.removed("jp2h"), "JP2-I.5.3")
_box("two-colour-boxes", "The header has two 'colr' boxes, which ISO allows.", edit.repeated("colr"))
_box("no-colour-box", "The header has no 'colr' box.", edit.removed("colr"), "JP2-I.5.3.3")
_box("precedence", "PREC is 1.", edit.patched("colr", 1, "B", 1), warns="JP2-I.5.3.3")
_box("approximation", "APPROX is 1.", edit.patched("colr", 2, "B", 1), warns="JP2-I.5.3.3")
_box(
    "bi-level-colour-space",
    "EnumCS is 0, which only JPX defines.",
    edit.patched("colr", 3, "I", 0),
    "JP2-I.5.3.3",
)
_box(
    "any-icc-method",
    "METH is 3, which only JPX defines.",
    edit.patched("colr", 0, "B", 3),
    "JP2-I.5.3.3",
    colour="icc-rgb",
)
_box("header-height", "HEIGHT is not Ysiz - YOsiz.", edit.patched("ihdr", 0, "I", 7), "JP2-I.5.3.1")
_box("header-width", "WIDTH is not Xsiz - XOsiz.", edit.patched("ihdr", 4, "I", 7), "JP2-I.5.3.1")
_box("header-components", "NC is not Csiz.", edit.patched("ihdr", 8, "H", 2), "JP2-I.5.3.1")
_box("header-depth", "BPC is one more than Ssiz.", edit.patched("ihdr", 10, "B", 8), "JP2-I.5.3.1", bits=8)
_box("header-compression", "C is not 7.", edit.patched("ihdr", 11, "B", 1), "JP2-I.5.3.1")
_box("header-unknown-colour", "UnkC is 2.", edit.patched("ihdr", 12, "B", 2), "JP2-I.5.3.1")
_box(
    "no-depths-box",
    "The depths differ, but there is no 'bpcc' box.",
    edit.removed("bpcc"),
    "JP2-I.5.3.2",
    **_RGBA,
)
_box(
    "depths-box-astray",
    "The 'bpcc' box gives the opacity 2 bits.",
    edit.patched("bpcc", 3, "B", 1),
    "JP2-I.5.3.2",
    **_RGBA,
)
_box(
    "two-palettes", "The header has two 'pclr' boxes.", edit.repeated("pclr"), "JP2-I.5.3.4", colour="palette"
)
_box(
    "two-mappings", "The header has two 'cmap' boxes.", edit.repeated("cmap"), "JP2-I.5.3.5", colour="palette"
)


def _infrared_defined(*fourth: tuple[int, int, int]) -> Callable[[Draft], None]:
    box = headers.channel_definition_box([(0, 0, 1), (1, 0, 2), (2, 0, 3), *fourth])
    return edit.appended(box, to="jp2h")


BOXES.add(
    "unspecified-channel",
    "'cdef' gives the fourth band the type 65535.",
    _in_file(_infrared_defined((3, 65535, 65535))),
    warns="TABLE13",
    colour="multispectral",
)
BOXES.add(
    "infrared-defined",
    "'cdef' makes the fourth band a colour of its own.",
    _in_file(_infrared_defined((3, 0, 4))),
    colour="multispectral",
)
_box(
    "reserved-channel-type",
    "'cdef' gives the fourth band the type 3.",
    _infrared_defined((3, 3, 0)),
    "JP2-I.5.3.6",
    colour="multispectral",
)
_box(
    "three-of-four-defined",
    "'cdef' describes three channels, where the GML has four fields.",
    _infrared_defined(),
    warns="JP2-I.5.3.6",
    colour="multispectral",
)


def _grey_palette(draft: Draft) -> None:
    draft.boxes.first("pclr").payload = bytes([0, 9, 1, 7, *range(0, 252, 28)])
    draft.boxes.first("cmap").payload = bytes([0, 0, 1, 0])
    draft.boxes.first("colr").payload = headers.colour_box("grey").payload


_box("grey-palette", "The palette has one column, not the three of RGB.", _grey_palette, colour="palette")


@BOXES("palette-with-opacity", "TABLE13", colour="palette", coverage=None)
def palette_with_opacity(draft: RasterDraft) -> None:
    """A second component adds opacity to a palette image."""
    scene = replace(draft.scene.image, opacity="channel", alpha_bits=1)
    draft.boxes.first("jp2h").children = headers.jp2_header_box(scene).children
    draft.boxes.first("jp2c").payload = encode_stream(scene, scene.streams[0])


BOXES.add(
    "two-codestreams", "The file has two 'jp2c' boxes.", _in_file(edit.repeated("jp2c")), "TG23 TABLE13"
)
BOXES.add(
    "no-codestream",
    "The file has no 'jp2c' box.",
    _in_file(edit.removed("jp2c")),
    "TG23 TABLE13 TG21 JP2-I.5.4",
)


@BOXES("bare-codestream", "TG23 TABLE13 TG21 JP2-I.5.1")
def bare_codestream(draft: RasterDraft) -> None:
    """The file is a codestream without boxes."""
    codestream = draft.boxes.first("jp2c").data
    draft.edits.append(lambda _: codestream)


STANDALONE = JP2.on("gmljp2", gmljp2=True, coverage=None, geotiff=None, **PROJECTED)
_NOT_1_0 = "TG8 TG21"


@STANDALONE("version-2", _NOT_1_0)
def version_2(draft: RasterDraft) -> None:
    """The file holds GMLJP2 2.1, as DGIWG asks."""
    draft.boxes.first("xml ").payload = root_instance(replace(draft.scene.image, version="2.1"))


@STANDALONE("no-root-instance", _NOT_1_0)
def no_root_instance(draft: RasterDraft) -> None:
    """The box labelled gml.data holds a note instead of the root instance."""
    inner = draft.boxes.labelled("gml.root-instance")
    inner.children = [BoxDraft("lbl ", b"note"), BoxDraft("xml ", b"<note/>")]


@STANDALONE("limits-of-another-image", f"{_NOT_1_0} OGC-05-047-7.2")
def limits_of_another_image(draft: RasterDraft) -> None:
    """The embedded GML's limits are those of a smaller image."""
    draft.jp2.gml.set_text("//gml:high", "4 4")


@STANDALONE("not-well-formed", f"{_NOT_1_0} JP2-I.7.1")
def not_well_formed(draft: RasterDraft) -> None:
    """The embedded GML lacks its last end tag."""
    draft.jp2.gml.edits.append(lambda data: data[: data.rindex(b"</")])


STANDALONE.add(
    "no-reader-requirements",
    "No 'rreq' box signals the GML.",
    _in_file(edit.removed("rreq")),
    warns="OGC-05-047-8.1 JPX-M.11.1",
)


@EL_TIFF.on("format")("jpeg-2000", unchecked="table", coverage=None, misleading=True)
def elevation_in_jpeg_2000(draft: RasterDraft) -> None:
    """The raster is JPEG 2000, for which Elevation has no encoding rules."""
    draft.rebuild(theme="oi", container="jp2", colour="grey", bits=16, transparent=None)
    draft.raster_name = f"{draft.scene.name}.jp2"
