"""Limits on calls in a second of the mock's clock. There are none unless they are asked for."""

from collections import deque
from datetime import datetime, timedelta

from vonage_verify_contract.documents.endpoints import Endpoint

from .._core.clock import Clock

_WINDOW = timedelta(seconds=1)


class RateLimits:
    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._limits: dict[str, int] = {}
        self._recent: dict[str, deque[datetime]] = {"calls": deque(), "searches": deque()}

    def set(self, per_second: int, searches_per_second: int) -> None:
        limits = {"calls": per_second, "searches": searches_per_second}
        if not all(type(limit) is int and limit > 0 for limit in limits.values()):
            raise ValueError("a rate limit must be a whole number, 1 or more")
        self._limits = limits

    def admit(self, endpoint: Endpoint) -> bool:
        can_be_throttled = endpoint.formats or "429" in endpoint.operation.data["responses"]
        if not (self._limits and can_be_throttled):
            return True
        kind = "searches" if endpoint.id == "verifySearch" else "calls"
        recent = self._recent[kind]
        while recent and recent[0] <= self._clock.now - _WINDOW:
            recent.popleft()
        if len(recent) >= self._limits[kind]:
            return False
        recent.append(self._clock.now)
        return True
