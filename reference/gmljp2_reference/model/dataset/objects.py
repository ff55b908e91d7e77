"""Instances of the catalogue's types, recognised even under a wrong name or namespace."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import filterfalse, islice
from typing import NamedTuple

from gmljp2_reference.gml.coverage import inspire_extension
from gmljp2_reference.gml.namespaces import GML, GML_3_2, XSI
from gmljp2_reference.io.links import link_of
from gmljp2_reference.io.xml import Element, child, children, local_name, namespace_of, text_of
from gmljp2_reference.model.dataset import catalogue
from gmljp2_reference.model.dataset.catalogue import Property, Theme

GML_ID = f"{{{GML_3_2}}}id"


class Identifier(NamedTuple):
    """An inspireId without its version."""

    namespace: str
    local_id: str

    def __str__(self) -> str:
        return f"localId {self.local_id!r} in namespace {self.namespace!r}"


@dataclass(frozen=True, eq=False)
class Instance:
    """An object in the data set's GML. `kind` is its type's name in the catalogue."""

    element: Element
    kind: str

    @property
    def definition(self) -> dict[str, Property]:
        found = catalogue.TYPES[self.kind]
        return {**found, "rangeSet": replace(found["rangeSet"], least=0)} if self.is_description else found

    @cached_property
    def extension(self) -> Element | None:
        """What holds the theme's own properties, in a coverage that follows the good practice."""
        return None if local_name(self.element) == self.kind else inspire_extension(self.element)

    @property
    def is_description(self) -> bool:
        """WCS describes a coverage without its range set."""
        return self.extension is not None and local_name(self.element) == "CoverageDescription"

    @property
    def holders(self) -> list[Element]:
        """All its properties, known or not."""
        return children(self.element) + children(self.extension)

    @cached_property
    def properties(self) -> dict[str, list[Element]]:
        """Those that the catalogue knows, by their names there."""
        found = defaultdict(list)
        for element in self.holders:
            name = catalogue.SYNONYMS.get(local_name(element), local_name(element))
            if name in self.definition and not self._is_another(element, name):
                found[name].append(element)
        return dict(found)

    def _is_another(self, element: Element, name: str) -> bool:
        """gml:name is not oi:name."""
        return name in catalogue.OF_ANY_FEATURE and namespace_of(element) in GML

    @cached_property
    def _given(self) -> dict[str, tuple[Element, ...]]:
        return {name: tuple(filterfalse(is_void, found)) for name, found in self.properties.items()}

    def given(self, name: str) -> tuple[Element, ...]:
        """The occurrences of a property that are not void."""
        return self._given.get(name, ())

    def first(self, name: str) -> Element | None:
        return next(iter(self.given(name)), None)

    @property
    def contributions(self) -> tuple[Element, ...]:
        """The properties by which an aggregate refers to its members, or an aggregation to its coverage."""
        return next(filter(None, (self.given(theme.contributing) for theme in catalogue.THEMES)), ())

    @cached_property
    def identifier(self) -> Identifier | None:
        value = child(self.first("inspireId"), "*")
        parts = text_of(child(value, "namespace")), text_of(child(value, "localId"))
        return Identifier(*parts) if all(parts) else None

    @property
    def codes(self) -> tuple[str, ...]:
        """The value of each attribute that takes one from a code list, without the list's URI."""
        holders = (self.first(name) for name, definition in self.definition.items() if definition.codes)
        return tuple((link_of(holder) or text_of(holder)).rpartition("/")[2] for holder in holders)

    @property
    def version(self) -> str:
        return text_of(child(self.first("inspireId"), "*", "versionId"))

    def __str__(self) -> str:
        name = self.element.get(GML_ID) or (self.identifier and self.identifier.local_id)
        return f"{self.kind} {name!r}" if name else f"the {self.kind} on line {self.element.sourceline}"


def is_void(element: Element) -> bool:
    """GML also lets a bare nilReason stand for a value."""
    bare_reason = "nilReason" in element.attrib and len(element.attrib) == 1 and not len(element)
    return element.get(f"{{{XSI}}}nil", "").strip() in ("true", "1") or (bare_reason and not text_of(element))


_BY_LOWER_NAME = {name.lower(): name for name in catalogue.TYPES}


def owner_of(element: Element) -> Element:
    """The object whose properties an element holds: itself, unless it is the extension of the good practice."""
    around = islice(element.iterancestors(), 1, 3) if local_name(element).endswith("CoverageMetadata") else ()
    return next((one for one in around if inspire_extension(one) is element), element)


def kind_of(element: Element, theme: Theme = catalogue.ORTHOIMAGERY) -> str | None:
    """The type of the catalogue that an element stands for, by its name or else by its properties."""
    name, parent = local_name(element), element.getparent()
    if not name[:1].isupper():
        return None
    if parent is not None and local_name(parent) == "inspireId":
        return catalogue.IDENTIFIER if name.lower() == "identifier" else None
    kind = _BY_LOWER_NAME.get(name.lower())
    if kind is not None and kind not in theme.types:
        return None
    if kind == catalogue.ABSTRACT_MOSAIC:
        declared = element.get(f"{{{XSI}}}type", "").rpartition(":")[2].removesuffix("Type")
        return declared if declared in catalogue.MOSAICS else kind
    if kind is not None:
        return None if kind == catalogue.IDENTIFIER else kind
    if owner_of(element) is not element:
        return None
    if (extension := inspire_extension(element)) is not None:
        return theme.coverage if local_name(extension) == f"{theme.coverage}Metadata" else None
    own = {local_name(inner) for inner in element if namespace_of(inner) in theme.namespaces}
    if own.intersection(theme.hallmarks):
        return theme.coverage
    if "contributingFootprint" in own:
        return theme.aggregation
    is_mosaic = catalogue.ABSTRACT_MOSAIC in theme.types and {"geometry", "phenomenonTime"} <= own
    return catalogue.MOSAICS[0] if is_mosaic else None
