# Generated from the generator's runtime/_transport/connecting.py. Do not edit.
"""Open a connection as the environment says, or borrow the caller's client."""

import ssl
from typing import Any, TypeVar
from urllib.request import getproxies, proxy_bypass

import httpx

from ..errors import ConfigurationError
from .sending import Send

# Servers drop idle connections, and a drop that races a request leaves its outcome unknown.
IDLE_SECONDS = 5.0
_ONE_CONNECTION = httpx.Limits(max_connections=1, keepalive_expiry=IDLE_SECONDS + 1)

TransportT = TypeVar("TransportT", httpx.HTTPTransport, httpx.AsyncHTTPTransport)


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
