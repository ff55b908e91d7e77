"""An element that a standard asks of a record: where it stands, and how often."""

from gmljp2_reference.frozen import frozen
from gmljp2_reference.io.links import HREF, Dangling, link_of, resolve
from gmljp2_reference.io.xml import Element, child, text_of
from gmljp2_reference.metadata.record import Record


@frozen
class RecordElement:
    """One row of a standard's table of metadata. `path` has alternatives between bars.

    `holds` is the element by which a misplaced one is recognised, and `needs` leads from an occurrence to the part
    that has to have a value. `allowed` are its values, and `scopes` the resource types that need it, if not all.
    """

    name: str
    path: str
    least: int = 1
    most: int | None = None
    holds: str = ""
    needs: tuple[str, ...] = ()
    allowed: tuple[str, ...] = ()
    scopes: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{self.name} ({self.path.replace('/*', '')})"

    def at_path(self, record: Record) -> list[Element]:
        return [e for path in self.path.split(" | ") for e in record.all(path) if self._is_filled(e)]

    def anywhere(self, record: Record) -> list[Element]:
        holders = (value.getparent() for value in record.element.iterdescendants(f"{{*}}{self.holds}"))
        found = (holder for holder in holders if holder is not None and not self._of_a_source(holder))
        return self.at_path(record) or [holder for holder in found if self._is_filled(holder)]

    def _is_filled(self, element: Element) -> bool:
        """A link is a value, unless it certainly names nothing."""
        if link := link_of(element):
            return not isinstance(resolve(link, element), Dangling)
        part = child(element, *self.needs)
        if part is None:
            return False
        return bool(text_of(part)) or any(
            e.get("codeListValue", "").strip() or e.get(HREF) for e in part.iter("*")
        )

    def _of_a_source(self, holder: Element) -> bool:
        """The lineage describes other data than these."""
        return "lineage" not in self.path and next(holder.iterancestors("{*}lineage"), None) is not None
