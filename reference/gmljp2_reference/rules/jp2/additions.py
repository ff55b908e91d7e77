"""The optional boxes that say more about the image: resolution, rights, XML and vendors' data."""

from gmljp2_reference.boxes.file import Jp2File, jp2_file
from gmljp2_reference.boxes.geojp2 import geojp2_boxes
from gmljp2_reference.boxes.part1 import UUID_SIZE, ImageHeader, data_entry_url, resolution_ratios, uuid_list
from gmljp2_reference.boxes.tree import Box
from gmljp2_reference.engine.findings import Check, Checks, fail, held, not_checked, warn
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.outcomes import NotChecked, each
from gmljp2_reference.rules.jp2.inspection import STANDARD, at_most_one, each_box, expect, header_boxes, read

BOXES = RuleSet(STANDARD, jp2_file)


@BOXES.rule("JP2-I.5.3.7", clause="I.5.3.7")
def resolution(file: Jp2File) -> Checks:
    """A resolution box holds a capture resolution, a display resolution or both, with no zero term."""
    for parent in each(header_boxes(file, "res "), "the file has no resolution box"):
        is_filled = any(child.type in ("resc", "resd") for child in parent.children)
        yield is_filled or fail("box-empty", "the resolution box holds neither 'resc' nor 'resd'", parent)
        for box_type in ("resc", "resd"):
            yield from at_most_one(parent, box_type)
            for box in parent.all(box_type):
                ratios = yield from read(file, box, resolution_ratios)
                for axis, (numerator, denominator) in (ratios or {}).items():
                    message = f"the {axis} resolution is {numerator}/{denominator}, expected no zero"
                    yield 0 not in (numerator, denominator) or fail("resolution-zero", message, box)
    yield from at_most_one(file.header_box, "res ")


@BOXES.rule("JP2-I.6", clause="I.6")
def rights_box_is_flagged(file: Jp2File) -> Checks:
    """There is an intellectual property box exactly when an image header flags one."""
    found = (file.content(box, ImageHeader.parse) for box in header_boxes(file, "ihdr"))
    headers = [header for header in found if header and header.ipr in (0, 1)]
    if not headers:
        raise NotChecked("there is no image header with a valid IPR flag")
    flagged = next((header for header in headers if header.ipr), None)
    if flagged is None:
        message = "the IPR flag is 0, but the file has an intellectual property box 'jp2i'"
        yield not file.root.first("jp2i") or fail("ipr-box-not-flagged", message, headers[0])
    else:
        if not (boxes := file.everywhere("jp2i")):
            file.require_complete("the intellectual property box")
        message = "the IPR flag is 1, but the file has no intellectual property box 'jp2i'"
        yield bool(boxes) or fail("ipr-flag-without-box", message, flagged)


@BOXES.rule("JP2-I.7.1", clause="I.7.1")
def xml_is_well_formed(file: Jp2File) -> Checks:
    """Every XML box holds a well-formed document.

    A NUL after the document is not well formed either, but so common and harmless that it only warns.
    A DTD is never read, so a document that uses its entities is not checked.
    """
    for box, _ in each_box(file, "xml "):
        if box.cut_short:
            yield not_checked("box-cut-short", "the XML box is cut short", box)
            continue
        document = file.xml(box)
        if not document.defects:
            yield held()
        for defect in document.defects:
            if defect == document.dtd_defect:
                yield not_checked("dtd-not-read", defect, document)
            else:
                which = (
                    f"labelled {label!r}"
                    if (label := file.labels.get(box.offset))
                    else f"at byte {box.offset}"
                )
                yield fail("not-well-formed", f"the XML box {which} is not well formed: {defect}", document)
        message = "the XML ends in a NUL character (a C string's terminator was written too)"
        yield not document.ends_in_nul or warn("xml-ends-in-nul", message, box)


@BOXES.rule("JP2-I.7.2", clause="I.7.2")
def uuid_boxes(file: Jp2File) -> Checks:
    """A UUID box starts with 16 bytes of UUID, and a GeoJP2 box holds a readable GeoTIFF.

    What breaks GeoTIFF without stopping a reader warns: coordinates of another type than DOUBLE, keys out of
    order, a scale without a tie point or beside a matrix, and a tie point that the other tags contradict.
    """
    cut_short = set()
    for box, _ in each_box(file, "uuid"):
        if box.cut_short:
            cut_short.add(box.offset)
            yield not_checked("box-cut-short", "the UUID box is cut short", box)
        else:
            message = f"the UUID box has {box.payload_size} bytes of content, expected {UUID_SIZE} or more"
            yield box.payload_size >= UUID_SIZE or fail("box-too-short", message, box)
    for geojp2 in geojp2_boxes(file):
        if geojp2.offset not in cut_short:
            yield not geojp2.defect or fail("geotiff-damaged", f"in the GeoJP2 box, {geojp2.defect}", geojp2)
            for code, remark in geojp2.tags.remarks:
                yield warn(code, f"in the GeoJP2 box, {remark}", geojp2)


@BOXES.rule("JP2-I.7.3", clause="I.7.3")
def uuid_info(file: Jp2File) -> Checks:
    """A UUID info box holds one list of UUIDs and one URL, in UTF-8 and closed by NUL."""
    for parent, _ in each_box(file, "uinf"):
        if not file.tree.is_intact(parent):
            yield not_checked("lengths-damaged", "the lengths in the UUID info box are damaged", parent)
            continue
        for box_type in ("ulst", "url "):
            yield from at_most_one(parent, box_type)
            message = f"the UUID info box has no box {box_type!r}"
            yield bool(parent.first(box_type)) or fail("box-missing", message, parent)
        for box in parent.all("ulst"):
            yield from read(file, box, uuid_list)
        for box in parent.all("url "):
            if url := (yield from read(file, box, data_entry_url)):
                version, flags, location = url
                yield expect("url-version-not-0", "VERS", version, (0,), box)
                yield expect("url-flags-not-0", "FLAG", flags, (0,), box)
                yield location.endswith(b"\0") or fail("nul-missing", "the URL does not end in NUL", box)
                yield utf8(location, "the URL", box)


def utf8(text: bytes, what: str, box: Box) -> Check:
    try:
        text.decode()
    except UnicodeDecodeError as error:
        return fail("not-utf-8", f"{what} is not UTF-8: byte {error.start} is 0x{text[error.start]:02X}", box)
    return held()
