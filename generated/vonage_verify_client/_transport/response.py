# Generated from the generator's runtime/_transport/response.py. Do not edit.
"""An HTTP reply, detached from the request and so from its credentials.

Pickles made by release 0.2 look for `HttpResponse` and `UnreadableResponse` here.
"""

import zlib

import httpx
from attrs import frozen

from ..errors import HttpResponse

MAX_REPLY_BYTES = 8 * 1024 * 1024
_TOO_LARGE = "it is larger than 8 MiB"
_GZIP_OR_ZLIB = zlib.MAX_WBITS | 32


@frozen
class UnreadableResponse(HttpResponse):
    """A reply whose body was refused. Its status still counts."""

    flaw: str
    """Why it was refused. Earlier pickles hold it under this name."""


def detach(response: httpx.Response, body: bytes, *, decoded: bool) -> HttpResponse:
    """Bound and decompress `body`. httpx would inflate a chunk of it without any limit."""
    encoding = "" if decoded else response.headers.get("content-encoding", "").strip().lower()
    try:
        if len(body) > MAX_REPLY_BYTES:
            raise ValueError(_TOO_LARGE)
        if body and encoding not in ("", "identity"):
            body = _inflate(body, encoding)
    except ValueError as error:
        return UnreadableResponse(response.status_code, response.headers, b"", str(error))
    return HttpResponse(response.status_code, response.headers, body)


def _inflate(body: bytes, encoding: str) -> bytes:
    if encoding not in ("gzip", "deflate"):
        raise ValueError("it is compressed in a way that was not asked for")
    inflater = zlib.decompressobj(_GZIP_OR_ZLIB)
    try:
        inflated = inflater.decompress(body, MAX_REPLY_BYTES + 1)
    except zlib.error:
        raise ValueError("its compressed data is damaged") from None
    if len(inflated) > MAX_REPLY_BYTES:
        raise ValueError(_TOO_LARGE)
    if not inflater.eof:
        raise ValueError("its compressed data is cut short")
    return inflated
