import io
from itertools import count
from queue import SimpleQueue

from gmljp2_reports.progress import Progress
from gmljp2_reports.terminal import TextWriter


def test_one_file_tells_what_where_and_the_clause_with_failures_first(documents):
    file = documents.file(
        "a.jp2",
        ("JP2-I.4", "warn", "odd", {"offset": 9, "document": "gml.root-instance", "line": 7}),
        ("DGIWG-C.1.2", "fail", "wrong brand", {"offset": 0}),
        ("DGIWG-A.1", "fail", "follows from DGIWG-C.1.2"),
    )
    assert documents.written(TextWriter, [file]).splitlines() == [
        "a.jp2: FAIL under profile dgiwg (1 fail, 1 warn, 1 pass, headers only)",
        "  fail  byte 0: wrong brand",
        "        DGIWG-C.1.2 (DGIWG 104(2) C.1.2)",
        "  warn  gml.root-instance line 7: odd",
        "        JP2-I.4 (ISO 15444-1 I.4)",
    ]


def test_a_finding_of_a_groups_own_is_told(documents):
    file = documents.file("a.jp2", ("DGIWG-A.1", "fail", "there is no coverage"))
    assert "fail  there is no coverage" in documents.written(TextWriter, [file])


def test_like_findings_in_one_file_are_counted_unless_verbose(documents):
    file = documents.file("a.jp2", *(("JP2-I.4", "fail", f"tile {n} is short") for n in range(50)))
    text = documents.written(TextWriter, [file])
    assert text.count("is short") == 3
    assert "and 47 more like these" in text
    assert documents.written(TextWriter, [file], verbose=True).count("is short") == 50


def test_a_fault_of_ten_thousand_files_is_told_once_and_hides_no_rare_one(documents):
    files = [documents.wrong_brand(f"{n}.jp2", brand=f"b{n}") for n in range(10_000)]
    files.insert(7000, documents.file("rare.jp2", ("DGIWG-E.1", "fail", "no metadata")))
    files += [documents.file("good.jp2"), documents.unreadable("locked.jp2")]
    text = documents.written(TextWriter, files)
    lines = text.splitlines()
    assert len(lines) < 20
    assert text.count("brand is") == 1
    assert "in 10,000 files (the details are of the first):" in text
    assert "      in rare.jp2" in lines
    assert lines[0] == "error cannot read the file: Permission denied"
    assert lines[-1] == "10,003 files under profile dgiwg, headers only: 1 error, 10,001 fail, 1 pass"


def test_a_few_failing_files_among_many_are_all_named(documents):
    files = [(documents.file if n % 10 else documents.wrong_brand)(f"t{n}.jp2") for n in range(400)]
    named = {word for word in documents.written(TextWriter, files).split() if word.endswith(".jp2")}
    assert named == {f"t{n}.jp2" for n in range(0, 400, 10)}


def test_a_rule_that_fails_in_ever_new_words_stays_short(documents):
    words = ("".join(chr(97 + int(digit)) for digit in str(n)) for n in range(2000))
    text = documents.written(TextWriter, (documents.file(w, ("JP2-I.4", "fail", w)) for w in words))
    assert len(text.splitlines()) < 70
    assert "in 1,988 files" in text


def test_a_short_run_lists_each_verdict_worst_first(documents):
    text = documents.written(TextWriter, [documents.file("good.jp2"), documents.wrong_brand("bad.jp2")])
    assert [line.split(" under")[0] for line in text.splitlines()[-3:]] == [
        "bad.jp2: FAIL",
        "good.jp2: PASS",
        "2 files",
    ]


def test_conformance_classes_are_listed(documents):
    entry = {"uri": "urn:x", "title": "Portrayal", "status": "not-applicable", "rules": []}
    text = documents.written(TextWriter, [documents.file("set.gml", conformance_classes=[entry])])
    assert "class Portrayal: not-applicable" in text


def test_colour_needs_a_terminal_that_wants_it(documents, terminal, monkeypatch):
    files = [documents.wrong_brand("a.jp2")]
    assert "\x1b" not in documents.written(TextWriter, files)
    assert "\x1b[1;31mFAIL\x1b[0m" in documents.written(TextWriter, files, terminal)
    monkeypatch.setenv("NO_COLOR", "1")
    assert "\x1b" not in documents.written(TextWriter, files, type(terminal)())


def test_text_from_a_file_cannot_act_on_the_terminal(documents):
    bad = documents.hostile
    files = [documents.file(bad, ("JP2-I.4", "fail", bad, {"document": bad})), documents.unreadable(bad, bad)]
    for some in (files[:1], files[1:], files, files * 30):
        text = documents.written(TextWriter, some)
        assert text.replace("\n", "").isprintable()
        assert documents.spelt_out in text


def test_progress_shows_after_a_second_and_is_wiped(terminal):
    ticks = count()
    with Progress(terminal, 100, clock=lambda: next(ticks) / 4) as progress:
        for _ in range(3):
            progress.advance("pass")
        assert terminal.getvalue() == ""
        progress.advance("fail")
        assert terminal.getvalue() == "\r\x1b[K4 of 100 files, 0:24 left: 1 fail, 3 pass"
    assert terminal.getvalue().endswith("\r\x1b[K")


def test_a_clock_runs_while_a_file_takes_long(terminal, monkeypatch):
    monkeypatch.setattr("gmljp2_reports.progress._SILENT_SECONDS", 0.001)
    drawn = SimpleQueue()
    monkeypatch.setattr(terminal, "write", drawn.put)
    with Progress(terminal, clock=count(0, 61).__next__) as progress:
        progress.keep_alive()
        assert [drawn.get(timeout=60) for _ in "12"] == [
            "\r\x1b[Kat work for 1:01",
            "\r\x1b[Kat work for 2:02",
        ]
    assert [drawn.get() for _ in range(drawn.qsize())][-1] == "\r\x1b[K"


def test_progress_stays_out_of_a_log():
    log = io.StringIO()
    with Progress(log, clock=count().__next__) as progress:
        for _ in range(10):
            progress.advance("pass")
    assert log.getvalue() == ""


def test_a_byte_in_another_file_is_told_with_that_file(documents):
    file = documents.file("set.gml", ("JP2-I.4", "fail", "short", {"offset": 0, "document": "tile.jp2"}))
    assert "fail  tile.jp2 byte 0: short" in documents.written(TextWriter, [file])
