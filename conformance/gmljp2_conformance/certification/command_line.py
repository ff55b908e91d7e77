"""What the commands that drive a tool share: their options, and how their errors end."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from gmljp2_conformance.certification.documents import DocumentError
from gmljp2_conformance.certification.grading.expected import CorpusMismatch
from gmljp2_conformance.certification.outcomes import Role
from gmljp2_conformance.certification.protocol import ToolAbsent, ToolError
from gmljp2_conformance.commands.failure import ExitCode, Failure
from gmljp2_corpus.manifest import SHIPPED, ManifestError
from gmljp2_reference.profiles import PROFILES

FILE = click.Path(dir_okay=False, path_type=Path)
FOLDER = click.Path(file_okay=False, path_type=Path)

profile_option = click.option("--profile", required=True, type=click.Choice(list(PROFILES)))
corpus_option = click.option(
    "--corpus", type=FOLDER, default=SHIPPED, envvar="GMLJP2_CORPUS", help="Instead of the shipped one."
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
