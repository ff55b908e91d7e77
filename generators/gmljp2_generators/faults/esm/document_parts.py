"""What GML itself asks of a coverage document, and a collection of coverages in its place."""

from copy import deepcopy

from gmljp2_generators.builders.esm_delivery import EsmDraft
from gmljp2_generators.faults.esm.editing import DOCUMENT
from gmljp2_generators.faults.esm.families import WITH_DOCUMENT
from gmljp2_generators.faults.esm.rules import COVERAGE, HEADER_ROWS, VERSION_2_ROWS


def _in_a_collection(draft: EsmDraft) -> None:
    document = draft.coverage
    (collection,) = document.parse(
        '<gml:FeatureCollection gml:id="tiles"><gml:featureMember/></gml:FeatureCollection>'
    )
    collection.insert(0, deepcopy(document.first("gml:boundedBy")))
    collection[1].append(document.root)
    document.root = collection


WITH_DOCUMENT.fault(
    "esm/document/in-a-collection", "The coverage is the only member of a collection.", _in_a_collection
)
WITH_DOCUMENT.fault(
    "esm/document/collection-elsewhere",
    "The envelope of the collection around the coverage lies elsewhere.",
    _in_a_collection,
    DOCUMENT.text("/*/gml:boundedBy/*/*", "1 1"),
    warns={COVERAGE},
)
WITH_DOCUMENT.fault(
    "esm/document/constraint-links-to-nothing",
    "The constraint of a field links to an id that the document lacks.",
    DOCUMENT.replace("//swe:constraint", '<swe:constraint xlink:href="#heights"/>'),
    fails={"ESM-2", HEADER_ROWS},
    encoding="int16-m",
)
WITH_DOCUMENT.fault(
    "esm/document/origin-links-to-nothing",
    "The origin links to an id that the document lacks.",
    DOCUMENT.replace("//gml:origin", '<gml:origin xlink:href="#first-post"/>'),
    fails={"ESM-2", VERSION_2_ROWS},
)
