"""The `gmljp2` command."""

from importlib import import_module
from pkgutil import iter_modules
from typing import Any

import click

from gmljp2_conformance import commands, memory
from gmljp2_conformance.ending import as_failure, run_to_the_end

_NOT_COMMANDS = {"tool_options"}


class _LazyGroup(click.Group):
    """A group of commands that imports only the one that is run, which keeps start-up short."""

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        """As a program, which turns all trouble into an exit code."""

        def command() -> None:
            with memory.watched():
                self.main(*args, **kwargs)

        return run_to_the_end(command) if kwargs.get("standalone_mode", True) else self.main(*args, **kwargs)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with as_failure():  # the help imports every command
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with as_failure():
            return super().invoke(ctx)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted({module.name for module in iter_modules(commands.__path__)} - _NOT_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = import_module(f"{commands.__name__}.{cmd_name}").command
        return command


@click.group(
    cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(package_name="gmljp2-conformance")
def main() -> None:
    """Judge georeferenced JPEG 2000 files, and the tools that read and write them.

    Exit codes: 0 pass, 1 fail, 2 usage or error, 3 incomplete.
    """
