"""`gmljp2 kit`."""

from collections.abc import Sequence
from pathlib import Path

import click

from gmljp2_conformance.certification.protocol.outcomes import Role
from gmljp2_conformance.certification.tasks.parts import PART_ABILITIES
from gmljp2_conformance.certification.tasks.scope import is_whole
from gmljp2_conformance.certification.tools.kit import corpus_hash, make_kit
from gmljp2_conformance.commands import tool_options as shared
from gmljp2_corpus.manifest import load_cases


@click.command("kit")
@click.argument("folder", type=shared.FOLDER)
@shared.profile_option
@shared.role_option
@shared.case_option
@click.option(
    "--with",
    "parts",
    type=click.Choice(list(PART_ABILITIES)),
    multiple=True,
    help="Also ask a reader for windows, or for reduced resolutions.",
)
@shared.corpus_option
@shared.seed_option
def command(
    folder: Path,
    profile: str,
    roles: Sequence[Role],
    cases: Sequence[str],
    parts: Sequence[str],
    corpus: Path,
    seed: int | None,
) -> None:
    """Write tasks into FOLDER, for a product that cannot be run from here. `certify FOLDER` grades the answers."""
    with shared.clear_errors():
        given = (folder, profile, roles or list(Role), load_cases(corpus), corpus_hash(corpus), cases, parts)
        count = make_kit(*given, seed=seed, is_whole=is_whole(corpus))
    click.echo(f"{count} tasks are in {folder}; its README.txt says what to do.")
