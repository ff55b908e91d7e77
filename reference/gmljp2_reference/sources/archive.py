"""The members of a zip archive, read in place. Nothing is extracted, so a member's name is only a label."""

import io
import struct
import zipfile
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from gmljp2_reference import limits
from gmljp2_reference.multipart.windows import Window
from gmljp2_reference.source import Source, parts_below
from gmljp2_reference.sources.inflating import Inflated

_LOCAL_HEADER = struct.Struct("<4s22xHH")
_ENCRYPTED = 0x01
_OTHER_METHODS = {9: "Deflate64", 12: "bzip2", 14: "LZMA", 93: "Zstandard", 95: "XZ", 98: "PPMd"}


class _Member(NamedTuple):
    offset: int
    packed_size: int
    size: int
    method: int
    crc: int
    obstacle: str | None


class Directory:
    """What an archive holds. It keeps no file open, so it serves any number of later reads.

    Names are joined by `/`. `folders` maps each folder, the top one being "", to the names in it, and
    whether each is a folder. Raises `OSError` for an archive that is damaged or over a limit.
    """

    def __init__(self, archive: Source) -> None:
        self._members: dict[str, _Member] = {}
        self.folders: dict[str, set[tuple[str, bool]]] = {"": set()}
        try:
            with zipfile.ZipFile(_DirectoryReader(archive)) as opened:
                entries = [entry for entry in opened.infolist() if not entry.filename.endswith(("/", "\\"))]
            limits.Budget(limits.ARCHIVE_BYTES, archive.size).spend(sum(e.file_size for e in entries))
            _refuse_overlap(entries)
            for entry in entries:
                self._add(entry)
        except limits.LimitExceeded as refusal:
            raise OSError(f"the archive is {refusal}") from None
        except (zipfile.BadZipFile, NotImplementedError, ValueError, struct.error) as error:
            raise OSError(f"it is not a zip archive, or is damaged or cut short ({error})") from None

    def _add(self, entry: zipfile.ZipInfo) -> None:
        limits.MEMBER_NAME.check(len(entry.filename))
        # Some Windows tools write backslashes.
        parts = [part for part in entry.filename.replace("\\", "/").split("/") if part not in ("", ".")] or [
            "."
        ]
        limits.FOLDER_DEPTH.check(len(parts) - 1)
        for depth, part in enumerate(parts):
            self.folders.setdefault("/".join(parts[:depth]), set()).add((part, depth < len(parts) - 1))
        name = "/".join(parts)
        obstacle = (
            "the archive has several members of this name" if name in self._members else _obstacle(entry)
        )
        self._members[name] = _Member(
            entry.header_offset,
            entry.compress_size,
            entry.file_size,
            entry.compress_type,
            entry.CRC,
            obstacle,
        )
        limits.ARCHIVE_MEMBERS.check(len(self._members) + len(self.folders) - 1)

    def __contains__(self, name: str) -> bool:
        return name in self._members

    def open(self, archive: Source, name: str) -> Source:
        """A member, named ARCHIVE/NAME. `archive` stays the caller's to close."""
        member, label = self._members.get(name), f"{archive.name}/{name}"
        if member is None or member.obstacle:
            raise OSError(None, member.obstacle if member else "the archive has no such member", label)
        header = archive.read(member.offset, _LOCAL_HEADER.size).ljust(_LOCAL_HEADER.size)
        signature, name_length, extra_length = _LOCAL_HEADER.unpack(header)
        start = member.offset + _LOCAL_HEADER.size + name_length + extra_length
        if signature != b"PK\3\4" or start + member.packed_size > archive.size:
            raise OSError(None, "the archive is damaged: the member is not where its entry says", label)
        content: Source = Window(archive, start, start + member.packed_size)
        if member.method == zipfile.ZIP_DEFLATED:
            content = Inflated(content, label, member.size, member.crc)
        return _MemberSource(self, archive, name, content)


class _MemberSource(Source):
    def __init__(self, directory: Directory, archive: Source, member: str, content: Source) -> None:
        self.name = f"{archive.name}/{member}"
        self.size = content.size
        self._directory = directory
        self._archive = archive
        self._folder = member.split("/")[:-1]
        self._content = content

    def read(self, offset: int, length: int) -> bytes:
        return self._content.read(offset, length)

    def beside(self, relative: str) -> Source | None:
        parts = parts_below(relative)
        name = "/".join([*self._folder, *parts])
        return self._directory.open(self._archive, name) if parts and name in self._directory else None


def _obstacle(entry: zipfile.ZipInfo) -> str | None:
    if entry.flag_bits & _ENCRYPTED:
        return "the member is encrypted: unpack the archive first"
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        method = _OTHER_METHODS.get(entry.compress_type, f"method {entry.compress_type}")
        return f"the member is compressed with {method}, which is not read in place: unpack the archive first"
    if entry.compress_type == zipfile.ZIP_STORED and entry.compress_size != entry.file_size:
        return "the archive is damaged: the entry of a stored member gives two sizes"
    return None


def _refuse_overlap(entries: Iterable[zipfile.ZipInfo]) -> None:
    """Members that share their bytes are how a small archive claims any amount of work."""
    spans = sorted((e.header_offset, e.header_offset + _LOCAL_HEADER.size + e.compress_size) for e in entries)
    if any(start < end for (_, end), (start, _) in pairwise([(0, 0), *spans])):
        raise zipfile.BadZipFile("members overlap")


class _DirectoryReader(io.RawIOBase):
    """A file for `zipfile`, which reads the central directory in one piece: that is the moment to refuse it."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._position = 0

    def seek(self, offset: int, whence: int = io.SEEK_SET, /) -> int:
        position = offset + (0, self._position, self._source.size)[whence]
        if position < 0:
            raise OSError("the archive is cut short")
        self._position = position
        return position

    def read(self, size: int = -1, /) -> bytes:
        size = self._source.size - self._position if size < 0 else size
        limits.ARCHIVE_DIRECTORY_BYTES.check(size)
        data = self._source.read(self._position, size)
        limits.ARCHIVE_MEMBERS.check(data.count(b"PK\1\2"))
        self._position += len(data)
        return data
