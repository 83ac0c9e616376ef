# Generated from the generator's runtime/errors.py. Do not edit.
"""Everything that the client raises, the same for v1 and v2, and what an error carries."""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple, TypeAlias

import httpx
from attrs import field, frozen

__all__ = [
    "ApiError",
    "AuthenticationError",
    "ConcurrentVerificationError",
    "ConfigurationError",
    "ConflictError",
    "ConnectionFailedError",
    "DestinationRefusedError",
    "ForbiddenError",
    "InvalidCodeError",
    "InvalidParameter",
    "InvalidRecipientError",
    "InvalidRequestError",
    "LowBalanceError",
    "MalformedResponseError",
    "NotFoundError",
    "OutcomeUnknownError",
    "RateLimitedError",
    "ServerError",
    "SilentAuthError",
    "StoreError",
    "TooManyAttemptsError",
    "VerifyError",
    "WebhookError",
]

# For editors to complete. A test holds it to the overlays' reasons.
_KnownReason: TypeAlias = (
    Literal[
        "concurrent",
        "too-early",
        "too-late",
        "no-events",
        "no-code",
        "try-later",
        "template-exists",
        "max-templates",
        "not-empty-template",
        "fragment-exists",
    ]
    | str
)
_NextStep: TypeAlias = Literal[
    "change-number", "retype-code", "new-code", "wait", "try-again", "alert-operator"
]
_TRY_AGAIN = "Something went wrong. Please try again."
_WAIT = "Please wait a moment, then try again."


class InvalidParameter(NamedTuple):
    """One refused value in a request."""

    name: str
    """The field, such as `workflow[0].to`."""
    reason: str
    """What is wrong with it."""


@frozen
class HttpResponse:
    """The raw reply to one call. Its repr leaves out the headers and the body."""

    status_code: int
    """The HTTP status."""
    headers: httpx.Headers = field(repr=False)
    """The headers, looked up in any letter case."""
    content: bytes = field(repr=False)
    """The body, decompressed."""

    @property
    def text(self) -> str:
        """The body, read as UTF-8."""
        return self.content.decode(errors="replace")


class VerifyError(Exception):
    """The base of every error. An attribute is `None` when the reply did not have it."""

    http_status: int | None
    """The HTTP status, if a reply came."""
    status: str | None
    """The v1 status."""
    title: str | None
    """The service's short name for the problem."""
    detail: str | None
    """The service's explanation."""
    request_id: str | None
    """The verification that the reply names."""
    invalid_parameters: list[InvalidParameter]
    """The values that were refused, by the service or before sending."""
    trace_id: str | None
    """The id to quote to Vonage's support."""
    retry_after: float | None
    """Seconds that the service asked you to wait."""
    network: str | None
    """The network that was refused."""
    reason: _KnownReason | None
    """Which conflict it is, such as `too-early` or `no-events`."""
    http_response: HttpResponse | None
    """The raw reply. Pickling drops it, as it may repeat what was sent."""
    user_message: str = "Something went wrong on our side. Please try again later."
    """An English sentence for the person signing in, with no id and none of their input."""
    next_step: _NextStep = "alert-operator"
    """What that person should do. With `alert-operator`, the fault is the application's."""
    outcome_unknown: bool = False
    """Whether the service may have acted on the call."""

    _advice = ""

    def __init__(
        self,
        message: str = "",
        *,
        http_status: int | None = None,
        status: str | None = None,
        title: str | None = None,
        detail: str | None = None,
        request_id: str | None = None,
        invalid_parameters: Sequence[InvalidParameter] = (),
        trace_id: str | None = None,
        retry_after: float | None = None,
        network: str | None = None,
        reason: str | None = None,
        http_response: HttpResponse | None = None,
    ) -> None:
        super().__init__(message)
        self.http_status = http_status
        self.status = status
        self.title = title
        self.detail = detail
        self.request_id = request_id
        self.invalid_parameters = list(invalid_parameters)
        self.trace_id = trace_id
        self.retry_after = retry_after
        self.network = network
        self.reason = reason
        self.http_response = http_response

    def __str__(self) -> str:
        trace = f"(Trace id: {self.trace_id})" if self.trace_id else ""
        return " ".join(filter(None, [super().__str__(), self._advice, trace]))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.args, {**vars(self), "http_response": None}


class ConfigurationError(VerifyError):
    """The credentials or settings cannot work."""


class WebhookError(VerifyError):
    """A webhook cannot be trusted or read."""


class StoreError(VerifyError):
    """A verifier's store failed. What the store raised is the `__cause__`."""

    user_message = _TRY_AGAIN
    next_step: _NextStep = "try-again"


class ConnectionFailedError(VerifyError):
    """The service could not be reached, and nothing was sent."""

    user_message = _TRY_AGAIN
    next_step = "try-again"
    _advice = "Nothing was sent, so it is safe to try again."


class OutcomeUnknownError(VerifyError):
    """The request was sent, and no whole reply came."""

    user_message = _TRY_AGAIN
    next_step = "try-again"
    outcome_unknown = True
    _advice = "The service may have acted on it, so do not repeat it blindly."


class MalformedResponseError(VerifyError):
    """A 2xx reply is not the promised success."""

    user_message = _TRY_AGAIN
    next_step = "try-again"
    outcome_unknown = True
    _advice = "Do not treat this as a success."


class ApiError(VerifyError):
    """The service refused the call. Raised itself when no subclass fits."""


class InvalidCodeError(ApiError):
    """The code is wrong."""

    user_message = "That code is not right. Check it and try again."
    next_step = "retype-code"
    _advice = "Ask the user for the code again."


class TooManyAttemptsError(ApiError):
    """Too many wrong codes have ended the verification."""

    user_message = "That was too many wrong codes. Ask for a new one."
    next_step = "new-code"
    _advice = "Start a new verification."


class NotFoundError(ApiError):
    """There is no such thing, or the verification has ended."""

    user_message = "That code no longer works. Ask for a new one."
    next_step = "new-code"


class ConflictError(ApiError):
    """The call does not fit the present state; `reason` says how."""

    user_message = _WAIT
    next_step = "wait"


class ConcurrentVerificationError(ConflictError):
    """The number is already being verified; `request_id` is the running verification."""

    _advice = "If it is this user's, carry on with it or cancel it; otherwise wait."


class InvalidRequestError(ApiError):
    """A value was refused, by the service or before sending."""


class InvalidRecipientError(InvalidRequestError):
    """The number or address was refused, by the service or before sending."""

    user_message = "That number does not look right. Check it and its country code."
    next_step = "change-number"


class AuthenticationError(ApiError):
    """The service did not accept the credentials."""

    _advice = "Check the credentials."


class ForbiddenError(ApiError):
    """The account is not allowed to do this."""

    _advice = "Ask Vonage to enable this for the account."


class LowBalanceError(ApiError):
    """The account has run out of credit."""

    _advice = "Top up the account."


class DestinationRefusedError(ApiError):
    """The number or its `network` is blocked or not supported."""

    user_message = "We cannot send a code to that number. Use another one."
    next_step = "change-number"
    _advice = "Ask the user for another number."


class SilentAuthError(ApiError):
    """Silent auth did not work for this device."""

    user_message = "We could not verify this phone by itself. Ask for a code."
    next_step = "new-code"
    _advice = "Verify the user over another channel."


class RateLimitedError(ApiError):
    """The call was refused as one too many; `retry_after` may say how long to wait."""

    user_message = _WAIT
    next_step = "wait"
    _advice = "Wait, then try again."


class ServerError(ApiError):
    """The service failed, and may or may not have acted on the call."""

    user_message = _TRY_AGAIN
    next_step = "try-again"
    outcome_unknown = True
    _advice = OutcomeUnknownError._advice
