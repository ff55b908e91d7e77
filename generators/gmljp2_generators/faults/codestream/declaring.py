"""How a change to a codestream becomes a fault, and the codings that such faults start from."""

from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any, TypeAlias

from gmljp2_generators.builders.codestream_draft import CodestreamDraft
from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.recipes.families import JP2
from gmljp2_generators.recipes.recipe import Family
from gmljp2_generators.scenes.scene import Scene
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.parameters import Coding, Override

Change: TypeAlias = Callable[[CodestreamDraft], None]

PLAIN = Coding()
TILED = Coding(tile_size=(16, 16))
IN_PARTS = Coding(tile_parts=3)
WITH_COC = Coding(overrides=(Override(component=0, code_block=(32, 32)),))
WITH_QCC = Coding(overrides=(Override(component=0, guard_bits=4),))

# Where fields lie in the body of SIZ and of COD. In COC, those from LEVELS on come three bytes sooner.
RSIZ, XSIZ, YSIZ, XOSIZ, YOSIZ, XTSIZ, YTSIZ, XTOSIZ, YTOSIZ, CSIZ, SSIZ = 0, *range(2, 35, 4), 36
SCOD, ORDER, LAYERS, COLOUR_TRANSFORM, LEVELS, XCB, YCB, BLOCK_STYLE, WAVELET = 0, 1, 2, *range(4, 10)
IN_COC = -3


def codestream_fault(
    case_id: str,
    coding: Coding = PLAIN,
    *,
    fails: Iterable[str] = (),
    warns: Iterable[str] = (),
    deep: bool = True,
    family: Family[Scene, Draft] = JP2,
    **more: Any,
) -> Callable[[Change], Change]:
    """As `Family.fault`, on 8-bit grey unless `more` says otherwise.

    With `deep`, the case also shows that a header's defect is not reported again by the packet walk.
    """

    def declare(change: Change) -> Change:
        @wraps(change)
        def in_first_codestream(draft: Draft) -> None:
            box = draft.boxes.first("jp2c")
            stream = CodestreamDraft.from_bytes(box.data)
            change(stream)
            box.payload = stream.to_bytes()

        given = {"colour": "grey", "bits": 8, "signed": False, "opacity": "none", "coding": coding, **more}
        options = {"deep": True} if deep else {}
        family.fault(case_id, fails=fails, warns=warns, options=options, **given)(in_first_codestream)
        return change

    return declare


def claim_fault(case_id: str, description: str, coding: Coding, rsiz: int, **more: Any) -> None:
    """Declare a fault that lies in the claim: a sound codestream is given this Rsiz."""

    def claim(stream: CodestreamDraft) -> None:
        stream.main[1].patch(RSIZ, "H", rsiz)

    claim.__doc__ = description
    codestream_fault(case_id, coding, **more)(claim)


def field_fault(
    case_id: str,
    description: str,
    place: tuple[Marker, int, str],
    *values: int,
    coding: Coding = PLAIN,
    **more: Any,
) -> None:
    """Declare a fault that overwrites fields. `place` is a marker, an offset in its body, and a layout."""
    marker, offset, layout = place

    def overwrite(stream: CodestreamDraft) -> None:
        stream.first(marker).patch(offset, layout, *values)

    overwrite.__doc__ = description
    codestream_fault(case_id, coding, **more)(overwrite)
