"""Compositing layers: their header boxes, opacity, registration and composition."""

from gmljp2_reference.boxes import part2
from gmljp2_reference.boxes.file import Jp2File, jp2_file
from gmljp2_reference.boxes.layers import Layer
from gmljp2_reference.boxes.part2 import InstructionSet, Opacity, Registration
from gmljp2_reference.boxes.tree import Box
from gmljp2_reference.engine.findings import Check, Checks, as_warnings, fail, not_checked, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.outcomes import NotChecked
from gmljp2_reference.rules.jp2.inspection import at_most_one, each_box, expect, place_in, read
from gmljp2_reference.rules.jpx.brand import STANDARD, binding_on_jpx
from gmljp2_reference.rules.jpx.description import CODESTREAM_BOXES, LAYER_BOXES, header_superbox

BOXES = RuleSet(STANDARD, jp2_file)

_OPACITY_TYPES = (part2.LAST_CHANNEL, part2.LAST_CHANNEL_PREMULTIPLIED, part2.CHROMA_KEY)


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
        message = f"the colour group is {place_in(parent)}, expected inside box 'jplh'"
        yield parent.type == "jplh" or warn("box-misplaced", message, group)
        if file.tree.is_intact(group):
            message = "the colour group is empty, or holds boxes other than 'colr'"
            yield {box.type for box in group.children} == {"colr"} or warn("cgrp-not-colours", message, group)
    count = _codestream_count(file)
    for layer in file.layers:
        if layer.box is None:
            continue
        if not file.is_for_part1_readers:
            has_colour = file.box_in_force(layer.box.first("cgrp"), "colr") is not None
            message = f"layer {layer.index} has no colour specification, of its own or by default"
            yield has_colour or fail("layer-without-colour", message, layer.box)
        if not layer.box.first("creg"):
            message = f"layer {layer.index} has no registration, and there is no codestream {layer.index}"
            yield layer.index < count or warn("layer-without-codestream", message, layer.box)


def _codestream_count(file: Jp2File) -> int:
    file.require_complete("a codestream")
    count = len(file.root.all("jp2c")) + len(file.root.all("ftbl"))
    if not count:
        raise NotChecked("the file has no codestream")
    return count


def _in_layer_header(box: Box, parent: Box) -> Check:
    message = f"box {box.type!r} is {place_in(parent)}, expected inside a layer header box 'jplh'"
    return parent.type == "jplh" or fail("box-misplaced", message, box)


@BOXES.rule("JPX-M.11.7.6", clause="M.11.7.6")
@binding_on_jpx
def opacity(file: Jp2File) -> Checks:
    """An opacity box stands in a layer without channel definitions, and fits that layer's channels.

    A chroma key has a value for each channel, or for each colour. Each value is taken to fill whole bytes;
    as the standard's text does not confirm this, a key of another length warns unless it is too short to
    hold the values at all.
    """
    for box, parent in each_box(file, "opct"):
        yield _in_layer_header(box, parent)
        if parent.type == "jplh":
            message = "the layer has both an opacity box and a channel definition box, expected one"
            yield not parent.first("cdef") or fail("opct-beside-cdef", message, box)
        if found := (yield from read(file, box, Opacity.parse)):
            yield expect("opacity-type-illegal", "OTyp", found.type, _OPACITY_TYPES, box)
    for layer in file.layers:
        if layer.opacity is None or layer.opacity.type not in _OPACITY_TYPES:
            continue
        if layer.channels is None:
            message = f"a codestream of layer {layer.index} is missing or unreadable"
            yield not_checked("codestream-unusable", message, layer.opacity)
        elif layer.has_chroma_key:
            yield from _chroma_key(layer, layer.opacity)
        else:
            count = len(layer.channels)
            message = f"the last channel is called opacity, but all {count} are needed for colour"
            yield len(layer.channels) > _colours(layer) or fail("too-few-channels", message, layer.opacity)


def _colours(layer: Layer) -> int:
    return (layer.colour.colours if layer.colour else None) or 1


def _chroma_key(layer: Layer, key: Opacity) -> Checks:
    channels, count = layer.channels or (), key.key_channels
    depths = [channel.depth for channel in channels[:count] if channel.depth]
    expected = sum(depth.size for depth in depths)
    if count not in (len(channels), min(len(channels), _colours(layer))):
        message = f"NCH of the chroma key is {count}, expected {len(channels)}: one for each channel"
        yield fail("key-channels-differ", message, key)
    elif len(depths) < count:
        message = "the depth of a channel is unknown, since its component mapping is broken"
        yield not_checked("mapping-broken", message, key)
    elif len(key.key) != expected:
        report = fail if 8 * len(key.key) < sum(depth.bits for depth in depths) else warn
        message = f"the chroma key's values take {len(key.key)} bytes, expected {expected}"
        yield report("key-length-differs", message, key)
    else:
        rest = key.key
        for number, depth in enumerate(depths):
            stored, rest = rest[: depth.size], rest[depth.size :]
            is_extended = depth.value(stored) == int.from_bytes(stored, signed=True)
            fits = is_extended or not int.from_bytes(stored) >> depth.bits
            message = f"key value 0x{stored.hex()} does not fit channel {number}, which is {depth}"
            yield fits or warn("key-value-too-large", message, key)


@BOXES.rule("JPX-M.11.7.7", clause="M.11.7.7")
@binding_on_jpx
def registration(file: Jp2File) -> Checks:
    """A registration box stands in a layer, and puts codestreams that exist on a grid with no zero step.

    That all layers have one if any has, and that offsets stay within one pixel of the layer, are not
    confirmed from the standard's text: breaking them warns.
    """
    registrations = []
    for box, parent in each_box(file, "creg"):
        yield _in_layer_header(box, parent)
        if found := (yield from read(file, box, Registration.parse)):
            registrations.append(found)
            yield from _grid(found)
    without = [box for box in file.root.all("jplh") if not box.first("creg")]
    known = range(_codestream_count(file))
    if 0 < len(without) < len(file.root.all("jplh")):
        message = "this layer has no registration box, though another has"
        yield warn("registration-missing", message, without[0])
    for found in registrations:
        for entry in found.entries:
            yield expect("no-such-codestream", "the codestream number CDN", entry.codestream, known, found)


def _grid(found: Registration) -> Checks:
    yield bool(found.entries) or fail("box-empty", "the registration box lists no codestream", found)
    if not found.x_grid or not found.y_grid:
        message = f"XS and YS are {found.x_grid} and {found.y_grid}, expected no zero"
        yield fail("grid-size-zero", message, found)
        return
    for codestream, x_step, y_step, x_offset, y_offset in found.entries:
        message = f"XR and YR of codestream {codestream} are {x_step} and {y_step}, expected no zero"
        yield 0 not in (x_step, y_step) or fail("grid-step-zero", message, found)
        message = f"XO and YO of codestream {codestream} are {x_offset}, {y_offset}, expected below XS, YS"
        is_within = x_offset < found.x_grid and y_offset < found.y_grid
        yield is_within or warn("grid-offset-too-large", message, found)


@BOXES.rule("JPX-M.11.10", clause="M.11.10")
@binding_on_jpx
def composition(file: Jp2File) -> Checks:
    """A composition has a size, and instruction sets that hold whole instructions.

    That there is one composition box, at the top level, with its options first and instruction sets after
    them, is not confirmed from the standard's text: breaking it warns.
    """
    for box, parent in each_box(file, "comp"):
        if not file.tree.is_intact(box):
            yield not_checked("lengths-damaged", "the lengths in the composition box are damaged", box)
            continue
        yield from as_warnings(header_superbox(box, parent, own=("copt",), foreign=()))
        in_order = box.first("inst") is not None and box.children[0].type == "copt"
        message = "the composition box does not hold 'copt' and then at least one 'inst'"
        yield in_order or warn("composition-out-of-order", message, box)
        for child in box.all("copt"):
            if size := (yield from read(file, child, part2.composition_size)):
                message = f"the composition is {size[0]} by {size[1]}, expected no zero"
                yield 0 not in size or fail("composition-empty", message, child)
        for child in box.all("inst"):
            if instructions := (yield from read(file, child, InstructionSet.parse)):
                message = f"Ityp 0x{instructions.type:04X} announces fields that are not read"
                yield instructions.understood or not_checked("instructions-not-read", message, child)
    yield from as_warnings(at_most_one(file.root, "comp"))
