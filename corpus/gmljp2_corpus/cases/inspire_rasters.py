"""Valid INSPIRE rasters, alone and with their coverage GML."""

from dataclasses import replace

from gmljp2_generators.recipes.families import INSPIRE_EL, INSPIRE_OI, INSPIRE_OI_TIFF
from gmljp2_generators.scenes.inspire import HARZ_TM32, VIENNA_TM33
from gmljp2_generators.scenes.placement import Site

_CODING = INSPIRE_OI.base.coding
_DEEP = {"deep": True}

for _family, _topic in (
    (INSPIRE_OI, "inspire-oi/jp2-delivery"),
    (INSPIRE_OI_TIFF, "inspire-oi/tiff-delivery"),
    (INSPIRE_EL, "inspire-el/tiff-delivery"),
):
    _scene = _family.scene
    _scene(
        f"{_topic}/gml-beside", "A georeferenced raster on the zoned grid, with its coverage GML beside it."
    )
    _scene(f"{_topic}/gml-as-path", "The coverage GML is judged, and names the raster.", coverage="path")
    _scene(
        f"{_topic}/collection",
        "The coverage is the member of a collection.",
        coverage="path",
        collection=True,
    )
    _scene(f"{_topic}/message", "The GML and the raster are the parts of a message.", coverage="message")
    _scene(f"{_topic}/raster-alone", "A georeferenced raster without coverage GML.", coverage=None)
    _scene(f"{_topic}/georeferenced-by-gml-only", "Only the coverage GML places the raster.", geojp2=None)
    _scene(f"{_topic}/pixel-is-point", "The GeoTIFF tags give the first pixel's centre.", geojp2="point")
    _scene(f"{_topic}/schema-3", "The GML follows version 3.0 of the schema.", edition="3.0")
    _scene(
        f"{_topic}/northing-first",
        "The CRS is ETRS89-TM32N, which gives the northing first.",
        site=HARZ_TM32,
    )
    _scene(f"{_topic}/rotated", "The grid is turned by 16 degrees.", site=VIENNA_TM33, rotation=16)

INSPIRE_OI.scene("inspire-oi/inline/grey", "The range is a data block in the GML.", container="inline")
INSPIRE_OI.scene(
    "inspire-oi/inline/rgb", "A data block has tuples of three bands.", container="inline", colour="rgb"
)
INSPIRE_EL.scene("inspire-el/inline/heights", "The heights are a data block in the GML.", container="inline")

for _family, _topic in ((INSPIRE_OI, "inspire-oi/jp2-image"), (INSPIRE_OI_TIFF, "inspire-oi/tiff-image")):
    _scene = _family.scene
    _scene(f"{_topic}/bi-level", "One band of 1 bit.", colour="bilevel", width=45)
    _scene(f"{_topic}/grey-16-bits", "One band of 16 bits.", bits=16)
    _scene(f"{_topic}/palette", "One band indexes a palette.", colour="palette")
    _scene(f"{_topic}/rgb", "Red, green and blue of 8 bits.", colour="rgb")
    _scene(f"{_topic}/rgb-with-alpha", "RGB with an opacity band.", colour="rgb", opacity="channel")
    _scene(f"{_topic}/rgb-with-infrared", "A fourth band is infrared.", colour="multispectral", bits=16)

_jp2 = INSPIRE_OI.scene
_jp2("inspire-oi/jp2-image/sycc", "The colour space is sYCC.", colour="sycc")
_jp2("inspire-oi/jp2-image/icc-profile", "A restricted ICC profile gives the colours.", colour="icc-rgb")
_jp2("inspire-oi/jp2-image/grey-with-opacity", "Greyscale with 1-bit opacity.", opacity="channel")
_jp2(
    "inspire-oi/jp2-image/tiled",
    "The tiles are 16 by 16.",
    coding=replace(_CODING, tile_size=(16, 16)),
    options=_DEEP,
)
_jp2("inspire-oi/jp2-image/lossy", "The 9/7 wavelet.", coding=replace(_CODING, reversible=False), tolerance=2)
_alone = INSPIRE_OI.where(coverage=None, geojp2=None).scene
_alone("inspire-oi/jp2-delivery/not-georeferenced", "A plain JP2 file and nothing else.")
_alone("inspire-oi/gmljp2/standalone", "A GMLJP2 1.0 file carries its own coverage.", version="1.0")
_alone(
    "inspire-oi/gmljp2/with-geojp2",
    "A standalone file has GMLJP2 1.0 and GeoJP2.",
    version="1.0",
    geojp2="area",
)
_jp2("inspire-oi/gmljp2/with-coverage-gml", "GMLJP2 1.0, GeoJP2 and the coverage GML agree.", version="1.0")

for _family, _topic in (
    (INSPIRE_OI_TIFF, "inspire-oi/tiff-storage"),
    (INSPIRE_EL, "inspire-el/tiff-storage"),
):
    _scene = _family.scene
    _scene(f"{_topic}/big-endian", "The byte order is MM.", byte_order=">", bits=16)
    _scene(f"{_topic}/lzw", "The strips are compressed with LZW.", compression="lzw", options=_DEEP)
    _scene(
        f"{_topic}/packbits",
        "The strips are compressed with PackBits.",
        compression="packbits",
        options=_DEEP,
    )
    _scene(f"{_topic}/short-last-strip", "The last strip has fewer rows.", rows_per_strip=5)
    _scene(f"{_topic}/mask", "The second IFD is a transparency mask.", opacity="codestream")
    _scene(
        f"{_topic}/big-endian-lzw-mask",
        "An MM file with LZW and a mask.",
        opacity="codestream",
        byte_order=">",
        compression="lzw",
        bits=16,
    )
    _scene(f"{_topic}/rows-first", "The grid gives its rows first, as the table does.", rows_first=True)

INSPIRE_OI_TIFF.scene(
    "inspire-oi/tiff-storage/packbits-rgb", "PackBits compresses RGB.", compression="packbits", colour="rgb"
)
INSPIRE_EL.scene("inspire-el/tiff-bands/two-surfaces", "Two bands of floats are interleaved.", surfaces=2)
INSPIRE_EL.scene(
    "inspire-el/tiff-delivery/schema-4", "The GML follows version 4.0 of the schema.", edition="4.0"
)

INSPIRE_OI_TIFF.scene(
    "inspire-oi/tiff-message/rows-first",
    "A message whose grid counts rows first.",
    coverage="message",
    rows_first=True,
)
for _family, _topic in ((INSPIRE_OI, "inspire-oi/jp2-message"), (INSPIRE_OI_TIFF, "inspire-oi/tiff-message")):
    _family.scene(
        f"{_topic}/palette",
        "A message with a palette image.",
        coverage="message",
        colour="palette",
    )

for _name, _site in {
    "lambert-conformal": Site(3034, "4040005", "2779995", "10", "10"),
    "iceland": Site(3039, "454801", "7113499", "2", "2"),
    "cyprus": Site(3048, "533002.5", "3893497.5", "5", "5"),
}.items():
    INSPIRE_EL.scene(f"inspire-el/tiff-crs/{_name}", f"The heights lie in EPSG:{_site.epsg}.", site=_site)
for _colour in ("grey", "rgb"):
    _jp2(
        f"inspire-oi/jp2-image/{_colour}-with-partial-opacity",
        "Opacity fades out through 8 bits, where 1 bit is recommended.",
        colour=_colour,
        opacity="channel",
        alpha_bits=8,
        feathered=True,
    )
