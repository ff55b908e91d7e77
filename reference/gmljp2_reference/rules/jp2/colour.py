"""The colour specification box and its ICC profile."""

from gmljp2_reference.boxes.file import Jp2File, jp2_file
from gmljp2_reference.boxes.icc import IccProfile, parse_icc
from gmljp2_reference.boxes.layers import Channel, Layer
from gmljp2_reference.boxes.part1 import ANY_ICC, COLOUR, GREYSCALE, JP2_COLOUR_SPACES, RESTRICTED_ICC, Colour
from gmljp2_reference.boxes.tree import Box
from gmljp2_reference.codestream.segments import Cod
from gmljp2_reference.engine.findings import Check, Checks, as_warnings, fail, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.rules.jp2.inspection import STANDARD, either, expect, header_boxes, read

BOXES = RuleSet(STANDARD, jp2_file)

# With the parameterised method of later editions.
_JPX_METHODS = range(1, 6)
_PART1_SPACES = either([f"{code} ({name})" for code, name in JP2_COLOUR_SPACES.items()])
_RESTRICTED_CLASSES = ("scnr", "mntr")
_RESTRICTED_TAGS = {"GRAY": ("kTRC",), "RGB ": ("rXYZ", "gXYZ", "bXYZ", "rTRC", "gTRC", "bTRC")}


@BOXES.rule("JP2-I.5.3.3", clause="I.5.3.3")
def colour_specification(file: Jp2File) -> Checks:
    """The colour space is sRGB, greyscale, sYCC or a restricted ICC profile, and fits the channels.

    PREC and APPROX other than 0 only warn: readers must ignore them, and ISO's own conformance files set
    APPROX to 1. A JPX file may use both, and other colour spaces; if it lists `jp2 `, one of its
    specifications must suit a Part 1 reader. Greyscale warns for three like channels, and for any number
    with the colour transformation, unless UnkC or a channel definition box shows that this is meant.
    """
    boxes = header_boxes(file, "colr")
    if file.header_box:
        yield from _in_header_box(file, file.header_box)
    for box in boxes:
        if colour := (yield from read(file, box, Colour.parse)):
            yield from _fields(colour, file.is_jpx)
            yield from colour_data(colour)
    for layer in file.described_layers():
        yield from _fits_channels(file, layer)


def has_colour_box(parent: Box) -> Check:
    message = "the JP2 header box has no colour specification box 'colr'"
    return bool(parent.first("colr")) or fail("box-missing", message, parent)


def _in_header_box(file: Jp2File, parent: Box) -> Checks:
    if file.is_for_part1_readers or not file.root.first("jplh"):
        yield has_colour_box(parent)
    if places := [place for place, box in enumerate(parent.children) if box.type == "colr"]:
        message, last = "other boxes stand between the colour specification boxes", places[-1]
        yield last - places[0] < len(places) or fail("colour-boxes-apart", message, parent.children[last])
    if file.is_for_part1_readers and file.colours:
        has_fallback = file.is_jpx and any(_suits_part1(colour) is True for colour in file.colours)
        preface = "Part 1 readers use the first colour specification, where "
        check = _suits_part1(file.colours[0], preface)
        yield from as_warnings([check]) if has_fallback else [check]


def _suits_part1(colour: Colour, preface: str = "") -> Check:
    if colour.enumerated is None:
        message = f"{preface}METH is {colour.method}, expected 1 or 2"
        return colour.method == RESTRICTED_ICC or fail("colour-method-beyond-jp2", message, colour)
    message = f"{preface}EnumCS is {colour.enumerated}, expected {_PART1_SPACES}"
    return colour.enumerated in JP2_COLOUR_SPACES or fail("colour-space-beyond-jp2", message, colour)


def strictly_part1(colour: Colour) -> Checks:
    """The fixed fields have the values that Part 1 tells a writer to give them."""
    yield _suits_part1(colour)
    yield expect("precedence-not-0", "PREC", colour.precedence, (0,), colour)
    yield expect("approximation-not-0", "APPROX", colour.approximation, (0,), colour)


def _fields(colour: Colour, is_jpx: bool) -> Checks:
    if is_jpx:
        message = f"METH {colour.method} is reserved, so readers skip this specification"
        yield colour.method in _JPX_METHODS or warn("colour-method-reserved", message, colour)
        return
    prec, approx, ignored = colour.precedence, colour.approximation, "expected 0; readers ignore it"
    yield prec == 0 or warn("precedence-not-0", f"PREC is {prec}, {ignored}", colour)
    yield approx == 0 or warn("approximation-not-0", f"APPROX is {approx}, {ignored}", colour)


def colour_data(colour: Colour) -> Checks:
    """What follows the fixed fields."""
    size = len(colour.data)
    if colour.enumerated in JP2_COLOUR_SPACES:
        yield size == 0 or fail("bytes-after-enumcs", f"{size} bytes follow EnumCS, expected none", colour)
    if colour.method not in (RESTRICTED_ICC, ANY_ICC):
        return
    profile = parse_icc(colour.data)
    if profile is None:
        message = f"METH is {colour.method}, but the {size} bytes that follow are no ICC profile"
        yield fail("icc-unreadable", message, colour)
        return
    if profile.stated_size != size:
        message = f"the ICC profile states {profile.stated_size} bytes, but has {size}"
        yield fail("icc-size-differs", message, colour)
    else:
        fits = profile.tag_ends is not None and max(profile.tag_ends.values(), default=0) <= size
        yield fits or fail("icc-tags-overrun", "the ICC profile's tags run past its end", colour)
    if colour.method == RESTRICTED_ICC:
        yield from _restricted(profile, colour)


def _restricted(profile: IccProfile, colour: Colour) -> Checks:
    message = f"the ICC profile's class is {profile.device_class!r}, expected 'scnr' or 'mntr'"
    yield profile.device_class in _RESTRICTED_CLASSES or fail("icc-class-not-allowed", message, colour)
    message = f"the ICC profile's connection space is {profile.connection_space!r}, expected 'XYZ '"
    yield profile.connection_space == "XYZ " or warn("icc-connection-not-xyz", message, colour)
    if profile.colour_space not in _RESTRICTED_TAGS:
        message = f"the ICC profile is for {profile.colour_space!r}, expected 'GRAY' or 'RGB '"
        yield fail("icc-space-not-allowed", message, colour)
    elif profile.tag_ends is not None:
        if missing := [tag for tag in _RESTRICTED_TAGS[profile.colour_space] if tag not in profile.tag_ends]:
            message = f"the ICC profile lacks {', '.join(missing)}: it is neither monochrome nor matrix-based"
            yield fail("icc-tags-missing", message, colour)
        else:
            message = "the ICC profile has a lookup table, A2B0, which a restricted profile does without"
            yield "A2B0" not in profile.tag_ends or warn("icc-lookup-table", message, colour)


def _fits_channels(file: Jp2File, layer: Layer) -> Checks:
    colour, channels = layer.colour, layer.channels
    if colour is None or colour.colours is None or channels is None:
        return
    if not layer.channel_definitions:
        message = f"{colour.name} has {colour.colours} colours, but there are channels for {len(channels)}"
        yield len(channels) >= colour.colours or fail("too-few-channels", message, colour)
    claims_to_know = file.image_header is not None and file.image_header.unknown_colour_space == 0
    if colour.enumerated == GREYSCALE and claims_to_know and len(channels) >= 3:
        message = (
            f"{len(channels)} channels are labelled greyscale, so readers show only the first (is it sRGB?)"
        )
        yield not _looks_coloured(file, layer, channels) or warn("three-grey-channels", message, colour)


def _looks_coloured(file: Jp2File, layer: Layer, channels: tuple[Channel, ...]) -> bool:
    is_transformed = any(cod.colour_transform for cod in file.codestreams[channels[0].codestream].of(Cod))
    if layer.channel_definitions:
        return is_transformed and {1, 2, 3} <= {
            role.association for role in layer.roles if role.type == COLOUR
        }
    three_alike = len(channels) == 3 and len({channel.depth for channel in channels}) == 1
    return is_transformed or (three_alike and not layer.opacity_channels)
