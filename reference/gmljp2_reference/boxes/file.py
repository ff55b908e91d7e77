"""A JPEG 2000 file: its boxes and its codestreams."""

from dataclasses import dataclass
from functools import cached_property

from gmljp2_reference.boxes.tree import Box, BoxTree, parse_boxes
from gmljp2_reference.codestream.model import Codestream
from gmljp2_reference.codestream.parser import parse_codestream
from gmljp2_reference.companions import raster_source
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.source import Source
from gmljp2_reference.undecided import NotApplicable, NotChecked
from gmljp2_reference.xmltext import XmlDocument, parse_xml

CODESTREAM_START = b"\xff\x4f\xff\x51"
_FIRST_BOX_TYPES = (b"jP  ", b"ftyp")


@dataclass(frozen=True)
class Jp2File:
    """A file made of boxes."""

    delivery: Delivery
    source: Source
    tree: BoxTree

    @property
    def root(self) -> Box:
        return self.tree.root

    @cached_property
    def codestreams(self) -> tuple[Codestream, ...]:
        """In file order, which is how GMLJP2 numbers them."""
        boxes = self.root.all("jp2c")
        return tuple(parse_codestream(self.source, box.payload_offset, box.payload_size) for box in boxes)

    @cached_property
    def _documents(self) -> dict[int, XmlDocument]:
        return {}

    def xml(self, box: Box, name: str | None = None) -> XmlDocument:
        """The XML in a box, parsed once. Findings cite it by `name`, else by its label or box type."""
        if box.offset not in self._documents:
            self._documents[box.offset] = parse_xml(box.payload(), name or self._name_of(box), box.offset)
        return self._documents[box.offset]

    def _name_of(self, box: Box) -> str:
        return self.labels.get(box.offset) or f"{box.type.strip()} box"

    @cached_property
    def labels(self) -> dict[int, str]:
        """The label of each labelled association box, by its own offset and by that of its XML boxes."""
        labels = {}
        for box in self.root.walk():
            if box.type == "asoc" and (label := box.first("lbl ")):
                text = label.payload().rstrip(b"\0").decode(errors="replace")
                labels.update({labelled.offset: text for labelled in (box, *box.all("xml "))})
        return labels

    def require_complete(self, what: str) -> None:
        """Call before reporting a box as missing: it may lie past the damage."""
        if not self.tree.complete:
            raise NotChecked(f"{what} may lie beyond the damaged box structure")


@model
def jp2_file(delivery: Delivery) -> Jp2File:
    source = raster_source(delivery)
    start = source.read(0, 20)
    if start.startswith(CODESTREAM_START):
        raise NotApplicable("a bare codestream has no boxes")
    if start[4:8] not in _FIRST_BOX_TYPES and start[16:20] != b"ftyp":
        raise NotChecked("the file is not JPEG 2000")
    return Jp2File(delivery, source, parse_boxes(source))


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
