"""A multipart message (OGC 09-146r2 clause 8) that a fault can still change."""

from base64 import encodebytes
from binascii import b2a_qp
from collections.abc import Callable
from dataclasses import dataclass, field

from gmljp2_generators.builders.xml_draft import XmlDraft

JPEG_2000_ROLE = "http://www.opengis.net/spec/gmlcov_jpeg2000-coverages/1.0/conf/jpeg2000-coverage"
GEOTIFF_ROLE = "http://www.opengis.net/spec/GMLCOV_geotiff-coverages/1.0/conf/geotiff-coverage"
GML_TYPE = "application/gml+xml"


@dataclass
class MimePartDraft:
    """One part of a message, encoded as its headers say. A `body` of None stands for the raster."""

    headers: dict[str, str]
    body: XmlDraft | bytes | None = None

    def to_bytes(self, raster: bytes, newline: bytes) -> bytes:
        body = (
            self.body.to_bytes()
            if isinstance(self.body, XmlDraft)
            else raster
            if self.body is None
            else self.body
        )
        encoding = self.headers.get("Content-Transfer-Encoding", "").lower()
        if encoding == "base64":
            body = encodebytes(body).replace(b"\n", newline)
        elif encoding == "quoted-printable":
            body = b2a_qp(body, istext=False).replace(b"\n", newline)
        return _fields(self.headers, newline) + body


PartDraft = MimePartDraft  # its name in release 0.1.0


@dataclass
class MessageDraft:
    """A multipart message before it becomes bytes.

    `parameters` are those of Content-Type, and `boundary` the one that the body uses.
    Without a `content_type`, only the body is written. `edits` run on the message's bytes.
    """

    parts: list[MimePartDraft]
    parameters: dict[str, str]
    boundary: str
    content_type: str | None = "Multipart/Related"
    newline: bytes = b"\r\n"
    edits: list[Callable[[bytes], bytes]] = field(default_factory=list)

    def to_bytes(self, raster: bytes) -> bytes:
        data = b""
        if self.content_type is not None:
            parameters = "".join(
                f';{self.newline.decode()} {name}="{v}"' for name, v in self.parameters.items()
            )
            data = _fields(
                {"MIME-Version": "1.0", "Content-Type": self.content_type + parameters}, self.newline
            )
        dashed = f"--{self.boundary}".encode()
        for part in self.parts:
            data += dashed + self.newline + part.to_bytes(raster, self.newline) + self.newline
        data += dashed + b"--" + self.newline
        for edit in self.edits:
            data = edit(data)
        return data


def _fields(headers: dict[str, str], newline: bytes) -> bytes:
    return b"".join(f"{name}: {value}".encode() + newline for name, value in headers.items()) + newline


def file_range_set(reference: str, mime_type: str) -> str:
    """The range set of a coverage whose raster is at a relative path, or at a `cid:` URL."""
    role = GEOTIFF_ROLE if mime_type == "image/tiff" else JPEG_2000_ROLE
    return f"""
        <gml:rangeSet><gml:File>
          <gml:rangeParameters xlink:href="{reference}" xlink:role="{role}" xlink:arcrole="fileReference"/>
          <gml:fileReference>{reference}</gml:fileReference>
          <gml:fileStructure/>
          <gml:mimeType>{mime_type}</gml:mimeType>
        </gml:File></gml:rangeSet>"""


def pack(coverage: XmlDraft, mime_type: str, *, base64: bool = False) -> MessageDraft:
    """A message for this coverage, whose range set is rewritten to name the second part."""
    boundary, first, second = "coverage-boundary", "coverage@example.org", "raster@example.org"
    coverage.replace("//gml:rangeSet", file_range_set(f"cid:{second}", mime_type))
    raster_fields = {
        "Content-Type": mime_type,
        "Content-Transfer-Encoding": "base64" if base64 else "binary",
        "Content-ID": f"<{second}>",
        "Content-Disposition": "inline",
    }
    return MessageDraft(
        [
            MimePartDraft({"Content-Type": GML_TYPE, "Content-ID": f"<{first}>"}, coverage),
            MimePartDraft(raster_fields),
        ],
        {"boundary": boundary, "start": f"<{first}>", "type": GML_TYPE},
        boundary,
    )
