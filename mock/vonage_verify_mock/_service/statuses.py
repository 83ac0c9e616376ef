"""v1's failures, which come as HTTP 200, in the service's words where those are known."""

from vonage_verify_contract.checking.validator import Mismatch
from vonage_verify_contract.documents.openapi import Json

from .._core.refusals import Refusal, RefusedError

TOO_EARLY = "Verification request ['{id}'] can't be cancelled within the first 30 seconds."
TOO_LATE = (
    "Verification request  ['{id}'] can't be cancelled now. "
    "Too many attempts to re-deliver have already been made."
)
UNPROCESSED = "The Nexmo platform was unable to process this message for the following reason: "
TEXTS = {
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


class StatusError(Exception):
    def __init__(self, status: str, text: str = "", *, about: str = "", **more: str) -> None:
        super().__init__(status)
        error_text = (text or TEXTS[status]).replace("{id}", about)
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
        Refusal.TOO_EARLY: StatusError("19", TOO_EARLY, about=id),
        Refusal.TOO_LATE: StatusError("19", TOO_LATE, about=id),
        Refusal.NO_EVENTS: StatusError("19", about=id),
    }[refused.refusal]
