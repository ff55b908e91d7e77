"""A scene's TIFF, with every tag that INSPIRE makes mandatory."""

from collections.abc import Sequence

from gmljp2_generators.builders.geojp2 import geotiff_tags
from gmljp2_generators.builders.tiff_draft import IfdDraft, TiffDraft
from gmljp2_generators.scenes.inspire import RasterScene
from gmljp2_generators.scenes.picture import SceneBand
from gmljp2_reference.tiff.tags import Code, FieldType

_COMPRESSIONS = {"none": 1, "lzw": 5, "packbits": 32773}
_GEO_TYPES = {"H": FieldType.SHORT, "d": FieldType.DOUBLE}


def tiff_of(scene: RasterScene) -> TiffDraft:
    picture, bands = scene.picture, scene.bands
    photometric = 3 if picture.palette is not None else 2 if len(bands) > 2 else 1
    image = directory(scene, bands, photometric)
    image.set(Code.SampleFormat, *(3 if scene.floats else 1 + band.component.signed for band in bands))
    if len(bands) in (2, 4):
        image.set(Code.ExtraSamples, int(picture.opacity == "channel"))
    if picture.palette is not None:
        unused = [0] * (2 ** image.depths[0] - len(picture.palette))
        image.set(
            Code.ColorMap, *(257 * tone for tones in picture.palette.T.tolist() for tone in tones + unused)
        )
    if scene.has_geojp2:
        tags = geotiff_tags(scene.placement, pixel_is_point=scene.geojp2 == "point")
        image.tags |= {code: (_GEO_TYPES[layout], values) for code, (layout, values) in tags.items()}
    masks = [transparency_mask(scene, mask) for mask in picture.codestreams()[1:]]
    return TiffDraft([image, *masks], scene.byte_order)


def transparency_mask(scene: RasterScene, bands: Sequence[SceneBand]) -> IfdDraft:
    mask = directory(scene, bands, photometric=4)
    mask.set(Code.NewSubfileType, 4, kind=FieldType.LONG)
    mask.set_text(Code.ImageDescription, "transparency mask")
    return mask


def directory(scene: RasterScene, bands: Sequence[SceneBand], photometric: int) -> IfdDraft:
    ifd = IfdDraft([band.samples for band in bands], [band.component.bits for band in bands])
    height, width = bands[0].samples.shape
    numbers = {
        Code.ImageWidth: width,
        Code.ImageLength: height,
        Code.Compression: _COMPRESSIONS[scene.compression],
        Code.PhotometricInterpretation: photometric,
        Code.Orientation: 1,
        Code.SamplesPerPixel: len(bands),
        Code.RowsPerStrip: scene.rows_per_strip,
        Code.PlanarConfiguration: 1,
        Code.ResolutionUnit: 2,
    }
    for code, value in numbers.items():
        ifd.set(code, value, kind=FieldType.LONG if value >> 16 else FieldType.SHORT)
    ifd.set(Code.BitsPerSample, *ifd.depths)
    for code in (Code.XResolution, Code.YResolution):
        ifd.set(code, 254, 1, kind=FieldType.RATIONAL)
    return ifd
