"""Bounds on the work that one file can cause, set above what real deliveries bring."""

from dataclasses import dataclass

from gmljp2_reference.undecided import NotChecked


class LimitExceeded(NotChecked):
    """The file may conform, but it is refused rather than judged."""


@dataclass(frozen=True, slots=True)
class Limit:
    what: str
    most: int

    def check(self, found: int) -> None:
        if found > self.most:
            raise LimitExceeded(f"over the limit of {self.most:,} {self.what}")


BOX_DEPTH = Limit("levels of nested boxes", 32)
BOXES = Limit("boxes in a file", 100_000)
BOX_BYTES = Limit("bytes in a box that is read whole", 64 << 20)
BOX_ENTRIES = Limit("entries in one box", 65_536)
OPEN_BOXES = Limit("codestream boxes of length 0 with boxes after them", 16)
CHANNELS = Limit("channels in all the codestreams or layers of a file", 1_000_000)
XML_BYTES = Limit("bytes in an XML document", 64 << 20)
XML_DEPTH = Limit("levels of nested XML elements", 256)
FINDINGS = Limit("findings listed for one rule", 100)
TILE_PARTS = Limit("tile-parts in a codestream", 500_000)
MARKER_SEGMENTS = Limit("marker segments in a codestream", 1_000_000)
MARKER_BYTES = Limit("bytes of marker segments in a codestream", 128 << 20)
