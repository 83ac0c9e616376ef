# Generated from the generator's runtime/_transport/http_client.py. Do not edit.
"""Use the caller's own httpx client, and leave it as it was.

Each call goes through a twin of that client, which shares its pool and settings but has hooks of
its own. With `event_hooks={"request": [sign], "response": [count]}`, one call runs:

    sign                 the caller's hook, which may replace our trace
    restore_trace        so that we still learn whether the request was sent
    (the exchange)
    before_their_hooks   a reply has come, so an error from here on is not the network's
    count                the caller's hook
    after_their_hooks
"""

from collections.abc import Callable
from functools import partial
from typing import Any, Generic
from weakref import WeakKeyDictionary

import httpx

from ..errors import ConfigurationError, HttpResponse
from . import Outcome, Send, internals
from .internals import ClientT, Hooks, Owner
from .trace import Trace

_PLAIN_TRANSPORTS = (httpx.HTTPTransport, httpx.AsyncHTTPTransport, httpx.MockTransport)
_IN_PROCESS_TRANSPORTS = (httpx.ASGITransport, httpx.WSGITransport, httpx.MockTransport)
_hidden_connections = WeakKeyDictionary[object, Owner]()
"""The clients that may hold a connection which we cannot see, with who opened it."""


class BaseHttpClientTransport(Generic[ClientT]):
    def __init__(self, client: object, kind: type[ClientT]) -> None:
        if not isinstance(client, kind):
            raise ConfigurationError(
                f"http_client must be an httpx.{kind.__name__}.{_hint(client)}"
            )
        self._client: ClientT = client
        self._twin_class: type[ClientT] = internals.twin_class(client)

    def _prepare(self, send: Send) -> tuple[Callable[[], Any], Trace]:
        """Return a function that starts the exchange, and the exchange's trace."""
        client, request = self._client, send.request
        self._require_usable()
        if send.to_api:
            _add_default_headers(request, client.headers)
        transport = internals.transport_for(client, request.url)
        trace = Trace(send, plain=type(transport) in _PLAIN_TRANSPORTS)
        trace.on_connect = internals.claim_stream
        trace.find_connection = _connection_of_this_process
        twin = internals.twin_of(client, self._twin_class, _hooks_with_ours(client, trace))
        return partial(internals.send_through, twin, request), trace

    def _require_usable(self) -> None:
        if self._client.is_closed:
            raise ConfigurationError("http_client has been closed.")
        if not (owner := _hidden_connections.get(self._client)):
            return
        here = Owner.current(is_async=owner.loop is not None)
        if owner.process != here.process:
            raise ConfigurationError(
                "http_client was used before this process was forked, and its transport may share "
                "a connection with the parent. Nothing was sent. Make one in each process."
            )
        if owner.loop != here.loop:
            raise ConfigurationError(
                "http_client was used in another event loop, which its transport's connections "
                "belong to. Nothing was sent. Make one in each loop."
            )

    def _note_hidden_connection(self, send: Send, trace: Trace, outcome: Outcome) -> None:
        """Remember a reply that did not come on a connection of httpcore's, as aiohttp's do not."""
        if trace.connection or not isinstance(outcome, HttpResponse):
            return
        transport = internals.transport_for(self._client, send.request.url)
        was_canned = trace.plain and not trace.was_traced  # As by respx.
        if not (was_canned or isinstance(transport, _IN_PROCESS_TRANSPORTS)):
            # A test's own transport names no HTTP version, and may serve any number of loops.
            is_async = isinstance(self._client, httpx.AsyncClient) and trace.saw_http_version
            _hidden_connections[self._client] = Owner.current(is_async=is_async)


def _connection_of_this_process(is_new: bool) -> Any:
    connection = internals.calling_connection()
    if connection and not is_new:
        internals.pass_over_if_foreign(connection)
    return connection


def _add_default_headers(request: httpx.Request, defaults: httpx.Headers) -> None:
    """Add the client's headers, but none that we set, and never its credentials."""
    ours = {b"authorization", *(name.lower() for name, _ in request.headers.raw)}
    theirs = [(name, value) for name, value in defaults.raw if name.lower() not in ours]
    request.headers = httpx.Headers(request.headers.raw + theirs)


def _hooks_with_ours(client: ClientT, trace: Trace) -> Hooks:
    is_async = isinstance(client, httpx.AsyncClient)

    def restore_trace(request: httpx.Request) -> None:
        ours = trace.on_event_async if is_async else trace.on_event
        theirs = request.extensions.get("trace")
        if theirs is not None and theirs != ours:
            ours = partial(_call_both_async if is_async else _call_both, theirs, ours)
        request.extensions = {**request.extensions, "trace": ours}

    def before_their_hooks(response: httpx.Response) -> None:
        trace.on_response(response)
        trace.in_response_hook = True

    def after_their_hooks(response: httpx.Response) -> None:
        trace.in_response_hook = False

    def hook(function: Callable[[Any], None]) -> Callable[..., Any]:
        return partial(_call_async, function) if is_async else function

    hooks: Hooks = client.event_hooks
    return {
        "request": [*hooks["request"], hook(restore_trace)],
        "response": [hook(before_their_hooks), *hooks["response"], hook(after_their_hooks)],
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
