"""The parts of a record to which INSPIRE gives a meaning that no path tells, as Metadata 2.2.1 reads them."""

import re
from typing import NamedTuple

from gmljp2_reference.geo.crs import epsg_codes_in
from gmljp2_reference.io.links import HREF, content_of, link_of
from gmljp2_reference.io.xml import Element, children, local_name
from gmljp2_reference.metadata.place import identifying_text
from gmljp2_reference.metadata.record import Record, value_of

RESOURCE = "identificationInfo[1]/*"  # TG Requirement 1.2
LIMITATIONS = "LimitationsOnPublicAccess"
CONDITIONS = "ConditionsApplyingToAccessAndUse"

_TEMPORAL = re.compile(r"[ck]alend|\btime|temporal|zeit|gregor|julian|8601|\butc\b|/trs/", re.IGNORECASE)


def part_of(holder: Element | None, path: str) -> list[Element]:
    """What lies at a path below a property, through any links."""
    return [] if holder is None else Record(holder).all(path)


def wordings(holder: Element | None) -> list[str]:
    """A free text in each of its languages, and then where its anchor points."""
    if holder is None:
        return []
    links = (part.get(HREF, "") for part in holder.iter("*"))
    return [text for text in map(str.strip, (*holder.itertext(), *links)) if text]


def texts_at(holder: Element | None, path: str) -> list[str]:
    return [text for part in part_of(holder, path) for text in wordings(part)]


def quality_of_the_whole(record: Record) -> list[Element]:
    """The dataQualityInfo whose scope is all that the record describes (1.9). One without a scope may be that."""
    qualities = record.all("dataQualityInfo")
    for levels in (record.values("hierarchyLevel[1]"), ("dataset", "series"), ("",)):
        if found := [one for one in qualities if _level(one) in map(str.lower, levels)]:
            return [one for one in found if not part_of(one, "*/scope/*/extent/*")] or found
    return []


def _level(quality: Element) -> str:
    return next(map(value_of, part_of(quality, "*/scope/*/level")), "").lower()


def lineage_statements(record: Record) -> list[Element]:
    """Those of a narrower scope do not count (1.11)."""
    return [one for whole in quality_of_the_whole(record) for one in part_of(whole, "*/lineage/*/statement")]


def system_name(system: Element) -> str:
    """The links, the code and the translations by which a referenceSystemInfo names its system."""
    return " ".join(map(identifying_text, part_of(system, "*/referenceSystemIdentifier/*")))


def is_temporal(system: Element) -> bool:
    """A calendar stands at the same path as a CRS (2.3)."""
    name = system_name(system)
    return bool(_TEMPORAL.search(name)) and not epsg_codes_in(name)


class Constraints(NamedTuple):
    """The properties that give the limitations on public access, and the conditions for access and use.

    `doubtful` is prose beside the limitations, where nothing else can be the conditions.
    """

    limitations: list[Element]
    conditions: list[Element]
    doubtful: list[Element]


def constraints_of(record: Record) -> Constraints:
    """Both may be accessConstraints with otherConstraints (C.17, C.18), and then the anchor's list tells which.

    Prose in that form is the limitations if nothing else is, and else the conditions.
    """
    limitations: list[Element] = []
    conditions: list[Element] = []
    prose: list[Element] = []
    for legal in map(content_of, record.all(f"{RESOURCE}/resourceConstraints")):
        access, use = (_given(legal, f"{kind}Constraints") for kind in ("access", "use"))
        limitations += [*filter(_stands_alone, access), *_given(legal, "classification")]
        conditions += [*filter(_stands_alone, use), *_given(legal, "useLimitation")]
        for other in _given(legal, "otherConstraints"):
            if listed_value(other, LIMITATIONS) is not None:
                limitations.append(other)
            elif listed_value(other, CONDITIONS) is not None:
                conditions.append(other)
            else:
                conditions += [other] if use else []
                prose += [other] if access or not use else []
    if prose and not limitations:
        limitations.append(prose.pop(0))
    if taken := {one.getparent() for one in limitations if local_name(one) != "classification"}:
        conditions += [one for one in prose if one.getparent() not in taken]
    return Constraints(limitations, conditions or prose, [] if conditions else prose)


def _given(parent: Element | None, name: str) -> list[Element]:
    return [one for one in children(parent, name) if value_of(one) or wordings(one)]


def _stands_alone(restriction: Element) -> bool:
    """The code otherRestrictions only points at the otherConstraints."""
    return value_of(restriction).lower() != "otherrestrictions"


def listed_value(holder: Element, code_list: str) -> str | None:
    """The value of one of INSPIRE's metadata code lists to which a free text points, by its anchor or in words."""
    found = (re.search(rf"/{code_list}/+([\w-]*)", text, re.I) for text in reversed(wordings(holder)))
    return next((match[1] for match in found if match), None)


def is_by_reference(holder: Element | None) -> bool:
    """Its content is in another document, or nowhere."""
    return bool(link_of(holder)) and content_of(holder) is None
