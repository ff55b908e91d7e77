"""Words a cause of failure: as a headline, and as a bug report that someone without this suite can follow."""

import re
from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath
from textwrap import wrap

from gmljp2_reports.causes import PARTS, Cause, is_of_rule
from gmljp2_reports.text import counted, printable, printable_lines
from gmljp2_reports.writer import Json

_OUTCOMES = {
    "refused": "Refuses",
    "crashed": "Crashes on",
    "timed-out": "Hangs on",
    "adapter-error": "The adapter fails on",
}
_NOUNS = {
    "codestreams": "number of images",
    "colour": "colours",
    "crs": "CRS",
    "vertical-crs": "vertical CRS",
    "markings": "classification",
    "authority": "authority or releasability",
    "no-crs": "CRS",
    "no-marking": "markings",
    "restrictions": "release restrictions",
    "record": "metadata",
    "naming": "requirement IDs",
}
_FEATURES = {
    "subsampled": "subsampled components",
    "signed": "signed samples",
    "float": "floating-point samples",
    "rotated": "a rotated grid",
    "referenceable": "a referenceable grid",
    "tiled": "tiles",
    "lossy": "lossy coding",
    "large": "a real product's size",
    "depths": "depths",
    "several-images": "several images",
    "unlike-images": "images that differ in CRS, pixel size or unit",
    "ipr-box": "an IPR box",
    "releasability": "a releasability list",
    "copyright": "a copyright notice",
    "opacity:partial": "partial opacity",
    "part-2-opacity": "Part 2 opacity",
    "opacity:channel": "an opacity channel",
    "opacity:chroma-key": "a chroma key",
    "opacity:codestream": "an opacity codestream",
    "colour:palette": "a palette",
    "colour:sycc": "sYCC colour",
    "colour:icc-rgb": "an RGB ICC profile",
    "colour:icc-grey": "a grey ICC profile",
    "crs-spelling:dictionary": "a CRS from their own dictionary",
    "metadata:box": "metadata in a box of its own",
    "rectified-4326": "a rectified grid in EPSG:4326",
    "epsg:326xx": "a northern UTM zone",
    "epsg:327xx": "a southern UTM zone",
    "bits:over-8": "samples of over 8 bits",
}
_KINDS = {
    "bits": "{}-bit samples",
    "marker": "{} markers",
    "epsg": "EPSG:{}",
    "colour": "{} colour",
    "levels": "{} decomposition levels",
}
_MOST_CLAUSES = 3
_LOG_LINES = 10


def headline(cause: Cause) -> str:
    """Such as "Refuses files with subsampled components"."""
    case, checks = cause.smallest
    noun = "scene" if cause.role == "writer" else "file" if case.get("valid", True) else "broken file"
    if cause.features:
        subject = f"{noun}s with {' and '.join(map(_feature, cause.features))}"
    elif len(cause.failures) == 1:
        subject = f"the {noun} {case['id']}"
    else:
        subject = (
            f"every {noun} that was tried for it" if cause.everywhere else counted(len(cause.failures), noun)
        )
    return f"{_symptom(cause.role, noun == 'broken file', checks)} {subject}"


def _feature(name: str) -> str:
    kind, _, value = name.partition(":")
    return _FEATURES.get(name) or (_KINDS[kind].format(value) if kind in _KINDS else name)


def _symptom(role: str, is_broken: bool, checks: Sequence[Json]) -> str:
    outcome, aspects = checks[0]["outcome"], [check["aspect"] for check in checks]
    if set(aspects) <= PARTS.keys():
        verb = _OUTCOMES.get(outcome, "Misreads" if outcome == "wrong" else "Does not give")
        return f"{verb} {PARTS[aspects[0]]} of"
    if outcome in _OUTCOMES:
        return _OUTCOMES[outcome]
    if aspects[0] in ("reading", "writing", "verdict"):
        wrongly = (
            "Writes an unreadable file for"
            if role != "validator"
            else "Misjudges"
            if is_broken
            else "Rejects"
        )
        return "Does not support" if outcome == "unsupported" else wrongly
    nouns = " and ".join(
        dict.fromkeys(_NOUNS.get(c["aspect"]) or c["aspect"] for c in checks if not is_of_rule(c))
    )
    if not nouns:
        rules = ", ".join(aspects[:_MOST_CLAUSES]) + (" and more" if aspects[_MOST_CLAUSES:] else "")
        if role == "validator":
            is_miss = checks[0].get("actual") == "pass"
            return f"{'Misses' if is_miss else 'Misjudges'} {rules} in"
        return f"Breaks {rules} for"
    is_missing = all(check["outcome"] == "unsupported" for check in checks)
    return f"{'No' if is_missing else 'Wrong'} {nouns} for"


def bug_report(cause: Cause, certification: Json) -> str:
    """In Markdown. Whatever the tool said stands in a fenced block, which it cannot close."""
    return "\n\n".join(_paragraphs(cause, certification))


def _paragraphs(cause: Cause, certification: Json) -> Iterator[str]:
    (case, checks), tool = cause.smallest, certification["tool"]
    evidence = case.get("evidence", {})
    # In place of a large file stands a note on how to make it.
    name = (
        "the attached file"
        if "large" in case.get("features", ())
        else f"`input/{PurePosixPath(evidence.get('file', '')).name}`"
    )
    yield f"## {printable(headline(cause))}"
    yield _fenced([printable(f"{tool['name']} {tool['version']}")])
    kind = (
        "scene to write"
        if cause.role == "writer"
        else "conforming file"
        if case.get("valid", True)
        else "broken file"
    )
    yield f"The example is a {kind}. {printable(' '.join(case['description'].split()))}"
    if "uncorroborated" in evidence:
        yield f"No other open decoder that we tried reads {printable(evidence['uncorroborated'])} either."
    yield "### To reproduce"
    steps = []
    if "archive" in evidence:
        steps = ["base64 -d <<'END' | tar xzf -", *wrap(evidence["archive"], 100), "END"]
    else:
        yield "Unpack the attached files into a folder named `input`."
    if "tool_command" in evidence:
        steps += ["mkdir -p answer", printable(evidence["tool_command"])]
    if steps:
        yield _fenced(steps, "sh")
    if "tool_command" not in evidence:
        verb = {"reader": "Read", "writer": "Convert", "validator": "Validate"}[cause.role]
        yield f"{verb} {printable(name)}" + (
            ", as `input/scene.json` describes." if cause.role == "writer" else "."
        )
    yield "### Expected and actual"
    yield _fenced([printable(line) for check in checks for line in _comparison(check)])
    if "log" in evidence:
        yield "Standard error ended with:"
        yield _fenced(printable_lines(evidence["log"].strip()).split("\n")[-_LOG_LINES:])
    if clauses := _clauses(cause, certification):
        yield "### Why"
        yield "\n".join(f"- {printable(clause)}" for clause in clauses)
    if len(cause.failures) > 1:
        yield f"It happens with {counted(len(cause.failures) - 1, 'more test file')}."


def _comparison(check: Json) -> Iterator[str]:
    if "message" in check:
        yield check["message"]
    # A rule's message already has both values.
    if (check.get("expected"), check.get("actual")) != ("pass", "fail") or check["aspect"] == "verdict":
        yield from (f"  {key + ':':9} {check[key]}" for key in ("expected", "actual") if key in check)


def _clauses(cause: Cause, certification: Json) -> list[str]:
    names = {name for check in cause.smallest.checks for name in check["requirements"]}
    entries = (e for e in certification["requirements"] if e["role"] == cause.role and e["id"] in names)
    return [
        ": ".join(filter(None, (entry["clause"], entry.get("wording", entry["title"])))) for entry in entries
    ][:_MOST_CLAUSES]


def _fenced(lines: Sequence[str], language: str = "") -> str:
    text = "\n".join(lines)
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}{language}\n{text}\n{fence}"
