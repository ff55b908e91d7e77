"""The edits that many faults in boxes come down to."""

from collections.abc import Callable
from copy import deepcopy

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.editing import Change


def patched(box_type: str, offset: int, layout: str, *values: int | bytes) -> Change:
    """Each edit concerns the first box of its type."""
    return lambda draft: draft.boxes.first(box_type).patch(offset, layout, *values)


def rewritten(box_type: str, rewrite: Callable[[bytes], bytes]) -> Change:
    def change(draft: Draft) -> None:
        box = draft.boxes.first(box_type)
        box.payload = rewrite(box.data)

    return change


def holding(box_type: str, payload: bytes) -> Change:
    return rewritten(box_type, lambda _: payload)


def lengthened(box_type: str, extra: bytes = b"\0") -> Change:
    return rewritten(box_type, lambda data: data + extra)


def shortened(box_type: str, by: int = 1) -> Change:
    return rewritten(box_type, lambda data: data[:-by])


def removed(box_type: str) -> Change:
    """This one removes every box of the type."""

    def change(draft: Draft) -> None:
        for box in draft.boxes.all(box_type):
            draft.boxes.remove(box)

    return change


def repeated(box_type: str) -> Change:
    def change(draft: Draft) -> None:
        box = draft.boxes.first(box_type)
        draft.boxes.insert_after(box, deepcopy(box))

    return change


def moved(box_type: str, *, after: str) -> Change:
    def change(draft: Draft) -> None:
        box = draft.boxes.remove(draft.boxes.first(box_type))
        draft.boxes.insert_after(draft.boxes.first(after), box)

    return change


def inserted(box: BoxDraft, *, after: str = "jp2h") -> Change:
    return lambda draft: draft.boxes.insert_after(draft.boxes.first(after), deepcopy(box))


def appended(box: BoxDraft, *, to: str) -> Change:
    return lambda draft: draft.boxes.first(to).children.append(deepcopy(box))


def in_bytes(edit: Callable[[bytes], bytes]) -> Change:
    return lambda draft: draft.edits.append(edit)


def branded(brand: str, *compatible: str) -> Change:
    return holding("ftyp", brand.encode() + bytes(4) + "".join(compatible).encode())


def suffixed(suffix: str) -> Change:
    def change(draft: Draft) -> None:
        draft.name = draft.scene.name + suffix

    return change
