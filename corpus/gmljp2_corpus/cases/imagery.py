"""Valid files: colours, depths, opacity and several images."""

from typing import Any

from gmljp2_generators.recipes.families import DGIWG, GMLJP2, GMLJP2_V1, JP2
from gmljp2_generators.scenes.placement import ALPS, RED_SEA_UTM, Site, utm_site
from gmljp2_reference.codestream.parameters import Coding

DGIWG.scene(
    "dgiwg/colour/grey", "The plainest file: 8-bit grey, in WGS 84, with its metadata on the coverage."
)
DGIWG.scene(
    "dgiwg/colour/rgb",
    "sRGB, with the reversible colour transform.",
    colour="rgb",
    coding=Coding(colour_transform=True),
)
DGIWG.scene("dgiwg/colour/sycc", "Luma and chroma in sYCC, at full resolution.", colour="sycc")
DGIWG.scene("dgiwg/colour/icc-grey", "Grey under a monochrome ICC input profile.", colour="icc-grey")
DGIWG.scene("dgiwg/colour/icc-rgb", "Three colours under a matrix ICC input profile.", colour="icc-rgb")
DGIWG.scene(
    "dgiwg/colour/infrared", "The fourth band is near infrared, not opacity.", colour="multispectral", bits=11
)
DGIWG.scene("dgiwg/colour/palette", "One component indexes a palette of three columns.", colour="palette")
DGIWG.scene("dgiwg/colour/bilevel", "One bit for each pixel.", colour="bilevel")

for _bits in (4, 10, 11, 12, 13, 15, 16):
    DGIWG.scene(f"dgiwg/depth/unsigned-{_bits}-bits", f"Grey samples of {_bits} bits.", bits=_bits)
for _bits in (8, 16):
    DGIWG.scene(
        f"dgiwg/depth/signed-{_bits}-bits", f"Signed samples of {_bits} bits.", bits=_bits, signed=True
    )
DGIWG.scene(
    "dgiwg/depth/mixed",
    "Colours of 13 bits and opacity of 1 bit, told apart in a bits per component box.",
    colour="rgb",
    bits=13,
    opacity="channel",
    alpha_bits=1,
)

DGIWG.scene("dgiwg/opacity/grey-channel", "Grey with an opacity channel.", opacity="channel")
DGIWG.scene("dgiwg/opacity/rgb-channel", "sRGB with an opacity channel.", colour="rgb", opacity="channel")
DGIWG.scene(
    "dgiwg/opacity/channel-after-palette",
    "The channel definitions number the channels after the palette, so opacity is the fourth.",
    colour="palette",
    opacity="channel",
)
DGIWG.scene(
    "dgiwg/opacity/own-codestream",
    "Opacity is a second codestream, registered in the compositing layer.",
    colour="rgb",
    opacity="codestream",
)
DGIWG.scene(
    "dgiwg/opacity/chroma-key", "Black is transparent, by a chroma key.", colour="rgb", opacity="chroma-key"
)
DGIWG.scene(
    "dgiwg/opacity/signed-chroma-key",
    "The lowest signed 16-bit value is transparent.",
    bits=16,
    signed=True,
    opacity="chroma-key",
)

DGIWG.scene(
    "dgiwg/codestreams/two-images", "Two images of different sizes, each with its coverage.", images=2
)
DGIWG.scene(
    "dgiwg/codestreams/two-images-with-opacity",
    "Two layers, each of a colour codestream and an opacity codestream.",
    colour="rgb",
    images=2,
    opacity="codestream",
)
DGIWG.scene(
    "dgiwg/codestreams/tiled",
    "Tiles of 16 pixels, in three quality layers.",
    coding=Coding(tile_size=(16, 16), layers=3),
)
DGIWG.scene(
    "dgiwg/codestreams/unrestricted",
    "Rsiz claims no profile, which DGIWG calls Profile-2.",
    coding=Coding(rsiz=0),
)
DGIWG.scene("dgiwg/codestreams/portrait", "The image is taller than it is wide.", width=26, height=44)

JP2.scene("jp2/colour/grey", "The plainest JP2 file, with no georeferencing.")
JP2.scene("jp2/colour/rgb", "sRGB in a plain JP2 file.", colour="rgb")
JP2.scene("jp2/geojp2/pixel-is-area", "Georeferenced by GeoJP2 alone.", geojp2="area")
JP2.scene(
    "jp2/geojp2/pixel-is-point", "GeoJP2 alone, whose tie point is the first pixel's centre.", geojp2="point"
)

_FEATHERED: dict[str, tuple[str, dict[str, Any]]] = {
    "partial": ("Grey whose opacity channel fades out through 8 bits.", {}),
    "partial-rgb": ("sRGB whose opacity channel fades out through 8 bits.", {"colour": "rgb"}),
    "partial-16-bits": ("Samples and a fading opacity channel of 16 bits.", {"bits": 16}),
}
for _name, (_description, _fields) in _FEATHERED.items():
    for _family, _topic in ((JP2, "jp2/opacity"), (DGIWG, "dgiwg/opacity")):
        _family.scene(f"{_topic}/{_name}", _description, opacity="channel", feathered=True, **_fields)
DGIWG.scene(
    "dgiwg/opacity/partial-in-own-codestream",
    "A second codestream holds opacity that fades out.",
    opacity="codestream",
    feathered=True,
)

for _family, _topic in (
    (GMLJP2, "gmljp2/codestreams"),
    (GMLJP2_V1, "gmljp2/v1"),
    (DGIWG, "dgiwg/codestreams"),
):
    _family.scene(
        f"{_topic}/unlike-pixel-size",
        "Two images in one CRS, the second with finer pixels.",
        images=2,
        site=ALPS,
        later_sites=(ALPS.altered(step_east="0.0002", step_north="0.0001"),),
    )
DGIWG.scene(
    "dgiwg/codestreams/unlike-pixel-size-with-opacity",
    "Images of 10 m and 2.5 m, each with an opacity codestream.",
    images=2,
    opacity="codestream",
    site=utm_site(33),
    later_sites=(utm_site(33).altered(step_east="2.5", step_north="2.5"),),
)

# DGIWG 104(2) D.2.4 gives a file one CRS. OGC's standards do not.
for _family, _topic in ((GMLJP2, "gmljp2/codestreams"), (GMLJP2_V1, "gmljp2/v1")):
    _family.scene(
        f"{_topic}/unlike-crs",
        "Three images: in degrees, in UTM, and in degrees again.",
        images=3,
        site=ALPS,
        later_sites=(RED_SEA_UTM, Site(4326, "-70.6495", "-33.4495", "0.00025", "0.0002")),
    )
    _family.scene(
        f"{_topic}/neighbouring-zones",
        "Two images with the same pixel size, in two UTM zones.",
        images=2,
        site=utm_site(32),
        later_sites=(utm_site(33),),
    )
