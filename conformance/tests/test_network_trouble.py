"""Web servers, proxies and S3 that are busy, slow, forbidding or inconstant. All are this file's own, on loopback."""

import gzip
import io
import os
import re
import threading
import zipfile
import zlib
from contextlib import suppress
from hashlib import sha256
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, unquote, urlsplit

import pytest

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.recipes.families import DGIWG

pytest.importorskip("fsspec")
pytest.importorskip("aiohttp")

PAGE = 2


class Handler(BaseHTTPRequestHandler):
    """Serves `files` below /bkt/ as a web server, as a proxy and as S3. `trouble` may answer in its place."""

    def do_GET(self):
        url, server = urlsplit(self.path), self.server
        self.key = unquote(url.path).removeprefix("/bkt").removeprefix("/")
        self.query = dict(parse_qsl(url.query))
        self.range = tuple(map(int, re.findall(r"\d+", self.headers.get("Range", ""))))
        server.asked.append(self)
        status, headers, body = server.trouble(self) or self.answer()
        with suppress(ConnectionError):
            self.send_response_only(status)
            for name, value in {"Content-Length": len(body), "Connection": "close", **headers}.items():
                if value is not None:
                    self.send_header(name, value)
            self.end_headers()
            self.wfile.write(body if self.command == "GET" else b"")

    do_HEAD = do_GET

    def answer(self):
        if "list-type" in self.query:
            return 200, {}, self.listing().encode()
        data = self.server.files.get(self.key)
        if data is None:
            return 404, {}, b""
        headers = {"ETag": f'"{zlib.crc32(data)}"'} if self.server.names_versions else {}
        if not self.range:
            return 200, headers, data
        first, last = self.range[0], min(self.range[1], len(data) - 1)
        return 206, headers | {"Content-Range": f"bytes {first}-{last}/{len(data)}"}, data[first : last + 1]

    def listing(self):
        prefix, start, rows = self.query.get("prefix", ""), int(self.query.get("continuation-token", 0)), {}
        for key in sorted(key for key in self.server.files if key.startswith(prefix)):
            name, slash, _ = key[len(prefix) :].partition("/")
            if slash and "delimiter" in self.query:
                rows[f"<CommonPrefixes><Prefix>{escape(prefix + name)}/</Prefix></CommonPrefixes>"] = None
            else:
                size = len(self.server.files[key])
                rows[f"<Contents><Key>{escape(key)}</Key><Size>{size}</Size></Contents>"] = None
        more = f"<IsTruncated>true</IsTruncated><NextContinuationToken>{start + PAGE}</NextContinuationToken>"
        listed = "".join(list(rows)[start : start + PAGE])
        return f"<ListBucketResult>{listed}{more * (len(rows) > start + PAGE)}</ListBucketResult>"

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch, tmp_path):
    for name in [name for name in os.environ if name.startswith("AWS_") or name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as served:
        served.files, served.asked, served.trouble, served.names_versions = {}, [], lambda _: None, True
        served.address, served.released = f"127.0.0.1:{served.server_port}", threading.Event()
        served.top = f"http://{served.address}/bkt"
        settings = {
            "AWS_ACCESS_KEY_ID": "dummy",
            "AWS_SECRET_ACCESS_KEY": "dummy",
            "AWS_EC2_METADATA_DISABLED": "true",
            "AWS_ENDPOINT_URL": f"http://{served.address}",
            "AWS_CONFIG_FILE": str(tmp_path / "none"),
            "AWS_SHARED_CREDENTIALS_FILE": str(tmp_path / "none"),
        }
        for name, value in settings.items():
            monkeypatch.setenv(name, value)
        thread = threading.Thread(target=served.serve_forever, args=(0.01,))
        thread.start()
        yield served
        served.released.set()
        served.shutdown()
        thread.join()


@pytest.fixture
def s3(server):
    pytest.importorskip(
        "s3fs"
    ).S3FileSystem.clear_instance_cache()  # each keeps the endpoint that it began with
    server.top = "s3://bkt"
    return server


@pytest.fixture(params=["server", "s3"])
def store(request):
    return request.getfixturevalue(request.param)


@pytest.fixture(autouse=True)
def waits(monkeypatch):
    """The pauses between tries, which are noted and not made."""
    noted = []
    monkeypatch.setattr("gmljp2_reference.io.answers.sleep", noted.append)
    return noted


@pytest.fixture(scope="module")
def long_tile():
    """A valid file whose codestream lies beyond the first range."""
    draft = DGIWG.render(DGIWG.base)
    draft.boxes.children.insert(-1, BoxDraft("free", bytes(range(251)) * 200))
    return draft.files().data


@pytest.fixture
def judged(validate_here):
    def one(url, profile="dgiwg"):
        report = validate_here("--profile", profile, url)
        (file,) = report.files
        assert (report.code == 2) == (file["verdict"] == "error")
        return file

    return one


def at_first(answers):
    """The trouble of a server that gives these answers to the first requests for a file."""
    left = list(answers)
    return lambda asked: left.pop(0) if left and "list-type" not in asked.query else None


def codes(file, status):
    return {
        f["code"] for result in file["results"] for f in result.get("findings", ()) if f["status"] == status
    }


@pytest.mark.parametrize(
    ("headers", "wait"),
    [
        ({"Retry-After": "7"}, 7),
        ({"Retry-After": "Sun, 06 Nov 1994 08:49:46 GMT", "Date": "Sun, 06 Nov 1994 08:49:37 GMT"}, 9),
    ],
)
def test_retry_after_is_honoured(judged, store, tile, waits, headers, wait):
    store.files["a.jp2"], store.trouble = tile, at_first([(429, headers, b"")])
    assert judged(f"{store.top}/a.jp2", "jp2")["verdict"] == "pass"
    assert waits == [wait]


def test_what_is_transient_is_tried_again_after_growing_pauses(judged, store, tile, waits):
    cut_off = (206, {"Content-Length": 999, "Content-Range": "bytes 0-998/9999"}, b"x")
    store.files["a.jp2"] = tile
    store.trouble = at_first([(503, {"Retry-After": "soon"}, b""), cut_off, (500, {}, b"")])
    assert judged(f"{store.top}/a.jp2", "jp2")["verdict"] == "pass"
    assert len(waits) == 3
    assert waits == sorted(waits)


@pytest.mark.parametrize(
    ("answer", "tries", "said"),
    [
        ((503, {}, b""), 5, "answers 503, after 5 tries"),
        ((429, {"Retry-After": "86400"}, b""), 1, "a wait of 86400 s; GMLJP2_TIMEOUT allows 60 s"),
        ((401, {}, b""), 1, "answers 401"),
    ],
)
def test_tries_and_waits_are_bounded(judged, store, answer, tries, said):
    store.trouble = at_first([answer] * 9)
    assert said in judged(f"{store.top}/a.jp2")["error"]
    assert [asked.key for asked in store.asked].count("a.jp2") == tries


def test_a_server_that_stalls_is_given_up(judged, store, monkeypatch):
    monkeypatch.setenv("GMLJP2_TIMEOUT", "0.4")
    store.trouble = lambda _: store.released.wait() and None
    assert "does not answer in time; GMLJP2_TIMEOUT allows 0.4 s" in judged(f"{store.top}/a.jp2")["error"]


@pytest.mark.parametrize("value", ["1min", "0", "nan"])
def test_a_time_out_that_is_no_number_is_named(judged, server, monkeypatch, value):
    monkeypatch.setenv("GMLJP2_TIMEOUT", value)
    assert f"GMLJP2_TIMEOUT is {value!r}" in judged(f"{server.top}/a.jp2")["error"]


def test_a_proxy_is_used_and_its_password_is_not_shown(judged, store, tile, monkeypatch):
    monkeypatch.setenv("http_proxy", f"http://me:HUSH@{store.address}")
    store.files["a.jp2"] = tile
    assert judged(f"{store.top}/a.jp2", "jp2")["verdict"] == "pass"
    assert all(
        asked.path.startswith("http://") and asked.headers["Proxy-Authorization"] for asked in store.asked
    )
    store.trouble = lambda _: (407, {}, b"")
    error = judged(f"{store.top}/a.jp2")["error"]
    assert "407" in error
    assert "HUSH" not in error


@pytest.mark.parametrize("names_versions", [True, False])
@pytest.mark.parametrize("change", ["replaced", "longer", "gone"])
def test_a_file_that_changes_between_ranges_is_an_error(judged, store, long_tile, change, names_versions):
    def trouble(asked):
        if asked.range and asked.range[0]:
            store.files["a.jp2"] = {"replaced": long_tile[::-1], "longer": long_tile + b"x"}.get(change)

    store.files["a.jp2"], store.names_versions = long_tile, names_versions
    assert judged(f"{store.top}/a.jp2", "jp2")["verdict"] == "pass"
    store.trouble = trouble
    assert "the file changed while it was read" in judged(f"{store.top}/a.jp2", "jp2")["error"]


@pytest.mark.parametrize("output_format", ["text", "json", "junit", "html"])
@pytest.mark.parametrize(
    ("target", "said"),
    [
        ("/bkt/a.jp2?sig=HUSH", "too many redirects"),
        ("ftp://u:HUSH@127.0.0.1/a?t=HUSH", "a redirect leads"),
    ],
)
def test_a_redirect_gives_no_secret_away(run, server, output_format, target, said):
    server.trouble = lambda _: (302, {"Location": target}, b"")
    url = f"http://me:HUSH@{server.address}/bkt/a.jp2?X-Amz-Signature=HUSH"
    result = run("validate", "-v", "--format", output_format, url)
    assert result.exit_code == 2
    assert said in result.output
    assert "HUSH" not in result.output


@pytest.mark.parametrize(
    "url",
    [
        "s3://id:HUSH@bkt/a.jp2",
        "s3://id:SE/HUSH@bkt/a.jp2",
        "nosuch://u:HUSH@127.0.0.1/a.jp2?sig=HUSH",
        "http://u:HUSH@127.0.0.1:port/a.jp2?sig=HUSH",
        "memory://u:HUSH@d/a.jp2",
    ],
)
def test_a_url_that_cannot_be_used_gives_no_secret_away(run, s3, url):
    result = run("validate", "-v", url)
    assert result.exit_code == 2
    assert "HUSH" not in result.output
    assert not s3.asked


def test_a_companion_that_is_withheld_fails_nothing(judged, store, tile, tile_and_record):
    store.files |= {"a.jp2": tile_and_record[0], "b.jp2": tile}
    assert "metadata-missing" in codes(judged(f"{store.top}/a.jp2"), "fail")
    complete = judged(f"{store.top}/b.jp2")
    store.trouble = lambda asked: None if asked.key.endswith(".jp2") else (403, {}, b"")
    file = judged(f"{store.top}/a.jp2")
    assert file["verdict"] == "incomplete"
    assert "companion-withheld" in codes(file, "not-checked")
    assert judged(f"{store.top}/b.jp2")["results"] == complete["results"]


def test_a_companion_that_is_listed_but_withheld_is_an_error(judged, store, tile_and_record):
    store.files |= dict(zip(["d/a.jp2", "d/a.xml"], tile_and_record, strict=True))
    page = (200, {}, b"<a href=a.jp2></a><a href=a.xml></a>")
    store.trouble = lambda asked: {"d/a.xml": (403, {}, b""), "d/": page}.get(asked.key)
    assert "a.xml': the server answers 403" in judged(f"{store.top}/d/")["error"]


@pytest.mark.parametrize("coding", ["gzip", None])
def test_a_companion_needs_neither_ranges_nor_plain_bytes(judged, store, tile_and_record, coding):
    image, record = tile_and_record
    store.files |= {"a.jp2": image, "a.xml": record}
    plain = judged(f"{store.top}/a.jp2")
    answer = (200, {"Content-Encoding": coding}, gzip.compress(record)) if coding else (200, {}, record)
    store.trouble = lambda asked: answer if asked.key == "a.xml" else None
    assert judged(f"{store.top}/a.jp2") == plain
    assert {asked.headers["Accept-Encoding"] for asked in store.asked} == {"identity"}


def test_a_packed_companion_that_is_cut_short_is_an_error(judged, server, tile_and_record):
    server.files["a.jp2"] = tile_and_record[0]
    answer = (200, {"Content-Encoding": "gzip"}, gzip.compress(tile_and_record[1])[:-40])
    server.trouble = lambda asked: answer if asked.key == "a.xml" else None
    assert "cannot be unpacked" in judged(f"{server.top}/a.jp2")["error"]


def test_a_server_without_ranges_is_named_as_such(judged, server, long_tile):
    server.trouble = lambda _: (200, {}, long_tile)
    assert "the server serves no ranges" in judged(f"{server.top}/a.jp2")["error"]


def test_a_file_that_the_network_keeps_from_being_sniffed_is_not_skipped(validate_here, server, tile):
    server.files |= {"d/": b"<a href=a.jp2></a><a href=b.dat></a>", "d/a.jp2": tile}
    server.trouble = lambda asked: (503, {}, b"") if asked.key == "d/b.dat" else None
    assert validate_here("--profile", "jp2", f"{server.top}/d/").verdicts == ["pass", "error"]


def test_every_link_of_an_index_page_is_judged_or_counted(validate_here, server, tile):
    judged = ["a.jp2?sig=HUSH", "deep/b.jp2", "get?file=c.jp2", "get?file=d.jp2", "s/e.jp2"]
    counted = ["../x.jp2", "http://127.0.0.2/y.jp2?sig=HUSH", "?page=2"]
    passed_over = ["../", "/", "?C=N;O=D", "#top", "a.jp2", "s/", "mailto:me@example.org"]
    page = "".join(f'<a href="{link}"></a>' for link in judged + counted + passed_over)
    server.files |= dict.fromkeys(["d/a.jp2", "d/deep/b.jp2", "d/get", "d/s/e.jp2"], tile)
    server.files |= {"d/": page.encode(), "d/s/": b"<a href=e.jp2>"}
    report = validate_here("--profile", "jp2", "-v", f"{server.top}/d/")
    assert report.paths == [f"{server.top}/d/{link}".removesuffix("?sig=HUSH") for link in judged]
    assert report.verdicts == ["pass"] * 5
    assert report.stderr.count("skipped") == 3
    assert "HUSH" not in report.stderr
    assert [asked.query for asked in server.asked if asked.key == "d/a.jp2"] == [{"sig": "HUSH"}]


def test_every_key_is_judged_or_counted(validate_here, s3, tile):
    keys = ["d/../up.jp2", "d/./dot.jp2", "d//hidden.jp2", "d/a.jp2", "d/a::b.jp2", "d/what?.jp2"]
    s3.files |= dict.fromkeys([*keys, "d/odd/"], tile) | {"d/": b"", "d/marker/": b"", "d/notes.txt": b"x"}
    report = validate_here("--profile", "jp2", "-v", "s3://bkt/d")
    assert sorted(report.paths) == sorted(f"s3://bkt/{key}" for key in [*keys, "d/odd/"])
    assert set(report.verdicts) == {"pass"}
    assert re.findall("skipped (.*)", report.stderr) == ["'s3://bkt/d/notes.txt'"]


def test_what_a_listing_shows_absent_is_not_asked_for(validate_here, s3, tile, tile_and_record):
    s3.files |= {"d/a.jp2": tile, "d/B.JP2": tile_and_record[0], "d/b.Xml": tile_and_record[1]}
    report = validate_here("--profile", "dgiwg", "s3://bkt/d")
    assert not any(codes(file, "fail") for file in report.files)
    assert {asked.key for asked in s3.asked} == {"", *s3.files}


def test_a_version_of_a_key_can_be_named(judged, s3, tile):
    s3.files["a.jp2"] = tile
    assert judged("s3://bkt/a.jp2?versionId=v.1", "jp2")["verdict"] == "pass"
    assert s3.asked[-1].query == {"versionId": "v.1"}


def test_a_public_bucket_gets_a_hint(judged, s3, monkeypatch):
    monkeypatch.delenv("AWS_ACCESS_KEY_ID")
    monkeypatch.delenv("AWS_SECRET_ACCESS_KEY")
    assert "FSSPEC_S3_ANON=true" in judged("s3://bkt/a.jp2")["error"]


@pytest.mark.parametrize(
    "arguments",
    [
        ["validate", "simplecache::{url}"],
        ["validate", "--metadata", "{url}", "a.jp2"],
        ["validate", "--profile", "{url}", "a.jp2"],
        ["validate", "--dask", "nosuch://u:HUSH@127.0.0.1:1", "a.jp2"],
        ["info", "{url}"],
        ["{url}"],
    ],
)
def test_a_url_in_the_wrong_place_gives_no_secret_away(run, server, arguments):
    url = f"http://u:HUSH@{server.address}/a.jp2?sig=HUSH"
    result = run(*(argument.format(url=url) for argument in arguments))
    assert result.exit_code == 2
    assert "HUSH" not in result.output


def test_an_excerpt_is_fetched_with_the_signature(run, server, tile):
    server.files["a.jp2"] = tile[:-9]
    server.trouble = lambda asked: None if asked.query == {"sig": "HUSH"} else (403, {}, b"")
    result = run("validate", "--format", "html", f"{server.top}/a.jp2?sig=HUSH")
    assert result.exit_code == 1
    assert "HUSH" not in result.output
    assert [asked.query for asked in server.asked if asked.key == "a.jp2"] == [{"sig": "HUSH"}] * 2


@pytest.mark.parametrize("status", [500, 403, 404])
def test_trouble_with_a_sidecar_is_an_error_but_its_absence_is_not(judged, store, tile, status):
    store.files["a.jp2"] = tile
    plain = judged(f"{store.top}/a.jp2")
    store.trouble = lambda asked: (status, {}, b"") if asked.key == "a.j2w" else None
    file = judged(f"{store.top}/a.jp2")
    assert "a.j2w': the server answers 500" in file["error"] if status == 500 else file == plain


def test_a_page_has_the_excerpt_and_the_checksum_of_a_signed_url(run, server, tile):
    data = server.files["a.jp2"] = tile.replace(b"ftypjpx ", b"ftypjp2 ")
    server.trouble = lambda asked: None if asked.query == {"sig": "SIGNED"} else (403, {}, b"")
    words = ["--profile", "dgiwg", "--checksum", "--format", "html", f"{server.top}/a.jp2?sig=SIGNED"]
    page = run("validate", *words).stdout
    assert ("<mark>" in page, sha256(data).hexdigest() in page, "SIGNED" in page) == (True, True, False)


NO_LENGTH = {"Content-Length": None}
AS_HTML = {"Content-Type": "text/html; charset=utf-8"}


@pytest.mark.parametrize(
    ("name", "status"),
    [
        ("get.php?file=a.jp2&key=HUSH", "pass"),
        ("get.php?file=d.zip&v=2", "pass"),
        ("get.php?file=a.j2k&v=2", "fail"),
        ("a.dat", "fail"),
        ("get.php?id=7", "not-checked"),
    ],
)
def test_the_suffix_is_that_of_the_file_in_a_url(judged, server, tile, name, status):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("a.jp2", tile)
    server.files[name.partition("?")[0]] = packed.getvalue() if "zip" in name else tile
    file = judged(f"{server.top}/{name}")
    assert codes(file, "fail") == ({"suffix-wrong"} if status == "fail" else set())
    assert ("no name of the file is known" in str(file)) == (status == "not-checked")


def test_a_version_is_no_suffix_and_a_listed_key_has_no_version(validate_here, judged, s3, tile):
    s3.files |= dict.fromkeys(["a.jp2", "d/q?versionId=1.jp2", "d/r.jp2?versionId=2"], tile)
    assert not codes(judged("s3://bkt/a.jp2?versionId=3"), "fail")
    report = validate_here("--profile", "jp2", "s3://bkt/d")
    assert report.paths == ["s3://bkt/d/q?versionId=1.jp2", "s3://bkt/d/r.jp2?versionId=2"]
    assert report.verdicts == ["pass", "pass"]


def test_a_document_without_a_length_is_fetched_until_it_is_whole(judged, server, tile_and_record):
    image, record = tile_and_record

    def served(*bodies, headers=NO_LENGTH):
        left = [(200, headers, body) for body in bodies]
        server.trouble = lambda asked: left.pop(0) if asked.key == "a.xml" else None
        return judged(f"{server.top}/a.jp2")

    server.files["a.jp2"] = image
    half, malformed = record[: len(record) // 2], record.replace(b"</", b"&</", 1)
    assert served(half, b"", record) == served(record, headers={})
    assert "the document ends early" in served(*[half] * 5)["error"]
    assert served(malformed)["verdict"] == served(half, headers={})["verdict"] == "fail"


def test_neither_an_image_nor_an_index_page_breaks_off_unnoticed(validate_here, judged, server, tile):
    server.trouble = lambda _: (200, NO_LENGTH, tile[:999])
    assert "no size is given" in judged(f"{server.top}/a.jp2")["error"]
    page = b"<html><a href=a.jp2></a><a href=b.jp2></a>"
    server.files |= {"d/a.jp2": tile, "d/b.jp2": tile}
    server.trouble = at_first([(200, NO_LENGTH, body) for body in (page[:24], page, page)])
    assert validate_here("--profile", "jp2", f"{server.top}/d/").verdicts == ["pass", "pass"]


@pytest.mark.parametrize("key", ["a.jp2", "a.xml", "a.j2w"])
def test_a_login_page_is_an_error(judged, server, tile_and_record, key):
    server.files |= dict(zip(["a.jp2", "a.xml"], tile_and_record, strict=True))
    page = (200, AS_HTML, b"<!-- sso -->\n<!DOCTYPE html><p>Please log in")
    server.trouble = lambda asked: page if asked.key == key else None
    assert "gives a web page in its place" in judged(f"{server.top}/a.jp2")["error"]


def test_a_wrong_type_and_a_page_in_a_listing_are_no_trouble(validate_here, server, tile_and_record):
    files = dict(zip(["d/a.jp2", "d/a.xml"], tile_and_record, strict=True))
    files |= {"d/": b"<a href=a.jp2></a><a href=a.xml></a><a href=about></a>", "d/about": b"<html>"}
    server.trouble = lambda asked: (200, AS_HTML, files[asked.key]) if asked.key in files else None
    report = validate_here("--profile", "dgiwg", "-v", f"{server.top}/d/")
    assert report.verdicts in (["pass"], ["incomplete"])
    assert report.stderr.count("skipped") == 1


@pytest.mark.parametrize("output_format", ["text", "json", "junit", "html", "geojson"])
def test_a_url_without_its_scheme_gets_a_hint_and_keeps_its_secret(run, output_format):
    urls = ["127.0.0.1:1/a.jp2?sig=HUSH", "u:HUSH@127.0.0.1/a.jp2"]
    result = run("validate", "-v", "-j1", "--format", output_format, *urls)
    assert (result.exit_code, "HUSH" in result.output) == (2, False)
    assert "a URL needs its scheme" in result.output


@pytest.mark.parametrize(
    "words",
    ["validate a.jp2 --metadata URL", "info URL", "decode URL a.tif", "repair URL a.jp2", "diff URL URL"],
)
def test_what_takes_only_local_files_says_so(run, words):
    result = run(*words.replace("URL", "http://127.0.0.1:1/a.jp2?sig=HUSH").split())
    assert (result.exit_code, "HUSH" in result.output) == (2, False)
    assert "only local files" in result.output
