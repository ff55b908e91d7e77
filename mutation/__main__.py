"""Prints how many mutants of each package the corpus and the tests kill, and fails below the target."""

import resource
import sys
from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from gmljp2_corpus.building import all_recipes, write_named
from gmljp2_reference.schemas.mirror import find_mirror
from mutation.mutants import Mutant, mutants_in
from mutation.own_tests import killed_by_tests
from mutation.trials import MODEL, REFERENCE, Bench

TARGET = 0.95
_FIRST_TRIALS = 60
_MEMORY = 6 << 30

_work: list[tuple[Callable[[Mutant], bool], Mutant]] = []  # forked workers inherit it


def _killed(index: int) -> bool:
    kills, mutant = _work[index]
    return kills(mutant)


def _cap_memory() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))


@click.command()
@click.argument("packages", nargs=-1)
@click.option(
    "--profile", "profiles", multiple=True, help="Use only the cases of this profile, to save time."
)
@click.option("--survivors", is_flag=True, help="List the mutants that nothing notices.")
@click.option("--jobs", type=click.IntRange(min=1), help="Processes. Default: one per core.")
def main(packages: tuple[str, ...], profiles: tuple[str, ...], survivors: bool, jobs: int | None) -> None:
    """Mutate the rules and the model, or only PACKAGES such as dgiwg, jp2/colour.py or geo, and judge the cases."""
    if find_mirror(None) is None:
        raise click.UsageError("the XSDs are needed: run `gmljp2 schemas install`, or set GMLJP2_SCHEMAS")
    mutants = mutants_of(packages)
    if not mutants:
        raise click.UsageError(f"no rule is in {', '.join(packages)}")
    with TemporaryDirectory() as folder:
        recipes = (recipe for recipe in all_recipes() if not profiles or recipe.family.profile in profiles)
        bench = Bench(
            (write_named(recipe, Path(folder)) for recipe in recipes), {mutant.path for mutant in mutants}
        )
        for trial in bench.disagreeing:
            click.echo(f"left out, since it disagrees without a mutant: {trial}", err=True)
        # Few mutants outlive the first two stages, and only those need every case that reaches them.
        alive = _spared(mutants, try_all(partial(bench.kills, most=_FIRST_TRIALS), mutants, jobs))
        alive = _spared(alive, killed_by_tests(alive, partial(try_all, jobs=jobs)))
        alive = _spared(alive, try_all(bench.kills, alive, jobs))
    for mutant in alive if survivors else ():
        click.echo(f"{mutant.path.relative_to(REFERENCE)}:{mutant.node.lineno} {mutant}")
    _print_table(mutants, alive)
    sys.exit(len(alive) > (1 - TARGET) * len(mutants))


def mutants_of(packages: Sequence[str]) -> list[Mutant]:
    roots = [REFERENCE / name for name in ("rules", *MODEL)]
    paths = [path for root in roots for path in (sorted(root.rglob("*.py")) if root.is_dir() else [root])]
    chosen = [top / name for name in packages for top in (REFERENCE, REFERENCE / "rules")] or [REFERENCE]
    for path in paths:
        import_module(
            ".".join(path.relative_to(REFERENCE.parent).with_suffix("").parts).removesuffix(".__init__")
        )
    return [mutant for mutant in mutants_in(paths) if any(map(mutant.path.is_relative_to, chosen))]


def try_all(kills: Callable[[Mutant], bool], mutants: Sequence[Mutant], jobs: int | None) -> list[bool]:
    _work[:] = ((kills, mutant) for mutant in mutants)
    with get_context("fork").Pool(jobs, _cap_memory) as pool:
        answers = pool.imap(_killed, range(len(mutants)), chunksize=16)
        with click.progressbar(answers, len(mutants), file=sys.stderr, show_pos=True) as shown:
            return list(shown)


def _spared(mutants: list[Mutant], killed: list[bool]) -> list[Mutant]:
    return [mutant for mutant, is_killed in zip(mutants, killed, strict=True) if not is_killed]


def _print_table(*groups: list[Mutant]) -> None:
    """Of all the mutants, and of those that live."""
    made, alive = (Counter([*map(_package, group), *["All"] * len(group)]) for group in groups)
    click.echo("| Package | Mutants | Killed | Share |\n|---|--:|--:|--:|")
    for name, count in made.items():
        click.echo(f"| {name} | {count} | {count - alive[name]} | {1 - alive[name] / count:.1%} |")


def _package(mutant: Mutant) -> str:
    return f"`{mutant.path.relative_to(REFERENCE).as_posix().removeprefix('rules/').split('/')[0]}`"


if __name__ == "__main__":
    main()
