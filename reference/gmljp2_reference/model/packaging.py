"""Finds the GML among a file's boxes, also where it is packaged wrongly."""

from typing import Literal

from gmljp2_reference.boxes.file import Jp2File, jp2_file
from gmljp2_reference.boxes.tree import Box
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.frozen import frozen
from gmljp2_reference.gml import namespaces
from gmljp2_reference.io.xml import XmlDocument, child, local_name, namespace_of
from gmljp2_reference.outcomes import NotApplicable, NotChecked

OUTER_LABEL = "gml.data"
ROOT_LABEL = "gml.root-instance"


@frozen
class Packaging:
    """The boxes that hold a file's GML. `labelled` are those inside gml.data. `version` is None without any GML."""

    file: Jp2File
    outer_boxes: tuple[Box, ...]
    root_box: Box | None
    labelled: dict[str, Box]
    version: Literal["1.0", "2.x"] | None
    xml_boxes: tuple[Box, ...]

    def label_of(self, box: Box) -> str | None:
        return self.file.labels.get(box.offset)

    def document_labelled(self, label: str) -> XmlDocument | None:
        return self.file.xml(self.labelled[label]) if label in self.labelled else None

    def documents(self) -> list[XmlDocument]:
        """The root instance, then the other documents inside gml.data."""
        boxes = [] if self.root_box is None else [self.root_box]
        boxes += [box for box in self.labelled.values() if box is not self.root_box]
        return [self.file.xml(box) for box in boxes]

    def embedded_schemas(self) -> dict[str, Box]:
        def is_schema(label: str, box: Box) -> bool:
            root = self.file.xml(box).root
            return label.lower().endswith(".xsd") or (
                root is not None and namespace_of(root) == namespaces.XSD
            )

        return {
            label: box
            for label, box in self.labelled.items()
            if box is not self.root_box and is_schema(label, box)
        }


@model
def packaging(delivery: Delivery) -> Packaging:
    file = jp2_file(delivery)
    boxes = file.boxes
    outer = tuple(box for box in boxes if box.type == "asoc" and file.labels.get(box.offset) == OUTER_LABEL)
    labelled: dict[str, Box] = {}
    for box in (inner for outer_box in outer for inner in outer_box.walk()):
        if box.type == "xml " and box.offset in file.labels:
            labelled.setdefault(file.labels[box.offset], box)
    xml_boxes = tuple(box for box in boxes if box.type == "xml ")
    root = next((box for box in xml_boxes if file.labels.get(box.offset) == ROOT_LABEL), None)
    root = (
        labelled.get(ROOT_LABEL)
        or root
        or next((b for b in xml_boxes if is_root_instance(file.xml(b))), None)
    )
    return Packaging(file, outer, root, labelled, None if root is None else _version(file, root), xml_boxes)


def is_root_instance(document: XmlDocument) -> bool:
    root = document.root
    if root is None:
        return False
    is_v1_collection = root.tag == f"{{{namespaces.GML_3_1}}}FeatureCollection"
    holds_grid = is_v1_collection and next(root.iter("{*}RectifiedGrid"), None) is not None
    return holds_grid or local_name(root) == "GMLJP2CoverageCollection"


def _version(file: Jp2File, box: Box) -> Literal["1.0", "2.x"]:
    root = file.xml(box).root
    if root is None:
        text = box.payload().replace(b"\0", b"")
        is_v1 = b"opengis.net/gmljp2/2" not in text and b"FeatureCollection" in text
    else:
        member = child(root, "featureMember")
        used = {namespace_of(root), None if member is None else namespace_of(member)}
        is_v1 = namespaces.GML_3_1 in used and not used & namespaces.GMLJP2.keys()
    return "1.0" if is_v1 else "2.x"


def holds_gml(delivery: Delivery) -> bool:
    try:
        found = packaging(delivery)
    except (NotApplicable, NotChecked):
        return False
    return bool(found.outer_boxes) or found.root_box is not None
