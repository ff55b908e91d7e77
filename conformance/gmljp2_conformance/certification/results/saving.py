"""Writes a certification's documents, and tells its result on a terminal."""

import json
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from gmljp2_conformance.certification.results.sealing import SIGNATURE, seal_of, sign
from gmljp2_conformance.output import replacing
from gmljp2_reports import text as text_of_reports
from gmljp2_reports.bug_report import headline
from gmljp2_reports.causes import causes_of, unclaimed
from gmljp2_reports.checks import check_text
from gmljp2_reports.html import render

RESULT, REPORT = "result.json", "report.html"
_MOST_CAUSES = 12


def save_json(document: Mapping[str, Any], path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as file:
        file.write(json.dumps(document, indent=1, allow_nan=False) + "\n")


def page_of(document: Mapping[str, Any]) -> str:
    """From the document as it reads back, and without the seal, which holds the page's hash."""
    return render(json.loads(json.dumps({key: value for key, value in document.items() if key != "seal"})))


def save_report(document: Mapping[str, Any], folder: Path) -> None:
    with replacing(folder / REPORT) as page:
        page.write(page_of(document))


def save_result(document: Mapping[str, Any], folder: Path, private_key: Any = None) -> None:
    """The sealed result, its page, and with a key its signature."""
    (folder / SIGNATURE).unlink(missing_ok=True)
    page = page_of(document)
    save_json({**document, "seal": seal_of(document, page)}, folder / RESULT)
    with replacing(folder / REPORT) as file:
        file.write(page)
    if private_key is not None:
        with replacing(folder / SIGNATURE, "wb") as file:
            file.write(sign((folder / RESULT).read_bytes(), private_key))


def printable(text: str, most: int = 200) -> str:
    """A tool's words, on one line and without the power to steer a terminal."""
    line = text_of_reports.printable(" ".join(text.split()))
    return line if len(line) <= most else f"{line[: most - 3]}..."


def summary_lines(document: Mapping[str, Any]) -> Iterator[str]:
    """The commonest causes of failure, each with its smallest case."""
    causes, lacks = causes_of(document), unclaimed(document).most_common()
    for role in document["roles"]:
        outcomes = ", ".join(f"{count} {outcome}" for outcome, count in role["outcomes"].items())
        yield f"{role['role']}: {outcomes}"
        own = [cause for cause in causes if cause.role == role["role"]]
        for cause in own[:_MOST_CAUSES]:
            case, checks = cause.smallest
            yield f"  {len(cause.failures):4} {printable(headline(cause))}" + " (waived)" * (
                cause.status == "waived"
            )
            yield f"       {printable(case['id'] + ': ' + check_text(checks[0]))}"
        if len(own) > _MOST_CAUSES:
            yield f"       and {len(own) - _MOST_CAUSES} more causes"
        yield from (f"  {count:4} {printable(lack)}" for (name, lack), count in lacks if name == role["role"])
    if document.get("seed") is not None:
        yield f"The fresh cases are those of --seed {document['seed']}."
    yield printable(document["summary"], 1000)
