"""What a user can add to a file for it to be judged."""

from dataclasses import dataclass
from os import PathLike
from typing import TypeAlias

from gmljp2_reference.io.source import Source

StrPath: TypeAlias = str | PathLike[str]


@dataclass(frozen=True, slots=True, kw_only=True)
class Options:
    """The options of one run. Each field is the `gmljp2 validate` option of the same name."""

    deep: bool = False
    gml: StrPath | Source | None = None
    metadata: StrPath | None = None
    grid: str | None = None
    previous: StrPath | None = None
    capabilities: StrPath | None = None
    sld: StrPath | None = None
    schemas: StrPath | None = None
    allow_crs: tuple[int, ...] = ()
    allow_classification: tuple[str, ...] = ()
    edition: str | None = None
    one_data_set: bool = False
    checksum: bool = False
    thumbnails: bool = False
