"""Ways to decode and judge bytes, by our codec and by others."""

import re
import shutil
import subprocess
from pathlib import Path
from tempfile import mkdtemp

import numpy as np
import pytest

from gmljp2_reference.boxes.file import codestreams
from gmljp2_reference.codestream.decoder import decode
from gmljp2_reference.delivery import Delivery
from gmljp2_reference.delivery.options import Options
from gmljp2_reference.engine.runner import judge
from gmljp2_reference.io.source import BytesSource
from gmljp2_reference.rules.j2k import RULES


@pytest.fixture(scope="session")
def decoded():
    def decode_first(data, reduce=0):
        source = BytesSource(data)
        return decode(source, codestreams(Delivery(source))[0], reduce)

    return decode_first


@pytest.fixture(scope="session")
def judged():
    def judge_codestreams(data, deep=True):
        result = judge(Delivery(BytesSource(data), options=Options(deep=deep)), RULES)
        assert result.error is None
        return result

    return judge_codestreams


@pytest.fixture(scope="session")
def read_pgx():
    def read(path):
        header, data = path.read_bytes().split(b"\n", 1)
        order, sign, bits, width, height = re.match(
            rb"PG (ML|LM) *([+-]?) *(\d+) (\d+) (\d+)", header
        ).groups()
        size = 1 if int(bits) <= 8 else 2 if int(bits) <= 16 else 4
        kind = f"{'>' if order == b'ML' else '<'}{'i' if sign == b'-' else 'u'}{size}"
        return np.frombuffer(data, kind).reshape(int(height), int(width)).astype(np.int64)

    return read


@pytest.fixture(scope="session")
def run_tool():
    def run(program, *arguments):
        if shutil.which(program) is None:
            pytest.skip(f"{program} is not on PATH")
        return subprocess.run(
            [program, *map(str, arguments)], capture_output=True, check=True, timeout=60
        ).stdout

    return run


@pytest.fixture(scope="session")
def decoded_by(run_tool, read_pgx, tmp_path_factory):
    """The planes that OpenJPEG or Grok gets from a bare codestream; FFmpeg's are of 8-bit RGB only."""
    base = tmp_path_factory.mktemp("peers")

    def decode_with(program, data, *options):
        folder = Path(mkdtemp(dir=base))
        path = folder / "in.j2k"
        path.write_bytes(data)
        if program == "ffmpeg":
            raw = run_tool(
                program, "-c:v", "jpeg2000", "-i", path, "-f", "rawvideo", "-pix_fmt", "rgb24", "-"
            )
            size = codestreams(Delivery(BytesSource(data)))[0].size
            return list(np.frombuffer(raw, np.uint8).reshape(size.height, size.width, 3).transpose(2, 0, 1))
        run_tool(program, "-i", path, "-o", folder / "out.pgx", *options)
        return [read_pgx(plane) for plane in sorted(folder.glob("out*.pgx"))]

    return decode_with


@pytest.fixture(scope="session")
def peak_error():
    def peak(found, expected):
        assert [plane.shape for plane in found] == [plane.shape for plane in expected]
        return max(
            int(np.abs(a.astype(np.int64) - b).max(initial=0)) for a, b in zip(found, expected, strict=True)
        )

    return peak
