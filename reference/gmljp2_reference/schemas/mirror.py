"""Where the mirror is, and where a schema's URL lies inside it: HOST/PATH, whatever the scheme."""

import os
import re
from functools import lru_cache
from pathlib import Path

from gmljp2_reference.delivery.options import StrPath

ENVIRONMENT_VARIABLE = "GMLJP2_SCHEMAS"

LANDMARK = "schemas.opengis.net"  # a folder that every mirror has
GAPS = "INCOMPLETE.txt"  # what an install could not get, if the mirror is the worse for it
_OGC = f"{LANDMARK}/"
_ISO_19139 = f"{_OGC}iso/19139/20070417/"

# ISO 19139 of 2006-05-04, with GML 3.2.0. It has the namespaces of the later schemas, so it is compiled alone.
SUPPLEMENT = f"http://{_OGC}iso/19139/20060504/gmx/gmx.xsd"
# Extensions of ISO 19139 from other hosts, with their namespaces. Only a document that uses one needs it.
EXTENSIONS = {
    "http://www.isotc211.org/2005/gmi/gmi.xsd": "http://www.isotc211.org/2005/gmi",
    "https://schemas.isotc211.org/19115/-2/gmi/1.0/gmi.xsd": "http://standards.iso.org/iso/19115/-2/gmi/1.0",
}

_ITTF = "standards.iso.org/ittf/PubliclyAvailableStandards/"

# The two gmi sets import GML and ISO 19139 from other addresses. One copy has to serve them all.
_ALIASES = {
    f"{_ITTF}ISO_19139_Schemas/": _ISO_19139,
    f"{_ITTF}ISO_19136_Schemas/": f"{_OGC}gml/3.2.1/",
    **{f"schemas.isotc211.org/19139/-/{x}/1.0/": f"{_ISO_19139}{x}/" for x in ("gco", "gmd", "gmx", "gss")},
    "www.opengis.net/gml/3.2.1": f"{_OGC}gml/3.2.1/gml.xsd",
}

# Imported for annotations only, by INSPIRE and by GDAL's feature schemas, so an empty schema stands in for each.
LEFT_OUT = {
    "portele.de/ShapeChangeAppinfo.xsd": "http://www.interactive-instruments.de/ShapeChange/AppInfo",
    "schemas.opengis.net/gmlsfProfile/2.0/gmlsfLevels.xsd": "http://www.opengis.net/gmlsf/2.0",
}

_WEB_URL = re.compile(r"https?://([^/]+)/(.+)", re.IGNORECASE)
_PLAIN_NAME = re.compile(r"[\w.-]*[\w-]", re.ASCII)


# The mirror is sought twice for each file of a delivery, and a path is slow to parse.
_as_path = lru_cache(maxsize=8)(Path)


def cache_folder() -> Path:
    """Where `gmljp2 schemas install` puts the mirror."""
    from platformdirs import user_cache_path

    return user_cache_path("gmljp2", appauthor=False) / "schemas"


def find_mirror(explicit: StrPath | None = None) -> Path | None:
    """`--schemas`, else the environment, else the user cache. A folder that the user named need not exist."""
    named = explicit if explicit is not None else os.environ.get(ENVIRONMENT_VARIABLE) or None
    if named is not None:
        return _as_path(os.fspath(named))
    cached = cache_folder()
    return cached if cached.is_dir() else None


def has_mirror() -> bool:
    """Whether the mirror in use holds the schemas, as opposed to being absent, empty or installed in part."""
    mirror = find_mirror()
    return mirror is not None and (mirror / LANDMARK).is_dir() and not (mirror / GAPS).exists()


def mirror_digest(explicit: StrPath | None = None) -> str | None:
    """A SHA-256 over the names and bytes of the XSDs in the mirror in use; None if it has none."""
    mirror = find_mirror(explicit)
    if mirror is None or not (mirror / LANDMARK).is_dir():
        return None
    from hashlib import sha256

    paths = (path.relative_to(mirror).as_posix() for path in mirror.rglob("*.xsd"))
    lines = sorted(f"{path} {sha256(read_schema(mirror, path) or b'').hexdigest()}\n" for path in paths)
    return sha256("".join(lines).encode(errors="surrogateescape")).hexdigest()


def mirror_path(url: str) -> str | None:
    """The place of a URL in a mirror; None if it is no web address, or could lead out of the mirror."""
    web = _WEB_URL.fullmatch(url)
    if web is None:
        return None
    path = f"{web[1].lower()}/{web[2]}"
    for alias, target in _ALIASES.items():
        if path.startswith(alias):
            path = target + path.removeprefix(alias)
    return path if all(_PLAIN_NAME.fullmatch(name) for name in path.split("/")) else None


def read_schema(mirror: Path, path: str) -> bytes | None:
    """The file at a `mirror_path`; None if the mirror lacks it."""
    try:
        return (mirror / path).read_bytes() if (mirror / path).is_file() else None
    except OSError:
        return None
