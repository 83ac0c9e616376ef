"""Open our own connections, keep them between calls, and learn how long they may idle.

A server that closes a connection just as a request sets out leaves that call's outcome unknown.
So a connection is reused only at an age that the server is not known to cut short.
"""

import math
import os
import re
import ssl
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from time import monotonic
from typing import Any, Generic, TypeVar
from urllib.request import getproxies, proxy_bypass

import httpx

from ..errors import ConfigurationError, HttpResponse
from . import NoReply, Outcome, Send

# More than a round trip, which is how late the news of a close can be.
_MARGIN = 1.0
# What is assumed of a server that has been seen to close: httpx's default, or less.
_CAUTIOUS = 5.0
_MOST_CAUTIOUS = 0.5
_ANNOUNCED = re.compile(r"\btimeout *= *\"?([0-9]{1,9}(?:\.[0-9]+)?)", re.IGNORECASE)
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


class IdleLimit:
    """How many idle seconds are safe, going by what became of earlier connections."""

    def __init__(self, keep_alive: float) -> None:
        self.ceiling = keep_alive
        self._assumed = math.inf
        self._longest_open = 0.0

    def allows(self, age: float) -> bool:
        return age < max(self._assumed, self._longest_open - _MARGIN)

    def saw_open(self, age: float) -> None:
        self._longest_open = max(self._longest_open, age)

    def saw_closed(self, age: float) -> None:
        """The server's limit is at most `age`. Assume less, until older ones are seen open."""
        self._assumed = min(self._assumed, _CAUTIOUS, max(age / 2, _MOST_CAUTIOUS))
        if age <= self._longest_open:
            self._longest_open = 0.0

    def lost_a_call(self, age: float) -> None:
        """A call failed on a connection that looked open, as when a firewall drops it unseen."""
        self.saw_closed(age)
        if age > _CAUTIOUS:
            self.ceiling = min(self.ceiling, _CAUTIOUS)


class Connection(Generic[TransportT]):
    """A transport that holds one socket, for one call at a time."""

    def __init__(self, transport: TransportT) -> None:
        self.transport: TransportT = transport
        self.stream: Any = None
        self.idle_since = 0.0
        self.announced_limit = math.inf
        self.reused_at_age: float | None = None
        self.process = os.getpid()

    def is_open(self) -> bool:
        # An idle socket that is readable has closed.
        return self.stream is not None and not self.stream.get_extra_info("is_readable")


class Pool(Generic[TransportT]):
    """A stack of connections. It does no I/O, so its owner closes those that are `spent`."""

    def __init__(self, limit: IdleLimit) -> None:
        self._limit = limit
        # A deque's ends are atomic, so there is no lock for a fork to catch held.
        self._idle: deque[Connection[TransportT]] = deque()
        self._spent: deque[Connection[TransportT]] = deque()
        self._closed = False

    def take(self) -> Connection[TransportT] | None:
        with suppress(IndexError):
            while monotonic() - self._idle[0].idle_since > self._limit.ceiling:
                self._spent.append(self._idle.popleft())
        with suppress(IndexError):
            while not self._is_reusable(connection := self._idle.pop()):
                self._spent.append(connection)
            return connection
        return None

    def release(
        self, connection: Connection[TransportT], outcome: Outcome | None, *, keep: bool
    ) -> None:
        """Take a connection back. It is kept only after a whole reply."""
        if isinstance(outcome, NoReply) and connection.reused_at_age is not None:
            self._limit.lost_a_call(connection.reused_at_age)
        keep = keep and self._limit.ceiling > 0
        if keep and isinstance(outcome, HttpResponse) and connection.is_open():
            if announced := _ANNOUNCED.search(outcome.headers.get("keep-alive", "")):
                seconds = float(announced[1])
                connection.announced_limit = max(seconds - _MARGIN, seconds / 2)
            connection.idle_since = monotonic()
            self._idle.append(connection)
        else:
            self._spent.append(connection)

    def close(self) -> None:
        """Count every connection as spent, also those that are still to be released."""
        self._closed = True

    def spent(self) -> Iterator[Connection[TransportT]]:
        for connections in (self._spent, self._idle) if self._closed else (self._spent,):
            with suppress(IndexError):
                while connections:
                    yield connections.pop()

    def _is_reusable(self, connection: Connection[TransportT]) -> bool:
        age = monotonic() - connection.idle_since
        # After a fork the parent still reads this socket.
        if connection.process != os.getpid():
            return False
        if age >= min(self._limit.ceiling, connection.announced_limit):
            return False
        if not connection.is_open():
            self._limit.saw_closed(age)
            return False
        self._limit.saw_open(age)
        connection.reused_at_age = age
        return self._limit.allows(age)
