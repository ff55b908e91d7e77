"""Each codestream of a file is judged on its own, so that one cannot hide or excuse another."""

from collections.abc import Iterable
from functools import cached_property, wraps
from typing import TYPE_CHECKING

from gmljp2_reference.boxes.file import codestreams, lost_its_end
from gmljp2_reference.codestream.errors import DecodeError
from gmljp2_reference.codestream.legality import Problem, size_problems
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.model import Codestream, Segment, Size
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.engine.findings import Checks, Place, fail, held, not_checked, note, warn
from gmljp2_reference.engine.rule import Check
from gmljp2_reference.frozen import frozen
from gmljp2_reference.outcomes import NotApplicable, NotChecked, needed
from gmljp2_reference.results import Finding
from gmljp2_reference.rules.jp2.inspection import none_of

if TYPE_CHECKING:
    from gmljp2_reference.codestream.walk import Walk

STANDARD = "ISO 15444-1"


@frozen
class Stream:
    """A codestream under judgement."""

    delivery: Delivery
    codestream: Codestream

    @property
    def deep(self) -> bool:
        return self.delivery.options.deep

    @property
    def walk(self) -> "Walk":
        from gmljp2_reference.codestream.walk import walk_of

        return walk_of(self.delivery, self.codestream)

    @property
    def size(self) -> Size:
        return needed(self.codestream.size, "the codestream has no readable SIZ")

    @cached_property
    def _has_legal_size(self) -> bool:
        return not any(size_problems(self.size))

    def legal_size(self) -> Size:
        if not self._has_legal_size:
            raise NotChecked("SIZ is not legal")
        return self.size

    def require_part_1(self) -> None:
        if self.codestream.extension:
            raise NotChecked(f"this is a {self.codestream.extension} codestream, and only Part 1 is checked")

    def require_headers(self) -> None:
        """Call once all that could be read has been judged."""
        if not self.codestream.shows_all_headers:
            raise NotChecked("damage hides some of the codestream's headers")

    def segments(self, marker: Marker) -> list[Segment]:
        """The optional segments that a rule judges."""
        found = self.codestream.all(marker)
        if not found:
            self.require_headers()
            raise NotApplicable(f"there is no {marker.name} segment")
        return found

    def in_main_header(self, marker: Marker) -> Checks:
        if (main := self.codestream.main).complete:
            yield bool(main.all(marker)) or fail(
                "segment-missing", f"the main header has no {marker.name}", self.codestream
            )

    def defects(self, marker: Marker | None) -> Checks:
        """What the parser made of this marker, once it has found a codestream to look in."""
        if found := [fail(d.code, d.message, d) for d in self.codestream.defects if d.marker == marker]:
            yield from found
        elif self.codestream.main.segments:
            yield held()

    def packet_defects(self, marker: Marker | None, unchecked: str = "") -> Checks:
        """What the packet walk lays at this marker's door. Without --deep, says what is `unchecked`."""
        if self.deep:
            yield from self.walked_defects(marker)
        else:
            yield note("headers-only", f"only the headers were checked; --deep checks {unchecked}")

    def walked_defects(self, marker: Marker | None) -> Checks:
        walk = self.walk
        slipped = warn if marker == Marker.POC else fail  # no source at hand confirms where POC must stand
        found = [fail(d.code, d.message, d) for d in walk.derailed if d.marker == marker]
        found += [slipped(d.code, d.message, d) for d in walk.slips if d.marker == marker]
        if obstacle := walk.refusal or next((d.message for d in walk.derailed if d.marker != marker), None):
            message = f"not all packets could be followed: {obstacle}"
            found.append(not_checked("packets-not-followed", message, self.codestream))
        yield from none_of(found)


def legal(problems: Iterable[Problem], at: Place) -> Checks:
    """The outcome of one of the searches in `legality`."""
    return none_of(fail(code, message, at) for code, message in problems)


def undecodable(error: DecodeError, preface: str = "") -> Finding:
    return fail(error.code, preface + error.message, error)


@model
def streams(delivery: Delivery) -> tuple[Stream, ...]:
    return tuple(Stream(delivery, codestream) for codestream in codestreams(delivery))


def per_codestream(check: Check[Stream]) -> Check[tuple[Stream, ...]]:
    """The rule is not applicable only if it applies to no codestream."""

    @wraps(check)
    def check_each(subject: tuple[Stream, ...]) -> Checks:
        exempt = []
        for stream in subject:
            try:
                if lost_its_end(stream.delivery, stream.codestream):
                    raise NotChecked("the file is truncated inside the codestream")
                yield from check(stream)
            except NotApplicable as reason:
                exempt.append(str(reason))  # the exception itself would tie this frame into a cycle
            except NotChecked as reason:
                yield not_checked(reason.code, str(reason), stream.codestream)
        if len(exempt) == len(subject):
            raise NotApplicable(exempt[0])

    return check_each
