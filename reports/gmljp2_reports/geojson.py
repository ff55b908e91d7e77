"""A validate result as GeoJSON (RFC 7946): a feature for each file, and for each raster of a data set."""

import json
from collections.abc import Sequence
from itertools import pairwise
from math import ceil, copysign, floor
from typing import IO, Any

from gmljp2_reports.classification import Classification, of_file
from gmljp2_reports.document import Json
from gmljp2_reports.findings import is_derived
from gmljp2_reports.writer import Requirements

Ring = list[Sequence[float]]

_GRID = 1e-7  # degrees; joins the two ends of a ring round a pole


class GeoJsonWriter:
    """The writer of a FeatureCollection. A file without a place is a feature without a geometry."""

    def __init__(self, out: IO[str], requirements: Requirements, run: Json | None = None) -> None:
        self._out = out
        self._requirements = requirements
        self._classification = Classification()
        self._separator = ""
        stated = f'"run": {json.dumps(run)}, ' if run else ""
        out.write(f'{{"type": "FeatureCollection", {stated}"features": [')

    def add(self, file: Json) -> None:
        self._requirements.cover(file)
        self._classification.add(file)
        shared = {name: file.get(name) for name in ("profile", "edition")}
        shared["classification"] = of_file(file) or None
        self._write(file, shared | {"data_set": None})
        for tile in file.get("tiles", ()):
            self._write(tile, shared | {"data_set": file["path"]})

    def finish(self, skipped: Json | None = None) -> None:
        self._out.write(f'], "skipped": {json.dumps(skipped)}' if skipped else "]")
        self._out.write(f', "classification": {json.dumps(self._classification.to_json())}}}\n')

    def _write(self, file: Json, shared: dict[str, Any]) -> None:
        footprints = file.get("footprints", ())
        properties = {name: file.get(name) for name in ("path", "verdict", "size", "sha256", "error")}
        properties |= {"failed": self._ids(file, "fail"), "warned": self._ids(file, "warn")}
        properties["epsg"] = footprints[0]["epsg"] if footprints else None
        feature = {"type": "Feature", "properties": properties | shared, "geometry": _geometry(footprints)}
        self._out.write(self._separator + json.dumps(feature))
        self._separator = ",\n"

    def _ids(self, file: Json, status: str) -> str:
        found = (result for result in file["results"] if result["status"] == status)
        return " ".join(result["id"] for result in found if not is_derived(result, self._requirements))


def _geometry(footprints: Sequence[Json]) -> Json | None:
    """Always a MultiPolygon, so that a GIS makes one layer. Images may overlap, but its parts may not."""
    rings = [_closed(footprint["outline"]) for footprint in footprints]
    if not rings:
        return None
    if len(rings) == 1 and len(rings[0]) == 5 and all(abs(x) <= 180 for x, _ in rings[0]):
        x0, y0 = rings[0][0]
        area = sum((a[0] - x0) * (b[1] - y0) - (b[0] - x0) * (a[1] - y0) for a, b in pairwise(rings[0]))
        return {"type": "MultiPolygon", "coordinates": [[rings[0] if area > 0 else rings[0][::-1]]]}
    polygons = _cut(rings)
    return {"type": "MultiPolygon", "coordinates": polygons} if polygons else None


def _closed(outline: Ring) -> Ring:
    """An outline that goes round a pole is closed by way of it."""
    (x, y), last = outline[0], outline[-1][0]
    if abs(last - x) <= 180:
        return [*outline, outline[0]]
    end, pole = x + copysign(360, last - x), copysign(90, sum(latitude for _, latitude in outline))
    return [*outline, (end, y), (end, pole), (x, pole), (x, y)]


def _cut(rings: list[Ring]) -> list[Any]:
    """At the antimeridian (3.1.9), and with the outer rings anticlockwise (3.1.6)."""
    import shapely
    from shapely.affinity import translate
    from shapely.geometry.polygon import orient

    globe, pieces = shapely.box(-180, -90, 180, 90), []
    for ring in rings:
        shape = shapely.make_valid(shapely.Polygon(ring))
        west, _, east, _ = shape.bounds
        turns = range(floor((west + 180) / 360), ceil((east + 180) / 360))
        pieces += [translate(shape, -360 * turn).intersection(globe) for turn in turns]
    parts = shapely.get_parts(shapely.union_all(pieces, grid_size=_GRID))
    polygons = (orient(part) for part in parts if isinstance(part, shapely.Polygon) and not part.is_empty)
    return [polygon.__geo_interface__["coordinates"] for polygon in polygons]
