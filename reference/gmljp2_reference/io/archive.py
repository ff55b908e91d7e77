"""The members of a zip archive, read in place. Nothing is extracted, so a member's name is only a label."""

import posixpath
import stat
import struct
import zipfile
import zlib
from collections.abc import Iterable
from itertools import pairwise

from gmljp2_reference import limits
from gmljp2_reference.io.inflating import Inflated
from gmljp2_reference.io.multipart.windows import Window
from gmljp2_reference.io.namesakes import Listing, forms
from gmljp2_reference.io.source import Changed, Source, SourceStream, parts_below

_LOCAL_HEADER = struct.Struct("<4s22xHH")
_ENCRYPTED, _UTF_8 = 0x01, 0x800
_UNICODE_PATH = 0x7075
_IN_ZIP64_FIELD = 0xFFFF
_MOST_LINKS, _LONGEST_LINK = 8, 4096
_OTHER_METHODS = {9: "Deflate64", 12: "bzip2", 14: "LZMA", 93: "Zstandard", 95: "XZ", 98: "PPMd"}


class Directory:
    """What an archive holds. It keeps no file open, so it serves any number of later reads.

    Names are joined by `/`. `folders` maps each folder, the top one being "", to the names in it, and
    whether each is a folder. Raises `OSError` for an archive that is damaged or over a limit.
    """

    def __init__(self, archive: Source) -> None:
        self._members: dict[str, zipfile.ZipInfo] = {}
        self._repeated: set[str] = set()
        self.folders: dict[str, set[tuple[str, bool]]] = {"": set()}
        self._listings: dict[str, Listing] = {}
        self._version = archive.version
        reader = _DirectoryReader(archive)
        try:
            with zipfile.ZipFile(reader) as opened:
                entries = [entry for entry in opened.infolist() if not _marks_a_folder(entry)]
            if any(0 < entry.volume < _IN_ZIP64_FIELD for entry in entries):
                raise OSError("the archive is split over several files: join or unpack it first")
            limits.Budget(limits.ARCHIVE_BYTES, archive.size).spend(sum(e.file_size for e in entries))
            _refuse_overlap(entries)
            for entry in entries:
                self._add(entry)
        except limits.LimitExceeded as refusal:
            raise OSError(f"the archive is {refusal}") from None
        except (zipfile.BadZipFile, NotImplementedError, ValueError, struct.error) as error:
            damage = OSError(f"it is not a zip archive, or is damaged or cut short ({error})")
            raise reader.trouble or damage from None

    def _add(self, entry: zipfile.ZipInfo) -> None:
        written = _name_of(entry)
        limits.MEMBER_NAME.check(len(written))
        # Some Windows tools write backslashes.
        parts = [part for part in written.replace("\\", "/").split("/") if part not in ("", ".")] or ["."]
        limits.FOLDER_DEPTH.check(len(parts) - 1)
        for depth, part in enumerate(parts):
            self.folders.setdefault("/".join(parts[:depth]), set()).add((part, depth < len(parts) - 1))
        name = "/".join(parts)
        if self._members.setdefault(name, entry) is not entry:
            self._repeated.add(name)
        limits.ARCHIVE_MEMBERS.check(len(self._members) + len(self.folders) - 1)

    def __contains__(self, name: str) -> bool:
        return name in self._members

    def listing(self, folder: str) -> Listing:
        if folder not in self._listings:
            self._listings[folder] = Listing([name for name, deeper in self.folders[folder] if not deeper])
        return self._listings[folder]

    def open(self, archive: Source, name: str) -> Source:
        """A member, named ARCHIVE/NAME. `archive` stays the caller's to close.

        A symbolic link is followed, but only to another member.
        """
        label, target = f"{archive.name}/{name}", name
        if archive.version != self._version:
            raise Changed.of(archive.name, "archive")
        if name not in self:
            raise OSError(None, "the archive has no such member", label)
        for _ in range(_MOST_LINKS):
            content = self._content(archive, target, label)
            if not stat.S_ISLNK(self._members[target].external_attr >> 16):
                return _MemberSource(self, archive, name, content)
            written = content.read(0, _LONGEST_LINK).decode(errors="replace")
            target = posixpath.normpath(posixpath.join(posixpath.dirname(target), written))
            if target not in self:
                break
        raise OSError(None, "the member is a symbolic link that leads to no file in the archive", label)

    def _content(self, archive: Source, name: str, label: str) -> Source:
        member = self._members[name]
        if name in self._repeated:
            raise OSError(None, "the archive has several members of this name", label)
        if obstacle := _obstacle(member):
            raise OSError(None, obstacle, label)
        header = archive.read(member.header_offset, _LOCAL_HEADER.size).ljust(_LOCAL_HEADER.size)
        signature, name_length, extra_length = _LOCAL_HEADER.unpack(header)
        start = member.header_offset + _LOCAL_HEADER.size + name_length + extra_length
        if signature != b"PK\3\4" or start + member.compress_size > archive.size:
            raise OSError(None, "the archive is damaged: the member is not where its entry says", label)
        content: Source = Window(archive, start, start + member.compress_size)
        if member.compress_type == zipfile.ZIP_DEFLATED:
            content = Inflated(content, label, member.file_size, member.CRC)
        return content


class _MemberSource(Window):
    """A file inside an archive."""

    def __init__(self, directory: Directory, archive: Source, member: str, content: Source) -> None:
        super().__init__(content, 0, content.size)
        self.name = f"{archive.name}/{member}"
        self._directory = directory
        self._archive = archive
        self._folder = member.split("/")[:-1]

    def beside(self, relative: str) -> Source | None:
        parts = parts_below(relative)
        names = ("/".join([*self._folder, form]) for form in forms("/".join(parts)) if parts)
        name = next((name for name in names if name in self._directory), None)
        return None if name is None else self._directory.open(self._archive, name)

    def listing(self) -> Listing:
        return self._directory.listing("/".join(self._folder))


def _marks_a_folder(entry: zipfile.ZipInfo) -> bool:
    """An entry that has content is a file, whatever its name ends in."""
    return entry.filename.endswith(("/", "\\")) and not entry.file_size


def _name_of(entry: zipfile.ZipInfo) -> str:
    """Without the flag for UTF-8 a name is formally in code page 437, but zip on Linux and macOS writes UTF-8."""
    if entry.flag_bits & _UTF_8:
        return entry.filename
    raw = entry.orig_filename.encode("cp437")
    try:
        return (_unicode_path(entry.extra, raw) or raw).decode().partition("\0")[0]
    except UnicodeDecodeError:
        return entry.filename


def _unicode_path(extra: bytes, name: bytes) -> bytes | None:
    """Info-ZIP's extra field, which zipfile reads only from Python 3.12 on. Its CRC ties it to the name."""
    at = 0
    while at + 4 <= len(extra):
        kind, size = struct.unpack_from("<HH", extra, at)
        body, at = extra[at + 4 : at + 4 + size], at + 4 + size
        if kind == _UNICODE_PATH and body.startswith(struct.pack("<BI", 1, zlib.crc32(name))):
            return body[5:]
    return None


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


class _DirectoryReader(SourceStream):
    """A file for `zipfile`, which reads the central directory in one piece: that is the moment to refuse it.

    It keeps the `trouble` of a failed read, which zipfile would report as a damaged archive.
    """

    kind = "archive"
    trouble: OSError | None = None

    def read(self, size: int = -1) -> bytes:
        size = self._source.size - self._position if size < 0 else size
        limits.ARCHIVE_DIRECTORY_BYTES.check(size)
        try:
            data = super().read(size)
        except OSError as error:
            self.trouble = error
            raise
        limits.ARCHIVE_MEMBERS.check(data.count(b"PK\1\2"))
        return data
