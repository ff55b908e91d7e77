"""The names and words in which the data sets of INSPIRE's themes differ."""

from typing import NamedTuple


class Theme(NamedTuple):
    """`layers` has the titles of the view service's layers by their names, the coverages' first."""

    name: str
    prefix: str
    coverage: str
    aggregation: str
    topic: str
    layers: dict[str, str]


THEMES = {
    "oi": Theme(
        "Orthoimagery",
        "oi",
        "OrthoimageCoverage",
        "OrthoimageAggregation",
        "imageryBaseMapsEarthCover",
        {"OI.OrthoimageCoverage": "orthoimage coverage", "OI.MosaicElement": "mosaic element"},
    ),
    "el": Theme(
        "Elevation",
        "el-cov",
        "ElevationGridCoverage",
        "ElevationGridCoverageAggregation",
        "elevation",
        {"EL.GridCoverage": "Grid Coverage"},
    ),
}
