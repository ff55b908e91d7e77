"""A damaged or boastful codestream gets a clear refusal, at little cost."""

import os
import subprocess
import sys
import tracemalloc
from pathlib import Path

import numpy as np
import pytest

from gmljp2_generators.builders.codestream_draft import CodestreamDraft
from gmljp2_generators.faults.codestream import fields as at
from gmljp2_reference.codestream.decoder import DecodeError
from gmljp2_reference.codestream.encoder import encode
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.parameters import Coding, Component
from gmljp2_reference.codestream.parser import parse_codestream
from gmljp2_reference.codestream.walk import walk_packets
from gmljp2_reference.io.source import BytesSource, FileSource
from gmljp2_reference.limits import LimitExceeded

PLANE = np.arange(120).reshape(10, 12)


def small(coding):
    return encode([PLANE], [Component(8)], coding)


def test_compiled_loops_stay_in_bounds_on_damaged_streams(tmp_path):
    """With bounds checks compiled in, a stray index is an IndexError, which the script does not catch."""
    checked = {
        "NUMBA_BOUNDSCHECK": "1",
        "NUMBA_CACHE_DIR": str(tmp_path),
        "PYTHONWARNINGS": "error::RuntimeWarning",
    }
    command = [sys.executable, Path(__file__).with_name("damage.py"), "600"]
    run = subprocess.run(command, env=os.environ | checked, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    decoded, refused, _ = map(int, run.stdout.split())
    assert min(decoded, refused) > 50


def test_every_truncation_fails_and_is_refused_with_an_offset(decoded, judged):
    data = small(Coding(tile_size=(8, 8), plt=True, tlm=True))
    for length in range(4, len(data)):
        assert "J2K-A.4.4" in judged(data[:length]).ids("fail"), length
        with pytest.raises(DecodeError, match=r"at offset \d+"):
            decoded(data[:length])


def test_the_error_gives_the_offset_of_the_damage(decoded):
    data = bytearray(small(Coding(levels=0)))
    data[-8:-6] = b"\xff\xa5"
    with pytest.raises(DecodeError, match="0xFFA5") as caught:
        decoded(bytes(data))
    assert caught.value.offset == len(data) - 8


def test_a_second_eoc_is_not_taken_for_data_after_psot_zero(decoded, judged):
    data = small(Coding(open_ended=True)) + Marker.EOC.code
    assert np.array_equal(decoded(data)[0], PLANE)
    assert (judged(data).ids("fail"), judged(data).ids("warn")) == (set(), {"J2K-A.4.4"})


@pytest.mark.parametrize("coding", [Coding(rsiz=0, code_block=(4, 4)), Coding(rsiz=0, precincts=((1, 1),))])
@pytest.mark.parametrize("side", [20_000, (1 << 32) - 1])
def test_a_tiny_file_that_claims_a_huge_image_costs_little(decoded, judged, coding, side):
    stream = CodestreamDraft.from_bytes(small(coding))
    stream.first(Marker.SIZ).patch(at.XSIZ, "6I", side, side, 0, 0, side, side)
    stream.first(Marker.COD).patch(at.LAYERS, "H", 65535)
    judged(small(coding))  # loads the compiled code
    tracemalloc.start()
    try:
        result = judged(stream.to_bytes())
        with pytest.raises(LimitExceeded):
            decoded(stream.to_bytes())
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert result["J2K-B.10"].status != "pass"
    assert peak < 20 << 20


def test_a_file_of_gigabytes_is_parsed_from_its_headers_alone(tmp_path):
    """Forty sparse tile-parts of 128 MiB."""

    class Counting(FileSource):
        bytes_read = 0

        def read(self, offset, length):
            self.bytes_read += length
            return super().read(offset, length)

    stream = CodestreamDraft.from_bytes(small(Coding(tile_parts=40)))
    path = tmp_path / "large.j2k"
    with path.open("wb") as file:
        file.write(b"".join(segment.to_bytes() for segment in stream.main))
        for part in stream.parts:
            part.psot = 1 << 27
            file.seek(part.psot - file.write(part.to_bytes()), os.SEEK_CUR)
        file.write(stream.end)
    with Counting(path) as source:
        codestream = parse_codestream(source, 0, source.size)
    path.unlink()
    assert (len(codestream.tile_parts), codestream.defects) == (40, ())
    assert source.size > 5 << 30
    assert source.bytes_read < 2000


def test_the_most_tiles_that_part_1_allows_are_within_the_limits():
    stream = CodestreamDraft.from_bytes(
        encode([np.zeros((1, 1), np.int64)], [Component(8, True)], Coding(levels=0))
    )
    stream.first(Marker.SIZ).patch(at.XSIZ, "6I", 255 * 1024, 257 * 1024, 0, 0, 1024, 1024)
    part, stream.parts, stream.end = stream.parts[0].to_bytes(), [], b""
    tiles = (part[:4] + index.to_bytes(2) + part[6:] for index in range(65535))
    source = BytesSource(stream.to_bytes() + b"".join(tiles) + Marker.EOC.code)
    walk = walk_packets(parse_codestream(source, 0, source.size))
    assert (walk.obstacle, walk.shortfalls) == (None, [])


def test_without_deep_a_rule_says_that_it_read_only_the_headers(judged):
    result = judged(small(Coding(plt=True, plm=True, sop=True, eph=True, packed_headers="PPT")), deep=False)
    for rule in ("J2K-A.7.2", "J2K-A.7.3", "J2K-A.7.5"):
        assert (result[rule].status, result[rule].findings[0].code) == ("pass", "headers-only")
    for rule in ("J2K-A.8.1", "J2K-A.8.2"):  # SOP and EPH lie in the packets, so nothing was compared
        assert result[rule].status == "not-applicable"
        assert "--deep" in result[rule].findings[0].message


def test_header_validation_and_the_packet_walk_import_no_compiler(tmp_path):
    path = tmp_path / "image.j2k"
    path.write_bytes(small(Coding()))
    script = f"""
import sys
from gmljp2_reference import validate
from gmljp2_reference.codestream.parser import parse_codestream
from gmljp2_reference.codestream.walk import walk_packets
from gmljp2_reference.io.source import FileSource

assert validate({str(path)!r}, "jp2")["J2K-A.6.1"].status == "pass"
source = FileSource({str(path)!r})
assert walk_packets(parse_codestream(source, 0, source.size)).blocks
print(sorted({{"numba", "llvmlite", "numpy"}} & set(sys.modules)))
"""
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True, check=True, text=True).stdout
        == "[]\n"
    )


def test_half_a_million_resolutions_in_a_tile_are_refused(judged):
    stream = CodestreamDraft.from_bytes(small(Coding(rsiz=0, levels=32)))
    stream.first(Marker.SIZ).data[at.CSIZ :] = (16384).to_bytes(2) + b"\7\1\1" * 16384
    result = judged(stream.to_bytes())["J2K-B.10"]
    assert result.status == "not-checked"
    assert "over the limit" in result.findings[0].message
