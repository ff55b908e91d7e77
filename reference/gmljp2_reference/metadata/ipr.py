"""The XML in an intellectual property rights box, as DGIWG 104(2) C.1.5 uses it."""

import re
from collections.abc import Iterable
from typing import TypeAlias

from gmljp2_reference.boxes.file import jp2_file
from gmljp2_reference.delivery import Delivery, model
from gmljp2_reference.frozen import frozen
from gmljp2_reference.io.xml import Element, XmlDocument, text_of

Marking: TypeAlias = tuple[Element, str]

NAMESPACE = "http://www.jpeg.org/jpx/1.0/xml"

# Table C.7's five, from the lowest up, and the four that Table B.2 adds.
LEVELS = ("unclassified", "restricted", "confidential", "secret", "topSecret")
CAVEATS = ("sensitiveButUnclassified", "forOfficialUseOnly", "protected", "limitedDistribution")
RANKS = {keyword: rank for rank, keyword in enumerate((LEVELS[0], *CAVEATS, *LEVELS[1:]))}
_BY_LETTERS = {keyword.lower(): keyword for keyword in RANKS}


@frozen
class Ipr:
    """The fields are found at any depth, so that a misplaced one is reported once."""

    document: XmlDocument
    restrictions: tuple[Element, ...]
    authorities: tuple[Element, ...]
    releasability: tuple[Element, ...]

    @property
    def classifications(self) -> list[Marking]:
        return [(element, keyword_for(text)) for element in self.restrictions if (text := text_of(element))]

    @property
    def releasable_to(self) -> list[str]:
        codes = (code.strip() for element in self.releasability for code in text_of(element).split(";"))
        return list(filter(None, codes))


@model
def ipr_boxes(delivery: Delivery) -> tuple[Ipr, ...]:
    file = jp2_file(delivery)
    return tuple(_parse(file.xml(box, "IPR box")) for box in file.boxes if box.type == "jp2i")


def _parse(document: XmlDocument) -> Ipr:
    def fields(name: str) -> tuple[Element, ...]:
        return () if document.root is None else tuple(document.root.iter(f"{{*}}{name}"))

    return Ipr(document, fields("IPR_USE_RESTRICTION"), fields("IPR_MGMT_TYPE"), fields("IPR_PROTECTION"))


def keyword_for(text: str) -> str:
    """The keyword that a spelling such as TOP SECRET means, or else the text itself."""
    return _BY_LETTERS.get(re.sub(r"[\s_-]", "", text).lower(), text)


def highest(markings: Iterable[Marking | None]) -> Marking | None:
    """A keyword of another code list ranks above the known ones: it must not be passed over."""
    found = ((element, keyword_for(text)) for element, text in filter(None, markings))
    return max(found, key=lambda marking: RANKS.get(marking[1], len(RANKS)), default=None)
