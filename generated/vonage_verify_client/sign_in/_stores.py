# Generated from the generator's runtime/sign_in/_stores.py. Do not edit.
"""Where a verifier keeps its records. Django's cache meets both protocols as it is."""

import heapq
import inspect
import threading
import time
from typing import Any, Protocol

from ..errors import ConfigurationError


class Store(Protocol):
    """Keeps text under a key for `timeout` seconds, for every process of the application."""

    def get(self, key: str, /) -> str | None:
        """Return the value, or None if there is none or it has expired."""
        ...

    def set(self, key: str, value: str, timeout: int, /) -> object:
        """Keep the value, in place of any other."""
        ...

    def add(self, key: str, value: str, timeout: int, /) -> bool:
        """Keep the value only if the key has none, in one atomic step. Return whether it did."""
        ...

    def delete(self, key: str, /) -> object:
        """Forget the key, if it is there."""
        ...


class AsyncStore(Protocol):
    """`Store` for asyncio."""

    async def aget(self, key: str, /) -> str | None: ...

    async def aset(self, key: str, value: str, timeout: int, /) -> object: ...

    async def aadd(self, key: str, value: str, timeout: int, /) -> bool: ...

    async def adelete(self, key: str, /) -> object: ...


class MemoryStore:
    """A `Store` and an `AsyncStore` for a single process. Two workers cannot share it."""

    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._values: dict[str, tuple[float, str]] = {}
        self._expiries: list[tuple[float, str]] = []
        """A heap, so that dropping what has expired never looks at the rest."""

    def get(self, key: str) -> str | None:
        with self._lock:
            self._drop_expired()
            return self._values[key][1] if key in self._values else None

    def set(self, key: str, value: str, timeout: float) -> None:
        with self._lock:
            expiry = self._drop_expired() + timeout
            self._values[key] = (expiry, value)
            heapq.heappush(self._expiries, (expiry, key))

    def add(self, key: str, value: str, timeout: float) -> bool:
        with self._lock:
            is_free = self.get(key) is None
            if is_free:
                self.set(key, value, timeout)
            return is_free

    def delete(self, key: str) -> None:
        with self._lock:
            self._values.pop(key, None)

    async def aget(self, key: str) -> str | None:
        return self.get(key)

    async def aset(self, key: str, value: str, timeout: float) -> None:
        self.set(key, value, timeout)

    async def aadd(self, key: str, value: str, timeout: float) -> bool:
        return self.add(key, value, timeout)

    async def adelete(self, key: str) -> None:
        self.delete(key)

    def _drop_expired(self) -> float:
        """Return the time that it went by."""
        now = time.time()
        while self._expiries and self._expiries[0][0] <= now:
            _, key = heapq.heappop(self._expiries)
            if key in self._values and self._values[key][0] <= now:  # It may have been set again.
                del self._values[key]
        return now


class RedisStore:
    """A `Store` over a `redis.Redis`, which stays yours to close."""

    def __init__(self, redis: Any) -> None:
        if _is_async(redis):
            raise ConfigurationError("This Redis client is async, so it needs an AsyncRedisStore.")
        self._redis = redis

    def get(self, key: str) -> str | None:
        return _decoded(self._redis.get(key))

    def set(self, key: str, value: str, timeout: int) -> None:
        self._redis.set(key, value, ex=timeout)

    def add(self, key: str, value: str, timeout: int) -> bool:
        return bool(self._redis.set(key, value, ex=timeout, nx=True))

    def delete(self, key: str) -> None:
        self._redis.delete(key)


class AsyncRedisStore:
    """An `AsyncStore` over a `redis.asyncio.Redis`, which stays yours to close."""

    def __init__(self, redis: Any) -> None:
        if not _is_async(redis):
            raise ConfigurationError("This Redis client blocks. Use one from redis.asyncio.")
        self._redis = redis

    async def aget(self, key: str) -> str | None:
        return _decoded(await self._redis.get(key))

    async def aset(self, key: str, value: str, timeout: int) -> None:
        await self._redis.set(key, value, ex=timeout)

    async def aadd(self, key: str, value: str, timeout: int) -> bool:
        return bool(await self._redis.set(key, value, ex=timeout, nx=True))

    async def adelete(self, key: str) -> None:
        await self._redis.delete(key)


def _is_async(redis: Any) -> bool:
    if not hasattr(redis, "execute_command"):
        raise ConfigurationError(f"redis must be a redis-py client, not {type(redis).__name__}.")
    return inspect.iscoroutinefunction(redis.execute_command)


def _decoded(value: str | bytes | None) -> str | None:
    return value.decode(errors="replace") if isinstance(value, bytes) else value
