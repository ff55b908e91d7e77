"""Offset vectors and sequence rules whose values no grid can have."""

from typing import Any

from gmljp2_generators.builders.draft import Draft
from gmljp2_generators.faults.editing import Change
from gmljp2_generators.faults.gml.editing import COVERAGE, GML
from gmljp2_generators.faults.gml.families import OGC_NORTH_UP, OGC_ONE, ONE
from gmljp2_generators.recipes.families import GMLJP2_V1
from gmljp2_generators.scenes.placement import ALPS

_SMALL: dict[str, Any] = {"width": 24, "height": 16}
_GMLCOV, _STRUCTURE, _V1_GRID = "OGC-08-085-1", "OGC-08-085-31", "OGC-05-047-7.2"
_VECTORS = "//*[local-name() = 'offsetVector']"

# Without a record and an envelope, nothing else speaks of the place.
_V2 = OGC_NORTH_UP.where(metadata=None, **_SMALL)
_V1 = GMLJP2_V1.where(**_V2.given).where(version="1.0")
_BY_VECTORS = OGC_ONE.where(grid="vectors", metadata=None, site=ALPS, rotation=0, **_SMALL)
_BY_ARRAY = _BY_VECTORS.where(grid="array")
_NO_ENVELOPE = GML.remove(f"{COVERAGE}/gml:boundedBy")


def _parallel(draft: Draft) -> None:
    first, second = draft.gml.all(_VECTORS)
    second.text = " ".join(str(2 * float(number)) for number in (first.text or "").split())


def _lengthened(path: str, more: str) -> Change:
    return GML.text(path, lambda text: f"{text} {more}")


for _stem, _family, _rule, _lists in (
    ("gmljp2/vectors", _V2, _GMLCOV, _GMLCOV),
    ("gmljp2/v1-vectors", _V1, _V1_GRID, _V1_GRID),
    ("gmljp2/by-vectors", _BY_VECTORS, _STRUCTURE, _GMLCOV),
):
    _family.fault(
        f"{_stem}/parallel",
        "The second offset vector is twice the first.",
        _parallel,
        _NO_ENVELOPE,
        fails={_rule},
    )
    _family.fault(
        f"{_stem}/four-coordinates",
        "Each offset vector has four coordinates.",
        _lengthened(_VECTORS, "0 0"),
        fails={_lists},
    )
    _family.fault(
        f"{_stem}/height-in-one",
        "One offset vector has a height, and the other has none.",
        _lengthened(f"({_VECTORS})[2]", "0"),
        fails={_lists},
    )
    _family.fault(
        f"{_stem}/height-in-all",
        "The origin and both offset vectors have a height.",
        _lengthened(f"{_VECTORS} | //gml:pos", "0"),
    )
_V2.fault(
    "gmljp2/vectors/origin-of-four",
    "The origin has four coordinates.",
    _lengthened("//gml:pos", "0 0"),
    fails={_GMLCOV},
)

_REGULAR = GML.text("//gmlcovrgrid:coefficients", "")
_DGIWG_BY_VECTORS = ONE.where(grid="vectors", site=ALPS, rotation=0, **_SMALL)
_DGIWG_BY_VECTORS.fault(
    "dgiwg/by-vectors/regular-axes-elsewhere",
    "The lists of coefficients are empty, and the origin is far from the envelope and the metadata.",
    _REGULAR,
    GML.text("//gml:pos", "12.5 33.5"),
    fails={"DGIWG-D.2.3.1.4", "DGIWG-E.2.2", "OGC-08-085-3"},
)
_BY_VECTORS.fault(
    "gmljp2/by-vectors/regular-rows",
    "The rows are evenly spaced, which an empty list of coefficients says.",
    GML.text("(//gmlcovrgrid:coefficients)[2]", ""),
)
_BY_VECTORS.fault(
    "gmljp2/by-vectors/regular-rows-too-far-apart",
    "The rows have no coefficients, and a step that takes the last of them out of the envelope.",
    GML.text("(//gmlcovrgrid:coefficients)[2]", ""),
    GML.text(f"({_VECTORS})[2]", lambda text: " ".join(str(1.1 * float(n)) for n in text.split())),
    warns={_GMLCOV},
    misleading=True,
)

_RULE = "//gmlcovrgrid:sequenceRule"
for _what, _order in (("axis-twice", "+1 -1"), ("third-axis", "+1 +3"), ("one-axis", "+1")):
    _BY_ARRAY.fault(
        f"gmljp2/by-array/order-with-{_what}",
        f"The positions have the axisOrder {_order}.",
        GML.attribute(_RULE, "axisOrder", _order),
        fails={_STRUCTURE},
    )
_BY_ARRAY.fault(
    "gmljp2/by-array/no-axis-order",
    "The sequence rule leaves out axisOrder, which is optional.",
    GML.attribute(_RULE, "axisOrder", None),
)
_BY_VECTORS.fault(
    "gmljp2/by-vectors/order-with-third-axis",
    "The coefficients run along a third axis.",
    GML.attribute(_RULE, "axisOrder", "+3"),
    fails={_STRUCTURE},
)


def _function(rule: str = "Linear", order: str = "+1 +2", start: str = "0 0") -> Change:
    return GML.before(
        f"{COVERAGE}/gmlcov:rangeType",
        f"""<gml:coverageFunction><gml:GridFunction>
          <gml:sequenceRule axisOrder="{order}">{rule}</gml:sequenceRule><gml:startPoint>{start}</gml:startPoint>
        </gml:GridFunction></gml:coverageFunction>""",
    )


_V2.fault("gmljp2/grid-function/linear", "The values run row by row from the first pixel.", _function())
_V2.fault(
    "gmljp2/grid-function/axis-twice",
    "axisOrder names the second axis twice.",
    _function(order="+2 +2"),
    fails={_GMLCOV},
)
_V2.fault("gmljp2/grid-function/spiral", "The sequence rule is Spiral.", _function("Spiral"), warns={_GMLCOV})
_V2.fault(
    "gmljp2/grid-function/late-start",
    "The values start at grid point 1 1.",
    _function(start="1 1"),
    warns={_GMLCOV},
)
_V1.fault(
    "gmljp2/v1-grid-function/spiral",
    "The sequence rule is Spiral.",
    GML.append(
        COVERAGE,
        "<gml:coverageFunction><gml:GridFunction><gml:sequenceRule>Spiral</gml:sequenceRule>"
        "</gml:GridFunction></gml:coverageFunction>",
    ),
    warns={_V1_GRID},
)
