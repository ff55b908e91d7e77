"""How the validate document's `skipped` is told."""

from collections.abc import Iterator

from gmljp2_reports.document import Json


def skipped_lines(skipped: Json) -> Iterator[str]:
    """Each file that is named, with its reason, and then how many are not."""
    yield from (f"{file['path']}: {file['reason']}" for file in skipped["files"])
    if rest := skipped["count"] - len(skipped["files"]):
        yield f"and {rest:,} more"
