"""The boxes that say what the file is, and how its codestreams are to be shown."""

from collections.abc import Iterator
from itertools import count

from gmljp2_conformance.repair.attempt import Attempt
from gmljp2_generators.builders import headers as builder
from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_reference.boxes import part1
from gmljp2_reference.boxes.part1 import ChannelDefinitions, Colour, ImageHeader
from gmljp2_reference.boxes.part2 import GML_FEATURE
from gmljp2_reference.boxes.tree import Box, has_readable_type
from gmljp2_reference.codestream.segments import Cod

_JP2, _JPX = "jp2 ", "jpx "
_PROFILE_CODES = ("J2P0", "J2P1")
_SEVERAL_LAYERS, _PROFILE_1, _ANY_PART_1, _OPACITY, _CHROMA_KEY, _IPR = 2, 4, 5, 9, 11, 35


def _is_as_before(new: BoxDraft, old: Box | None) -> bool:
    return old is not None and not old.cut_short and old.payload() == new.content()


def file_type_box(attempt: Attempt, *, is_version_1: bool, part2_opacity: bool) -> BoxDraft:
    request, old = attempt.request, attempt.file.file_type
    keeps_its_brand = is_version_1 and old is not None and old.brand == _JP2
    brand = _JP2 if request.is_inspire or keeps_its_brand else _JPX
    listed = [code for code in (old.compatibility if old else ()) if has_readable_type(code)]
    if any(code in listed for code in _PROFILE_CODES) and attempt.renews("profile codes"):
        listed = [code for code in listed if code not in _PROFILE_CODES]
    listed += [code for code in (_JPX, _JP2) if code not in listed]
    if part2_opacity and request.is_dgiwg:
        listed = [code for code in listed if code != _JP2]
    new = builder.file_type_box(brand, listed)
    if not _is_as_before(new, attempt.file.root.first("ftyp")):
        was = f", not {old.brand!r} and {list(old.compatibility)}" if old else ""
        attempt.changes.append(f"set the brand {brand!r} and the compatibility list {listed}{was}")
    return new


def requirements_box(attempt: Attempt, *, has_ipr_box: bool, adds_a_key: bool) -> BoxDraft:
    file, box = attempt.file, attempt.file.root.first("rreq")
    old = file.reader_requirements.standard_features if file.reader_requirements else ()
    if box and GML_FEATURE in old and not adds_a_key and not attempt.renews("reader requirements"):
        return BoxDraft("rreq", box.payload())
    is_restricted = all(attempt.size_of(index).rsiz for index in range(len(file.codestreams)))
    used = {
        _SEVERAL_LAYERS: len(file.layers) > 1,
        _PROFILE_1 if is_restricted else _ANY_PART_1: not {_PROFILE_1, _ANY_PART_1} & set(old),
        _OPACITY: any(layer.opacity_channels for layer in file.layers),
        _CHROMA_KEY: adds_a_key or any(layer.has_chroma_key for layer in file.layers),
        _IPR: has_ipr_box,
        GML_FEATURE: True,
    }
    features = sorted({*old, *(feature for feature, is_used in used.items() if is_used)})
    done = "rewrote the reader requirements box, without its masks and vendor features," if box else None
    attempt.changes.append(f"{done or 'added a reader requirements box'} for the features {features}")
    return builder.reader_requirements_box(features)


def header_box(attempt: Attempt, old: Box | None, index: int, *, has_ipr_box: bool) -> BoxDraft:
    """A `jp2h` or a `jpch` box, of codestream `index`. What the codestream does not settle stays."""
    file, size, kind = attempt.file, attempt.size_of(index), old.type if old else "jp2h"
    before = old.children if old else ()
    header = file.content(old and old.first("ihdr"), ImageHeader.parse)
    colours = list(_colour_boxes(attempt, old)) if kind == "jp2h" else []
    is_guessed = kind == "jp2h" and not colours
    if is_guessed:
        is_coloured = any(cod.colour_transform for cod in file.codestreams[index].of(Cod))
        colours = [builder.colour_box("rgb" if is_coloured or file.palette else "grey")]
    is_first = index == 0 and (kind == "jp2h" or file.header_box is None)
    boxes = builder.image_header_boxes(
        (size.width, size.height),
        size.components,
        unknown_colours=is_guessed or bool(header and header.unknown_colour_space),
        has_ipr_box=has_ipr_box and (is_first or bool(header and header.ipr)),
    )
    rest = (box for box in before if box.type not in ("ihdr", "bpcc", "colr" if colours else ""))
    boxes += [*colours, *(_kept(attempt, box) for box in rest)]
    order, old_order = [box.type for box in boxes], [box.type for box in before]
    for name in dict.fromkeys((*order, *old_order)):
        now = [box.content() for box in boxes if box.type == name]
        if now != (was := [box.payload() for box in before if box.type == name]):
            lost = len(was) - len(now)
            done = "added the" if not was else f"dropped {lost}" if lost > 0 else "mended the"
            attempt.changes.append(f"{done} {name!r} box in {kind!r}")
    if order != old_order and sorted(order) == sorted(old_order) and attempt.renews("order of the headers"):
        attempt.changes.append(f"put the boxes in {kind!r} in order")
    return BoxDraft(kind, children=boxes)


def _colour_boxes(attempt: Attempt, header: Box | None) -> Iterator[BoxDraft]:
    """Those that a Part 1 reader can use come first. DGIWG allows no others, and INSPIRE only one."""
    request, file = attempt.request, attempt.file
    boxes = (header.all("colr") if header else []) or file.everywhere("colr")[:1]
    found = [(box, colour) for box in boxes if (colour := file.content(box, Colour.parse))]
    if not (request.is_dgiwg or request.is_inspire):
        yield from (BoxDraft("colr", box.payload()) for box, _ in found)
        return
    plain = [
        (b, c)
        for b, c in found
        if c.enumerated in part1.JP2_COLOUR_SPACES or c.method == part1.RESTRICTED_ICC
    ]
    for box, colour in (plain or found)[: 1 if request.is_inspire or not plain else None]:
        method = part1.RESTRICTED_ICC if colour.method == part1.ANY_ICC else colour.method
        end = 7 if colour.enumerated in part1.JP2_COLOUR_SPACES else None
        yield BoxDraft("colr", bytes([method, 0, 0]) + box.payload()[3:end])


def _kept(attempt: Attempt, box: Box) -> BoxDraft:
    found = attempt.file.content(box, ChannelDefinitions.parse) if box.type == "cdef" else None
    if found is None or not attempt.renews("channel definitions"):
        return BoxDraft(box.type, box.payload())
    # DGIWG has no channel without a meaning: a further band is the next colour. So is one that repeats a colour.
    taken = {entry.association for entry in found.entries if entry.type == part1.COLOUR}
    free, rows = (n for n in count(1) if n not in taken), []
    seen: set[int] = set()
    for channel, kind, association in found.entries:
        if kind in (part1.COLOUR, part1.UNSPECIFIED):
            is_open = kind == part1.UNSPECIFIED or association in (part1.UNSPECIFIED, *seen)
            kind, association = part1.COLOUR, next(free) if is_open else association
            seen.add(association)
        rows.append((channel, kind, part1.WHOLE_IMAGE if association == part1.UNSPECIFIED else association))
    return builder.channel_definition_box(rows)
