"""One thing to be judged: a file, its options, and the models parsed from them."""

from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import replace
from functools import wraps
from os.path import basename
from typing import Any, NamedTuple, Self, TypeVar

from gmljp2_reference.delivery.editions import edition_number, editions_of
from gmljp2_reference.delivery.options import Options, StrPath
from gmljp2_reference.io.links import Links
from gmljp2_reference.io.source import FileSource, Source
from gmljp2_reference.io.xml import Element, XmlDocument, read_xml
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.results import FileResult

T = TypeVar("T")

_REFUSALS = (NotApplicable, NotChecked)
_UNPARSED = object()


class Membership(NamedTuple):
    """What a data set has settled about one of its rasters: its documents, and which `coverage` describes it.

    `absent` says why the raster's file is not at hand.
    """

    document: XmlDocument | None
    coverage: Element | None
    metadata: XmlDocument | None
    absent: str | None = None


class Delivery:
    """One path to be judged, with what comes with it. It closes the companions that it opens, but not `source`.

    A data set tells `on_member` of each raster that it has judged, with its name and its result. A file that the
    user named is read through `witness`, which may take its checksum.
    """

    def __init__(
        self,
        source: Source,
        profile: str = "jp2",
        options: Options | None = None,
        member: Membership | None = None,
    ) -> None:
        self.source = source
        self.profile = profile
        self.options = options or Options()
        if editions_of(profile):  # settled here, so that a data set's rasters inherit it
            edition = edition_number(profile, self.options.edition)
            if edition != self.options.edition:
                self.options = replace(self.options, edition=edition)
        self.member = member
        self.on_member: Callable[[Delivery, str, FileResult], None] = lambda *_: None
        self.witness: Callable[[Source], Source] = lambda opened: opened
        self.models: dict[object, Any] = {}
        self._opened = ExitStack()

    def open(self, path: StrPath | Source) -> Source:
        """A companion that the user named. One that is open already stays the caller's."""
        opened = path if isinstance(path, Source) else self._opened.enter_context(FileSource(path))
        return self.witness(opened)

    def beside(self, relative: str) -> Source | None:
        """A file that a reference names, in or below the delivery's own folder."""
        return self._kept(self.source.beside(relative))

    def companion(self, name: str) -> Source | None:
        """A file that belongs to the delivery by its name alone."""
        return self._kept(self.source.companion(name))

    def keep(self, links: Links) -> Links:
        """Until the delivery is closed."""
        self._opened.callback(links.close)
        return links

    def read_xml(self, source: Source) -> XmlDocument:
        """A file that is XML, whose links lead to the files beside it."""
        return self.keep(Links(source)).add(read_xml(source), basename(source.name))  # noqa: PTH119 - pathlib is slow

    def _kept(self, found: Source | None) -> Source | None:
        return None if found is None else self._opened.enter_context(found)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for found in self.models.values():
            if isinstance(found, _REFUSALS):
                found.__traceback__ = None  # its frames would keep the models until the next sweep for cycles
        self.models.clear()
        self._opened.close()


def model(parse: Callable[[Delivery], T]) -> Callable[[Delivery], T]:
    """Parse once per delivery, however many rules ask. A refusal is remembered too."""

    @wraps(parse)
    def parsed(delivery: Delivery) -> T:
        found: T = delivery.models.get(parse, _UNPARSED)
        if found is _UNPARSED:
            try:
                found = delivery.models[parse] = parse(delivery)
            except _REFUSALS as refusal:
                delivery.models[parse] = refusal
                raise
        if isinstance(found, _REFUSALS):
            raise found.with_traceback(None)
        return found

    return parsed
