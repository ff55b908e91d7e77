"""When a run of `validate` took place, and with what."""

import sqlite3
from contextlib import closing, suppress
from dataclasses import fields
from datetime import UTC, datetime
from importlib.metadata import version
from importlib.util import find_spec
from os import PathLike, fspath
from pathlib import Path
from typing import Any
from urllib.parse import quote

from gmljp2_reference.delivery.options import Options
from gmljp2_reference.io.urls import name_of
from gmljp2_reference.schemas.mirror import mirror_digest


def run_record(options: Options, **more_options: Any) -> dict[str, Any]:
    """The validate document's `run`. Its `options` are those that were given."""
    given = more_options | {option.name: getattr(options, option.name) for option in fields(options)}
    return {
        "suite": version("gmljp2-conformance"),
        "started": datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
        "epsg": _version_in_wheel() or _version_by_pyproj(),
        "schemas": mirror_digest(options.schemas),
        "options": {name: _shown(value) for name, value in given.items() if value},
    }


def _shown(value: Any) -> Any:
    if isinstance(value, tuple):
        return list(map(_shown, value))
    return name_of(fspath(value)) if isinstance(value, str | PathLike) else value


def _version_in_wheel() -> str | None:
    """pyproj prefers the register that comes with it. To ask that one takes a hundredth of pyproj's import."""
    spec = find_spec("pyproj")
    database = Path(spec.origin or "" if spec else "").absolute().parent / "proj_dir/share/proj/proj.db"
    # Path.as_uri would load an HTTP client in Python 3.14.
    path = quote(database.as_posix().lstrip("/"), errors="surrogateescape")
    with suppress(sqlite3.Error), closing(sqlite3.connect(f"file:///{path}?mode=ro", uri=True)) as register:
        rows = register.execute("SELECT value FROM metadata WHERE key = 'EPSG.VERSION'")
        return next((str(value) for (value,) in rows), None)
    return None


def _version_by_pyproj() -> str | None:
    """None if the register is damaged, which each file that needs it reports."""
    with suppress(RuntimeError):  # the base of pyproj's errors
        from pyproj.database import get_database_metadata

        return get_database_metadata("EPSG.VERSION")
    return None
