"""Turns the paths that the user gave into jobs, one folder at a time."""

import os
import posixpath
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from gmljp2_conformance.batch import kinds
from gmljp2_conformance.batch.kinds import Kind
from gmljp2_conformance.batch.pairing import Pairing, Trail
from gmljp2_conformance.batch.places import FolderEntry, Place
from gmljp2_conformance.batch.together import OneDataSet, joined
from gmljp2_conformance.batch.work import Job, Work
from gmljp2_reference import limits
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.companions import listed_sidecars
from gmljp2_reference.io.namesakes import Listing
from gmljp2_reference.io.source import Changed, NetworkTrouble
from gmljp2_reference.io.urls import file_name, is_http
from gmljp2_reference.model.packaging import holds_gml
from gmljp2_reference.validation import unreadable

Skip = Callable[[Place, str], None]
"""Is told of each thing that is neither judged nor a companion, with a label for its sort."""


def jobs_in(paths: Iterable[str], work: Work, skip: Skip) -> Iterator[Job]:
    """A file that is named is judged whatever it is. A folder or an archive always yields at least one job."""
    together: list[Place] = []
    for path in paths:
        try:
            place = work.opener.place_named(path)
            is_folder = work.opener.is_folder(place)
        except OSError as error:
            yield Job(Place(path), problem=unreadable(error, Place(path).name))
            continue
        if not is_folder and place.member is None and kinds.kind_named(file_name(place.name)) == Kind.ARCHIVE:
            place, is_folder = Place(place.location, ""), True
        if is_folder:
            yield from _Walk(work, skip, place).jobs()
        elif work.options.one_data_set:
            together.append(place)
        else:
            yield Job(place)
    if together:
        yield joined(together, work.base)


def _pairing_for(work: Work) -> Pairing:
    gml_is_given = work.options.gml is not None
    if work.profile is None or gml_is_given or not work.profile.endswith("-dataset"):
        return Pairing(work.opener, work.profile, gml_is_given)
    from gmljp2_conformance.batch.data_sets import DataSetPairing

    return DataSetPairing(work.opener, work.profile, gml_is_given)


def _with_namesakes(entry: FolderEntry, listing: Listing) -> Place:
    """An index page may link to a file of a deeper folder, of which it says nothing else."""
    listed = None if "/" in entry.name else listing.namesakes(posixpath.splitext(entry.name)[0])
    return Place(entry.place.location, entry.place.member, listed)


class _Walk:
    """One walk through a folder or an archive, which makes a job of each file to judge."""

    def __init__(self, work: Work, skip: Skip, top: Place) -> None:
        self._work = work
        self._skip = skip
        self._top = top
        self._pairing = OneDataSet(work, top) if work.options.one_data_set else _pairing_for(work)
        self._named = {path.resolve() for path in work.option_paths.values()}
        self._entered: set[Path] = set()

    def jobs(self) -> Iterator[Job]:
        job = None
        for job in self._folder(self._top, ()):
            yield job
        for job in self._pairing.unmet():
            yield job
        if job is None:
            sought = " or ".join(kinds.image_kinds(self._work.profile))
            yield Job(self._top, problem=f"there is nothing to judge: it holds no {sought} file")

    def _folder(self, place: Place, trail: Trail) -> Iterator[Job]:
        try:
            if place.is_local and not self._may_enter(Path(self._work.base, place.location), not trail):
                self._skip(place, "link back to a folder")
                return
            limits.FOLDER_DEPTH.check(0 if place.member else len(trail))
            entries = self._work.opener.entries(place)
        except (OSError, limits.LimitExceeded) as error:
            what = "folder" if place.member is None else "archive"
            yield Job(place, problem=f"cannot list the {what}: {getattr(error, 'strerror', None) or error}")
            return
        names = [entry.name for entry in entries if not entry.is_folder and not entry.is_elsewhere]
        # An index page may leave files out.
        listing = Listing(names, is_whole=place.member is not None or not is_http(place.location))
        if sidecars := self._sidecars(entries, listing):
            entries = [entry for entry in entries if entry.is_folder or entry.name not in sidecars]
        troubles: dict[Place, str] = {}
        sorts = [self._kind(entry, troubles) for entry in entries]

        def files() -> Iterator[tuple[FolderEntry, Kind | None]]:
            return (pair for pair in zip(entries, sorts, strict=True) if not self._is_named_by_option(*pair))

        if Kind.XML in sorts:
            self._pairing.survey(trail, list(files()))
        for entry, kind in files():
            if entry.is_elsewhere:
                self._skip(entry.place, "link out of the folder")
            elif troubles and entry.place in troubles:
                yield Job(entry.place, problem=troubles[entry.place])
            else:
                yield from self._entry(entry, kind, (*trail, *entry.name.split("/")), listing)

    def _entry(self, entry: FolderEntry, kind: Kind | None, trail: Trail, listing: Listing) -> Iterator[Job]:
        if entry.is_folder:
            yield from self._folder(entry.place, trail)
        elif kind == Kind.ARCHIVE and entry.place.member is None:
            yield from self._folder(Place(entry.place.location, ""), trail)
        elif kind == Kind.ARCHIVE:
            yield Job(
                entry.place, problem="an archive in an archive is not opened: unpack the outer one first"
            )
        elif job := self._pairing.job(trail, _with_namesakes(entry, listing), kind):
            yield job
        elif not self._pairing.is_companion(trail):
            self._skip(entry.place, kinds.split_suffix(entry.name)[1] or "no suffix")

    def _sidecars(self, entries: Iterable[FolderEntry], listing: Listing) -> set[str]:
        """The names of those that are read with a raster."""
        found: set[str] = set()
        rasters = set(kinds.image_kinds(self._work.profile)) - {Kind.MESSAGE}
        for entry in entries if listing and self._work.profile != "jp2" else ():
            if not entry.is_folder and not entry.is_elsewhere and kinds.kind_named(entry.name) in rasters:
                names = listed_sidecars(entry.name, listing.namesakes(posixpath.splitext(entry.name)[0]))
                found.update(names if names and (self._work.profile or self._holds_gml(entry.place)) else ())
        return found

    def _holds_gml(self, place: Place) -> bool:
        """Without a profile, only such a file's place is judged."""
        with suppress(OSError), self._work.opener.open(place) as source, Delivery(source) as delivery:
            return holds_gml(delivery)
        return False

    def _kind(self, entry: FolderEntry, troubles: dict[Place, str]) -> Kind | None:
        """A file whose first bytes the network withholds may be an image, so it is one of the `troubles`."""
        if entry.is_folder or entry.is_elsewhere:
            return None
        if kinds.name_is_enough(entry.name):
            return kinds.kind_named(entry.name)
        try:
            with self._work.opener.open(entry.place) as source:
                return kinds.kind_sniffed(entry.name, source.read(0, kinds.SNIFFED_BYTES))
        except (NetworkTrouble, Changed) as error:
            troubles[entry.place] = unreadable(error, entry.place.name)
            return None
        except OSError:
            return kinds.kind_named(entry.name)

    def _is_named_by_option(self, entry: FolderEntry, kind: Kind | None) -> bool:
        if not self._named or entry.is_folder or not entry.place.is_local or kind not in (None, Kind.XML):
            return False
        return Path(os.path.realpath(Path(self._work.base, entry.place.location))) in self._named

    def _may_enter(self, folder: Path, is_top: bool) -> bool:
        """A link is followed unless it leads above the top folder, or to one that is reached another way."""
        if not is_top and not folder.is_symlink():
            return not self._entered or folder.resolve() not in self._entered
        real = folder.resolve()
        if any(real.is_relative_to(entered) for entered in self._entered):
            return False
        if Path(self._work.base, self._top.location).resolve().is_relative_to(real) and not is_top:
            return False
        self._entered.add(real)
        return True
