import pytest
from lxml import etree

from gmljp2_reference.delivery.options import Options
from gmljp2_reference.outcomes import NotChecked
from gmljp2_reference.schemas.mirror import find_mirror, mirror_digest
from gmljp2_reference.schemas.validation import XSD, EmbeddedSchemaError, schema_for

ENTRY = "https://example.org/main.xsd"


def xsd(namespace, body):
    return f'<schema xmlns="{XSD}" targetNamespace="{namespace}">{body}</schema>'.encode()


def accepts(schema, namespace, name, text):
    return schema.validate(etree.fromstring(f'<{name} xmlns="{namespace}">{text}</{name}>'))


@pytest.fixture
def options(tmp_path):
    folder = tmp_path / "mirror" / "example.org"
    folder.mkdir(parents=True)
    (folder / "main.xsd").write_bytes(xsd("urn:main", '<include schemaLocation="part.xsd"/>'))
    (folder / "part.xsd").write_bytes(xsd("urn:main", '<element name="n" type="int"/>'))
    return Options(schemas=folder.parent)


def test_the_option_wins_over_the_environment_and_that_over_the_cache(tmp_path, monkeypatch):
    monkeypatch.setattr("platformdirs.user_cache_path", lambda *_, **__: tmp_path)
    monkeypatch.delenv("GMLJP2_SCHEMAS", raising=False)
    with pytest.raises(NotChecked, match="gmljp2 schemas install"):
        schema_for(Options(), ENTRY)
    (tmp_path / "schemas").mkdir()
    assert find_mirror() == tmp_path / "schemas"
    monkeypatch.setenv("GMLJP2_SCHEMAS", str(tmp_path / "environment"))
    assert find_mirror() == tmp_path / "environment"
    assert find_mirror(tmp_path / "option") == tmp_path / "option"


def test_the_digest_follows_the_schemas_and_not_their_folder(options, tmp_path):
    assert mirror_digest(tmp_path) is None
    (options.schemas / "schemas.opengis.net").mkdir()
    before = mirror_digest(options.schemas)
    moved = options.schemas.rename(tmp_path / "moved")
    assert mirror_digest(moved) == before
    (moved / "example.org/part.xsd").write_bytes(xsd("urn:main", ""))
    assert mirror_digest(moved) not in (before, None)


def test_a_schema_is_compiled_once_and_judges(options):
    schema = schema_for(options, ENTRY)
    assert schema is schema_for(options, ENTRY)
    assert accepts(schema, "urn:main", "n", "1")
    assert not accepts(schema, "urn:main", "n", "one")


@pytest.mark.parametrize("embedded", [None, {"a.xsd": xsd("urn:a", "")}])
def test_an_incomplete_mirror_is_named_and_not_blamed_on_the_file(options, embedded):
    (options.schemas / "example.org/part.xsd").unlink()
    with pytest.raises(NotChecked, match=r"lacks https://example.org/part.xsd.*schemas install") as raised:
        schema_for(options, ENTRY, embedded=embedded)
    assert not isinstance(raised.value, EmbeddedSchemaError)


@pytest.mark.parametrize("location", ["b%20b.xsd", "gmljp2://xml/b%20b.xsd"])
def test_embedded_schemas_reach_each_other(options, location):
    embedded = {
        "a.xsd": xsd("urn:a", f'<import namespace="urn:b" schemaLocation="{location}"/>'),
        "b b.xsd": xsd("urn:b", '<element name="flag" type="boolean"/>'),
    }
    schema = schema_for(options, ENTRY, embedded=embedded)
    assert accepts(schema, "urn:b", "flag", "true")
    assert not accepts(schema, "urn:b", "flag", "perhaps")


def test_an_embedded_schema_cannot_replace_an_official_one(options):
    lax = {"main.xsd": xsd("urn:main", '<element name="n" type="string"/>')}
    assert not accepts(schema_for(options, ENTRY, embedded=lax), "urn:main", "n", "one")


@pytest.mark.parametrize("form", ["{uri}", "{path}", "http://example.org/../../outside.xsd"])
def test_an_embedded_schema_cannot_read_the_disk(options, tmp_path, form):
    outside = tmp_path / "outside.xsd"
    outside.write_bytes(xsd("urn:b", ""))
    location = form.format(uri=outside.as_uri(), path=outside)
    embedded = {"a.xsd": xsd("urn:a", f'<import namespace="urn:b" schemaLocation="{location}"/>')}
    with pytest.raises(NotChecked, match="no box has" if form == "{path}" else "neither in the file nor in"):
        schema_for(options, ENTRY, embedded=embedded)


@pytest.mark.parametrize(
    "data",
    [
        b"<schema",
        xsd("urn:a", '<element name="a" type="nothing"/>'),
        xsd("urn:a", '<include schemaLocation="b.xsd"/>'),
    ],
)
def test_a_broken_embedded_schema_is_told_apart(options, data):
    with pytest.raises(EmbeddedSchemaError):
        schema_for(options, ENTRY, embedded={"a.xsd": data})


def test_an_ogc_example_is_valid_and_a_misspelt_one_is_not(schemas, samples):
    entries = (
        "http://schemas.opengis.net/gmljp2/2.0/gmljp2.xsd",
        "http://schemas.opengis.net/gml/3.2.1/gml.xsd",
    )
    schema = schema_for(Options(schemas=schemas), *entries)
    text = (samples / "wild/ogc-examples/minimalInstanceColor.xml").read_bytes()
    assert schema.validate(etree.fromstring(text))
    assert not schema.validate(etree.fromstring(text.replace(b"gml:origin", b"gml:orgin")))
