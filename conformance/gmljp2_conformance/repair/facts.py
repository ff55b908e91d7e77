"""The facts file: what an image cannot tell."""

import datetime
import re
import tomllib
from collections.abc import Callable, Collection
from dataclasses import dataclass, fields, replace
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple, Self

from gmljp2_conformance.failure import Failure
from gmljp2_reference.geo.crs import epsg_crs, parse_srs_name
from gmljp2_reference.geo.units import unit_named
from gmljp2_reference.io.xml import decoded_xml
from gmljp2_reference.metadata.ipr import keyword_for
from gmljp2_reference.model.elevation import VERTICAL_SYSTEMS
from gmljp2_reference.rules.inspire_dataset.metadata_values import TOPICS
from gmljp2_reports.text import printable

_NOT_IN_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_MOST_BYTES = 1 << 20


@dataclass(frozen=True, kw_only=True)
class Facts:
    """Each field is the key of the same name. One that the user leaves out or leaves empty is false."""

    title: str = ""
    abstract: str = ""
    organisation: str = ""
    date: str = ""
    lineage: str = ""
    language: str = ""
    classification: str = ""
    authority: str = ""
    releasable_to: tuple[str, ...] = ()
    copyright: str = ""
    topic: str = ""
    epsg: int | None = None
    height_unit: str = ""
    vertical_epsg: int | None = None
    void_value: str = ""

    def for_file(self, stem: str) -> Self:
        name = _NOT_IN_XML.sub("\ufffd", stem)
        texts: dict[str, Any] = {
            key: getattr(self, key).replace("{name}", name) for key in ("title", "abstract", "lineage")
        }
        return replace(self, **texts)


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise ValueError("expected text in quotes")
    if found := _NOT_IN_XML.search(value):
        raise ValueError(f"XML cannot hold the character {found[0]!r}")
    return value.strip()


def _shaped(pattern: str, expected: str, tidy: Callable[[str], str] = str) -> Callable[[object], str]:
    def read(value: object) -> str:
        if not re.fullmatch(pattern, text := tidy(str(value).strip()), re.ASCII):
            raise ValueError(f"expected {expected}")
        return text

    return read


_trigram = _shaped("[A-Z]{3}", "a country's three letters, such as SWE", str.upper)


def _date(value: object) -> str:
    text = value.isoformat()[:10] if isinstance(value, datetime.date) else str(value).strip()
    try:
        if re.fullmatch(r"\d{4}(-\d\d){0,2}", text, re.ASCII):
            datetime.date.fromisoformat(f"{text}-01-01"[:10])
            return text
    except ValueError:
        pass
    raise ValueError("expected the year, the month and the day, as in 2024-06-30")


def _language(value: object) -> str:
    from pycountry import languages

    text = _text(value).lower()
    if languages.get(alpha_3=text) or languages.get(bibliographic=text):
        return text
    meant = languages.get(alpha_2=text) or languages.get(name=text)
    raise ValueError(f"expected three letters of ISO 639-2, such as {meant.alpha_3 if meant else 'eng'}")


def _topic(value: object) -> str:
    if (text := _text(value)) not in TOPICS:
        raise ValueError(f"expected one of {', '.join(TOPICS)}")
    return text


def _countries(value: object) -> tuple[str, ...]:
    items = value if isinstance(value, list) else re.split(r"[\s,;]+", _text(value))
    return tuple(dict.fromkeys(_trigram(item) for item in items if item))


def _code(value: object) -> int:
    text = str(value).strip()
    code = int(text) if re.fullmatch("[0-9]{1,9}", text) else parse_srs_name(text).epsg
    if code is None:
        raise ValueError("expected an EPSG code")
    return code


def _horizontal(value: object) -> int:
    crs = epsg_crs(_code(value))
    if crs is None or crs.kind == "other":
        raise ValueError("expected the EPSG code of a geographic or projected CRS")
    return crs.epsg


def _vertical(value: object) -> int:
    if (code := _code(value)) not in VERTICAL_SYSTEMS:
        raise ValueError(f"expected one of {_VERTICAL}")
    return code


def _unit(value: object) -> str:
    unit = unit_named(_text(value))
    if unit is None or unit.symbol not in ("m", "cm", "mm"):
        raise ValueError("expected m, cm or mm")
    return unit.symbol


class _Key(NamedTuple):
    """How to read a key's value, and how to tell the user what it is."""

    read: Callable[[object], object]
    meaning: str


_VERTICAL = ", ".join(f"{code} ({name})" for code, name in VERTICAL_SYSTEMS.items())
_KEYS = {
    "title": _Key(_text, "{name} stands for the file's name without its suffix"),
    "abstract": _Key(_text, "what the image shows"),
    "organisation": _Key(_text, "the producer, who is the point of contact"),
    "date": _Key(_date, "of creation, as in 2024-06-30"),
    "lineage": _Key(_text, "how the image was made"),
    "language": _Key(_language, "three letters, such as eng"),
    "classification": _Key(
        lambda value: keyword_for(_text(value)), "unclassified, restricted, confidential, secret or topSecret"
    ),
    "authority": _Key(_trigram, "the country that classified it, such as SWE"),
    "releasable_to": _Key(_countries, 'countries, such as ["SWE", "FRA"]'),
    "copyright": _Key(_text, "the notice in full"),
    "topic": _Key(_topic, "of ISO 19115"),
    "epsg": _Key(_horizontal, "the code of the CRS that the coordinates are in"),
    "height_unit": _Key(_unit, "m, cm or mm"),
    "vertical_epsg": _Key(_vertical, _VERTICAL),
    "void_value": _Key(_shaped(r"-?\d{1,10}", "a whole number"), "the sample that stands for no data"),
}


def read_facts(path: Path) -> Facts:
    def failure(why: str) -> Failure:
        return Failure(printable(f"cannot use the facts in {str(path)!r}: {why}"))

    try:
        with path.open("rb") as file:
            data = file.read(_MOST_BYTES + 1)
        if len(data) > _MOST_BYTES:
            raise failure("the file is too large to be one of facts")
        text = decoded_xml(data)  # which knows the byte-order marks that editors on Windows write
        if "\ufffd" in text:
            raise failure("save the file as UTF-8")
        given = tomllib.loads(text)
    except OSError as error:
        raise failure(error.strerror or str(error)) from error
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise failure(f'{error}. Each line is like: title = "Text in straight quotes"') from error
    values: dict[str, Any] = {}
    for key, value in given.items():
        if key not in _KEYS:
            near = get_close_matches(key.lower(), _KEYS, 1)
            raise failure(
                f"{key!r} is no key; " + (f"is it {near[0]!r}?" if near else f"use {', '.join(_KEYS)}")
            )
        try:
            if str(value).strip():
                values[key] = _KEYS[key].read(value)
        except ValueError as error:
            raise failure(f"{key} is {str(value)[:60]!r}: {error}") from error
    return Facts(**values)


def template(keys: Collection[str]) -> str:
    """A facts file to fill in."""
    names = (one.name for one in fields(Facts) if one.name in keys)
    return "".join(f"""{f'{name} = ""':22}# {_KEYS[name].meaning}\n""" for name in names)
