"""Valid ESM deliveries: each encoding, vertical CRS, way to mark voids, and way to deliver."""

from gmljp2_generators.recipes.families import ESM
from gmljp2_generators.scenes.elevation import COPYRIGHT, Encoding, VerticalCrs
from gmljp2_generators.scenes.placement import MERCATOR, RED_SEA_UTM
from gmljp2_reference.codestream.parameters import Coding

_DEEP = ESM.where(options={"deep": True})

_ENCODINGS: dict[Encoding, str] = {
    "int16-m": "Signed 16-bit heights in metres, some below the datum.",
    "uint16-m": "Unsigned 16-bit heights in metres.",
    "uint8-m": "Unsigned 8-bit heights in metres.",
    "int8-m": "Signed 8-bit heights in metres.",
    "int16-cm": "Signed 16-bit heights in centimetres.",
    "int32-cm": "Signed 32-bit heights in centimetres.",
    "int32-mm": "Signed 32-bit heights in millimetres.",
    "uint32-cm": "Unsigned 32-bit heights in centimetres.",
    "uint32-mm": "Unsigned 32-bit heights in millimetres.",
    "float32": "Floats carried bit for bit as unsigned 32 bits, with negative heights and a negative zero.",
}
for _encoding, _description in _ENCODINGS.items():
    ESM.scene(f"esm/encoding/{_encoding}", _description, encoding=_encoding)

_VERTICAL: dict[str, tuple[VerticalCrs, str]] = {
    "ellipsoid": (4979, "Heights above the WGS 84 ellipsoid."),
    "egm2008": (3855, "Heights above the EGM2008 geoid."),
    "egm84": (5798, "Heights above the EGM84 geoid."),
    "sea-level-height": (5714, "Heights above mean sea level."),
    "sea-level-depth": (5715, "Depths below mean sea level: a positive sample is a negative height."),
    "user-defined-code": (32767, "Heights above a datum of the producer's own, under the code 32767."),
    "defined-in-dictionary": ("defined", "Depths below a chart datum that the file's dictionary defines."),
}
for _name, (_crs, _description) in _VERTICAL.items():
    ESM.scene(f"esm/vertical-crs/{_name}", _description, vertical_crs=_crs)
ESM.scene("esm/vertical-crs/egm96", "Heights above the EGM96 geoid, on a UTM grid.", site=RED_SEA_UTM)
ESM.scene("esm/encoding/float32-depths", "Depths as floats.", encoding="float32", vertical_crs=5715)
ESM.scene("esm/encoding/centimetre-depths", "Depths in centimetres.", encoding="int32-cm", vertical_crs=5715)
ESM.scene(
    "esm/encoding/tiled-in-layers",
    "Lossless over six tiles and three quality layers.",
    width=48,
    height=32,
    coding=Coding(tile_size=(16, 16), layers=3),
)

_DEEP.scene("esm/voids/chroma-key", "A chroma key and swe:nilValues both give -32768.", opacity="chroma-key")
_DEEP.scene("esm/voids/opacity-channel", "An 8-bit opacity channel marks the voids.", opacity="channel")
ESM.scene(
    "esm/voids/one-bit-opacity", "A 1-bit opacity channel marks the voids.", opacity="channel", alpha_bits=1
)
_DEEP.scene("esm/voids/opacity-codestream", "A codestream of its own marks the voids.", opacity="codestream")
_DEEP.scene(
    "esm/voids/nan-by-chroma-key",
    "Voids are NaN, and the key is its bits.",
    opacity="chroma-key",
    encoding="float32",
)
_DEEP.scene(
    "esm/voids/nan-by-opacity", "Voids are NaN, and transparent.", opacity="channel", encoding="float32"
)
ESM.scene(
    "esm/voids/lowest-of-32-bits", "The void value is -2147483648.", opacity="chroma-key", encoding="int32-cm"
)
_DEEP.scene(
    "esm/voids/highest-of-32-bits",
    "The void value is 4294967295.",
    opacity="chroma-key",
    encoding="uint32-mm",
)

ESM.scene("esm/components/two-surfaces", "Two elevation components in one codestream.", surfaces=2)
_DEEP.scene(
    "esm/components/two-surfaces-with-voids",
    "Two components share one key.",
    surfaces=2,
    opacity="chroma-key",
)
ESM.scene("esm/components/two-images", "Two codestreams, each with its own coverage.", images=2)

ESM.scene("esm/version/second", "The GML is in the namespace of GMLJP2 2.0.", version="2.0")
ESM.scene("esm/version/first", "GMLJP2 1.0: only the metadata has the vertical CRS.", version="1.0")
ESM.scene(
    "esm/version/first-with-depths",
    "GMLJP2 1.0 whose metadata, beside it, says depths.",
    version="1.0",
    vertical_crs=5715,
    metadata="external",
)
ESM.scene(
    "esm/version/first-with-voids", "GMLJP2 1.0 with an opacity channel.", version="1.0", opacity="channel"
)
ESM.scene(
    "esm/version/first-with-document",
    "GMLJP2 1.0 with a coverage document and metadata beside it.",
    version="1.0",
    delivery="gml-beside",
    metadata="external",
)

ESM.scene(
    "esm/markings/classified",
    "The IPR box and the metadata say secret. The marking is fictitious.",
    classification="secret",
)
ESM.scene(
    "esm/markings/copyrighted", "The IPR box and the metadata have one copyright notice.", copyright=COPYRIGHT
)
ESM.scene(
    "esm/envelope/around-cell-edges",
    "The envelope runs around the outer cells, as GDAL writes it.",
    envelope="edges",
)

ESM.scene("esm/delivery/document-beside", "A coverage document lies beside the file.", delivery="gml-beside")
ESM.scene(
    "esm/delivery/document-and-metadata-beside",
    "The coverage document and the metadata are files of their own.",
    delivery="gml-beside",
    metadata="external",
)
ESM.scene(
    "esm/delivery/document-as-path",
    "The coverage document is judged, and leads to the file.",
    delivery="gml-path",
)
ESM.scene(
    "esm/delivery/multipart",
    "A multipart/related message: the coverage, then the file.",
    delivery="multipart",
)
ESM.scene(
    "esm/delivery/multipart-base64",
    "A message with floats and voids, its second part in base64.",
    delivery="multipart-base64",
    encoding="float32",
    opacity="chroma-key",
)
ESM.scene(
    "esm/delivery/document-for-first-of-two",
    "The coverage document describes the first of two images.",
    delivery="gml-beside",
    images=2,
)

_TWO = ESM.where(images=2)
_TWO.scene(
    "esm/components/unlike-units",
    "One image in metres and one in centimetres.",
    later_heights=(("int16-cm", 5773),),
)
_TWO.scene(
    "esm/components/unlike-vertical-crs",
    "One image above EGM96 and one above the ellipsoid.",
    later_heights=(("int16-m", 4979),),
)
_TWO.scene(
    "esm/components/unlike-spacing",
    "Posts 10 m apart, and 2 m.",
    site=RED_SEA_UTM,
    later_sites=(RED_SEA_UTM.altered(step_east="2", step_north="2"),),
)
ESM.scene(
    "esm/components/unlike-in-everything",
    "Heights in millimetres, depths as floats and heights in metres, each with its own datum and spacing.",
    images=3,
    opacity="chroma-key",
    encoding="int32-mm",
    vertical_crs=3855,
    site=MERCATOR,
    later_sites=(MERCATOR.altered(step_east="25", step_north="25"), MERCATOR.altered(step_north="12.5")),
    later_heights=(("float32", 5715), ("uint16-m", 5798)),
)
