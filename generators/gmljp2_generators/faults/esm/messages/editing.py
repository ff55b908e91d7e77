"""The edits that faults in messages share."""

from collections.abc import Callable

from gmljp2_generators.faults.declaring import together
from gmljp2_generators.faults.esm.editing import (
    DOCUMENT,
    LONE,
    Change,
    cases,
)

sent = cases(LONE, delivery="multipart")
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
