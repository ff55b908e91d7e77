"""Edits to an INSPIRE raster and its coverage GML."""

from collections.abc import Callable
from typing import Any, TypeAlias

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.builders.inspire_delivery import RasterDraft
from gmljp2_generators.faults.editing import XmlEditor

Change: TypeAlias = Callable[[RasterDraft], None]

DOCUMENT = XmlEditor[RasterDraft](lambda draft: [draft.coverage])


def rebuilt(**changes: Any) -> Change:
    return lambda draft: draft.rebuild(**changes)


def in_file(change: Callable[[Draft], None]) -> Change:
    return lambda draft: change(draft.jp2)


def tag(code: int, *values: int, ifd: int = 0, **kind: Any) -> Change:
    return lambda draft: draft.tiff.ifds[ifd].set(code, *values, **kind)


def without_tags(*codes: int, ifd: int = 0) -> Change:
    return lambda draft: draft.tiff.ifds[ifd].drop(*codes)
