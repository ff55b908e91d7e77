"""Turns a command template into a program and its arguments. No shell ever sees them."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path, PureWindowsPath
from typing import Any

from gmljp2_conformance.certification.protocol.documents import QUOTES_HINT, DocumentError

_PLACEHOLDER = re.compile(r"\{\{|\}\}|\{(\w+)\}")
_SHELL_WORDS = frozenset(("|", "||", "&&", ";", "<", ">", ">>", "2>", "2>&1"))
_SPECIAL_TO_CMD = re.compile(r"[&|<>^(),;]")
_ESCAPED_PATH = re.compile(r"""(?:^|[\s="'])(?:[A-Za-z]:[\b\t\n\f\r]|\.\.?[\b\t\f])\w""")
_COMPANIONS = ("gml", "metadata")
# The command for each kind of part, and the placeholders that it has more.
PART_COMMANDS = {"window": "window_command", "reduced": "reduced_command"}
_WINDOW = ("column", "row", "width", "height", "right", "bottom")
_REDUCED = ("reduce", "overview", "factor")


def placeholders(role: str, task: Mapping[str, Any] | None = None) -> dict[str, str | None]:
    """Their values in a task, where None is a companion that it lacks. Without a task, stand-ins."""
    names = ("input", "answer", "profile", *(("scene", "output") if role == "writer" else ()))
    if task is None:
        return {name: name.upper() for name in (*names, *_COMPANIONS)}
    return {name: task[name] for name in names} | {name: task["companions"].get(name) for name in _COMPANIONS}


def part_of(task: Mapping[str, Any]) -> tuple[str, dict[str, str]]:
    """The key of the command that answers a task, and the values of that command's own placeholders."""
    if "window" in task:
        column, row, width, height = task["window"]
        values = (column, row, width, height, column + width, row + height)
        return PART_COMMANDS["window"], dict(zip(_WINDOW, map(str, values), strict=True))
    if reduce := task.get("reduce"):
        levels = (reduce, reduce - 1, 1 << reduce)
        return PART_COMMANDS["reduced"], dict(zip(_REDUCED, map(str, levels), strict=True))
    return "command", {}


def part_commands(reader: Mapping[str, Any], here: Path) -> list[list[str]]:
    """Those of a [reader] table, with stand-ins. An ability and its command come together."""
    commands = []
    for (ability, key), names in zip(PART_COMMANDS.items(), (_WINDOW, _REDUCED), strict=True):
        if (ability in reader["abilities"]) != (key in reader):
            raise DocumentError(f"[reader] must have both the ability {ability!r} and {key!r}, or neither")
        if key in reader:
            values = placeholders("reader") | {name: name.upper() for name in names}
            commands.append(command_of(reader[key], here, values))
    return commands


def command_of(template: str | Sequence[str], here: Path, values: Mapping[str, str | None]) -> list[str]:
    """`here` is the folder of the TOML file. An argument that names an absent companion is left out."""
    known = {**values, "here": str(here), "python": sys.executable}
    command = []
    for index, word in enumerate(_words(template)):
        if (filled := _filled(word, known)) is not None:
            command.append(_from(here, filled, is_program=index == 0))
    if not command or any("\0" in word for word in command):
        raise DocumentError(f"{template!r} is no command")
    return command


def settings_of(definition: Mapping[str, Any], here: Path) -> dict[str, str | None]:
    """The variables of a tool's `env` table, where None is one to remove. `{inherited}` is a variable's own value."""
    settings: dict[str, str | None] = {}
    for name, value in definition.get("env", {}).items():
        if not name or "=" in name or "\0" in f"{name}{value}":
            raise DocumentError(f"env: {name!r} cannot be set")
        _refuse_escaped_path(value or "")
        known = {"here": str(here), "python": sys.executable, "inherited": os.environ.get(name, "")}
        filled = None if value is False else _filled(value, known)
        settings[name] = filled and _from(here, filled)
    return settings


def environment_with(settings: Mapping[str, str | None]) -> dict[str, str]:
    return {name: value for name, value in {**os.environ, **settings}.items() if value is not None}


def program_at(name: str, environment: Mapping[str, str]) -> str | None:
    """None too if it is found only from the current folder, where Windows looks first: tasks run in another."""
    found = shutil.which(name, path=environment.get("PATH", os.defpath))
    return found if found and Path(found).is_absolute() else None


def startable(command: Sequence[str], environment: Mapping[str, str]) -> list[str]:
    """To a bare name Windows adds only .exe, so it would not find npx.cmd."""
    found = program_at(command[0], environment) if sys.platform == "win32" else None
    return [found or command[0], *command[1:]]


def command_line(words: Sequence[str]) -> str:
    """For a person to paste into this system's shell."""
    return " ".join(map(_for_cmd, words)) if sys.platform == "win32" else shlex.join(words)


def _for_cmd(word: str) -> str:
    if not _SPECIAL_TO_CMD.search(word):
        return subprocess.list2cmdline([word])
    return '"' + subprocess.list2cmdline([f" {word}"])[2:]  # which quotes only a word that has a space


def _from(here: Path, word: str, *, is_program: bool = False) -> str:
    """A relative path starts at the TOML file, with either kind of slash on any system."""
    if word.startswith(("./", "../")) or (is_program and "/" in word):
        return str(here / word)
    if word.startswith((".\\", "..\\")) or (is_program and "\\" in word and not PureWindowsPath(word).anchor):
        return str(here.joinpath(*PureWindowsPath(word).parts))
    return word


def _filled(word: str, known: Mapping[str, str | None]) -> str | None:
    names = [name for name in _PLACEHOLDER.findall(word) if name]
    if unknown := [name for name in names if name not in known]:
        raise DocumentError(f"unknown placeholder {{{unknown[0]}}}; expected one of {', '.join(known)}")
    if any(known[name] is None for name in names):
        return None
    return _PLACEHOLDER.sub(lambda found: str(known[found[1]]) if found[1] else found[0][0], word)


def _refuse_escaped_path(text: str) -> None:
    if _ESCAPED_PATH.search(text):
        raise DocumentError(f"TOML has read a backslash in {text!r} as an escape; {QUOTES_HINT}")


def _words(template: str | Sequence[str]) -> Sequence[str]:
    for text in [template] if isinstance(template, str) else template:
        _refuse_escaped_path(text)
    if isinstance(template, str):
        lexer = shlex.shlex(template, posix=True)
        lexer.whitespace_split, lexer.commenters, lexer.escape = True, "", ""  # Windows paths stay whole
        try:
            template = list(lexer)
        except ValueError as error:
            raise DocumentError(f"the command cannot be split into words: {error}") from error
    if shell := _SHELL_WORDS.intersection(template):
        raise DocumentError(f"{min(shell)!r} needs a shell, and there is none; use 'stdout', or a script")
    return template
