"""Table 13: the boxes of a JP2 file."""

from gmljp2_reference.boxes.file import Jp2File
from gmljp2_reference.boxes.part1 import DEPTHS_VARY, SIGNATURE, UNSPECIFIED, Depth, ImageHeader
from gmljp2_reference.boxes.tree import Box
from gmljp2_reference.codestream.segments import Size
from gmljp2_reference.engine.findings import Checks, fail, note, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.model.packaging import holds_gml
from gmljp2_reference.model.raster import first_raster
from gmljp2_reference.outcomes import needed
from gmljp2_reference.rules.inspire_oi.band_order import colours_are_the_fields
from gmljp2_reference.rules.inspire_oi.codestream import Jpeg2000, jpeg_2000
from gmljp2_reference.rules.inspire_oi.standard import STANDARD
from gmljp2_reference.rules.jp2.colour import strictly_part1
from gmljp2_reference.rules.jp2.inspection import expect
from gmljp2_reference.rules.shared import grids, range_type
from gmljp2_reference.rules.shared.agreement import sources_agree

BOXES = RuleSet(STANDARD, jpeg_2000)

# The fewest of each box; none may occur twice.
_IN_FILE = {"jP  ": 1, "ftyp": 1, "jp2h": 1, "jp2c": 1}
_IN_HEADER = {"ihdr": 1, "bpcc": 0, "colr": 1, "pclr": 0, "cmap": 0, "cdef": 0}
_PALETTE_FIELDS = 3


@BOXES.rule("INSPIRE-OI-TABLE13", clause="F.3.2.4, F.3.3, Table 13")
def boxes_follow_the_table(subject: Jpeg2000) -> Checks:
    """The boxes have the cardinalities and values of Table 13, and agree with the GML.

    The brand is `jp2 `, also for GMLJP2, which adds `jpx ` to the compatibility list. DGIWG wants the brand
    `jpx `, so no file meets both. There is one colour specification, with PREC and APPROX 0. A palette maps one
    component to RGB, and the GML then has three fields. The limits are inclusive; a file that follows the
    table, whose size is high - low, warns. GeoJP2 agrees with the origin and offset vectors within 1/100 pixel.
    The table leaves out the channel type 65535, which writers give to infrared bands, so that only warns.
    So do fields named red, green and blue that the boxes give to other colours, since a name is no firm claim.
    """
    file = subject.file
    if file is None:
        message = "the file is a bare codestream, without the boxes that the table requires"
        yield fail("bare-codestream", message, 0)
        return
    yield from _cardinalities(file, file.root, _IN_FILE)
    if file.root.first("jP  "):
        message = "the file does not start with the signature <CR><LF><0x87><LF> in its box"
        yield file.source.read(0, len(SIGNATURE)) == SIGNATURE or fail("signature-wrong", message, 0)
    yield from _file_type(file)
    if file.header_box:
        yield from _cardinalities(file, file.header_box, _IN_HEADER)
    yield from _colours(file)
    header = needed(file.image_header, "the image header cannot be read")
    yield from _image_header(file, header, subject.stream.legal_size())
    yield from _mapping(file, subject.stream.size)
    file.require_complete("a box")


def _cardinalities(file: Jp2File, parent: Box, fewest: dict[str, int]) -> Checks:
    for box_type, least in fewest.items():
        if boxes := parent.all(box_type):
            message = f"the file has {len(boxes)} {box_type!r} boxes, expected {'at most ' * (not least)}1"
            yield len(boxes) == 1 or fail("box-repeated", message, boxes[1])
        elif least and file.tree.complete:
            yield fail("box-missing", f"the file has no {box_type!r} box, expected 1", parent)


def _file_type(file: Jp2File) -> Checks:
    if (found := file.file_type) is None:
        return
    message = f"the brand is {found.brand!r}, expected 'jp2 '"
    yield found.brand == "jp2 " or fail("brand-not-jp2", message, found)
    message = "the compatibility list lacks 'jp2 '"
    yield "jp2 " in found.compatibility or fail("brand-not-listed", message, found)
    if "jpx " not in found.compatibility and holds_gml(file.delivery):
        message = "the compatibility list lacks 'jpx ', which a GMLJP2 file needs"
        yield fail("brand-not-listed", message, found)


def _colours(file: Jp2File) -> Checks:
    for colour in file.colours:
        yield from strictly_part1(colour)
    if palette := file.palette:
        message = f"the palette has {len(palette.depths)} columns, expected the 3 of RGB"
        yield len(palette.depths) == _PALETTE_FIELDS or fail("palette-not-rgb", message, palette)
    cdef = file.channel_definitions
    for channel, kind, _ in cdef.entries if cdef else ():
        if kind == UNSPECIFIED:
            message = f"channel {channel} has ISO's type 65535, which the table does not list"
            yield warn("channel-type-unspecified", message, cdef)
        else:
            yield expect("channel-type-not-allowed", f"Typ of channel {channel}", kind, (0, 1, 2), cdef)


def _image_header(file: Jp2File, header: ImageHeader, size: Size) -> Checks:
    depths = tuple(Depth(component.bits, component.signed) for component in size.components)
    alike = len(set(depths)) == 1
    bpc = depths[0].bits - 1 | depths[0].signed << 7 if alike else DEPTHS_VARY
    yield expect("ihdr-size-differs", "HEIGHT", header.height, (size.height,), header)
    yield expect("ihdr-size-differs", "WIDTH", header.width, (size.width,), header)
    yield expect("ihdr-components-differ", "NC", header.components, (len(depths),), header)
    yield expect("ihdr-depth-differs", "BPC", header.bpc, (bpc,), header)
    yield expect("compression-not-7", "C", header.compression, (7,), header)
    yield expect("unkc-illegal", "UnkC", header.unknown_colour_space, (0, 1), header)
    if listed := file.part1_image and file.part1_image.component_depths:
        message = "the depths in the 'bpcc' box are not those of Ssiz"
        yield listed.depths == depths or fail("bpcc-depth-differs", message, listed)
    else:
        message = "the components differ in depth, but there is no 'bpcc' box"
        yield alike or fail("bpcc-missing", message, header)
    if file.palette:
        message = f"the image has a palette and {len(depths)} components, expected 1"
        yield len(depths) == 1 or fail("palette-on-several-components", message, file.palette)


def _mapping(file: Jp2File, size: Size) -> Checks:
    """Where the header box differs from SIZ it has failed already, so the GML is held to SIZ."""
    raster = first_raster(file.delivery)
    yield from sources_agree(raster, "GeoJP2")
    if raster.described:
        yield from colours_are_the_fields(file.part1_layer, raster.described.coverage.fields)
    if raster.external is None:
        yield note("no-coverage-gml", "there is no coverage GML, so its limits and fields were not compared")
        return
    coverage = raster.external.coverage
    yield from grids.limits_follow_inspire(raster.external, "WIDTH and HEIGHT")
    yield from grids.grid_function(coverage)
    yield from range_type.is_sound(coverage)
    if file.palette:
        yield from range_type.field_count(coverage, _PALETTE_FIELDS, "the number for a palette")
    else:
        yield from range_type.fields_describe(coverage, size.components, "NC")
    if file.channel_definitions:
        yield from range_type.field_count(coverage, len(file.channel_definitions.entries), "N of 'cdef'")
