"""Works out a file's repair without writing anything: the least change with which it passes."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from pathlib import PurePath

from gmljp2_conformance.repair.attempt import Attempt
from gmljp2_conformance.repair.bands import bands_of
from gmljp2_conformance.repair.coding import require_sound_coding
from gmljp2_conformance.repair.container import Container, require_sound_structure
from gmljp2_conformance.repair.gml import Image, mend_gml
from gmljp2_conformance.repair.markings import mend_ipr_boxes, security_fields, settle_marks
from gmljp2_conformance.repair.pieces import Assembled, Piece, Span, boxed
from gmljp2_conformance.repair.place import Place, differences, place_of
from gmljp2_conformance.repair.readings import with_its_code
from gmljp2_conformance.repair.records import Records, find_all, mend_records
from gmljp2_conformance.repair.request import BeyondRepair, MissingFacts, Refusal, Request
from gmljp2_conformance.repair.security_fields import FieldGroup, boxes_of, lost
from gmljp2_reference.boxes.file import CODESTREAM_START, jp2_file
from gmljp2_reference.boxes.geojp2 import geojp2_boxes
from gmljp2_reference.boxes.part1 import SIGNATURE
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.companions import takes_coverage_documents
from gmljp2_reference.geo.georeference import StatedCrs
from gmljp2_reference.io.kinds import SNIFFED_BYTES, Kind, kind_sniffed
from gmljp2_reference.io.source import Source
from gmljp2_reference.metadata.ipr import RANKS
from gmljp2_reference.metadata.place import place_in
from gmljp2_reference.metadata.record import Record
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.gmljp2 import embedded_images, gmljp2_file
from gmljp2_reference.model.packaging import packaging
from gmljp2_reference.model.raster import embedded_rasters, first_raster
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.profiles import rules_of
from gmljp2_reference.results import Classification, FileResult, Status, Verdict
from gmljp2_reference.validation import validate

_MOST_SHOWN = 12
_FIRST_BOXES = (b"jP  ", b"ftyp")


@dataclass(frozen=True)
class Plan:
    """The output, which reads from the input, so that must stay open. It may have any of the `suffixes`.

    `result` is the verdict on it, under the first of them and with no other file beside it.
    """

    output: Source
    suffixes: tuple[str, ...]
    changes: list[str]
    notes: list[str]
    result: FileResult
    renewable: list[str]

    @property
    def fails(self) -> bool:
        return self.result.verdict in (Verdict.FAIL, Verdict.ERROR)


def _shortfall(result: FileResult) -> tuple[int, int]:
    """How many findings fail, and how many are not checked for any cause but the lack of the XSDs."""
    apart = {rule.id for rule in rules_of(result.profile) if rule.needs_schemas}
    found = [(one.id, finding.status) for one in result.results for finding in one.findings]
    unchecked = sum(status == Status.NOT_CHECKED and rule not in apart for rule, status in found)
    return sum(status == Status.FAIL for _, status in found), unchecked


def plan_repair(source: Source, request: Request) -> Plan:
    """Raises `Refusal` unless the output has no failure."""
    if (
        kind_sniffed("", source.read(0, SNIFFED_BYTES)) != Kind.JPEG_2000
        and source.read(4, 4) not in _FIRST_BOXES
    ):
        raise Refusal("it is no JPEG 2000 file", "to make one, use gdal_translate -of JP2OpenJPEG")
    request = replace(request, facts=request.facts.for_file(PurePath(source.name).stem))
    before = validate(source, request.profile, request.options)
    if before.error:
        raise Refusal(before.error)
    require_sound_coding(before)
    if source.read(0, len(CODESTREAM_START)) == CODESTREAM_START:
        source = Assembled(source.name, [SIGNATURE, *boxed("jp2c", [Span(source, 0, source.size)])], source)
    best = _tried(source, request, ())
    has_lost_a_part = (
        _shortfall(best.result)[1] > _shortfall(before)[1]
    )  # to which the GML links, beside the input
    if (best.fails or has_lost_a_part) and best.renewable:
        best = _renewed(source, request, best)
    require_no_failure(best.result)
    _require_the_same_marking(before.classification, best.result.classification)
    return best


def _renewed(source: Source, request: Request, untouched: Plan) -> Plan:
    """Writes every part anew, and then takes back each one that did not need it."""
    renewed = set(untouched.renewable)
    best = _tried(source, request, renewed)
    if _shortfall(best.result) >= _shortfall(untouched.result):
        return untouched
    for part in untouched.renewable if len(renewed) > 1 and not best.fails else ():
        gentler = _tried(source, request, renewed - {part})
        if _shortfall(gentler.result) <= _shortfall(best.result):
            best = gentler
            renewed.remove(part)
    return best


def require_no_failure(result: FileResult) -> None:
    if result.error:
        raise Refusal(f"the output could not be judged: {result.error}")
    groups = {rule.id for rule in rules_of(result.profile) if rule.members}
    found = {
        finding.message: f"{rule.id}: {finding.message}"
        for rule in result.results
        for finding in rule.findings
        if finding.status == Status.FAIL and rule.id not in groups
    }
    if result.ids(Status.FAIL):
        raise BeyondRepair(
            "the output would still fail, in what repair cannot mend", *[*found.values()][:_MOST_SHOWN]
        )


def _require_the_same_marking(before: Classification | None, after: Classification | None) -> None:
    """The steps see to this. It is checked again on the bytes, since nothing worse could go wrong."""
    was, now = before or Classification(), after or Classification()
    lost = set(was.unranked) - set(now.unranked)
    if lost or (was.level and (now.rank or 0) < (was.rank or 0)):
        raise Refusal(f"the marking {min(lost, default=was.level)!r} has no place in the output")


def _tried(source: Source, request: Request, renewed: Collection[str]) -> Plan:
    """Each try parses the input afresh, because the steps edit what was parsed."""
    try:
        with Delivery(source, request.profile, request.options) as delivery:
            attempt = Attempt(request, jp2_file(delivery), renewed)
            require_sound_structure(attempt)
            groups = security_fields(attempt)
            marks, records = settle_marks(attempt, groups), find_all(attempt)
            images = _images(attempt, records)
            old = packaging(delivery).root_box
            root = attempt.file.xml(old).root if old else None
            gml = mend_gml(attempt, root, None if root is None else gmljp2_file(delivery).version, images)
            mend_records(attempt, gml, images, records, marks)
            if attempt.missing:
                raise MissingFacts(attempt.missing, *(attempt.notes if "epsg" in attempt.missing else ()))
            to_label = records.unlabelled if request.is_dgiwg else []
            container = Container(attempt, gml, images, mend_ipr_boxes(attempt, marks), to_label)
            pieces, part2_opacity = container.build()
            pieces += _lost_fields(attempt, groups, pieces)
    except (NotChecked, NotApplicable) as reason:
        raise Refusal(f"the file cannot be read far enough: {reason}") from reason
    suffixes = (".jpf",) if part2_opacity and request.is_dgiwg else (".jp2", ".jpf")
    name = PurePath(source.name).stem + suffixes[0]
    output = Assembled(name, pieces if attempt.changes else [Span(source, 0, source.size)])
    result = validate(output, request.profile, request.options, metadata=None)
    marked = result.classification or Classification()
    if not result.error and (marked.rank or 0) < RANKS.get(marks.classification, 0):
        raise Refusal(f"the marking {marks.classification!r} has no place in the output")
    if marked.unread and not attempt.file.tree.complete:
        attempt.notes.append(f"the file may have a further marking: {marked.unread}")
    plan = Plan(
        output,
        suffixes,
        [*dict.fromkeys(attempt.changes)],
        [*dict.fromkeys(attempt.notes)],
        result,
        attempt.renewable,
    )
    return plan if plan.fails else _checked_for_place(plan, images)


def _lost_fields(attempt: Attempt, groups: list[FieldGroup], pieces: list[Piece]) -> list[Piece]:
    """Boxes for the security fields that the pieces lack, as they stood beside the input or in a rewritten part."""
    if not groups:
        return []
    with Delivery(Assembled("output.jp2", pieces)) as draft:
        missing = lost(groups, jp2_file(draft))
    attempt.changes += [f"carried into an XML box: {group}" for group in missing]
    return [box.to_bytes() for box in boxes_of(missing)]


def _checked_for_place(plan: Plan, images: list[Image]) -> Plan:
    """Reads the place back from the bytes: from the GML, and from each GeoJP2 box."""
    with Delivery(plan.output) as delivery:
        for raster in embedded_rasters(delivery):
            place = images[(raster.embedded and raster.embedded.codestream) or 0].place
            if place is None or place.crs is None or place.stated.affine is None:
                continue
            meant = replace(place.stated, horizontal=(StatedCrs.coded(place.crs.epsg, None),))
            for written in map(with_its_code, raster.georeferences):
                if moved := differences(meant, written, "crs", "position"):
                    raise Refusal("the output would not lie where the input does", *moved)
    return plan


def _images(attempt: Attempt, records: Records) -> list[Image]:
    file, coverages = attempt.file, _coverages(attempt)
    has_document = takes_coverage_documents(attempt.request.profile)
    images: list[Image] = []
    for index in range(len(file.codestreams)):
        old = coverages.get(index)
        stated = [place_in(Record(one)).georeference for one in records.about(index)]
        place = place_of(attempt, index, old, stated) or _of_its_layer(attempt, index, images)
        is_exempt = index in file.opacity_codestreams or (old and not attempt.request.is_dgiwg)
        if place is None and not is_exempt:
            subject = f"codestream {index}" if index else "the image"
            raise Refusal(
                f"nothing places {subject}: no GML, GeoJP2 or world file gives it a grid", *attempt.notes
            )
        external = first_raster(attempt.delivery).external if has_document and index == 0 else None
        fields = next((one.coverage.fields for one in (old, external) if one and one.coverage.fields), ())
        tags = [box.tags.stated_by("GeoJP2", box.offset, None) for box in geojp2_boxes(file) if index == 0]
        heights = (
            one for source in (*stated, *tags, *([place.stated] if place else [])) for one in source.vertical
        )
        images.append(Image(index, place, bands_of(attempt, index, fields, heights), old))
    return images


def _of_its_layer(attempt: Attempt, index: int, earlier: list[Image]) -> Place | None:
    """Opacity lies where its image does."""
    layer = attempt.file.first_layer_of.get(index)
    if index not in attempt.file.opacity_codestreams or layer is None or layer.codestreams[0] >= index:
        return None
    own, first = (attempt.size_of(number) for number in (index, layer.codestreams[0]))
    return (
        earlier[layer.codestreams[0]].place
        if (own.width, own.height) == (first.width, first.height)
        else None
    )


def _coverages(attempt: Attempt) -> dict[int, CoverageImage]:
    """By codestream. The only coverage of the only codestream is its own, whatever it names."""
    found, request = embedded_images(attempt.delivery), attempt.request
    box = packaging(attempt.delivery).root_box
    if box and not found and request.trust not in ("geojp2", "sidecar"):
        raise Refusal(
            "the GML is not well formed or has no coverage, so it cannot be compared with other sources",
            "to place the image without it, add --trust geojp2 or --trust sidecar",
        )
    if len(found) == len(attempt.file.codestreams) == 1:
        size = attempt.size_of(0)
        return {0: replace(found[0], codestream=0, image_size=(size.width, size.height))}
    numbered = {image.codestream: image for image in found if image.codestream is not None}
    if len(numbered) < len(found):
        raise BeyondRepair("the GML does not say which of its coverages describes which codestream")
    return numbered
