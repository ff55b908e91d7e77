"""Table 13: the boxes of a JP2 file."""

from gmljp2_reference.boxes.file import Jp2File
from gmljp2_reference.boxes.part1 import SIGNATURE, Depth, ImageHeader
from gmljp2_reference.boxes.tree import Box
from gmljp2_reference.codestream.segments import Size
from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.model.packaging import holds_gml
from gmljp2_reference.model.raster import inspire_raster
from gmljp2_reference.outcomes import needed
from gmljp2_reference.rules.findings import fail, note, warn
from gmljp2_reference.rules.inspire_oi.codestream import Jpeg2000, jpeg_2000
from gmljp2_reference.rules.inspire_oi.standard import STANDARD
from gmljp2_reference.rules.jp2.colour import beyond_part1
from gmljp2_reference.rules.jp2.inspection import expect
from gmljp2_reference.rules.shared import inspire_mapping
from gmljp2_reference.rules.shared.inspire_domain import georeferences_agree

BOXES = RuleSet(STANDARD, jpeg_2000)

# The fewest of each box; none may occur twice.
_IN_FILE = {"jP  ": 1, "ftyp": 1, "jp2h": 1, "jp2c": 1}
_IN_HEADER = {"ihdr": 1, "bpcc": 0, "colr": 1, "pclr": 0, "cmap": 0, "cdef": 0}
_DEPTHS_VARY = 255
_PALETTE_FIELDS = 3
_UNSPECIFIED = 65535


@BOXES.rule("INSPIRE-OI-TABLE13", clause="F.3.2.4, F.3.3, Table 13")
def boxes_follow_the_table(subject: Jpeg2000) -> Checks:
    """The boxes have the cardinalities and values of Table 13, and agree with the GML.

    The brand is `jp2 `, also for GMLJP2, which adds `jpx ` to the compatibility list. DGIWG wants the brand
    `jpx `, so no file meets both. There is one colour specification, with PREC and APPROX 0. A palette maps one
    component to RGB, and the GML then has three fields. The limits are inclusive; a file that follows the
    table, whose size is high - low, warns. GeoJP2 agrees with the origin and offset vectors within 1/100 pixel.
    The table leaves out the channel type 65535, which writers give to infrared bands, so that only warns.
    """
    file = subject.file
    if file is None:
        yield fail("the file is a bare codestream, without the boxes that the table requires", at=0)
        return
    yield from _cardinalities(file, file.root, _IN_FILE)
    if file.root.first("jP  ") and file.source.read(0, len(SIGNATURE)) != SIGNATURE:
        yield fail("the file does not start with the signature <CR><LF><0x87><LF> in its box", at=0)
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
        boxes = parent.all(box_type)
        if len(boxes) > 1:
            yield fail(
                f"the file has {len(boxes)} {box_type!r} boxes, expected {'at most ' * (not least)}1",
                boxes[1],
            )
        elif len(boxes) < least and file.tree.complete:
            yield fail(f"the file has no {box_type!r} box, expected 1", at=parent)


def _file_type(file: Jp2File) -> Checks:
    found = file.file_type
    if found is None:
        return
    if found.brand != "jp2 ":
        yield fail(f"the brand is {found.brand!r}, expected 'jp2 '", at=found)
    if "jp2 " not in found.compatibility:
        yield fail("the compatibility list lacks 'jp2 '", at=found)
    if "jpx " not in found.compatibility and holds_gml(file.delivery):
        yield fail("the compatibility list lacks 'jpx ', which a GMLJP2 file needs", at=found)


def _colours(file: Jp2File) -> Checks:
    for colour in file.colours:
        if reason := beyond_part1(colour):
            yield fail(reason, at=colour)
        yield from expect("PREC", colour.precedence, (0,), colour.offset)
        yield from expect("APPROX", colour.approximation, (0,), colour.offset)
    if file.palette and len(file.palette.depths) != _PALETTE_FIELDS:
        yield fail(
            f"the palette has {len(file.palette.depths)} columns, expected the 3 of RGB", at=file.palette
        )
    if definitions := file.channel_definitions:
        for entry in definitions.entries:
            if entry.type == _UNSPECIFIED:
                yield warn(
                    f"channel {entry.channel} has ISO's type 65535, which the table does not list",
                    definitions,
                )
            else:
                yield from expect(
                    f"Typ of channel {entry.channel}", entry.type, (0, 1, 2), definitions.offset
                )


def _image_header(file: Jp2File, header: ImageHeader, size: Size) -> Checks:
    depths = tuple(Depth(component.bits, component.signed) for component in size.components)
    alike = len(set(depths)) == 1
    fields = (
        ("HEIGHT", header.height, (size.height,)),
        ("WIDTH", header.width, (size.width,)),
        ("NC", header.components, (len(depths),)),
        ("BPC", header.bpc, (depths[0].bits - 1 | depths[0].signed << 7 if alike else _DEPTHS_VARY,)),
        ("C", header.compression, (7,)),
        ("UnkC", header.unknown_colour_space, (0, 1)),
    )
    for name, found, allowed in fields:
        yield from expect(name, found, allowed, header.offset)
    listed = file.part1_image.component_depths if file.part1_image else None
    if listed is None and not alike:
        yield fail("the components differ in depth, but there is no 'bpcc' box", at=header)
    elif listed is not None and listed.depths != depths:
        yield fail("the depths in the 'bpcc' box are not those of Ssiz", at=listed)
    if file.palette and len(depths) != 1:
        yield fail(f"the image has a palette and {len(depths)} components, expected 1", at=file.palette)


def _mapping(file: Jp2File, size: Size) -> Checks:
    """Where the header box differs from SIZ it has failed already, so the GML is held to SIZ."""
    raster = inspire_raster(file.delivery)
    yield from georeferences_agree(raster, "GeoJP2")
    if raster.coverage is None:
        yield note("there is no coverage GML, so its limits and fields were not compared")
        return
    coverage = raster.coverage.coverage
    yield from inspire_mapping.limits_span(raster, "WIDTH and HEIGHT")
    if file.palette:
        yield from inspire_mapping.field_count(coverage, _PALETTE_FIELDS, "the number for a palette")
    else:
        yield from inspire_mapping.fields_describe(coverage, size.components, "NC")
    if file.channel_definitions:
        yield from inspire_mapping.field_count(coverage, len(file.channel_definitions.entries), "N of 'cdef'")
