"""Assembles an elevation scene's files."""

from dataclasses import dataclass, replace

from gmljp2_generators.builders import esm_gml
from gmljp2_generators.builders.box_draft import labelled_xml
from gmljp2_generators.builders.container import render
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.gml import crs_dictionary
from gmljp2_generators.builders.message import MessageDraft, pack
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.scenes.elevation import EsmScene
from gmljp2_generators.specimen import Files

_DICTIONARY = "CRSDictionary.gml"


@dataclass
class EsmDraft(Draft):
    """An elevation file before it becomes bytes, with the coverage `document` and message that deliver it."""

    scene: EsmScene
    document: XmlDraft | None = None
    packing: MessageDraft | None = None

    @property
    def coverage(self) -> XmlDraft:
        if self.document is None:
            raise TypeError("the scene has no coverage document")
        return self.document

    @property
    def message(self) -> MessageDraft:
        if self.packing is None:
            raise TypeError("the scene is not delivered as a message")
        return self.packing

    def files(self) -> Files:
        files, name = super().files(), f"{self.scene.name}.gml"
        if self.packing is not None:
            return replace(files, name=f"{self.scene.name}.mime", data=self.packing.to_bytes(files.data))
        if self.document is None:
            return files
        gml = self.document.to_bytes()
        if self.scene.delivery == "gml-path":
            return replace(files, name=name, data=gml, beside={files.name: files.data, **files.beside})
        return replace(
            files, beside={name: gml, **files.beside}, companions={"gml": name, **files.companions}
        )


def render_esm(scene: EsmScene) -> EsmDraft:
    draft = EsmDraft(**vars(render(scene)))
    if scene.version != "1.0":
        for range_set in draft.gml.all("//gml:rangeSet[gml:File]"):
            range_set.addnext(*draft.gml.parse(esm_gml.GRID_FUNCTION))
    if any(own.defines_vertical_crs for own in scene.of_streams):
        _define_vertical_crs(draft)
    spans_images = scene.has_one_record and scene.images > 1
    for index, record in enumerate(draft.records):
        esm_gml.complete_record(
            record, scene.of_streams[index], None if spans_images else scene.streams[index].placement, index
        )
    if scene.delivery != "file":
        draft.document = esm_gml.coverage_document(scene, draft.name)
    if scene.delivery.startswith("multipart"):
        draft.packing = pack(draft.coverage, "image/jpx", base64=scene.delivery == "multipart-base64")
    return draft


def _define_vertical_crs(draft: EsmDraft) -> None:
    if draft.scene.spelling != "dictionary":
        empty = crs_dictionary(draft.scene)
        empty.remove("gml:dictionaryEntry")
        draft.boxes.labelled("gml.data").children.append(labelled_xml(_DICTIONARY, empty))
    draft.xml(_DICTIONARY).append(".", esm_gml.CHART_DATUM)
