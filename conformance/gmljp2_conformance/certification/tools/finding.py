"""Finds the tool that a user names: a built-in one, a TOML file, or a kit."""

import os
import re
import shutil
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Literal, NamedTuple

from gmljp2_conformance.certification.adapters.gdal_data import DATA_VARIABLES
from gmljp2_conformance.certification.protocol.documents import (
    QUOTES_HINT,
    DocumentError,
    decoded,
    is_toml,
    load,
)
from gmljp2_conformance.certification.protocol.messages import ToolAbsent, ToolError
from gmljp2_conformance.certification.protocol.outcomes import Role
from gmljp2_conformance.certification.protocol.templates import (
    command_of,
    environment_with,
    part_commands,
    placeholders,
    program_at,
    settings_of,
    startable,
)
from gmljp2_conformance.certification.tools.drivers import Driver, LiveDriver
from gmljp2_conformance.certification.tools.kit import KIT_FILE, KitDriver
from gmljp2_conformance.certification.tools.process import AdapterProcess, Limits

_ADAPTERS = "gmljp2_conformance.certification.adapters"
_TEMPLATES = Path(__file__).parents[1] / "adapters"
_ESCAPE_IN_QUOTES = re.compile(r"""(?:command|adapter) *= *\[? *"[^"\s\\]*\\[btnfr]""")
_TOOLS_EXTRA = "pip install 'gmljp2-conformance[tools]'"


class BuiltIn(NamedTuple):
    """A tool that ships with an adapter, and what must be installed for it.

    `adapter` is a module under `adapters` with its arguments, or a TOML file there. It is not given the variables
    in `unset`.
    """

    adapter: str
    install: str = ""
    modules: tuple[str, ...] = ()
    programs: tuple[str, ...] = ()
    unset: tuple[str, ...] = ()


BUILT_IN = {
    "reference": BuiltIn("reference"),
    "gdal": BuiltIn("gdal_rasterio", _TOOLS_EXTRA, modules=("rasterio",), unset=DATA_VARIABLES),
    "gdal-cli": BuiltIn(
        "gdal_programs", "apt-get install gdal-bin", programs=("gdalinfo", "gdal_translate", "gdalsrsinfo")
    ),
    "openjpeg": BuiltIn("openjpeg", _TOOLS_EXTRA, modules=("glymur",)),
    "openjpeg-cli": BuiltIn(
        "openjpeg-cli.toml", "apt-get install libopenjp2-tools", programs=("opj_decompress", "opj_compress")
    ),
    "grok": BuiltIn(
        "grok.toml", "apt-get install grokj2k-tools", programs=("grk_decompress", "grk_compress")
    ),
    "ffmpeg": BuiltIn("ffmpeg", "apt-get install ffmpeg", programs=("ffmpeg", "ffprobe")),
    "jpylyzer": BuiltIn("jpylyzer", _TOOLS_EXTRA, modules=("jpylyzer",)),
    "gdal-validate-jp2": BuiltIn("gdal_validate_jp2", "apt-get install python3-gdal"),
}


@dataclass(frozen=True)
class Tool:
    """A tool under test, and how it is driven.

    `given` names it on a command line. `fingerprint` changes whenever its definition does. `settings` are the
    variables that its adapter is given, or with None is not given.
    """

    given: str
    interface: Literal["adapter", "templates", "kit"]
    command: tuple[str, ...] = ()
    fingerprint: str = ""
    settings: Mapping[str, str | None] = field(default_factory=dict, hash=False)

    @contextmanager
    def driver(self, limits: Limits) -> Iterator[Driver]:
        if self.interface == "kit":
            yield KitDriver(Path(self.given))
            return
        with AdapterProcess(self.command, limits, self.settings) as process:
            yield LiveDriver(process)


def find_tool(given: str) -> Tool:
    if given in BUILT_IN:
        return _built_in(given)
    path = Path(given).absolute()
    if (path / KIT_FILE).is_file():
        return Tool(str(path), "kit")
    if not is_toml(path):
        raise ToolError(f"{given!r} is no TOML file, no kit, and none of {', '.join(BUILT_IN)}")
    return _from_toml(path, str(path))


def _python(module: str, *arguments: str) -> tuple[str, ...]:
    return (sys.executable, "-P", "-m", f"{_ADAPTERS}.{module}", *arguments)


def _built_in(name: str) -> Tool:
    entry = BUILT_IN[name]
    missing = [m for m in entry.modules if not find_spec(m)] + [
        p for p in entry.programs if not shutil.which(p)
    ]
    arguments = []
    if name == "gdal-validate-jp2":
        from gmljp2_conformance.certification.adapters.gdal_validate_jp2 import python_with_gdal

        arguments = list(filter(None, [python_with_gdal()]))
        missing = [] if arguments else ["osgeo_utils"]
    if missing:
        raise ToolAbsent(
            f"{name} is skipped: {missing[0]} is not installed. Install it with: {entry.install}"
        )
    if entry.adapter.endswith(".toml"):
        return _from_toml(_TEMPLATES / entry.adapter, name)
    return Tool(name, "adapter", _python(entry.adapter, *arguments), settings=dict.fromkeys(entry.unset))


def _from_toml(path: Path, given: str) -> Tool:
    definition = load(path, "tool")
    try:
        commands, settings = _commands(definition, path.parent), settings_of(definition, path.parent)
    except DocumentError as error:
        raise DocumentError(f"{path}: {error}") from error
    environment = environment_with(settings)
    which = partial(program_at, environment=environment)
    for command in commands:
        if not which(command[0]):
            hint = _hint(command[0], path)
            raise ToolError(f"{path}: there is no program {command[0]!r} that can be run{hint}")
    fingerprint = sha256(path.read_bytes())
    for file in (Path(word) for command in commands for word in (which(command[0]) or "", *command[1:])):
        if os.path.isabs(file) and os.path.isfile(file):  # noqa: PTH113, PTH117 - these never raise
            fingerprint.update(
                f"{file} {file.stat().st_size} {file.stat().st_mtime_ns}".encode(errors="replace")
            )
    if "adapter" in definition:
        return Tool(
            given, "adapter", tuple(startable(commands[0], environment)), fingerprint.hexdigest(), settings
        )
    return Tool(given, "templates", _python("templates", str(path)), fingerprint.hexdigest())


def _hint(program: str, toml: Path) -> str:
    if _ESCAPE_IN_QUOTES.search(decoded(toml.read_bytes())):
        return f"; {QUOTES_HINT}"
    is_beside = program == Path(program).name and shutil.which(program, path=toml.parent)
    return f"; for the one beside this file, write ./{program}" if is_beside else ""


def _commands(definition: Mapping[str, Any], here: Path) -> list[list[str]]:
    """Every command in a definition, checked before anything is run."""
    roles = [role for role in Role if role in definition]
    if "adapter" in definition:
        if definition.keys() - {"adapter", "env"}:
            raise DocumentError(
                "an adapter declares itself, so 'adapter' must be the only key, but for 'env'"
            )
        return [command_of(definition["adapter"], here, {})]
    if not roles or "name" not in definition or not definition.keys() & {"version", "version_command"}:
        raise DocumentError(
            "expected 'adapter'; or 'name', 'version', and a [reader], [writer] or [validator]"
        )
    commands = (
        [command_of(definition["version_command"], here, {})] if "version_command" in definition else []
    )
    for role in roles:
        if "command" not in definition[role]:
            raise DocumentError(f"[{role}] has no 'command'")
        commands.append(command_of(definition[role]["command"], here, placeholders(role)))
    commands += part_commands(definition[Role.READER], here) if Role.READER in roles else []
    for table in (definition, *(definition[role] for role in roles)):
        for key in (key for key in table if key.endswith("_pattern")):
            try:
                re.compile(table[key])
            except re.error as error:
                raise DocumentError(f"{key} is no regular expression: {error}") from error
    return commands
