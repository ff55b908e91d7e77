"""Generators and validator check each other, on cases built afresh from their recipes."""

import ast
import fnmatch
import os
import re
from dataclasses import replace
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from gmljp2_conformance.expectations import judge_case, mismatches
from gmljp2_corpus.building import all_recipes, write_case
from gmljp2_generators.catalogue import all_families
from gmljp2_generators.recipes.families import JP2
from gmljp2_generators.scenes.choosing import SeededChooser

SCENES = int(os.environ.get("GMLJP2_SCENES", "1"))


def disagreements(specimen):
    with TemporaryDirectory() as folder:  # pytest's own folders get slow in their thousands
        case = write_case("case", "", specimen, Path(folder))
        return mismatches(case, judge_case(case))


@pytest.mark.parametrize("recipe", all_recipes(), ids=lambda recipe: recipe.id)
def test_recipe_gets_its_expected_result(recipe):
    base = recipe.adapt(recipe.family.base)
    specimen = recipe.apply(base)
    assert disagreements(specimen) == {}
    if recipe.change is not None:
        assert specimen.files != recipe.family.valid(base).files, "the fault changes nothing"
        for seed in range(SCENES):
            scene = recipe.adapt(recipe.family.draw(SeededChooser(f"{recipe.id} {seed}")))
            assert disagreements(recipe.apply(scene)) == {}, scene


@pytest.mark.parametrize("family", all_families(), ids=lambda family: family.profile)
def test_any_scene_is_valid(family):
    for seed in range(30 * SCENES):
        scene = family.draw(SeededChooser(seed))
        assert disagreements(family.valid(scene)) == {}, scene


def test_case_ids_are_distinct_folders_and_hold_no_verdict():
    ids = [recipe.id for recipe in all_recipes()]
    assert sorted({case_id for case_id in ids if ids.count(case_id) > 1}) == []
    assert [case_id for case_id in ids if not re.fullmatch(r"[a-z0-9-]+(/[a-z0-9-]+){2}", case_id)] == []
    verdicts = {"valid", "invalid", "fail", "fails", "bad", "broken", "illegal", "legal", "ok", "wrong"}
    assert [case_id for case_id in ids if verdicts & set(re.split("[/-]", case_id))] == []
    assert [recipe.id for recipe in all_recipes() if not recipe.description.endswith(".")] == []


def ids_written_in(source):
    """The strings in some source, and a pattern for the IDs of each table whose stem is written there.

    A table's f-string holds `profile/topic/`, or only `/topic/` where it serves several profiles. Or it starts
    with a variable, and the source lists the stems.
    """
    nodes = list(ast.walk(ast.parse(source)))
    strings = {node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)}
    stems = [string for string in strings if re.fullmatch(r"[\w-]+/[\w-]+", string)]
    templates = [f"{string}*" for string in strings if re.fullmatch(r"[\w-]+/[\w-]+/", string)]
    for node in (node for node in nodes if isinstance(node, ast.JoinedStr)):
        template = "".join(part.value if isinstance(part, ast.Constant) else "*" for part in node.values)
        if re.fullmatch(r"[\w*-]+/[\w-]+/[\w*-]+", template):
            templates.append(template)
        elif re.fullmatch(r"\*/[\w*-]+", template):
            templates += [stem + template[1:] for stem in stems]
    return strings, templates


def not_found(ids, sources):
    left = set(ids)
    for strings, templates in map(ids_written_in, sources):
        left -= strings.union(*(fnmatch.filter(left, template) for template in templates))
    return sorted(left)


def sources_in(package, folder):
    return [path.read_text("utf-8") for path in (files(package) / folder).rglob("*.py")]


def test_a_search_finds_every_faults_id_or_its_stem():
    ids = [recipe.id for recipe in all_recipes() if recipe.change]
    assert not_found(ids, sources_in("gmljp2_generators", "faults")) == []


def test_a_search_finds_every_scenes_id_or_its_stem():
    ids = [recipe.id for recipe in all_recipes() if not recipe.change]
    assert not_found(ids, sources_in("gmljp2_corpus", "cases")) == []


@pytest.mark.parametrize("source", ['"jp2", "box", "short"', 'f"jp2/{topic}/short"', 'f"{stem}/{name}"'])
def test_an_id_that_is_put_together_from_pieces_is_not_found(source):
    assert not_found(["jp2/box/short"], [source]) == ["jp2/box/short"]


def test_a_fault_makes_its_edits_in_order_on_the_scene_of_its_family():
    family = replace(JP2, recipes=[])
    edits = [lambda draft, end=end: draft.edits.append(lambda data: data + end) for end in (b"1", b"2")]
    family.where(colour="grey", bits=12, options={"deep": True}).fault("jp2/a/b", "Both.", *edits, bits=4)
    (recipe,) = family.recipes
    assert recipe.family is family
    assert (recipe.given, recipe.options) == ({"colour": "grey", "bits": 4}, {"deep": True})
    assert recipe.build().files.data == family.valid(recipe.adapt(family.base)).files.data + b"12"
    with pytest.raises(TypeError, match="needs a description and an edit"):
        family.fault("jp2/a/c", "Nothing changes.")


def test_the_names_of_release_0_1_0_still_work():
    family = replace(JP2, recipes=[])

    @family.fault("jp2/a/b", mends={"A"})
    def emptied(draft):
        """The file is
        empty."""
        draft.boxes.children.clear()

    (recipe,) = family.recipes
    assert (recipe.description, recipe.silences, recipe.mends) == ("The file is empty.", {"A"}, {"A"})
    assert recipe.cook(recipe.suit(family.base)).files.data == b""
