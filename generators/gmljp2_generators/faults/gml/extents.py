"""The metadata's extent as real geometry: parts, holes, exclusions, heights and the antimeridian."""

from gmljp2_generators.builders.metadata import nested
from gmljp2_generators.faults.editing import Change
from gmljp2_generators.faults.gml.editing import RECORD
from gmljp2_generators.faults.gml.families import NORTH_UP
from gmljp2_generators.scenes.placement import RED_SEA_UTM, Site

Bounds = tuple[float, float, float, float]  # west, east, south, north

_EXTENT = {"DGIWG-E.2.2", "OGC-08-085-3"}
# The images span 10 to 10.48 and 179.76 to -179.76 degrees of longitude, and 47 to 47.32 of latitude.
_INLAND = NORTH_UP.where(
    site=Site(4326, "10.005", "47.315", "0.01", "0.01"), width=48, height=32, opacity="none"
)
_ACROSS = _INLAND.where(site=Site(4326, "179.765", "47.315", "0.01", "0.01"))

_AROUND: Bounds = (9.9, 10.6, 46.9, 47.4)
_REGION: Bounds = (8, 13, 45, 49)
_INSIDE: Bounds = (10.1, 10.3, 47.1, 47.2)
_WEST: Bounds = (9.9, 10.25, 46.9, 47.4)
_EAST: Bounds = (10.25, 10.6, 46.9, 47.4)
_FAR_WEST: Bounds = (8.5, 9, 46.9, 47.4)
_FAR_EAST: Bounds = (11.5, 12, 46.9, 47.4)
_OVER_180: Bounds = (179.5, -179.5, 46.9, 47.4)


def _type_code(included: str) -> str:
    return included and nested("extentTypeCode", f"<gco:Boolean>{included}</gco:Boolean>")


def _box(bounds: Bounds, included: str = "") -> str:
    names = ("westBoundLongitude", "eastBoundLongitude", "southBoundLatitude", "northBoundLatitude")
    sides = (
        nested(name, f"<gco:Decimal>{at:.4f}</gco:Decimal>") for name, at in zip(names, bounds, strict=True)
    )
    return nested("geographicElement/EX_GeographicBoundingBox", _type_code(included), *sides)


def _ring(role: str, bounds: Bounds, height: str = "") -> str:
    west, east, south, north = bounds
    corners = ((south, west), (south, east), (north, east), (north, west), (south, west))
    positions = " ".join(f"{latitude} {longitude}{height}" for latitude, longitude in corners)
    return f"<gml:{role}><gml:LinearRing><gml:posList>{positions}</gml:posList></gml:LinearRing></gml:{role}>"


def _crs(epsg: int) -> str:
    return f'srsName="http://www.opengis.net/def/crs/EPSG/0/{epsg}"'


def _shape(markup: str, included: str = "") -> str:
    return nested("geographicElement/EX_BoundingPolygon", _type_code(included), nested("polygon", markup))


def _polygon(outline: Bounds, *holes: Bounds, included: str = "") -> str:
    rings = _ring("exterior", outline) + "".join(_ring("interior", hole) for hole in holes)
    return _shape(f'<gml:Polygon gml:id="outline" {_crs(4326)}>{rings}</gml:Polygon>', included)


def _with_heights(outline: Bounds, attributes: str) -> str:
    return _shape(
        f'<gml:Polygon gml:id="outline" {attributes}>{_ring("exterior", outline, " 0")}</gml:Polygon>'
    )


def _parts(*outlines: Bounds) -> str:
    members = "".join(
        f'<gml:surfaceMember><gml:Polygon gml:id="part{n}">{_ring("exterior", one)}</gml:Polygon></gml:surfaceMember>'
        for n, one in enumerate(outlines)
    )
    return _shape(f'<gml:MultiSurface gml:id="parts" {_crs(4326)}>{members}</gml:MultiSurface>')


def _extent(*elements: str) -> Change:
    return RECORD.replace(".//gmd:geographicElement", "".join(elements))


_THREE_AXES = f'{_crs(4326)} srsDimension="3"'
for _name, _is, _markup in (
    ("two-boxes", "two boxes that each hold half of the image", _box(_WEST) + _box(_EAST)),
    ("two-parts", "two polygons that each hold half of the image", _parts(_WEST, _EAST)),
    ("box-and-polygon-as-parts", "a box and a polygon that each hold half", _box(_WEST) + _polygon(_EAST)),
    ("hole-elsewhere", "a polygon with a hole far from the image", _polygon(_REGION, _FAR_EAST)),
    ("exclusion-elsewhere", "a region less a box far away", _box(_REGION, "true") + _box(_FAR_EAST, "false")),
    ("only-an-exclusion", "all but a box far from the image", _box(_FAR_EAST, "false")),
    (
        "box-less-a-polygon",
        "a region less a polygon far away",
        _box(_REGION) + _polygon(_FAR_EAST, included="0"),
    ),
    ("box-and-polygon", "a box and a polygon, both around the image", _box(_REGION) + _polygon(_AROUND)),
    (
        "box-and-footprint",
        "a box around the image, and a polygon within it",
        _box(_AROUND) + _polygon(_INSIDE),
    ),
    ("with-heights", "a polygon around the image in EPSG:4979", _with_heights(_AROUND, _crs(4979))),
    ("with-third-dimension", "a polygon whose srsDimension is 3", _with_heights(_AROUND, _THREE_AXES)),
    ("whole-globe", "the whole globe", _box((-180, 180, -90, 90))),
):
    _INLAND.fault(f"dgiwg/extent-shape/{_name}", f"The extent is {_is}.", _extent(_markup))
for _name, _is, _markup in (
    ("hole-within", "a polygon with a hole inside the image", _polygon(_AROUND, _INSIDE)),
    ("exclusion-within", "a box less one inside the image", _box(_AROUND) + _box(_INSIDE, "false")),
    (
        "box-hides-polygon",
        "a box around the image and a polygon far away",
        _box(_AROUND) + _polygon(_FAR_EAST),
    ),
    (
        "polygon-hides-box",
        "a polygon around the image and a box far away",
        _polygon(_AROUND) + _box(_FAR_EAST),
    ),
):
    _INLAND.fault(f"dgiwg/extent-shape/{_name}", f"The extent is {_is}.", _extent(_markup), warns=_EXTENT)
for _name, _is, _markup in (
    ("boxes-on-either-side", "two boxes, with the image in the gap", _box(_FAR_WEST) + _box(_FAR_EAST)),
    ("parts-on-either-side", "two polygons, with the image in the gap", _parts(_FAR_WEST, _FAR_EAST)),
    ("image-in-the-hole", "a polygon whose hole holds the image", _polygon(_REGION, _AROUND)),
    ("image-excluded", "a region less a box around the image", _box(_REGION) + _box(_AROUND, "0")),
    ("image-alone-excluded", "all but a polygon around the image", _polygon(_AROUND, included="false")),
    ("with-heights-elsewhere", "a polygon far away in EPSG:4979", _with_heights(_FAR_EAST, _crs(4979))),
):
    _INLAND.fault(f"dgiwg/extent-shape/{_name}", f"The extent is {_is}.", _extent(_markup), fails=_EXTENT)

for _name, _is, _markup, _fails in (
    ("box", "a box from 179.5 to -179.5", _box(_OVER_180), False),
    (
        "two-boxes",
        "a box on either side",
        _box((179.5, 180, 46.9, 47.4)) + _box((-180, -179.5, 46.9, 47.4)),
        False,
    ),
    ("polygon", "a polygon from 179.5 to -179.5", _polygon(_OVER_180), False),
    (
        "belt",
        "a belt around the globe, less a box",
        _box((-180, 180, 40, 50)) + _box(_FAR_EAST, "false"),
        False,
    ),
    ("box-the-long-way", "the rest of those latitudes", _box((-179.5, 179.5, 46.9, 47.4)), True),
    (
        "excluded",
        "the globe less a box across it",
        _box((-180, 180, -90, 90)) + _box(_OVER_180, "false"),
        True,
    ),
):
    _ACROSS.fault(
        f"dgiwg/extent-at-antimeridian/{_name}",
        f"The image crosses the antimeridian, and the extent is {_is}.",
        _extent(_markup),
        fails=_EXTENT if _fails else (),
    )

_INLAND.fault(
    "dgiwg/extent-shape/polygon-in-a-second-extent",
    "One EX_Extent has a box around the image, and another a polygon far away.",
    RECORD.before(".//gmd:extent", nested("extent/EX_Extent", _polygon(_FAR_EAST))),
    warns=_EXTENT,
)
_INLAND.fault(
    "dgiwg/extent-shape/polygon-in-words",
    "Beside a box around the image stands a polygon whose positions are no numbers.",
    _extent(_box(_AROUND), _polygon(_AROUND).replace("46.9", "south")),
    fails={*_EXTENT, "DGIWG-E.2.1-XSD", "OGC-08-085-XSD"},
)

# The image spans 302,460 to 302,940 metres of easting, and 2,115,230 to 2,115,550 of northing.
_PROJECTED = _INLAND.where(site=RED_SEA_UTM)
for _name, _is, _outline, _fails in (
    ("around", "runs 10 m outside the image", (2115220, 2115560, 302450, 302950), False),
    ("to-the-east", "begins 30 m east of the image", (2115220, 2115560, 302970, 303470), True),
    ("over-the-east-half", "holds only the image's east half", (2115220, 2115560, 302700, 303470), True),
    ("over-the-north-half", "holds only the image's north half", (2115390, 2115920, 302450, 302950), True),
    ("to-the-north", "begins 30 m north of the image", (2115580, 2115920, 302450, 302950), True),
):
    _markup = f'<gml:Polygon gml:id="outline" {_crs(32637)}>{_ring("exterior", _outline)}</gml:Polygon>'
    _PROJECTED.fault(
        f"dgiwg/extent-in-utm/{_name}",
        f"The extent is a polygon in UTM that {_is}.",
        _extent(_shape(_markup)),
        fails=_EXTENT if _fails else (),
    )

for _name, _is, _bounds in (
    ("beyond-the-north-pole", "reaches latitude 90.5", (9.9, 10.6, 46.9, 90.5)),
    ("beyond-a-full-turn", "reaches longitude 360.5", (9.9, 360.5, 46.9, 47.4)),
):
    _INLAND.fault(f"dgiwg/extent-bounds/{_name}", f"The box {_is}.", _extent(_box(_bounds)), fails=_EXTENT)
_INLAND.fault(
    "dgiwg/extent-bounds/from-0-to-360",
    "The box goes round the globe from longitude 0 to 360.",
    _extent(_box((0, 360, 46.9, 47.4))),
)
_INLAND.fault(
    "dgiwg/extent-bounds/a-point",
    "The box has shrunk to a point in the image.",
    _extent(_box((10.2, 10.2, 47.1, 47.1))),
    warns=_EXTENT,
)
_ACROSS.fault(
    "dgiwg/extent-at-antimeridian/box-ends-too-soon",
    "The image crosses the antimeridian to -179.76, and the box from 179.5 ends at -179.9.",
    _extent(_box((179.5, -179.9, 46.9, 47.4))),
    fails=_EXTENT,
)
