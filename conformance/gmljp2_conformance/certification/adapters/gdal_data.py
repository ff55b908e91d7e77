"""GDAL finds no CRS without its own proj.db, and other programs' installers point these variables at theirs."""

import os
import sys
from collections.abc import Sequence

from gmljp2_conformance.certification.adapters.serving import run

DATA_VARIABLES = ("PROJ_DATA", "PROJ_LIB", "GDAL_DATA")
NO_REGISTER = "GDAL cannot look up EPSG:4326, so it is not installed well enough to be judged"


def find_register(look_up: Sequence[str]) -> None:
    """`look_up` is a command that fails without the register. An installed GDAL may need the variables it has."""
    if run(look_up, check=False).status:
        for name in DATA_VARIABLES:
            os.environ.pop(name, None)
        if run(look_up, check=False).status:
            sys.exit(f"{NO_REGISTER}; point PROJ_DATA at the folder of its own proj.db")
