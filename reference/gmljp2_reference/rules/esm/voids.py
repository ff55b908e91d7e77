"""Clause 7.6: void areas."""

import re
from collections.abc import Iterator
from textwrap import shorten

from gmljp2_reference.boxes.part1 import Depth
from gmljp2_reference.codestream.parameters import Component
from gmljp2_reference.engine.findings import Checks, fail, findings_in, held, not_checked, note, warn
from gmljp2_reference.gml.range_type import Field
from gmljp2_reference.gml.voids import float_of, void_values
from gmljp2_reference.io.links import link_to_elsewhere
from gmljp2_reference.io.xml import Element, child, children, text_of
from gmljp2_reference.metadata.record import Record
from gmljp2_reference.model.elevation import Band, Surface
from gmljp2_reference.outcomes import NotApplicable, each
from gmljp2_reference.rules.esm.standard import SURFACES, Surfaces, decoded, version_2_bands
from gmljp2_reference.rules.shared.links import links_resolve

_FLOAT_DEPTH = Depth(32, False)
_NO_VOIDS = "nothing says that the data has voids"
_PLACES_IN_METADATA = (
    "contentInfo",
    "identificationInfo/*/supplementalInformation",
    "identificationInfo/*/abstract",
)
_NUMBER = re.compile(
    r"(?<![\w.])(?:[+-]?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|[+-]?INF\b|NaN\b)", re.ASCII | re.IGNORECASE
)
_VOID = r"(?:voids?|no[ _-]?data|nil|null|missing(?: data)?|fill)(?:[ _-]?(?:area|value)s?){0,2}"
_VOID_NAME = re.compile(rf"(?<![a-z]){_VOID}(?![a-z])", re.IGNORECASE)
_VOID_IN_PROSE = re.compile(
    rf"\b{_VOID}(?: (?:is|are|has|have|hold|the|value|set|coded|marked|to|as|by|with|of))*[ :=]+({_NUMBER.pattern})",
    re.IGNORECASE,
)


def _with_nil_values(surface: Surface) -> list[Band]:
    return [band for band in surface.bands if band.field and band.field.nil_values]


@SURFACES.rule("ESM-GMLJP2_10", clause="requirement GMLJP2_10")
def voids_are_transparent(found: Surfaces) -> Checks:
    """Voids are marked by a chroma key or by opacity.

    Only the producer knows whether there are voids, so we go by what the delivery says: a nil value needs a chroma
    key or opacity, and a key must be a nil value. `--deep` also holds the transparent posts to those that have a nil
    value or are NaN. Where only some of several components are void, no mask can say so, and it warns.

    A void value that only the metadata gives warns, since a tile may have no voids. With `--deep` it passes unless
    an opaque post holds it. That fails if a range element named "void" or the like gives the value, and else warns.
    """
    judged = False
    for surface in found:
        declaring = _with_nil_values(surface)
        if declaring and not surface.has_mask:
            message = f"{declaring[0]} has a nil value, but the image has neither a chroma key nor opacity"
            yield fail("voids-not-masked", message, declaring[0].field)
            continue
        if surface.has_mask:
            yield held()
        checks = [check for band in declaring for check in _key_is_nil(surface, band)]
        may_have_voids = bool(declaring) or any(band.holds_floats for band in surface.bands)
        if may_have_voids and not findings_in(checks) and surface.file.delivery.options.deep:
            checks += _mask_fits_samples(surface)
        elif declaring and not surface.layer.has_chroma_key:
            checks.append(
                note("opacity-not-compared", "the opacity was not compared with the samples: add --deep")
            )
        if not declaring:
            checks += _voids_of_the_metadata(surface)
        judged = judged or surface.has_mask or bool(checks)
        yield from checks
    if not judged:
        raise NotApplicable(_NO_VOIDS)


def _stated_voids(record: Record) -> Iterator[tuple[Element, str, bool]]:
    """Each place that seems to give a void value, the value, and whether that is beyond doubt."""
    for entry in record.all("contentInfo/*/rangeElementDescription/*"):
        name, definition = (text_of(child(entry, part)) for part in ("name", "definition"))
        if _VOID_NAME.search(f"{name} {definition}"):
            values = filter(_NUMBER.fullmatch, map(text_of, children(entry, "rangeElement")))
            yield from ((entry, value, bool(_VOID_NAME.fullmatch(name))) for value in values)
    for element in (element for path in _PLACES_IN_METADATA for element in record.all(path)):
        for text in element.itertext():
            yield from ((element, value, False) for value in _VOID_IN_PROSE.findall(text))


def _voids_of_the_metadata(surface: Surface) -> Checks:
    """For a surface whose range type has no nil value."""
    stated = {
        (value, is_sure and not described.overruled): element
        for described in surface.raster.records
        for element, value, is_sure in _stated_voids(described.record)
    }
    is_deep = surface.file.delivery.options.deep
    counts = _opaque_posts_holding(surface, {value for value, _ in stated}) if stated and is_deep else {}
    for (value, is_sure), element in stated.items():
        words = " ".join(" ".join(element.itertext()).split())
        found = f"the metadata gives the void value {value} ({shorten(words, 120)!r})"
        if is_deep:
            message = f"{found}, and {counts[value]} post(s) hold it, but nothing marks them as voids"
            yield not counts[value] or (fail if is_sure else warn)("voids-only-in-metadata", message, element)
        elif not surface.has_mask:
            message = f"{found}, but the file marks no voids: add --deep to see whether a post holds it"
            yield warn("void-value-only-in-metadata", message, element)


def _opaque_posts_holding(surface: Surface, values: set[str]) -> dict[str, int]:
    import numpy as np

    from gmljp2_reference.read.samples import numbers_of

    rendered = decoded(surface)
    opaque = True if rendered.transparent is None else ~rendered.transparent
    planes = [numbers_of(rendered, band) for band in surface.bands]
    with np.errstate(all="ignore"):  # a value that no float of 32 bits has
        return {v: int((np.all([p == float(v) for p in planes], axis=0) & opaque).sum()) for v in values}


def _key_is_nil(surface: Surface, band: Band) -> Checks:
    layer, values = surface.layer, void_values(band.field)
    if not layer.has_chroma_key or band.field is None:
        return
    if layer.chroma_key is None or not values:
        message = "the chroma key or the nil value cannot be read"
        yield not_checked("chroma-key-unreadable", message, layer.opacity)
    elif band.number < len(layer.chroma_key):
        key = layer.chroma_key[band.number]
        shown = f"{key} (the float {float_of(key):g})" if band.holds_floats else key
        nil = band.field.nil_values[0]
        message = f"the chroma key is {shown}, but the nil value of {band} is {nil.text!r}"
        yield key in values or fail("chroma-key-not-nil", message, nil)


def _mask_fits_samples(surface: Surface) -> Checks:
    import numpy as np

    from gmljp2_reference.read.samples import holds_void_value, samples_of

    rendered = decoded(surface)
    # Floats of another depth break GMLJP2_13.
    readable = (b for b in surface.bands if not b.holds_floats or b.channel.depth == _FLOAT_DEPTH)
    bands = [band for band in readable if band.holds_floats or void_values(band.field)]
    nils = [holds_void_value(samples_of(rendered, band), band) for band in bands]
    if not nils:
        return
    everywhere, anywhere = np.logical_and.reduce(nils), np.logical_or.reduce(nils)
    transparent = np.zeros_like(anywhere) if rendered.transparent is None else rendered.transparent
    declared = bool(_with_nil_values(surface))
    unmasked, unmarked = everywhere & ~transparent, transparent & ~everywhere & declared
    partly = anywhere & ~everywhere & ~transparent
    for report, code, posts, what in (
        (fail, "voids-not-transparent", unmasked, "hold the void value, but are not transparent"),
        (fail, "transparent-not-void", unmarked, "are transparent, but do not hold the nil value"),
        (warn, "partly-void", partly, "are void in only some components, and not transparent"),
    ):
        if posts.any():
            row, column = np.unravel_index(posts.argmax(), posts.shape)
            message = f"{posts.sum()} post(s) {what}; the first is at column {column}, row {row}"
            yield report(code, message, surface.image)


@SURFACES.rule("ESM-GMLJP2_11", clause="requirement GMLJP2_11")
def void_value_is_declared(found: Surfaces) -> Checks:
    """The void value stands in swe:nilValues of each elevation, and in the metadata.

    A chroma key or opacity says that there are voids. Where key and nil value differ, nothing tells which is wrong,
    so GMLJP2_10 fails too. A float's nil value may be the number or its bits. ESM does not say where in the metadata
    the value goes: we look in the content description, the supplemental information and the abstract, and only warn.
    A value in the metadata alone is judged as in GMLJP2_10. Version 1 has no means for this.
    """
    with_voids = ((s, b) for s, b in version_2_bands(found) if s.has_mask or (b.field and b.field.nil_values))
    for surface in found:
        if not surface.has_mask and not _with_nil_values(surface):
            yield from _voids_of_the_metadata(surface)
    for surface, band in each(with_voids, _NO_VOIDS):
        field = band.field
        holder = child(field.component, "nilValues") if field else None
        if field and field.nil_values:
            yield from _nil_values_serve(surface, band, field)
        elif link := link_to_elsewhere(holder):
            message = f"the nil values of {band} are at {link!r}, which is not at hand"
            yield not_checked("part-elsewhere", message, holder)
        elif broken := findings_in(links_resolve(holder)):
            yield from broken
        else:
            means = "a chroma key" if surface.layer.has_chroma_key else "opacity"
            message = f"the image has {means}, but {band} has no swe:nilValues"
            yield fail("nil-value-missing", message, field or surface.image)


def _nil_values_serve(surface: Surface, band: Band, field: Field) -> Checks:
    texts, depth = [nil.text for nil in field.nil_values], band.channel.depth
    values = void_values(field)
    span = Component(depth.bits, depth.signed) if depth else None
    in_range = span is None or values.any_nan or any(span.lowest <= v <= span.highest for v in values.samples)
    if not any(nil.nested_rightly for nil in field.nil_values):
        message = f"the nil value of {band} is not in swe:Quantity/swe:nilValues/swe:NilValues"
        yield fail("nil-value-misplaced", message, field)
    elif not values or not in_range:
        message = f"the nil value {texts[0]!r} of {band} is none that a sample can have"
        yield fail("nil-value-out-of-range", message, field)
    else:
        yield held()
        yield from _key_is_nil(surface, band)
        for record in (described.record for described in surface.records):
            yield _declares(record, texts) or warn(
                "void-not-in-metadata", f"the metadata does not declare the void value {texts[0]}", record
            )


def _declares(record: Record, texts: list[str]) -> bool:
    places = (element for path in _PLACES_IN_METADATA for element in record.all(path))
    stated = {repr(float(n)) for element in places for n in _NUMBER.findall(" ".join(element.itertext()))}
    return any(repr(float(text)) in stated for text in texts if _NUMBER.fullmatch(text))
