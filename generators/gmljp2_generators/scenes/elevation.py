"""An elevation scene: terrain, the way in which it becomes samples, its datum, and how it is delivered."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Literal, NamedTuple, Self, TypeAlias, get_args

import numpy as np

from gmljp2_generators.scenes import terrain
from gmljp2_generators.scenes.choosing import Chooser
from gmljp2_generators.scenes.drawing import draw_dgiwg
from gmljp2_generators.scenes.painting import Mask, Plane
from gmljp2_generators.scenes.picture import Band, Picture, alpha_band
from gmljp2_generators.scenes.scene import Scene, Stream
from gmljp2_generators.scenes.truth import probe_pixels
from gmljp2_reference.codestream.parameters import Component

Encoding: TypeAlias = Literal[
    "int16-m",
    "uint16-m",
    "uint8-m",
    "int8-m",
    "int16-cm",
    "int32-cm",
    "int32-mm",
    "uint32-cm",
    "uint32-mm",
    "float32",
]
VerticalCrs: TypeAlias = Literal[5773, 3855, 5798, 4979, 5714, 5715, 32767, "defined"]
Delivery: TypeAlias = Literal["file", "gml-beside", "gml-path", "multipart", "multipart-base64"]

USER_DEFINED = 32767
DEFINED_CRS = "gmljp2://xml/CRSDictionary.gml#chartDatum"
COPYRIGHT = "© 2024 Example Mapping Agency. Not for resale."
QUIET_NAN, NEGATIVE_ZERO = 0x7FC00000, 0x80000000

_PER_METRE = {"m": 1, "cm": 100, "mm": 1000}
_FLOAT_STEPS = 1024  # to the metre: a power of two, so that every height is exact in 24 bits


class Storage(NamedTuple):
    """`lowest` and `highest` bound the terrain, in metres."""

    component: Component
    unit: str
    lowest: int
    highest: int
    floats: bool = False

    @property
    def nil(self) -> int:
        return QUIET_NAN if self.floats else self.component.lowest or self.component.highest

    @property
    def name(self) -> str:
        return "float32" if self.floats else f"{'' if self.component.signed else 'u'}int{self.component.bits}"


STORAGE: dict[Encoding, Storage] = {
    "int16-m": Storage(Component(16, True), "m", -412, 4807),
    "uint16-m": Storage(Component(16), "m", 3, 4807),
    "uint8-m": Storage(Component(8), "m", 3, 241),
    "int8-m": Storage(Component(8, True), "m", -28, 119),
    "int16-cm": Storage(Component(16, True), "cm", -28, 311),
    "int32-cm": Storage(Component(32, True), "cm", -412, 4807),
    "int32-mm": Storage(Component(32, True), "mm", -412, 4807),
    "uint32-cm": Storage(Component(32), "cm", 3, 4807),
    "uint32-mm": Storage(Component(32), "mm", 3, 4807),
    "float32": Storage(Component(32), "m", -412, 4807, floats=True),
}


@dataclass(frozen=True, kw_only=True)
class EsmScene(Scene):
    """`encoding` takes the place of colour, bits and sign, and `opacity` is how voids are marked.

    The vertical CRS `defined` is a sounding datum in the file's dictionary. GMLJP2 1.0 can declare neither
    that, a unit nor floats, so such a scene falls back to EPSG:5715 and to 16 bits in metres.
    """

    name: str = "elevation"
    envelope: Literal["edges", "centres"] = "centres"
    encoding: Encoding = "int16-m"
    vertical_crs: VerticalCrs = 5773
    surfaces: int = 1
    delivery: Delivery = "file"

    @property
    def stored_as(self) -> Encoding:
        return "int16-m" if self.version == "1.0" and not self.encoding.endswith("-m") else self.encoding

    @property
    def storage(self) -> Storage:
        return STORAGE[self.stored_as]

    @property
    def defines_vertical_crs(self) -> bool:
        return self.vertical_crs == "defined" and self.version != "1.0"

    @property
    def vertical_epsg(self) -> int:
        if self.vertical_crs == "defined":
            return USER_DEFINED if self.defines_vertical_crs else 5715
        return self.vertical_crs

    @property
    def is_depth(self) -> bool:
        return self.vertical_crs in (5715, "defined")

    @property
    def vertical_uri(self) -> str:
        return f"http://www.opengis.net/def/crs/EPSG/0/{self.vertical_epsg}"

    @property
    def nil_text(self) -> str | None:
        return None if self.opacity == "none" else "NaN" if self.storage.floats else str(self.storage.nil)

    def samples(self, width: int, height: int, seed: int) -> Plane:
        """As the codestream stores them, voids aside."""
        storage = self.storage
        steps = _FLOAT_STEPS if storage.floats else _PER_METRE[storage.unit]
        values = terrain.between(
            terrain.relief(width, height, seed), storage.lowest * steps + 1, storage.highest * steps - 1
        )
        if not storage.floats:
            return values
        bits = (values.astype(np.float32) / np.float32(steps)).view(np.uint32).astype(np.int64)
        bits[0, 0] = NEGATIVE_ZERO
        return bits

    def voids(self, width: int, height: int) -> Mask:
        return terrain.voids(width, height) & (self.opacity != "none")

    def picture(self, width: int, height: int, seed: int) -> Picture:
        storage, voids = self.storage, self.voids(width, height)
        bands = tuple(
            Band(
                ("depth" if self.is_depth else "height") + (f"_{index + 1}" if index else ""),
                storage.component,
                np.where(voids, storage.nil, self.samples(width, height, seed + 37 * index)),
                storage.unit,
                self.nil_text,
                DEFINED_CRS if self.defines_vertical_crs else self.vertical_uri,
                "#FLOAT_VALUE_SPACE" if storage.floats else None,
            )
            for index in range(self.surfaces)
        )
        alpha = alpha_band(voids, self.alpha_bits or 8) if self.opacity in ("channel", "codestream") else None
        key = (storage.nil,) * self.surfaces if self.opacity == "chroma-key" else None
        return Picture(width, height, "grey", bands, self.opacity, alpha, key)

    def metres(self, sample: int) -> float:
        """The height that a sample stands for, upwards."""
        if self.storage.floats:
            value = float(np.array(sample, np.uint32).view(np.float32))
            return -value if self.is_depth else value
        return float(Fraction(-sample if self.is_depth else sample, _PER_METRE[self.storage.unit]))

    def truth(self) -> dict[str, Any]:
        truth = super().truth()
        for image, stream in zip(truth["images"], self.streams, strict=True):
            elevations = (index for index, band in enumerate(stream.bands) if band.reference_frame)
            image["elevation"] = [self._elevation_truth(stream, index) for index in elevations]
        return truth

    def _elevation_truth(self, stream: Stream, component: int) -> dict[str, Any]:
        """The probes are the image's, the two extremes, and the post in the middle."""
        placement, samples = stream.placement, stream.bands[component].samples
        width, height = placement.width, placement.height
        voids = self.voids(width, height)
        ranked = np.ma.masked_array(samples, voids)
        extremes = (divmod(int(index), width)[::-1] for index in (ranked.argmin(), ranked.argmax()))
        probes = []
        for column, row in dict.fromkeys(
            [*probe_pixels(width, height), *extremes, (width // 2, height // 2)]
        ):
            x, y = map(float, placement.position(column, row))
            void = bool(voids[row, column])
            metres = None if void else self.metres(int(samples[row, column]))
            probes.append({"column": column, "row": row, "x": x, "y": y, "height": metres, "void": void})
        return {
            "component": component,
            "unit": self.storage.unit,
            "is_depth": self.is_depth,
            "encoding": self.storage.name,
            "vertical_crs": self.vertical_epsg,
            "nil": None if self.opacity == "none" else self.storage.nil,
            "probes": probes,
        }

    def features(self) -> frozenset[str]:
        traits = {
            f"elevation:{self.stored_as}": True,
            f"vertical-crs:{self.vertical_epsg}": True,
            "vertical-crs:defined": self.defines_vertical_crs,
            "depths": self.is_depth,
            "voids": self.opacity != "none",
            "several-surfaces": self.surfaces > 1,
            "copyright": self.copyright is not None,
            f"delivery:{self.delivery.removesuffix('-base64')}": True,
            "base64": self.delivery == "multipart-base64",
        }
        return super().features() | {trait for trait, present in traits.items() if present}

    def warnings(self, profile: str) -> frozenset[str]:
        return super().warnings(profile) | ({"ESM-GMLJP2_1"} if self.envelope == "edges" else set())

    def quiet(self) -> Self:
        return replace(super().quiet(), envelope="centres")


def draw_esm(choose: Chooser) -> EsmScene:
    """Any DGIWG scene on a rectified grid gives the place, the coding and the markings."""
    like = draw_dgiwg(choose)
    kept = "width height seed opacity alpha_bits images coding site rotation spelling geojp2 metadata classification"
    return EsmScene(
        **{name: getattr(like, name) for name in (*kept.split(), "releasable_to")},
        version=choose.pick(("2.1", "2.1", "2.0", "1.0")),
        envelope=choose.pick(("centres", "centres", "edges")),
        encoding=choose.pick(get_args(Encoding)),
        vertical_crs=choose.pick(get_args(VerticalCrs)),
        surfaces=choose.pick((1, 1, 2, 3)),
        delivery=choose.pick(get_args(Delivery)),
        copyright=choose.pick((None, COPYRIGHT)),
    )
