"""A clock that runs in real time, can be moved on, and fires what falls due."""

import heapq
import itertools
from collections.abc import Callable
from datetime import UTC, datetime, timedelta

from . import real_time

_FURTHEST_AHEAD = timedelta(days=100 * 365)


class Clock:
    """`now` moves only in `catch_up`, so that it holds still for the length of a call."""

    def __init__(self, frozen_at: datetime | None = None) -> None:
        start = frozen_at or datetime.fromtimestamp(real_time.since_epoch(), UTC)
        self.now = self._start = start.astimezone(UTC)
        self._running_since = None if frozen_at else real_time.monotonic()
        self._ahead = timedelta()
        self._queue: list[tuple[datetime, int]] = []
        self._actions: dict[int, Callable[[], None]] = {}
        self._timers = itertools.count()

    def at(self, due: datetime, action: Callable[[], None]) -> int:
        timer = next(self._timers)
        self._actions[timer] = action
        heapq.heappush(self._queue, (due, timer))
        return timer

    def cancel(self, timer: int) -> None:
        self._actions.pop(timer, None)
        if len(self._queue) > 2 * len(self._actions):
            self._queue = [entry for entry in self._queue if entry[1] in self._actions]
            heapq.heapify(self._queue)

    def advance(self, seconds: float) -> None:
        room = (_FURTHEST_AHEAD - self._ahead).total_seconds()
        if type(seconds) not in (int, float) or not 0 <= seconds <= room:
            raise ValueError("advance must be a number of seconds, from 0 up to a century in all")
        self._ahead += timedelta(seconds=seconds)
        self.catch_up()

    def catch_up(self) -> None:
        elapsed = 0 if self._running_since is None else real_time.monotonic() - self._running_since
        present = self._start + self._ahead + timedelta(seconds=elapsed)
        while self._queue and self._queue[0][0] <= present:
            due, timer = heapq.heappop(self._queue)
            if action := self._actions.pop(timer, None):
                # Each action sees its own time, so one long jump equals many short ones.
                self.now = max(self.now, due)
                action()
        self.now = present
