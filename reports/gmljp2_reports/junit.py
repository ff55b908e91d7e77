"""A validate result as JUnit XML: a suite for each file, a test for each rule that applies to it."""

from collections import Counter
from collections.abc import Iterator
from html import escape
from shutil import copyfileobj
from tempfile import SpooledTemporaryFile
from typing import IO

from gmljp2_reports.classification import Classification, of_file
from gmljp2_reports.document import options_text
from gmljp2_reports.findings import Place, is_derived, nothing_passed
from gmljp2_reports.skipped import skipped_lines
from gmljp2_reports.text import counted, printable
from gmljp2_reports.writer import Json, Requirements

_SPOOL_BYTES = 1 << 20
_COUNTED_AS = {"fail": "failures", "not-checked": "skipped", "manual": "skipped"}
_OTHER_RULES = {"id": "the rules that pass", "status": "pass"}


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


def _properties(values: Json) -> str:
    return "".join(
        f'<property name="{_xml(name)}" value="{_xml(str(value))}"/>'
        for name, value in values.items()
        if value not in (None, "")
    )


def _own_properties(file: Json) -> str:
    values = {name: file.get(name) for name in ("profile", "edition", "verdict", "size", "sha256")}
    values["classification"] = of_file(file)
    for one in file.get("companions", ()):
        values |= {f"{key} of {one['path']}": one[key] for key in ("size", "sha256")}
    return _properties(values)


def _skipped_case(skipped: Json) -> str:
    message, text = (
        f"{counted(skipped['count'], 'file')} not judged",
        "\n".join(map(_xml, skipped_lines(skipped))),
    )
    start = '<testcase classname="skipped files" name="every file is judged or read">'
    return f'{start}<skipped message="{message}">{text}</skipped></testcase>'


class JunitWriter:
    """The writer of JUnit XML. The root's totals come first, so the suites wait in a temporary file.

    JUnit gives the root no properties, so those of the run are the first suite's. With `omit_passes`, one test
    stands for all the rules that a file passes, and the manual ones are left out. `size` counts the suites' bytes.
    """

    def __init__(
        self, out: IO[str], requirements: Requirements, run: Json | None = None, *, omit_passes: bool = False
    ) -> None:
        self._out = out
        self._requirements = requirements
        self._run = run
        self._omit_passes = omit_passes
        self._suites = SpooledTemporaryFile(_SPOOL_BYTES, "w+", encoding="ascii")  # noqa: SIM115
        self._counts: Counter[str] = Counter()
        self._classification = Classification()
        self._first_start = ""
        self.size = 0

    def add(self, file: Json) -> None:
        self._requirements.cover(file)
        self._classification.add(file)
        results = [
            result
            for result in file["results"]
            if result["status"] != "not-applicable" and not is_derived(result, self._requirements)
        ]
        if self._omit_passes:
            passes = [_OTHER_RULES] * any(result["status"] == "pass" for result in results)
            results = [result for result in results if result["status"] not in ("pass", "manual")] + passes
        errors = int(bool(_error(file)))
        counts = Counter(_COUNTED_AS.get(result["status"], "passed") for result in results)
        counts.update(tests=len(results) + errors, errors=errors)
        self._counts.update(counts)
        start = f'<testsuite name="{_xml(file["path"])}" {_totals(counts)}>\n<properties>'
        if not self._first_start:
            self._first_start, start = start, ""
        self.size += self._suites.write(start + "".join(self._suite(file, results)))

    def finish(self, skipped: Json | None = None) -> None:
        passed_over = Counter(tests=1, skipped=1) if skipped and skipped["count"] else Counter()
        self._counts.update(passed_over)
        when = f' timestamp="{_xml(self._run["started"])}"' if self._run else ""
        self._out.write('<?xml version="1.0" encoding="UTF-8"?>\n')
        self._out.write(f'<testsuites name="gmljp2 validate" {_totals(self._counts)}{when}>\n')
        if self._first_start:
            self._out.write(self._first_start + self._run_properties())
        with self._suites:
            self._suites.seek(0)
            copyfileobj(self._suites, self._out)
        if skipped and passed_over:
            self._out.write(f'<testsuite name="skipped files" {_totals(passed_over)}>\n')
            self._out.write(f"{_skipped_case(skipped)}\n</testsuite>\n")
        self._out.write("</testsuites>\n")

    def _run_properties(self) -> str:
        if self._run is None:
            return ""
        told = {"schemas": self._run["schemas"] or "none", "options": options_text(self._run) or "none"}
        values = {**self._run, **told, "classification": self._classification}
        return _properties({f"run.{name}": value for name, value in values.items()})

    def _suite(self, file: Json, results: list[Json]) -> Iterator[str]:
        path = _xml(file["path"])
        yield f"{_own_properties(file)}</properties>\n"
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
