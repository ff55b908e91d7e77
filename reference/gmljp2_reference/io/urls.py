"""URLs as they may be shown. Whatever a user gave, or a library says of it, passes through here on its way out."""

import re
from os.path import lexists
from urllib.parse import unquote

from gmljp2_reference.io.kinds import kind_named

_SCHEME = r"[A-Za-z][A-Za-z0-9+.-]+://"
_START = re.compile(_SCHEME)
# A `Path` that is made of a URL has only one slash left.
_IN_TEXT = re.compile(rf"""(?:{_SCHEME}|\b(?:https?|s?ftp|s3):/)(?:[^\s"<>]*[^\s"<>'.,:;)])""", re.I)
_PARTS = re.compile(
    r"""(?P<scheme>[^/]*/{1,2})
    (?P<user>[^/?\#]*@ | [^/?\#:\[]*:(?!\d+(?:[/?\#]|$)).*@)?  # a secret key may hold a slash
    (?P<path>[^?]*) (?:\?(?P<query>.*))?""",
    re.VERBOSE | re.DOTALL,
)
_BARE_USER = re.compile(r"""(?<![^\s'"(=])[^\s'"/:@]+:(?!//)[^\s'"]+@(?=[\w\[])""")
_ADDRESS = re.compile(r"[^/:@]+:.+@([^/@]+:\d+)")  # as that of a scheduler, which needs no scheme
_CONTAINER_AS_USER = ("abfs://", "abfss://", "wasb://", "wasbs://")
# A secret can have any name, so it is the parameters that are shown that are listed.
_NAMING = re.compile(
    r"(?:file|tile|sheet|image|item|product|data_?set|coverage|version)?_?(?:id|name)?"
    r"|path|layers?|service|request|format|subset|bbox|page|[xyz]|row|col",
    re.IGNORECASE,
)
_PARAMETER = re.compile(r"(?:([^&;=]*)=)?([^&;]*)")
_SESSION = re.compile(r"(;\w*(?:session|token)\w*=)[^/;]*", re.IGNORECASE)
_VERSION = "?versionId="
_PROGRAM = re.compile(
    r"\.(?:php\d?|as[hmp]x|asp|axd|jspx?|f?cgi|do|action|cfm|p[ly]|dll|exe)$", re.IGNORECASE
)
_HOST = r"(?:[\w-]+(?:\.[\w-]+)+|localhost|\[[\w:]+\]|[\w-]+(?=:\d))(?::\d+)?"
_NO_SCHEME = re.compile(rf"(?://)?(?:[^/\\:@]+:(?![/\\]).*@[^/@]+/|(?:[^/@]+@)?{_HOST}[/?])")
_QUERY_AFTER_A_NAME = re.compile(r"[^?]*\.\w+\?[^/]*=")
_WORD = re.compile(r"""[^\s'"]+""")


def is_url(location: str) -> bool:
    return bool(_START.match(location))


def is_http(url: str) -> bool:
    return url[:8].lower().startswith(("http://", "https://"))


def split_query(url: str) -> tuple[str, str]:
    """The query keeps its question mark. Only HTTP has one."""
    path, mark, query = url.partition("?") if is_http(url) else (url, "", "")
    return path, mark + query


def split_version(url: str) -> tuple[str, str]:
    """An S3 key or URL, and the version that it asks for. What ends like a file's name is a part of the key."""
    key, mark, version = url.rpartition(_VERSION)
    return (key, version) if mark and not kind_named(version) else (url, "")


def without_version(url: str) -> str:
    """The URL of the key that is spelt just so, even if that seems to ask for a version."""
    return url if split_version(url)[0] == url else url + _VERSION


def file_name(shown: str) -> str:
    """The end of a path, or what stands for it in a URL as `name_of` gives it. Empty if the URL shows none."""
    if not is_url(shown):
        return shown
    if not is_http(shown):
        return split_version(shown)[0].rpartition("/")[2]
    path, query = split_query(shown)
    name = _SESSION.sub("", path).partition("://")[2].partition("/")[2].rpartition("/")[2]
    if query and not kind_named(name):
        values = (unquote(found[2]).rpartition("/")[2] for found in _PARAMETER.finditer(query[1:]))
        return ["", *filter(kind_named, values)][-1]
    return name if re.search(r"\.[A-Za-z]\w*$", name) and not _PROGRAM.search(name) else ""


def lacks_scheme(location: str) -> bool:
    """Whether it starts like a URL's user or host, and like nothing on the disk."""
    if not _NO_SCHEME.match(location) or is_url(location):
        return False
    first = location.partition("/")[0]
    return not kind_named(first) and not lexists(first or location)


def url_in(text: str) -> str | None:
    """The first one, without its secrets."""
    found = _IN_TEXT.search(text)
    return _shown(found[0]) if found else None


def name_of(location: str) -> str:
    """A path, a URL or an option's value for a report: without a user, a password or a signature.

    A query after a file's name goes. Any other may be what names the file, so the values that can do so stay.
    """
    if is_url(location):
        return _shown(location)
    if address := _ADDRESS.fullmatch(location):
        return address[1]
    location = _shown_without_scheme(location)
    return _IN_TEXT.sub(lambda url: _shown(url[0]), location) if ":/" in location else location


def without_secrets(text: str, *urls: str) -> str:
    """A message, with each URL in it as `name_of` gives it.

    A library may also quote a mere piece of a URL, so give the `urls` that it was working on.
    """
    for url in urls:
        text = text.replace(url, name_of(url))
        parts = _PARTS.match(url) if is_url(url) else None
        if parts and (query := parts["query"]):
            text = text.replace(f"?{query}", "?" + _PARAMETER.sub(_parameter, query))
        if parts and (password := (parts["user"] or "").partition(":")[2][:-1]):
            for piece in {password, unquote(password), *re.split("[/?#]", password)} - {""}:
                text = re.sub(rf"(?<!\w){re.escape(piece)}(?!\w)", "...", text)
    text = _WORD.sub(lambda word: _shown_without_scheme(word[0]), text)
    return _BARE_USER.sub("", _IN_TEXT.sub(lambda url: _shown(url[0]), text))


def _shown_without_scheme(location: str) -> str:
    """A path that names no file may be a URL whose scheme was forgotten."""
    if ("?" not in location[:-1] and "@" not in location) or _IN_TEXT.search(location.partition("?")[0]):
        return location
    if not (_NO_SCHEME.match(location) or _QUERY_AFTER_A_NAME.match(location)) or lexists(location):
        return location
    return _shown(f"http://{location.removeprefix('//')}").removeprefix("http://")


def _shown(url: str) -> str:
    return "::".join(map(_shown_link, re.split(f"::(?={_SCHEME})", url)))  # fsspec chains URLs so


def _shown_link(url: str) -> str:
    url = url.removesuffix(_VERSION)
    parts = _PARTS.match(url)
    if parts is None:
        return url
    scheme, user, path, query = parts.groups("")
    if scheme not in _CONTAINER_AS_USER or ":" in user:
        user = ""
    if scheme.lower().startswith("http"):
        path = unquote(_SESSION.sub(r"\1...", path.partition("#")[0]))
        query = query.partition("#")[0]
        names_nothing = all(_parameter(one).endswith("...") for one in _PARAMETER.finditer(query) if one[0])
        if kind_named(path) or (names_nothing and re.search(r"/(?:[^/]*\.[^/]*)?$", path)):
            query = ""
    elif "=" not in query:  # the question mark is a part of a key
        return scheme + user + url[parts.start("path") :]
    return scheme + user + path + (query and "?" + _PARAMETER.sub(_parameter, query))


def _parameter(found: re.Match[str]) -> str:
    name, value = found[1] or "", unquote(found[2])
    names_it = kind_named(value) or (name and _NAMING.fullmatch(name)) or re.fullmatch(r"\d{0,3}", value)
    is_shown = names_it and not re.search("[@?=]", value)
    return found[0] if is_shown else f"{name and name + '='}..."
