"""What a verifier adds to the two calls of a sign-in, and whether that grows with its age."""

import gc
import itertools
import sys
from collections.abc import Callable, Iterator
from datetime import UTC, datetime
from functools import partial

import time_machine

from vonage_verify_client import v2
from vonage_verify_client.sign_in import MemoryStore, Verifier

from .figures import Figure, cpu_ms, take_turns

_CODE = "123456"
_SECONDS_BETWEEN_PEOPLE = 1


def _numbers() -> Iterator[str]:
    return (f"+447400{n:06}" for n in itertools.count(100_000))


def _signing_in(client: v2.Client) -> Callable[[], object]:
    verifier = Verifier(client, store=MemoryStore(), brand="Acme", countries=["GB", "FR"])
    numbers = _numbers()

    def sign_in() -> object:
        return verifier.confirm(verifier.send(next(numbers)).number, _CODE, idempotency_key="key")

    return sign_in


def cpu(url: str) -> Iterator[Figure]:
    with v2.Client(base_url=url, api_key="key", api_secret="secret") as client:
        numbers = _numbers()

        def bare() -> object:
            steps = [v2.Sms(to=next(numbers))]
            started = client.start(brand="Acme", workflow=steps, code_length=6, channel_timeout=180)
            return client.check(started.request_id, code=_CODE)

        calls = {"ours": _signing_in(client), "bare": bare}
        ms = take_turns({name: partial(cpu_ms, call, 25) for name, call in calls.items()}, 51)
    yield Figure("CPU per sign-in, Verifier", ms["ours"], ms["bare"], "ms", "the two calls", 1.25)


class _InstantClient(v2.Client):
    """Answers with no request, so that only the verifier and its store are measured."""

    def start(self, **arguments: object) -> v2.StartResult:
        return v2.StartResult(request_id="c11236f4-00bf-4b89-84ba-88b25df97315")

    def check(self, *arguments: object, **keywords: object) -> v2.CheckResult:
        return v2.CheckResult()


def ageing() -> Iterator[Figure]:
    """A new person comes every second, so each record expires 3,600 people later."""
    client = _InstantClient(base_url="http://127.0.0.1:1", api_key="key", api_secret="secret")
    with client, time_machine.travel(datetime.now(UTC), tick=False) as clock:
        sign_in = _signing_in(client)

        def next_person() -> None:
            clock.shift(_SECONDS_BETWEEN_PEOPLE)
            sign_in()

        next_person()
        gc.collect()
        before, ms, blocks = sys.getallocatedblocks(), [], []
        for people in (10_000, 90_000):
            ms.append([cpu_ms(next_person, 500) for _ in range(people // 500)][-10:])
            gc.collect()
            blocks.append([float(sys.getallocatedblocks() - before)])
    yield Figure("A verifier's CPU at 100,000 numbers", ms[1], ms[0], "ms", "at 10,000", 1.25)
    yield Figure("Its memory at 100,000 numbers", blocks[1], blocks[0], "blocks", "at 10,000", 1.25)
