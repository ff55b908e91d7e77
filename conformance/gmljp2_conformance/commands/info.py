"""`gmljp2 info`."""

import json

import click

from gmljp2_conformance.failure import Failure
from gmljp2_reference.read.description import UnreadableFile, describe
from gmljp2_reports.description import description_report


@click.command("info")
@click.argument("file")
@click.option(
    "--format", "output_format", type=click.Choice(["text", "json"]), default="text", show_default=True
)
def command(file: str, output_format: str) -> None:
    """Show a file's boxes, markers and georeferencing."""
    try:
        document = describe(file)
    except OSError as error:
        raise Failure(f"cannot read {file!r}: {error.strerror or error}") from error
    except UnreadableFile as error:
        raise Failure(f"cannot describe {file!r}: {error}") from error
    click.echo(json.dumps(document) if output_format == "json" else "\n".join(description_report(document)))
