"""One request with its reply."""

import ipaddress
import json
import re
import zlib
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any
from urllib.parse import parse_qsl, urlsplit
from xml.etree import ElementTree

NOT_RECORDED = "(not recorded)"
"""What the scrubber leaves of a body that the recorder kept in a form that cannot be read."""
LARGEST_BODY = 8 * 1024 * 1024


def media_type_of(headers: Mapping[str, str]) -> str:
    return headers.get("content-type", "").partition(";")[0].strip().lower()


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return f".{host}".endswith(".localhost")


def without_local_port(url: str) -> str:
    """Drop a loopback URL's port, as the mock listens on another in each run."""
    parts = urlsplit(url)
    if not is_loopback(parts.hostname or ""):
        return url
    return parts._replace(netloc=re.sub(r":\d+$", "", parts.netloc)).geturl()


def v1_status(http_status: int, body: object) -> str | None:
    """Return the number by which a v1 reply's body reports success or failure, if it has one."""
    if http_status != 200 or not isinstance(body, dict):
        return None
    status = str(body.get("status"))
    if re.fullmatch(r"[0-9]{1,3}", status):
        return status
    # A search that succeeds gives records instead, each with a status such as IN PROGRESS.
    has_several = "verification_requests" in body or "verify_request" in body
    return "0" if has_several or re.fullmatch(r"[A-Z ]+", status) else None


@dataclass(frozen=True)
class HttpMessage:
    headers: dict[str, str]
    """By their names in lower case."""
    body: str
    is_whole: bool = True
    """False if the recording left the body out, or kept it in a form that cannot be read."""

    @property
    def media_type(self) -> str:
        return media_type_of(self.headers)

    @property
    def fields(self) -> dict[str, Any]:
        """The top level of a body in JSON or XML. Empty if it is neither."""
        body = self.body.strip()
        with suppress(ValueError, RecursionError, ElementTree.ParseError):
            if body.startswith("{"):
                return dict(json.loads(body))
            return {child.tag: (child.text or "").strip() for child in ElementTree.fromstring(body)}
        return {}


def message(headers: Mapping[str, Any], body: object) -> HttpMessage:
    """Read the headers and the body in the forms in which recorders keep them."""
    first = {n.lower(): v[0] if isinstance(v, list) else v for n, v in headers.items()}
    is_whole = isinstance(body, str | bytes | None)
    if isinstance(body, bytes):
        with suppress(zlib.error):
            body = zlib.decompressobj(zlib.MAX_WBITS | 32).decompress(body, LARGEST_BODY) or body
        body = body.decode(errors="replace")
        is_whole = "\ufffd" not in body or first.get("content-encoding") not in ("br", "zstd")
    is_whole = is_whole and body != NOT_RECORDED
    return HttpMessage(
        {name: str(value) for name, value in first.items()}, str(body or ""), is_whole
    )


@dataclass(frozen=True)
class Exchange:
    method: str
    url: str
    request: HttpMessage
    status: int
    reply: HttpMessage

    def __post_init__(self) -> None:
        urlsplit(self.url)  # So that a URL that cannot be read is refused with its file.

    @property
    def host(self) -> str:
        return (urlsplit(self.url).hostname or "").rstrip(".")

    @property
    def mentions_verify(self) -> bool:
        """True also of a call behind a proxy's prefix, or to a version that we do not have."""
        return "verify" in self.path.split("/")

    @property
    def path(self) -> str:
        return urlsplit(self.url).path

    @property
    def query(self) -> list[tuple[str, str]]:
        return parse_qsl(urlsplit(self.url).query, keep_blank_values=True)

    @property
    def v1_status(self) -> str | None:
        return None if self.path.startswith("/v2/") else v1_status(self.status, self.reply.fields)

    @property
    def refused_as_invalid(self) -> bool:
        return self.status == 422 or self.v1_status in ("2", "3", "18", "999")
