"""The rows of the table. Each function is given an empty folder for its files."""

import shutil
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks import commands, decode
from benchmarks.data_sets import write_data_set
from benchmarks.images import TILE, write_image
from benchmarks.measuring import Cost, side_by_side

_TILE_BYTES = 10_000_000
_LINEAR = 11  # ten times the work, and a tenth more for the noise of timing


class Row(NamedTuple):
    work: str
    ours: str
    beside: str
    result: str
    target: str
    is_met: bool


def _timed(work: str, ours: Cost, name: str, other: Cost, most: float) -> Row:
    ratio = ours.seconds / other.seconds
    mine, theirs = (f"{cost.seconds:.2f} s (CPU {cost.cpu:.2f} s)" for cost in (ours, other))
    return Row(
        work, mine, f"{name}: {theirs}", f"{ratio:.2f} times", f"at most {most:g} times", ratio <= most
    )


def _weighed(work: str, ours: Cost, name: str, other: Cost, most: float) -> Row:
    ratio, beside = ours.mib / other.mib, f"{name}: {other.mib:.0f} MiB"
    return Row(
        work, f"{ours.mib:.0f} MiB", beside, f"{ratio:.2f} times", f"at most {most:g} times", ratio <= most
    )


def _delivery(folder: Path, count: int) -> list[Path]:
    folder.mkdir()
    return [write_image(folder / f"tile-{n:05}.jp2", 4, number=n, size=_TILE_BYTES) for n in range(count)]


def tiles(folder: Path) -> Iterator[Row]:
    paths = _delivery(folder / "tiles", 1000)
    pair = commands.gmljp2(folder / "tiles", len(paths), "--jobs", "2"), commands.jpylyzer(*paths)
    ours, peer = side_by_side(folder, *pair, runs=10)
    yield _timed("1,000 tiles of 10 MB, with XSDs, 2 jobs", ours, "jpylyzer", peer, 0.5)


def cold(folder: Path) -> Iterator[Row]:
    (path,) = _delivery(folder / "tiles", 1)
    ours, peer = side_by_side(
        folder, commands.gmljp2(path, schemas=False), commands.validate_jp2(path), runs=10
    )
    yield _timed("One tile, cold start, without XSDs", ours, "validate_jp2.py", peer, 2)


def huge(folder: Path) -> Iterator[Row]:
    """The first has the small file's headers; the second has tiles of the size that such a file really has."""
    (small,) = _delivery(folder / "tiles", 1)
    large = [write_image(folder / f"{across}.jp2", across, size=25_000_000_000) for across in (4, 128)]
    usual, few, many = side_by_side(folder, *map(commands.gmljp2, [small, *large]), runs=5)
    middling = write_image(folder / "middling.jp2", 10, size=160_000_000)
    (peer,) = side_by_side(folder, commands.jpylyzer(middling), runs=1)
    yield _timed("25 GB in 16 tile-parts: time", few, "10 MB in 16", usual, 1.5)
    yield _timed("25 GB in 16,384 tile-parts: time", many, "10 MB in 16", usual, 1.5)
    mib, beside = f"{many.mib:.0f} MiB", f"jpylyzer on 160 MB: {peer.mib:.0f} MiB"
    yield Row("25 GB in 16,384 tile-parts: memory", mib, beside, mib, "under 150 MiB", many.mib < 150)


def tenfold(folder: Path) -> Iterator[Row]:
    counts = (10_000, 1000)
    pair = [commands.gmljp2(_delivery(folder / str(n), n)[0].parent, n, "--jobs", "2") for n in counts]
    many, few = side_by_side(folder, *pair, runs=2)
    yield _timed("10,000 tiles: time", many, "1,000 tiles", few, 10)
    yield _weighed("10,000 tiles: memory", many, "1,000 tiles", few, 1.1)


def elevation(folder: Path, fewer: int = 1000) -> Iterator[Row]:
    """A data set is judged as a whole, so its memory may grow with it."""
    pair = []
    for count in (10 * fewer, fewer):
        path, options = write_data_set(folder / str(count), count)
        pair.append(commands.gmljp2(path, 1, *options, profile="inspire-el-dataset"))
    many, few = side_by_side(folder, *pair, runs=2)
    work, name = f"An elevation data set of {10 * fewer:,} tiles", f"{fewer:,} tiles"
    yield _timed(f"{work}: time", many, name, few, _LINEAR)
    ratio, beside, target = many.cpu / few.cpu, f"{name}: {few.cpu:.2f} s", f"at most {_LINEAR:g} times"
    yield Row(
        f"{work}: CPU time", f"{many.cpu:.2f} s", beside, f"{ratio:.2f} times", target, ratio <= _LINEAR
    )
    yield _weighed(f"{work}: memory", many, name, few, 10)


def deep(folder: Path) -> Iterator[Row]:
    small, large = (write_image(folder / f"{across}.jp2", across) for across in (2, 8))
    (usual,) = side_by_side(folder, commands.gmljp2(small, 1, "--deep"), runs=2)  # the first may compile
    pair = commands.gmljp2(large, 1, "--deep"), commands.opj_decompress(large, folder / "image.raw")
    ours, peer = side_by_side(folder, *pair, runs=1)
    work = f"`--deep` on {8 * TILE} by {8 * TILE} RGB in tiles of {TILE}: memory"
    yield _weighed(work, ours, "a sixteenth of the image", usual, 1.1)
    yield _weighed(work, ours, "opj_decompress", peer, 1)


def decoding(folder: Path) -> Iterator[Row]:
    if not all(map(shutil.which, ("opj_compress", "opj_decompress"))):
        raise commands.Unavailable("needs opj_compress and opj_decompress (Debian: libopenjp2-tools)")
    for name, ours, peer in decode.compared(folder):
        yield Row(
            f"Decoding {decode.SIDE} by {decode.SIDE}, 16 bits, {name}",
            f"CPU {ours:.2f} s",
            f"OpenJPEG: CPU {peer:.2f} s",
            f"{ours / peer:.2f} times",
            f"at most {decode.TARGET:g} times",
            ours / peer <= decode.TARGET,
        )


def conformance(folder: Path) -> Iterator[Row]:
    (cost,) = side_by_side(folder, commands.tox_conformance(), runs=1)
    seconds = f"{cost.seconds:.0f} s"
    yield Row("`tox -e conformance`, once installed", seconds, "", seconds, "under 300 s", cost.seconds < 300)


ROWS: dict[str, Callable[[Path], Iterator[Row]]] = {
    rows.__name__: rows for rows in (tiles, cold, huge, tenfold, elevation, deep, decoding, conformance)
}
