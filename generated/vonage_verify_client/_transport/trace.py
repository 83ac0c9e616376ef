# Generated from the generator's runtime/_transport/trace.py. Do not edit.
"""Follow httpx's trace of one request, to know whether any of it can have been sent."""

import time
import weakref
from collections.abc import Callable
from typing import Any

import httpx

from ..errors import HttpResponse
from . import NoReply, Outcome, Send
from .leftovers import close_if_leftovers, closing_connection
from .response import UnreadableResponse, detach

_HTTPX_ERRORS = (httpx.HTTPError, httpx.InvalidURL, httpx.StreamError)
# What httpx lets through from ssl, idna and urllib.
_UNMAPPED_ERRORS = (OSError, ValueError)
_NEVER_SENT = (httpx.ConnectError, httpx.ConnectTimeout, httpx.PoolTimeout, httpx.ProxyError)


class _Unshown(tuple[bytes, ...]):
    def __repr__(self) -> str:
        return "[redacted]"


class Trace:
    def __init__(self, send: Send, *, plain: bool = True) -> None:
        """`plain` says that the transport is httpx's own, whose errors mean what they say."""
        self.deadline = send.deadline
        self.connecting = False
        self.on_connect: Callable[[Any], None] | None = None
        self.stranded: Any = None
        """A stream that httpcore left open when a handshake failed or was cancelled."""
        self.in_response_hook = False
        self.checked_for_leftovers = False
        self._stream: Any = None
        self._headers: httpx.Headers | None = None
        self._plain = plain
        self._request = weakref.ref(send.request)
        self._sent = False
        self._hide_headers = not send.to_api
        timeouts = dict.fromkeys(("connect", "read", "write", "pool"), max(self.remaining(), 0.001))
        send.request.extensions = {"timeout": timeouts, "trace": self.on_event}

    def remaining(self) -> float:
        return self.deadline - time.monotonic()

    def on_event(self, event: str, info: dict[str, Any]) -> None:
        match event.partition(".")[2]:
            case "connect_tcp.started" | "connect_unix_socket.started":
                self.connecting = True
            case "connect_tcp.complete" | "start_tls.complete":
                self._stream = info["return_value"]
                if self.on_connect:
                    self.on_connect(self._stream)
            case "start_tls.failed" | "setup_socks5_connection.failed":
                self.stranded = self._stream
            case "setup_socks5_connection.started" if info.get("auth"):
                # httpcore logs the proxy's password at DEBUG, and then uses what is left here.
                info["auth"] = _Unshown(info["auth"])
            case "send_request_headers.started" if info["request"].method != b"CONNECT":
                self._start_sending()
            case "receive_response_headers.complete" if self._hide_headers:
                # httpcore logs these at DEBUG, and a Location can hold a silent-auth code.
                info.clear()
            case "response_closed.started" if connection := closing_connection():
                close_if_leftovers(connection)
                self.checked_for_leftovers = True

    async def on_event_async(self, event: str, info: dict[str, Any]) -> None:
        self.on_event(event, info)

    def on_response(self, response: httpx.Response) -> None:
        """Note a reply whose body is still to be read."""
        self._sent = True
        self._headers = response.headers

    def timed_out(self) -> NoReply:
        return NoReply(self._sent or not self.connecting, "timed out", self._headers)

    def failed(self, error: Exception) -> Outcome:
        """Return what a network error means. Raise any other, such as a hook's."""
        # A hook may make requests of its own, and a 429 to one of those must not repeat ours.
        if isinstance(error, httpx.HTTPStatusError) and error.request is self._request():
            return _refused_by_hook(error.response)
        # Other transports raise ConnectError for a lost reply too, so the class is no evidence.
        if not self._sent and (self.connecting or (self._plain and isinstance(error, _NEVER_SENT))):
            return NoReply(False, _why_not_connected(error))
        on_the_wire = self._sent and not self.in_response_hook
        is_unmapped = on_the_wire and isinstance(error, _UNMAPPED_ERRORS)
        if not (isinstance(error, _HTTPX_ERRORS) or is_unmapped):
            raise error
        # Only the class is named: the message can quote bytes of the reply.
        cause = type(error).__name__
        if self.in_response_hook:
            cause = f"a hook raised {cause}"
        elif isinstance(error, httpx.TimeoutException):
            cause = "timed out"
        return NoReply(True, cause, self._headers)

    def _start_sending(self) -> None:
        # In this order, a caller who gave up and then reads "not sent" is right.
        was_sent, self._sent = self._sent, True
        if self.remaining() <= 0:
            self._sent = was_sent
            raise httpx.ConnectTimeout("timed out")


def _why_not_connected(error: Exception) -> str:
    while isinstance(error, ExceptionGroup):
        error = error.exceptions[0]
    name = type(error).__name__
    if isinstance(error, _NEVER_SENT):
        return str(error) or name
    # httpx's other errors can quote a proxy's reply. The rest include a network blocker's.
    return name if isinstance(error, _HTTPX_ERRORS) else f"{name}: {error}".rstrip(":. ")


def _refused_by_hook(response: httpx.Response) -> HttpResponse:
    """A caller's hook called `raise_for_status`. The body is gone, unless the hook read it."""
    try:
        return detach(response, response.content, decoded=True)
    except httpx.ResponseNotRead:
        return UnreadableResponse(response.status_code, response.headers, b"", "a hook refused it")
