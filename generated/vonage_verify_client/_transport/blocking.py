# Generated from the generator's runtime/_transport/blocking.py. Do not edit.
"""Send one request and read its whole reply by a deadline, blocking."""

import contextvars
import os
import threading
import time
from collections import deque
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import httpx

from ..errors import HttpResponse
from . import Outcome, Send, internals
from .http_client import BaseHttpClientTransport
from .pool import Connection, Connector, IdleLimit, Pool
from .response import MAX_REPLY_BYTES, detach
from .trace import Trace

_ending_threads: deque[int] = deque(maxlen=64)


class HttpClientTransport(BaseHttpClientTransport[httpx.Client]):
    """Sends through the caller's own httpx client."""

    def send(self, send: Send) -> Outcome:
        begin, trace = self._prepare(send)
        outcome = _by_deadline(partial(_exchange, begin, trace), trace)
        self._note_hidden_connection(send, trace, outcome)
        return outcome

    def close(self) -> None:
        """The client is the caller's to close."""


class PooledTransport:
    """Keeps connections of its own, each used by one call at a time."""

    def __init__(self, connector: Connector, keep_alive: float) -> None:
        self._connector = connector
        self._idle = Pool[httpx.HTTPTransport](IdleLimit(keep_alive))

    def send(self, send: Send) -> Outcome:
        if send.to_api and (connection := self._idle.take()):
            return self._use(connection, send, Trace(send))
        fresh = Connection(self._connector.open(httpx.HTTPTransport, send))
        trace = Trace(send)
        return _by_deadline(partial(self._use, fresh, send, trace), trace)

    def close(self) -> None:
        self._idle.close()
        self._close_spent()

    def _use(
        self, connection: Connection[httpx.HTTPTransport], send: Send, trace: Trace
    ) -> Outcome:
        def adopt(stream: Any) -> None:
            connection.stream = stream
            internals.adopt(stream, partial(_time_left, trace))

        trace.on_connect = adopt
        trace.find_connection = lambda is_new: internals.pooled_connection(connection.transport)
        if connection.stream:
            adopt(connection.stream)
        outcome = None
        try:
            outcome = _exchange(partial(internals.send, connection.transport, send.request), trace)
            return outcome
        finally:
            self._idle.release(
                connection, outcome, keep=send.to_api and trace.checked_for_leftovers
            )
            self._close_spent()

    def _close_spent(self) -> None:
        for connection in self._idle.spent():
            connection.transport.close()


def _exchange(begin: Callable[[], httpx.Response], trace: Trace) -> Outcome:
    try:
        return _read(begin(), trace)
    except Exception as error:
        return trace.failed(error)
    finally:
        if trace.stranded:
            trace.stranded.close()


def _time_left(trace: Trace) -> float:
    remaining = trace.remaining()
    if remaining <= 0:
        raise httpx.ReadTimeout("timed out")
    return remaining


def _read(response: httpx.Response, trace: Trace) -> HttpResponse:
    trace.on_response(response)
    if response.is_stream_consumed:
        return detach(response, response.content, decoded=True)
    body = bytearray()
    try:
        for chunk in response.iter_raw():
            body += chunk
            if len(body) > MAX_REPLY_BYTES:
                break
            _time_left(trace)
    finally:
        response.close()
    return detach(response, bytes(body), decoded=False)


def _by_deadline(exchange: Callable[[], Outcome], trace: Trace) -> Outcome:
    """Wait for `exchange` in a thread, for waits that no socket timeout bounds, such as DNS."""
    outcomes: list[Outcome | BaseException] = []

    def run() -> None:
        try:
            outcomes.append(exchange())
        except BaseException as error:
            outcomes.append(error)
        _ending_threads.append(threading.get_native_id())

    thread = threading.Thread(target=contextvars.copy_context().run, args=(run,), daemon=True)
    try:
        thread.start()
    except RuntimeError:
        # Python 3.12 starts no thread at exit. The sockets' own timeouts still hold.
        return exchange()
    try:
        thread.join(trace.remaining())
    finally:
        # A thread that is left behind must not go on to send.
        trace.deadline = 0.0
    outcome = outcomes[0] if outcomes else trace.timed_out()
    if isinstance(outcome, BaseException):
        raise outcome
    return outcome


def _wait_for_ending_threads() -> None:
    """Hold up a fork until our threads are gone, where /proc can tell.

    Before Python 3.13, `join` returns while a thread is still cleaning up under a lock of
    OpenSSL's. A child that was forked at that moment would hang at its first handshake.
    """
    deadline = time.monotonic() + 1
    for thread in _ending_threads.copy():
        while Path(f"/proc/self/task/{thread}").exists() and time.monotonic() < deadline:
            time.sleep(0.001)
    _ending_threads.clear()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_wait_for_ending_threads)
