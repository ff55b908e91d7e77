"""What a result rests on, beside the suite and the corpus: the machine, the registers and the tool's definition."""

import platform
from pathlib import Path

from pyproj.database import get_database_metadata

from gmljp2_conformance.certification.tools.finding import BUILT_IN, Tool
from gmljp2_conformance.certification.tools.kit import TOOL_FILE
from gmljp2_corpus.sparse import file_hash
from gmljp2_reference.schemas.mirror import mirror_digest

_ADAPTERS = Path(__file__).with_name("adapters")


def environment() -> dict[str, str | None]:
    return {
        "platform": platform.platform(),
        "python": platform.python_version(),
        "epsg": get_database_metadata("EPSG.VERSION"),
        "schemas": mirror_digest(),
    }


def definition_hash(tool: Tool) -> str:
    """Of its TOML file, or of the source of a built-in adapter."""
    if tool.given in BUILT_IN:
        name = BUILT_IN[tool.given].adapter
        return file_hash(_ADAPTERS / (name if name.endswith(".toml") else f"{name}.py"))
    return file_hash(Path(tool.given, TOOL_FILE) if tool.interface == "kit" else Path(tool.given))
