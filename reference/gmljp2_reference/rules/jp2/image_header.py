"""The boxes that repeat what SIZ says: the image header and the bits per component."""

from gmljp2_reference.boxes.file import Jp2File, jp2_file
from gmljp2_reference.boxes.layers import Image
from gmljp2_reference.boxes.part1 import DEPTHS_VARY, ComponentDepths, Depth, ImageHeader
from gmljp2_reference.boxes.tree import Box
from gmljp2_reference.codestream.legality import MOST_BITS, MOST_COMPONENTS
from gmljp2_reference.engine.findings import Checks, fail, made_once, not_checked
from gmljp2_reference.engine.rule import RuleSet
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.rules.jp2.inspection import STANDARD, at_most_one, expect, header_boxes, read

BOXES = RuleSet(STANDARD, jp2_file)

_JPEG_2000 = 7


@BOXES.rule("JP2-I.5.3.1", clause="I.5.3.1")
@made_once
def image_header(file: Jp2File) -> Checks:
    """The image header box comes first in the JP2 header box, and agrees with the first codestream.

    Width and height are those of the image area: Xsiz - XOsiz and Ysiz - YOsiz.
    """
    if file.needs_no_header_box:
        raise NotApplicable("the file describes its codestreams in JPX's header boxes only")
    parent = file.require_header_box()
    box = parent.first("ihdr")
    if box is None:
        yield fail("box-missing", "the JP2 header box has no image header box 'ihdr'", parent)
        return
    message = f"the JP2 header box starts with {parent.children[0].type!r}, expected 'ihdr'"
    yield parent.children[0] is box or fail("ihdr-not-first", message, box)
    yield from at_most_one(parent, "ihdr")
    yield from header_fields(file, box)
    if file.part1_image is None:
        raise NotChecked("there is no codestream to compare the image header with")
    first = file.described_images()[0]
    if first.header is file.image_header:
        yield from disagreements(first)


def header_fields(file: Jp2File, box: Box) -> Checks:
    """The fields that SIZ does not settle."""
    if header := (yield from read(file, box, ImageHeader.parse)):
        yield expect("compression-not-7", "the compression type C", header.compression, (_JPEG_2000,), box)
        yield expect("unkc-illegal", "UnkC", header.unknown_colour_space, (0, 1), box)
        yield expect("ipr-flag-illegal", "the IPR flag", header.ipr, (0, 1), box)


def disagreements(image: Image) -> Checks:
    """Between the image header in force and SIZ."""
    header, size, depths = image.header, image.codestream.size, _sound_depths(image)
    if header is None:
        return
    codestream = f"codestream {image.index}"
    if size is None or depths is None or min(size.width, size.height) < 1:
        message = f"{codestream} has no sound SIZ to compare the image header with"
        yield not_checked("siz-unusable", message, header)
        return
    found, expected = (header.width, header.height), (size.width, size.height)
    offset_kept = (size.xsiz, size.ysiz)
    causes = {offset_kept: "the image offset is not subtracted", expected[::-1]: "they are swapped"}
    hint = f" ({causes[found]})" if found in causes else ""
    message = f"ihdr gives width and height {found}, but {codestream} has {expected}{hint}"
    yield found == expected or fail("ihdr-size-differs", message, header)
    message = f"ihdr gives {header.components} components, but {codestream} has {len(depths)}"
    yield header.components == len(depths) or fail("ihdr-components-differ", message, header)
    if (depth := header.depth) is not None:
        yield set(depths) == {depth} or fail(
            "ihdr-depth-differs", _wrong_depth(depth, depths, codestream), header
        )


def _wrong_depth(found: Depth, depths: tuple[Depth, ...], codestream: str) -> str:
    if len(set(depths)) > 1:
        return f"ihdr gives {found} samples, but those of {codestream} differ: expected BPC {DEPTHS_VARY}"
    hint = " (BPC holds the depth minus one)" if found.bits == depths[0].bits + 1 else ""
    return f"ihdr gives {found} samples, but {codestream} has {depths[0]}{hint}"


def _sound_depths(image: Image) -> tuple[Depth, ...] | None:
    """A SIZ that is illegal in itself is no yardstick for the boxes."""
    depths = image.depths
    legal = depths and len(depths) <= MOST_COMPONENTS and all(depth.bits <= MOST_BITS for depth in depths)
    return depths if legal else None


@BOXES.rule("JP2-I.5.3.2", clause="I.5.3.2")
def bits_per_component(file: Jp2File) -> Checks:
    """A bits per component box is there exactly when the components differ, and agrees with SIZ."""
    boxes = header_boxes(file, "bpcc")
    images = [image for image in file.described_images() if _needs_depths(image)]
    if not boxes and not images:
        raise NotApplicable("all components have one depth")
    yield from at_most_one(file.header_box, "bpcc")
    for box in boxes:
        yield from read(file, box, ComponentDepths.parse)
    if not file.codestreams:
        raise NotChecked("there is no codestream to compare the depths with")
    for image in file.described_images():
        yield from _listed_depths(image)


def _needs_depths(image: Image) -> bool:
    flagged = image.header is not None and image.header.depth is None
    return flagged or len(set(_sound_depths(image) or ())) > 1


def _listed_depths(image: Image) -> Checks:
    listed, depths = image.component_depths, _sound_depths(image)
    if listed is None:
        if _needs_depths(image):
            reason = "its components differ" if len(set(depths or ())) > 1 else f"BPC is {DEPTHS_VARY}"
            message = f"codestream {image.index} has no box 'bpcc', though {reason}"
            yield fail("bpcc-missing", message, image.header)
    elif image.box and not image.box.first("bpcc") and not _needs_depths(image):
        return  # the default is meant for another codestream
    elif depths is None:
        message = f"codestream {image.index} has no sound SIZ to compare the depths with"
        yield not_checked("siz-unusable", message, listed)
    elif len(set(depths)) == 1:
        yield fail("bpcc-needless", f"there is a box 'bpcc', though every component is {depths[0]}", listed)
    elif len(listed.depths) != len(depths):
        message = f"bpcc lists {len(listed.depths)} depths, expected {len(depths)}"
        yield fail("bpcc-count-differs", message, listed)
    else:
        for component, (found, expected) in enumerate(zip(listed.depths, depths, strict=True)):
            message = f"bpcc gives component {component} as {found}, but SIZ has {expected}"
            yield found == expected or fail("bpcc-depth-differs", message, listed)
