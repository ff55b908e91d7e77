import json
import os
import subprocess
import sys
import tracemalloc
from functools import partial
from pathlib import Path
from xml.etree import ElementTree

import pytest

from gmljp2_reports.junit import JunitWriter
from gmljp2_reports.terminal import TextWriter
from gmljp2_reports.writer import JsonLinesWriter, JsonWriter

JSON = partial(JsonWriter, format_version=1)


def json_lines(out, _requirements):
    return JsonLinesWriter(out)


def junit(documents, files):
    return ElementTree.fromstring(documents.written(JunitWriter, files).encode("ascii"))


def test_json_keeps_every_character(documents):
    files = [documents.wrong_brand(documents.hostile), documents.file("b.jp2")]
    assert json.loads(documents.written(JSON, files).encode("ascii")) == documents.validation(files)
    assert list(map(json.loads, documents.written(json_lines, files).splitlines())) == files


def test_a_report_of_no_file_is_well_formed(documents):
    assert json.loads(documents.written(JSON, []))["files"] == []
    assert junit(documents, []).get("tests") == "0"


def test_junit_has_a_suite_for_each_file_and_totals_that_add_up(documents):
    doubtful = documents.file(
        "b.jp2",
        ("JP2-I.4", "warn", "odd"),
        ("DGIWG-E.1", "not-checked", "no schemas"),
        ("DGIWG-C.1.2", "not-applicable", "no boxes"),
    )
    root = junit(documents, [documents.wrong_brand("a.jp2"), doubtful, documents.unreadable("c.jp2")])
    assert [suite.get("name") for suite in root] == ["a.jp2", "b.jp2", "c.jp2"]
    assert [root.get(total) for total in ("tests", "failures", "errors", "skipped")] == ["6", "1", "1", "1"]
    for scope in (root, *root):
        for total, tag in {"tests": "testcase", "failures": "failure", "errors": "error"}.items():
            assert int(scope.get(total)) == len(list(scope.iter(tag)))
    failure = root.find("*/testcase[@name='DGIWG-C.1.2']/failure")
    assert failure.get("message") == "brand is 'jp2 ', expected 'jpx '"
    assert "(DGIWG 104(2) C.1.2)\nfail: byte 20: brand is" in failure.text
    assert root[1].find("testcase[@name='JP2-I.4']/system-out").text.endswith("warn: odd")
    assert root[1].find("*/skipped").get("message") == "not-checked: no schemas"


def test_junit_holds_any_text_as_text(documents):
    bad = documents.hostile + "лист"
    root = junit(documents, [documents.file(bad, ("JP2-I.4", "fail", bad)), documents.unreadable(bad, bad)])
    shown = {
        root[0].get("name"),
        root.find(".//failure").get("message"),
        root.find(".//error").get("message"),
    }
    assert shown == {documents.spelt_out + "лист"}
    assert root.find(".//script") is None


@pytest.mark.parametrize("writer_class", [TextWriter, JSON, json_lines, JunitWriter])
def test_memory_does_not_grow_with_the_files(documents, writer_class):
    with Path(os.devnull).open("w") as out:
        writer = writer_class(out, documents.requirements())

        def add(numbers):
            for n in numbers:
                writer.add(documents.wrong_brand(f"{n:0500}.jp2", brand=str(n)))

        add(range(1000))
        tracemalloc.start()
        add(range(1000, 3000))
        kept, _ = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        writer.finish()
    assert kept < 100_000  # the paths alone are 1 MB


def test_the_plain_writers_load_no_template_engine():
    modules = ", ".join(f"gmljp2_reports.{name}" for name in ("terminal", "writer", "junit", "progress"))
    probe = f"import sys, {modules}; print(sorted({{'jinja2', 'rich'}} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", probe], text=True) == "[]\n"
