"""What a verification is asked to do, and the record of each step."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum
from functools import cached_property

from .recipients import recipient_key


class State(StrEnum):
    """Where a step or a whole verification stands."""

    UNUSED = "unused"
    RUNNING = "running"
    COMPLETED = "completed"
    FAILED = "failed"
    EXPIRED = "expired"
    CANCELLED = "cancelled"
    BLOCKED = "blocked"
    USER_REJECTED = "user_rejected"


@dataclass(frozen=True)
class SilentAuth:
    """A step in which the network, not the user, is given the code."""

    verdict: State
    """What the network will say of the device."""
    supported: bool
    uses_token: bool
    redirect_url: str | None


@dataclass
class Step:
    channel: str
    to: str
    wait: timedelta | None
    """The time until the next step. None waits for the code to expire."""
    wording: Callable[[str], str]
    """Makes the message from the code."""
    keeps_code: bool = True
    """Whether it repeats the code before it, if that is still good."""
    outcome: State | None = None
    """Set if it is known beforehand. The step then ends as soon as it begins."""
    silent_auth: SilentAuth | None = None

    id: str = ""
    state: State = State.UNUSED
    began_at: datetime | None = None


@dataclass(frozen=True)
class Plan:
    version: str
    steps: list[Step]
    code_length: int
    code_lifetime: timedelta
    custom_code: str | None = None
    sender: str = ""

    @cached_property
    def recipients(self) -> frozenset[str]:
        return frozenset(recipient_key(step.to) for step in self.steps)
