"""What a file says in words: each image's metadata, and the copyright notice."""

from collections import Counter
from pathlib import Path
from typing import NamedTuple, TypeAlias

from gmljp2_conformance.certification.reference.reader import coverages_by_codestream, records_of
from gmljp2_reference.boxes.file import jp2_file
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.io.source import FileSource
from gmljp2_reference.io.xml import Element, local_name, text_of
from gmljp2_reference.metadata.ipr import ipr_boxes

# How often a record has each value at each path of local names.
Values: TypeAlias = Counter[tuple[str, str]]


class Statements(NamedTuple):
    """`records` has, for each layer, the values of each record that is in force for it."""

    records: list[list[Values]]
    notices: list[str]


def statements_of(path: Path, profile: str) -> Statements:
    with FileSource(path) as source, Delivery(source, profile) as delivery:
        coverages = coverages_by_codestream(delivery)
        placed = (coverages.get(layer.codestreams[0]) for layer in jp2_file(delivery).layers)
        records = [[_values(r.element) for r in records_of(delivery, one)] if one else [] for one in placed]
        return Statements(records, copyright_notices(delivery))


def copyright_notices(delivery: Delivery) -> list[str]:
    roots = (box.document.root for box in ipr_boxes(delivery))
    return [text_of(notice) for root in roots if root is not None for notice in root.iter("{*}COPYRIGHT")]


def _values(element: Element, path: str = "") -> Values:
    """Prefixes, identifiers, white space and the order of elements are a writer's own affair."""
    values: Values = Counter()
    for inner in element.iterchildren("{*}*"):
        values.update(_values(inner, f"{path}/{local_name(inner)}"))
    words = f"{element.get('codeListValue') or element.text or ''} {element.get('uom', '')}".split()
    if words:
        values[path[1:], " ".join(words)] += 1
    return values
