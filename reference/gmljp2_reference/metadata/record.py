"""An ISO metadata record, in the encoding of ISO 19139 or of ISO 19115-3."""

from functools import cached_property

from gmljp2_reference.frozen import frozen
from gmljp2_reference.io.links import content_of, link_of
from gmljp2_reference.io.xml import Element, child, children, namespace_of, text_of

CONSTRAINTS = "identificationInfo/*/resourceConstraints"
_ROOTS = ("{*}MD_Metadata", "{*}MI_Metadata")


@frozen
class Record:
    """An MD_Metadata or MI_Metadata element, read by paths."""

    element: Element

    @property
    def is_19115_3(self) -> bool:
        return "19115/-3/" in namespace_of(self.element)

    def all(self, path: str) -> list[Element]:
        """The elements at a path of local names, where `*` is any and `name[1]` is the first.

        A property may give its value by a link.
        """
        return self._at(path)[:]

    def _at(self, path: str) -> list[Element]:
        if (found := self._found.get(path)) is None:
            above, _, step = path.rpartition("/")
            step, is_first = step.removesuffix("[1]"), step.endswith("[1]")
            found = self._found[path] = []
            for outer in self._at(above) if above else (self.element,):
                if len(outer) or not link_of(outer):
                    found += children(outer, step)[: 1 if is_first else None]
                elif (linked := content_of(outer, step)) is not None:
                    found.append(linked)
        return found

    @cached_property
    def _found(self) -> dict[str, list[Element]]:
        """Most paths start alike."""
        return {}

    def values(self, path: str) -> list[str]:
        """The code, or else the text, of each property at a path that has one."""
        return [value for element in self._at(path) if (value := value_of(element))]

    @property
    def title(self) -> str | None:
        return next(iter(self.values("identificationInfo/*/citation/*/title")), None)

    @cached_property
    def classifications(self) -> tuple[tuple[Element, str], ...]:
        """Those of the data."""
        return self._classifications(CONSTRAINTS)

    @property
    def own_classifications(self) -> tuple[tuple[Element, str], ...]:
        """Those of the record itself."""
        return self._classifications("metadataConstraints")

    def _classifications(self, constraints: str) -> tuple[tuple[Element, str], ...]:
        found = self.all(f"{constraints}/*/classification")
        return tuple((element, value) for element in found if (value := value_of(element)))


def find_records(root: Element) -> list[Record]:
    """The outermost records in or under an element."""
    found = dict.fromkeys(root.iter(*_ROOTS))
    return [Record(e) for e in found if not any(ancestor in found for ancestor in e.iterancestors(*_ROOTS))]


def value_of(element: Element | None) -> str:
    """A property's code, or else its text: in the record's own language, if it has translations."""
    content = child(element, "*")
    code = "" if content is None else content.get("codeListValue", "").strip()
    if not code and (translations := child(element, "PT_FreeText")) is not None:
        return next(
            filter(
                None, map(str.strip, (text_of(child(element, "CharacterString")), *translations.itertext()))
            ),
            "",
        )
    return code or text_of(element)
