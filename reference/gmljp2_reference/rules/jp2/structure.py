"""The frame of a JP2 file: lengths, the signature, the file type, and the boxes that must be there."""

from collections.abc import Generator
from pathlib import PurePath

from gmljp2_reference.boxes.file import CODESTREAM_START, Jp2File, jp2_file
from gmljp2_reference.boxes.part1 import SIGNATURE, FileType
from gmljp2_reference.boxes.sniffing import SNIFFED_BYTES, why_not_boxes
from gmljp2_reference.boxes.tree import Box, has_readable_type
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.companions import raster_source
from gmljp2_reference.engine.findings import Check, Checks, fail, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.io.urls import file_name
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.rules.jp2.inspection import STANDARD, at_most_one, expect, none_of, read

ANY_FILE = RuleSet[Delivery](STANDARD, lambda delivery: delivery)
BOXES = RuleSet(STANDARD, jp2_file)

MINOR_VERSION_AT, COMPATIBILITY_AT = 4, 8

_BOXED_SUFFIXES = (".jp2", ".jpf", ".jpx")
_TOP_LEVEL_ONLY = frozenset({"jP  ", "ftyp", "jp2h", "jp2c", "uinf"})
_HEADER_ONLY = frozenset({"ihdr", "bpcc", "colr", "pclr", "cmap", "cdef", "res ", "resc", "resd"})
_OTHER_BRANDS = {"jph ": "JPH (ISO 15444-15)", "jpm ": "JPM (ISO 15444-6)", "mjp2": "Motion JPEG 2000"}


@BOXES.rule("JP2-I.4", clause="I.4")
def lengths_and_nesting(file: Jp2File) -> Checks:
    """Box lengths add up, and boxes are nested where they belong.

    Any box may use XLBox, and unknown boxes are skipped. Length 0 is for the last box of the file; inside
    a superbox, only if that has length 0 too. A header box that strays to the top level warns, because
    readers ignore it there.
    """
    yield from none_of(fail(damage.code, damage.message, damage) for damage in file.tree.damage)
    for parent in (file.root, *file.boxes):
        for box in parent.children:
            if not box.cut_short:
                yield from _placing(box, parent)


def _placing(box: Box, parent: Box) -> Checks:
    yield has_readable_type(box.type) or warn(
        "box-type-not-text",
        f"box type {box.type!r} is not text: padding, or a wrong length in the box before",
        box,
    )
    if box.lbox == 0:
        message = f"box {box.type!r} has length 0 inside box {parent.type!r}, which states its own"
        yield parent.lbox == 0 or fail("length-0-inside-box", message, box)
    if box.type in _TOP_LEVEL_ONLY:
        yield parent.type in ("", "asoc") or fail(
            "box-misplaced", f"box {box.type!r} is inside box {parent.type!r}, expected at the top level", box
        )
    if box.type in _HEADER_ONLY:
        message = f"box {box.type!r} is at the top level, where readers ignore it"
        yield bool(parent.type) or warn("box-misplaced", message, box)


@ANY_FILE.rule("JP2-I.5.1", clause="I.5.1")
def signature(delivery: Delivery) -> Checks:
    """The file starts with the one signature box.

    A bare codestream is legal under the `jp2` profile, unless its name ends in .jp2, .jpf or .jpx.
    """
    source = raster_source(delivery)
    start = source.read(0, SNIFFED_BYTES)
    expected = f"expected the signature box {SIGNATURE.hex(' ', 4)}"
    if start.startswith(CODESTREAM_START):
        is_misnamed = PurePath(file_name(source.name)).suffix.lower() in _BOXED_SUFFIXES
        code = "codestream-named-as-boxes" if is_misnamed else "bare-codestream"
        yield fail(code, f"the file is a bare codestream without boxes; {expected}", 0)
        raise NotApplicable("a bare codestream has no boxes")
    if start.startswith(SIGNATURE):
        yield from at_most_one(jp2_file(delivery).root, "jP  ")
    elif cause := why_not_boxes(start):
        found = f": it starts with {start[: len(SIGNATURE)].hex(' ', -4)}" if start else ""
        yield fail("not-jpeg-2000", f"{cause}{found}; {expected}", 0)
    elif SIGNATURE.startswith(start):
        raise NotChecked("the file ends inside the signature box")
    else:
        hint = " (the type's first letter is lower case)" if start[4:8] == b"JP  " else ""
        message = f"the file starts with {start[: len(SIGNATURE)].hex(' ', -4)}; {expected}{hint}"
        yield fail("signature-wrong", message, 0)


@BOXES.rule("JP2-I.5.2", clause="I.5.2")
def file_type(file: Jp2File) -> Checks:
    """One file type box follows the signature, and lists the file's own brand as compatible.

    The brand is `jp2 ` or `jpx `, for which `jpxb` in the list will do. Another brand only warns if the
    list has `jp2 `, since readers go by the list.
    """
    box = yield from required_box(file, "ftyp", "file type")
    if box is None:
        return
    before = [other.type for other in file.root.children if other.offset < box.offset]
    if before:
        message = f"box {before[-1]!r} stands before the file type box, expected only the signature"
        yield len(before) == 1 or fail("ftyp-not-second", message, box)
    found = yield from read(file, box, FileType.parse)
    if found is None:
        return
    yield minor_version_is_0(found, box)
    if found.brand not in ("jp2 ", "jpx "):
        report = warn if "jp2 " in found.compatibility else fail
        hint = f" (the file is {_OTHER_BRANDS[found.brand]})" if found.brand in _OTHER_BRANDS else ""
        message = f"brand is {found.brand!r}, expected 'jp2 ' or 'jpx '{hint}"
        yield report("brand-unknown", message, box.payload_offset)
    else:
        is_baseline = found.brand == "jpx " and "jpxb" in found.compatibility
        yield is_baseline or found.brand in found.compatibility or not_listed(found.brand, found, box)


def minor_version_is_0(found: FileType, box: Box) -> Check:
    at = box.payload_offset + MINOR_VERSION_AT
    return expect("minor-version-not-0", "MinV", found.minor_version, (0,), at)


def not_listed(brand: str, found: FileType, box: Box) -> Check:
    listed = ", ".join(map(repr, found.compatibility[:8])) or "nothing"
    message = f"the compatibility list has {listed}, expected {brand!r} in it"
    return fail("brand-not-listed", message, box.payload_offset + COMPATIBILITY_AT)


def required_box(file: Jp2File, box_type: str, name: str) -> Generator[Check, None, Box | None]:
    """Use as `box = yield from required_box(...)`: there must be exactly one at the top level."""
    box = file.root.first(box_type)
    if box is None:
        file.require_complete(f"the {name} box")
        yield fail("box-missing", f"the file has no {name} box {box_type!r}")
    yield from at_most_one(file.root, box_type)
    return box


@BOXES.rule("JP2-I.5.3", clause="I.5.3")
def one_header_box(file: Jp2File) -> Checks:
    """One JP2 header box stands before the first codestream.

    A JPX file that does not list `jp2 ` may have codestream and compositing layer header boxes instead.
    """
    if file.needs_no_header_box:
        raise NotApplicable("a JPX file with header boxes of its own needs no JP2 header box")
    box = yield from required_box(file, "jp2h", "JP2 header")
    codestream = file.root.first("jp2c")
    if box and codestream:
        message = f"the JP2 header box follows the codestream at {codestream.offset}, expected before"
        yield codestream.offset >= box.offset or fail("header-after-codestream", message, box)


@BOXES.rule("JP2-I.5.4", clause="I.5.4")
def codestream_box(file: Jp2File) -> Checks:
    """The file has a contiguous codestream box.

    A JPX codestream that is kept in fragments is not read.
    """
    if not file.is_for_part1_readers and file.root.first("ftbl") and not file.root.first("jp2c"):
        raise NotChecked("the codestream is in fragments (box 'ftbl'), which are not read")
    yield from has_codestream_box(file)


def has_codestream_box(file: Jp2File) -> Checks:
    found = file.root.first("jp2c") is not None
    if not found:
        file.require_complete("the codestream box")
    yield found or fail("box-missing", "the file has no codestream box 'jp2c'")
