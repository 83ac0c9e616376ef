"""All the verifications that are held, and the rule of one at a time for each recipient."""

import itertools
from collections import OrderedDict

from .chance import Chance
from .clock import Clock
from .inbox import Inbox
from .plan import Plan, State
from .recipients import recipient_key
from .refusals import Refusal, RefusedError
from .verification import Listener, Verification

CAPACITY = 10_000


class Registry:
    def __init__(self, clock: Clock, chance: Chance, inbox: Inbox) -> None:
        self._clock = clock
        self._chance = chance
        self._inbox = inbox
        self._held: OrderedDict[str, Verification] = OrderedDict()
        self._latest_for: dict[tuple[str, str], Verification] = {}

    def start(self, id: str, plan: Plan, listener: Listener = lambda *_: None) -> Verification:
        recipients = _recipients(plan)
        for other in map(self._latest_for.get, recipients):
            if other and other.state is State.RUNNING:
                raise RefusedError(Refusal.CONCURRENT, other.id)
        if len(self._held) >= CAPACITY:
            self._drop_oldest()
        verification = Verification(id, plan, self._clock, self._chance, self._inbox, listener)
        self._held[id] = verification
        self._latest_for |= dict.fromkeys(recipients, verification)
        verification.begin_step()
        return verification

    def find(self, version: str, id: str) -> Verification | None:
        found = self._held.get(id)
        return found if found and found.plan.version == version else None

    def get(self, version: str, id: str) -> Verification:
        if found := self.find(version, id):
            return found
        raise RefusedError(Refusal.NOT_FOUND, id)

    def newest(self, count: int) -> list[Verification]:
        return list(itertools.islice(reversed(self._held.values()), count))

    def _drop_oldest(self) -> None:
        _, oldest = self._held.popitem(last=False)
        oldest.forget()
        for recipient in _recipients(oldest.plan):
            if self._latest_for.get(recipient) is oldest:
                del self._latest_for[recipient]


def _recipients(plan: Plan) -> list[tuple[str, str]]:
    return [(plan.version, recipient_key(step.to)) for step in plan.steps]
