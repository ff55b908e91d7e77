"""A box that a fault can still change."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from struct import pack, pack_into
from typing import Literal

from gmljp2_generators.builders.codestream_draft import CodestreamDraft
from gmljp2_generators.builders.xml_draft import XmlDraft


@dataclass(eq=False)
class BoxDraft:
    """A box, which holds `payload` and then `children`. `length` is how to write LBox, or its very value."""

    type: str
    payload: bytes | XmlDraft | CodestreamDraft = b""
    children: list["BoxDraft"] = field(default_factory=list)
    length: Literal["plain", "extended", "to-the-end"] | int = "plain"

    @property
    def data(self) -> bytes:
        return self.payload if isinstance(self.payload, bytes) else self.payload.to_bytes()

    def patch(self, offset: int, layout: str, *values: int | bytes) -> None:
        """Overwrite big-endian fields of the payload; `layout` is as in `struct`."""
        data = bytearray(self.data)
        pack_into(f">{layout}", data, offset, *values)
        self.payload = bytes(data)

    def walk(self) -> Iterator["BoxDraft"]:
        for child in self.children:
            yield child
            yield from child.walk()

    def all(self, box_type: str) -> list["BoxDraft"]:
        """The boxes of a type at any depth, in file order."""
        return [box for box in self.walk() if box.type == box_type]

    def first(self, box_type: str) -> "BoxDraft":
        return self.all(box_type)[0]

    def labelled(self, label: str) -> "BoxDraft":
        """The association box with this label."""
        return next(box for box in self.all("asoc") if box.children[0].payload == label.encode())

    def parent_of(self, box: "BoxDraft") -> "BoxDraft":
        return next(parent for parent in (self, *self.walk()) if box in parent.children)

    def remove(self, box: "BoxDraft") -> "BoxDraft":
        self.parent_of(box).children.remove(box)
        return box

    def insert_after(self, anchor: "BoxDraft", box: "BoxDraft") -> None:
        siblings = self.parent_of(anchor).children
        siblings.insert(siblings.index(anchor) + 1, box)

    def content(self) -> bytes:
        return self.data + b"".join(child.to_bytes() for child in self.children)

    def to_bytes(self) -> bytes:
        content, name = self.content(), self.type.encode("latin-1")
        if self.length == "extended":
            return pack(">I4sQ", 1, name, len(content) + 16) + content
        lbox = (
            len(content) + 8 if self.length == "plain" else 0 if self.length == "to-the-end" else self.length
        )
        return pack(">I4s", lbox, name) + content


def labelled_box(label: str, *children: BoxDraft) -> BoxDraft:
    return BoxDraft("asoc", children=[BoxDraft("lbl ", label.encode()), *children])


def labelled_xml(label: str, document: XmlDraft | bytes) -> BoxDraft:
    return labelled_box(label, BoxDraft("xml ", document))
