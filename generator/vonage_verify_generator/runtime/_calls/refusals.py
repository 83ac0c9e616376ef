"""Build the error for a refusal: all that the reply said, less any secret that it repeats."""

import re
import time
from collections.abc import Mapping
from datetime import UTC
from email.utils import parsedate_to_datetime
from typing import Any

from ..errors import ApiError, ConflictError, HttpResponse, InvalidParameter
from .operation import Operation
from .redaction import Redactor

_MOST_PARAMETERS = 50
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
    text, identifier = redactor.text, redactor.identifier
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
        request_id=identifier(payload.get("request_id")),
        invalid_parameters=parameters,
        trace_id=identifier(response.headers.get("x-nexmo-trace-id") or payload.get("instance")),
        retry_after=_retry_after(response.headers.get("retry-after", "").strip()),
        network=text(payload.get("network")),
        reason=_reason(operation, detail, payload) if issubclass(error, ConflictError) else None,
        http_response=response,
    )


def note_clock_error(error: ApiError, response: HttpResponse) -> None:
    theirs = _timestamp(response.headers.get("date", ""))
    ahead = 0 if theirs is None else time.time() - theirs
    if abs(ahead) > _NOTABLE_CLOCK_ERROR:
        error.args = (
            f"{error.args[0]} This machine's clock is {abs(ahead):,.0f} seconds "
            f"{'ahead of' if ahead > 0 else 'behind'} the service's, which can make a JWT invalid.",
        )


def _entries(value: object) -> list[dict[str, Any]]:
    entries = value[:_MOST_PARAMETERS] if isinstance(value, list) else [value]
    return [entry for entry in entries if isinstance(entry, dict)]


def _reason(
    operation: Operation[Any], detail: str | None, payload: Mapping[str, Any]
) -> str | None:
    reasons = operation.errors.reasons
    for reason, words in reasons.items():
        if words.lower() in (detail or "").lower():
            return reason
    link = payload.get("type")
    anchor = link.rpartition("#")[2] if isinstance(link, str) else None
    return anchor if anchor in reasons else None


def _retry_after(header: str) -> float | None:
    if re.fullmatch(r"[0-9]{1,15}(\.[0-9]+)?", header):
        return float(header)
    then = _timestamp(header)
    return None if then is None else max(0.0, then - time.time())


def _timestamp(header: str) -> float | None:
    try:
        date = parsedate_to_datetime(header)
        return date.replace(tzinfo=date.tzinfo or UTC).timestamp()
    except (ValueError, OverflowError):
        return None
