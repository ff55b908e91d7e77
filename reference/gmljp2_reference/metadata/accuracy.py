"""The root mean square errors along one axis that a record reports."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from gmljp2_reference.io.xml import Element, local_name
from gmljp2_reference.metadata.inspire import texts_at
from gmljp2_reference.metadata.record import Record

_SYMBOL = r"(?<![a-z])rms[ed]?"
_BY_ITS_NAME = re.compile(rf"root[ -]mean[ -]square|{_SYMBOL}[xy]{{0,2}}(?![a-z])", re.IGNORECASE)
# "Square" in the Union's languages, and the Romance abbreviations.
_TRANSLATED = re.compile(
    r"[cq]uadr[aá]t|[kq][vw]adr[aā]t|kwadrat|négyzet|neliö|ruutkesk|pătrat|τετραγων|квадрат|(?<![a-z])e(mq|cm|qm|mc)(?![a-z])",
    re.IGNORECASE,
)
_OF_BOTH_AXES = re.compile(r"planimetr|rmsep|(?<![a-z])xy(?![a-z])|rmsexy", re.IGNORECASE)
# A small x or y amid words is "times" or Spanish for "and", so it counts only where no word or number follows.
_AXIS = re.compile(
    rf"(?:(?<![^\W_])|(?i:{_SYMBOL}))([XY](?![^\W_])(?! ?\d)|[xy](?![^\W_])(?! +\w)|[xy](?= +(?:axis|dir|or\b|and\b)))"
    r"|(?i:rms[ed]?[-_]?([xy])(?![^\W_]))"
)
_WHOLE_DESCRIPTION = re.compile(rf"{_SYMBOL}[-_ (]*[xy]\W*", re.IGNORECASE)
_DIRECTIONS = {
    "x": re.compile(r"\b(east(ing)?|rechtswert|ostwert)\b", re.IGNORECASE),
    "y": re.compile(r"\b(north(ing)?|hochwert|nordwert)\b", re.IGNORECASE),
}
_NUMBER = re.compile(
    r"(?<![\w.])(?>\d+(?:[.,]\d+)?(?:e[-+]?\d+)?|\.\d+)(?! ?(?:%|\u03c3|sigma))", re.IGNORECASE
)


class AxisError(NamedTuple):
    """A report of the RMSE in X, in Y, or in both. It is a `claim` if no guess at words went into that."""

    element: Element
    axes: frozenset[str]
    values: int
    claim: bool


def axis_errors(record: Record) -> Iterator[AxisError]:
    """A report may have a general name and a particular description, so the narrowest statement counts."""
    for report in record.all("dataQualityInfo/*/report/*"):
        names = [*texts_at(report, "nameOfMeasure"), *texts_at(report, "measureIdentification/*/code")]
        texts = [*names, *texts_at(report, "measureDescription")]
        is_named = any(map(_BY_ITS_NAME.search, texts))
        if not (is_named or any(map(_TRANSLATED.search, texts))) or any(map(_OF_BOTH_AXES.search, names)):
            continue
        if axes := min(filter(None, map(_axes, texts)), key=len, default=None):
            plain = (text for text in texts if text in names or _WHOLE_DESCRIPTION.fullmatch(text))
            is_gridded = "GriddedData" in local_name(report)
            values = sum(
                len(_NUMBER.findall(text)) for text in texts_at(report, "result/*/value") if "://" not in text
            )
            yield AxisError(report, axes, values, is_named and is_gridded and axes in map(_letters, plain))


def _letters(text: str) -> frozenset[str]:
    return frozenset("".join(groups).lower() for groups in _AXIS.findall(text))


def _axes(text: str) -> frozenset[str]:
    return _letters(text) or frozenset(axis for axis, words in _DIRECTIONS.items() if words.search(text))
