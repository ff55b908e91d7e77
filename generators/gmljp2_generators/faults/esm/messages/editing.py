"""The edits that faults in messages share."""

from collections.abc import Callable

from gmljp2_generators.faults.esm.editing import DOCUMENT, Change
from gmljp2_generators.recipes.recipe import together

PARAMETERS = "//gml:rangeParameters"


def rules(*numbers: int) -> set[str]:
    return {f"OGC-09-146-{number}" for number in numbers}


def _put(table: dict[str, str], name: str, value: str | None) -> None:
    if value is None:
        del table[name]
    else:
        table[name] = value


def with_parameter(name: str, value: str | None) -> Change:
    return lambda draft: _put(draft.message.parameters, name, value)


def with_header(part: int, name: str, value: str | None) -> Change:
    return lambda draft: _put(draft.message.parts[part - 1].headers, name, value)


def in_message(edit: Callable[[bytes], bytes]) -> Change:
    return lambda draft: draft.message.edits.append(edit)


AS_TIFF = together(
    DOCUMENT.text("//gml:mimeType", "image/tiff"), with_header(2, "Content-Type", "image/tiff")
)
