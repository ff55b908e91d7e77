"""An elevation scene: terrain, the way in which it becomes samples, its datum, and how it is delivered."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, Self, TypeAlias, get_args

import numpy as np

from gmljp2_generators.scenes import terrain
from gmljp2_generators.scenes.choosing import Chooser
from gmljp2_generators.scenes.drawing import draw_shared
from gmljp2_generators.scenes.painting import Mask, Plane
from gmljp2_generators.scenes.picture import Picture, SceneBand, alpha_band
from gmljp2_generators.scenes.scene import Scene
from gmljp2_generators.scenes.truth import Truth
from gmljp2_reference.codestream.parameters import Component

Encoding: TypeAlias = Literal[
    "int16-m", "uint16-m", "uint8-m", "int8-m", "int16-cm", "int32-cm", "int32-mm", "uint32-cm", "uint32-mm",
    "float32",
]  # fmt: skip
VerticalCrs: TypeAlias = Literal[5773, 3855, 5798, 4979, 5714, 5715, 32767, "defined"]
Delivery: TypeAlias = Literal["file", "gml-beside", "gml-path", "multipart", "multipart-base64"]

USER_DEFINED = 32767
DEFINED_CRS = "gmljp2://xml/CRSDictionary.gml#chartDatum"
COPYRIGHT = "© 2024 Example Mapping Agency. Not for resale."
QUIET_NAN, NEGATIVE_ZERO = 0x7FC00000, 0x80000000

_FLOAT_STEPS = 1024  # to the metre: a power of two, so that every height is exact in 24 bits


class Storage(NamedTuple):
    """A type of sample with its unit. `lowest` and `highest` bound the terrain that it holds, in metres."""

    component: Component
    unit: str
    lowest: int
    highest: int
    floats: bool = False

    @property
    def nil(self) -> int:
        return QUIET_NAN if self.floats else self.component.lowest or self.component.highest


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
    """An ESM elevation file. `encoding` replaces colour, bits and sign, and `opacity` is how voids are marked.

    The vertical CRS `defined` is a sounding datum in the file's dictionary. GMLJP2 1.0 can declare neither
    that, a unit nor floats, so such a scene falls back to EPSG:5715 and to 16 bits in metres.
    `later_heights` has the encoding and the vertical CRS of further images.
    """

    name: str = "elevation"
    envelope: Literal["edges", "centres"] = "centres"
    encoding: Encoding = "int16-m"
    vertical_crs: VerticalCrs = 5773
    later_heights: tuple[tuple[Encoding, VerticalCrs], ...] = ()
    surfaces: int = 1
    delivery: Delivery = "file"

    def of_image(self, number: int) -> Self:
        scene = super().of_image(number)
        if not 0 < number <= len(self.later_heights) or self.has_one_record:
            return scene
        encoding, vertical_crs = self.later_heights[number - 1]
        return replace(scene, encoding=encoding, vertical_crs=vertical_crs)

    @property
    def of_streams(self) -> list[Self]:
        """For each codestream, the scene of its image."""
        return [self.of_image(n) for n, picture in enumerate(self.pictures) for _ in picture.codestreams()]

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
        steps = _FLOAT_STEPS if storage.floats else terrain.PER_METRE[storage.unit]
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

    def paint(self, width: int, height: int, seed: int) -> Picture:
        storage, voids = self.storage, self.voids(width, height)
        bands = tuple(
            SceneBand(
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

    @property
    def _height_coding(self) -> terrain.HeightCoding:
        storage = self.storage
        nil = None if self.opacity == "none" else storage.nil
        return terrain.HeightCoding(
            storage.component, storage.unit, storage.floats, nil, self.vertical_epsg, self.is_depth
        )

    def truth(self) -> Truth:
        truth, scenes = super().truth(), self.of_streams
        for image in truth["images"]:
            image["elevation"] = []  # which an opacity codestream keeps
        for layer, picture in zip(truth["layers"], self.pictures, strict=True):
            first = layer["codestreams"][0]
            truth["images"][first]["elevation"] = scenes[first]._height_coding.truth(
                picture, self.streams[first].placement, located=True
            )
        return truth

    def features(self) -> frozenset[str]:
        return super().features().union(*(scene._height_features() for scene in self.of_streams))

    def _height_features(self) -> set[str]:
        traits = {
            f"bits:{self.storage.component.bits}": True,
            "signed": self.storage.component.signed,
            f"elevation:{self.stored_as}": True,
            f"vertical-crs:{self.vertical_epsg}": True,
            "vertical-crs:defined": self.defines_vertical_crs,
            "depths": self.is_depth,
            "voids": self.opacity != "none",
            "several-surfaces": self.surfaces > 1,
            f"delivery:{self.delivery.removesuffix('-base64')}": True,
            "base64": self.delivery == "multipart-base64",
        }
        return {trait for trait, present in traits.items() if present}

    def warnings(self, profile: str) -> frozenset[str]:
        return super().warnings(profile) | ({"ESM-GMLJP2_1"} if self.envelope == "edges" else set())

    def without_warnings(self) -> Self:
        return replace(
            super().without_warnings(), envelope="centres", later_heights=(), copyright=self.copyright
        )


def draw_esm(choose: Chooser) -> EsmScene:
    """Any DGIWG scene on a rectified grid gives the place, the coding and the markings."""
    place = "opacity images site later_sites rotation spelling"
    shared = draw_shared(choose, f"{place} metadata classification authority releasable_to copyright about")
    later = range(choose.integer(0, shared["images"] - 1))
    return EsmScene(
        **shared,
        version=choose.pick(("2.1", "2.1", "2.0", "1.0")),
        envelope=choose.pick(("centres", "centres", "edges")),
        encoding=choose.pick(get_args(Encoding)),
        vertical_crs=choose.pick(get_args(VerticalCrs)),
        later_heights=tuple(
            (choose.pick(get_args(Encoding)), choose.pick(get_args(VerticalCrs))) for _ in later
        ),
        surfaces=choose.pick((1, 1, 2, 3)),
        delivery=choose.pick(get_args(Delivery)),
    )
