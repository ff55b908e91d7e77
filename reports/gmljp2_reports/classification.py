"""The highest classification of the files in a report."""

from collections import Counter

from gmljp2_reports.document import Json
from gmljp2_reports.text import counted

_WORDS_KEPT = 20
_PATHS_KEPT = 5
_UNREAD = "marking not read"


class Classification:
    """That of the files so far. A word without a rank may be the highest of all, so each is kept, and told first.

    `paths` has the first files with each flag.
    """

    def __init__(self) -> None:
        self._highest: tuple[int, str] | None = None
        self._unranked: list[str] = []
        self._counts: Counter[str] = Counter()
        self.paths: dict[str, list[str]] = {}

    def add(self, file: Json) -> None:
        stated = file.get("classification", {})
        if "level" in stated:
            self._highest = max(self._highest or (-1, ""), (stated["rank"], stated["level"]))
        if "unranked" in stated:
            self._unranked = sorted({*self._unranked, *stated["unranked"]})[:_WORDS_KEPT]
        for flag in flags_of(file):
            if flag in (_UNREAD, stated.get("level"), *self._unranked):
                self._counts[flag] += 1
                if self._counts[flag] <= _PATHS_KEPT:
                    self.paths.setdefault(flag, []).append(file["path"])

    @property
    def _unread(self) -> int:
        return self._counts[_UNREAD]

    @property
    def flagged(self) -> dict[str, int]:
        """How many files have each flag that decides the report's classification."""
        flags = [*self._unranked, *(self._highest or ())[1:], _UNREAD]
        return {flag: self._counts[flag] for flag in flags if self._counts[flag]}

    @property
    def marking(self) -> str:
        """Empty if no file states one."""
        return " / ".join([*self._unranked, *([self._highest[1]] if self._highest else [])])

    @property
    def caution(self) -> str:
        """Why the true classification may be higher."""
        unranked = ["not every word can be ranked"] if self._unranked else []
        unread = [f"the marking of {counted(self._unread, 'file')} could not be read"] if self._unread else []
        return "; ".join(unranked + unread)

    @property
    def is_classified(self) -> bool:
        return bool(self._unranked or (self._highest and self._highest[0]))

    def __str__(self) -> str:
        if not self.caution:
            return self.marking or "none stated"
        return f"{self.marking or 'not known'} ({self.caution})"

    def to_json(self) -> Json:
        level = self._highest and self._highest[1]
        return {"text": str(self), "level": level, "unranked": self._unranked, "unread": self._unread}


def flags_of(file: Json) -> list[str]:
    """What calls for care in handling a file: each word of its marking but the lowest, and that it was not read."""
    stated = file.get("classification", {})
    is_unread = "unread" in stated or ("error" in file and not stated)
    level = [stated["level"]] if stated.get("rank") else []
    return [*stated.get("unranked", ()), *level, *[_UNREAD] * is_unread]


def of_file(file: Json) -> str:
    """Empty if the file states none."""
    stated = file.get("classification", {})
    words = " / ".join([*stated.get("unranked", ()), *filter(None, [stated.get("level")])])
    return f"{words or 'not known'} (not read in full: {stated['unread']})" if "unread" in stated else words
