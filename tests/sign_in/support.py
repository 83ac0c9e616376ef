"""A store that can be made to fail, and the small things that the sign-in tests share."""

from types import SimpleNamespace

import pytest

from vonage_verify_client import errors, v2
from vonage_verify_client.sign_in import _records

NUMBER, OTHER = "+447700900123", "+447700900456"
KEY = f"vonage-verify:{NUMBER}"
WRONG = "0000"  # The right ones have six digits or more.


def wait_for_locks_on(mock, patch):
    """A blocking verifier that waits for a lock now moves the mock's clock, and takes no time."""
    patch.setattr(_records, "time", SimpleNamespace(monotonic=mock.time, sleep=mock.advance))


def sms_then_voice(number):
    return [v2.Sms(to=number), v2.Voice(to=number)]


def refusal(call, *arguments, **keywords):
    with pytest.raises(errors.VerifyError) as raised:
        call(*arguments, **keywords)
    return raised.value


def advice(call, *arguments, **keywords):
    error = refusal(call, *arguments, **keywords)
    return error.next_step, error.retry_after


def calls(mock):
    return [request.operation.removeprefix("v2.") for request in mock.requests]


class FlakyStore:
    """Both protocols, on a clock of the test's."""

    def __init__(self, clock):
        self.clock = clock
        self.values = {}
        self.written = []
        self.uses = 0
        self._failing, self._acts_first = range(0), False

    def fail(self, *, after=0, times=1, acts_first=False):
        """Let `after` uses pass, and then fail. With `acts_first`, only the answer is lost."""
        self._failing = range(self.uses + after, self.uses + after + times)
        self._acts_first = acts_first

    def _use(self, act):
        self.values = {key: kept for key, kept in self.values.items() if self.clock() < kept[1]}
        fails = self.uses in self._failing
        self.uses += 1
        result = act() if self._acts_first or not fails else None
        if fails:
            raise ConnectionError("the store is down")
        return result

    def _put(self, key, value, timeout):
        self.values[key] = (value, self.clock() + timeout)
        self.written.append(key + value)
        return True

    def get(self, key):
        return self._use(lambda: self.values.get(key, [None])[0])

    def set(self, key, value, timeout):
        self._use(lambda: self._put(key, value, timeout))

    def add(self, key, value, timeout):
        return self._use(lambda: key not in self.values and self._put(key, value, timeout))

    def delete(self, key):
        self._use(lambda: self.values.pop(key, None))

    async def aget(self, key):
        return self.get(key)

    async def aset(self, key, value, timeout):
        self.set(key, value, timeout)

    async def aadd(self, key, value, timeout):
        return self.add(key, value, timeout)

    async def adelete(self, key):
        self.delete(key)
