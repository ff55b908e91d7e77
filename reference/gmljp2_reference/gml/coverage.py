"""The one coverage model that GMLJP2 1.0, GMLJP2 2.x and standalone coverage documents parse to."""

from collections.abc import Iterator
from functools import cached_property
from itertools import takewhile

from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo.crs import Crs
from gmljp2_reference.gml.dictionary import stated_crs
from gmljp2_reference.gml.grid import Grid, parse_grid
from gmljp2_reference.gml.numbers import Numbers, read_numbers
from gmljp2_reference.gml.range_type import Field, parse_fields
from gmljp2_reference.io.links import content_of, link_of, link_to_elsewhere, value_in
from gmljp2_reference.io.xml import (
    Element,
    child,
    children,
    local_name,
    namespace_of,
    remembered_children,
    text_of,
)
from gmljp2_reference.limits import XML_DEPTH

COLLECTION = "GMLJP2CoverageCollection"
COVERAGE_TYPES = ("GMLJP2GridCoverage", "GMLJP2RectifiedGridCoverage", "GMLJP2ReferenceableGridCoverage")
_COVERAGES = tuple(f"{{*}}{name}" for name in (*COVERAGE_TYPES, "RectifiedGridCoverage"))
_DOMAINS = ("{*}domainSet", "{*}rectifiedGridDomain", "{*}gridDomain")
_INSPIRE = ("http://inspire.ec.europa.eu/", "https://inspire.ec.europa.eu/")
_HOLDERS_OF_OTHER_THINGS = {"metadata", "metaDataProperty", "extension", "annotation", "style", "feature"}


@frozen
class Envelope:
    """The gml:Envelope of a gml:boundedBy."""

    element: Element
    lower: Numbers | None
    upper: Numbers | None

    @property
    def srs_name(self) -> str | None:
        return self.element.get("srsName")

    @cached_property
    def crs(self) -> Crs | None:
        return stated_crs(self.srs_name, self.element).crs if self.srs_name else None

    @cached_property
    def corners(self) -> tuple[tuple[float, float], tuple[float, float]] | None:
        lower, upper = self.lower and self.lower.pair, self.upper and self.upper.pair
        return (lower, upper) if lower and upper else None

    def shortfall(self) -> str | None:
        """Why there are no `corners`."""
        if self.lower is None or self.upper is None:
            return "a corner is missing"
        return self.lower.shortfall() or self.upper.shortfall()

    def __str__(self) -> str:
        return f"{self.lower} to {self.upper}"


@frozen
class RangeFile:
    """A range set's gml:File. `name_element` is gml:fileName, or gml:fileReference, its successor in GML 3.2."""

    element: Element
    parameters: Element | None
    name_element: Element | None
    structure: Element | None
    mime_type: Element | None

    @property
    def name(self) -> str:
        return text_of(self.name_element)


@frozen
class Coverage:
    """A coverage of the `kind` that its element names. What the document lacks is None or empty.

    `around` are the elements that hold it, the nearest first, also across a link from a featureMember.
    """

    element: Element
    kind: str
    envelope: Envelope | None
    grid: Grid | None
    range_set: Element | None
    file: RangeFile | None
    range_type: Element | None
    fields: tuple[Field, ...]
    function: Element | None
    around: tuple[Element, ...]

    @property
    def domain(self) -> Element | None:
        return domain_of(self.element)

    @property
    def sequence_rule(self) -> Element | None:
        return child(content_of(self.function, "GridFunction"), "sequenceRule")

    @property
    def fields_elsewhere(self) -> str | None:
        """A link to the range type, or to one of its fields, in a document that is not at hand."""
        holders = (self.range_type, *(field.element for field in self.fields))
        return next(filter(None, map(link_to_elsewhere, holders)), None)

    @property
    def count_of_fields(self) -> int | None:
        """None without any, or if a link may stand for more."""
        return None if self.fields_elsewhere else len(self.fields) or None

    def envelopes_around(self) -> list[Envelope]:
        """Its own, then those of the collections that hold it."""
        return [self.envelope, *self._outer_envelopes] if self.envelope else list(self._outer_envelopes)

    @cached_property
    def _outer_envelopes(self) -> list[Envelope]:
        return list(filter(None, map(envelope_of, self.around)))

    def srs_names(self) -> list[tuple[Element, str]]:
        """Every srsName that speaks for the coverage, the grid's own first."""
        elements: list[Element | None] = []
        if grid := self.grid:
            elements += [grid.element, grid.point, *(numbers.element for numbers in grid.coordinate_lists())]
        if envelope := self.envelope:
            elements += [
                envelope.element,
                *(corner.element for corner in (envelope.lower, envelope.upper) if corner),
            ]
        return [(e, name) for e in elements if e is not None and (name := e.get("srsName")) is not None]

    def srs_names_in_force(self) -> list[tuple[Element, str]]:
        """A coverage without any takes that of the nearest envelope around it (GML 3.2.1, 9.10)."""
        return (
            self.srs_names() or [(e.element, e.srs_name) for e in self.envelopes_around() if e.srs_name][:1]
        )


def find_coverages(root: Element) -> tuple[Coverage, ...]:
    """The coverages at any depth, in document order, with the root itself and those that members link to."""
    found: dict[Element, tuple[Element, ...]] = {}
    for element, around in _coverages_in(root, tuple(root.iterancestors()), {root}):
        found.setdefault(element, around)
    return tuple(parse_coverage(element, around) for element, around in found.items())


def _coverages_in(
    top: Element, outer: tuple[Element, ...], seen: set[Element]
) -> Iterator[tuple[Element, tuple[Element, ...]]]:
    XML_DEPTH.check(len(outer))
    owners = (domain.getparent() for domain in top.iter(*_DOMAINS))
    found = {owner for owner in owners if owner is not None}
    found.update(top.iter(*_COVERAGES))
    found.update(linked_members(top))
    beyond = top.getparent()
    for element in top.iter(*{str(one.tag) for one in found}) if found else ():
        if element not in found or local_name(element) == COLLECTION:
            continue
        around = (*takewhile(lambda holder: holder is not beyond, element.iterancestors()), *outer)
        if not _HOLDERS_OF_OTHER_THINGS.isdisjoint(map(local_name, around)):
            continue
        if local_name(element) != "featureMember":
            yield element, around
        elif (member := value_in(element)) is not None and member not in seen:
            seen.add(member)
            yield from _coverages_in(member, (element, *around), seen)


def linked_members(collection: Element) -> list[Element]:
    """The featureMember properties that link to their value."""
    return [holder for holder in collection.iter("{*}featureMember") if link_of(holder)]


def inspire_extension(coverage: Element) -> Element | None:
    """The element in which INSPIRE's good practice on coverages keeps the attributes of a theme."""
    holders = (one for metadata in children(coverage, "metadata") for one in (metadata, *metadata))
    held = (one for holder in holders for one in holder if local_name(one).endswith("CoverageMetadata"))
    return next((one for one in held if namespace_of(one).startswith(_INSPIRE)), None)


def theme_property(coverage: Element, name: str) -> Element | None:
    """One of INSPIRE's own, in the coverage or in its extension."""
    return next(iter(children(coverage, name) + children(inspire_extension(coverage), name)), None)


def is_aggregate(coverage: Element) -> bool:
    """Whether it refers to other coverages for its values, as INSPIRE lets it."""
    properties = (*coverage, *children(inspire_extension(coverage)))
    return any(local_name(part).startswith("contributing") for part in properties)


def domain_of(coverage: Element) -> Element | None:
    """The property that holds the grid, under any of its names."""
    return next(coverage.iterchildren(*_DOMAINS), None)


def parse_coverage(element: Element, around: tuple[Element, ...] | None = None) -> Coverage:
    grid = content_of(domain_of(element))
    range_set, range_type = child(element, "rangeSet"), child(element, "rangeType")
    file = content_of(range_set, "File")
    return Coverage(
        element,
        local_name(element),
        envelope_of(element),
        None if grid is None else parse_grid(grid),
        range_set,
        None if file is None else _range_file(file),
        range_type,
        parse_fields(range_type),
        child(element, "coverageFunction"),
        tuple(element.iterancestors()) if around is None else around,
    )


def envelope_of(feature: Element) -> Envelope | None:
    if not (holders := remembered_children(feature, "{*}boundedBy")):
        return None
    element = next((bound for bound in holders[0] if local_name(bound).startswith("Envelope")), None)
    if element is None:
        return None
    if (both := read_numbers(child(element, "coordinates"))) is not None:
        half = len(both.values) // 2
        lower, upper = (
            Numbers(both.element, part, both.defect) for part in (both.values[:half], both.values[half:])
        )
        return Envelope(element, lower, upper)
    corners = children(element, "pos")
    if len(corners) > 1:
        return Envelope(element, read_numbers(corners[0]), read_numbers(corners[1]))
    return Envelope(
        element, read_numbers(child(element, "lowerCorner")), read_numbers(child(element, "upperCorner"))
    )


def _range_file(element: Element) -> RangeFile:
    return RangeFile(
        element,
        child(element, "rangeParameters"),
        next(element.iterchildren("{*}fileName", "{*}fileReference"), None),
        child(element, "fileStructure"),
        child(element, "mimeType"),
    )
