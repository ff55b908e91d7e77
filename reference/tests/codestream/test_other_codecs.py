"""Our streams through OpenJPEG, Grok and FFmpeg, and theirs through our decoder."""

from dataclasses import replace

import numpy as np
import pytest

from gmljp2_generators.builders.codestream_draft import CodestreamDraft
from gmljp2_reference.codestream.decoder import DecodeError
from gmljp2_reference.codestream.encoder import encode
from gmljp2_reference.codestream.markers import Marker
from gmljp2_reference.codestream.parameters import (
    PROGRESSIONS,
    BlockStyle,
    Coding,
    Component,
    Override,
    Volume,
)

OPENJPEG, GROK, FFMPEG = "opj_decompress", "grk_decompress", "ffmpeg"
RGB = [Component(8)] * 3
PLANES = list(np.random.default_rng(0).integers(0, 256, (3, 37, 50)))
TILED = Coding(tile_size=(32, 32), layers=2)

CODINGS = {
    "plain": Coding(),
    "rct": Coding(colour_transform=True),
    "ict": Coding(colour_transform=True, reversible=False),
    "derived": Coding(reversible=False, quantisation="derived"),
    "offsets": replace(TILED, image_offset=(5, 3), tile_offset=(2, 1)),
    "tile-parts": replace(TILED, tile_parts=3, interleave=True),
    **{order: replace(TILED, progression=order, precincts=((3, 3), (4, 3))) for order in PROGRESSIONS},
    **{flag.name: Coding(block_style=flag, layers=3, code_block=(16, 8)) for flag in BlockStyle},
    "all-styles": Coding(block_style=63, layers=3),
    "coc-qcc": replace(TILED, overrides=(Override(component=1, levels=1), Override(tile=2, levels=3))),
    "empty-packets": Coding(layers=50),
    "rgn": Coding(roi=True),
    "poc": Coding(layers=2, volumes=(Volume(0, 0, 2, 2, 3, 1), Volume(2, 0, 2, 3, 3, 0))),
    "lengths": replace(TILED, tlm=True, plm=True, plt=True),
    "ppm": replace(TILED, packed_headers="PPM"),
    "ppt": replace(TILED, packed_headers="PPT"),
    "sop-eph": replace(TILED, sop=True, eph=True),
    "crg-com": Coding(registration=((0, 0),) * 3, comments=("text",), tile_comments=(b"\1",)),
}


@pytest.mark.parametrize("program", [OPENJPEG, GROK])
@pytest.mark.parametrize("name", CODINGS)
def test_other_decoders_read_each_option(decoded_by, peak_error, program, name):
    coding = CODINGS[name]
    assert peak_error(decoded_by(program, encode(PLANES, RGB, coding)), PLANES) <= (
        0 if coding.lossless else 1
    )


@pytest.mark.parametrize("signed", [False, True])
@pytest.mark.parametrize("bits", [1, 4, 11, 16, 24])
def test_openjpeg_reads_each_depth(decoded_by, peak_error, bits, signed):
    component = Component(bits, signed)
    planes = [
        np.random.default_rng(bits).integers(component.lowest, component.highest, (21, 30), endpoint=True)
    ]
    assert peak_error(decoded_by(OPENJPEG, encode(planes, [component], Coding())), planes) == 0


@pytest.mark.parametrize(
    ("coding", "referee"),
    [
        (Coding(roi=True, block_style=BlockStyle.BYPASS), GROK),
        (Coding(roi=True, block_style=BlockStyle.BYPASS), FFMPEG),
        (Coding(tlm=True), FFMPEG),
        (replace(TILED, count_tile_parts=False, open_ended=True), OPENJPEG),
        (Coding(packed_headers="PPM", plt=True), FFMPEG),
        (Coding(packed_headers="PPM", tile_parts=3), OPENJPEG),
    ],
)
def test_another_decoder_settles_what_one_misreads(decoded_by, peak_error, coding, referee):
    """OpenJPEG 2.5 misreads the first of these, and Grok 10 the others."""
    assert peak_error(decoded_by(referee, encode(PLANES, RGB, coding)), PLANES) == 0


def test_ppm_follows_the_order_of_the_tile_parts_not_of_the_tiles(decoded, decoded_by, peak_error):
    stream = CodestreamDraft.from_bytes(encode(PLANES, RGB, replace(TILED, packed_headers="PPM")))
    ppm = stream.first(Marker.PPM).data
    first_run = 5 + int.from_bytes(ppm[1:5])
    ppm[1:] = ppm[first_run:] + ppm[1:first_run]
    stream.parts.append(stream.parts.pop(0))
    assert peak_error(decoded(stream.to_bytes()), PLANES) == 0
    assert peak_error(decoded_by(FFMPEG, stream.to_bytes()), PLANES) == 0


@pytest.fixture
def written_by(run_tool, tmp_path):
    def write(program, options):
        source, target = tmp_path / "in.ppm", tmp_path / "out.j2k"
        source.write_bytes(b"P6\n50 37\n255\n" + np.dstack(PLANES).astype(np.uint8).tobytes())
        run_tool(program, "-i", source, "-o", target, "-n", 3, *options.split())
        return target.read_bytes()

    return write


@pytest.mark.parametrize(
    "options",
    [
        "-I",
        "-r 20,5,1 -M 63 -SOP -EPH",
        "-r 8,3 -M 1",
        "-t 20,16 -T 2,1 -d 5,3 -p PCRL -c [16,8],[8,8]",
        "-t 32,32 -TP R -TLM -PLT -SOP -p RPCL",
        "-r 9,1 -POC T1=0,0,2,2,3,CPRL/T1=2,0,2,3,3,LRCP",
        "-mct 0 -ROI c=1,U=12",
        "-s 2,3",
    ],
)
def test_streams_of_openjpeg_decode_alike_and_pass(
    written_by, decoded, decoded_by, judged, peak_error, options
):
    data = written_by("opj_compress", options)
    assert peak_error(decoded(data), decoded_by(OPENJPEG, data)) <= (options == "-I")
    assert judged(data).ids("fail") == set()


def test_an_htj2k_stream_is_named_and_not_failed(written_by, decoded, judged):
    data = written_by("grk_compress", "-M 64")
    with pytest.raises(DecodeError, match="HTJ2K"):
        decoded(data)
    result = judged(data)
    assert result.ids("fail") | result.ids("warn") == set()
    assert "HTJ2K" in result["J2K-D"].findings[0].message
