"""The steps that every rule over boxes shares: finding them, reading them, counting them."""

from collections.abc import Generator, Iterable, Sequence
from typing import TypeVar

from gmljp2_reference.boxes.fields import Parser
from gmljp2_reference.boxes.file import Jp2File
from gmljp2_reference.boxes.layers import Image, Layer
from gmljp2_reference.boxes.tree import Box
from gmljp2_reference.engine.findings import Check, Checks, Place, fail, held, not_checked
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.results import Finding

T = TypeVar("T")

STANDARD = "ISO 15444-1"
MOST_BITS = 38


def each_box(file: Jp2File, box_type: str) -> list[tuple[Box, Box]]:
    """The boxes of a type with their parents. With none, the rule has nothing to judge."""
    found = file.with_parents(box_type)
    if not found:
        file.require_complete(f"a box {box_type!r}")
        raise NotApplicable(f"the file has no box {box_type!r}")
    return found


def header_box(file: Jp2File) -> Box:
    """The JP2 header box, for a rule that leaves its absence or damage to another."""
    if file.header_box is None:
        raise NotChecked("the file has no JP2 header box")
    if not file.tree.is_intact(file.header_box):
        raise NotChecked("the lengths in the JP2 header box are damaged")
    return file.header_box


def needs_no_header_box(file: Jp2File) -> bool:
    """JPX may describe everything in its own header boxes, at the price of Part 1 readers."""
    if file.header_box or file.is_for_part1_readers:
        return False
    return bool(file.root.first("jpch") and file.root.first("jplh"))


def header_boxes(file: Jp2File, box_type: str) -> list[Box]:
    """The boxes of a type that describe an image: in the JP2 header box, and in JPX's header boxes."""
    if not needs_no_header_box(file):
        header_box(file)
    parents = ("jp2h", "jpch", "jplh", "cgrp") if file.is_jpx else ("jp2h",)
    return [box for box, parent in file.with_parents(box_type) if parent.type in parents]


def described_images(file: Jp2File) -> list[Image]:
    """The codestreams that Part 1's header boxes speak of, under each set of boxes that is in force."""
    own = [image for image in file.images if file.is_jpx and image.box and image.box.children]
    overridden = bool(own) and own[0].index == 0 and not file.is_for_part1_readers
    return [file.part1_image, *own] if file.part1_image and not overridden else own


def described_layers(file: Jp2File) -> list[Layer]:
    own = [layer for layer in file.layers if layer.box] if file.is_jpx else []
    return [file.part1_layer, *own] if file.is_for_part1_readers or not own else own


def read(file: Jp2File, box: Box, parse: Parser[T]) -> Generator[Check, None, T | None]:
    """Use as `content = yield from read(...)`: a wrong length fails, and what can be read is returned."""
    if box.cut_short:
        yield not_checked("box-cut-short", f"box {box.type!r} is cut short", box)
        return None
    content, defect = file.measured(box, parse)
    yield defect is None or fail("box-too-short" if content is None else "box-too-long", defect, box)
    return content


def at_most_one(parent: Box, box_type: str) -> Checks:
    if boxes := parent.all(box_type):
        holder = f"box {parent.type!r}" if parent.type else "the file"
        message = f"{holder} holds {len(boxes)} boxes {box_type!r}, expected one"
        yield len(boxes) == 1 or fail("box-repeated", message, boxes[1])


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
