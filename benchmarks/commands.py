"""The commands that are compared, each with the proof that it did its work."""

import json
import os
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

from benchmarks.measuring import Command
from gmljp2_reference.schemas.mirror import find_mirror

_SCRIPTS = Path(sys.executable).parent


class Unavailable(Exception):
    """A row lacks something that it needs."""


def _require(condition: bool, output: str) -> None:
    if not condition:
        raise RuntimeError(f"the command did not judge the files as expected:\n{output[-2000:]}")


def gmljp2(path: Path, count: int = 1, *more: str, schemas: bool = True, profile: str = "dgiwg") -> Command:
    """Without the XSDs a valid file is `incomplete`, which also shows that none were found."""
    if schemas and find_mirror(None) is None:
        raise Unavailable("needs the XSDs: run `gmljp2 schemas install`, or set GMLJP2_SCHEMAS")

    def check(output: str) -> None:
        verdicts = Counter(json.loads(line)["verdict"] for line in output.splitlines())
        _require(verdicts == {"pass" if schemas else "incomplete": count}, output)

    arguments = [_SCRIPTS / "gmljp2", "validate", "--profile", profile, "--format", "jsonl", *more, path]
    return Command(arguments, check, {} if schemas else {"GMLJP2_SCHEMAS": "", "XDG_CACHE_HOME": str(path)})


def jpylyzer(*paths: Path) -> Command:
    """It knows plain JP2 only, so it parses these JPX files to the end and then calls them invalid."""
    return Command(
        [_SCRIPTS / "jpylyzer", "--nopretty", *paths],
        lambda output: _require(output.count("<success>True</success>") == len(paths), output),
    )


def validate_jp2(path: Path) -> Command:
    """GDAL's bindings come with the system, so the first Python on PATH that has them runs the script."""
    module = "osgeo_utils.samples.validate_jp2"
    for python in filter(
        None, (shutil.which("python3", path=folder) for folder in [os.defpath, *os.get_exec_path()])
    ):
        if (
            subprocess.run([python, "-c", f"import {module}"], capture_output=True, check=False).returncode
            == 0
        ):
            arguments = [python, "-m", module, "-expected_gmljp2", path]
            return Command(arguments, lambda output: _require("Traceback" not in output, output))
    raise Unavailable("needs GDAL's Python bindings (Debian: python3-gdal)")


def opj_decompress(path: Path, output: Path) -> Command:
    if shutil.which("opj_decompress") is None:
        raise Unavailable("needs opj_decompress (Debian: libopenjp2-tools)")
    return Command(
        ["opj_decompress", "-threads", "1", "-i", path, "-o", output],
        lambda text: _require("Generated Outfile" in text, text),
    )


def tox_conformance() -> Command:
    if (tox := shutil.which("tox")) is None:
        raise Unavailable("needs tox on PATH")
    subprocess.run([tox, "-q", "-e", "conformance", "--notest"], check=True, capture_output=True)
    return Command([tox, "-e", "conformance"], lambda output: _require("conformance: OK" in output, output))
