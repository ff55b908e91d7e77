"""Annex D.1 and D.2: the boxes around the GML, and the coverages in it."""

from gmljp2_reference.engine.findings import Checks, fail, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.io.xml import local_name, text_of
from gmljp2_reference.model.gmljp2 import Gmljp2File, gmljp2_file
from gmljp2_reference.model.packaging import Packaging, packaging
from gmljp2_reference.rules import ogc_08_085
from gmljp2_reference.rules.dgiwg.standard import GML_RULES, STANDARD
from gmljp2_reference.rules.ogc_08_085.containers import own_elements, root_is_collection
from gmljp2_reference.rules.shared import grids, uris
from gmljp2_reference.rules.shared import packaging as boxes
from gmljp2_reference.rules.shared.links import missing

PACKAGING = RuleSet(STANDARD, packaging)

_COVERAGE_TYPES = ("GMLJP2RectifiedGridCoverage", "GMLJP2ReferenceableGridCoverage")
_VERSION_1 = "the GML is GMLJP2 1.0 (GML 3.1), expected GMLJP2 2.0 or 2.1"


@PACKAGING.group("DGIWG-A.2", clause="A.2", members=(rule.id for rule in ogc_08_085.RULES))
def ogc_tests_pass(gml: Packaging) -> Checks:
    """All the tests of OGC 08-085r8 pass."""
    if gml.version == "1.0":
        yield fail("gml-version-1", _VERSION_1, gml.root_box)


@PACKAGING.rule("DGIWG-D.1.1", clause="D.1.1")
def gml_boxes_are_labelled(gml: Packaging) -> Checks:
    """gml.data holds gml.root-instance, and every label is unique."""
    yield from boxes.box_structure(gml)
    yield from boxes.unique_labels(gml)


@GML_RULES.rule("DGIWG-D.1.2", clause="D.1.2")
def root_instance_holds_only_what_is_listed(file: Gmljp2File) -> Checks:
    """gml.root-instance holds coverages, and beyond them only metadata and annotations.

    Styles pass, since 6.1 lists them with annotations. A gmljp2:extension may hold anything, so it warns.
    """
    message = "the root instance describes no coverage"
    yield bool(file.images) or missing(grids.member_elsewhere(file), "coverage-missing", message, file.root)
    yield from boxes.only_instance_data(file.packaging)
    for holder in own_elements(file, "feature"):
        message = "the root instance holds features, which this profile leaves out"
        yield fail("features-not-allowed", message, holder)
    for holder in own_elements(file, "extension"):
        message = "the root instance holds an extension, which this profile does not list"
        yield warn("extension-not-listed", message, holder)


@GML_RULES.rule("DGIWG-D.1.3", clause="D.1.3")
def gmljp2_uris_resolve(file: Gmljp2File) -> Checks:
    """A gmljp2 URI names a codestream by its number, or an XML box by its label."""
    references = file.references_where(lambda reference: reference.is_internal, "the GML has no gmljp2 URI")
    yield from uris.uri_syntax(references)
    yield from uris.xml_references_resolve(file, references)
    yield from uris.codestream_references_resolve(file, references)


@GML_RULES.rule("DGIWG-D.2", clause="D.2")
def one_coverage_per_codestream(file: Gmljp2File) -> Checks:
    """Each codestream has exactly one coverage.

    The clause makes no exception for a codestream that holds only opacity, nor does it foresee one.
    Without a coverage, that one warns.
    """
    yield from grids.one_coverage_per_codestream(file)


@PACKAGING.rule("DGIWG-D.2.1", clause="D.2.1")
def root_is_a_coverage_collection(gml: Packaging) -> Checks:
    """The root is a GMLJP2 2.x collection of rectified or referenceable grid coverages.

    The profile names version 2.1, but its examples use the 2.0 namespace; both pass.
    """
    if gml.version == "1.0":
        yield fail("gml-version-1", _VERSION_1, gml.root_box)
        return
    file = gmljp2_file(gml.file.delivery)
    yield from root_is_collection(file)
    for image in file.images:
        if image.element is not file.root:
            message = f"a member is a {image.coverage.kind}, expected {' or '.join(_COVERAGE_TYPES)}"
            yield image.coverage.kind in _COVERAGE_TYPES or fail("coverage-type-differs", message, image)


@GML_RULES.rule("DGIWG-D.2.2.2", clause="D.2.2.2")
def range_set_is_a_file(file: Gmljp2File) -> Checks:
    """The rangeSet is a gml:File with rangeParameters, fileName and fileStructure.

    Table D.4 names "Record Interleaved", while OGC and the profile's own examples have "inapplicable".
    Both pass.
    """
    for image in file.coverages():
        yield from grids.names_its_codestream(image)
        if (found := image.coverage.file) is None:
            continue
        message = "gml:File has no gml:rangeParameters"
        yield found.parameters is not None or fail("range-parameters-missing", message, found)
        if found.name_element is not None:
            message = "gml:fileReference stands in for gml:fileName, which Table D.4 asks for"
            yield local_name(found.name_element) == "fileName" or warn(
                "file-reference-for-name", message, found.name_element
            )
        structure = text_of(found.structure)
        is_found = "missing" if found.structure is None else repr(structure)
        message = f"gml:fileStructure is {is_found}, expected 'Record Interleaved' or 'inapplicable'"
        yield structure in ("Record Interleaved", "inapplicable") or fail(
            "file-structure-differs", message, found
        )
