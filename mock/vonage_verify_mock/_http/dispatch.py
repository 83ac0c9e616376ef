"""Take a request through faults, credentials, rate limits and validation to its handler."""

import json
from dataclasses import replace
from urllib.parse import parse_qsl

from .._core.refusals import Refusal, RefusedError
from .._documents import Json
from .._service.calls import Call, Request
from .._service.credentials import authenticate, basic_pair
from .._service.faults import Fault
from .._service.problems import ProblemError, plain_problem, usual_problem
from .._service.replies import Reply
from .._service.statuses import StatusError, for_flaw, for_refusal
from .._service.world import World
from .._v1 import handlers
from .._v2 import silent_auth, templates, verifications
from .._validation import Flaw, flaws, parse_json, typed

_HANDLERS = handlers.HANDLERS | verifications.HANDLERS | silent_auth.HANDLERS | templates.HANDLERS


def answer(world: World, request: Request, fault: Fault | None) -> Reply:
    operation = request.operation
    try:
        if fault:
            _raise_scripted(request, fault)
        reply = (
            _serve_with_statuses(world, request) if operation.formats else _serve(world, request)
        )
    except StatusError as error:
        reply = _status_reply(request, error.body)
    except ProblemError as error:
        is_v1 = not operation.path.startswith("/v2/")
        reply = error.reply(str(world.trace_ids.uuid()), is_v1=is_v1)
    if fault and fault.retry_after is not None:
        reply.headers["Retry-After"] = str(fault.retry_after)
    return reply if _wants_xml(request) else replace(reply, xml_root=None)


def _wants_xml(request: Request) -> bool:
    return request.path_values.get("format") == "xml"


def _raise_scripted(request: Request, fault: Fault) -> None:
    operation, about = request.operation, request.path_values.get("request_id", "")
    if fault.status is not None:
        raise StatusError(str(fault.status))
    if fault.problem is not None:
        raise ProblemError(fault.problem, about)
    if fault.http_status is not None:
        raise ProblemError(usual_problem(fault.http_status, operation.path, operation.id), about)


def _handle(request: Request, call: Call) -> Reply:
    if request.operation.id not in _HANDLERS:
        detail = f"{request.operation.id} is documented, but the mock has no behaviour for it."
        raise ProblemError(plain_problem(501, detail))
    return _HANDLERS[request.operation.id](call)


def _serve(world: World, request: Request) -> Reply:
    operation = request.operation
    application_id = authenticate(world.settings, request.authorization, operation.schemes)
    if not world.rate_limits.admit(operation):
        raise ProblemError("throttled")
    query = typed(request.query, operation.query)
    body, found = _json_body(request)
    if found := flaws(query, operation.query) + found:
        raise ProblemError("invalid-params", invalid_parameters=list(map(_parameter, found)))
    values = (query if operation.body is None else body) | request.path_values
    try:
        return _handle(request, Call(world, values, request.origin, application_id))
    except RefusedError as refused:
        id = refused.request_id
        more = {"request_id": id} if refused.refusal is Refusal.CONCURRENT else {}
        raise ProblemError(refused.refusal.value, id, **more) from None


def _json_body(request: Request) -> tuple[Json, list[Flaw]]:
    schema = request.operation.body
    if schema is None or not (request.body or request.operation.body_required):
        return {}, []
    try:
        body = parse_json(request.body)
    except ValueError:
        return {}, [Flaw((), "json", "must be JSON")]
    return body if isinstance(body, dict) else {}, flaws(body, schema)


def _parameter(flaw: Flaw) -> Json:
    """As the service does, name a bad step `workflow[0]`, and put its field in the reason."""
    name, *inner = flaw.path or ("body",)
    if inner and isinstance(inner[0], int):
        name = f"{name}[{inner.pop(0)}]"
    return {"name": name, "reason": " ".join([*(f"`{field}`" for field in inner), flaw.reason])}


def _serve_with_statuses(world: World, request: Request) -> Reply:
    operation = request.operation
    if request.method == "POST" and request.query and not request.body:
        raise ProblemError(plain_problem(400, "A POST needs its parameters in its body."))
    schema = operation.body or operation.query
    values = typed([*_body_pairs(request.body), *request.query], schema)
    _check_account(world, request.authorization, values)
    if not world.rate_limits.admit(operation):
        raise StatusError("1")
    for flaw in flaws(values, schema):
        raise for_flaw(flaw, values)
    documented = {name: values[name] for name in schema.get("properties", {}) if name in values}
    try:
        return _handle(request, Call(world, documented, request.origin))
    except RefusedError as refused:
        raise for_refusal(refused, in_control=operation.id == "verifyControl") from None


def _body_pairs(body: bytes) -> list[tuple[str, str]]:
    # Told apart by content: Vonage's SDK labels a form as JSON once it has sent any JSON.
    if not body.lstrip().startswith(b"{"):
        return parse_qsl(body.decode(errors="replace"), keep_blank_values=True)
    try:
        return [
            (name, item if isinstance(item, str) else json.dumps(item))
            for name, value in parse_json(body).items()
            for item in (value if isinstance(value, list) else [value])
            if item is not None
        ]
    except (ValueError, RecursionError):
        return []


def _check_account(world: World, authorization: str, values: Json) -> None:
    if authorization:
        given = basic_pair(authorization)
    elif not values.get("api_key"):
        raise StatusError("2", "Missing api_key")
    elif not values.get("api_secret"):
        raise StatusError("2")
    else:
        given = (values["api_key"], values["api_secret"])
    if given != (world.settings.api_key, world.settings.api_secret):
        raise StatusError("4")


def _status_reply(request: Request, body: Json) -> Reply:
    if request.operation.id == "verifySearch" and _wants_xml(request):
        body = {"request_id": "", **body}
    root = "response" if request.operation.id == "verifyControl" else "verify_response"
    return Reply(200, body, xml_root=root)
