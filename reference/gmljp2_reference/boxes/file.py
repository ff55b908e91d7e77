"""A JPEG 2000 file: its boxes and its codestreams."""

from dataclasses import field
from functools import cached_property
from itertools import chain
from typing import Any, TypeVar

from gmljp2_reference import limits
from gmljp2_reference.boxes import part1
from gmljp2_reference.boxes.fields import Parser, measured
from gmljp2_reference.boxes.layers import Channel, Image, Layer
from gmljp2_reference.boxes.part1 import ChannelDefinitions, Colour, FileType, ImageHeader, Palette
from gmljp2_reference.boxes.part2 import Opacity, ReaderRequirements, Registration
from gmljp2_reference.boxes.sniffing import SNIFFED_BYTES, why_not_boxes
from gmljp2_reference.boxes.tree import Box, BoxTree, parse_boxes, starts_a_box
from gmljp2_reference.codestream.model import Codestream
from gmljp2_reference.codestream.parser import parse_codestream
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.delivery.companions import raster_source
from gmljp2_reference.frozen import frozen
from gmljp2_reference.io.source import Source
from gmljp2_reference.io.xml import XmlDocument, XmlTally, parse_xml
from gmljp2_reference.outcomes import NotApplicable, NotChecked, needed, remembered

T = TypeVar("T")

CODESTREAM_START = b"\xff\x4f\xff\x51"


@frozen
class Jp2File:
    """A file made of boxes. A box that is absent, or too short to read, gives None."""

    delivery: Delivery
    source: Source
    tree: BoxTree
    # Its documents, and those to which they link, stay in memory together.
    xml_tally: XmlTally = field(default_factory=XmlTally, compare=False)
    _documents: dict[int, XmlDocument | limits.LimitExceeded] = field(default_factory=dict, compare=False)
    _parsed: dict[tuple[int, object], tuple[Any, str | None]] = field(default_factory=dict, compare=False)

    @property
    def root(self) -> Box:
        return self.tree.root

    @cached_property
    def boxes(self) -> list[Box]:
        """Those at any depth, in file order."""
        return list(self.root.walk())

    @remembered
    def codestreams(self) -> tuple[Codestream, ...]:
        """In file order, which is how GMLJP2 numbers them."""
        boxes = self.root.all("jp2c")
        limits.CODESTREAMS.check(count := len(boxes))
        return tuple(parse_codestream(self.source, b.payload_offset, b.payload_size, count) for b in boxes)

    def xml(self, box: Box, name: str | None = None) -> XmlDocument:
        """The XML in a box, parsed once. Findings cite it by `name`, else by its label or box type."""
        if box.offset not in self._documents:
            try:
                name = name or self.labels.get(box.offset) or f"{box.type.strip()} box"
                self._documents[box.offset] = parse_xml(box.payload(), name, box.offset, self.xml_tally)
            except limits.LimitExceeded as refusal:
                self._documents[box.offset] = refusal
        found = self._documents[box.offset]
        if isinstance(found, limits.LimitExceeded):
            raise found.with_traceback(None)
        return found

    @remembered
    def labels(self) -> dict[int, str]:
        """The label of each labelled association box, by its own offset and by that of its XML boxes."""
        labels = {}
        for box in self.boxes:
            if box.type == "asoc" and (label := box.first("lbl ")):
                text = label.payload().rstrip(b"\0").decode(errors="replace")
                labels.update({labelled.offset: text for labelled in (box, *box.all("xml "))})
        return labels

    @cached_property
    def _by_type(self) -> dict[str, list[tuple[Box, Box]]]:
        found: dict[str, list[tuple[Box, Box]]] = {}
        for parent in (self.root, *self.boxes):
            for box in parent.children:
                found.setdefault(box.type, []).append((box, parent))
        return found

    def with_parents(self, box_type: str) -> list[tuple[Box, Box]]:
        """The boxes of a type at any depth, each with the box that holds it (`root` at the top)."""
        return self._by_type.get(box_type, [])

    def everywhere(self, box_type: str) -> list[Box]:
        return [box for box, _ in self.with_parents(box_type)]

    def require_complete(self, what: str) -> None:
        """Call before reporting a box as missing: it may lie past the damage."""
        if not self.tree.complete:
            raise NotChecked(f"{what} may lie beyond the damaged box structure")

    def require_header_box(self) -> Box:
        """The JP2 header box, for a rule that leaves its absence or damage to another."""
        box = needed(self.header_box, "the file has no JP2 header box")
        if not self.tree.is_intact(box):
            raise NotChecked("the lengths in the JP2 header box are damaged")
        return box

    def measured(self, box: Box, parse: Parser[T]) -> tuple[T | None, str | None]:
        """What a box holds, and what is wrong with its length. Each box is parsed once."""
        key = (box.offset, parse)
        if key not in self._parsed:
            self._parsed[key] = measured(box, parse)
        return self._parsed[key]

    def content(self, box: Box | None, parse: Parser[T]) -> T | None:
        return None if box is None else self.measured(box, parse)[0]

    @cached_property
    def file_type(self) -> FileType | None:
        return self.content(self.root.first("ftyp"), FileType.parse)

    @cached_property
    def is_jpx(self) -> bool:
        return self.file_type is not None and self.file_type.brand == "jpx "

    @cached_property
    def is_for_part1_readers(self) -> bool:
        """All but a JPX file that leaves `jp2 ` out of its compatibility list."""
        return not (self.file_type and self.is_jpx) or "jp2 " in self.file_type.compatibility

    @cached_property
    def reader_requirements(self) -> ReaderRequirements | None:
        return self.content(self.root.first("rreq"), ReaderRequirements.parse)

    @cached_property
    def header_box(self) -> Box | None:
        return self.root.first("jp2h")

    @cached_property
    def needs_no_header_box(self) -> bool:
        """JPX may describe everything in its own header boxes, at the price of Part 1 readers."""
        if self.header_box or self.is_for_part1_readers:
            return False
        return bool(self.root.first("jpch") and self.root.first("jplh"))

    @cached_property
    def _defaults(self) -> dict[str, Box]:
        return {box.type: box for box in reversed(self.header_box.children)} if self.header_box else {}

    def box_in_force(self, parent: Box | None, box_type: str) -> Box | None:
        """The one in a JPX header box, else the JP2 header box's."""
        return (parent and parent.first(box_type)) or self._defaults.get(box_type)

    def _in_force(self, parent: Box | None, box_type: str, parse: Parser[T]) -> T | None:
        return self.content(self.box_in_force(parent, box_type), parse)

    @cached_property
    def image_header(self) -> ImageHeader | None:
        """This and the next three are the JP2 header box's; `images` and `layers` add what overrides them."""
        return self._in_force(None, "ihdr", ImageHeader.parse)

    @cached_property
    def colours(self) -> tuple[Colour, ...]:
        return self._colours_in(self.header_box)

    @cached_property
    def palette(self) -> Palette | None:
        return self._in_force(None, "pclr", Palette.parse)

    @cached_property
    def channel_definitions(self) -> ChannelDefinitions | None:
        return self._in_force(None, "cdef", ChannelDefinitions.parse)

    def _colours_in(self, parent: Box | None) -> tuple[Colour, ...]:
        found = (self.content(box, Colour.parse) for box in (parent.all("colr") if parent else ()))
        return tuple(colour for colour in found if colour)

    @remembered
    def images(self) -> tuple[Image, ...]:
        """One for each codestream."""
        boxes = dict(enumerate(self.root.all("jpch")))
        images, channels = [], 0
        for index in range(len(self.codestreams)):
            image = self._image(index, boxes.get(index))
            channels += len(image.mapping.channels if image.mapping else ()) + len(image.depths or ())
            limits.CHANNELS.check(channels)
            images.append(image)
        return tuple(images)

    def _image(self, index: int, box: Box | None) -> Image:
        header = self._in_force(box, "ihdr", ImageHeader.parse)
        depths = self._in_force(box, "bpcc", part1.ComponentDepths.parse)
        palette = self._in_force(box, "pclr", Palette.parse)
        mapping = self._in_force(box, "cmap", part1.ComponentMapping.parse)
        return Image(index, self.codestreams[index], box, header, depths, palette, mapping)

    @cached_property
    def part1_image(self) -> Image | None:
        """The first codestream as a reader sees it that knows no JPX box."""
        if not self.codestreams:
            return None
        return self._image(0, None) if self.images[0].box else self.images[0]

    @cached_property
    def part1_layer(self) -> Layer:
        channels = self.part1_image.channels if self.part1_image else None
        return Layer(0, None, self.colours, self.channel_definitions, None, None, (0,), channels)

    def channel_count(self, codestream_index: int) -> int | None:
        """After the palette; None if that codestream is missing or unreadable."""
        channels = self._channels_of(codestream_index)
        return None if channels is None else len(channels)

    def _channels_of(self, index: int) -> tuple[Channel, ...] | None:
        return self.images[index].channels if 0 <= index < len(self.images) else None

    @remembered
    def layers(self) -> tuple[Layer, ...]:
        """One for each compositing layer header box; without any, one for each codestream."""
        boxes: list[Box | None] = [*self.root.all("jplh")] or [None] * len(self.codestreams)
        layers, channels = [], 0
        for index, box in enumerate(boxes):
            layer = self._layer(index, box)
            channels += len(layer.channels or ()) + len(layer.roles)
            limits.CHANNELS.check(channels)
            layers.append(layer)
        return tuple(layers)

    def _layer(self, index: int, box: Box | None) -> Layer:
        registration = self.content(box and box.first("creg"), Registration.parse)
        opacity = self.content(box and box.first("opct"), Opacity.parse)
        definitions = self.content(box and box.first("cdef"), ChannelDefinitions.parse)
        used = tuple(entry.codestream for entry in registration.entries) if registration else (index,)
        parts = [part for part in map(self._channels_of, used) if part is not None]
        limits.CHANNELS.check(sum(map(len, parts)))
        channels = tuple(chain(*parts)) if 0 < len(parts) == len(used) else None
        colours = self._colours_in(box and box.first("cgrp")) or self.colours
        definitions = definitions or (None if opacity else self.channel_definitions)
        return Layer(index, box, colours, definitions, opacity, registration, used, channels)

    def described_images(self) -> list[Image]:
        """The codestreams that Part 1's header boxes speak of, under each set of boxes that is in force."""
        own = [image for image in self.images if self.is_jpx and image.box and image.box.children]
        overridden = bool(own) and own[0].index == 0 and not self.is_for_part1_readers
        return [self.part1_image, *own] if self.part1_image and not overridden else own

    def described_layers(self) -> list[Layer]:
        own = [layer for layer in self.layers if layer.box] if self.is_jpx else []
        return [self.part1_layer, *own] if self.is_for_part1_readers or not own else own

    @cached_property
    def first_layer_of(self) -> dict[int, Layer]:
        """By the number of a codestream."""
        return {index: layer for layer in reversed(self.layers) for index in layer.codestreams}

    @cached_property
    def opacity_codestreams(self) -> frozenset[int]:
        """The codestreams that carry nothing but the opacity of another."""
        opacity = {index for layer in self.layers for index in layer.opacity_codestreams}
        shown = {i for layer in self.layers for i in layer.codestreams if i not in layer.opacity_codestreams}
        return frozenset(opacity - shown)

    @cached_property
    def uses_part2_opacity(self) -> bool:
        """An opacity box, or opacity in a codestream of its own (DGIWG 104(2) 5.5.2 and 5.5.3)."""
        boxes = self.root.all("jplh")
        if not boxes:
            return False
        return any(box.first("opct") for box in boxes) or any(x.opacity_codestreams for x in self.layers)


@model
def jp2_file(delivery: Delivery) -> Jp2File:
    source = raster_source(delivery)
    start = source.read(0, SNIFFED_BYTES)
    if start.startswith(CODESTREAM_START):
        raise NotApplicable("a bare codestream has no boxes")
    if cause := why_not_boxes(start):
        raise NotChecked(cause)
    file = Jp2File(delivery, source, parse_boxes(source))
    true_ends: dict[int, int] = {}
    while end := _hidden_boxes_start(file):
        true_ends[file.root.children[-1].offset] = end
        limits.OPEN_BOXES.check(len(true_ends))
        file = Jp2File(delivery, source, parse_boxes(source, true_ends))
    return file


def _hidden_boxes_start(file: Jp2File) -> int | None:
    """A codestream box of length 0 swallows the boxes after it. Its EOC marker shows where they start."""
    last = file.root.children[-1] if file.root.children else None
    if last is None or last.type != "jp2c" or last.lbox != 0:
        return None
    try:
        eoc = file.codestreams[-1].eoc
    except limits.LimitExceeded:  # the rules that need the codestream will say so
        return None
    return eoc.offset + 2 if eoc and starts_a_box(file.source, eoc.offset + 2) else None


@model
def codestreams(delivery: Delivery) -> tuple[Codestream, ...]:
    """Those of a file made of boxes, or the one that a bare codestream is. Never empty."""
    source = raster_source(delivery)
    if source.read(0, len(CODESTREAM_START)) == CODESTREAM_START:
        return (parse_codestream(source, 0, source.size),)
    found = jp2_file(delivery).codestreams
    if not found:
        raise NotChecked("the file has no codestream")
    return found


def lost_its_end(delivery: Delivery, codestream: Codestream) -> bool:
    """Whether the file was truncated inside this codestream's box, which JP2-I.4 reports."""
    if codestream.eoc or codestream.offset == 0:
        return False
    last = jp2_file(delivery).root.children[-1]
    return last.cut_short and last.payload_offset == codestream.offset
