"""Adjust the httpcore streams of the client's own connections.

httpcore writes a request's head and its body apart, which costs two TLS records and two system
calls. So what it writes is held until it reads, as it always does next.
"""

import select
from collections.abc import Callable
from typing import Any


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
