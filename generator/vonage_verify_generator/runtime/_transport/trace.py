"""Trace one request, to know whether it can have been sent."""

import time
import weakref
from collections.abc import Callable
from typing import Any

import httpx

from ..errors import HttpResponse
from . import NoReply, Outcome, Send
from .response import UnreadableResponse, detach

# ValueError and OSError cover what httpx lets through from ssl, idna and urllib.
_NETWORK_ERRORS = (httpx.HTTPError, httpx.InvalidURL, httpx.StreamError, OSError, ValueError)
_NEVER_SENT = (httpx.ConnectError, httpx.ConnectTimeout, httpx.PoolTimeout, httpx.ProxyError)


class Trace:
    """Follows httpx's trace of one request, to know whether any of it can have been sent."""

    def __init__(self, send: Send, *, plain: bool = True) -> None:
        """`plain` says that the transport is httpx's own, whose errors mean what they say."""
        self.deadline = send.deadline
        self.connecting = False
        self.on_connect: Callable[[Any], None] | None = None
        self.stranded: Any = None
        """A stream that httpcore left open when a handshake failed or was cancelled."""
        self._stream: Any = None
        self._plain = plain
        self._request = weakref.ref(send.request)
        self._sent = False
        self._hide_headers = not send.to_api
        timeouts = dict.fromkeys(("connect", "read", "write", "pool"), max(self.remaining(), 0.001))
        send.request.extensions = {"timeout": timeouts, "trace": self.on_event}

    def remaining(self) -> float:
        return self.deadline - time.monotonic()

    def on_event(self, event: str, info: dict[str, Any]) -> None:
        if event.endswith("send_request_headers.started"):
            if info["request"].method != b"CONNECT":
                # In this order, a caller who gave up and then reads "not sent" is right.
                was_sent, self._sent = self._sent, True
                if self.remaining() <= 0:
                    self._sent = was_sent
                    raise httpx.ConnectTimeout("timed out")
        elif event.endswith(("connect_tcp.started", "connect_unix_socket.started")):
            self.connecting = True
        elif event.endswith(("connect_tcp.complete", "start_tls.complete")):
            self._stream = info["return_value"]
            if self.on_connect:
                self.on_connect(self._stream)
        elif event.endswith(("start_tls.failed", "setup_socks5_connection.failed")):
            self.stranded = self._stream
        elif self._hide_headers and event.endswith("receive_response_headers.complete"):
            # httpcore logs these at DEBUG, and a Location can hold a silent-auth code.
            info.clear()

    def timed_out(self) -> NoReply:
        return NoReply(self._sent or not self.connecting, "timed out")

    def failed(self, error: Exception) -> Outcome:
        """Return what a network error means. Raise any other, such as a hook's."""
        # A hook may make requests of its own, whose 429 is no leave to repeat ours.
        if isinstance(error, httpx.HTTPStatusError) and error.request is self._request():
            return _refused_by_hook(error.response)
        # Other transports raise ConnectError for a lost reply too, so the class is no evidence.
        says_unsent = isinstance(error, _NEVER_SENT)
        if not self._sent and (self.connecting or (says_unsent and self._plain)):
            message = str(error) if says_unsent else ""
            return NoReply(False, message or type(error).__name__)
        if not isinstance(error, _NETWORK_ERRORS):
            raise error
        # Only the class is named: the message can quote bytes of the reply.
        timed_out = isinstance(error, httpx.TimeoutException)
        return NoReply(True, "timed out" if timed_out else type(error).__name__)


def _refused_by_hook(response: httpx.Response) -> HttpResponse:
    """A caller's hook called `raise_for_status`. The body is gone, unless the hook read it."""
    try:
        return detach(response, response.content, decoded=True)
    except httpx.ResponseNotRead:
        return UnreadableResponse(response.status_code, response.headers, b"", "a hook refused it")
