"""Requests to S3 (the `s3` extra).

s3fs sets up the client, so that its settings hold. Its paths are not used: they cannot name every key.
"""

from collections.abc import Iterator
from typing import Any

import aiohttp
import fsspec
from botocore import exceptions

from gmljp2_reference.io.answers import (
    Answer,
    Part,
    Transient,
    part_from,
    persistently,
    read_past,
    stall,
)
from gmljp2_reference.io.source import NetworkTrouble
from gmljp2_reference.io.urls import split_version

_BROKEN_OFF = (
    exceptions.HTTPClientError,
    exceptions.IncompleteReadError,
    aiohttp.ClientConnectionError,
    aiohttp.ClientPayloadError,
)


def part(url: str, start: int, end: int, *, is_document: bool) -> Part:
    bucket, key = _split(url)
    key, version = split_version(key)
    wanted = {"Key": key} | ({"VersionId": version} if version else {})

    def get(headers: dict[str, str], most: int) -> Answer:
        return _call("get_object", bucket, wanted | headers, most)[0]

    return part_from(get, start, end, is_document=is_document)


def is_folder(url: str) -> bool:
    """One may be allowed to read a key, but not to list the bucket."""
    bucket, key = _split(url)
    if not key or key.endswith("/"):
        return True
    answer, found = _call("list_objects_v2", bucket, {"Prefix": key + "/", "MaxKeys": 1})
    return answer.status != 403 and bool(answer.checked() and found.get("Contents"))


def entries(url: str) -> Iterator[tuple[str, bool]]:
    """Each name directly below, and whether it is a folder. It may be empty, `.` or `..`, as in any key."""
    bucket, key = _split(url)
    prefix = key and key.removesuffix("/") + "/"
    wanted = {"Prefix": prefix, "Delimiter": "/"}
    while True:
        answer, found = _call("list_objects_v2", bucket, wanted)
        answer.checked()
        yield from ((one["Prefix"][len(prefix) : -1], True) for one in found.get("CommonPrefixes", ()))
        for one in found.get("Contents", ()):
            if one["Size"] or not one["Key"].endswith("/"):  # else it only marks a folder
                yield one["Key"][len(prefix) :], False
        token = found.get("NextContinuationToken")
        if not found.get("IsTruncated"):
            return
        if not token or token == wanted.get("ContinuationToken"):
            raise NetworkTrouble(None, "the server cuts the listing short, and does not say how to go on")
        wanted["ContinuationToken"] = token


def _split(url: str) -> tuple[str, str]:
    bucket, _, key = url.partition("://")[2].partition("/")
    if "@" in bucket or (":" in bucket and not bucket.startswith("arn:")):
        raise NetworkTrouble(
            None, "S3 takes no keys in the URL: set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY"
        )
    if bucket.startswith("arn:"):  # that of an access point has a slash in it
        name, _, key = key.partition("/")
        bucket = f"{bucket}/{name}"
    return bucket, key


def _call(
    operation: str, bucket: str, wanted: dict[str, Any], most: int = 0
) -> tuple[Answer, dict[str, Any]]:
    own = {"retries": {"total_max_attempts": 1}, "connect_timeout": stall(), "read_timeout": stall()}
    system = fsspec.filesystem(
        "s3", config_kwargs=own | fsspec.config.conf.get("s3", {}).get("config_kwargs", {})
    )
    keys = {
        name: value for name, value in system.s3_additional_kwargs.items() if name.startswith("SSECustomer")
    }
    wanted = wanted | system.req_kw | (keys if operation == "get_object" else {})
    found: dict[str, Any] = {}

    async def ask() -> Answer:
        nonlocal found
        body = b""
        try:
            await system.set_session()
            found = await getattr(await system.get_s3(bucket), operation)(Bucket=bucket, **wanted)
            if stream := found.get("Body"):
                async with stream:
                    body = await read_past(stream, most)
        except exceptions.ClientError as error:
            found = error.response
        except exceptions.NoCredentialsError:
            raise NetworkTrouble(
                None, "no credentials are found; for a public bucket set FSSPEC_S3_ANON=true"
            ) from None
        except (exceptions.ReadTimeoutError, exceptions.ConnectTimeoutError):
            raise TimeoutError from None
        except (exceptions.SSLError, TimeoutError):
            raise
        except exceptions.ProxyConnectionError:
            raise Transient("the proxy cannot be reached") from None
        except exceptions.ConnectionError:
            raise Transient("the server cannot be reached") from None
        except _BROKEN_OFF:
            raise Transient("the connection broke off") from None
        about, code = found["ResponseMetadata"], str(found.get("Error", {}).get("Code", ""))
        status = 408 if code == "RequestTimeout" else about["HTTPStatusCode"]
        return Answer(status, about["HTTPHeaders"], body, code if code.isalpha() else "")

    answer = persistently(system.loop, ask)
    return answer, found
