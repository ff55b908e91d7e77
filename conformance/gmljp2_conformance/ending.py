"""The one place where trouble of the machine becomes an exit code. Python and click would both make it 1."""

import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NoReturn

import click

from gmljp2_conformance.failure import ExitCode, Failure
from gmljp2_conformance.streams import OutputLost, guarded
from gmljp2_reference.io.urls import url_in, without_secrets
from gmljp2_reports.text import printable

_BROKEN_PIPE = 141  # as a shell shows the end of any program whose reader has gone


def run_to_the_end(command: Callable[[], object]) -> NoReturn:
    """Output that was lost makes any result an error, but only once the command has written its files."""
    status: object = ExitCode.PASS
    _hush_memory_errors()
    with guarded("stderr") as messages:
        with guarded("stdout") as output:
            try:
                command()
            except SystemExit as end:
                status = end.code
            except OutputLost:
                pass
            except (Exception, KeyboardInterrupt) as trouble:
                status = ExitCode.ERROR
                if sys.flags.dev_mode:
                    traceback.print_exc()
                Failure(without_secrets(_said(trouble))).show()
        if output and isinstance(output.error, BrokenPipeError):
            status = _BROKEN_PIPE
        elif output and output.error:
            status = ExitCode.ERROR
            Failure(f"cannot write the output: {output.error.strerror}").show()
    if messages and messages.error and status != _BROKEN_PIPE:
        status = ExitCode.ERROR
    raise SystemExit(status)


def _hush_memory_errors() -> None:
    """lxml's callbacks cannot raise one, and print it instead. The call that they serve then fails in its turn."""
    uncaught, unraisable = sys.excepthook, sys.unraisablehook
    sys.excepthook = lambda kind, *rest: kind is MemoryError or uncaught(kind, *rest)
    sys.unraisablehook = lambda what: what.exc_type is MemoryError or unraisable(what)


@contextmanager
def as_failure() -> Iterator[None]:
    """Before click shows them: its refusals lose their secrets, and what it would end with 1 ends with 2."""
    try:
        yield
    except click.ClickException as refusal:  # it may quote any argument
        refusal.message = without_secrets(_refused(refusal))  # type: ignore[misc]
        raise
    except (KeyboardInterrupt, EOFError, BrokenPipeError, click.Abort) as trouble:
        raise Failure(without_secrets(_said(trouble))) from trouble


def _refused(refusal: click.ClickException) -> str:
    """A URL that was taken for a path would be said not to exist."""
    url = None
    if (
        isinstance(refusal, click.BadParameter)
        and refusal.param
        and isinstance(refusal.param.type, click.Path)
    ):
        url = url_in(refusal.message)
    cause = refusal.__context__
    while cause and not url:
        url = url_in(str(cause.filename)) if isinstance(cause, FileNotFoundError) and cause.errno else None
        cause = cause.__context__
    return f"{url!r} is a URL, but only local files are taken here" if url else refusal.message


def _said(trouble: BaseException) -> str:
    match trouble:
        case Failure():
            return trouble.message
        case KeyboardInterrupt() | click.Abort():
            return "interrupted"
        case MemoryError():
            return "out of memory"
        case OSError(strerror=str(why), filename=name):
            return printable(f"{name}: {why}" if name else why)
    last_line = str(trouble).strip().rpartition("\n")[2]
    return printable(f"the command could not go on: {type(trouble).__name__}: {last_line}")
