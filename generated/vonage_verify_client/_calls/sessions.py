# Generated from the generator's runtime/_calls/sessions.py. Do not edit.
"""Drive the flows, blocking or under asyncio, and the bases of the generated clients."""

import time
from collections.abc import AsyncIterator, Iterator
from typing import Any, Self, cast

import httpx

from .._transport.blocking import BorrowedTransport, OwnTransport
from .._transport.sending import Send
from ..errors import ConfigurationError
from .attempts import Flow, T, call
from .operation import Operation
from .paging import Pager, in_batches
from .settings import Settings
from .silent_auth import follow

_CLOSED = "The client has been closed."


class Session:
    def __init__(self, settings: Settings, http_client: httpx.Client | None) -> None:
        if not isinstance(http_client, httpx.Client | None):
            raise ConfigurationError("http_client must be an httpx.Client.")
        self._settings = settings
        self._transport = (
            BorrowedTransport(http_client) if http_client else OwnTransport(settings.origin)
        )
        self._closed = False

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
        self._transport.close()

    def _items(self, pager: Pager[T]) -> Iterator[T]:
        while pager.has_more:
            yield from self._run(pager.next_page())

    def _run(self, flow: Flow[T]) -> T:
        outcome = None
        while True:
            try:
                step = flow.send(outcome)
            except StopIteration as finished:
                return cast("T", finished.value)
            if self._closed:
                raise ConfigurationError(_CLOSED)
            if isinstance(step, Send):
                outcome = self._transport.send(step)
            else:
                time.sleep(step)


class AsyncSession:
    def __init__(self, settings: Settings, http_client: httpx.AsyncClient | None) -> None:
        # Imported here, so that programs without asyncio do not wait for it to load.
        from asyncio import sleep

        from .._transport.asynchronous import AsyncBorrowedTransport, AsyncOwnTransport

        if not isinstance(http_client, httpx.AsyncClient | None):
            raise ConfigurationError("http_client must be an httpx.AsyncClient.")
        self._settings = settings
        self._transport = (
            AsyncBorrowedTransport(http_client)
            if http_client
            else AsyncOwnTransport(settings.origin)
        )
        self._sleep = sleep
        self._closed = False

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
        await self._transport.aclose()

    async def _items(self, pager: Pager[T]) -> AsyncIterator[T]:
        while pager.has_more:
            for item in await self._run(pager.next_page()):
                yield item

    async def _run(self, flow: Flow[T]) -> T:
        outcome = None
        while True:
            try:
                step = flow.send(outcome)
            except StopIteration as finished:
                return cast("T", finished.value)
            if self._closed:
                raise ConfigurationError(_CLOSED)
            if isinstance(step, Send):
                outcome = await self._transport.send(step)
            else:
                await self._sleep(step)


class BaseClient:
    _session: Session

    def close(self) -> None:
        """Close the client's connections. An `http_client` of yours is left open."""
        self._session.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


class BaseAsyncClient:
    _session: AsyncSession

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
