"""A raster file's samples in each of the forms that a reader may give, and that a writer is given."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

import numpy as np
from numpy.typing import NDArray

from gmljp2_conformance.certification.protocol.rasters import Band, compact, load_raster
from gmljp2_reference.boxes.file import Jp2File, jp2_file
from gmljp2_reference.boxes.layers import Layer
from gmljp2_reference.codestream.decoder import decode
from gmljp2_reference.codestream.planning import usable_size
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.io.source import FileSource
from gmljp2_reference.read.rendering import render_layer
from gmljp2_reference.tiff.file import is_tiff


@dataclass(frozen=True, eq=False)
class StoredLayer:
    """The samples of one layer of a file, at each step from its codestream to what is shown.

    Whole numbers throughout: a float stands as its 32 bits.

    `components` are those of the first codestream, and `colour_components` the same without opacity.
    `channels` have passed the palette, and `shown` the conversion from sYCC too. `sited` marks, for each
    channel, the pixels at which it has a sample of its own. `means` is how the opacity is stored.
    `first_pixel` is the column and row of the whole image on which a window or a reduced resolution starts.
    """

    components: Sequence[Band]
    colour_components: Sequence[Band]
    channels: Sequence[Band]
    shown: Sequence[Band]
    sited: Sequence[NDArray[np.bool_]]
    palette: Sequence[Sequence[int]] | None = None
    means: str = "none"
    opacity: Band | None = None
    key: Sequence[int] | None = None
    first_pixel: tuple[int, int] = (0, 0)

    def within(self, column: int, row: int, width: int, height: int) -> Self:
        """A window of a layer that is not subsampled."""

        def cut(planes: Sequence[Band]) -> list[Band]:
            return [plane[row : row + height, column : column + width] for plane in planes]

        return replace(
            self,
            components=cut(self.components),
            colour_components=cut(self.colour_components),
            channels=cut(self.channels),
            shown=cut(self.shown),
            sited=cut(self.sited),
            opacity=None if self.opacity is None else cut([self.opacity])[0],
            first_pixel=(column, row),
        )


def stored_layers(path: Path, reduce: int = 0) -> list[StoredLayer]:
    with FileSource(path) as source, Delivery(source) as delivery:
        if is_tiff(source):
            return [_of_tiff(path)]
        file = jp2_file(delivery)
        return [_of_layer(file, layer, reduce) for layer in file.layers]


def _of_tiff(path: Path) -> StoredLayer:
    raster = load_raster(path)
    stored = (band.view(f"u{band.itemsize}") if band.dtype.kind == "f" else band for band in raster.bands)
    bands = [compact(band.astype(np.int64)) for band in stored]
    palette, alpha, mask = (raster.said[key] for key in ("palette", "opacity_band", "mask"))
    colours = [band for index, band in enumerate(bands) if index != alpha]
    channels = [column[bands[0]] for column in np.array(palette).T] if palette else colours
    means = "channel" if alpha is not None else "none" if mask is None else "mask"
    opacity = mask if alpha is None else bands[alpha]
    return StoredLayer(
        bands, colours, channels, channels, [np.ones(bands[0].shape, bool)], palette, means, opacity
    )


def _of_layer(file: Jp2File, layer: Layer, reduce: int) -> StoredLayer:
    first = layer.codestreams[0]
    components = list(map(compact, decode(file.source, file.codestreams[first], reduce)))
    rendered, size = render_layer(file, layer, reduce), usable_size(file.codestreams[first])
    planes = {plane: compact(plane.samples) for plane in rendered.channels}
    channels = list(enumerate(layer.channels or ()))
    colours = [channel.component for index, channel in channels if index not in layer.opacity_channels]
    height, width = rendered.channels[0].samples.shape
    rows, columns = np.arange(height)[:, None], np.arange(width)
    sited = [
        ((rows + size.yosiz) % size.components[n].dy == 0)
        & ((columns + size.xosiz) % size.components[n].dx == 0)
        for n in colours
        if n < len(components)
    ]
    means = "codestream" if layer.opacity_codestreams else "chroma-key" if layer.has_chroma_key else "channel"
    palette = file.images[first].palette
    return StoredLayer(
        components,
        [band for index, band in enumerate(components) if index in colours],
        [planes[plane] for plane in rendered.channels],
        [planes.get(plane, plane.samples) for plane in rendered.shown()],
        sited,
        list(zip(*map(palette.column, range(len(palette.depths))), strict=True)) if palette else None,
        means if rendered.opacity else "none",
        rendered.opacity.samples if rendered.opacity else None,
        layer.chroma_key,
        (-size.xosiz % (1 << reduce), -size.yosiz % (1 << reduce)),
    )
