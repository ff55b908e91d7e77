"""Whether the parts of a delivery say the same of a raster's place."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from gmljp2_reference.engine.findings import Checks, Grades, fail, held, not_checked, note, regraded, warn
from gmljp2_reference.geo.compare import ASPECTS, Aspect, compare
from gmljp2_reference.geo.crs import parse_srs_name, same_horizontal_crs
from gmljp2_reference.geo.extent import Extent, relation
from gmljp2_reference.geo.georeference import Georeference, StatedCrs
from gmljp2_reference.geo.register import may_be_newer
from gmljp2_reference.io.xml import Element, local_name
from gmljp2_reference.metadata.place import RecordPlace
from gmljp2_reference.model.coverage_image import CoverageImage
from gmljp2_reference.model.raster import Raster
from gmljp2_reference.model.records import Described
from gmljp2_reference.results import Status

# A narrower extent may leave out voids, and an envelope may be wider than the footprint that it stands for.
_DOUBTFUL: Grades = dict.fromkeys(
    ("extent-narrower", "extent-overlaps", "extent-partial", "corner-rounded", "scale-y-negative"),
    Status.WARN,
)
# Outside ESM, a record's first corner may be any, since ISO 19115 is not at hand, and its resolution may be nominal.
BY_ISO_19115: Grades = {"corner-rounded": None, "corner-not-origin": None, "resolution-differs": Status.WARN}


def agree(own: Georeference, other: Georeference, aspects: Sequence[Aspect] = ASPECTS) -> Checks:
    """What differs fails, and what cannot be compared is not checked."""
    checks = (
        held() if answer == "agree" else (fail if answer == "differ" else not_checked)(code, message, at)
        for answer, code, message, at in compare(own, other, aspects)
    )
    return regraded(checks, _DOUBTFUL)


def sources_agree(raster: Raster, *sources: str) -> Checks:
    """The georeferences from these sources, against the coverage that describes the raster."""
    for other in raster.georeferences[1:] if raster.described else ():
        if other.source in sources:
            yield from agree(raster.georeferences[0], other)


def record_agrees(
    described: Described, aspects: Sequence[Aspect] = ASPECTS, only: Georeference | None = None
) -> Checks:
    """A record against the coverages that it describes, or `only` one."""
    covered = [only] if only else [image.georeference for image in described.coverages]
    return place_agrees(described.stated, covered, aspects)


def place_agrees(stated: RecordPlace, covered: Sequence[Georeference], aspects: Sequence[Aspect]) -> Checks:
    """Several coverages have no one grid to compare."""
    for own in covered:
        of_one = ("crs", "vertical", "dimensions", "corner") if len(covered) == 1 else ("crs", "vertical")
        yield from agree(own, stated.georeference, [aspect for aspect in aspects if aspect in of_one])
    if "extent" not in aspects or not covered:
        return
    for broken in stated.broken_extents:
        yield fail("extent-unreadable", f"the metadata's extent cannot be read: {broken.why}", broken.at)
    for shape in stated.unplaced:
        message = f"the metadata's {local_name(shape)} is not compared: it gives no area in a known CRS"
        yield (note if stated.georeference.extents or stated.grids else not_checked)(
            "extent-unplaced", message, shape
        )
    extents = tuple(e for own in covered for e in own.extents) if all(own.extents for own in covered) else ()
    together = replace(covered[0], extents=extents, exact=all(own.exact for own in covered))
    yield from agree(together, stated.georeference, ["extent"])
    if extents and stated.boxes and stated.polygons:
        yield from _box_and_polygon_agree(stated.boxes, stated.polygons, extents)
    for copy in stated.grids:
        readings = (list(agree(own, copy, ["position", "dimensions"])) for own in covered)
        yield from min(readings, key=lambda checks: sum(check is not True for check in checks))


def _box_and_polygon_agree(
    boxes: list[Extent], polygons: list[Extent], footprints: Sequence[Extent]
) -> Checks:
    """Areas add up, so one that holds the whole image would hide that the other misses it."""
    of_boxes, of_polygons = (relation(kind, (), footprints) for kind in (boxes, polygons))
    if "covers" in (of_boxes, of_polygons):
        for name, kind, how in (("box", boxes, of_boxes), ("polygon", polygons, of_polygons)):
            message = f"the metadata's bounding {name} spans {kind[0]}, but the coverage {footprints[0]}"
            yield how in ("covers", "within") or warn("extent-parts-differ", message, kind[0].element)


def heights_agree(image: CoverageImage) -> Checks:
    """The vertical part of a compound srsName, against the range type."""
    parts = tuple(filter(None, (stated.vertical_part for stated in image.systems)))
    if parts:
        of_fields = Georeference("the range type", image.element, vertical=image.field_heights)
        yield from agree(of_fields, Georeference("the srsName", image.element, vertical=parts), ["vertical"])


def names_agree(names: Iterable[StatedCrs], *, in_any_order: bool = False) -> Checks:
    """The srsNames of one coverage or file name one CRS. Its variant with a height agrees, but not two heights."""
    found = list(names)
    for name in found[1:]:
        is_open = may_be_newer((first := found[0]).epsg) or may_be_newer(name.epsg)
        yield _is_same(first, name, in_any_order) or (not_checked if is_open else fail)(
            "srs-names-differ",
            f"the srsName of {_holder(name, first)} is {name.text!r}, "
            f"but that of {_holder(first, name)} is {first.text!r}",
            name.at,
        )


def _is_same(one: StatedCrs, other: StatedCrs, in_any_order: bool) -> bool:
    if len({part.epsg for part in (one.vertical_part, other.vertical_part) if part}) > 1:
        return False
    if (crs := one.crs) and (theirs := other.crs):
        return same_horizontal_crs(crs.epsg, theirs.epsg) if in_any_order else crs.reads_like(theirs)
    first, second = parse_srs_name(one.text), parse_srs_name(other.text)
    has_same_code = (first.code or one.text.strip()) == (second.code or other.text.strip())
    return first.authority == second.authority and has_same_code


def _holder(name: StatedCrs, other: StatedCrs) -> str:
    """The element with this srsName, and its coverage unless the other is in it too."""
    if not isinstance(name.at, Element):
        return "the file"
    coverage = _coverage_around(name)
    if coverage is None or coverage is _coverage_around(other):
        return local_name(name.at)
    key = next((text for attribute, text in coverage.items() if attribute.endswith("}id")), None)
    return f"{local_name(name.at)} in the coverage {repr(key) if key else f'at line {coverage.sourceline}'}"


def _coverage_around(name: StatedCrs) -> Element | None:
    around = name.at.iterancestors() if isinstance(name.at, Element) else ()
    return next((element for element in around if local_name(element).endswith("Coverage")), None)
