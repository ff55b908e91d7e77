"""What a web server's page for a folder links to."""

import re
from html.parser import HTMLParser
from typing import NamedTuple
from urllib.parse import unquote, urljoin, urlsplit

from gmljp2_reference.io.source import parts_below

_SORTING = re.compile(r"|C=[A-Z][;&]O=[AD](?:[;&].*)?|[NMSD]=[AD]|sort=.*")


class Link(NamedTuple):
    """Where a link leads. `below` is its path from the page's folder, and is empty unless it lies in there."""

    url: str
    below: str = ""
    is_folder: bool = False
    query: str = ""


class _Anchors(HTMLParser):
    """A collector of a page's links. Builds no tree, so that no unclosed tag can hide the links after it."""

    def __init__(self) -> None:
        super().__init__()
        self.targets: list[str] = []
        self.base = ""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "a" and (target := dict(attrs).get("href")):
            self.targets.append(target.strip())
        elif tag == "base":
            self.base = self.base or dict(attrs).get("href") or ""


def links_in(page: str, url: str) -> list[Link]:
    """All but those that only serve to get about: to the page itself, a folder above it, or into a linked folder."""
    anchors = _Anchors()
    anchors.feed(page)
    anchors.close()
    links = [link for target in anchors.targets if (link := _link(target, anchors.base, url))]
    folders = {link.below + "/" for link in links if link.is_folder}
    return [
        link
        for link in links
        if not any(link.below[: slash.end()] in folders for slash in re.finditer("/", link.below))
    ]


def _link(target: str, base: str, page_url: str) -> Link | None:
    try:
        url = urljoin(urljoin(page_url, base), target)
        link, here = urlsplit(url), urlsplit(page_url)
    except ValueError:
        return Link(target)
    if link.scheme in ("mailto", "javascript", "tel"):
        return None
    if link.hostname != here.hostname:
        return Link(url)
    path, own = unquote(link.path), unquote(here.path)
    folder = own[: own.rfind("/") + 1]
    if path == own or folder.startswith(path.removesuffix("/") + "/"):
        is_navigation = _SORTING.fullmatch(link.query) or link.query == here.query
        return None if is_navigation else Link(url)  # it may be the listing's next page
    below = path.removeprefix(folder).removesuffix("/")
    is_below = path.startswith(folder) and "/".join(parts_below(below)) == below
    return Link(url, below, path.endswith("/"), link.query) if is_below else Link(url)
