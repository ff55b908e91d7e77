"""Declares the faults of a data set, and the edits that many of them share."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.recipes.families import INSPIRE_DATA_SET

Change: TypeAlias = Callable[[DataSetDraft], None]

TILE = "//oi:OrthoimageCoverage[@gml:id='tile-1']"
SECOND_TILE = "//oi:OrthoimageCoverage[@gml:id='tile-2']"
WHOLE = "//oi:OrthoimageCoverage[@gml:id='whole']"
PIECE = "//*[@gml:id='piece-1']"
PLAIN: dict[str, Any] = {"mosaic": None, "aggregate": False}


def _ids(names: str) -> set[str]:
    return {name if "-" in name else f"INSPIRE-OI-{name}" for name in names.split()}


class Topic:
    """Rules are listed with spaces between, those of Orthoimagery without their prefix.

    To keep the corpus small, a case that fails comes with only the companions that it `needs`.
    """

    def __init__(self, topic: str, **given: Any) -> None:
        self.topic, self.given = topic, given

    def __call__(
        self, what: str, fails: str = "", warns: str = "", unchecked: str = "", **more: Any
    ) -> Callable[[Change], Change]:
        given = self.given | more
        needs = tuple(given.pop("needs", "").split())
        return INSPIRE_DATA_SET.fault(
            f"inspire-oi-dataset/{self.topic}/{what}",
            fails=_ids(fails),
            warns=_ids(warns),
            unchecked=_ids(unchecked),
            **(given | {"companions": needs} if fails else given),
        )

    def add(self, what: str, description: str, *changes: Change, **expected: Any) -> None:
        def all_of_them(draft: DataSetDraft) -> None:
            for change in changes:
                change(draft)

        all_of_them.__doc__ = description
        self(what, **expected)(all_of_them)


@dataclass(frozen=True)
class Document:
    """Edits to the data set's GML, or to the companion that an option names."""

    option: str | None = None

    def of(self, draft: DataSetDraft) -> XmlDraft:
        return draft.gml if self.option is None else draft.companions[self.option]

    def text(self, path: str, text: str | Callable[[str], str]) -> Change:
        return lambda draft: self.of(draft).set_text(path, text)

    def attribute(self, path: str, name: str, value: str | None) -> Change:
        return lambda draft: self.of(draft).set_attribute(path, name, value)

    def rename(self, path: str, name: str) -> Change:
        return lambda draft: self.of(draft).rename(path, name)

    def remove(self, path: str) -> Change:
        return lambda draft: self.of(draft).remove(path)

    def append(self, path: str, markup: str) -> Change:
        return lambda draft: self.of(draft).append(path, markup)

    def before(self, path: str, markup: str) -> Change:
        return lambda draft: self.of(draft).insert_before(path, markup)

    def replace(self, path: str, markup: str) -> Change:
        return lambda draft: self.of(draft).replace(path, markup)

    def cut_short(self, draft: DataSetDraft) -> None:
        self.of(draft).edits.append(lambda data: data[: len(data) // 2])

    def withhold(self, draft: DataSetDraft) -> None:
        del draft.companions[self.option or ""]


GML = Document()
RECORD = Document("metadata")
PREVIOUS = Document("previous")
CAPABILITIES = Document("capabilities")
SLD = Document("sld")
