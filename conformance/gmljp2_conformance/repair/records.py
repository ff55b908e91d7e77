"""Gives each coverage its metadata record: the user's, else the file's, else the one beside it, else a new one."""

from copy import deepcopy
from dataclasses import dataclass

from gmljp2_conformance.repair.attempt import Attempt
from gmljp2_conformance.repair.completion import CORE_FACTS, RecordEditor
from gmljp2_conformance.repair.gml import Image, RootInstance
from gmljp2_conformance.repair.markings import Marks
from gmljp2_conformance.repair.markup import content_key, move_namespace, parsed
from gmljp2_conformance.repair.request import Refusal
from gmljp2_reference.boxes.tree import Box
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.companions import metadata_document
from gmljp2_reference.gml import namespaces
from gmljp2_reference.io.links import HREF, link_of, resolve
from gmljp2_reference.io.xml import Element, origin_of, parser_of
from gmljp2_reference.metadata.ipr import highest
from gmljp2_reference.metadata.record import Record, find_records
from gmljp2_reference.model.gmljp2 import embedded_images
from gmljp2_reference.model.packaging import packaging
from gmljp2_reference.model.records import external_records, file_metadata

_NO_SOURCE: list[Element | None] = [None]


@dataclass
class Records:
    """Those of the input. `inside` has the codestreams that each describes, and `unlabelled` the boxes that hide one.

    `given` are those of `--metadata`, and `beside` those of the other files.
    """

    inside: dict[Element, set[int]]
    unlabelled: list[Box]
    given: list[Element]
    beside: list[Element]

    def about(self, index: int) -> list[Element]:
        return self.given or [one for one, shown in self.inside.items() if index in shown] or self.beside


def find_all(attempt: Attempt) -> Records:
    file, delivery = attempt.file, attempt.delivery
    every = set(range(len(file.codestreams)))
    root_box = packaging(delivery).root_box
    described = file_metadata(delivery) if embedded_images(delivery) else None
    inside = {
        one.record.element: {image.codestream or 0 for image in one.coverages}
        for one in (described.embedded if described else ())
    }
    loose = {
        box.offset: (box, [record.element for record in find_records(root)])
        for box in file.everywhere("xml ")
        if box is not root_box and (root := file.xml(box).root) is not None
    }
    unlabelled = []
    if not inside:
        inside = {record: every for _, records in loose.values() for record in records}
        unlabelled = [box for box, records in loose.values() if records and box.offset not in file.labels]
    is_given = attempt.request.options.metadata is not None
    given = _of_the_metadata_file(delivery) if is_given else []
    if is_given and not given:
        raise Refusal("the file that --metadata names holds no MD_Metadata or MI_Metadata")
    with Delivery(file.source, delivery.profile) as unaided:
        beside = _of_the_metadata_file(unaided)
        for record in beside:
            _take_in_linked_parts(attempt, record)
    beside += [] if is_given else [record.element for record in external_records(delivery)]
    beside += [one.record.element for one in (described.external if described else ())]
    for record in (*inside, *given, *beside):
        _take_in_linked_parts(attempt, record)
    distinct = {repr(content_key(one)): one for one in beside if one not in given}
    return Records(inside, unlabelled, given, list(distinct.values()))


def _of_the_metadata_file(delivery: Delivery) -> list[Element]:
    document = metadata_document(delivery)
    if document and (document.root is None or document.defects):
        raise Refusal(f"{document.name!r} may hold a marking, but cannot be read: {document.defects[-1]}")
    return (
        [] if document is None or document.root is None else [r.element for r in find_records(document.root)]
    )


def mend_records(
    attempt: Attempt, gml: RootInstance, images: list[Image], found: Records, marks: Marks
) -> None:
    shown = [i for i in images if i.element is not None and i.index not in attempt.file.opacity_codestreams]
    if len(found.given) > 1:
        raise Refusal(f"the file that --metadata names holds {len(found.given)} records, expected one")
    records = [Record(one) for one in (found.given or [*found.inside] or found.beside)]
    stated = highest(
        marking for one in records for marking in (*one.classifications, *one.own_classifications)
    )
    # With several records, the IPR box has the highest of their markings, and each keeps its own.
    raises = marks.classification != (stated[1] if stated else "")

    def mended(record: Element, some: list[Image], displaced: list[Element]) -> RecordEditor:
        editor = RecordEditor(attempt, record, some, gml.version, is_given=bool(found.given))
        editor.mend(marks, displaced, raises=raises or bool(found.given and displaced))
        return editor

    for old, codestreams in found.inside.items():
        some = [image for image in images if image.index in codestreams]
        if not found.given:
            attempt.changes += mended(old, some, found.beside).changes
            continue
        editor = mended(_copy(found.given[0], gml), some, [old, *found.beside])
        if editor.element.tag != old.tag or _inner(editor.element) != _inner(old):
            attempt.changes.append(f"replaced the record {Record(old).title!r} by that of --metadata")
            attempt.changes += editor.changes
            old.clear(keep_tail=True)
            old.tag, old[:] = editor.element.tag, editor.element[:]
            old.attrib.update(editor.element.attrib)
    lacking = [image for image in shown if not any(image.index in some for some in found.inside.values())]
    wants_one = attempt.request.is_dgiwg or all(getattr(attempt.request.facts, key) for key in CORE_FACTS)
    sources = found.given or found.beside
    if not lacking or not (sources or wants_one):
        return
    together = [lacking] if sources and len(lacking) == len(shown) else [[image] for image in lacking]
    for some in together:
        owner = some[0].element if len(some) == 1 else None
        for source in [*sources] or _NO_SOURCE:
            record = parsed("<gmd:MD_Metadata/>") if source is None else _copy(source, gml)
            editor = mended(record, some, found.beside if found.given else [])
            if source is None:
                attempt.missing += ["classification"] * (
                    attempt.request.is_dgiwg and not marks.classification
                )
                attempt.changes.append(
                    f"added a record from the facts, marked {marks.classification or 'nothing'}"
                )
            else:
                attempt.changes += [f"embedded the record of {origin_of(source)[0]!r}", *editor.changes]
            gml.embed(record, gml.root if owner is None else owner)


def _take_in_linked_parts(attempt: Attempt, record: Element) -> None:
    """Those in the files beside the input, which do not go with the output."""
    for part in list(record.iter("*")):
        target = resolve(link, part) if not len(part) and (link := link_of(part)) else None
        if (
            isinstance(target, Element)
            and parser_of(target) is not parser_of(part)
            and origin_of(target)[1] is None
        ):
            del part.attrib[HREF]
            part.append(deepcopy(target))
            attempt.changes.append(f"copied into the record what it links to in {origin_of(target)[0]!r}")


def _inner(record: Element) -> object:
    return [content_key(part) for part in record]


def _copy(record: Element, gml: RootInstance) -> Element:
    copy = deepcopy(record)
    if gml.version != "1.0":
        move_namespace(copy, namespaces.GML_3_1, namespaces.GML_3_2)
    return copy
