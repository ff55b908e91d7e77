"""Clause 7.7: how elevations become samples."""

import re

from gmljp2_reference.boxes.file import codestreams, jp2_file
from gmljp2_reference.codestream.parameters import Component
from gmljp2_reference.codestream.walk import loss_in
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.engine.findings import Checks, fail, held, not_checked, note, warn
from gmljp2_reference.geo.units import BEYOND_ANY_TERRAIN, CENTIMETRE, METRE, MILLIMETRE
from gmljp2_reference.gml.range_type import FLOAT_VALUE_SPACE, Field
from gmljp2_reference.model.elevation import Band, Surface
from gmljp2_reference.outcomes import NotApplicable, NotChecked, each, needed
from gmljp2_reference.rules.esm.standard import DELIVERY, SURFACES, Surfaces, decoded, version_2_bands
from gmljp2_reference.rules.shared.range_type import allowed_spans, no_strays
from gmljp2_reference.rules.shared.records import unread_records

_PRECISIONS = (8, 16, 32)
_LEAST_HEIGHT = 1e-6  # metres; as an integer, this float's bits are 898 km even in millimetres

_RATE_HINT = " (a target rate or quality does this; in GDAL, set QUALITY=100 with REVERSIBLE=YES)"
_JPEG_2000 = re.compile(r"jpe?g[\s_-]*2(000|k)|15444|\bj[p2][2k]\b", re.IGNORECASE)
_DECLARATION = f'<swe:constraint xlink:href="{FLOAT_VALUE_SPACE}"/>'


@DELIVERY.rule("ESM-7.7-LOSSLESS", clause="7.7")
def is_lossless(delivery: Delivery) -> Checks:
    """Every codestream is lossless.

    No flag says so. We require the reversible wavelet without quantisation, and walk every packet header, with or
    without `--deep`: a code-block that lacks its last coding passes has lost data, unless it lacks only a clean-up
    pass that had nothing to code. What was discarded before the samples reached the encoder, or a code-block that no
    packet mentions, leaves no trace.
    """
    for index, codestream in enumerate(codestreams(delivery)):
        try:
            loss = loss_in(delivery, codestream)
        except NotChecked as reason:
            yield not_checked("losslessness-unknown", str(reason), codestream.offset)
            continue
        hint = _RATE_HINT if loss and loss.code == "passes-cut" else ""
        yield not loss or fail(
            "codestream-lossy", f"codestream {index} is lossy: {loss.message}{hint}", loss.offset
        )


@DELIVERY.rule("ESM-7.7-PRECISION", clause="7.7")
def precision_is_8_16_or_32(delivery: Delivery) -> Checks:
    """Elevations have a precision of 8, 16 or 32 bits.

    The clause is about elevation values, so opacity may have any precision.
    """
    opacity = _opacity_components(delivery)
    for index, codestream in enumerate(codestreams(delivery)):
        size = needed(codestream.size, "the codestream's SIZ segment cannot be read")
        for number, component in enumerate(size.components):
            if (index, number) not in opacity:
                yield component.bits in _PRECISIONS or fail(
                    "precision-not-allowed",
                    f"component {number} of codestream {index} has {component.bits} bits, expected 8, 16 or 32",
                    size,
                )


def _opacity_components(delivery: Delivery) -> set[tuple[int, int]]:
    try:
        layers = jp2_file(delivery).layers
    except NotApplicable:
        return set()
    return {
        (channel.codestream, channel.component)
        for layer in layers
        for number, channel in enumerate(layer.channels or ())
        if number in layer.opacity_channels and channel.column is None
    }


def _mentions_floats(field: Field | None) -> bool:
    return field is not None and "float" in (field.constraint_href or "").lower()


def _is_32_bits(band: Band, *, signed: bool | None = None) -> bool:
    depth = band.channel.depth
    return depth is not None and depth.bits == 32 and signed in (None, depth.signed)


@SURFACES.rule("ESM-GMLJP2_12", clause="requirement GMLJP2_12")
def long_integers_are_submetric(found: Surfaces) -> Checks:
    """32-bit integer elevations are in cm or mm.

    32 bits are integers unless the field refers to #FLOAT_VALUE_SPACE. Version 1 has no means for this.
    """
    integers = ((s, b) for s, b in version_2_bands(found) if _is_32_bits(b) and not _mentions_floats(b.field))
    for surface, band in each(integers, "no elevation is a 32-bit integer"):
        unit = f"the unit {text!r}" if (text := band.field and band.field.unit_text) else "no unit"
        message = f"{band} holds 32-bit integers with {unit}, expected 'cm' or 'mm'"
        yield band.unit in (CENTIMETRE, MILLIMETRE) or fail(
            "unit-not-submetric", message, band.field or surface.image
        )


@SURFACES.rule("ESM-GMLJP2_13", clause="requirement GMLJP2_13, A.7")
def floats_are_declared(found: Surfaces) -> Checks:
    """Floats are declared by a constraint that refers to #FLOAT_VALUE_SPACE, and are unsigned 32 bits in metres.

    The reference needs no target. Undeclared floats look like integers: unsigned 32 bits in metres break GMLJP2_12,
    and warn here. With `--deep`, samples fail that are beyond any terrain as integers, and terrain as floats.
    Version 1 has no means for this.
    """
    judged = False
    for surface, band in version_2_bands(found):
        if band.field and _mentions_floats(band.field):
            checks = list(_declared_floats(band, band.field))
        elif _is_32_bits(band, signed=False):
            checks = list(_undeclared_floats(surface, band))
        else:
            continue
        judged = judged or bool(checks)
        yield from checks
    if not judged:
        raise NotApplicable("no elevation is a floating-point value")


def _declared_floats(band: Band, field: Field) -> Checks:
    message = f"the constraint of {band} refers to {field.constraint_href!r}, expected {FLOAT_VALUE_SPACE!r}"
    yield field.holds_floats or fail("float-constraint-misspelt", message, field)
    if depth := band.channel.depth:
        stored = f"{'signed' if depth.signed else 'unsigned'} {depth.bits} bits"
        message = f"{band} is declared to hold floats, but has {stored}, expected unsigned 32 bits"
        yield _is_32_bits(band, signed=False) or fail("floats-not-32-bits", message, field)
    if band.unit is not None:
        yield band.unit == METRE or fail(
            "floats-not-in-metres", f"{band} holds floats in {field.unit_text!r}, expected 'm'", field.uom
        )


def _undeclared_floats(surface: Surface, band: Band) -> Checks:
    if surface.file.delivery.options.deep and _makes_sense_only_as_floats(surface, band):
        message = f"the samples of {band} are the bits of floats, but it lacks {_DECLARATION}"
        yield fail("floats-undeclared", message, band.field)
    elif band.unit == METRE:
        message = f"{band} is unsigned 32 bits in metres: if these are floats, add {_DECLARATION}"
        yield warn("floats-possibly-undeclared", message, band.field)


def _makes_sense_only_as_floats(surface: Surface, band: Band) -> bool:
    """Zero reads the same either way, and may fill most of a coastal tile, so it has no vote."""
    from gmljp2_reference.read.samples import as_floats, holds_void_value, samples_of

    rendered = decoded(surface)
    samples = samples_of(rendered, band)
    voids = holds_void_value(samples, band)
    telling = (samples != 0) & ~(voids if rendered.transparent is None else voids | rendered.transparent)
    heights = abs(as_floats(samples[telling]))
    return bool(((heights > _LEAST_HEIGHT) & (heights < BEYOND_ANY_TERRAIN)).sum() > heights.size / 2)


def samples_are_allowed(surface: Surface) -> Checks:
    """OGC 09-146r2, requirement 6. Voids are exempt, and an interval that bars no sample needs no decoding."""
    for band in surface.bands:
        field, depth = band.field, band.channel.depth
        if field is None or depth is None or not (spans := allowed_spans(field)):
            continue
        whole = Component(depth.bits, depth.signed)
        if any(low <= whole.lowest and whole.highest <= high for low, high in spans):
            continue
        if not surface.file.delivery.options.deep:
            yield note(
                "samples-not-compared", f"the samples of {band} were not held to its interval: add --deep"
            )
            continue
        yield no_strays(field, _samples_outside(surface, band, spans))


def _samples_outside(surface: Surface, band: Band, spans: list[tuple[float, float]]) -> int:
    from gmljp2_reference.read.samples import holds_void_value, lies_within, numbers_of, samples_of

    rendered = decoded(surface)
    numbers, allowed = numbers_of(rendered, band), holds_void_value(samples_of(rendered, band), band)
    if rendered.transparent is not None:
        allowed |= rendered.transparent
    return int((~(allowed | lies_within(numbers, spans))).sum())


@SURFACES.rule("ESM-7.7.3", clause="7.7.3")
def metadata_names_jpeg_2000(found: Surfaces) -> Checks:
    """The metadata's fileDecompressionTechnique names JPEG 2000.

    DMF's RSFMT is the resource format. Any common spelling passes; in the distribution format alone, it warns.
    """
    yield from unread_records(found[0].file.delivery)
    records = [described.record for surface in found for described in surface.records]
    for record in needed(records or None, "the delivery has no ISO metadata"):
        stated = record.values("identificationInfo/*/resourceFormat/*/fileDecompressionTechnique")
        elsewhere = record.values("distributionInfo/*/distributionFormat/*/fileDecompressionTechnique")
        if any(map(_JPEG_2000.search, stated)):
            yield held()
        elif stated:
            message = f"fileDecompressionTechnique is {stated[0]!r}, expected 'JPEG2000'"
            yield fail("decompression-not-jpeg-2000", message, record)
        elif any(map(_JPEG_2000.search, elsewhere)):
            message = "only the distribution format names JPEG2000, expected in resourceFormat"
            yield warn("decompression-misplaced", message, record)
        else:
            message = "the metadata has no resourceFormat with the fileDecompressionTechnique 'JPEG2000'"
            yield fail("decompression-missing", message, record)
