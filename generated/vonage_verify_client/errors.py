# Generated from the generator's runtime/errors.py. Do not edit.
"""Everything that the client raises, the same for v1 and v2, and what an error carries.

VerifyError
├── ApiError                        the call was refused
│   ├── InvalidCodeError
│   ├── TooManyAttemptsError
│   ├── NotFoundError
│   ├── ConflictError
│   │   └── ConcurrentVerificationError
│   ├── InvalidRequestError
│   │   └── InvalidRecipientError
│   ├── DestinationRefusedError
│   ├── SilentAuthError
│   ├── RateLimitedError
│   ├── AuthenticationError
│   ├── ForbiddenError
│   ├── LowBalanceError
│   └── ServerError                 the outcome is unknown
├── OutcomeUnknownError             the outcome is unknown
├── MalformedResponseError          the outcome is unknown
├── ConnectionFailedError           nothing was sent
├── ConfigurationError
├── StoreError
└── WebhookError
"""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple, cast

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


class _Guidance(NamedTuple):
    """What the person signing in should do, and be told."""

    next_step: str
    user_message: str


_OUR_FAULT = _Guidance("alert-operator", "Something went wrong on our side. Please try later.")
_TRY_AGAIN = _Guidance("try-again", "Something went wrong. Please try again.")
_WAIT = _Guidance("wait", "Please wait a moment, then try again.")
_LAST_MESSAGE = _Guidance("wait", "We cannot send another code yet. Use the last one, or wait.")
_GUIDANCE_BY_REASON: dict[str | None, _Guidance] = {
    "too-early": _LAST_MESSAGE,
    "too-late": _LAST_MESSAGE,
    "no-events": _LAST_MESSAGE,
    "no-code": _Guidance("wait", "No code has been sent yet. Please wait a moment."),
    "template-exists": _OUR_FAULT,
    "max-templates": _OUR_FAULT,
    "not-empty-template": _OUR_FAULT,
    "fragment-exists": _OUR_FAULT,
}


class _FromGuidance:
    """An attribute that follows the error's `reason`, or else its class, until it is assigned.

    Nothing is stored, so an error that an earlier release pickled has it too.
    """

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, error: "VerifyError | None", owner: "type[VerifyError]") -> object:
        reason = getattr(error, "reason", None)
        return getattr(_GUIDANCE_BY_REASON.get(reason, owner._guidance), self._name)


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
    reason: (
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
        | None
    )
    """Which conflict it is, such as `too-early` or `no-events`."""
    http_response: HttpResponse | None
    """The raw reply. Pickling drops it, as it may repeat what was sent."""
    user_message: str = cast("Any", _FromGuidance())
    """An English sentence for the person signing in, with no id and none of their input."""
    next_step: Literal[
        "change-number", "retype-code", "new-code", "wait", "try-again", "alert-operator"
    ] = cast("Any", _FromGuidance())
    """What that person should do. With `alert-operator`, the fault is the application's."""
    outcome_unknown: bool = False
    """Whether the service may have acted on the call."""

    _guidance = _OUR_FAULT
    _advice = ""
    """What the programmer should do. It ends the error's text."""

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

    _guidance = _TRY_AGAIN


class ConnectionFailedError(VerifyError):
    """The service could not be reached, and nothing was sent."""

    _guidance = _TRY_AGAIN
    _advice = "Nothing was sent, so it is safe to try again."


class OutcomeUnknownError(VerifyError):
    """The request was sent, and no whole reply came."""

    _guidance = _TRY_AGAIN
    outcome_unknown = True
    _advice = "The service may have acted on it, so do not repeat it blindly."


class MalformedResponseError(VerifyError):
    """A 2xx reply is not the promised success."""

    _guidance = _TRY_AGAIN
    outcome_unknown = True
    _advice = "Do not treat this as a success."


class ApiError(VerifyError):
    """The service refused the call. Raised itself when no subclass fits."""


class InvalidCodeError(ApiError):
    """The code is wrong."""

    _guidance = _Guidance("retype-code", "That code is not right. Check it and try again.")
    _advice = "Ask the user for the code again."


class TooManyAttemptsError(ApiError):
    """Too many wrong codes have ended the verification."""

    _guidance = _Guidance("new-code", "That was too many wrong codes. Ask for a new one.")
    _advice = "Start a new verification."


class NotFoundError(ApiError):
    """What the call names does not exist, or no longer does."""

    _guidance = _Guidance("new-code", "That code no longer works. Ask for a new one.")


class ConflictError(ApiError):
    """The call does not fit the present state; `reason` says how."""

    _guidance = _WAIT


class ConcurrentVerificationError(ConflictError):
    """The number is already being verified; `request_id` is the running verification."""

    _advice = "If it is this user's, carry on with it or cancel it; otherwise wait."


class InvalidRequestError(ApiError):
    """A value was refused, by the service or before sending."""


class InvalidRecipientError(InvalidRequestError):
    """The number or address was refused, by the service or before sending."""

    _guidance = _Guidance("change-number", "That number or address does not look right. Check it.")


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

    _guidance = _Guidance("change-number", "We cannot send a code to that number. Use another one.")
    _advice = "Ask the user for another number."


class SilentAuthError(ApiError):
    """Silent auth did not work for this device."""

    _guidance = _Guidance("new-code", "We could not check this phone. Ask for a code instead.")
    _advice = "Verify the user over another channel."


class RateLimitedError(ApiError):
    """The call was refused as one too many; `retry_after` may say how long to wait."""

    _guidance = _WAIT
    _advice = "Wait, then try again."


class ServerError(ApiError):
    """The service failed, and may or may not have acted on the call."""

    _guidance = _TRY_AGAIN
    outcome_unknown = True
    _advice = OutcomeUnknownError._advice
