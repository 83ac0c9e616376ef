"""The silent-auth redirects: from the service to a pretend carrier, and back."""

import string
from urllib.parse import quote, urlencode

from vonage_verify_contract.checking.validator import Mismatch
from vonage_verify_contract.documents.endpoints import Endpoint
from vonage_verify_contract.documents.openapi import PATH_PARAMETER

from .._core.verification import State
from .._service.exchanges import Reply
from .._service.problems import PROBLEMS, ProblemError
from .._service.settings import MockSettings
from .._state import Handler, ValidCall

CARRIER_PATH = "/_carrier/{request_id}"
_CARRIERS_MARK = "from_carrier"


def check_url(settings: MockSettings, origin: str, request_id: str) -> str:
    path = settings.path_of("silentAuthCheck", "/v2/verify/{id}/silent-auth/redirect")
    return origin + PATH_PARAMETER.sub(quote(request_id, safe=""), path)


def carrier_reply(settings: MockSettings, origin: str, request_id: str) -> Reply:
    return _redirect(f"{check_url(settings, origin, request_id)}?{_CARRIERS_MARK}=1")


def is_carriers_mark(endpoint: Endpoint, mismatch: Mismatch) -> bool:
    """The mock itself adds this parameter, so it is no drift of the caller's."""
    return endpoint.id in HANDLERS and mismatch.path == (_CARRIERS_MARK,)


def _follow(call: ValidCall) -> Reply:
    verification = call.state.verifications.get("v2", call.values["request_id"])
    silent = verification.step.silent_auth
    if verification.state is not State.RUNNING:
        raise ProblemError("not-found", verification.id)
    if silent is None or not verification.awaits_network:
        raise ProblemError("silent-auth-failed")
    if _CARRIERS_MARK not in call.values:
        return _redirect(call.origin + CARRIER_PATH.format(request_id=verification.id))

    code = verification.hear_network(silent.verdict)
    if silent.verdict is State.USER_REJECTED:
        problem = "msisdn-error"
    else:
        problem = "silent-auth-failed" if silent.supported else "network-not-supported"
    result = {"request_id": verification.id, "code": code}
    if silent.redirect_url:
        fields = result if code else {"error_description": PROBLEMS[problem].detail}
        page = quote(silent.redirect_url.partition("#")[0], string.punctuation, errors="replace")
        return _redirect(f"{page}#{urlencode(fields, quote_via=quote)}")
    if code is None:
        raise ProblemError(problem)
    return Reply(200, result)


def _redirect(location: str) -> Reply:
    return Reply(302, headers={"Location": location})


HANDLERS: dict[str, Handler] = {"silentAuthCheck": _follow}
