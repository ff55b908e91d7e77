"""What the files of a folder are to the one data set that they make up."""

from dataclasses import dataclass, field
from hashlib import sha256
from posixpath import basename

from lxml import etree

from gmljp2_reference import limits
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.delivery.companions import coverage_document, is_broken_coverage
from gmljp2_reference.gml.coverage import find_coverages
from gmljp2_reference.io import kinds
from gmljp2_reference.io.folder import Folder
from gmljp2_reference.io.kinds import Kind
from gmljp2_reference.io.source import Source
from gmljp2_reference.io.xml import XmlDocument, local_name, parser_of, read_xml
from gmljp2_reference.metadata.record import find_records
from gmljp2_reference.model.dataset.catalogue import THEMES
from gmljp2_reference.model.dataset.objects import kind_of
from gmljp2_reference.outcomes import NotChecked

_RECORDS = ("MD_Metadata", "MI_Metadata")


@dataclass
class Contents:
    """Each file is in one of these, by its path; but a message is among the `images`, and its GML a document.

    The `documents` are the data set's GML, well formed or not. A record has the digest of its content, and an
    `unread` file the reason.
    """

    documents: dict[str, XmlDocument] = field(default_factory=dict)
    images: dict[str, Kind] = field(default_factory=dict)
    records: dict[str, bytes] = field(default_factory=dict)
    unread: dict[str, str] = field(default_factory=dict)
    others: list[str] = field(default_factory=list)

    def record(self) -> str:
        """The data set's is the only one, or the only one that is not named after a tile. Copies count once."""
        tiles = {kinds.split_suffix(path)[0] for path in (*self.images, *self.documents)}
        shared = [path for path in self.records if kinds.split_suffix(path)[0] not in tiles]
        found = list({self.records[path]: path for path in shared or self.records}.values())
        if len(found) == 1:
            return found[0]
        which = (
            f"{len(found):,} different records, such as {found[0]!r} and {found[1]!r}" if found else "none"
        )
        raise NotChecked(
            f"a data set has one metadata record, but the folder has {which}: name it with --metadata"
        )


class _Sorter:
    def __init__(self, folder: Folder, profile: str) -> None:
        self.contents = Contents()
        self._folder, self._profile = folder, profile
        self._named: set[str] = set()
        self._size = self._nodes = 0

    def add(self, path: str) -> None:
        try:
            with self._folder.open(path) as source:
                self._sort(path, source)
        except (OSError, NotChecked) as trouble:
            if kinds.kind_named(path) is None:
                self.contents.others.append(path)
            else:
                self.contents.unread[path] = str(getattr(trouble, "strerror", None) or trouble)
        limits.DATA_SET_DOCUMENTS.check(len(self.contents.documents))
        limits.DATA_SET_BYTES.check(self._size)
        limits.DATA_SET_NODES.check(self._nodes)

    def add_companions(self) -> None:
        """Rasters that were named one by one bring their NAME.gml or NAME.xml."""
        bare = [path for path in self.contents.images if basename(path) not in self._named]
        for path in (kinds.split_suffix(path)[0] + suffix for path in bare for suffix in (".gml", ".xml")):
            if path not in self._folder.files and (source := self._folder.beside(path)):
                with source:
                    self._sort(path, source)

    def _sort(self, path: str, source: Source) -> None:
        kind = kinds.kind_sniffed(path, source.read(0, kinds.SNIFFED_BYTES))
        if kind is None or kind == Kind.ARCHIVE:
            self.contents.others.append(path)
        elif kind == Kind.XML:
            self._document(path, read_xml(source), source.size)
        else:
            if kind == Kind.MESSAGE:
                with Delivery(source, self._profile) as message:
                    if packed := coverage_document(message):
                        if packed.root is not None:  # else a finding would not tell which message it is in
                            parser_of(packed.root).name = f"the GML part of {source.name}"
                        self._keep(path, packed, 0)
            self.contents.images[path] = kind

    def _document(self, path: str, document: XmlDocument, size: int) -> None:
        root = document.root
        if root is None:
            if is_broken_coverage(document):
                self._keep(path, document, size)
            elif document.first_tag in _RECORDS:
                self.contents.records[path] = path.encode(errors="replace")
            elif document.first_tag:
                self.contents.others.append(path)
            else:
                self.contents.unread[path] = document.defects[-1]
        elif local_name(root) not in _RECORDS and _holds_objects(document):
            self._keep(path, document, size)
        elif find_records(root):
            self.contents.records[path] = sha256(etree.tostring(root)).digest()
        else:
            self.contents.others.append(path)

    def _keep(self, path: str, document: XmlDocument, size: int) -> None:
        self.contents.documents[path] = document
        self._size += size
        if document.root is not None:
            self._nodes += parser_of(document.root).nodes or 0
            self._named.update(basename(one.file.name) for one in find_coverages(document.root) if one.file)


def _holds_objects(document: XmlDocument) -> bool:
    root = document.root
    return root is not None and (
        local_name(root) == "SpatialDataSet"
        or bool(find_coverages(root))
        or any(kind_of(element, theme) for element in root.iter("*") for theme in THEMES)
    )


def contents_of(folder: Folder, profile: str) -> Contents:
    """One file is open at a time, and only the data set's own GML is kept."""
    sorter = _Sorter(folder, profile)
    for path in folder.files:
        sorter.add(path)
    sorter.add_companions()
    return sorter.contents


@model
def folder_contents(delivery: Delivery) -> Contents | None:
    """None unless the delivery is a folder."""
    return contents_of(delivery.source, delivery.profile) if isinstance(delivery.source, Folder) else None
