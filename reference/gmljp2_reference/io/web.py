"""Requests to a web server. The session is fsspec's, so that its settings for HTTP hold."""

from functools import partial
from urllib.parse import quote, urlsplit

import aiohttp
import fsspec
from yarl import URL

from gmljp2_reference import limits
from gmljp2_reference.io.answers import (
    NO_RANGES,
    Answer,
    Part,
    Transient,
    in_full,
    part_from,
    persistently,
    read_past,
    stall,
)
from gmljp2_reference.io.source import NetworkTrouble
from gmljp2_reference.io.urls import split_query

_FIT_FOR_A_QUERY = "%!$&'()*+,/:;=?@[]"
_FINAL_URL = ":url"  # kept among the headers, none of which can have this name


def part(url: str, start: int, end: int, *, is_document: bool) -> Part:
    found = part_from(partial(_answer, "GET", url), start, end, is_document=is_document)
    if found.size is not None or start or found.is_page:
        return found
    length = _answer("HEAD", url, {}, 0).checked().headers.get("content-length", "")
    if not length.isdecimal() or int(length) < len(found.data):
        raise NetworkTrouble(None, f"no size is given, or {NO_RANGES}")
    return found._replace(size=int(length))


def page(url: str) -> tuple[str, str]:
    """The text of a page, and the URL at which its redirects end."""
    get = partial(_answer, "GET", url)
    answer = in_full(get, get({}, limits.XML_BYTES.most).checked())
    return answer.unpacked().decode(errors="replace"), answer.headers[_FINAL_URL]


def gains_a_slash(url: str) -> bool:
    final = _answer("GET", url, {}, 0).headers[_FINAL_URL]
    return urlsplit(final).path == _as_sent(url).raw_path + "/"


def _as_sent(url: str) -> URL:
    """A signature holds only if the query is sent as it was given, and aiohttp would quote it anew."""
    path, query = split_query(url)
    return URL(f"{URL(path)}{quote(query, _FIT_FOR_A_QUERY)}", encoded=True)


def _answer(method: str, url: str, headers: dict[str, str], most: int) -> Answer:
    protocol = url.partition(":")[0].lower()
    settings = fsspec.config.conf.get(protocol, {}) or fsspec.config.conf.get("http", {})
    system = fsspec.filesystem(
        protocol, client_kwargs={"trust_env": True, **settings.get("client_kwargs", {})}
    )
    options = {
        "timeout": aiohttp.ClientTimeout(sock_connect=stall(), sock_read=stall()),
        **system.kwargs,
        "headers": {**system.kwargs.get("headers", {}), "Accept-Encoding": "identity", **headers},
        "auto_decompress": False,
        "raise_for_status": False,
    }

    async def ask() -> Answer:
        """aiohttp's own texts for these errors quote the URL, or the proxy's."""
        try:
            session = await system.set_session()
            async with session.request(method, _as_sent(url), **options) as response:
                fields = {name.lower(): value for name, value in response.headers.items()}
                body = await read_past(response.content, most)
                return Answer(response.status, fields | {_FINAL_URL: str(response.url)}, body)
        except aiohttp.TooManyRedirects:
            raise NetworkTrouble(None, "too many redirects") from None
        except aiohttp.ClientHttpProxyError as error:
            raise NetworkTrouble(None, f"the proxy answers {error.status}") from None
        except aiohttp.ClientResponseError:
            raise NetworkTrouble(None, "the server's answer is not HTTP") from None
        except (aiohttp.RedirectClientError, aiohttp.NonHttpUrlClientError):
            raise NetworkTrouble(None, "a redirect leads to no URL of a web server") from None
        except (aiohttp.ClientSSLError, TimeoutError):
            raise
        except ValueError:
            raise NetworkTrouble(None, "the URL, or that of the proxy, is not valid") from None
        except aiohttp.ClientConnectorError as error:
            whom = "proxy" if isinstance(error, aiohttp.ClientProxyConnectionError) else "server"
            raise Transient(
                f"the {whom} {error.host}:{error.port} cannot be reached ({error.strerror})"
            ) from None
        except (aiohttp.ClientConnectionError, aiohttp.ClientPayloadError):
            raise Transient("the connection broke off") from None

    return persistently(system.loop, ask)
