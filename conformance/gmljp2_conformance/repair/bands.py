"""What the samples of each component stand for: their unit, their void value and, for heights, their datum."""

import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import PurePath
from typing import NamedTuple
from xml.sax.saxutils import escape

import numpy as np

from gmljp2_conformance.repair.attempt import Attempt
from gmljp2_conformance.repair.request import BeyondRepair, Refusal
from gmljp2_generators.scenes.picture import SceneBand
from gmljp2_reference.boxes.part1 import Colour
from gmljp2_reference.codestream.parameters import Component
from gmljp2_reference.geo.crs import WGS_84_ELLIPSOID, parse_srs_name
from gmljp2_reference.geo.georeference import StatedCrs
from gmljp2_reference.geo.units import unit_named
from gmljp2_reference.gml.range_type import FLOAT_VALUE_SPACE, Field
from gmljp2_reference.io.namesakes import PAM_SUFFIX
from gmljp2_reference.io.xml import Element, read_xml
from gmljp2_reference.model.elevation import holds_elevations

_NO_UNIT = "unity"
_DEPTHS, _ELLIPSOIDAL = 5715, 4979
_NAME = re.compile(r"[A-Za-z_][\w.-]*", re.ASCII)
_UCUM = re.compile(r"""[^:\s"<&]+""")
_UNPAINTED = np.empty((0, 0), np.int64)


class Bands(NamedTuple):
    """One for each component. If they have `news`, the facts or a sidecar say more than the GML's fields."""

    bands: tuple[SceneBand, ...]
    news: bool


def bands_of(attempt: Attempt, index: int, fields: tuple[Field, ...], heights: Iterable[StatedCrs]) -> Bands:
    """`fields` are those that describe the codestream so far, and `heights` the vertical CRSs named elsewhere."""
    file, facts, components = attempt.file, attempt.request.facts, attempt.size_of(index).components
    layer = file.first_layer_of.get(index)
    channels = dict(enumerate(layer.channels or ())) if layer else {}
    opacity = {
        channel.component
        for number, channel in channels.items()
        if layer
        and number in layer.opacity_channels
        and channel.codestream == index
        and channel.column is None
    }
    data = [number for number in range(len(components)) if number not in opacity]
    numbers = range(len(components)) if len(fields) == len(components) else data
    described = dict(zip(numbers, fields, strict=False))
    elevations = [n for n in data if n not in described or holds_elevations(described[n])] or data[:1]
    key = dict(enumerate(layer.chroma_key or ())) if layer and not file.images[index].palette else {}
    noted, heights = _noted_by_gdal(attempt) if index == 0 else {}, list(heights)
    if attempt.request.is_esm and layer and not any(field.vertical_crs for field in fields):
        _require_no_picture(layer.colour)
    bands, news = [], False
    for number, component in enumerate(components):
        field, beside = described.get(number), noted.get(number, {})
        name = field.name if field and _NAME.fullmatch(field.name) else ""
        unit = _unit(field.unit_text if field else "") or _unit(beside.get("UnitType", ""))
        frame = (field and field.reference_frame) or ""
        floats = bool(field and "float" in (field.constraint_href or "").lower())
        stated_nil = _whole(field.nil_values[0].text) if field and field.nil_values else ""
        nil = stated_nil
        if number in data:
            others = {
                "the facts file": facts.void_value,
                "the .aux.xml": _whole(beside.get("NoDataValue", "")),
            }
            nil = _one("the void value", {"the GML": nil, **others})
            if facts.void_value and not floats:
                _require_a_sample(int(facts.void_value), component)
            if nil != stated_nil:
                news |= _take_void(attempt, nil, next(source for source, value in others.items() if value))
            nil = nil or ("" if floats else str(key.get(number, "")))
        if attempt.request.is_esm and number in elevations:
            _require_unscaled(beside)
            unit = _one("the height unit", {"the file": unit, "the facts file": facts.height_unit})
            frame = _vertical_crs(attempt, field, heights)
            is_masked = bool(layer and (layer.opacity_channels or layer.has_chroma_key))
            needs = {"height_unit": unit, "vertical_epsg": frame, "void_value": nil or not is_masked}
            attempt.missing += [fact for fact, value in needs.items() if not value]
            kind = "depth" if parse_srs_name(frame).epsg == _DEPTHS else "height"
            name = name or (f"{kind}_{number + 1}" if number else kind)
        name = name or ("opacity" if number in opacity else f"band_{number + 1}")
        bands.append(
            SceneBand(
                name,
                component,
                _UNPAINTED,
                unit or _NO_UNIT,
                escape(nil) or None,
                escape(frame, {'"': "&quot;"}) or None,
                FLOAT_VALUE_SPACE if floats else None,
            )
        )
    return Bands(tuple(bands), news)


def _require_a_sample(void: int, component: Component) -> None:
    if not component.lowest <= void <= component.highest:
        span = f"{component.lowest} to {component.highest}"
        raise Refusal(f"the facts give void_value as {void}, but the image's samples run from {span}")


def _take_void(attempt: Attempt, nil: str, source: str) -> bool:
    """Whether the profile's GML has a place for it."""
    if attempt.request.is_inspire:
        attempt.notes.append(
            f"not carried: the void value {nil} of {source}, since GMLJP2 1.0 has no nil values"
        )
        return False
    attempt.changes.append(f"took the void value {nil} from {source}, as a nil value")
    return True


def _require_no_picture(colour: Colour | None) -> None:
    if colour and (colour.colours or 1) > 1:
        raise BeyondRepair(
            f"the image is in colour ({colour.name}), and nothing in it says that it holds heights",
            "for a picture, use --profile dgiwg; if one band does hold heights, take it out with gdal_translate -b",
        )


def _one(what: str, stated: dict[str, str]) -> str:
    """The value on which the sources agree; empty if none gives one."""
    given = {source: value for source, value in stated.items() if value}
    if len(set(given.values())) > 1:
        raise Refusal(f"the sources disagree on {what}", *(f"{source}: {v}" for source, v in given.items()))
    return next(iter(given.values()), "")


def _unit(text: str) -> str:
    if unit := unit_named(text):
        return unit.symbol
    return text if _UCUM.fullmatch(text) and text not in (_NO_UNIT, "unknown") else ""


def _whole(text: str) -> str:
    """GDAL writes -32768 as -3.27680000000000E+04."""
    with suppress(ValueError):
        return str(int(float(text))) if float(text).is_integer() else text
    return text


def _vertical_crs(attempt: Attempt, field: Field | None, elsewhere: list[StatedCrs]) -> str:
    """As a referenceFrame. The field's own prevails, since the rest of the file may speak of other bands."""
    own = field and field.vertical_crs
    codes = {f"{one} in the file": one.epsg for one in ([own] if own else elsewhere)}
    codes["the facts file"] = attempt.request.facts.vertical_epsg
    names = {
        source: f"EPSG:{_ELLIPSOIDAL if code == WGS_84_ELLIPSOID else code}"
        for source, code in codes.items()
        if code
    }
    if own and (own.definition is not None or own.epsg is None):
        _one("the vertical CRS", {"the file": f"EPSG:{own.epsg}" if own.epsg else own.text} | names)
        return own.text
    name = _one("the vertical CRS", names)
    return name and parse_srs_name(name).accepted("http")


def _require_unscaled(beside: dict[str, str]) -> None:
    scale, offset = _whole(beside.get("Scale", "1")), _whole(beside.get("Offset", "0"))
    if (scale, offset) != ("1", "0"):
        raise BeyondRepair(
            f"the .aux.xml gives the heights a scale of {scale} and an offset of {offset}, which ESM cannot say",
            "convert the samples to whole m, cm or mm with gdal_translate -unscale, and state neither",
        )


def gdal_sidecar(attempt: Attempt) -> Element | None:
    """The content of NAME.jp2.aux.xml."""
    source = attempt.file.source
    if (found := source.companion(PurePath(source.name).name + PAM_SUFFIX)) is None:
        return None
    with found:
        document = read_xml(found)
    if document.root is None:
        raise Refusal(
            f"{document.name!r} may give a marking or a void value, but cannot be read: {document.defects[-1]}"
        )
    return document.root


def _noted_by_gdal(attempt: Attempt) -> dict[int, dict[str, str]]:
    """By component. JPEG 2000 has no place for a void value, so gdal_translate puts it in the sidecar."""
    root = gdal_sidecar(attempt)
    return {
        int(band.get("band", "")) - 1: {str(one.tag): (one.text or "").strip() for one in band}
        for band in ([] if root is None else root.findall("PAMRasterBand"))
        if band.get("band", "").isdecimal()
    }
