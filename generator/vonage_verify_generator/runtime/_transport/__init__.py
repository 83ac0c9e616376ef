"""Connections: a transport takes a `Send`, and gives its `Outcome` by the deadline."""

from typing import NamedTuple

import httpx

from ..errors import HttpResponse

if not hasattr(httpx, "HTTPTransport"):
    # httpx 1 is another library under the same name. Nothing holds a vendored copy to a range.
    raise ImportError(
        f"This client needs httpx>=0.27.0,<1, and httpx {httpx.__version__} is installed."
    )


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
