"""One input to the fuzzer: a delivery's files and its profile, kept as a zip archive that anyone can unpack."""

import json
from dataclasses import dataclass, replace
from io import BytesIO
from typing import Self
from zipfile import ZipFile, ZipInfo

from gmljp2_generators.specimen import Files


@dataclass(frozen=True)
class Sample:
    profile: str
    files: Files

    def with_file(self, name: str, data: bytes) -> Self:
        if name == self.files.name:
            return replace(self, files=replace(self.files, data=data))
        return replace(self, files=replace(self.files, beside={**self.files.beside, name: data}))

    def to_bytes(self) -> bytes:
        """The file to judge comes first. The archive's comment holds the profile and the options."""
        packed = BytesIO()
        with ZipFile(packed, "w") as archive:
            for name, data in self.files.contents().items():
                archive.writestr(ZipInfo(name), data)
            archive.comment = json.dumps({"profile": self.profile, **self.files.companions}).encode()
        return packed.getvalue()

    @classmethod
    def from_bytes(cls, packed: bytes) -> Self:
        with ZipFile(BytesIO(packed)) as archive:
            (name, data), *beside = ((name, archive.read(name)) for name in archive.namelist())
            options = json.loads(archive.comment)
        return cls(options.pop("profile"), Files(name, data, dict(beside), options))
