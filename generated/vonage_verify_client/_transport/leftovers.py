# Generated from the generator's runtime/_transport/leftovers.py. Do not edit.
"""Find bytes that came after a whole reply, which httpcore would take for the next call's reply.

A connection that has any must not be reused (RFC 9112, 6.3). They can wait in buffers that a look
at the socket does not see, and that httpcore and anyio have no public way to ask about.
"""

import sys
from types import FrameType
from typing import Any


def closing_connection() -> Any:
    """Return the HTTP/1.1 connection whose reply httpcore is now closing, or None.

    Its trace does not name the connection. Nor need the reply lead to it: a transport that logs or
    caches may read the reply, and hand on a copy. So it is taken from the trace's caller.
    """
    frame: FrameType | None = sys._getframe(1)
    while frame and not frame.f_globals.get("__name__", "").endswith(".http11"):
        frame = frame.f_back
    connection = getattr(frame.f_locals.get("self"), "_connection", None) if frame else None
    return connection if hasattr(connection, "_h11_state") else None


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
