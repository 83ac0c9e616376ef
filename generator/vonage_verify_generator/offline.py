"""Call a generated client with no socket. The trial of a build and the probe both do."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

import httpx

Answer = Callable[[httpx.Request], httpx.Response]


@dataclass
class OfflineCall:
    requests: list[httpx.Request] = field(default_factory=list)
    """What the client would have sent."""
    result: Any = None
    error: Exception | None = None


def call_offline(
    client_class: Any, call: Callable[[Any], object], answer: Answer, **settings: object
) -> OfflineCall:
    """Make a client with these settings, pass it to `call`, and `answer` each of its requests."""
    made = OfflineCall()

    def handle(request: httpx.Request) -> httpx.Response:
        made.requests.append(request)
        return answer(request)

    with httpx.Client(transport=httpx.MockTransport(handle), trust_env=False) as http_client:
        try:
            result = call(client_class(http_client=http_client, **settings))
            made.result = list(result) if isinstance(result, Iterator) else result
        except Exception as error:
            made.error = error
    return made
