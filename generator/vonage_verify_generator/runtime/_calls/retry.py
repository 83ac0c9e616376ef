"""One call, with its retries, written once for sync and async.

A flow is a generator that does no I/O. It yields what it wants done, and is sent the outcome.
"""

import logging
import random
import time
from collections.abc import Callable, Generator
from functools import lru_cache, partial
from typing import Any, TypeVar, cast

import httpx

from .._auth.credentials import require_scheme
from .._drift import log, warn_of_end_of_life
from .._transport import NoReply, Outcome, Send
from ..errors import (
    AuthenticationError,
    ConnectionFailedError,
    HttpResponse,
    MalformedResponseError,
    OutcomeUnknownError,
    RateLimitedError,
    ServerError,
    VerifyError,
)
from .refusals import Redactor, note_clock_error, trace_id
from .request import Arguments, Request, build_request, warn_of_deprecations
from .response import Check, ReplyReader, check_request_id
from .settings import Settings
from .wire import Operation, ResultT

_jitter = random.SystemRandom()
_FIRST_PAUSE = 0.5
_LONGEST_PAUSE = 8.0
# A retry at the last moment would be sent, and its reply lost.
_TIME_TO_ANSWER = 0.25
# Parsing is slow, so a URL that holds none of the caller's values is parsed once.
_fixed_url = lru_cache(maxsize=32)(httpx.URL)

T = TypeVar("T")
Flow = Generator[Send | float, Any, T]
"""Yields a `Send` and gets an `Outcome`, or yields seconds to pause."""


def call(settings: Settings, operation: Operation[ResultT], arguments: Arguments) -> Flow[ResultT]:
    request = build_request(operation, arguments, xml=settings.xml)
    warn_of_deprecations(operation, request.fields)
    check = partial(check_request_id, request) if operation.is_check else None
    return send_request(settings, operation, request, check)


def send_request(
    settings: Settings, operation: Operation[ResultT], request: Request, check: Check | None = None
) -> Flow[ResultT]:
    deadline = time.monotonic() + settings.timeout
    credentials = settings.credentials
    if operation.schemes:
        require_scheme(credentials, operation.schemes, operation.name)
    address = f"{settings.origin.scheme}://{settings.origin.netloc.decode()}{request.target}"
    url = address if operation.segments.members or operation.query.members else _fixed_url(address)

    redactor = Redactor(lambda: [*credentials.secrets(), *request.secrets()])

    def send() -> Send:
        headers = {**settings.headers, **request.headers}
        if operation.schemes != ():
            headers["Authorization"] = credentials.authorization()
        return Send(
            httpx.Request(operation.method, url, headers=headers, content=request.body), deadline
        )

    def read(response: HttpResponse) -> Any:
        warn_of_end_of_life(operation.name, response.headers)
        result = ReplyReader(operation, redactor, request, check).read(response)
        if isinstance(result, AuthenticationError) and credentials.scheme == "bearer":
            note_clock_error(result, response)
        return result

    result = yield from with_retries(operation, send, read, redactor, settings.max_retries)
    return cast("ResultT", result)


def with_retries(
    operation: Operation[Any],
    send: Callable[[], Send],
    read: Callable[[HttpResponse], Any],
    redactor: Redactor,
    max_retries: int,
) -> Flow[Any]:
    """Send until `read` gives something other than an error, or a retry would not be safe."""
    retry = 0
    while True:
        started = time.monotonic()
        sending = send()
        outcome: Outcome = yield sending
        if isinstance(outcome, NoReply):
            result = _unanswered(operation, outcome, redactor)
        else:
            result = read(outcome)
        failed = isinstance(result, VerifyError)
        pause = None
        if failed and retry < max_retries and _should_retry(operation, result):
            pause = _pause(result, retry, sending.deadline)
        _log_attempt(operation, outcome, result, redactor, time.monotonic() - started, retry, pause)
        if not failed:
            return result
        if pause is None:
            raise result
        yield pause
        retry += 1


def _unanswered(operation: Operation[Any], outcome: NoReply, redactor: Redactor) -> VerifyError:
    if outcome.maybe_sent:
        return OutcomeUnknownError(
            f"{operation.name} got no whole reply: {outcome.cause}.",
            trace_id=trace_id(outcome.headers or {}, {}, redactor),
        )
    return ConnectionFailedError(f"{operation.name} could not connect: {outcome.cause}.")


def _should_retry(operation: Operation[Any], error: VerifyError) -> bool:
    if isinstance(error, ConnectionFailedError | RateLimitedError):
        return True
    return operation.safe_to_repeat and isinstance(error, OutcomeUnknownError | ServerError)


def _pause(error: VerifyError, retry: int, deadline: float) -> float | None:
    """Return the seconds to wait before a retry, or None if the deadline would pass first."""
    if error.retry_after is not None:
        pause = error.retry_after + _jitter.uniform(0, 0.1)
    else:
        backoff = min(_FIRST_PAUSE * 2.0 ** min(retry, 10), _LONGEST_PAUSE)
        pause = backoff * _jitter.uniform(0.75, 1.25)
    return pause if time.monotonic() + pause + _TIME_TO_ANSWER < deadline else None


def _log_attempt(
    operation: Operation[Any],
    outcome: Outcome,
    result: object,
    redactor: Redactor,
    seconds: float,
    retry: int,
    pause: float | None,
) -> None:
    is_unknown = isinstance(result, OutcomeUnknownError | MalformedResponseError | ServerError)
    level = logging.INFO if is_unknown or pause is not None else logging.DEBUG
    if not log.isEnabledFor(level):
        return
    if isinstance(result, VerifyError):
        name, trace = type(result).__name__, result.trace_id
    else:
        name, trace = "ok", trace_id(outcome.headers or {}, {}, redactor)
    log.log(
        level,
        "operation=%s status=%s outcome=%s duration=%.3fs retry=%d%s%s",
        operation.name,
        outcome.status_code if isinstance(outcome, HttpResponse) else "none",
        name,
        seconds,
        retry,
        "" if pause is None else f" retrying_in={pause:.2f}s",
        "" if trace is None else f" trace_id={trace}",
    )
