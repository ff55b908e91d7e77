"""Clauses 6.3 and D.2.4: which reference systems a file may use, and their axis order."""

from collections.abc import Iterable

from gmljp2_reference.engine.findings import Checks, fail, held, not_checked, recoded, warn
from gmljp2_reference.geo.crs import Crs, SrsName, crs_named, parse_srs_name
from gmljp2_reference.gml.dictionary import is_crs_definition, stated_crs
from gmljp2_reference.gml.grid import REFERENCEABLE
from gmljp2_reference.gml.namespaces import GML
from gmljp2_reference.gml.references import references_in
from gmljp2_reference.io.links import target_of
from gmljp2_reference.io.xml import Element, XmlDocument, child, local_name
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.gmljp2 import Gmljp2File
from gmljp2_reference.model.records import file_metadata
from gmljp2_reference.outcomes import each
from gmljp2_reference.rules.dgiwg.standard import GML_RULES
from gmljp2_reference.rules.shared import grids
from gmljp2_reference.rules.shared.agreement import names_agree
from gmljp2_reference.rules.shared.axis_order import axis_order
from gmljp2_reference.rules.shared.register import unregistered

# Tables 6.1 and D.9 together.
HORIZONTAL = frozenset({4326, 3395, *range(32601, 32661), *range(32701, 32761)})
VERTICAL = frozenset({7030, 5773, 3855})
_DICTIONARY_LABEL = "CRSDictionary.gml"


def _allowed(file: Gmljp2File, element: Element, text: str) -> Checks:
    name, crs, found = parse_srs_name(text), stated_crs(text, element).crs, f"the srsName {text!r}"
    yield name.form != "misspelt" or fail(
        "srs-name-misspelt",
        f"{found} is not spelt as Table D.9 asks, expected {name.accepted('http')!r}",
        element,
    )
    if name.form == "definition" and not text.strip().startswith(("gmljp2:", "#")):
        message = f"{found} is neither an EPSG code nor a definition inside the file"
        yield fail("crs-defined-elsewhere", message, element)
    elif name.form == "definition" and file.target(text.strip()) is None:
        yield not_checked("crs-definition-missing", f"{found} names no definition", element)
    elif name.form == "definition" and crs is None:
        message = f"{found} is a CRS without an EPSG code: D.2.5 allows it, but 6.3 does not"
        yield warn("crs-without-epsg-code", message, element)
    elif name.authority not in ("EPSG", None):
        yield fail("crs-not-epsg", f"{found} is not an EPSG code", element)
    elif name.epsg in VERTICAL or (crs is not None and crs.kind == "other"):
        yield fail("crs-not-horizontal", f"{found} is no horizontal reference system", element)
    elif crs is not None:
        yield from _listed(file, element, crs, HORIZONTAL)
    elif name.code is not None:
        yield unregistered(name.epsg, found, element)
    if name.vertical is not None:
        yield from _vertical(file, element, name.vertical)


def _vertical(file: Gmljp2File, element: Element, name: SrsName) -> Checks:
    if name.epsg in VERTICAL:
        yield held()
    elif crs := crs_named(name):
        yield from _listed(file, element, crs, VERTICAL)
    else:
        yield unregistered(
            name.epsg, f"the vertical reference {name.text!r}", element, "vertical-crs-not-registered"
        )


def _listed(file: Gmljp2File, element: Element, crs: Crs, table: frozenset[int]) -> Checks:
    if crs.epsg in table or crs.epsg in file.delivery.options.allow_crs:
        yield held()
        return
    found = f"EPSG:{crs.epsg} ({crs.name})"
    if crs.deprecated:
        successor = f" in favour of EPSG:{crs.replacements[0]}" if crs.replacements else ""
        found += f", which is deprecated{successor},"
    advice = f"if DGIWG's geodetic registry has it, add --allow-crs {crs.epsg}"
    yield warn("crs-not-listed", f"{found} is not in Table D.9; {advice}", element)


def _heights(file: Gmljp2File) -> Checks:
    """Under codes of their own, since ESM overrules these with its longer list."""
    for field in (field for image in file.images for field in image.coverage.fields):
        if (name := parse_srs_name(field.reference_frame or "")).epsg is not None:
            yield from recoded("field-", _vertical(file, field.element, name))


@GML_RULES.rule("DGIWG-A.3.1.2", clause="A.3.1.2")
def referenceable_grid_names_an_allowed_crs(file: Gmljp2File) -> Checks:
    """A referenceable grid names an allowed CRS, as D.2.4 defines those."""
    for grid in (image.grid for image in file.with_grids(*REFERENCEABLE)):
        yield grids.has_srs_name(grid)
        if grid.srs_name is not None:
            yield from _allowed(file, grid.element, grid.srs_name)


@GML_RULES.rule("DGIWG-D.2.4", clause="D.2.4, 6.3")
def envelope_names_an_allowed_crs(file: Gmljp2File) -> Checks:
    """The coverage's envelope names an allowed CRS, which holds throughout the file.

    Tables 6.1 and D.9 differ on EPSG:3395; both pass, as a URN or an http URI, with or without a version.
    DGIWG's geodetic registry is not at hand, so another real EPSG code warns until `--allow-crs` lists it.
    A code that EPSG does not have fails; one that may be newer than our copy of the register is not checked.
    The same goes for the second part of a compound CRS, and for a code in a field's referenceFrame.
    Only 7030 is an `ellipsoid`.
    """
    names = []
    for image in file.coverages():
        envelope = image.coverage.envelope
        if envelope is None:
            message = "the coverage has no gml:boundedBy/gml:Envelope to declare its CRS"
            yield fail("envelope-missing", message, image)
        else:
            message = "the coverage's gml:Envelope has no srsName"
            yield envelope.srs_name is not None or fail("envelope-without-srs-name", message, envelope)
        names += image.coverage.srs_names()
    overall = child(file.root, "boundedBy", "Envelope")
    if overall is not None and (name := overall.get("srsName")) is not None:
        names.append((overall, name))
    for text, element in {text: element for element, text in reversed(names)}.items():
        yield from _allowed(file, element, text)
    yield from names_agree(stated_crs(text, element) for element, text in names)
    yield from _heights(file)


def _axis_order(file: Gmljp2File, coverages: Iterable[CoverageImage]) -> Checks:
    found = file_metadata(file.delivery)
    for image in coverages:
        yield from axis_order(image, [one.georeference for one in found.about(image) if not one.overruled])


@GML_RULES.rule("DGIWG-A.3.1.5", clause="A.3.1.5")
def wgs_84_is_latitude_first(file: Gmljp2File) -> Checks:
    """WGS 84 coordinates are latitude first.

    The profile tests this by eye. We fail a latitude beyond 90 degrees, an origin that fits the envelope or
    the metadata only when swapped, and a first axis that is named for longitude but runs north. Where only the
    offset vectors or the envelope's axisLabels suggest a swap, we warn. A rotated grid is legal. A grid or an
    envelope that is off the globe in either order fails too; longitudes may count up to 360.
    """
    geographic = (p for p in file.with_grids() if not p.crs or (p.crs.geographic and p.crs.north_first))
    yield from _axis_order(file, each(geographic, "no coverage is in latitude and longitude"))


@GML_RULES.rule("DGIWG-D.2.2.1.4", clause="D.2.2.1.4")
def axis_order_follows_the_crs(file: Gmljp2File) -> Checks:
    """The origin and the offset vectors follow the axis order of the CRS.

    The evidence is that of test A.3.1.5, for any CRS. Coordinates that are no place on Earth fail. An image that
    lies wholly outside the area of use of its CRS warns if it is over 1,000 km away (2,000 km for a geographic
    CRS), or if its metres look like degrees.
    """
    yield from _axis_order(file, file.with_grids())


@GML_RULES.rule("DGIWG-D.2.5", clause="D.2.5")
def crs_dictionary_resolves(file: Gmljp2File) -> Checks:
    """A CRS dictionary is well formed and defines reference systems, and references into it resolve."""
    documents = (document for document in file.packaging.documents() if document is not file.document)
    dictionaries = [d for d in documents if d.name == _DICTIONARY_LABEL or _definitions(d)]
    inside = [r for r in file.references if r.holder == "srsName" and r.is_internal]
    each([*dictionaries, *inside], "the file has no CRS dictionary")
    for dictionary in dictionaries:
        yield from _dictionary_findings(dictionary)
    for reference in inside:
        target = file.target(reference.uri)
        is_found = "nothing" if target is None else f"a {local_name(target)}"
        message = f"{reference} names {is_found}, expected the definition of a CRS"
        is_defined = target is not None and is_crs_definition(target)
        yield is_defined or fail("crs-definition-missing", message, reference)


def _definitions(document: XmlDocument) -> list[Element]:
    elements = () if document.root is None else document.root.iter(*(f"{{{gml}}}*" for gml in GML))
    return [element for element in elements if is_crs_definition(element)]


def _dictionary_findings(dictionary: XmlDocument) -> Checks:
    if dictionary.root is None:
        message = f"the CRS dictionary is not well formed: {dictionary.defects[-1]}"
        yield fail("xml-not-well-formed", message, dictionary)
        return
    message = f"{dictionary.name} defines no CRS"
    yield bool(_definitions(dictionary)) or fail("dictionary-without-crs", message, dictionary.root)
    for reference in references_in(dictionary.root):
        if reference.uri.startswith("#"):
            yield target_of(reference.uri, dictionary.root) is not None or fail(
                "reference-dangling", f"{reference} names nothing in the dictionary", reference
            )
