"""Open a connection as the environment says."""

import ssl
from typing import Any, TypeVar
from urllib.request import getproxies, proxy_bypass

import httpx

from ..errors import ConfigurationError
from . import Send

_ONE_CONNECTION = httpx.Limits(max_connections=1, keepalive_expiry=None)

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
    if not address or _is_exempt(url, proxies.get("no", "")):
        return None
    try:
        return httpx.Proxy(address if "://" in address else f"http://{address}")
    except (ValueError, httpx.InvalidURL):
        pass  # The message would quote the address, which can hold a password.
    raise ConfigurationError("The proxy set in the environment is not a usable URL.")


def _is_exempt(url: httpx.URL, no_proxy: str) -> bool:
    """Apply NO_PROXY as urllib does, and also in the forms that only httpx knows."""
    if proxy_bypass(url.netloc.decode()) or proxy_bypass(url.host):
        return True
    return any(_matches(url, entry.strip()) for entry in no_proxy.split(","))


def _matches(url: httpx.URL, entry: str) -> bool:
    if "://" not in entry:
        return entry == "*" or entry.partition("/")[0] == url.host
    try:
        pattern = httpx.URL(entry)
    except httpx.InvalidURL:
        return False
    host = pattern.host or "*"
    if host.startswith("*") and host != "*":
        fits = url.host == host[1:] or url.host.endswith(f".{host.lstrip('*.')}")
    else:
        fits = host in ("*", url.host)
    return fits and pattern.scheme in ("all", url.scheme) and pattern.port in (None, url.port)
