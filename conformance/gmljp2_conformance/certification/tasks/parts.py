"""Tasks that ask a reader for a part of an image: a window, or a reduced resolution.

No standard here requires either, so only a reader that claims the ability gets them.
"""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import Any

from gmljp2_conformance.certification.protocol.messages import matching
from gmljp2_corpus.manifest import Case
from gmljp2_generators.scenes.choosing import Chooser, SeededChooser

WINDOW, REDUCED = "window", "reduced"
PART_ABILITIES = {WINDOW: "windows", REDUCED: "reduced resolutions"}

_SMALLEST_SIDE = 4
_PLAIN_SIDE = 64  # a smaller image is asked for in parts only if something else in it makes that hard
_HARD = ("tiled", "rotated", "image-offset")
_MOST_PIXELS = 1 << 21  # the true part is cut from the whole, which the reference decodes
_THUMBNAIL_SIDE = 128  # ISO 15444-1 Table A.45 asks for no resolution below this
# A wavelet makes nonsense of indices, keys, void values and the bits of floats.
_NOT_REDUCIBLE = ("colour:palette", "opacity:chroma-key", "voids", "elevation:float32")


@dataclass(frozen=True, kw_only=True)
class Part(Case):
    """A case of which a reader is to give only the `window`, or the resolution `reduce` levels down.

    Its files and its `truth` are those of the whole.
    """

    window: tuple[int, int, int, int] | None = None
    reduce: int = 0

    @property
    def ability(self) -> str:
        return WINDOW if self.window else REDUCED

    @property
    def request(self) -> dict[str, Any]:
        """The key that its task has more than another."""
        return {"window": list(self.window)} if self.window else {"reduce": self.reduce}


def whole_id(case_id: str) -> str:
    return case_id.partition("@")[0]


def parts_of(case: Case) -> Iterator[Part]:
    """They follow from the case alone, so that they are the same in every run and in a kit."""
    image, *others = case.truth["images"]
    width, height = image["width"], image["height"]
    if others or "subsampled" in case.features or min(width, height) < 2 * _SMALLEST_SIDE:
        return
    if width * height > _MOST_PIXELS or (
        max(width, height) <= _PLAIN_SIDE and case.features.isdisjoint(_HARD)
    ):
        return
    choose = SeededChooser(case.hashes[case.file])
    (column, columns), (row, rows) = _span(width, choose), _span(height, choose)
    asked = f"{columns} by {rows} pixels from column {column}, row {row}"
    yield _part(case, WINDOW, asked, window=(column, row, columns, rows))
    levels = max((int(name.partition(":")[2]) for name in matching(case.features, ["levels:*"])), default=0)
    levels = min(levels, (min(width, height) // _SMALLEST_SIDE).bit_length() - 1)
    if levels and not matching(case.features, _NOT_REDUCIBLE):
        needed = ((max(width, height) - 1) // _THUMBNAIL_SIDE).bit_length()
        reduce = choose.integer(1, min(levels, needed or levels))
        asked = f"the resolution of 1 in {1 << reduce}"
        yield _part(case, REDUCED, asked, *(() if needed else ("part:below-128",)), reduce=reduce)


def _span(side: int, choose: Chooser) -> tuple[int, int]:
    """A start and a length. It never starts at 0, and one in three reaches the far edge."""
    start = choose.integer(1, side - _SMALLEST_SIDE)
    return start, choose.integer(_SMALLEST_SIDE, side - start) if choose.integer(0, 2) else side - start


def _part(case: Case, ability: str, asked: str, *features: str, **request: Any) -> Part:
    own: dict[str, Any] = {
        "id": f"{case.id}@{ability}",
        "description": f"{case.description} The task asks for {asked}.",
        "features": case.features.union((f"part:{ability}", *features)),
    }
    return Part(**{one.name: getattr(case, one.name) for one in fields(Case)} | own | request)
