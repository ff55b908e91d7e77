"""A layer's true samples as arrays. The manifest holds only their digests, and those decide."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gmljp2_conformance.certification.protocol.rasters import Band, compact
from gmljp2_conformance.certification.reference.layers import StoredLayer, stored_layers
from gmljp2_corpus.manifest import Case
from gmljp2_generators.scenes.truth import ElevationTruth, ImageTruth, LayerTruth, digest


class CorpusMismatch(Exception):
    """A corpus file does not hold what its manifest says."""


def as_stored(band: Band, *, floats: bool) -> Band | None:
    """Whole numbers; floats as their 32 bits, if the file holds floats. None if they are neither."""
    if band.dtype.kind != "f":
        return compact(band.astype(np.int64))
    if floats:
        with np.errstate(over="ignore"):
            return np.ascontiguousarray(band, np.float32).view(np.uint32).astype(np.int64)
    return (
        compact(band.astype(np.int64)) if np.all((np.abs(band) < 2**53) & (band == np.rint(band))) else None
    )


@dataclass(frozen=True)
class ExpectedLayer:
    """The true samples of one layer of a case.

    It decodes only when digests are not enough: to explain a difference, or to allow a tolerance.
    """

    case: Case
    index: int

    @cached_property
    def truth(self) -> LayerTruth:
        return self.case.truth["layers"][self.index]

    @cached_property
    def image(self) -> ImageTruth:
        return self.case.truth["images"][self.truth["codestreams"][0]]

    @property
    def elevation(self) -> Sequence[ElevationTruth]:
        return self.image.get("elevation") or ()

    @property
    def floats(self) -> bool:
        in_tiff = any(component.get("float") for component in self.image["components"])
        return in_tiff or any(entry["encoding"] == "float32" for entry in self.elevation)

    @property
    def opacity_bits(self) -> int:
        """A scene's opacity is the last component of the layer's last codestream."""
        return self.case.truth["images"][self.truth["codestreams"][-1]]["components"][-1]["bits"]

    @property
    def tolerance(self) -> int:
        return self.case.truth.get("tolerance", 0)

    @cached_property
    def stored(self) -> StoredLayer:
        layer = stored_layers(self.case.path)[self.index]
        found = [digest(band) for band in layer.components]
        if not self.tolerance and sorted(found) != sorted(self.image["digests"]):
            raise CorpusMismatch(f"the samples of {self.case.id} are not those in its manifest")
        return layer
