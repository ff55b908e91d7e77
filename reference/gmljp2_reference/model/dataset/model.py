"""A data set: the objects of a GML document, and of the documents beside it to which they refer."""

from dataclasses import dataclass
from functools import cached_property

from gmljp2_reference import limits
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.delivery.companions import coverage_document
from gmljp2_reference.io.folder import local_folder
from gmljp2_reference.io.links import HREF, Links, relative_path, value_in
from gmljp2_reference.io.source import Source
from gmljp2_reference.io.xml import (
    Element,
    XmlDocument,
    XmlTally,
    child,
    is_xml,
    local_name,
    read_xml,
    text_of,
)
from gmljp2_reference.model.dataset import catalogue
from gmljp2_reference.model.dataset.catalogue import Theme
from gmljp2_reference.model.dataset.contents import Contents, contents_of, folder_contents
from gmljp2_reference.model.dataset.objects import Instance, kind_of, owner_of
from gmljp2_reference.outcomes import NotChecked, needed

_ASSOCIATIONS = (*(theme.contributing for theme in catalogue.THEMES), "mosaicElement")
_KEPT_BYTES = 4 << 20  # of the documents that are read only once


@dataclass(frozen=True, eq=False)
class Part:
    """One document. `path` is relative to the first document's folder, and empty for that document."""

    path: str
    document: XmlDocument
    root: Element
    theme: Theme = catalogue.ORTHOIMAGERY

    @cached_property
    def instances(self) -> tuple[Instance, ...]:
        return tuple(Instance(one, kind) for one in self.root.iter("*") if (kind := kind_of(one, self.theme)))

    def relative(self, reference: str) -> str | None:
        """The path of a file to which this document refers; None for a URL."""
        return relative_path(reference, self.path)


@dataclass(frozen=True, eq=False)
class DataSet:
    """The documents of a data set, and the objects in them."""

    parts: tuple[Part, ...]
    links: Links

    @property
    def theme(self) -> Theme:
        return self.parts[0].theme

    @cached_property
    def instances(self) -> tuple[Instance, ...]:
        return tuple(instance for part in self.parts for instance in part.instances)

    def of_kind(self, *kinds: str) -> list[Instance]:
        return [instance for instance in self.instances if instance.kind in kinds]

    @property
    def coverages(self) -> list[Instance]:
        return self.of_kind(self.theme.coverage)

    @property
    def mosaic_elements(self) -> list[Instance]:
        return self.of_kind(*catalogue.MOSAICS, catalogue.ABSTRACT_MOSAIC)

    @property
    def spatial_objects(self) -> list[Instance]:
        return [*self.coverages, *self.mosaic_elements]

    @cached_property
    def instance_at(self) -> dict[Element, Instance]:
        return {instance.element: instance for instance in self.instances}

    def by_identifier(self) -> dict[str, Element]:
        """Both themes let an aggregate refer to a coverage by its INSPIRE identifier."""
        found = {}
        for instance in self.spatial_objects:
            found[text_of(child(instance.element, "identifier"))] = instance.element
            if instance.identifier:
                plain = f"{instance.identifier.namespace.rstrip('/')}/{instance.identifier.local_id}"
                found[plain] = found[f"{plain}/{instance.version}"] = instance.element
        return {name: element for name, element in found.items() if name}

    def instance_in(self, holder: Element | None) -> Instance | None:
        value = value_in(holder)
        return None if value is None else self.instance_at.get(value)

    def elements(self, *names: str) -> list[Element]:
        """Those with these local names in the spatial objects, their own metadata aside."""
        found: dict[Element, None] = {}
        for instance in self.spatial_objects:
            for holder in instance.holders:
                if local_name(holder) not in ("metadata", "metaDataProperty"):
                    found |= dict.fromkeys(holder.iter(*(f"{{*}}{name}" for name in names)))
        return list(found)


class _Tally(XmlTally):
    """Each document also keeps to the limits for a file."""

    def __init__(self) -> None:
        super().__init__(limits.DATA_SET_BYTES, limits.DATA_SET_NODES)

    def add_nodes(self, text: str) -> int:
        XmlTally().add_nodes(text)
        return super().add_nodes(text)


def _linked(part: Part) -> list[str]:
    """Only the elements that have an association are looked at, since the tree may not be kept."""
    owners = dict.fromkeys(h.getparent() for h in part.root.iter(*(f"{{*}}{name}" for name in _ASSOCIATIONS)))
    kinds = ((one, kind_of(one, part.theme)) for one in (owner_of(o) for o in owners if o is not None))
    instances = (Instance(owner, kind) for owner, kind in kinds if kind)
    holders = (h for one in instances for name in _ASSOCIATIONS for h in one.properties.get(name, ()))
    files = (file for holder in holders if (file := holder.get(HREF, "").strip().partition("#")[0]))
    return [path for file in files if (path := part.relative(file)) is not None]


def _read_part(
    home: Source, path: str, theme: Theme, tally: XmlTally | None = None
) -> tuple[Part | None, int]:
    """With its size in bytes."""
    if (source := home.beside(path)) is None:
        return None, 0
    with source:
        document = read_xml(source, tally)
    return None if document.root is None else Part(path, document, document.root, theme), source.size


def _theme_in(root: Element) -> Theme:
    is_elevation = next(root.iter(*(f"{{{namespace}}}*" for namespace in catalogue.EL)), None) is not None
    return catalogue.ELEVATION if is_elevation else catalogue.ORTHOIMAGERY


def theme_of(delivery: Delivery) -> Theme:
    """That of the profile, whatever the data are."""
    named = (theme for theme in catalogue.THEMES if delivery.profile.startswith(theme.raster_profile))
    return next(named, catalogue.ORTHOIMAGERY)


def gather(document: XmlDocument, root: Element, home: Source, theme: Theme | None = None) -> DataSet:
    """Follow the associations into other documents in or below the folder of `home`.

    Without a `theme`, the document's namespaces decide.
    Most of a large data set is read twice, so that one past a limit is refused before its trees fill the memory.
    """
    first = Part("", document, root, theme or _theme_in(root))
    seen = {document.name.rpartition("/")[2]}
    paths: list[str] = []

    def follow(part: Part) -> None:
        new = [path for path in dict.fromkeys(_linked(part)) if path not in seen]
        seen.update(new)
        limits.DATA_SET_DOCUMENTS.check(len(seen))
        paths.extend(new)

    follow(first)
    found: dict[str, Part | None] = {}
    tally, total = _Tally(), 0
    for path in paths:
        part, size = _read_part(home, path, first.theme, tally)
        total += size
        if part is not None:
            follow(part)
            found[path] = part if total <= _KEPT_BYTES else None
        del part  # before the next tree is built
    others = (part or _read_part(home, path, first.theme)[0] for path, part in found.items())
    return _joined((first, *filter(None, others)), home)


def _joined(parts: tuple[Part, ...], home: Source) -> DataSet:
    data = DataSet(parts, Links(home))
    for part in parts:
        data.links.add(part.document, part.path or part.document.name.rpartition("/")[2])
    data.links.named = data.by_identifier()
    return data


def _of_a_folder(folder: Source, contents: Contents, theme: Theme) -> DataSet:
    """A base:SpatialDataSet comes first, since it speaks for the whole."""
    parts = [
        Part(path, one, one.root, theme) for path, one in contents.documents.items() if one.root is not None
    ]
    parts.sort(key=lambda part: local_name(part.root) != "SpatialDataSet")
    seen, tally = {*contents.documents, *contents.unread}, _Tally()
    for part in parts:  # files that were named one by one may refer to others
        for path in _linked(part):
            if path not in seen:
                seen.add(path)
                limits.DATA_SET_DOCUMENTS.check(len(seen))
                parts += filter(None, _read_part(folder, path, theme, tally)[:1])
    return _joined(tuple(needed(parts or None, f"there is no coverage GML in {folder.name!r}")), folder)


@model
def home_of(delivery: Delivery) -> Source:
    """The file in whose folder the data set's references are sought."""
    gml = delivery.options.gml
    return delivery.source if gml is None or is_xml(delivery.source) else delivery.open(gml)


@model
def data_set_document(delivery: Delivery) -> XmlDocument:
    if folder_contents(delivery):
        return data_set(delivery).parts[0].document
    if is_xml(delivery.source):
        return read_xml(delivery.source, _Tally())
    return needed(
        coverage_document(delivery),
        "the data set's GML is not at hand: name it with --gml, or use --one-data-set",
    )


@model
def data_set(delivery: Delivery) -> DataSet:
    if contents := folder_contents(delivery):
        data = _of_a_folder(delivery.source, contents, theme_of(delivery))
    else:
        document = data_set_document(delivery)
        root = needed(document.root, "the data set's GML is not well formed")
        data = gather(document, root, home_of(delivery), theme_of(delivery))
    delivery.keep(data.links)
    return data


@model
def previous_edition(delivery: Delivery) -> DataSet:
    path = needed(
        delivery.options.previous, "this needs the earlier edition of the data set: name it with --previous"
    )
    if not isinstance(path, Source) and (folder := local_folder(path)):
        earlier = _of_a_folder(folder, contents_of(folder, delivery.profile), theme_of(delivery))
    else:
        source = delivery.open(path)
        document = read_xml(source, _Tally())
        if document.root is None:
            raise NotChecked(f"the file named by --previous is not well-formed XML: {document.defects[-1]!r}")
        earlier = gather(document, document.root, source, theme_of(delivery))
    delivery.keep(earlier.links)
    if not earlier.instances:
        raise NotChecked(f"the file named by --previous holds no object of the {earlier.theme.name} schema")
    return earlier
