"""One try at repairing a file: its parsed input, which the steps edit, and the account of what they did."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field

from lxml import etree

from gmljp2_conformance.repair.request import BeyondRepair, Refusal, Request
from gmljp2_reference.boxes.file import Jp2File
from gmljp2_reference.boxes.tree import Box
from gmljp2_reference.codestream.segments import Size
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.io.xml import Element

# In text that cannot be parsed, any of these may be part of a marking.
_MARKING_WORDS = re.compile(
    rb"classifi|secret|confidential|restrict|releasab|official.?use|copyright|constraints|\bipr|NITF_[FI]S|:ic:ism",
    re.IGNORECASE,
)


@dataclass
class Attempt:
    """Some parts are written anew only if that helps: `renewed` names those of this try, and `renewable` all.

    `changes` says how the output differs, so without any it is a copy. `notes` are what else the user should know.
    `aside` are the parts of the GML that cannot stay in it, and `missing` the facts that were needed in vain.
    """

    request: Request
    file: Jp2File
    renewed: Collection[str] = ()
    renewable: list[str] = field(default_factory=list)
    changes: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    aside: list[Element] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    _as_read: dict[int, bytes] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for box in self.xml_boxes:
            if (root := self.file.xml(box).root) is not None:
                self._as_read[box.offset] = etree.tostring(root)

    @property
    def delivery(self) -> Delivery:
        return self.file.delivery

    @property
    def xml_boxes(self) -> list[Box]:
        return [box for box in self.file.root.walk() if box.type in ("xml ", "jp2i")]

    def is_edited(self, box: Box) -> bool:
        root = self.file.xml(box).root
        return root is not None and etree.tostring(root) != self._as_read[box.offset]

    def renews(self, part: str) -> bool:
        if part not in self.renewable:
            self.renewable.append(part)
        return part in self.renewed

    def size_of(self, codestream: int) -> Size:
        size = self.file.codestreams[codestream].size
        if size is None or not size.components:
            raise BeyondRepair(f"codestream {codestream} is damaged: its SIZ segment cannot be read")
        return size

    def drop_unread(self, what: str, content: bytes) -> None:
        if may_hold_a_marking(content):
            raise Refusal(
                f"what may be a marking stands in {what}, which cannot be kept: mend or remove it by hand"
            )
        self.changes.append(f"dropped {what}")


def may_hold_a_marking(content: bytes) -> bool:
    """Without its NULs, wide text reads as narrow."""
    return bool(_MARKING_WORDS.search(content.replace(b"\0", b"")))
