"""An elevation data set of many tiles, all in one document with their aggregate."""

from math import isqrt
from pathlib import Path

from gmljp2_generators.recipes.families import INSPIRE_EL_DATA_SET
from gmljp2_generators.scenes.elevation_data_set import ElevationDataSetScene
from gmljp2_generators.scenes.placement import Site


def write_data_set(folder: Path, tiles: int) -> tuple[Path, list[str]]:
    """The tiles form a block that is as near to a square as their number allows.

    Gives the document, and the options of `validate` that name its companions.
    """
    rows = max(side for side in range(1, isqrt(tiles) + 1) if tiles % side == 0)
    scene = ElevationDataSetScene(
        count=tiles // rows, rows=rows, aggregate=True, site=Site(25832, "480005", "5740995", "10", "10")
    )
    files = INSPIRE_EL_DATA_SET.valid(scene).files
    return files.write(folder), [f"--{option}={folder / name}" for option, name in files.companions.items()]
