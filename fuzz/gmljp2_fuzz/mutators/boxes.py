"""Edits to the boxes of a JP2 or JPX file that keep the lengths right."""

from collections.abc import Callable, Collection
from random import Random

from gmljp2_fuzz.mutators.binary import edge_number, mutate_bytes, rearrange
from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_reference.boxes.tree import Box, parse_boxes
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.limits import LimitExceeded


def mutate_boxes(data: bytes, donor: bytes, random: Random) -> bytes:
    root, foreign = box_tree(data), list(box_tree(donor).walk())
    boxes = list(root.walk())
    if not boxes or not foreign:
        return mutate_bytes(data, random)
    box = random.choice(boxes)
    match random.randrange(12):
        case 0 | 1 | 2:
            rearrange(root.parent_of(box).children, foreign, random)
        case 3 | 4:
            _transplant(root, random.choice(foreign), box_tree(donor), random)
        case 5:
            box.type = random.choice(foreign).type
        case 6:
            box.length = "extended" if random.random() < 0.3 else edge_number(random, 4)
        case _:
            box = random.choice([box for box in boxes if not box.children])
            box.payload = mutate_bytes(box.data, random)
    return root.content()


def mutate_payload(
    data: bytes, donor: bytes, types: Collection[str], edit: Callable[[bytes, bytes], bytes], random: Random
) -> bytes:
    """Edit what one box of these types holds, given what such a box of the donor holds."""
    root = box_tree(data)
    boxes = [box for box in root.walk() if box.type in types]
    if not boxes:
        return mutate_boxes(data, donor, random)
    box = random.choice(boxes)
    box.payload = edit(box.data, random.choice(box_tree(donor).all(box.type) or boxes).data)
    return root.content()


def _transplant(root: BoxDraft, box: BoxDraft, donor: BoxDraft, random: Random) -> None:
    """Put a box where its type belongs, in place of any like it."""
    homes = {
        parent.type for parent in (donor, *donor.walk()) if any(c.type == box.type for c in parent.children)
    }
    parent = random.choice([home for home in root.walk() if home.type in homes] or [root])
    types = [child.type for child in parent.children]
    at = types.index(box.type) if box.type in types else len(types)
    parent.children[at : at + 1] = [box]


def box_tree(data: bytes) -> BoxDraft:
    try:
        return _draft(parse_boxes(BytesSource(data)).root)
    except LimitExceeded:
        return BoxDraft("")


def _draft(box: Box) -> BoxDraft:
    return BoxDraft(
        box.type, b"" if box.children else box.payload(), [_draft(child) for child in box.children]
    )
