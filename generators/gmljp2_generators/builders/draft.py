"""A scene's file before it becomes bytes."""

from collections.abc import Callable
from dataclasses import dataclass, field

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.builders.codestream_draft import CodestreamDraft
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.scenes.placement import Placement
from gmljp2_generators.scenes.scene import Scene
from gmljp2_generators.specimen import Files


@dataclass
class Draft:
    """A JP2 or JPX file, and the files beside it, that a fault can still change.

    `boxes` stands for the file. `records` are the metadata records, wherever they lie.
    `companions` maps `validate` options to names in `beside`. `edits` run on the file's bytes.
    """

    scene: Scene
    boxes: BoxDraft
    name: str
    records: list[XmlDraft] = field(default_factory=list)
    beside: dict[str, XmlDraft | bytes] = field(default_factory=dict)
    companions: dict[str, str] = field(default_factory=dict)
    edits: list[Callable[[bytes], bytes]] = field(default_factory=list)

    @property
    def gml(self) -> XmlDraft:
        return _xml_of(self.boxes.labelled("gml.root-instance").first("xml "))

    @property
    def ipr(self) -> XmlDraft:
        return _xml_of(self.boxes.first("jp2i"))

    @property
    def codestream(self) -> CodestreamDraft:
        """The first codestream, cut into its segments."""
        box = self.boxes.first("jp2c")
        if not isinstance(box.payload, CodestreamDraft):
            box.payload = CodestreamDraft.from_bytes(box.data)
        return box.payload

    @property
    def placement(self) -> Placement:
        """That of the first codestream."""
        return self.scene.streams[0].placement

    def xml(self, label: str) -> XmlDraft:
        return _xml_of(self.boxes.labelled(label).first("xml "))

    def files(self) -> Files:
        data = self.boxes.content()
        for edit in self.edits:
            data = edit(data)
        beside = {
            name: item if isinstance(item, bytes) else item.to_bytes() for name, item in self.beside.items()
        }
        return Files(self.name, data, beside, self.companions)


def _xml_of(box: BoxDraft) -> XmlDraft:
    if not isinstance(box.payload, XmlDraft):
        raise TypeError(f"the {box.type!r} box has already become bytes")
    return box.payload
