"""Judges every raster of a data set under the profile for one raster, and merges the results rule by rule."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import PurePath
from posixpath import dirname, join, normpath

from gmljp2_reference.boxes.file import CODESTREAM_START
from gmljp2_reference.boxes.sniffing import SNIFFED_BYTES, why_not_boxes
from gmljp2_reference.delivery import Delivery, Membership, model
from gmljp2_reference.delivery.companions import raster_source
from gmljp2_reference.engine.findings import Checks, held, not_checked
from gmljp2_reference.engine.rule import Rule
from gmljp2_reference.engine.runner import judge
from gmljp2_reference.geo.georeference import StatedCrs
from gmljp2_reference.gml.coverage import Coverage, find_coverages, is_aggregate, parse_coverage
from gmljp2_reference.io.namesakes import forms
from gmljp2_reference.io.source import Source
from gmljp2_reference.io.xml import Element, XmlDocument, is_xml
from gmljp2_reference.model.dataset.blame import blame
from gmljp2_reference.model.dataset.catalogue import ELEVATION, ORTHOIMAGERY
from gmljp2_reference.model.dataset.contents import folder_contents
from gmljp2_reference.model.dataset.description import data_set_metadata
from gmljp2_reference.model.dataset.heights import Naming, of_raster
from gmljp2_reference.model.dataset.model import Part, data_set, data_set_document, home_of, theme_of
from gmljp2_reference.model.dataset.objects import GML_ID
from gmljp2_reference.model.location import location
from gmljp2_reference.model.parts import names_file, raster_coverage, tiff_file
from gmljp2_reference.model.raster import first_raster
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.results import FileResult, Finding, Status, worst
from gmljp2_reference.rules import inspire, inspire_crs, inspire_el, inspire_grid
from gmljp2_reference.rules.inspire_dataset import together
from gmljp2_reference.rules.inspire_dataset.reference_systems import BEYOND_ELEVATION_GRIDS, BEYOND_THE_GRIDS
from gmljp2_reference.rules.inspire_dataset.standard import with_objects
from gmljp2_reference.rules.inspire_grid import elevation
from gmljp2_reference.rules.shared.height_units import units_in_keys
from gmljp2_reference.tiff.file import is_tiff
from gmljp2_reference.tiff.tags import FLOATING_POINT

OF_A_RASTER = {
    ORTHOIMAGERY: inspire.ORTHOIMAGE,
    ELEVATION: (*inspire.CITED, *inspire_el.RULES, *inspire_grid.RULES, *elevation.RULES),
}
_BEYOND_THE_GRIDS = {
    ORTHOIMAGERY: (*BEYOND_THE_GRIDS.rules, *(rule for rule in inspire_crs.RULES if rule.members)),
    ELEVATION: BEYOND_ELEVATION_GRIDS.rules,
}
_HDF5 = b"\x89HDF\r\n\x1a\n"
_OF_ANY_COVERAGE = {
    *(rule.id for rule in (*inspire_crs.RULES, *inspire_grid.RULES, *elevation.RULES)),
    *(f"INSPIRE-EL-A.2.{test}" for test in (1, 2, 4)),
    "INSPIRE-OI-REC6",
    "INSPIRE-OI-REC7",
}


@dataclass
class Rasters:
    """The results of all the rasters, by rule. The lists hold what the data set's own rules ask about them.

    `tagged` has the raster's name and each CRS that its tags give, by the element of its coverage. `heights` are
    the vertical CRSs that the rasters are in, and `height_units` has the first raster whose keys give each unit. Only
    a folder has `tiles`, and `bare` rasters that no coverage names.
    """

    on_member: Callable[[Delivery, str, FileResult], None] = lambda *_: None
    statuses: dict[str, Status] = field(default_factory=dict)
    checks: Counter[str] = field(default_factory=Counter)
    findings: dict[str, list[Finding]] = field(default_factory=lambda: defaultdict(list))
    exemptions: dict[str, str] = field(default_factory=dict)
    of_floats: list[str] = field(default_factory=list)
    of_integers: list[str] = field(default_factory=list)
    tagged: dict[Element | None, list[tuple[str, StatedCrs]]] = field(default_factory=dict)
    heights: dict[Hashable, Naming] = field(default_factory=dict)
    height_units: dict[str, str] = field(default_factory=dict)
    in_other_formats: list[tuple[str, str | None, Element | None]] = field(default_factory=list)
    missing: list[tuple[str, Element | None]] = field(default_factory=list)
    bare: list[str] = field(default_factory=list)
    tiles: list[together.Tile] | None = None

    def add(self, name: str | None, judged: FileResult) -> None:
        for result in judged.results:
            self.statuses[result.id] = worst((result.status, self.statuses.get(result.id, result.status)))
            self.checks[result.id] += result.checks - sum(finding.is_a_check for finding in result.findings)
            if result.status == Status.NOT_APPLICABLE:
                self.exemptions.setdefault(result.id, result.findings[0].message)
            else:
                self.findings[result.id] += (
                    _naming(name, judged.path, finding) for finding in result.findings
                )

    def outcome(self, rule_id: str) -> Checks:
        for finding in self.findings[rule_id]:
            if finding.code == "rule-crashed":
                raise RuntimeError(finding.message)
        if self.statuses.get(rule_id, Status.NOT_APPLICABLE) == Status.NOT_APPLICABLE:
            raise NotApplicable(self.exemptions.get(rule_id, "it applies to no raster of the data set"))
        yield from self.findings[rule_id]
        yield from (held() for _ in range(self.checks[rule_id]))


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
    rasters, metadata = Rasters(delivery.on_member), None
    with suppress(NotChecked):
        metadata = data_set_metadata(delivery)
    coverages = list(_coverages(delivery))
    contents = folder_contents(delivery)
    if contents:
        rasters.tiles = []
    elif not (coverages and is_xml(delivery.source)):
        given = _judge_the_path(delivery, [coverage for _, coverage in coverages], metadata, rasters)
        coverages = [(part, coverage) for part, coverage in coverages if coverage.element is not given]
    described = {_judge_coverage(delivery, part, coverage, metadata, rasters) for part, coverage in coverages}
    if contents:
        rasters.bare = [path for path in contents.images if described.isdisjoint(forms(path))]
        _judge_the_tiles(delivery, metadata, rasters)
    with suppress(NotChecked):
        with_objects(delivery)
        # These share their IDs with rules for a raster, and a delivery keeps one result for each ID.
        rules = _BEYOND_THE_GRIDS[theme_of(delivery)]
        with Delivery(delivery.source) as apart:
            rasters.add(None, judge(apart, [replace(rule, subject=lambda _: delivery) for rule in rules]))
    return rasters


def rasters_have_coverages(delivery: Delivery) -> Checks:
    for path in judged_rasters(delivery).bare if folder_contents(delivery) else ():
        message = f"no coverage GML in the folder names {path!r}, so it is judged only as a raster"
        yield not_checked("coverage-not-at-hand", message)


def _judge_the_tiles(delivery: Delivery, metadata: XmlDocument | None, rasters: Rasters) -> None:
    """The bare rasters of a folder, and then all its tiles against each other."""
    theme, member = theme_of(delivery), Membership(None, None, metadata)
    for path in rasters.bare:
        if source := delivery.source.beside(path):
            with source, Delivery(source, theme.raster_profile, delivery.options, member) as part:
                _judge(part, path, OF_A_RASTER[theme], None, rasters)
    checks = together.BETWEEN_TILES[theme]

    def between(rule_id: str, tiles: Sequence[together.Tile]) -> Checks:
        for tile, check in checks[rule_id](tiles):
            yield from blame(delivery).on(tile.name, rule_id, [check])

    rules = [
        replace(rule, subject=lambda _: rasters.tiles, check=partial(between, rule.id), members=())
        for rule in OF_A_RASTER[theme]
        if rule.id in checks
    ]
    with Delivery(delivery.source) as apart:
        rasters.add(None, judge(apart, rules))


def _coverages(delivery: Delivery) -> Iterator[tuple[Part, Coverage]]:
    """Also those that are not of the theme's type, or have no domain."""
    with suppress(NotChecked):
        for part in data_set(delivery).parts:
            found = {coverage.element: coverage for coverage in find_coverages(part.root)}
            for instance in (one for one in part.instances if one.kind == part.theme.coverage):
                found.setdefault(instance.element, parse_coverage(instance.element))
            yield from ((part, coverage) for coverage in found.values())


def _judge_the_path(
    delivery: Delivery, coverages: Sequence[Coverage], metadata: XmlDocument | None, rasters: Rasters
) -> Element | None:
    """A raster or a message that was given itself. Returns the coverage that describes it."""
    name, document = PurePath(delivery.source.name).name, None
    with suppress(NotChecked):
        document = data_set_document(delivery)
    naming = [coverage.element for coverage in coverages if names_file(coverage, name)]
    member = Membership(document, naming[0] if len(naming) == 1 else None, metadata)
    theme = theme_of(delivery)
    with Delivery(delivery.source, theme.raster_profile, delivery.options, member) as part:
        _judge(part, name, OF_A_RASTER[theme], None, rasters)
        with suppress(NotChecked):
            coverage = raster_coverage(part)
            return None if coverage is None else coverage.element
    return None


def _judge_coverage(
    delivery: Delivery, document: Part, coverage: Coverage, metadata: XmlDocument | None, rasters: Rasters
) -> str | None:
    """Without a raster file it is judged as far as the GML goes. Returns the path of the raster."""
    home, reference = home_of(delivery), coverage.file.name if coverage.file else ""
    at = coverage.file.element if coverage.file else None
    path = document.relative(reference.removeprefix("file://").removeprefix("file:")) if reference else None
    contents = folder_contents(delivery)
    if contents and document.path in contents.images:  # a message holds its raster
        path = document.path
    source = home.beside(path) if path else None
    if path and source is None:  # the name may hold a literal per cent sign
        path = normpath(join(dirname(document.path), reference))
        source = home.beside(path) or (None if contents else home.beside(reference))
    has_members = source is None and is_aggregate(coverage.element)
    absent = None if source else f"the raster {reference!r} is not in or below the data set's folder"
    if is_described_only := coverage.kind == "CoverageDescription":
        absent = "a wcs:CoverageDescription has no range: give the coverage itself"
    rasters.missing += (
        [(absent, at)] if absent and (reference or is_described_only) and not has_members else []
    )
    member = Membership(document.document, coverage.element, metadata, absent)
    rules = [rule for rule in OF_A_RASTER[document.theme] if not has_members or rule.id in _OF_ANY_COVERAGE]
    profile = document.theme.raster_profile
    with source or nullcontext(home) as opened, Delivery(opened, profile, delivery.options, member) as part:
        name = ((path or document.path) if contents else reference) or coverage.element.get(GML_ID)
        _judge(part, name or coverage.kind, rules, at, rasters)
    return path


def _judge(part: Delivery, name: str, rules: Sequence[Rule], at: Element | None, rasters: Rasters) -> None:
    judged = judge(part, rules)
    rasters.add(name, judged)
    rasters.on_member(part, name, judged)
    if rasters.tiles is not None:
        with suppress(NotChecked, NotApplicable):
            rasters.tiles.append(together.tile_at(name, location(part)))
    if theme_of(part) is ELEVATION:
        with suppress(NotChecked, NotApplicable):
            for naming in of_raster(first_raster(part)):
                rasters.heights.setdefault(naming.key, naming)
            for keyed in units_in_keys(first_raster(part)):
                rasters.height_units.setdefault(keyed.unit.symbol, name)
    with suppress(NotChecked, NotApplicable):
        source = raster_source(part)
        found = _format_of(source)
        if found not in theme_of(part).range_formats and not is_xml(source):
            rasters.in_other_formats.append((name, found, at))
        if found == "TIFF":
            are_floats = {sample.format == FLOATING_POINT for sample in tiff_file(part).first.samples or ()}
            rasters.of_floats += [name] * (True in are_floats)
            rasters.of_integers += [name] * (False in are_floats)
        if found == "TIFF" and theme_of(part) is ELEVATION:
            raster = first_raster(part)
            named = [(name, crs) for tags in raster.tags for crs in (*tags.horizontal, *tags.vertical)]
            rasters.tagged.setdefault(part.member.coverage if part.member else None, []).extend(named)


def _format_of(source: Source) -> str | None:
    start = source.read(0, SNIFFED_BYTES)
    if is_tiff(source):
        return "TIFF"
    if start.startswith(_HDF5):
        return "HDF5"
    return "JPEG 2000" if start.startswith(CODESTREAM_START) or not why_not_boxes(start) else None
