# Generated from the generator's runtime/_calls/clients.py. Do not edit.
"""The bases of the generated clients, and their sessions, which drive each call's flow."""

import copy
import time
from collections.abc import AsyncIterator, Iterator
from typing import Any, Generic, Self, TypeVar, cast

import httpx

from .._tracebacks import HiddenLocals
from .._transport import Send
from .._transport.blocking import HttpClientTransport, PooledTransport
from .._transport.pool import Connector
from ..errors import ConfigurationError
from .pagination import Pager, in_batches
from .retry import Flow, T, call
from .settings import Settings
from .silent_auth import follow
from .wire import Operation


class _BaseSession:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._closed = False
        self._owner: Self | None = None
        """The session whose connections these are, if not this one's."""

    def with_options(self, timeout: float | None, max_retries: int | None) -> Self:
        other = copy.copy(self)
        other._settings = self._settings.with_options(timeout, max_retries)
        other._owner = self._owner or self
        return other

    def _check_open(self) -> None:
        if self._closed or (self._owner and self._owner._closed):
            raise ConfigurationError("The client has been closed.")


class Session(_BaseSession):
    def __init__(self, settings: Settings, http_client: httpx.Client | None) -> None:
        super().__init__(settings)
        self._transport = (
            PooledTransport(Connector(settings.origin), settings.keep_alive)
            if http_client is None
            else HttpClientTransport(http_client, httpx.Client)
        )

    def call(self, operation: Operation[T], /, **arguments: Any) -> T:
        return self._run(call(self._settings, operation, arguments))

    def batch(self, operation: Operation[T], name: str, /, **arguments: Any) -> list[T]:
        return self._run(in_batches(self._settings, operation, name, arguments))

    def follow(self, operation: Operation[T], name: str, /, **arguments: Any) -> T:
        return self._run(follow(self._settings, operation, name, arguments[name]))

    def paginate(self, operation: Operation[T], name: str, /, **arguments: Any) -> Iterator[T]:
        return self._items(Pager(self._settings, operation, name, arguments))

    def close(self) -> None:
        self._closed = True
        if self._owner is None:
            self._transport.close()

    def _items(self, pager: Pager[T]) -> Iterator[T]:
        while pager.has_more:
            with HiddenLocals():
                page = self._run(pager.next_page())
            yield from page

    def _run(self, flow: Flow[T]) -> T:
        outcome = None
        while True:
            try:
                step = flow.send(outcome)
            except StopIteration as finished:
                return cast("T", finished.value)
            self._check_open()
            if isinstance(step, Send):
                outcome = self._transport.send(step)
            else:
                time.sleep(step)


class AsyncSession(_BaseSession):
    def __init__(self, settings: Settings, http_client: httpx.AsyncClient | None) -> None:
        # Imported here, so that programs without asyncio do not wait for it to load.
        from asyncio import sleep

        from .._transport.asynchronous import AsyncHttpClientTransport, AsyncPooledTransport

        super().__init__(settings)
        self._transport = (
            AsyncPooledTransport(Connector(settings.origin), settings.keep_alive)
            if http_client is None
            else AsyncHttpClientTransport(http_client, httpx.AsyncClient)
        )
        self._sleep = sleep

    async def call(self, operation: Operation[T], /, **arguments: Any) -> T:
        return await self._run(call(self._settings, operation, arguments))

    async def batch(self, operation: Operation[T], name: str, /, **arguments: Any) -> list[T]:
        return await self._run(in_batches(self._settings, operation, name, arguments))

    async def follow(self, operation: Operation[T], name: str, /, **arguments: Any) -> T:
        return await self._run(follow(self._settings, operation, name, arguments[name]))

    def paginate(self, operation: Operation[T], name: str, /, **arguments: Any) -> AsyncIterator[T]:
        return self._items(Pager(self._settings, operation, name, arguments))

    async def aclose(self) -> None:
        self._closed = True
        if self._owner is None:
            await self._transport.aclose()

    async def _items(self, pager: Pager[T]) -> AsyncIterator[T]:
        while pager.has_more:
            with HiddenLocals():
                page = await self._run(pager.next_page())
            for item in page:
                yield item

    async def _run(self, flow: Flow[T]) -> T:
        outcome = None
        while True:
            try:
                step = flow.send(outcome)
            except StopIteration as finished:
                return cast("T", finished.value)
            self._check_open()
            if isinstance(step, Send):
                outcome = await self._transport.send(step)
            else:
                await self._sleep(step)


_SessionT = TypeVar("_SessionT", Session, AsyncSession)


class _Base(Generic[_SessionT]):
    _session: _SessionT

    def with_options(self, *, timeout: float | None = None, max_retries: int | None = None) -> Self:
        """Return a client with other settings, which shares these connections and credentials.

        It need not be closed, and closing it leaves this client open.

        Args:
            timeout: Seconds that a whole call may take, retries included.
            max_retries: How often to retry a call, when that is safe.
        """
        other = copy.copy(self)
        other._attach(self._session.with_options(timeout, max_retries))
        return other

    @property
    def _timeout(self) -> float:
        return self._session._settings.timeout

    def _attach(self, session: _SessionT) -> None:
        self._session = session


class BaseClient(_Base[Session]):
    def close(self) -> None:
        """Close the client's connections. An `http_client` of yours is left open."""
        self._session.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


class BaseAsyncClient(_Base[AsyncSession]):
    async def aclose(self) -> None:
        """Close the client's connections. An `http_client` of yours is left open."""
        await self._session.aclose()

    async def close(self) -> None:
        """The same as `aclose`, under the name that the blocking client uses."""
        await self.aclose()

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *exception: object) -> None:
        await self.aclose()
