"""What the faults of every family are made of: edits, and the editor of XML documents."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeAlias

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.xml_draft import XmlDraft
from gmljp2_generators.recipes.recipe import D

Change: TypeAlias = Callable[[Draft], None]

DEEP = {"deep": True}


@dataclass(frozen=True)
class XmlEditor(Generic[D]):
    """Makes edits to one kind of XML document in a draft. A path that matches nothing is an error.

    `text`, `attribute`, `rename` and `remove` change every match of the path, and the others the first.
    """

    documents: Callable[[D], Sequence[XmlDraft]]

    def each(self, edit: Callable[[XmlDraft], None]) -> Callable[[D], None]:
        def change(draft: D) -> None:
            for document in self.documents(draft):
                edit(document)

        return change

    def text(self, path: str, text: str | Callable[[str], str]) -> Callable[[D], None]:
        return self.each(lambda document: document.set_text(path, text))

    def attribute(self, path: str, name: str, value: str | None) -> Callable[[D], None]:
        return self.each(lambda document: document.set_attribute(path, name, value))

    def rename(self, path: str, name: str) -> Callable[[D], None]:
        return self.each(lambda document: document.rename(path, name))

    def remove(self, path: str) -> Callable[[D], None]:
        return self.each(lambda document: document.remove(path))

    def append(self, path: str, markup: str) -> Callable[[D], None]:
        return self.each(lambda document: document.append(path, markup))

    def before(self, path: str, markup: str) -> Callable[[D], None]:
        return self.each(lambda document: document.insert_before(path, markup))

    def replace(self, path: str, markup: str) -> Callable[[D], None]:
        return self.each(lambda document: document.replace(path, markup))

    def move(self, path: str, *, into: str) -> Callable[[D], None]:
        return self.each(lambda document: document.first(into).append(document.first(path)))

    def exchange(self, path: str) -> Callable[[D], None]:
        """The first two matches change places."""
        return self.each(lambda document: document.first(path).addprevious(document.all(path)[1]))

    def in_bytes(self, edit: Callable[[bytes], bytes]) -> Callable[[D], None]:
        return self.each(lambda document: document.edits.append(edit))

    def cut_short(self) -> Callable[[D], None]:
        return self.in_bytes(lambda data: data[: len(data) // 2])


def swapped(text: str) -> str:
    return " ".join(reversed(text.split()))
