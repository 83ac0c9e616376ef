# Generated from the generator's runtime/sign_in/_flow.py. Do not edit.
"""The rules of a sign-in, written once as coroutines that a blocking verifier runs too.

The service decides. Our clock only enforces the pause and the cap, and makes estimates.
"""

import hashlib
import math
from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass
from types import CoroutineType
from typing import Any, TypeVar, cast

from .. import errors, v2
from .._values.phones import phone_number
from .._values.typed_input import PhoneNumberLike, as_text, fold
from ._policy import Policy, field_of
from ._records import HOUR, Challenge, LockedRecord, NumberRecord, Records

_EARLIEST_CANCEL = 30
# How long to allow when the service says that a verification runs which we thought was over.
# One was reported to block its number for 12 seconds after a cancel.
_GRACE = 15
_ANSWERS_LAST = 60
_CONFIRMED = "confirmed"
_REFUSALS = {"wrong": errors.InvalidCodeError, "locked-out": errors.TooManyAttemptsError}

_T = TypeVar("_T")


@dataclass(frozen=True)
class Pending:
    """A code that is waiting to be confirmed."""

    number: str
    """Where it went, in E.164. Pass this to `confirm` and `resend`."""
    sent: bool
    """Whether this call sent a message. If not, the one that was sent before still works."""
    channel: str
    """How the latest message went, such as `sms` or `voice`."""
    code_length: int
    """How many digits the code has."""
    resend_in: int
    """About how many seconds until `resend` will send another."""
    expires_in: int
    """About how many seconds until the verification ends."""


class SignInFlow:
    """One call of a verifier, for one number."""

    _record: NumberRecord
    _has_code = False
    """Whether the person is asking for another message, though their last code still works."""

    def __init__(
        self,
        client: v2.Client | v2.AsyncClient,
        policy: Policy,
        records: Records,
        clock: Callable[[], float],
        typed_number: str | PhoneNumberLike,
        country: str | None,
    ) -> None:
        self._client = client
        self._policy = policy
        self._clock = clock
        self._call_seconds = records.patience
        self._number = phone_number(typed_number, country=country)
        self._stored = LockedRecord(records, self._number)

    async def send(self, language: str | None, *, again: bool) -> Pending:
        self._policy.require_country_of(self._number)
        start = self._policy.start_arguments(self._policy.steps_for(self._number), language)
        return await self._in_turn(self._send, start, again)

    async def confirm(self, code: str, idempotency_key: str | None) -> str:
        digest = self._digest(code, idempotency_key)
        await self._in_turn(self._check, code, digest)
        return self._number

    async def _in_turn(self, work: Callable[..., Awaitable[_T]], *arguments: object) -> _T:
        """Do the work under the number's lock, and see that every `wait` says for how long."""
        try:
            async with self._stored as record:
                self._record = self._without_old(record)
                return await work(*arguments)
        except errors.VerifyError as error:
            if error.next_step == "wait":
                _tell_wait(error, self._has_code)
            raise

    async def _send(self, start: dict[str, Any], again: bool) -> Pending:
        running = self._running()
        if running is None:
            return await self._start(start)
        if not again:
            return self._pending(running, sent=False)
        self._has_code = True
        if self._age_of_message(running) < self._policy.pause:
            raise errors.RateLimitedError(
                "The last message is too recent for another.", retry_after=self._resend_in(running)
            )
        self._require_room()
        with suppress(errors.NotFoundError):  # It has ended already.
            if len(running.channels) > 1:
                return await self._next_step(running)
            await self._cancel(running)
        self._has_code = False
        self._end(running)
        return await self._start(start)

    async def _check(self, code: str, digest: str | None) -> None:
        """Return only if the service accepts the code, or has just done so under the same key."""
        if digest in self._record.answers:
            answer, _ = self._record.answers[digest]
            if answer == _CONFIRMED:
                return
            raise _REFUSALS.get(answer, errors.InvalidCodeError)("This code was just refused.")
        latest = self._record.latest
        if not (latest and latest.request_id and latest.name == self._policy.name):
            raise errors.NotFoundError("No code is waiting for this number under this name.")
        try:
            await _resolved(self._client.check(latest.request_id, code=code))
        except errors.InvalidCodeError as error:
            if error.http_status:  # One that we refused ourselves spent no attempt.
                await self._remember(digest, "wrong")
            raise
        except (errors.TooManyAttemptsError, errors.NotFoundError) as error:
            self._end(latest)
            is_locked_out = isinstance(error, errors.TooManyAttemptsError)
            await self._remember(digest if is_locked_out else None, "locked-out")
            raise
        self._end(latest)
        await self._remember(digest, _CONFIRMED)

    def _without_old(self, record: NumberRecord) -> NumberRecord:
        if not (record.sends or record.answers or record.unanswered):
            return record
        now = self._clock()
        sends = [at for at in record.sends if now < at + HOUR]
        answers = {
            digest: (answer, at)
            for digest, (answer, at) in record.answers.items()
            if now < at + _ANSWERS_LAST
        }
        unanswered = record.unanswered if now < self._unanswered_until(record) else None
        return NumberRecord(sends, record.latest, unanswered, answers)

    def _unanswered_until(self, record: NumberRecord) -> float:
        """Return the latest time at which a start that got no answer could still be running."""
        if not (record.unanswered and record.sends):
            return -math.inf
        return record.sends[-1] + self._call_seconds + record.unanswered.lifetime

    def _running(self) -> Challenge | None:
        """Return our verification, if it should still be running. Wait for another name's."""
        now, latest, unanswered = self._clock(), self._record.latest, self._record.unanswered
        if latest and latest.name and now < latest.ends_at:
            if latest.name == self._policy.name:
                return latest
            raise _not_ours(latest.ends_at - now)
        if unanswered and unanswered.name != self._policy.name:
            raise _not_ours(self._unanswered_until(self._record) - now)
        return None

    async def _start(self, arguments: dict[str, Any]) -> Pending:
        policy, now = self._policy, self._clock()
        channels = [as_text(field_of(step, "channel")) or "" for step in arguments["workflow"]]
        new = Challenge(policy.name, None, channels, policy.channel_timeout, policy.code_length, 0)
        sends, unanswered = self._record.sends, self._record.unanswered
        if unanswered and now + self._call_seconds < unanswered.ends_at:
            # If that start went out, it still runs and this one is refused: one message for both.
            sends = sends[:-1]
        else:
            self._require_room()
            unanswered = new._replace(ends_at=now + new.lifetime)
        intent = self._record._replace(sends=[*sends, now], unanswered=unanswered)
        try:
            started = await self._write_then(intent, lambda: self._client.start(**arguments))
        except errors.ConcurrentVerificationError as conflict:
            if ours := await self._settle(conflict, new):
                return self._pending(ours, sent=False)
            raise
        new = new._replace(request_id=started.request_id, ends_at=self._clock() + new.lifetime)
        try:
            await self._stored.save(intent._replace(latest=new, unanswered=None))
        except errors.StoreError as error:
            error.outcome_unknown = True  # The next `send` finds this one by its conflict.
            raise
        return self._pending(new, sent=True)

    async def _settle(self, conflict: errors.VerifyError, new: Challenge) -> Challenge | None:
        """Record the verification that blocked a start, and return it if it is ours."""
        now, latest, unanswered = self._clock(), self._record.latest, self._record.unanswered
        recent = latest if latest and now < latest.ends_at + _GRACE else None
        running_id = conflict.request_id or (recent.request_id if recent else None)
        if latest and running_id and running_id == latest.request_id:
            running = latest  # If we cancelled it or saw it end, it has no name, and stays so.
        elif unanswered and running_id:
            running, unanswered = unanswered._replace(request_id=running_id), None
        else:
            ends_at = recent.ends_at if recent else now + new.lifetime
            running = new._replace(name=None, request_id=running_id, ends_at=ends_at)
        running = running._replace(ends_at=max(running.ends_at, now + _GRACE))
        self._record = self._record._replace(latest=running, unanswered=unanswered)
        if running.name == self._policy.name:
            await self._stored.save(self._record)
            return running
        await self._save_if_possible()
        conflict.retry_after = running.ends_at - now
        return None

    async def _next_step(self, running: Challenge) -> Pending:
        now, request_id = self._clock(), str(running.request_id)
        intent = self._record._replace(sends=[*self._record.sends, now])
        try:
            await self._write_then(intent, lambda: self._client.next_workflow(request_id))
        except errors.ConflictError as conflict:
            if conflict.reason == "no-events":
                conflict.retry_after = min(running.ends_at - now, running.step_seconds)
            raise
        steps_left = max(1, running.steps_left(now) - 1)
        moved = running._replace(ends_at=self._clock() + steps_left * running.step_seconds)
        self._record = intent._replace(latest=moved)
        await self._save_if_possible()
        return self._pending(moved, sent=True)

    async def _cancel(self, running: Challenge) -> None:
        now, request_id = self._clock(), str(running.request_id)
        # If the reply is lost, the next call tries a start, and so learns whether this still runs.
        intent = self._record._replace(latest=running._replace(ends_at=now))
        try:
            await self._write_then(intent, lambda: self._client.cancel(request_id))
        except errors.ConflictError as conflict:
            is_too_late = conflict.reason == "too-late"
            conflict.retry_after = (
                running.ends_at - now if is_too_late else self._resend_in(running)
            )
            raise

    async def _write_then(self, intent: NumberRecord, call: Callable[[], _T | Awaitable[_T]]) -> _T:
        """Record a call, and then make it, so that a lost reply or a kill leaves a trace."""
        await self._stored.save(intent, read_back=True)
        try:
            result = await _resolved(call())
        except errors.VerifyError as error:
            if not error.outcome_unknown:
                await self._save_if_possible()  # Nothing was done, so put back what was there.
            raise
        self._record = intent
        return result

    def _end(self, challenge: Challenge) -> None:
        ended = challenge._replace(name=None, ends_at=self._clock())
        self._record = self._record._replace(latest=ended)

    async def _remember(self, digest: str | None, answer: str) -> None:
        if digest:
            self._record.answers[digest] = (answer, self._clock())
        await self._save_if_possible()

    async def _save_if_possible(self) -> None:
        """Save what the service has already decided. Its answer stands whatever the store does."""
        with suppress(errors.StoreError):
            await self._stored.save(self._record)

    def _digest(self, code: object, key: object) -> str | None:
        """Stand for a key and a code in the store. Without the key, no code can be tried on it."""
        code_text, key_text = as_text(code), as_text("" if key is None else key)
        if key_text is None:
            raise errors.ConfigurationError(
                f"idempotency_key must be a string, not {type(key).__name__}."
            )
        if not (key_text.strip() and code_text):
            return None
        bare_code = fold(code_text).replace(" ", "").replace("-", "")
        parts = ascii((key_text, self._number, self._policy.name, bare_code))
        return hashlib.blake2b(parts.encode(), digest_size=16).hexdigest()

    def _until_room(self) -> float:
        """Return the seconds until the hour's cap allows another message."""
        sends, cap = self._record.sends, self._policy.sends_per_hour
        return sends[-cap] + HOUR - self._clock() if len(sends) >= cap else 0

    def _require_room(self) -> None:
        if (seconds := self._until_room()) > 0:
            raise errors.RateLimitedError(
                "The number has had its `sends_per_hour`.", retry_after=seconds
            )

    def _age_of_message(self, running: Challenge) -> float:
        """Return the seconds since the last message, whether it was asked for or came by itself."""
        now = self._clock()
        step_began = running.ends_at - running.steps_left(now) * running.step_seconds
        return now - max([step_began, *self._record.sends])

    def _resend_in(self, running: Challenge) -> float:
        now, pause = self._clock(), self._policy.pause
        seconds = running.ends_at - now
        if len(running.channels) == 1:
            seconds = min(seconds, max(pause, _EARLIEST_CANCEL) - self._age_of_message(running))
        elif running.steps_left(now) > 1 and pause < running.step_seconds:
            seconds = pause - self._age_of_message(running)
        return max(seconds, self._until_room(), 0)

    def _pending(self, running: Challenge, *, sent: bool) -> Pending:
        now = self._clock()
        return Pending(
            self._number,
            sent,
            running.channels[-running.steps_left(now)],
            running.code_length,
            resend_in=math.ceil(self._resend_in(running)),
            expires_in=math.ceil(running.ends_at - now),
        )


async def _resolved(result: _T | Awaitable[_T]) -> _T:
    """Return what a method of the client gave, whether that client blocks or not."""
    return cast("_T", await result if isinstance(result, CoroutineType) else result)


def _not_ours(seconds: float) -> errors.VerifyError:
    return errors.ConcurrentVerificationError(
        "The number is being verified under another name.", reason="concurrent", retry_after=seconds
    )


def _tell_wait(error: errors.VerifyError, has_code: bool) -> None:
    """Give a wait whole seconds, and put them in the sentence for the person."""
    error.retry_after = seconds = math.ceil(error.retry_after or _GRACE)
    count, unit = (seconds, "second") if seconds < 120 else (math.ceil(seconds / 60), "minute")
    error.user_message = f"Please wait {count} {unit}{'' if count == 1 else 's'}, then try again."
    if has_code:
        error.user_message += " The last code still works."
