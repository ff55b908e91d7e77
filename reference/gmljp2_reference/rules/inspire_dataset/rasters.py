"""Judges every raster of a data set under `inspire-oi`, and merges the results rule by rule."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import PurePath

from gmljp2_reference.boxes.file import CODESTREAM_START
from gmljp2_reference.boxes.sniffing import SNIFFED_BYTES, why_not_boxes
from gmljp2_reference.delivery import Delivery, companions, model
from gmljp2_reference.engine.rule import Rule
from gmljp2_reference.engine.runner import judge
from gmljp2_reference.gml.coverage import Coverage, find_coverages, parse_coverage
from gmljp2_reference.io.source import BytesSource, Source
from gmljp2_reference.io.xml import Element, children
from gmljp2_reference.model.dataset.description import data_set_metadata
from gmljp2_reference.model.dataset.domains import domains
from gmljp2_reference.model.dataset.model import Part, data_set, data_set_document, home_of
from gmljp2_reference.model.dataset.objects import GML_ID
from gmljp2_reference.model.parts import describe_by, names_file, raster_coverage, tiff_file
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.profiles import rules_of
from gmljp2_reference.results import FileResult, Finding, Status, worst
from gmljp2_reference.rules import inspire_crs, inspire_grid
from gmljp2_reference.rules.inspire_dataset.reference_systems import BEYOND_THE_GRIDS
from gmljp2_reference.rules.inspire_dataset.standard import whole, with_objects
from gmljp2_reference.tiff.file import is_tiff

_PROFILE = "inspire-oi"
_OF_ANY_COVERAGE = {
    *(rule.id for rule in (*inspire_crs.RULES, *inspire_grid.RULES)),
    "INSPIRE-OI-REC6",
    "INSPIRE-OI-REC7",
}
_IEEE_FLOAT = 3  # TIFF's SampleFormat


@dataclass
class Rasters:
    """`findings` are by rule. The lists hold what the data set's own rules ask about its rasters."""

    statuses: dict[str, Status] = field(default_factory=dict)
    findings: dict[str, list[Finding]] = field(default_factory=lambda: defaultdict(list))
    exemptions: dict[str, str] = field(default_factory=dict)
    crashes: list[str] = field(default_factory=list)
    of_floats: list[str] = field(default_factory=list)
    in_other_formats: list[tuple[str, Element | None]] = field(default_factory=list)
    missing: list[tuple[str, Element | None]] = field(default_factory=list)

    def add(self, name: str | None, judged: FileResult) -> None:
        self.crashes += [f"{name!r}: {judged.error}"] if judged.error else []
        for result in judged.results:
            self.statuses[result.id] = worst((result.status, self.statuses.get(result.id, result.status)))
            if result.status == Status.NOT_APPLICABLE:
                self.exemptions.setdefault(result.id, result.findings[0].message if result.findings else "")
            else:
                self.findings[result.id] += (
                    _naming(name, judged.path, finding) for finding in result.findings
                )

    def outcome(self, rule_id: str) -> list[Finding]:
        if crash := next((crash for crash in self.crashes if f"rule {rule_id} " in crash), None):
            raise RuntimeError(crash)
        if self.statuses.get(rule_id, Status.NOT_APPLICABLE) == Status.NOT_APPLICABLE:
            raise NotApplicable(self.exemptions.get(rule_id) or "it applies to no raster of the data set")
        return self.findings[rule_id]


def _naming(name: str | None, path: str, finding: Finding) -> Finding:
    """An offset without a document counts in the file that was judged, so that file is named."""
    if name is None or finding.status == Status.MANUAL:
        return finding
    document = finding.document or (None if finding.offset is None else path)
    return replace(finding, message=f"{name!r}: {finding.message}", document=document)


def over_all_rasters(rule: Rule) -> Rule:
    return replace(rule, subject=judged_rasters, check=lambda rasters: rasters.outcome(rule.id))


@model
def judged_rasters(delivery: Delivery) -> Rasters:
    """One raster is open at a time."""
    rasters = Rasters()
    coverages = list(_coverages(delivery))
    if not (coverages and companions.is_xml(delivery.source)):
        given = _judge_the_path(delivery, [coverage for _, coverage in coverages], rasters)
        coverages = [(part, coverage) for part, coverage in coverages if coverage.element is not given]
    for part, coverage in coverages:
        _judge_coverage(delivery, part, coverage, rasters)
    with suppress(NotChecked):
        _judge_other_geometries(delivery, rasters)
    return rasters


def _judge_other_geometries(delivery: Delivery, rasters: Rasters) -> None:
    """In a delivery of their own, since a delivery keeps one result for each ID."""
    groups = (replace(rule, subject=whole) for rule in rules_of(_PROFILE) if rule.id == "INSPIRE-OI-A.8.2")
    with _part_of(delivery, delivery.source) as part:
        part.assume(data_set, with_objects(delivery))
        part.assume(domains, domains(delivery))
        rasters.add(None, judge(part, [*BEYOND_THE_GRIDS.rules, *groups]))


def _coverages(delivery: Delivery) -> Iterator[tuple[Part, Coverage]]:
    """Also those that are no OrthoimageCoverage, or have no domain."""
    with suppress(NotChecked):
        data = data_set(delivery)
        for part in data.parts:
            found = {coverage.element: coverage for coverage in find_coverages(part.root)}
            for instance in (one for one in part.instances if one.kind == "OrthoimageCoverage"):
                found.setdefault(instance.element, parse_coverage(instance.element))
            yield from ((part, coverage) for coverage in found.values())


def _part_of(delivery: Delivery, source: Source) -> Delivery:
    part = Delivery(source, _PROFILE, delivery.options)
    try:
        part.assume(companions.metadata_document, data_set_metadata(delivery))
    except NotChecked:
        part.assume(companions.metadata_document, None)
    return part


def _judge_the_path(delivery: Delivery, coverages: Sequence[Coverage], rasters: Rasters) -> Element | None:
    """A raster or a message that was given itself. Returns the coverage that describes it."""
    with _part_of(delivery, delivery.source) as part:
        with suppress(NotChecked):
            part.assume(companions.coverage_document, data_set_document(delivery))
        name = PurePath(delivery.source.name).name
        naming = [coverage for coverage in coverages if names_file(coverage, name)]
        if len(naming) == 1:  # it may lie inside its aggregate, or in another document
            describe_by(part, naming[0])
        _judge(part, name, rules_of(_PROFILE), None, rasters)
        with suppress(NotChecked):
            coverage = raster_coverage(part)
            return None if coverage is None else coverage.element
    return None


def _judge_coverage(delivery: Delivery, document: Part, coverage: Coverage, rasters: Rasters) -> None:
    """Without a raster file it is judged like a GML that is given as the path: as far as the GML goes."""
    home, rules = home_of(delivery), rules_of(_PROFILE)
    reference = coverage.file.name if coverage.file else ""
    at = coverage.file.element if coverage.file else None
    path = document.relative(reference.removeprefix("file://").removeprefix("file:")) if reference else None
    source = home.beside(path) or home.beside(reference) if path else None
    is_aggregate = source is None and bool(children(coverage.element, "contributingOrthoimageCoverage"))
    stand_in = home if companions.is_xml(home) else BytesSource(b"<gml/>", home.name)
    with _part_of(delivery, source or stand_in) as part:
        describe_by(part, coverage)
        part.assume(companions.message, None)
        part.assume(companions.coverage_document, document.document)
        if source is None:
            absent = NotChecked(f"the raster {reference!r} is not in or below the data set's folder")
            part.assume(companions.document_given_as_path, document.document)
            part.assume(companions.raster_source, absent)
            rasters.missing += [(str(absent), at)] if reference and not is_aggregate else []
        try:
            name = reference or coverage.element.get(GML_ID) or coverage.kind
            _judge(
                part, name, [r for r in rules if not is_aggregate or r.id in _OF_ANY_COVERAGE], at, rasters
            )
        finally:
            if source is not None:
                source.close()


def _judge(part: Delivery, name: str, rules: Sequence[Rule], at: Element | None, rasters: Rasters) -> None:
    rasters.add(name, judge(part, rules))
    with suppress(NotChecked, NotApplicable):
        source = companions.raster_source(part)
        start = source.read(0, SNIFFED_BYTES)
        if is_tiff(source):
            samples = tiff_file(part).first.samples or ()
            rasters.of_floats += [name] * any(sample.format == _IEEE_FLOAT for sample in samples)
        elif (
            why_not_boxes(start) and not start.startswith(CODESTREAM_START) and not companions.is_xml(source)
        ):
            rasters.in_other_formats.append((name, at))
