"""What is shown of a URL."""

from pathlib import PurePosixPath

import pytest

from gmljp2_reference.io.urls import file_name, name_of, without_secrets

SHOWN = {
    "https://u:SECRET@h/a.jp2?X-Amz-Signature=SECRET": "https://h/a.jp2",
    "HTTP://SECRET@h:80/a%20b.JP2?SECRET": "HTTP://h:80/a b.JP2",
    "http://u:SE@CRET@[::1]:80/a.jp2#SECRET": "http://[::1]:80/a.jp2",
    "http://u:SE#CRET@h/a.jp2": "http://h/a.jp2",
    "ftp://user:SECRET@h/a@2x.jp2": "ftp://h/a@2x.jp2",
    "sftp://user:SECRET@h/d/": "sftp://h/d/",
    "s3://id:SE/CR+ET@bkt/a.jp2": "s3://bkt/a.jp2",
    "s3://id:/SECRET@bkt/a.jp2": "s3://bkt/a.jp2",
    "tls://u:SECRET@scheduler:8786": "tls://scheduler:8786",
    "u:SECRET@scheduler:8786": "scheduler:8786",
    "127.0.0.1:8801/ok/a.jp2?sig=SECRET": "127.0.0.1:8801/ok/a.jp2",
    "u:SE/CRET@h/a.jp2": "h/a.jp2",
    "h/a.jp2?sig=SECRET": "h/a.jp2",
    "example.org/dl?id=7&key=SECRET": "example.org/dl?id=7&key=...",
    "az://c/a.jp2?sig=SECRET": "az://c/a.jp2?sig=...",
    "http://h/dl?id=7&key=SECRET": "http://h/dl?id=7&key=...",
    "http://h/dl?SECRET": "http://h/dl?...",
    "http://h/dl;jsessionid=SECRET?t=SECRET;tile=NW": "http://h/dl;jsessionid=...?t=...;tile=NW",
    "http://h/get.php?file=a.jp2&hmac=SECRET": "http://h/get.php?file=a.jp2&hmac=...",
    "http://h/get?file=ftp%3A//u%3ASECRET%40g/a.jp2": "http://h/get?file=...",
    "zip://a.jp2::https://u:SECRET@h/d.zip?sig=SECRET": "zip://a.jp2::https://h/d.zip",
    "/vsicurl/https://h/a.jp2?sig=SECRET": "/vsicurl/https://h/a.jp2",
    str(PurePosixPath("https://u:SECRET@h/a.xml?sig=SECRET")): "https:/h/a.xml",
}


@pytest.mark.parametrize(("url", "shown"), SHOWN.items())
def test_no_secret_is_shown_alone_or_in_a_message(url, shown):
    assert name_of(url) == shown
    assert without_secrets(f"no such file: {url!r}.") == f"no such file: {shown!r}."


@pytest.mark.parametrize(
    "location",
    [
        "d/a?b=c#d.jp2",
        "C:/d/me@work/a.jp2",
        "10:30@site.jp2",
        "http://h:8080/a@2x.jp2",
        "s3://bkt/d//what?.jp2",
        "s3://bkt/a::b#1%20.jp2",
        "s3://bkt/a.jp2?versionId=x7",
        "abfs://container@account.dfs.core.windows.net/a.jp2",
    ],
)
def test_a_name_without_secrets_stays(location):
    assert name_of(location) == location


@pytest.mark.parametrize(
    ("text", "url"),
    [
        ("bad proxy 'user:SECRET@proxy:3128'", ""),
        ("Port could not be cast to integer value as 'SECRET'", "ftp://u:SECRET/x@h/a.jp2"),
        ("no such file: /a.jp2?sig=SECRET", "ftp://h/a.jp2?sig=SECRET"),
        ("cannot open http://h/a b.jp2?sig=SECRET", "http://h/a b.jp2?sig=SECRET"),
    ],
)
def test_a_piece_that_a_library_quotes_goes_too(text, url):
    assert "SECRET" not in without_secrets(text, url)


def test_a_local_file_keeps_a_name_that_is_like_a_url(tmp_path):
    (path := tmp_path / "a.jp2?v=two").touch()
    assert name_of(str(path)) == str(path)


@pytest.mark.parametrize(
    ("url", "name"),
    [
        ("http://h/d/a.jp2;jsessionid=1?sig=2", "a.jp2"),
        ("http://h/get?file=d%2Fa.jp2&v=2", "a.jp2"),
        ("s3://bkt/a.jp2?versionId=3.x", "a.jp2"),
        ("s3://bkt/a", "a"),
        ("http://h/get.php?key=SECRET", ""),
        ("http://h/a.jp2/content", ""),
        ("http://example.org", ""),
    ],
)
def test_the_name_of_the_file(url, name):
    assert file_name(name_of(url)) == name
