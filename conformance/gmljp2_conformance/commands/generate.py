"""`gmljp2 generate`."""

from pathlib import Path

import click

from gmljp2_conformance.failure import Failure
from gmljp2_reference.profiles import PROFILES


@click.command("generate")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--profile", type=click.Choice(list(PROFILES)), default="dgiwg", show_default=True)
@click.option("--count", type=click.IntRange(min=1), default=10, show_default=True)
@click.option("--seed", type=int, default=0, show_default=True, help="The same seed gives the same files.")
@click.option("--broken", is_flag=True, help="Give each file one fault.")
def command(folder: Path, profile: str, count: int, seed: int, broken: bool) -> None:
    """Write fresh files with known answers, and their manifest."""
    from gmljp2_corpus.generating import generate

    try:
        generate(folder, profile, count, seed, broken=broken)
    except OSError as error:
        raise Failure(str(error)) from error
    click.echo(f"Wrote {count} {'broken' if broken else 'valid'} case(s) and manifest.json to {folder}")
