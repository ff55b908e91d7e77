"""How a command ends."""

from collections.abc import Collection
from enum import IntEnum

import click


class ExitCode(IntEnum):
    """The exit status of every command."""

    PASS = 0
    FAIL = 1
    ERROR = 2
    INCOMPLETE = 3


class Failure(click.ClickException):
    """The command could not do its work. Exit code 1 is kept for files and tools that do not conform."""

    exit_code = ExitCode.ERROR


def exit_code(verdicts: Collection[str], *, allow_incomplete: bool) -> ExitCode:
    if "error" in verdicts:
        return ExitCode.ERROR
    if "fail" in verdicts:
        return ExitCode.FAIL
    return ExitCode.INCOMPLETE if "incomplete" in verdicts and not allow_incomplete else ExitCode.PASS
