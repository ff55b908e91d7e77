"""The boxes that turn components into channels, and channels into colours."""

from gmljp2_reference.boxes import part1
from gmljp2_reference.boxes.file import Jp2File, jp2_file
from gmljp2_reference.boxes.layers import Image, Layer
from gmljp2_reference.boxes.part1 import UNSPECIFIED, ChannelDefinitions, ComponentMapping, Palette
from gmljp2_reference.codestream.legality import MOST_BITS
from gmljp2_reference.engine.findings import Checks, fail, not_checked, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.outcomes import each
from gmljp2_reference.rules.jp2.inspection import STANDARD, at_most_one, expect, header_boxes, read

BOXES = RuleSet(STANDARD, jp2_file)

_ENTRIES, _COLUMNS, _BITS = range(1, 1025), range(1, 256), range(1, MOST_BITS + 1)
_CHANNEL_TYPES = (part1.COLOUR, part1.OPACITY, part1.PREMULTIPLIED_OPACITY, UNSPECIFIED)


@BOXES.rule("JP2-I.5.3.4", clause="I.5.3.4")
def palette(file: Jp2File) -> Checks:
    """A palette has 1 to 1024 entries in 1 to 255 columns of at most 38 bits."""
    for box in each(header_boxes(file, "pclr"), "the file has no palette"):
        if found := (yield from read(file, box, Palette.parse)):
            yield expect("palette-entries", "the number of entries NE", found.entries, _ENTRIES, box)
            yield expect("palette-columns", "the number of columns NPC", len(found.depths), _COLUMNS, box)
            for column, depth in enumerate(found.depths):
                yield expect("depth-illegal", f"the depth of column {column}", depth.bits, _BITS, box)
    yield from at_most_one(file.header_box, "pclr")


@BOXES.rule("JP2-I.5.3.5", clause="I.5.3.5")
def component_mapping(file: Jp2File) -> Checks:
    """A component mapping box goes with a palette, and names components and columns that exist."""
    boxes = header_boxes(file, "cmap")
    each([*boxes, *header_boxes(file, "pclr")], "the file has no palette and no component mapping")
    for box in boxes:
        if found := (yield from read(file, box, ComponentMapping.parse)):
            yield from _mapping_fields(found)
    yield from at_most_one(file.header_box, "cmap")
    if not file.codestreams:
        message = "there is no codestream to compare the component mapping with"
        yield not_checked("codestream-missing", message)
    for image in file.described_images():
        yield from _pairing(file, image)
        if image.mapping:
            yield from _mapping_targets(image, image.mapping)


def _mapping_fields(mapping: ComponentMapping) -> Checks:
    yield bool(mapping.channels) or fail("box-empty", "the component mapping box defines no channel", mapping)
    for number, source in enumerate(mapping.channels):
        yield expect("mtyp-illegal", f"MTYP of channel {number}", source.mapping_type, (0, 1), mapping)
        if source.mapping_type == 0:
            name = f"PCOL of channel {number}, which uses no palette,"
            yield expect("unused-column-not-0", name, source.column, (0,), mapping)


def _pairing(file: Jp2File, image: Image) -> Checks:
    pclr, cmap = file.box_in_force(image.box, "pclr"), file.box_in_force(image.box, "cmap")
    looks_up = image.mapping is not None and any(source.mapping_type for source in image.mapping.channels)
    if pclr and not cmap:
        message = "there is a palette, but no component mapping box 'cmap' to apply it"
        yield fail("cmap-missing", message, pclr)
    elif cmap and (looks_up or image.box is None):
        message = "there is a component mapping, but no palette box 'pclr'"
        yield bool(pclr) or fail("pclr-missing", message, cmap)


def _mapping_targets(image: Image, mapping: ComponentMapping) -> Checks:
    if image.depths is None:
        message = f"codestream {image.index} has no SIZ to compare the mapping with"
        yield not_checked("siz-unusable", message, mapping)
    for number, source in enumerate(mapping.channels):
        if image.depths:
            known = range(len(image.depths))
            yield expect("no-such-component", f"CMP of channel {number}", source.component, known, mapping)
        if source.mapping_type == 1 and image.palette and image.palette.depths:
            columns = range(len(image.palette.depths))
            yield expect("no-such-column", f"PCOL of channel {number}", source.column, columns, mapping)


@BOXES.rule("JP2-I.5.3.6", clause="I.5.3.6")
def channel_definitions(file: Jp2File) -> Checks:
    """Channel definitions name channels that exist, and give no two the same type and association.

    Channels are numbered after the palette, and through all the codestreams of a compositing layer.
    A channel or a colour that is left undefined warns, since some readers refuse the file, and so does
    a signed opacity channel. Channels may share the pair 65535, 65535; a shared pair with one 65535 warns.
    """
    for box in each(header_boxes(file, "cdef"), "the file has no channel definition box"):
        if found := (yield from read(file, box, ChannelDefinitions.parse)):
            yield from _definition_fields(found)
    yield from at_most_one(file.header_box, "cdef")
    for layer in file.described_layers():
        if layer.channel_definitions and layer.channel_definitions.entries:
            yield from _defined_channels(layer, layer.channel_definitions)


def _definition_fields(cdef: ChannelDefinitions) -> Checks:
    yield bool(cdef.entries) or fail("box-empty", "N is 0, expected at least one channel description", cdef)
    holders: dict[tuple[int, int], int] = {}
    for channel, kind, association in cdef.entries:
        yield expect("channel-type-not-allowed", f"Typ of channel {channel}", kind, _CHANNEL_TYPES, cdef)
        holder = holders.setdefault((kind, association), channel)
        if (kind, association) != (UNSPECIFIED, UNSPECIFIED):
            report = warn if UNSPECIFIED in (kind, association) else fail
            message = f"channels {holder} and {channel} both have Typ {kind} and Asoc {association}"
            yield holder == channel or report("channel-role-repeated", message, cdef)


def _defined_channels(layer: Layer, cdef: ChannelDefinitions) -> Checks:
    if layer.channels is None:
        message = "the channels that are defined are in a missing or unreadable codestream"
        yield not_checked("codestream-unusable", message, cdef)
        return
    channels = range(len(layer.channels))
    for entry in cdef.entries:
        yield expect("no-such-channel", "the channel index Cn", entry.channel, channels, cdef)
        if entry.is_opacity and entry.channel in channels and (depth := layer.channels[entry.channel].depth):
            message = f"opacity channel {entry.channel} is signed, expected unsigned"
            yield not depth.signed or warn("opacity-signed", message, cdef)
    if undefined := set(channels) - {entry.channel for entry in cdef.entries}:
        message = f"channel {min(undefined)} of {len(channels)} has no description"
        yield warn("channel-undefined", message, cdef)
    given = {entry.association for entry in cdef.entries if entry.type == part1.COLOUR}
    if layer.colour and layer.colour.colours and 0 not in given:
        absent = set(range(1, layer.colour.colours + 1)) - given
        yield not absent or warn(
            "colour-undefined", f"no channel is defined as colour {min(absent)} of {layer.colour.name}", cdef
        )
