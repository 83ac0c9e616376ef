"""Time and chance: the mock's clock, the machine's, and ids and codes that a seed repeats."""

import heapq
import itertools
import random
import sys
import time
import uuid
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from importlib.machinery import BuiltinImporter
from importlib.util import module_from_spec, spec_from_loader
from types import ModuleType

_FURTHEST_AHEAD = timedelta(days=100 * 365)


class Clock:
    """Runs in real time, can be moved on, and fires what falls due.

    `now` moves only in `catch_up`, so that it holds still for the length of a call.
    """

    def __init__(self, frozen_at: datetime | None = None) -> None:
        start = frozen_at or datetime.fromtimestamp(real_time(), UTC)
        self.now = self._start = start.astimezone(UTC)
        self._running_since = None if frozen_at else real_monotonic()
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
        elapsed = 0 if self._running_since is None else real_monotonic() - self._running_since
        present = self._start + self._ahead + timedelta(seconds=elapsed)
        while self._queue and self._queue[0][0] <= present:
            due, timer = heapq.heappop(self._queue)
            if action := self._actions.pop(timer, None):
                # Each action sees its own time, so one long jump equals many short ones.
                self.now = max(self.now, due)
                action()
        self.now = present


def _unpatched_time() -> ModuleType:
    # freezegun replaces the functions in every module that it can find, perhaps before this one
    # is imported. It cannot find a second instance of the built-in module.
    spec = spec_from_loader(time.__name__, BuiltinImporter())
    assert spec
    module = module_from_spec(spec)
    BuiltinImporter.exec_module(module)
    return module


_time = _unpatched_time()


def real_monotonic() -> float:
    return float(_time.monotonic())


def real_time() -> float:
    """Return the machine's own time, whatever a test has done to the process's."""
    # time-machine patches the C function itself, which both instances share.
    hatch = getattr(sys.modules.get("time_machine"), "escape_hatch", None)
    if hatch and hatch.is_travelling():
        with suppress(ValueError):  # Another thread has just ended the travel.
            return float(hatch.time.time())
    return float(_time.time())


class Randomness:
    def __init__(self, seed: int | None, purpose: str) -> None:
        # Each purpose has its own stream, so that an extra error reply does not shift the codes.
        self._random = random.Random(None if seed is None else f"{seed} {purpose}")

    def uuid(self) -> uuid.UUID:
        return uuid.UUID(int=self._random.getrandbits(128), version=4)

    def code(self, length: int, *, unlike: str | None) -> str:
        while True:
            code = f"{self._random.randrange(10**length):0{length}}"
            if code != unlike:
                return code
