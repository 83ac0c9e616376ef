"""All that the client takes from the private parts of httpx, httpcore, anyio and asyncio.

No other file names one. Each is used for a protection that no public name gives.

1. To find a connection: `_pool` and `_connection` for our own. For a caller's client, the `self`
   of the httpcore frame that called our trace, as the trace does not name it.
   If they move, our own connections are not reused. A caller's client loses 2, and is refused
   after a fork.
2. To close a connection that holds bytes after its reply: `_h11_state` and `_network_stream`, and
   anyio's `_stream`, `_read_bio` and `_protocol`.
   If they move, only the request id shows that a reply was an earlier call's.
3. To pass over a connection of another process or event loop: `_network_stream`, and for HTTP/2
   `_used_all_stream_ids`. If they move, such a call is refused.
4. To close a socket whose event loop has gone: anyio's `_transport` and asyncio's `_sock`.
   If they move, the garbage collector closes it, with a warning.
5. To use a caller's client and leave it as it was: `_event_hooks` and `_transport_for_url`.
   If they move, fewer failures count as never sent.
6. To let recorders see each call: the methods that `Client.send` calls, and
   `_build_redirect_request`. If they move, every call takes the slower way, and a redirect to an
   app's own URL fails.
7. To send a request in one write, by one deadline: no name, but that httpcore reads after it
   writes, and lets a stream's methods be replaced.
"""

import os
import select
import sys
import weakref
from collections.abc import Callable, Iterator
from functools import partial
from types import FrameType, FunctionType
from typing import Any, NamedTuple, TypeVar

import httpx

from ..errors import ConfigurationError

ClientT = TypeVar("ClientT", httpx.Client, httpx.AsyncClient)
Hooks = dict[str, list[Callable[..., Any]]]


# 1. Finding httpcore's connection.


def pooled_connection(transport: object) -> Any:
    """Return the connection of a transport that has only one, or None."""
    for connection in getattr(getattr(transport, "_pool", None), "connections", ()):
        while hasattr(connection, "_connection"):  # One layer for a proxy, and one to connect.
            connection = connection._connection
        return connection if _is_connection(connection) else None
    return None


def calling_connection() -> Any:
    """Return the connection that has called our trace, or None.

    A caller's pool has many, and a transport that logs or caches may stand between it and us.
    """
    frame: FrameType | None = sys._getframe(1)
    while frame and not frame.f_globals.get("__name__", "").endswith((".http11", ".http2")):
        frame = frame.f_back
    connection = frame.f_locals.get("self") if frame else None
    return connection if _is_connection(connection) else None


def _is_connection(found: object) -> bool:
    has_state = hasattr(found, "_h11_state") or hasattr(found, "_used_all_stream_ids")
    return has_state and hasattr(found, "_network_stream")


def _layers(stream: Any) -> Iterator[Any]:
    """Yield httpcore's stream, and then each one under it, down to the socket's."""
    while stream is not None:
        yield stream
        stream = getattr(stream, "_stream", None) or getattr(stream, "transport_stream", None)


# 2. Bytes after a reply.


def close_if_leftovers(connection: Any) -> None:
    """See that bytes after a whole reply are not read as the next call's (RFC 9112, 6.3).

    They can wait in buffers that a look at the socket does not see. Call this just before an
    HTTP/1.1 reply is closed, while no other call can have the connection.
    """
    parser = connection._h11_state
    if parser.trailing_data[0] or any(map(_has_unread_bytes, _layers(connection._network_stream))):
        parser.send_failed()  # httpcore then closes the connection in place of keeping it.


def _has_unread_bytes(layer: Any) -> bool:
    # `_incoming` is the buffer of httpcore's own TLS inside a proxy's TLS.
    encrypted = getattr(layer, "_read_bio", None) or getattr(layer, "_incoming", None)
    protocol = getattr(layer, "_protocol", None)
    return bool(getattr(encrypted, "pending", 0) or getattr(protocol, "read_queue", None))


# 3 and 4. Connections of another process or event loop.


class Owner(NamedTuple):
    """Who may use a connection. Two that shared it would read each other's replies."""

    process: int
    loop: weakref.ref[Any] | None

    @classmethod
    def current(cls, *, is_async: bool) -> "Owner":
        if not is_async:
            return cls(os.getpid(), None)
        from asyncio import get_running_loop

        return cls(os.getpid(), weakref.ref(get_running_loop()))


def claim_stream(stream: Any) -> None:
    """Mark a stream of a caller's pool as opened by this process and event loop."""
    is_async = hasattr(stream, "aclose")
    stream.opened_by = Owner.current(is_async=is_async)
    if is_async:
        stream.aclose = partial(_close_from_any_loop, stream)


def pass_over_if_foreign(connection: Any) -> None:
    """Have the pool drop a connection that we did not see opened here, and take another.

    Call this before the request's first byte. The pool then repeats nothing, as nothing was sent.
    """
    stream = connection._network_stream
    if _is_ours(stream):
        return
    if hasattr(stream, "aclose"):
        stream.aclose = partial(_close_from_any_loop, stream)
    connection._used_all_stream_ids = True  # HTTP/2 then takes no more. HTTP/1.1 closes anyway.
    if connection.is_available():
        raise ConfigurationError("http_client has a connection of another process or event loop.")
    raise sys.modules[type(connection).__module__].ConnectionNotAvailable


def _is_ours(stream: Any) -> bool:
    return getattr(stream, "opened_by", None) == Owner.current(is_async=hasattr(stream, "aclose"))


async def _close_from_any_loop(stream: Any) -> None:
    if _is_ours(stream):
        await type(stream).aclose(stream)
    else:
        close_without_loop(stream)


def close_without_loop(stream: Any) -> None:
    """Close an idle async stream's socket. asyncio would ask a loop that may never run again."""
    for layer in _layers(stream):
        transport: Any = getattr(layer, "_transport", None)
        if socket := getattr(transport, "_sock", None):
            socket.close()
            transport._sock = None  # As asyncio does, so that it does not warn.


# 5. A caller's client.


def transport_for(client: httpx.Client | httpx.AsyncClient, url: httpx.URL) -> object:
    """Return the transport that the client will use for a URL, or None."""
    return getattr(client, "_transport_for_url", lambda url: None)(url)


def twin_class(client: ClientT) -> type[ClientT]:
    """Return a subclass whose instances can share all of a client's state but for two slots."""
    overrides = {
        "__slots__": ("_event_hooks", "_build_redirect_request"),
        "cookies": property(lambda _: httpx.Cookies()),  # So that no reply's cookies are kept.
        "__del__": lambda _: None,  # A subclass's own may close the client.
    }
    return type(type(client).__name__, (type(client),), overrides)


def twin_of(client: ClientT, kind: type[ClientT], hooks: Hooks) -> ClientT:
    """Return an instance of `twin_class` that is the client, but with other hooks."""
    twin = object.__new__(kind)
    object.__setattr__(twin, "__dict__", vars(client))
    object.__setattr__(twin, "_event_hooks", hooks)
    return twin


# 6. Tools that patch httpx's clients, such as vcrpy, respx or Sentry.

_METHODS_OF_A_SEND = (
    "__init__",
    "send",
    "_send_handling_auth",
    "_send_handling_redirects",
    "_send_single_request",
    "_transport_for_url",
)
_HTTPX_HOME = f"{httpx.__name__}._client"


def send(transport: httpx.HTTPTransport, request: httpx.Request) -> Any:
    """Go straight to the transport, which is faster, unless a patch is waiting to see the call.

    A recorder that was gone round would let a test send a real message.
    """
    if not is_patched(httpx.Client):
        return transport.handle_request(request)
    return send_through(httpx.Client(transport=transport, trust_env=False), request)


def send_async(transport: httpx.AsyncHTTPTransport, request: httpx.Request) -> Any:
    if not is_patched(httpx.AsyncClient):
        return transport.handle_async_request(request)
    return send_through(httpx.AsyncClient(transport=transport, trust_env=False), request)


def send_through(client: httpx.Client | httpx.AsyncClient, request: httpx.Request) -> Any:
    """Send through a client that was made for this one request."""
    # httpx works out a redirect even if it is not to follow it, and fails on an app's URL.
    object.__setattr__(client, "_build_redirect_request", lambda request, response: None)
    # vcrpy 5 can record a reply only if httpx has read it whole.
    stream = _home(type(client), "send") != "vcr.stubs.httpx_stubs"
    return client.send(request, stream=stream, auth=None, follow_redirects=False)


def is_patched(client_class: type) -> bool:
    return any(_home(client_class, method) != _HTTPX_HOME for method in _METHODS_OF_A_SEND)


def _home(client_class: type, method: str) -> str | None:
    # A patch can be older than this module, and can copy a function's name, but not its globals.
    function = getattr(client_class, method, None)
    return function.__globals__.get("__name__") if type(function) is FunctionType else None


# 7. The streams of our own connections. httpcore writes a request's head and its body apart, which
# costs two TLS records and two system calls. So what it writes is held until it reads.


def adopt(stream: Any, time_left: Callable[[], float]) -> None:
    """Hold writes, and give all reads one deadline, so that a reply cannot drip for ever."""
    plain, unsent = type(stream), bytearray()

    def write(buffer: bytes, timeout: float | None = None) -> None:
        unsent.extend(buffer)

    def read(max_bytes: int, timeout: float | None = None) -> Any:
        if unsent:
            plain.write(stream, _take(unsent), time_left())
        return plain.read(stream, max_bytes, time_left())

    stream.write, stream.read = write, read


def adopt_async(stream: Any) -> None:
    """Hold writes, and look up the socket once: anyio is slow at it, four times a call."""
    plain, unsent = type(stream), bytearray()
    socket = stream.get_extra_info("socket")

    async def write(buffer: bytes, timeout: float | None = None) -> None:
        unsent.extend(buffer)

    async def read(max_bytes: int, timeout: float | None = None) -> Any:
        if unsent:
            await plain.write(stream, _take(unsent))
        return await plain.read(stream, max_bytes)

    def get_extra_info(name: str) -> Any:
        if name == "is_readable":
            return _is_readable(socket.fileno())
        return plain.get_extra_info(stream, name)

    stream.write, stream.read, stream.get_extra_info = write, read, get_extra_info


def _take(unsent: bytearray) -> bytes:
    data = bytes(unsent)
    unsent.clear()
    return data


def _is_readable(descriptor: int) -> bool:
    if descriptor < 0:
        return True
    if not hasattr(select, "poll"):  # Windows. Elsewhere, select fails on a high descriptor.
        return bool(select.select([descriptor], [], [], 0)[0])
    poll = select.poll()
    poll.register(descriptor, select.POLLIN)
    return bool(poll.poll(0))
