"""Each failure, in the service's words where those are known.

v2 and network-unblock fail with an HTTP error. The rest of v1 fails with HTTP 200 and a status.
"""

from http.client import responses
from typing import NamedTuple

from vonage_verify_contract.checking.validator import Mismatch
from vonage_verify_contract.documents.openapi import Json

from .._core.refusals import Refusal, RefusedError
from .exchanges import Reply

_TOO_EARLY = "Verification request ['{id}'] can't be cancelled within the first 30 seconds."
_TOO_LATE = (
    "Verification request  ['{id}'] can't be cancelled now. "
    "Too many attempts to re-deliver have already been made."
)
UNPROCESSED = "The Nexmo platform was unable to process this message for the following reason: "
STATUS_TEXTS = {
    "1": "Throttled",
    "2": "Your request is incomplete and missing some mandatory parameters",
    "3": "Invalid value for param: number",
    "4": "Bad Credentials",
    "5": "Internal Error",
    "6": f"{UNPROCESSED}The request could not be routed.",
    "7": "The number you are trying to verify is blacklisted for verification.",
    "8": (
        "The api_key you supplied is for an account that has been barred from submitting messages."
    ),
    "9": "Partner quota exceeded",
    "10": "Concurrent verifications to the same number are not allowed",
    "15": "The destination number is not in a supported network",
    "16": "The code provided does not match the expected value",
    "17": "A wrong code was provided too many times. Workflow terminated",
    "18": "Too many request_ids provided",
    "19": "No more events are left to execute for the request ['{id}']",
    "20": "This account does not support the parameter: pin_code.",
    "21": "PSD2 is not enabled for this account",
    "29": "Your Vonage account is still in demo mode.",
    "101": "No response found",
    "999": "Could not parse request :: Unparseable JSON",
}
_NEXMO = "https://developer.nexmo.com/api-errors#"
_VONAGE = "https://developer.vonage.com/en/api-errors#"
_V2 = "https://developer.vonage.com/en/api-errors/verify-v2#"


class StatusError(Exception):
    def __init__(self, status: str, text: str = "", *, about: str = "", **more: str) -> None:
        super().__init__(status)
        error_text = (text or STATUS_TEXTS[status]).replace("{id}", about)
        self.body: Json = {**more, "status": status, "error_text": error_text}


def invalid_value(name: object, why: str = "") -> StatusError:
    return StatusError("3", f"Invalid value for param: {name}{why}")


def for_mismatch(mismatch: Mismatch, values: Json) -> StatusError:
    name = str(mismatch.path[0]) if mismatch.path else "request"
    if values.get(name, "") == "":
        text = f"Your request is incomplete and missing the mandatory parameter: {name}"
        return StatusError("2", text)
    if mismatch.rule == "maxItems":
        return StatusError("18")
    if name == "cmd":
        return StatusError("3", "Invalid parameter found: cmd")
    if name == "code_length" and mismatch.rule == "enum":
        return invalid_value(name, ". The allowed values are 4 and 6.")
    return invalid_value(name, ". Parameter is too long." if mismatch.rule == "maxLength" else "")


def for_refusal(refused: RefusedError, *, in_control: bool) -> StatusError:
    id = refused.request_id
    if in_control:
        gone = "The requestId '{id}' does not exist or its no longer active."
    else:
        gone = UNPROCESSED + "Request '{id}' was not found or it has been verified already."
    return {
        Refusal.NOT_FOUND: StatusError("6", gone, about=id),
        Refusal.CONCURRENT: StatusError("10", request_id=id),
        Refusal.WRONG_CODE: StatusError("16", request_id=id),
        Refusal.LOCKED_OUT: StatusError("17"),
        Refusal.TOO_EARLY: StatusError("19", _TOO_EARLY, about=id),
        Refusal.TOO_LATE: StatusError("19", _TOO_LATE, about=id),
        Refusal.NO_EVENTS: StatusError("19", about=id),
    }[refused.refusal]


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
    "too-early": _conflict(_TOO_EARLY),
    "too-late": _conflict(_TOO_LATE),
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
