"""Valid files that are large enough to be read by window, and at several resolutions."""

from dataclasses import replace

from gmljp2_generators.recipes.families import (
    DGIWG,
    ESM,
    GMLJP2,
    INSPIRE_EL,
    INSPIRE_OI,
    INSPIRE_OI_TIFF,
    JP2,
)
from gmljp2_generators.scenes.placement import RED_SEA_UTM
from gmljp2_reference.codestream.parameters import Coding

_WHOLE = Coding(levels=3)
_TILED = Coding(levels=3, tile_size=(64, 64), layers=2, progression="RPCL", precincts=((5, 5),))

for _family, _topic in (
    (JP2.where(geojp2="area"), "jp2/pyramid"),
    (GMLJP2, "gmljp2/pyramid"),
    (DGIWG, "dgiwg/pyramid"),
    (ESM, "esm/pyramid"),
    (INSPIRE_OI, "inspire-oi/jp2-pyramid"),
):
    _scene = _family.where(width=275, height=67).scene
    _scene(f"{_topic}/one-tile", "Four resolutions of an image with odd sides.", coding=_WHOLE)
    _scene(
        f"{_topic}/tiled",
        "Four resolutions in tiles and precincts, upright.",
        coding=_TILED,
        width=70,
        height=262,
    )

DGIWG.scene(
    "dgiwg/pyramid/rotated-with-opacity",
    "Four resolutions of sRGB with an opacity channel, turned by 37 degrees.",
    width=262,
    height=45,
    colour="rgb",
    opacity="channel",
    coding=replace(_WHOLE, colour_transform=True),
    site=RED_SEA_UTM,
    rotation=37,
)
for _raster, _topic in ((INSPIRE_OI_TIFF, "inspire-oi"), (INSPIRE_EL, "inspire-el")):
    _raster.scene(
        f"{_topic}/tiff-storage/many-strips",
        "Nineteen strips in LZW, with a mask.",
        width=41,
        height=131,
        rows_per_strip=7,
        compression="lzw",
        opacity="codestream",
    )
