"""Send one request and read its whole reply by a deadline, under asyncio."""

import asyncio
import time
from collections import deque
from collections.abc import Awaitable, Callable
from typing import Any

import httpx

from .connecting import IDLE_SECONDS, Connector, borrow
from .response import MAX_REPLY_BYTES, HttpResponse, detach
from .sending import Outcome, Send
from .watching import NETWORK_ERRORS, Watch

_MAX_CONNECTIONS = 100


class AsyncBorrowedTransport:
    """Sends through the caller's own httpx client."""

    def __init__(self, client: httpx.AsyncClient) -> None:
        self._client = client

    async def send(self, send: Send) -> Outcome:
        request = borrow(self._client, send)

        async def exchange(watch: Watch) -> HttpResponse:
            return await _read(
                await self._client.send(request, stream=True, auth=None, follow_redirects=False)
            )

        return await _by_deadline(exchange, send)

    async def aclose(self) -> None:
        """The client is the caller's to close."""


class _Pool:
    def __init__(self) -> None:
        self.slots = asyncio.Semaphore(_MAX_CONNECTIONS)
        self.idle: deque[tuple[httpx.AsyncHTTPTransport, float]] = deque()

    async def close_idle(self, *, since: float) -> None:
        while self.idle and self.idle[0][1] <= since:
            await self.idle.popleft()[0].aclose()


class AsyncOwnTransport:
    """Keeps connections of its own, each used by one call at a time."""

    def __init__(self, origin: httpx.URL) -> None:
        self._connector = Connector(origin)
        # A connection belongs to one event loop. A new thread or process has a new loop.
        self._pools: dict[asyncio.AbstractEventLoop, _Pool] = {}
        self._closed = False

    async def send(self, send: Send) -> Outcome:
        pool = self._pool()

        async def exchange(watch: Watch) -> HttpResponse:
            watch.connecting = True
            async with pool.slots:
                await pool.close_idle(since=time.monotonic() - IDLE_SECONDS)
                watch.connecting = False
                return await self._exchange(pool, send, watch)

        return await _by_deadline(exchange, send)

    async def aclose(self) -> None:
        self._closed = True
        await self._pool().close_idle(since=float("inf"))

    def _pool(self) -> _Pool:
        loop = asyncio.get_running_loop()
        if loop not in self._pools:
            for other in list(self._pools):
                if other.is_closed():
                    self._pools.pop(other, None)
            self._pools[loop] = _Pool()
        return self._pools[loop]

    async def _exchange(self, pool: _Pool, send: Send, watch: Watch) -> HttpResponse:
        if send.to_api and pool.idle:
            connection, _ = pool.idle.pop()
        else:
            connection = self._connector.open(httpx.AsyncHTTPTransport, send)
        try:
            response = await _read(await connection.handle_async_request(send.request))
        except BaseException:
            # After a cancellation the next caller could otherwise read this call's reply.
            await connection.aclose()
            if watch.stream:
                await watch.stream.aclose()  # httpcore leaves it open if a handshake is cancelled.
            raise
        if send.to_api and not self._closed:
            pool.idle.append((connection, time.monotonic()))
        else:
            await connection.aclose()
        return response


async def _by_deadline(exchange: Callable[[Watch], Awaitable[HttpResponse]], send: Send) -> Outcome:
    watch = Watch(send)

    async def trace(event: str, info: dict[str, Any]) -> None:
        watch.trace(event, info)

    # One timer for the whole exchange replaces httpx's timer for each read and write.
    send.request.extensions = {"timeout": {}, "trace": trace}
    try:
        async with asyncio.timeout(watch.remaining()):
            return await exchange(watch)
    except TimeoutError:
        return watch.timed_out()
    except NETWORK_ERRORS as error:
        return watch.failed(error)


async def _read(response: httpx.Response) -> HttpResponse:
    if response.is_stream_consumed:
        return detach(response, response.content, decoded=True)
    body = bytearray()
    try:
        async for chunk in response.aiter_raw():
            body += chunk
            if len(body) > MAX_REPLY_BYTES:
                break
    finally:
        await response.aclose()
    return detach(response, bytes(body), decoded=False)
