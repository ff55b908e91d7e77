"""The commands that are compared, each with the proof that it did its work."""

import json
import os
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

import numpy as np

from benchmarks.images import photograph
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


def repair(path: Path, output: Path) -> Command:
    """The facts raise the file's marking, so that its record and its header are written anew."""
    path.with_suffix(".toml").write_text('classification = "restricted"')
    return Command(
        [
            _SCRIPTS / "gmljp2",
            "repair",
            "--profile",
            "dgiwg",
            "--facts",
            path.with_suffix(".toml"),
            "--force",
            path,
            output,
        ],
        lambda text: _require("raised the record's classification" in text and "under dgiwg" in text, text),
    )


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


def decode(path: Path, output: Path) -> Command:
    def check(text: str) -> None:
        _require(output.is_file(), text)
        output.unlink()

    return Command([_SCRIPTS / "gmljp2", "decode", path, output], check)


def _python(*lines: str, argument: Path) -> Command:
    """The last line is an expression that is true if the work was done."""
    program = "\n".join(["import os, sys, numpy", *lines[:-1], f"print({lines[-1]})"])
    return Command(
        [sys.executable, "-c", program, argument], lambda text: _require(text.strip() == "True", text)
    )


def openjpeg_decode(path: Path) -> Command:
    """Through imagecodecs, on all cores, into memory."""
    call = "jpeg2k_decode(open(sys.argv[1], 'rb').read(), numthreads=os.cpu_count())"
    return _python("from imagecodecs import jpeg2k_decode", f"{call}.ndim == 3", argument=path)


def grok(path: Path, output: Path) -> Command:
    """It uses all cores unasked."""
    if shutil.which("grk_decompress") is None:
        raise Unavailable("needs grk_decompress (Debian: grokj2k-tools)")

    def check(text: str) -> None:
        _require(output.stat().st_size > path.stat().st_size, text)
        output.unlink()

    return Command(["grk_decompress", "-i", path, "-o", output], check)


def encoders(folder: Path) -> tuple[Command, Command]:
    """Ours and OpenJPEG's, from memory to memory."""
    np.save(path := folder / "photograph.npy", photograph())
    ours = _python(
        "from gmljp2_reference.codestream.encoder import encode",
        "from gmljp2_reference.codestream.parameters import Coding, Component",
        "planes = list(numpy.load(sys.argv[1]).transpose(2, 0, 1))",
        "len(encode(planes, [Component(8)] * 3, Coding(levels=5, colour_transform=True))) > 1e7",
        argument=path,
    )
    call = "jpeg2k_encode(numpy.load(sys.argv[1]), level=0, reversible=True, numthreads=os.cpu_count())"
    return ours, _python("from imagecodecs import jpeg2k_encode", f"len({call}) > 1e7", argument=path)
