"""What the sidecars of a raster say of its place.

They are kept apart from `Raster.georeferences`, so that none can stand in for what a profile demands.
"""

# ruff: noqa: PTH119, PTH122 - pathlib is slow

from collections.abc import Iterator
from dataclasses import replace
from os.path import basename, splitext

from gmljp2_reference.delivery.companions import listed_sidecars, sidecar_suffixes
from gmljp2_reference.geo import sidecars
from gmljp2_reference.geo.georeference import Georeference, Unreadable
from gmljp2_reference.io.namesakes import PAM_SUFFIX
from gmljp2_reference.io.source import Changed, NetworkTrouble, Source, Withheld
from gmljp2_reference.io.xml import read_xml
from gmljp2_reference.outcomes import NotChecked

_TEXT_BYTES = 1 << 16


def sidecar_georeference(raster: Source, size: tuple[int, int]) -> Georeference | None:
    """Where the sidecars together put a raster of that width and height; None if they say nothing.

    As in GDAL, the .aux.xml prevails, for the grid and for the CRS. If any is `Unreadable`, so is the grid.
    """
    found = sorted(each_sidecar(raster, size), key=lambda one: not one.source.lower().endswith(PAM_SUFFIX))
    broken = next((one for one in found if isinstance(one.grid, Unreadable)), None)
    placed = next((one for one in found if one.grid), None)
    named = next((one for one in found if one.horizontal), None)
    if broken or not (placed and named):
        return broken or placed or named
    return replace(placed, crs=named.crs, horizontal=named.horizontal)


def each_sidecar(raster: Source, size: tuple[int, int] = (1, 1)) -> Iterator[Georeference]:
    """One for each file, whose name is its `source`. Only trouble that says nothing of the sidecar raises."""
    for name in _names(raster):
        try:
            if source := raster.companion(name):
                with source:
                    found = _read(name, source, size)
                yield found
        except Withheld:
            continue
        except (NetworkTrouble, Changed):
            raise
        except (OSError, ValueError, NotChecked) as error:
            yield Georeference(
                name, None, grid=Unreadable(str(getattr(error, "strerror", None) or error), None)
            )


def _names(raster: Source) -> list[str]:
    """Without a listing each costs a request, so only the raster's own letter case is tried."""
    name = basename(raster.name)
    stem, own = splitext(name)
    if (listed := raster.namesakes(stem)) is not None:
        return listed_sidecars(name, listed)
    return [stem + (s.upper() if own.isupper() and s.count(".") == 1 else s) for s in sidecar_suffixes(name)]


def _read(name: str, source: Source, size: tuple[int, int]) -> Georeference:
    if name.lower().endswith(PAM_SUFFIX):
        document = read_xml(source)
        if document.root is None:
            raise ValueError(document.defects[-1])
        return sidecars.pam(name, document.root, size)
    data = source.read(0, _TEXT_BYTES)
    return (
        sidecars.prj(name, data) if name.lower().endswith(".prj") else sidecars.world_file(name, data, size)
    )
