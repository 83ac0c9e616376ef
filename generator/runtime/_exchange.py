"""What the sync and async transports share: watching one request, and opening connections."""

import ssl
import time
from collections.abc import Callable
from typing import Any, TypeVar
from urllib.request import getproxies, proxy_bypass

import httpx

from ._calls import NoReply, Outcome, Send
from ._response import HttpResponse, UnreadableResponse, detach
from .errors import ConfigurationError

# ValueError and OSError cover what httpx lets through from ssl, idna and urllib.
NETWORK_ERRORS = (httpx.HTTPError, httpx.InvalidURL, httpx.StreamError, OSError, ValueError)
_NEVER_SENT = (httpx.ConnectError, httpx.ConnectTimeout, httpx.PoolTimeout, httpx.ProxyError)
# Servers drop idle connections, and a drop that races a request leaves its outcome unknown.
IDLE_SECONDS = 5.0
_ONE_CONNECTION = httpx.Limits(max_connections=1, keepalive_expiry=IDLE_SECONDS + 1)

TransportT = TypeVar("TransportT", httpx.HTTPTransport, httpx.AsyncHTTPTransport)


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


class Connector:
    """Makes single-connection transports that obey the environment's proxy and CA settings.

    One of these per call in flight is much cheaper than httpx's shared pool, whose cost for each
    request grows with its connections and waiters.
    """

    def __init__(self, origin: httpx.URL) -> None:
        self._tls: ssl.SSLContext | None = None
        self._origin_options = self._options(origin)

    def open(self, transport: type[TransportT], send: Send) -> TransportT:
        options = self._origin_options if send.to_api else self._options(send.request.url)
        try:
            return transport(limits=_ONE_CONNECTION, **options)
        except ImportError:
            raise ConfigurationError("A SOCKS proxy needs 'httpx[socks]' installed.") from None

    def _options(self, url: httpx.URL) -> dict[str, Any]:
        if url.scheme == "https" and self._tls is None:
            try:
                self._tls = httpx.create_ssl_context()
            except OSError as error:
                raise ConfigurationError(
                    f"The CA certificates cannot be loaded; check SSL_CERT_FILE: {error}"
                ) from None
        # Loading certificates is slow, so plain http gets a context that trusts nobody.
        tls = self._tls or ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        return {"verify": tls, "proxy": _proxy_for(url)}


def _proxy_for(url: httpx.URL) -> httpx.Proxy | None:
    proxies = getproxies()
    address = proxies.get(url.scheme) or proxies.get("all")
    if not address or proxy_bypass(url.netloc.decode()) or proxy_bypass(url.host):
        return None
    try:
        return httpx.Proxy(address if "://" in address else f"http://{address}")
    except (ValueError, httpx.InvalidURL):
        pass  # The message would quote the address, which can hold a password.
    raise ConfigurationError("The proxy set in the environment is not a usable URL.")


def borrow(client: httpx.Client | httpx.AsyncClient, send: Send) -> httpx.Request:
    """Return the request to send through the caller's client, whose headers only the API gets."""
    if client.is_closed:
        raise ConfigurationError("http_client has been closed.")
    if send.to_api:
        for name, value in client.headers.items():
            send.request.headers.setdefault(name, value)
    return send.request
