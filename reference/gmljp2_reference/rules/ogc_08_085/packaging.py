"""Clause 9: the boxes that hold the GML and signal it."""

from gmljp2_reference.boxes.part2 import GML_FEATURE
from gmljp2_reference.engine.findings import Checks
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.model.gmljp2 import version_2_packaging
from gmljp2_reference.model.packaging import Packaging
from gmljp2_reference.outcomes import each, needed
from gmljp2_reference.rules.findings import fail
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
        yield fail(f"the file has no reader requirements box to signal feature {GML_FEATURE}")
        return
    features = needed(
        gml.file.reader_requirements, "the reader requirements box cannot be read"
    ).standard_features
    if GML_FEATURE not in features:
        yield fail(
            f"the standard features are {list(features)[:20]}, expected {GML_FEATURE} among them", at=box
        )


@PACKAGING.rule("OGC-08-085-21", clause="requirement 21")
def file_is_jp2_compatible(gml: Packaging) -> Checks:
    """The compatibility list has 'jp2 '.

    DGIWG 104(2) 7.2.1 wants it left out of a file with Part 2 opacity. Under that profile such a file warns.
    """
    file = gml.file
    if "jp2 " not in needed(file.file_type, "the file type box cannot be read").compatibility:
        message, at = "the compatibility list lacks 'jp2 '", file.root.first("ftyp")
        yield (
            conflict(file.delivery, message, "7.2.1", at) if file.uses_part2_opacity else fail(message, at=at)
        )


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
    yield from checks.inner_labels(
        gml, each(checks.inner_boxes(gml), "gml.data holds only the root instance")
    )
