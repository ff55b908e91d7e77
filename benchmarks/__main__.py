"""Prints the table of docs/performance.md. The exit code is 1 if a target is missed, and 2 if a row cannot run."""

import os
import platform
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import click
import psutil

from benchmarks.commands import Unavailable
from benchmarks.rows import ROWS


@click.command(help=__doc__)
@click.argument("names", nargs=-1, type=click.Choice([*ROWS, "all"]))
def main(names: tuple[str, ...]) -> None:
    chosen = list(ROWS) if "all" in names or not names else names
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    click.echo(
        f"{machine}, Python {platform.python_version()}, load {os.getloadavg()[0]:.1f} at the start.\n"
    )
    click.echo("| Work | Ours | Beside | Wall | CPU | Memory | At most |\n|---|---|---|---|---|---|---|")
    code, before = 0, psutil.cpu_times()
    for name in chosen:
        with TemporaryDirectory(prefix="gmljp2-bench-") as folder:
            try:
                for row in ROWS[name](Path(folder)):
                    click.echo(f"| {' | '.join(row.cells())} |")
                    code = max(code, int(not all(row.targets.values())))
            except Unavailable as reason:
                click.echo(f"| {name} | not run: {reason} | | | | | |")
                code = 2
    spent = {kind: now - getattr(before, kind) for kind, now in psutil.cpu_times()._asdict().items()}
    if stolen := spent.get("steal"):
        share = stolen / (stolen + spent["user"] + spent["system"])
        click.echo(
            f"\nThe host of this virtual machine withheld {share:.0%} of the processor time asked for."
        )
    sys.exit(code)


main()
