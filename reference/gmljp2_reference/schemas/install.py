"""Fills a mirror from the publishers, or from copies. It keeps what it can get, and never breaks what worked."""

import shutil
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from queue import Empty, SimpleQueue
from tempfile import mkdtemp
from threading import Thread

from gmljp2_reference.frozen import frozen
from gmljp2_reference.schemas.closure import ENTRY_POINTS, Closure, collect, examine, schema_root
from gmljp2_reference.schemas.mirror import GAPS, LANDMARK, SUPPLEMENT, mirror_path, read_schema
from gmljp2_reference.schemas.sources import InstallError, Reader, copy_at, server

__all__ = ["InstallError", "Installed", "check_reachable", "fill", "install"]

_PROBLEMS_SHOWN = 3


@frozen
class Installed:
    """The number of files that came, what did not come or does not compile, and the mirror as it now is."""

    count: int
    problems: list[str]
    mirror: Closure


def install(target: Path, *, copy: Path | None = None, base_url: str | None = None) -> int:
    """As `fill`, but returns the file count, and raises unless everything came."""
    installed = fill(target, [copy] if copy else [], base_url)
    if installed.problems:
        raise _incomplete(installed.problems)
    return installed.count


def fill(target: Path, copies: Sequence[Path] = (), base_url: str | None = None) -> Installed:
    """Install from folders and zips, else from `base_url`, else from the publishers. Raises if nothing is gained.

    Names come from the imports alone, never from a copy's listing, so none can lead out of the mirror.
    """
    try:
        target = target.resolve()
        if target.exists() and any(target.iterdir()) and not (target / LANDMARK).is_dir():
            raise InstallError(f"{target} holds other files and is no mirror; choose a new or empty folder")
        with ExitStack() as stack:
            readers = [stack.enter_context(copy_at(copy)) for copy in copies] or [server(base_url)]
            harvest = _Harvest(readers, target, may_be_partial=bool(copies))
            collect(harvest.read)
        return _replace(target, harvest)
    except OSError as error:
        raise InstallError(str(error)) from error


@dataclass
class _Harvest:
    """What the sources give. The old mirror stands in for the rest, so that its imports are followed too."""

    readers: list[Reader]
    mirror: Path
    may_be_partial: bool
    files: dict[str, bytes] = field(default_factory=dict)
    failures: dict[str, str] = field(default_factory=dict)

    def read(self, path: str) -> bytes | None:
        try:
            data = next((data for read in self.readers if (data := read(path)) is not None), None)
        except InstallError as error:
            self.failures[path] = f"{path} could not be had ({error})"
        else:
            if data is not None and schema_root(data, path) is not None:
                self.files[path] = data
            elif data is not None:
                self.failures[path] = f"{path} is not an XML schema"
            elif not self.may_be_partial and path != mirror_path(SUPPLEMENT):
                self.failures[path] = f"{path} is missing"
        return self.files.get(path) or read_schema(self.mirror, path)

    def problems(self, mirror: Closure) -> list[str]:
        """A file's own failure says more than that the mirror lacks it."""
        others = (problem for problem in mirror.problems if problem.partition(" ")[0] not in self.failures)
        return [*sorted(self.failures.values()), *others]


def _replace(target: Path, harvest: _Harvest) -> Installed:
    """Build the new mirror beside the old, prove it, and only then exchange them."""
    before = examine(target)
    if not harvest.files:
        raise _incomplete(sorted(harvest.failures.values()) or ["it holds none of the schemas"])
    target.parent.mkdir(parents=True, exist_ok=True)
    workspace = Path(mkdtemp(prefix=f".{target.name}-", dir=target.parent))
    new, old = workspace / "new", workspace / "old"
    try:
        if target.exists():
            shutil.copytree(target, new)  # keeps the schemas that the user added
        for path, data in harvest.files.items():
            (new / path).parent.mkdir(parents=True, exist_ok=True)
            (new / path).unlink(missing_ok=True)
            (new / path).write_bytes(data)
        after = examine(new)
        problems = harvest.problems(after)
        is_futile = problems and (not after.usable or after.files == before.files)
        if is_futile or not before.usable <= after.usable:
            raise _incomplete(problems)
        (new / GAPS).unlink(missing_ok=True)
        if not after.usable >= set(ENTRY_POINTS):
            (new / GAPS).write_text("".join(f"{problem}\n" for problem in problems), encoding="utf-8")
        if target.exists():
            target.rename(old)
        new.rename(target)
        return Installed(len(harvest.files), problems, after)
    finally:
        if old.exists() and not target.exists():
            old.rename(target)
        shutil.rmtree(workspace, ignore_errors=True)


def _incomplete(problems: list[str]) -> InstallError:
    more = len(problems) - _PROBLEMS_SHOWN
    listed = "; ".join(problems[:_PROBLEMS_SHOWN]) + (f"; and {more} more" if more > 0 else "")
    return InstallError(f"the source is incomplete or damaged: {listed}")


def check_reachable(base_url: str | None, seconds: float) -> None:
    """Raises unless the first schema arrives in time. A socket's own timeout does not bound the look-up of a name."""
    outcome: SimpleQueue[InstallError | None] = SimpleQueue()

    def fetch() -> None:
        try:
            server(base_url)(ENTRY_POINTS[0].removeprefix("http://"))
            outcome.put(None)
        except InstallError as error:
            outcome.put(error)

    Thread(target=fetch, daemon=True).start()
    try:
        if error := outcome.get(timeout=seconds):
            raise error
    except Empty:
        raise InstallError(f"no answer came within {seconds:g} s") from None
