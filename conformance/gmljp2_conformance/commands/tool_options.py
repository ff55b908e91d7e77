"""What the commands that drive a tool share: their options, and how their errors end."""

import os
import signal
from collections.abc import Iterator
from contextlib import contextmanager
from math import isnan
from pathlib import Path
from typing import Any

import click

from gmljp2_conformance.certification.protocol.documents import DocumentError
from gmljp2_conformance.certification.protocol.messages import ToolAbsent, ToolError
from gmljp2_conformance.certification.protocol.outcomes import Role
from gmljp2_conformance.certification.tasks.expected import CorpusMismatch
from gmljp2_conformance.certification.tools.process import Limits
from gmljp2_conformance.failure import ExitCode, Failure
from gmljp2_corpus.manifest import SHIPPED, ManifestError
from gmljp2_reference.profiles import PROFILES

FILE = click.Path(dir_okay=False, path_type=Path)
FOLDER = click.Path(file_okay=False, path_type=Path)


class _Seconds(click.FloatRange):
    """An option's value in seconds, which unlike a `FloatRange` cannot be NaN."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        seconds = super().convert(value, param, ctx)
        return self.fail(f"{value!r} is not a number", param, ctx) if isnan(seconds) else seconds


profile_option = click.option("--profile", required=True, type=click.Choice(list(PROFILES)))
corpus_option = click.option(
    "--corpus", type=FOLDER, default=SHIPPED, envvar="GMLJP2_CORPUS", help="Instead of the shipped one."
)
case_option = click.option(
    "--case", "cases", multiple=True, metavar="PATTERN", help="Only these case IDs; may be repeated."
)
seed_option = click.option("--seed", type=int, help="Of the fresh cases; by default, one is drawn.")
timeout_option = click.option(
    "--timeout",
    type=_Seconds(0, 86400, min_open=True),
    default=Limits.seconds,
    help="Seconds for each case.",
    show_default=True,
)
jobs_option = click.option(
    "--jobs",
    type=click.IntRange(1, 256),
    default=min(4, os.cpu_count() or 1),
    help="Copies of the tool that run at once.",
)
role_option = click.option(
    "--role",
    "roles",
    multiple=True,
    type=click.Choice([role.value for role in Role]),
    callback=lambda _context, _option, names: tuple(dict.fromkeys(map(Role, names))),
    help="Only this role; may be repeated.",
)


@contextmanager
def clear_errors(interrupted: str = "interrupted") -> Iterator[None]:
    """A request to terminate unwinds like Ctrl-C, so that scratch folders are removed."""
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    except ToolAbsent as absent:
        click.echo(absent, err=True)
        raise SystemExit(ExitCode.INCOMPLETE) from None
    except (ToolError, DocumentError, ManifestError, CorpusMismatch) as error:
        raise Failure(str(error)) from error
    except OSError as error:
        raise Failure(f"{error.filename or 'a file'}: {error.strerror or error}") from error
    except KeyboardInterrupt:
        raise Failure(interrupted) from None
    finally:
        signal.signal(signal.SIGTERM, previous)
