"""Writes valid and deliberately broken files from scenes whose truth is known."""

from gmljp2_reference.moved import MovedModules

MovedModules(
    __name__,
    {
        "choosing": "scenes.choosing",
        "coding_options": "scenes.coding_options",
        "data_set_scene": "scenes.data_set",
        "draft": "builders.draft",
        "drawing": "scenes.drawing",
        "esm_scene": "scenes.elevation",
        "families": "recipes.families",
        "family": "recipes.recipe",
        "faults.boxes.margins": "faults.boxes.boundary_values",
        "faults.codestream.margins": "faults.codestream.boundary_values",
        "faults.codestream.declaring": "faults.codestream.editing faults.codestream.fields",
        "faults.data_set.declaring": "faults.data_set.editing faults.data_set.families",
        "faults.declaring": "faults.editing",
        "faults.inspire.declaring": "faults.inspire.editing faults.inspire.families",
        "given": "scenes.supplied",
        "inspire_scene": "scenes.inspire",
        "painting": "scenes.painting",
        "picture": "scenes.picture",
        "placement": "scenes.placement",
        "scene": "scenes.scene",
        "terrain": "scenes.terrain",
        "truth": "scenes.truth",
        "zoned": "scenes.zoned",
    },
    {"Band": "SceneBand", "Stream": "SceneStream"},
)
