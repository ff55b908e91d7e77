"""Assembles a scene's file."""

from dataclasses import replace

from gmljp2_generators.builders import headers
from gmljp2_generators.builders.box_draft import BoxDraft, labelled_box, labelled_xml
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.geojp2 import geojp2_box
from gmljp2_generators.builders.gml import crs_dictionary, root_instance
from gmljp2_generators.builders.metadata import dmf_record, ipr_document
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.scenes.scene import Scene, SceneStream
from gmljp2_reference.codestream.encoder import encode

SIGNATURE = b"\r\n\x87\n"


def render(scene: Scene) -> Draft:
    """A valid file. It is JPX, as DGIWG asks, unless nothing in it goes beyond JP2."""
    draft = render_headers(scene)
    draft.boxes.children += [BoxDraft("jp2c", encode_stream(scene, stream)) for stream in scene.streams]
    return draft


def render_headers(scene: Scene) -> Draft:
    """All that comes before the codestreams."""
    jpx_headers = headers.jpx_header_boxes(scene)
    boxes = [BoxDraft("jP  ", SIGNATURE)]
    if scene.version is None and not jpx_headers:
        boxes.append(headers.file_type_box("jp2 ", ["jp2 "]))
    else:
        boxes.append(headers.file_type_box("jpx ", ["jpx "] if scene.part2_opacity else ["jpx ", "jp2 "]))
        boxes.append(headers.reader_requirements_box(headers.standard_features(scene)))
    boxes += [headers.jp2_header_box(scene), *jpx_headers]
    if scene.has_ipr_box:
        boxes.append(BoxDraft("jp2i", ipr_document(scene)))
    if scene.has_geojp2:
        boxes.append(geojp2_box(scene.placement, pixel_is_point=scene.geojp2 == "point"))
    draft = Draft(
        scene, BoxDraft("", children=boxes), scene.name + (".jpf" if scene.part2_opacity else ".jp2")
    )
    if scene.version is not None:
        _add_gml(draft)
        _add_metadata(draft)
    return draft


def encode_stream(scene: Scene, stream: SceneStream) -> bytes:
    components = [band.component for band in stream.bands]
    three_alike = len(components) >= 3 and len(set(components[:3])) == 1
    coding = replace(scene.coding, colour_transform=scene.coding.colour_transform and three_alike)
    return encode([band.samples for band in stream.bands], components, coding)


def _add_gml(draft: Draft) -> None:
    inner = [labelled_xml("gml.root-instance", root_instance(draft.scene))]
    if draft.scene.spelling == "dictionary":
        inner.append(labelled_xml("CRSDictionary.gml", crs_dictionary(draft.scene)))
    draft.boxes.children.append(labelled_box("gml.data", *inner))


def _add_metadata(draft: Draft) -> None:
    scene = draft.scene
    if scene.metadata is None:
        return
    subjects = [scene.streams] if scene.has_one_record else [(stream,) for stream in scene.streams]
    draft.records = [dmf_record(scene, streams) for streams in subjects]
    if scene.metadata == "external":
        draft.beside[f"{scene.name}.xml"] = draft.records[0]
        draft.companions["metadata"] = f"{scene.name}.xml"
    elif scene.metadata == "box":
        inner = (labelled_xml(f"dataset-{index}", record) for index, record in enumerate(draft.records))
        draft.boxes.children.append(labelled_box("iso19115.metadata", *inner))
    else:
        _embed(draft.gml, draft.records, scene)


def _embed(gml: XmlDraft, records: list[XmlDraft], scene: Scene) -> None:
    owners = [gml.root] if scene.metadata == "collection" else gml.all("//*[gml:rangeSet/gml:File]")
    as_property = scene.metadata == "property" or scene.version == "1.0"
    for owner, record in zip(owners, records, strict=True):
        if as_property:
            (holder,) = gml.parse("<gml:metaDataProperty><gml:GenericMetaData/></gml:metaDataProperty>")
            holder[0].append(record.root)
            owner.insert(0, holder)
        else:
            (holder,) = gml.parse(
                "<gmlcov:metadata><gmljp2:Metadata><gmljp2:isoMetadata/></gmljp2:Metadata></gmlcov:metadata>"
            )
            holder[0][0].append(record.root)
            next(owner.iterchildren(gml.qualified("gmlcov:rangeType"))).addnext(holder)
