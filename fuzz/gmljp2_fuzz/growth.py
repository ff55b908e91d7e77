"""Looks for work that grows faster than the file: `python -m gmljp2_fuzz.growth`.

A fuzzer's inputs are too small to show it. Here each kind of box, element and value in the cases is blown up once.
"""

import signal
import sys
import time
import traceback
from collections.abc import Callable, Hashable, Iterator
from copy import deepcopy
from functools import partial
from pathlib import Path
from typing import NoReturn, TypeAlias

from lxml import etree

from gmljp2_corpus.building import all_recipes
from gmljp2_fuzz.mutation import format_of
from gmljp2_fuzz.mutators.boxes import box_tree
from gmljp2_fuzz.sample import Sample
from gmljp2_fuzz.seeds import seeds_from
from gmljp2_fuzz.targets import Target
from gmljp2_reference.io.xml import Element, local_name, parse_xml

Grow: TypeAlias = Callable[[int], bytes]
Growths: TypeAlias = Iterator[tuple[Hashable, Grow]]

_COPIES = 1000
_CHARACTERS_PER_COPY = 20
_NOTICEABLE_SECONDS = 0.25
_MOST_SECONDS = 4
_STEEPEST = 6.5  # four times the input takes 4 times as long if the work is linear, and 16 if it is quadratic
_NAMING = ("id", "name", "href")
_TARGET = Target(bool, {})


class _Stuck(BaseException):
    """Not an `Exception`, so that nothing takes it for a rule's crash."""


def _growths(data: bytes) -> Growths:
    if format_of(data) == "xml":
        yield from _in_xml(data)
    elif format_of(data) == "boxes":
        root = box_tree(data)
        for index, box in enumerate(root.walk()):
            inside = tuple(child.type for child in box.children)
            yield (root.parent_of(box).type, box.type, inside), partial(_repeat_box, data, index)
            if box.type in ("xml ", "jp2i"):
                for kind, grow in _in_xml(box.data):
                    yield kind, partial(_refill_box, data, index, grow)


def _repeat_box(data: bytes, index: int, copies: int) -> bytes:
    root = box_tree(data)
    box = list(root.walk())[index]
    siblings = root.parent_of(box).children
    siblings[siblings.index(box) : siblings.index(box)] = [box] * copies
    return root.content()


def _refill_box(data: bytes, index: int, grow: Grow, copies: int) -> bytes:
    root = box_tree(data)
    list(root.walk())[index].payload = grow(copies)
    return root.content()


def _in_xml(data: bytes) -> Growths:
    root = parse_xml(data, "").root
    for index, element in enumerate(() if root is None else root.iter("*")):
        if (parent := element.getparent()) is None:
            continue
        names = (local_name(parent), local_name(element))
        if len(element) or element.attrib or any(map(str.isdigit, element.text or "")):
            yield names, partial(_edited, data, index, _repeat_element)
        for name in [*element.attrib, *([] if len(element) or not element.text else [None])]:
            kind = names if name is None else (names[1], name.rpartition("}")[2])
            for stretch in (_repeat_value, _repeat_digit):
                yield (
                    (*kind, stretch.__name__),
                    partial(_edited, data, index, partial(_stretch, name, stretch)),
                )


def _edited(data: bytes, index: int, edit: Callable[[Element, int], None], copies: int) -> bytes:
    root = parse_xml(data, "").root
    assert root is not None
    edit(list(root.iter("*"))[index], copies)
    return etree.tostring(root)


def _repeat_element(element: Element, copies: int) -> None:
    """Each copy has names of its own, so that no cache hides the work."""
    for number in range(copies):
        copy = deepcopy(element)
        for inner in copy.iter("*"):
            for name, value in inner.items():
                if name.rpartition("}")[2] in _NAMING:
                    inner.set(name, f"{value}{number}")
        element.addnext(copy)


def _stretch(name: str | None, stretch: Callable[[str, int], str], element: Element, copies: int) -> None:
    length = copies * _CHARACTERS_PER_COPY
    if name is None:
        element.text = stretch(element.text or "", length)
    else:
        element.set(name, stretch(element.get(name, ""), length))


def _repeat_value(value: str, length: int) -> str:
    return f"{value} " * (1 + length // (len(value) + 1))


def _repeat_digit(value: str, length: int) -> str:
    """A long run that fails at its very end makes a regular expression backtrack."""
    return f"{value}{'1' * length}!"


def _seconds(sample: Sample) -> float:
    start = time.process_time()
    signal.setitimer(signal.ITIMER_PROF, _MOST_SECONDS, 0.1)  # again, if a callback from C swallows it
    try:
        _TARGET.run(sample)
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
    return time.process_time() - start


def _problem(grown: Callable[[int], Sample]) -> str | None:
    try:
        copies = next((n for n in (_COPIES // 4, _COPIES) if _seconds(grown(n)) > _NOTICEABLE_SECONDS), 0)
        if not copies:
            return None
        small, large = _seconds(grown(copies // 4)), _seconds(grown(copies))  # with imports and caches warm
        # A step, such as the trial before XSD validation of a large document, does not come again.
        is_steep = large > max(_STEEPEST * small, _NOTICEABLE_SECONDS) and (
            _seconds(grown(2 * copies)) > _STEEPEST**0.5 * large
        )
    except (Exception, _Stuck) as problem:
        frames = [
            frame
            for frame in traceback.extract_tb(problem.__traceback__)
            if "gmljp2_reference" in frame.filename
        ]
        places = " < ".join(f"{Path(frame.filename).name}:{frame.lineno}" for frame in frames[:-5:-1])
        return f"{problem!r:.100} at {places}"
    return f"{small:.2f} s, and {large:.2f} s for four times as much" if is_steep else None


def _interrupt(*_: object) -> NoReturn:
    raise _Stuck(f"over {_MOST_SECONDS} s")


def _grown(sample: Sample, name: str, grow: Grow, copies: int) -> Sample:
    return sample.with_file(name, grow(copies))


def main() -> int:
    """Each kind is tried under DGIWG or ESM, and under INSPIRE, in the first valid case that has it."""
    signal.signal(signal.SIGPROF, _interrupt)
    recipes = [recipe for recipe in all_recipes() if not recipe.expect.fails]
    order = ("inspire-oi-dataset", "inspire-el", "inspire-oi", "esm", "dgiwg", "gmljp2", "jp2")
    tried: set[Hashable] = set()
    problems = 0
    for sample in sorted(seeds_from(recipes), key=lambda sample: order.index(sample.profile)):
        for name, data in sample.files.contents().items():
            for kind, grow in _growths(data):
                if (key := ("inspire" in sample.profile, kind)) not in tried:
                    tried.add(key)
                    if problem := _problem(partial(_grown, sample, name, grow)):
                        problems += 1
                        print(sample.profile, kind, problem, flush=True)
    print(f"{problems} findings in {len(tried)} kinds of growth")
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
