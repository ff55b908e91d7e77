"""A validate result as JUnit XML: a suite for each file, a test for each rule that applies to it."""

from collections import Counter
from collections.abc import Iterator
from html import escape
from shutil import copyfileobj
from tempfile import SpooledTemporaryFile
from typing import IO

from gmljp2_reports.findings import Place, is_derived, nothing_passed
from gmljp2_reports.text import printable
from gmljp2_reports.writer import Json, Requirements

_SPOOL_BYTES = 1 << 20
_COUNTED_AS = {"fail": "failures", "not-checked": "skipped", "manual": "skipped"}


def _xml(text: str) -> str:
    """ASCII, so that the declared encoding holds whatever the stream's is."""
    return escape(printable(text)).encode("ascii", "xmlcharrefreplace").decode()


def _totals(counts: Counter[str]) -> str:
    return " ".join(f'{name}="{counts[name]}"' for name in ("tests", "failures", "errors", "skipped"))


def _error(file: Json) -> str:
    """For a file that was not judged at all. As `skipped`, a CI server would show its suite as a success."""
    if "error" in file:
        return f'<error message="{_xml(file["error"])}"/>'
    why = nothing_passed(file)
    return f'<error type="{why.code}" message="incomplete: {_xml(why.message)}"/>' if why else ""


def _line(finding: Json) -> str:
    text = ": ".join(filter(None, (finding["status"], str(Place.of(finding)), finding["message"])))
    return _xml(f"{text} [{finding['code']}]" if "code" in finding else text)


class JunitWriter:
    """The writer of JUnit XML. The root's totals come first, so the suites wait in a temporary file."""

    def __init__(self, out: IO[str], requirements: Requirements) -> None:
        self._out = out
        self._requirements = requirements
        self._suites = SpooledTemporaryFile(_SPOOL_BYTES, "w+", encoding="ascii")  # noqa: SIM115
        self._counts: Counter[str] = Counter()

    def add(self, file: Json) -> None:
        self._requirements.cover(file)
        results = [
            result
            for result in file["results"]
            if result["status"] != "not-applicable" and not is_derived(result, self._requirements)
        ]
        errors = int(bool(_error(file)))
        counts = Counter(_COUNTED_AS.get(result["status"], "passed") for result in results)
        counts.update(tests=len(results) + errors, errors=errors)
        self._counts.update(counts)
        self._suites.write("".join(self._suite(file, results, counts)))

    def finish(self) -> None:
        self._out.write('<?xml version="1.0" encoding="UTF-8"?>\n')
        self._out.write(f'<testsuites name="gmljp2 validate" {_totals(self._counts)}>\n')
        with self._suites:
            self._suites.seek(0)
            copyfileobj(self._suites, self._out)
        self._out.write("</testsuites>\n")

    def _suite(self, file: Json, results: list[Json], counts: Counter[str]) -> Iterator[str]:
        path = _xml(file["path"])
        yield f'<testsuite name="{path}" {_totals(counts)}>\n<properties>'
        yield from (
            f'<property name="{name}" value="{_xml(file[name])}"/>'
            for name in ("profile", "edition", "verdict")
            if name in file
        )
        yield "</properties>\n"
        if error := _error(file):
            yield f'<testcase classname="{path}" name="the file can be judged">{error}</testcase>\n'
        for result in results:
            start = f'<testcase classname="{path}" name="{_xml(result["id"])}"'
            yield (
                f"{start}/>\n"
                if result["status"] == "pass"
                else f"{start}>{self._outcome(result)}</testcase>\n"
            )
        yield "</testsuite>\n"

    def _outcome(self, result: Json) -> str:
        rule, status = self._requirements[result["id"]], result["status"]
        lines = map(_line, result["findings"])
        text = "\n".join([_xml(f"{rule['title']} ({rule['clause']})"), *lines])
        message = _xml(next((finding["message"] for finding in result["findings"]), status))
        if status == "fail":
            return f'<failure type="{_xml(result["id"])}" message="{message}">{text}</failure>'
        if status == "warn":
            return f"<system-out>{text}</system-out>"
        return f'<skipped message="{status}: {message}">{text}</skipped>'
