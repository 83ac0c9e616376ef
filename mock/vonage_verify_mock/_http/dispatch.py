"""Take a request through faults, credentials, rate limits and validation to its handler."""

from dataclasses import replace
from typing import Any, NoReturn

from vonage_verify_contract.checking.requests import pairs_schema
from vonage_verify_contract.checking.validator import Mismatch
from vonage_verify_contract.documents.endpoints import Endpoint
from vonage_verify_contract.documents.openapi import Json

from .._core.refusals import Refusal, RefusedError
from .._service.exchanges import ApiRequest, Reply
from .._service.faults import Fault
from .._service.problems import (
    PROBLEMS,
    ProblemError,
    StatusError,
    for_mismatch,
    for_refusal,
    plain_problem,
    usual_problem,
)
from .._service.settings import authenticate, basic_pair
from .._state import MockState, ValidCall
from .._v1 import handlers
from .._v2 import silent_auth, templates, verifications

_MOST_MISMATCHES = 20
_HANDLERS = handlers.HANDLERS | verifications.HANDLERS | silent_auth.HANDLERS | templates.HANDLERS


def answer(state: MockState, endpoint: Endpoint, request: ApiRequest, fault: Fault | None) -> Reply:
    if fault and fault.http_status and fault.body is not None:
        return _scripted_reply(endpoint, fault.http_status, fault.body)
    try:
        if fault:
            _raise_scripted(state, endpoint, request, fault)
        serve = _serve_with_statuses if endpoint.formats else _serve
        reply = serve(state, endpoint, request)
    except StatusError as error:
        reply = _status_reply(endpoint, request, error.body)
    except ProblemError as error:
        reply = error.reply(str(state.instance_ids.uuid()), is_v1=endpoint.version == "v1")
    return reply if _wants_xml(request) else replace(reply, xml_root=None)


def _wants_xml(request: ApiRequest) -> bool:
    return request.path_values.get("format") == "xml"


def _scripted_reply(endpoint: Endpoint, status: int, body: object) -> Reply:
    if isinstance(body, str):
        return Reply(status, body, media_type="text/plain")
    if status >= 400 and endpoint.version == "v2":
        return Reply(status, body, media_type="application/problem+json")
    return Reply(status, body)


def _raise_scripted(
    state: MockState, endpoint: Endpoint, request: ApiRequest, fault: Fault
) -> None:
    if str(fault.status) == "10":
        raise StatusError("10", request_id=_conflicting_id(state, endpoint, request))
    if fault.status is not None:
        raise StatusError(str(fault.status))
    if fault.problem is not None:
        problem = PROBLEMS[fault.problem]
    elif fault.http_status is not None:
        problem = usual_problem(fault.http_status, endpoint.path, endpoint.id)
    else:
        return
    if problem is PROBLEMS["concurrent"]:
        raise ProblemError(problem, request_id=_conflicting_id(state, endpoint, request))
    raise ProblemError(problem, request.path_values.get("request_id", ""))


def _conflicting_id(state: MockState, endpoint: Endpoint, request: ApiRequest) -> str:
    """Return the id of the recipient's running verification, or else of one that is not held."""
    keys = sorted(request.recipients(state.verifications))
    if running := state.verifications.running_for(endpoint.version, keys):
        return running.id
    made_up = state.conflict_ids.uuid()
    return made_up.hex if endpoint.version == "v1" else str(made_up)


class _Values(dict[str, Any]):
    def __missing__(self, name: str) -> NoReturn:
        # The request was valid, so an update or an overlay has renamed or dropped the field.
        detail = f"The mock's behaviour needs `{name}`, which the documents no longer require."
        raise ProblemError(plain_problem(501, detail))


def _handle(endpoint: Endpoint, call: ValidCall) -> Reply:
    if endpoint.id not in _HANDLERS:
        detail = f"{endpoint.id} is documented, but the mock has no behaviour for it."
        raise ProblemError(plain_problem(501, detail))
    return _HANDLERS[endpoint.id](replace(call, values=_Values(call.values)))


def _serve(state: MockState, endpoint: Endpoint, request: ApiRequest) -> Reply:
    application_id = authenticate(state.settings, request.authorization, endpoint.schemes)
    if not state.rate_limits.admit(endpoint):
        raise ProblemError("throttled")
    if invalid := list(map(_parameter, request.reading.blocking[:_MOST_MISMATCHES])):
        raise ProblemError("invalid-params", invalid_parameters=invalid)
    try:
        return _handle(endpoint, ValidCall(state, request.values, request.origin, application_id))
    except RefusedError as refused:
        id = refused.request_id
        more = {"request_id": id} if refused.refusal is Refusal.CONCURRENT else {}
        raise ProblemError(refused.refusal.value, id, **more) from None


def _parameter(mismatch: Mismatch) -> Json:
    """As the service does, name a bad step `workflow[0]`, and put its field in the reason."""
    name, *inner = mismatch.path or ("body",)
    if inner and isinstance(inner[0], int):
        name = f"{name}[{inner.pop(0)}]"
    return {
        "name": name,
        "reason": " ".join([*(f"`{field}`" for field in inner), mismatch.problem]),
    }


def _serve_with_statuses(state: MockState, endpoint: Endpoint, request: ApiRequest) -> Reply:
    if request.method == "POST" and request.query and not request.has_body:
        raise ProblemError(plain_problem(400, "A POST needs its parameters in its body."))
    values = request.reading.values
    _check_account(state, request.authorization, values)
    if not state.rate_limits.admit(endpoint):
        raise StatusError("1")
    if request.reading.blocking:
        raise for_mismatch(request.reading.blocking[0], values)
    known = endpoint.document.flatten(pairs_schema(endpoint)).get("properties", {})
    documented = {name: values[name] for name in known if name in values}
    try:
        return _handle(endpoint, ValidCall(state, documented, request.origin))
    except RefusedError as refused:
        raise for_refusal(refused, in_control=endpoint.id == "verifyControl") from None


def _check_account(state: MockState, authorization: str, values: Json) -> None:
    if authorization:
        given = basic_pair(authorization)
    elif not values.get("api_key"):
        raise StatusError("2", "Missing api_key")
    elif not values.get("api_secret"):
        raise StatusError("2")
    else:
        given = (values["api_key"], values["api_secret"])
    if given != (state.settings.api_key, state.settings.api_secret):
        raise StatusError("4")


def _status_reply(endpoint: Endpoint, request: ApiRequest, body: Json) -> Reply:
    if endpoint.id == "verifySearch" and _wants_xml(request):
        body = {"request_id": "", **body}
    root = "response" if endpoint.id == "verifyControl" else "verify_response"
    return Reply(200, body, xml_root=root)
