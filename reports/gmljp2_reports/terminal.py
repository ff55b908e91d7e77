"""A validate result for a terminal: failures first, each finding once, with the clauses that it breaks."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import IO

from gmljp2_reports.classification import Classification
from gmljp2_reports.document import options_text
from gmljp2_reports.findings import NOTABLE, VERDICTS, Cited, cited_findings, has_warnings, is_derived
from gmljp2_reports.repairs import Repairs
from gmljp2_reports.repeats import PATHS_KEPT, Repeat, Repeats
from gmljp2_reports.skipped import skipped_lines
from gmljp2_reports.text import counted, printable
from gmljp2_reports.writer import Json, Requirements

_FILES_LISTED = 20
_PATHS_OF_A_FLOOD = 3
_ALIKE_SHOWN = 3
_IDS_SHOWN = 6
_DIGEST_SHOWN = 12
_COLOURS = {"error": "1;35", "fail": "1;31", "warn": "33", "pass": "32", "dim": "2"} | dict.fromkeys(
    ("incomplete", "not-checked", "manual"), "36"
)


def wants_colour(out: IO[str]) -> bool:
    return out.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


class TextWriter:
    """The writer of the report for a terminal.

    One file is told in full, and several by their faults. `verbose` tells each file in full, as it comes.
    """

    def __init__(
        self, out: IO[str], requirements: Requirements, *, verbose: bool = False, run: Json | None = None
    ) -> None:
        self._out = out
        self._requirements = requirements
        self._verbose = verbose
        self._colour = wants_colour(out)
        self._first: list[Json] = []
        self._repeats = Repeats()
        self._verdicts: Counter[str] = Counter()
        self._deep = False
        self._warned = 0
        self._run = run
        self._classification = Classification()
        self._repairs = Repairs()

    def add(self, file: Json) -> None:
        self._requirements.cover(file)
        self._verdicts[file["verdict"]] += 1
        self._deep |= bool(file.get("deep"))
        self._warned += has_warnings(file)
        self._classification.add(file)
        self._repairs.add(file)
        if self._verbose:
            self._write(self._in_full(file))
            return
        if self._verdicts.total() == 2:  # one file alone is told in full
            self._write(_checksums(self._first[0]))
        if self._verdicts.total() >= 2:
            self._write(_checksums(file))
        self._repeats.add(file["path"], cited_findings(file, self._requirements))
        if len(self._first) < _FILES_LISTED:
            self._first.append(file)

    def finish(self, skipped: Json | None = None) -> None:
        total = self._verdicts.total()
        if skipped and skipped["count"]:
            self._write([f"Skipped: {counted(skipped['count'], 'file')}"])
            self._write([*(f"  {printable(line)}" for line in skipped_lines(skipped)), ""])
        if total == 1:
            self._write(line for file in self._first for line in self._in_full(file))
            self._write(self._evidence())
            return
        repeats = self._repeats.worst_first()
        self._write(line for repeat in repeats for line in self._repeat(repeat, total))
        if total <= _FILES_LISTED:
            self._write(map(self._heading, sorted(self._first, key=lambda f: VERDICTS.index(f["verdict"]))))
        if any(len(_paths_shown(repeat)) < repeat.files < total for repeat in repeats):
            self._write([self._paint("dim", "To see every file, add --verbose, or --format html or jsonl.")])
        self._write([*self._evidence(), self._tally(total)])

    def _evidence(self) -> Iterator[str]:
        if self._repairs.command:
            yield from (str(self._repairs), f"  {printable(self._repairs.command)}")
        if self._run is None:
            return
        if self._classification.marking or self._classification.caution:
            yield f"Classification: {printable(str(self._classification))}"
            for flag, count in self._classification.flagged.items():
                if count < self._verdicts.total():
                    paths = self._classification.paths[flag]
                    more = f" and {count - len(paths):,} more" if count > len(paths) else ""
                    yield printable(f"  {flag}: {', '.join(paths)}{more}")
        run, options = self._run, options_text(self._run)
        schemas = f"XSDs {run['schemas'][:_DIGEST_SHOWN]}" if run["schemas"] else "no XSDs"
        line = f"gmljp2-conformance {run['suite']}, {run['started']}, EPSG {run['epsg']}, {schemas}"
        yield self._paint("dim", printable(f"{line}, {options}" if options else line))

    def _write(self, lines: Iterable[str]) -> None:
        self._out.writelines(f"{line}\n" for line in lines)

    def _paint(self, style: str, text: str) -> str:
        return f"\x1b[{_COLOURS[style]}m{text}\x1b[0m" if self._colour else text

    def _heading(self, file: Json) -> str:
        counts = Counter(r["status"] for r in file["results"] if not is_derived(r, self._requirements))
        tally = ", ".join(f"{counts[status]} {status}" for status in (*NOTABLE, "pass") if counts[status])
        depth = "" if file.get("deep") else ", headers only"
        verdict = self._paint(file["verdict"], file["verdict"].upper())
        edition = f", edition {printable(file['edition'])}" if "edition" in file else ""
        return f"{printable(file['path'])}: {verdict} under profile {file['profile']}{edition}" + (
            f" ({tally}{depth})" if tally else ""
        )

    def _in_full(self, file: Json) -> Iterator[str]:
        yield self._heading(file)
        yield from (f"  {line}" for line in _checksums(file))
        alike: dict[object, list[Cited]] = {}
        for finding in cited_findings(file, self._requirements):
            alike.setdefault(finding.kind, []).append(finding)
        for findings in alike.values():
            shown = findings if self._verbose else findings[:_ALIKE_SHOWN]
            yield from (f"  {self._finding(finding)}" for finding in shown)
            if len(shown) < len(findings):
                yield f"        and {len(findings) - len(shown):,} more like these (--verbose lists them)"
            yield from (f"        {line}" for line in self._clauses(findings[0].ids))
        for entry in file.get("conformance_classes", ()):
            status = self._paint(entry["status"] if entry["status"] in _COLOURS else "dim", entry["status"])
            yield f"  class {printable(entry['title'])}: {status}"

    def _finding(self, finding: Cited) -> str:
        mark = self._paint("dim", " [mendable]") if finding.is_mendable else ""
        return f"{self._paint(finding.status, f'{finding.status:<5}')} {printable(finding.text)}{mark}"

    def _clauses(self, ids: tuple[str, ...]) -> Iterator[str]:
        if len(ids) > 2:
            rest = len(ids) - _IDS_SHOWN
            yield self._paint("dim", ", ".join(ids[:_IDS_SHOWN]) + (f" and {rest} more" if rest > 0 else ""))
        elif ids:
            yield self._paint("dim", ", ".join(f"{id_} ({self._requirements[id_]['clause']})" for id_ in ids))

    def _repeat(self, repeat: Repeat, total: int) -> Iterator[str]:
        yield self._finding(repeat.example)
        yield from (f"      {line}" for line in self._clauses(repeat.example.ids))
        paths = [printable(path) for path in _paths_shown(repeat)]
        if repeat.files == 1:
            yield f"      in {paths[0]}"
        elif repeat.files == total:
            yield f"      in all {total:,} files" + (f" (the details are of {paths[0]})" * repeat.varies)
        else:
            yield f"      in {repeat.files:,} files{' (the details are of the first)' * repeat.varies}:"
            yield from (f"        {path}" for path in paths)
            if repeat.files > len(paths):
                yield f"        and {repeat.files - len(paths):,} more"
        yield ""

    def _tally(self, total: int) -> str:
        counts = ", ".join(
            self._paint(verdict, f"{self._verdicts[verdict]:,} {verdict}")
            for verdict in VERDICTS
            if self._verdicts[verdict]
        )
        if not total:
            return "0 files"
        if self._warned:
            counts += "; " + self._paint("warn", f"{self._warned:,} with warnings")
        profiles = " or ".join(self._requirements.profiles)
        if self._requirements.editions:
            profiles += f", edition {' or '.join(self._requirements.editions)}"
        return f"{counted(total, 'file')} under profile {profiles}{'' if self._deep else ', headers only'}: {counts}"


def _checksums(file: Json) -> Iterator[str]:
    for one in (file, *file.get("companions", ())):
        if "sha256" in one:
            yield f"{one['sha256']}  {printable(one['path'])} ({counted(one['size'], 'byte')})"


def _paths_shown(repeat: Repeat) -> list[str]:
    """The files that fail are all named while a person could go through them."""
    is_short_list = repeat.example.status in ("error", "fail") and repeat.files <= PATHS_KEPT
    return repeat.paths if is_short_list else repeat.paths[:_PATHS_OF_A_FLOOD]
