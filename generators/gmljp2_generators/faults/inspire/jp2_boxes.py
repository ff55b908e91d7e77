"""Boxes and embedded GML that INSPIRE does not allow."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from gmljp2_generators.builders import headers
from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.builders.container import encode_stream
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.gml import root_instance
from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.faults.boxes import editing as edit
from gmljp2_generators.faults.boxes import structure
from gmljp2_generators.faults.inspire.declaring import JP2, PROJECTED, UNLOCATED, in_file

BOXES = JP2.on("jp2-boxes", gmljp2=False, colour="grey", transparent=None)
_GMLJP2: dict[str, Any] = {"gmljp2": True}
_RGBA: dict[str, Any] = {"colour": "rgb", "transparent": "alpha"}


def _box(
    what: str, description: str, change: Callable[[Draft], None], iso: str = "", warns: str = "", **given: Any
) -> None:
    """A fault that Table 13 fails. If it breaks a rule of ISO's too, it breaks TG requirement 21."""
    BOXES.add(what, description, in_file(change), f"TABLE13 {iso and f'TG21 {iso}'}", warns, **given)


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
    in_file(_infrared_defined((3, 65535, 65535))),
    warns="TABLE13",
    colour="multispectral",
)
BOXES.add(
    "infrared-defined",
    "'cdef' makes the fourth band a colour of its own.",
    in_file(_infrared_defined((3, 0, 4))),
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


BOXES.add("two-codestreams", "The file has two 'jp2c' boxes.", in_file(edit.repeated("jp2c")), "TG23 TABLE13")
BOXES.add(
    "no-codestream",
    "The file has no 'jp2c' box.",
    in_file(edit.removed("jp2c")),
    "TG23 TABLE13 TG21 JP2-I.5.4",
)


@BOXES("bare-codestream", "TG23 TABLE13 TG21 JP2-I.5.1")
def bare_codestream(draft: RasterDraft) -> None:
    """The file is a codestream without boxes."""
    structure.bare_codestream(draft.jp2)


STANDALONE = JP2.on("gmljp2", gmljp2=True, coverage=None, geotiff=None, **PROJECTED)
_NOT_1_0 = "TG8 TG21"


@STANDALONE("version-2", _NOT_1_0)
def version_2(draft: RasterDraft) -> None:
    """The file holds GMLJP2 2.1, as DGIWG asks."""
    draft.boxes.first("xml ").payload = root_instance(replace(draft.scene.image, version="2.1"))


@STANDALONE("no-root-instance", _NOT_1_0, mends=UNLOCATED)
def no_root_instance(draft: RasterDraft) -> None:
    """The box labelled gml.data holds a note instead of the root instance."""
    inner = draft.boxes.labelled("gml.root-instance")
    inner.children = [BoxDraft("lbl ", b"note"), BoxDraft("xml ", b"<note/>")]


@STANDALONE("limits-of-another-image", f"{_NOT_1_0} OGC-05-047-7.2")
def limits_of_another_image(draft: RasterDraft) -> None:
    """The embedded GML's limits are those of a smaller image."""
    draft.jp2.gml.set_text("//gml:high", "4 4")


@STANDALONE("not-well-formed", f"{_NOT_1_0} JP2-I.7.1", mends=UNLOCATED)
def not_well_formed(draft: RasterDraft) -> None:
    """The embedded GML lacks its last end tag."""
    draft.jp2.gml.edits.append(lambda data: data[: data.rindex(b"</")])


STANDALONE.add(
    "no-reader-requirements",
    "No 'rreq' box signals the GML.",
    in_file(edit.removed("rreq")),
    warns="OGC-05-047-8.1 JPX-M.11.1",
)
