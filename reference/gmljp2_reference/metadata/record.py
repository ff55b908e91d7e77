"""An ISO metadata record, in the encoding of ISO 19139 or of ISO 19115-3."""

from dataclasses import dataclass
from functools import cached_property

from gmljp2_reference.geo.crs import Crs, crs_named, parse_srs_name
from gmljp2_reference.geo.extent import Extent
from gmljp2_reference.gml.grid import Grid, parse_grid
from gmljp2_reference.gml.namespaces import HREF
from gmljp2_reference.gml.numbers import parse_numbers, read_numbers
from gmljp2_reference.io.xml import Element, child, children, namespace_of, text_of

_ROOTS = ("{*}MD_Metadata", "{*}MI_Metadata")
_SIDES = ("westBoundLongitude", "eastBoundLongitude", "southBoundLatitude", "northBoundLatitude")
_SENSOR_AXES = {"line": "row", "sample": "column"}
_COARSEST_ROUNDING = 0.01  # degrees; a whole number is not taken to be rounded to a whole degree
_FINEST_ROUNDING = 1e-7


@dataclass(frozen=True, slots=True)
class StatedExtent:
    """With a `defect` there is no `extent`."""

    element: Element
    extent: Extent | None
    defect: str | None = None


@dataclass(frozen=True)
class Record:
    element: Element

    @property
    def is_19115_3(self) -> bool:
        return "19115/-3/" in namespace_of(self.element)

    def all(self, path: str) -> list[Element]:
        """The elements at a path of local names, where `*` is any."""
        return self._at(path)[:]

    def _at(self, path: str) -> list[Element]:
        if (found := self._found.get(path)) is None:
            above, _, step = path.rpartition("/")
            found = self._found[path] = []
            for outer in self._at(above) if above else (self.element,):
                found += children(outer, step)
        return found

    @cached_property
    def _found(self) -> dict[str, list[Element]]:
        """Most paths start alike."""
        return {}

    def values(self, path: str) -> list[str]:
        """The code, or else the text, of each property at a path that has one."""
        return [value for element in self._at(path) if (value := value_of(element))]

    @property
    def title(self) -> str | None:
        return next(iter(self.values("identificationInfo/*/citation/*/title")), None)

    @cached_property
    def classifications(self) -> tuple[tuple[Element, str], ...]:
        found = self.all("identificationInfo/*/resourceConstraints/*/classification")
        return tuple((element, value) for element in found if (value := value_of(element)))

    @cached_property
    def reference_systems(self) -> tuple[tuple[Element, Crs], ...]:
        """Those that name an EPSG system, vertical ones included."""
        found = []
        for identifier in self.all("referenceSystemInfo/*/referenceSystemIdentifier/*"):
            code, space = child(identifier, "code"), text_of(child(identifier, "codeSpace"))
            anchor = child(code, "Anchor")
            spellings = (
                "" if anchor is None else anchor.get(HREF, ""),
                text_of(code),
                f"{space}:{text_of(code)}",
            )
            if crs := next((crs for spelt in spellings if (crs := crs_named(parse_srs_name(spelt)))), None):
                found.append((identifier, crs))
        return tuple(found)

    @cached_property
    def _geographic_elements(self) -> list[Element]:
        """Without those that are marked as excluded areas."""
        found = self.all("identificationInfo/*/extent/*/geographicElement/*")
        return [
            element for element in found if text_of(child(element, "extentTypeCode")) not in ("false", "0")
        ]

    @cached_property
    def extents(self) -> tuple[StatedExtent, ...]:
        """Bounding boxes, and bounding polygons in a CRS that is known."""
        boxes = (bounding_box(e) for e in self._geographic_elements if child(e, _SIDES[0]) is not None)
        polygons = (_polygon(shape) for shape in self._shapes if child(shape, "limits") is None)
        return (*boxes, *(polygon for polygon in polygons if polygon))

    @cached_property
    def extent_grids(self) -> tuple[Grid, ...]:
        """An extent may be given as a copy of the coverage's grid (DGIWG 104(2) Table D.2)."""
        return tuple(parse_grid(shape) for shape in self._shapes if child(shape, "limits") is not None)

    @property
    def _shapes(self) -> list[Element]:
        return [
            shape for e in self._geographic_elements for p in children(e, "polygon") for shape in children(p)
        ]

    def dimension_sizes(self) -> dict[str, tuple[Element, str]]:
        """By dimension name, such as `row` and `column`, for which a sensor's `line` and `sample` stand too."""
        dimensions = self.all("spatialRepresentationInfo/*/axisDimensionProperties/*")
        sizes = (
            (value_of(child(d, "dimensionName")), d, value_of(child(d, "dimensionSize"))) for d in dimensions
        )
        return {_SENSOR_AXES.get(name, name): (element, size) for name, element, size in sizes if size}


def find_records(root: Element) -> list[Record]:
    """The outermost records in or under an element."""
    found = dict.fromkeys(root.iter(*_ROOTS))
    return [Record(e) for e in found if not any(ancestor in found for ancestor in e.iterancestors(*_ROOTS))]


def value_of(element: Element | None) -> str:
    content = child(element, "*")
    return ("" if content is None else content.get("codeListValue", "").strip()) or text_of(element)


def bounding_box(element: Element) -> StatedExtent:
    texts = [text_of(child(element, side)) for side in _SIDES]
    values = []
    for side, text in zip(_SIDES, texts, strict=True):
        numbers = parse_numbers(element, text)
        if len(numbers.values) != 1:
            return StatedExtent(
                element, None, f"{side} {numbers.defect or f'is {text!r}, expected one number'}"
            )
        values.append(numbers.values[0])
    west, east, south, north = values
    if south > north:
        return StatedExtent(
            element, None, f"the south bound {texts[2]} is north of the north bound {texts[3]}"
        )
    if max(abs(south), abs(north)) > 90 + _COARSEST_ROUNDING or max(abs(west), abs(east)) > 360:
        return StatedExtent(
            element, None, f"the bounds {' '.join(texts)} are not degrees of longitude and latitude"
        )
    decimals = min(len(text.partition(".")[2]) for text in texts)
    slack = max(min(10.0**-decimals, _COARSEST_ROUNDING), _FINEST_ROUNDING)
    return StatedExtent(element, Extent(west, east + 360 * (east < west), south, north, slack))


def _polygon(shape: Element) -> StatedExtent | None:
    srs_name = next((name for part in shape.iter() if (name := part.get("srsName"))), None)
    crs = None if srs_name is None else crs_named(parse_srs_name(srs_name))
    lists = [
        found
        for part in shape.iter("{*}posList", "{*}pos", "{*}coordinates")
        if (found := read_numbers(part))
    ]
    if defect := next((numbers.shortfall() for numbers in lists if numbers.defect), None):
        return StatedExtent(shape, None, defect)
    step = 3 if any(part.get("srsDimension") == "3" for part in shape.iter()) else 2
    points = [point for n in lists for point in zip(n.values[::step], n.values[1::step], strict=False)]
    if crs is None or crs.kind == "other" or not points:
        return None
    extent = Extent.around(crs.to_degrees(points), _FINEST_ROUNDING)
    return None if extent is None else StatedExtent(shape, extent)
