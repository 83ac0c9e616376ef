# Generated from the generator's runtime/_transport/http_client.py. Do not edit.
"""Use the caller's own httpx client, and leave it as it was."""

from collections.abc import Callable
from functools import partial
from typing import Any, Generic, TypeVar

import httpx

from ..errors import ConfigurationError
from . import Send
from .patches import send_through
from .trace import Trace

ClientT = TypeVar("ClientT", httpx.Client, httpx.AsyncClient)
_PLAIN_TRANSPORTS = (httpx.HTTPTransport, httpx.AsyncHTTPTransport, httpx.MockTransport)


class BaseHttpClientTransport(Generic[ClientT]):
    def __init__(self, client: object, kind: type[ClientT]) -> None:
        if not isinstance(client, kind):
            raise ConfigurationError(
                f"http_client must be an httpx.{kind.__name__}.{_hint(client)}"
            )
        self._client: ClientT = client
        # A twin forgets each reply's cookies, and closes nothing when it is collected.
        overrides = {
            "__slots__": ("_event_hooks", "_build_redirect_request"),
            "cookies": property(lambda _: httpx.Cookies()),
            "__del__": lambda _: None,
        }
        self._twin_class = type(type(client).__name__, (type(client),), overrides)

    def _prepare(self, send: Send) -> tuple[Callable[[], Any], Trace]:
        """Return a function that starts the exchange, and the exchange's trace."""
        if self._client.is_closed:
            raise ConfigurationError("http_client has been closed.")
        request: httpx.Request = send.request
        if send.to_api:
            ours = {b"authorization", *(name.lower() for name, _ in request.headers.raw)}
            theirs = [pair for pair in self._client.headers.raw if pair[0].lower() not in ours]
            request.headers = httpx.Headers(request.headers.raw + theirs)
        # httpx has no public way to ask this. Were it to go, outcomes would only be less certain.
        transport_for = getattr(self._client, "_transport_for_url", lambda url: None)
        trace = Trace(send, plain=type(transport_for(request.url)) in _PLAIN_TRANSPORTS)

        # The twin shares all the client's state, except what is in its slots.
        twin: ClientT = object.__new__(self._twin_class)
        object.__setattr__(twin, "__dict__", vars(self._client))
        object.__setattr__(twin, "_event_hooks", _hooks_with_ours(self._client, trace))
        return partial(send_through, twin, request), trace


def _hooks_with_ours(client: ClientT, trace: Trace) -> dict[str, list[Callable[..., Any]]]:
    """Add hooks that restore our trace, and that tell a hook's errors from the network's."""
    is_async = isinstance(client, httpx.AsyncClient)

    def restore_trace(request: httpx.Request) -> None:
        ours = trace.on_event_async if is_async else trace.on_event
        theirs = request.extensions.get("trace")
        if theirs is not None and theirs != ours:
            ours = partial(_call_both_async if is_async else _call_both, theirs, ours)
        request.extensions = {**request.extensions, "trace": ours}

    def enter(response: httpx.Response) -> None:
        trace.on_response(response)
        trace.in_response_hook = True

    def leave(response: httpx.Response) -> None:
        trace.in_response_hook = False

    def hook(function: Callable[[Any], None]) -> Callable[..., Any]:
        return partial(_call_async, function) if is_async else function

    return {
        "request": [*client.event_hooks["request"], hook(restore_trace)],
        "response": [hook(enter), *client.event_hooks["response"], hook(leave)],
    }


async def _call_async(function: Callable[[Any], None], message: object) -> None:
    function(message)


def _call_both(first: Any, second: Any, event: str, info: dict[str, Any]) -> None:
    first(event, info)
    second(event, info)


async def _call_both_async(first: Any, second: Any, event: str, info: dict[str, Any]) -> None:
    await first(event, info)
    await second(event, info)


def _hint(client: object) -> str:
    packages = {kind.__module__.partition(".")[0] for kind in type(client).__mro__}
    if "httpx2" in packages and httpx.__name__ != "httpx2":
        return " For an httpx2 client, call httpx2.alias_httpx() before anything imports httpx."
    return ""
