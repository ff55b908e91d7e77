"""Clause 8: the boxes that hold the GML, and references between them."""

from gmljp2_reference.boxes.part2 import GML_FEATURE
from gmljp2_reference.engine.findings import Checks, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.gml.references import Reference
from gmljp2_reference.model.gmljp2 import gmljp2_file, version_1_packaging
from gmljp2_reference.model.packaging import Packaging
from gmljp2_reference.rules.shared import packaging as checks
from gmljp2_reference.rules.shared import uris

PACKAGING = RuleSet("OGC 05-047r3", version_1_packaging)


@PACKAGING.rule("OGC-05-047-8.1", clause="8.1")
def xml_boxes_are_labelled(gml: Packaging) -> Checks:
    """Each XML box has a label; 'jp2 ' compatibility and feature 67 are advised."""
    yield from checks.xml_boxes_are_labelled(gml)
    file = gml.file
    if file.file_type:
        yield "jp2 " in file.file_type.compatibility or warn(
            "compatibility-lacks-jp2", "the compatibility list should have 'jp2 '", file.root.first("ftyp")
        )
    features = file.reader_requirements.standard_features if file.reader_requirements else ()
    message = f"a reader requirements box should signal the GML with feature {GML_FEATURE}"
    yield GML_FEATURE in features or warn("gml-not-signalled", message, file.root.first("rreq"))


@PACKAGING.rule("OGC-05-047-8.2", clause="8.2, 8.3")
def outer_box_holds_the_root_instance(gml: Packaging) -> Checks:
    """gml.data holds gml.root-instance, and other boxes with labels of their own."""
    yield from checks.box_structure(gml)
    yield from checks.only_instance_data(gml)
    if gml.outer_boxes:
        yield from checks.inner_labels(gml, checks.inner_boxes(gml))
    yield from checks.unique_labels(gml)


@PACKAGING.rule("OGC-05-047-8.6", clause="8.5, 8.6")
def gmljp2_uris_resolve(gml: Packaging) -> Checks:
    """References inside the file are gmljp2 URIs that resolve.

    A relative xlink:href or srsName names another box. Schema locations are left to clause 7.4.
    """
    file = gmljp2_file(gml.file.delivery)

    def is_inside(reference: Reference) -> bool:
        is_link = reference.holder == "xlink:href" or (reference.holder == "srsName" and "#" in reference.uri)
        return reference.is_internal or (is_link and reference.relative_path is not None)

    references = file.references_where(is_inside, "the GML refers to nothing inside the file")
    yield from uris.uri_syntax(reference for reference in references if reference.is_internal)
    yield from uris.xml_references_resolve(file, references)
    yield from uris.codestream_references_resolve(file, references)
