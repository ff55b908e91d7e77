"""What a metadata record says of a raster's place, as a `Georeference`."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from gmljp2_reference.geo.crs import Crs, Pair, epsg_codes_in
from gmljp2_reference.geo.extent import Extent
from gmljp2_reference.geo.georeference import Corner, Dimension, Georeference, StatedCrs, Unreadable
from gmljp2_reference.geo.units import unit_named
from gmljp2_reference.gml.dictionary import stated_crs
from gmljp2_reference.gml.grid import parse_grid, position_of
from gmljp2_reference.gml.numbers import parse_numbers, read_numbers
from gmljp2_reference.io.links import HREF, content_of, link_to_elsewhere
from gmljp2_reference.io.xml import Element, child, children, local_name, text_of
from gmljp2_reference.metadata.record import Record, value_of

_SIDES = ("westBoundLongitude", "eastBoundLongitude", "southBoundLatitude", "northBoundLatitude")
_AXES = {"column": 0, "sample": 0, "row": 1, "line": 1}
_SURFACES = ("{*}Polygon", "{*}PolygonPatch", "{*}Rectangle", "{*}Triangle")
COARSEST_ROUNDING = 0.01  # degrees; a whole number is not taken to be rounded to a whole degree
_FINEST_ROUNDING = 1e-7
_PIECES = 64  # into which a short projected ring is cut, since its sides are curves in degrees

Area: TypeAlias = Extent | Unreadable | Element  # the last is a shape that cannot be put on the globe


class RecordPlace(NamedTuple):
    """A record's georeference, and the parts of the record that do not fit into one.

    `grids` are copies of a coverage's grid, given as extents (DGIWG 104(2) Table D.2). `in_words` are the reference
    systems that have no code. `boxes` and `polygons` are the areas that the extents include, by their form.
    `unplaced` are the shapes that cannot be put on the globe.
    """

    georeference: Georeference
    grids: list[Georeference]
    broken_extents: list[Unreadable]
    in_words: list[Element]
    boxes: list[Extent]
    polygons: list[Extent]
    unplaced: list[Element]


def place_in(record: Record) -> RecordPlace:
    horizontal, vertical, in_words = _reference_systems(record)
    areas: dict[bool, list[Extent]] = {True: [], False: []}
    unplaced: dict[bool, list[Element]] = {True: [], False: []}
    grids, broken = [], []
    boxes: list[Extent] = []
    polygons: list[Extent] = []
    for holder in record.all("identificationInfo/*/extent/*/geographicElement"):
        if (element := content_of(holder)) is None:
            continue
        is_box = child(element, _SIDES[0]) is not None
        found: list[Area] = [bounding_box(element)] if is_box else []
        for polygon in children(element, "polygon"):
            if (shape := content_of(polygon)) is None:
                found += [polygon] if link_to_elsewhere(polygon) else []
            elif child(shape, "limits") is None:
                found += polygons_in(shape)
            elif not is_excluded(element):
                grids.append(_grid_copy(shape))
        broken += [one for one in found if isinstance(one, Unreadable)]
        unplaced[is_excluded(element)] += [one for one in found if isinstance(one, Element)]
        extents = [one for one in found if isinstance(one, Extent)]
        areas[is_excluded(element)] += extents
        if not is_excluded(element):
            (boxes if is_box else polygons).extend(extents)
    georeference = Georeference(
        "the metadata",
        record.element,
        horizontal=horizontal,
        vertical=vertical,
        dimensions=tuple(_dimensions(record)),
        corner=next(map(_corner, record.all("spatialRepresentationInfo/*/cornerPoints/Point")), None),
        extents=tuple(areas[False]),
        excluded=tuple(areas[True]),
        partial=bool(unplaced[False]),
        lists_alternatives=True,
    )
    return RecordPlace(
        georeference, grids, broken, in_words, boxes, polygons, [*unplaced[False], *unplaced[True]]
    )


def _reference_systems(record: Record) -> tuple[tuple[StatedCrs, ...], tuple[StatedCrs, ...], list[Element]]:
    """A compound CRS counts as its parts. A geographic one with a height is horizontal too, if no other is."""
    stated, in_words = [], []
    identifiers = record.all("referenceSystemInfo/*/referenceSystemIdentifier/*")
    for element in (*identifiers, *record.all("identificationInfo/*/extent/*/verticalElement/*/verticalCRS")):
        text = identifying_text(element)
        codes = epsg_codes_in(text)
        stated += [StatedCrs.coded(code, element) for code in codes]
        in_words += [element] if text and not codes else []
    horizontal = [one for one in stated if not one.gives_heights] or [
        one for one in stated if one.crs and one.crs.geographic
    ]
    vertical = (one if one.gives_heights else one.vertical_part for one in stated)
    return tuple(horizontal), tuple(filter(None, vertical)), in_words


def identifying_text(identifier: Element) -> str:
    """Its links, and its code in each language. A bare number is EPSG's if the code space or the authority says so."""
    code = child(identifier, "code")
    links = (part.get(HREF, "") for part in (identifier if code is None else code).iter())
    owner = " ".join(text_of(child(identifier, name)) for name in ("codeSpace", "authority"))
    texts = () if code is None else filter(None, map(str.strip, code.itertext()))
    return " ".join([*links, *("EPSG:" * ("epsg" in owner.lower()) + text for text in texts)]).strip()


def _dimensions(record: Record) -> Iterator[Dimension]:
    for element in record.all("spatialRepresentationInfo/*/axisDimensionProperties/*"):
        if (axis := _AXES.get(value_of(child(element, "dimensionName")))) is not None:
            measure = child(element, "resolution", "*")
            unit = None if measure is None else unit_named(measure.get("uom", ""))
            yield Dimension(axis, value_of(child(element, "dimensionSize")), element, text_of(measure), unit)


def _corner(point: Element) -> Corner | Unreadable:
    numbers = position_of(point)
    if numbers is None or numbers.pair is None:
        return Unreadable(f": {numbers.shortfall()}" if numbers else "", point)
    name = point.get("srsName") or numbers.element.get("srsName")
    return Corner(numbers.pair, stated_crs(name, point) if name else None, point)


def _grid_copy(element: Element) -> Georeference:
    grid = parse_grid(element)
    counts = tuple(Dimension(axis, str(count), element) for axis, count in enumerate(grid.counts or ()))
    return Georeference(
        "the grid in the metadata's extent",
        element,
        grid=grid.affine() or grid.why_not_affine(),
        dimensions=counts,
    )


def is_excluded(geographic_element: Element) -> bool:
    return text_of(child(geographic_element, "extentTypeCode")) in ("false", "0")


def bounding_box(element: Element) -> Extent | Unreadable:
    texts = [text_of(child(element, side)) for side in _SIDES]
    values = []
    for side, text in zip(_SIDES, texts, strict=True):
        numbers = parse_numbers(element, text)
        if len(numbers.values) != 1:
            return Unreadable(f"{side} {numbers.defect or f'is {text!r}, expected one number'}", element)
        values.append(numbers.values[0])
    west, east, south, north = values
    if south > north:
        return Unreadable(f"the south bound {texts[2]} is north of the north bound {texts[3]}", element)
    if max(abs(south), abs(north)) > 90 + COARSEST_ROUNDING or max(abs(west), abs(east)) > 360:
        return Unreadable(f"the bounds {' '.join(texts)} are not degrees of longitude and latitude", element)
    decimals = min(len(text.partition(".")[2]) for text in texts)
    slack = max(min(10.0**-decimals, COARSEST_ROUNDING), _FINEST_ROUNDING)
    return Extent(west, east + 360 * (east < west), south, north, slack, element=element)


def polygons_in(shape: Element, *, swapped: bool = False) -> Iterator[Area]:
    """Each part, with its holes. A shape without surfaces gives the box around it."""
    named = next((stated_crs(name, part).crs for part in shape.iter() if (name := part.get("srsName"))), None)
    dimension = next(filter(None, (part.get("srsDimension", "").strip() for part in shape.iter())), "")
    step = 3 if dimension == "3" or (not dimension and named and named.axes == 3) else 2
    surfaces = list(shape.iter(*_SURFACES))
    for surface in surfaces or [shape]:
        rings: list[list[Pair]] = []
        for ring in [part for part in surface if local_name(part).endswith(("terior", "BoundaryIs"))] or [
            surface
        ]:
            parts = ring.iter("{*}posList", "{*}pos", "{*}coordinates", "{*}lowerCorner", "{*}upperCorner")
            lists = list(filter(None, map(read_numbers, parts)))
            if defect := next((numbers.shortfall() for numbers in lists if numbers.defect), None):
                yield Unreadable(defect, shape)
                return
            rings.append([p for n in lists for p in zip(n.values[::step], n.values[1::step], strict=False)])
        extent = None
        if named and named.kind != "other" and rings[0]:
            rings = [[point[::-1] for point in ring] for ring in rings] if swapped else rings
            outline, *holes = (_in_degrees(ring, named) for ring in rings if ring)
            extent = Extent.around(outline, _FINEST_ROUNDING, holes)
        if extent is None:
            yield shape
            return
        yield replace(extent, rings=extent.rings if surfaces else (), element=shape)


def _in_degrees(ring: list[Pair], crs: Crs) -> list[Pair]:
    pieces = max(_PIECES // len(ring), 1) if not crs.geographic else 1
    sides = pairwise((*ring, ring[0]))
    steps = [step / pieces for step in range(pieces)]
    return crs.to_degrees(
        [(a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t) for a, b in sides for t in steps]
    )
