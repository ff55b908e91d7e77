"""A GMLJP2 file of any version: its coverages, each paired with its codestream."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

from gmljp2_reference import limits
from gmljp2_reference.boxes.file import Jp2File
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.frozen import frozen
from gmljp2_reference.gml.coverage import Coverage, find_coverages
from gmljp2_reference.gml.namespaces import GMLJP2
from gmljp2_reference.gml.references import (
    InternalUri,
    Reference,
    codestream_named,
    references_in,
)
from gmljp2_reference.io.links import Links, target_of
from gmljp2_reference.io.xml import Element, XmlDocument, namespace_of, origin_of
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.packaging import Packaging, packaging
from gmljp2_reference.outcomes import NotApplicable, NotChecked, each, needed, remembered


@frozen
class Gmljp2File:
    """A file whose root instance could be read."""

    packaging: Packaging
    document: XmlDocument
    root: Element
    links: Links

    @property
    def jp2(self) -> Jp2File:
        return self.packaging.file

    @property
    def delivery(self) -> Delivery:
        return self.jp2.delivery

    @cached_property
    def version(self) -> str:
        return "1.0" if self.packaging.version == "1.0" else GMLJP2.get(namespace_of(self.root), "2.1")

    @remembered
    def images(self) -> tuple[CoverageImage, ...]:
        """In document order."""
        found = find_coverages(self.root)
        limits.COVERAGES.check(len(found))
        return tuple(self._image(coverage, index) for index, coverage in enumerate(found))

    def coverages(self) -> tuple[CoverageImage, ...]:
        """For a rule about coverages: their absence is another rule's failure."""
        return needed(self.images or None, "the GML has no coverage")

    def with_grids(self, *kinds: str) -> list[CoverageImage]:
        """The coverages whose grid is of one of these kinds; by default, of any."""
        gridded = needed(self._gridded or None, "no coverage has a grid")
        if not kinds:
            return list(gridded)
        return each(
            [image for image in gridded if image.grid.kind in kinds],
            f"no coverage has a {kinds[0] if len(kinds) == 1 else 'grid of that kind'}",
        )

    @cached_property
    def _gridded(self) -> list[CoverageImage]:
        return [image for image in self.coverages() if image.coverage.grid]

    def stray_images(self) -> list[CoverageImage]:
        """The coverages in other XML boxes that name a codestream, though the root instance does not link to them."""
        roots = (self.jp2.xml(box).root for box in self.packaging.xml_boxes)
        own = {image.element for image in self.images}
        images = (
            replace(self._image(coverage, len(self.jp2.codestreams)), source="the other coverage")
            for root in roots
            if root is not None and root is not self.root
            for coverage in find_coverages(root)
            if coverage.element not in own
        )
        return [image for image in images if image.codestream is not None]

    def _image(self, coverage: Coverage, position: int) -> CoverageImage:
        named = codestream_named(coverage.file.name) if coverage.file else None
        index, codestreams = position if named is None else named, self.jp2.codestreams
        if index >= len(codestreams):
            return CoverageImage(coverage)
        size = codestreams[index].size
        if size is None or size.width < 1 or size.height < 1:
            return CoverageImage(coverage, codestream=index)
        return CoverageImage(coverage, "GMLJP2", index, (size.width, size.height), size.components)

    @cached_property
    def references(self) -> tuple[Reference, ...]:
        roots = (self.links.add(document).root for document in self.packaging.documents())
        return tuple(reference for root in roots if root is not None for reference in references_in(root))

    def references_where(self, wanted: Callable[[Reference], bool], otherwise: str) -> list[Reference]:
        return each(filter(wanted, self.references), otherwise)

    def internal_uri(self, text: str) -> InternalUri | None:
        """In version 1.0 a relative reference names a box too (OGC 05-047 8.6.4)."""
        is_relative = self.version == "1.0" and ":" not in text.partition("#")[0] and not text.startswith("#")
        return InternalUri.parse(f"gmljp2://xml/{text}" if is_relative else text)

    def target(self, text: str) -> Element | None:
        """The element inside this file that a URI in the root instance names."""
        found = target_of(text, self.root)
        return None if found is None or origin_of(found)[1] is None else found


@model
def gmljp2_file(delivery: Delivery) -> Gmljp2File:
    found = packaging(delivery)
    jp2 = found.file
    document = jp2.xml(needed(found.root_box, "the file has no GML root instance"))
    root = needed(document.root, "the GML is not well formed")
    links = delivery.keep(
        Links(jp2.source, found.document_labelled, jp2.xml_tally, bare_labels=found.version == "1.0")
    )
    return Gmljp2File(found, links.add(document), root, links)


def embedded_images(delivery: Delivery) -> tuple[CoverageImage, ...]:
    """None where there is no GML that can be used, for which the GMLJP2 rules give the reason."""
    try:
        return gmljp2_file(delivery).images
    except (NotApplicable, NotChecked):
        return ()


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
