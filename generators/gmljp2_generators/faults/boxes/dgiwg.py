"""What DGIWG 104(2) asks of the boxes and of the file's name."""

from gmljp2_generators.builders.box_draft import BoxDraft, labelled_xml
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.headers import reader_requirements_box, standard_features
from gmljp2_generators.faults.boxes import editing as edit
from gmljp2_generators.faults.boxes.channels import COLOURS, defined
from gmljp2_generators.faults.boxes.colour import APPROX, METH, PREC, ROMM_RGB
from gmljp2_generators.faults.boxes.image_header import IPR, UNKC, WIDTH, C
from gmljp2_generators.faults.boxes.jpx_description import masks_of, vendor_feature
from gmljp2_generators.faults.boxes.structure import bare_codestream
from gmljp2_generators.recipes.families import DGIWG

_PLAIN = DGIWG.where(images=1, opacity="none")
_RGB = _PLAIN.where(colour="rgb")
_RGBA = _RGB.where(opacity="channel")
_INFRARED = _PLAIN.where(colour="multispectral")
_TWO = _PLAIN.where(images=2)
_KEYED = _RGB.where(opacity="chroma-key")
_SIGNATURE = {"DGIWG-C.1.1", "JP2-I.5.1"}
_NO_GML_FEATURE = {"DGIWG-C.1.3", "OGC-08-085-20"}
_IMAGE_HEADER = {"DGIWG-C.1.4.1", "JP2-I.5.3.1"}
_COLOUR = {"DGIWG-C.1.4.2"}
_CHANNELS = {"DGIWG-C.1.4.3"}

DGIWG.fault(
    "dgiwg/signature/capital-j",
    "The signature box has the type `JP  `, as the standard misprints it.",
    edit.in_bytes(lambda data: data.replace(b"jP  ", b"JP  ", 1)),
    fails=_SIGNATURE,
)
DGIWG.fault(
    "dgiwg/signature/bare-codestream",
    "The file is a bare codestream, named .j2k.",
    bare_codestream,
    edit.suffixed(".j2k"),
    fails=_SIGNATURE,
)

DGIWG.fault(
    "dgiwg/ftyp/brand-jp2",
    "The brand is `jp2 `.",
    edit.branded("jp2 ", "jp2 ", "jpx "),
    fails={"DGIWG-C.1.2"},
)
DGIWG.fault(
    "dgiwg/ftyp/minor-version",
    "MinV is 1.",
    edit.patched("ftyp", 4, "I", 1),
    fails={"DGIWG-C.1.2", "JP2-I.5.2"},
)
DGIWG.fault(
    "dgiwg/ftyp/jpx-unlisted",
    "The compatibility list has `jpxb` and `jp2 `, but not `jpx `.",
    edit.branded("jpx ", "jpxb", "jp2 "),
    fails={"DGIWG-C.1.2"},
)
DGIWG.fault(
    "dgiwg/ftyp/jp2-unlisted",
    "The compatibility list lacks `jp2 `, though no Part 2 opacity is used.",
    edit.branded("jpx ", "jpx "),
    edit.suffixed(".jpf"),
    fails={"DGIWG-C.1.2", "OGC-08-085-21"},
)
DGIWG.fault(
    "dgiwg/ftyp/jp2-listed-first",
    "`jp2 ` stands before `jpx ` in the list.",
    edit.branded("jpx ", "jp2 ", "jpx "),
)

for _size in (2, 4, 8):
    DGIWG.fault(f"dgiwg/rreq/masks-of-{_size}-bytes", f"The masks have {_size} bytes.", masks_of(_size))
DGIWG.fault(
    "dgiwg/rreq/absent",
    "There is GML, but no reader requirements box.",
    edit.removed("rreq"),
    fails={*_NO_GML_FEATURE, "JPX-M.11.1"},
)
DGIWG.fault(
    "dgiwg/rreq/after-header",
    "The reader requirements follow the JP2 header.",
    edit.moved("rreq", after="jp2h"),
    fails={"DGIWG-C.1.3", "JPX-M.11.1"},
)
DGIWG.fault("dgiwg/rreq/vendor-feature", "A vendor feature has 16 bytes.", vendor_feature(16))
DGIWG.fault(
    "dgiwg/rreq/vendor-feature-of-8-bytes",
    "A vendor feature has 8 bytes, as Table C.2 misprints it.",
    vendor_feature(8),
    fails={"DGIWG-C.1.3", "JPX-M.11.1"},
)


@DGIWG.fault("dgiwg/rreq/gml-unlisted", fails=_NO_GML_FEATURE)
def gml_unlisted(draft: Draft) -> None:
    """The reader requirements do not list feature 67."""
    features = [feature for feature in standard_features(draft.scene) if feature != 67]
    draft.boxes.first("rreq").payload = reader_requirements_box(features).data


_HEADER = {"DGIWG-C.1.4", "JP2-I.5.3"}
_RGB.fault("dgiwg/header/absent", "There is no JP2 header box.", edit.removed("jp2h"), fails=_HEADER)
DGIWG.fault("dgiwg/header/repeated", "There are two JP2 header boxes.", edit.repeated("jp2h"), fails=_HEADER)

_PLAIN.fault(
    "dgiwg/ihdr/absent",
    "There is no image header.",
    edit.removed("ihdr"),
    fails={*_IMAGE_HEADER, "DGIWG-C.1.4"},
)
for _name, _description, _change in (
    ("not-first", "The image header follows `colr`.", edit.moved("ihdr", after="colr")),
    ("width", "WIDTH is not the image's.", edit.patched("ihdr", WIDTH, "I", 10980)),
    ("compression", "The compression type is 5.", edit.patched("ihdr", C, "B", 5)),
    ("unkc", "UnkC is 2.", edit.patched("ihdr", UNKC, "B", 2)),
):
    DGIWG.fault(f"dgiwg/ihdr/{_name}", _description, _change, fails=_IMAGE_HEADER)
_PLAIN.fault(
    "dgiwg/ihdr/ipr-box-unflagged",
    "The IPR flag is 0, though there is an IPR box.",
    edit.patched("ihdr", IPR, "B", 0),
    fails={"DGIWG-C.1.4.1", "JP2-I.6"},
    classification="restricted",
)

DGIWG.fault(
    "dgiwg/colr/absent",
    "There is no colour specification.",
    edit.removed("colr"),
    fails={*_COLOUR, "DGIWG-C.1.4", "JP2-I.5.3.3"},
)
DGIWG.fault(
    "dgiwg/colr/precedence", "PREC is 1, which JPX allows.", edit.patched("colr", PREC, "b", 1), fails=_COLOUR
)
DGIWG.fault(
    "dgiwg/colr/approximation",
    "APPROX is 1, as JPX has it.",
    edit.patched("colr", APPROX, "B", 1),
    fails=_COLOUR,
)
_PLAIN.fault(
    "dgiwg/colr/any-icc",
    "METH is 3.",
    edit.patched("colr", METH, "B", 3),
    fails={*_COLOUR, "JP2-I.5.3.3"},
    colour="icc-rgb",
)
_RGB.fault(
    "dgiwg/colr/second-in-romm-rgb",
    "A second specification names a colour space of JPX.",
    edit.inserted(BoxDraft("colr", b"\x01\0\0" + ROMM_RGB.data[3:]), after="colr"),
    fails=_COLOUR,
)
_RGB.fault(
    "dgiwg/colr/profile-after-enumeration",
    "Bytes follow EnumCS, where only METH 2 has a profile.",
    edit.lengthened("colr", bytes(4)),
    fails={*_COLOUR, "JP2-I.5.3.3"},
)

_RGBA.fault(
    "dgiwg/cdef/premultiplied", "Opacity is premultiplied.", defined(*COLOURS, (3, 2, 0)), fails=_CHANNELS
)
_RGBA.fault(
    "dgiwg/cdef/unassociated", "Opacity has Asoc 65535.", defined(*COLOURS, (3, 1, 65535)), fails=_CHANNELS
)
_INFRARED.fault(
    "dgiwg/cdef/unspecified",
    "An infrared band has ISO's unspecified type, which the profile does not list.",
    defined(*COLOURS, (3, 65535, 0)),
    fails=_CHANNELS,
)
_INFRARED.fault(
    "dgiwg/cdef/infrared-as-colour", "An infrared band is the fourth colour.", defined(*COLOURS, (3, 0, 4))
)

DGIWG.fault(
    "dgiwg/codestream-box/absent",
    "There is no codestream box.",
    edit.removed("jp2c"),
    fails={"DGIWG-C.1.6", "JP2-I.5.4"},
    unchecked={"OGC-08-085-30", "DGIWG-A.3.1.6"},
)


@_TWO.fault("dgiwg/codestream-box/first-to-the-end", fails={"DGIWG-C.1.6", "JP2-I.4"})
def first_to_the_end(draft: Draft) -> None:
    """The first of two codestream boxes has length 0."""
    draft.boxes.first("jp2c").length = "to-the-end"


@_TWO.fault("dgiwg/codestream-box/last-to-the-end")
def last_to_the_end(draft: Draft) -> None:
    """The last of two codestream boxes has length 0."""
    draft.boxes.children[-1].length = "to-the-end"


@DGIWG.fault("dgiwg/boxes/gml-last")
def gml_last(draft: Draft) -> None:
    """The GML follows the codestreams."""
    draft.boxes.children.append(draft.boxes.remove(draft.boxes.labelled("gml.data")))


@DGIWG.fault("dgiwg/boxes/gml-last-to-the-end")
def gml_last_to_the_end(draft: Draft) -> None:
    """The GML follows the codestreams, in a superbox of length 0."""
    gml_last(draft)
    draft.boxes.children[-1].length = "to-the-end"


@DGIWG.fault("dgiwg/boxes/gml-extended")
def gml_extended(draft: Draft) -> None:
    """The GML's association boxes state their lengths in XLBox, as Sentinel-2's do."""
    for box in draft.boxes.all("asoc"):
        box.length = "extended"


@DGIWG.fault("dgiwg/boxes/packed-schema")
def packed_schema(draft: Draft) -> None:
    """An application schema travels in an association box beside the GML, which says where it is."""
    namespace = "https://example.org/survey"
    schema = f'<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="{namespace}"/>'
    draft.boxes.labelled("gml.data").children.append(labelled_xml("survey.xsd", schema.encode()))
    attribute = "{http://www.w3.org/2001/XMLSchema-instance}schemaLocation"
    locations = draft.gml.root.get(attribute, "").split()
    draft.gml.root.set(attribute, " ".join([*locations, namespace, "gmljp2://xml/survey.xsd"]))


DGIWG.fault(
    "dgiwg/boxes/empty-jpx-headers",
    "A single image has an empty codestream header box and an empty layer header box.",
    edit.inserted(BoxDraft("jplh")),
    edit.inserted(BoxDraft("jpch")),
    images=1,
)
DGIWG.fault(
    "dgiwg/boxes/geojp2-twice",
    "Two GeoJP2 boxes agree with the GML.",
    edit.repeated("uuid"),
    geojp2="area",
    grid="rectified",
)

_KEYED.fault(
    "dgiwg/opacity/key-with-jp2-listed",
    "A file with a chroma key lists `jp2 `.",
    edit.branded("jpx ", "jpx ", "jp2 "),
    warns={"DGIWG-7.2.1"},
    silences={"OGC-08-085-21"},
)

_RGB.fault(
    "dgiwg/suffix/jp2-with-opacity-codestream",
    "A file with opacity in its own codestream is named .jp2.",
    edit.suffixed(".jp2"),
    fails={"DGIWG-7.5", "DGIWG-A.3.1.10"},
    opacity="codestream",
)
_KEYED.fault(
    "dgiwg/suffix/jp2-with-key-and-jp2-listed",
    "A file with a chroma key lists `jp2 ` and is named .jp2.",
    edit.branded("jpx ", "jpx ", "jp2 "),
    edit.suffixed(".jp2"),
    fails={"DGIWG-7.5"},
    warns={"DGIWG-7.2.1"},
    silences={"OGC-08-085-21"},
)
DGIWG.fault("dgiwg/suffix/jpx", "The file is named .jpx.", edit.suffixed(".jpx"), fails={"DGIWG-A.3.1.10"})
DGIWG.fault("dgiwg/suffix/jpf", "A file that Part 1 readers can show is named .jpf.", edit.suffixed(".jpf"))
DGIWG.fault("dgiwg/suffix/capitals", "The suffix is .JP2.", edit.suffixed(".JP2"))
_KEYED.fault(
    "dgiwg/suffix/capitals-with-key", "A file with a chroma key is named .JPF.", edit.suffixed(".JPF")
)


@DGIWG.fault("dgiwg/suffix/after-dots-and-other-scripts")
def name_in_other_scripts(draft: Draft) -> None:
    """The file's name has spaces, dots, and letters of three scripts."""
    draft.name = "лист 1.5 地図 v.jpx.jp2"
