"""Compiles XSDs from the mirror and from a file's own boxes, and from nowhere else."""

from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache, partial
from pathlib import Path
from stat import S_ISDIR
from typing import Any
from urllib.parse import quote, unquote

from lxml import etree

from gmljp2_reference.delivery.options import Options
from gmljp2_reference.io.xml import Element, check_memory, has_more_nodes, parse_xml
from gmljp2_reference.outcomes import NotChecked
from gmljp2_reference.schemas.mirror import (
    ENVIRONMENT_VARIABLE,
    EXTENSIONS,
    LEFT_OUT,
    find_mirror,
    mirror_path,
    read_schema,
)
from gmljp2_reference.schemas.trial import try_first

XSD = "http://www.w3.org/2001/XMLSchema"

_EMBEDDED = "gmljp2://xml/"
_GENERATED = "gmljp2://generated/"
_SLOW_TO_MATCH = tuple(f"{{{XSD}}}{name}" for name in ("pattern", "union", "key", "keyref", "unique"))
_NODES_WITHOUT_TRIAL = 10_000
_REMEDY = f"run `gmljp2 schemas install`, or name a mirror with --schemas or {ENVIRONMENT_VARIABLE}"


class SchemasUnavailable(NotChecked):
    """The official XSDs are not at hand: the mirror is absent, incomplete or damaged."""

    code = "schemas-unavailable"


class EmbeddedSchemaError(NotChecked):
    """A file's own schemas that do not compile, though the mirror is sound."""

    code = "embedded-schemas-broken"


class Schema(etree.XMLSchema):
    """A compiled XML schema.

    `recipe` compiles it again. It is `wary` if a file's own part of it may be slow to match. `lacking` are the
    namespaces of the extensions that `mirror` could not give, each with the reason.
    """

    recipe: Callable[[], "Schema"]
    mirror: Path
    lacking: tuple[tuple[str, NotChecked], ...] = ()
    wary = False

    def accepts(self, root: Element) -> bool:
        """The reasons are in `error_log`. lxml's time for them grows with the square of their number."""
        for namespace, refusal in self.lacking:
            if next(root.iter(f"{{{namespace}}}*"), None) is not None:
                raise refusal.with_traceback(None)
        if self.wary or has_more_nodes(root, _NODES_WITHOUT_TRIAL):
            text = etree.tostring(root, with_tail=False)
            try_first(partial(_validate, self.recipe, text), len(text))
        try:
            return self.validate(root)
        finally:
            check_memory(self.error_log)


def _validate(recipe: Callable[[], Schema], text: bytes) -> None:
    recipe().validate(etree.fromstring(text, etree.XMLParser(huge_tree=True, collect_ids=False)))


def schema_for(options: Options, *entry_urls: str, embedded: Mapping[str, bytes] | None = None) -> Schema:
    """One schema made of these entry points and of every embedded XSD, which are given by label.

    It is compiled once for each process and mirror. Raises `NotChecked`, with the remedy, if it cannot be.
    """
    mirror = find_mirror(options.schemas)
    if mirror is None:
        raise SchemasUnavailable(f"no XSD mirror is installed: {_REMEDY}")
    try:
        status = mirror.stat()
    except OSError:
        status = None
    if status is None or not S_ISDIR(status.st_mode):
        raise SchemasUnavailable(f"the XSD mirror {str(mirror)!r} is not a folder: {_REMEDY}")
    version = (status.st_ino, status.st_mtime_ns)  # an install replaces the folder, and retires its schemas
    compiled = _compiled(mirror.absolute(), version, entry_urls, tuple((embedded or {}).items()))
    if isinstance(compiled, NotChecked):
        raise compiled.with_traceback(None)
    return compiled


@lru_cache(maxsize=32)
def _compiled(
    mirror: Path, version: object, entry_urls: tuple[str, ...], embedded: tuple[tuple[str, bytes], ...]
) -> Schema | NotChecked:
    try:
        return _built(mirror, entry_urls, embedded)
    except NotChecked as refusal:
        official = _compiled(mirror, version, entry_urls, ()) if embedded else refusal
        return official if isinstance(official, NotChecked) else refusal


def _built(mirror: Path, entry_urls: tuple[str, ...], embedded: tuple[tuple[str, bytes], ...]) -> Schema:
    """Without the extensions that the mirror cannot give, unless they are all that is asked for."""
    try:
        return _tried(mirror, entry_urls, embedded)
    except NotChecked:
        lacking = {}
        for url in filter(EXTENSIONS.__contains__, entry_urls[1:]):
            try:
                _compile(mirror, [entry_urls[0], url], {})
            except NotChecked as refusal:
                lacking[url] = refusal
        if not lacking:
            raise
    schema = _tried(mirror, tuple(url for url in entry_urls if url not in lacking), embedded)
    schema.lacking = tuple((EXTENSIONS[url], refusal) for url, refusal in lacking.items())
    return schema


def _tried(mirror: Path, entry_urls: tuple[str, ...], embedded: tuple[tuple[str, bytes], ...]) -> Schema:
    recipe = partial(_compile, mirror, entry_urls, dict(embedded))
    if embedded:
        try_first(recipe, sum(len(data) for _, data in embedded))
    schema = recipe()
    schema.recipe, schema.mirror = recipe, mirror
    return schema


def _compile(mirror: Path, entry_urls: Iterable[str], embedded: Mapping[str, bytes]) -> Schema:
    resolver = _Resolver(mirror, embedded)
    # libxml2 keeps the first import of a namespace, so a file cannot replace an official schema.
    imports = [(resolver.namespace_of(url), url) for url in entry_urls] + resolver.embedded_imports()
    parser = etree.XMLParser(resolve_entities=False, load_dtd=False, no_network=True)
    parser.resolvers.add(resolver)
    wrapper = etree.fromstring(_schema(_GENERATED, imports=imports), parser, base_url=f"{_GENERATED}all")
    try:
        schema = Schema(wrapper)
    except etree.XMLSchemaParseError as error:
        check_memory(error.error_log)
        raise resolver.refusal(str(error)) from None
    if resolver.missing:
        raise resolver.refusal("")
    schema.wary = resolver.may_match_slowly
    return schema


def _schema(namespace: str, imports: Iterable[tuple[str, str]] = (), includes: Iterable[str] = ()) -> bytes:
    root = etree.Element(f"{{{XSD}}}schema", {"targetNamespace": namespace} if namespace else {})
    for imported, url in imports:
        named = {"namespace": imported} if imported else {}
        etree.SubElement(root, f"{{{XSD}}}import", named, schemaLocation=url)
    for url in includes:
        etree.SubElement(root, f"{{{XSD}}}include", schemaLocation=url)
    return etree.tostring(root)


class _Resolver(etree.Resolver):
    """The finder of imported XSDs.

    Answers every request, since libxml2 would take an unanswered one to the disk.
    """

    def __init__(self, mirror: Path, embedded: Mapping[str, bytes]) -> None:
        super().__init__()
        self.mirror = mirror
        self.missing: list[str] = []
        self.may_match_slowly = False
        self._generated: dict[str, bytes] = {}
        self._embedded: dict[str, bytes] = {}
        for label, data in embedded.items():
            root = parse_xml(data, label).root  # written out again without its DTD, which libxml2 would obey
            if root is None:
                raise EmbeddedSchemaError(f"the embedded schema {label!r} is not well formed")
            self._embedded[label] = etree.tostring(root)
            self.may_match_slowly |= next(root.iter(*_SLOW_TO_MATCH), None) is not None

    def resolve(self, url: str | None, public_id: str | None, context: Any, /) -> Any:
        data = self._read(url or "")
        if data is None:
            self.missing.append(url or "")
        return self.resolve_string(data or b"<missing/>", context, base_url=url)

    def namespace_of(self, url: str) -> str:
        data = self._read(url)
        if data is None:
            self.missing.append(url)
            raise self.refusal("")
        root = parse_xml(data, url).root
        if root is None:
            raise self.refusal(f"{url} is not well formed")
        return root.get("targetNamespace", "")

    def embedded_imports(self) -> list[tuple[str, str]]:
        """One import for each namespace; several documents of one namespace are included side by side."""
        by_namespace: dict[str, list[str]] = {}
        for url in (_EMBEDDED + quote(label) for label in self._embedded):
            by_namespace.setdefault(self.namespace_of(url), []).append(url)
        if len(by_namespace) > 1:
            by_namespace.pop("", None)  # such documents are there to be included by the others
        imports: list[tuple[str, str]] = []
        for namespace, urls in by_namespace.items():
            url = urls[0]
            if len(urls) > 1:
                url = f"{_GENERATED}{len(imports)}"
                self._generated[url] = _schema(namespace, includes=urls)
            imports.append((namespace, url))
        return imports

    def refusal(self, error: str) -> NotChecked:
        mirror = f"the XSD mirror {str(self.mirror)!r}"
        if lacking := [url.removeprefix(_EMBEDDED) for url in self.missing if url.startswith(_EMBEDDED)]:
            return EmbeddedSchemaError(f"an embedded schema needs {lacking[0]!r}, but no box has that label")
        if self._embedded and self.missing:
            return NotChecked(
                f"an embedded schema needs {self.missing[0]!r}, which is neither in the file nor in {mirror}"
            )
        if self._embedded:
            return EmbeddedSchemaError(f"the embedded schemas do not compile: {error!r}")
        if self.missing:
            return SchemasUnavailable(f"{mirror} lacks {self.missing[0]}: {_REMEDY}")
        return SchemasUnavailable(f"{mirror} is damaged ({error}): {_REMEDY}")

    def _read(self, url: str) -> bytes | None:
        if url in self._generated:
            return self._generated[url]
        if url.startswith(_EMBEDDED):
            label = url.removeprefix(_EMBEDDED)
            return self._embedded.get(unquote(label)) or self._embedded.get(label)
        path = mirror_path(url)
        if path is None:
            return None
        return _schema(LEFT_OUT[path]) if path in LEFT_OUT else read_schema(self.mirror, path)
