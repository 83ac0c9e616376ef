"""Turn a reply into a result, only if it is the documented success, or else into an error.

Four replies to a v1 check, and what each becomes:

    HTTP 401                               AuthenticationError, by the HTTP status
    HTTP 200  {"status": "16"}             InvalidCodeError, by the status in the body
    HTTP 200  <html>Sign in to Wi-Fi...    MalformedResponseError, as it is no success either
    HTTP 200  {"status": "0", ...}         a CheckResult
"""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from attrs import frozen

from .._drift import log_undocumented, log_undocumented_parts
from .._transport.response import UnreadableResponse
from .._values.kinds import BadValueError
from .._values.models import EmptyResult, Model, attach_response
from .._values.parsing import parse_json
from ..errors import ApiError, HttpResponse, MalformedResponseError, VerifyError
from .refusals import Redactor, api_error, trace_id
from .request import Request
from .wire import Kind, Operation

Check = Callable[[Any, Redactor], None]
"""Raises ValueError if a result, though well formed, does not answer the request."""
_ERROR_STATUS = re.compile(r"-?[1-9][0-9]{0,8}")


@frozen
class ReplyReader:
    """Reads the replies to one request."""

    operation: Operation[Any]
    redactor: Redactor
    request: Request | None = None
    check: Check | None = None

    def read(self, response: HttpResponse) -> Any:
        """Return the result, or the error to raise."""
        if not 200 <= response.status_code < 300:
            return self._http_refusal(response)
        try:
            return self._read_2xx(response)
        except ValueError as unusable:
            return self._malformed(response, str(unusable))
        except RecursionError:
            return self._malformed(response, "it is nested too deeply")

    def error_body(self, response: HttpResponse) -> dict[str, Any]:
        """Return what an error reply says, if anything, in whichever format it came."""
        body, payload = response.content, None
        with suppress(ValueError):
            payload, _ = self._parse(body, Kind(), xml=body.lstrip().startswith(b"<"))
        return payload if isinstance(payload, dict) else {}

    def _read_2xx(self, response: HttpResponse) -> Any:
        """Return the result, or the error that the body reports. Raise ValueError if neither."""
        if response.status_code not in self.operation.results:
            raise ValueError("that is not this call's status for success")
        if isinstance(response, UnreadableResponse):
            raise ValueError(response.flaw)
        body, kind = response.content, self.operation.results[response.status_code]
        if kind is None:
            # No body is expected, but one must be JSON: a captive portal's page is a 200 too.
            fields = parse_json(body) if body.strip() else {}
            return self._accept(EmptyResult._decode(fields), response)

        payload, kind = self._parse(body, kind, xml=bool(self.request and self.request.xml))
        status = _status_in(payload)
        if status and self.operation.errors.status and _ERROR_STATUS.fullmatch(status):
            return self._status_refusal(response, payload, status)
        if kind is None:
            raise ValueError("its root element is not the one for success")
        try:
            result = kind.decode(payload)
        except BadValueError as bad:
            if status and bad.name == "status":
                self._log_undocumented("status ", status)
            raise
        return self._accept(result, response)

    def _parse(self, body: bytes, kind: Kind, *, xml: bool) -> tuple[Any, Kind | None]:
        """Return the body as JSON, and the kind of result that it can be."""
        if xml and self.operation.read_xml:
            return self.operation.read_xml(body, kind)
        return parse_json(body), kind

    def _accept(self, result: Any, response: HttpResponse) -> Any:
        attach_response(result, response)
        if self.check:
            self.check(result, self.redactor)
        log_undocumented_parts(self.operation.name, result, self.redactor.text)
        return result

    def _http_refusal(self, response: HttpResponse) -> VerifyError:
        code, classes = response.status_code, self.operation.errors.http
        error_class = classes.get(str(code)) or classes.get(f"{code // 100}XX")
        if error_class is None:
            self._log_undocumented("HTTP status ", code)
        return self._refusal(error_class or ApiError, response, self.error_body(response))

    def _status_refusal(self, response: HttpResponse, payload: Any, status: str) -> VerifyError:
        error_class = self.operation.errors.status.get(status)
        if error_class is None:
            self._log_undocumented("status ", status)
        return self._refusal(error_class or ApiError, response, payload, status)

    def _refusal(
        self,
        error_class: type[ApiError],
        response: HttpResponse,
        payload: Any,
        status: str | None = None,
    ) -> VerifyError:
        sent = self.request.fields if self.request else []
        return api_error(
            error_class, self.operation, response, payload, self.redactor, status=status, sent=sent
        )

    def _malformed(self, response: HttpResponse, reason: str) -> VerifyError:
        code = response.status_code
        return MalformedResponseError(
            f"{self.operation.name} got an HTTP {code} that cannot be used: {reason}.",
            http_status=code,
            trace_id=trace_id(response.headers, self.error_body(response), self.redactor),
            http_response=response,
        )

    def _log_undocumented(self, prefix: str, value: object) -> None:
        log_undocumented(self.operation.name, prefix, value, self.redactor.text)


def _status_in(payload: object) -> str | None:
    """Return a body's status. v1 writes it as a string, but an integer is read too."""
    status = payload.get("status") if isinstance(payload, dict) else None
    return str(status) if type(status) in (str, int) else None


def check_request_id(request: Request, result: Any, redactor: Redactor) -> None:
    """Refuse a success that names another request, as a faulty proxy can mix up replies."""
    asked = next((value for field, value in request.fields if field.name == "request_id"), None)
    # A model that does not document the field still holds it.
    named = result.to_dict().get("request_id") if isinstance(result, Model) else None
    if asked and named and _bare_id(named) != _bare_id(asked):
        raise ValueError(f"it is about request {redactor.identifier(str(named))!r}, not {asked!r}")


def _bare_id(request_id: object) -> str:
    return str(request_id).replace("-", "").lower()
