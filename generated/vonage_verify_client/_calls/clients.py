# Generated from the generator's runtime/_calls/clients.py. Do not edit.
"""The bases of the generated clients."""

import copy
from typing import Generic, Self, TypeVar

from .sessions import AsyncSession, Session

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
