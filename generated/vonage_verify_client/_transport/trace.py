# Generated from the generator's runtime/_transport/trace.py. Do not edit.
"""Follow httpx's trace of one request, to know whether any of it can have been sent.

Only a request that was never sent is safe to repeat. The same error can mean either:

    connect_tcp.started, then an error                        never sent
    connect_tcp.started, send_request_headers.started, error  may have been sent
    no event at all, then a ConnectError                      never sent, if httpx's own transport
                                                              says so; others say it of lost replies
"""

import time
import weakref
from collections.abc import Callable
from typing import Any

import httpx

from ..errors import HttpResponse
from . import NoReply, Outcome, Send
from .internals import close_if_leftovers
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
        self.plain = plain
        self.on_connect: Callable[[Any], None] | None = None
        """Is given each stream that is opened."""
        self.find_connection: Callable[[bool], Any] | None = None
        """Returns the connection that is about to send, given whether this request opened it."""
        self.connection: Any = None
        self.stranded: Any = None
        """A stream that httpcore left open when a handshake failed or was cancelled."""
        self.in_response_hook = False
        self.checked_for_leftovers = False
        self.was_traced = False
        self.saw_http_version = False
        self._connecting = False
        self._sent = False
        self._stream: Any = None
        self._headers: httpx.Headers | None = None
        self._request = weakref.ref(send.request)
        self._hide_headers = not send.to_api
        timeouts = dict.fromkeys(("connect", "read", "write", "pool"), max(self.remaining(), 0.001))
        send.request.extensions = {"timeout": timeouts, "trace": self.on_event}

    def remaining(self) -> float:
        return self.deadline - time.monotonic()

    def on_event(self, event: str, info: dict[str, Any]) -> None:
        match event.partition(".")[2]:
            case "connect_tcp.started" | "connect_unix_socket.started":
                self._connecting = True
            case "connect_tcp.complete" | "connect_unix_socket.complete" | "start_tls.complete":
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
            case "response_closed.started" if self.connection and event.startswith("http11."):
                close_if_leftovers(self.connection)
                self.checked_for_leftovers = True

    async def on_event_async(self, event: str, info: dict[str, Any]) -> None:
        self.on_event(event, info)

    def on_response(self, response: httpx.Response) -> None:
        """Note a reply whose body is still to be read."""
        self._sent = True
        self._headers = response.headers
        self.saw_http_version = "http_version" in response.extensions

    def timed_out(self) -> NoReply:
        return NoReply(self._sent or not self._connecting, "timed out", self._headers)

    def failed(self, error: Exception) -> Outcome:
        """Return what a network error means. Raise any other, such as a hook's."""
        # A hook may make requests of its own, and a 429 to one of those must not repeat ours.
        if isinstance(error, httpx.HTTPStatusError) and error.request is self._request():
            return _refused_by_hook(error.response)
        if self._was_never_sent(error):
            return NoReply(maybe_sent=False, cause=_why_not_connected(error))
        if not self._is_the_networks(error):
            raise error
        return NoReply(maybe_sent=True, cause=self._why_no_reply(error), headers=self._headers)

    def _was_never_sent(self, error: Exception) -> bool:
        if self._sent:
            return False
        if self._connecting:
            return True
        return self.plain and (isinstance(error, _NEVER_SENT) or _is_of_an_ended_loop(error))

    def _is_the_networks(self, error: Exception) -> bool:
        if isinstance(error, _HTTPX_ERRORS) or _is_of_an_ended_loop(error):
            return True
        is_on_the_wire = self._sent and not self.in_response_hook
        return is_on_the_wire and isinstance(error, _UNMAPPED_ERRORS)

    def _why_no_reply(self, error: Exception) -> str:
        # Only the class is named: the message can quote bytes of the reply.
        if self.in_response_hook:
            return f"a hook raised {type(error).__name__}"
        if _is_of_an_ended_loop(error):
            return "http_client has a connection of an event loop that has ended"
        return "timed out" if isinstance(error, httpx.TimeoutException) else type(error).__name__

    def _start_sending(self) -> None:
        self.was_traced, self.connection = True, None
        if self.find_connection:
            self.connection = self.find_connection(self._connecting)
        # A caller who gives up sets the deadline to 0, and then reads `_sent`. Setting `_sent`
        # before reading the deadline leaves no moment at which both of us go ahead.
        was_sent, self._sent = self._sent, True
        if self.remaining() <= 0:
            self._sent = was_sent
            raise httpx.ConnectTimeout("timed out")


def _is_of_an_ended_loop(error: Exception) -> bool:
    """A pool raises this when it tidies away a connection that an earlier loop left in it."""
    return isinstance(error, RuntimeError) and error.args == ("Event loop is closed",)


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
