"""Compositing layers: their header boxes, opacity, registration and composition."""

from gmljp2_reference.boxes.file import Jp2File, jp2_file
from gmljp2_reference.boxes.layers import Layer
from gmljp2_reference.boxes.part2 import (
    CHROMA_KEY,
    LAST_CHANNEL,
    LAST_CHANNEL_PREMULTIPLIED,
    CompositionOptions,
    InstructionSet,
    Opacity,
    Registration,
)
from gmljp2_reference.boxes.tree import Box
from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.outcomes import NotChecked
from gmljp2_reference.rules.findings import as_warnings, fail, not_checked, warn
from gmljp2_reference.rules.jp2.inspection import at_most_one, each_box, expect, place_in, read
from gmljp2_reference.rules.jpx.brand import STANDARD, binding_on_jpx
from gmljp2_reference.rules.jpx.description import CODESTREAM_BOXES, LAYER_BOXES, header_superbox

BOXES = RuleSet(STANDARD, jp2_file)

_OPACITY_TYPES = (LAST_CHANNEL, LAST_CHANNEL_PREMULTIPLIED, CHROMA_KEY)


@BOXES.rule("JPX-M.11.7", clause="M.11.7")
@binding_on_jpx
def layer_headers(file: Jp2File) -> Checks:
    """A compositing layer has a colour space and a codestream, and describes each thing once.

    What its header box leaves out comes from the JP2 header box, so an empty one is legal. That a colour
    group holds only colour specifications, and that a layer without a registration uses the codestream of
    its own number, are not confirmed from the standard's text: breaking them warns.
    """
    for box, parent in file.with_parents("jplh") if file.everywhere("cgrp") else each_box(file, "jplh"):
        yield from header_superbox(box, parent, own=LAYER_BOXES, foreign=("colr", *CODESTREAM_BOXES))
    for group, parent in file.with_parents("cgrp"):
        if parent.type != "jplh":
            yield warn(f"the colour group is {place_in(parent)}, expected inside box 'jplh'", at=group)
        if file.tree.is_intact(group) and {child.type for child in group.children} != {"colr"}:
            yield warn("the colour group is empty, or holds boxes other than 'colr'", at=group)
    count = _codestream_count(file)
    for layer in file.layers:
        if layer.box is None:
            continue
        if not file.is_for_part1_readers and not file.box_in_force(layer.box.first("cgrp"), "colr"):
            yield fail(
                f"layer {layer.index} has no colour specification, of its own or by default", layer.box
            )
        if not layer.box.first("creg") and layer.index >= count:
            yield warn(
                f"layer {layer.index} has no registration, and there is no codestream {layer.index}",
                layer.box,
            )


def _codestream_count(file: Jp2File) -> int:
    file.require_complete("a codestream")
    count = len(file.root.all("jp2c")) + len(file.root.all("ftbl"))
    if not count:
        raise NotChecked("the file has no codestream")
    return count


def _in_layer_header(box: Box, parent: Box) -> Checks:
    if parent.type != "jplh":
        yield fail(
            f"box {box.type!r} is {place_in(parent)}, expected inside a layer header box 'jplh'", at=box
        )


@BOXES.rule("JPX-M.11.7.6", clause="M.11.7.6")
@binding_on_jpx
def opacity(file: Jp2File) -> Checks:
    """An opacity box stands in a layer without channel definitions, and fits that layer's channels.

    A chroma key has a value for each channel, or for each colour. Each value is taken to fill whole bytes;
    as the standard's text does not confirm this, a key of another length warns unless it is too short to
    hold the values at all.
    """
    for box, parent in each_box(file, "opct"):
        yield from _in_layer_header(box, parent)
        if parent.type == "jplh" and parent.first("cdef"):
            yield fail("the layer has both an opacity box and a channel definition box, expected one", at=box)
        found = yield from read(file, box, Opacity.parse)
        if found:
            yield from expect("OTyp", found.type, _OPACITY_TYPES, at=box)
    for layer in file.layers:
        if layer.opacity is None or layer.opacity.type not in _OPACITY_TYPES:
            continue
        if layer.channels is None:
            yield not_checked(
                f"a codestream of layer {layer.index} is missing or unreadable", at=layer.opacity
            )
        elif layer.has_chroma_key:
            yield from _chroma_key(layer, layer.opacity)
        elif len(layer.channels) <= _colours(layer):
            yield fail(
                f"the last channel is called opacity, but all {len(layer.channels)} are needed for colour",
                layer.opacity,
            )


def _colours(layer: Layer) -> int:
    return (layer.colour.colours if layer.colour else None) or 1


def _chroma_key(layer: Layer, key: Opacity) -> Checks:
    channels = layer.channels or ()
    if key.key_channels not in (len(channels), min(len(channels), _colours(layer))):
        yield fail(
            f"NCH of the chroma key is {key.key_channels}, expected {len(channels)}: one for each channel",
            key,
        )
        return
    depths = [channel.depth for channel in channels[: key.key_channels] if channel.depth]
    expected = sum(depth.size for depth in depths)
    if len(depths) < key.key_channels:
        yield not_checked("the depth of a channel is unknown, since its component mapping is broken", at=key)
    elif len(key.key) != expected:
        report = fail if 8 * len(key.key) < sum(depth.bits for depth in depths) else warn
        yield report(f"the chroma key's values take {len(key.key)} bytes, expected {expected}", at=key)
    else:
        start = 0
        for number, depth in enumerate(depths):
            stored = key.key[start : start + depth.size]
            start += depth.size
            if int.from_bytes(stored) >> depth.bits and depth.value(stored) != int.from_bytes(
                stored, signed=True
            ):
                yield warn(
                    f"key value 0x{stored.hex()} does not fit channel {number}, which is {depth}", at=key
                )


@BOXES.rule("JPX-M.11.7.7", clause="M.11.7.7")
@binding_on_jpx
def registration(file: Jp2File) -> Checks:
    """A registration box stands in a layer, and puts codestreams that exist on a grid with no zero step.

    That all layers have one if any has, and that offsets stay within one pixel of the layer, are not
    confirmed from the standard's text: breaking them warns.
    """
    registrations = []
    for box, parent in each_box(file, "creg"):
        yield from _in_layer_header(box, parent)
        found = yield from read(file, box, Registration.parse)
        if found:
            registrations.append(found)
            yield from _grid(found)
    without = [box for box in file.root.all("jplh") if not box.first("creg")]
    count = _codestream_count(file)
    if 0 < len(without) < len(file.root.all("jplh")):
        yield warn("this layer has no registration box, though another has", at=without[0])
    for found in registrations:
        for entry in found.entries:
            yield from expect("the codestream number CDN", entry.codestream, range(count), at=found.offset)


def _grid(found: Registration) -> Checks:
    if not found.entries:
        yield fail("the registration box lists no codestream", at=found)
    if not found.x_grid or not found.y_grid:
        yield fail(f"XS and YS are {found.x_grid} and {found.y_grid}, expected no zero", at=found)
        return
    for codestream, x_step, y_step, x_offset, y_offset in found.entries:
        if not x_step or not y_step:
            yield fail(
                f"XR and YR of codestream {codestream} are {x_step} and {y_step}, expected no zero", found
            )
        if x_offset >= found.x_grid or y_offset >= found.y_grid:
            yield warn(
                f"XO and YO of codestream {codestream} are {x_offset}, {y_offset}, expected below XS, YS",
                found,
            )


@BOXES.rule("JPX-M.11.10", clause="M.11.10")
@binding_on_jpx
def composition(file: Jp2File) -> Checks:
    """A composition has a size, and instruction sets that hold whole instructions.

    That there is one composition box, at the top level, with its options first and instruction sets after
    them, is not confirmed from the standard's text: breaking it warns.
    """
    for box, parent in each_box(file, "comp"):
        if not file.tree.is_intact(box):
            yield not_checked("the lengths in the composition box are damaged", at=box)
            continue
        yield from as_warnings(header_superbox(box, parent, own=("copt",), foreign=()))
        if not box.first("inst") or box.children[0].type != "copt":
            yield warn("the composition box does not hold 'copt' and then at least one 'inst'", at=box)
        for child in box.all("copt"):
            options = yield from read(file, child, CompositionOptions.parse)
            if options and not (options.width and options.height):
                yield fail(
                    f"the composition is {options.width} by {options.height}, expected no zero", at=child
                )
        for child in box.all("inst"):
            instructions = yield from read(file, child, InstructionSet.parse)
            if instructions and not instructions.understood:
                yield not_checked(
                    f"Ityp 0x{instructions.type:04X} announces fields that are not read", at=child
                )
    yield from as_warnings(at_most_one(file.root, "comp"))
