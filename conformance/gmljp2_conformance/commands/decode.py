"""`gmljp2 decode`."""

from pathlib import Path

import click
import numpy as np

from gmljp2_conformance.failure import Failure
from gmljp2_conformance.output import refuse_to_replace, replacing
from gmljp2_reference.boxes.file import codestreams
from gmljp2_reference.codestream.decoder import DecodeError, decode
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.io.source import FileSource
from gmljp2_reference.outcomes import NotApplicable, NotChecked


@click.command("decode")
@click.argument("file")
@click.argument("output", metavar="OUT.npz", type=click.Path(path_type=Path))
@click.option("--codestream", "index", type=click.IntRange(min=0), default=0, help="Which one, from 0.")
@click.option("--reduce", type=click.IntRange(min=0), default=0, help="Leave out this many resolutions.")
def command(file: str, output: Path, index: int, reduce: int) -> None:
    """Decode a codestream to arrays c0, c1, ... of 64-bit integers: raw components, with no palette applied."""
    refuse_to_replace(output, [file])
    try:
        with FileSource(file) as source, Delivery(source) as delivery:
            found = codestreams(delivery)
            if index >= len(found):
                raise Failure(f"{file!r} has {len(found)} codestream(s), numbered from 0")
            planes = decode(found[index].source, found[index], reduce)
    except OSError as error:
        raise Failure(f"cannot read {file!r}: {error.strerror or error}") from error
    except (DecodeError, NotApplicable, NotChecked) as error:
        raise Failure(f"cannot decode {file!r}: {error}") from error
    with replacing(output, "wb") as out:
        np.savez(out, allow_pickle=False, **{f"c{number}": plane for number, plane in enumerate(planes)})
