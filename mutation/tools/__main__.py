"""Prints which case refuses each flawed tool a certificate, and fails if one escapes."""

import sys
from collections.abc import Sequence
from itertools import chain

import click

from gmljp2_conformance.certification.protocol.messages import matching
from gmljp2_reference.schemas.mirror import has_mirror
from mutation.tools import decoding, limits, readers, validators, writers
from mutation.tools.shirking import SHIRKERS, Shirker
from mutation.tools.trials import ControlFailed, try_defects

DEFECTS = [defect for module in (limits, decoding, readers, writers, validators) for defect in module.DEFECTS]


def _chosen(patterns: Sequence[str]) -> set[str]:
    names = [*(defect.name for defect in DEFECTS), *(shirker.name for shirker in SHIRKERS)]
    if unknown := [pattern for pattern in patterns if not matching(names, [pattern])]:
        raise click.UsageError(f"no flawed tool is called {unknown[0]!r}")
    return set(matching(names, patterns or ["*"]))


@click.command()
@click.argument("names", nargs=-1)
def main(names: tuple[str, ...]) -> None:
    """Try to certify every flawed tool, or only NAMES, in which * is any text."""
    chosen, refused = _chosen(names), 0
    if not has_mirror():
        raise click.UsageError("the XSDs are needed: run `gmljp2 schemas install`, or set GMLJP2_SCHEMAS")
    trials = chain(
        try_defects([defect for defect in DEFECTS if defect.name in chosen]),
        map(Shirker.trial, (shirker for shirker in SHIRKERS if shirker.name in chosen)),
    )
    click.echo("| Defect | Role | Profile | First caught by | Cause |\n|---|---|---|---|---|")
    try:
        for name, role, profile, cause, caught_by in trials:
            click.echo(f"| {name} | {role} | {profile} | {caught_by or 'ESCAPES'} | {cause} |")
            refused += caught_by is not None
    except ControlFailed as error:
        raise click.ClickException(str(error)) from error
    click.echo(
        f"\n{refused} of {len(chosen)} flawed tools are refused a certificate ({refused / len(chosen):.1%})."
    )
    sys.exit(refused < len(chosen))


if __name__ == "__main__":
    main()
