"""The colours that the boxes give to the channels, against the names of the range type's fields."""

import re
from collections.abc import Sequence

from gmljp2_reference.boxes.layers import Layer
from gmljp2_reference.boxes.part1 import COLOUR
from gmljp2_reference.engine.findings import Checks, warn
from gmljp2_reference.gml.range_type import Field

_SYCC = 18
_RGB = ["r", "g", "b"]
_NAME = re.compile(r"(?:band|channel)?[\d_. -]*(r|g|b|red|green|blue)[_. -]*(?:band|channel)?", re.IGNORECASE)


def colours_are_the_fields(layer: Layer, fields: Sequence[Field]) -> Checks:
    """False colour, which shows another band such as infrared, is meant, and is left alone."""
    if layer.colour is None or layer.colour.colours != len(_RGB) or layer.colour.enumerated == _SYCC:
        return
    channel_of = {role.association: role.channel for role in layer.roles if role.type == COLOUR}
    shown = [fields[n] for colour in (1, 2, 3) if (n := channel_of.get(colour, len(fields))) < len(fields)]
    initials = [match[1][0].lower() for field in shown if (match := _NAME.fullmatch(field.name))]
    if sorted(initials) == sorted(_RGB):
        names = ", ".join(repr(field.name) for field in shown)
        message = f"the channels that the boxes show as red, green and blue are the fields {names}"
        yield initials == _RGB or warn(
            "band-order-differs", message, layer.channel_definitions or layer.colour
        )
