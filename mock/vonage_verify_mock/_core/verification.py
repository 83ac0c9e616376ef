"""The life of a verification: its plan, steps, codes and end, and the registry that holds it."""

from collections import OrderedDict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum
from functools import cached_property

from .clock import Clock, Randomness
from .inbox import Inbox, Message
from .recipients import concerning, recipient_key
from .refusals import Refusal, RefusedError

_ATTEMPTS = 3
_EARLIEST_CANCEL = timedelta(seconds=30)
CAPACITY = 10_000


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


_ENDINGS = {State.COMPLETED: "used", State.CANCELLED: "cancelled"}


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
    """What a verification is asked to do."""

    version: str
    steps: list[Step]
    code_length: int
    code_lifetime: timedelta
    custom_code: str | None = None
    sender: str = ""

    @cached_property
    def recipients(self) -> frozenset[str]:
        return frozenset(recipient_key(step.to) for step in self.steps)


@dataclass(frozen=True)
class Attempt:
    at: datetime
    code: str
    right: bool


@dataclass(frozen=True)
class VerificationRecord:
    """Where one verification stood when it was asked for."""

    request_id: str
    """Its id."""
    version: str
    """`v1` or `v2`."""
    to: str
    """The recipient of its latest step."""
    channel: str
    """The channel of that step. v1's calls are `voice`."""
    state: str
    """`running`, `completed`, `failed`, `expired`, `cancelled` or `blocked`."""
    attempts_left: int
    """How many more codes can be tried. 0 once it has ended."""


Listener = Callable[["Verification", Step | None], None]
"""Is told of each step that begins or ends, and with None of the verification's end."""


class Verification:
    def __init__(
        self,
        id: str,
        plan: Plan,
        clock: Clock,
        random: Randomness,
        inbox: Inbox,
        listener: Listener,
    ) -> None:
        self.id = id
        self.plan = plan
        self.state = State.RUNNING
        self.started_at = clock.now
        self.ended_at: datetime | None = None
        self.attempts: list[Attempt] = []
        self.attempts_left = _ATTEMPTS
        self.locked_out = False
        self._clock = clock
        self._random = random
        self._inbox = inbox
        self._listener = listener
        self._position = 0
        self._code: str | None = None
        self._code_expires_at = clock.now
        self._endings: dict[str, str] = {}
        self._timer = -1
        self._messages: list[int] = []

    @property
    def step(self) -> Step:
        return self.plan.steps[self._position]

    @property
    def awaits_network(self) -> bool:
        silent = self.step.silent_auth
        return silent is not None and not silent.uses_token and self._code is None

    def record(self) -> VerificationRecord:
        left = self.attempts_left if self.state is State.RUNNING else 0
        to, channel = self.step.to, self.step.channel
        return VerificationRecord(self.id, self.plan.version, to, channel, self.state.value, left)

    def accepts(self, code: str) -> bool:
        is_current = code == self._code and self._clock.now < self._code_expires_at
        return is_current and self.state is State.RUNNING

    def ending_of(self, code: str) -> str | None:
        """Say why a code that it sent has stopped working, if it has."""
        return None if self.accepts(code) else self._endings.get(code, "expired")

    def begin_step(self) -> None:
        step = self.step
        step.id, step.began_at = str(self._random.uuid()), self._clock.now
        if step.outcome:
            self._move_on(step.outcome)
            return
        step.state = State.RUNNING
        if not step.silent_auth:
            self._send(self._code_for(step))
        elif step.silent_auth.uses_token:
            self._send(self._issue(self._random.uuid().hex, attempts=1))
        else:
            self.attempts_left = 1
        due = self._code_expires_at if step.wait is None else self._clock.now + step.wait
        self._timer = self._clock.at(due, lambda: self._move_on(State.EXPIRED))
        self._listener(self, step)

    def check(self, code: str, *, is_token: bool = False) -> None:
        self._require_running()
        wants_token = self.step.silent_auth is not None and self.step.silent_auth.uses_token
        if self._code is None or is_token != wants_token:
            raise RefusedError(Refusal.NO_CODE, self.id)
        right = self.accepts(code)
        self.attempts.append(Attempt(self._clock.now, code, right))
        if right:
            self._end(State.COMPLETED)
            return
        self.attempts_left -= 1
        if self.attempts_left:
            raise RefusedError(Refusal.WRONG_CODE, self.id)
        self.locked_out = True
        self._end(State.FAILED)
        raise RefusedError(Refusal.LOCKED_OUT, self.id)

    def cancel(self) -> None:
        self._require_running()
        if self._position > 0:
            raise RefusedError(Refusal.TOO_LATE, self.id)
        if self._clock.now - self.started_at < _EARLIEST_CANCEL:
            raise RefusedError(Refusal.TOO_EARLY, self.id)
        self._end(State.CANCELLED)

    def skip_to_next_step(self) -> None:
        self._require_running()
        if self.step is self.plan.steps[-1]:
            raise RefusedError(Refusal.NO_EVENTS, self.id)
        self._move_on(State.EXPIRED)

    def hear_network(self, verdict: State) -> str | None:
        """Return the code of a silent-auth step, if the network vouches for the device."""
        if verdict is State.COMPLETED:
            return self._issue(self._random.code(self.plan.code_length, unlike=None), attempts=1)
        self._move_on(verdict)
        return None

    def forget(self) -> None:
        self._clock.cancel(self._timer)
        self._inbox.discard(self._messages)

    def _require_running(self) -> None:
        if self.state is not State.RUNNING:
            raise RefusedError(Refusal.NOT_FOUND, self.id)

    def _code_for(self, step: Step) -> str:
        if self._code and step.keeps_code and self._clock.now < self._code_expires_at:
            return self._code
        code = self.plan.custom_code or self._random.code(self.plan.code_length, unlike=self._code)
        # A custom code is the same secret again, so it earns no more guesses.
        return self._issue(code, attempts=self.attempts_left if code == self._code else _ATTEMPTS)

    def _issue(self, code: str, *, attempts: int) -> str:
        self._retire_code("replaced")
        self._endings.pop(code, None)
        self._code, self.attempts_left = code, attempts
        self._code_expires_at = self._clock.now + self.plan.code_lifetime
        return code

    def _retire_code(self, ending: str) -> None:
        if self._code and self._clock.now < self._code_expires_at:
            self._endings[self._code] = ending

    def _send(self, code: str) -> None:
        step = self.step
        message = Message(self.id, step.to, step.channel, code, step.wording(code), self._clock.now)
        self._messages.append(self._inbox.add(message))

    def _move_on(self, outcome: State) -> None:
        if self.step is self.plan.steps[-1]:
            self._end(outcome)
            return
        self._end_step(outcome)
        if self.step.silent_auth:
            self._code = None
        self._position += 1
        self.begin_step()

    def _end_step(self, outcome: State) -> None:
        self._clock.cancel(self._timer)
        self.step.state = outcome
        self._listener(self, self.step)

    def _end(self, outcome: State) -> None:
        self._retire_code("locked out" if self.locked_out else _ENDINGS.get(outcome, "expired"))
        self._end_step(outcome)
        self.state = State.FAILED if outcome is State.USER_REJECTED else outcome
        self.ended_at = self._clock.now
        self._listener(self, None)


class Registry:
    """All the verifications that are held, and the rule of one at a time for each recipient."""

    def __init__(self, clock: Clock, random: Randomness, inbox: Inbox) -> None:
        self._clock = clock
        self._random = random
        self._inbox = inbox
        self._held: OrderedDict[str, Verification] = OrderedDict()
        self._latest_for: dict[tuple[str, str], Verification] = {}

    def start(self, id: str, plan: Plan, listener: Listener = lambda *_: None) -> Verification:
        recipients = _recipients(plan)
        if other := self.running_for(plan.version, (key for _, key in recipients)):
            raise RefusedError(Refusal.CONCURRENT, other.id)
        if len(self._held) >= CAPACITY:
            self._drop_oldest()
        verification = Verification(id, plan, self._clock, self._random, self._inbox, listener)
        self._held[id] = verification
        self._latest_for |= dict.fromkeys(recipients, verification)
        verification.begin_step()
        return verification

    def running_for(self, version: str, keys: Iterable[str]) -> Verification | None:
        latest = (self._latest_for.get((version, key)) for key in keys)
        return next((found for found in latest if found and found.state is State.RUNNING), None)

    def find(self, version: str, id: str) -> Verification | None:
        found = self._held.get(id)
        return found if found and found.plan.version == version else None

    def get(self, version: str, id: str) -> Verification:
        if found := self.find(version, id):
            return found
        raise RefusedError(Refusal.NOT_FOUND, id)

    def recipients_of(self, id: str) -> frozenset[str]:
        return self._held[id].plan.recipients if id in self._held else frozenset()

    def ending_of(self, message: Message) -> str | None:
        return self._held[message.request_id].ending_of(message.code)

    def __contains__(self, id: str) -> bool:
        return id in self._held

    def __iter__(self) -> Iterator[Verification]:
        """Yield them oldest first."""
        return iter(self._held.values())

    def records(self, to: str | None = None) -> list[VerificationRecord]:
        """`to` can be the recipient of any step."""
        is_wanted = concerning(to)
        return [found.record() for found in self if is_wanted(found.plan.recipients)]

    def _drop_oldest(self) -> None:
        _, oldest = self._held.popitem(last=False)
        oldest.forget()
        for recipient in _recipients(oldest.plan):
            if self._latest_for.get(recipient) is oldest:
                del self._latest_for[recipient]


def _recipients(plan: Plan) -> list[tuple[str, str]]:
    return [(plan.version, recipient_key(step.to)) for step in plan.steps]
