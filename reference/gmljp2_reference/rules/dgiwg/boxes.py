"""What DGIWG 104(2) asks of the boxes (Annex C) and of the file's name."""

from pathlib import PurePath

from gmljp2_reference.boxes.file import Jp2File, jp2_file
from gmljp2_reference.boxes.part1 import COLOUR, OPACITY, UNSPECIFIED, ChannelDefinitions, Colour, FileType
from gmljp2_reference.boxes.part2 import GML_FEATURE
from gmljp2_reference.delivery import Delivery, companions
from gmljp2_reference.engine.findings import Checks, fail, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.io.urls import file_name
from gmljp2_reference.outcomes import NotApplicable, NotChecked, each, needed
from gmljp2_reference.rules.jp2 import structure
from gmljp2_reference.rules.jp2.additions import rights_box_is_flagged
from gmljp2_reference.rules.jp2.colour import colour_data, has_colour_box, strictly_part1
from gmljp2_reference.rules.jp2.image_header import image_header
from gmljp2_reference.rules.jp2.inspection import expect, header_boxes, read
from gmljp2_reference.rules.jp2.structure import not_listed, required_box
from gmljp2_reference.rules.jpx.description import placed_requirements

_ANY_FILE = RuleSet[Delivery]("DGIWG 104(2)", lambda delivery: delivery)
_BOXES = RuleSet("DGIWG 104(2)", jp2_file)
BOX_RULE_SETS = (_ANY_FILE, _BOXES)
_CHANNEL_TYPES = (COLOUR, OPACITY)


@_ANY_FILE.rule("DGIWG-C.1.1", clause="C.1.1")
def signature_box(delivery: Delivery) -> Checks:
    """The file starts with the 12-byte signature box.

    The clause prints the box type with a capital J. That is a misprint: ISO's `jP  ` is required.
    """
    yield from structure.signature(delivery)


@_BOXES.rule("DGIWG-C.1.2", clause="C.1.2")
def file_type_box(file: Jp2File) -> Checks:
    """The brand is `jpx `, the minor version 0, and the compatibility list has `jpx ` and `jp2 `.

    Table C.1 turns the exception for `jp2 ` upside down. We follow the prose: `jp2 ` is required unless
    the file uses Part 2 opacity, and then DGIWG-7.2.1 warns of it.
    """
    box = yield from required_box(file, "ftyp", "file type")
    if box and (found := (yield from read(file, box, FileType.parse))):
        message = f"brand is {found.brand!r}, expected 'jpx '"
        yield found.brand == "jpx " or fail("brand-not-jpx", message, box.payload_offset)
        yield structure.minor_version_is_0(found, box)
        yield "jpx " in found.compatibility or not_listed("jpx ", found, box)
        yield "jp2 " in found.compatibility or _uses_part2_opacity(file) or not_listed("jp2 ", found, box)


def _uses_part2_opacity(file: Jp2File) -> bool:
    if file.uses_part2_opacity:
        return True
    file.require_complete("a box for Part 2 opacity")
    if any(layer.channels is None and len(layer.codestreams) > 1 for layer in file.layers):
        raise NotChecked("a layer's missing or unreadable codestream may hold its opacity")
    return False


@_BOXES.rule("DGIWG-C.1.3", clause="C.1.3")
def reader_requirements_box(file: Jp2File) -> Checks:
    """The reader requirements box follows the file type box, and signals GML with feature 67.

    Table C.2 gives a vendor feature both 8 bytes and 128 bits; it has 16 bytes. The masks are not judged,
    as the clause asks nothing of them.
    """
    if found := (yield from placed_requirements(file)):
        listed = ", ".join(map(str, found.standard_features[:20])) or "none"
        message = f"the standard features are {listed}, expected {GML_FEATURE} (GML) among them"
        yield GML_FEATURE in found.standard_features or fail("gml-feature-missing", message, found)


@_BOXES.rule("DGIWG-C.1.4", clause="C.1.4")
def jp2_header_box(file: Jp2File) -> Checks:
    """There is one JP2 header box, with an image header and a colour specification.

    The clause lists the channel definition box too, but Table B.2 does not require it, and neither do we.
    """
    if box := (yield from required_box(file, "jp2h", "JP2 header")):
        for box_type in ("ihdr", "colr"):
            is_there = file.require_header_box().first(box_type) is not None
            yield is_there or fail("box-missing", f"the JP2 header box has no box {box_type!r}", box)


@_BOXES.rule("DGIWG-C.1.4.1", clause="C.1.4.1")
def image_header_box(file: Jp2File) -> Checks:
    """The image header box comes first, and tells the truth about the image and the IPR box.

    The clause does not mention BPC 255, which ISO 15444-1 requires where depths differ; it passes.
    """
    file.require_header_box()
    yield from image_header(file)
    yield from rights_box_is_flagged(file)


@_BOXES.rule("DGIWG-C.1.4.2", clause="C.1.4.2")
def colour_specification_box(file: Jp2File) -> Checks:
    """Every colour specification is sRGB, greyscale, sYCC or restricted ICC, with PREC and APPROX 0."""
    yield has_colour_box(file.require_header_box())
    for box in header_boxes(file, "colr"):
        if colour := (yield from read(file, box, Colour.parse)):
            yield from strictly_part1(colour)
            yield from colour_data(colour)


@_BOXES.rule("DGIWG-C.1.4.3", clause="C.1.4.3")
def channel_definition_box(file: Jp2File) -> Checks:
    """Each defined channel is colour or opacity, and belongs to a colour or to the whole image.

    The clause allows neither premultiplied opacity nor ISO's value for "unspecified". A band beyond the
    colour space, such as infrared, needs no channel definition box; beside an opacity channel, give it
    Typ 0 and the next colour number.
    """
    for box in each(header_boxes(file, "cdef"), "the file has no channel definition box"):
        found = yield from read(file, box, ChannelDefinitions.parse)
        for channel, kind, colour in found.entries if found else ():
            yield expect("channel-type-not-allowed", f"Typ of channel {channel}", kind, _CHANNEL_TYPES, box)
            yield expect("asoc-unspecified", f"Asoc of channel {channel}", colour, range(UNSPECIFIED), box)


@_BOXES.rule("DGIWG-C.1.6", clause="C.1.6")
def codestream_boxes(file: Jp2File) -> Checks:
    """There is a codestream box, and each but the last states its true length."""
    yield from structure.has_codestream_box(file)
    for number, box in enumerate(file.root.all("jp2c")[:-1]):
        message = f"the box of codestream {number} has length 0, expected {box.length}: it hides the next"
        yield box.lbox != 0 or fail("length-0-not-last", message, box)


@_BOXES.rule("DGIWG-7.2.1", clause="7.2.1", level="should")
def part2_opacity_is_not_jp2(file: Jp2File) -> Checks:
    """A file with Part 2 opacity lists `jpx ` as compatible, and not `jp2 `."""
    _require_part2_opacity(file)
    found = _file_type(file)
    message = "the compatibility list has 'jp2 ', but a Part 1 reader cannot show the opacity"
    yield "jp2 " not in found.compatibility or warn("jp2-listed", message, found)
    message = "the compatibility list lacks 'jpx ', though the opacity needs Part 2"
    yield "jpx " in found.compatibility or warn("brand-not-listed", message, found)


@_BOXES.rule("DGIWG-7.5", clause="7.5")
def part2_opacity_is_named_jpf(file: Jp2File) -> Checks:
    """A file with Part 2 opacity has the suffix .jpf.

    Capitals are as good as small letters.
    """
    _require_part2_opacity(file)
    yield from _suffix(file, (".jpf",), "the file uses Part 2 opacity")


@_BOXES.rule("DGIWG-A.3.1.10", clause="A.3.1.10")
def suffix_fits_compatibility(file: Jp2File) -> Checks:
    """The suffix is .jpf, or .jp2 if the compatibility list has `jp2 `.

    Capitals are as good as small letters.
    """
    if "jp2 " in _file_type(file).compatibility:
        yield from _suffix(file, (".jp2", ".jpf"), "the compatibility list has 'jp2 '")
    else:
        yield from _suffix(file, (".jpf",), "the compatibility list lacks 'jp2 '")


def _require_part2_opacity(file: Jp2File) -> None:
    if not _uses_part2_opacity(file):
        raise NotApplicable("the file uses no Part 2 opacity")


def _file_type(file: Jp2File) -> FileType:
    box = file.root.first("ftyp")
    return needed(None if box and box.cut_short else file.file_type, "there is no readable file type box")


def _suffix(file: Jp2File, allowed: tuple[str, ...], reason: str) -> Checks:
    if companions.message(file.delivery):
        raise NotApplicable("a part of a message has no file name")
    suffix = PurePath(needed(file_name(file.source.name) or None, "no name of the file is known")).suffix
    message = f"the suffix is {suffix!r}, expected {' or '.join(map(repr, allowed))}, since {reason}"
    yield suffix.lower() in allowed or fail("suffix-wrong", message)
