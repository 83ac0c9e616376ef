"""Connections: a transport takes a `Send`, and gives its `Outcome` by the deadline."""

from typing import NamedTuple

import httpx

from ..errors import HttpResponse


class Send(NamedTuple):
    request: httpx.Request
    deadline: float
    to_api: bool = True


class NoReply(NamedTuple):
    maybe_sent: bool
    cause: str
    headers: httpx.Headers | None = None
    """The reply's headers, if it got that far."""


Outcome = HttpResponse | NoReply
