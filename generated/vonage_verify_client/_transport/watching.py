# Generated from the generator's runtime/_transport/watching.py. Do not edit.
"""Watch one request, to know whether it can have been sent."""

import time
from collections.abc import Callable
from typing import Any

import httpx

from .response import HttpResponse, UnreadableResponse, detach
from .sending import NoReply, Outcome, Send

# ValueError and OSError cover what httpx lets through from ssl, idna and urllib.
NETWORK_ERRORS = (httpx.HTTPError, httpx.InvalidURL, httpx.StreamError, OSError, ValueError)
_NEVER_SENT = (httpx.ConnectError, httpx.ConnectTimeout, httpx.PoolTimeout, httpx.ProxyError)


class Watch:
    """Follows httpx's trace of one request, to know whether any of it can have been sent."""

    def __init__(self, send: Send, on_connect: Callable[[Any], None] | None = None) -> None:
        self.deadline = send.deadline
        self.connecting = False
        self.stream: Any = None
        self._on_connect = on_connect
        self._sent = False
        self._hide_headers = not send.to_api
        timeouts = dict.fromkeys(("connect", "read", "write", "pool"), max(self.remaining(), 0.001))
        send.request.extensions = {"timeout": timeouts, "trace": self.trace}

    def remaining(self) -> float:
        return self.deadline - time.monotonic()

    def trace(self, event: str, info: dict[str, Any]) -> None:
        if event.endswith("send_request_headers.started"):
            if info["request"].method != b"CONNECT":
                # In this order, a caller who gave up and then reads "not sent" is right.
                was_sent, self._sent = self._sent, True
                if self.remaining() <= 0:
                    self._sent = was_sent
                    raise httpx.ConnectTimeout("timed out")
        elif event.endswith("connect_tcp.started"):
            self.connecting = True
        elif event.endswith(("connect_tcp.complete", "start_tls.complete")):
            self.stream = info["return_value"]
            if self._on_connect:
                self._on_connect(self.stream)
        elif self._hide_headers and event.endswith("receive_response_headers.complete"):
            # httpcore logs these at DEBUG, and a Location can hold a silent-auth code.
            info.clear()

    def timed_out(self) -> NoReply:
        return NoReply(self._sent or not self.connecting, "timed out")

    def failed(self, error: Exception) -> Outcome:
        if isinstance(error, httpx.HTTPStatusError):
            return _refused_by_hook(error.response)
        if isinstance(error, _NEVER_SENT) and not self._sent:
            return NoReply(False, str(error) or type(error).__name__)
        # Only the class is named: the message can quote bytes of the reply.
        timed_out = isinstance(error, httpx.TimeoutException)
        return NoReply(True, "timed out" if timed_out else type(error).__name__)


def _refused_by_hook(response: httpx.Response) -> HttpResponse:
    """A caller's hook called `raise_for_status`. The body is gone, unless the hook read it."""
    try:
        return detach(response, response.content, decoded=True)
    except httpx.ResponseNotRead:
        return UnreadableResponse(response.status_code, response.headers, b"", "a hook refused it")
