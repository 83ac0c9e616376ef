# Generated from the generator's runtime/_transport/asynchronous.py. Do not edit.
"""Send one request and read its whole reply by a deadline, under asyncio."""

import asyncio
import threading
from collections.abc import AsyncGenerator, Awaitable, Callable
from functools import partial
from typing import Any, NamedTuple

import httpx

from ..errors import HttpResponse
from . import NoReply, Outcome, Send, patches, streams
from .blocking import PooledTransport
from .connector import Connector
from .http_client import BaseHttpClientTransport
from .pool import Connection, IdleLimit, Pool
from .response import MAX_REPLY_BYTES, detach
from .trace import Trace

_MAX_CONNECTIONS = 100
_Idle = Pool[httpx.AsyncHTTPTransport]


class AsyncHttpClientTransport(BaseHttpClientTransport[httpx.AsyncClient]):
    """Sends through the caller's own httpx client."""

    async def send(self, send: Send) -> Outcome:
        begin, trace = self._prepare(send)
        return await _exchange(begin, send, trace)

    async def aclose(self) -> None:
        """The client is the caller's to close."""


class _LoopState(NamedTuple):
    slots: asyncio.Semaphore
    idle: _Idle
    lifetime: AsyncGenerator[None, None]


class AsyncPooledTransport:
    """Keeps connections of its own, each used by one call at a time."""

    def __init__(self, connector: Connector, keep_alive: float) -> None:
        self._connector = connector
        self._limit = IdleLimit(keep_alive)
        # A connection belongs to one event loop. A new thread or process has a new loop.
        self._loops: dict[asyncio.AbstractEventLoop, _LoopState] = {}

    async def send(self, send: Send) -> Outcome:
        if not threading.current_thread().is_alive():
            # This is atexit, where asyncio gets no thread in which to look up a name.
            return PooledTransport(self._connector, keep_alive=0).send(send)
        state, trace = await self._state(), Trace(send)
        try:
            async with asyncio.timeout(trace.remaining() if state.slots.locked() else None):
                await state.slots.acquire()
        except TimeoutError:
            return NoReply(maybe_sent=False, cause="timed out")
        try:
            return await self._use(state.idle, send, trace)
        finally:
            state.slots.release()

    async def aclose(self) -> None:
        for state in list(self._loops.values()):
            state.idle.close()
        if own := self._loops.get(asyncio.get_running_loop()):
            await _close_spent(own.idle)

    async def _state(self) -> _LoopState:
        loop = asyncio.get_running_loop()
        if loop not in self._loops:
            for other in list(self._loops):
                if other.is_closed():
                    self._loops.pop(other, None)
            idle = _Idle(self._limit)
            self._loops[loop] = _LoopState(
                asyncio.Semaphore(_MAX_CONNECTIONS), idle, _lifetime(idle)
            )
            await anext(self._loops[loop].lifetime)
        return self._loops[loop]

    async def _use(self, idle: _Idle, send: Send, trace: Trace) -> Outcome:
        connection = idle.take() if send.to_api else None
        if connection is None:
            connection = Connection(self._connector.open(httpx.AsyncHTTPTransport, send))

        def adopt(stream: Any) -> None:
            connection.stream = stream
            streams.adopt_async(stream)

        trace.on_connect = adopt
        begin = partial(patches.send_async, connection.transport, send.request)
        outcome = None
        try:
            outcome = await _exchange(begin, send, trace)
            return outcome
        finally:
            # A cancelled call has no outcome, so no other caller can go on to read its reply.
            idle.release(connection, outcome, keep=send.to_api and trace.checked_for_leftovers)
            await _close_spent(idle)


async def _lifetime(idle: _Idle) -> AsyncGenerator[None, None]:
    """Close the connections when their loop ends, which a loop tells only its async generators."""
    try:
        yield
    finally:
        idle.close()
        await _close_spent(idle)


async def _close_spent(idle: _Idle) -> None:
    for transport in idle.spent():
        await transport.aclose()


async def _exchange(
    begin: Callable[[], Awaitable[httpx.Response]], send: Send, trace: Trace
) -> Outcome:
    # One timer for the whole exchange replaces httpx's timer for each read and write.
    send.request.extensions = {"timeout": {}, "trace": trace.on_event_async}
    timer = asyncio.timeout(trace.remaining())
    try:
        async with timer:
            return await _read(await begin(), trace)
    except Exception as error:
        return trace.timed_out() if timer.expired() else trace.failed(error)
    finally:
        if trace.stranded:
            await trace.stranded.aclose()


async def _read(response: httpx.Response, trace: Trace) -> HttpResponse:
    trace.on_response(response)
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
