"""Members of zip archives as sources."""

import io
import random
import struct
import tracemalloc
import zipfile
import zlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gmljp2_reference import limits
from gmljp2_reference.io import inflating
from gmljp2_reference.io.archive import Directory
from gmljp2_reference.io.source import BytesSource

CONTENT = b"".join(random.Random(n).randbytes(700) * 40 for n in range(100))
both_methods = pytest.mark.parametrize("method", [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED])


class Counting(BytesSource):
    fetched = 0

    def read(self, offset, length):
        data = super().read(offset, length)
        self.fetched += len(data)
        return data


def zipped(files, method=zipfile.ZIP_STORED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def member(data, name):
    archive = BytesSource(data, "t.zip")
    return Directory(archive).open(archive, name)


def with_entry_field(data, offset, layout, value):
    """Change the last entry of the central directory."""
    changed = bytearray(data)
    struct.pack_into(layout, changed, data.rindex(b"PK\1\2") + offset, value)
    return bytes(changed)


def link(name):
    entry = zipfile.ZipInfo(name)
    entry.external_attr = 0o120777 << 16
    return entry


@both_methods
def test_a_symbolic_link_is_followed_to_another_member(method):
    data = zipped({"v2/a": b"image", link("v2/b"): "a", link("new/c"): "../v2/b"}, method)
    source = member(data, "new/c")
    assert (source.name, source.read(0, 9)) == ("t.zip/new/c", b"image")


@pytest.mark.parametrize("target", ["gone", "../a", "/a", "b"])
def test_a_symbolic_link_that_leaves_the_archive_or_loops_is_an_error(target):
    with pytest.raises(OSError, match="symbolic link"):
        member(zipped({"a": b"image", link("b"): target}), "b")


@both_methods
def test_any_range_reads_as_in_the_plain_file(method, monkeypatch):
    monkeypatch.setattr(inflating, "_BOOKMARKS", 3)
    monkeypatch.setattr("gmljp2_reference.io.blocks._KEPT_BYTES", 1 << 19)
    source, draw = member(zipped({"a": b"other", "b": CONTENT}, method), "b"), random.Random(0)
    assert (source.name, source.size) == ("t.zip/b", len(CONTENT))
    for _ in range(200):
        offset, length = draw.randrange(len(CONTENT) + 9), draw.choice([0, 1, 99, 1 << 18, 700_000])
        assert source.read(offset, length) == CONTENT[offset : offset + length]


def test_a_stored_member_is_read_by_range():
    archive = Counting(zipped({"a": CONTENT}))
    assert Directory(archive).open(archive, "a").read(2_000_000, 10) == CONTENT[2_000_000:][:10]
    assert archive.fetched < 1000


def test_a_deflated_member_is_never_held_whole():
    buffer = io.BytesIO()
    archive = zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1)
    with archive, archive.open("a", "w", force_zip64=True) as file:
        for n in range(200):
            file.write(bytes([n]) * (1 << 20))
    tracemalloc.start()
    source = member(buffer.getvalue(), "a")
    found = [source.read(n << 20, 1)[0] for n in (199, *range(200), 7)]
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert found == [199, *range(200), 7]
    assert peak < 50 << 20


def test_a_reference_stays_in_the_folder_of_its_member():
    source = member(zipped({"s/a": b"", "s\\t\\b": b"below", "c": b"above", "s/../d": b"odd"}), "s/a")
    assert source.beside("./t/b").read(0, 9) == b"below"
    assert [source.beside(name) for name in ("../c", "/c", "c", "../d", "t", "")] == [None] * 6


def test_two_members_of_one_name_are_not_guessed_between():
    with pytest.raises(OSError, match="several members"):
        member(zipped({"a": b"1", "./a": b"2"}), "a")


@pytest.mark.parametrize(
    ("field", "message"),
    [
        ((8, "<H", 1), "encrypted"),
        ((10, "<H", 9), "Deflate64"),
        ((16, "<I", 1), "CRC-32"),
        ((20, "<I", 50), "shorter than its entry"),
        ((24, "<I", 5000), "shorter than its entry"),
        ((24, "<I", 10), "CRC-32"),
        ((42, "<I", 0), "overlap"),
        ((42, "<I", 1 << 20), "not where its entry says"),
    ],
)
def test_a_damaged_entry_is_named(field, message):
    data = with_entry_field(zipped({"a": b"first", "b": CONTENT[:1000]}, zipfile.ZIP_DEFLATED), *field)
    with pytest.raises(OSError, match=message):
        member(data, "b").read(0, 1 << 20)


def test_an_archive_that_claims_too_many_bytes_is_refused():
    data = zipped({"a": b"", "b": b""}, zipfile.ZIP_DEFLATED)
    first = bytearray(with_entry_field(data, 24, "<I", 4_000_000_000))
    struct.pack_into("<I", first, data.index(b"PK\1\2") + 24, 4_000_000_000)
    with pytest.raises(OSError, match=r"over the limit of .* unpacked bytes"):
        Directory(BytesSource(bytes(first)))


def test_too_many_members_are_refused_before_they_are_parsed():
    data = zipped({"a": b""})
    start, end = data.index(b"PK\1\2"), data.index(b"PK\5\6")
    entries = data[start:end] * (limits.ARCHIVE_MEMBERS.most + 1)
    closing = struct.pack("<4s4H2IH", b"PK\5\6", 0, 0, 1, 1, len(entries), start, 0)
    with pytest.raises(OSError, match="250,000 members"):
        Directory(BytesSource(data[:start] + entries + closing))


@pytest.mark.parametrize(
    ("name", "message"), [("a" * 4097, "4,096 characters"), ("a/" * 65 + "b", "64 levels")]
)
def test_endless_names_are_refused(name, message):
    with pytest.raises(OSError, match=message):
        Directory(BytesSource(zipped({name: b""})))


@both_methods
@settings(max_examples=300)
@given(changes=st.dictionaries(st.integers(0, 999), st.integers(0, 255), max_size=4), cut=st.integers(0, 3))
def test_any_bytes_give_members_or_an_os_error(method, changes, cut):
    data = bytearray(zipped({"a": CONTENT[:40], "s/é": bytes(99)}, method))
    for offset, value in changes.items():
        data[offset % len(data)] = value
    archive = BytesSource(bytes(data[: len(data) - cut // 3]))
    try:
        directory = Directory(archive)
        names = [f"{f}/{name}".lstrip("/") for f, inside in directory.folders.items() for name, _ in inside]
        sources = [directory.open(archive, name) for name in names if name in directory]
        lengths = [len(source.read(0, source.size)) for source in sources]
    except OSError:
        return
    assert lengths == [source.size for source in sources]


def with_name(raw, extra=b""):
    """An archive whose one member has these bytes for a name, and no flag for UTF-8."""
    entry = zipfile.ZipInfo("x" * len(raw))
    entry.extra = extra
    return BytesSource(zipped({entry: b"content"}).replace(entry.filename.encode(), raw))


def unicode_path(raw, name):
    body = struct.pack("<BI", 1, zlib.crc32(raw)) + name.encode()
    return struct.pack("<HH", 0x7075, len(body)) + body


@pytest.mark.parametrize(
    ("raw", "extra"),
    [
        ("Köln.tif".encode(), b""),
        ("Köln.tif".encode("cp437"), b""),
        (b"K\xf6ln.tif", b"UT\1\0\0" + unicode_path(b"K\xf6ln.tif", "Köln.tif")),
        ("Köln.tif".encode(), unicode_path(b"before it was renamed", "Bonn.tif")),
    ],
)
def test_a_name_is_read_as_its_writer_meant_it(raw, extra):
    assert Directory(with_name(raw, extra)).folders[""] == {("Köln.tif", False)}


def test_a_part_of_a_split_archive_is_named_as_such():
    with pytest.raises(OSError, match="split over several files"):
        Directory(BytesSource(with_entry_field(zipped({"a": b"1", "b": b"2"}), 34, "<H", 1)))


def test_a_disk_number_that_is_left_to_zip64_is_no_split():
    assert member(with_entry_field(zipped({"a": b"1"}), 34, "<H", 0xFFFF), "a").read(0, 9) == b"1"
