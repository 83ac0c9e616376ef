"""Everything that the mock remembers."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from .._core.chance import Chance
from .._core.clock import Clock
from .._core.inbox import Inbox
from .._core.networks import Networks
from .._core.registry import Registry
from .._core.templates import Templates
from .._journal.records import Journal
from .faults import Faults
from .outbox import Outbox
from .rate_limits import RateLimits
from .settings import Settings


class World:
    """A reset replaces the whole world, so nothing can be left over."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.clock = Clock(settings.frozen_at)
        self.chance = Chance(settings.seed, "verifications")
        self.trace_ids = Chance(settings.seed, "traces")
        self.inbox = Inbox()
        self.verifications = Registry(self.clock, self.chance, self.inbox)
        self.templates = Templates(self.clock, Chance(settings.seed, "templates"))
        self.networks = Networks(self.clock)
        self.journal = Journal()
        self.faults = Faults(settings.contract)
        self.rate_limits = RateLimits(self.clock)
        self.outbox = Outbox(settings, self.clock, self.held)
        self._lock = threading.RLock()

    @contextmanager
    def held(self) -> Iterator["World"]:
        """Bring the world up to the present, and keep other threads out of it."""
        with self._lock:
            self.clock.catch_up()
            yield self
