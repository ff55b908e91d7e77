"""Cases as large as real products. They do not ship: each is built when first needed, and kept in the user's cache."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, fields, replace
from functools import cache
from hashlib import sha256
from pathlib import Path
from struct import pack, unpack_from
from tempfile import TemporaryDirectory
from typing import Any

from platformdirs import user_cache_path

import gmljp2_generators
import gmljp2_reference.codestream
from gmljp2_corpus.building import write_case
from gmljp2_corpus.manifest import MANIFEST, Case, ManifestError, load_cases, write_manifest
from gmljp2_corpus.sparse import file_hash
from gmljp2_generators.recipes import families
from gmljp2_generators.recipes.recipe import Family
from gmljp2_generators.scenes.elevation import EsmScene
from gmljp2_generators.scenes.inspire import HARZ_TM32, PRECINCTS, VIENNA_TM33, RasterScene
from gmljp2_generators.scenes.large import LargeEsmScene, LargeRasterScene, LargeScene
from gmljp2_generators.scenes.placement import Site
from gmljp2_generators.scenes.scene import Scene
from gmljp2_reference.codestream.parameters import Coding

LARGE = "large"  # the feature of every such case
_GAP = 1 << 32
_KINDS: dict[type[Scene], Callable[..., Scene]] = {
    Scene: LargeScene,
    EsmScene: LargeEsmScene,
    RasterScene: LargeRasterScene,
}

_HALF_METRE = Site(32632, "431000.25", "5321999.75", "0.5", "0.5")
_ARC_SECOND = Site(4326, "10", "48", "0.000277777777777778", "0.000277777777777778")
_TILED = Coding(tile_size=(512, 512), levels=5, precincts=PRECINCTS)
_LAYERED = replace(_TILED, layers=5, progression="RPCL", colour_transform=True, tlm=True)
_SMALL_TILES = Coding(tile_size=(32, 32), levels=1, precincts=PRECINCTS)


@dataclass(frozen=True)
class LargeRecipe:
    """How to make one large case: the fields to set in its family's base scene.

    It is not `written` if only its encoding is large, which is a writer's own choice. `gap` is the size of a
    free box before the first codestream.
    """

    name: str
    description: str
    family: Family[Any, Any] = field(repr=False)
    given: dict[str, Any]
    written: bool = True
    gap: int = 0

    @property
    def id(self) -> str:
        return f"{self.family.profile}/large/{self.name}"

    def case(self) -> Case:
        """From the cache, unless it is absent or damaged there. Two runs may ask at once."""
        home = cache_folder() / f"{self.id.replace('/', '-')}-{_sources_hash()[:16]}"
        with suppress(ManifestError, ValueError):
            (cached,) = load_cases(home)
            if not cached.damaged_files():
                return cached
        home.parent.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(prefix=".incomplete-", dir=home.parent) as scratch:
            built = self._build(Path(scratch, "case"))
            write_manifest([built], built.root)
            for file in (*built.hashes, MANIFEST):  # another run can only put the same bytes there
                (home / file).parent.mkdir(parents=True, exist_ok=True)
                (built.root / file).replace(home / file)
        return load_cases(home)[0]

    def _build(self, root: Path) -> Case:
        base = self.family.base
        plain = {one.name: getattr(base, one.name) for one in fields(base)}
        seed = int.from_bytes(sha256(self.id.encode()).digest()[:2])
        scene = _KINDS[type(base)](**plain | {"seed": seed} | self.given)
        specimen = self.family.valid(_as_inspire_advises(scene) if isinstance(scene, RasterScene) else scene)
        case = write_case(self.id, self.description, specimen, root, self.id)
        if self.gap:
            _write_with_gap(specimen.files.data, self.gap, case.path)
        hashes = {file: file_hash(root / file) for file in case.hashes}
        return replace(case, hashes=hashes, features=case.features | {LARGE, f"{LARGE}:{self.name}"})


def _as_inspire_advises(scene: RasterScene) -> RasterScene:
    """Levels down to an image of 128 by 128, and strips of no more than 8 KiB where a row is not longer."""
    levels = max(scene.coding.levels, ((max(scene.width, scene.height) - 1) // 128).bit_length())
    rows = max(1, 8192 // (4 * scene.width))
    return replace(scene, coding=replace(scene.coding, levels=levels), rows_per_strip=rows)


def _write_with_gap(data: bytes, gap: int, path: Path) -> None:
    """The gap is skipped, not written, so it takes no room where the file system has sparse files."""
    at = 0
    while data[at + 4 : at + 8] != b"jp2c":
        at += unpack_from(">I", data, at)[0]
    with path.open("wb") as file:
        file.write(data[:at] + pack(">I4sQ", 1, b"free", gap))
        file.seek(at + gap)
        file.write(data[at:])


def cache_folder() -> Path:
    return user_cache_path("gmljp2", appauthor=False) / "large"


@cache
def _sources_hash() -> str:
    """Of all the code that decides a case's bytes and truth."""
    generators, corpus = Path(gmljp2_generators.__file__).parent, Path(__file__).parent
    folders = [generators / name for name in ("scenes", "builders", "recipes")]
    folders += [corpus, Path(gmljp2_reference.codestream.__file__).parent]
    return sha256(b"".join(p.read_bytes() for f in folders for p in sorted(f.glob("*.py")))).hexdigest()


def _of_any_raster(family: Family[Any, Any], site: Site) -> Iterator[LargeRecipe]:
    common = {"site": site, "coding": _TILED}
    yield LargeRecipe("wide", "70,001 pixels wide.", family, common | {"width": 70_001, "height": 19})
    yield LargeRecipe("tall", "70,001 pixels tall.", family, common | {"width": 19, "height": 70_001})


def _of_any_jpeg_2000(family: Family[Any, Any], site: Site) -> Iterator[LargeRecipe]:
    yield from _of_any_raster(family, site)
    tiles = {"site": site, "width": 2100, "height": 2000, "coding": _SMALL_TILES}
    yield LargeRecipe("many-tiles", "A codestream of 4,158 tiles.", family, tiles, written=False)
    description = "The codestream starts beyond 4 GiB, after a free box."
    yield LargeRecipe(
        "beyond-4-gib", description, family, {"width": 120, "height": 100}, written=False, gap=_GAP
    )


def _orthoimage(family: Family[Any, Any], site: Site) -> LargeRecipe:
    given = {"width": 5000, "height": 5000, "colour": "rgb", "site": site, "coding": _LAYERED}
    return LargeRecipe("orthoimage", "5,000 by 5,000 pixels, in 100 tiles and 5 layers.", family, given)


def _codestreams(family: Family[Any, Any]) -> LargeRecipe:
    given = {"width": 300, "height": 200, "images": 18}
    return LargeRecipe("many-codestreams", "18 images, each in a codestream of its own.", family, given)


def _recipes() -> Iterator[LargeRecipe]:
    for family in (families.JP2, families.GMLJP2, families.DGIWG):
        yield _orthoimage(family, _HALF_METRE)
        yield from _of_any_jpeg_2000(family, _HALF_METRE)
        yield _codestreams(family)
        bands = {"width": 300, "height": 200, "colour": "multispectral", "bits": 12, "further_bands": 32}
        yield LargeRecipe("many-bands", "36 bands of 12 bits.", family, bands)
        spectrum = bands | {"width": 40, "height": 30, "further_bands": 281}
        yield LargeRecipe("hyperspectral", "285 bands, more than one byte can count.", family, spectrum)

    degree = {"width": 3601, "height": 3601}
    description = "3,601 by 3,601 heights."
    yield LargeRecipe(
        "height-grid", description, families.ESM, degree | {"site": _ARC_SECOND, "coding": _TILED}
    )
    yield from _of_any_jpeg_2000(families.ESM, _HALF_METRE)
    yield _codestreams(families.ESM)
    surfaces = {"width": 300, "height": 200, "surfaces": 6}
    yield LargeRecipe("many-bands", "6 surfaces in one codestream.", families.ESM, surfaces)

    yield _orthoimage(families.INSPIRE_OI, HARZ_TM32)
    yield from _of_any_jpeg_2000(families.INSPIRE_OI, HARZ_TM32)
    tiff = _orthoimage(families.INSPIRE_OI_TIFF, HARZ_TM32)
    yield replace(tiff, name="orthoimage-tiff", description="5,000 by 5,000 pixels, in a TIFF.")

    yield LargeRecipe("height-grid", description, families.INSPIRE_EL, degree | {"site": VIENNA_TM33})
    yield from _of_any_raster(families.INSPIRE_EL, HARZ_TM32)


LARGE_RECIPES = tuple(_recipes())
