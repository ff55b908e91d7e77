"""`gmljp2 conformance`."""

import sys
from importlib.util import find_spec

import click

from gmljp2_conformance.failure import Failure

_SUITES = "gmljp2_conformance.suites"


@click.command("conformance", context_settings={"ignore_unknown_options": True})
@click.argument("pytest_args", nargs=-1, type=click.UNPROCESSED)
def command(pytest_args: tuple[str, ...]) -> None:
    """Run the conformance suites: one pytest test per requirement ID. Arguments go to pytest."""
    if missing := [name for name in ("pytest", "hypothesis", "allure_pytest") if find_spec(name) is None]:
        raise Failure(f"the suites need {', '.join(missing)}: install the project with its [suites] extra")
    import pytest

    sys.exit(pytest.main(["-p", f"{_SUITES}.plugin", "--pyargs", _SUITES, *pytest_args]))
