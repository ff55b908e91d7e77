"""Under the profile for data sets the GML is what is judged, and the rasters come with it."""

from gmljp2_conformance.batch.kinds import Kind
from gmljp2_conformance.batch.pairing import Pairing, Trail, namesakes_of, raster_named
from gmljp2_conformance.batch.places import FolderEntry
from gmljp2_reference.delivery.companions import is_broken_coverage
from gmljp2_reference.gml.coverage import find_coverages
from gmljp2_reference.io.namesakes import forms
from gmljp2_reference.io.source import parts_below
from gmljp2_reference.io.xml import read_xml
from gmljp2_reference.model.dataset.model import gather
from gmljp2_reference.outcomes import NotChecked


class DataSetPairing(Pairing):
    """The pairing of a data set's files.

    A document that another refers to is a part of that one. A raster that none names is judged alone.
    """

    def survey(self, trail: Trail, files: list[tuple[FolderEntry, Kind | None]]) -> None:
        documents = [e for e, kind in files if kind == Kind.XML and (*trail, e.name) not in self._companions]
        contents = {e.name: found for e in documents if (found := self._contents(e)) is not None}
        # A data set holds all that its parts hold, so the largest come first.
        for name in sorted(contents, key=lambda name: -len(contents[name])):
            if (*trail, name) not in self._companions:
                self._documents.add((*trail, name))
                self._companions.update((*trail, *below) for below in contents[name])
        names = [e.name for e, kind in files if e.name in contents or kind in self._images]
        records = namesakes_of(names, [e for e in documents if e.name not in contents], (".xml",))
        self._companions.update((*trail, name) for name in records if name and name not in contents)

    def _contents(self, entry: FolderEntry) -> set[Trail] | None:
        """The documents and rasters that a data set refers to; None if the document is no data set."""
        try:
            with self._opener.open(entry.place) as source:
                document = read_xml(source)
                if document.root is None:
                    return set() if is_broken_coverage(document) else None
                data_set = gather(document, document.root, source)
            coverages = [(part, found) for part in data_set.parts for found in find_coverages(part.root)]
        except (OSError, NotChecked):
            return set()
        if not coverages and not data_set.spatial_objects:
            return None
        paths = [part.path for part in data_set.parts] + [
            part.relative(raster_named(c)) for part, c in coverages
        ]
        return {tuple(parts_below(form)) for path in paths if path for form in forms(path)} - {()}
