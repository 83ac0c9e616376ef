"""Turn a reply into a result, only if it is the documented success, or else into an error."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from .._drift import log_undocumented, log_undocumented_parts
from .._transport.response import UnreadableResponse
from .._values.containers import Object, OneOf
from .._values.json_and_xml import element_to_json, parse_json, parse_xml
from .._values.kinds import BadValueError, Kind
from .._values.models import EmptyResult, Model, attach_response
from ..errors import ApiError, HttpResponse, MalformedResponseError, VerifyError
from .operation import Operation
from .redaction import Redactor
from .refusals import api_error, trace_id
from .request import Request

Check = Callable[[Any, Redactor], None]
"""Raises ValueError if a result, though well formed, does not answer the request."""
_ERROR_STATUS = re.compile(r"-?[1-9][0-9]{0,8}")


def parse_response(
    operation: Operation[Any],
    response: HttpResponse,
    redactor: Redactor,
    *,
    xml: bool = False,
    check: Check | None = None,
) -> Any:
    """Return the result, or the error to raise."""
    code = response.status_code
    if not 200 <= code < 300:
        classes = operation.errors.http
        error = classes.get(str(code)) or classes.get(f"{code // 100}XX")
        if error is None:
            log_undocumented(operation.name, "HTTP status ", code, redactor.text)
        return api_error(error or ApiError, operation, response, error_body(response), redactor)
    try:
        result = _parse_2xx(operation, response, redactor, xml)
        if isinstance(result, ApiError):
            return result
        attach_response(result, response)
        if check:
            check(result, redactor)
    except ValueError as unusable:
        return _malformed(operation, response, redactor, str(unusable))
    except RecursionError:
        return _malformed(operation, response, redactor, "it is nested too deeply")
    log_undocumented_parts(operation.name, result, redactor.text)
    return result


def _parse_2xx(
    operation: Operation[Any], response: HttpResponse, redactor: Redactor, xml: bool
) -> Any:
    """Return the result, or the error that the body reports. Raise ValueError if it is neither."""
    if response.status_code not in operation.results:
        raise ValueError("that is not this call's status for success")
    kind = operation.results[response.status_code]
    if kind is None:
        return _empty(response)
    payload, kind = _read(response, kind, xml)
    status = payload.get("status") if isinstance(payload, dict) else None
    classes = operation.errors.status
    if classes and type(status) in (str, int) and _ERROR_STATUS.fullmatch(str(status)):
        error = classes.get(str(status))
        if error is None:
            log_undocumented(operation.name, "status ", status, redactor.text)
        return api_error(error or ApiError, operation, response, payload, redactor, str(status))
    if kind is None:
        raise ValueError("its root element is not the one for success")
    try:
        return kind.decode(payload)
    except BadValueError as bad:
        if bad.name == "status" and status is not None:
            log_undocumented(operation.name, "status ", status, redactor.text)
        raise


def check_request_id(request: Request, result: Any, redactor: Redactor) -> None:
    """Refuse a success that names another request, as a faulty proxy can mix up replies."""
    asked = next((value for field, value in request.fields if field.name == "request_id"), None)
    # A model that does not document the field still holds it.
    named = result.to_dict().get("request_id") if isinstance(result, Model) else None
    if asked and named and _bare_id(named) != _bare_id(asked):
        raise ValueError(f"it is about request {redactor.identifier(str(named))!r}, not {asked!r}")


def _bare_id(request_id: object) -> str:
    return str(request_id).replace("-", "").lower()


def _malformed(
    operation: Operation[Any], response: HttpResponse, redactor: Redactor, reason: str
) -> VerifyError:
    return MalformedResponseError(
        f"{operation.name} got an HTTP {response.status_code} that cannot be used: {reason}.",
        http_status=response.status_code,
        trace_id=trace_id(response.headers, error_body(response), redactor),
        http_response=response,
    )


def error_body(response: HttpResponse) -> dict[str, Any]:
    """Return what an error reply says, if anything. Its format need not be the one asked for."""
    payload = None
    with suppress(ValueError):
        is_xml = response.content.lstrip().startswith(b"<")
        payload = (
            element_to_json(parse_xml(response.content)) if is_xml else parse_json(response.content)
        )
    return payload if isinstance(payload, dict) else {}


def _body(response: HttpResponse) -> bytes:
    if isinstance(response, UnreadableResponse):
        raise ValueError(response.flaw)
    return response.content


def _empty(response: HttpResponse) -> EmptyResult:
    # A captive portal's page is a 200 too.
    body = _body(response)
    return EmptyResult._decode(parse_json(body) if body.strip() else {})


def _read(response: HttpResponse, kind: Kind, xml: bool) -> tuple[Any, Kind | None]:
    """Return the body as JSON, and the kind of result that it can be."""
    if not xml:
        return parse_json(_body(response)), kind
    root = parse_xml(_body(response))
    for member in kind.members if isinstance(kind, OneOf) else (kind,):
        if not isinstance(member, Object) or member.model._xml_root in (None, root.tag):
            return member.from_xml(root), member
    return element_to_json(root), None
