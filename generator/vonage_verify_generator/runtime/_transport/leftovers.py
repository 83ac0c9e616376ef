"""Find bytes that came after a whole reply, which httpcore would take for the next call's reply.

A connection that has any must not be reused (RFC 9112, 6.3). They can wait in buffers that a look
at the socket does not see, and that httpcore and anyio have no public way to ask about.
"""

from typing import Any

import httpx


def connection_of(response: httpx.Response) -> Any:
    """Return the HTTP/1.1 connection that a reply is being read from, or None."""
    layer: Any = response.stream
    while layer is not None and not hasattr(layer, "_h11_state"):
        layer = _first_attribute(layer, "_stream", "_httpcore_stream", "_connection")
    return layer


def close_if_leftovers(connection: Any) -> None:
    """Call this just before the reply is closed, while no other call can have the connection."""
    parser = connection._h11_state
    if parser.trailing_data[0] or _has_unread_bytes(connection._network_stream):
        parser.send_failed()  # httpcore then closes the connection in place of keeping it.


def _has_unread_bytes(stream: Any) -> bool:
    while stream is not None:
        encrypted = _first_attribute(stream, "_read_bio", "_incoming")
        protocol = getattr(stream, "_protocol", None)
        if getattr(encrypted, "pending", 0) or getattr(protocol, "read_queue", None):
            return True
        stream = _first_attribute(stream, "_stream", "transport_stream")
    return False


def _first_attribute(owner: object, *names: str) -> Any:
    for name in names:
        if hasattr(owner, name):
            return getattr(owner, name)
    return None
