"""A TIFF's values against the range type of its coverage GML."""

from collections import Counter
from collections.abc import Sequence
from math import isclose, isnan

from gmljp2_reference.engine.findings import Checks, as_warnings, note, warn
from gmljp2_reference.gml.range_type import Field
from gmljp2_reference.gml.voids import nil_numbers
from gmljp2_reference.io.links import link_to_elsewhere
from gmljp2_reference.outcomes import NotChecked
from gmljp2_reference.rules.inspire_tiff.subject import TiffRaster
from gmljp2_reference.rules.shared.range_type import allowed_spans, no_strays
from gmljp2_reference.tiff.tags import FLOATING_POINT, GDAL_NODATA

_SINGLE_PRECISION = 2e-6  # GDAL has written the least float with six digits


def no_data_is_nil(subject: TiffRaster, fields: Sequence[Field]) -> Checks:
    """No standard names GDAL's tag, but most readers go by it. It is one value for all bands."""
    text = subject.ifd.text(GDAL_NODATA)
    if not text or not fields or any(link_to_elsewhere(field.nil_holder) for field in fields):
        return
    try:
        value = float(text)
    except ValueError:
        return
    nils = [nil for field in fields for nil in nil_numbers(field)]
    listed = ", ".join(dict.fromkeys(nil.text for field in fields for nil in field.nil_values))
    message = (
        f"GDAL_NODATA is {text[:40]!r}, but the nil values of the range type are: {listed[:80] or 'none'}"
    )
    is_nil = any(
        isnan(nil) if isnan(value) else isclose(nil, value, rel_tol=_SINGLE_PRECISION) for nil in nils
    )
    yield is_nil or warn("no-data-not-nil", message, subject.ifd.place(GDAL_NODATA))


def floats_are_allowed(subject: TiffRaster, fields: Sequence[Field]) -> Checks:
    """OGC 09-146r2, requirement 6. Integers need no decoding, since the tables give them their whole range."""
    if len(fields) != len(subject.samples) or any(one.format != FLOATING_POINT for one in subject.samples):
        return
    bound = {n: f for n, f in enumerate(fields) if allowed_spans(f) and not link_to_elsewhere(f.nil_holder)}
    if not bound:
        return
    if not subject.delivery.options.deep:
        yield note("samples-not-compared", "the samples were not held to their interval: add --deep")
        return
    try:
        strays, nans = _counts(subject, bound)
    except NotChecked as reason:  # the rule on Baseline TIFF says why
        yield note("samples-not-compared", f"the samples were not held to their interval: {reason}")
        return
    has_mask = any(ifd.is_mask for ifd in subject.tiff.ifds[1:])
    for band, field in bound.items():
        check = no_strays(field, strays[band], ", unless the mask hides them" * has_mask)
        yield from as_warnings([check]) if has_mask else [check]
        if nans[band] and not any(map(isnan, nil_numbers(field))):
            message = f"{nans[band]} sample(s) are NaN, which is no nil value of the field {field.name!r}"
            yield warn("nan-not-nil", message, field)


def _counts(subject: TiffRaster, fields: dict[int, Field]) -> tuple[Counter[int], Counter[int]]:
    """For each band, the numbers that its field does not allow, and the NaNs."""
    import numpy as np

    from gmljp2_reference.read.samples import lies_within
    from gmljp2_reference.tiff.samples import pieces_of

    spans = {n: [*allowed_spans(f), *((nil, nil) for nil in nil_numbers(f))] for n, f in fields.items()}
    strays, nans = Counter[int](), Counter[int]()
    for band, numbers in pieces_of(subject.tiff):
        if band in spans:
            is_nan = np.isnan(numbers)
            strays[band] += int((~(lies_within(numbers, spans[band]) | is_nan)).sum())
            nans[band] += int(is_nan.sum())
    return strays, nans
