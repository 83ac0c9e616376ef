# Generated from the generator's runtime/_transport/http_client.py. Do not edit.
"""Use the caller's own httpx client, and leave it as it was."""

from typing import Generic, TypeVar

import httpx

from ..errors import ConfigurationError
from . import Send
from .trace import Trace

ClientT = TypeVar("ClientT", httpx.Client, httpx.AsyncClient)
_PLAIN_TRANSPORTS = (httpx.HTTPTransport, httpx.AsyncHTTPTransport, httpx.MockTransport)


class BaseHttpClientTransport(Generic[ClientT]):
    def __init__(self, client: object, kind: type[ClientT]) -> None:
        if not isinstance(client, kind):
            raise ConfigurationError(
                f"http_client must be an httpx.{kind.__name__}.{_hint(client)}"
            )
        # The caller may have kept no reference, and some subclasses close when they are collected.
        self._original: ClientT = client
        self._client: ClientT = _without_cookie_jar(client)

    def _prepare(self, send: Send) -> Trace:
        if self._client.is_closed:
            raise ConfigurationError("http_client has been closed.")
        if send.to_api:
            for name, value in self._client.headers.items():
                if name != "authorization":
                    send.request.headers.setdefault(name, value)
        # httpx has no public way to ask this. Were it to go, outcomes would only be less certain.
        transport_for = getattr(self._client, "_transport_for_url", lambda url: None)
        return Trace(send, plain=type(transport_for(send.request.url)) in _PLAIN_TRANSPORTS)


def _without_cookie_jar(client: ClientT) -> ClientT:
    """Return a twin that shares all the client's state, but forgets the cookies of each reply."""
    overrides = {"cookies": property(lambda _: httpx.Cookies()), "__del__": lambda _: None}
    twin: ClientT = object.__new__(type(type(client).__name__, (type(client),), overrides))
    object.__setattr__(twin, "__dict__", vars(client))
    return twin


def _hint(client: object) -> str:
    packages = {kind.__module__.partition(".")[0] for kind in type(client).__mro__}
    if "httpx2" in packages and httpx.__name__ != "httpx2":
        return " For an httpx2 client, call httpx2.alias_httpx() before anything imports httpx."
    return ""
