"""Build the error for a refusal: all that the reply said, less any secret that it repeats."""

import json
import re
import time
from collections.abc import Iterable, Mapping
from datetime import UTC
from email.utils import parsedate_to_datetime
from typing import Any
from urllib.parse import quote, quote_plus

from ..errors import ApiError, ConflictError, HttpResponse, InvalidParameter
from .operation import Operation

_LONGEST_TEXT = 1000
_LONGEST_SCAN = 100_000
_MOST_PARAMETERS = 50
# A shorter secret, such as a code, can turn up inside an id by chance.
_UNMISTAKABLE_LENGTH = 8
# A Date is rounded, and old by the time that it is read.
_NOTABLE_CLOCK_ERROR = 30


def api_error(
    error: type[ApiError],
    operation: Operation[Any],
    response: HttpResponse,
    payload: Mapping[str, Any],
    secrets: Iterable[str],
    status: str | None = None,
) -> ApiError:
    spellings = {form for secret in secrets if secret for form in _spellings(secret)}
    hidden = sorted(spellings, key=len, reverse=True)

    def text(value: object) -> str | None:
        if not isinstance(value, str) or not value:
            return None
        return _redact(value[:_LONGEST_SCAN], hidden)[:_LONGEST_TEXT]

    def identifier(value: object) -> str | None:
        # Callers pass these back, so a code that matches part of a UUID must not spoil it.
        is_id = isinstance(value, str) and re.fullmatch(r"[0-9a-f-]{32,36}", value)
        return str(value) if is_id and value not in spellings else text(value)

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


def _spellings(secret: str) -> tuple[str, ...]:
    """Return the forms in which a secret travels: in a header, a form, a path, and JSON."""
    in_json = (json.dumps(secret, ensure_ascii=escaped)[1:-1] for escaped in (False, True))
    return secret, quote_plus(secret), quote(secret, safe=""), *in_json


def _redact(text: str, secrets: Iterable[str]) -> str:
    # No regular expressions: their cache would keep the secrets.
    for secret in secrets:
        pieces = text.split(secret)
        text = pieces[0]
        for piece in pieces[1:]:
            inside_a_word = text[-1:].isalnum() or piece[:1].isalnum()
            by_chance = inside_a_word and len(secret) < _UNMISTAKABLE_LENGTH
            text += (secret if by_chance else "[redacted]") + piece
    return text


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
