"""The header fields of a message or of one of its parts."""

import re

from gmljp2_reference import limits
from gmljp2_reference.frozen import frozen
from gmljp2_reference.io.source import Source

_FIELD = re.compile(rb"([!-9;-~]+)[ \t]*:(.*)", re.DOTALL)
_PARAMETER = re.compile(r'(;?)\s*([^\s;="]+)\s*=\s*("(?:[^"\\]|\\.)*"|[^\s;]*)')
_VALUE = re.compile(r"\s*([^\s;(]*)")
_COMMENT_OR_STRING = re.compile(r'("(?:[^"\\]|\\.)*")|\([^()]*\)')
_NEEDS_QUOTES = re.compile(r'[()<>@,:\\/\[\]?="]')
_LONGEST_WITH_PARAMETERS = 4096
_LONGEST_LINE = 1000  # read beyond the limit, so that a field which it cuts is still seen to be one


@frozen
class Field:
    name: str
    text: str
    offset: int

    @property
    def value(self) -> str:
        """What stands before the parameters, in small letters."""
        return self._split()[0].lower()

    def parameter(self, name: str) -> str | None:
        for _, key, value in self._split()[1]:
            if key.lower() == name:
                return re.sub(r"\\(.)", r"\1", value[1:-1]) if value.startswith('"') else value
        return None

    def slips(self) -> list[str]:
        """Departures from the grammar of RFC 2045 5.1 that leave the meaning plain."""
        found = self._split()[1]
        unmarked = [f"no semicolon stands before the parameter {key!r}" for mark, key, _ in found if not mark]
        bare = ((key, text) for _, key, text in found if text[:1] != '"' and _NEEDS_QUOTES.search(text))
        return unmarked + [f"the value of the parameter {key!r} needs quotes: {text!r}" for key, text in bare]

    def _split(self) -> tuple[str, list[tuple[str, str, str]]]:
        text = _COMMENT_OR_STRING.sub(lambda match: match[1] or " ", self.text[:_LONGEST_WITH_PARAMETERS])
        value = _VALUE.match(text)
        return (value[1], _PARAMETER.findall(text, value.end())) if value else ("", [])


@frozen
class Headers:
    """`end` is where the body starts. `closed` is whether the empty line that ends the fields was there."""

    offset: int
    fields: tuple[Field, ...]
    end: int
    closed: bool

    def get(self, name: str) -> Field | None:
        return next((field for field in self.fields if field.name.lower() == name), None)


def read_headers(source: Source, start: int, end: int) -> Headers:
    """The fields up to the empty line, or up to the first line that is no field."""
    data = source.read(start, min(end - start, limits.MIME_HEADER_BYTES.most + _LONGEST_LINE))
    found: list[tuple[bytes, list[bytes], int]] = []
    position, closed = 0, False
    while position < len(data) and not closed:
        after = data.find(b"\n", position) + 1 or len(data)
        line = data[position:after].rstrip(b"\r\n")
        if not line:
            closed = True
        elif line[:1] in b" \t" and found:
            found[-1][1].append(line)
        elif not line.startswith((b"<", b"--")) and (field := _FIELD.match(line)):
            found.append((field[1], [field[2]], start + position))
        else:
            break
        position = after
    limits.MIME_HEADER_BYTES.check(position)
    fields = (
        Field(name.decode(), b"".join(lines).decode(errors="replace").strip(), at)
        for name, lines, at in found
    )
    return Headers(start, tuple(fields), start + position, closed or start + position == end)
