"""Boxes and embedded GML that INSPIRE does not allow."""

from collections.abc import Callable
from dataclasses import replace

from gmljp2_generators.builders import headers
from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.builders.container import encode_stream
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.gml import root_instance
from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.faults.boxes import editing as edit
from gmljp2_generators.faults.boxes import structure
from gmljp2_generators.faults.gml.editing import GML, packed
from gmljp2_generators.faults.gml.packaging import added_to
from gmljp2_generators.faults.inspire.editing import in_file
from gmljp2_generators.faults.inspire.families import OI_JP2, PROJECTED, UNLOCATED
from gmljp2_generators.scenes.scene import Scene

_GREY = OI_JP2.where(version=None, colour="grey", opacity="none")
_RGBA = _GREY.where(colour="rgb", opacity="channel")
_PALETTE = _GREY.where(colour="palette")
_FOUR_BANDS = _GREY.where(colour="multispectral")


# A fault that breaks a rule of ISO's breaks TG requirement 21 too.
_ISO = {"INSPIRE-OI-TABLE13", "INSPIRE-OI-TG21"}

for _name, _description, _change, _rule in (
    ("list-without-jp2", "The compatibility list lacks 'jp2 '.", edit.branded("jp2 ", "J2P1"), "JP2-I.5.2"),
    (
        "signature-changed",
        "The signature's last byte is not LF.",
        edit.patched("jP  ", 3, "B", 0),
        "JP2-I.5.1",
    ),
    ("two-file-types", "The file has two 'ftyp' boxes.", edit.repeated("ftyp"), "JP2-I.5.2"),
    ("two-header-boxes", "The file has two 'jp2h' boxes.", edit.repeated("jp2h"), "JP2-I.5.3"),
    ("no-header-box", "The file has no 'jp2h' box.", edit.removed("jp2h"), "JP2-I.5.3"),
    ("no-colour-box", "The header has no 'colr' box.", edit.removed("colr"), "JP2-I.5.3.3"),
    (
        "bi-level-colour-space",
        "EnumCS is 0, which only JPX defines.",
        edit.patched("colr", 3, "I", 0),
        "JP2-I.5.3.3",
    ),
    ("header-height", "HEIGHT is not Ysiz - YOsiz.", edit.patched("ihdr", 0, "I", 7), "JP2-I.5.3.1"),
    ("header-width", "WIDTH is not Xsiz - XOsiz.", edit.patched("ihdr", 4, "I", 7), "JP2-I.5.3.1"),
    ("header-components", "NC is not Csiz.", edit.patched("ihdr", 8, "H", 2), "JP2-I.5.3.1"),
    ("header-compression", "C is not 7.", edit.patched("ihdr", 11, "B", 1), "JP2-I.5.3.1"),
    ("header-unknown-colour", "UnkC is 2.", edit.patched("ihdr", 12, "B", 2), "JP2-I.5.3.1"),
):
    _GREY.fault(f"inspire-oi/jp2-boxes/{_name}", _description, in_file(_change), fails={*_ISO, _rule})
_GREY.fault(
    "inspire-oi/jp2-boxes/brand-jpx",
    "A GMLJP2 file has the brand that DGIWG asks for.",
    in_file(edit.branded("jpx ", "jpx ", "jp2 ")),
    fails={"INSPIRE-OI-TABLE13"},
    version="1.0",
)
_GREY.fault(
    "inspire-oi/jp2-boxes/gml-without-jpx",
    "A GMLJP2 file lists only 'jp2 ' as compatible.",
    in_file(edit.branded("jp2 ", "jp2 ")),
    fails={"INSPIRE-OI-TABLE13"},
    version="1.0",
)
_GREY.fault(
    "inspire-oi/jp2-boxes/two-colour-boxes",
    "The header has two 'colr' boxes, which ISO allows.",
    in_file(edit.repeated("colr")),
    fails={"INSPIRE-OI-TABLE13"},
)
_GREY.fault(
    "inspire-oi/jp2-boxes/precedence",
    "PREC is 1.",
    in_file(edit.patched("colr", 1, "B", 1)),
    fails={"INSPIRE-OI-TABLE13"},
    warns={"JP2-I.5.3.3"},
)
_GREY.fault(
    "inspire-oi/jp2-boxes/approximation",
    "APPROX is 1.",
    in_file(edit.patched("colr", 2, "B", 1)),
    fails={"INSPIRE-OI-TABLE13"},
    warns={"JP2-I.5.3.3"},
)
_GREY.fault(
    "inspire-oi/jp2-boxes/any-icc-method",
    "METH is 3, which only JPX defines.",
    in_file(edit.patched("colr", 0, "B", 3)),
    fails={*_ISO, "JP2-I.5.3.3"},
    colour="icc-rgb",
)
_GREY.fault(
    "inspire-oi/jp2-boxes/header-depth",
    "BPC is one more than Ssiz.",
    in_file(edit.patched("ihdr", 10, "B", 8)),
    fails={*_ISO, "JP2-I.5.3.1"},
    bits=8,
)
_RGBA.fault(
    "inspire-oi/jp2-boxes/no-depths-box",
    "The depths differ, but there is no 'bpcc' box.",
    in_file(edit.removed("bpcc")),
    fails={*_ISO, "JP2-I.5.3.2"},
)
_RGBA.fault(
    "inspire-oi/jp2-boxes/depths-box-astray",
    "The 'bpcc' box gives the opacity 2 bits.",
    in_file(edit.patched("bpcc", 3, "B", 1)),
    fails={*_ISO, "JP2-I.5.3.2"},
)
_PALETTE.fault(
    "inspire-oi/jp2-boxes/two-palettes",
    "The header has two 'pclr' boxes.",
    in_file(edit.repeated("pclr")),
    fails={*_ISO, "JP2-I.5.3.4"},
)
_PALETTE.fault(
    "inspire-oi/jp2-boxes/two-mappings",
    "The header has two 'cmap' boxes.",
    in_file(edit.repeated("cmap")),
    fails={*_ISO, "JP2-I.5.3.5"},
)


def _infrared_defined(*fourth: tuple[int, int, int]) -> Callable[[Draft], None]:
    box = headers.channel_definition_box([(0, 0, 1), (1, 0, 2), (2, 0, 3), *fourth])
    return edit.appended(box, to="jp2h")


_FOUR_BANDS.fault(
    "inspire-oi/jp2-boxes/unspecified-channel",
    "'cdef' gives the fourth band the type 65535.",
    in_file(_infrared_defined((3, 65535, 65535))),
    warns={"INSPIRE-OI-TABLE13"},
)
_FOUR_BANDS.fault(
    "inspire-oi/jp2-boxes/infrared-defined",
    "'cdef' makes the fourth band a colour of its own.",
    in_file(_infrared_defined((3, 0, 4))),
)
_FOUR_BANDS.fault(
    "inspire-oi/jp2-boxes/reserved-channel-type",
    "'cdef' gives the fourth band the type 3.",
    in_file(_infrared_defined((3, 3, 0))),
    fails={*_ISO, "JP2-I.5.3.6"},
)
_FOUR_BANDS.fault(
    "inspire-oi/jp2-boxes/three-of-four-defined",
    "'cdef' describes three channels, where the GML has four fields.",
    in_file(_infrared_defined()),
    fails={"INSPIRE-OI-TABLE13"},
    warns={"JP2-I.5.3.6"},
)


def _grey_palette(draft: Draft) -> None:
    draft.boxes.first("pclr").payload = bytes([0, 9, 1, 7, *range(0, 252, 28)])
    draft.boxes.first("cmap").payload = bytes([0, 0, 1, 0])
    draft.boxes.first("colr").payload = headers.colour_box("grey").payload


_PALETTE.fault(
    "inspire-oi/jp2-boxes/grey-palette",
    "The palette has one column, not the three of RGB.",
    in_file(_grey_palette),
    fails={"INSPIRE-OI-TABLE13"},
)


@_PALETTE.fault("inspire-oi/jp2-boxes/palette-with-opacity", fails={"INSPIRE-OI-TABLE13"}, coverage=None)
def palette_with_opacity(draft: RasterDraft) -> None:
    """A second component adds opacity to a palette image."""
    kept = ("width", "height", "seed", "colour", "bits", "coding")
    scene = Scene(**{name: getattr(draft.scene, name) for name in kept}, opacity="channel", alpha_bits=1)
    draft.boxes.first("jp2h").children = headers.jp2_header_box(scene).children
    draft.boxes.first("jp2c").payload = encode_stream(scene, scene.streams[0])


_GREY.fault(
    "inspire-oi/jp2-boxes/two-codestreams",
    "The file has two 'jp2c' boxes.",
    in_file(edit.repeated("jp2c")),
    fails={"INSPIRE-OI-TG23", "INSPIRE-OI-TABLE13"},
)
_GREY.fault(
    "inspire-oi/jp2-boxes/no-codestream",
    "The file has no 'jp2c' box.",
    in_file(edit.removed("jp2c")),
    fails={"INSPIRE-OI-TG23", "INSPIRE-OI-TABLE13", "INSPIRE-OI-TG21", "JP2-I.5.4"},
)


@_GREY.fault(
    "inspire-oi/jp2-boxes/bare-codestream",
    fails={"INSPIRE-OI-TG23", "INSPIRE-OI-TABLE13", "INSPIRE-OI-TG21", "JP2-I.5.1"},
)
def bare_codestream(draft: RasterDraft) -> None:
    """The file is a codestream without boxes."""
    structure.bare_codestream(draft.jp2)


_STANDALONE = OI_JP2.where(version="1.0", coverage=None, geojp2=None, **PROJECTED)
_NOT_1_0 = {"INSPIRE-OI-TG8", "INSPIRE-OI-TG21"}


@_STANDALONE.fault("inspire-oi/gmljp2/version-2", fails=_NOT_1_0)
def version_2(draft: RasterDraft) -> None:
    """The file holds GMLJP2 2.1, as DGIWG asks."""
    draft.boxes.first("xml ").payload = root_instance(replace(draft.scene, version="2.1"))


@_STANDALONE.fault("inspire-oi/gmljp2/no-root-instance", fails=_NOT_1_0, silences=UNLOCATED)
def no_root_instance(draft: RasterDraft) -> None:
    """The box labelled gml.data holds a note instead of the root instance."""
    inner = draft.boxes.labelled("gml.root-instance")
    inner.children = [BoxDraft("lbl ", b"note"), BoxDraft("xml ", b"<note/>")]


@_STANDALONE.fault("inspire-oi/gmljp2/limits-of-another-image", fails={*_NOT_1_0, "OGC-05-047-7.2"})
def limits_of_another_image(draft: RasterDraft) -> None:
    """The embedded GML's limits are those of a smaller image."""
    draft.jp2.gml.set_text("//gml:high", "4 4")


@_STANDALONE.fault("inspire-oi/gmljp2/not-well-formed", fails={*_NOT_1_0, "JP2-I.7.1"}, silences=UNLOCATED)
def not_well_formed(draft: RasterDraft) -> None:
    """The embedded GML lacks its last end tag."""
    draft.jp2.gml.edits.append(lambda data: data[: data.rindex(b"</")])


# One fault for each further clause of GMLJP2 1.0, which INSPIRE cites whole.
for _name, _description, _clause, _changes in (
    (
        "one-level",
        "The embedded coverage is a member of the root collection.",
        "7.1",
        (
            GML.move("//gml:RectifiedGridCoverage", into="/*/gml:featureMember"),
            GML.remove("/*/*/gml:FeatureCollection"),
        ),
    ),
    (
        "empty-metadata-property",
        "The embedded GML has an empty gml:metaDataProperty.",
        "7.3",
        (GML.before("/*/gml:boundedBy", "<gml:metaDataProperty/>"),),
    ),
    (
        "origin-in-another-crs",
        "The embedded grid's origin names another CRS than the grid.",
        "7.7",
        (GML.attribute("//gml:Point", "srsName", "urn:ogc:def:crs:EPSG::3045"),),
    ),
    (
        "unit-as-authority-and-code",
        "The embedded GML has the unit EPSG:9201.",
        "7.8",
        (
            GML.append(
                "//gml:rangeParameters", '<gml:QuantityList uom="EPSG:9201">inapplicable</gml:QuantityList>'
            ),
        ),
    ),
    (
        "xml-directly-in-outer-box",
        "gml.data holds an XML box without a label.",
        "8.1",
        (added_to("gml.data", BoxDraft("xml ", b"<note/>")),),
    ),
    (
        "label-used-twice",
        "Two boxes have the same label.",
        "8.2",
        (packed("note", "<a/>"), packed("note", "<b/>")),
    ),
    (
        "codestreams-counted-from-one",
        "The only codestream is named as number 1.",
        "8.6",
        (GML.text("//gml:fileName", "gmljp2://codestream/1"),),
    ),
    (
        "no-range-parameters",
        "The embedded gml:File has no rangeParameters.",
        "XSD",
        (GML.remove("//gml:rangeParameters"),),
    ),
):
    _STANDALONE.fault(
        f"inspire-oi/gmljp2/{_name}",
        _description,
        *map(in_file, _changes),
        fails={*_NOT_1_0, f"OGC-05-047-{_clause}"},
        silences=UNLOCATED if _clause == "8.6" else (),
    )
_STANDALONE.fault(
    "inspire-oi/gmljp2/no-reader-requirements",
    "No 'rreq' box signals the GML.",
    in_file(edit.removed("rreq")),
    warns={"OGC-05-047-8.1", "JPX-M.11.1"},
)
