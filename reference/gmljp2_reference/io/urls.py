"""URLs as they may be shown. Whatever a user gave, or a library says of it, passes through here on its way out."""

import re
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


def is_url(location: str) -> bool:
    return bool(_START.match(location))


def is_http(url: str) -> bool:
    return url[:8].lower().startswith(("http://", "https://"))


def split_query(url: str) -> tuple[str, str]:
    """The query keeps its question mark. Only HTTP has one."""
    path, mark, query = url.partition("?") if is_http(url) else (url, "", "")
    return path, mark + query


def name_of(location: str) -> str:
    """A path, a URL or an option's value for a report: without a user, a password or a signature.

    A query after a file's name goes. Any other may be what names the file, so the values that can do so stay.
    """
    if is_url(location):
        return _shown(location)
    if address := _ADDRESS.fullmatch(location):
        return address[1]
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
    return _BARE_USER.sub("", _IN_TEXT.sub(lambda url: _shown(url[0]), text))


def _shown(url: str) -> str:
    return "::".join(map(_shown_link, re.split(f"::(?={_SCHEME})", url)))  # fsspec chains URLs so


def _shown_link(url: str) -> str:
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
