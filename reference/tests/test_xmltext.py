import pytest

from gmljp2_reference.io.xml import parse_xml, text_of
from gmljp2_reference.limits import XML_DEPTH, LimitExceeded

TEXT = "Füssen"


def declared(encoding, codec=None, start=b""):
    return start + f'<?xml version="1.0" encoding="{encoding}"?>\r\n<a>{TEXT}</a>'.encode(codec or encoding)


@pytest.mark.parametrize(
    "data",
    [
        declared("UTF-8"),
        declared("UTF-8", start=b"\xef\xbb\xbf"),
        declared("UTF-16"),
        declared("UTF-16", "utf-16-be"),
        declared("UTF-8", "utf-16"),  # saved as "Unicode" by an editor that left the declaration alone
        declared("ISO-8859-1"),
        declared("windows-1252"),
    ],
)
def test_encodings_read_alike(data):
    document = parse_xml(data, "a.xml")
    assert (text_of(document.root), document.defects) == (TEXT, ())


def test_undeclared_legacy_encoding_is_named():
    (defect,) = parse_xml(declared("UTF-8", "latin-1"), "a.xml").defects
    assert defect.startswith("byte 0xFC on line 2 is not UTF-8")


@pytest.mark.parametrize("padding", [b"\0", b"\0\0"])
@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16"])
def test_trailing_nul_is_noted_and_is_no_defect(encoding, padding):
    document = parse_xml(declared(encoding) + padding, "a.xml")
    assert (text_of(document.root), document.defects, document.ends_in_nul) == (TEXT, (), True)


def test_external_entity_is_never_read(tmp_path):
    secret = tmp_path / "secret.txt"
    secret.write_text("swordfish")
    document = parse_xml(f'<!DOCTYPE a [<!ENTITY e SYSTEM "{secret.as_uri()}">]><a>&e;</a>'.encode(), "a.xml")
    assert document.root is None
    assert "DTD is never read" in document.defects[0]


def test_entities_are_never_expanded():
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    document = parse_xml(f'<!DOCTYPE a [<!ENTITY e0 "ha">{entities}]><a b="&e12;"/>'.encode(), "a.xml")
    assert document.root is None


def test_doctype_keeps_line_numbers():
    document = parse_xml(b"<!DOCTYPE a [\n<!ELEMENT a ANY>\n]>\n<a/>", "a.xml")
    assert (document.root.sourceline, document.has_doctype) == (4, True)


@pytest.mark.parametrize("depth", [XML_DEPTH.most + 1, 100_000])
def test_depth_is_limited(depth):
    assert parse_xml(b"<a>" * XML_DEPTH.most + b"</a>" * XML_DEPTH.most, "a.xml").defects == ()
    with pytest.raises(LimitExceeded, match="nested XML elements"):
        parse_xml(b"<a>" * depth + b"</a>" * depth, "a.xml")
