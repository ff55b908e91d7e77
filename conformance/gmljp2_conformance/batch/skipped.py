"""Accounts for the files of a delivery that are neither judged nor the companion of one that is."""

from collections import Counter
from typing import IO, Any

from gmljp2_conformance.batch.places import Place

_SORTS_NAMED = 12
_KEPT_OF_A_SORT = 50
_NO_IMAGE = "neither image nor companion under this profile"


class Skipped:
    """The tally of the files that a walk passes over.

    With `each`, names every file as it is met; else only the first of each sort, at the end.
    """

    def __init__(self, stream: IO[str], *, each: bool, own_draft: str = "") -> None:
        self._stream = stream
        self._each = each
        self._own_draft = own_draft
        self._counts: Counter[str] = Counter()
        self._first: dict[str, list[dict[str, str]]] = {}

    def __call__(self, place: Place, sort: str) -> None:
        if self._own_draft and place.location.endswith(self._own_draft):
            return
        if self._each:
            self._stream.write(f"skipped {place.name!r}\n")
        reason = sort if sort.startswith("link ") else _NO_IMAGE
        if sort not in self._counts and len(self._counts) >= _SORTS_NAMED:
            sort = "other"
        self._counts[sort] += 1
        if self._counts[sort] <= _KEPT_OF_A_SORT:
            self._first.setdefault(sort, []).append({"path": place.name, "reason": reason})

    def to_json(self) -> dict[str, Any]:
        """The validate document's `skipped`."""
        return {
            "count": self._counts.total(),
            "files": [one for some in self._first.values() for one in some],
        }

    def summarise(self) -> None:
        if self._counts and not self._each:
            total = self._counts.total()
            self._stream.write(f"Not judged, as {_NO_IMAGE}: {total:,}\n")
            for sort, count in self._counts.most_common():
                more = f" and {count - 1:,} more like it (--verbose names each)" if count > 1 else ""
                self._stream.write(f"  {self._first[sort][0]['path']!r}{more}\n")
