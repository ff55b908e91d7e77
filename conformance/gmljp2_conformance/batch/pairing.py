"""Which files of a folder are judged, and which only come with another."""

from collections.abc import Iterator
from typing import TypeAlias
from urllib.parse import unquote

from gmljp2_conformance.batch import kinds
from gmljp2_conformance.batch.kinds import Kind
from gmljp2_conformance.batch.places import Entry, Opener, Place
from gmljp2_conformance.batch.work import Job
from gmljp2_reference.gml.coverage import find_coverages
from gmljp2_reference.source import parts_below
from gmljp2_reference.undecided import NotChecked
from gmljp2_reference.xmltext import Element, read_xml

Trail: TypeAlias = tuple[str, ...]
"""The names that lead to a file from the folder that the user gave."""


class Pairing:
    """Is shown the folders of one walk, each before those below it, because a GML may name a raster there."""

    def __init__(self, opener: Opener, profile: str | None, gml_is_given: bool) -> None:
        self._opener = opener
        self._images = kinds.image_kinds(profile)
        self._reads_documents = kinds.knows_coverage_documents(profile) and not gml_is_given
        self._named_by: dict[Trail, Place] = {}
        self._companions: set[Trail] = set()
        self._documents: set[Trail] = set()

    def survey(self, trail: Trail, files: list[tuple[Entry, Kind | None]]) -> None:
        documents = [entry for entry, kind in files if kind == Kind.XML]
        if not documents:
            return
        stems = {kinds.split_suffix(entry.name)[0] for entry, kind in files if kind in self._images}
        endings = (".xml", ".XML", ".gml", ".GML") if self._reads_documents else (".xml", ".XML")
        for entry in documents:
            if entry.name.endswith(endings) and kinds.split_suffix(entry.name)[0] in stems:
                self._companions.add((*trail, entry.name))
            elif self._reads_documents:
                self._read(trail, entry)

    def job(self, trail: Trail, place: Place, kind: Kind | None) -> Job | None:
        """None for a file that is not judged on its own. Each file is asked about once, and then forgotten."""
        gml = self._named_by.pop(trail, None)
        if gml is not None or kind in self._images:
            return Job(place, gml)
        return Job(place) if _taken(self._documents, trail) else None

    def is_companion(self, trail: Trail) -> bool:
        return _taken(self._companions, trail)

    def _read(self, folder: Trail, entry: Entry) -> None:
        """A coverage document is judged with its rasters; on its own if one is absent, inline or taken."""
        own = (*folder, entry.name)
        try:
            with self._opener.open(entry.place) as source:
                root = read_xml(source).root
                rasters = []
                for names in () if root is None else _raster_names(root):
                    found = None
                    for name in names:
                        if found is None and parts_below(name) and (raster := source.beside(name)):
                            raster.close()
                            found = (*folder, *parts_below(name))
                    rasters.append(found)
        except (OSError, NotChecked):
            self._documents.add(own)
            return
        if root is None and entry.name.lower().endswith(".gml"):
            self._documents.add(own)
        free = [raster for raster in rasters if raster and raster != own and raster not in self._named_by]
        self._named_by.update(dict.fromkeys(free, entry.place))
        if rasters:
            (self._companions if len(free) == len(rasters) else self._documents).add(own)


def _raster_names(root: Element) -> Iterator[tuple[str, ...]]:
    """For each coverage, the ways to read the name of its file."""
    for coverage in find_coverages(root):
        name = (coverage.file.name if coverage.file else "").removeprefix("file://").removeprefix("file:")
        yield name, unquote(name)


def _taken(trails: set[Trail], trail: Trail) -> bool:
    found = trail in trails
    trails.discard(trail)
    return found
