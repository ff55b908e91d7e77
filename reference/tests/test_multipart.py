"""Messages are split as the standard library writes them, and their parts are read by range."""

import base64
from email import policy
from email.mime.application import MIMEApplication
from email.mime.multipart import MIMEMultipart

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gmljp2_reference import limits
from gmljp2_reference.io.multipart import message as splitting
from gmljp2_reference.io.multipart.headers import Field
from gmljp2_reference.io.multipart.message import parse_message
from gmljp2_reference.io.multipart.windows import Base64Window
from gmljp2_reference.io.source import BytesSource

HEAD = b'Content-Type: multipart/related; boundary="b"\r\n\r\n'


def message_of(*bodies, newline=b"\r\n"):
    parts = b"".join(
        b"--b\nContent-Type: a/b\n\n".replace(b"\n", newline) + body + newline for body in bodies
    )
    return HEAD.replace(b"\r\n", newline) + parts + b"--b--" + newline


def bodies_in(data):
    return [part.body.read(0, part.body.size) for part in parse_message(BytesSource(data)).parts]


def test_message_written_by_the_email_package():
    bodies = [b"<a/>", bytes(range(256)) * 700]
    written = MIMEMultipart("related", type="application/gml+xml")
    for body in bodies:
        written.attach(MIMEApplication(body))
    data = written.as_bytes(policy=policy.SMTP)
    assert bodies_in(data) == bodies
    assert parse_message(BytesSource(data)).content_type.parameter("type") == "application/gml+xml"


@pytest.mark.parametrize("newline", [b"\r\n", b"\n"])
@pytest.mark.parametrize("body", [b"", b"\r", b"\n", b"x\r\n", b"x\r\n--bx\r\n", b"x--b\r\n", b"\r\n--b--x"])
def test_binary_body_keeps_every_byte(body, newline):
    assert bodies_in(message_of(b"first", body, newline=newline)) == [b"first", body]


def test_delimiter_across_two_chunks(monkeypatch):
    monkeypatch.setattr(splitting, "_CHUNK", 16)
    for length in range(40):
        assert bodies_in(message_of(b"x" * length, b"y")) == [b"x" * length, b"y"]


@settings(max_examples=60)
@given(st.integers(0, 150_000), st.integers(1, 90), st.integers(0, 150_000), st.integers(0, 100_000))
def test_base64_is_read_by_range_at_any_line_length(size, line, offset, length):
    data = (bytes(range(251)) * 600)[:size]
    text = base64.b64encode(data)
    window = Base64Window(BytesSource(b"\r\n".join(text[at : at + line] for at in range(0, len(text), line))))
    assert window.size == size
    assert window.read(offset, length) == data[offset : offset + length]
    assert window.read(max(size - 2, 0), 9) == data[-2:]


def test_parameters_with_quotes_comments_and_escapes():
    field = Field("Content-Type", r'Multipart/Related (a note); BOUNDARY="a;b (c)"; start="x\"y"', 0)
    assert (field.value, field.parameter("boundary"), field.parameter("start")) == (
        "multipart/related",
        "a;b (c)",
        'x"y',
    )
    assert field.slips() == []


@pytest.mark.parametrize(
    "data", [b"", b"\0\0\0\x0cjP  ", b"II*\0", b"<?xml?>", b"Title: notes\n\ntext", b"-- a dash"]
)
def test_other_files_are_no_message(data):
    assert parse_message(BytesSource(data)) is None


@pytest.mark.parametrize(
    "data",
    [message_of(*[b""] * 1100), HEAD + b"--bx\r\n" * 110_000, b"Content-Type: a\r\n" + b" b\r\n" * 100_000],
    ids=["parts", "near-boundaries", "header-bytes"],
)
def test_floods_are_refused(data):
    with pytest.raises(limits.LimitExceeded):
        parse_message(BytesSource(data))
