"""`gmljp2 adapter`."""

import subprocess
import sys

import click

from gmljp2_conformance.certification.protocol.templates import environment_with
from gmljp2_conformance.certification.tools.finding import BUILT_IN, find_tool
from gmljp2_conformance.commands.tool_options import clear_errors


@click.command("adapter", epilog=f"Built in: {', '.join(BUILT_IN)}.")
@click.argument("name", type=click.Choice(list(BUILT_IN)), metavar="NAME")
def command(name: str) -> None:
    """Run a built-in adapter, such as `reference`, on standard input and output.

    It shows what a right answer looks like, and an adapter of yours can pass tasks on to it.
    """
    with clear_errors():
        tool = find_tool(name)
        status = subprocess.call(tool.command, env=environment_with(tool.settings))
    sys.exit(128 - status if status < 0 else status)
