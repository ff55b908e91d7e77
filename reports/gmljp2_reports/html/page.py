"""Fills a template. Every value is escaped, and a page may run no script and load no file but its own."""

import re
from base64 import b64encode
from functools import cache, partial
from hashlib import sha256
from importlib.resources import files
from typing import Any
from urllib.parse import quote

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from gmljp2_reports.html.figures import footprint_drawing, hex_rows, unindented
from gmljp2_reports.html.statuses import status_name, tone
from gmljp2_reports.text import counted, printable, printable_lines

_ASSETS = {"validation": (("validation.css",), ("ground.js", "map.js", "files.js"))}


def page(template: str, **values: Any) -> str:
    styles, scripts = _ASSETS.get(template, ((), ()))
    assets = {"style": _asset("page.css", *styles), "script": _asset("page.js", *scripts)}
    return _environment().get_template(f"{template}.html").render(assets | values)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        finalize=_spelt_out,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    environment.filters.update(
        counted=counted,
        footprint_drawing=footprint_drawing,
        hex_rows=hex_rows,
        lines=lambda text: escape(printable_lines(text)),
        number="{:,}".format,
        prose=_prose,
        status_name=status_name,
        tone=tone,
        unindented=unindented,
        urlencode=partial(quote, errors="replace"),
    )
    return environment


def _spelt_out(value: object) -> object:
    return value if isinstance(value, Markup) else printable(str(value))


def _prose(text: str) -> Markup:
    """Our own titles and descriptions set code between backticks."""
    return Markup(re.sub("`([^`]+)`", r"<code>\1</code>", str(escape(printable(" ".join(text.split()))))))


@cache
def _asset(*names: str) -> dict[str, str]:
    text = "".join((files(__package__) / "templates" / name).read_text(encoding="ascii") for name in names)
    return {"text": Markup(text), "hash": b64encode(sha256(text.encode()).digest()).decode()}
