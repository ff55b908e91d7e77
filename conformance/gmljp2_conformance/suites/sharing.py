"""Work that is done once in a run, whichever of pytest's processes needs it first."""

import pickle
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar

from filelock import FileLock, Timeout

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


class SharedWork:
    """The results of a run, by topic, in a private folder that all its processes see."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._known: defaultdict[str, dict[str, Any]] = defaultdict(dict)

    def once(self, topic: str, items: Mapping[str, _Item], work: Callable[[_Item], _Result]) -> list[_Result]:
        """An item that another process has in hand is passed over, and waited for only at the end."""
        known = self._known[topic]
        (self.folder / topic).mkdir(exist_ok=True)
        for blocking in (False, True):
            for name in [name for name in items if name not in known]:
                path = self.folder / topic / f"{sha256(name.encode()).hexdigest()[:24]}.done"
                with suppress(Timeout), FileLock(path.with_suffix(".lock"), blocking=blocking):
                    if not path.exists():
                        path.with_suffix(".part").write_bytes(pickle.dumps(work(items[name])))
                        path.with_suffix(".part").rename(path)
                    known[name] = pickle.loads(path.read_bytes())
        return [known[name] for name in items]

    def done(self, topic: str) -> Iterable[Any]:
        return (pickle.loads(path.read_bytes()) for path in (self.folder / topic).glob("*.done"))

    def counts(self) -> dict[str, int]:
        return {topic.name: sum(1 for _ in topic.glob("*.done")) for topic in sorted(self.folder.iterdir())}
