"""INSPIRE data sets, the systems of Table 2, and tiles of the zoned grid."""

from typing import Any

from gmljp2_generators.recipes.families import INSPIRE_DATA_SET, INSPIRE_EL, INSPIRE_OI
from gmljp2_generators.scenes.inspire import HARZ_TM32
from gmljp2_generators.scenes.placement import Site
from gmljp2_generators.scenes.zoned import CELL_SIZES, ZonedTile

_FULL: dict[str, Any] = {"count": 2, "aggregate": True, "mosaic": "Single", "accuracy": True}
_DATA_SETS: dict[str, tuple[str, dict[str, Any]]] = {
    "whole": (
        "Two tiles and their aggregate, with a mosaic, metadata, an earlier edition and a view service.",
        _FULL,
    ),
    "lone-coverage": (
        "One coverage, with no collection round it.",
        {"wrapper": None},
    ),
    "lone-mosaic": (
        "One coverage, with aggregated mosaic elements inside it.",
        {"wrapper": None, "mosaic": "Aggregated"},
    ),
    "from-raster": (
        "The first raster is the file to judge, and an option names the GML.",
        {"coverage": "option", "count": 2},
    ),
    "wfs-response": (
        "A WFS response, in which the mosaic elements are members of their own.",
        {"wrapper": "wfs", "mosaic": "Single", "mosaic_by_reference": True},
    ),
    "spatial-data-set": (
        "A base:SpatialDataSet of oi 3.0, with the metadata inside it.",
        {"wrapper": "base", "record": "inside", "edition": "3.0"},
    ),
    "metadata-beside": ("The metadata lies beside the GML, under the same name.", {"record": "beside"}),
    "tiff-tiles": ("Three RGB tiles in TIFF.", {"container": "tiff", "colour": "rgb", "count": 3}),
    "inline-values": ("The tile's values are in the GML.", {"container": "inline"}),
    "projected": ("The data are in ETRS89-TM32N, and the extents in degrees.", {**_FULL, "site": HARZ_TM32}),
    "bounding-polygons": ("Each extent is a polygon that equals the footprint.", {"extent": "polygon"}),
    "retired-version": ("The first tile's lifespan has ended.", {"retired": True}),
}
for _what, (_description, _given) in _DATA_SETS.items():
    INSPIRE_DATA_SET.scene(f"inspire-oi-dataset/delivery/{_what}", _description, **_given)

INSPIRE_OI.scene(
    "inspire-oi/table-2/lcc",
    "ETRS89-LCC, with the northing first.",
    site=Site(3034, "4040005", "2779995", "10", "10"),
)
for _zone in range(26, 40):
    INSPIRE_OI.scene(
        f"inspire-oi/table-2/tm{_zone}n",
        f"ETRS89-TM{_zone}N, with the northing first.",
        width=24,
        height=16,
        site=Site(3012 + _zone, "500005", "4299995", "10", "10"),
    )

# Tiles are 32 rows high, and a cell of level 16 is 1/12,000 degree.
_ROWS = {1: 50 * 12_000, 2: 20 * 12_000, 3: 5 * 12_000, 4: 5 * 12_000, 5: 10 * 12_000}
for _family, _topic in ((INSPIRE_OI, "inspire-oi/zoned-tiles"), (INSPIRE_EL, "inspire-el/zoned-tiles")):
    for _zone in range(1, 5):
        _family.scene(
            f"{_topic}/top-of-zone-{_zone}",
            f"The tile's top edge is the northern border of zone {_zone}.",
            site=ZonedTile(16, _zone, 30_000),
        )
        _family.scene(
            f"{_topic}/bottom-of-zone-{_zone + 1}",
            f"The tile's bottom edge is the southern border of zone {_zone + 1}.",
            site=ZonedTile(16, _zone + 1, 30_000, _ROWS[_zone + 1] - 32),
        )
    _family.scene(
        f"{_topic}/across-greenwich", "The tile lies on both sides of Greenwich.", site=ZonedTile(16, 1, -20)
    )
    for _level in (7, 13, 24):
        _family.scene(
            f"{_topic}/level-{_level}",
            f"The cell size is {CELL_SIZES[_level]}.",
            site=ZonedTile(_level, 1, 300, 7),
        )
