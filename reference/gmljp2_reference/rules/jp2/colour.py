"""The colour specification box and its ICC profile."""

from gmljp2_reference.boxes.file import Jp2File, jp2_file
from gmljp2_reference.boxes.icc import IccProfile, parse_icc
from gmljp2_reference.boxes.layers import Layer
from gmljp2_reference.boxes.part1 import ANY_ICC, GREYSCALE, JP2_COLOUR_SPACES, RESTRICTED_ICC, Colour
from gmljp2_reference.boxes.tree import Box
from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.rules.findings import fail, warn
from gmljp2_reference.rules.jp2.inspection import STANDARD, described_layers, either, header_boxes, read

BOXES = RuleSet(STANDARD, jp2_file)

# With the parameterised method of later editions.
_JPX_METHODS = range(1, 6)
_RESTRICTED_CLASSES = ("scnr", "mntr")
_RESTRICTED_TAGS = {"GRAY": ("kTRC",), "RGB ": ("rXYZ", "gXYZ", "bXYZ", "rTRC", "gTRC", "bTRC")}


@BOXES.rule("JP2-I.5.3.3", clause="I.5.3.3")
def colour_specification(file: Jp2File) -> Checks:
    """The colour space is sRGB, greyscale, sYCC or a restricted ICC profile, and fits the channels.

    PREC and APPROX other than 0 only warn: readers must ignore them, and ISO's own conformance files set
    APPROX to 1. A JPX file may use both, and other colour spaces; if it lists `jp2 `, one of its
    specifications must suit a Part 1 reader. Three like channels that are called greyscale warn, unless
    UnkC or a channel definition box shows that this is meant.
    """
    boxes = header_boxes(file, "colr")
    if file.header_box:
        yield from _in_header_box(file, file.header_box)
    for box in boxes:
        colour = yield from read(file, box, Colour.parse)
        if colour:
            yield from _fields(colour, file.is_jpx)
            yield from colour_data(colour)
    for layer in described_layers(file):
        yield from _fits_channels(file, layer)


def _in_header_box(file: Jp2File, parent: Box) -> Checks:
    places = [place for place, box in enumerate(parent.children) if box.type == "colr"]
    if not places and (file.is_for_part1_readers or not file.root.first("jplh")):
        yield fail("the JP2 header box has no colour specification box 'colr'", at=parent)
    if places and places[-1] - places[0] >= len(places):
        yield fail("other boxes stand between the colour specification boxes", at=parent.children[places[-1]])
    if file.is_for_part1_readers and file.colours and (reason := beyond_part1(file.colours[0])):
        has_fallback = file.is_jpx and not all(map(beyond_part1, file.colours))
        report = warn if has_fallback else fail
        yield report(f"Part 1 readers use the first colour specification, where {reason}", file.colours[0])


def beyond_part1(colour: Colour) -> str | None:
    """Why a Part 1 reader cannot use this specification."""
    if colour.enumerated is None:
        return None if colour.method == RESTRICTED_ICC else f"METH is {colour.method}, expected 1 or 2"
    if colour.enumerated in JP2_COLOUR_SPACES:
        return None
    known = either([f"{code} ({name})" for code, name in JP2_COLOUR_SPACES.items()])
    return f"EnumCS is {colour.enumerated}, expected {known}"


def _fields(colour: Colour, is_jpx: bool) -> Checks:
    if is_jpx:
        if colour.method not in _JPX_METHODS:
            yield warn(f"METH {colour.method} is reserved, so readers skip this specification", at=colour)
        return
    for name, value in (("PREC", colour.precedence), ("APPROX", colour.approximation)):
        if value:
            yield warn(f"{name} is {value}, expected 0; readers ignore it", at=colour)


def colour_data(colour: Colour) -> Checks:
    """What follows the fixed fields."""
    if colour.enumerated in JP2_COLOUR_SPACES and colour.data:
        yield fail(f"{len(colour.data)} bytes follow EnumCS, expected none", at=colour)
    if colour.method not in (RESTRICTED_ICC, ANY_ICC):
        return
    profile = parse_icc(colour.data)
    if profile is None:
        yield fail(
            f"METH is {colour.method}, but the {len(colour.data)} bytes that follow are no ICC profile",
            colour,
        )
        return
    if profile.stated_size != len(colour.data):
        yield fail(
            f"the ICC profile states {profile.stated_size} bytes, but has {len(colour.data)}", at=colour
        )
    elif profile.tag_ends is None or max(profile.tag_ends.values(), default=0) > len(colour.data):
        yield fail("the ICC profile's tags run past its end", at=colour)
    if colour.method == RESTRICTED_ICC:
        yield from _restricted(profile, colour)


def _restricted(profile: IccProfile, colour: Colour) -> Checks:
    if profile.device_class not in _RESTRICTED_CLASSES:
        yield fail(
            f"the ICC profile's class is {profile.device_class!r}, expected 'scnr' or 'mntr'", at=colour
        )
    if profile.connection_space != "XYZ ":
        yield warn(
            f"the ICC profile's connection space is {profile.connection_space!r}, expected 'XYZ '", colour
        )
    if profile.colour_space not in _RESTRICTED_TAGS:
        yield fail(f"the ICC profile is for {profile.colour_space!r}, expected 'GRAY' or 'RGB '", at=colour)
    elif profile.tag_ends is not None:
        missing = [tag for tag in _RESTRICTED_TAGS[profile.colour_space] if tag not in profile.tag_ends]
        if missing:
            yield fail(
                f"the ICC profile lacks {', '.join(missing)}: it is neither monochrome nor matrix-based",
                colour,
            )
        elif "A2B0" in profile.tag_ends:
            yield warn(
                "the ICC profile has a lookup table, A2B0, which a restricted profile does without", colour
            )


def _fits_channels(file: Jp2File, layer: Layer) -> Checks:
    colour, channels = layer.colour, layer.channels
    if colour is None or colour.colours is None or channels is None or layer.channel_definitions:
        return
    if len(channels) < colour.colours:
        yield fail(
            f"{colour.name} has {colour.colours} colours, but there are channels for {len(channels)}", colour
        )
    claims_to_know = file.image_header is not None and file.image_header.unknown_colour_space == 0
    three_alike = len(channels) == 3 and len({channel.depth for channel in channels}) == 1
    if colour.enumerated == GREYSCALE and three_alike and claims_to_know and not layer.opacity_channels:
        yield warn(
            "three channels are labelled greyscale, so readers show only the first (is it sRGB?)", colour
        )
