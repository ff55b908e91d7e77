"""Valid files whose pixels are so small, beside their coordinates, that 32-bit floats misplace them."""

from gmljp2_generators.recipes.families import (
    DGIWG,
    ESM,
    GMLJP2,
    GMLJP2_V1,
    INSPIRE_EL,
    INSPIRE_OI,
    INSPIRE_OI_TIFF,
    JP2,
)
from gmljp2_generators.scenes.placement import Site

_WORLDWIDE = {
    "degrees": (
        "Pixels of 0.00001 degrees at 151 east.",
        Site(4326, "151.209305", "-33.868805", "0.00001", "0.00001"),
    ),
    "utm": (
        "Pixels of 30 cm at a northing of 9,857 km.",
        Site(32737, "257634.15", "9857724.35", "0.3", "0.3"),
    ),
    "mercator": ("Pixels of 60 cm at 17,573 km west.", Site(3395, "-17572915.7", "2413070.3", "0.6", "0.6")),
}
_EUROPEAN = {
    "degrees": (
        "Pixels of 0.000002 degrees at 69 north.",
        Site(4258, "18.955301", "69.649203", "0.000004", "0.000002"),
    ),
    "tm35": (
        "Pixels of 10 cm at a northing of 7,377 km.",
        Site(3047, "443210.05", "7376540.25", "0.1", "0.1"),
    ),
    "tm29": ("Pixels of 20 cm at a northing of 4,286 km.", Site(3041, "487860.1", "4285710.3", "0.2", "0.2")),
}

for _family, _topic, _sites in (
    (JP2.where(geojp2="area"), "jp2/fine-pixels/", _WORLDWIDE),
    (GMLJP2, "gmljp2/fine-pixels/", _WORLDWIDE),
    (GMLJP2_V1, "gmljp2/v1-fine-pixels/", _WORLDWIDE),
    (DGIWG, "dgiwg/fine-pixels/", _WORLDWIDE),
    (ESM, "esm/fine-pixels/", _WORLDWIDE),
    (INSPIRE_OI, "inspire-oi/jp2-fine-pixels/", _EUROPEAN),
    (INSPIRE_OI_TIFF, "inspire-oi/tiff-fine-pixels/", _EUROPEAN),
    (INSPIRE_EL, "inspire-el/tiff-fine-pixels/", _EUROPEAN),
):
    for _name, (_description, _site) in _sites.items():
        _family.scene(_topic + _name, _description, site=_site, width=24, height=16)

DGIWG.scene(
    "dgiwg/fine-pixels/recurring-decimals",
    "Pixels of 0.002 arc seconds, so that nine decimals of a degree misplace the last column.",
    site=Site(4326, "7.25", "46.5", "0.000000555555555555556", "0.000000555555555555556"),
    width=64,
    height=16,
)
