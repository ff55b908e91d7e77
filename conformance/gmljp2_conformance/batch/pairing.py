"""Which files of a folder are judged, and which only come with another."""

from typing import TypeAlias
from urllib.parse import unquote

from gmljp2_conformance.batch import kinds
from gmljp2_conformance.batch.kinds import Kind
from gmljp2_conformance.batch.places import FolderEntry, Opener, Place
from gmljp2_conformance.batch.work import Job
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.companions import (
    coverage_document,
    is_broken_coverage,
    takes_coverage_documents,
)
from gmljp2_reference.gml.coverage import Coverage, find_coverages
from gmljp2_reference.io.namesakes import Listing, forms
from gmljp2_reference.io.source import Source, parts_below
from gmljp2_reference.io.xml import is_xml, read_xml
from gmljp2_reference.outcomes import NotChecked

Trail: TypeAlias = tuple[str, ...]
"""The names that lead to a file from the folder that the user gave."""


class Pairing:
    """The matching of rasters with the documents that go with them.

    It is shown the folders of one walk, each before those below it, because a GML may name a raster there.
    """

    def __init__(self, opener: Opener, profile: str | None, gml_is_given: bool) -> None:
        self._opener = opener
        self._profile = profile or "jp2"
        self._images = kinds.image_kinds(profile)
        self._reads_documents = takes_coverage_documents(profile) and not gml_is_given
        self._named_by: dict[Trail, Place] = {}
        self._companions: set[Trail] = set()
        self._documents: set[Trail] = set()

    def survey(self, trail: Trail, files: list[tuple[FolderEntry, Kind | None]]) -> None:
        documents = [entry for entry, kind in files if kind == Kind.XML]
        images = [entry.name for entry, kind in files if kind in self._images]
        beside = namesakes_of(images, documents, (".xml", ".gml") if self._reads_documents else (".xml",))
        for entry in documents:
            if entry.name in beside:
                self._companions.add((*trail, entry.name))
            elif self._reads_documents:
                self._read(trail, entry)

    def job(self, trail: Trail, place: Place, kind: Kind | None) -> Job | None:
        """None for a file that is not judged on its own. Each file is asked about once, and then forgotten."""
        gml = self._named_by.pop(trail, None)
        if gml is not None or (kind in self._images and trail not in self._companions):
            return Job(place, gml)
        return Job(place) if _taken(self._documents, trail) else None

    def is_companion(self, trail: Trail) -> bool:
        return _taken(self._companions, trail)

    def unmet(self) -> list[Job]:
        """The documents whose raster the walk never came to, such as one behind a link that it did not follow."""
        return [Job(place) for place in dict.fromkeys(self._named_by.values())]

    def _read(self, folder: Trail, entry: FolderEntry) -> None:
        """A coverage document is judged with its rasters; on its own if one is absent, inline or taken."""
        own = (*folder, entry.name)
        try:
            with self._opener.open(entry.place) as source:
                document = read_xml(source)
                coverages = () if document.root is None else find_coverages(document.root)
                rasters = [self._free_raster(source, folder, coverage) for coverage in coverages]
        except (OSError, NotChecked):
            self._documents.add(own)
            return
        self._named_by.update((raster, entry.place) for raster in rasters if raster)
        if rasters and all(rasters):
            self._companions.add(own)
        elif rasters or is_broken_coverage(document):
            self._documents.add(own)

    def _free_raster(self, document: Source, folder: Trail, coverage: Coverage) -> Trail | None:
        """The file that a coverage names, unless that has a coverage document already."""
        written = raster_named(coverage)
        for name in (written, unquote(written)):
            if parts_below(name) and (raster := document.beside(name)):
                path = "/".join(parts_below(name))
                found = next((form for form in forms(path) if raster.name.endswith(form)), path)
                trail = (*folder, *found.split("/"))
                with raster, Delivery(raster, self._profile) as delivery:
                    is_taken = trail in self._named_by or is_xml(raster) or coverage_document(delivery)
                return None if is_taken else trail
        return None


def namesakes_of(
    names: list[str], documents: list[FolderEntry], suffixes: tuple[str, ...]
) -> set[str | None]:
    """The documents that judging will take to lie beside these files."""
    listing = Listing([*names, *(entry.name for entry in documents)])
    stems = (kinds.split_suffix(name)[0] for name in names)
    return {listing.namesakes(stem).spelling(stem, suffix) for stem in stems for suffix in suffixes}


def raster_named(coverage: Coverage) -> str:
    return (coverage.file.name if coverage.file else "").removeprefix("file://").removeprefix("file:")


def _taken(trails: set[Trail], trail: Trail) -> bool:
    found = trail in trails
    trails.discard(trail)
    return found
