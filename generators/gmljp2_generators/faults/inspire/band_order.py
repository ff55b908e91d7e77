"""The colours of the channels against the names of the fields."""

from gmljp2_generators.faults.boxes.channels import defined
from gmljp2_generators.faults.inspire.editing import DOCUMENT, Change, in_file
from gmljp2_generators.faults.inspire.families import OI_JP2
from gmljp2_generators.recipes.recipe import together

_BLUE_FIRST = in_file(defined((0, 0, 3), (1, 0, 2), (2, 0, 1)))


def _named(*names: str) -> Change:
    return together(
        *(DOCUMENT.attribute(f"//swe:field[{n}]", "name", name) for n, name in enumerate(names, 1))
    )


for _name, _description, _change, _warns in (
    ("blue-first", "'cdef' makes the first channel blue, but its field is red.", _BLUE_FIRST, True),
    (
        "fields-blue-first",
        "The first field of a plain sRGB image is blue.",
        _named("Blue", "Green", "Red"),
        True,
    ),
    (
        "both-blue-first",
        "'cdef' and the fields both put blue first.",
        together(_BLUE_FIRST, _named("blue", "green", "red")),
        False,
    ),
    (
        "false-colour",
        "Infrared, red and green are shown as red, green and blue.",
        _named("infrared", "red", "green"),
        False,
    ),
):
    OI_JP2.fault(
        f"inspire-oi/band-order/{_name}",
        _description,
        _change,
        warns={"INSPIRE-OI-TABLE13"} if _warns else (),
        misleading=True,
        colour="rgb",
        opacity="none",
    )
OI_JP2.fault(
    "inspire-oi/band-order/blue-undefined",
    "'cdef' gives no channel to blue, so the order of the colours is open.",
    in_file(defined((0, 0, 2), (1, 0, 1), (2, 65535, 65535))),
    warns={"JP2-I.5.3.6", "INSPIRE-OI-TABLE13"},
    misleading=True,
    colour="rgb",
    opacity="none",
)
