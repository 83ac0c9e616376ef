"""Let whatever patches httpx's clients, such as vcrpy, respx or Sentry, see our calls.

Going straight to a transport is faster. But a recorder that was gone round would let a test send a
real message, so calls go through a client for as long as one is patched.
"""

from types import FunctionType
from typing import Any

import httpx

_METHODS_OF_A_SEND = (
    "__init__",
    "send",
    "_send_handling_auth",
    "_send_handling_redirects",
    "_send_single_request",
    "_transport_for_url",
)
_HTTPX_HOME = f"{httpx.__name__}._client"


def send(transport: httpx.HTTPTransport, request: httpx.Request) -> Any:
    if not is_patched(httpx.Client):
        return transport.handle_request(request)
    return send_through(httpx.Client(transport=transport, trust_env=False), request)


def send_async(transport: httpx.AsyncHTTPTransport, request: httpx.Request) -> Any:
    if not is_patched(httpx.AsyncClient):
        return transport.handle_async_request(request)
    return send_through(httpx.AsyncClient(transport=transport, trust_env=False), request)


def send_through(client: httpx.Client | httpx.AsyncClient, request: httpx.Request) -> Any:
    """Send through a client that was made for this one request."""
    # httpx works out a redirect even if it is not to follow it, and fails on an app's URL.
    object.__setattr__(client, "_build_redirect_request", lambda request, response: None)
    # vcrpy 5 can record a reply only if httpx has read it whole.
    stream = _home(type(client), "send") != "vcr.stubs.httpx_stubs"
    return client.send(request, stream=stream, auth=None, follow_redirects=False)


def is_patched(client_class: type) -> bool:
    return any(_home(client_class, method) != _HTTPX_HOME for method in _METHODS_OF_A_SEND)


def _home(client_class: type, method: str) -> str | None:
    # A patch can be older than this module, and can copy a function's name, but not its globals.
    function = getattr(client_class, method, None)
    return function.__globals__.get("__name__") if type(function) is FunctionType else None
