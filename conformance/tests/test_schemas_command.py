import shutil
import socket
import threading
import zipfile
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from types import SimpleNamespace

import pytest
from click.testing import CliRunner

from gmljp2_conformance.cli import main
from gmljp2_reference.schemas import sources
from gmljp2_reference.schemas.closure import ENTRY_POINTS
from gmljp2_reference.schemas.mirror import GAPS, SUPPLEMENT, has_mirror, mirror_path

SCHEMA = '<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:{}">{}</schema>'
FIRST = mirror_path(ENTRY_POINTS[0])
IMPORTED = "schemas.opengis.net/gmljp2/shared.xsd"


def run(*arguments):
    return CliRunner().invoke(main, ["schemas", *map(str, arguments)], catch_exceptions=False)


def contents(folder):
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def importing(location):
    return SCHEMA.format("entry", f'<import namespace="urn:shared" schemaLocation="{location}"/>')


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr("platformdirs.user_cache_path", lambda *_, **__: tmp_path / "cache")
    monkeypatch.delenv("GMLJP2_SCHEMAS", raising=False)
    monkeypatch.setattr(sources, "PAUSES", (0, 0, 0))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    return tmp_path / "cache" / "schemas"


@pytest.fixture
def publisher(tmp_path):
    """A tiny schema at every entry point; the first imports one more."""
    root = tmp_path / "publisher"
    files = dict.fromkeys(map(mirror_path, [*ENTRY_POINTS, SUPPLEMENT]), SCHEMA.format("entry", ""))
    files |= {FIRST: importing("../shared.xsd"), IMPORTED: SCHEMA.format("shared", "")}
    for path, text in files.items():
        (root / path).parent.mkdir(parents=True, exist_ok=True)
        (root / path).write_text(text)
    return root


@pytest.fixture
def troubles():
    """By path, what the server does to the next requests: a status, or "cut" for half a body."""
    return {}


@pytest.fixture
def server(publisher, troubles):
    class Handler(SimpleHTTPRequestHandler):
        def do_GET(self):
            trouble = (
                503 if self.path.startswith("/down/") else (troubles.get(self.path[1:]) or [None]).pop(0)
            )
            if trouble:
                self.send_response(200 if trouble == "cut" else trouble)
                self.send_header("Content-Length", "100" if trouble == "cut" else "0")
                self.send_header("Retry-After", "7" if trouble == 429 else "0")
                self.end_headers()
            else:
                super().do_GET()

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=publisher)) as httpd:
        threading.Thread(target=httpd.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{httpd.server_port}"
        httpd.shutdown()


def test_install_from_a_server_fetches_the_closure_and_nothing_else(publisher, server, cache):
    closure = contents(publisher)
    (publisher / "schemas.opengis.net/unused.xsd").write_text(SCHEMA.format("unused", ""))
    assert run("status").exit_code == 3
    assert run("install", "--base-url", server).exit_code == 0
    assert contents(cache) == closure
    assert run("status").exit_code == 0


def test_by_default_the_publishers_are_asked_over_https(publisher, monkeypatch):
    asked = []

    def download(url):
        asked.append(url)
        return (publisher / url.removeprefix("https://")).read_bytes()

    monkeypatch.setattr(sources, "download", download)
    assert run("install").exit_code == 0
    assert sorted(asked) == sorted(f"https://{path}" for path in contents(publisher))


def test_the_official_schemas_install_whole_from_a_zip(schemas, tmp_path, cache):
    archive = shutil.make_archive(tmp_path / "copy", "zip", schemas.parent, schemas.name)
    assert run("install", "--from", archive).exit_code == 0
    assert contents(cache) == {
        path: data for path, data in contents(schemas).items() if path.endswith(".xsd")
    }


@pytest.mark.parametrize(
    ("path", "text", "said"),
    [
        (IMPORTED, None, "shared.xsd is missing"),
        (IMPORTED, "<html>Please log in</html>", "shared.xsd is not an XML schema"),
        (IMPORTED, SCHEMA.format("shared", '<element name="a" type="nothing"/>'), "does not compile"),
        (FIRST, importing("http://schemas.opengis.net/../../escaped.xsd"), "no place in a mirror"),
        (FIRST, importing("http://../escaped.xsd"), "no place in a mirror"),
        (FIRST, importing("..%2F..%2F..%2F..%2Fescaped.xsd"), "no place in a mirror"),
    ],
    ids=["missing", "login-page", "invalid", "dots", "dots-as-host", "encoded-dots"],
)
def test_a_failed_install_leaves_the_mirror_as_it_was(publisher, server, cache, path, text, said):
    run("install", "--from", publisher)
    before = contents(cache.parent)
    (publisher / path).unlink()
    if text:
        (publisher / path).write_text(text)
    result = run("install", "--base-url", server)
    assert (result.exit_code, said in result.output) == (2, True), result.output
    assert contents(cache.parent) == before != {}


def test_what_is_transient_is_tried_again_after_the_pause_that_the_server_asks(
    publisher, server, troubles, cache, monkeypatch
):
    pauses = []
    monkeypatch.setattr(sources, "time", SimpleNamespace(sleep=pauses.append))
    troubles[IMPORTED] = [503, 429, "cut"]
    assert run("install", "--base-url", server).exit_code == 0
    assert (contents(cache), pauses) == (contents(publisher), [0, 7, 0])


@pytest.mark.parametrize(
    ("trouble", "said"), [([404], "is missing"), ([403], "403"), ([503] * 4, "4 attempts")]
)
def test_what_came_is_kept_and_the_rest_is_named_until_it_comes(
    publisher, server, troubles, cache, trouble, said
):
    troubles[IMPORTED] = list(trouble)
    result = run("install", "--base-url", server)
    assert (result.exit_code, IMPORTED in result.output, said in result.output) == (3, True, True)
    assert set(contents(cache)) ^ set(contents(publisher)) == {IMPORTED, GAPS}
    status = run("status")
    assert (status.exit_code, f"{IMPORTED} is missing" in status.output, has_mirror()) == (3, True, False)
    assert run("install", "--base-url", server).exit_code == 0
    assert (contents(cache), has_mirror()) == (contents(publisher), True)


def test_a_host_that_keeps_failing_is_given_up_and_the_others_are_not(publisher, server, troubles, cache):
    dead = [path for path in contents(publisher) if path.startswith("schemas.opengis.net/") and path != FIRST]
    troubles.update({path: [503] * 4 for path in dead})
    assert "its host keeps failing" in run("install", "--base-url", server).output
    assert any(troubles.values())
    assert mirror_path(ENTRY_POINTS[-1]) in contents(cache)


def test_a_mirror_is_complete_without_the_supplement_which_a_second_folder_adds(publisher, tmp_path, cache):
    whole, path = contents(publisher), mirror_path(SUPPLEMENT)
    (tmp_path / "second" / path).parent.mkdir(parents=True)
    (publisher / path).rename(tmp_path / "second" / path)
    for result in (run("install", "--from", publisher), run("status")):
        assert (result.exit_code, "GML 3.2.0" in result.output) == (0, True)
    for result in (run("install", "--from", tmp_path / "second"), run("status")):
        assert (result.exit_code, "GML 3.2.0" in result.output) == (0, False)
    run("install", "--from", publisher, "--from", tmp_path / "second", "--to", tmp_path / "both")
    assert contents(cache) == contents(tmp_path / "both") == whole


def test_a_password_in_the_base_url_is_refused_and_not_shown(server):
    result = run("install", "--base-url", server.replace("//", "//me:sesame@"))
    assert (result.exit_code, "sesame" in result.output) == (2, False)


def test_a_failed_exchange_puts_the_old_mirror_back(publisher, cache, monkeypatch):
    run("install", "--from", publisher)
    before, rename = contents(cache.parent), Path.rename

    def full_disk(path, target):
        if path.name == "new":
            raise OSError("no space left")
        return rename(path, target)

    monkeypatch.setattr(Path, "rename", full_disk)
    assert run("install", "--from", publisher).exit_code == 2
    assert contents(cache.parent) == before


def test_a_server_error_names_the_way_round(server, cache):
    result = run("install", "--base-url", f"{server}/down")
    assert result.exit_code == 2
    assert "503" in result.output
    assert "--from" in result.output
    assert not cache.exists()


def test_a_zip_cannot_write_outside_the_mirror(publisher, tmp_path, cache):
    with zipfile.ZipFile(tmp_path / "copy.zip", "w") as archive:
        archive.writestr("../escaped.xsd", "x")
        for path, data in contents(publisher).items():
            archive.writestr(path, data)
    assert run("install", "--from", tmp_path / "copy.zip").exit_code == 0
    assert contents(cache) == contents(publisher)
    assert not list(tmp_path.rglob("escaped.xsd"))


@pytest.mark.parametrize("name", ["absent", "text.zip", "empty"])
def test_a_bad_copy_is_a_clear_error(tmp_path, name):
    (tmp_path / "text.zip").write_text("no zip")
    (tmp_path / "empty").mkdir()
    result = run("install", "--from", tmp_path / name)
    assert result.exit_code == 2
    assert "nothing was installed" in result.output


def test_the_users_own_files_are_never_lost(publisher, tmp_path, cache):
    (tmp_path / "notes").mkdir()
    (tmp_path / "notes/a.txt").write_text("mine")
    assert run("install", "--from", publisher, "--to", tmp_path / "notes").exit_code == 2
    assert contents(tmp_path / "notes") == {"a.txt": b"mine"}
    run("install", "--from", publisher)
    (cache / "national.xsd").write_text("mine")
    assert run("install", "--from", publisher).exit_code == 0
    assert (cache / "national.xsd").read_text() == "mine"


def test_status_names_what_is_missing(publisher, monkeypatch):
    monkeypatch.setenv("GMLJP2_SCHEMAS", str(publisher))
    (publisher / IMPORTED).unlink()
    result = run("status")
    assert result.exit_code == 3
    assert f"{IMPORTED} is missing" in result.output


def main_job(*words):
    return CliRunner().invoke(main, ["conformance", *words], catch_exceptions=False)


@pytest.fixture
def started(monkeypatch):
    """Whether a mirror was there each time that the tests began."""
    seen = []
    monkeypatch.setattr("pytest.main", lambda _: seen.append(has_mirror()) or 0)
    monkeypatch.delenv("GMLJP2_NO_FETCH", raising=False)
    return seen


def test_the_main_job_fetches_missing_schemas_once(server, started, cache, publisher):
    assert "installed" in main_job("--schemas-url", server).output
    assert contents(cache) == contents(publisher)
    assert main_job("--schemas-url", server).output == ""
    assert started == [True, True]


def test_the_main_job_goes_on_where_the_server_refuses_or_is_silent(server, started, monkeypatch):
    monkeypatch.setattr("gmljp2_conformance.commands.conformance._CONTACT_SECONDS", 0.5)
    assert "going on without them" in main_job("--schemas-url", f"{server}/down").output
    with socket.create_server(("127.0.0.1", 0)) as silent:
        ended = main_job("--schemas-url", f"http://127.0.0.1:{silent.getsockname()[1]}")
    assert ended.output.endswith("going on without them: no answer came within 0.5 s\n")
    assert started == [False, False]


@pytest.mark.parametrize("word", ["--no-fetch", "--collect-only"])
def test_the_main_job_can_be_kept_from_fetching(server, started, word):
    assert (main_job("--schemas-url", server, word).output, started) == ("", [False])
