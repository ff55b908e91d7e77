"""Writes a certification's documents, and tells its result on a terminal."""

import json
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from gmljp2_conformance.certification.results.sealing import SIGNATURE, seal_of, sign
from gmljp2_conformance.output import replacing
from gmljp2_reports import text as text_of_reports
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
    save_json({**document, "seal": seal_of(document, page_of(document))}, folder / RESULT)
    save_report(document, folder)
    if private_key is not None:
        with replacing(folder / SIGNATURE, "wb") as file:
            file.write(sign((folder / RESULT).read_bytes(), private_key))


def printable(text: str, most: int = 200) -> str:
    """A tool's words, on one line and without the power to steer a terminal."""
    line = text_of_reports.printable(" ".join(text.split()))
    return line if len(line) <= most else f"{line[: most - 3]}..."


def summary_lines(document: Mapping[str, Any]) -> Iterator[str]:
    """The commonest kinds of failure, each with one example."""
    for role in document["roles"]:
        outcomes = ", ".join(f"{count} {outcome}" for outcome, count in role["outcomes"].items())
        yield f"{role['role']}: {outcomes}"
        failures = [
            ((check["aspect"], check["outcome"], "claimed" in check), case["id"], check)
            for case in document["cases"]
            for check in case["checks"]
            if case["role"] == role["role"] and check["outcome"] != "correct"
        ]
        kinds = Counter(kind for kind, _, _ in failures)
        for kind, count in sorted(kinds.items(), key=lambda item: (item[0][2], -item[1]))[:_MOST_CAUSES]:
            name, check = next((name, check) for found, name, check in failures if found == kind)
            yield f"  {count:4} {kind[0]}: " + ("not claimed" if kind[2] else f"{kind[1]}, as in {name}")
            if not kind[2]:
                values = f"expected {check.get('expected')}, got {check.get('actual')}"
                said = (
                    f"{check.get('message', '')} ({values})"
                    if kind[1] == "wrong"
                    else check.get("message", "")
                )
                yield f"       {printable(said)}"
        if len(kinds) > _MOST_CAUSES:
            yield f"       and {len(kinds) - _MOST_CAUSES} more kinds"
    if document.get("seed") is not None:
        yield f"The fresh cases are those of --seed {document['seed']}."
    yield printable(document["summary"], 1000)
