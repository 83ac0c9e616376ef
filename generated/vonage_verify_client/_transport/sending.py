# Generated from the generator's runtime/_transport/sending.py. Do not edit.
"""What a transport is asked to send, and what can come of it."""

from typing import NamedTuple

import httpx

from .response import HttpResponse


class Send(NamedTuple):
    request: httpx.Request
    deadline: float
    to_api: bool = True


class NoReply(NamedTuple):
    maybe_sent: bool
    cause: str


Outcome = HttpResponse | NoReply
