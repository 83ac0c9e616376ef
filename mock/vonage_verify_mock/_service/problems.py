"""The HTTP errors of v2 and of network-unblock, in the service's words where those are known."""

from http.client import responses
from typing import NamedTuple

from vonage_verify_contract.documents.openapi import Json

from .exchanges import Reply
from .statuses import TOO_EARLY, TOO_LATE

_NEXMO = "https://developer.nexmo.com/api-errors#"
_VONAGE = "https://developer.vonage.com/en/api-errors#"
_V2 = "https://developer.vonage.com/en/api-errors/verify-v2#"


class Problem(NamedTuple):
    status: int
    title: str
    detail: str
    type: str | None


def _conflict(detail: str, type: str | None = f"{_NEXMO}conflict") -> Problem:
    return Problem(409, "Conflict", detail, type)


# The first of each status is what a fault gives by default.
PROBLEMS = {
    "invalid-code": Problem(
        400,
        "Invalid Code",
        "The code you provided does not match the expected value.",
        f"{_NEXMO}bad-request",
    ),
    "unauthorized": Problem(
        401,
        "Unauthorized",
        "You did not provide correct credentials",
        "https://developer.vonage.com/api-errors#unauthorized",
    ),
    "jwt-expired": Problem(
        401,
        "You did not provide correct credentials.",
        "The JWT provided has expired.",
        f"{_VONAGE}jwt-expired",
    ),
    "low-balance": Problem(
        402,
        "Low balance",
        "This request could not be performed due to your account balance being low.",
        "https://developer.vonage.com/en/api-errors/#low-balance",
    ),
    "forbidden": Problem(
        403,
        "Forbidden",
        "Your account does not have permission to perform this action.",
        f"{_NEXMO}forbidden",
    ),
    "templates-forbidden": Problem(
        403, "Forbidden", "Templates management is not enabled for your account", f"{_V2}forbidden"
    ),
    "not-found": Problem(
        404,
        "Not Found",
        "Request '{id}' was not found or it has been verified already.",
        f"{_NEXMO}not-found",
    ),
    "template-not-found": Problem(
        404, "Not Found", "Template was not found.", f"{_V2}template-not-found"
    ),
    "fragment-not-found": Problem(
        404, "Not Found", "Template Fragment was not found.", f"{_V2}template-fragment-not-found"
    ),
    "no-block": Problem(
        404,
        "Not Found",
        "The network you provided does not have an active block.",
        "https://developer.vonage.com/api-errors#bad-request",
    ),
    "try-later": _conflict(
        "The operation cannot be performed at this time. Please try again later.", f"{_V2}conflict"
    ),
    "concurrent": _conflict("Concurrent verifications to the same number are not allowed", None),
    "no-code": _conflict("The current Verify workflow step does not support a code."),
    "no-events": _conflict("There are no more events left to trigger."),
    "too-early": _conflict(TOO_EARLY),
    "too-late": _conflict(TOO_LATE),
    "msisdn-error": _conflict("Device MSISDN does not match.", f"{_V2}msisdn-error"),
    "network-error": _conflict(
        "IP Address does not resolve to a cellular device.", f"{_V2}network-error"
    ),
    "template-exists": _conflict(
        "A template with this name already exists", f"{_V2}template-exists"
    ),
    "max-templates": _conflict(
        "An account can only have a maximum of 10 custom templates", f"{_V2}max-templates"
    ),
    "not-empty-template": _conflict(
        "The template is not empty and cannot be deleted. Please delete its fragments first",
        f"{_V2}not-empty-template",
    ),
    "fragment-exists": _conflict(
        "A template fragment for this channel and locale already exists", f"{_V2}fragment-exists"
    ),
    "max-fragments": _conflict("The mock holds no more fragments in one template.", None),
    "too-many-attempts": Problem(
        410,
        "Invalid Code",
        "An incorrect code has been provided too many times. Workflow terminated.",
        f"{_NEXMO}gone",
    ),
    "silent-auth-not-started": Problem(
        412,
        "Silent authentication failed",
        "The silent auth verification cannot be initiated",
        f"{_V2}precondition-failed",
    ),
    "silent-auth-failed": Problem(
        412,
        "Silent authentication failed",
        "The silent auth verification cannot be completed.",
        f"{_V2}precondition-failed",
    ),
    "network-not-supported": Problem(
        412,
        "Network not supported",
        "Device number does not resolve to a supported Mobile Network Operator.",
        f"{_V2}precondition-failed",
    ),
    "invalid-params": Problem(
        422,
        "Invalid params",
        "The value of one or more parameters is invalid",
        "https://www.nexmo.com/messages/Errors#InvalidParams",
    ),
    "invalid-sender": Problem(
        422, "Invalid sender", "The `from` parameter is invalid.", f"{_NEXMO}invalid-param"
    ),
    "throttled": Problem(
        429, "Rate Limit Hit", "Please wait, then retry your request", f"{_VONAGE}throttled"
    ),
    "internal-error": Problem(
        500,
        "Internal error",
        "There was an error processing your request in the Platform.",
        "https://developer.vonage.com/api-errors#internal-error",
    ),
}


class ProblemError(Exception):
    def __init__(self, problem: Problem | str, about: str = "", **more: object) -> None:
        super().__init__(problem)
        self._problem = PROBLEMS[problem] if isinstance(problem, str) else problem
        self._about = about
        self._more = more

    def reply(self, instance: str, *, is_v1: bool = False) -> Reply:
        status, title, detail, link = self._problem
        body: Json = {"type": link} if link else {}
        body |= {"title": title, "detail": detail.replace("{id}", self._about)}
        body |= {"instance": instance, **self._more}
        media_type = "application/json" if is_v1 else "application/problem+json"
        return Reply(status, body, media_type=media_type)


def plain_problem(status: int, detail: str) -> Problem:
    """Return an error for which no wording of the service's is known."""
    return Problem(status, responses.get(status, "Error"), detail, None)


def usual_problem(status: int, path: str, operation_id: str) -> Problem:
    """Return the likeliest error of this status for an operation."""
    if "/templates" in path:
        likely = ["templates-forbidden", "template-not-found"]
    else:
        by_operation = {"newRequest": ["concurrent"], "networkUnblock": ["no-block"]}
        likely = by_operation.get(operation_id, [])
    fitting = (PROBLEMS[name] for name in (*likely, *PROBLEMS) if PROBLEMS[name].status == status)
    return next(fitting, plain_problem(status, "The mock was told to fail this call."))
