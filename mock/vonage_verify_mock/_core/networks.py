"""Mobile networks: which are blocked, and what each says in silent auth."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from .clock import Clock
from .verification import State

_MOST_NETWORKS = 1000


@dataclass
class Network:
    code: str
    blocked: bool
    silent_auth: bool
    unblocked_until: datetime | None = None


class Networks:
    """A number on no listed network is not blocked, and has silent auth."""

    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._by_prefix: dict[str, Network] = {}

    def add(self, prefix: str, network: Network) -> None:
        if len(self._by_prefix) >= _MOST_NETWORKS:
            raise ValueError(f"the mock holds at most {_MOST_NETWORKS} networks")
        self._by_prefix[prefix] = network

    def blocking(self, number: str) -> str | None:
        """Return the code of the number's network, if that is blocked now."""
        network = self._of(number)
        if not network or not network.blocked:
            return None
        lifted = network.unblocked_until and self._clock.now < network.unblocked_until
        return None if lifted else network.code

    def unblock(self, code: str, duration: timedelta) -> datetime | None:
        """Return when the block comes back, or None if there is no block."""
        blocked = [n for n in self._by_prefix.values() if n.code == code and n.blocked]
        for network in blocked:
            network.unblocked_until = self._clock.now + duration
        return self._clock.now + duration if blocked else None

    def has_silent_auth(self, number: str) -> bool:
        network = self._of(number)
        return network is None or network.silent_auth

    def verdict(self, number: str) -> State:
        if not self.has_silent_auth(number):
            return State.FAILED
        if not number.startswith("990"):
            return State.COMPLETED
        if number.endswith("99"):
            return State.FAILED
        return State.USER_REJECTED if int(number[-1]) % 2 else State.COMPLETED

    def _of(self, number: str) -> Network | None:
        longest = max(filter(number.startswith, self._by_prefix), key=len, default="")
        return self._by_prefix.get(longest)
