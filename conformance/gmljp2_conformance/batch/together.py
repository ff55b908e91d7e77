"""`--one-data-set`: one job for all the files of a folder, and one for the files that are named one by one."""

from collections.abc import Sequence
from os.path import commonprefix
from pathlib import Path

from gmljp2_conformance.batch.kinds import Kind
from gmljp2_conformance.batch.pairing import Pairing, Trail
from gmljp2_conformance.batch.places import FolderEntry, Place, is_url
from gmljp2_conformance.batch.work import Job, Work


class OneDataSet(Pairing):
    """Takes every image and document of a walk. What belongs to what is settled when they are judged."""

    def __init__(self, work: Work, top: Place) -> None:
        super().__init__(work.opener, work.profile, gml_is_given=False)
        self._top = top
        self._base, self._previous = work.base, work.option_paths.get("previous")
        if self._is_earlier(top):
            self._previous = None
        self._files: dict[Trail, Place] = {}

    def survey(self, trail: Trail, files: list[tuple[FolderEntry, Kind | None]]) -> None:
        """No document is read here."""

    def job(self, trail: Trail, place: Place, kind: Kind | None) -> Job | None:
        if kind is not None and not self._is_earlier(place):
            self._files[trail] = place
        return None

    def _is_earlier(self, place: Place) -> bool:
        """The earlier edition may be a folder or an archive inside the data set's own."""
        if self._previous is None or is_url(place.location):
            return False
        return Path(self._base, place.location).resolve().is_relative_to(self._previous.resolve())

    def is_companion(self, trail: Trail) -> bool:
        return trail in self._files

    def unmet(self) -> list[Job]:
        files = tuple(("/".join(trail), place) for trail, place in self._files.items())
        return [Job(self._top, files=files)] if files else []


def joined(places: Sequence[Place], base: str) -> Job:
    """The job is named after the folder that holds them all."""
    trails = {_trail(place, base): place for place in places}
    if len(trails) == 1:
        return Job(places[0])
    depth = len(commonprefix([trail[:-1] for trail in trails]))  # noqa: RUF071 - of names
    folder = commonprefix([place.name for place in places]).rpartition("/")[0] or "."  # noqa: RUF071 - cut at a slash
    files = tuple(("/".join(trail[depth:]), place) for trail, place in trails.items())
    return Job(Place(folder), files=files)


def _trail(place: Place, base: str) -> Trail:
    if place.is_local:
        path = Path(base, place.location)
        return (*path.parent.resolve().parts[1:], path.name)
    return tuple(filter(None, place.name.split("/")))
