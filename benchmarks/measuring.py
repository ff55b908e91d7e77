"""What a command costs.

The command is started by this file run as a script, because on Linux a process's peak memory starts at
that of its parent, and the benchmark's own process is large.
"""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple


class Cost(NamedTuple):
    """`cpu` includes the command's workers; `mib` is the peak resident memory of its largest process."""

    seconds: float
    cpu: float
    mib: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, CPU {self.cpu:.2f} s, {self.mib:.0f} MiB"


class Command(NamedTuple):
    """`check` is given the output, and raises unless the work was really done."""

    arguments: Sequence[str | Path]
    check: Callable[[str], None]
    environment: Mapping[str, str] = {}


def side_by_side(folder: Path, *commands: Command, runs: int) -> list[Cost]:
    """The least of each figure over alternating runs."""
    rounds = [[_measured(command, folder / "output") for command in commands] for _ in range(runs)]
    return [Cost(*map(min, zip(*costs, strict=True))) for costs in zip(*rounds, strict=True)]


def _measured(command: Command, output: Path) -> Cost:
    launcher = [sys.executable, "-I", "-S", __file__, output, *command.arguments]
    # Each Python program runs from bytecode after its first run, as it does once installed.
    usual = {
        "PYTHONDONTWRITEBYTECODE": "",
        "PYTHONUNBUFFERED": "",
        "PYTHONPYCACHEPREFIX": str(output.parent / "pyc"),
    }
    figures = subprocess.check_output(launcher, env={**os.environ, **usual, **command.environment})
    command.check(output.read_text(errors="replace"))
    return Cost(*map(float, figures.split()))


def _launch(output: str, *arguments: str) -> None:
    with Path(output).open("wb") as file:
        start = time.perf_counter()
        process = subprocess.Popen(arguments, stdout=file, stderr=file)
        usage = os.wait4(process.pid, 0)[2]
        seconds = time.perf_counter() - start
    print(
        seconds,
        usage.ru_utime + usage.ru_stime,
        usage.ru_maxrss / (1 << (20 if sys.platform == "darwin" else 10)),
    )


if __name__ == "__main__":
    _launch(*sys.argv[1:])
