"""All the verifications that are held, and the rule of one at a time for each recipient."""

import itertools
from collections import OrderedDict
from collections.abc import Iterable

from .clock import Clock
from .inbox import Inbox, Message
from .plan import Plan, State
from .randomness import Randomness
from .recipients import concerning, recipient_key
from .refusals import Refusal, RefusedError
from .verification import Listener, Verification, VerificationRecord

CAPACITY = 10_000


class Registry:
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

    def is_live(self, message: Message) -> bool:
        """Say whether the message's code would pass now."""
        return self._held[message.request_id].accepts(message.code)

    def latest(
        self, count: int | None = None, *, to: str | None = None
    ) -> list[VerificationRecord]:
        """Return verifications, oldest first. `to` can be the recipient of any step."""
        is_wanted = concerning(to)
        found = (v for v in reversed(self._held.values()) if is_wanted(v.plan.recipients))
        return [verification.record() for verification in itertools.islice(found, count)][::-1]

    def _drop_oldest(self) -> None:
        _, oldest = self._held.popitem(last=False)
        oldest.forget()
        for recipient in _recipients(oldest.plan):
            if self._latest_for.get(recipient) is oldest:
                del self._latest_for[recipient]


def _recipients(plan: Plan) -> list[tuple[str, str]]:
    return [(plan.version, recipient_key(step.to)) for step in plan.steps]
