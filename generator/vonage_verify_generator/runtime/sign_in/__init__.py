"""A whole sign-in by one-time code, in three calls: `send`, `resend` and `confirm`."""

import time
from collections.abc import Callable, Collection, Coroutine
from typing import Any, ClassVar, Generic, Literal, TypeVar, cast
from uuid import UUID

from .. import _exports, v2
from .._tracebacks import HiddenLocals
from .._values.typed_input import LazyText, PhoneNumberLike
from ..errors import ConfigurationError
from ._flow import Pending, SignInFlow
from ._policy import Policy, Workflow
from ._records import Records
from ._stores import AsyncRedisStore, AsyncStore, MemoryStore, RedisStore, Store

__all__ = [
    "AsyncRedisStore",
    "AsyncStore",
    "AsyncVerifier",
    "MemoryStore",
    "Pending",
    "RedisStore",
    "Store",
    "Verifier",
]

_T = TypeVar("_T")
_ClientT = TypeVar("_ClientT", v2.Client, v2.AsyncClient)
_StoreT = TypeVar("_StoreT", Store, AsyncStore)


class _BaseVerifier(Generic[_ClientT, _StoreT]):
    clock: Callable[[], float]
    """Tells the time, as `time.time` does. A test can set it to the mock's `time`."""

    _is_async: ClassVar[bool]

    def __init__(
        self,
        client: _ClientT,
        *,
        store: _StoreT,
        brand: str | LazyText,
        countries: Collection[str] | Literal["any"],
        workflow: Workflow | None = None,
        name: str = "sign-in",
        code_length: int = 6,
        channel_timeout: int = 180,
        template_id: str | UUID | None = None,
        pause: float = 30,
        sends_per_hour: int = 5,
        clock: Callable[[], float] = time.time,
    ) -> None:
        """Check the settings, or raise ConfigurationError.

        Args:
            client: The v2 client to call. It stays yours to close.
            store: Where to keep a record of each number. All your processes must share it.
            brand: Your name, as the message gives it.
            countries: The ISO codes of the countries that you send to, or "any".
            workflow: A function from the number to the steps that reach it. By default, one SMS.
            name: What the codes are for. One sent under this name confirms nothing under another.
            code_length: How many digits a code has.
            channel_timeout: Seconds that each step lasts.
            template_id: The template to word the message with.
            pause: Seconds after a message before `resend` sends another.
            sends_per_hour: The most starts and resends for one number, under all names.
            clock: Tells the time, as `time.time` does.
        """
        expected = v2.AsyncClient if self._is_async else v2.Client
        if not isinstance(client, expected):
            raise ConfigurationError(
                f"{type(self).__name__} needs a v2.{expected.__name__}, and was given "
                f"{type(client).__module__}.{type(client).__name__}."
            )
        if not callable(clock):
            raise ConfigurationError("clock must be a function, such as time.time.")
        self.clock = clock
        self._client: v2.Client | v2.AsyncClient = client
        self._records = Records(store, client._timeout, is_async=self._is_async)
        self._policy = Policy(
            brand=brand,
            countries=countries,
            workflow=workflow,
            name=name,
            code_length=code_length,
            channel_timeout=channel_timeout,
            template_id=template_id,
            pause=pause,
            sends_per_hour=sends_per_hour,
        )

    def _flow(self, number: str | PhoneNumberLike, country: str | None) -> SignInFlow:
        return SignInFlow(self._client, self._policy, self._records, self.clock, number, country)


class Verifier(_BaseVerifier[v2.Client, Store]):
    """Proves that a person has a phone number. Make one, and share it between threads.

    Every failure is a `VerifyError`, whose `user_message` and `next_step` are for that person.
    """

    _is_async = False

    def send(
        self,
        number: str | PhoneNumberLike,
        *,
        country: str | None = None,
        locale: str | None = None,
    ) -> Pending:
        """Send a code, unless one that was sent to this number still works.

        Args:
            number: The number, as the person typed it.
            country: Where they are, such as GB, so that a national number can be read.
            locale: Their language, such as de or zh-Hans. The nearest that Vonage has is used.
        """
        with HiddenLocals():
            return _run(self._flow(number, country).send(locale, again=False))

    def resend(
        self,
        number: str | PhoneNumberLike,
        *,
        country: str | None = None,
        locale: str | None = None,
    ) -> Pending:
        """Send another message: the workflow's next step, or else a new code. See `send`."""
        with HiddenLocals():
            return _run(self._flow(number, country).send(locale, again=True))

    def confirm(
        self,
        number: str | PhoneNumberLike,
        code: str,
        *,
        country: str | None = None,
        idempotency_key: str | None = None,
    ) -> str:
        """Return the number, in E.164, if the code is right. Otherwise raise.

        Args:
            number: The number that the code was sent to.
            code: The code, as the person typed it.
            country: Where they are, such as GB, so that a national number can be read.
            idempotency_key: A secret of this browser's that both clicks carry. For a minute, a
                repeat with the same key and code gets the same answer, and spends no attempt.
        """
        with HiddenLocals():
            return _run(self._flow(number, country).confirm(code, idempotency_key))


class AsyncVerifier(_BaseVerifier[v2.AsyncClient, AsyncStore]):
    """`Verifier` for asyncio. A call that has begun is finished even if its caller is cancelled."""

    _is_async = True

    async def send(
        self,
        number: str | PhoneNumberLike,
        *,
        country: str | None = None,
        locale: str | None = None,
    ) -> Pending:
        """Send a code, unless one that was sent to this number still works. See `Verifier`."""
        with HiddenLocals():
            return await _finish(self._flow(number, country).send(locale, again=False))

    async def resend(
        self,
        number: str | PhoneNumberLike,
        *,
        country: str | None = None,
        locale: str | None = None,
    ) -> Pending:
        """Send another message: the workflow's next step, or else a new code. See `Verifier`."""
        with HiddenLocals():
            return await _finish(self._flow(number, country).send(locale, again=True))

    async def confirm(
        self,
        number: str | PhoneNumberLike,
        code: str,
        *,
        country: str | None = None,
        idempotency_key: str | None = None,
    ) -> str:
        """Return the number, in E.164, if the code is right. Otherwise raise. See `Verifier`."""
        with HiddenLocals():
            return await _finish(self._flow(number, country).confirm(code, idempotency_key))


def _run(flow: Coroutine[Any, Any, _T]) -> _T:
    """Run a flow with no event loop. Over a blocking client and store, it never suspends."""
    try:
        flow.send(None)
    except StopIteration as finished:
        return cast("_T", finished.value)
    raise AssertionError("a blocking flow was suspended")


_unfinished: set[object] = set()
"""The loop holds a task only weakly, so one whose caller has gone is kept here."""


async def _finish(flow: Coroutine[Any, Any, _T]) -> _T:
    """Finish a flow even if the caller is cancelled.

    A second click drops the first request, which a server may then cancel. The service still acts
    on it, so its answer must reach the store for the second request to find.
    """
    import asyncio  # Here, so that programs without asyncio do not wait for it to load.

    def forget(task: asyncio.Task[_T]) -> None:
        _unfinished.discard(task)
        if not task.cancelled():
            task.exception()  # Or the loop would log it, with the code among its variables.

    task = asyncio.create_task(flow)
    _unfinished.add(task)
    task.add_done_callback(forget)
    try:
        await asyncio.wait([task])
    except asyncio.CancelledError:
        # The store may need what ends with the request, as Django's cache needs its thread.
        await asyncio.wait([task])
        raise
    return task.result()


_exports.claim(globals())
