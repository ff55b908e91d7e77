"""The values of a coverage that holds them itself, in each form of GML."""

from collections.abc import Callable

from gmljp2_generators.builders.data_set import DataSetDraft
from gmljp2_generators.faults.data_set.editing import GML, TILE, Change
from gmljp2_generators.faults.data_set.families import PLAIN

_TUPLES = f"{TILE}//gml:tupleList"
_GREY = PLAIN.where(container="inline", colour="grey", opacity="none", width=12, height=8, count=1)
_RGB = _GREY.where(colour="rgb")
_FIRST_TOO_LARGE = GML.text(_TUPLES, lambda values: "99999999999 " + values.partition(" ")[2])


def _as(form: Callable[[list[list[str]]], str]) -> Change:
    """Write the tuples in another form."""

    def change(draft: DataSetDraft) -> None:
        tuples = [one.split(",") for one in (draft.gml.first(_TUPLES).text or "").split()]
        draft.gml.replace(f"{TILE}/gml:rangeSet/*", form(tuples))

    return change


def _value_array(tuples: list[list[str]]) -> str:
    counts = "".join(f"<gml:Count>{value}</gml:Count>" for (value,) in tuples)
    return f'<gml:ValueArray gml:id="values"><gml:valueComponents>{counts}</gml:valueComponents></gml:ValueArray>'


def _lists(tuples: list[list[str]]) -> str:
    return "".join(f"<gml:CountList>{' '.join(band)}</gml:CountList>" for band in zip(*tuples, strict=True))


for _family, _name, _description, _changes in (
    (_GREY, "value-too-large", "The first value lies outside its band's interval.", [_FIRST_TOO_LARGE]),
    (
        _GREY,
        "array-value-too-large",
        "In a gml:ValueArray, the first value lies outside its band's interval.",
        [_FIRST_TOO_LARGE, _as(_value_array)],
    ),
    (
        _GREY,
        "array-too-short",
        "A gml:ValueArray lacks the last grid point's value.",
        [_as(lambda tuples: _value_array(tuples[:-1]))],
    ),
    (
        _RGB,
        "uneven-tuples",
        "The first tuple has two values, and the second four.",
        [GML.text(_TUPLES, lambda values: values.replace(" ", ",", 1).replace(",", " ", 1))],
    ),
):
    _family.fault(
        f"inspire-oi-dataset/inline/{_name}", _description, *_changes, fails={"OGC-09-146-5"}, companions=()
    )
_GREY.fault(
    "inspire-oi-dataset/inline/value-array",
    "The values are a gml:ValueArray.",
    _as(_value_array),
    misleading=True,
)
_RGB.fault(
    "inspire-oi-dataset/inline/list-for-each-band",
    "Each band is a gml:CountList, and the first grid point has a nil reason in place of its values.",
    _as(lambda tuples: _lists([["missing"] * len(tuples[0]), *tuples[1:]])),
    misleading=True,
)


@_GREY.fault("inspire-oi-dataset/inline/rows-first", misleading=True, rotation=0, aggregate=False)
def rows_first(draft: DataSetDraft) -> None:
    """The grid's first axis runs south and its second east, as in the tables on TIFF."""
    draft.gml.set_text(f"{TILE}//gml:high", f"{draft.scene.height - 1} {draft.scene.width - 1}")
    draft.gml.set_text(f"{TILE}//gml:axisLabels", "y x")
    across, down = draft.gml.all(f"{TILE}//gml:offsetVector")
    down.addnext(across)
