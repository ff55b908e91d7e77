"""The page of a validate result. Files are kept as rows of numbers, and the page lists them as it is asked."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from typing import IO

from gmljp2_reports.classification import Classification
from gmljp2_reports.document import options_text
from gmljp2_reports.findings import NOTABLE, VERDICTS, Place, cited_findings, has_warnings, nothing_passed
from gmljp2_reports.html.listing import Listing, facts_of
from gmljp2_reports.html.matrix import Cell, Column, Matrix, Note, Notes, Row
from gmljp2_reports.html.page import page
from gmljp2_reports.html.statuses import rank
from gmljp2_reports.repairs import Repairs
from gmljp2_reports.repeats import Repeat, Repeats
from gmljp2_reports.skipped import skipped_lines
from gmljp2_reports.text import counted
from gmljp2_reports.writer import Json, Requirements

Illustrate = Callable[[Json, list[Json]], Json]

_FILES_ILLUSTRATED = 200
_NOTES_PER_ROW = 12
_STATUSES = (*NOTABLE, "pass", "not-applicable")


class _Validation:
    """What the page keeps of the files so far."""

    def __init__(self, requirements: Requirements, illustrate: Illustrate | None, run: Json | None) -> None:
        self._run = run
        self._requirements = requirements
        self._illustrate = illustrate
        self._repeats = Repeats()
        self._excerpts: dict[Repeat, Json | None] = {}
        self._illustrated = 0
        self._listing = Listing()
        self._verdicts: Counter[str] = Counter()
        self._first: Json = {}
        self._classification = Classification()
        self._repairs = Repairs()
        self._statuses: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self._classes: dict[tuple[str, str], Counter[str]] = {}
        self._remarks: dict[str, Note] = {}
        self._deep = True
        self._unearned = self._warned = 0

    def add(self, file: Json) -> None:
        self._requirements.cover(file)
        self._verdicts[file["verdict"]] += 1
        self._first = self._first or file
        self._classification.add(file)
        self._repairs.add(file)
        self._deep &= bool(file.get("deep")) or "error" in file
        self._warned += has_warnings(file)
        self._unearned += nothing_passed(file) is not None
        for result in file["results"]:
            self._statuses[result["id"]][result["status"]] += 1
            if result["findings"] and result["status"] not in NOTABLE and result["id"] not in self._remarks:
                self._remarks[result["id"]] = Note(
                    result["status"], file["path"], result["findings"][0]["message"]
                )
        for entry in file.get("conformance_classes", ()):
            self._classes.setdefault((entry["title"], entry["uri"]), Counter())[entry["status"]] += 1
        findings = list(cited_findings(file, self._requirements))
        repeats = self._repeats.add(file["path"], findings)
        self._take_evidence(
            file, [r for r in repeats if r.files == 1 and r.example.status in ("fail", "warn")]
        )
        self._listing.add(file, findings, repeats)
        for tile in file.get("tiles", ()):
            own = list(cited_findings({**tile, "verdict": None}, self._requirements))
            kinds = {(finding.status, finding.code) for finding in own}
            shared = [r for r in repeats if (r.example.status, r.example.code) in kinds]
            self._listing.add(tile, own, shared, within=file["path"])

    def _take_evidence(self, file: Json, first_seen: list[Repeat]) -> None:
        """A fault is shown once, in the first file that has it."""
        places = dict.fromkeys(
            repeat.example.place for repeat in first_seen if repeat.example.place != Place()
        )
        if places and self._illustrated < _FILES_ILLUSTRATED:
            self._illustrated += 1
            if self._illustrate:
                file = self._illustrate(file, [place.to_json() for place in places])
            excerpts = {Place.of(excerpt): excerpt for excerpt in file.get("evidence", ())}
            self._excerpts |= {repeat: excerpts.get(repeat.example.place) for repeat in first_seen}

    def page(self, skipped: Json | None) -> str:
        faults = self._repeats.worst_first()
        verdicts = self._verdicts
        is_one_file = verdicts.total() == 1
        return page(
            "validation",
            verdict=next((verdict for verdict in VERDICTS if verdicts[verdict]), "incomplete"),
            verdicts={verdict: verdicts[verdict] for verdict in VERDICTS if verdicts[verdict]},
            total=verdicts.total(),
            only_path=self._first["path"] if is_one_file else None,
            only=facts_of(self._first) if is_one_file else {},
            run=self._run,
            options=self._run and options_text(self._run),
            classification=self._classification if self._run or self._classification.marking else None,
            profiles=self._requirements.profiles,
            deep=self._deep,
            unearned=self._unearned,
            warned=self._warned,
            skipped=skipped["count"] if skipped else 0,
            skipped_lines=list(skipped_lines(skipped)) if skipped else [],
            faults=faults,
            repairs=self._repairs,
            excerpts=self._excerpts,
            classes=self._classes,
            requirements=self._requirements,
            matrix=self._matrix(faults),
            listing=self._listing,
        )

    def _matrix(self, faults: list[Repeat]) -> Matrix:
        is_one_file = self._verdicts.total() == 1
        seen = {status for counts in self._statuses.values() for status in counts}
        columns = {
            s: Column("Result" if is_one_file else s.replace("-", " ")) for s in _STATUSES if s in seen
        }
        notes: defaultdict[str, list[Note]] = defaultdict(list)
        for rule_id, note in self._notes(faults):
            notes[rule_id].append(note)
        rows = (
            Row(
                self._requirements[rule_id],
                {
                    columns[status]: Cell(status, "" if is_one_file else f"{count:,}")
                    for status, count in sorted(counts.items(), key=lambda item: rank(item[0]))
                },
                [Notes("Findings", "", notes[rule_id][:_NOTES_PER_ROW])] if notes[rule_id] else [],
            )
            for rule_id, counts in self._statuses.items()
        )
        return Matrix(dict.fromkeys(columns.values()), rows)

    def _notes(self, faults: list[Repeat]) -> Iterator[tuple[str, Note]]:
        for number, fault in enumerate(faults):
            subject = fault.paths[0] if fault.files == 1 else counted(fault.files, "file")
            subject += f", such as {fault.paths[0]}" if fault.varies else ""
            note = Note(fault.example.status, subject, fault.example.text, f"fault-{number}")
            yield from ((rule_id, note) for rule_id in fault.example.ids)
        yield from self._remarks.items()


def validation_page(document: Json) -> str:
    validation = _Validation(Requirements(lambda _: document["requirements"]), None, document.get("run"))
    for file in document["files"]:
        validation.add(file)
    return validation.page(document.get("skipped"))


class HtmlWriter:
    """The writer of the HTML report.

    `illustrate` gives a file its `evidence` for some places. It is asked only for what the page shows.
    """

    def __init__(
        self, out: IO[str], requirements: Requirements, illustrate: Illustrate, run: Json | None = None
    ) -> None:
        self._out = out
        self._validation = _Validation(requirements, illustrate, run)

    def add(self, file: Json) -> None:
        self._validation.add(file)

    def finish(self, skipped: Json | None = None) -> None:
        # In ASCII, so that the declared encoding holds whatever the stream's is.
        self._out.write(self._validation.page(skipped).encode("ascii", "xmlcharrefreplace").decode())
