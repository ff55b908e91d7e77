"""The boxes that turn components into channels, and channels into colours."""

from gmljp2_reference.boxes.file import Jp2File, jp2_file
from gmljp2_reference.boxes.layers import Image, Layer
from gmljp2_reference.boxes.part1 import (
    COLOUR,
    OPACITY,
    PREMULTIPLIED_OPACITY,
    UNSPECIFIED,
    ChannelDefinitions,
    ComponentMapping,
    Palette,
)
from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.outcomes import each
from gmljp2_reference.rules.findings import fail, not_checked, warn
from gmljp2_reference.rules.jp2.inspection import (
    MOST_BITS,
    STANDARD,
    at_most_one,
    described_images,
    described_layers,
    expect,
    header_boxes,
    read,
)

BOXES = RuleSet(STANDARD, jp2_file)

_CHANNEL_TYPES = (COLOUR, OPACITY, PREMULTIPLIED_OPACITY, UNSPECIFIED)


@BOXES.rule("JP2-I.5.3.4", clause="I.5.3.4")
def palette(file: Jp2File) -> Checks:
    """A palette has 1 to 1024 entries in 1 to 255 columns of at most 38 bits."""
    for box in each(header_boxes(file, "pclr"), "the file has no palette"):
        found = yield from read(file, box, Palette.parse)
        if found:
            yield from expect("the number of entries NE", found.entries, range(1, 1025), at=box)
            yield from expect("the number of columns NPC", len(found.depths), range(1, 256), at=box)
            for column, depth in enumerate(found.depths):
                yield from expect(
                    f"the depth of column {column}", depth.bits, range(1, MOST_BITS + 1), at=box
                )
    if file.header_box:
        yield from at_most_one(file.header_box, "pclr")


@BOXES.rule("JP2-I.5.3.5", clause="I.5.3.5")
def component_mapping(file: Jp2File) -> Checks:
    """A component mapping box goes with a palette, and names components and columns that exist."""
    boxes = header_boxes(file, "cmap")
    each([*boxes, *header_boxes(file, "pclr")], "the file has no palette and no component mapping")
    for box in boxes:
        found = yield from read(file, box, ComponentMapping.parse)
        if found:
            yield from _mapping_fields(found)
    if file.header_box:
        yield from at_most_one(file.header_box, "cmap")
    if not file.codestreams:
        yield not_checked("there is no codestream to compare the component mapping with")
    for image in described_images(file):
        yield from _pairing(file, image)
        if image.mapping:
            yield from _mapping_targets(image, image.mapping)


def _mapping_fields(mapping: ComponentMapping) -> Checks:
    if not mapping.channels:
        yield fail("the component mapping box defines no channel", at=mapping)
    for number, source in enumerate(mapping.channels):
        yield from expect(f"MTYP of channel {number}", source.mapping_type, (0, 1), at=mapping.offset)
        if source.mapping_type == 0:
            yield from expect(
                f"PCOL of channel {number}, which uses no palette,", source.column, (0,), mapping.offset
            )


def _pairing(file: Jp2File, image: Image) -> Checks:
    pclr, cmap = file.box_in_force(image.box, "pclr"), file.box_in_force(image.box, "cmap")
    if pclr and not cmap:
        yield fail("there is a palette, but no component mapping box 'cmap' to apply it", at=pclr)
    if cmap and not pclr:
        looks_up = image.mapping is not None and any(source.mapping_type for source in image.mapping.channels)
        if looks_up or image.box is None:
            yield fail("there is a component mapping, but no palette box 'pclr'", at=cmap)


def _mapping_targets(image: Image, mapping: ComponentMapping) -> Checks:
    if image.depths is None:
        yield not_checked(f"codestream {image.index} has no SIZ to compare the mapping with", at=mapping)
    for number, source in enumerate(mapping.channels):
        if image.depths:
            yield from expect(
                f"CMP of channel {number}", source.component, range(len(image.depths)), mapping.offset
            )
        if source.mapping_type == 1 and image.palette and image.palette.depths:
            columns = range(len(image.palette.depths))
            yield from expect(f"PCOL of channel {number}", source.column, columns, at=mapping.offset)


@BOXES.rule("JP2-I.5.3.6", clause="I.5.3.6")
def channel_definitions(file: Jp2File) -> Checks:
    """Channel definitions name channels that exist, and give no two the same type and association.

    Channels are numbered after the palette, and through all the codestreams of a compositing layer.
    A channel or a colour that is left undefined warns, since some readers refuse the file, and so does
    a signed opacity channel.
    """
    for box in each(header_boxes(file, "cdef"), "the file has no channel definition box"):
        found = yield from read(file, box, ChannelDefinitions.parse)
        if found:
            yield from _definition_fields(found)
    if file.header_box:
        yield from at_most_one(file.header_box, "cdef")
    for layer in described_layers(file):
        if layer.channel_definitions and layer.channel_definitions.entries:
            yield from _defined_channels(layer, layer.channel_definitions)


def _definition_fields(definitions: ChannelDefinitions) -> Checks:
    if not definitions.entries:
        yield fail("N is 0, expected at least one channel description", at=definitions)
    holders: dict[tuple[int, int], int] = {}
    for channel, kind, association in definitions.entries:
        yield from expect(f"Typ of channel {channel}", kind, _CHANNEL_TYPES, at=definitions.offset)
        holder = holders.setdefault((kind, association), channel)
        if holder != channel and UNSPECIFIED not in (kind, association):
            yield fail(
                f"channels {holder} and {channel} both have Typ {kind} and Asoc {association}", definitions
            )


def _defined_channels(layer: Layer, definitions: ChannelDefinitions) -> Checks:
    if layer.channels is None:
        yield not_checked(
            "the channels that are defined are in a missing or unreadable codestream", definitions
        )
        return
    channels = range(len(layer.channels))
    for entry in definitions.entries:
        yield from expect("the channel index Cn", entry.channel, channels, at=definitions.offset)
        depth = layer.channels[entry.channel].depth if entry.channel in channels else None
        if entry.is_opacity and depth and depth.signed:
            yield warn(f"opacity channel {entry.channel} is signed, expected unsigned", at=definitions)
    if undefined := set(channels) - {entry.channel for entry in definitions.entries}:
        yield warn(f"channel {min(undefined)} of {len(channels)} has no description", at=definitions)
    if layer.colour and layer.colour.colours:
        given = {entry.association for entry in definitions.entries if entry.type == COLOUR}
        if 0 not in given and (absent := set(range(1, layer.colour.colours + 1)) - given):
            yield warn(
                f"no channel is defined as colour {min(absent)} of {layer.colour.name}", at=definitions
            )
