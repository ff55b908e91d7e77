"""The type of a result document, and how its `run` is told."""

import shlex
from collections.abc import Iterator, Mapping
from typing import Any

Json = Mapping[str, Any]


def options_text(run: Json) -> str:
    """As they would be typed."""
    return shlex.join(word for name, value in run["options"].items() for word in _words(name, value))


def _words(name: str, value: Any) -> Iterator[str]:
    for one in value if isinstance(value, list) else [value]:
        yield f"--{name.replace('_', '-')}"
        if one is not True:
            yield str(one)
