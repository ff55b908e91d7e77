"""The steps that every rule over boxes shares: finding them, reading them, counting them."""

from collections.abc import Generator, Iterable, Sequence
from typing import TypeVar

from gmljp2_reference.boxes.fields import Parser
from gmljp2_reference.boxes.file import Jp2File
from gmljp2_reference.boxes.tree import Box
from gmljp2_reference.engine.findings import Check, Checks, Place, fail, held, not_checked
from gmljp2_reference.outcomes import NotApplicable
from gmljp2_reference.results import Finding

T = TypeVar("T")

STANDARD = "ISO 15444-1"


def each_box(file: Jp2File, box_type: str) -> list[tuple[Box, Box]]:
    """The boxes of a type with their parents. With none, the rule has nothing to judge."""
    found = file.with_parents(box_type)
    if not found:
        file.require_complete(f"a box {box_type!r}")
        raise NotApplicable(f"the file has no box {box_type!r}")
    return found


def header_boxes(file: Jp2File, box_type: str) -> list[Box]:
    """The boxes of a type that describe an image: in the JP2 header box, and in JPX's header boxes."""
    if not file.needs_no_header_box:
        file.require_header_box()
    parents = ("jp2h", "jpch", "jplh", "cgrp") if file.is_jpx else ("jp2h",)
    return [box for box, parent in file.with_parents(box_type) if parent.type in parents]


def read(file: Jp2File, box: Box, parse: Parser[T]) -> Generator[Check, None, T | None]:
    """Use as `content = yield from read(...)`: a wrong length fails, and what can be read is returned."""
    if box.cut_short:
        yield not_checked("box-cut-short", f"box {box.type!r} is cut short", box)
        return None
    content, defect = file.measured(box, parse)
    yield defect is None or fail("box-too-short" if content is None else "box-too-long", defect, box)
    return content


def at_most_one(parent: Box | None, box_type: str) -> Checks:
    if parent and (boxes := parent.all(box_type)):
        holder = f"box {parent.type!r}" if parent.type else "the file"
        yield len(boxes) == 1 or fail(
            "box-repeated", f"{holder} holds {len(boxes)} boxes {box_type!r}, expected one", boxes[1]
        )


def expect(code: str, name: str, found: int, allowed: Sequence[int], at: Place) -> Check:
    if found in allowed:
        return held()
    is_span = isinstance(allowed, range) and len(allowed) > 1
    wanted = f"{allowed[0]} to {allowed[-1]}" if is_span else either(allowed)
    return fail(code, f"{name} is {found}, expected {wanted}", at)


def none_of(found: Iterable[Finding]) -> Checks:
    """The findings of a search that was made. If there are none, the comparison held."""
    findings = iter(found)
    yield next(findings, held())
    yield from findings


def either(choices: Sequence[object]) -> str:
    *others, last = map(str, choices)
    return f"{', '.join(others)} or {last}" if others else last


def place_in(parent: Box) -> str:
    return f"inside box {parent.type!r}" if parent.type else "at the top level"
