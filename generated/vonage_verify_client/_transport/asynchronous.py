# Generated from the generator's runtime/_transport/asynchronous.py. Do not edit.
"""Send one request and read its whole reply by a deadline, under asyncio."""

import asyncio
import threading
from collections.abc import AsyncGenerator, Awaitable, Callable
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

import httpx

from ..errors import HttpResponse
from . import NoReply, Outcome, Send, internals
from .blocking import PooledTransport
from .http_client import BaseHttpClientTransport
from .pool import Connection, Connector, IdleLimit, Pool
from .response import MAX_REPLY_BYTES, detach
from .trace import Trace

_MAX_CONNECTIONS = 100
_Idle = Pool[httpx.AsyncHTTPTransport]


class AsyncHttpClientTransport(BaseHttpClientTransport[httpx.AsyncClient]):
    """Sends through the caller's own httpx client."""

    async def send(self, send: Send) -> Outcome:
        begin, trace = self._prepare(send)
        outcome = await _exchange(begin, send, trace)
        self._note_hidden_connection(send, trace, outcome)
        return outcome

    async def aclose(self) -> None:
        """The client is the caller's to close."""


class _LoopState(NamedTuple):
    slots: asyncio.Semaphore
    idle: _Idle
    lifetime: AsyncGenerator[None, None]
    thread: threading.Thread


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
        self._drop_ended_loops()
        for state in list(self._loops.values()):
            state.idle.close()
        if own := self._loops.get(asyncio.get_running_loop()):
            await _close_spent(own.idle)

    async def _state(self) -> _LoopState:
        loop = asyncio.get_running_loop()
        if state := self._loops.get(loop):
            return state
        self._drop_ended_loops()
        idle, slots = _Idle(self._limit), asyncio.Semaphore(_MAX_CONNECTIONS)
        state = _LoopState(slots, idle, _lifetime(idle), threading.current_thread())
        self._loops[loop] = state
        await anext(state.lifetime)
        return state

    def _drop_ended_loops(self) -> None:
        """Close what loops have left behind that did not end as `asyncio.run` ends them.

        A stopped loop counts as ended once its thread has died, or gone on to this one. If it
        does run again, it opens new connections.
        """
        for loop, state in list(self._loops.items()):
            was_left = state.thread is threading.current_thread() or not state.thread.is_alive()
            if loop.is_closed() or (was_left and not loop.is_running()):
                self._loops.pop(loop, None)
                state.idle.close()
                for connection in state.idle.spent():
                    internals.close_without_loop(connection.stream)
                # It has nothing left to wait for. Unfinished, it would queue a task on that loop.
                with suppress(StopIteration, RuntimeError):
                    state.lifetime.aclose().send(None)

    async def _use(self, idle: _Idle, send: Send, trace: Trace) -> Outcome:
        connection = idle.take() if send.to_api else None
        if connection is None:
            connection = Connection(self._connector.open(httpx.AsyncHTTPTransport, send))

        def adopt(stream: Any) -> None:
            connection.stream = stream
            internals.adopt_async(stream)

        trace.on_connect = adopt
        trace.find_connection = lambda is_new: internals.pooled_connection(connection.transport)
        begin = partial(internals.send_async, connection.transport, send.request)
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
    for connection in idle.spent():
        await connection.transport.aclose()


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
