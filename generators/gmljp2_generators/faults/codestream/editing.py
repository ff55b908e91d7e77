"""Edits to the first codestream's marker segments."""

from collections.abc import Callable

from gmljp2_generators.builders.codestream_draft import SegmentDraft
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.codestream.fields import RSIZ
from gmljp2_generators.faults.editing import Change
from gmljp2_reference.codestream.markers import Marker


def patched(marker: Marker, offset: int, layout: str, *values: int) -> Change:
    """Each edit concerns the first segment with its marker. `offset` counts from the start of its body."""
    return lambda draft: draft.codestream.first(marker).patch(offset, layout, *values)


def in_byte(marker: Marker, offset: int, edit: Callable[[int], int], *, segment: int = 0) -> Change:
    def change(draft: Draft) -> None:
        body = draft.codestream.all(marker)[segment].data
        body[offset] = edit(body[offset])

    return change


def index_repeated(marker: Marker) -> Change:
    """The second segment has the first one's index."""
    return in_byte(marker, 0, lambda _: 0, segment=1)


def moved_to_main(marker: Marker) -> Change:
    return lambda draft: draft.codestream.main.append(draft.codestream.take(marker))


def moved_to_tile_part(marker: Marker) -> Change:
    return lambda draft: draft.codestream.parts[0].header.insert(0, draft.codestream.take(marker))


def claiming(rsiz: int) -> Change:
    return patched(Marker.SIZ, RSIZ, "H", rsiz)


def lengthened(marker: Marker, *extra: int) -> Change:
    return lambda draft: draft.codestream.first(marker).data.extend(extra)


def cut_at(marker: Marker, end: int) -> Change:
    """Keep the body up to `end`, which counts from its end if negative."""

    def change(draft: Draft) -> None:
        del draft.codestream.first(marker).data[end:]

    return change


def removed(marker: Marker) -> Change:
    def change(draft: Draft) -> None:
        draft.codestream.take(marker)

    return change


def repeated(marker: Marker) -> Change:
    """A copy ends the main header."""
    return lambda draft: draft.codestream.main.append(draft.codestream.first(marker).copy())


def appended(segment: SegmentDraft) -> Change:
    """The segment ends the main header."""
    return lambda draft: draft.codestream.main.append(segment)
