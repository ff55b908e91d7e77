"""Changes a sample a little, each file in the way that suits its format."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from random import Random
from typing import Literal, TypeAlias

from gmljp2_fuzz.mutators.binary import mutate_bytes
from gmljp2_fuzz.mutators.boxes import mutate_boxes, mutate_payload
from gmljp2_fuzz.mutators.codestream import mutate_codestream
from gmljp2_fuzz.mutators.markup import mutate_xml
from gmljp2_fuzz.mutators.message import mutate_message
from gmljp2_fuzz.mutators.tiff import mutate_tiff
from gmljp2_fuzz.sample import Sample
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.io.xml import is_xml
from gmljp2_reference.profiles import PROFILES

Format: TypeAlias = Literal["boxes", "codestream", "xml", "tiff", "message", "unknown"]

_STARTS: dict[Format, tuple[bytes, ...]] = {
    "boxes": (b"\0\0\0\x0cjP",),
    "codestream": (b"\xff\x4f",),
    "tiff": (b"II", b"MM"),
    "message": (b"MIME-", b"Content-", b"--"),
}
_HOLDERS: dict[Format, tuple[str, ...]] = {
    "codestream": ("jp2c",),
    "xml": ("xml ", "jp2i"),
    "tiff": ("uuid",),
}
_UUID_BYTES = 16


def format_of(data: bytes) -> Format:
    known = (name for name, starts in _STARTS.items() if data.startswith(starts))
    return next(known, "xml" if is_xml(BytesSource(data)) else "unknown")


@dataclass(frozen=True)
class Mutator:
    """`weights` say how often each format is edited; `donors` lend boxes, segments and elements."""

    weights: Mapping[Format, int]
    donors: Sequence[Sample]
    random: Random

    def mutate(self, sample: Sample) -> Sample:
        for _ in range(self.random.choice((1, 1, 2, 2, 3, 6))):
            contents = sample.files.contents()
            (name,) = self.random.choices(list(contents), [self._weight(data) for data in contents.values()])
            sample = sample.with_file(name, self._edit(contents[name], self._donor_for(contents[name])))
        if self.random.random() < 0.05:
            return replace(sample, profile=self.random.choice(list(PROFILES)))
        return sample

    def _weight(self, data: bytes) -> int:
        found = format_of(data)
        return sum(self.weights.values()) if found in ("boxes", "message") else self.weights.get(found, 1)

    def _donor_for(self, data: bytes) -> bytes:
        files = (
            file
            for donor in self.random.choices(self.donors, k=8)
            for file in donor.files.contents().values()
        )
        return next((file for file in files if format_of(file) == format_of(data)), data)

    def _edit(self, data: bytes, donor: bytes) -> bytes:
        match format_of(data) if self.random.random() < 0.97 else "unknown":
            case "boxes":
                return self._edit_container(data, donor)
            case "codestream":
                return mutate_codestream(data, donor, self.random)
            case "xml":
                return mutate_xml(data, donor, self.random)
            case "tiff":
                return mutate_tiff(data, self.random)
            case "message":
                return mutate_message(data, donor, self._edit, self.random)
            case _:
                return mutate_bytes(data, self.random)

    def _edit_container(self, data: bytes, donor: bytes) -> bytes:
        (inner,) = self.random.choices(list(self.weights), list(self.weights.values()))
        if inner not in _HOLDERS:
            return mutate_boxes(data, donor, self.random)
        skipped = _UUID_BYTES if inner == "tiff" else 0

        def edit(payload: bytes, other: bytes) -> bytes:
            return payload[:skipped] + self._edit(payload[skipped:], other[skipped:])

        return mutate_payload(data, donor, _HOLDERS[inner], edit, self.random)
