"""Holds a reading to a case's truth, aspect by aspect."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from gmljp2_conformance.certification.grading import ground, samples
from gmljp2_conformance.certification.protocol.outcomes import Check, Outcome, unsupported, worst, wrong
from gmljp2_conformance.certification.protocol.reading import Image, Reading
from gmljp2_conformance.certification.tasks.aspects import (
    ASPECTS,
    ONLY_FOR_CAUSE,
    is_optional,
    requirements_of,
)
from gmljp2_conformance.certification.tasks.expected import ExpectedLayer
from gmljp2_corpus.manifest import Case

# Those that concern a whole file. `tasks/parts.py` has two more, which bring tasks of their own.
ALL_ABILITIES = tuple(dict.fromkeys(aspect.ability for aspect in ASPECTS.values()))


def aspects_of(case: Case) -> list[str]:
    """Those on which this case's truth has something to say, and its profile something to ask."""
    truth = case.truth
    images, layers = truth["images"], truth["layers"]
    located = any(image["epsg"] for image in images)
    present = {
        "samples": True,
        "codestreams": len(images) > 1,
        "colour": any(layer["colour"] != "multispectral" for layer in layers),
        "voids": any(layer["transparent_digest"] for layer in layers),
        "opacity": any("opacity_digest" in layer for layer in layers),
        "crs": located,
        # A sensor model's equations are its maker's own, so no reader can be held to them.
        "position": located and "grid:sensor-model" not in case.features,
        "heights": any(image.get("elevation") for image in images),
        "vertical-crs": any(map(ground.true_vertical_crs, images)),
        "markings": truth.get("classification"),
        "authority": truth.get("authority") or truth.get("releasable_to"),
        "metadata": truth.get("title"),
    }
    return [aspect for aspect, holds in present.items() if holds and requirements_of(aspect, case)]


def aspects_asked(case: Case) -> set[str]:
    """Voids, further images, markings and a CRS can be made up where there are none."""
    asked = {*aspects_of(case), "voids", "codestreams", "no-marking"}
    # Under the other profiles, a document beside the raster may place it.
    is_nowhere = case.profile == "jp2" and "geojp2" not in case.features and "crs" not in asked
    return asked | ({"no-crs"} if is_nowhere else set())


def requirements_of_a_refusal(case: Case, abilities: Collection[str]) -> tuple[str, ...]:
    """Its cause is not known, so it counts against the first aspect that is claimed."""
    claimed = (aspect for aspect in aspects_of(case) if ASPECTS[aspect].ability in abilities)
    return tuple(
        rule for rule in requirements_of(next(claimed, "samples"), case) if rule not in ONLY_FOR_CAUSE
    )


def without_reading(case: Case, abilities: Collection[str], outcome: Outcome, message: str) -> list[Check]:
    """With no reading, one check bears the outcome."""
    requirements = requirements_of_a_refusal(case, abilities)
    return [
        Check("reading", outcome, message, "a reading", outcome.value, requirements),
        *unclaimed(case, abilities),
    ]


def unclaimed(case: Case, abilities: Collection[str]) -> list[Check]:
    return [
        Check(aspect, Outcome.UNSUPPORTED, requirements=requirements_of(aspect, case), claimed=False)
        for aspect in aspects_of(case)
        if ASPECTS[aspect].ability not in abilities and not is_optional(aspect, case)
    ]


def grade_reading(case: Case, reading: Reading, abilities: Collection[str]) -> list[Check]:
    """One check for each aspect: the worst over the images."""
    if not reading.images:
        return without_reading(
            case, abilities, Outcome.REFUSED, "the tool reported no error, and gave no image"
        )
    by_aspect: dict[str, list[Check]] = {}
    for check in _checks(case, reading, abilities):
        by_aspect.setdefault(check.aspect, []).append(check)
    graded, asked = [], aspects_asked(case)
    for aspect, checks in by_aspect.items():
        outcome = worst(check.outcome for check in checks)
        let_off = outcome == Outcome.UNSUPPORTED and is_optional(aspect, case)
        if aspect in asked and ASPECTS[aspect].ability in abilities and not let_off:
            first = next(check for check in checks if check.outcome == outcome)
            graded.append(replace(first, requirements=_borne_on(first, case)))
    return graded + unclaimed(case, abilities)


def _borne_on(check: Check, case: Case) -> tuple[str, ...]:
    return tuple(
        rule
        for rule in requirements_of(check.aspect, case)
        if rule not in ONLY_FOR_CAUSE or not check.deviates or ONLY_FOR_CAUSE[rule] in check.codes
    )


def paired(case: Case, reading: Reading) -> list[tuple[Image, ExpectedLayer]]:
    """A reader gives an image for each layer or for each codestream. Of one that does neither, the first counts."""
    layers = [ExpectedLayer(case, index) for index in range(len(case.truth["layers"]))]
    if len(reading.images) == len(layers):
        return list(zip(reading.images, layers, strict=True))
    if len(reading.images) == len(case.truth["images"]):
        return [(reading.images[layer.truth["codestreams"][0]], layer) for layer in layers]
    return list(zip(reading.images[:1], layers, strict=False))


def _checks(case: Case, reading: Reading, abilities: Collection[str]) -> Iterator[Check]:
    pairs = paired(case, reading)
    for image, layer in pairs:
        for check in _image_checks(image, layer, abilities):
            numbered = len(pairs) > 1 and check.message
            yield replace(check, message=f"image {layer.index}: {check.message}") if numbered else check
    count, read = len(case.truth["images"]), len(reading.images)
    if read == len(case.truth["layers"]):  # an opacity codestream shows as its layer's voids
        read += sum(
            len(layer.truth["codestreams"]) > 1 and image.voids() is not None for image, layer in pairs
        )
    if read != count:
        message = (
            "a codestream is dropped" if read < count else "there are images that the file does not have"
        )
        yield wrong("codestreams", message, f"{count} codestreams", read)
    elif count > 1:
        yield Check("codestreams")
    yield from _marking_checks(case, reading)


def _image_checks(image: Image, layer: ExpectedLayer, abilities: Collection[str]) -> Iterator[Check]:
    """Colours and heights rest on the samples, so that wrong samples fail once."""
    if image.colour == "icc-applied" and layer.truth["colour"].startswith("icc"):
        yield Check("colour")  # no standard fixes the samples that come out of colour management
    elif "samples" in abilities:
        check, view = samples.grade_samples(image, layer)
        yield check
        if view and (colour := samples.grade_colour(image, layer, view)):
            yield colour
        if view and 0 < len(layer.elevation) <= len(image.colours):
            yield samples.grade_heights(image, layer)
    yield from samples.grade_transparency(image, layer)
    if layer.image["epsg"]:
        yield ground.grade_crs(image, layer.image)
        yield ground.grade_position(image, layer.image)
    else:
        yield ground.grade_no_crs(image)
    if ground.true_vertical_crs(layer.image):
        yield ground.grade_vertical_crs(image, layer.image)


def _marking_checks(case: Case, reading: Reading) -> Iterator[Check]:
    truth = case.truth
    compared = (
        ("markings", "classification", truth.get("classification"), reading.classification),
        ("authority", "IPR_MGMT_TYPE", truth.get("authority"), reading.authority),
        (
            "authority",
            "IPR_PROTECTION",
            sorted(truth.get("releasable_to", ())),
            sorted(reading.releasable_to or ()),
        ),
        ("metadata", "title", truth.get("title"), reading.title),
    )
    for aspect, name, expected, found in compared:
        if not expected and aspect != "metadata":
            # DGIWG 104(2) Table C.6 lets an unclassified file say nothing.
            is_invented = found and str(found).casefold() != "unclassified"
            message = f"the file has no {name}, but one is given"
            yield (
                wrong("no-marking", message, "nothing", repr(found)[:200])
                if is_invented
                else Check("no-marking")
            )
        elif expected and not found:
            yield unsupported(aspect, f"no {name} came", repr(expected))
        elif expected:
            is_keyword = aspect != "metadata"
            same = str(expected).casefold() == str(found).casefold() if is_keyword else expected == found
            yield (
                Check(aspect)
                if same
                else wrong(aspect, f"the {name} differs", repr(expected), repr(found)[:200])
            )
