"""Assembles an INSPIRE scene's files."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from gmljp2_generators.builders import headers
from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.builders.container import render
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.inspire_gml import coverage_document
from gmljp2_generators.builders.message import MessageDraft, pack
from gmljp2_generators.builders.tiff import tiff_of
from gmljp2_generators.builders.tiff_draft import IfdDraft, TiffDraft
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.scenes.inspire import RasterScene
from gmljp2_generators.specimen import Files

T = TypeVar("T")


def _as(kind: type[T], part: object) -> T:
    if not isinstance(part, kind):
        raise TypeError(f"the scene has no {kind.__name__}")
    return part


@dataclass
class RasterDraft:
    """An INSPIRE scene's files before they become bytes. `edits` run on the raster's; `beside` has further files."""

    scene: RasterScene
    raster: Draft | TiffDraft | None
    document: XmlDraft | None
    packing: MessageDraft | None
    raster_name: str
    edits: list[Callable[[bytes], bytes]] = field(default_factory=list)
    beside: dict[str, bytes] = field(default_factory=dict)

    @property
    def jp2(self) -> Draft:
        return _as(Draft, self.raster)

    @property
    def boxes(self) -> BoxDraft:
        return self.jp2.boxes

    @property
    def tiff(self) -> TiffDraft:
        return _as(TiffDraft, self.raster)

    @property
    def ifd(self) -> IfdDraft:
        return self.tiff.first

    @property
    def coverage(self) -> XmlDraft:
        return _as(XmlDraft, self.document)

    @property
    def message(self) -> MessageDraft:
        return _as(MessageDraft, self.packing)

    def rebuild(self, **changes: Any) -> None:
        """Start again from a scene with these fields set, which need not be a valid one."""
        other = render_raster(replace(self.scene, **changes))
        self.raster, self.document, self.packing = other.raster, other.document, other.packing

    def raster_bytes(self) -> bytes:
        data = self.tiff.to_bytes() if isinstance(self.raster, TiffDraft) else self.jp2.files().data
        for edit in self.edits:
            data = edit(data)
        return data

    def files(self) -> Files:
        stem = self.scene.name
        if self.raster is None:
            return Files(f"{stem}.gml", self.coverage.to_bytes(), self.beside)
        data = self.raster_bytes()
        if self.packing is not None:
            return Files(f"{stem}.mime", self.packing.to_bytes(data), self.beside)
        if self.document is None:
            return Files(self.raster_name, data, self.beside)
        gml = self.document.to_bytes()
        if self.scene.coverage == "path":
            return Files(f"{stem}.gml", gml, {self.raster_name: data, **self.beside})
        return Files(self.raster_name, data, {f"{stem}.gml": gml, **self.beside}, {"gml": f"{stem}.gml"})


def render_raster(scene: RasterScene) -> RasterDraft:
    document = coverage_document(scene) if scene.has_coverage else None
    if scene.format == "inline":
        return RasterDraft(scene, None, document, None, scene.raster_name)
    packing = None
    if document is not None and scene.coverage == "message":
        packing = pack(document, scene.media_type)
        document.set_text("//gml:fileStructure", "Record Interleaved")
    raster = tiff_of(scene) if scene.format == "tiff" else _jp2_of(scene)
    return RasterDraft(scene, raster, document, packing, scene.raster_name)


def _jp2_of(scene: RasterScene) -> Draft:
    """Table 13 keeps the brand of Part 1, with or without GML."""
    draft = render(scene)
    compatible = ["jp2 ", "jpx "] if scene.has_gmljp2 else ["jp2 "]
    draft.boxes.first("ftyp").payload = headers.file_type_box("jp2 ", compatible).payload
    # GDAL's INSPIRE validator expects the georeferencing after the codestream.
    draft.boxes.children.sort(key=lambda box: {"asoc": 1, "uuid": 2}.get(box.type, 0))
    return draft
