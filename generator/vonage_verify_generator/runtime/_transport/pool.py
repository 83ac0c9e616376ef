"""Keep connections between calls, and learn how long the server lets them idle.

A server that closes a connection just as a request sets out leaves that call's outcome unknown.
So a connection is reused only at an age that the server is not known to cut short.
"""

import math
import os
import re
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from time import monotonic
from typing import Any, Generic

from ..errors import HttpResponse
from . import NoReply, Outcome
from .connector import TransportT

# More than a round trip, which is how late the news of a close can be.
_MARGIN = 1.0
# What is assumed of a server that has been seen to close: httpx's default, or less.
_CAUTIOUS = 5.0
_MOST_CAUTIOUS = 0.5
_ANNOUNCED = re.compile(r"\btimeout *= *\"?([0-9]{1,9}(?:\.[0-9]+)?)", re.IGNORECASE)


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

    def spent(self) -> Iterator[TransportT]:
        for connections in (self._spent, self._idle) if self._closed else (self._spent,):
            with suppress(IndexError):
                while connections:
                    yield connections.pop().transport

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
