"""GML surfaces as shapely geometries, east first."""

from collections.abc import Hashable, Iterator, Sequence
from functools import cache
from math import isfinite

import numpy as np
import shapely
from lxml import etree
from shapely.geometry.base import BaseGeometry

from gmljp2_reference.frozen import frozen
from gmljp2_reference.geo.crs import Crs, Pair, crs_named, parse_srs_name
from gmljp2_reference.geo.overlay import Overlay
from gmljp2_reference.geo.transforms import transformer_for
from gmljp2_reference.gml.coverage import envelope_of
from gmljp2_reference.gml.numbers import read_numbers
from gmljp2_reference.io.links import value_in
from gmljp2_reference.io.xml import Element, child, children, local_name
from gmljp2_reference.model.dataset.model import DataSet
from gmljp2_reference.outcomes import NotChecked, needed

_SURFACES = ("Polygon", "PolygonPatch", "Rectangle", "Triangle")
_POSITIONS = ("{*}posList", "{*}pos", "{*}coordinates")
_LINES = ("LinearRing", "LineString", "LineStringSegment")
_HOLDERS = (
    *("MultiSurface", "CompositeSurface", "OrientableSurface", "Surface", "PolyhedralSurface"),
    *("TriangulatedSurface", "Ring", "Curve", "CompositeCurve"),
)
_NO_MEMBERS = ("name", "description", "descriptionReference", "identifier", "metaDataProperty")
_PIECES = 256  # into which an outline's extent is cut before it is projected
_SLIVER = {True: 1e-8, False: 1e-3}  # a millimetre, in degrees and in metres
_MOST_PARTS = 1_000_000
_STEPS_PER_ELEMENT = 8
_CHARACTERS_PER_STEP = 8


class Malformed(NotChecked):
    """The geometry is no two-dimensional Simple Feature surface."""

    def __init__(self, reason: str, element: Element) -> None:
        super().__init__(f"the geometry on line {element.sourceline} cannot be used: {reason}")
        self.reason, self.element = reason, element


@frozen
class Area:
    """A shape, and the CRS that its coordinates are in."""

    shape: BaseGeometry
    crs: Crs | None

    def within(self, crs: Crs | None) -> BaseGeometry:
        """The shape in another CRS."""
        if self.crs is None or crs is None or self.crs.epsg == crs.epsg or self.shape.is_empty:
            return self.shape
        west, south, east, north = self.shape.bounds
        step = max(max(east - west, north - south) / _PIECES, self.shape.length / _MOST_PARTS)
        transformer = needed(
            transformer_for(self.crs.epsg, crs.epsg, ((west + east) / 2, (south + north) / 2)),
            f"PROJ cannot convert EPSG:{self.crs.epsg} to EPSG:{crs.epsg}",
        )
        dense = self.shape.segmentize(step)
        points = shapely.get_coordinates(dense)
        points[:, 0], points[:, 1] = transformer.transform(points[:, 0], points[:, 1])
        moved: BaseGeometry = shapely.set_coordinates(dense, points)
        if not all(map(isfinite, moved.bounds)):
            raise NotChecked(f"a geometry in EPSG:{self.crs.epsg} has no place in EPSG:{crs.epsg}")
        return moved if moved.is_valid else moved.buffer(0)


class GeometryReader:
    """The reader of one data set's areas. Each is read once, however many objects refer to it.

    `extents` keeps the extents that coverages may share, ready for comparison.
    """

    def __init__(self, data: DataSet) -> None:
        self.overlay = Overlay(sum(len(etree.tostring(part.root)) for part in data.parts))
        self.extents: dict[Hashable, BaseGeometry] = {}
        self._shapes: dict[tuple[Element, Crs | None], BaseGeometry | NotChecked] = {}
        self._parts: dict[tuple[Element, Crs | None], dict[Element, BaseGeometry]] = {}
        self._own_srs_name = cache(_own_srs_name)
        self._envelope_srs_name = cache(_envelope_srs_name)

    def area(self, geometry: Element, default: Crs | None, *, needs_crs: bool = True) -> Area:
        """Raises `Malformed`, or `NotChecked` where a part lies outside the data set."""
        name = self._srs_name(geometry)
        crs = default if name is None else crs_named(parse_srs_name(name))
        if needs_crs and name is not None and crs is None:
            raise NotChecked(f"the geometry on line {geometry.sourceline} is in the unknown CRS {name!r}")
        if (geometry, crs) not in self._shapes:
            try:
                self._shapes[geometry, crs] = self._read(geometry, crs)
            except NotChecked as refusal:
                self._shapes[geometry, crs] = refusal
        shape = self._shapes[geometry, crs]
        if isinstance(shape, NotChecked):
            raise shape.with_traceback(None)
        return Area(shape, crs)

    def overlap_in(self, geometry: Element, crs: Crs | None) -> tuple[Element, Element] | None:
        """Two surfaces of a geometry that has been read, if they share more than a sliver of their interiors."""
        parts = self._parts.get((geometry, crs), {})
        if not parts:
            return None
        surfaces, shapes = list(parts), list(parts.values())
        in_degrees = crs.geographic if crs else max(map(abs, shapely.total_bounds(shapes))) <= 360
        self.overlay.visit(*shapes)
        cores = [shape.buffer(-_SLIVER[in_degrees], join_style="mitre") for shape in shapes]
        pair = next(self.overlay.meeting(cores, np.zeros(len(cores), bool)), None)
        return pair and (surfaces[pair[0]], surfaces[pair[1]])

    def _read(self, geometry: Element, crs: Crs | None) -> BaseGeometry:
        reader = _Reader(self, crs)
        polygons = {surface: reader.polygon(surface) for surface in reader.leaves(geometry, _SURFACES)}
        if not polygons:
            raise Malformed(f"gml:{local_name(geometry)} holds no surface", geometry)
        if len(polygons) > 1:
            self._parts[geometry, crs] = polygons
        return self.overlay.union(list(polygons.values()))

    def _srs_name(self, geometry: Element) -> str | None:
        """Its own, else that of a part, else that of the nearest envelope round it (GML 3.2, 9.10)."""
        around = map(self._envelope_srs_name, geometry.iterancestors())
        return self._own_srs_name(geometry) or next(filter(None, around), None)


def _own_srs_name(geometry: Element) -> str | None:
    return next((name for part in geometry.iter() if (name := part.get("srsName"))), None)


def _envelope_srs_name(feature: Element) -> str | None:
    envelope = envelope_of(feature)
    return envelope.srs_name if envelope else None


class _Reader:
    def __init__(self, survey: GeometryReader, crs: Crs | None) -> None:
        self._spend, self._crs = survey.overlay.spend, crs
        self._in_area: set[Element] = set()
        self._in_ring: set[Element] = set()

    def leaves(self, geometry: Element, wanted: Sequence[str]) -> Iterator[Element]:
        """The wanted parts in order, through the aggregates and references that hold them."""
        pending = [geometry]
        while pending:
            element = pending.pop()
            name = local_name(element)
            entered = self._in_area if wanted is _SURFACES or "Surface" in name else self._in_ring
            if name not in wanted and name not in _HOLDERS and name != "OrientableCurve":
                raise Malformed(f"gml:{name} is not a surface with straight sides", element)
            if element in entered:  # references may run in a circle, and a surface adds nothing to itself
                continue
            self._spend(_STEPS_PER_ELEMENT + len(element))
            if name in _HOLDERS or name in _SURFACES:
                entered.add(element)
            if name in _HOLDERS:
                pending += reversed([member for holder in element for member in self._members(holder)])
            else:
                yield element

    def _members(self, holder: Element) -> list[Element]:
        return [] if local_name(holder) in _NO_MEMBERS else list(holder) or [self._value(holder)]

    def _value(self, holder: Element) -> Element:
        where = f"the gml:{local_name(holder)} on line {holder.sourceline}"
        return needed(value_in(holder), f"{where} leads to nothing at hand")

    def polygon(self, surface: Element) -> BaseGeometry:
        exterior = child(surface, "exterior")
        if exterior is None:
            raise Malformed(f"gml:{local_name(surface)} has no exterior ring", surface)
        outer, *holes = (self._ring(self._value(h)) for h in (exterior, *children(surface, "interior")))
        polygon = shapely.Polygon(outer, holes)
        if not polygon.is_valid:
            raise Malformed(f"the polygon is not simple: {shapely.is_valid_reason(polygon)}", surface)
        return polygon

    def _ring(self, ring: Element) -> list[Pair]:
        self._in_ring.clear()  # two rings may share a curve
        points = [point for line in self.leaves(ring, _LINES) for point in self._points(line)]
        if len(points) < 4:
            raise Malformed(f"the ring has {len(points)} positions, expected at least 4", ring)
        if points[0] != points[-1]:
            raise Malformed("the ring is not closed: its last position differs from its first", ring)
        return points

    def _points(self, line: Element) -> list[Pair]:
        """The base of an OrientableCurve may hold further ones."""
        points: list[Pair] = []
        pending = [(line, False)]
        while pending:
            curve, backwards = pending.pop()
            if local_name(curve) in _LINES:
                pairs = [pair for numbers in self._lists(curve) for pair in self._pairs(numbers)]
                points += reversed(pairs) if backwards else pairs
            elif curve not in self._in_ring:
                self._in_ring.add(curve)
                backwards ^= curve.get("orientation") == "-"
                base = self._value(next(iter(children(curve, "baseCurve")), curve))
                parts = [(part, backwards) for part in self.leaves(base, _LINES)]
                pending += parts if backwards else reversed(parts)
        return points

    def _lists(self, curve: Element) -> Iterator[Element]:
        for part in curve.iter(*_POSITIONS, "{*}pointProperty", "{*}pointRep"):
            if not local_name(part).startswith("point"):
                yield part
            elif not len(part):  # a point that is given by a link
                yield from self._value(part).iter(*_POSITIONS)

    def _pairs(self, element: Element) -> list[Pair]:
        self._spend(len(element.text or "") // _CHARACTERS_PER_STEP)
        numbers = read_numbers(element)
        if numbers is None or numbers.defect:
            raise Malformed(str(numbers and numbers.shortfall()), element)
        holders = (element, *element.iterancestors())
        dimension = next((text.strip() for holder in holders if (text := holder.get("srsDimension"))), "2")
        count = len(numbers.values)
        if dimension != "2":
            raise Malformed(f"srsDimension is {dimension!r}, expected 2", element)
        if count % 2 or (local_name(element) == "pos" and count != 2):
            raise Malformed(f"{numbers.name} has {count} numbers, expected pairs of coordinates", element)
        pairs = zip(numbers.values[::2], numbers.values[1::2], strict=True)
        return [self._crs.east_first(pair) if self._crs else pair for pair in pairs]
