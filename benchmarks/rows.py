"""The rows of the table. Each function is given an empty folder for its files."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks import commands
from benchmarks.data_sets import write_data_set
from benchmarks.images import TILE, write_image, write_photograph
from benchmarks.measuring import Cost, side_by_side

_TILE_BYTES = 10_000_000
_LINEAR = 11  # ten times the work, and a tenth more for the noise of timing


class Row(NamedTuple):
    """The last four are the targets: the most that each ratio may be, and the most memory."""

    work: str
    ours: Cost
    beside: str
    other: Cost
    wall: float | None = None
    cpu: float | None = None
    memory: float | None = None
    mib: int | None = None

    @property
    def ratios(self) -> list[float]:
        return [mine / theirs for mine, theirs in zip(self.ours, self.other, strict=True)]

    @property
    def targets(self) -> dict[str, bool]:
        """Each in words, and whether it is met."""
        limits = zip(("wall", "CPU", "memory"), (self.wall, self.cpu, self.memory), self.ratios, strict=True)
        met = {f"{name} {most:g}": ratio <= most for name, most, ratio in limits if most}
        return met | ({f"{self.mib} MiB": self.ours.mib < self.mib} if self.mib else {})

    def cells(self) -> list[str]:
        targets = ", ".join(name if met else f"{name} (**missed**)" for name, met in self.targets.items())
        ratios = (f"{ratio:.2f}" for ratio in self.ratios)
        return [self.work, str(self.ours), f"{self.beside}: {self.other}", *ratios, targets]


def _delivery(folder: Path, count: int) -> list[Path]:
    folder.mkdir()
    return [write_image(folder / f"tile-{n:05}.jp2", 4, number=n, size=_TILE_BYTES) for n in range(count)]


def tiles(folder: Path) -> Iterator[Row]:
    paths = _delivery(folder / "tiles", 1000)
    pair = commands.gmljp2(folder / "tiles", len(paths), "--jobs", "2"), commands.jpylyzer(*paths)
    ours, peer = side_by_side(folder, *pair, runs=10)
    yield Row("1,000 tiles of 10 MB, with XSDs, 2 jobs", ours, "jpylyzer", peer, wall=0.4, cpu=0.7)


def cold(folder: Path) -> Iterator[Row]:
    (path,) = _delivery(folder / "tiles", 1)
    ours, peer = side_by_side(
        folder, commands.gmljp2(path, schemas=False), commands.validate_jp2(path), runs=10
    )
    yield Row("One tile, cold start, without XSDs", ours, "validate_jp2.py", peer, wall=1.8)


def huge(folder: Path) -> Iterator[Row]:
    """jpylyzer holds a whole file in memory, so it gets a far smaller one."""
    large = write_image(folder / "large.jp2", 128, size=25_000_000_000)
    middling = write_image(folder / "middling.jp2", 10, size=160_000_000)
    ours, peer = side_by_side(folder, commands.gmljp2(large), commands.jpylyzer(middling), runs=3)
    yield Row("Headers of 25 GB in 16,384 tile-parts", ours, "jpylyzer on 160 MB", peer, mib=150)


def repairing(folder: Path) -> Iterator[Row]:
    """All of the file is read, but its holes stay holes: the output takes 270 MB of disk."""
    large = write_image(folder / "large.jp2", 64, size=25_000_000_000)
    small = write_image(folder / "small.jp2", 4, size=_TILE_BYTES)
    pair = (commands.repair(path, folder / f"repaired-{path.name}") for path in (large, small))
    many, few = side_by_side(folder, *pair, runs=1)
    yield Row("`repair` of 25 GB in 4,096 tile-parts", many, "10 MB", few, mib=150)


def tenfold(folder: Path) -> Iterator[Row]:
    counts = (10_000, 1000)
    pair = [commands.gmljp2(_delivery(folder / str(n), n)[0].parent, n, "--jobs", "2") for n in counts]
    many, few = side_by_side(folder, *pair, runs=2)
    yield Row("10,000 tiles", many, "1,000 tiles", few, wall=_LINEAR, cpu=_LINEAR, memory=1.1)


def elevation(folder: Path, fewer: int = 1000) -> Iterator[Row]:
    """A data set is judged as a whole, so its memory may grow with it."""
    pair = []
    for count in (10 * fewer, fewer):
        path, options = write_data_set(folder / str(count), count)
        pair.append(commands.gmljp2(path, 1, *options, profile="inspire-el-dataset"))
    many, few = side_by_side(folder, *pair, runs=2)
    work = f"An elevation data set of {10 * fewer:,} tiles"
    yield Row(work, many, f"{fewer:,} tiles", few, wall=_LINEAR, cpu=_LINEAR, memory=10)


def deep(folder: Path) -> Iterator[Row]:
    """Only a segmentation symbol gives `--deep` a reason to run the coding passes."""
    for work, symbols in (
        ("`--deep` on the photograph", False),
        ("The same with segmentation symbols", True),
    ):
        path = write_photograph(folder / f"{symbols}.j2k", symbols=symbols)
        peers = {"OpenJPEG": commands.openjpeg_decode(path), "Grok": commands.grok(path, folder / "out.raw")}
        ours, *others = side_by_side(
            folder, commands.gmljp2(path, 1, "--deep", profile="jp2"), *peers.values(), runs=3
        )
        for name, other in zip(peers, others, strict=True):
            yield Row(work, ours, name, other, wall=1, mib=250)


def decoding(folder: Path) -> Iterator[Row]:
    """A tiny image shows the memory that Python and the compiler take."""
    path, output = write_photograph(folder / "image.j2k"), folder / "out.tif"
    tiny = write_photograph(folder / "tiny.j2k", side=64)
    ours, least, peer = side_by_side(
        folder,
        commands.decode(path, output),
        commands.decode(tiny, output),
        commands.openjpeg_decode(path),
        runs=3,
    )
    yield Row("`decode` of the photograph to a GeoTIFF", ours, "OpenJPEG", peer, mib=250)
    small, large = (write_image(folder / f"{across}.jp2", across) for across in (2, 8))
    many, few = side_by_side(folder, commands.decode(large, output), commands.decode(small, output), runs=1)
    yield Row("`decode` of the photograph to a GeoTIFF", ours, "64 by 64 pixels", least)
    yield Row(f"`decode` of 64 tiles of {TILE} by {TILE}", many, "4 tiles", few, memory=1.1)


def encoding(folder: Path) -> Iterator[Row]:
    ours, peer = side_by_side(folder, *commands.encoders(folder), runs=2)
    yield Row("Encoding the photograph", ours, "OpenJPEG", peer)


ROWS: dict[str, Callable[[Path], Iterator[Row]]] = {
    rows.__name__: rows
    for rows in (tiles, cold, huge, repairing, tenfold, elevation, deep, decoding, encoding)
}
