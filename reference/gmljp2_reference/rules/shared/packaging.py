"""The association and label boxes around the GML, which both versions of GMLJP2 and DGIWG prescribe alike."""

from gmljp2_reference.boxes.tree import Box
from gmljp2_reference.engine.findings import Checks, fail, held, made_once, warn
from gmljp2_reference.gml import namespaces
from gmljp2_reference.gml.dictionary import is_crs_definition
from gmljp2_reference.io.xml import Element, local_name, namespace_of
from gmljp2_reference.model.packaging import OUTER_LABEL, ROOT_LABEL, Packaging
from gmljp2_reference.outcomes import needed

_DICTIONARIES = (
    "Dictionary",
    "DefinitionCollection",
    "UnitDefinition",
    "BaseUnit",
    "DerivedUnit",
    "ConventionalUnit",
)
_NOT_INSTANCE_DATA = (
    f"{{{namespaces.XSD}}}schema",
    *(f"{{{gml}}}{name}" for gml in namespaces.GML for name in _DICTIONARIES),
)


def _starts_with_label(box: Box) -> bool:
    return bool(box.children) and box.children[0].type == "lbl "


@made_once
def box_structure(gml: Packaging) -> Checks:
    """One outer box, which holds a labelled root instance."""
    if not gml.outer_boxes:
        gml.file.require_complete("the GML")
        cause = "the file holds no GML" if gml.root_box is None else "the GML stands outside it"
        message = f"no association box is labelled {OUTER_LABEL!r}: {cause}"
        yield fail("outer-box-missing", message, gml.root_box)
        return
    outer, *others = gml.outer_boxes
    for other in others:
        message = f"a second association box is labelled {OUTER_LABEL!r}, expected one"
        yield fail("outer-box-repeated", message, other)
    message = f"the {OUTER_LABEL} box lies inside another box, expected it at the top level"
    yield any(box is outer for box in gml.file.root.children) or fail("outer-box-nested", message, outer)
    inner = next((box for box in outer.all("asoc") if gml.label_of(box) == ROOT_LABEL), None)
    for box in (outer,) if inner is None else (outer, inner):
        yield _starts_with_label(box) or fail(
            "label-not-first",
            f"the label {gml.label_of(box)!r} is not the first box of its association box",
            box,
        )
    if inner is None or inner.first("xml ") is None:
        gml.file.require_complete("the root instance")
        labels = ", ".join(repr(gml.label_of(box)) for box in outer.all("asoc")[:5]) or "none"
        lacks = f"an association box labelled {ROOT_LABEL!r} (it has: {labels})"
        message = f"{OUTER_LABEL} lacks {lacks}" if inner is None else f"{ROOT_LABEL} has no XML box"
        yield fail("root-instance-missing", message, outer)
    else:
        yield held()


def inner_boxes(gml: Packaging) -> list[Box]:
    """The association boxes in gml.data, other than that of the root instance."""
    outer = needed(next(iter(gml.outer_boxes), None), f"the file has no {OUTER_LABEL} box")
    return [box for box in outer.walk() if box.type == "asoc" and gml.label_of(box) != ROOT_LABEL]


def inner_labels(gml: Packaging, boxes: list[Box]) -> Checks:
    for box in boxes:
        if not _starts_with_label(box):
            message = f"an association box in {OUTER_LABEL} does not start with a label box"
            yield fail("label-not-first", message, box)
        elif gml.root_box is not None and box.end <= gml.root_box.offset:
            message = f"the box {gml.label_of(box)!r} comes before {ROOT_LABEL}, expected it after"
            yield warn("box-before-root-instance", message, box)
        else:
            yield held()


def xml_boxes_are_labelled(gml: Packaging) -> Checks:
    root = needed(gml.root_box, "the file has no GML root instance")
    message = "the GML's XML box has no label, expected it in an association box with one"
    yield gml.label_of(root) is not None or fail("xml-box-unlabelled", message, root)
    for outer in gml.outer_boxes:
        for box in outer.all("xml "):
            message = f"an XML box stands directly in {OUTER_LABEL}, expected it to have a label of its own"
            yield fail("xml-box-unlabelled", message, box)
        for holder in (box for box in outer.walk() if box.type == "asoc"):
            labelled = 0 if gml.label_of(holder) is None else 1
            for box in holder.all("xml ")[labelled:]:
                if box is not root:
                    message = "an XML box has no label of its own, so nothing can refer to it"
                    yield fail("xml-box-unlabelled", message, box)


def unique_labels(gml: Packaging) -> Checks:
    seen = {OUTER_LABEL}
    for box in (box for outer in gml.outer_boxes for box in outer.walk() if box.type == "asoc"):
        if (label := gml.label_of(box)) in seen:
            message = f"the label {label!r} is used twice, so a reference to it is ambiguous"
            yield fail("label-repeated", message, box)
        elif label is not None:
            seen.add(label)
            yield held()


def _is_a_records_unit(element: Element) -> bool:
    holder = next(element.iterancestors(), element)
    return "Unit" in local_name(element) and namespace_of(holder).startswith(namespaces.ISO)


def only_instance_data(gml: Packaging) -> Checks:
    """Schemas and dictionaries belong in boxes of their own. A unit that a record defines in place is metadata."""
    if gml.root_box is None or (root := gml.file.xml(gml.root_box).root) is None:
        return
    found = [element for element in root.iter(*_NOT_INSTANCE_DATA) if not _is_a_records_unit(element)]
    found += [root] if is_crs_definition(root) else []
    if not found:
        yield held()
    for element in found:
        if next(element.iterancestors(*_NOT_INSTANCE_DATA), None) is None:
            what = "an XML schema" if local_name(element) == "schema" else f"a gml:{local_name(element)}"
            message = f"{ROOT_LABEL} holds {what}, expected it in a labelled box of its own"
            yield fail("definition-in-root-instance", message, element)
