"""`tox -e fuzz`: fuzzes each target in a process of its own, and fails if any finds something."""

import json
import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import click

from gmljp2_fuzz.sample import Sample
from gmljp2_fuzz.seeds import seeds_from
from gmljp2_fuzz.targets import TARGETS


@click.command()
@click.argument("names", metavar="[TARGET]...", nargs=-1, type=click.Choice(list(TARGETS)))
@click.option("--minutes", default=10.0, show_default=True, help="For each target.")
@click.option("--jobs", default=2, show_default=True, type=click.IntRange(min=1), help="Targets at a time.")
@click.option("--out", default="build/fuzz", show_default=True, type=click.Path(path_type=Path))
@click.option("--replay", type=click.Path(exists=True, path_type=Path), help="Run this finding instead.")
@click.option(
    "--keep-seeds", is_flag=True, help="Use those of the last run, and do not build the cases again."
)
def main(
    names: tuple[str, ...], minutes: float, jobs: int, out: Path, replay: Path | None, keep_seeds: bool
) -> None:
    """Fuzz the targets; by default, all of them."""
    names = names or tuple(TARGETS)
    if replay is not None:
        for name in names:
            TARGETS[name].run(Sample.from_bytes(replay.read_bytes()))
        return
    if not (keep_seeds and (out / "seeds").is_dir()):
        _write_seeds(out / "seeds")
    with ThreadPoolExecutor(jobs) as pool:
        clean = list(pool.map(lambda name: _fuzz(name, minutes, out / name), names))
    sys.exit(0 if all(clean) else 1)


def _write_seeds(folder: Path) -> None:
    from gmljp2_corpus.building import all_recipes

    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    for number, seed in enumerate(seeds_from(all_recipes())):
        (folder / f"{number}.zip").write_bytes(seed.to_bytes())


def _fuzz(name: str, minutes: float, folder: Path) -> bool:
    """What an earlier run has grown is kept, and its findings are not."""
    shutil.rmtree(folder / "findings", ignore_errors=True)
    for needed in ("findings", "grown"):
        (folder / needed).mkdir(parents=True, exist_ok=True)
    command = [sys.executable, "-m", "gmljp2_fuzz.campaign", name, str(60 * minutes), str(folder)]
    checked = {"NUMBA_BOUNDSCHECK": "1", "NUMBA_CACHE_DIR": str(folder.parent / "compiled")}
    with (folder / "log.txt").open("w") as log:
        status = subprocess.run(command, env=os.environ | checked, stdout=log, stderr=log).returncode
    if status:
        click.echo(f"{name}: the fuzzer ended with status {status}; see {log.name}")
        return False
    summary = json.loads((folder / "summary.json").read_text())
    findings = sorted((folder / "findings").glob("*.zip"))
    click.echo(
        f"{name}: {len(findings)} findings in {minutes:g} minutes, {summary['executions']:,} executions, "
        f"{summary['processor_seconds']} s of processor time" + "".join(f"\n  {path}" for path in findings)
    )
    return not findings


main()
