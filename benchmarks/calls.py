"""What a call costs: in CPU, over a distant link, under many callers, and in memory."""

import asyncio
import gc
import itertools
import ssl
import sys
import time
import tracemalloc
from base64 import b64encode
from collections.abc import Awaitable, Callable, Coroutine, Iterator
from contextlib import ExitStack
from functools import partial
from typing import Any

import aiohttp
import httpx
import vonage

from vonage_verify_client import v2
from vonage_verify_mock import VerifyMock

from .figures import Figure, cpu_ms, take_turns
from .server import ROUND_TRIP, SLOW_ID

_KEY, _SECRET, _ID, _CODE = "key", "secret", "c11236f4-00bf-4b89-84ba-88b25df97315", "1234"
_CALLERS, _CALLS_EACH = 200, 5
_TYPING_SECONDS, _PEOPLE = 20, 15


def _sdk(url: str, **credentials: str) -> Any:
    host = vonage.HttpClientOptions(api_host=url.removeprefix("https://"))
    return vonage.Vonage(vonage.Auth(**credentials), host).verify


def cpu(url: str) -> Iterator[Figure]:
    with VerifyMock() as mock:
        key = mock.private_key
    sdk_basic = _sdk(url, api_key=_KEY, api_secret=_SECRET)
    sdk_jwt = _sdk(url, application_id="app", private_key=key)
    # Each start has a number of its own, as in life, so that no cache can flatter it.
    numbers = (f"+44 7400 {n:06}" for n in itertools.count(100_000))
    with (
        v2.Client(base_url=url, api_key=_KEY, api_secret=_SECRET) as basic,
        v2.Client(base_url=url, application_id="app", private_key=key) as jwt,
        httpx.Client(auth=(_KEY, _SECRET)) as bare,
    ):
        target, body = f"{url}/v2/verify/{_ID}", {"code": _CODE}

        def start() -> object:
            return basic.start(brand="Acme", workflow=[v2.Sms(to=next(numbers))])

        def bare_start() -> object:
            sent = {"brand": "Acme", "workflow": [{"channel": "sms", "to": next(numbers)}]}
            return bare.post(f"{url}/v2/verify", json=sent).json()

        measures = {
            "start": partial(cpu_ms, start, 50),
            "bare start": partial(cpu_ms, bare_start, 50),
            "jwt": partial(cpu_ms, lambda: jwt.check(_ID, code=_CODE), 50),
            "basic": partial(cpu_ms, lambda: basic.check(_ID, code=_CODE), 50),
            "bare": partial(cpu_ms, lambda: bare.post(target, json=body).json(), 50),
            "sdk jwt": partial(cpu_ms, lambda: sdk_jwt.check_code(_ID, _CODE), 1),
            "sdk basic": partial(cpu_ms, lambda: sdk_basic.check_code(_ID, _CODE), 50),
        }
        ms = take_turns(measures, rounds=51)
    yield Figure("CPU per check, JWT", ms["jwt"], ms["sdk jwt"], "ms", "vonage", 1 / 40)
    yield Figure("CPU per check, Basic", ms["basic"], ms["sdk basic"], "ms", "vonage", 0.7)
    yield Figure("CPU per check, Basic", ms["basic"], ms["bare"], "ms", "bare httpx", 1.1)
    yield Figure("CPU per start, Basic", ms["start"], ms["bare start"], "ms", "bare httpx", 1.1)


def async_cpu(url: str) -> Iterator[Figure]:
    async def repeat(call: Callable[[], Awaitable[object]]) -> None:
        for _ in range(50):
            await call()

    async def bare_check() -> object:
        return (await bare.post(f"{url}/v2/verify/{_ID}", json={"code": _CODE})).json()

    def each_ms(call: Callable[[], Awaitable[object]]) -> float:
        return cpu_ms(lambda: runner.run(repeat(call)), 1) / 50

    ours = v2.AsyncClient(base_url=url, api_key=_KEY, api_secret=_SECRET)
    bare = httpx.AsyncClient(auth=(_KEY, _SECRET))
    with asyncio.Runner() as runner:
        check = partial(ours.check, _ID, code=_CODE)
        ms = take_turns({"ours": partial(each_ms, check), "bare": partial(each_ms, bare_check)}, 51)
        runner.run(bare.aclose())
    yield Figure("CPU per async check, Basic", ms["ours"], ms["bare"], "ms", "bare httpx", 0.95)


def after_typing(url: str) -> Iterator[Figure]:
    """Each person has a client of each kind, so all of them can type at once."""
    with ExitStack() as stack:
        checks: list[tuple[str, Callable[[], object]]] = []
        for _ in range(_PEOPLE):
            ours = stack.enter_context(v2.Client(base_url=url, api_key=_KEY, api_secret=_SECRET))
            sdk = _sdk(url, api_key=_KEY, api_secret=_SECRET)
            checks += [
                ("ours", partial(ours.check, _ID, code=_CODE)),
                ("sdk", partial(sdk.check_code, _ID, _CODE)),
            ]
        for _, check in checks:
            check()
        time.sleep(_TYPING_SECONDS)
        ms: dict[str, list[float]] = {"ours": [], "sdk": []}
        for name, check in checks:
            started = time.perf_counter()
            check()
            ms[name].append((time.perf_counter() - started) * 1000)
    work = f"A check after {_TYPING_SECONDS} s, {ROUND_TRIP * 1000:g} ms away"
    yield Figure(work, ms["ours"], ms["sdk"], "ms", "vonage", 1.05)


async def _rate(call: Callable[[], Awaitable[object]]) -> float:
    async def caller() -> None:
        for _ in range(_CALLS_EACH):
            await call()

    started = time.perf_counter()
    await asyncio.gather(*(caller() for _ in range(_CALLERS)))
    return _CALLERS * _CALLS_EACH / (time.perf_counter() - started)


def concurrency(url: str) -> Iterator[Figure]:
    async def ours() -> float:
        async with v2.AsyncClient(base_url=url, api_key=_KEY, api_secret=_SECRET) as client:
            return await _rate(lambda: client.check(SLOW_ID, code=_CODE))

    async def bare() -> float:
        async with httpx.AsyncClient(base_url=url, auth=(_KEY, _SECRET), timeout=None) as client:
            return await _rate(lambda: client.post(f"/v2/verify/{SLOW_ID}", json={"code": _CODE}))

    async def peer() -> float:
        async def check() -> object:
            async with session.post(f"/v2/verify/{SLOW_ID}", json={"code": _CODE}) as response:
                return await response.json()

        # Its default context was made at import, before this process trusted the server.
        connector = aiohttp.TCPConnector(ssl=ssl.create_default_context())
        headers = {"Authorization": f"Basic {b64encode(f'{_KEY}:{_SECRET}'.encode()).decode()}"}
        async with aiohttp.ClientSession(url, connector=connector, headers=headers) as session:
            return await _rate(check)

    rivals = {"ours": ours, "bare": bare, "aiohttp": peer}
    rates = take_turns({name: partial(_run, rival) for name, rival in rivals.items()}, 3)
    work = f"{_CALLERS} async callers, 50 ms replies"
    yield Figure(work, rates["ours"], rates["bare"], "calls/s", "bare httpx", at_least=6)
    yield Figure(work, rates["ours"], rates["aiohttp"], "calls/s", "aiohttp")


def _run(rival: Callable[[], Coroutine[Any, Any, float]]) -> float:
    return asyncio.run(rival())


def _traced_kib(*, peak: bool) -> float:
    gc.collect()
    # The interpreter's method cache is bounded, but fills so slowly that it looks like a leak.
    sys._clear_type_cache()
    return tracemalloc.get_traced_memory()[peak] / 1024


def memory(url: str) -> Iterator[Figure]:
    tracemalloc.start()
    with v2.Client(base_url=url, api_key=_KEY, api_secret=_SECRET) as client:
        held = []
        for calls in (2_000, 18_000):
            for _ in range(calls):
                client.check(_ID, code=_CODE)
            held.append(_traced_kib(peak=False))
        peaks = []
        for pages in (200, 2_000):
            tracemalloc.reset_peak()
            for _ in itertools.islice(client.templates.list(), pages * 20):
                pass
            peaks.append(_traced_kib(peak=True))
    tracemalloc.stop()
    yield Figure("Memory held after 20,000 calls", held[1:], held[:1], "KiB", "after 2,000", 1.25)
    yield Figure("Peak memory over 2,000 pages", peaks[1:], peaks[:1], "KiB", "over 200", 1.25)
