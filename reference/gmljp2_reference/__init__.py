"""Reads and judges georeferenced JPEG 2000.

The public names load on first use, so that importing the encoder alone brings in no parser or rule.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from gmljp2_reference.description import describe
    from gmljp2_reference.elevation.reading import Elevation, ElevationError, read_elevation
    from gmljp2_reference.options import Options
    from gmljp2_reference.results import FileResult, Finding, RuleResult, Status, Verdict
    from gmljp2_reference.validation import validate

__all__ = [
    "Elevation",
    "ElevationError",
    "FileResult",
    "Finding",
    "Options",
    "RuleResult",
    "Status",
    "Verdict",
    "describe",
    "read_elevation",
    "validate",
]

_MODULES = {
    **dict.fromkeys(("Elevation", "ElevationError", "read_elevation"), "elevation.reading"),
    "Options": "options",
    "describe": "description",
    "validate": "validation",
}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES.get(name, 'results')}"), name)
