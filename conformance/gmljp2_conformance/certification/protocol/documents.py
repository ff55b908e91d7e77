"""Reads the JSON and TOML that users and tools bring, and holds it to the shipped schemas."""

import codecs
import json
import os
import re
import tomllib
import unicodedata
from difflib import get_close_matches
from functools import cache
from math import isfinite
from pathlib import Path
from typing import Any, cast

from jsonschema import Draft202012Validator, ValidationError
from jsonschema.exceptions import best_match

SCHEMAS = Path(__file__).parents[2] / "json_schemas"
_MARKS = ((codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"))
QUOTES_HINT = "put a Windows path in single quotes"
_TOML_KEY = re.compile(r"^\w+ *=", re.MULTILINE)
_LOOKALIKES = ("Zs", "Cf", "Pi", "Pf")


class DocumentError(ValueError):
    """A document cannot be read, or is not what it should be."""


def decoded(data: bytes) -> str:
    """UTF-8, unless a byte-order mark says otherwise, as those of Windows editors and PowerShell do."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8-sig")
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise DocumentError(f"line {line} is not UTF-8; save it as UTF-8") from error
    if "\0" in text:
        raise DocumentError("it holds NUL bytes, as UTF-16 does; save it as UTF-8")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def parse_json(data: bytes) -> Any:
    text = decoded(data)
    try:
        return json.loads(text, parse_constant=_finite, parse_float=_finite, parse_int=_whole)
    except (ValueError, RecursionError) as error:
        raise DocumentError(f"{text.strip()[:80]!r} is not JSON: {error}") from error


def _finite(text: str) -> float:
    if not isfinite(number := float(text)):
        raise ValueError(f"{text[:20]} is not a finite number")
    return number


def _whole(text: str) -> int:
    _finite(text)
    return int(text)


@cache
def _validator(schema: str, part: str | None) -> Draft202012Validator:
    whole = json.loads((SCHEMAS / f"{schema}.schema.json").read_bytes())
    return Draft202012Validator(whole if part is None else whole["$defs"][part] | {"$defs": whole["$defs"]})


def checked(document: Any, schema: str, part: str | None = None) -> dict[str, Any]:
    """`part` names one of the schema's definitions."""
    error = best_match(_validator(schema, part).iter_errors(document))
    if error is not None:
        where = error.json_path.removeprefix("$").removeprefix(".")
        raise DocumentError(f"{where}: {_said(error)}" if where else _said(error))
    return dict(document)


def _said(error: ValidationError) -> str:
    if error.validator == "additionalProperties" and isinstance(error.schema, dict):
        known = list(error.schema["properties"])
        unknown = next(key for key in cast(dict[str, Any], error.instance) if key not in known)
        return (
            f"unknown key {unknown!r}; expected {' or '.join(get_close_matches(unknown, known, 1) or known)}"
        )
    message = (
        error.message if len(error.message) < 300 else f"{error.message[:100]} ... {error.message[-150:]}"
    )
    return f"{message}; put it in quotes" if error.validator_value == "string" else message


def is_toml(path: Path) -> bool:
    """Notepad adds .txt to a name, and Explorer hides it."""
    return path.name.lower().endswith((".toml", ".toml.txt"))


def _json_file(data: bytes) -> Any:
    try:
        return parse_json(data)
    except DocumentError as error:
        if _TOML_KEY.search(decoded(data)):
            raise DocumentError(f"{error}; if it is TOML, its name must end in .toml") from error
        raise


def load(path: Path, schema: str, part: str | None = None) -> dict[str, Any]:
    """A TOML file if its name says so, else JSON."""
    try:
        data = path.read_bytes()
        return checked(tomllib.loads(decoded(data)) if is_toml(path) else _json_file(data), schema, part)
    except OSError as error:
        hint = f"; there is a {path.name}.txt" if os.path.isfile(f"{path}.txt") else ""  # noqa: PTH113 - never raises
        raise DocumentError(f"cannot read {path}: {error.strerror}{hint}") from error
    except tomllib.TOMLDecodeError as error:
        raise DocumentError(f"{path} is not TOML: {error}{_toml_hint(str(error), decoded(data))}") from error
    except DocumentError as error:
        raise DocumentError(f"{path}: {error}") from error


def _toml_hint(error: str, text: str) -> str:
    """Word processors and web pages put in spaces and quotation marks that look like the plain ones."""
    if "\\" in error or "hex" in error:
        return f"; {QUOTES_HINT}"
    where = re.search(r"at line (\d+)", error)
    line = text.split("\n")[int(where[1]) - 1] if where else ""
    if line.lstrip().startswith("```"):
        return "; take out the ``` lines, which belong to the page that it was copied from"
    odd = next((one for one in line if not one.isascii() and unicodedata.category(one) in _LOOKALIKES), None)
    return f"; the line has a {unicodedata.name(odd).lower()}" if odd else ""
