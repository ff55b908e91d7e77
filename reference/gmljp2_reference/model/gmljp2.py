"""A GMLJP2 file of any version: its coverages, each paired with its codestream."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from urllib.parse import unquote

from gmljp2_reference import limits
from gmljp2_reference.boxes.file import Jp2File
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.geo.crs import Crs, crs_named, parse_srs_name
from gmljp2_reference.gml.coverage import Coverage, find_coverages
from gmljp2_reference.gml.dictionary import defined_crs, is_crs_definition
from gmljp2_reference.gml.namespaces import GMLJP2
from gmljp2_reference.gml.references import (
    InternalUri,
    Reference,
    codestream_named,
    element_with_id,
    references_in,
)
from gmljp2_reference.io.xml import Element, XmlDocument, namespace_of
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.packaging import Packaging, packaging
from gmljp2_reference.outcomes import NotApplicable, NotChecked, each, needed, remembered


@dataclass(frozen=True)
class Gmljp2File:
    """A file whose root instance could be read."""

    packaging: Packaging
    document: XmlDocument
    root: Element

    @property
    def jp2(self) -> Jp2File:
        return self.packaging.file

    @property
    def delivery(self) -> Delivery:
        return self.jp2.delivery

    @property
    def version(self) -> str:
        return "1.0" if self.packaging.version == "1.0" else GMLJP2.get(namespace_of(self.root), "2.1")

    @remembered
    def images(self) -> tuple[CoverageImage, ...]:
        """In document order."""
        found = find_coverages(self.root)
        limits.COVERAGES.check(len(found))
        return tuple(self._place(coverage, index) for index, coverage in enumerate(found))

    def coverages(self) -> tuple[CoverageImage, ...]:
        """For a rule about coverages: their absence is another rule's failure."""
        return needed(self.images or None, "the GML has no coverage")

    def with_grids(self, *kinds: str) -> list[CoverageImage]:
        """The coverages whose grid is of one of these kinds; by default, of any."""
        gridded = needed(
            [image for image in self.coverages() if image.coverage.grid] or None, "no coverage has a grid"
        )
        return each(
            (image for image in gridded if not kinds or image.grid.kind in kinds),
            f"no coverage has a {kinds[0] if len(kinds) == 1 else 'grid of that kind'}",
        )

    def _place(self, coverage: Coverage, position: int) -> CoverageImage:
        names = [name for _, name in coverage.srs_names()] or self._inherited_srs_names(coverage)
        crs = next((crs for name in names if (crs := self.crs_of(name)) and crs.kind != "other"), None)
        named = codestream_named(coverage.file.name) if coverage.file else None
        index, codestreams = position if named is None else named, self.jp2.codestreams
        if index >= len(codestreams):
            return CoverageImage(coverage, crs)
        size = codestreams[index].size
        if size is None or size.width < 1 or size.height < 1:
            return CoverageImage(coverage, crs, index)
        return CoverageImage(coverage, crs, index, (size.width, size.height), size.components)

    @staticmethod
    def _inherited_srs_names(coverage: Coverage) -> list[str]:
        """A geometry without an srsName takes that of the nearest envelope around it (GML 3.2.1, 9.10)."""
        return [envelope.srs_name for envelope in coverage.envelopes_around() if envelope.srs_name]

    def crs_of(self, srs_name: str) -> Crs | None:
        name = parse_srs_name(srs_name)
        if name.form != "definition":
            return crs_named(name)
        target = self.target(srs_name.strip())
        return defined_crs(target) if target is not None and is_crs_definition(target) else None

    @cached_property
    def references(self) -> tuple[Reference, ...]:
        roots = (document.root for document in self.packaging.documents())
        return tuple(reference for root in roots if root is not None for reference in references_in(root))

    def references_where(self, wanted: Callable[[Reference], bool], otherwise: str) -> list[Reference]:
        return each(filter(wanted, self.references), otherwise)

    def internal_uri(self, text: str) -> InternalUri | None:
        """In version 1.0 a relative reference names a box too (OGC 05-047 8.6.4)."""
        is_relative = self.version == "1.0" and ":" not in text.partition("#")[0] and not text.startswith("#")
        return InternalUri.parse(f"gmljp2://xml/{text}" if is_relative else text)

    def document_named(self, label: str) -> XmlDocument | None:
        box = self.packaging.labelled.get(label) or self.packaging.labelled.get(unquote(label))
        return None if box is None else self.jp2.xml(box)

    @cached_property
    def _targets(self) -> dict[str, Element | None]:
        return {}

    def target(self, text: str) -> Element | None:
        """The element inside this file that a URI names."""
        if text not in self._targets:
            self._targets[text] = self._find_target(text)
        return self._targets[text]

    def _find_target(self, text: str) -> Element | None:
        if text.startswith("#"):
            return element_with_id(self.root, text[1:])
        uri = self.internal_uri(text)
        document = self.document_named(uri.name) if uri and uri.resource == "xml" else None
        if uri is None or document is None or document.root is None:
            return None
        return element_with_id(document.root, uri.fragment) if uri.fragment else document.root


@model
def gmljp2_file(delivery: Delivery) -> Gmljp2File:
    found = packaging(delivery)
    document = found.file.xml(needed(found.root_box, "the file has no GML root instance"))
    return Gmljp2File(found, document, needed(document.root, "the GML is not well formed"))


@model
def version_2_packaging(delivery: Delivery) -> Packaging:
    """A file without any GML is held to the current version."""
    found = packaging(delivery)
    if found.version == "1.0":
        raise NotApplicable("the file is GMLJP2 1.0")
    return found


@model
def version_1_packaging(delivery: Delivery) -> Packaging:
    try:
        found = packaging(delivery)
    except NotChecked:
        found = None
    if found is None or found.version != "1.0":
        raise NotApplicable("the file is not GMLJP2 1.0")
    return found


@model
def version_2_file(delivery: Delivery) -> Gmljp2File:
    version_2_packaging(delivery)
    return gmljp2_file(delivery)


@model
def version_1_file(delivery: Delivery) -> Gmljp2File:
    version_1_packaging(delivery)
    return gmljp2_file(delivery)
