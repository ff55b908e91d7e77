"""Prints how many mutants of each package the corpus kills, and fails below the target."""

import resource
import sys
from collections import Counter
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from gmljp2_corpus.building import all_recipes, write_named
from gmljp2_reference.schemas.mirror import find_mirror
from mutation.mutants import Mutant, mutants_in
from mutation.trials import MODEL, REFERENCE, Bench

TARGET = 0.9
_MEMORY = 6 << 30

_work: list[tuple[Bench, Mutant]] = []  # forked workers inherit it


def _killed(index: int) -> bool:
    bench, mutant = _work[index]
    return bench.kills(mutant)


def _cap_memory() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))


@click.command()
@click.argument("packages", nargs=-1)
@click.option(
    "--profile", "profiles", multiple=True, help="Use only the cases of this profile, to save time."
)
@click.option("--survivors", is_flag=True, help="List the mutants that no case notices.")
@click.option("--jobs", type=click.IntRange(min=1), help="Processes. Default: one per core.")
def main(packages: tuple[str, ...], profiles: tuple[str, ...], survivors: bool, jobs: int | None) -> None:
    """Mutate the rules and the model, or only PACKAGES such as dgiwg, jp2/colour.py or geo, and judge the cases."""
    if find_mirror(None) is None:
        raise click.UsageError("the XSDs are needed: run `gmljp2 schemas install`, or set GMLJP2_SCHEMAS")
    roots = [REFERENCE / name for name in ("rules", *MODEL)]
    paths = [path for root in roots for path in (sorted(root.rglob("*.py")) if root.is_dir() else [root])]
    chosen = [top / name for name in packages for top in (REFERENCE, REFERENCE / "rules")] or [REFERENCE]
    for path in paths:
        import_module(
            ".".join(path.relative_to(REFERENCE.parent).with_suffix("").parts).removesuffix(".__init__")
        )
    mutants = [mutant for mutant in mutants_in(paths) if any(map(mutant.path.is_relative_to, chosen))]
    if not mutants:
        raise click.UsageError(f"no rule is in {', '.join(packages)}")
    with TemporaryDirectory() as folder:
        recipes = (recipe for recipe in all_recipes() if not profiles or recipe.family.profile in profiles)
        bench = Bench(
            (write_named(recipe, Path(folder)) for recipe in recipes), {mutant.path for mutant in mutants}
        )
        killed = _try_all(bench, mutants, jobs)
    for mutant in (
        mutant for mutant, is_killed in zip(mutants, killed, strict=True) if survivors and not is_killed
    ):
        click.echo(f"{mutant.path.relative_to(REFERENCE)}:{mutant.node.lineno} {mutant}")
    _print_table(mutants, killed)
    sys.exit(sum(killed) < TARGET * len(killed))


def _try_all(bench: Bench, mutants: list[Mutant], jobs: int | None) -> list[bool]:
    for trial in bench.disagreeing:
        click.echo(f"left out, since it disagrees without a mutant: {trial}", err=True)
    _work.extend((bench, mutant) for mutant in mutants)
    with get_context("fork").Pool(jobs, _cap_memory) as pool:
        return pool.map(_killed, range(len(mutants)), chunksize=16)


def _print_table(mutants: list[Mutant], killed: list[bool]) -> None:
    names = [
        mutant.path.relative_to(REFERENCE).as_posix().removeprefix("rules/").split("/")[0]
        for mutant in mutants
    ]
    made, dead = (
        Counter(names),
        Counter(name for name, is_killed in zip(names, killed, strict=True) if is_killed),
    )
    rows = [(f"`{name}`", count, dead[name]) for name, count in made.items()] + [
        ("All", len(killed), sum(killed))
    ]
    click.echo("| Package | Mutants | Killed | Share |\n|---|--:|--:|--:|")
    for name, count, kills in rows:
        click.echo(f"| {name} | {count} | {kills} | {kills / count:.1%} |")


if __name__ == "__main__":
    main()
