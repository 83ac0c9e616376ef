# Generated from the generator's runtime/_transport/blocking.py. Do not edit.
"""Send one request and read its whole reply by a deadline, blocking."""

import contextvars
import os
import threading
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import httpx

from .connecting import IDLE_SECONDS, Connector, borrow
from .response import MAX_REPLY_BYTES, HttpResponse, detach
from .sending import Outcome, Send
from .watching import NETWORK_ERRORS, Watch


class BorrowedTransport:
    """Sends through the caller's own httpx client."""

    def __init__(self, client: httpx.Client) -> None:
        self._client = client

    def send(self, send: Send) -> Outcome:
        request = borrow(self._client, send)
        watch = Watch(send)

        def exchange() -> Outcome:
            try:
                response = self._client.send(
                    request, stream=True, auth=None, follow_redirects=False
                )
                return _read(response, watch)
            except NETWORK_ERRORS as error:
                return watch.failed(error)

        return _by_deadline(exchange, watch)

    def close(self) -> None:
        """The client is the caller's to close."""


class OwnTransport:
    """Keeps connections of its own, each used by one call at a time."""

    def __init__(self, origin: httpx.URL) -> None:
        self._connector = Connector(origin)
        # A deque's ends are atomic, so there is no lock for a fork to catch held.
        self._idle: deque[_Connection] = deque()
        self._closed = False

    def send(self, send: Send) -> Outcome:
        connection = self._take_idle() if send.to_api else None
        if connection:
            return self._exchange(connection, send, connection.watch(send))
        fresh = _Connection(self._connector.open(httpx.HTTPTransport, send))
        watch = fresh.watch(send)
        return _by_deadline(lambda: self._exchange(fresh, send, watch), watch)

    def close(self) -> None:
        self._closed = True
        with suppress(IndexError):
            while True:
                self._idle.pop().transport.close()

    def _take_idle(self) -> "_Connection | None":
        with suppress(IndexError):
            while self._idle[0].is_stale():
                self._idle.popleft().transport.close()
        with suppress(IndexError):
            while True:
                connection = self._idle.pop()
                if connection.is_usable():
                    return connection
                connection.transport.close()
        return None

    def _exchange(self, connection: "_Connection", send: Send, watch: Watch) -> Outcome:
        reusable = False
        try:
            response = _read(connection.transport.handle_request(send.request), watch)
            reusable = send.to_api
            return response
        except NETWORK_ERRORS as error:
            return watch.failed(error)
        finally:
            if reusable:
                connection.idle_since = time.monotonic()
                self._idle.append(connection)
            else:
                connection.transport.close()
            if self._closed:
                self.close()


class _Connection:
    def __init__(self, transport: httpx.HTTPTransport) -> None:
        self.transport = transport
        self.idle_since = 0.0
        self._process = os.getpid()
        self._stream: Any = None
        self._watch: Watch

    def watch(self, send: Send) -> Watch:
        self._watch = Watch(send, on_connect=self._adopt)
        return self._watch

    def is_stale(self) -> bool:
        return time.monotonic() - self.idle_since > IDLE_SECONDS

    def is_usable(self) -> bool:
        # After a fork the parent still reads this socket. An idle one that is readable has closed.
        if self._process != os.getpid() or self._stream is None or self.is_stale():
            return False
        return not self._stream.get_extra_info("is_readable")

    def _adopt(self, stream: Any) -> None:
        """Hold the stream's reads to the deadline. httpx times each alone, so a drip never ends."""
        read = stream.read

        def read_by_deadline(max_bytes: int, timeout: float | None = None) -> Any:
            return read(max_bytes, _time_left(self._watch))

        stream.read = read_by_deadline
        self._stream = stream


def _time_left(watch: Watch) -> float:
    remaining = watch.remaining()
    if remaining <= 0:
        raise httpx.ReadTimeout("timed out")
    return remaining


def _read(response: httpx.Response, watch: Watch) -> HttpResponse:
    if response.is_stream_consumed:
        return detach(response, response.content, decoded=True)
    body = bytearray()
    try:
        for chunk in response.iter_raw():
            body += chunk
            if len(body) > MAX_REPLY_BYTES:
                break
            _time_left(watch)
    finally:
        response.close()
    return detach(response, bytes(body), decoded=False)


def _by_deadline(exchange: Callable[[], Outcome], watch: Watch) -> Outcome:
    """Wait for `exchange` in a thread, for waits that no socket timeout bounds, such as DNS."""
    outcomes: list[Outcome | BaseException] = []

    def run() -> None:
        try:
            outcomes.append(exchange())
        except BaseException as error:
            outcomes.append(error)

    thread = threading.Thread(target=contextvars.copy_context().run, args=(run,), daemon=True)
    thread.start()
    try:
        thread.join(watch.remaining())
    finally:
        # A thread that is left behind must not go on to send.
        watch.deadline = 0.0
    outcome = outcomes[0] if outcomes else watch.timed_out()
    if isinstance(outcome, BaseException):
        raise outcome
    return outcome
