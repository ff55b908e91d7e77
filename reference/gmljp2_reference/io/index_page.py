"""What a web server's page for a folder links to."""

from contextlib import suppress
from html.parser import HTMLParser
from urllib.parse import unquote, urljoin, urlsplit


class _Anchors(HTMLParser):
    """A collector of a page's links. Builds no tree, so that no unclosed tag can hide the links after it."""

    def __init__(self) -> None:
        super().__init__()
        self.targets: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "a" and (target := dict(attrs).get("href")):
            self.targets.append(target.strip())


def links_in(page: str, url: str) -> list[tuple[str, bool]]:
    """Each path on the same host, relative if it lies below the page's `url`, and whether it is a folder."""
    anchors = _Anchors()
    anchors.feed(page)
    here = urlsplit(url)
    found = []
    for target in anchors.targets:
        with suppress(ValueError):
            link = urlsplit(urljoin(url, target))
            below = unquote(link.path).removeprefix(unquote(here.path))
            if link.hostname == here.hostname:
                found.append((below.removesuffix("/"), below.endswith("/")))
    return found
