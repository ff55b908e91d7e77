"""Holds a window or a reduced resolution to the truth: its samples and voids, and its place on the ground."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from gmljp2_conformance.certification.grading import ground, samples
from gmljp2_conformance.certification.protocol.outcomes import Check, Outcome, wrong
from gmljp2_conformance.certification.protocol.reading import Image, Reading
from gmljp2_conformance.certification.reference.layers import StoredLayer, stored_layers
from gmljp2_conformance.certification.tasks.aspects import PART_REQUIREMENTS, is_optional
from gmljp2_conformance.certification.tasks.expected import ExpectedLayer
from gmljp2_conformance.certification.tasks.parts import Part
from gmljp2_generators.scenes.truth import ImageTruth, LayerTruth, Probe, digest
from gmljp2_reference.geo.affine import TOLERANCE

# No standard says where a reduced pixel lies. Readers keep the image's outer corner, its extent, or the centre of
# the pixel on which the wavelet is centred. The first two lie within half a reduced pixel of the last.
_REDUCED_TOLERANCE = 0.5 + TOLERANCE


@dataclass(frozen=True)
class ExpectedPart(ExpectedLayer):
    """The truth of a part, as if it were the whole. A window is cut from samples that fit the manifest."""

    case: Part

    @property
    def _whole(self) -> ExpectedLayer:
        return ExpectedLayer(self.case, self.index)

    @cached_property
    def stored(self) -> StoredLayer:
        if self.case.window:
            return self._whole.stored.within(*self.case.window)
        return stored_layers(self.case.path, self.case.reduce)[self.index]

    @cached_property
    def truth(self) -> LayerTruth:
        stored, truth = self.stored, self._whole.truth.copy()
        truth["channel_digests"] = [digest(channel) for channel in stored.channels]
        if stored.opacity is not None:
            voids = np.equal(stored.opacity, 0)
            truth["transparent_digest"], truth["transparent_pixels"] = digest(voids), int(voids.sum())
            if "opacity_digest" in truth:
                truth["opacity_digest"] = digest(stored.opacity)
        return truth

    @cached_property
    def image(self) -> ImageTruth:
        image = self._whole.image.copy()
        image["height"], image["width"] = self.stored.channels[0].shape
        image["digests"] = [digest(component) for component in self.stored.components]
        if image["geotransform"]:
            step, (column, row) = 1 << self.case.reduce, self.stored.first_pixel
            margin = (step - 1) / 2
            moved = [[1, 0, 0], [column - margin, step, 0], [row - margin, 0, step]]
            terms = np.reshape(image["geotransform"], (2, 3)) @ np.array(moved)
            image["geotransform"] = terms.ravel().tolist()
            image["probes"] = [
                Probe(column=c, row=r, x=float(x), y=float(y))
                for c, r in ground.corner_pixels(image["width"], image["height"])
                for x, y in [terms @ (1, c + 0.5, r + 0.5)]
            ]
        return image


def part_bearing(part: Part) -> dict[str, tuple[str, ...]]:
    return dict.fromkeys((part.ability, f"{part.ability}-position"), (PART_REQUIREMENTS[part.ability],))


def without_part(part: Part, outcome: Outcome, message: str) -> Check:
    return Check(part.ability, outcome, message, "a reading", outcome.value, part_bearing(part)[part.ability])


def grade_part(part: Part, reading: Reading, abilities: Collection[str]) -> list[Check]:
    """One check for what it shows, and one for where it lies. Each is the first of its kind that deviates."""
    if not reading.images:
        return [without_part(part, Outcome.REFUSED, "the tool reported no error, and gave no image")]
    image, expected = reading.images[0], ExpectedPart(part, 0)
    found = (list(_shown(image, expected, abilities)), list(_placed(image, expected, abilities)))
    return [
        replace(next((c for c in checks if c.deviates), checks[0]), aspect=aspect, requirements=requirements)
        for (aspect, requirements), checks in zip(part_bearing(part).items(), found, strict=True)
        if checks
    ]


def _shown(image: Image, expected: ExpectedPart, abilities: Collection[str]) -> Iterator[Check]:
    width, height = expected.image["width"], expected.image["height"]
    if image.samples and (shape := image.samples[0].shape) != (height, width):
        yield wrong(
            "samples", "the part has another size", f"{width} by {height}", f"{shape[1]} by {shape[0]}"
        )
    elif image.samples and image.colour == "icc-applied" and expected.truth["colour"].startswith("icc"):
        yield Check("samples")
    else:
        yield samples.grade_samples(image, expected)[0]
    if "voids" in abilities:
        yield from samples.grade_transparency(image, expected)


def _placed(image: Image, expected: ExpectedPart, abilities: Collection[str]) -> Iterator[Check]:
    if "georeferencing" in abilities and expected.image["geotransform"]:
        tolerance = _REDUCED_TOLERANCE if expected.case.reduce else TOLERANCE
        checks = (
            ground.grade_crs(image, expected.image),
            ground.grade_position(image, expected.image, tolerance),
        )
        may_lack = is_optional("position", expected.case)
        yield from (check for check in checks if not may_lack or check.outcome != Outcome.UNSUPPORTED)
