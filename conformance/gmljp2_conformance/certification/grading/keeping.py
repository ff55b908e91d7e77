"""Holds a writer to what it was given in words: the whole record, the copyright, and what restricts release."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from gmljp2_conformance.certification.protocol.outcomes import Check, unsupported, wrong
from gmljp2_conformance.certification.protocol.reading import Reading
from gmljp2_conformance.certification.reference.statements import Values, statements_of
from gmljp2_conformance.certification.tasks.aspects import requirements_of, rule_ids
from gmljp2_corpus.manifest import Case


def _restricting_classification(case: Case) -> str | None:
    stated = case.truth.get("classification")
    return None if stated == "unclassified" else stated


def may_be_refused(case: Case) -> bool:
    """It has a marking that a writer need not support, and must not drop."""
    is_optional = "DGIWG-C.1.5.1" not in rule_ids(case.profile)
    return bool(case.truth.get("releasable_to") or (is_optional and _restricting_classification(case)))


def aspects_kept(case: Case) -> list[str]:
    present = {
        "restrictions": case.truth.get("releasable_to") or _restricting_classification(case),
        "record": case.truth.get("title"),
        "copyright": "ipr-box" in case.features,
    }
    return [aspect for aspect, holds in present.items() if holds]


def grade_keeping(case: Case, path: Path, reading: Reading) -> list[Check]:
    checks = _checks(case, path, reading) if aspects_kept(case) else ()
    return [replace(check, requirements=requirements_of(check.aspect, case)) for check in checks]


def _checks(case: Case, path: Path, reading: Reading) -> Iterator[Check]:
    asked = aspects_kept(case)
    given, written = (statements_of(file, case.profile) for file in (case.path, path))
    if "restrictions" in asked:
        yield _restrictions(case, reading)
    if "record" in asked:
        yield _record(case, given.records, written.records)
    if given.notices:
        notice, found = given.notices[0], "; ".join(written.notices)
        if " ".join(notice.split()) in " ".join(found.split()):
            yield Check("copyright")
        else:
            message = f"the IPR box {'has another' if found else 'lacks the'} copyright notice"
            yield wrong("copyright", message, repr(notice), repr(found)[:200] if found else "nothing")


def _restrictions(case: Case, reading: Reading) -> Check:
    advice = "is dropped; a writer that cannot keep it must refuse the scene"
    if (classification := _restricting_classification(case)) and reading.classification in (
        None,
        "unclassified",
    ):
        found = reading.classification or "nothing"
        return wrong("restrictions", f"the classification {advice}", classification, found)
    if classification and reading.classification != classification:
        return wrong("restrictions", "the classification differs", classification, reading.classification)
    given, kept = sorted(case.truth.get("releasable_to", ())), sorted(reading.releasable_to or ())
    if given and kept != given:
        message = f"the releasability {'differs' if kept else advice}"
        return wrong("restrictions", message, ";".join(given), ";".join(kept)[:200] or "nothing")
    return Check("restrictions")


def _record(case: Case, given: list[list[Values]], written: list[list[Values]]) -> Check:
    """A writer may add to a record. Each image was given the first of its records."""
    if not any(written) and "DGIWG-E.1" not in rule_ids(case.profile):
        return unsupported("record", "no record is embedded", "the scene's record")
    for number, (records, candidates) in enumerate(zip(given, written, strict=False)):
        if not records:
            continue
        if not candidates:
            return wrong("record", f"image {number} has no record", "the scene's record", "nothing")
        nearest = min(candidates, key=lambda values: (records[0] - values).total())
        if lost := records[0] - nearest:
            path, value = next(iter(lost))
            instead = next((repr(other)[:200] for at, other in nearest - records[0] if at == path), "nothing")
            names = dict.fromkeys(_property(at) for at, _ in lost)
            message = f"the record of image {number} has lost or altered: {', '.join(names)}"
            return wrong("record", message, f"{value!r} at {path}", instead)
    return Check("record")


def _property(path: str) -> str:
    """The last step in small letters: ISO 19139 names its types in capitals."""
    return next((step for step in reversed(path.split("/")) if step[:1].islower()), path)
