"""The JPX boxes that describe the file and its codestreams, and that group other boxes."""

import re
from collections.abc import Generator

from gmljp2_reference.boxes.file import Jp2File, jp2_file
from gmljp2_reference.boxes.layers import Image
from gmljp2_reference.boxes.part2 import ReaderRequirements
from gmljp2_reference.boxes.tree import Box
from gmljp2_reference.engine.findings import Check, Checks, as_warnings, fail, findings_in, not_checked, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.outcomes import NotChecked
from gmljp2_reference.rules.jp2.additions import utf8
from gmljp2_reference.rules.jp2.image_header import disagreements, header_fields
from gmljp2_reference.rules.jp2.inspection import at_most_one, each_box, place_in, read
from gmljp2_reference.rules.jp2.structure import required_box
from gmljp2_reference.rules.jpx.brand import STANDARD, binding_on_jpx

BOXES = RuleSet(STANDARD, jp2_file)

CODESTREAM_BOXES = ("ihdr", "bpcc", "pclr", "cmap")
LAYER_BOXES = ("cgrp", "opct", "cdef", "creg", "res ")

_MASK_LENGTHS = (1, 2, 4, 8)
_NOT_IN_LABELS = re.compile(r"[\x00-\x1f\x7f-\x9f/;?:#]")
_QUOTED_LENGTH = 80


@BOXES.rule("JPX-M.11.1", clause="M.11.1")
@binding_on_jpx
def reader_requirements(file: Jp2File) -> Checks:
    """One reader requirements box follows the file type box, and is as long as its counts say.

    A file that neither has the brand `jpx ` nor lists it needs none. Masks of other than 1, 2, 4 or 8
    bytes warn.
    """
    if not (file.is_jpx or (file.file_type and "jpx " in file.file_type.compatibility)):
        each_box(file, "rreq")
    found = yield from placed_requirements(file)
    if found:
        message = f"the mask length ML is {found.mask_length}, expected 1, 2, 4 or 8"
        yield found.mask_length in _MASK_LENGTHS or warn("mask-length-unusual", message, found)


def placed_requirements(file: Jp2File) -> Generator[Check, None, ReaderRequirements | None]:
    box = yield from required_box(file, "rreq", "reader requirements")
    if box is None:
        return None
    before = [other.type for other in file.root.children if other.offset < box.offset]
    if file.root.first("ftyp"):
        message = f"the reader requirements box follows {''.join(before[-1:])!r}, expected 'ftyp'"
        yield before[-1:] == ["ftyp"] or fail("rreq-not-after-ftyp", message, box)
    return (yield from read(file, box, ReaderRequirements.parse))


@BOXES.rule("JPX-M.11.6", clause="M.11.6")
@binding_on_jpx
def codestream_headers(file: Jp2File) -> Checks:
    """Each codestream header box describes the codestream of the same number.

    What a box leaves out comes from the JP2 header box, so an empty one is legal. That default, and that
    there is one box for each codestream or none at all, are not confirmed from the standard's text:
    breaking them warns.
    """
    if not file.is_jpx or len(file.root.all("jp2c")) < 2:
        each_box(file, "jpch")
    for box, parent in file.with_parents("jpch"):
        yield from header_superbox(box, parent, own=CODESTREAM_BOXES, foreign=("colr", *LAYER_BOXES))
        for header in box.all("ihdr"):
            yield from header_fields(file, header)
    if file.root.first("ftbl"):
        raise NotChecked("some codestreams are in fragments (box 'ftbl'), which are not read")
    file.require_complete("a codestream or its header")
    boxes = file.root.all("jpch")
    if boxes and file.images:
        message = f"there are {len(boxes)} codestream header boxes for {len(file.images)} codestreams"
        yield len(boxes) == len(file.images) or warn("header-count-differs", message, boxes[0])
    for image in file.images:
        yield from _described(file, image)


def _described(file: Jp2File, image: Image) -> Checks:
    first = file.images[0]
    if image.box and image.box.first("ihdr"):
        yield from disagreements(image)
    elif image.box and file.header_box is None and not file.is_for_part1_readers:
        message = f"codestream {image.index} has no image header, of its own or by default"
        yield fail("box-missing", message, image.box)
    elif image.index and (first.header is not image.header or not findings_in(disagreements(first))):
        yield from as_warnings(disagreements(image))  # a default that fits nothing is JP2-I.5.3.1's finding


def header_superbox(box: Box, parent: Box, own: tuple[str, ...], foreign: tuple[str, ...]) -> Checks:
    """Its place, and that it holds its `own` boxes once at most and no `foreign` one."""
    message = f"box {box.type!r} is {place_in(parent)}, expected at the top level"
    yield not parent.type or fail("box-misplaced", message, box)
    for box_type in own:
        yield from at_most_one(box, box_type)
    for child in box.children:
        message = f"box {child.type!r} has no meaning {place_in(box)}, and readers ignore it"
        yield child.type not in foreign or warn("box-misplaced", message, child)


@BOXES.rule("JPX-M.11.11", clause="M.11.11")
@binding_on_jpx
def associations(file: Jp2File) -> Checks:
    """An association box holds a first box, and the boxes that are associated with it.

    One that holds a single box associates nothing, and warns.
    """
    for box, _ in each_box(file, "asoc"):
        if not file.tree.is_intact(box):
            yield not_checked("lengths-damaged", "the lengths in the association box are damaged", box)
        elif not box.children:
            yield fail("box-empty", "the association box is empty, expected two boxes or more", box)
        else:
            message = f"the association box holds only {box.children[0].type!r}, expected two boxes or more"
            yield len(box.children) > 1 or warn("association-of-one", message, box)


@BOXES.rule("JPX-M.11.13", clause="M.11.13")
@binding_on_jpx
def labels(file: Jp2File) -> Checks:
    """A label is UTF-8 text without a terminator.

    Many writers end it in NUL, and readers cope, so that warns. So do control characters and any of
    `/;?:#`, whose ban is not confirmed from the standard's text.
    """
    for box, _ in each_box(file, "lbl "):
        if box.cut_short:
            yield not_checked("box-cut-short", "the label box is cut short", box)
            continue
        payload = box.payload()
        yield utf8(payload, "the label", box)
        text = payload.rstrip(b"\0").decode(errors="replace")
        label = f"label {text[:_QUOTED_LENGTH]!r}"
        message = f"{label} ends in a NUL character (a C string's terminator was written too)"
        yield not payload.endswith(b"\0") or warn("label-ends-in-nul", message, box)
        if banned := _NOT_IN_LABELS.search(text):
            message = f"{label} has the character {banned[0]!r}, which is not allowed in a label"
            yield warn("label-character-banned", message, box)
