"""Build the error for a refusal: all that the reply said, less any secret that it repeats."""

import re
import time
from collections.abc import Mapping
from typing import Any

import httpx

from .._values.dates import http_date
from ..errors import ApiError, ConflictError, HttpResponse, InvalidParameter
from .operation import Operation
from .redaction import Redactor

_MOST_PARAMETERS = 50
# What RFC 9111 has a reader take for a number of seconds that is too large.
_LONGEST_WAIT = 2.0**31
# A Date is rounded, and old by the time that it is read.
_NOTABLE_CLOCK_ERROR = 30


def api_error(
    error: type[ApiError],
    operation: Operation[Any],
    response: HttpResponse,
    payload: Mapping[str, Any],
    redactor: Redactor,
    status: str | None = None,
) -> ApiError:
    text = redactor.text
    title = text(payload.get("title"))
    detail = text(payload.get("detail")) or text(payload.get("error_text"))
    parameters = [
        InvalidParameter(text(entry.get("name")) or "", text(entry.get("reason")) or "")
        for entry in _entries(payload.get("invalid_parameters"))
    ]
    code = f"status {status}" if status else f"HTTP {response.status_code}"
    explanation = "; ".join(
        filter(None, [(detail or title or "").rstrip("."), *map(": ".join, parameters)])
    )
    message = f"{operation.name} failed with {code}"
    if explanation:
        message += f": {explanation}"
    return error(
        " ".join(message.split()).rstrip(".") + ".",
        http_status=response.status_code,
        status=status,
        title=title,
        detail=detail,
        request_id=redactor.identifier(payload.get("request_id")),
        invalid_parameters=parameters,
        trace_id=trace_id(response.headers, payload, redactor),
        retry_after=_retry_after(response.headers),
        network=text(payload.get("network")),
        reason=_reason(operation, payload) if issubclass(error, ConflictError) else None,
        http_response=response,
    )


def trace_id(
    headers: Mapping[str, str], payload: Mapping[str, Any], redactor: Redactor
) -> str | None:
    """Return the id that Vonage's support asks for, if it is fit for a line of a log."""
    given = headers.get("x-nexmo-trace-id") or payload.get("instance")
    is_one_word = isinstance(given, str) and re.fullmatch(r"[!-~]{1,200}", given)
    return given if is_one_word and redactor.identifier(given) == given else None


def note_clock_error(error: ApiError, response: HttpResponse) -> None:
    ahead = time.time() - _their_time(response.headers)
    if abs(ahead) > _NOTABLE_CLOCK_ERROR:
        error.args = (
            f"{error.args[0]} This machine's clock is {abs(ahead):,.0f} seconds "
            f"{'ahead of' if ahead > 0 else 'behind'} the service's, which can make a JWT invalid.",
        )


def _entries(value: object) -> list[dict[str, Any]]:
    entries = value[:_MOST_PARAMETERS] if isinstance(value, list) else [value]
    return [entry for entry in entries if isinstance(entry, dict)]


def _reason(operation: Operation[Any], payload: Mapping[str, Any]) -> str | None:
    # The words are looked for as they came: a typed code can be one of them, and so be redacted.
    said = str(payload.get("detail") or payload.get("error_text") or "").lower()
    reasons = operation.errors.reasons
    for reason, words in reasons.items():
        if words.lower() in said:
            return reason
    link = payload.get("type")
    anchor = link.rpartition("#")[2] if isinstance(link, str) else None
    return anchor if anchor in reasons else None


def _retry_after(headers: httpx.Headers) -> float | None:
    waits = []
    for header in headers.get_list("retry-after"):
        if re.fullmatch(r"[0-9]+(\.[0-9]+)?", header.strip()):
            waits.append(float(header))
        elif then := http_date(header):
            waits.append(max(0.0, then.timestamp() - _their_time(headers)))
        elif re.search(r" [0-9]{5,} [0-9]{2}:", header):  # A year that Python cannot hold.
            waits.append(_LONGEST_WAIT)
    return min(max(waits), _LONGEST_WAIT) if waits else None


def _their_time(headers: httpx.Headers) -> float:
    """Return the time by the service's clock, or by this machine's if the reply does not say."""
    date = http_date(headers.get("date", ""))
    return date.timestamp() if date else time.time()
