"""Deliveries behind a URL, served on loopback."""

import threading
import zipfile
from contextlib import suppress
from dataclasses import replace
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from gmljp2_generators.builders.box_draft import BoxDraft
from gmljp2_generators.recipes.families import DGIWG
from gmljp2_reference.codestream.parameters import Coding

fsspec = pytest.importorskip("fsspec")
pytest.importorskip("aiohttp")


class RangeHandler(SimpleHTTPRequestHandler):
    def send_head(self):
        self.server.asked.append(self.path)
        if status := self.server.refusals.get(self.path):
            return self.send_error(status)
        path = Path(self.translate_path(self.path))
        if "Range" not in self.headers or not self.server.serves_ranges or not path.is_file():
            return super().send_head()
        first, last = map(int, self.headers["Range"].removeprefix("bytes=").split("-"))
        whole = path.read_bytes()
        data = whole[first : last + 1]
        self.send_response(206)
        self.send_header("Content-Range", f"bytes {first}-{first + len(data) - 1}/{len(whole)}")
        self.send_header("Content-Length", str(len(data)))
        self.end_headers()
        self.server.sent += len(data)
        self.wfile.write(data)
        return None

    def copyfile(self, source, output):
        data = source.read()
        self.server.sent += len(data)
        with suppress(ConnectionError):  # a client that wanted a range hangs up
            output.write(data)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(tmp_path, monkeypatch):
    monkeypatch.setenv("GMLJP2_TIMEOUT", "6")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(RangeHandler, directory=tmp_path)) as served:
        served.sent, served.asked, served.refusals, served.serves_ranges = 0, [], {}, True
        served.url = f"http://127.0.0.1:{served.server_port}"
        thread = threading.Thread(target=served.serve_forever, args=(0.01,))
        thread.start()
        yield served
        served.shutdown()
        thread.join()


@pytest.fixture(scope="module")
def large():
    """A valid file of 8 MB, most of which no header check needs."""
    draft = DGIWG.render(DGIWG.base)
    draft.boxes.children.insert(-1, BoxDraft("free", bytes(8_000_000)))
    return draft.files().data


def statuses(file):
    return {result["id"]: result["status"] for result in file["results"]}


@pytest.mark.parametrize("top", ["d", "d.zip"])
def test_only_the_headers_are_fetched(validate_here, lay_out, server, large, top):
    lay_out(top, {"a.jp2": large})
    (local,) = validate_here("--profile", "dgiwg", f"{top}/a.jp2").files
    (remote,) = validate_here("--profile", "dgiwg", f"{server.url}/{top}/a.jp2").files
    assert remote == local | {"path": f"{server.url}/{top}/a.jp2"}
    assert remote["verdict"] in ("pass", "incomplete")
    assert 0 < server.sent < 100_000


def test_samples_are_fetched_in_growing_ranges(validate_here, lay_out, server):
    scene = replace(DGIWG.base, width=700, height=700, bits=16, colour="rgb", coding=Coding(levels=3))
    data = DGIWG.valid(scene).files.data
    lay_out("d.zip", {"a.jp2": data}, zipfile.ZIP_DEFLATED)
    report = validate_here("--profile", "jp2", "--deep", f"{server.url}/d.zip")
    assert report.verdicts == ["pass"]
    assert len(server.asked) < 30 < len(data) / 16384
    assert server.sent < 1.2 * len(data)


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_an_index_page_is_a_folder_with_its_companions(validate_here, lay_out, server, tile_and_record, jobs):
    image, record = tile_and_record
    lay_out("d", {"a #1%.jp2": image, "a #1%.xml": record, "s t/b.jp2": image})
    report = validate_here("--profile", "dgiwg", "--jobs", jobs, f"{server.url}/d/")
    assert report.paths == [f"{server.url}/d/a #1%.jp2", f"{server.url}/d/s t/b.jp2"]
    assert [statuses(file)["DGIWG-A.3.1.7"] == "pass" for file in report.files] == [True, False]


def test_no_link_leads_out_of_the_folder(validate_here, lay_out, server, tile):
    links = ["a.jp2", "../b.jp2", "/b.jp2", "%2E%2E/", "..%2Fb.jp2", "?C=N;O=D", f"{server.url}/b.jp2", "./"]
    index = "".join(f'<a href="{link}">x</a>' for link in links).encode()
    lay_out(".", {"d/a.jp2": tile, "b.jp2": tile, "d/index.html": index})
    assert validate_here("--profile", "jp2", f"{server.url}/d/").paths == [f"{server.url}/d/a.jp2"]
    assert set(server.asked) == {"/d/", "/d/a.jp2"}


def test_a_signature_is_sent_but_not_reported(validate_here, lay_out, server, tile):
    lay_out("d", {"a.jp2": tile})
    report = validate_here("--profile", "dgiwg", "--allow-incomplete", f"{server.url}/d/a.jp2?sig=made-up")
    assert (report.code, report.paths) == (0, [f"{server.url}/d/a.jp2"])
    assert all(path.endswith("?sig=made-up") for path in server.asked)


def test_trouble_with_a_companion_is_not_taken_for_its_absence(
    validate_here, lay_out, server, tile_and_record
):
    lay_out("d", dict(zip(["a.jp2", "a.xml"], tile_and_record, strict=True)))
    server.refusals["/d/a.xml"] = 503
    (file,) = validate_here("--profile", "dgiwg", f"{server.url}/d/a.jp2").files
    assert file["verdict"] == "error"
    assert "a.xml': the server answers 503" in file["error"]


def test_a_missing_file_is_an_error(validate_here, server):
    report = validate_here(f"{server.url}/a.jp2", f"{server.url}/d/", f"{server.url}/d.zip", "nosuch://a.jp2")
    assert (report.code, report.verdicts) == (2, ["error"] * 4)
    assert "404" in report.files[0]["error"]


def test_a_server_without_ranges_is_an_error_and_no_wrong_verdict(validate_here, lay_out, server, large):
    lay_out("d", {"a.jp2": large})
    server.serves_ranges = False
    (file,) = validate_here(f"{server.url}/d/a.jp2").files
    assert file["verdict"] == "error"
    assert "range" in file["error"]


def test_an_object_store_is_listed_and_read(validate_here, tile_and_record, tmp_path):
    image, record = tile_and_record
    bucket, store = f"memory://{tmp_path.name}", fsspec.filesystem("memory")
    store.pipe({f"{bucket}/a.jp2": image, f"{bucket}/a.xml": record, f"{bucket}/s/b.jp2": image})
    report = validate_here("--profile", "dgiwg", bucket)
    store.rm(bucket, recursive=True)
    assert report.paths == [f"{bucket}/a.jp2", f"{bucket}/s/b.jp2"]
    assert [statuses(file)["DGIWG-A.3.1.7"] == "pass" for file in report.files] == [True, False]


def test_links_are_read_as_html(validate_here, lay_out, server, tile):
    links = {
        "10:30.jp2": '<a href="./10:30.jp2">',
        "Köln.jp2": "<a href=Köln.jp2>",
        "Val-d'Oise.jp2": """<A class="file" HREF="Val-d'Oise.jp2">""",
        "a&b.jp2": "<a href='/d/a&amp;b.jp2#top'>",
    }
    lay_out("d", dict.fromkeys(links, tile) | {"index.html": "x</a>".join(links.values()).encode()})
    report = validate_here("--profile", "jp2", f"{server.url}/d/")
    assert (report.code, report.paths) == (0, [f"{server.url}/d/{name}" for name in links])


@pytest.mark.parametrize(
    "before", ["<div><font>" * 3000, "<html><body></body></html>"], ids=["deep", "ended"]
)
def test_sloppy_html_hides_no_link(validate_here, lay_out, server, tile, before):
    lay_out("d", {"a.jp2": tile, "index.html": f'{before}<a href="a.jp2">'.encode()})
    assert validate_here("--profile", "jp2", f"{server.url}/d/").paths == [f"{server.url}/d/a.jp2"]


def test_a_folder_may_lack_its_final_slash(validate_here, lay_out, server, tile):
    lay_out("d", {"v1.0/a.jp2": tile, "plain": tile})
    report = validate_here("--profile", "jp2", f"{server.url}/d/v1.0", f"{server.url}/d/plain")
    assert (report.code, report.paths) == (0, [f"{server.url}/d/v1.0/a.jp2", f"{server.url}/d/plain"])


def test_an_empty_file_gets_the_verdict_of_a_local_one(validate_here, lay_out, server, tile_and_record):
    lay_out("d", {"a.jp2": b"", "b.jp2": tile_and_record[0], "b.xml": b""})
    local, remote = (validate_here("--profile", "dgiwg", top) for top in ("d", f"{server.url}/d/"))
    assert remote.verdicts == ["fail", "fail"]
    assert list(map(statuses, remote.files)) == list(map(statuses, local.files))


@pytest.mark.parametrize(
    ("path", "query", "reported"),
    [
        ("d/a.jp2", "sig=a%2Fb%3D", "d/a.jp2"),
        ("d.zip/a.jp2", "sig=a%2Fb%3D", "d.zip/a.jp2"),
        ("d/get", "id=7&X-Amz-Signature=a%2Fb&token=c", "d/get?id=7&X-Amz-Signature=...&token=..."),
        ("d/get", "key=a.jp2&design=2&sig=a&api_key=b", "d/get?key=a.jp2&design=2&sig=...&api_key=..."),
    ],
)
def test_a_query_is_sent_as_it_was_given(validate_here, lay_out, server, tile, path, query, reported):
    lay_out("d", {"a.jp2": tile, "get": tile})
    lay_out("d.zip", {"a.jp2": tile})
    report = validate_here("--profile", "jp2", f"{server.url}/{path}?{query}")
    assert (report.code, report.paths) == (0, [f"{server.url}/{reported}"])
    assert {asked.partition("?")[2] for asked in server.asked} == {query}


def test_a_server_without_ranges_does_not_make_an_archive_damaged(validate_here, lay_out, server, large):
    lay_out("d.zip", {"a.jp2": large})
    server.serves_ranges = False
    (file,) = validate_here(f"{server.url}/d.zip").files
    assert "range" in file["error"]
    assert "damaged" not in file["error"]
