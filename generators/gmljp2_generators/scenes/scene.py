"""A scene is the truth: samples, CRS, grid, voids and markings. Every combination of its fields is valid."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, Self, TypeAlias

from gmljp2_generators.scenes.coding_options import coding_features
from gmljp2_generators.scenes.description import Description
from gmljp2_generators.scenes.picture import (
    BAND_NAMES,
    Colour,
    Opacity,
    Picture,
    SceneBand,
    aerial_view,
    feathered,
)
from gmljp2_generators.scenes.placement import ALPS, GridKind, Placement, Rotation, Site
from gmljp2_generators.scenes.truth import ImageTruth, Truth, image_truth, layer_truth
from gmljp2_reference.codestream.parameters import Coding, Component

Version: TypeAlias = Literal["2.1", "2.0", "1.0"]
Spelling: TypeAlias = Literal["http", "http-versioned", "urn", "urn-versioned", "dictionary"]
MetadataPlace: TypeAlias = Literal["coverage", "collection", "property", "box", "external"]
Classification: TypeAlias = Literal[
    "unclassified", "restricted", "confidential", "secret", "topSecret", "sensitiveButUnclassified",
    "forOfficialUseOnly", "protected", "limitedDistribution",
]  # fmt: skip

_SRS_NAMES: dict[Spelling, str] = {
    "http": "http://www.opengis.net/def/crs/EPSG/0/{}",
    "http-versioned": "http://www.opengis.net/def/crs/EPSG/9.9.1/{}",
    "urn": "urn:ogc:def:crs:EPSG::{}",
    "urn-versioned": "urn:ogc:def:crs:EPSG:6.6:{}",
    "dictionary": "gmljp2://xml/CRSDictionary.gml#crs{}",
}
_AS_URN: dict[Spelling, Spelling] = {"http": "urn", "http-versioned": "urn-versioned"}
_DGIWG_PROFILES = ("dgiwg", "esm")
_DGIWG_CODES = frozenset({4326, 3395, *range(32601, 32661), *range(32701, 32761)})
_PROFILE_1 = 2  # Rsiz


@dataclass(frozen=True)
class SceneStream:
    """One codestream, and so one coverage."""

    bands: tuple[SceneBand, ...]
    placement: Placement


@dataclass(frozen=True, kw_only=True)
class Scene:
    """What one file shows, where it lies and how it is stored. Every other kind of scene extends this one.

    Further `images` are smaller, and lie in a row beside the first, or at `later_sites`. `version` None leaves
    out the GML. `feathered` opacity fades out towards the voids. `authority` is the IPR box's IPR_MGMT_TYPE.
    `tolerance` is the error that lossy `coding` may leave. `subsampling` has the first components' factors.
    """

    name: str = "image"
    width: int = 48
    height: int = 32
    seed: int = 0
    colour: Colour = "grey"
    bits: int = 8
    signed: bool = False
    opacity: Opacity = "none"
    alpha_bits: int | None = None
    feathered: bool = False
    subsampling: tuple[tuple[int, int], ...] = ()
    images: int = 1
    coding: Coding = field(default_factory=Coding)
    tolerance: int = 0
    site: Site = ALPS
    later_sites: tuple[Site, ...] = ()
    grid: GridKind = "rectified"
    rotation: Rotation = 0
    envelope: Literal["edges", "centres"] = "edges"
    version: Version | None = "2.1"
    spelling: Spelling = "http"
    geojp2: Literal["area", "point"] | None = None
    metadata: MetadataPlace | None = "coverage"
    classification: Classification | None = "unclassified"
    authority: str | None = "SWE"
    releasable_to: tuple[str, ...] = ()
    copyright: str | None = None
    about: Description = field(default_factory=Description)

    @property
    def has_one_record(self) -> bool:
        return self.metadata in ("collection", "external")

    def of_image(self, number: int) -> Self:
        """With that image's own traits in the place of the first's. Images that share a record share them all."""
        has_own = 0 < number <= len(self.later_sites) and not self.has_one_record
        return replace(self, site=self.later_sites[number - 1]) if has_own else self

    @cached_property
    def pictures(self) -> tuple[Picture, ...]:
        return tuple(
            self.of_image(n).paint(max(1, self.width - 3 * n), max(1, self.height - 2 * n), self.seed + 5 * n)
            for n in range(self.images)
        )

    def paint(self, width: int, height: int, seed: int) -> Picture:
        bits = {"bilevel": 1, "palette": min(max(self.bits, 4), 8)}.get(self.colour, self.bits)
        signed = self.signed and self.colour in ("grey", "multispectral")
        count = len(BAND_NAMES[self.colour])
        if self.stored_opacity == "channel":
            count = min(count, 3)  # DGIWG's channel definitions have no type for an infrared band
        components = [Component(bits, signed)] * count
        alpha_bits = self.alpha_bits or bits
        picture = aerial_view(width, height, self.colour, components, self.stored_opacity, alpha_bits, seed)
        if self.feathered and picture.alpha is not None:
            picture = replace(picture, alpha=feathered(picture.alpha, seed))
        factors = dict(enumerate(self.subsampling))
        bands = (self._subsampled(band, *factors.get(n, (1, 1))) for n, band in enumerate(picture.bands))
        return replace(picture, bands=tuple(bands))

    def _subsampled(self, band: SceneBand, dx: int, dy: int) -> SceneBand:
        """Keep the samples at multiples of the factors on the reference grid (ISO 15444-1 B.2)."""
        x0, y0 = self.coding.image_offset
        samples = band.samples[-y0 % dy :: dy, -x0 % dx :: dx]
        return replace(band, component=replace(band.component, dx=dx, dy=dy), samples=samples)

    @cached_property
    def streams(self) -> tuple[SceneStream, ...]:
        kind = self.grid if self.version == "2.1" else "rectified"  # only 2.1 has referenceable grids
        turn = self.rotation if self.site.designator is None else 0  # a named grid runs north and east
        return tuple(
            SceneStream(
                bands, Placement(self.of_image(n).site, p.width, p.height, kind, turn, n * 2 * self.width)
            )
            for n, p in enumerate(self.pictures)
            for bands in p.codestreams()
        )

    @property
    def placement(self) -> Placement:
        return self.streams[0].placement

    @property
    def stored_opacity(self) -> Opacity:
        return self.opacity

    @property
    def crs_uri(self) -> str:
        """The CRS as every document but the GMLJP2 names it."""
        return self.site.uri

    @property
    def srs_name(self) -> str:
        return self.srs_name_of(self.site)

    def srs_name_of(self, site: Site) -> str:
        spelling = _AS_URN.get(self.spelling, self.spelling) if self.version == "1.0" else self.spelling
        return _SRS_NAMES[spelling].format(site.epsg)

    @property
    def sites(self) -> list[Site]:
        """One for each CRS that the file uses."""
        return list({stream.placement.site.epsg: stream.placement.site for stream in self.streams}.values())

    @property
    def has_gmljp2(self) -> bool:
        return self.version is not None

    @property
    def has_geojp2(self) -> bool:
        return self.geojp2 is not None and self.placement.kind == "rectified"

    @property
    def has_ipr_box(self) -> bool:
        return self.classification not in (None, "unclassified") or bool(self.releasable_to or self.copyright)

    @property
    def part2_opacity(self) -> bool:
        return self.stored_opacity in ("codestream", "chroma-key")

    def truth(self) -> Truth:
        images: list[ImageTruth] = []
        layers = []
        for picture in self.pictures:
            layers.append(layer_truth(picture, len(images)))
            for _ in picture.codestreams():
                stream = self.streams[len(images)]
                located = self.has_gmljp2 or (self.has_geojp2 and not images)
                images.append(image_truth(stream.bands, stream.placement, located=located))
        marked = self.has_ipr_box or self.metadata is not None
        return {
            "images": images,
            "layers": layers,
            "tolerance": self.tolerance,
            "classification": self.classification if marked else None,
            "authority": self.authority if self.has_ipr_box and self.classification else None,
            "releasable_to": list(self.releasable_to),
            "title": self.about.title if self.metadata and self.version else None,
        }

    def features(self) -> frozenset[str]:
        component = self.streams[0].bands[0].component
        located = self.has_gmljp2 or self.has_geojp2
        traits = {
            f"colour:{self.colour}": True,
            f"bits:{component.bits}": True,
            "signed": component.signed,
            "subsampled": bool(self.subsampling),
            "lossy": self.tolerance > 0,
            "tiled": self.coding.tile_size is not None,
            f"opacity:{self.stored_opacity}": self.stored_opacity != "none",
            "opacity:partial": any(picture.is_translucent for picture in self.pictures),
            "several-images": self.images > 1,
            "unlike-images": any(self.of_image(n) != self for n in range(self.images)) and self.has_gmljp2,
            f"gmljp2:{self.version}": self.has_gmljp2,
            "geojp2": self.has_geojp2,
            f"epsg:{self.site.epsg}": located,
            **{f"epsg:{site.epsg}": True for site in self.sites if self.has_gmljp2},
            f"grid:{self.placement.kind}": located,
            "rotated": located and self.placement.rotation != 0,
            f"crs-spelling:{self.spelling}": self.has_gmljp2,
            f"metadata:{self.metadata}": self.metadata is not None,
            f"classification:{self.classification}": self.classification is not None,
            "ipr-box": self.has_ipr_box,
            "releasability": bool(self.releasable_to),
            "copyright": self.copyright is not None,
        }
        return frozenset(trait for trait, present in traits.items() if present) | coding_features(self.coding)

    def warnings(self, profile: str) -> frozenset[str]:
        dgiwg = profile in _DGIWG_PROFILES and self.version != "1.0"
        gml = profile != "jp2"
        reasons = {
            "OGC-08-085-4": dgiwg and self.metadata == "property",
            "OGC-08-085-6": gml and self.version == "2.1" and self.spelling.startswith("urn"),
            "OGC-08-085-21": dgiwg and self.part2_opacity,
            "OGC-05-047-8.1": gml and self.version == "1.0" and self.part2_opacity,
            "DGIWG-5.3.7.5": dgiwg and self.coding.rsiz == 0,
            "DGIWG-A.3.1.7": dgiwg and self.classification is None,
            "DGIWG-D.2.4": dgiwg and any(site.epsg not in _DGIWG_CODES for site in self.sites),
            "DGIWG-D.3": dgiwg and self.metadata == "external",
        }
        return frozenset(rule for rule, warns in reasons.items() if warns)

    def unchecked(self) -> frozenset[str]:
        return frozenset()

    def without_warnings(self) -> Self:
        """Also without what faults do not reckon with: unlike images, other CRSs, no authority, a copyright."""
        return replace(
            self,
            site=self.site if self.site.epsg in _DGIWG_CODES else ALPS,
            later_sites=(),
            authority=self.authority or Scene.authority,
            copyright=None,
            opacity="none" if self.part2_opacity else self.opacity,
            spelling="http" if self.spelling.startswith("urn") else self.spelling,
            metadata="coverage" if self.metadata in ("property", "external") else self.metadata,
            classification=self.classification or (None if self.metadata is None else "unclassified"),
            coding=self.coding if self.coding.rsiz else replace(self.coding, rsiz=_PROFILE_1),
        )

    def quiet(self) -> Self:
        return self.without_warnings()
