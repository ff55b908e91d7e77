"""Builds the corpus from its recipes, byte for byte the same every time."""

from dataclasses import replace
from functools import cache
from hashlib import sha256
from pathlib import Path, PurePosixPath
from typing import Any

from gmljp2_corpus import cases
from gmljp2_corpus.manifest import Case, write_manifest
from gmljp2_corpus.purposes import PURPOSES
from gmljp2_generators.catalogue import all_families, all_faults, import_declarations
from gmljp2_generators.recipes.recipe import Recipe
from gmljp2_generators.scenes.inspire import RasterScene
from gmljp2_generators.scenes.truth import Truth
from gmljp2_generators.specimen import Specimen


@cache
def all_recipes() -> tuple[Recipe[Any, Any], ...]:
    """The named scenes, and each fault on its family's base scene, by ID."""
    import_declarations(cases)
    scenes = (recipe for family in all_families() for recipe in family.recipes if recipe.change is None)
    return tuple(sorted(map(_with_purposes, (*scenes, *all_faults())), key=lambda recipe: recipe.id))


def _with_purposes(recipe: Recipe[Any, Any]) -> Recipe[Any, Any]:
    passes = recipe.expect.passes.union(*(one.rules for one in PURPOSES if one.case == recipe.id))
    unjudged = recipe.expect.not_applicable.union(
        *(one.rules for one in PURPOSES if one.lacking == recipe.id)
    )
    return replace(recipe, expect=replace(recipe.expect, passes=passes, not_applicable=unjudged))


def write_case(case_id: str, description: str, specimen: Specimen, root: Path, folder: str = "") -> Case:
    """Write a specimen's files into `folder`, under the root of a corpus."""
    files, inside = specimen.files, PurePosixPath(folder)
    files.write(root / folder)
    return Case(
        id=case_id,
        root=root,
        file=str(inside / files.name),
        hashes={str(inside / name): sha256(data).hexdigest() for name, data in files.contents().items()},
        profile=specimen.profile,
        description=description,
        features=specimen.features,
        companions={option: str(inside / name) for option, name in files.companions.items()},
        options=specimen.options,
        fails=specimen.expect.fails,
        warns=specimen.expect.warns,
        unchecked=specimen.expect.unchecked,
        passes=specimen.expect.passes,
        not_applicable=specimen.expect.not_applicable,
        truth=_outline(specimen.truth) if specimen.expect.fails else specimen.truth,
        truth_holds=specimen.truth_holds,
    )


def _outline(truth: Truth) -> Truth:
    """No reader is held to the truth of a broken file, and in full it would be a third of the manifest."""
    images = [image.copy() for image in truth["images"]]
    for image in images:
        image["probes"] = []
        image.pop("elevation", None)
    return {"images": images}


def build_corpus(root: Path) -> list[Case]:
    built = [write_named(recipe, root) for recipe in all_recipes()]
    write_manifest(built, root)
    return built


def _scene_of(recipe: Recipe[Any, Any]) -> Any:
    """Nobody looks at a broken file's picture, so it is smaller, except under INSPIRE."""
    base = recipe.family.base
    return (
        replace(base, width=24, height=16)
        if recipe.expect.fails and not isinstance(base, RasterScene)
        else base
    )


def write_named(recipe: Recipe[Any, Any], root: Path) -> Case:
    """A lone file is named by its case. Files that refer to each other keep their names, in a folder so named."""
    specimen, case_path = recipe.build(_scene_of(recipe)), PurePosixPath(recipe.id)
    name = PurePosixPath(specimen.files.name)
    names_itself = specimen.files.name.encode() in specimen.files.data
    if specimen.files.beside or names_itself or name.stem != recipe.family.base.name:
        return write_case(recipe.id, recipe.description, specimen, root, recipe.id)
    renamed = replace(specimen, files=replace(specimen.files, name=case_path.name + name.suffix))
    return write_case(recipe.id, recipe.description, renamed, root, str(case_path.parent))
