"""`gmljp2 decode`."""

import sys
import zipfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import IO, Any, TypeVar

import click
import numpy as np
from numpy.typing import NDArray

from gmljp2_conformance.batch.interruption import Interruption
from gmljp2_conformance.failure import Failure
from gmljp2_conformance.output import refuse_to_replace, replacing
from gmljp2_reference import limits
from gmljp2_reference.boxes.file import codestreams
from gmljp2_reference.codestream.damage import Damaged
from gmljp2_reference.codestream.decoder import DecodeError, Decoder, sample_type
from gmljp2_reference.codestream.geometry import Area
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.io.source import FileSource, Source
from gmljp2_reference.metadata.ipr import LEVELS, ipr_boxes
from gmljp2_reference.outcomes import NotApplicable, NotChecked
from gmljp2_reference.read.classification import Markings
from gmljp2_reference.read.geotiff.conversion import Conversion
from gmljp2_reference.read.windows import WindowError, area_of, losses, reduced_window
from gmljp2_reference.results import Classification
from gmljp2_reports.progress import PixelProgress

T = TypeVar("T")

_NATURAL, _POSITIVE = click.IntRange(min=0), click.IntRange(min=1)
_ROWS_AT_ONCE = 64


@click.command("decode")
@click.argument("file")
@click.argument("output", metavar="OUT.tif|OUT.npz", type=click.Path(path_type=Path))
@click.option("--codestream", "index", type=_NATURAL, default=0, help="Which one, from 0.")
@click.option("--reduce", type=_NATURAL, default=0, help="Leave out this many resolutions.")
@click.option(
    "--window",
    type=(_NATURAL, _NATURAL, _POSITIVE, _POSITIVE),
    metavar="X Y W H",
    help="Only this part: its first column and row, from 0, and its width and height. "
    "They count the pixels of the full image, before --reduce.",
)
@click.option("--lenient", is_flag=True, help="Decode what is left of a damaged file, and say what was lost.")
def command(
    file: str, output: Path, index: int, reduce: int, window: tuple[int, int, int, int] | None, lenient: bool
) -> None:
    """Decode an image to a GeoTIFF, or to NumPy arrays.

    OUT.tif or OUT.tiff is a tiled GeoTIFF of the picture, with its CRS, position and voids. Any other name gets
    arrays c0, c1, ... of 64-bit integers: raw components, with no palette applied.
    """
    refuse_to_replace(output, [file])
    pixels = area_of(window)
    with _reading(file), FileSource(file) as source, Delivery(source) as delivery:
        found = codestreams(delivery)
        if index >= len(found):
            raise Failure(f"{file!r} has {len(found)} codestream(s), numbered from 0")
        is_tiff = output.suffix.lower() in (".tif", ".tiff")
        marking, notes = _marking(source, is_kept=is_tiff)
        with Interruption() as interruption, PixelProgress(sys.stderr) as progress:
            watch = partial(_watched, file, interruption, progress)
            if is_tiff:
                conversion = Conversion(delivery, index, reduce, pixels, lenient=lenient)
                pieces = watch(conversion.window, conversion.pieces())
                with replacing(output, "w+b") as out:
                    conversion.write(out, pieces, marking)
                decoders, notes = conversion.decoders, [*conversion.notes, *notes]
            else:
                decoder = Decoder(found[index].source, found[index], reduce, lenient=lenient)
                area = reduced_window(decoder, pixels)
                strips = ((strip, decoder.read(strip)) for _, strip in decoder.strips(area))
                planes = _components(decoder, area, watch(area, strips))
                with replacing(output, "wb") as out:
                    _save(out, planes)
                decoders = {index: decoder}
    for line in (*_damage(decoders, pixels), *notes):
        click.echo(f"Note: {line}", err=True)


@contextmanager
def _reading(file: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise Failure(f"cannot read {file!r}: {error.strerror or error}") from error
    except Damaged as error:
        raise Failure(f"cannot decode {file!r}: {error}; --lenient decodes what is left") from error
    except (DecodeError, WindowError, NotApplicable, NotChecked) as error:
        raise Failure(f"cannot decode {file!r}: {error}") from error


def _watched(
    file: str,
    interruption: Interruption,
    progress: PixelProgress,
    window: Area,
    pieces: Iterator[tuple[Area, T]],
) -> Iterator[tuple[Area, T]]:
    """Shows progress, and keeps an error in reading from passing for one in writing."""
    done = 0
    with _reading(file):
        for area, piece in interruption.watch(pieces):
            yield area, piece
            progress.reach(done := done + area.samples, window.samples)


def _components(
    decoder: Decoder, window: Area, strips: Iterable[tuple[Area, list[NDArray[Any]]]]
) -> list[NDArray[Any]]:
    wholes = decoder.shares(window)
    limits.IMAGE_SAMPLES.check(sum(whole.samples for whole in wholes))
    planes = [np.zeros(w.shape, sample_type(c)) for w, c in zip(wholes, decoder.components, strict=True)]
    for strip, parts in strips:
        for plane, whole, share, part in zip(planes, wholes, decoder.shares(strip), parts, strict=True):
            plane[share.within(whole)] = part
    return planes


def _save(file: IO[bytes], planes: list[NDArray[Any]]) -> None:
    """As `numpy.savez` of 64-bit integers, but only a few rows are that wide at a time."""
    with zipfile.ZipFile(file, "w") as archive:
        for number, plane in enumerate(planes):
            with archive.open(f"c{number}.npy", "w", force_zip64=True) as member:
                header = {"descr": "<i8", "fortran_order": False, "shape": plane.shape}
                np.lib.format.write_array_header_1_0(member, header)
                for top in range(0, len(plane), _ROWS_AT_ONCE):
                    member.write(plane[top : top + _ROWS_AT_ONCE].astype("<i8").tobytes())


def _damage(decoders: Mapping[int, Decoder], pixels: Area | None) -> Iterator[str]:
    """A window is in the pixels of one codestream, so of several all the damage is told."""
    for number, decoder in decoders.items():
        if len(decoders) == 1:
            yield from losses(decoder, reduced_window(decoder, pixels))
        else:
            yield from (f"codestream {number}: {line}" for line in losses(decoder, decoder.area))


def _marking(source: Source, *, is_kept: bool) -> tuple[dict[str, str], list[str]]:
    """The security marking as items of metadata, and what to say of it. DGIWG's record may lie beside the file."""
    markings, released = Markings(), []
    with Delivery(source, "dgiwg") as delivery:
        markings.read(delivery)
        with suppress(NotApplicable, NotChecked):
            released = [code for box in ipr_boxes(delivery) for code in box.releasable_to]
    found = markings.summary() or Classification()
    words = ", ".join(filter(None, (found.level, *found.unranked)))
    items = {"SECURITY_CLASSIFICATION": words, "RELEASABLE_TO": ", ".join(dict.fromkeys(released))}
    notes = [f"a security marking may have gone unseen: {found.unread}"] if found.unread else []
    if words not in ("", LEVELS[0]) or released:
        to = f", releasable to {items['RELEASABLE_TO']!r}" if released else ""
        fate = "the GeoTIFF says so in its description only" if is_kept else "the arrays carry no marking"
        notes.append(f"the file is marked {words!r}{to}: {fate}")
    return {name: value for name, value in items.items() if value}, notes
