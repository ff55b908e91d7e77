"""GDAL's sample validator, validate_jp2.py, which runs under whichever Python has GDAL's bindings."""

import os
import re
import shutil
import subprocess
import sys
from functools import partial

from gmljp2_conformance.certification.adapters.gdal_data import find_register
from gmljp2_conformance.certification.adapters.serving import Json, run, serve

_MODULE = "osgeo_utils.samples.validate_jp2"
_VERSION = f"import {_MODULE}; from osgeo import gdal; print(gdal.__version__)"
_LOOK_UP = "from osgeo import osr; raise SystemExit(osr.SpatialReference().ImportFromEPSG(4326))"
_JPX_BRAND = 'ftyp.BR = "jpx " instead of "jp2 "'
# What its source checks: Part 1's boxes, SIZ, SOT and the end of the codestream, and INSPIRE's JPEG 2000 rules.
_CLAIMED = [
    *("JP2-I.4", "JP2-I.5.[124]", "JP2-I.5.3", "JP2-I.5.3.[1-6]", "J2K-A.4.[124]", "J2K-A.5.1"),
    *("OGC-08-085-20", "INSPIRE-OI-TG2[134567]", "INSPIRE-OI-TABLE1[23]"),
]


def python_with_gdal() -> str | None:
    found = (shutil.which("python3", path=folder) for folder in os.get_exec_path())
    for python in dict.fromkeys(filter(None, (sys.executable, *found))):
        if subprocess.run([python, "-I", "-c", _VERSION], capture_output=True, check=False).returncode == 0:
            return python
    return None


def judge(python: str, task: Json) -> Json:
    command = [python, "-I", "-m", _MODULE]
    if task["profile"] == "inspire-oi":
        command += [
            "-inspire_tg",
            *(["-oidoc", task["companions"]["gml"]] if "gml" in task["companions"] else []),
        ]
    elif task["profile"] != "jp2":
        command.append("-expected_gmljp2")
    ran = run([*command, task["input"]], check=False)
    errors = re.findall(r"^ERROR\[.*", ran.output, re.MULTILINE)
    if ran.status and not errors:  # it could not open the file
        errors = [ran.stderr.strip()]
    errors = [error for error in errors if task["profile"].startswith("inspire") or _JPX_BRAND not in error]
    verdict = "fail" if errors else "pass"
    return {"command": [*command, task["input"]], "verdict": verdict, "message": "; ".join(errors)}


def main(python: str) -> None:
    find_register([python, "-I", "-c", _LOOK_UP])
    validator = {
        "requirements": _CLAIMED,
        "profiles": ["jp2", "gmljp2", "dgiwg", "esm", "inspire-oi"],
        "unsupported": ["file:tiff", "file:document", "part-2-opacity"],
    }
    declaration = {
        "name": "gdal-validate-jp2",
        "version": run([python, "-I", "-c", _VERSION]).stdout.decode().strip(),
        "notes": [
            "Run without XSDs; with -expected_gmljp2 for GMLJP2, and with -inspire_tg and -oidoc for INSPIRE.",
            "Outside INSPIRE, its complaint that the brand is not that of JP2 is set aside for a JPX file.",
        ],
        "roles": {"validator": validator},
    }
    serve(declaration, {"validator": partial(judge, python)})


if __name__ == "__main__":
    main(sys.argv[1])
