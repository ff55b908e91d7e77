"""Lossless decoding of a 2048 by 2048 16-bit image, against single-threaded OpenJPEG.

Run `python benchmarks/decode.py` with `opj_compress` and `opj_decompress` on PATH. OpenJPEG writes the
codestream. Times are CPU seconds, the least of several alternating runs, so a busy machine matters little.
"""

import resource
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from numpy.typing import NDArray

from gmljp2_reference.codestream.decoder import decode
from gmljp2_reference.codestream.parser import parse_codestream
from gmljp2_reference.io.source import FileSource

SIDE = 2048
RUNS = 5
TARGET = 3.0


def images() -> dict[str, NDArray[np.int64]]:
    random = np.random.default_rng(0)
    y, x = np.mgrid[:SIDE, :SIDE]
    hills = (30000 + 20000 * np.sin(x / 170) * np.cos(y / 230)).astype(np.int64)
    return {
        "smooth terrain": hills,
        "rough terrain": hills + random.integers(-64, 64, hills.shape),
        "noise": random.integers(0, 1 << 16, hills.shape),
    }


def ours(path: Path, expected: NDArray[np.int64]) -> float:
    start = time.process_time()
    with FileSource(path) as source:
        (plane,) = decode(source, parse_codestream(source, 0, source.size))
    seconds = time.process_time() - start
    if not np.array_equal(plane, expected):
        sys.exit("the decoded samples are wrong")
    return seconds


def cpu_seconds(*command: str | Path) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(command, check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def compared(folder: Path) -> Iterator[tuple[str, float, float]]:
    """Each image's name, our time and OpenJPEG's."""
    raw, coded = folder / "image.rawl", folder / "image.j2k"
    for name, image in images().items():
        image.astype("<u2").tofile(raw)
        cpu_seconds("opj_compress", "-i", raw, "-o", coded, "-F", f"{SIDE},{SIDE},1,16,u")
        ours(coded, image)  # compiles, or loads what was compiled
        runs = [
            (ours(coded, image), cpu_seconds("opj_decompress", "-threads", "1", "-i", coded, "-o", raw))
            for _ in range(RUNS)
        ]
        reference, peer = map(min, zip(*runs, strict=True))
        yield name, reference, peer


def main() -> int:
    worst = 0.0
    with TemporaryDirectory() as folder:
        for name, reference, peer in compared(Path(folder)):
            worst = max(worst, reference / peer)
            print(f"{name:15} ours {reference:.2f} s, OpenJPEG {peer:.2f} s, ratio {reference / peer:.2f}")
    return 0 if worst <= TARGET else 1


if __name__ == "__main__":
    sys.exit(main())
