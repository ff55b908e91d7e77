"""Clause 9: the boxes that hold the GML and signal it."""

from gmljp2_reference.boxes.part2 import GML_FEATURE
from gmljp2_reference.engine.findings import Checks, fail, held
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.model.gmljp2 import version_2_packaging
from gmljp2_reference.model.packaging import Packaging
from gmljp2_reference.outcomes import each, needed
from gmljp2_reference.rules.ogc_08_085.standard import STANDARD, conflict
from gmljp2_reference.rules.shared import packaging as checks

PACKAGING = RuleSet(STANDARD, version_2_packaging)


@PACKAGING.rule("OGC-08-085-19", clause="requirement 19")
def gml_is_in_labelled_boxes(gml: Packaging) -> Checks:
    """GML sits in XML boxes, each with a label in an association box."""
    yield from checks.xml_boxes_are_labelled(gml)


@PACKAGING.rule("OGC-08-085-20", clause="requirement 20")
def gml_is_signalled(gml: Packaging) -> Checks:
    """The reader requirements box signals the GML with standard feature 67."""
    box = gml.file.root.first("rreq")
    if box is None:
        gml.file.require_complete("the reader requirements box")
        message = f"the file has no reader requirements box to signal feature {GML_FEATURE}"
        yield fail("reader-requirements-missing", message)
        return
    requirements = needed(gml.file.reader_requirements, "the reader requirements box cannot be read")
    features = requirements.standard_features
    yield GML_FEATURE in features or fail(
        "gml-not-signalled",
        f"the standard features are {list(features)[:20]}, expected {GML_FEATURE} among them",
        box,
    )


@PACKAGING.rule("OGC-08-085-21", clause="requirement 21")
def file_is_jp2_compatible(gml: Packaging) -> Checks:
    """The compatibility list has 'jp2 '.

    DGIWG 104(2) 7.2.1 wants it left out of a file with Part 2 opacity. Under that profile such a file warns.
    """
    file = gml.file
    message, at = "the compatibility list lacks 'jp2 '", file.root.first("ftyp")
    if "jp2 " in needed(file.file_type, "the file type box cannot be read").compatibility:
        yield held()
    elif file.uses_part2_opacity:
        yield conflict("opacity-file-not-jp2", message, "7.2.1", at)
    else:
        yield fail("compatibility-lacks-jp2", message, at)


@PACKAGING.rule("OGC-08-085-22", clause="requirement 22")
def outer_box_holds_the_root_instance(gml: Packaging) -> Checks:
    """One gml.data box holds gml.root-instance, which has no schema or dictionary in it."""
    yield from checks.box_structure(gml)
    yield from checks.only_instance_data(gml)


@PACKAGING.rule("OGC-08-085-23", clause="requirement 23")
def other_boxes_are_labelled(gml: Packaging) -> Checks:
    """Every other association box in gml.data starts with a label.

    The text around the requirement has these boxes follow the root instance; one that precedes it warns.
    """
    boxes = each(checks.inner_boxes(gml), "gml.data holds only the root instance")
    yield from checks.inner_labels(gml, boxes)
