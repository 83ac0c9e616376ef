"""Everything that the mock remembers, and what a handler is given to change it."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from vonage_verify_contract.documents.openapi import Json

from ._core.clock import Clock, Randomness
from ._core.inbox import Inbox
from ._core.networks import Networks
from ._core.templates import Templates
from ._core.verification import Registry
from ._journal.records import Journal
from ._service.exchanges import Reply
from ._service.faults import Faults, RateLimits
from ._service.outbox import Outbox
from ._service.settings import MockSettings


class MockState:
    """A reset replaces the whole state, so nothing can be left over."""

    def __init__(self, settings: MockSettings) -> None:
        self.settings = settings
        self.clock = Clock(settings.frozen_at)
        self.random = Randomness(settings.seed, "verifications")
        self.instance_ids = Randomness(settings.seed, "traces")
        self.trace_ids = Randomness(settings.seed, "trace headers")
        self.conflict_ids = Randomness(settings.seed, "scripted conflicts")
        self.inbox = Inbox(settings.on_message)
        self.verifications = Registry(self.clock, self.random, self.inbox)
        self.templates = Templates(self.clock, Randomness(settings.seed, "templates"))
        self.networks = Networks(self.clock)
        self.journal = Journal()
        self.faults = Faults(settings.contract)
        self.rate_limits = RateLimits(self.clock)
        self.outbox = Outbox(settings, self.clock, self.locked)
        self._lock = threading.RLock()

    @contextmanager
    def locked(self) -> Iterator["MockState"]:
        """Bring the state up to the present, and keep other threads out of it."""
        with self._lock:
            self.clock.catch_up()
            yield self


@dataclass(frozen=True)
class ValidCall:
    """A request that has been authenticated and validated."""

    state: MockState
    values: Json
    origin: str
    application_id: str | None = None
    """Set if the caller used a JWT."""


Handler = Callable[[ValidCall], Reply]
