"""What a verifier remembers of each number, and the lock under which that is read and written."""

import inspect
import json
import math
import os
import time
from contextlib import suppress
from typing import Any, NamedTuple

from ..errors import ConfigurationError, RateLimitedError, StoreError, VerifyError

HOUR = 3600
_FORMAT = 1
_METHODS = ("get", "set", "add", "delete")
_ENCODER = json.JSONEncoder(check_circular=False, separators=(",", ":"))
_FIRST_POLL, _LONGEST_POLL = 0.01, 0.1


class Challenge(NamedTuple):
    """One verification at the service, as far as we know it."""

    name: str | None
    """The name that it was sent under. None if it is over, or was never ours."""
    request_id: str | None
    channels: list[str]
    step_seconds: int
    code_length: int
    ends_at: float
    """An estimate, from which its present step is worked out too."""

    @property
    def lifetime(self) -> int:
        return len(self.channels) * self.step_seconds

    def steps_left(self, now: float) -> int:
        """Count the present step and those to come: 2 with 200 seconds left of 180-second steps."""
        begun = math.ceil((self.ends_at - now) / self.step_seconds)
        return max(1, min(begun, len(self.channels)))


_CHALLENGE_TYPES = (str | None, str | None, list, int, int, int | float)


class NumberRecord(NamedTuple):
    """All that is kept for one number. It never holds a code."""

    sends: list[float]
    """When each start and resend was asked for, oldest first."""
    latest: Challenge | None
    """The latest verification that the service told us of."""
    unanswered: Challenge | None
    """A start that was about to go out, and whose answer was never recorded."""
    answers: dict[str, tuple[str, float]]
    """By the digest of an idempotency key and a code: the answer, and when it was given."""


class Records:
    """A store, with the same methods whether it blocks or not. A failure is a StoreError."""

    def __init__(self, store: object, client_timeout: float, *, is_async: bool) -> None:
        self._store = store
        self._is_async = is_async
        names = [f"a{method}" if is_async else method for method in _METHODS]
        methods = [getattr(store, name, None) for name in names]
        needs_a_loop = not is_async and any(map(inspect.iscoroutinefunction, methods))
        if isinstance(store, type) or needs_a_loop or not all(map(callable, methods)):
            kind, for_redis = ("async", "AsyncRedisStore") if is_async else ("plain", "RedisStore")
            raise ConfigurationError(
                f"store must be an object with the {kind} methods {', '.join(names)}, such as "
                f"Django's cache, MemoryStore() or {for_redis}(redis)."
            )
        self.patience = client_timeout
        # A resend makes two calls, and the store needs some time too.
        self.lock_seconds = math.ceil(2 * client_timeout) + 5

    async def call(self, method: str, *arguments: object) -> Any:
        try:
            # Looked up each time, as Django's `cache` stands for one object in each thread.
            if self._is_async:
                return await getattr(self._store, f"a{method}")(*arguments)
            return getattr(self._store, method)(*arguments)
        except Exception as error:
            raise StoreError(f"The store's {method} failed with {type(error).__name__}.") from error

    async def sleep(self, seconds: float) -> None:
        if self._is_async:
            import asyncio

            await asyncio.sleep(seconds)
        else:
            time.sleep(seconds)


class LockedRecord:
    """One number's record, for as long as `async with` holds the number's lock."""

    def __init__(self, records: Records, number: str) -> None:
        self._records = records
        self._key = f"vonage-verify:{number}"
        self._lock_key = f"{self._key}:lock"
        self._holder = f'{{"format": {_FORMAT}, "holder": "{os.urandom(16).hex()}"}}'
        self._held_until = 0.0

    async def __aenter__(self) -> NumberRecord:
        try:
            await self._lock()
            return _parsed(await self._records.call("get", self._key))
        except BaseException:
            await self.__aexit__()
            raise

    async def __aexit__(self, *exception: object) -> None:
        with suppress(StoreError):  # The lock expires by itself.
            is_ours = await self._records.call("get", self._lock_key) == self._holder
            # Near its end it could expire, and be another's, before the delete arrives.
            if is_ours and time.monotonic() < self._held_until - 1:
                await self._records.call("delete", self._lock_key)

    async def save(self, record: NumberRecord, *, read_back: bool = False) -> None:
        text = _serialized(record)
        await self._records.call("set", self._key, text, HOUR)
        # Django's database cache hides a write that failed.
        if read_back and await self._records.call("get", self._key) != text:
            raise StoreError("The store did not keep what it was given.")

    async def _lock(self) -> None:
        records, lifetime, poll = self._records, self._records.lock_seconds, _FIRST_POLL
        deadline = time.monotonic() + records.patience
        while True:
            self._held_until = time.monotonic() + lifetime
            was_added = await records.call("add", self._lock_key, self._holder, lifetime)
            holder = await records.call("get", self._lock_key)
            if holder == self._holder:
                return
            if was_added and holder is None:
                raise _for_operator(
                    "The store forgets what it is given, as Django's DummyCache does. "
                    "Use one that keeps values."
                )
            if time.monotonic() >= deadline:
                break
            await records.sleep(poll)
            poll = min(2 * poll, _LONGEST_POLL)
        if holder is None:
            raise StoreError("The store would not add a key that it does not hold.")
        raise RateLimitedError(
            "Another call for this number is still running, or died holding its lock.",
            retry_after=lifetime - records.patience,
        )


def _for_operator(message: str) -> StoreError:
    error = StoreError(message)
    error.next_step, error.user_message = VerifyError.next_step, VerifyError.user_message
    return error


def _serialized(record: NumberRecord) -> str:
    return _ENCODER.encode(
        {
            "format": _FORMAT,
            "sends": record.sends,
            "latest": record.latest and record.latest._asdict(),
            "unanswered": record.unanswered and record.unanswered._asdict(),
            "answers": record.answers,
        }
    )


def _parsed(text: Any) -> NumberRecord:
    """Return the record, or an empty one if there is none that can be read."""
    if text is not None:
        with suppress(ValueError, TypeError, LookupError, AttributeError):
            fields = json.loads(text)
            if fields["format"] > _FORMAT:
                raise _for_operator(
                    f"The store holds a record of format {fields['format']}, which a later "
                    "release wrote. Upgrade this copy of the client."
                )
            return NumberRecord(
                [float(at) for at in fields["sends"]],
                _challenge(fields["latest"]),
                _challenge(fields["unanswered"]),
                {key: (str(said), float(at)) for key, (said, at) in fields["answers"].items()},
            )
    return NumberRecord([], None, None, {})


def _challenge(fields: Any) -> Challenge | None:
    if fields is None:
        return None
    challenge = Challenge(**fields)
    if not (all(map(isinstance, challenge, _CHALLENGE_TYPES)) and challenge.lifetime > 0):
        raise ValueError("a field is damaged")
    return challenge
