"""How often a server's close races a call. Run by `python -m benchmarks.races`."""

import asyncio
import itertools
import random
from collections import Counter
from contextlib import nullcontext
from functools import partial

import httpx

from vonage_verify_client import errors, v2

from .relay import start_relay
from .server import ROUND_TRIP, answer, use_no_proxy

_CLOSES_AFTER = (2, 5, 10, 20, 30)
# The second reuses any connection that has idled for under five seconds.
_POOLS = ("our own", "httpx's")
_CLIENTS = {"spread": 60, "aimed": 30}
_CALLS_EACH = 30
_LONGEST_PAUSE = 40
_AIM = 0.25


def _pauses(closes_after: float, workload: str, client: int) -> list[float]:
    chance = random.Random(f"{closes_after} {workload} {client}")
    aimed = (closes_after - _AIM, closes_after + _AIM)
    span = aimed if workload == "aimed" else (0, _LONGEST_PAUSE)
    return [chance.uniform(*span) for _ in range(_CALLS_EACH)]


async def _call_after_each(
    pauses: list[float], url: str, pool: str, closes_after: float
) -> Counter[str]:
    counts: Counter[str] = Counter()
    await asyncio.sleep(random.uniform(0, _LONGEST_PAUSE))
    async with (
        httpx.AsyncClient(verify=False) if pool == "httpx's" else nullcontext() as http,
        v2.AsyncClient(
            base_url=url, api_key="key", api_secret="secret", http_client=http
        ) as client,
    ):
        await client.check("id", code="1234")
        stage = "first"
        for pause in pauses:
            await asyncio.sleep(pause)
            counts[f"{stage} calls"] += 1
            try:
                await client.check("id", code="1234")
            except errors.OutcomeUnknownError:
                counts[f"{stage} races"] += 1
                stage = "later"
            if pause > closes_after:
                stage = "later"
    return counts


async def _measure(workload: str, closes_after: float, pool: str) -> str:
    serve = partial(answer, closes_after=closes_after)
    server = await asyncio.start_server(serve, "127.0.0.1", 0)
    url = f"http://127.0.0.1:{await start_relay(server.sockets[0].getsockname()[1], ROUND_TRIP)}"
    clients = (
        _call_after_each(_pauses(closes_after, workload, client), url, pool, closes_after)
        for client in range(_CLIENTS[workload])
    )
    seen = sum(await asyncio.gather(*clients), Counter[str]())
    return (
        f"{workload:6}  closes after {closes_after:2} s  {pool:7}  "
        f"up to the first close {seen['first races']:3} in {seen['first calls']:4}  "
        f"after it {seen['later races']:3} in {seen['later calls']:4}"
    )


async def _main() -> None:
    cases = itertools.product(_CLIENTS, _CLOSES_AFTER, _POOLS)
    print(*await asyncio.gather(*itertools.starmap(_measure, cases)), sep="\n")
    await asyncio.sleep(1)  # The relays pass on the last closes.


if __name__ == "__main__":
    use_no_proxy()
    asyncio.run(_main())
