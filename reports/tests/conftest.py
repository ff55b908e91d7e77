"""Result documents written out by hand, and a browser that may reach nothing but the page it is given."""

import io
import shutil

import pytest

from gmljp2_reports.html import render
from gmljp2_reports.writer import Requirements

HOSTILE = (
    "</script><script>window.pwned=1</script><img src=x onerror='window.pwned=1'>]]>\"&amp;{{7*7}}"
    "\x1b[31m\x07\x00\x9b\r\n\u202e\ud800\uffff"
)
SPELT_OUT = HOSTILE[: HOSTILE.index("\x1b")] + r"\x1b[31m\x07\x00\x9b\r\n\u202e\ud800\uffff"


def _rule(rule_id, standard, title, members=(), reading=""):
    return {
        "id": rule_id,
        "title": title,
        "standard": standard,
        "clause": f"{standard} {rule_id.partition('-')[2]}",
        "level": "shall",
        "method": "group" if members else "auto",
        "reading": reading,
        "members": list(members),
    }


RULES = [
    _rule("JP2-I.4", "ISO 15444-1", "Box lengths add up"),
    _rule("DGIWG-C.1.2", "DGIWG 104(2)", "The brand is `jpx `", reading="The minor version is held too."),
    _rule("DGIWG-E.1", "DGIWG 104(2)", "There is metadata"),
    _rule("DGIWG-A.1", "DGIWG 104(2)", "The boxes conform", members=["DGIWG-C.1.2"]),
]


class Documents:
    hostile = HOSTILE
    spelt_out = SPELT_OUT
    rules = RULES

    def file(self, path, *findings, **more):
        """A finding is (rule ID, status, message), and perhaps a place."""
        results = {rule["id"]: {"id": rule["id"], "status": "pass", "findings": []} for rule in RULES}
        for rule_id, status, message, *place in findings:
            results[rule_id]["status"] = status
            results[rule_id]["findings"].append({"message": message, "status": status, **dict(*place)})
        statuses = {status for _, status, *_ in findings}
        verdict = "fail" if "fail" in statuses else "incomplete" if "not-checked" in statuses else "pass"
        file = {"path": path, "profile": "dgiwg", "deep": False, "verdict": verdict}
        return file | {"results": list(results.values())} | more

    def wrong_brand(self, path, brand="jp2 "):
        return self.file(
            path,
            ("DGIWG-C.1.2", "fail", f"brand is {brand!r}, expected 'jpx '", {"offset": 20}),
            ("DGIWG-A.1", "fail", "follows from DGIWG-C.1.2"),
        )

    def unreadable(self, path, error="cannot read the file: Permission denied"):
        return self.file(path, verdict="error", results=[], error=error)

    def validation(self, files):
        return {"format_version": 1, "files": list(files), "requirements": RULES}

    def requirements(self):
        return Requirements(lambda profile: RULES)

    def written(self, writer_class, files, out=None, **options):
        out = out or io.StringIO()
        writer = writer_class(out, self.requirements(), **options)
        for file in files:
            writer.add(file)
        writer.finish()
        return out.getvalue()


@pytest.fixture
def documents():
    return Documents()


@pytest.fixture
def terminal(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    return Terminal()


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or pytest.skip("needs chromium on PATH")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-quic", "--disable-sync"])


@pytest.fixture
def show(browser, tmp_path):
    """Opens a document's page. The test fails if the page asks for anything else, or the browser complains."""
    context = browser.new_context(offline=True)
    path = tmp_path / "report.html"
    complaints = []

    def opened(document, width=1280):
        path.write_bytes(render(document).encode())
        page = context.new_page()
        page.set_viewport_size({"width": width, "height": 800})
        page.on("request", lambda request: request.url == path.as_uri() or complaints.append(request.url))
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", lambda error: complaints.append(error))
        page.goto(path.as_uri())
        return page

    yield opened
    context.close()
    assert complaints == []
