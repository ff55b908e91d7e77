"""The schemas that the profiles start from, and all that those import."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import field
from pathlib import Path
from urllib.parse import urljoin

from gmljp2_reference.delivery.options import Options
from gmljp2_reference.frozen import frozen
from gmljp2_reference.io.xml import Element, parse_xml
from gmljp2_reference.outcomes import NotChecked
from gmljp2_reference.schemas.mirror import EXTENSIONS, LEFT_OUT, SUPPLEMENT, mirror_path, read_schema
from gmljp2_reference.schemas.validation import XSD, schema_for

ENTRY_POINTS = (
    *(
        f"http://schemas.opengis.net/{path}"
        for path in (
            "gmljp2/2.1/gmljp2.xsd",
            "gmljp2/2.0/gmljp2.xsd",
            "gmlcov/1.0/gmlcovAll.xsd",
            "gmlcov/gmlcovrgrid/1.0/gmlcovrgrid.xsd",
            "gml/3.2.1/gml.xsd",
            "gml/3.1.1/base/gml.xsd",
            "gml/3.1.1/profiles/gmlJP2Profile/1.0.0/gmlJP2Profile.xsd",
            "sweCommon/2.0/swe.xsd",
            "sensorML/2.0/sensorML.xsd",
            *(f"iso/19139/20070417/{part}/{part}.xsd" for part in ("gmd", "gco", "gmx")),
            "wms/1.3.0/capabilities_1_3_0.xsd",
            "sld/1.1.0/StyledLayerDescriptor.xsd",
            "se/1.1.0/FeatureStyle.xsd",
        )
    ),
    *EXTENSIONS,
    *(f"https://inspire.ec.europa.eu/schemas/oi/{version}/Orthoimagery.xsd" for version in ("3.0", "4.0")),
    *(
        f"https://inspire.ec.europa.eu/schemas/el-cov/{version}/ElevationGridCoverage.xsd"
        for version in ("3.0", "4.0", "5.0")
    ),
)

_MOST_FILES = 2000
_READERS = 4
_REFERENCES = tuple(f"{{{XSD}}}{name}" for name in ("import", "include", "redefine"))


@frozen
class Closure:
    """Some XSDs, with all those that they import.

    `files` are by their place in a mirror. It is whole if there are no `problems`; the supplement may be absent.
    `usable` are the entry points that are known to compile.
    """

    files: dict[str, bytes]
    problems: list[str]
    usable: set[str] = field(default_factory=set)


def collect(read: Callable[[str], bytes | None]) -> Closure:
    """Follow the imports from the entry points. `read` takes a place in a mirror; None is absent."""
    closure = Closure({}, [])
    seen = set(LEFT_OUT)
    urls = [*ENTRY_POINTS, SUPPLEMENT]
    pool = ThreadPoolExecutor(_READERS)
    try:
        while wave := dict(_unseen(urls, seen, closure.problems)):
            if len(seen) > _MOST_FILES:
                closure.problems.append(f"the imports lead to more than {_MOST_FILES} files")
                break
            urls = []
            for path, data in zip(wave, pool.map(read, wave), strict=True):
                urls += _add(closure, path, wave[path], data)
    finally:
        pool.shutdown(cancel_futures=True)
    return closure


def _unseen(urls: list[str], seen: set[str], problems: list[str]) -> Iterator[tuple[str, str]]:
    for url in urls:
        path = mirror_path(url)
        if path is None:
            problems.append(f"a schema refers to {url!r}, which has no place in a mirror")
        elif path not in seen:
            seen.add(path)
            yield path, url


def _add(closure: Closure, path: str, url: str, data: bytes | None) -> list[str]:
    """Keep a schema, and return the URLs that it refers to."""
    if data is None and url == SUPPLEMENT:
        return []
    if data is None or (root := schema_root(data, path)) is None:
        closure.problems.append(f"{path} is {'missing' if data is None else 'not an XML schema'}")
        return []
    closure.files[path] = data
    locations = (child.get("schemaLocation", "").strip() for child in root.iterchildren(*_REFERENCES))
    return [_joined(url, location) for location in locations if location]


def schema_root(data: bytes, path: str) -> Element | None:
    """None for anything but an XSD, such as the page of a proxy that wants a login."""
    root = parse_xml(data, path).root
    return root if root is not None and root.tag == f"{{{XSD}}}schema" else None


def _joined(base: str, location: str) -> str:
    try:
        return urljoin(base, location)
    except ValueError:
        return location


def examine(mirror: Path) -> Closure:
    """What a mirror holds of the closure, and which entry points compile from it."""
    closure = collect(lambda path: read_schema(mirror, path))
    for url in (*ENTRY_POINTS, SUPPLEMENT):
        if mirror_path(url) in closure.files:
            try:
                schema_for(Options(schemas=mirror), url)
                closure.usable.add(url)
            except NotChecked:
                closure.problems.append(f"{mirror_path(url)} does not compile")
    return closure
