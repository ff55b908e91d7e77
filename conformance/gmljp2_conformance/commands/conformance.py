"""`gmljp2 conformance`."""

import sys
from importlib.util import find_spec
from pathlib import Path

import click

from gmljp2_conformance.commands import tool_options as shared
from gmljp2_conformance.failure import ExitCode, Failure
from gmljp2_reference.schemas.install import InstallError, check_reachable, install
from gmljp2_reference.schemas.mirror import cache_folder, find_mirror, has_mirror
from gmljp2_reports.text import printable

_SUITES = "gmljp2_conformance.suites"
_NEEDED = ("pytest", "hypothesis", "allure_pytest", "filelock")
# Our packages are imported before pytest starts, which it would warn of.
_QUIET = ("-rfE", "-W", "ignore::pytest.PytestAssertRewriteWarning")
_CONTACT_SECONDS = 5
_RUNNING_NOTHING = {"--collect-only", "--co", "-h", "--version"}


@click.command("conformance", context_settings={"ignore_unknown_options": True})
@click.option(
    "--tool",
    "tools",
    multiple=True,
    metavar="NAME_OR_TOML",
    help="Test this tool instead of our validator, GDAL, OpenJPEG and jpylyzer; may be repeated.",
)
@click.option(
    "--baseline",
    "baselines",
    multiple=True,
    type=shared.FILE,
    help="A tool's known deviations; may be repeated.",
)
@click.option(
    "--schemas-url",
    metavar="URL",
    envvar="GMLJP2_SCHEMAS_URL",
    help="Fetch missing XSDs from URL/HOST/PATH instead of their publishers.",
)
@click.option("--no-fetch", is_flag=True, envvar="GMLJP2_NO_FETCH", help="Do not fetch missing XSDs.")
@click.argument("pytest_args", nargs=-1, type=click.UNPROCESSED)
def command(
    tools: tuple[str, ...],
    baselines: tuple[Path, ...],
    schemas_url: str | None,
    no_fetch: bool,
    pytest_args: tuple[str, ...],
) -> None:
    """Run one pytest test for each tool, role and requirement.

    Further arguments go to pytest: -k selects by tool, role or ID, as in -k 'gdal-writer and DGIWG-A.3.1.6'. So do
    --seed, --examples, --report-dir and --tool-timeout.
    """
    if missing := [name for name in _NEEDED if find_spec(name) is None]:
        raise Failure(f"the suites need {', '.join(missing)}: install the project with its [suites] extra")
    import pytest

    from gmljp2_conformance.suites.subjects import find_subjects

    if tools or baselines:
        with shared.clear_errors():  # which pytest would show as a traceback from each worker
            find_subjects(tools, baselines)
    if not (has_mirror() or no_fetch or _RUNNING_NOTHING.intersection(pytest_args)):
        _fetch_schemas(schemas_url)
    chosen = [f"--tool={tool}" for tool in tools] + [f"--baseline={path}" for path in baselines]
    status = pytest.main(["-p", f"{_SUITES}.plugin", "--pyargs", _SUITES, *_QUIET, *chosen, *pytest_args])
    sys.exit(ExitCode.ERROR if status == pytest.ExitCode.INTERNAL_ERROR else status)  # our 3 is "incomplete"


def _fetch_schemas(base_url: str | None) -> None:
    target = find_mirror() or cache_folder()
    click.echo(f"Fetching the XSDs into {target} ... ", nl=False, err=True)
    try:
        check_reachable(base_url, _CONTACT_SECONDS)
        click.echo(f"{install(target, base_url=base_url)} installed.", err=True)
    except InstallError as error:
        click.echo(f"going on without them: {printable(str(error))}", err=True)
